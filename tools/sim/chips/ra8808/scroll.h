/* SPDX-License-Identifier: GPL-2.0-only */
/* How long a scroll by the start line leaves rows in the wrong place. */

#ifndef LCD_SIM_SCROLL_H
#define LCD_SIM_SCROLL_H

#include <linux/types.h>

#define SCROLL_MAX_HALVES	4

/**
 * struct sim_scroll - the latest update, which is traffic without a long pause
 * @last_byte: when any half last took a byte
 * @halves: since the update began
 * @halves.moved: rows that its start line has moved by
 * @halves.moved_at: when it last moved, or 0
 * @halves.drawn_at: when visible dots first changed after that, or 0
 * @parted_at: since when the halves have moved by different amounts, or 0
 * @misplaced_ns: the longest time between a move and a visible change next to it
 * @apart_ns: the longest that one half took to follow another
 */
struct sim_scroll {
	s64 last_byte;
	struct {
		u8 moved;
		s64 moved_at;
		s64 drawn_at;
	} halves[SCROLL_MAX_HALVES];
	s64 parted_at;
	s64 misplaced_ns;
	s64 apart_ns;
};

void sim_scroll_byte(struct sim_scroll *scroll, s64 now);
void sim_scroll_draw(struct sim_scroll *scroll, unsigned int unit, s64 now);
void sim_scroll_move(struct sim_scroll *scroll, unsigned int unit, unsigned int units, int rows,
		     s64 now);

#endif
