// SPDX-License-Identifier: GPL-2.0-only
/* The display mode for a frame rate */

#include <drm/drm_modes.h>

#include "plcd-kms.h"

/* A mode's clock is in kHz, so lines of this length make every frame rate exact */
#define PLCD_HTOTAL	1000

void plcd_fill_mode(const struct plcd_kms_config *config, unsigned int hz,
		    struct drm_display_mode *mode)
{
	const struct drm_display_mode timing = {
		DRM_SIMPLE_MODE(config->width, config->height, config->width_mm, config->height_mm)
	};

	drm_mode_copy(mode, &timing);
	mode->htotal = PLCD_HTOTAL;
	mode->clock = hz * config->height;
	drm_mode_set_name(mode);
	drm_mode_set_crtcinfo(mode, 0);
}
