// SPDX-License-Identifier: GPL-2.0-only
/* Plans, played on a model of one half that counts their bytes for itself */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include "../drivers/ra8808/ra8808-plan.h"

/* The brute-force search tries every set of bytes in a corner of this size */
#define SMALL_PAGES	2
#define SMALL_COLUMNS	7

struct fixture {
	struct ra8808_rules rules;
	struct ra8808_half half;	/* what the planner believes */
	struct ra8808_half chip;	/* what its bytes have done */
	u64 wanted[RA8808_HALF_WIDTH];
	struct rnd_state random;
};

struct wire {
	unsigned int framing, bytes;
	int rs;
};

static u32 below(struct fixture *f, u32 limit)
{
	return prandom_u32_state(&f->random) % limit;
}

static void count_byte(struct wire *wire, int rs)
{
	wire->bytes += 1 + (rs != wire->rs ? wire->framing : 0);
	wire->rs = rs;
}

static void play_run(struct kunit *test, struct wire *wire, const struct ra8808_run *run)
{
	struct fixture *f = test->priv;
	unsigned int i;

	if (run->set_page) {
		f->chip.page = run->page;
		count_byte(wire, 0);
	}
	if (run->set_column) {
		f->chip.column = run->column;
		count_byte(wire, 0);
	}
	KUNIT_ASSERT_LT(test, f->chip.page, RA8808_PAGES);
	KUNIT_ASSERT_LE(test, f->chip.column + run->length, RA8808_HALF_WIDTH);

	for (i = 0; i < run->length; i++) {
		u64 byte = ra8808_page_byte(f->half.columns[run->column + i], run->page);
		u64 *column = &f->chip.columns[f->chip.column++];

		*column = (*column & ~(0xffULL << 8 * f->chip.page)) | byte << 8 * f->chip.page;
		count_byte(wire, 1);
	}
}

/* Plans and sends the wanted frame, checks the glass, and returns the bytes on the wire */
static unsigned int play(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct wire wire = { f->rules.framing, 0, -1 };
	u64 rows = GENMASK_ULL(f->rules.rows - 1, 0), wrong = 0;
	struct ra8808_plan plan;
	struct ra8808_run run;
	unsigned int x;

	ra8808_plan(&plan, &f->half, f->wanted, &f->rules);
	while (ra8808_plan_next(&plan, &f->half, &run))
		play_run(test, &wire, &run);
	if (f->half.stale || plan.start_line != f->half.start_line) {
		f->chip.start_line = plan.start_line;
		count_byte(&wire, 0);
	}
	f->half.start_line = plan.start_line;
	f->half.stale = false;

	for (x = 0; x < RA8808_HALF_WIDTH; x++)
		wrong |= (ror64(f->chip.columns[x], f->chip.start_line) ^ f->wanted[x]) & rows;
	KUNIT_ASSERT_EQ(test, wrong, 0);
	KUNIT_ASSERT_EQ(test, plan.cost, wire.bytes);

	return wire.bytes;
}

static void start(struct kunit *test, unsigned int rows, unsigned int framing, bool scroll)
{
	struct fixture *f = test->priv;

	f->rules = (struct ra8808_rules){ rows, framing, scroll };
	f->half = (struct ra8808_half){
		.page = RA8808_UNKNOWN, .column = RA8808_UNKNOWN, .stale = true,
	};
	f->chip = f->half;
	f->chip.start_line = below(f, 64);
	prandom_bytes_state(&f->random, f->chip.columns, sizeof(f->chip.columns));
	memset(f->wanted, 0, sizeof(f->wanted));
	play(test);
}

static void gaps_and_held_addresses(struct kunit *test)
{
	static const struct {
		const char *name;
		u64 columns;
		unsigned int page, cost[2];
	} steps[] = {
		{ "one byte", BIT(4), 2, { 3, 5 } },
		{ "the next byte needs no address", BIT(5), 2, { 1, 2 } },
		{ "the same page needs only a column", BIT(20), 2, { 2, 4 } },
		{ "the same column needs only a page", BIT(21), 5, { 2, 4 } },
		{ "one past the held column", BIT(23), 5, { 2, 3 } },
		{ "a gap of two", BIT(0) | BIT(3), 0, { 5, 8 } },
		{ "a gap of nine", BIT(10) | BIT(20), 1, { 5, 9 } },
		{ "the last column", BIT_ULL(63), 1, { 2, 4 } },
		{ "the counter is not trusted to wrap", BIT(0), 1, { 2, 4 } },
		{ "nothing", 0, 0, { 0, 0 } },
	};
	struct fixture *f = test->priv;
	unsigned int framing, i, x;

	for (framing = 0; framing < 2; framing++) {
		start(test, 64, framing, false);
		for (i = 0; i < ARRAY_SIZE(steps); i++) {
			for (x = 0; x < RA8808_HALF_WIDTH; x++)
				f->wanted[x] ^= (steps[i].columns >> x & 1) << 8 * steps[i].page;
			KUNIT_EXPECT_EQ_MSG(test, play(test), steps[i].cost[framing],
					    "%s, framing %u",
					    steps[i].name, framing);
		}
	}
}

static void scroll_wanted(struct fixture *f, int up)
{
	unsigned int x;

	for (x = 0; x < RA8808_HALF_WIDTH; x++) {
		f->wanted[x] &= GENMASK_ULL(f->rules.rows - 1, 0);
		f->wanted[x] = up < 0 ? f->wanted[x] << -up : f->wanted[x] >> up;
	}
}

static void any_frame_costs_no_more_than_a_redraw(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int round, changes;

	for (round = 0; round < 480; round++) {
		if (!(round % 40))
			start(test, round % 80 ? 48 : 64, round / 80 % 3, round < 400);

		if (!below(f, 3))
			scroll_wanted(f, (int)below(f, 81) - 40);
		for (changes = below(f, 2 << below(f, 11)); changes; changes--)
			((u8 *)f->wanted)[below(f, sizeof(f->wanted))] = below(f, 256);

		KUNIT_ASSERT_LE(test, play(test),
				RA8808_PAGES * (2 * f->rules.framing + 2 + RA8808_HALF_WIDTH));
		KUNIT_ASSERT_EQ(test, play(test), 0);
	}
}

static void scrolling_sends_only_the_new_rows(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int rows;
	int up;

	for (rows = 48; rows <= 64; rows += 16) {
		start(test, rows, 1, true);
		for (up = -32; up <= 32; up++) {
			/* The new rows can start anywhere in a page */
			unsigned int pages = up ? DIV_ROUND_UP(abs(up) + 7, 8) : 0;

			prandom_bytes_state(&f->random, f->wanted, sizeof(f->wanted));
			play(test);
			scroll_wanted(f, up);
			KUNIT_ASSERT_LE_MSG(test, play(test), pages * (4 + RA8808_HALF_WIDTH) + 2,
					    "%u rows, up by %d", rows, up);
		}
	}
}

static void each_step_of_a_scroll_shows_the_picture_in_one_piece(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct wire wire = { };
	struct ra8808_plan plan;
	struct ra8808_run run;
	unsigned int rows, x;
	int up;

	for (rows = 48; rows <= 64; rows += 16) {
		start(test, rows, 1, true);
		for (up = 16 - (int)rows; up <= (int)rows - 16; up++) {
			prandom_bytes_state(&f->random, f->wanted, sizeof(f->wanted));
			play(test);
			scroll_wanted(f, up);
			ra8808_plan(&plan, &f->half, f->wanted, &f->rules);
			KUNIT_ASSERT_EQ(test, plan.travel, up);

			while (ra8808_plan_step(&plan, &f->half, rows)) {
				/* The rows of the glass that the last picture has too */
				int top = max(plan.travel, 0), end = rows + min(plan.travel, 0);
				u64 wrong = 0;

				while (ra8808_plan_next(&plan, &f->half, &run))
					play_run(test, &wire, &run);
				for (x = 0; x < RA8808_HALF_WIDTH; x++)
					wrong |= ror64(f->chip.columns[x], f->half.start_line) ^
						 rol64(f->wanted[x], plan.travel & 63);
				KUNIT_ASSERT_EQ(test, wrong & GENMASK_ULL(end - 1, top), 0);
			}

			KUNIT_ASSERT_EQ(test, f->half.start_line, plan.start_line);
			KUNIT_ASSERT_FALSE(test, ra8808_plan_next(&plan, &f->half, &run));
			f->chip.start_line = plan.start_line;
		}
	}
}

static void the_start_line_moves_only_when_that_is_cheaper(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct ra8808_half *copy = kunit_kzalloc(test, sizeof(*copy), GFP_KERNEL);
	struct ra8808_rules fixed = { 64, 1, false };
	unsigned int round, cost, moves = 0;
	struct ra8808_plan staying;

	KUNIT_ASSERT_NOT_NULL(test, copy);
	start(test, 64, 1, true);

	for (round = 0; round < 300; round++) {
		scroll_wanted(f, below(f, 2) * below(f, 40));
		f->wanted[below(f, RA8808_HALF_WIDTH)] ^= BIT_ULL(below(f, 64));

		*copy = f->half;
		ra8808_plan(&staying, copy, f->wanted, &fixed);
		cost = play(test);
		if (f->half.start_line == staying.start_line)
			KUNIT_ASSERT_EQ(test, cost, staying.cost);
		else
			KUNIT_ASSERT_LT(test, cost, staying.cost);
		moves += f->half.start_line != staying.start_line;
	}

	KUNIT_EXPECT_GT(test, moves, 20);
}

/* Of sending exactly these bytes of the corner, from the held page on */
static unsigned int cost_of_set(const struct fixture *f, unsigned int set)
{
	unsigned int page = f->half.page, column = f->half.column;
	struct wire wire = { f->rules.framing, 0, -1 };
	unsigned int i, x;

	for (i = 0; i < SMALL_PAGES; i++) {
		unsigned int y = f->half.page < SMALL_PAGES ? (f->half.page + i) % SMALL_PAGES : i;

		for (x = 0; x < SMALL_COLUMNS; x++) {
			if (!(set & BIT(y * SMALL_COLUMNS + x)))
				continue;
			if (page != y)
				count_byte(&wire, 0);
			if (column != x)
				count_byte(&wire, 0);
			count_byte(&wire, 1);
			page = y;
			column = x + 1;
		}
	}

	return wire.bytes;
}

static void small_plans_match_a_brute_force_search(struct kunit *test)
{
	const unsigned int all = BIT(SMALL_PAGES * SMALL_COLUMNS) - 1;
	struct fixture *f = test->priv;
	unsigned int round, set, best, i;

	for (round = 0; round < 150; round++) {
		unsigned int changed = below(f, all) & below(f, all);

		start(test, 64, round % 3, false);
		f->half.page = below(f, SMALL_PAGES + 1);
		f->half.column = below(f, SMALL_COLUMNS + 1);
		f->chip = f->half;
		for (i = 0; i < SMALL_PAGES * SMALL_COLUMNS; i++)
			f->wanted[i % SMALL_COLUMNS] |=
				(changed >> i & 1) << 8 * (i / SMALL_COLUMNS);

		best = UINT_MAX;
		for (set = changed; set <= all; set = (set + 1) | changed)
			best = min(best, cost_of_set(f, set));

		KUNIT_ASSERT_EQ_MSG(test, play(test), best, "round %u", round);
	}
}

static int ra8808_plan_init(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;
	prandom_seed_state(&f->random, 8808);
	test->priv = f;

	return 0;
}

static struct kunit_case ra8808_plan_cases[] = {
	KUNIT_CASE(gaps_and_held_addresses),
	KUNIT_CASE(any_frame_costs_no_more_than_a_redraw),
	KUNIT_CASE(scrolling_sends_only_the_new_rows),
	KUNIT_CASE(each_step_of_a_scroll_shows_the_picture_in_one_piece),
	KUNIT_CASE(the_start_line_moves_only_when_that_is_cheaper),
	KUNIT_CASE(small_plans_match_a_brute_force_search),
	{ }
};

static struct kunit_suite ra8808_plan_suite = {
	.name = "ra8808-plan",
	.init = ra8808_plan_init,
	.test_cases = ra8808_plan_cases,
};

kunit_test_suite(ra8808_plan_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the RA8808 planner");
MODULE_LICENSE("GPL");
