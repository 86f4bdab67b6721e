/* SPDX-License-Identifier: GPL-2.0-only */
/* A host for the tests: it drives one panel's wires, and its clock moves only when told to. */

#ifndef LCD_SIM_BENCH_H
#define LCD_SIM_BENCH_H

#include <kunit/test.h>

#include "../board/signals.h"
#include "../control/assembly.h"
#include "../control/parse.h"

#define PARALLEL_PINS	"data=20,21,22,23,24,25,26,27 rs=5 e=6 rw=17 "
#define TWO_SELECTS	"cs=12,13 select=1x,x1 "
#define ON_6800		"chip=ra8808 bus=6800 " PARALLEL_PINS TWO_SELECTS
#define ON_8080		"chip=ra8808 bus=8080 " PARALLEL_PINS TWO_SELECTS
#define ON_SPI		"chip=ra8808 bus=spi sck=11 sda=10 cs=8 "
#define ON_I2C		"chip=ra8808 bus=i2c scl=3 sda=2 addr=0x40 "
#define HD61202		"chip=hd61202 bus=6800 " PARALLEL_PINS TWO_SELECTS
#define RA8860_SPI	"chip=ra8860 bus=spi sck=11 sda=10 cs=8 "
#define RW1063_SPI	"chip=rw1063 bus=spi sck=11 sda=10 cs=8 rs=5 "
#define RW1063_4BIT	"chip=rw1063 bus=6800 data=24,25,26,27 rs=5 e=6 rw=17 "

enum { PIN_SDA_I2C = 2, PIN_SCL = 3, PIN_RS = 5, PIN_E = 6, PIN_ZCS2 = 7, PIN_ZCS = 8 };
enum { PIN_SDA_SPI = 10, PIN_SCK = 11, PIN_CS1 = 12, PIN_CS2 = 13, PIN_RW = 17, PIN_DB0 = 20 };

enum { PIN_EXTRA = 4, PIN_SDO = 9 };

enum { COMMAND, DATA };

#define DISPLAY_OFF	0x3e
#define DISPLAY_ON	0x3f
#define SET_COLUMN	0x40
#define SET_PAGE	0xb8
#define SET_START_LINE	0xc0

/**
 * struct bench_timing - the host's pace, in ns
 * @lead: from address or chip select to the first strobe or clock
 * @active: the strobe's width, or the clock's low phase
 * @high: the clock's high phase
 * @setup: from data to the edge that takes it
 * @hold: from the last edge to the release of address, data or chip select
 * @access: from a read strobe to the sample
 * @rest: after each parallel byte or serial frame
 */
struct bench_timing {
	u32 lead, active, high, setup, hold, access, rest;
};

/* A row of a table of AC limits. Unless it @passes, @name is how its breach begins. */
struct bench_timing_case {
	const char *name;
	const char *words;
	struct bench_timing timing;
	bool passes;
};

/* Likewise for traffic, in words that each chip's tests define */
struct bench_script {
	const char *name;
	const char *words;
	const char *script;
	bool passes;
};

#define TAKES(name, words, script)	{ name, words, script, true }
#define REFUSES(breach, words, script)	{ breach, words, script, false }

struct bench {
	struct kunit *test;
	struct sim_wires wires;
	struct sim_panel *panel;
	struct bench_timing timing;
	s64 now;
	/* For a script's own use */
	unsigned int chip;
	/* The view last taken, and the image in it */
	char view[256 * 64 + 32];
	const u8 *glass;
};

struct bench *bench_create(struct kunit *test, const char *words);
struct sim_panel *bench_attach(struct bench *bench, const char *words);

void bench_set(struct bench *bench, unsigned int pin, enum sim_level level);
void bench_set_data(struct bench *bench, u8 byte);
void bench_release_data(struct bench *bench);
void bench_select(struct bench *bench, unsigned int unit, bool data, bool read);
void bench_pulse(struct bench *bench, unsigned int pin, enum sim_level level, u32 ns);
u8 bench_spi_bits(struct bench *bench, u8 byte, unsigned int bits, bool read);
u16 bench_spi_frame(struct bench *bench, unsigned int select, u32 word, unsigned int bits,
		    unsigned int listen);
bool bench_spi_burst(struct bench *bench, u16 word, unsigned int bits, u32 half_period_ns);
void bench_i2c_start(struct bench *bench);
bool bench_i2c_bit(struct bench *bench, bool bit);
bool bench_i2c_send(struct bench *bench, u8 byte);
void bench_i2c_stop(struct bench *bench);
void bench_i2c_message(struct bench *bench, u8 address, bool read, u8 *bytes, size_t count);

void bench_transfer(struct bench *bench, unsigned int unit, bool data, bool read, u8 *bytes,
		    size_t count);
void bench_write(struct bench *bench, unsigned int unit, bool data, u8 byte);
u8 bench_read(struct bench *bench, unsigned int unit, bool data);
void bench_seek(struct bench *bench, unsigned int unit, unsigned int page, unsigned int column);
void bench_clear(struct bench *bench, unsigned int unit, unsigned int pages);
void bench_start(struct bench *bench);

void bench_play(struct bench *bench, const char *script,
		void (*act)(struct bench *bench, char verb, int value));

const char *bench_view(struct bench *bench, const char *name);
const u8 *bench_glass(struct bench *bench);
s64 bench_state(struct bench *bench, const char *key);
u8 bench_ram(struct bench *bench, unsigned int unit, unsigned int page, unsigned int column);
unsigned int bench_count_dots(struct bench *bench);
void bench_expect_only_dot(struct bench *bench, unsigned int x, unsigned int y);
void bench_expect_clean(struct bench *bench);
void bench_expect_breach(struct bench *bench, const char *start);
void bench_expect_timing(struct bench *bench, const struct bench_timing_case *expected);
void bench_expect(struct bench *bench, const char *start);

#define EXPECT_STATE(test, bench, key, value) \
	KUNIT_EXPECT_EQ(test, bench_state(bench, key), value)

#endif
