// SPDX-License-Identifier: GPL-2.0-only
/* The fb device: the kernel's emulation, mended where it fails a small display */

#include <linux/delay.h>
#include <linux/property.h>

#include <drm/drm_client.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_print.h>

#include "fb.h"
#include "fsync.h"

/* Drawing has ended after a pause this long, or is taken to have after this many */
#define PLCD_QUIET_US		500
#define PLCD_MAX_QUIET_WAITS	10

static struct plcd_fbdev *info_to_plcd_fbdev(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return plcd_fbdev_of(helper->dev);
}

static const struct fb_ops *plcd_begin_drawing(struct fb_info *info)
{
	struct plcd_fbdev *fbdev = info_to_plcd_fbdev(info);

	atomic_set(&fbdev->drawing, true);

	return fbdev->stock_ops;
}

static ssize_t plcd_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			     loff_t *ppos)
{
	return plcd_begin_drawing(info)->fb_write(info, buf, count, ppos);
}

/*
 * A client that exits takes its framebuffer and the mode along. DRM brings the fb
 * device back only when nobody has the card open any more, and clients rely on that.
 * So it is the next drawing that does it. A display that is blanked has a mode.
 */
static int plcd_fb_come_back(struct drm_fb_helper *helper)
{
	struct drm_crtc *crtc = &to_plcd_kms(helper->dev)->crtc;
	bool has_mode;
	int ret;

	ret = drm_modeset_lock_single_interruptible(&crtc->mutex);
	if (ret)
		return ret;
	has_mode = crtc->state->enable;
	drm_modeset_unlock(&crtc->mutex);

	/* Suspend and shutdown take the mode away too */
	if (has_mode || helper->info->state != FBINFO_STATE_RUNNING ||
	    system_state > SYSTEM_RUNNING)
		return 0;

	/* Busy means that a new master has the display */
	ret = drm_client_modeset_commit(&helper->client);

	return ret == -EBUSY ? 0 : ret;
}

/*
 * The emulation's damage leaves out all rows beyond the first screen, and on 6.12
 * and 6.18 also a write that stays in one row and ends with it. So this commits
 * everything, and the shadow of the chip's RAM finds the changes. It passes over
 * the emulation's own fb_dirty, which warns of any error, even of a signal.
 */
static int plcd_fb_commit(struct drm_fb_helper *helper)
{
	int index, ret;

	if (!drm_dev_enter(helper->dev, &index))
		return -ENODEV;
	ret = plcd_fb_come_back(helper) ?:
	      helper->fb->funcs->dirty(helper->fb, NULL, 0, 0, NULL, 0);
	drm_dev_exit(index);

	return ret;
}

/* Waits until the glass has what the memory holds now, however that was written */
static int plcd_fb_sync(struct fb_info *info)
{
	return plcd_fb_commit(info->par) ?: plcd_kms_sync(info_to_plcd_fbdev(info)->kms);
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
	struct plcd_fbdev *fbdev = info_to_plcd_fbdev(info);
	int ret = 0;

	if (user)
		ret = plcd_refuse_splash(&fbdev->kms->drm, NULL) ?:
		      plcd_fsync_install(&plcd_fb_fsync_funcs);
	else if (fbdev->kms->config.no_console)
		ret = plcd_fbcon_arrive(&fbdev->fbcon, info);

	return ret ?: fbdev->stock_ops->fb_open(info, user);
}

static int plcd_fb_release(struct fb_info *info, int user)
{
	struct plcd_fbdev *fbdev = info_to_plcd_fbdev(info);

	if (!user)
		WRITE_ONCE(fbdev->fbcon.present, false);

	return fbdev->stock_ops->fb_release(info, user);
}

/* The emulation would report a smaller size, and go on showing the whole panel */
static int plcd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct plcd_fbdev *fbdev = info_to_plcd_fbdev(info);

	var->xres = max(var->xres, fbdev->kms->config.width);
	var->yres = max(var->yres, fbdev->kms->config.height);

	return fbdev->stock_ops->fb_check_var(var, info);
}

/* For an indexed format only */
static int plcd_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct plcd_fbdev *fbdev = info_to_plcd_fbdev(info);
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

/* The fb device keeps its own colours, so it and KMS clients do not spoil each other's */
void plcd_mend_fb_colors(const struct drm_framebuffer *fb, struct plcd_image *image)
{
	struct plcd_fbdev *fbdev = plcd_fbdev_of(fb->dev);

	if (image->colors && fb == fbdev->fb)
		image->colors = fbdev->colors;
}

static void plcd_fb_init_cmap(struct plcd_fbdev *fbdev, struct fb_cmap *cmap)
{
	const struct plcd_kms *kms = fbdev->kms;
	unsigned int i;

	memcpy(fbdev->colors, kms->palette, sizeof(kms->palette));
	for (i = 0; i < min_t(u32, cmap->len, PLCD_COLORS); i++) {
		cmap->red[i] = plcd_channel(kms->palette[i], 16);
		cmap->green[i] = plcd_channel(kms->palette[i], 8);
		cmap->blue[i] = plcd_channel(kms->palette[i], 0);
	}
}

/* Only fbcon draws */
static bool plcd_fb_may_draw(struct fb_info *info)
{
	return !info_to_plcd_fbdev(info)->kms->config.no_console;
}

static void plcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (plcd_fb_may_draw(info))
		plcd_begin_drawing(info)->fb_fillrect(info, rect);
}

static void plcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (plcd_fb_may_draw(info))
		plcd_begin_drawing(info)->fb_copyarea(info, area);
}

static void plcd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (plcd_fb_may_draw(info))
		plcd_begin_drawing(info)->fb_imageblit(info, image);
}

/*
 * fbcon scrolls by drawing every line again, and on another CPU its first line
 * is damage already. Half a scroll would cost two whole frames on the bus.
 */
static int plcd_fb_dirty(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	struct plcd_fbdev *fbdev = plcd_fbdev_of(helper->dev);
	unsigned int waits = 0;
	int ret;

	while (atomic_xchg(&fbdev->drawing, false) && waits++ < PLCD_MAX_QUIET_WAITS)
		usleep_range(PLCD_QUIET_US, 2 * PLCD_QUIET_US);

	ret = plcd_fb_commit(helper);
	if (ret && ret != -ENODEV)
		drm_err_ratelimited(helper->dev, "cannot show the fb device: %d\n", ret);

	return ret;
}

/* Colour segments start with none driven, which is white unless the glass is normally black */
static void plcd_fb_clear_segments(struct fb_info *info)
{
	if (!device_property_read_bool(info->device, "raio,normally-black"))
		memset(info->screen_buffer, 0xff, info->screen_size);
}

/* The fb device has been created, and fbcon cannot have bound yet */
void plcd_mend_fb_device(struct drm_fb_helper *helper)
{
	struct plcd_fbdev *fbdev = plcd_fbdev_of(helper->dev);
	struct fb_info *info = helper->info;

	fbdev->funcs = *helper->funcs;
	fbdev->funcs.fb_dirty = plcd_fb_dirty;
	helper->funcs = &fbdev->funcs;

	fbdev->stock_ops = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_open = plcd_fb_open;
	fbdev->ops.fb_release = plcd_fb_release;
	fbdev->ops.fb_check_var = plcd_fb_check_var;
	fbdev->ops.fb_write = plcd_fb_write;
	fbdev->ops.fb_fillrect = plcd_fb_fillrect;
	fbdev->ops.fb_copyarea = plcd_fb_copyarea;
	fbdev->ops.fb_imageblit = plcd_fb_imageblit;
	info->fbops = &fbdev->ops;

	fbdev->fb = helper->fb;
	if (helper->fb->format->is_color_indexed) {
		fbdev->ops.fb_setcmap = plcd_fb_setcmap;
		plcd_fb_init_cmap(fbdev, &info->cmap);
	} else if (fbdev->kms->config.num_colors) {
		plcd_fb_clear_segments(info);
	}
}
