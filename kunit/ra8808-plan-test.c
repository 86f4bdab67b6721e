// SPDX-License-Identifier: GPL-2.0-only
/* The runs that the planner picks */

#include <kunit/test.h>
#include <linux/prandom.h>

#include "../drivers/ra8808/ra8808-plan.h"

static void expect_run(struct kunit *test, struct ra8808_run *run, const u64 *wanted,
		       const u64 *shadow, unsigned int page, unsigned int column, const char *bytes)
{
	KUNIT_ASSERT_TRUE(test, ra8808_plan_next(run, wanted, shadow));
	KUNIT_EXPECT_EQ(test, run->page, page);
	KUNIT_EXPECT_EQ(test, run->column, column);
	KUNIT_ASSERT_EQ(test, run->length, strlen(bytes));
	KUNIT_EXPECT_MEMEQ(test, run->bytes, bytes, run->length);
}

static void runs_end_at_gaps_and_at_the_edge(struct kunit *test)
{
	static const u64 shadow[RA8808_HALF_WIDTH] = { [2] = 0x77 };
	static const u64 wanted[RA8808_HALF_WIDTH] = {
		[0] = 0x5511, [1] = 0x22, [2] = 0x77, [3] = 0x33, [63] = 0x6600000000000044,
	};
	struct ra8808_run run = { };

	expect_run(test, &run, wanted, shadow, 0, 0, "\x11\x22");
	expect_run(test, &run, wanted, shadow, 0, 3, "\x33");
	expect_run(test, &run, wanted, shadow, 0, 63, "\x44");
	expect_run(test, &run, wanted, shadow, 1, 0, "\x55");
	expect_run(test, &run, wanted, shadow, 7, 63, "\x66");
	KUNIT_EXPECT_FALSE(test, ra8808_plan_next(&run, wanted, shadow));
}

static void runs_hold_the_changed_bytes_and_no_others(struct kunit *test)
{
	u64 *wanted = kunit_kcalloc(test, 3 * RA8808_HALF_WIDTH, sizeof(u64), GFP_KERNEL);
	u64 *shadow = wanted + RA8808_HALF_WIDTH, *ram = shadow + RA8808_HALF_WIDTH;
	const size_t size = RA8808_HALF_WIDTH * sizeof(u64);
	struct rnd_state random;
	unsigned int changes, i;

	KUNIT_ASSERT_NOT_NULL(test, wanted);
	prandom_seed_state(&random, 8808);

	for (changes = 0; changes < 4000; changes += 1 + changes / 8) {
		struct ra8808_run run = { };

		prandom_bytes_state(&random, shadow, size);
		memcpy(wanted, shadow, size);
		memcpy(ram, shadow, size);
		for (i = 0; i < changes; i++)
			((u8 *)wanted)[prandom_u32_state(&random) % size]++;

		while (ra8808_plan_next(&run, wanted, shadow)) {
			KUNIT_ASSERT_LE(test, run.column + run.length, RA8808_HALF_WIDTH);
			for (i = 0; i < run.length; i++) {
				u64 *column = &ram[run.column + i];
				u64 flips = ra8808_page_byte(*column, run.page) ^ run.bytes[i];

				KUNIT_ASSERT_NE(test, flips, 0);
				*column ^= flips << (8 * run.page);
			}
		}

		KUNIT_ASSERT_MEMEQ(test, ram, wanted, size);
	}
}

static struct kunit_case ra8808_plan_cases[] = {
	KUNIT_CASE(runs_end_at_gaps_and_at_the_edge),
	KUNIT_CASE(runs_hold_the_changed_bytes_and_no_others),
	{ }
};

static struct kunit_suite ra8808_plan_suite = {
	.name = "ra8808-plan",
	.test_cases = ra8808_plan_cases,
};

kunit_test_suite(ra8808_plan_suite);

MODULE_IMPORT_NS(EXPORTED_FOR_KUNIT_TESTING);
MODULE_DESCRIPTION("KUnit tests for the RA8808 planner");
MODULE_LICENSE("GPL");
