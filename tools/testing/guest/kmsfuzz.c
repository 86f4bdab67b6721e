// SPDX-License-Identifier: GPL-2.0-only
/* Shows random framebuffers with random damage, and prints how many were shown and refused */

#include "kms.h"

/* A whole number of pages of any size, so that a framebuffer can end at the mapping's last byte */
#define BUFFER_SIZE	(128 << 10)

static const struct {
	__u32 fourcc;
	__u32 bits;
} formats[] = {
	{ DRM_FORMAT_XRGB8888, 32 }, { DRM_FORMAT_RGB565, 16 }, { DRM_FORMAT_R8, 8 },
	{ DRM_FORMAT_R1, 1 }, { DRM_FORMAT_C8, 8 }, { DRM_FORMAT_C4, 4 },
};

/* Mostly a little above @base, sometimes below it, and now and then anything */
static __u32 near(__u32 base)
{
	return rand() % 24 ? base + rand() % 12 - !(rand() % 8) : (__u32)rand() << rand() % 2;
}

static struct drm_mode_fb_cmd2 random_layout(const struct output *output, __u32 handle)
{
	unsigned int kind = rand() % ARRAY_SIZE(formats);
	struct drm_mode_fb_cmd2 fb = {
		.width = near(output->mode.hdisplay),
		.height = near(output->mode.vdisplay),
		.pixel_format = formats[kind].fourcc,
		.handles = { handle },
	};
	__u32 row = (fb.width * formats[kind].bits + 7) / 8;

	fb.pitches[0] = near(row);
	fb.offsets[0] = rand() % 2 ? near(0) : BUFFER_SIZE - (fb.height - 1) * fb.pitches[0] - row;

	return fb;
}

static void damage_at_random(int card, const struct drm_mode_fb_cmd2 *fb)
{
	struct drm_clip_rect clips[3];
	unsigned int i;

	for (i = 0; i < 3; i++)
		clips[i] = (struct drm_clip_rect){
			near(rand() % fb->width), near(rand() % fb->height) - 6,
			near(rand() % fb->width), near(rand() % fb->height),
		};
	report_damage(card, fb->fb_id, clips, rand() % 4);
}

int main(int argc, char **argv)
{
	int card, rounds, round, shown = 0;
	struct output output;
	unsigned char *memory;
	__u32 handle;

	if (argc != 4)
		errx(2, "usage: kmsfuzz CARD SEED ROUNDS");

	card = must_open(argv[1]);
	srand(atoi(argv[2]));
	rounds = atoi(argv[3]);
	output = find_output(card);
	memory = create_dumb(card, BUFFER_SIZE, &handle);
	for (round = 0; round < BUFFER_SIZE; round++)
		memory[round] = round % 61 ? 0 : rand();

	for (round = 0; round < rounds; round++) {
		struct drm_mode_fb_cmd2 fb = random_layout(&output, handle);
		int last = rand() % 2;

		if (ioctl(card, DRM_IOCTL_MODE_ADDFB2, &fb) ||
		    show(card, &output, fb.fb_id,
			 last ? fb.width - output.mode.hdisplay : near(0) / 4,
			 last ? fb.height - output.mode.vdisplay : near(0) / 4))
			continue;

		damage_at_random(card, &fb);
		shown++;
	}

	printf("%d %d\n", shown, rounds - shown);

	return 0;
}
