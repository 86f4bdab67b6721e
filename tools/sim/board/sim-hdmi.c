// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stand-in for vc4, the Pi's HDMI driver, which comes up in the same order: it
 * removes the firmware's framebuffer, may then defer its probe, and only after
 * that registers a card. Without a monitor the card gets no fb device.
 */

#include <linux/aperture.h>
#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_probe_helper.h>

#include "compat-drm.h"

#define WIDTH	320
#define HEIGHT	240

static bool monitor = true;
module_param(monitor, bool, 0644);
MODULE_PARM_DESC(monitor, "A monitor is plugged in");

static bool defer;
module_param(defer, bool, 0644);
MODULE_PARM_DESC(defer, "Defer the probe once the firmware's framebuffer has gone");

struct hdmi {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
};

/* What the monitor shows, as XRGB8888 */
static u32 screen[HEIGHT][WIDTH];
static struct debugfs_blob_wrapper screen_blob = { screen, sizeof(screen) };

static int hdmi_plane_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc = NULL;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void hdmi_plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const u8 *pixels = to_drm_shadow_plane_state(new)->data[0].vaddr;
	unsigned int y;

	if (!new->visible) {
		memset(screen, 0, sizeof(screen));
		return;
	}

	for (y = 0; y < HEIGHT; y++)
		memcpy(screen[y], pixels + y * new->fb->pitches[0], sizeof(screen[y]));
}

static const struct drm_plane_helper_funcs hdmi_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = hdmi_plane_check,
	.atomic_update = hdmi_plane_update,
};

static const struct drm_plane_funcs hdmi_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static const struct drm_display_mode hdmi_mode = { DRM_MODE_INIT(60, WIDTH, HEIGHT, 160, 120) };

static enum drm_mode_status hdmi_mode_valid(struct drm_crtc *crtc,
					    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &hdmi_mode);
}

static const struct drm_crtc_helper_funcs hdmi_crtc_helper_funcs = {
	.mode_valid = hdmi_mode_valid,
};

static const struct drm_crtc_funcs hdmi_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs hdmi_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int hdmi_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &hdmi_mode);
}

static enum drm_connector_status hdmi_detect(struct drm_connector *connector, bool force)
{
	return READ_ONCE(monitor) ? connector_status_connected : connector_status_disconnected;
}

static const struct drm_connector_helper_funcs hdmi_connector_helper_funcs = {
	.get_modes = hdmi_get_modes,
};

static const struct drm_connector_funcs hdmi_connector_funcs = {
	.detect = hdmi_detect,
	.reset = drm_atomic_helper_connector_reset,
	.destroy = drm_connector_cleanup,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs hdmi_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(hdmi_fops);

static const struct drm_driver hdmi_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &hdmi_fops,
	.name = "hdmi",
	.desc = "HDMI of the virtual Pi",
};

static int hdmi_init_pipeline(struct hdmi *hdmi)
{
	static const u32 format = DRM_FORMAT_XRGB8888;
	struct drm_device *drm = &hdmi->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.max_width = WIDTH;
	drm->mode_config.max_height = HEIGHT;
	drm->mode_config.funcs = &hdmi_mode_config_funcs;

	ret = drm_universal_plane_init(drm, &hdmi->plane, 0, &hdmi_plane_funcs, &format, 1, NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL) ?:
	      drm_crtc_init_with_planes(drm, &hdmi->crtc, &hdmi->plane, NULL, &hdmi_crtc_funcs,
					NULL) ?:
	      drm_encoder_init(drm, &hdmi->encoder, &hdmi_encoder_funcs, DRM_MODE_ENCODER_TMDS,
			       NULL) ?:
	      drm_connector_init(drm, &hdmi->connector, &hdmi_connector_funcs,
				 DRM_MODE_CONNECTOR_HDMIA);
	if (ret)
		return ret;

	drm_plane_helper_add(&hdmi->plane, &hdmi_plane_helper_funcs);
	drm_crtc_helper_add(&hdmi->crtc, &hdmi_crtc_helper_funcs);
	drm_connector_helper_add(&hdmi->connector, &hdmi_connector_helper_funcs);
	hdmi->encoder.possible_crtcs = drm_crtc_mask(&hdmi->crtc);
	hdmi->connector.polled = DRM_CONNECTOR_POLL_CONNECT | DRM_CONNECTOR_POLL_DISCONNECT;
	drm_mode_config_reset(drm);

	return drm_connector_attach_encoder(&hdmi->connector, &hdmi->encoder);
}

static int hdmi_probe(struct platform_device *pdev)
{
	struct hdmi *hdmi;
	int ret;

	ret = aperture_remove_all_conflicting_devices(hdmi_drm_driver.name);
	if (ret)
		return ret;
	if (READ_ONCE(defer))
		return -EPROBE_DEFER;

	hdmi = devm_drm_dev_alloc(&pdev->dev, &hdmi_drm_driver, struct hdmi, drm);
	if (IS_ERR(hdmi))
		return PTR_ERR(hdmi);

	ret = hdmi_init_pipeline(hdmi) ?: drm_dev_register(&hdmi->drm, 0);
	if (ret)
		return ret;

	debugfs_create_blob("hdmi-screen", 0400, NULL, &screen_blob);
	drm_kms_helper_poll_init(&hdmi->drm);
	drm_client_setup_with_color_mode(&hdmi->drm, 32);

	return 0;
}

static const struct of_device_id hdmi_of_match[] = {
	{ .compatible = "passive-lcd,sim-hdmi" },
	{ }
};
MODULE_DEVICE_TABLE(of, hdmi_of_match);

static struct platform_driver hdmi_driver = {
	.driver = {
		.name = "sim-hdmi",
		.of_match_table = hdmi_of_match,
		.suppress_bind_attrs = true,
	},
	.probe = hdmi_probe,
};

/* It stays until the machine stops, so there is no exit */
static int __init hdmi_init(void)
{
	return platform_driver_register(&hdmi_driver);
}
module_init(hdmi_init);

MODULE_DESCRIPTION("HDMI driver of the virtual Pi");
MODULE_LICENSE("GPL");
