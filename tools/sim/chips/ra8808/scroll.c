// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rows that are drawn before the start line moves show at the wrong edge until it
 * does. If it moves first, old rows show at the wrong edge until they are drawn over.
 */

#include <linux/minmax.h>
#include <linux/time64.h>

#include "scroll.h"

#define START_LINES	64

/* Longer than a byte on any bus, and shorter than a frame of the glass */
#define PAUSE_NS	(5 * NSEC_PER_MSEC)

void sim_scroll_byte(struct sim_scroll *scroll, s64 now)
{
	if (now - scroll->last_byte > PAUSE_NS)
		*scroll = (struct sim_scroll) { };
	scroll->last_byte = now;
}

void sim_scroll_draw(struct sim_scroll *scroll, unsigned int unit, s64 now)
{
	typeof(*scroll->halves) *half = &scroll->halves[unit];

	if (!half->drawn_at)
		half->drawn_at = now;
	if (half->moved_at)
		scroll->misplaced_ns = max(scroll->misplaced_ns, now - half->moved_at);
}

void sim_scroll_move(struct sim_scroll *scroll, unsigned int unit, unsigned int units, int rows,
		     s64 now)
{
	typeof(*scroll->halves) *half = &scroll->halves[unit];
	bool together = true;

	if (half->drawn_at)
		scroll->misplaced_ns = max(scroll->misplaced_ns, now - half->drawn_at);
	half->drawn_at = 0;
	half->moved_at = now;
	half->moved = (half->moved + START_LINES + rows) % START_LINES;

	for (unsigned int other = 0; other < units; other++)
		together &= scroll->halves[other].moved == half->moved;

	if (!scroll->parted_at)
		scroll->parted_at = now;
	scroll->apart_ns = max(scroll->apart_ns, now - scroll->parted_at);
	if (together)
		scroll->parted_at = 0;
}
