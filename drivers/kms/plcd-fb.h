/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_FB_H
#define PLCD_FB_H

#include <linux/atomic.h>
#include <linux/fb.h>

#include "../core/compat.h"
#include "plcd-image.h"

struct plcd_kms;

/**
 * struct plcd_fbcon - fbcon on a display that cannot show it
 * @present: it has the fb device open; the console lock protects this
 * @evict: sends it away
 */
struct plcd_fbcon {
	bool present;
	struct work_struct evict;
};

#ifdef CONFIG_FRAMEBUFFER_CONSOLE
void plcd_fbcon_init(struct plcd_fbcon *fbcon);
void plcd_fbcon_note(struct plcd_fbcon *fbcon, bool present);
void plcd_fbcon_flush(struct plcd_fbcon *fbcon);
#else
static inline void plcd_fbcon_init(struct plcd_fbcon *fbcon) { }
static inline void plcd_fbcon_note(struct plcd_fbcon *fbcon, bool present) { }
static inline void plcd_fbcon_flush(struct plcd_fbcon *fbcon) { }
#endif

/**
 * struct plcd_fb0 - the wait for another device to take fb0
 * @poll: looks again
 * @deadline: when the fb device is created anyway
 */
struct plcd_fb0 {
	struct delayed_work poll;
	unsigned long deadline;
};

/**
 * struct plcd_fbdev - the kernel's fbdev emulation, with a few calls wrapped
 * @hook: gets plcd_fb_probe() called on 6.12
 * @stock_funcs: the emulation's own helper callbacks
 * @funcs: a copy of @stock_funcs with a wrapper
 * @stock_ops: the emulation's own fb operations
 * @ops: a copy of @stock_ops with the wrappers
 * @fb: the emulation's framebuffer, to compare with
 * @colors: its colour map, if it is indexed
 * @drawing: set by each drawing call
 * @fbcon: for a display with no console
 * @fb0: until the fb device exists
 */
struct plcd_fbdev {
	struct plcd_fbdev_hook hook;
	const struct drm_fb_helper_funcs *stock_funcs;
	struct drm_fb_helper_funcs funcs;
	const struct fb_ops *stock_ops;
	struct fb_ops ops;
	const struct drm_framebuffer *fb;
	u32 colors[PLCD_COLORS];
	atomic_t drawing;
	struct plcd_fbcon fbcon;
	struct plcd_fb0 fb0;
};

#ifdef CONFIG_DRM_FBDEV_EMULATION
#define PLCD_FB_PROBE	plcd_fb_probe
int plcd_fb_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void plcd_fbdev_setup(struct plcd_kms *kms);
void plcd_fb0_init(struct plcd_fb0 *fb0);
void plcd_fb0_settle(struct plcd_kms *kms);
void plcd_fb0_cancel(struct plcd_fb0 *fb0);
#else
#define PLCD_FB_PROBE	NULL
static inline void plcd_fb0_init(struct plcd_fb0 *fb0) { }
static inline void plcd_fb0_settle(struct plcd_kms *kms) { }
static inline void plcd_fb0_cancel(struct plcd_fb0 *fb0) { }
#endif

#endif
