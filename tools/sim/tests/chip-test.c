// SPDX-License-Identifier: GPL-2.0-only
/* The chip's own rules, whatever the bus: busy time, reset, power, RAM and glass. */

#include "bench.h"

/* Sends two data bytes whose strobes end @gap_ns apart. */
static void write_two(struct bench *bench, u8 first, u8 second, u32 gap_ns)
{
	bench->now += 20000;
	bench_select(bench, 0, DATA, false);
	bench_set_data(bench, first);
	bench_pulse(bench, PIN_E, SIM_HIGH, 1000);
	bench->now += gap_ns - bench->timing.lead - 1000;
	bench_set_data(bench, second);
	bench_pulse(bench, PIN_E, SIM_HIGH, 1000);
}

static void check_busy_time(struct kunit *test, const char *words, u32 busy_ns)
{
	struct bench *bench = bench_create(test, words);

	bench_clear(bench, 0, 1);
	bench_seek(bench, 0, 0, 0);
	write_two(bench, 0x11, 0x22, busy_ns);
	KUNIT_EXPECT_EQ(test, bench_ram(bench, 0, 0, 1), 0x22);
	bench_expect_clean(bench);

	write_two(bench, 0x33, 0x44, busy_ns - 1);
	KUNIT_EXPECT_EQ(test, bench_ram(bench, 0, 0, 2), 0x33);
	KUNIT_EXPECT_EQ(test, bench_ram(bench, 0, 0, 3), 0x00);
	bench_expect_breach(bench, "busy: TBUSY");
}

static void write_while_busy_is_dropped(struct kunit *test)
{
	check_busy_time(test, ON_6800, 9741);
	check_busy_time(test, HD61202, 19048);
	check_busy_time(test, ON_6800 "busy_ns=3000", 3000);
}

static void each_half_is_busy_on_its_own(struct kunit *test)
{
	struct bench *bench = bench_create(test, HD61202);

	bench->timing.rest = 0;
	bench_write(bench, 0, COMMAND, DISPLAY_OFF);
	KUNIT_EXPECT_EQ(test, bench_read(bench, 0, COMMAND), 0xa0);
	KUNIT_EXPECT_EQ(test, bench_read(bench, 1, COMMAND), 0x20);
	bench_read(bench, 1, DATA);
	KUNIT_EXPECT_EQ(test, bench_read(bench, 1, COMMAND), 0xa0);
	bench_expect_clean(bench);

	bench_read(bench, 1, DATA);
	bench_expect_breach(bench, "busy: TBUSY of half 1");
}

static void stuck_busy_until_cleared(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_6800);

	sim_panel_set_fault(bench->panel, SIM_FAULT_STUCK_BUSY, bench->now);
	KUNIT_EXPECT_EQ(test, bench_read(bench, 0, COMMAND), 0xa0);
	bench_write(bench, 0, COMMAND, DISPLAY_OFF);
	bench_expect_breach(bench, "busy: byte for half 0 while it is stuck");

	sim_panel_set_fault(bench->panel, SIM_FAULT_NONE, bench->now);
	KUNIT_EXPECT_EQ(test, bench_read(bench, 0, COMMAND), 0x20);
}

static void reset_keeps_ram(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_6800 "reset=4");

	bench_start(bench);
	bench_seek(bench, 0, 1, 0);
	bench_write(bench, 0, DATA, 0x01);
	bench_write(bench, 0, COMMAND, SET_START_LINE | 9);
	bench_expect_only_dot(bench, 0, 63);

	bench_set(bench, PIN_EXTRA, SIM_LOW);
	KUNIT_EXPECT_EQ(test, bench_read(bench, 0, COMMAND), 0x30);
	bench_expect_clean(bench);
	bench_write(bench, 0, COMMAND, DISPLAY_ON);
	bench_expect_breach(bench, "sequence: byte for half 0 while RSTB is low");

	bench_set(bench, PIN_EXTRA, SIM_FLOAT);
	KUNIT_EXPECT_EQ(test, bench_count_dots(bench), 0);
	bench_write(bench, 0, COMMAND, DISPLAY_ON);
	bench_expect_only_dot(bench, 0, 8);
	bench_expect_clean(bench);
}

static void short_reset(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_6800 "reset=4");

	bench_pulse(bench, PIN_EXTRA, SIM_LOW, 1000);
	bench_expect_clean(bench);
	bench_pulse(bench, PIN_EXTRA, SIM_LOW, 999);
	bench_expect_breach(bench, "timing: tRS is 999");
	KUNIT_EXPECT_EQ(test, bench->panel->counts.resets, 2);
}

static void check_slow_wake(struct kunit *test, const char *words)
{
	struct bench *bench = bench_create(test, words);

	bench_pulse(bench, PIN_EXTRA, SIM_LOW, 1000);
	KUNIT_EXPECT_EQ(test, bench_read(bench, 0, COMMAND), 0x20);
	bench_write(bench, 0, COMMAND, DISPLAY_OFF);
	bench_expect_breach(bench, "sequence: byte for half 0 27000 ns after reset");

	bench->now += 100000;
	bench_write(bench, 0, COMMAND, DISPLAY_OFF);
	KUNIT_EXPECT_EQ(test, bench->panel->counts.commands, 1);
	bench_expect_clean(bench);
}

static void slow_reset_loses_instructions(struct kunit *test)
{
	check_slow_wake(test, ON_6800 "reset=4 reset_ns=100000");
	check_slow_wake(test, ON_6800 "power=4 reset_ns=100000");
}

static void power_loss_scrambles(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_SPI "power=4");

	KUNIT_EXPECT_FALSE(test, bench->panel->powered);
	bench_set(bench, PIN_EXTRA, SIM_HIGH);
	bench_start(bench);
	KUNIT_EXPECT_EQ(test, bench->panel->ops->units_on(bench->panel), 2);

	bench_pulse(bench, PIN_EXTRA, SIM_LOW, 1000);
	KUNIT_EXPECT_EQ(test, bench->panel->ops->units_on(bench->panel), 0);
	bench_expect_clean(bench);

	bench_write(bench, 0, COMMAND, DISPLAY_ON);
	bench_expect_breach(bench, "sequence: half 0 shows");
	KUNIT_EXPECT_GT(test, bench_count_dots(bench), 1500);
}

static void unwritten_ram_must_not_show(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_6800 "height=48");

	bench_clear(bench, 0, 6);
	bench_write(bench, 0, COMMAND, DISPLAY_ON);
	bench_expect_clean(bench);

	bench_write(bench, 0, COMMAND, SET_START_LINE | 1);
	bench_expect_breach(bench, "sequence: half 0 shows page 6 column 0");
}

static void unknown_instructions(struct kunit *test)
{
	static const u8 unknown[] = { 0x00, 0x3d, 0x80, 0xb7 };
	struct bench *bench = bench_create(test, ON_6800);

	for (unsigned int i = 0; i < ARRAY_SIZE(unknown); i++) {
		bench_write(bench, 0, COMMAND, unknown[i]);
		bench_expect_breach(bench, "protocol: unknown instruction");
	}
}

static void data_needs_an_address(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_6800);

	bench_write(bench, 0, COMMAND, SET_COLUMN);
	bench_write(bench, 0, DATA, 0);
	bench_expect_breach(bench, "sequence: data for half 0 before");
}

static void column_must_not_wrap(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_6800);

	bench_seek(bench, 0, 3, 63);
	bench_write(bench, 0, DATA, 0x5a);
	bench_expect_clean(bench);
	bench_write(bench, 0, DATA, 0xa5);
	bench_expect_breach(bench, "sequence: Y address of half 0 wraps");

	bench_seek(bench, 0, 3, 63);
	bench_read(bench, 0, DATA);
	KUNIT_EXPECT_EQ(test, bench_read(bench, 0, DATA), 0x5a);
	bench_expect_clean(bench);
	KUNIT_EXPECT_EQ(test, bench_read(bench, 0, DATA), 0xa5);
	bench_expect_breach(bench, "sequence: Y address of half 0 wraps");
}

static void backlight_time_adds_up(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_SPI "backlight=4");

	bench_pulse(bench, PIN_EXTRA, SIM_HIGH, 300);
	bench->now += 700;
	bench_set(bench, PIN_EXTRA, SIM_HIGH);
	KUNIT_EXPECT_EQ(test, sim_panel_backlight_high_ns(bench->panel, bench->now + 50), 350);
	KUNIT_EXPECT_EQ(test, bench->panel->counts.backlight_edges, 3);
}

static const struct strap_case {
	const char *name;
	const char *words;
	unsigned int x, y;
} strap_cases[] = {
	{ "adc", ON_6800 "adc=0", 122, 17 },
	{ "adc on each hd61202", HD61202 "adc=0", 58, 17 },
	{ "shl", ON_6800 "shl=0", 5, 46 },
	{ "shl with 48 rows", ON_6800 "shl=0 height=48", 5, 30 },
	{ "swap", ON_6800 "swap=1", 69, 17 },
	{ "swap and adc", ON_6800 "swap=1 adc=0", 58, 17 },
};

KUNIT_ARRAY_PARAM_DESC(strap, strap_cases, name);

static void straps_move_the_dot(struct kunit *test)
{
	const struct strap_case *strap = test->param_value;
	struct bench *bench = bench_create(test, strap->words);

	bench_start(bench);
	bench_seek(bench, 0, 2, 5);
	bench_write(bench, 0, DATA, 0x02);
	bench_expect_only_dot(bench, strap->x, strap->y);
}

static struct kunit_case chip_cases[] = {
	KUNIT_CASE(write_while_busy_is_dropped),
	KUNIT_CASE(each_half_is_busy_on_its_own),
	KUNIT_CASE(stuck_busy_until_cleared),
	KUNIT_CASE(reset_keeps_ram),
	KUNIT_CASE(short_reset),
	KUNIT_CASE(slow_reset_loses_instructions),
	KUNIT_CASE(power_loss_scrambles),
	KUNIT_CASE(unwritten_ram_must_not_show),
	KUNIT_CASE(unknown_instructions),
	KUNIT_CASE(data_needs_an_address),
	KUNIT_CASE(column_must_not_wrap),
	KUNIT_CASE(backlight_time_adds_up),
	KUNIT_CASE_PARAM(straps_move_the_dot, strap_gen_params),
	{ }
};

static struct kunit_suite chip_suite = {
	.name = "lcd-sim-chip",
	.test_cases = chip_cases,
};

kunit_test_suite(chip_suite);
