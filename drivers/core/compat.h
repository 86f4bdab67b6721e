/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for the newest kernel, and this file brings 6.12 and
 * those between up to it. Stable kernels take in new interfaces, so version
 * numbers say little. compat.mk reads the lines below instead, and defines each
 * macro if the kernel's header holds the text.
 *
 * probe PLCD_HAS_ATOMIC_COMMIT drm/drm_atomic.h struct drm_atomic_commit {
 * probe PLCD_HAS_CLIENTS_FOLDER drm/clients/drm_client_setup.h drm_client_setup
 * probe PLCD_HAS_DFL_WQ linux/workqueue.h *system_dfl_wq;
 * probe PLCD_HAS_GPIO_ERRORS linux/gpio/consumer.h int gpiod_set_value_cansleep
 * probe PLCD_HAS_HRTIMER_SETUP linux/hrtimer.h void hrtimer_setup(
 * probe PLCD_HAS_MAPPING_WRPROTECT linux/rmap.h int mapping_wrprotect_range(
 * probe PLCD_HAS_BARE_NAMESPACES linux/module.h import_ns, __stringify(ns)
 */

#ifndef PLCD_COMPAT_H
#define PLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/workqueue.h>

#ifndef PLCD_HAS_DFL_WQ
#define system_dfl_wq system_unbound_wq
#endif

static inline int plcd_gpio_set(struct gpio_desc *desc, int value)
{
#ifdef PLCD_HAS_GPIO_ERRORS
	return gpiod_set_value_cansleep(desc, value);
#else
	gpiod_set_value_cansleep(desc, value);

	return 0;
#endif
}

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
#define PLCD_IMPORT_KUNIT_NS()	MODULE_IMPORT_NS(EXPORTED_FOR_KUNIT_TESTING)
#else
#define PLCD_IMPORT_KUNIT_NS()	MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING")
#endif

#if IS_ENABLED(CONFIG_DRM_KMS_HELPER)

/* These use the name drm_atomic_state on older kernels, so they precede the macro below */
#include <drm/drm_atomic.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_panel.h>

#ifndef PLCD_HAS_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif

#ifndef devm_drm_panel_alloc
static inline void *plcd_panel_alloc(struct device *dev, size_t size, size_t offset,
				     const struct drm_panel_funcs *funcs, int connector_type)
{
	void *outer = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!outer)
		return ERR_PTR(-ENOMEM);
	drm_panel_init(outer + offset, dev, funcs, connector_type);

	return outer;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	plcd_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

/**
 * struct plcd_fbdev_hook - where 6.12 keeps its way to create an fb device
 * @stock: the emulation's own callbacks, once hooked
 * @funcs: a copy of @stock with our fb_probe
 */
struct plcd_fbdev_hook {
	const struct drm_fb_helper_funcs *stock;
	struct drm_fb_helper_funcs funcs;
};

typedef int plcd_fb_probe_t(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);

#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS

#ifdef PLCD_HAS_CLIENTS_FOLDER
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif

#define PLCD_FBDEV_PROBE_OP			.fbdev_probe = PLCD_FB_PROBE
#define plcd_stock_fb_probe(hook)		((void)(hook), drm_fbdev_shmem_driver_fbdev_probe)
#define plcd_stock_fbdev_setup(drm, bpp)	drm_client_setup_with_color_mode(drm, bpp)

static inline void plcd_hook_fb_probe(struct plcd_fbdev_hook *hook, struct drm_fb_helper *helper,
				      plcd_fb_probe_t *probe)
{
}

#else

/*
 * This kernel's struct drm_driver has no fbdev_probe. The macro must still be
 * an initialiser, so it gives the unrelated patchlevel the 0 that it has anyway.
 */
#define PLCD_FBDEV_PROBE_OP			.patchlevel = 0
#define plcd_stock_fb_probe(hook)		((hook)->stock->fb_probe)
#define plcd_stock_fbdev_setup(drm, bpp)	drm_fbdev_shmem_setup(drm, bpp)

/*
 * The emulation asks the connector for modes before it creates the fb device,
 * and that is a driver's only chance to step in ahead of fbcon.
 */
static inline void plcd_hook_fb_probe(struct plcd_fbdev_hook *hook, struct drm_fb_helper *helper,
				      plcd_fb_probe_t *probe)
{
	if (hook->stock || !helper)
		return;

	hook->stock = helper->funcs;
	hook->funcs = *helper->funcs;
	hook->funcs.fb_probe = probe;
	helper->funcs = &hook->funcs;
}

#endif /* DRM_FBDEV_SHMEM_DRIVER_OPS */

#if defined(PLCD_HAS_MAPPING_WRPROTECT) || !defined(CONFIG_FB_DEFERRED_IO)

static inline void plcd_return_fb_pages(struct fb_info *info)
{
}

#else

/*
 * This kernel's deferred I/O overwrites the address space of each page that a
 * program touches through mmap(). But the pages are in a shmem file, and freeing
 * that waits for ever for such a page. So hand them back once no file is open.
 */
static inline void plcd_return_fb_pages(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_gem_object *gem = helper->buffer->gem;
	struct page **pages = to_drm_gem_shmem_obj(gem)->pages;
	unsigned long i;

	/* Or fb_deferred_io_cleanup() would overwrite them again */
	for (i = 0; i < info->npagerefs; i++)
		info->pagerefs[i].page = NULL;

	for (i = 0; i < gem->size >> PAGE_SHIFT; i++)
		page_folio(pages[i])->mapping = gem->filp->f_mapping;
}

#endif /* PLCD_HAS_MAPPING_WRPROTECT */
#endif /* CONFIG_DRM_KMS_HELPER */
#endif
