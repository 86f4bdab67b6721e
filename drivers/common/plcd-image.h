/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_IMAGE_H
#define PLCD_IMAGE_H

#include <linux/types.h>

/**
 * struct plcd_image - the visible part of a framebuffer
 * @pixels: start of the first visible row, at any alignment
 * @format: a DRM format
 * @pitch: bytes from one row to the next
 * @left: pixels to skip in each row, which need not be whole bytes
 */
struct plcd_image {
	const u8 *pixels;
	u32 format;
	unsigned int pitch;
	unsigned int left;
};

#endif
