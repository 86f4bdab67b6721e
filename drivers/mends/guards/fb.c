// SPDX-License-Identifier: GPL-2.0-only
/* Wraps the operations with which the fb emulation would crash or hang on a small display */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/fb.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "../../kms/plcd-kms.h"
#include "../mends.h"
#include "guards.h"

/* The tables are the same for every display. This protects the making of our copies. */
static DEFINE_MUTEX(plcd_copy_lock);
static const struct fb_ops *plcd_stock_ops;
static struct fb_ops plcd_guarded_ops;

/*
 * Only fbcon draws, and the helpers trust it to stay inside the framebuffer. It
 * does not when a console arrives with a font larger than the display, and so
 * keeps its old number of rows or columns.
 */
static bool plcd_is_inside(const struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	return (u64)x + width <= info->var.xres_virtual &&
	       (u64)y + height <= info->var.yres_virtual;
}

static void plcd_guard_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (plcd_is_inside(info, rect->dx, rect->dy, rect->width, rect->height))
		plcd_stock_ops->fb_fillrect(info, rect);
}

static void plcd_guard_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (plcd_is_inside(info, area->sx, area->sy, area->width, area->height) &&
	    plcd_is_inside(info, area->dx, area->dy, area->width, area->height))
		plcd_stock_ops->fb_copyarea(info, area);
}

static void plcd_guard_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (plcd_is_inside(info, image->dx, image->dy, image->width, image->height))
		plcd_stock_ops->fb_imageblit(info, image);
}

#ifndef PLCD_HAS_MAPPING_WRPROTECT
/*
 * This kernel's deferred I/O overwrites the address space of each page that a
 * program touches through mmap(). But the pages are in a shmem file, and freeing
 * that waits for ever for such a page. So hand them back once no file is open.
 */
static void plcd_guard_destroy(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_gem_object *gem = helper->buffer->gem;
	struct page **pages = to_drm_gem_shmem_obj(gem)->pages;
	unsigned long i;

	/* The last close should have done this, but the fb core counts refused opens too */
	flush_delayed_work(&info->deferred_work);

	/* Or fb_deferred_io_cleanup() would overwrite them again */
	for (i = 0; i < info->npagerefs; i++)
		info->pagerefs[i].page = NULL;

	for (i = 0; i < gem->size >> PAGE_SHIFT; i++)
		page_folio(pages[i])->mapping = gem->filp->f_mapping;

	plcd_stock_ops->fb_destroy(info);
}
#endif

static void plcd_guard_ops(struct fb_info *info)
{
	guard(mutex)(&plcd_copy_lock);

	if (!plcd_stock_ops) {
		plcd_stock_ops = info->fbops;
		plcd_guarded_ops = *info->fbops;
		plcd_guarded_ops.fb_fillrect = plcd_guard_fillrect;
		plcd_guarded_ops.fb_copyarea = plcd_guard_copyarea;
		plcd_guarded_ops.fb_imageblit = plcd_guard_imageblit;
#ifndef PLCD_HAS_MAPPING_WRPROTECT
		plcd_guarded_ops.fb_destroy = plcd_guard_destroy;
#endif
	}
	info->fbops = &plcd_guarded_ops;
}

#ifdef PLCD_HAS_FBDEV_PROBE

#define plcd_stock_fb_probe drm_fbdev_shmem_driver_fbdev_probe

#else

static const struct drm_connector_helper_funcs *plcd_own_connector;
static struct drm_connector_helper_funcs plcd_hooking_connector;
static const struct drm_fb_helper_funcs *plcd_stock_helper;
static struct drm_fb_helper_funcs plcd_hooked_helper;

#define plcd_stock_fb_probe (plcd_stock_helper->fb_probe)

/*
 * This kernel's struct drm_driver has no fbdev_probe. But the emulation asks for modes
 * before it creates the fb device, and that is a chance to step in ahead of fbcon.
 */
static int plcd_hooking_get_modes(struct drm_connector *connector)
{
	struct drm_fb_helper *helper = connector->dev->fb_helper;

	guard(mutex)(&plcd_copy_lock);

	if (helper && !plcd_stock_helper) {
		plcd_stock_helper = helper->funcs;
		plcd_hooked_helper = *helper->funcs;
		plcd_hooked_helper.fb_probe = plcd_guard_fb_probe;
	}
	if (helper && helper->funcs == plcd_stock_helper)
		helper->funcs = &plcd_hooked_helper;

	return plcd_own_connector->get_modes(connector);
}

void plcd_guard_fb_setup(struct drm_device *drm, unsigned int bpp)
{
	struct drm_connector *connector = &to_plcd_kms(drm)->connector;

	scoped_guard(mutex, &plcd_copy_lock) {
		if (!plcd_own_connector) {
			plcd_own_connector = connector->helper_private;
			plcd_hooking_connector = *connector->helper_private;
			plcd_hooking_connector.get_modes = plcd_hooking_get_modes;
		}
	}

	drm_connector_helper_add(connector, &plcd_hooking_connector);
	drm_fbdev_shmem_setup(drm, bpp);
	drm_connector_helper_add(connector, plcd_own_connector);
}

#endif

/* Creates the fb device, and wraps it before fbcon can bind */
int plcd_guard_fb_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	int ret = plcd_stock_fb_probe(helper, sizes);

	if (ret)
		return ret;

	plcd_guard_ops(helper->info);
	plcd_mend_fb_device(helper);

	return 0;
}
EXPORT_SYMBOL_GPL(plcd_guard_fb_probe);
