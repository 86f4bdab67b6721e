/* SPDX-License-Identifier: GPL-2.0-only */
/* The compiler comes here only if the kernel has no header of this name */

#ifdef PLCD_HAS_FBDEV_PROBE
#include <drm/drm_client_setup.h>
#else
#include <drm/drm_fbdev_shmem.h>

#ifndef drm_client_setup_with_color_mode
#define drm_client_setup_with_color_mode drm_fbdev_shmem_setup
#endif
#endif
