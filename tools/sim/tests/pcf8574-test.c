// SPDX-License-Identifier: GPL-2.0-only
/* The backpack's model takes what is strobed through it, and refuses each departure. */

#include "bench.h"

#define BACKPACK	"chip=pcf8574 bus=i2c scl=3 sda=2 addr=0x27 "

/* P0 is RS, P1 R/W, P2 E, P3 the backlight, and the first digit is the data. */
#define END_POWER_UP	"fb f8 "
#define WAKE		"3c 38 ~4100 3c 38 ~100 3c 38 2c 28 "
#define SET_UP		"2c 28 8c 88 0c 08 8c 88 0c 08 1c 18 +3 0c 08 6c 68 "
#define START		END_POWER_UP WAKE SET_UP

static void act(struct bench *bench, char verb, int value)
{
	bench_i2c_message(bench, 0x27, false, (u8 []) { value }, 1);
}

static const struct bench_script script_cases[] = {
	TAKES("a letter", BACKPACK, START "09 4d 49 1d 19"),
	REFUSES("timing: tAH is cut", BACKPACK, "f8"),
	REFUSES("timing: tAS is cut", BACKPACK, START "4d"),
	REFUSES("timing: tH is cut", BACKPACK, START "8c 08"),
	REFUSES("contention: ", BACKPACK, START "0a 0e"),
	REFUSES("busy: execution time is cut", BACKPACK, START "0c 08 1c 18 ~1100 8c 88"),
	REFUSES("sequence: start-up needs", BACKPACK, END_POWER_UP "2c 28"),
};

KUNIT_ARRAY_PARAM_DESC(script, script_cases, name);

static void scripts(struct kunit *test)
{
	const struct bench_script *script = test->param_value;
	struct bench *bench = bench_create(test, script->words);

	bench->timing = (struct bench_timing) {
		.lead = 5000, .active = 5000, .high = 5000, .setup = 1000, .hold = 5000,
		.rest = 5000,
	};
	bench_play(bench, script->script, act);
	bench_expect(bench, script->passes ? NULL : script->name);
}

static struct kunit_case pcf8574_cases[] = {
	KUNIT_CASE_PARAM(scripts, script_gen_params),
	{ }
};

static struct kunit_suite pcf8574_suite = {
	.name = "lcd-sim-pcf8574",
	.test_cases = pcf8574_cases,
};

kunit_test_suite(pcf8574_suite);
