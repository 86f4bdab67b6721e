// SPDX-License-Identifier: GPL-2.0-only
/* A KMS client for the tests. It stays behind, showing its last frame, until it is killed. */

#include <drm/drm.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_mode.h>
#include <stdint.h>

#include "guest.h"

static const char usage[] =
	"usage: kmstool CARD FOURCC WIDTH HEIGHT PITCH OFFSET X Y [STEP...]\n"
	"Shows a buffer of OFFSET + HEIGHT * PITCH bytes from standard input, from pixel X,Y.\n"
	"Each step reads another:\n"
	"  flip               into a second buffer; flips, and prints the vblank's number and us\n"
	"  dirty=X1,Y1,X2,Y2  into the same buffer, and reports that damage";

struct buffer {
	__u32 id;
	void *memory;
};

static struct drm_mode_fb_cmd2 layout;
static __u32 crtc, connector;
static size_t size;
static int card;

static struct buffer create_buffer(void)
{
	struct drm_mode_create_dumb dumb = { .width = 4096, .height = size / 4096 + 1, .bpp = 8 };
	struct drm_mode_map_dumb map = { };
	struct drm_mode_fb_cmd2 fb = layout;

	must_ioctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	map.handle = dumb.handle;
	fb.handles[0] = dumb.handle;
	must_ioctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map);
	must_ioctl(card, DRM_IOCTL_MODE_ADDFB2, &fb);

	return (struct buffer){ fb.fb_id, must_map(card, size, map.offset) };
}

static void set_mode(__u32 fb, __u32 x, __u32 y)
{
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&crtc,
		.count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)&connector,
		.count_connectors = 1,
	};
	struct drm_mode_crtc set = {
		.set_connectors_ptr = (uintptr_t)&connector,
		.count_connectors = 1,
		.fb_id = fb,
		.x = x,
		.y = y,
		.mode_valid = 1,
	};
	struct drm_mode_get_connector get = { .modes_ptr = (uintptr_t)&set.mode, .count_modes = 1 };

	must_ioctl(card, DRM_IOCTL_MODE_GETRESOURCES, &resources);
	get.connector_id = connector;
	must_ioctl(card, DRM_IOCTL_MODE_GETCONNECTOR, &get);
	set.crtc_id = crtc;
	must_ioctl(card, DRM_IOCTL_MODE_SETCRTC, &set);
}

static void flip_to(__u32 fb)
{
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = crtc,
		.fb_id = fb,
		.flags = DRM_MODE_PAGE_FLIP_EVENT,
	};
	struct drm_event_vblank event;

	must_ioctl(card, DRM_IOCTL_MODE_PAGE_FLIP, &flip);
	check(read(card, &event, sizeof(event)), "reading the flip event");
	printf("%u %llu\n", event.sequence, event.tv_sec * 1000000ULL + event.tv_usec);
}

static void report_damage(__u32 fb, const char *step)
{
	struct drm_clip_rect clip;
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = fb,
		.num_clips = 1,
		.clips_ptr = (uintptr_t)&clip,
	};

	if (sscanf(step, "dirty=%hu,%hu,%hu,%hu", &clip.x1, &clip.y1, &clip.x2, &clip.y2) != 4)
		errx(2, usage);
	must_ioctl(card, DRM_IOCTL_MODE_DIRTYFB, &dirty);
}

int main(int argc, char **argv)
{
	struct buffer buffers[2];
	char fourcc[] = "    ";
	int front = 0, i;

	if (argc < 9 || strlen(argv[2]) > 4)
		errx(2, usage);

	card = must_open(argv[1]);
	memcpy(fourcc, argv[2], strlen(argv[2]));
	layout.pixel_format = fourcc_code(fourcc[0], fourcc[1], fourcc[2], fourcc[3]);
	layout.width = atoi(argv[3]);
	layout.height = atoi(argv[4]);
	layout.pitches[0] = atoi(argv[5]);
	layout.offsets[0] = atoi(argv[6]);
	size = layout.offsets[0] + layout.height * layout.pitches[0];

	buffers[0] = create_buffer();
	buffers[1] = create_buffer();
	must_read_input(buffers[0].memory, size);
	set_mode(buffers[0].id, atoi(argv[7]), atoi(argv[8]));

	for (i = 9; i < argc; i++) {
		int flip = !strcmp(argv[i], "flip");

		front ^= flip;
		must_read_input(buffers[front].memory, size);
		if (flip)
			flip_to(buffers[front].id);
		else
			report_damage(buffers[front].id, argv[i]);
	}

	fflush(stdout);
	if (!check(fork(), "fork"))
		pause();

	return 0;
}
