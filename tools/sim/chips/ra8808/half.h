/* SPDX-License-Identifier: GPL-2.0-only */
/* A controller of 64 by 64 dots: one HD61202, or either half of an RA8808. */

#ifndef LCD_SIM_HALF_H
#define LCD_SIM_HALF_H

#include "../../panel/panel.h"
#include "scroll.h"

#define HALF_COLUMNS	64
#define HALF_PAGES	8
#define HALF_LINES	(HALF_PAGES * BITS_PER_BYTE)

/**
 * struct sim_half - one controller
 * @panel: the module that it is part of
 * @scroll: what that module's halves share
 * @unit: its place there
 * @ram: the dots; bit 0 of a byte is the top one
 * @written: for each page, a mask of the columns written since power-up
 * @page: the X register
 * @column: the Y counter, left to run past the last column so that a wrap shows
 * @start_line: the Z register
 * @output: the output register
 * @page_set: @page has been set since power-up
 * @column_set: likewise for @column
 * @on: the display is on
 * @last_byte: when it last became busy
 */
struct sim_half {
	struct sim_panel *panel;
	struct sim_scroll *scroll;
	unsigned int unit;
	u8 ram[HALF_PAGES][HALF_COLUMNS];
	u64 written[HALF_PAGES];
	u8 page;
	u8 column;
	u8 start_line;
	u8 output;
	bool page_set;
	bool column_set;
	bool on;
	s64 last_byte;
};

void sim_half_lose_power(struct sim_half *half, struct sim_panel *panel, unsigned int unit,
			 struct sim_scroll *scroll);
void sim_half_scramble(struct sim_half *half);
void sim_half_reset(struct sim_half *half);
void sim_half_write(struct sim_half *half, bool data, u8 byte, s64 now);
u8 sim_half_begin_read(const struct sim_half *half, bool data, s64 now);
void sim_half_end_read(struct sim_half *half, bool data, s64 due, s64 now);

static inline bool sim_half_dot(const struct sim_half *half, unsigned int column, unsigned int row)
{
	unsigned int line = (half->start_line + row) % HALF_LINES;

	return half->on && half->ram[line / BITS_PER_BYTE][column] & BIT(line % BITS_PER_BYTE);
}

#endif
