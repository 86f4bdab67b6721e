/* SPDX-License-Identifier: GPL-2.0-only */
/* Which bytes to send */

#ifndef RA8808_PLAN_H
#define RA8808_PLAN_H

#include "ra8808-frame.h"

/**
 * struct ra8808_run - neighbouring bytes in one page of one half
 * @page: the page
 * @column: of the first byte, within the half
 * @length: number of @bytes; a run never passes the half's last column
 * @bytes: the new contents
 */
struct ra8808_run {
	unsigned int page;
	unsigned int column;
	unsigned int length;
	u8 bytes[RA8808_HALF_WIDTH];
};

bool ra8808_plan_next(struct ra8808_run *run, const u64 *wanted, const u64 *shadow);

#endif
