// SPDX-License-Identifier: GPL-2.0-only
/* The fb device: the kernel's emulation, mended where it fails a small display */

#include <linux/delay.h>
#include <linux/export.h>

#include <drm/drm_client.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_print.h>

#include "plcd-fsync.h"
#include "plcd-kms.h"

/* Drawing has ended after a pause this long, or is taken to have after this many */
#define PLCD_QUIET_US		500
#define PLCD_MAX_QUIET_WAITS	10

static struct plcd_kms *info_to_plcd_kms(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return to_plcd_kms(helper->dev);
}

static const struct fb_ops *plcd_begin_drawing(struct fb_info *info)
{
	struct plcd_fbdev *fbdev = &info_to_plcd_kms(info)->fbdev;

	atomic_set(&fbdev->drawing, true);

	return fbdev->stock_ops;
}

static ssize_t plcd_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			     loff_t *ppos)
{
	return plcd_begin_drawing(info)->fb_write(info, buf, count, ppos);
}

/*
 * The emulation's damage leaves out all rows beyond the first screen, and on 6.12
 * and 6.18 also a write that stays in one row and ends with it. So this commits
 * everything, and the shadow of the chip's RAM finds the changes.
 */
static int plcd_fb_commit(struct drm_fb_helper *helper)
{
	struct drm_clip_rect all = { .x2 = helper->fb->width, .y2 = helper->fb->height };
	struct plcd_kms *kms = to_plcd_kms(helper->dev);
	int index, ret = 0;

	if (READ_ONCE(kms->abandoned) && drm_dev_enter(&kms->drm, &index)) {
		ret = drm_client_modeset_commit(&helper->client);
		drm_dev_exit(index);
	}

	/* Busy means that a new master has the display */
	if (ret && ret != -EBUSY)
		return ret;

	return kms->fbdev.stock_funcs->fb_dirty(helper, &all);
}

/* Waits until the glass has what the memory holds now, however that was written */
static int plcd_fb_sync(struct fb_info *info)
{
	struct plcd_kms *kms = info_to_plcd_kms(info);
	int index, ret;

	if (!drm_dev_enter(&kms->drm, &index))
		return -ENODEV;
	ret = plcd_fb_commit(info->par);
	drm_dev_exit(index);
	if (ret)
		return ret;

	return plcd_kms_sync(kms);
}

static bool plcd_fb_is_ours(const struct fb_info *info)
{
	return info->fbops->fb_write == plcd_fb_write;
}

static const struct plcd_fsync_funcs plcd_fb_fsync_funcs = {
	.is_ours = plcd_fb_is_ours,
	.sync = plcd_fb_sync,
};

/* Without @user, the opener is fbcon */
static int plcd_fb_open(struct fb_info *info, int user)
{
	struct plcd_kms *kms = info_to_plcd_kms(info);
	int ret;

	if (user) {
		ret = plcd_refuse_splash(&kms->drm, NULL);
		if (!ret)
			ret = plcd_fsync_install(&plcd_fb_fsync_funcs);
		if (ret)
			return ret;
	} else if (kms->config.no_console) {
		plcd_fbcon_note(&kms->fbdev.fbcon, true);
	}

	return kms->fbdev.stock_ops->fb_open(info, user);
}

static int plcd_fb_release(struct fb_info *info, int user)
{
	struct plcd_kms *kms = info_to_plcd_kms(info);

	if (!user && kms->config.no_console)
		plcd_fbcon_note(&kms->fbdev.fbcon, false);

	return kms->fbdev.stock_ops->fb_release(info, user);
}

static void plcd_fb_destroy(struct fb_info *info)
{
	plcd_return_fb_pages(info);
	info_to_plcd_kms(info)->fbdev.stock_ops->fb_destroy(info);
}

/* The emulation would report a smaller size, and go on showing the whole panel */
static int plcd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct plcd_kms *kms = info_to_plcd_kms(info);

	var->xres = max(var->xres, kms->config.width);
	var->yres = max(var->yres, kms->config.height);

	return kms->fbdev.stock_ops->fb_check_var(var, info);
}

/* For an indexed format only */
static int plcd_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct plcd_fbdev *fbdev = &info_to_plcd_kms(info)->fbdev;
	unsigned int i;

	/* On its way out, fbcon would leave the console's colours behind */
	if (READ_ONCE(fbdev->fbcon.present))
		return -EBUSY;
	if (cmap->start > PLCD_COLORS || cmap->len > PLCD_COLORS - cmap->start)
		return -EINVAL;

	for (i = 0; i < cmap->len; i++)
		WRITE_ONCE(fbdev->colors[cmap->start + i],
			   plcd_rgb(cmap->red[i], cmap->green[i], cmap->blue[i]));
	drm_fb_helper_damage_area(info, 0, 0, info->var.xres, info->var.yres);

	return 0;
}

static void plcd_fb_init_cmap(struct plcd_kms *kms, struct fb_cmap *cmap)
{
	unsigned int i;

	memcpy(kms->fbdev.colors, kms->palette, sizeof(kms->palette));
	for (i = 0; i < min_t(u32, cmap->len, PLCD_COLORS); i++) {
		cmap->red[i] = plcd_channel(kms->palette[i], 16);
		cmap->green[i] = plcd_channel(kms->palette[i], 8);
		cmap->blue[i] = plcd_channel(kms->palette[i], 0);
	}
}

/*
 * Only fbcon draws, and the helpers trust it to stay inside the framebuffer. It
 * does not when a console arrives with a font larger than the display, and so
 * keeps its old number of rows or columns.
 */
static bool plcd_fb_may_draw(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	return !info_to_plcd_kms(info)->config.no_console &&
	       (u64)x + width <= info->var.xres_virtual &&
	       (u64)y + height <= info->var.yres_virtual;
}

static void plcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (plcd_fb_may_draw(info, rect->dx, rect->dy, rect->width, rect->height))
		plcd_begin_drawing(info)->fb_fillrect(info, rect);
}

static void plcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (plcd_fb_may_draw(info, area->sx, area->sy, area->width, area->height) &&
	    plcd_fb_may_draw(info, area->dx, area->dy, area->width, area->height))
		plcd_begin_drawing(info)->fb_copyarea(info, area);
}

static void plcd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (plcd_fb_may_draw(info, image->dx, image->dy, image->width, image->height))
		plcd_begin_drawing(info)->fb_imageblit(info, image);
}

/*
 * fbcon scrolls by drawing every line again, and on another CPU its first line
 * is damage already. Half a scroll would cost two whole frames on the bus.
 */
static int plcd_fb_dirty(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	struct plcd_fbdev *fbdev = &to_plcd_kms(helper->dev)->fbdev;
	unsigned int waits = 0;

	while (atomic_xchg(&fbdev->drawing, false) && waits++ < PLCD_MAX_QUIET_WAITS)
		usleep_range(PLCD_QUIET_US, 2 * PLCD_QUIET_US);

	return plcd_fb_commit(helper);
}

/* Creates the fb device, and wraps it before fbcon can bind */
int plcd_fb_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct plcd_kms *kms = to_plcd_kms(helper->dev);
	struct plcd_fbdev *fbdev = &kms->fbdev;
	struct fb_info *info;
	int ret;

	ret = plcd_stock_fb_probe(&fbdev->hook)(helper, sizes);
	if (ret)
		return ret;

	info = helper->info;
	memset(info->screen_buffer, kms->config.fbdev_fill, info->screen_size);

	fbdev->stock_funcs = helper->funcs;
	fbdev->funcs = *helper->funcs;
	fbdev->funcs.fb_dirty = plcd_fb_dirty;
	helper->funcs = &fbdev->funcs;

	fbdev->stock_ops = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_open = plcd_fb_open;
	fbdev->ops.fb_release = plcd_fb_release;
	fbdev->ops.fb_destroy = plcd_fb_destroy;
	fbdev->ops.fb_check_var = plcd_fb_check_var;
	fbdev->ops.fb_write = plcd_fb_write;
	fbdev->ops.fb_fillrect = plcd_fb_fillrect;
	fbdev->ops.fb_copyarea = plcd_fb_copyarea;
	fbdev->ops.fb_imageblit = plcd_fb_imageblit;
	info->fbops = &fbdev->ops;

	fbdev->fb = helper->fb;
	if (helper->fb->format->is_color_indexed) {
		fbdev->ops.fb_setcmap = plcd_fb_setcmap;
		plcd_fb_init_cmap(kms, &info->cmap);
	}

	return 0;
}
EXPORT_SYMBOL_GPL(plcd_fb_probe);

void plcd_fbdev_setup(struct plcd_kms *kms)
{
	struct drm_fb_helper *helper;
	int ret;

	plcd_stock_fbdev_setup(&kms->drm, kms->config.fbdev_bpp);
	plcd_fbcon_flush(&kms->fbdev.fbcon);

	helper = kms->drm.fb_helper;
	if (!helper || !helper->fb)
		return;

	/* Without fbcon nobody sets a mode, and writes would go nowhere */
	ret = drm_client_modeset_commit(&helper->client);
	if (ret && ret != -EBUSY)
		drm_err(&kms->drm, "cannot show the fb device: %d\n", ret);
}
