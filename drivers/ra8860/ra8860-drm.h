/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef RA8860_DRM_H
#define RA8860_DRM_H

#include <linux/mutex.h>

#include "ra8860-panel.h"

/**
 * struct ra8860 - one display
 * @kms: the KMS device
 * @config: its properties
 * @lock: protects @wanted; never held across the bus
 * @wanted: the newest frame and settings
 * @sending: the worker's copy of @wanted
 * @panel: the hardware, which is the worker's
 */
struct ra8860 {
	struct plcd_kms kms;
	struct ra8860_config config;
	struct mutex lock;	/* wanted */
	struct ra8860_contents wanted;
	struct ra8860_contents sending;
	struct ra8860_panel *panel;
};

static inline struct ra8860 *to_ra8860(struct plcd_worker *worker)
{
	return container_of(worker, struct ra8860, kms.worker);
}

#endif
