// SPDX-License-Identifier: GPL-2.0-only
/* Draws on a display that has no fb device, and blanks it. What it does outlasts it. */

#include "kms.h"

static void draw(int card, const struct output *output)
{
	struct drm_mode_fb_cmd2 fb = {
		.width = output->mode.hdisplay,
		.height = output->mode.vdisplay,
		.pixel_format = DRM_FORMAT_XRGB8888,
		.pitches = { 4 * output->mode.hdisplay },
	};
	size_t size = fb.height * fb.pitches[0];
	struct drm_mode_closefb closing = { };

	must_read_input(create_dumb(card, size, &fb.handles[0]), size);
	must_ioctl(card, DRM_IOCTL_MODE_ADDFB2, &fb);
	check(show(card, output, fb.fb_id, 0, 0), "setting the mode");
	closing.fb_id = fb.fb_id;
	must_ioctl(card, DRM_IOCTL_MODE_CLOSEFB, &closing);
}

static void set_power(int card, const struct output *output, __u64 state)
{
	struct drm_mode_connector_set_property set = {
		.value = state, .connector_id = output->connector,
	};
	struct drm_mode_get_property get;

	do {
		get = (struct drm_mode_get_property){ .prop_id = ++set.prop_id };
		must_ioctl(card, DRM_IOCTL_MODE_GETPROPERTY, &get);
	} while (strcmp(get.name, "DPMS"));

	must_ioctl(card, DRM_IOCTL_MODE_SETPROPERTY, &set);
}

int main(int argc, char **argv)
{
	struct output output;
	int card;

	if (argc != 3)
		errx(2, "usage: cardtool CARD draw|on|off; draw reads an XRGB8888 frame");

	card = must_open(argv[1]);
	output = find_output(card);

	if (!strcmp(argv[2], "draw"))
		draw(card, &output);
	else
		set_power(card, &output,
			  strcmp(argv[2], "on") ? DRM_MODE_DPMS_OFF : DRM_MODE_DPMS_ON);

	return 0;
}
