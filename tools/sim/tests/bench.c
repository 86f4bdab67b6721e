// SPDX-License-Identifier: GPL-2.0-only
/* The tests' host. */

#include <linux/ctype.h>
#include <linux/module.h>

#include "../panel/view.h"
#include "bench.h"

/* Slow enough for every chip on every bus */
static const struct bench_timing relaxed = {
	.lead = 1000, .active = 2000, .high = 2000, .setup = 1000, .hold = 1000, .access = 1000,
	.rest = 20000,
};

KUNIT_DEFINE_ACTION_WRAPPER(destroy_panel, sim_panel_destroy, struct sim_panel *);

struct sim_panel *bench_attach(struct bench *bench, const char *words)
{
	struct kunit *test = bench->test;
	struct sim_error error = {};
	struct sim_config config;
	struct sim_panel *panel;
	char line[200];

	strscpy(line, words);
	KUNIT_ASSERT_EQ_MSG(test, sim_config_parse(&config, line, &error), 0, "%s", error.text);
	panel = sim_panel_create(&config);
	KUNIT_ASSERT_NOT_NULL(test, panel);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, destroy_panel, panel), 0);
	sim_panel_connect(panel, &bench->wires, bench->now);

	return panel;
}

void bench_set(struct bench *bench, unsigned int pin, enum sim_level level)
{
	sim_wires_drive(&bench->wires, pin, level, bench->now);
}

static bool sample(struct bench *bench, unsigned int pin)
{
	return sim_wires_sample(&bench->wires, pin, bench->now);
}

/* Returns a bench whose strobes, or SPI clock and selects, are driven to rest. */
struct bench *bench_create(struct kunit *test, const char *words)
{
	struct bench *bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);
	enum sim_bus_type bus;

	KUNIT_ASSERT_NOT_NULL(test, bench);
	bench->test = test;
	bench->timing = relaxed;
	sim_wires_init(&bench->wires);
	bench->panel = bench_attach(bench, words);
	bus = bench->panel->config.bus;

	if (bus == SIM_BUS_SPI || bus == SIM_BUS_SPI_A || bus == SIM_BUS_SPI_B) {
		bench_set(bench, PIN_SCK, SIM_HIGH);
		bench_set(bench, PIN_ZCS, SIM_HIGH);
		bench_set(bench, PIN_ZCS2, SIM_HIGH);
	} else if (bus != SIM_BUS_I2C) {
		bench_set(bench, PIN_E, bus == SIM_BUS_8080);
		bench_set(bench, PIN_RW, bus == SIM_BUS_8080);
	}
	bench->now += relaxed.rest;

	return bench;
}

void bench_pulse(struct bench *bench, unsigned int pin, enum sim_level level, u32 ns)
{
	bench->now += bench->timing.lead;
	bench_set(bench, pin, level);
	bench->now += ns;
	bench_set(bench, pin, !level);
}

void bench_set_data(struct bench *bench, u8 byte)
{
	for (unsigned int bit = 0; bit < 8; bit++)
		bench_set(bench, PIN_DB0 + bit, byte >> bit & 1);
}

void bench_release_data(struct bench *bench)
{
	for (unsigned int bit = 0; bit < 8; bit++)
		bench_set(bench, PIN_DB0 + bit, SIM_FLOAT);
}

void bench_select(struct bench *bench, unsigned int unit, bool data, bool read)
{
	const struct sim_config *config = &bench->panel->config;

	bench_set(bench, PIN_CS1, !!(config->select[unit].high & BIT(PIN_CS1)));
	bench_set(bench, PIN_CS2, !!(config->select[unit].high & BIT(PIN_CS2)));
	bench_set(bench, PIN_RS, data);
	if (config->bus == SIM_BUS_6800)
		bench_set(bench, PIN_RW, read);
}

static u8 parallel_byte(struct bench *bench, unsigned int unit, bool data, bool read, u8 byte)
{
	const struct bench_timing *timing = &bench->timing;
	bool is_6800 = bench->panel->config.bus == SIM_BUS_6800;
	unsigned int strobe = is_6800 || read ? PIN_E : PIN_RW;
	s64 end;

	bench_select(bench, unit, data, read);
	bench->now += timing->lead;
	bench_set(bench, strobe, is_6800);
	end = bench->now + timing->active;

	if (read) {
		bench->now += timing->access;
		for (unsigned int bit = 0; bit < 8; bit++)
			byte = byte >> 1 | sample(bench, PIN_DB0 + bit) << 7;
	} else {
		bench->now = end - timing->setup;
		bench_set_data(bench, byte);
	}

	bench->now = end;
	bench_set(bench, strobe, !is_6800);
	bench->now += timing->hold;
	bench_set(bench, PIN_RS, !data);
	bench_release_data(bench);
	bench->now += timing->rest;

	return byte;
}

/* Clocks the top @bits of @byte, from the first falling edge to the last rising one. */
u8 bench_spi_bits(struct bench *bench, u8 byte, unsigned int bits, bool read)
{
	const struct bench_timing *timing = &bench->timing;
	bool has_sdo = bench->panel->config.bus == SIM_BUS_SPI_B;

	while (bits--) {
		bench_set(bench, PIN_SCK, SIM_LOW);
		bench->now += timing->active - timing->setup;
		bench_set(bench, PIN_SDA_SPI, read ? SIM_FLOAT : byte >> 7);
		bench->now += timing->setup;
		bench_set(bench, PIN_SCK, SIM_HIGH);
		byte = byte << 1 | sample(bench, has_sdo ? PIN_SDO : PIN_SDA_SPI);
		if (bits)
			bench->now += timing->high;
	}

	return byte;
}

/* Sends the low @bits of @word and then takes @listen more, under one chip select. */
u16 bench_spi_frame(struct bench *bench, unsigned int select, u32 word, unsigned int bits,
		    unsigned int listen)
{
	u16 answer = 0;

	bench_set(bench, select, SIM_LOW);
	bench->now += bench->timing.lead;

	for (unsigned int i = 0; i < bits + listen; i++) {
		bool out = i < bits && word & BIT(bits - 1 - i);

		bench->now += i ? bench->timing.high : 0;
		if (i == bits)
			bench_set(bench, PIN_SDA_SPI, SIM_FLOAT);
		answer = answer << 1 | bench_spi_bits(bench, out << 7, 1, i >= bits);
	}

	bench->now += bench->timing.hold;
	bench_set(bench, select, SIM_HIGH);
	bench->now += bench->timing.rest;

	return answer;
}

bool bench_spi_burst(struct bench *bench, u16 word, unsigned int bits, u32 half_period_ns)
{
	struct sim_burst burst = { PIN_SCK, PIN_SDA_SPI, bits, word, half_period_ns, bench->now };

	bench->now += 2 * bits * half_period_ns;
	return sim_wires_burst(&bench->wires, &burst);
}

static void spi_stream(struct bench *bench, unsigned int unit, bool data, bool read, u8 *bytes,
		       size_t count)
{
	unsigned int select = unit < 2 ? PIN_ZCS : PIN_ZCS2;

	bench_set(bench, select, SIM_LOW);
	bench->now += bench->timing.lead;
	bench_spi_bits(bench, unit % 2 << 7 | data << 6 | read << 5, 8, false);

	for (size_t i = 0; i < count; i++) {
		bench->now += bench->timing.high;
		if (read)
			bench_set(bench, PIN_SDA_SPI, SIM_FLOAT);
		bytes[i] = bench_spi_bits(bench, bytes[i], 8, read);
	}

	bench->now += bench->timing.hold;
	bench_set(bench, select, SIM_HIGH);
	bench->now += bench->timing.rest;
}

/* Takes SCL through one low and one high phase. Returns SDA. */
bool bench_i2c_bit(struct bench *bench, bool bit)
{
	bench_set(bench, PIN_SCL, SIM_LOW);
	bench->now += bench->timing.active - bench->timing.setup;
	bench_set(bench, PIN_SDA_I2C, bit ? SIM_FLOAT : SIM_LOW);
	bench->now += bench->timing.setup;
	bench_set(bench, PIN_SCL, SIM_FLOAT);
	bench->now += bench->timing.high;

	return sample(bench, PIN_SDA_I2C);
}

void bench_i2c_start(struct bench *bench)
{
	bench_set(bench, PIN_SDA_I2C, SIM_LOW);
	bench->now += bench->timing.lead;
}

void bench_i2c_stop(struct bench *bench)
{
	bench_i2c_bit(bench, false);
	bench_set(bench, PIN_SDA_I2C, SIM_FLOAT);
	bench->now += bench->timing.rest;
}

static u8 i2c_byte(struct bench *bench, u8 byte)
{
	for (unsigned int bit = 0; bit < 8; bit++)
		byte = byte << 1 | bench_i2c_bit(bench, byte >> 7);

	return byte;
}

/* Returns whether the byte was acknowledged. */
bool bench_i2c_send(struct bench *bench, u8 byte)
{
	i2c_byte(bench, byte);
	return !bench_i2c_bit(bench, true);
}

void bench_i2c_message(struct bench *bench, u8 address, bool read, u8 *bytes, size_t count)
{
	bench_i2c_start(bench);
	bench_i2c_send(bench, address << 1 | read);

	for (size_t i = 0; i < count; i++) {
		bytes[i] = i2c_byte(bench, read ? 0xff : bytes[i]);
		bench_i2c_bit(bench, !read || i + 1 == count);
	}

	bench_i2c_stop(bench);
}

void bench_transfer(struct bench *bench, unsigned int unit, bool data, bool read, u8 *bytes,
		    size_t count)
{
	if (bench->panel->config.bus == SIM_BUS_SPI)
		spi_stream(bench, unit, data, read, bytes, count);
	else if (bench->panel->config.bus == SIM_BUS_I2C)
		bench_i2c_message(bench, 0x40 + 2 * unit + data, read, bytes, count);
	else
		for (size_t i = 0; i < count; i++)
			bytes[i] = parallel_byte(bench, unit, data, read, bytes[i]);
}

void bench_write(struct bench *bench, unsigned int unit, bool data, u8 byte)
{
	bench_transfer(bench, unit, data, false, &byte, 1);
}

u8 bench_read(struct bench *bench, unsigned int unit, bool data)
{
	u8 byte = 0;

	bench_transfer(bench, unit, data, true, &byte, 1);
	return byte;
}

void bench_seek(struct bench *bench, unsigned int unit, unsigned int page, unsigned int column)
{
	u8 commands[] = { SET_PAGE | page, SET_COLUMN | column };

	bench_transfer(bench, unit, COMMAND, false, commands, sizeof(commands));
}

void bench_clear(struct bench *bench, unsigned int unit, unsigned int pages)
{
	u8 zeros[64] = {};

	bench_write(bench, unit, COMMAND, SET_START_LINE);
	for (unsigned int page = 0; page < pages; page++) {
		bench_seek(bench, unit, page, 0);
		bench_transfer(bench, unit, DATA, false, zeros, sizeof(zeros));
	}
}

/* Clears the panel and switches it on. */
void bench_start(struct bench *bench)
{
	for (unsigned int unit = 0; unit < bench->panel->config.units; unit++) {
		bench_clear(bench, unit, 8);
		bench_write(bench, unit, COMMAND, DISPLAY_ON);
	}
}

/*
 * Each word of @script is a verb, a byte in hex, or both; what is missing is
 * given to @act as 0 or -1. The verbs + and ~ wait for decimal ms and us.
 */
void bench_play(struct bench *bench, const char *script,
		void (*act)(struct bench *bench, char verb, int value))
{
	char copy[320], *words = copy, *word;

	KUNIT_ASSERT_GE(bench->test, strscpy(copy, script), 0);
	while ((word = strsep(&words, " "))) {
		char verb = *word && !isxdigit(*word) ? *word++ : 0;
		s64 unit_ns = verb == '+' ? NSEC_PER_MSEC : verb == '~' ? NSEC_PER_USEC : 0;
		int value = -1;

		if (*word)
			KUNIT_ASSERT_EQ(bench->test, kstrtoint(word, unit_ns ? 10 : 16, &value), 0);

		if (unit_ns)
			bench->now += value * unit_ns;
		else if (verb || *word)
			act(bench, verb, value);
	}
}

const char *bench_view(struct bench *bench, const char *name)
{
	struct seq_file file = { .buf = bench->view, .size = sizeof(bench->view) };

	KUNIT_ASSERT_EQ(bench->test, sim_view_show(bench->panel, name, &file, bench->now), 0);
	KUNIT_ASSERT_FALSE(bench->test, seq_has_overflowed(&file));
	bench->view[file.count] = '\0';

	return bench->view;
}

/* Returns the pixels, which follow three lines of text. */
const u8 *bench_glass(struct bench *bench)
{
	bench->glass = bench_view(bench, "glass");
	for (unsigned int line = 0; line < 3; line++)
		bench->glass = strchr(bench->glass, '\n') + 1;

	return bench->glass;
}

s64 bench_state(struct bench *bench, const char *key)
{
	char *lines = bench->view;
	s64 value;

	bench_view(bench, "state");
	while (lines) {
		char *line = strsep(&lines, "\n");

		if (!strcmp(strsep(&line, " "), key) && !kstrtos64(line, 10, &value))
			return value;
	}

	KUNIT_FAIL(bench->test, "the state has no %s", key);
	return S64_MIN;
}

u8 bench_ram(struct bench *bench, unsigned int unit, unsigned int page, unsigned int column)
{
	u8 ram[512];

	bench->panel->ops->dump(bench->panel, unit, ram);
	return ram[page * 64 + column];
}

unsigned int bench_count_dots(struct bench *bench)
{
	const struct sim_config *config = &bench->panel->config;
	const u8 *glass = bench_glass(bench);
	unsigned int dots = 0;

	for (size_t i = 0; i < config->width * config->height; i++)
		dots += glass[i];

	return dots;
}

void bench_expect_only_dot(struct bench *bench, unsigned int x, unsigned int y)
{
	KUNIT_EXPECT_EQ(bench->test, bench_count_dots(bench), 1);
	KUNIT_EXPECT_EQ(bench->test, bench->glass[y * bench->panel->config.width + x], 1);
}

void bench_expect_clean(struct bench *bench)
{
	const struct sim_breaches *log = &bench->panel->breaches;

	KUNIT_EXPECT_EQ_MSG(bench->test, log->count, 0, "%s", log->lines[0]);
}

/* Expects a breach that begins with @start, and then forgets them all. */
void bench_expect_breach(struct bench *bench, const char *start)
{
	struct sim_breaches *log = &bench->panel->breaches;
	bool found = false;

	for (unsigned int i = 0; i < SIM_BREACHES_KEPT; i++)
		found |= strstarts(log->lines[i], start);

	KUNIT_EXPECT_TRUE_MSG(bench->test, found, "wanted '%s', got '%s'", start, log->lines[0]);
	memset(log, 0, sizeof(*log));
}

/* For tables, in which NULL stands for no breach */
void bench_expect(struct bench *bench, const char *start)
{
	if (start)
		bench_expect_breach(bench, start);
	else
		bench_expect_clean(bench);
}

void bench_expect_timing(struct bench *bench, const struct bench_timing_case *expected)
{
	char breach[64];

	snprintf(breach, sizeof(breach), "timing: %s", expected->name);
	bench_expect(bench, expected->passes ? NULL : breach);
}

MODULE_DESCRIPTION("Tests of the simulated LCD chips");
MODULE_LICENSE("GPL");
