// SPDX-License-Identifier: GPL-2.0-only
/* The RA8860 model takes what the datasheet's figures do, and refuses each departure. */

#include <linux/unaligned.h>

#include "bench.h"

#define SPI_A		"chip=ra8860 bus=spi-a sck=11 sda=10 cs=8 rs=5 "
#define SPI_B		"chip=ra8860 bus=spi-b sck=11 sda=10 sdo=9 cs=8 "
#define I2C		"chip=ra8860 bus=i2c scl=3 sda=2 addr=0x40 "
#define CASCADE		"chip=ra8860 bus=spi sck=11 sda=10 cs=8,7 width=160 "

#define VOP		"c0 =08 +10 "
#define POWER_ON	VOP "d2 =18 +50 d2 =1b +10 d2 =1f +100 "
#define START		POWER_ON "28 "
#define SLEEP		"29 +10 d2 =11 +50 10 "
#define RESETS		"01 S 01 M d2 =20 "
#define DUTIES		"2b =01 S 2b =01 M 2b =01 "
#define CASCADE_POWER	VOP "d2 =38 +50 d2 =3b +10 d2 =3f +100 S d2 =00 M "
#define CASCADE_START	RESETS DUTIES CASCADE_POWER "28 S 28 M "

static u8 exchange(struct bench *bench, unsigned int chip, bool data, bool read, u8 byte)
{
	unsigned int select = chip ? PIN_ZCS2 : PIN_ZCS;
	unsigned int header = data << 1 | read;
	unsigned int bits = 2;

	if (bench->panel->config.bus == SIM_BUS_I2C) {
		bench_i2c_message(bench, 0x40 + 4 * chip + data, read, &byte, 1);
		return byte;
	}

	if (bench->panel->config.bus == SIM_BUS_SPI_A) {
		bench_set(bench, PIN_RS, data);
		bits = 1;
	}

	return read ? bench_spi_frame(bench, select, header, bits, 8) :
		      bench_spi_frame(bench, select, header << 8 | byte, bits + 8, 0);
}

/* A command, =data, ?data to read and compare, or S or M to turn to the slave or the master */
static void act(struct bench *bench, char verb, int value)
{
	if (verb == 'S' || verb == 'M')
		bench->chip = verb == 'S';
	else if (verb == '?' && value >= 0)
		KUNIT_EXPECT_EQ(bench->test, exchange(bench, bench->chip, DATA, true, 0), value);
	else
		exchange(bench, bench->chip, verb, verb == '?', value);
}

static struct bench *play(struct bench *bench, const char *script)
{
	bench_play(bench, script, act);
	return bench;
}

static u32 pixel(struct bench *bench, unsigned int x, unsigned int y)
{
	return get_unaligned_be24(bench_glass(bench) + 3 * (y * bench->panel->config.width + x));
}

static const struct bench_script script_cases[] = {
#define ROUND_TRIP	START "ba 2f =27 2c =a5 =3c 2f =27 2e ? ?a5 ?3c 2f =40 b8 2e ? ?3c ?3c"
	TAKES("3-wire", RA8860_SPI, ROUND_TRIP),
	TAKES("type A", SPI_A, ROUND_TRIP),
	TAKES("type B", SPI_B, ROUND_TRIP),
	TAKES("i2c", I2C, ROUND_TRIP),
	TAKES("refresh", RA8860_SPI, START "2b =01 2a =27 c0 =09 d2 =1f 11 28 00 01"),
	TAKES("8 colours drop the top bits", RA8860_SPI, "2c =ff 2f =00 2e ? ?77"),
	TAKES("abandoned parameter", RA8860_SPI, "2f =00 2c =12 2f =00 2f 2e ? ?12"),
	REFUSES("protocol: unknown command 2Dh", RA8860_SPI, "2d"),
	REFUSES("protocol: C0h of chip 0 does not take 0x40", RA8860_SPI, "c0 =40"),
	REFUSES("protocol: 2Fh of chip 0 does not take 0x28", RA8860_SPI, "2f =28"),
	REFUSES("protocol: 25h of chip 0 does not take 0xd0", RA8860_SPI, "25 =d0"),
	REFUSES("sequence: data for chip 0 that no", RA8860_SPI, "2f =00 =00"),
	REFUSES("sequence: read from chip 0 without", RA8860_SPI, "2c ?"),
	REFUSES("sequence: address of chip 0 runs past column 39", RA8860_SPI, "2f =67 2c =0 =0"),
	REFUSES("sequence: address of chip 0 runs past column 0", RA8860_SPI, "2a =0 2c =0 =0"),
	REFUSES("sequence: traffic while VDD is off", RA8860_SPI "power=low", "00"),
	REFUSES("sequence: byte for chip 0 while /RST", RA8860_SPI "reset=low", "00"),
	REFUSES("sequence: chip 0 has had no reset", RA8860_SPI "reset=4", "29"),
	TAKES("software reset for the pin", RA8860_SPI "reset=4", "00 01 29"),

	REFUSES("sequence: the booster must follow the Vop", RA8860_SPI, "d2 =18"),
	REFUSES("sequence: the regulator must follow the booster", RA8860_SPI, VOP "d2 =13"),
	REFUSES("sequence: the follower must follow the regulator", RA8860_SPI,
		VOP "d2 =18 +50 d2 =1f"),
	REFUSES("timing: delay after Vop", RA8860_SPI, "c0 =08 +9 d2 =18"),
	REFUSES("timing: delay after BST", RA8860_SPI, VOP "d2 =18 +49 d2 =1b"),
	REFUSES("timing: delay after V0", RA8860_SPI, VOP "d2 =18 +50 d2 =1b +9 d2 =1f"),
	REFUSES("timing: delay after FOL", RA8860_SPI, VOP "d2 =18 +50 d2 =1b +10 d2 =1f +99 28"),
	REFUSES("sequence: chip 0 is turned on without power", RA8860_SPI, START "01 28"),
	REFUSES("sequence: the regulator runs with no reference", RA8860_SPI, VOP "d2 =1a"),
	REFUSES("sequence: the regulator runs with no divider", RA8860_SPI, VOP "d2 =0b"),
	TAKES("V0 at its limit", RA8860_SPI "v0_max_mv=5000", "c0 =3f " START),
	REFUSES("sequence: V0 is 5000 mV", RA8860_SPI "v0_max_mv=4999", POWER_ON),
	REFUSES("sequence: V0 is 5100 mV", RA8860_SPI "v0_max_mv=5000", START "c0 =09"),

	TAKES("own VOUT", RA8860_SPI "external=vout", VOP "d2 =13 +10 d2 =17 +100 28"),
	TAKES("own VREF and divider", RA8860_SPI "external=vref,divider",
	      "d2 =08 +50 d2 =0a +10 d2 =0e +100 28"),
	TAKES("own V0", RA8860_SPI "external=v0", "d2 =14 +100 28"),
	TAKES("own V0 and VCM", RA8860_SPI "external=v0,vcm", "28 29 +10 10"),
	REFUSES("contention: D2h bits 0x08", RA8860_SPI "external=vout", START),
	REFUSES("contention: D2h bits 0x01", RA8860_SPI "external=vref", START),
	REFUSES("contention: D2h bits 0x13", RA8860_SPI "external=v0", "d2 =13"),
	REFUSES("contention: D2h bits 0x04", RA8860_SPI "external=vcm", START),
	REFUSES("contention: D2h bits 0x10", RA8860_SPI "external=divider", START),

	TAKES("sleep and wake", RA8860_SPI, START SLEEP POWER_ON "11 +10 28"),
	TAKES("wake and then power", RA8860_SPI, START SLEEP "11 " START),
	REFUSES("sequence: power off while chip 0 is on", RA8860_SPI, START "d2 =11"),
	REFUSES("timing: delay after display off", RA8860_SPI, START "29 +9 d2 =11"),
	REFUSES("sequence: sleep while chip 0 is on", RA8860_SPI, START "10"),
	REFUSES("sequence: sleep with the power circuit on", RA8860_SPI, POWER_ON "10"),
	REFUSES("timing: delay after power off", RA8860_SPI, POWER_ON "d2 =11 +49 10"),
	REFUSES("timing: delay after BST is", RA8860_SPI, "10 " VOP "d2 =18 11"),
	REFUSES("timing: delay after sleep out", RA8860_SPI, "10 " POWER_ON "11 +9 28"),
	REFUSES("sequence: chip 0 is turned on in sleep mode", RA8860_SPI, "10 " START),

	TAKES("small static glass", RA8860_SPI "width=21 height=1", "2b =00 2a =0a " START),
	REFUSES("sequence: DT of chip 0 is 1", RA8860_SPI "height=1", START),
	REFUSES("sequence: DT of chip 0 is 0", RA8860_SPI, START "2b =00"),
	REFUSES("sequence: last column of chip 0 is 39", RA8860_SPI "width=78", START),
	REFUSES("sequence: 16 colours on", RA8860_SPI "normally_black=1", "ba"),
	TAKES("white from transistors", RA8860_SPI "leds=transistor", "b1 =01 " START "d4 =0f"),
	TAKES("one direct LED", RA8860_SPI, START "d4 =07 d4 =0c"),
	REFUSES("sequence: direct LEDs are lit together by D4h", RA8860_SPI, START "d4 =0b"),
	REFUSES("sequence: direct LEDs are lit together by LEDP", RA8860_SPI, "b1 =01 " START),

	TAKES("cascade", CASCADE, CASCADE_START "S 29 M 29 +10 d2 =31 +50 S 10 M 10"),
	TAKES("cascade on i2c", "chip=ra8860 bus=i2c scl=3 sda=2 width=160 addr=0x40,0x44",
	      CASCADE_START),
	TAKES("second try", CASCADE, "01 +3 S 01 M d2 =20 " DUTIES CASCADE_START),
	REFUSES("sequence: chip 0 is turned on after a missed", CASCADE,
		"01 S 01 M +3 d2 =20 " DUTIES CASCADE_POWER "28"),
	REFUSES("sequence: chip 1 is turned on after a missed", CASCADE,
		RESETS "2b =01 S 2b =01 M +3 2b =01 " CASCADE_POWER "S 28"),
	REFUSES("sequence: chip 0 is turned on without the steps", CASCADE,
		RESETS "2b =01 2b =01 " CASCADE_POWER "28"),
	REFUSES("sequence: chip 0 is turned on without the", CASCADE, CASCADE_START "S 01 M 28"),
	REFUSES("sequence: chip 1 is turned on before its D2h", CASCADE,
		CASCADE_START "S d2 =10 28"),
	REFUSES("sequence: CK_OEN is cleared", CASCADE, CASCADE_START "d2 =1f"),
	REFUSES("sequence: power off while chip 1", CASCADE, CASCADE_START "29 +10 d2 =31"),
	REFUSES("contention: slave 1 runs its power circuit", CASCADE, "S d2 =08"),
};

KUNIT_ARRAY_PARAM_DESC(script, script_cases, name);

static void sequences(struct kunit *test)
{
	const struct bench_script *script = test->param_value;
	struct bench *bench = bench_create(test, script->words);

	bench_expect(play(bench, script->script), script->passes ? NULL : script->name);
}

static const struct glass_case {
	const char *name;
	const char *words;
	const char *script;
	unsigned int x, y;
	u32 colour;
} glass_cases[] = {
	{ "even segment", RA8860_SPI, START "2f =41 2c =93", 2, 1, 0xff0000 },
	{ "top bit ignored", RA8860_SPI, START "2f =41 2c =93", 3, 1, 0xffff00 },
	{ "16 colours", RA8860_SPI, START "ba 2c =93", 1, 0, 0x00ffff },
	{ "normally black", RA8860_SPI "normally_black=1", START "2c =01", 0, 0, 0x0000ff },
	{ "MY", RA8860_SPI, START "b7 =80 2c =02", 0, 1, 0xff00ff },
	{ "shl", RA8860_SPI "shl=0", START "2c =05", 0, 1, 0x00ff00 },
	{ "all points", RA8860_SPI "normally_black=1", START "2c =00 23", 0, 0, 0xffffff },
	{ "forced", RA8860_SPI, START "2c =00 d4 =0a", 0, 0, 0x00ff00 },
	{ "forced off", RA8860_SPI, START "2c =00 d4 =08", 0, 0, 0 },
	{ "dim and no blue", RA8860_SPI, START "2c =00 a4 =01 a6 =00", 0, 0, 0xffff00 },
	{ "display off", RA8860_SPI, START "2c =00 29", 0, 0, 0 },
	{ "wrong polarity", RA8860_SPI "leds=transistor", START "2c =00", 0, 0, 0 },
	{ "no voltage", RA8860_SPI, "28 2c =00", 0, 0, 0 },
	{ "slave", CASCADE, CASCADE_START "S 2c =60", 81, 0, 0x0000ff },
};

KUNIT_ARRAY_PARAM_DESC(glass, glass_cases, name);

static void colours(struct kunit *test)
{
	const struct glass_case *glass = test->param_value;
	struct bench *bench = play(bench_create(test, glass->words), glass->script);

	KUNIT_EXPECT_EQ(test, pixel(bench, glass->x, glass->y), glass->colour);
}

static void segments_blink_one_by_one(struct kunit *test)
{
	struct bench *bench = bench_create(test, RA8860_SPI "width=4");

	play(bench, "2a =01 2c =33 " START "26 =04");
	play(bench, "25 =01 24 =01 25 =82 24 =01 25 =83 24 =01 24 =00");
	KUNIT_EXPECT_STREQ(test, bench_view(bench, "blinking"), "0100\n0010\n");
	KUNIT_EXPECT_EQ(test, pixel(bench, 1, 0), 0xff0000);

	bench->now += 64 * NSEC_PER_SEC / 65;
	KUNIT_EXPECT_EQ(test, pixel(bench, 0, 0), 0xff0000);
	KUNIT_EXPECT_EQ(test, pixel(bench, 1, 0), 0xffffff);
	bench_expect_clean(bench);
}

static void state_follows_the_registers(struct kunit *test)
{
	struct bench *bench = bench_create(test, CASCADE);

	play(bench, "b2 =03 01 +3 S 01 M d2 =20 " CASCADE_START "S a5 =7b ba");
	EXPECT_STATE(test, bench, "on", 2);
	EXPECT_STATE(test, bench, "v0_mv", 5000);
	EXPECT_STATE(test, bench, "missed_windows", 1);
	EXPECT_STATE(test, bench, "unwritten_shown", 2);
	EXPECT_STATE(test, bench, "chip0_frame_rate", 3);
	EXPECT_STATE(test, bench, "chip0_power", 0x3f);
	EXPECT_STATE(test, bench, "chip1_green_width", 0x7b);
	EXPECT_STATE(test, bench, "chip1_colours", 16);
	EXPECT_STATE(test, bench, "chip1_sw_resets", 2);
}

static void faults_that_happen_once(struct kunit *test)
{
	struct bench *bench = play(bench_create(test, RA8860_SPI), START "2c =00 =00");

	sim_panel_set_fault(bench->panel, SIM_FAULT_SCRAMBLE, bench->now);
	KUNIT_EXPECT_NOT_NULL(test, memchr_inv(bench_view(bench, "ram"), 0, 2));
	EXPECT_STATE(test, bench, "on", 1);

	sim_panel_set_fault(bench->panel, SIM_FAULT_BROWN_OUT, bench->now);
	EXPECT_STATE(test, bench, "on", 0);
	EXPECT_STATE(test, bench, "chip0_vop", 0x20);
	bench_expect_clean(play(bench, "+6 " START));
}

static void reset_times(struct kunit *test)
{
	struct bench *bench = play(bench_create(test, RA8860_SPI "reset=4"), "01 b2 =03");

	bench_pulse(bench, PIN_EXTRA, SIM_LOW, NSEC_PER_MSEC);
	EXPECT_STATE(test, bench, "chip0_frame_rate", 0);
	bench_expect_clean(play(bench, "+5 29"));

	bench_pulse(bench, PIN_EXTRA, SIM_LOW, NSEC_PER_MSEC - 1);
	bench_expect_breach(bench, "timing: /RST low is 999999");
	bench_expect_breach(play(bench, "+4 01"), "sequence: byte for chip 0 4");
	EXPECT_STATE(test, bench, "chip0_sw_resets", 1);

	bench = bench_create(test, RA8860_SPI "power=4");
	bench_set(bench, PIN_EXTRA, SIM_HIGH);
	bench_expect_breach(play(bench, "+5 29"), "sequence: byte for chip 0 5");
	bench_expect_clean(play(bench, "+1 29"));
}

/* lead, active, high, setup, hold, access, rest */
static const struct bench_timing_case timing_cases[] = {
	{ "3-wire at its limits", RA8860_SPI, { 20, 100, 100, 20, 20 }, true },
	{ "type A at its limits", SPI_A, { 20, 100, 100, 20, 20 }, true },
	{ "tCSH3 is 19", RA8860_SPI, { 19, 100, 100, 20, 20 } },
	{ "tCSH4 is 19", SPI_B, { 20, 100, 100, 20, 19 } },
	{ "tCKL3 is 99", RA8860_SPI, { 20, 99, 100, 20, 20 } },
	{ "tCKH4 is 99", SPI_A, { 20, 100, 99, 20, 20 } },
	{ "tDS4 is 19", SPI_B, { 20, 100, 100, 19, 20 } },
	{ "i2c at tLOW", I2C, { 600, 200, 2300, 100, 0, 0, 1000 }, true },
	{ "i2c at tHIGH", I2C, { 600, 2300, 200, 100, 0, 0, 1000 }, true },
	{ "1/fSCL is 2499", I2C, { 600, 1250, 1249, 100, 0, 0, 1000 } },
	{ "tLOW is 199", I2C, { 600, 199, 2301, 100, 0, 0, 1000 } },
	{ "tHIGH is 199", I2C, { 600, 2301, 199, 100, 0, 0, 1000 } },
	{ "tDSIIC is 99", I2C, { 600, 1250, 1250, 99, 0, 0, 1000 } },
	{ "tDHIIC is 99", I2C, { 600, 1250, 1250, 1151, 0, 0, 1000 } },
	{ "tBUF is 999", I2C, { 600, 1250, 1250, 100, 0, 0, 999 } },
};

KUNIT_ARRAY_PARAM_DESC(timing, timing_cases, name);

static void ac_limits(struct kunit *test)
{
	const struct bench_timing_case *expected = test->param_value;
	struct bench *bench = bench_create(test, expected->words);

	bench->timing = expected->timing;
	bench_expect_timing(play(bench, "c0 =15"), expected);
}

static void frames_hold_one_word(struct kunit *test)
{
	struct bench *bench = bench_create(test, RA8860_SPI);

	bench_spi_frame(bench, PIN_ZCS, 0x01 << 9 | 0x1ff, 19, 0);
	bench_expect_clean(bench);
	bench_spi_frame(bench, PIN_ZCS, 0x01 << 10 | 0x01, 20, 0);
	bench_expect_breach(bench, "protocol: a second word");
	bench_spi_frame(bench, PIN_ZCS, 0x01, 9, 0);
	bench_expect_breach(bench, "protocol: unfinished byte: 7 bits");
	EXPECT_STATE(test, bench, "chip0_sw_resets", 2);

	bench->timing = (struct bench_timing) { 20, 100, 100, 20, 79 };
	bench_spi_frame(bench, PIN_ZCS, 0, 1, 0);
	bench_expect_breach(bench, "timing: tCYC3 is 199");
}

static void messages_hold_one_byte(struct kunit *test)
{
	struct bench *bench = bench_create(test, I2C);
	u8 resets[] = { 0x01, 0x01 };

	bench_i2c_message(bench, 0x42, false, resets, 1);
	bench_i2c_message(bench, 0x40, false, resets, 2);
	bench_expect_breach(bench, "protocol: a second byte");
	EXPECT_STATE(test, bench, "chip0_sw_resets", 1);

	exchange(bench, 0, COMMAND, true, 0);
	bench_expect_breach(bench, "protocol: chip 0 has no status");
}

static void padded_reads_need_sdo(struct kunit *test)
{
	struct bench *bench = play(bench_create(test, SPI_B), "ba 2c =c5 2f =00 2e ?");

	KUNIT_EXPECT_EQ(test, bench_spi_frame(bench, PIN_ZCS, 0xc000, 16, 0) >> 6 & 0xff, 0xc5);
	bench_expect_clean(bench);

	bench = play(bench_create(test, RA8860_SPI), "2e");
	bench_spi_frame(bench, PIN_ZCS, 0xc0, 8, 8);
	bench_expect_breach(bench, "contention: host and chip");
}

static void type_a_takes_a0_on_the_first_clock(struct kunit *test)
{
	struct bench *bench = bench_create(test, SPI_A);

	bench_spi_frame(bench, PIN_ZCS, 0x01, 9, 0);
	bench_expect_breach(bench, "direction: clock while RS floats");

	bench_set(bench, PIN_ZCS, SIM_LOW);
	bench->now += 1000;
	bench_set(bench, PIN_SCK, SIM_LOW);
	bench->now += 1000;
	bench_set(bench, PIN_RS, SIM_LOW);
	bench->now += 19;
	bench_set(bench, PIN_SCK, SIM_HIGH);
	bench_expect_breach(bench, "timing: tDS4 of RS is 19");
	bench->now += 9;
	bench_set(bench, PIN_RS, SIM_HIGH);
	bench_expect_breach(bench, "timing: tDH4 of RS is 9");
}

static void bursts_cross_the_header(struct kunit *test)
{
	struct bench *bench = play(bench_create(test, RA8860_SPI), "a1");

	bench_set(bench, PIN_ZCS, SIM_LOW);
	bench->now += 100;
	KUNIT_EXPECT_FALSE(test, bench_spi_burst(bench, 0xc0, 8, 100));
	KUNIT_EXPECT_TRUE(test, bench_spi_burst(bench, 0x80 | 0xa7 >> 2, 8, 100));
	KUNIT_EXPECT_TRUE(test, bench_spi_burst(bench, 0xc0, 8, 100));
	bench_set(bench, PIN_ZCS, SIM_HIGH);
	EXPECT_STATE(test, bench, "chip0_red_start", 0xa7);
	bench_expect_clean(bench);
}

static struct kunit_case ra8860_cases[] = {
	KUNIT_CASE_PARAM(sequences, script_gen_params),
	KUNIT_CASE_PARAM(colours, glass_gen_params),
	KUNIT_CASE_PARAM(ac_limits, timing_gen_params),
	KUNIT_CASE(segments_blink_one_by_one),
	KUNIT_CASE(state_follows_the_registers),
	KUNIT_CASE(faults_that_happen_once),
	KUNIT_CASE(reset_times),
	KUNIT_CASE(frames_hold_one_word),
	KUNIT_CASE(messages_hold_one_byte),
	KUNIT_CASE(padded_reads_need_sdo),
	KUNIT_CASE(type_a_takes_a0_on_the_first_clock),
	KUNIT_CASE(bursts_cross_the_header),
	{ }
};

static struct kunit_suite ra8860_suite = {
	.name = "lcd-sim-ra8860",
	.test_cases = ra8860_cases,
};

kunit_test_suite(ra8860_suite);
