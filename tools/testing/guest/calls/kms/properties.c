// SPDX-License-Identifier: GPL-2.0-only
/* Atomic commits, single properties and blobs */

#include "card.h"

#define LUT_SIZE	(256 * sizeof(struct drm_color_lut))

/* What one call has made, and gives up when it has ended */
static __u32 blobs[MAX_PROPERTIES], blob_count;
static int fence = -1;

static __u32 create_blob(const void *data, __u32 length)
{
	/* The kernel allocates any length before it reads, which would only exhaust the guest */
	struct drm_mode_create_blob blob = { (uintptr_t)data, vary(length) % (64 << 10), 0 };

	if (!ioctl(card.fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &blob))
		blobs[blob_count++] = blob.blob_id;

	return blob.blob_id;
}

static __u32 mode_blob(void)
{
	struct drm_mode_modeinfo mode = any_mode();

	return create_blob(&mode, sizeof(mode));
}

static __u32 damage_blob(void)
{
	struct drm_mode_rect clips[] = { any_clip(), any_clip(), any_clip() };

	return create_blob(clips, between(1, ARRAY_SIZE(clips)) * sizeof(*clips));
}

static __u32 lut_blob(void)
{
	any_bytes(scratch, LUT_SIZE);

	return create_blob(scratch, LUT_SIZE);
}

static __s32 *out_fence(void)
{
	return scratch + SCRATCH_SIZE / 2;
}

static void begin(void)
{
	*out_fence() = -1;
}

static int end(int ret)
{
	while (blob_count)
		ioctl(card.fd, DRM_IOCTL_MODE_DESTROYPROPBLOB, &blobs[--blob_count]);
	close(fence);
	fence = -1;
	if (!ret)
		close(*out_fence());

	return ret;
}

/* A placement with no framebuffer switches everything off */
static __u64 value_for(const struct property *property, const struct drm_mode_set_plane *set)
{
	const struct {
		const char *name;
		__s64 value;
	} placed[] = {
		{ "FB_ID", set->fb_id }, { "CRTC_ID", set->fb_id ? set->crtc_id : 0 },
		{ "CRTC_X", set->crtc_x }, { "CRTC_Y", set->crtc_y },
		{ "CRTC_W", set->crtc_w }, { "CRTC_H", set->crtc_h },
		{ "SRC_X", set->src_x }, { "SRC_Y", set->src_y },
		{ "SRC_W", set->src_w }, { "SRC_H", set->src_h },
	};
	const char *name = property->name;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(placed); i++)
		if (!strcmp(name, placed[i].name))
			return placed[i].value;

	if (!strcmp(name, "ACTIVE"))
		return set->fb_id && !one_in(8);
	if (!strcmp(name, "MODE_ID"))
		return set->fb_id ? mode_blob() : 0;
	if (!strcmp(name, "FB_DAMAGE_CLIPS"))
		return one_in(3) ? 0 : damage_blob();
	if (!strcmp(name, "GAMMA_LUT"))
		return one_in(2) ? 0 : lut_blob();
	if (!strcmp(name, "OUT_FENCE_PTR"))
		return one_in(3) ? (uintptr_t)out_fence() : 0;
	if (!strcmp(name, "IN_FENCE_FD")) {
		if (fence < 0 && one_in(3))
			fence = create_fence();
		return fence;
	}

	return one_in(8) ? below(4) : property->value;
}

static __u64 any_value(const struct property *property, const struct drm_mode_set_plane *set)
{
	__u64 value = value_for(property, set);

	if (one_in(8))
		vary_fields(&value, sizeof(value));

	return value;
}

/* The others are read-only, or for the legacy call alone */
static bool is_for_commits(const struct property *property)
{
	struct drm_mode_get_property get = { .prop_id = property->id };

	ioctl(card.fd, DRM_IOCTL_MODE_GETPROPERTY, &get);

	return !(get.flags & DRM_MODE_PROP_IMMUTABLE) && strcmp(property->name, "DPMS");
}

static int commit(unsigned int share)
{
	__u32 objects[MAX_PROPERTIES], counts[MAX_PROPERTIES], ids[MAX_PROPERTIES], i;
	struct drm_mode_set_plane set = any_placement();
	__u64 values[MAX_PROPERTIES];
	struct drm_mode_atomic atomic = {
		.flags = (one_in(8) ? 0 : DRM_MODE_ATOMIC_ALLOW_MODESET) |
			 (one_in(2) ? 0 : DRM_MODE_ATOMIC_NONBLOCK) |
			 (one_in(8) ? DRM_MODE_ATOMIC_TEST_ONLY : below(2)),
		.objs_ptr = (uintptr_t)objects,
		.count_props_ptr = (uintptr_t)counts,
		.props_ptr = (uintptr_t)ids,
		.prop_values_ptr = (uintptr_t)values,
	};

	begin();
	if (one_in(12))
		set.fb_id = 0;

	for (i = 0; i < card.property_count; i++) {
		const struct property *property = &card.properties[i];

		if (!one_in(share) || !(one_in(200) || is_for_commits(property)))
			continue;

		objects[atomic.count_objs] = property->object;
		counts[atomic.count_objs] = 1;
		ids[atomic.count_objs] = property->id;
		values[atomic.count_objs++] = any_value(property, &set);
	}

	return end(try_ioctl(card.fd, DRM_IOCTL_MODE_ATOMIC, &atomic));
}

int commit_all(void)
{
	return commit(1);
}

int commit_some(void)
{
	return commit(between(3, 10));
}

int set_property(void)
{
	const struct property *property = &card.properties[below(card.property_count)];
	struct drm_mode_set_plane placement = any_placement();
	struct drm_mode_obj_set_property set = { 0, property->id, property->object, 0 };

	begin();
	set.value = any_value(property, &placement);

	return end(try_ioctl(card.fd, DRM_IOCTL_MODE_OBJ_SETPROPERTY, &set));
}

int handle_blob(void)
{
	struct drm_mode_get_blob get = { .length = LUT_SIZE, .data = (uintptr_t)scratch };

	begin();
	get.blob_id = lut_blob();

	return end(try_ioctl(card.fd, DRM_IOCTL_MODE_GETPROPBLOB, &get));
}
