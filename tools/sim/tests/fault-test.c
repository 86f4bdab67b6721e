// SPDX-License-Identifier: GPL-2.0-only
/* What fault tests and benchmarks rely on. */

#include "../board/calls.h"
#include "bench.h"

static void chosen_calls_fail(struct kunit *test)
{
	sim_calls_fail(2, 2, false);
	KUNIT_EXPECT_EQ(test, sim_calls_enter(true), SIM_SUCCEED);
	KUNIT_EXPECT_EQ(test, sim_calls_failures_left(), 2);
	KUNIT_EXPECT_EQ(test, sim_calls_enter(true), SIM_FAIL);
	KUNIT_EXPECT_EQ(test, sim_calls_failures_left(), 1);
	KUNIT_EXPECT_EQ(test, sim_calls_enter(true), SIM_FAIL);
	KUNIT_EXPECT_EQ(test, sim_calls_enter(true), SIM_SUCCEED);
	KUNIT_EXPECT_EQ(test, sim_calls_failures_left(), 0);

	sim_calls_fail(1, 5, true);
	KUNIT_EXPECT_EQ(test, sim_calls_enter(true), SIM_FAIL_HALFWAY);
	sim_calls_fail(0, 0, false);
	KUNIT_EXPECT_EQ(test, sim_calls_failures_left(), 0);
	KUNIT_EXPECT_EQ(test, sim_calls_enter(true), SIM_SUCCEED);
}

static void halves_lose_their_picture(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_SPI);

	bench_start(bench);
	sim_panel_set_fault(bench->panel, SIM_FAULT_SCRAMBLE, bench->now);
	KUNIT_EXPECT_GT(test, bench_count_dots(bench), 3000);

	sim_panel_set_fault(bench->panel, SIM_FAULT_BROWN_OUT, bench->now);
	EXPECT_STATE(test, bench, "on", 0);
	EXPECT_STATE(test, bench, "powered", 1);
	KUNIT_EXPECT_LT(test, sim_panel_set_fault(bench->panel, SIM_FAULT_SLIP, bench->now), 0);
	bench_expect_clean(bench);
}

static void sink_counts_its_own_bytes(struct kunit *test)
{
	struct bench *bench = bench_create(test, "chip=i2c-sink bus=i2c scl=3 sda=2 addr=0x3c");
	s64 began = bench->now;
	u8 bytes[5] = {};

	bench_i2c_message(bench, 0x3c, false, bytes, sizeof(bytes));
	bench_i2c_message(bench, 0x3d, false, bytes, sizeof(bytes));
	bench_i2c_message(bench, 0x3c, true, bytes, 1);
	EXPECT_STATE(test, bench, "wire_bytes", 8);
	KUNIT_EXPECT_EQ(test, bench->wires.first_change, began);
	KUNIT_EXPECT_EQ(test, bench->wires.last_change, bench->now - bench->timing.rest);
	bench_expect_clean(bench);
}

static struct kunit_case fault_cases[] = {
	KUNIT_CASE(chosen_calls_fail),
	KUNIT_CASE(halves_lose_their_picture),
	KUNIT_CASE(sink_counts_its_own_bytes),
	{ }
};

static struct kunit_suite fault_suite = {
	.name = "lcd-sim-fault",
	.test_cases = fault_cases,
};

kunit_test_suite(fault_suite);
