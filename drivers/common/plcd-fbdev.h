/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_FBDEV_H
#define PLCD_FBDEV_H

#include <linux/fb.h>

#include <drm/drm_fb_helper.h>

struct plcd_kms;

/**
 * struct plcd_fbdev - the kernel's fbdev emulation, with a few calls wrapped
 * @stock_funcs: the emulation's own helper callbacks
 * @funcs: a copy of @stock_funcs that installs @ops
 * @stock_ops: the emulation's own fb operations
 * @ops: a copy of @stock_ops with the wrappers
 */
struct plcd_fbdev {
	const struct drm_fb_helper_funcs *stock_funcs;
	struct drm_fb_helper_funcs funcs;
	const struct fb_ops *stock_ops;
	struct fb_ops ops;
};

#ifdef CONFIG_DRM_FBDEV_EMULATION
void plcd_fbdev_setup(struct plcd_kms *kms, unsigned int bpp);
void plcd_fbdev_intercept(struct plcd_kms *kms);
#else
static inline void plcd_fbdev_setup(struct plcd_kms *kms, unsigned int bpp) { }
static inline void plcd_fbdev_intercept(struct plcd_kms *kms) { }
#endif

#endif
