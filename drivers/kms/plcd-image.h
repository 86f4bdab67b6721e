/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_IMAGE_H
#define PLCD_IMAGE_H

#include <linux/types.h>

/* Of a colour map, and of the gamma LUT */
#define PLCD_COLORS	256

/**
 * struct plcd_image - the visible part of a framebuffer
 * @pixels: start of the first visible row, at any alignment
 * @format: a DRM format
 * @pitch: bytes from one row to the next
 * @left: pixels to skip in each row, which need not be whole bytes
 * @colors: for an indexed format, 0xRRGGBB for each of PLCD_COLORS; else NULL
 */
struct plcd_image {
	const u8 *pixels;
	u32 format;
	unsigned int pitch;
	unsigned int left;
	const u32 *colors;
};

/* From the 16-bit channels of both interfaces, and back for the channel at bit @shift */
static inline u32 plcd_rgb(u16 red, u16 green, u16 blue)
{
	return (red >> 8) << 16 | (green >> 8) << 8 | blue >> 8;
}

static inline u16 plcd_channel(u32 rgb, unsigned int shift)
{
	return (u8)(rgb >> shift) * 0x101;
}

#endif
