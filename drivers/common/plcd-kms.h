/* SPDX-License-Identifier: GPL-2.0-only */
/* A one-plane KMS device for a panel with its own RAM behind a slow bus */

#ifndef PLCD_KMS_H
#define PLCD_KMS_H

#include <linux/hrtimer.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "plcd-fbdev.h"
#include "plcd-image.h"

struct drm_rect;
struct plcd_kms;

/**
 * struct plcd_kms_funcs - what a chip driver does for the KMS device
 * @pack: Convert the damaged part of an image into the wanted frame. Runs in
 *	a commit, so it must stay off the bus.
 * @flush: Bring the glass to the wanted frame, powering it up if need be.
 *	Runs in the worker, which calls it again for as long as it fails.
 * @power_off: Darken the glass. Never runs beside @flush, and may find the
 *	panel off already.
 */
struct plcd_kms_funcs {
	void (*pack)(struct plcd_kms *kms, const struct plcd_image *image,
		     const struct drm_rect *damage);
	int (*flush)(struct plcd_kms *kms);
	void (*power_off)(struct plcd_kms *kms);
};

/**
 * struct plcd_kms_config - the display as programs see it
 * @funcs: the chip driver's callbacks
 * @formats: DRM formats that @funcs can pack
 * @num_formats: length of @formats
 * @width: in pixels
 * @height: in pixels
 * @width_mm: 0 if unknown
 * @height_mm: 0 if unknown
 * @refresh_hz: the panel's frame rate
 * @fbdev_bpp: bits per pixel of the fb device
 * @connector_type: a DRM_MODE_CONNECTOR_* value
 */
struct plcd_kms_config {
	const struct plcd_kms_funcs *funcs;
	const u32 *formats;
	unsigned int num_formats;
	unsigned int width;
	unsigned int height;
	unsigned int width_mm;
	unsigned int height_mm;
	unsigned int refresh_hz;
	unsigned int fbdev_bpp;
	int connector_type;
};

/**
 * struct plcd_kms - the device, to embed and allocate with devm_drm_dev_alloc()
 * @drm: the DRM device
 * @plane: its only plane
 * @crtc: its only CRTC
 * @encoder: its only encoder
 * @connector: its only connector
 * @mode: its only mode
 * @funcs: the chip driver's callbacks
 * @flush_work: the only caller of &plcd_kms_funcs.flush
 * @lost: the last flush failed, and that has been logged
 * @vblank_timer: stands in for the frame interrupt that these chips lack
 * @vblank_enabled: DRM wants @vblank_timer to tick
 * @fbdev: state of the fb device
 */
struct plcd_kms {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	const struct plcd_kms_funcs *funcs;
	struct delayed_work flush_work;
	bool lost;
	struct hrtimer vblank_timer;
	bool vblank_enabled;
	struct plcd_fbdev fbdev;
};

static inline struct plcd_kms *to_plcd_kms(struct drm_device *drm)
{
	return container_of(drm, struct plcd_kms, drm);
}

int devm_plcd_kms_register(struct plcd_kms *kms, const struct plcd_kms_config *config);
int plcd_kms_redraw(struct plcd_kms *kms);

#endif
