/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_FBDEV_H
#define PLCD_FBDEV_H

#include <linux/atomic.h>
#include <linux/fb.h>

#include "compat.h"

struct plcd_kms;

/**
 * struct plcd_fbdev - the kernel's fbdev emulation, with a few calls wrapped
 * @hook: gets plcd_fb_probe() called on 6.12
 * @stock_funcs: the emulation's own helper callbacks
 * @funcs: a copy of @stock_funcs with a wrapper
 * @stock_ops: the emulation's own fb operations
 * @ops: a copy of @stock_ops with the wrappers
 * @drawing: set by each drawing call
 */
struct plcd_fbdev {
	struct plcd_fbdev_hook hook;
	const struct drm_fb_helper_funcs *stock_funcs;
	struct drm_fb_helper_funcs funcs;
	const struct fb_ops *stock_ops;
	struct fb_ops ops;
	atomic_t drawing;
};

#ifdef CONFIG_DRM_FBDEV_EMULATION
#define PLCD_FB_PROBE	plcd_fb_probe
int plcd_fb_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void plcd_fbdev_setup(struct plcd_kms *kms);
#else
#define PLCD_FB_PROBE	NULL
static inline void plcd_fbdev_setup(struct plcd_kms *kms) { }
#endif

#endif
