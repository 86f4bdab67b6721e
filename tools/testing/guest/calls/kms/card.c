// SPDX-License-Identifier: GPL-2.0-only
/* The card as a whole: its files, its master and its objects */

#include <sys/param.h>

#include "card.h"

struct card card;

static int learn_properties(__u32 object)
{
	__u32 ids[MAX_PROPERTIES], i;
	__u64 values[MAX_PROPERTIES];
	struct drm_mode_obj_get_properties list = {
		(uintptr_t)ids, (uintptr_t)values, MAX_PROPERTIES, object, DRM_MODE_OBJECT_ANY,
	};

	if (ioctl(card.fd, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list))
		return -1;
	if (card.property_count + list.count_props > MAX_PROPERTIES)
		errx(1, "too many properties");

	for (i = 0; i < list.count_props; i++) {
		struct property *property = &card.properties[card.property_count++];
		struct drm_mode_get_property get = { .prop_id = ids[i] };

		if (ioctl(card.fd, DRM_IOCTL_MODE_GETPROPERTY, &get))
			return -1;
		*property = (struct property){ object, ids[i], values[i], "" };
		memcpy(property->name, get.name, sizeof(get.name));
	}

	return 0;
}

static int learn_objects(void)
{
	struct drm_mode_card_res all = {
		.crtc_id_ptr = (uintptr_t)&card.crtc,
		.connector_id_ptr = (uintptr_t)&card.connector,
		.encoder_id_ptr = (uintptr_t)&card.encoder,
		.count_crtcs = 1,
		.count_connectors = 1,
		.count_encoders = 1,
	};
	struct drm_mode_get_plane_res planes = { (uintptr_t)&card.plane, 1 };
	struct drm_mode_get_connector connector = { };
	struct drm_mode_get_plane plane = {
		.format_type_ptr = (uintptr_t)card.formats,
		.count_format_types = MAX_FORMATS,
	};

	if (ioctl(card.fd, DRM_IOCTL_MODE_GETRESOURCES, &all) ||
	    ioctl(card.fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes))
		return -1;

	/* With no room for modes, this makes the card list them */
	connector.connector_id = card.connector;
	ioctl(card.fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	connector = (struct drm_mode_get_connector){
		.connector_id = card.connector,
		.modes_ptr = (uintptr_t)card.modes,
		.count_modes = MAX_MODES,
	};
	plane.plane_id = card.plane;
	if (ioctl(card.fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector) || !connector.count_modes ||
	    ioctl(card.fd, DRM_IOCTL_MODE_GETPLANE, &plane))
		return -1;

	card.mode_count = MIN(connector.count_modes, MAX_MODES);
	card.format_count = MIN(plane.count_format_types, MAX_FORMATS);

	return 0;
}

int open_card(void)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };

	card.fd = open_node("drm/card*", "/dev/dri", any_open_flags());
	if (ioctl(card.fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic) || learn_objects())
		return -1;

	return learn_properties(card.crtc) ?: learn_properties(card.plane) ?:
	       learn_properties(card.connector);
}

int open_again(void)
{
	return close(open_node("drm/card*", "/dev/dri", any_open_flags()));
}

int change_master(void)
{
	return ioctl(card.fd, one_in(6) ? DRM_IOCTL_DROP_MASTER : DRM_IOCTL_SET_MASTER, NULL);
}

int set_capability(void)
{
	struct drm_set_client_cap capability = { between(1, 7), !one_in(8) };

	return try_ioctl(card.fd, DRM_IOCTL_SET_CLIENT_CAP, &capability);
}

int query(void)
{
	struct drm_mode_get_connector connector = {
		.modes_ptr = (uintptr_t)scratch,
		.count_modes = below(2) * MAX_MODES,
		.connector_id = card.connector,
	};
	struct drm_version version = { .name_len = 64, .name = scratch };
	struct drm_mode_get_encoder encoder = { .encoder_id = card.encoder };
	struct drm_mode_get_plane plane = { .plane_id = card.plane };
	struct drm_mode_crtc crtc = { .crtc_id = card.crtc };
	struct drm_get_cap capability = { below(0x16), 0 };

	switch (below(6)) {
	case 0:
		return try_ioctl(card.fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	case 1:
		return try_ioctl(card.fd, DRM_IOCTL_VERSION, &version);
	case 2:
		return try_ioctl(card.fd, DRM_IOCTL_MODE_GETENCODER, &encoder);
	case 3:
		return try_ioctl(card.fd, DRM_IOCTL_MODE_GETPLANE, &plane);
	case 4:
		return try_ioctl(card.fd, DRM_IOCTL_MODE_GETCRTC, &crtc);
	default:
		return try_ioctl(card.fd, DRM_IOCTL_GET_CAP, &capability);
	}
}

/* The lessee is a second master, which keeps its file until the next lease */
int lease(void)
{
	__u32 objects[] = { vary(card.crtc), vary(card.connector), vary(card.plane) };
	struct drm_mode_create_lease create = { (uintptr_t)objects, between(2, 3), vary(0), 0, 0 };
	struct drm_mode_crtc off = { .crtc_id = card.crtc };
	static int lessee = -1;

	close(lessee);
	lessee = ioctl(card.fd, DRM_IOCTL_MODE_CREATE_LEASE, &create) ?: (int)create.fd;

	return one_in(2) ? lessee : ioctl(lessee, DRM_IOCTL_MODE_SETCRTC, &off);
}

int sync_card(void)
{
	return fsync(card.fd);
}
