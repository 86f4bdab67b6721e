// SPDX-License-Identifier: GPL-2.0-only
/* The RW1063 model shows what its instructions ask for, and refuses each departure. */

#include "bench.h"

#define WIDE		"chip=rw1063 bus=6800 " PARALLEL_PINS
#define I2C		"chip=rw1063 bus=i2c scl=3 sda=2 addr=0x3c "

#define WAKE		"^3 ~4100 ^3 ~100 ^3 "
#define SET_UP		"08 01 +2 06 0c "
#define START_4		WAKE "^2 28 " SET_UP
#define START_8		WAKE "38 " SET_UP
#define START_SERIAL	"38 ~100 0c ~100 01 +10 06 ~100 "

/* Longer than the shorter execution time */
#define REST_NS		27000

static u8 exchange(struct bench *bench, bool data, bool read, u8 byte)
{
	const struct sim_config *config = &bench->panel->config;
	u8 bytes[] = { byte, byte << 4 };

	if (config->bus == SIM_BUS_SPI) {
		bench_set(bench, PIN_RS, data);
		return bench_spi_frame(bench, PIN_ZCS, byte, 8, 0);
	}

	if (config->bus == SIM_BUS_I2C) {
		bench_i2c_message(bench, 0x3c, read, (u8 []) { data << 6, byte }, 2);
		return 0;
	}

	bench_transfer(bench, 0, data, read, bytes, config->data.count == 4 ? 2 : 1);
	return config->data.count == 4 ? (bytes[0] & 0xf0) | bytes[1] >> 4 : bytes[0];
}

/* An instruction, =data, ^ and a lone nibble, or ?data or !status to read and compare */
static void act(struct bench *bench, char verb, int value)
{
	if (verb == '^')
		bench_write(bench, 0, COMMAND, value << 4);
	else if ((verb == '?' || verb == '!') && value >= 0)
		KUNIT_EXPECT_EQ(bench->test, exchange(bench, verb == '?', true, 0), value);
	else
		exchange(bench, verb == '=' || verb == '?', value < 0, value);
}

static struct bench *start(struct kunit *test, const char *words, const char *script)
{
	struct bench *bench = bench_create(test, words);

	bench->timing.rest = REST_NS;
	bench_play(bench, script, act);
	return bench;
}

static const struct bench_script script_cases[] = {
#define ROUND_TRIP	"a7 =41 =42 !41 a7 ?41 ?42 10 ?42 7f =15 =0a 7f ?15 ?0a 02 !80 +1 ~80 !00"
	TAKES("8 bits", WIDE, START_8 ROUND_TRIP),
	TAKES("4 bits", RW1063_4BIT, START_4 ROUND_TRIP),
	TAKES("found in 8 bits", RW1063_4BIT "start=8bit", START_4 ROUND_TRIP),
	TAKES("found in 4 bits", WIDE "start=4bit", START_8 ROUND_TRIP),
	TAKES("started again", RW1063_4BIT, WAKE "^2 28 08 " START_4 START_4),
	TAKES("spi", RW1063_SPI, START_SERIAL "=41"),
	TAKES("i2c", I2C, START_SERIAL "=41"),
	TAKES("fast chip", WIDE "osc_khz=540", START_8 "01 ~730 =41"),
	REFUSES("busy: execution time is cut to 1079000 ns, needs 1080000", WIDE,
		START_8 "01 ~1048 =41"),
	REFUSES("busy: execution time is cut to 31000 ns, needs 37000", WIDE "osc_khz=270",
		START_8),
	REFUSES("busy: execution time is cut to 1081000 ns, needs 1081315", WIDE,
		START_8 "01 ! ~1019 =41"),
	REFUSES("busy: execution time", WIDE, START_8 "02 ?"),
	REFUSES("sequence: start-up needs a first 0x3", RW1063_4BIT, "^2"),
	REFUSES("sequence: start-up needs a third 0x3", RW1063_4BIT, "^3 +5 ^3 +1 ^2"),
	REFUSES("sequence: start-up needs function set", WIDE, WAKE "08"),
	REFUSES("sequence: start-up needs clear, not instruction 0x06", WIDE, WAKE "38 08 06"),
	REFUSES("sequence: start-up needs entry mode, not data", I2C, "38 0c 01 +10 =06"),
	REFUSES("sequence: read before the three", WIDE, "^3 +5 ^3 !"),
	REFUSES("timing: wait after the first 0x3 is 4099000", WIDE, "^3 ~4068 ^3"),
	REFUSES("timing: wait after the second 0x3 is 99000", WIDE, "^3 +5 ^3 ~68 ^3"),
	REFUSES("timing: wait after function set", RW1063_SPI, "38 0c"),
	REFUSES("timing: wait after display control", RW1063_SPI, "38 +1 0c 01"),
	REFUSES("timing: wait after clear", RW1063_SPI, "38 +1 0c +1 01 +9 06"),
	REFUSES("timing: wait after entry mode", RW1063_SPI, "38 +1 0c +1 01 +10 06 80"),
	REFUSES("protocol: DL is 0", RW1063_SPI, "28"),
	REFUSES("protocol: unknown instruction", WIDE, START_8 "00"),
	REFUSES("protocol: RS or RW changes", RW1063_4BIT, START_4 "^8 =00"),
	REFUSES("protocol: the chip cannot be read", I2C, "!"),
	REFUSES("sequence: DDRAM has no address 0x28 with N = 1", WIDE, START_8 "a8"),
	REFUSES("sequence: DDRAM has no address 0x50 with N = 0", WIDE, START_8 "d0 30 =41"),
	REFUSES("sequence: data read without", WIDE, START_8 "80 =41 ?"),
	REFUSES("sequence: traffic while VDD is off", RW1063_SPI "power=low", "38"),
	REFUSES("direction: a 5 V module", WIDE "five_volt=1", START_8 "!"),
};

KUNIT_ARRAY_PARAM_DESC(script, script_cases, name);

static void sequences(struct kunit *test)
{
	const struct bench_script *script = test->param_value;

	bench_expect(start(test, script->words, script->script),
		     script->passes ? NULL : script->name);
}

static const struct screen_case {
	const char *name;
	const char *words;
	const char *script;
	const char *cells;
	int x, y;
} screen_cases[] = {
	{ "two rows", WIDE "width=4", "=41 c1 =42", "A    B  ", 2, 1 },
	{ "four rows", WIDE "width=2 height=4", "=41 =42 =43 c3 =44", "AB  C  D", -1, -1 },
	{ "split", WIDE "width=4 height=1 split=1", "=41 =42 =43 c0 =44", "ABD ", 3, 0 },
	{ "one line of two", WIDE "width=2", "=41 c0 =42 30 80", "A   ", 0, 0 },
	{ "off", WIDE "width=2", "=41 08", "    ", 1, 0 },
	{ "cgram", WIDE "width=2", "=41 40 =42", "A   ", -1, -1 },
	{ "backwards", WIDE "width=2", "04 =41 1c =42", " AB ", -1, -1 },
	{ "shift left", WIDE "width=2", "=41 =42 18", "B   ", 1, 0 },
	{ "shift on entry", WIDE "width=3 height=1", "82 07 =41 =42", "AB ", 2, 0 },
	{ "line of 80", WIDE "width=3 height=1 tall=1", "34 cf =41 =42 1c", "AB ", 2, 0 },
	{ "home", WIDE "width=2", "=41 18 02 +2", "A   ", 0, 0 },
	{ "clear", WIDE "width=2", "04 =41 18 01 +2 =42", "B   ", 1, 0 },
};

KUNIT_ARRAY_PARAM_DESC(screen, screen_cases, name);

static void screens(struct kunit *test)
{
	const struct screen_case *screen = test->param_value;
	struct bench *bench = start(test, screen->words, START_8);

	bench_play(bench, screen->script, act);
	KUNIT_EXPECT_STREQ(test, bench_view(bench, "cells"), screen->cells);
	EXPECT_STATE(test, bench, "cursor_x", screen->x);
	EXPECT_STATE(test, bench, "cursor_y", screen->y);
	bench_expect_clean(bench);
}

static void any_half_byte_is_recovered(struct kunit *test)
{
	char words[100];

	for (unsigned int seed = 0; seed < 16; seed++) {
		struct bench *bench;

		snprintf(words, sizeof(words), RW1063_4BIT "width=1 start=half-byte seed=%u", seed);
		bench = start(test, words, START_4 "=41");
		KUNIT_EXPECT_STREQ(test, bench_view(bench, "cells"), "A ");
		bench_expect_clean(bench);
	}
}

static void flicker_is_counted(struct kunit *test)
{
	struct bench *bench = start(test, RW1063_4BIT, WAKE "^2");

	EXPECT_STATE(test, bench, "tall_font", 1);
	bench_play(bench, "28 " SET_UP "=41 =42 80 =41 0f 90 =43 40 =1f", act);
	EXPECT_STATE(test, bench, "cell_changes", 2);
	bench_play(bench, "01 +2 =41 =42 1c", act);
	EXPECT_STATE(test, bench, "cell_changes", 9);
	EXPECT_STATE(test, bench, "clears", 2);
	EXPECT_STATE(test, bench, "shift", 39);
	EXPECT_STATE(test, bench, "blink", 1);
	KUNIT_EXPECT_EQ(test, bench_view(bench, "ram")[128], 0x1f);
}

static void early_bytes_are_dropped(struct kunit *test)
{
	struct bench *bench = start(test, RW1063_4BIT "width=1 power=4", "");

	bench_set(bench, PIN_EXTRA, SIM_HIGH);
	bench_play(bench, "+39 ^2", act);
	bench_expect_breach(bench, "sequence: byte for chip 0 39");
	bench_play(bench, "+1 " START_4, act);
	bench_expect_clean(bench);

	/* Only the first nibble is too early. */
	bench_play(bench, "01 ~1030 =41 =42", act);
	bench_expect_breach(bench, "busy: execution time");
	KUNIT_EXPECT_STREQ(test, bench_view(bench, "cells"), "B ");
}

static void faults_that_happen_once(struct kunit *test)
{
	struct bench *bench = start(test, RW1063_4BIT "width=2", START_4 "40 =00 =00 80");

	KUNIT_EXPECT_EQ(test, sim_panel_set_fault(bench->panel, SIM_FAULT_SLIP, bench->now), 0);
	bench_play(bench, "=41 =42", act);
	KUNIT_EXPECT_STREQ(test, bench_view(bench, "cells"), "\x04\x14  ");
	bench_play(bench, START_4 "=41", act);
	KUNIT_EXPECT_STREQ(test, bench_view(bench, "cells"), "A   ");

	sim_panel_set_fault(bench->panel, SIM_FAULT_SCRAMBLE, bench->now);
	KUNIT_EXPECT_STRNEQ(test, bench_view(bench, "cells"), "A   ");
	KUNIT_EXPECT_NOT_NULL(test, memchr_inv(bench_view(bench, "ram") + 128, 0, 2));
	EXPECT_STATE(test, bench, "address", 1);
	bench_expect_clean(bench);

	sim_panel_set_fault(bench->panel, SIM_FAULT_BROWN_OUT, bench->now);
	EXPECT_STATE(test, bench, "eight_bit", 1);
	KUNIT_EXPECT_LT(test, sim_panel_set_fault(bench->panel, SIM_FAULT_SLIP, bench->now), 0);
	bench_play(bench, "+40 80", act);
	bench_expect_breach(bench, "sequence: start-up needs a first");
}

static void i2c_control_bytes(struct kunit *test)
{
	struct bench *bench = start(test, I2C "width=2", START_SERIAL);
	u8 mixed[] = { 0xc0, 'A', 0x80, 0xc0, 0x40, 'B', 'C' };
	u8 stream[] = { 0x40, 'D', 'E' };

	bench_i2c_message(bench, 0x3d, false, (u8 []) { 0x00, 0x01 }, 2);
	bench_i2c_message(bench, 0x3c, false, mixed, sizeof(mixed));
	KUNIT_EXPECT_STREQ(test, bench_view(bench, "cells"), "A BC");
	bench_expect_clean(bench);

	bench_i2c_message(bench, 0x3c, false, (u8 []) { 0x41 }, 1);
	bench_expect_breach(bench, "protocol: control byte 0x41");

	bench->timing.active = 1300;
	bench->timing.high = 1200;
	bench_i2c_message(bench, 0x3c, false, stream, sizeof(stream));
	bench_expect_breach(bench, "busy: execution time is cut to 22500 ns");
}

static void i2c_conditions(struct kunit *test)
{
	struct bench *bench = bench_create(test, I2C);

	bench_i2c_start(bench);
	bench_i2c_send(bench, 0x3c << 1);
	bench->timing.high = 599;
	bench_i2c_bit(bench, true);
	bench_i2c_start(bench);
	bench_expect_breach(bench, "timing: tSU;STA is 599");
	bench_i2c_stop(bench);
	bench_expect_breach(bench, "timing: tSU;STO is 599");
}

static void spi_takes_rs_on_each_eighth_clock(struct kunit *test)
{
	struct bench *bench = start(test, RW1063_SPI "width=2", START_SERIAL);

	bench_set(bench, PIN_ZCS, SIM_LOW);
	KUNIT_EXPECT_TRUE(test, bench_spi_burst(bench, 0x81 << 7 | 'A' >> 1, 15, 2000));
	bench_set(bench, PIN_RS, SIM_HIGH);
	bench_spi_bits(bench, 0x80, 1, false);
	KUNIT_EXPECT_STREQ(test, bench_view(bench, "cells"), " A  ");
	bench_expect_clean(bench);

	bench->now += 79;
	bench_set(bench, PIN_RS, SIM_LOW);
	bench_expect_breach(bench, "timing: tSAH is 79");
	bench_set(bench, PIN_SDA_SPI, SIM_LOW);
	bench_expect_breach(bench, "timing: tSDH is 79");

	bench->now += 1000;
	bench_spi_burst(bench, 0x40, 7, 2000);
	bench_set(bench, PIN_SCK, SIM_LOW);
	bench->now += 1000;
	bench_set(bench, PIN_RS, SIM_HIGH);
	bench->now += 119;
	bench_set(bench, PIN_SCK, SIM_HIGH);
	bench_expect_breach(bench, "timing: tSAS is 119");
}

/* lead, active, high, setup, hold, access, rest */
static const struct bench_timing_case timing_cases[] = {
	{ "6800 at its limits", RW1063_4BIT, { 60, 450, 0, 195, 20, 360, 470 }, true },
	{ "TC is 999", RW1063_4BIT, { 60, 450, 0, 195, 20, 360, 469 } },
	{ "TPW is 449", RW1063_4BIT, { 60, 449, 0, 195, 20, 360, 471 } },
	{ "TAS is 59", RW1063_4BIT, { 59, 450, 0, 195, 20, 360, 471 } },
	{ "TAH is 19", RW1063_4BIT, { 60, 450, 0, 195, 19, 360, 471 } },
	{ "TH is 9", RW1063_4BIT, { 60, 450, 0, 195, 9, 360, 481 } },
	{ "TDSW is 194", RW1063_4BIT, { 60, 450, 0, 194, 20, 360, 470 } },
	{ "TDDR is 359", RW1063_4BIT, { 60, 450, 0, 195, 20, 359, 470 } },
	{ "spi at its limits", RW1063_SPI, { 0, 320, 320, 160, 240, 0, REST_NS }, true },
	{ "tw (low) is 319", RW1063_SPI, { 0, 319, 320, 160, 240, 0, REST_NS } },
	{ "tw (high) is 319", RW1063_SPI, { 0, 320, 319, 160, 240, 0, REST_NS } },
	{ "tSDS is 159", RW1063_SPI, { 0, 320, 320, 159, 240, 0, REST_NS } },
	{ "tCSH is 239", RW1063_SPI, { 0, 320, 320, 160, 239, 0, REST_NS } },
	{ "i2c at tLOW", I2C, { 600, 1300, 1200, 180, 0, 0, 1300 }, true },
	{ "i2c at tHIGH", I2C, { 600, 1900, 600, 180, 0, 0, 1300 }, true },
	{ "1/fSCLK is 2499", I2C, { 600, 1300, 1199, 180, 0, 0, 1300 } },
	{ "tLOW is 1299", I2C, { 600, 1299, 1201, 180, 0, 0, 1300 } },
	{ "tHIGH is 599", I2C, { 600, 1901, 599, 180, 0, 0, 1300 } },
	{ "tSU;DAT is 179", I2C, { 600, 1300, 1200, 179, 0, 0, 1300 } },
	{ "tHD;STA is 599", I2C, { 599, 1300, 1200, 180, 0, 0, 1300 } },
	{ "tBUF is 1299", I2C, { 600, 1300, 1200, 180, 0, 0, 1299 } },
};

KUNIT_ARRAY_PARAM_DESC(timing, timing_cases, name);

static void ac_limits(struct kunit *test)
{
	const struct bench_timing_case *expected = test->param_value;
	struct bench *bench = start(test, expected->words, "");
	bool parallel = bench->panel->config.bus == SIM_BUS_6800;

	bench_play(bench, parallel ? START_4 : START_SERIAL, act);
	bench->timing = expected->timing;
	bench_play(bench, parallel ? "=55 !" : "=55 =55", act);
	bench_expect_timing(bench, expected);
}

static struct kunit_case rw1063_cases[] = {
	KUNIT_CASE_PARAM(sequences, script_gen_params),
	KUNIT_CASE_PARAM(screens, screen_gen_params),
	KUNIT_CASE_PARAM(ac_limits, timing_gen_params),
	KUNIT_CASE(any_half_byte_is_recovered),
	KUNIT_CASE(flicker_is_counted),
	KUNIT_CASE(early_bytes_are_dropped),
	KUNIT_CASE(faults_that_happen_once),
	KUNIT_CASE(i2c_control_bytes),
	KUNIT_CASE(i2c_conditions),
	KUNIT_CASE(spi_takes_rs_on_each_eighth_clock),
	{ }
};

static struct kunit_suite rw1063_suite = {
	.name = "lcd-sim-rw1063",
	.test_cases = rw1063_cases,
};

kunit_test_suite(rw1063_suite);
