/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps that the KMS test clients share */

#ifndef KMS_H
#define KMS_H

#include <drm/drm.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_mode.h>
#include <stdint.h>

#include "guest.h"

struct output {
	__u32 crtc;
	__u32 connector;
	struct drm_mode_modeinfo mode;
};

static inline struct output find_output(int card)
{
	struct drm_mode_modeinfo modes[8];
	struct output output;
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&output.crtc,
		.count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)&output.connector,
		.count_connectors = 1,
	};
	struct drm_mode_get_connector get = { .modes_ptr = (uintptr_t)modes, .count_modes = 8 };

	must_ioctl(card, DRM_IOCTL_MODE_GETRESOURCES, &resources);

	/* With no fb device, nobody may have asked for the modes yet */
	must_ioctl(card, DRM_IOCTL_MODE_GETCONNECTOR,
		   &(struct drm_mode_get_connector){ .connector_id = output.connector });
	get.connector_id = output.connector;
	must_ioctl(card, DRM_IOCTL_MODE_GETCONNECTOR, &get);
	output.mode = modes[0];

	return output;
}

/* Returns the mapping of a new buffer */
static inline void *create_dumb(int card, size_t size, __u32 *handle)
{
	struct drm_mode_create_dumb dumb = {
		.width = 4096, .height = (size + 4095) / 4096, .bpp = 8,
	};
	struct drm_mode_map_dumb map = { };

	must_ioctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	map.handle = dumb.handle;
	*handle = dumb.handle;
	must_ioctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map);

	return must_map(card, size, map.offset);
}

static inline int show(int card, const struct output *output, __u32 fb, __u32 x, __u32 y)
{
	struct drm_mode_crtc set = {
		.set_connectors_ptr = (uintptr_t)&output->connector,
		.count_connectors = 1,
		.crtc_id = output->crtc,
		.fb_id = fb,
		.x = x,
		.y = y,
		.mode_valid = 1,
		.mode = output->mode,
	};

	return ioctl(card, DRM_IOCTL_MODE_SETCRTC, &set);
}

static inline int report_damage(int card, __u32 fb, struct drm_clip_rect *clips, __u32 count)
{
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = fb,
		.num_clips = count,
		.clips_ptr = count ? (uintptr_t)clips : 0,
	};

	return ioctl(card, DRM_IOCTL_MODE_DIRTYFB, &dirty);
}

#endif
