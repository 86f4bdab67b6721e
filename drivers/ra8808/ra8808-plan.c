// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plan takes the pages in turn, from the one that the chip holds, and each
 * from left to right. No other plan in that order is cheaper.
 *
 * A scroll goes in steps, each with the pages that it brings into view. In one
 * jump, many rows would show at the wrong edge until all had been sent.
 */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ra8808-plan.h"

#define RA8808_LINES	(RA8808_PAGES * BITS_PER_BYTE)
#define RA8808_STEP	BITS_PER_BYTE

/* The first column of @columns, and how many follow it without a gap */
static unsigned int ra8808_first_run(u64 columns, unsigned int *first)
{
	*first = __ffs64(columns);

	return columns == U64_MAX ? RA8808_HALF_WIDTH : __ffs64(~(columns >> *first));
}

static unsigned int ra8808_first_page(const struct ra8808_half *half)
{
	return half->page == RA8808_UNKNOWN ? 0 : half->page;
}

/* The RAM bits that must flip to show a column from this start line */
static u64 ra8808_flips(u64 held, u64 wanted, unsigned int start_line, u64 rows)
{
	return (held ^ rol64(wanted, start_line)) & rol64(rows, start_line);
}

static unsigned int ra8808_count_pages(u64 flips)
{
	u64 lanes = ((flips & 0x7f * RA8808_LANES) + 0x7f * RA8808_LANES) | flips;

	return (lanes >> 7 & RA8808_LANES) * RA8808_LANES >> 56;
}

/*
 * The start line that leaves the fewest bytes to change. Those on a page's edge
 * come first and so win a tie, as they keep later text within one page.
 */
static unsigned int ra8808_find_start_line(const struct ra8808_half *half, const u64 *wanted,
					   u64 rows, unsigned int to_beat)
{
	unsigned int best = half->start_line;
	unsigned int i, x, count;

	for (i = 0; i < RA8808_LINES && to_beat; i++) {
		unsigned int line = i % RA8808_PAGES * BITS_PER_BYTE + i / RA8808_PAGES;

		for (count = 0, x = 0; x < RA8808_HALF_WIDTH && count < to_beat; x++)
			count += ra8808_count_pages(ra8808_flips(half->columns[x], wanted[x], line,
								 rows));
		if (count < to_beat) {
			to_beat = count;
			best = line;
		}
	}

	return best;
}

/* Adds the gaps that are cheaper to write than to address, and the cost of the result */
static void ra8808_join_runs(struct ra8808_plan *plan, const struct ra8808_half *half,
			     unsigned int framing)
{
	unsigned int at = half->column;
	bool writing = false;
	unsigned int i;

	for (i = 0; i < RA8808_PAGES; i++) {
		unsigned int page = (ra8808_first_page(half) + i) % RA8808_PAGES;
		bool set_page = page != half->page;
		u64 left = plan->send[page];

		while (left) {
			unsigned int first, length = ra8808_first_run(left, &first);
			unsigned int by_address = 2 * framing + set_page + (first != at);
			unsigned int by_writing = first - at + (writing ? 0 : framing);

			if (!set_page && first >= at && by_writing < by_address) {
				plan->send[page] |= GENMASK_ULL(first, at);
				plan->cost += by_writing + length;
			} else {
				plan->cost += by_address + length;
			}

			at = first + length;
			left &= ~GENMASK_ULL(at - 1, 0);
			set_page = false;
			writing = true;
		}
	}
}

/* Returns how many bytes differ */
static unsigned int ra8808_plan_from(struct ra8808_plan *plan, const struct ra8808_half *half,
				     const u64 *wanted, const struct ra8808_rules *rules,
				     unsigned int start_line)
{
	u64 rows = GENMASK_ULL(rules->rows - 1, 0);
	unsigned int x, page, count = 0;

	*plan = (struct ra8808_plan){ .start_line = start_line };
	if (half->stale || start_line != half->start_line)
		plan->cost = rules->framing + 1;

	for (x = 0; x < RA8808_HALF_WIDTH; x++) {
		u64 flips = half->stale ? U64_MAX :
			    ra8808_flips(half->columns[x], wanted[x], start_line, rows);

		count += ra8808_count_pages(flips);
		for (page = 0; flips; page++, flips >>= BITS_PER_BYTE)
			plan->send[page] |= (u64)!!(u8)flips << x;
	}

	ra8808_join_runs(plan, half, rules->framing);

	return count;
}

/*
 * The start line goes round, so up by n is also down by 64 - n. The picture has
 * gone the way in which the rows that stay on the glass need the fewest changes.
 */
static int ra8808_find_travel(const struct ra8808_half *half, const u64 *wanted, int rows,
			      unsigned int line)
{
	int up = (line - half->start_line) % RA8808_LINES, down = RA8808_LINES - up;
	unsigned int x, changes_up = 0, changes_down = 0;

	if (down >= rows)
		return up;
	if (up >= rows)
		return -down;

	for (x = 0; x < RA8808_HALF_WIDTH; x++) {
		u64 flips = ror64(half->columns[x], line) ^ wanted[x];

		changes_up += hweight64(flips & GENMASK_ULL(rows - up - 1, 0));
		changes_down += hweight64(flips & GENMASK_ULL(rows - 1, down));
	}

	/* For each row that stays; a tie goes to the shorter way */
	changes_up *= rows - down;
	changes_down *= rows - up;
	if (changes_up == changes_down)
		return up <= down ? up : -down;

	return changes_up < changes_down ? up : -down;
}

/**
 * ra8808_plan() - choose what to send to one half
 * @plan: receives the choice
 * @half: what the half holds; its columns become what they will be
 * @wanted: the half's columns as the glass should show them
 * @rules: the glass and the bus
 */
void ra8808_plan(struct ra8808_plan *plan, struct ra8808_half *half, const u64 *wanted,
		 const struct ra8808_rules *rules)
{
	unsigned int differing = ra8808_plan_from(plan, half, wanted, rules, half->start_line);
	u64 rows = GENMASK_ULL(rules->rows - 1, 0);
	struct ra8808_plan scrolled;
	unsigned int line, steps, x;

	if (rules->scroll && !half->stale) {
		line = ra8808_find_start_line(half, wanted, rows, differing);
		if (line != half->start_line) {
			ra8808_plan_from(&scrolled, half, wanted, rules, line);
			scrolled.travel = ra8808_find_travel(half, wanted, rules->rows, line);
			steps = DIV_ROUND_UP(abs(scrolled.travel), RA8808_STEP);
			if (scrolled.cost + (steps - 1) * (rules->framing + 1) < plan->cost)
				*plan = scrolled;
		}
	}

	for (x = 0; x < RA8808_HALF_WIDTH; x++)
		half->columns[x] ^= ra8808_flips(half->columns[x], wanted[x], plan->start_line,
						 rows);
}
EXPORT_SYMBOL_IF_KUNIT(ra8808_plan);

/**
 * ra8808_plan_step() - take the next step of a scroll out of a plan
 * @plan: holds back all pages but those that the step brings into view
 * @half: its start line becomes that of the step
 * @rows: of the glass
 *
 * Return: false, with no page held back, when the picture has arrived.
 */
bool ra8808_plan_step(struct ra8808_plan *plan, struct ra8808_half *half, unsigned int rows)
{
	int step = clamp(plan->travel, -RA8808_STEP, RA8808_STEP);
	unsigned int first = half->start_line + (step > 0 ? rows : RA8808_LINES + step);
	unsigned int last = first + abs(step) - 1;

	plan->held = 0;
	if (!step)
		return false;

	plan->held = U8_MAX & ~BIT(first / BITS_PER_BYTE % RA8808_PAGES) &
		     ~BIT(last / BITS_PER_BYTE % RA8808_PAGES);
	plan->travel -= step;
	half->start_line = (half->start_line + RA8808_LINES + step) % RA8808_LINES;

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(ra8808_plan_step);

/**
 * ra8808_plan_next() - take the next run out of a plan
 * @plan: the plan
 * @half: has the run's bytes; its address becomes what it will be after them
 * @run: receives the run
 *
 * Return: false when there is none, other than in pages that are held back.
 */
bool ra8808_plan_next(struct ra8808_plan *plan, struct ra8808_half *half, struct ra8808_run *run)
{
	unsigned int i, end;

	for (i = 0; i < RA8808_PAGES; i++) {
		run->page = (ra8808_first_page(half) + i) % RA8808_PAGES;
		if (!plan->send[run->page] || plan->held & BIT(run->page))
			continue;

		run->length = ra8808_first_run(plan->send[run->page], &run->column);
		run->set_page = run->page != half->page;
		run->set_column = run->column != half->column;

		end = run->column + run->length;
		plan->send[run->page] &= ~GENMASK_ULL(end - 1, 0);
		half->page = run->page;
		/* No datasheet says that the counter wraps */
		half->column = end < RA8808_HALF_WIDTH ? end : RA8808_UNKNOWN;

		return true;
	}

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(ra8808_plan_next);
