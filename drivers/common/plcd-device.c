// SPDX-License-Identifier: GPL-2.0-only
/*
 * The KMS objects and the flush worker.
 *
 * A commit packs pixels and queues the worker, and completes at the next
 * vblank whatever the bus is doing. So there is at most one commit, and one
 * flush, for each refresh of the panel, and a slow bus skips to the newest frame.
 */

#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "plcd-kms.h"
#include "plcd-vblank.h"

#define PLCD_RETRY_MS	500

static void plcd_flush_work(struct work_struct *work)
{
	struct plcd_kms *kms = container_of(work, struct plcd_kms, flush_work.work);
	int idx, ret;

	if (!drm_dev_enter(&kms->drm, &idx))
		return;

	ret = kms->funcs->flush(kms);
	if (ret && !kms->lost)
		dev_err(kms->drm.dev, "display lost (%pe), retrying\n", ERR_PTR(ret));
	else if (!ret && kms->lost)
		dev_info(kms->drm.dev, "display is back\n");
	kms->lost = ret;

	if (ret)
		queue_delayed_work(system_unbound_wq, &kms->flush_work,
				   msecs_to_jiffies(PLCD_RETRY_MS));

	drm_dev_exit(idx);
}

static void plcd_stop(struct plcd_kms *kms)
{
	cancel_delayed_work_sync(&kms->flush_work);
	kms->funcs->power_off(kms);
}

static int plcd_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *plane_state = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (plane_state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, plane_state->crtc);

	return drm_atomic_helper_check_plane_state(plane_state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void plcd_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const struct iosys_map *map = &to_drm_shadow_plane_state(new)->data[0];
	struct plcd_kms *kms = to_plcd_kms(plane->dev);
	unsigned int top = new->src.y1 >> 16;
	struct plcd_image image;
	struct drm_rect damage;
	int ret;

	if (!drm_atomic_helper_damage_merged(old, new, &damage))
		return;

	image.format = new->fb->format->format;
	image.pitch = new->fb->pitches[0];
	image.left = new->src.x1 >> 16;
	image.pixels = map->vaddr + top * image.pitch;

	/* A fractional source position makes the damage one pixel too large */
	drm_rect_translate(&damage, -image.left, -top);
	if (!drm_rect_intersect(&damage, &new->dst))
		return;

	ret = map->is_iomem ? -EOPNOTSUPP : drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE);
	if (ret) {
		drm_err_ratelimited(plane->dev, "cannot read the framebuffer: %d\n", ret);
		return;
	}

	kms->funcs->pack(kms, &image, &damage);
	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs plcd_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = plcd_plane_atomic_check,
	.atomic_update = plcd_plane_atomic_update,
};

static const struct drm_plane_funcs plcd_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status plcd_crtc_mode_valid(struct drm_crtc *crtc,
						 const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_plcd_kms(crtc->dev)->mode);
}

/* The panel's oscillator sets the frame rate, whatever clock was asked for */
static bool plcd_crtc_mode_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
				 struct drm_display_mode *adjusted)
{
	drm_mode_copy(adjusted, &to_plcd_kms(crtc->dev)->mode);

	return true;
}

static int plcd_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);

	return crtc_state->enable ? drm_atomic_helper_check_crtc_primary_plane(crtc_state) : 0;
}

static void plcd_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	drm_crtc_vblank_on(crtc);
}

static void plcd_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	int idx;

	if (drm_dev_enter(crtc->dev, &idx)) {
		queue_delayed_work(system_unbound_wq, &to_plcd_kms(crtc->dev)->flush_work, 0);
		drm_dev_exit(idx);
	}

	plcd_vblank_queue_event(drm_atomic_get_new_crtc_state(state, crtc));
}

static void plcd_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);
	int idx;

	if (drm_dev_enter(crtc->dev, &idx)) {
		plcd_stop(to_plcd_kms(crtc->dev));
		drm_dev_exit(idx);
	}

	drm_crtc_vblank_off(crtc);
	if (!crtc_state->active)
		plcd_vblank_queue_event(crtc_state);
}

static const struct drm_crtc_helper_funcs plcd_crtc_helper_funcs = {
	.mode_valid = plcd_crtc_mode_valid,
	.mode_fixup = plcd_crtc_mode_fixup,
	.atomic_check = plcd_crtc_atomic_check,
	.atomic_enable = plcd_crtc_atomic_enable,
	.atomic_flush = plcd_crtc_atomic_flush,
	.atomic_disable = plcd_crtc_atomic_disable,
};

static const struct drm_crtc_funcs plcd_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = plcd_vblank_enable,
	.disable_vblank = plcd_vblank_disable,
	.get_vblank_timestamp = plcd_vblank_timestamp,
};

static const struct drm_encoder_funcs plcd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int plcd_connector_get_modes(struct drm_connector *connector)
{
	struct plcd_kms *kms = to_plcd_kms(connector->dev);

	plcd_fbdev_intercept(kms);

	return drm_connector_helper_get_modes_fixed(connector, &kms->mode);
}

static const struct drm_connector_helper_funcs plcd_connector_helper_funcs = {
	.get_modes = plcd_connector_get_modes,
};

static const struct drm_connector_funcs plcd_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.destroy = drm_connector_cleanup,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs plcd_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* This tail updates planes after enabling the CRTC, and never while it is off */
static const struct drm_mode_config_helper_funcs plcd_mode_config_helper_funcs = {
	.atomic_commit_tail = drm_atomic_helper_commit_tail_rpm,
};

static int plcd_init_pipeline(struct plcd_kms *kms, const struct plcd_kms_config *config)
{
	struct drm_device *drm = &kms->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.min_width = config->width;
	drm->mode_config.min_height = config->height;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &plcd_mode_config_funcs;
	drm->mode_config.helper_private = &plcd_mode_config_helper_funcs;

	ret = drm_universal_plane_init(drm, &kms->plane, 0, &plcd_plane_funcs, config->formats,
				       config->num_formats, NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&kms->plane, &plcd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	ret = drm_crtc_init_with_planes(drm, &kms->crtc, &kms->plane, NULL, &plcd_crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&kms->crtc, &plcd_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &kms->encoder, &plcd_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);

	ret = drm_connector_init(drm, &kms->connector, &plcd_connector_funcs,
				 config->connector_type);
	if (ret)
		return ret;
	drm_connector_helper_add(&kms->connector, &plcd_connector_helper_funcs);

	return drm_connector_attach_encoder(&kms->connector, &kms->encoder);
}

static void plcd_unregister(void *data)
{
	struct plcd_kms *kms = data;

	drm_dev_unplug(&kms->drm);
	drm_atomic_helper_shutdown(&kms->drm);

	/* Commits leave an unplugged device alone, but its bus is still here */
	plcd_stop(kms);
}

/**
 * devm_plcd_kms_register() - publish a display until its driver is unbound
 * @kms: the device, zeroed but for @kms->drm
 * @config: its description, not needed afterwards
 *
 * Return: 0, or a negative error code.
 */
int devm_plcd_kms_register(struct plcd_kms *kms, const struct plcd_kms_config *config)
{
	struct drm_device *drm = &kms->drm;
	int ret;

	kms->funcs = config->funcs;
	kms->mode = (struct drm_display_mode){
		DRM_MODE_INIT(config->refresh_hz, config->width, config->height,
			      config->width_mm, config->height_mm)
	};
	drm_mode_set_crtcinfo(&kms->mode, 0);
	INIT_DELAYED_WORK(&kms->flush_work, plcd_flush_work);

	ret = plcd_init_pipeline(kms, config);
	if (ret)
		return ret;

	ret = plcd_vblank_init(kms);
	if (ret)
		return ret;

	drm_mode_config_reset(drm);

	ret = drm_dev_register(drm, 0);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(drm->dev, plcd_unregister, kms);
	if (ret)
		return ret;

	plcd_fbdev_setup(kms, config->fbdev_bpp);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_plcd_kms_register);

static int plcd_commit_plane(struct plcd_kms *kms, struct drm_modeset_acquire_ctx *ctx)
{
	struct drm_atomic_state *state;
	int ret;

	state = drm_atomic_state_alloc(&kms->drm);
	if (!state)
		return -ENOMEM;
	state->acquire_ctx = ctx;

	/* A new plane state has no damage clips, which means all of it */
	ret = PTR_ERR_OR_ZERO(drm_atomic_get_plane_state(state, &kms->plane));
	if (!ret)
		ret = drm_atomic_commit(state);
	drm_atomic_state_put(state);

	return ret;
}

/**
 * plcd_kms_redraw() - pack the whole of the current framebuffer again
 * @kms: the device
 *
 * Return: 0, or a negative error code.
 */
int plcd_kms_redraw(struct plcd_kms *kms)
{
	struct drm_device *drm = &kms->drm;
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	ret = plcd_commit_plane(kms, &ctx);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);

	return ret;
}
EXPORT_SYMBOL_GPL(plcd_kms_redraw);

MODULE_DESCRIPTION("One-plane KMS device for small passive LCDs");
MODULE_LICENSE("GPL");
