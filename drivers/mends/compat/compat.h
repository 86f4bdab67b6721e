/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for the newest kernel, and this folder brings 6.12 and
 * those between up to it. The compiler is told to read this file first.
 *
 * Stable kernels take in new interfaces, so version numbers say little. compat.mk
 * reads the lines below instead, and defines each macro if the kernel's header
 * holds the text.
 *
 * probe PLCD_HAS_ATOMIC_COMMIT drm/drm_atomic.h struct drm_atomic_commit {
 * probe PLCD_HAS_BARE_NAMESPACES linux/module.h import_ns, __stringify(ns)
 * probe PLCD_HAS_DEV_OF_FBINFO linux/fb.h dev_of_fbinfo(
 * probe PLCD_HAS_DFL_WQ linux/workqueue.h *system_dfl_wq;
 * probe PLCD_HAS_FBDEV_PROBE drm/drm_fbdev_shmem.h DRM_FBDEV_SHMEM_DRIVER_OPS
 * probe PLCD_HAS_GPIO_ERRORS linux/gpio/consumer.h int gpiod_set_value_cansleep
 * probe PLCD_HAS_HRTIMER_SETUP linux/hrtimer.h void hrtimer_setup(
 * probe PLCD_HAS_MAPPING_WRPROTECT linux/rmap.h int mapping_wrprotect_range(
 * probe PLCD_HAS_UNMAPPED_IMPORT drm/drm_gem_shmem_helper.h prime_import_no_map
 */

#ifndef PLCD_COMPAT_H
#define PLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#ifndef kzalloc_obj
#define kzalloc_obj(object)	kzalloc(sizeof(object), GFP_KERNEL)
#endif

#ifndef kvzalloc_obj
#define kvzalloc_obj(object)	kvzalloc(sizeof(object), GFP_KERNEL)
#endif

#ifndef PLCD_HAS_DFL_WQ
#define system_dfl_wq system_unbound_wq
#endif

#ifndef PLCD_HAS_GPIO_ERRORS
static inline int plcd_gpio_set(struct gpio_desc *desc, int value)
{
	gpiod_set_value_cansleep(desc, value);

	return 0;
}

#define gpiod_set_value_cansleep plcd_gpio_set
#endif

#ifndef PLCD_HAS_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifdef PLCD_HAS_BARE_NAMESPACES
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(name)	MODULE_INFO(import_ns, name)
#endif

#endif
