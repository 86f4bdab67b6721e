// SPDX-License-Identifier: GPL-2.0-only
/* A panel that cannot be built is refused, with the cause. */

#include "bench.h"

#define BARE_6800	"chip=ra8808 bus=6800 " PARALLEL_PINS
#define WRITE_ONLY	"chip=hd61202 bus=6800 data=20,21,22,23,24,25,26,27 rs=5 e=6 rw=low "

static const struct refusal_case {
	const char *cause;
	const char *words;
} refusal_cases[] = {
	{ "chip= is missing", "" },
	{ "chip= needs", "chip=st7920" },
	{ "bus= needs", "bus=usb" },
	{ "unknown key 'colour'", ON_SPI "colour=1" },
	{ "swap needs a value", ON_SPI "swap" },
	{ "swap= needs 0 or 1", ON_SPI "swap=2" },
	{ "seed= needs a number", ON_SPI "seed=-1" },
	{ "name= needs letters", ON_SPI "name=a/b" },
	{ "name= needs 1 to 31", ON_SPI "name=" },
	{ "sck= is given twice", ON_SPI "sck=4" },
	{ "rs= has no use on bus=spi", ON_SPI "rs=5" },
	{ "reset= needs a GPIO", ON_SPI "reset=28" },
	{ "GPIO 10 is wired twice", ON_SPI "reset=10" },
	{ "width= needs", ON_SPI "width=320" },
	{ "height= needs", ON_SPI "height=32" },
	{ "cs= needs one GPIO for each of 2", ON_SPI "width=192" },
	{ "addr= needs one address for each of 2", ON_I2C "width=256" },
	{ "cs= cannot be tied", "chip=ra8808 bus=spi sck=11 sda=10 cs=low" },
	{ "chip=hd61202 has no bus=spi", "chip=hd61202 bus=spi sck=11 sda=10 cs=8" },
	{ "addr= needs multiples", "chip=ra8808 bus=i2c scl=3 sda=2 addr=0x41" },
	{ "addr= needs a different", "chip=ra8808 bus=i2c scl=3 sda=2 width=256 addr=64,64" },
	{ "data= has too many", "data=0,1,2,3,4,5,6,7,8" },
	{ "data= needs 8", "chip=ra8808 bus=6800 data=0,1 rs=5 e=6 rw=low " TWO_SELECTS },
	{ "e= and rw= are tied",
	  "chip=ra8808 bus=8080 data=20,21,22,23,24,25,26,27 rs=5 e=6 rw=low " TWO_SELECTS },
	{ "cs= has more than 4", BARE_6800 "cs=0,1,2,3,4 select=1" },
	{ "select= needs 2 patterns", BARE_6800 "cs=12 select=1" },
	{ "select= needs 1 patterns", BARE_6800 "cs=12 select=1,0 width=64" },
	{ "select= needs 0, 1 or x", BARE_6800 "cs=12,13 select=10,1" },
	{ "leds= has no use on bus=spi of chip=ra8808", ON_SPI "leds=direct" },
	{ "sdo= has no use", RA8860_SPI "sdo=9" },
	{ "rs= is missing", "chip=ra8860 bus=spi-a sck=11 sda=10 cs=8" },
	{ "leds= needs direct or transistor, not 'rgb'", RA8860_SPI "leds=rgb" },
	{ "external= needs vout, vref, v0, vcm or divider", RA8860_SPI "external=v0,v1" },
	{ "width= needs 1 to 640", RA8860_SPI "width=641" },
	{ "height= needs 1 or 2", RA8860_SPI "height=3" },
	{ "cs= needs one GPIO for each of 8", RA8860_SPI "width=640" },
	{ "addr= needs multiples of 4 from", "chip=ra8860 bus=i2c scl=3 sda=2 addr=0x60" },
	{ "cs= has no use on bus=6800 of chip=rw1063", RW1063_4BIT "cs=8" },
	{ "data= needs 8 or 4", "chip=rw1063 bus=6800 data=0,1 rs=5 e=6 rw=low" },
	{ "width= and height= need", RW1063_SPI "width=21 height=4" },
	{ "split= needs", RW1063_SPI "split=1" },
	{ "tall= needs", RW1063_SPI "tall=1" },
	{ "osc_khz= needs", RW1063_SPI "osc_khz=0" },
	{ "start= needs reset or 8bit", RW1063_SPI "start=4bit" },
	{ "addr= needs 0x3c to 0x3f", "chip=rw1063 bus=i2c scl=3 sda=2 addr=0x40" },
};

KUNIT_ARRAY_PARAM_DESC(refusal, refusal_cases, cause);

static void refuses(struct kunit *test)
{
	const struct refusal_case *refusal = test->param_value;
	struct sim_error error = {};
	struct sim_config config;
	char line[200];

	strscpy(line, refusal->words);
	KUNIT_EXPECT_EQ(test, sim_config_parse(&config, line, &error), -EINVAL);
	KUNIT_EXPECT_TRUE_MSG(test, strstarts(error.text, refusal->cause), "%s", error.text);
}

static void takes_tied_pins(struct kunit *test)
{
	struct bench *bench = bench_create(test, WRITE_ONLY "width=64 cs=high select=1\n");

	bench_start(bench);
	KUNIT_EXPECT_EQ(test, bench->panel->ops->units_on(bench->panel), 1);
	bench_expect_clean(bench);
}

static struct kunit_case config_cases[] = {
	KUNIT_CASE_PARAM(refuses, refusal_gen_params),
	KUNIT_CASE(takes_tied_pins),
	{ }
};

static struct kunit_suite config_suite = {
	.name = "lcd-sim-config",
	.test_cases = config_cases,
};

kunit_test_suite(config_suite);
