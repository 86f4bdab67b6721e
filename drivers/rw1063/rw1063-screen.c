// SPDX-License-Identifier: GPL-2.0-only
/* An HD44780 in memory, and what its glass would show */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "rw1063-screen.h"

static unsigned int rw1063_line_length(bool two_lines)
{
	return two_lines ? RW1063_LINE_LENGTH : RW1063_MAX_CELLS;
}

static int rw1063_shown_address(unsigned int width, bool two_lines, unsigned int shift,
				unsigned int cell)
{
	unsigned int row = cell / width, place = row / 2 * width + cell % width + shift;

	if (row % 2 && !two_lines)
		return RW1063_NOWHERE;

	return row % 2 * RW1063_SECOND_LINE + place % rw1063_line_length(two_lines);
}

/* Returns where the real chip keeps a cell, or RW1063_NOWHERE if this mode does not drive it */
int rw1063_cell_address(const struct rw1063_geometry *geometry, bool two_lines, unsigned int cell)
{
	return rw1063_shown_address(geometry->width >> geometry->split, two_lines, 0, cell);
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_cell_address);

/* How far the cursor may go in a row, which can be beyond the glass */
static unsigned int rw1063_row_length(const struct rw1063_screen *screen)
{
	return screen->geometry.height > 2 ? screen->geometry.width : RW1063_LINE_LENGTH;
}

void rw1063_screen_clear(struct rw1063_screen *screen)
{
	memset(screen->ddram, ' ', sizeof(screen->ddram));
	screen->address = 0;
	screen->shift = 0;
}

/* To the state that the charlcd core assumes; the glyphs and the backlight stay */
void rw1063_screen_reset(struct rw1063_screen *screen)
{
	screen->modes = (struct rw1063_modes){
		.on = true,
		.cursor = true,
		.blink = true,
		.two_lines = screen->geometry.height > 1,
		.backlight = screen->modes.backlight,
	};
	rw1063_screen_clear(screen);
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_screen_reset);

void rw1063_screen_goto(struct rw1063_screen *screen, unsigned int x, unsigned int y)
{
	unsigned int length = rw1063_row_length(screen);

	screen->address = (y % 2 * RW1063_SECOND_LINE + y / 2 % 2 * length + min(x, length - 1)) %
			  RW1063_ADDRESSES;
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_screen_goto);

/* The address counter runs from the end of each line to the start of the other */
void rw1063_screen_step(struct rw1063_screen *screen, bool right)
{
	unsigned int other = screen->modes.two_lines ? RW1063_SECOND_LINE : 0;
	unsigned int last = rw1063_line_length(screen->modes.two_lines) - 1;
	unsigned int line = screen->address & other;

	if (screen->address == line + (right ? last : 0))
		screen->address = (line ^ other) + (right ? 0 : last);
	else
		screen->address = (screen->address + (right ? 1U : -1U)) % RW1063_ADDRESSES;
}

/* Moves the cursor from column @x, unless that is at or beyond the end of the row */
void rw1063_screen_move(struct rw1063_screen *screen, unsigned long x, bool right)
{
	if (x < rw1063_row_length(screen) - right)
		rw1063_screen_step(screen, right);
}

void rw1063_screen_put(struct rw1063_screen *screen, u8 code)
{
	screen->ddram[screen->address] = code;
	rw1063_screen_step(screen, true);
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_screen_put);

void rw1063_screen_shift(struct rw1063_screen *screen, bool right)
{
	screen->shift = (screen->shift + (right ? RW1063_MAX_CELLS - 1 : 1)) % RW1063_MAX_CELLS;
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_screen_shift);

/* Two hex digits make a row. As in mainline, a wrong second digit leaves the row open. */
void rw1063_screen_define(struct rw1063_screen *screen, unsigned int glyph, const char *digits)
{
	unsigned int row = 0, bits = 0;

	for (; glyph < RW1063_GLYPHS && row < RW1063_GLYPH_ROWS && digits[0] && digits[1];
	     digits += 2) {
		int low = hex_to_bin(digits[1]);

		bits |= max(hex_to_bin(digits[0]), 0) << 4;
		if (low >= 0) {
			screen->cgram[glyph * RW1063_GLYPH_ROWS + row++] = bits | low;
			bits = 0;
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_screen_define);

void rw1063_screen_view(const struct rw1063_screen *screen, struct rw1063_view *view)
{
	const struct rw1063_geometry *geometry = &screen->geometry;
	bool in_view = false;
	unsigned int cell;

	view->modes = screen->modes;
	view->modes.two_lines |= geometry->split;
	memcpy(view->cgram, screen->cgram, sizeof(view->cgram));

	for (cell = 0; cell < geometry->width * geometry->height; cell++) {
		int address = rw1063_shown_address(geometry->width, screen->modes.two_lines,
						   screen->shift, cell);

		view->cells[cell] = address == RW1063_NOWHERE ? ' ' : screen->ddram[address];
		if (address == screen->address) {
			view->cursor_address = rw1063_cell_address(geometry, view->modes.two_lines,
								   cell);
			in_view = true;
		}
	}

	view->modes.cursor &= in_view;
	view->modes.blink &= in_view;
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_screen_view);
