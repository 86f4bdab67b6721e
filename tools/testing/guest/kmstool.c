// SPDX-License-Identifier: GPL-2.0-only
/* A KMS client for the tests. It stays behind, showing its last frame, until it is killed. */

#include "kms.h"

static const char usage[] =
	"usage: kmstool CARD FOURCC WIDTH HEIGHT PITCH OFFSET X Y [STEP...]\n"
	"Shows a buffer of OFFSET + HEIGHT * PITCH bytes from standard input, from pixel X,Y.\n"
	"Each step reads another:\n"
	"  flip               into a second buffer; flips, and prints the vblank's number and us\n"
	"  dirty=X1,Y1,X2,Y2  into the same buffer, and reports that damage\n"
	"  plane=X,Y,W,H      into a second buffer; shows a framebuffer of only that size, there\n"
	"  import=CARD        into a buffer of that other card; shows it through PRIME\n"
	"These read nothing:\n"
	"  drop               gives up being master\n"
	"  gamma=INDEX,RGB    prints that entry of the gamma LUT, and changes it\n"
	"  clock=KHZ          sets the mode again, with this pixel clock\n"
	"  stereo=VTOTAL      sets the mode again, with a picture for each eye and this many lines\n"
	"  fsync              waits for the glass";

struct buffer {
	__u32 id;
	__u32 handle;
	void *memory;
};

static struct drm_mode_fb_cmd2 layout;
static struct output output;
static size_t size;
static int card;

static struct buffer create_buffer(void)
{
	struct drm_mode_fb_cmd2 fb = layout;
	void *memory = create_dumb(card, size, &fb.handles[0]);

	must_ioctl(card, DRM_IOCTL_MODE_ADDFB2, &fb);

	return (struct buffer){ fb.fb_id, fb.handles[0], memory };
}

static void flip_to(__u32 fb)
{
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = output.crtc,
		.fb_id = fb,
		.flags = DRM_MODE_PAGE_FLIP_EVENT,
	};
	struct drm_event_vblank event;

	must_ioctl(card, DRM_IOCTL_MODE_PAGE_FLIP, &flip);
	check(read(card, &event, sizeof(event)), "reading the flip event");
	printf("%u %llu\n", event.sequence, event.tv_sec * 1000000ULL + event.tv_usec);
}

static void mark_dirty(__u32 fb, const char *step)
{
	struct drm_clip_rect clip;

	if (sscanf(step, "dirty=%hu,%hu,%hu,%hu", &clip.x1, &clip.y1, &clip.x2, &clip.y2) != 4)
		errx(2, usage);
	check(report_damage(card, fb, &clip, 1), "reporting damage");
}

static void place(const struct buffer *buffer, const char *step)
{
	struct drm_set_client_cap all_planes = { DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1 };
	struct drm_mode_set_plane set = { .crtc_id = output.crtc };
	struct drm_mode_get_plane_res planes = {
		.plane_id_ptr = (uintptr_t)&set.plane_id,
		.count_planes = 1,
	};
	struct drm_mode_fb_cmd2 fb = layout;

	if (sscanf(step, "plane=%d,%d,%u,%u", &set.crtc_x, &set.crtc_y, &fb.width, &fb.height) != 4)
		errx(2, usage);
	fb.handles[0] = buffer->handle;
	must_ioctl(card, DRM_IOCTL_MODE_ADDFB2, &fb);

	must_ioctl(card, DRM_IOCTL_SET_CLIENT_CAP, &all_planes);
	must_ioctl(card, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes);
	set.fb_id = fb.fb_id;
	set.crtc_w = fb.width;
	set.crtc_h = fb.height;
	set.src_w = fb.width << 16;
	set.src_h = fb.height << 16;
	must_ioctl(card, DRM_IOCTL_MODE_SETPLANE, &set);
}

static void show_foreign(const char *path)
{
	struct drm_prime_handle prime = { };
	struct drm_mode_fb_cmd2 fb = layout;
	int other = must_open(path);

	must_read_input(create_dumb(other, size, &prime.handle), size);
	must_ioctl(other, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime);
	must_ioctl(card, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime);
	fb.handles[0] = prime.handle;
	must_ioctl(card, DRM_IOCTL_MODE_ADDFB2, &fb);
	check(show(card, &output, fb.fb_id, 0, 0), "showing the imported buffer");
}

static void change_gamma(const char *step)
{
	__u16 red[256], green[256], blue[256];
	struct drm_mode_crtc_lut lut = {
		.crtc_id = output.crtc,
		.gamma_size = ARRAY_SIZE(red),
		.red = (uintptr_t)red,
		.green = (uintptr_t)green,
		.blue = (uintptr_t)blue,
	};
	char rgb[7];
	__u8 i;

	if (sscanf(step, "gamma=%hhu,%6s", &i, rgb) != 2)
		errx(2, usage);
	must_ioctl(card, DRM_IOCTL_MODE_GETGAMMA, &lut);
	printf("%02x%02x%02x\n", red[i] >> 8, green[i] >> 8, blue[i] >> 8);
	parse_rgb(rgb, &red[i], &green[i], &blue[i]);
	must_ioctl(card, DRM_IOCTL_MODE_SETGAMMA, &lut);
}

static void take_step(const struct buffer *buffers, const char *step)
{
	static int front;

	if (!strcmp(step, "fsync")) {
		check(fsync(card), "fsync");
	} else if (sscanf(step, "clock=%u", &output.mode.clock) == 1) {
		check(show(card, &output, buffers[front].id, 0, 0), "setting the clock");
	} else if (sscanf(step, "stereo=%hu", &output.mode.vtotal) == 1) {
		output.mode.flags |= DRM_MODE_FLAG_3D_FRAME_PACKING;
		check(show(card, &output, buffers[front].id, 0, 0), "setting a stereo mode");
	} else if (!strcmp(step, "drop")) {
		must_ioctl(card, DRM_IOCTL_DROP_MASTER, NULL);
	} else if (!strncmp(step, "import=", 7)) {
		show_foreign(step + 7);
	} else if (!strncmp(step, "gamma", 5)) {
		change_gamma(step);
	} else if (!strncmp(step, "dirty", 5)) {
		must_read_input(buffers[front].memory, size);
		mark_dirty(buffers[front].id, step);
	} else {
		front = !front;
		must_read_input(buffers[front].memory, size);
		if (!strcmp(step, "flip"))
			flip_to(buffers[front].id);
		else
			place(&buffers[front], step);
	}
}

int main(int argc, char **argv)
{
	struct buffer buffers[2];
	char fourcc[] = "    ";
	int i;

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
	output = find_output(card);
	check(show(card, &output, buffers[0].id, atoi(argv[7]), atoi(argv[8])), "setting the mode");

	for (i = 9; i < argc; i++)
		take_step(buffers, argv[i]);

	fflush(stdout);
	if (!check(fork(), "fork"))
		pause();

	return 0;
}
