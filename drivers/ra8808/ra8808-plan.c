// SPDX-License-Identifier: GPL-2.0-only
/* Which bytes to send */

#include <kunit/visibility.h>
#include <linux/export.h>

#include "ra8808-plan.h"

/**
 * ra8808_plan_next() - find the next run of bytes that differ in one half
 * @run: the previous run, or zeroes for the first; receives the next
 * @wanted: the half's columns as they should be
 * @shadow: the half's columns as they are
 *
 * Return: false when there are no more.
 */
bool ra8808_plan_next(struct ra8808_run *run, const u64 *wanted, const u64 *shadow)
{
	unsigned int x = run->column + run->length;

	run->length = 0;

	for (; run->page < RA8808_PAGES; run->page++, x = 0) {
		for (; x < RA8808_HALF_WIDTH; x++) {
			if (ra8808_page_byte(wanted[x] ^ shadow[x], run->page))
				run->bytes[run->length++] = ra8808_page_byte(wanted[x], run->page);
			else if (run->length)
				break;
		}

		if (run->length) {
			run->column = x - run->length;
			return true;
		}
	}

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(ra8808_plan_next);
