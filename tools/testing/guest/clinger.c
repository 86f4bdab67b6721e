// SPDX-License-Identifier: GPL-2.0-only
/* Maps an fb or DRM device, and stays behind drawing on it whatever becomes of it */

#include <linux/fb.h>
#include <setjmp.h>
#include <signal.h>

#include "kms.h"

#define DRAWN_BYTES	32

static sigjmp_buf after_store;

/* A mapping may be taken away with its device */
static void skip_store(int number)
{
	siglongjmp(after_store, number);
}

static void *start_kms(int card, struct output *output, struct drm_mode_fb_cmd2 *fb)
{
	void *memory;

	*output = find_output(card);
	fb->width = output->mode.hdisplay;
	fb->height = output->mode.vdisplay;
	fb->pixel_format = DRM_FORMAT_XRGB8888;
	fb->pitches[0] = 4 * fb->width;
	memory = create_dumb(card, fb->height * fb->pitches[0], &fb->handles[0]);
	must_ioctl(card, DRM_IOCTL_MODE_ADDFB2, fb);
	check(show(card, output, fb->fb_id, 0, 0), "setting the mode");

	return memory;
}

int main(int argc, char **argv)
{
	static struct drm_mode_fb_cmd2 fb;
	static struct output output;
	static unsigned char *memory;
	static int fd, round;

	if (argc != 2)
		errx(2, "usage: clinger DEVICE");

	fd = must_open(argv[1]);
	memory = strstr(argv[1], "dri") ? start_kms(fd, &output, &fb) : must_map(fd, DRAWN_BYTES,
										 0);
	if (check(fork(), "fork"))
		return 0;

	signal(SIGBUS, skip_store);
	for (;; usleep(10000)) {
		if (!sigsetjmp(after_store, 1))
			memset(memory, round++ % 2 * 0xff, DRAWN_BYTES);

		if (fb.fb_id) {
			show(fd, &output, fb.fb_id, 0, 0);
			report_damage(fd, fb.fb_id, NULL, 0);
		} else if (pwrite(fd, &round, sizeof(round), 0) > 0) {
			ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK);
		}
	}
}
