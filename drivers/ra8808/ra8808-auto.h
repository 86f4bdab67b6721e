/* SPDX-License-Identifier: GPL-2.0-only */
/* mono=auto: parts the levels of a picture so that what is drawn in it can be read */

#ifndef RA8808_AUTO_H
#define RA8808_AUTO_H

#include "ra8808-frame.h"

#define RA8808_MAX_PIXELS	(RA8808_MAX_WIDTH * RA8808_PAGES * BITS_PER_BYTE)
/* Of the smallest font, 4x6 */
#define RA8808_MAX_CELLS	(RA8808_MAX_PIXELS / (4 * 6))

/**
 * struct ra8808_greys - a picture with a byte for each pixel
 * @width: a multiple of 8, and the pitch
 * @height: in pixels
 * @levels: the pixels, and room to read a word from the last of them
 */
struct ra8808_greys {
	unsigned int width;
	unsigned int height;
	u8 levels[RA8808_MAX_PIXELS + sizeof(u64)];
};

/**
 * struct ra8808_split - which levels are bright
 * @cut: the least bright level, from 1
 * @negative: those below @cut are bright instead
 */
struct ra8808_split {
	u8 cut;
	bool negative;
};

/**
 * struct ra8808_cell - the levels in one character's place
 * @paper: the background
 * @ink: the other, or @paper in a blank cell
 */
struct ra8808_cell {
	u8 paper;
	u8 ink;
};

/**
 * struct ra8808_auto - what the mode remembers, and its working space
 * @split: that of the last picture, with a cut of 0 if there was none
 * @last: the last picture's levels
 * @sums: for each level, its pixels in the high half, and the sum of their
 *	neighbours' levels in the low half
 * @below: for each cut, the pixels below it
 * @contrast: for each cut, the sum of the steps between neighbours that it parts
 * @votes: for each level, the cells in which it is paper less those in which it is ink
 * @cells: if the picture is text, its cells in reading order
 */
struct ra8808_auto {
	struct ra8808_split split;
	u8 last[RA8808_MAX_PIXELS];
	u64 sums[256];
	u32 below[256];
	u32 contrast[256];
	s16 votes[256];
	struct ra8808_cell cells[RA8808_MAX_CELLS];
};

struct ra8808_split ra8808_auto_split(struct ra8808_auto *state, struct ra8808_greys *greys);

#endif
