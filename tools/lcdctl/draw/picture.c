// SPDX-License-Identifier: GPL-2.0-only
/* Pictures in memory */

#include <sys/param.h>

#include "picture.h"

/* Returns a black picture */
struct picture new_picture(unsigned int width, unsigned int height)
{
	return (struct picture){ width, height, zeros(width * height, sizeof(unsigned int)) };
}

void fill(struct picture *picture, unsigned int left, unsigned int top, unsigned int width,
	  unsigned int height, unsigned int rgb)
{
	unsigned int x, y;

	for (y = top; y < MIN(top + height, picture->height); y++)
		for (x = left; x < MIN(left + width, picture->width); x++)
			picture->pixels[y * picture->width + x] = rgb;
}

void invert_picture(struct picture *picture)
{
	unsigned int i;

	for (i = 0; i < picture->width * picture->height; i++)
		picture->pixels[i] ^= WHITE;
}
