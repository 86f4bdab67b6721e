/* SPDX-License-Identifier: GPL-2.0-only */
/* What the real chip has to hold, and how its eight custom glyphs are shared out */

#ifndef RW1063_VIEW_H
#define RW1063_VIEW_H

#include "rw1063-charset.h"

#define RW1063_MAX_CELLS	80
#define RW1063_GLYPHS		8
#define RW1063_CGRAM_SIZE	(RW1063_GLYPHS * RW1063_GLYPH_ROWS)

/**
 * struct rw1063_modes - the switches
 * @on: D
 * @cursor: C
 * @blink: B
 * @two_lines: N
 * @tall: F
 * @backlight: the backlight is lit
 */
struct rw1063_modes {
	bool on;
	bool cursor;
	bool blink;
	bool two_lines;
	bool tall;
	bool backlight;
};

/**
 * struct rw1063_view - what the real chip, which is never shifted, has to hold
 * @modes: its switches
 * @cells: character codes, row by row
 * @cgram: the custom glyphs
 * @drawn: for each of those, the cell that is drawn in it, or 0 if it is the user's
 * @cursor_address: where the cursor is, if @modes shows one
 */
struct rw1063_view {
	struct rw1063_modes modes;
	u8 cells[RW1063_MAX_CELLS];
	u8 cgram[RW1063_CGRAM_SIZE];
	u16 drawn[RW1063_GLYPHS];
	u8 cursor_address;
};

void rw1063_view_fill(struct rw1063_view *view, const u16 cells[RW1063_MAX_CELLS],
		      const u8 *user_cgram, unsigned long reserved);
void rw1063_view_vacate(struct rw1063_view *view, const struct rw1063_view *next);

#endif
