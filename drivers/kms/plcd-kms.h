/* SPDX-License-Identifier: GPL-2.0-only */
/* A one-plane KMS device for a panel with its own RAM behind a slow bus */

#ifndef PLCD_KMS_H
#define PLCD_KMS_H

#include <linux/hrtimer.h>
#include <linux/pm.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_plane.h>

#include "../core/plcd-worker.h"
#include "../mends/mends.h"
#include "plcd-image.h"

struct drm_rect;
struct plcd_kms;

#define PLCD_MM_RANGE	{ 0, 1000, 1 }

#define PLCD_DRM_DRIVER_OPS						\
	DRM_GEM_SHMEM_DRIVER_OPS,					\
	DRM_FBDEV_SHMEM_DRIVER_OPS,					\
	PLCD_MEND_DRIVER_OPS						\
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,	\
	.major = 1

#define PLCD_DEFINE_DRM_FOPS(name)			\
	static const struct file_operations name = {	\
		.owner = THIS_MODULE,			\
		.fsync = plcd_kms_fsync,		\
		DRM_GEM_FOPS,				\
	}

/**
 * struct plcd_kms_config - the display as programs see it
 * @pack: Convert the damaged part of an image into the wanted frame. Runs in
 *	a commit, perhaps after unbind, so it must stay off the bus.
 * @set_rate: Note the frame rate of a new mode, likewise. Optional with one rate.
 * @formats: DRM formats that @pack takes, to last as long as the device
 * @num_formats: length of @formats
 * @palette: with indexed formats, 0xRRGGBB for each of the panel's colours
 * @num_colors: length of @palette, or 0
 * @width: in pixels, up to 1000
 * @height: in pixels
 * @width_mm: 0 if unknown
 * @height_mm: 0 if unknown
 * @rates: the panel's frame rates in Hz, each of which is a mode
 * @preferred_hz: one of @rates
 * @fbdev_bpp: bits per pixel of the fb device
 * @no_console: the display is too small for a row of text
 * @connector_type: a DRM_MODE_CONNECTOR_* value
 */
struct plcd_kms_config {
	void (*pack)(struct plcd_kms *kms, const struct plcd_image *image,
		     const struct drm_rect *damage);
	void (*set_rate)(struct plcd_kms *kms, unsigned int hz);
	const u32 *formats;
	unsigned int num_formats;
	const u32 *palette;
	unsigned int num_colors;
	unsigned int width;
	unsigned int height;
	unsigned int width_mm;
	unsigned int height_mm;
	struct plcd_range rates;
	unsigned int preferred_hz;
	unsigned int fbdev_bpp;
	bool no_console;
	int connector_type;
};

/**
 * struct plcd_kms - the device, to embed and allocate with devm_drm_dev_alloc()
 * @drm: the DRM device
 * @plane: its only plane
 * @crtc: its only CRTC
 * @encoder: its only encoder
 * @connector: its only connector
 * @config: its description
 * @worker: brings the glass to the wanted frame
 * @frame_ns: the time between vblanks in the current mode
 * @vblank_timer: stands in for the frame interrupt that these chips lack
 * @vblank_enabled: DRM wants @vblank_timer to tick
 * @canvas: room for an image of the panel's size; commits take turns with it
 * @lut: likewise, for the colours of the gamma LUT
 * @palette: the panel's colours, repeated
 */
struct plcd_kms {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct plcd_kms_config config;
	struct plcd_worker worker;
	u32 frame_ns;
	struct hrtimer vblank_timer;
	bool vblank_enabled;
	u8 *canvas;
	u32 lut[PLCD_COLORS];
	u32 palette[PLCD_COLORS];
};

static inline struct plcd_kms *to_plcd_kms(struct drm_device *drm)
{
	return container_of(drm, struct plcd_kms, drm);
}

int plcd_pipeline_init(struct plcd_kms *kms);
int plcd_pipeline_reset(struct plcd_kms *kms);
void plcd_fill_mode(const struct plcd_kms_config *config, unsigned int hz,
		    struct drm_display_mode *mode);
int plcd_kms_sync(struct plcd_kms *kms);
int plcd_kms_fsync(struct file *file, loff_t start, loff_t end, int datasync);
void plcd_kms_add_fb_device(struct plcd_kms *kms);

int devm_plcd_kms_register(struct plcd_kms *kms, const struct plcd_kms_config *config);
int plcd_kms_redraw(struct plcd_kms *kms);
void plcd_kms_prefer_rate(struct plcd_kms *kms, unsigned int hz);

/* These accept a device without driver data, such as a secondary chip */
void plcd_kms_shutdown(struct device *dev);
extern const struct dev_pm_ops plcd_kms_pm_ops;

#endif
