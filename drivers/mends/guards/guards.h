/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Guards keep a program from crashing a kernel that lacks the fixes of our patch
 * series, so they stay when the other mends are left out. The drivers know nothing
 * of them: mends.mk has the compiler read this file after compat's, and it sends
 * three of the kernel's names to the functions below.
 */

#ifndef PLCD_GUARDS_H
#define PLCD_GUARDS_H

struct charlcd;
struct drm_device;
struct drm_fb_helper;
struct drm_fb_helper_surface_size;

int plcd_guard_fb_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void plcd_guard_fb_setup(struct drm_device *drm, unsigned int bpp);
int plcd_guard_charlcd_register(struct charlcd *core);

#ifndef PLCD_UNGUARDED
#define charlcd_register plcd_guard_charlcd_register

#if defined(PLCD_COMPAT_DRM_H) && defined(CONFIG_DRM_FBDEV_EMULATION)
#ifdef PLCD_HAS_FBDEV_PROBE
#define drm_fbdev_shmem_driver_fbdev_probe plcd_guard_fb_probe
#else
#undef drm_client_setup_with_color_mode
#define drm_client_setup_with_color_mode plcd_guard_fb_setup
#endif
#endif
#endif

#endif
