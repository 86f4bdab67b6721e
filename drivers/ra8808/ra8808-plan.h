/* SPDX-License-Identifier: GPL-2.0-only */
/* The cheapest way from what a half holds to what it should show */

#ifndef RA8808_PLAN_H
#define RA8808_PLAN_H

#include <linux/limits.h>

#include "ra8808-frame.h"

#define RA8808_UNKNOWN	U8_MAX

/**
 * struct ra8808_half - what one half holds
 * @columns: its RAM. Row n of the glass shows bit (n + @start_line) % 64.
 * @start_line: the RAM row at the top of the glass
 * @page: its X address, or RA8808_UNKNOWN
 * @column: its Y address, or RA8808_UNKNOWN
 * @stale: the RAM may hold anything, so all of it must be written
 */
struct ra8808_half {
	u64 columns[RA8808_HALF_WIDTH];
	u8 start_line;
	u8 page;
	u8 column;
	bool stale;
};

/**
 * struct ra8808_rules - what a plan may do, and what it costs
 * @rows: of the glass; the RAM's other rows may hold anything
 * @framing: bytes that the bus adds to each message, which is any number of
 *	instructions or of data bytes
 * @scroll: the start line may change
 */
struct ra8808_rules {
	unsigned int rows;
	unsigned int framing;
	bool scroll;
};

/**
 * struct ra8808_plan - what to send to one half
 * @send: for each page, bit n is set if column n is to be written
 * @start_line: to end with
 * @cost: bytes on the wire, if the start line moves in one step
 * @travel: rows that the picture moves up by; negative is down
 * @held: bit n keeps page n back for a later step
 */
struct ra8808_plan {
	u64 send[RA8808_PAGES];
	u8 start_line;
	unsigned int cost;
	int travel;
	u8 held;
};

/**
 * struct ra8808_run - neighbouring bytes in one page
 * @page: the page
 * @column: of the first byte
 * @length: number of bytes; a run never passes the last column
 * @set_page: the chip holds another page
 * @set_column: the chip holds another column
 */
struct ra8808_run {
	unsigned int page;
	unsigned int column;
	unsigned int length;
	bool set_page;
	bool set_column;
};

void ra8808_plan(struct ra8808_plan *plan, struct ra8808_half *half, const u64 *wanted,
		 const struct ra8808_rules *rules);
bool ra8808_plan_step(struct ra8808_plan *plan, struct ra8808_half *half, unsigned int rows);
bool ra8808_plan_next(struct ra8808_plan *plan, struct ra8808_half *half, struct ra8808_run *run);

#endif
