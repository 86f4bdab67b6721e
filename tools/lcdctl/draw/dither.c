// SPDX-License-Identifier: GPL-2.0-only
/* Reduces a picture to the colours of a palette */

#include <sys/param.h>

#include "picture.h"

/* Bounds the diffused error, which would grow for ever where the palette lacks a colour */
#define LEAST_LEVEL	(-255)
#define MOST_LEVEL	510

/* With the weights of ITU-R BT.601 */
void make_grey(struct picture *picture)
{
	unsigned int *pixel = picture->pixels, *end = pixel + picture->width * picture->height;

	for (; pixel < end; pixel++)
		*pixel = (299 * channel_of(*pixel, 0) + 587 * channel_of(*pixel, 1) +
			  114 * channel_of(*pixel, 2) + 500) / 1000 * 0x010101;
}

/* Floyd and Steinberg's method. Errors are in sixteenths, with a margin on three sides. */
void dither(struct picture *picture, const struct palette *palette)
{
	unsigned int x, y, channel, pitch = picture->width + 2, *pixel = picture->pixels;
	int (*errors)[3] = zeros(pitch * (picture->height + 1), sizeof(*errors));

	for (y = 0; y < picture->height; y++) {
		/* The last row, which may be the only one, has none below it to take a share */
		int rightwards = y + 1 < picture->height ? 7 : 16;

		for (x = 0; x < picture->width; x++, pixel++) {
			unsigned int here = y * pitch + x + 1;
			int wanted[3];

			for (channel = 0; channel < 3; channel++) {
				int level = channel_of(*pixel, channel);

				level += errors[here][channel] / 16;
				wanted[channel] = MIN(MAX(level, LEAST_LEVEL), MOST_LEVEL);
			}

			*pixel = palette->colours[nearest_to_levels(palette, wanted)];

			for (channel = 0; channel < 3; channel++) {
				int rest = wanted[channel] - channel_of(*pixel, channel);

				errors[here + 1][channel] += rightwards * rest;
				errors[here + pitch - 1][channel] += 3 * rest;
				errors[here + pitch][channel] += 5 * rest;
				errors[here + pitch + 1][channel] += rest;
			}
		}
	}
}
