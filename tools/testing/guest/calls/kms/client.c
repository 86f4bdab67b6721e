// SPDX-License-Identifier: GPL-2.0-only
/* A KMS client, legacy and atomic at once */

#include "card.h"

static int start(void)
{
	if (open_card())
		return -1;

	/* Most calls are for a master only */
	if (ioctl(card.fd, DRM_IOCTL_SET_MASTER, NULL) && !one_in(4))
		return -1;

	take_care();
	create_dumb();
	add_framebuffer();

	return 0;
}

static const struct call calls[] = {
	{ "open", 2, open_again },
	{ "master", 6, change_master },
	{ "capability", 2, set_capability },
	{ "query", 3, query },
	{ "lease", 2, lease },
	{ "fsync", 3, sync_card },
	{ "dumb", 2, create_dumb },
	{ "close-buffer", 1, close_buffer },
	{ "draw", 6, draw },
	{ "import-udmabuf", 2, import_udmabuf },
	{ "import-card", 2, import_from_card },
	{ "export", 3, export_buffer },
	{ "addfb2", 16, add_framebuffer },
	{ "addfb", 2, add_legacy_framebuffer },
	{ "rmfb", 2, remove_framebuffer },
	{ "getfb", 2, get_framebuffer },
	{ "dirty", 6, report_damage },
	{ "setcrtc", 16, set_crtc },
	{ "setplane", 10, set_plane },
	{ "flip", 10, flip },
	{ "gamma", 3, pass_gamma },
	{ "cursor", 1, move_cursor },
	{ "commit-all", 16, commit_all },
	{ "commit-some", 12, commit_some },
	{ "property", 5, set_property },
	{ "blob", 2, handle_blob },
	{ "vblank", 3, wait_for_vblank },
	{ "get-sequence", 2, get_sequence },
	{ "queue-sequence", 2, queue_sequence },
	{ "events", 4, read_events },
	{ }
};

const struct job kms_job = {
	.name = "kms",
	.needs = "drm/card*",
	.processes = 2,
	/* The fb device has the display only while there is no master */
	.longest_rest_ms = 1000,
	.longest_pause_us = 6000,
	.start = start,
	.calls = calls,
};
