/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef RA8808_DRM_H
#define RA8808_DRM_H

#include <linux/mutex.h>

#include "ra8808-chip.h"

struct backlight_device;

/**
 * struct ra8808 - one display
 * @kms: the KMS device
 * @lock: protects @packer, @mono_chosen and @wanted; never held across the bus
 * @packer: the conversion's settings
 * @mono_chosen: the mode was asked for, and is not just the default
 * @wanted: the newest frame
 * @sending: the worker's copy of @wanted
 * @chip: the hardware, which is the worker's
 * @backlight: lit while the display is on, or NULL
 * @lit: @backlight has been enabled
 */
struct ra8808 {
	struct plcd_kms kms;
	struct mutex lock;	/* packer, mono_chosen, wanted */
	struct ra8808_packer *packer;
	bool mono_chosen;
	struct ra8808_frame wanted;
	struct ra8808_frame sending;
	struct ra8808_chip chip;
	struct backlight_device *backlight;
	bool lit;
};

static inline struct ra8808 *to_ra8808(struct plcd_worker *worker)
{
	return container_of(worker, struct ra8808, kms.worker);
}

#endif
