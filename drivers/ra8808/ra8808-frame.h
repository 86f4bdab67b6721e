/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef RA8808_FRAME_H
#define RA8808_FRAME_H

#include <linux/bits.h>
#include <linux/types.h>

/* A half is one KS0108, or one of the two like it inside an RA8808 */
#define RA8808_HALF_WIDTH	64
#define RA8808_HALVES_PER_CHIP	2
#define RA8808_MAX_HALVES	4
#define RA8808_MAX_WIDTH	(RA8808_MAX_HALVES * RA8808_HALF_WIDTH)
#define RA8808_PAGES		8

/* Multiplies a byte into each of a word's eight */
#define RA8808_LANES		0x0101010101010101ULL

/**
 * struct ra8808_frame - the contents of the display RAM
 * @columns: left to right; bit n is the dot in row n, so byte n is page n
 */
struct ra8808_frame {
	u64 columns[RA8808_MAX_WIDTH];
};

static inline u8 ra8808_page_byte(u64 column, unsigned int page)
{
	return column >> (page * BITS_PER_BYTE);
}

#endif
