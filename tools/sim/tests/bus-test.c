// SPDX-License-Identifier: GPL-2.0-only
/* The pin decoders take correct traffic, and refuse what is 1 ns or one bit off. */

#include "bench.h"

static const struct wiring_case {
	const char *name;
	const char *words;
} wiring_cases[] = {
	{ "6800", ON_6800 },
	{ "8080", ON_8080 },
	{ "spi", ON_SPI },
	{ "i2c", ON_I2C },
	{ "hd61202", HD61202 },
	{ "decoded selects",
	  "chip=hd61202 bus=6800 width=256 cs=12,13 select=00,10,11,01 " PARALLEL_PINS },
	{ "two chips on spi", "chip=ra8808 bus=spi width=256 sck=11 sda=10 cs=8,7" },
	{ "two chips on i2c", "chip=ra8808 bus=i2c width=192 scl=3 sda=2 addr=0x40,0x44" },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wiring_cases, name);

static void draws_and_reads_back(struct kunit *test)
{
	const struct wiring_case *wiring = test->param_value;
	struct bench *bench = bench_create(test, wiring->words);
	unsigned int last = bench->panel->config.units - 1;
	u8 bytes[3] = {};

	KUNIT_EXPECT_EQ(test, bench_read(bench, last, COMMAND), 0x20);
	bench_start(bench);
	KUNIT_EXPECT_EQ(test, bench_read(bench, last, COMMAND), 0x00);

	bench_seek(bench, last, 2, 5);
	bench_write(bench, last, DATA, 0x02);
	bench_expect_only_dot(bench, last * 64 + 5, 17);

	bench_write(bench, last, DATA, 0xc5);
	bench_seek(bench, last, 2, 5);
	bench_transfer(bench, last, DATA, true, bytes, sizeof(bytes));
	KUNIT_EXPECT_EQ(test, bytes[1], 0x02);
	KUNIT_EXPECT_EQ(test, bytes[2], 0xc5);

	KUNIT_EXPECT_EQ(test, bench->panel->counts.commands, (last + 1) * 18 + 4);
	KUNIT_EXPECT_EQ(test, bench->panel->counts.data_writes, (last + 1) * 512 + 2);
	KUNIT_EXPECT_EQ(test, bench->panel->counts.status_reads, 2);
	KUNIT_EXPECT_EQ(test, bench->panel->counts.data_reads, 3);
	bench_expect_clean(bench);
}

static void unpowered_chip_objects(struct kunit *test)
{
	const struct wiring_case *wiring = test->param_value;
	struct bench *bench;
	char words[200];

	snprintf(words, sizeof(words), "%s power=low", wiring->words);
	bench = bench_create(test, words);
	bench_expect_clean(bench);

	bench_write(bench, 0, COMMAND, DISPLAY_OFF);
	bench_expect_breach(bench, "sequence: traffic while VDD is off");
	KUNIT_EXPECT_EQ(test, bench->panel->counts.commands, 0);
}

static void absent_chip_hears_nothing(struct kunit *test)
{
	const struct wiring_case *wiring = test->param_value;
	struct bench *bench = bench_create(test, wiring->words);
	u8 status[8] = {};

	sim_panel_set_fault(bench->panel, SIM_FAULT_ABSENT, bench->now);
	bench_write(bench, 0, COMMAND, 0x00);
	bench_transfer(bench, 0, COMMAND, true, status, sizeof(status));
	KUNIT_EXPECT_NOT_NULL(test, memchr_inv(status, 0x20, sizeof(status)));
	KUNIT_EXPECT_NOT_NULL(test, memchr_inv(status, 0x00, sizeof(status)));
	KUNIT_EXPECT_EQ(test, bench->panel->counts.wire_bytes, 0);

	sim_panel_set_fault(bench->panel, SIM_FAULT_NONE, bench->now);
	KUNIT_EXPECT_EQ(test, bench_read(bench, 0, COMMAND), 0x20);
	bench_expect_clean(bench);
}

/* lead, active, high, setup, hold, access, rest */
static const struct bench_timing_case timing_cases[] = {
#define PASSES(name, bus, ...)	{ name, bus "busy_ns=0", { __VA_ARGS__ }, true }
#define FAILS(symbol, bus, ...)	{ symbol, bus "busy_ns=0", { __VA_ARGS__ }, false }
	PASSES("6800 at its limits", ON_6800, 140, 450, 0, 200, 10, 320, 400),
	PASSES("6800 at tWL", ON_6800, 140, 550, 0, 200, 10, 320, 300),
	FAILS("tC is 999 ns, needs 1000 ns", ON_6800, 140, 450, 0, 200, 10, 320, 399),
	FAILS("tWH is 449", ON_6800, 140, 449, 0, 200, 10, 320, 401),
	FAILS("tWL is 449", ON_6800, 140, 551, 0, 200, 10, 320, 299),
	FAILS("tASU is 139", ON_6800, 139, 450, 0, 200, 10, 320, 401),
	FAILS("tAH is 9", ON_6800, 140, 450, 0, 200, 9, 320, 401),
	FAILS("tDSU is 199", ON_6800, 140, 450, 0, 199, 10, 320, 400),
	FAILS("tDHW is 9", ON_6800, 140, 450, 0, 200, 9, 320, 401),
	FAILS("tD is 319", ON_6800, 140, 450, 0, 200, 10, 319, 400),

	PASSES("slow module", HD61202 "strobe_ns=5000 ", 140, 5000, 0, 200, 10, 320, 4850),
	FAILS("strobe_ns (active)", HD61202 "strobe_ns=5000 ", 140, 4999, 0, 200, 10, 320, 4850),
	FAILS("strobe_ns (idle)", HD61202 "strobe_ns=5000 ", 140, 5000, 0, 200, 10, 320, 4849),

	PASSES("8080 at its limits", ON_8080, 0, 50, 0, 30, 20, 20, 930),
	FAILS("tCYC8 is 999", ON_8080, 0, 50, 0, 30, 20, 20, 929),
	FAILS("tCC8 is 49", ON_8080, 0, 49, 0, 30, 20, 20, 931),
	FAILS("tAH8 is 19", ON_8080, 0, 50, 0, 30, 19, 20, 931),
	FAILS("tDS8 is 29", ON_8080, 0, 50, 0, 29, 20, 20, 930),
	FAILS("tDH8 is 19", ON_8080, 0, 50, 0, 30, 19, 20, 931),
	FAILS("tACC8 is 19", ON_8080, 0, 50, 0, 30, 20, 19, 930),

	PASSES("spi at its limits", ON_SPI, 20, 100, 100, 20, 480, 0, 0),
	FAILS("tCYC3 is 3599", ON_SPI, 20, 100, 100, 20, 479, 0, 0),
	FAILS("tCSH3 is 19", ON_SPI, 19, 100, 100, 20, 1000, 0, 0),
	FAILS("tCSH3 is 18", ON_SPI, 1000, 100, 100, 20, 18, 0, 0),
	FAILS("tCKL3 is 99", ON_SPI, 20, 99, 100, 20, 1000, 0, 0),
	FAILS("tCKH3 is 99", ON_SPI, 20, 100, 99, 20, 1000, 0, 0),
	FAILS("tDS3 is 19", ON_SPI, 20, 100, 100, 19, 1000, 0, 0),

	PASSES("i2c at tLOW", ON_I2C, 600, 200, 2300, 100, 0, 0, 1000),
	PASSES("i2c at tHIGH", ON_I2C, 600, 2300, 200, 100, 0, 0, 1000),
	PASSES("i2c at 10 kHz", ON_I2C, 600, 50000, 50000, 100, 0, 0, 1000),
	FAILS("1/fSCL is 2499", ON_I2C, 600, 1250, 1249, 100, 0, 0, 1000),
	FAILS("tLOW is 199", ON_I2C, 600, 199, 2301, 100, 0, 0, 1000),
	FAILS("tHIGH is 199", ON_I2C, 600, 2301, 199, 100, 0, 0, 1000),
	FAILS("tDSIIC is 99", ON_I2C, 600, 1250, 1250, 99, 0, 0, 1000),
	PASSES("i2c at tDHIIC", ON_I2C, 600, 1250, 1250, 1150, 0, 0, 1000),
	FAILS("tDHIIC is 99", ON_I2C, 600, 1250, 1250, 1151, 0, 0, 1000),
	FAILS("tBUF is 999", ON_I2C, 600, 1250, 1250, 100, 0, 0, 999),
};

KUNIT_ARRAY_PARAM_DESC(timing, timing_cases, name);

static void ac_limits(struct kunit *test)
{
	const struct bench_timing_case *expected = test->param_value;
	struct bench *bench = bench_create(test, expected->words);

	bench->timing = expected->timing;
	bench_write(bench, 0, COMMAND, DISPLAY_OFF);
	bench_read(bench, 1, COMMAND);
	bench_expect_timing(bench, expected);
}

static void short_strobe_loses_the_byte(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_6800);

	bench_select(bench, 0, COMMAND, false);
	bench_set_data(bench, DISPLAY_OFF);
	bench_pulse(bench, PIN_E, SIM_HIGH, 100);

	bench_expect_breach(bench, "timing: tWH is 100 ns, needs 450 ns");
	KUNIT_EXPECT_EQ(test, bench->panel->counts.commands, 0);
}

static void both_halves_may_listen_but_not_talk(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_6800);

	bench_select(bench, 0, COMMAND, false);
	bench_set(bench, PIN_CS2, SIM_HIGH);
	bench_set_data(bench, DISPLAY_OFF);
	bench_pulse(bench, PIN_E, SIM_HIGH, 1000);
	KUNIT_EXPECT_EQ(test, bench->panel->counts.commands, 2);
	KUNIT_EXPECT_EQ(test, bench->panel->counts.wire_bytes, 1);

	bench->now += 1000;
	bench_release_data(bench);
	bench_set(bench, PIN_RW, SIM_HIGH);
	bench_expect_clean(bench);
	bench_pulse(bench, PIN_E, SIM_HIGH, 1000);
	bench_expect_breach(bench, "contention: halves 0 and 1");
}

static void two_panels_drive_the_bus(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_6800);

	bench->panel = bench_attach(bench, HD61202);
	bench_read(bench, 0, COMMAND);
	bench_expect_breach(bench, "contention: panel lcd");
}

static void host_drives_against_chip(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_6800);

	bench_select(bench, 0, COMMAND, true);
	bench_set_data(bench, 0);
	bench_pulse(bench, PIN_E, SIM_HIGH, 1000);
	bench_expect_breach(bench, "contention: host and chip");

	bench_release_data(bench);
	bench_pulse(bench, PIN_E, SIM_HIGH, 1000);
	bench->now += 19;
	bench_set(bench, PIN_DB0, SIM_LOW);
	bench_expect_breach(bench, "contention: host and chip both drive GPIO 20");

	bench->now++;
	bench_set_data(bench, 0);
	bench_expect_clean(bench);
}

static void five_volt_module_is_write_only(struct kunit *test)
{
	struct bench *bench = bench_create(test, HD61202 "five_volt=1");

	bench_start(bench);
	bench_expect_clean(bench);
	bench_read(bench, 0, COMMAND);
	bench_expect_breach(bench, "direction: a 5 V module");
}

static void strobe_with_a_floating_line(struct kunit *test)
{
	static const u8 pins[] = { PIN_RS, PIN_RW, PIN_CS1, PIN_CS2, PIN_DB0 + 3 };
	struct bench *bench = bench_create(test, ON_6800);

	for (unsigned int i = 0; i < ARRAY_SIZE(pins); i++) {
		bench->now += 1000;
		bench_select(bench, 0, COMMAND, false);
		bench_set_data(bench, DISPLAY_OFF);
		bench_set(bench, pins[i], SIM_FLOAT);
		bench_pulse(bench, PIN_E, SIM_HIGH, 1000);
		bench_expect_breach(bench, "direction: strobe while");
	}
	KUNIT_EXPECT_EQ(test, bench->panel->counts.commands, 0);
}

static void claiming_and_releasing_is_no_strobe(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_8080);

	bench_select(bench, 0, COMMAND, false);
	bench_set(bench, PIN_RW, SIM_FLOAT);
	bench_set(bench, PIN_RS, SIM_FLOAT);
	bench_set(bench, PIN_RW, SIM_HIGH);
	KUNIT_EXPECT_EQ(test, bench->panel->counts.wire_bytes, 0);
	bench_expect_clean(bench);
}

static void disturbed_strobe(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_8080);

	bench_select(bench, 0, COMMAND, false);
	bench_set(bench, PIN_RW, SIM_LOW);
	bench_set(bench, PIN_RS, SIM_HIGH);
	bench_expect_breach(bench, "timing: tAH8 is cut");
	bench_set(bench, PIN_RW, SIM_FLOAT);
	bench_expect_breach(bench, "direction: strobe is released");

	bench->now += 1000;
	bench_set(bench, PIN_RW, SIM_LOW);
	bench_set(bench, PIN_E, SIM_LOW);
	bench_expect_breach(bench, "protocol: read and write strobes");
}

static struct bench *spi_after_header(struct kunit *test, const char *words, u8 header)
{
	struct bench *bench = bench_create(test, words);

	bench_set(bench, PIN_ZCS, SIM_LOW);
	bench->now += 1000;
	bench_spi_bits(bench, header, 8, false);
	bench->now += 1000;

	return bench;
}

static void spi_bad_headers(struct kunit *test)
{
	struct bench *bench = spi_after_header(test, ON_SPI, 0x01);

	bench_spi_bits(bench, DISPLAY_OFF, 8, false);
	bench_expect_breach(bench, "protocol: header 0x01");
	KUNIT_EXPECT_EQ(test, bench->panel->counts.commands, 0);
	KUNIT_EXPECT_EQ(test, bench->panel->counts.wire_bytes, 2);

	bench = spi_after_header(test, ON_SPI "width=64", 0x80);
	bench_expect_breach(bench, "protocol: the panel has no half 1");
}

static void spi_unfinished_byte(struct kunit *test)
{
	struct bench *bench = spi_after_header(test, ON_SPI, 0x00);

	bench_spi_bits(bench, DISPLAY_OFF, 7, false);
	bench->now += 1000;
	bench_set(bench, PIN_ZCS, SIM_HIGH);
	bench_expect_breach(bench, "protocol: unfinished byte: 7 bits");
}

static void spi_other_modes(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_SPI);

	bench_set(bench, PIN_SCK, SIM_LOW);
	bench_write(bench, 0, COMMAND, DISPLAY_OFF);
	bench_expect_breach(bench, "protocol: SCK is low when ZCS falls");

	bench = spi_after_header(test, ON_SPI, 0x00);
	bench_spi_bits(bench, 0x00, 1, false);
	bench_pulse(bench, PIN_SDA_SPI, SIM_HIGH, 0);
	bench_expect_breach(bench, "protocol: SDA changes while SCK is high");

	bench_spi_bits(bench, 0x7c, 7, false);
	bench->now += 9;
	bench_set(bench, PIN_SDA_SPI, SIM_HIGH);
	bench_expect_breach(bench, "timing: tDH3 is 9");

	bench->now += 1000;
	bench_set(bench, PIN_SCK, SIM_LOW);
	bench_set(bench, PIN_ZCS, SIM_HIGH);
	bench_expect_breach(bench, "protocol: SCK is not high when ZCS rises");
}

static void spi_wrong_directions(struct kunit *test)
{
	struct bench *bench = spi_after_header(test, ON_SPI, 0x20);

	bench_spi_bits(bench, 0x00, 8, false);
	bench_expect_breach(bench, "contention: host and chip both drive GPIO 10");

	bench = spi_after_header(test, ON_SPI, 0x00);
	bench_spi_bits(bench, 0x00, 1, true);
	bench_expect_breach(bench, "direction: clock while SDA floats");
	bench_set(bench, PIN_SCK, SIM_FLOAT);
	bench_expect_breach(bench, "direction: SCK floats");

	bench = bench_create(test, ON_SPI);
	bench_set(bench, PIN_ZCS, SIM_FLOAT);
	bench_spi_bits(bench, 0x00, 1, false);
	bench_expect_breach(bench, "direction: clock while ZCS");

	bench = bench_create(test, "chip=ra8808 bus=spi width=256 sck=11 sda=10 cs=8,7");
	bench_set(bench, PIN_ZCS2, SIM_LOW);
	bench_read(bench, 0, COMMAND);
	bench_expect_breach(bench, "contention: both chips");
}

static void spi_stream_outruns_the_chip(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_SPI);

	bench->timing = (struct bench_timing) { 100, 610, 610, 100, 100, 0, 10000 };
	bench_seek(bench, 0, 0, 0);
	bench_expect_clean(bench);

	bench->timing.active = 250;
	bench->timing.high = 250;
	bench_seek(bench, 0, 0, 0);
	bench_expect_breach(bench, "busy: TBUSY of half 0 is cut to 4000 ns");
}

static bool send_burst(struct bench *bench, u8 byte, u32 half_period_ns)
{
	return bench_spi_burst(bench, byte, 8, half_period_ns);
}

static void spi_bursts_are_judged_like_edges(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_SPI);

	bench_seek(bench, 0, 0, 0);
	bench_set(bench, PIN_ZCS, SIM_LOW);
	KUNIT_EXPECT_TRUE(test, send_burst(bench, 0x40, 100));
	bench_expect_breach(bench, "timing: tCSH3 is 0");

	KUNIT_EXPECT_TRUE(test, send_burst(bench, 0xa5, 100));
	KUNIT_EXPECT_EQ(test, bench_ram(bench, 0, 0, 0), 0xa5);
	bench_expect_clean(bench);
	KUNIT_EXPECT_TRUE(test, send_burst(bench, 0x5a, 100));
	bench_expect_breach(bench, "busy: TBUSY of half 0 is cut to 1600 ns");

	KUNIT_EXPECT_FALSE(test, send_burst(bench, 0, 99));
	KUNIT_EXPECT_FALSE(test, send_burst(spi_after_header(test, ON_SPI, 0x20), 0, 100));
}

static void i2c_acknowledges_four_addresses(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_I2C);

	for (u8 address = 0; address < 0x80; address++) {
		bench_i2c_start(bench);
		KUNIT_EXPECT_EQ(test, bench_i2c_send(bench, address << 1),
				address >= 0x40 && address <= 0x43);
		bench_i2c_stop(bench);
	}
	KUNIT_EXPECT_EQ(test, bench->panel->counts.wire_bytes, 4);
	bench_expect_clean(bench);
}

static void i2c_unfinished_byte(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_I2C);

	bench_i2c_start(bench);
	bench_i2c_send(bench, 0x40 << 1);
	bench_i2c_bit(bench, true);
	bench_i2c_stop(bench);
	bench_expect_breach(bench, "protocol: unfinished byte");
}

static void i2c_host_drives_high_against_ack(struct kunit *test)
{
	struct bench *bench = bench_create(test, ON_I2C);

	bench_i2c_start(bench);
	bench_i2c_send(bench, 0x40 << 1);
	bench_set(bench, PIN_SDA_I2C, SIM_HIGH);
	bench_expect_breach(bench, "contention: host and chip both drive GPIO 2");
}

static struct kunit_case bus_cases[] = {
	KUNIT_CASE_PARAM(draws_and_reads_back, wiring_gen_params),
	KUNIT_CASE_PARAM(unpowered_chip_objects, wiring_gen_params),
	KUNIT_CASE_PARAM(absent_chip_hears_nothing, wiring_gen_params),
	KUNIT_CASE_PARAM(ac_limits, timing_gen_params),
	KUNIT_CASE(short_strobe_loses_the_byte),
	KUNIT_CASE(both_halves_may_listen_but_not_talk),
	KUNIT_CASE(two_panels_drive_the_bus),
	KUNIT_CASE(host_drives_against_chip),
	KUNIT_CASE(five_volt_module_is_write_only),
	KUNIT_CASE(strobe_with_a_floating_line),
	KUNIT_CASE(claiming_and_releasing_is_no_strobe),
	KUNIT_CASE(disturbed_strobe),
	KUNIT_CASE(spi_bad_headers),
	KUNIT_CASE(spi_unfinished_byte),
	KUNIT_CASE(spi_other_modes),
	KUNIT_CASE(spi_wrong_directions),
	KUNIT_CASE(spi_stream_outruns_the_chip),
	KUNIT_CASE(spi_bursts_are_judged_like_edges),
	KUNIT_CASE(i2c_acknowledges_four_addresses),
	KUNIT_CASE(i2c_unfinished_byte),
	KUNIT_CASE(i2c_host_drives_high_against_ack),
	{ }
};

static struct kunit_suite bus_suite = {
	.name = "lcd-sim-bus",
	.test_cases = bus_cases,
};

kunit_test_suite(bus_suite);
