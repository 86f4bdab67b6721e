/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An HD44780 in memory, as mainline's driver would leave it, and what its glass
 * would show. Programs write to this one; the real chip is only sent the result.
 */

#ifndef RW1063_SCREEN_H
#define RW1063_SCREEN_H

#include <linux/types.h>

#define RW1063_MAX_CELLS	80
#define RW1063_LINE_LENGTH	40
#define RW1063_SECOND_LINE	0x40
#define RW1063_ADDRESSES	0x80
#define RW1063_GLYPHS		8
#define RW1063_GLYPH_ROWS	8
#define RW1063_CGRAM_SIZE	(RW1063_GLYPHS * RW1063_GLYPH_ROWS)

#define RW1063_NOWHERE		(-1)

/**
 * struct rw1063_geometry - the glass
 * @width: cells in a row
 * @height: 1, 2 or 4 rows; the third and fourth continue the chip's two lines
 * @split: the only row is wired as two lines of half the width
 */
struct rw1063_geometry {
	u32 width;
	u32 height;
	bool split;
};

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
 * struct rw1063_screen - the chip in memory
 * @geometry: its glass
 * @modes: its switches
 * @ddram: character codes, by address
 * @cgram: the custom glyphs
 * @address: of the cursor
 * @shift: steps that the display has been shifted to the left
 */
struct rw1063_screen {
	struct rw1063_geometry geometry;
	struct rw1063_modes modes;
	u8 ddram[RW1063_ADDRESSES];
	u8 cgram[RW1063_CGRAM_SIZE];
	u8 address;
	u8 shift;
};

/**
 * struct rw1063_view - what the real chip, which is never shifted, has to hold
 * @modes: its switches
 * @cells: character codes, row by row
 * @cgram: the custom glyphs
 * @cursor_address: where the cursor is, if @modes shows one
 */
struct rw1063_view {
	struct rw1063_modes modes;
	u8 cells[RW1063_MAX_CELLS];
	u8 cgram[RW1063_CGRAM_SIZE];
	u8 cursor_address;
};

int rw1063_cell_address(const struct rw1063_geometry *geometry, bool two_lines, unsigned int cell);

void rw1063_screen_reset(struct rw1063_screen *screen);
void rw1063_screen_clear(struct rw1063_screen *screen);
void rw1063_screen_goto(struct rw1063_screen *screen, unsigned int x, unsigned int y);
void rw1063_screen_step(struct rw1063_screen *screen, bool right);
void rw1063_screen_move(struct rw1063_screen *screen, unsigned long x, bool right);
void rw1063_screen_put(struct rw1063_screen *screen, u8 code);
void rw1063_screen_shift(struct rw1063_screen *screen, bool right);
void rw1063_screen_define(struct rw1063_screen *screen, unsigned int glyph, const char *digits);
void rw1063_screen_view(const struct rw1063_screen *screen, struct rw1063_view *view);

#endif
