/* SPDX-License-Identifier: GPL-2.0-only */
/* What the mends of the fb device share */

#ifndef PLCD_MENDS_FB_H
#define PLCD_MENDS_FB_H

#include <linux/atomic.h>
#include <linux/fb.h>

#include <drm/drm_fb_helper.h>

#include "../kms/plcd-kms.h"

/**
 * struct plcd_fbcon - fbcon on a display that cannot show it
 * @present: it has the fb device open; the console lock protects this
 * @evict: sends it away
 */
struct plcd_fbcon {
	bool present;
	struct work_struct evict;
};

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
 * struct plcd_fbdev - the kernel's fb emulation, with a few calls wrapped
 * @kms: the display, which lasts as long as this
 * @funcs: a copy of the emulation's helper callbacks, with a wrapper
 * @stock_ops: the emulation's fb operations, behind their guards
 * @ops: a copy of @stock_ops with the wrappers
 * @fb: the emulation's framebuffer, to compare with
 * @colors: its colour map, if it is indexed
 * @drawing: set by each drawing call
 * @fbcon: for a display with no console
 * @fb0: until the fb device exists
 */
struct plcd_fbdev {
	struct plcd_kms *kms;
	struct drm_fb_helper_funcs funcs;
	const struct fb_ops *stock_ops;
	struct fb_ops ops;
	const struct drm_framebuffer *fb;
	u32 colors[PLCD_COLORS];
	atomic_t drawing;
	struct plcd_fbcon fbcon;
	struct plcd_fb0 fb0;
};

/* The drivers have no use for this pointer, so they need no member for the mends */
static inline struct plcd_fbdev *plcd_fbdev_of(const struct drm_device *drm)
{
	return drm->dev_private;
}

#ifdef CONFIG_FRAMEBUFFER_CONSOLE
void plcd_fbcon_init(struct plcd_fbcon *fbcon);
int plcd_fbcon_arrive(struct plcd_fbcon *fbcon, struct fb_info *info);
void plcd_fbcon_flush(struct plcd_fbcon *fbcon);
#else
static inline void plcd_fbcon_init(struct plcd_fbcon *fbcon) { }
static inline int plcd_fbcon_arrive(struct plcd_fbcon *fbcon, struct fb_info *info) { return 0; }
static inline void plcd_fbcon_flush(struct plcd_fbcon *fbcon) { }
#endif

void plcd_fb0_init(struct plcd_fb0 *fb0);

#endif
