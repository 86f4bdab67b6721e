// SPDX-License-Identifier: GPL-2.0-only
/* Waits for vblanks, and their events */

#include <poll.h>

#include "card.h"

int wait_for_vblank(void)
{
	union drm_wait_vblank wait = { };

	wait.request.type = (one_in(4) ? _DRM_VBLANK_ABSOLUTE : _DRM_VBLANK_RELATIVE) |
			    (any() & (_DRM_VBLANK_EVENT | _DRM_VBLANK_NEXTONMISS));
	wait.request.sequence = vary(below(3));

	return try_ioctl(card.fd, DRM_IOCTL_WAIT_VBLANK, &wait);
}

int get_sequence(void)
{
	struct drm_crtc_get_sequence get = { .crtc_id = card.crtc };

	return try_ioctl(card.fd, DRM_IOCTL_CRTC_GET_SEQUENCE, &get);
}

int queue_sequence(void)
{
	struct drm_crtc_queue_sequence queue = {
		.crtc_id = card.crtc,
		.flags = any() & (DRM_CRTC_SEQUENCE_RELATIVE | DRM_CRTC_SEQUENCE_NEXT_ON_MISS),
		.sequence = below(40),
	};

	return try_ioctl(card.fd, DRM_IOCTL_CRTC_QUEUE_SEQUENCE, &queue);
}

int read_events(void)
{
	struct pollfd wanted = { card.fd, POLLIN, 0 };

	if (poll(&wanted, 1, below(10)) <= 0)
		return -1;

	return read(card.fd, scratch, vary(256));
}
