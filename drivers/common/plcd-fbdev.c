// SPDX-License-Identifier: GPL-2.0-only
/* The fb device: the kernel's emulation, mended where it fails a small display */

#include <drm/drm_client.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_print.h>

#include "plcd-kms.h"

static const struct fb_ops *plcd_stock_ops(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return to_plcd_kms(helper->dev)->fbdev.stock_ops;
}

/*
 * 6.12 finds no damage in a write that stays in one row and ends with it,
 * which is what dd's 512-byte blocks do to a display 128 pixels wide.
 */
static ssize_t plcd_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			     loff_t *ppos)
{
	ssize_t written = plcd_stock_ops(info)->fb_write(info, buf, count, ppos);
	u32 pitch = info->fix.line_length;
	u32 end = *ppos;

	if (written > 0 && written <= pitch && !(end % pitch))
		drm_fb_helper_damage_area(info, 0, end / pitch - 1, info->var.xres, 1);

	return written;
}

/*
 * The drawing helpers trust fbcon to stay inside the framebuffer. It does not
 * when a console arrives with a font larger than the display, and so keeps
 * its old number of rows or columns.
 */
static bool plcd_fb_contains(const struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	return (u64)x + width <= info->var.xres_virtual &&
	       (u64)y + height <= info->var.yres_virtual;
}

static void plcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (plcd_fb_contains(info, rect->dx, rect->dy, rect->width, rect->height))
		plcd_stock_ops(info)->fb_fillrect(info, rect);
}

static void plcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (plcd_fb_contains(info, area->sx, area->sy, area->width, area->height) &&
	    plcd_fb_contains(info, area->dx, area->dy, area->width, area->height))
		plcd_stock_ops(info)->fb_copyarea(info, area);
}

static void plcd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (plcd_fb_contains(info, image->dx, image->dy, image->width, image->height))
		plcd_stock_ops(info)->fb_imageblit(info, image);
}

static int plcd_fb_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct plcd_fbdev *fbdev = &to_plcd_kms(helper->dev)->fbdev;
	int ret;

	ret = fbdev->stock_funcs->fb_probe(helper, sizes);
	if (ret)
		return ret;

	fbdev->stock_ops = helper->info->fbops;
	fbdev->ops = *fbdev->stock_ops;
	fbdev->ops.fb_write = plcd_fb_write;
	fbdev->ops.fb_fillrect = plcd_fb_fillrect;
	fbdev->ops.fb_copyarea = plcd_fb_copyarea;
	fbdev->ops.fb_imageblit = plcd_fb_imageblit;
	helper->info->fbops = &fbdev->ops;

	return 0;
}

/*
 * The wrappers must be in place before fbcon binds, and the shmem emulation has
 * no hook for that. But it asks the connector for modes before it creates the
 * fb device, so this is called from there.
 */
void plcd_fbdev_intercept(struct plcd_kms *kms)
{
	struct drm_fb_helper *helper = kms->drm.fb_helper;
	struct plcd_fbdev *fbdev = &kms->fbdev;

	if (fbdev->stock_funcs || !helper)
		return;

	fbdev->stock_funcs = helper->funcs;
	fbdev->funcs = *helper->funcs;
	fbdev->funcs.fb_probe = plcd_fb_probe;
	helper->funcs = &fbdev->funcs;
}

void plcd_fbdev_setup(struct plcd_kms *kms, unsigned int bpp)
{
	struct drm_fb_helper *helper;
	int ret;

	drm_fbdev_shmem_setup(&kms->drm, bpp);

	helper = kms->drm.fb_helper;
	if (!helper || !helper->fb)
		return;

	/* Without fbcon nobody sets a mode, and writes would go nowhere */
	ret = drm_client_modeset_commit(&helper->client);
	if (ret && ret != -EBUSY)
		drm_err(&kms->drm, "cannot show the fb device: %d\n", ret);
}
