/* SPDX-License-Identifier: GPL-2.0-only */
/* How a panel is built, strapped and wired. */

#ifndef LCD_SIM_CONFIG_H
#define LCD_SIM_CONFIG_H

#include <linux/types.h>

/* A unit is what the host addresses on its own, such as one half of an RA8808. */
#define SIM_MAX_UNITS	8
#define SIM_MAX_CHIPS	8
#define SIM_MAX_SELECTS	4

enum sim_bus_type {
	SIM_BUS_6800,
	SIM_BUS_8080,
	SIM_BUS_SPI,
	SIM_BUS_SPI_A,
	SIM_BUS_SPI_B,
	SIM_BUS_I2C,
	SIM_BUS_TYPES
};

enum sim_leds {
	SIM_LEDS_DIRECT,
	SIM_LEDS_TRANSISTOR,
};

/* Bit numbers in &sim_config.external */
enum sim_supply {
	SIM_VOUT,
	SIM_VREF,
	SIM_V0,
	SIM_VCM,
	SIM_DIVIDER,
};

enum sim_start {
	SIM_START_RESET,
	SIM_START_8BIT,
	SIM_START_4BIT,
	SIM_START_HALF_BYTE,
};

struct sim_list {
	unsigned int count;
	u8 item[8];
};

/* Masks of pins: the select lines that reach a unit, and those that must be high. */
struct sim_select {
	u32 pins;
	u32 high;
};

/* Members are named after their keys in the attach file; @pins is every GPIO in use. */
struct sim_config {
	char name[32];
	const struct sim_model *model;
	unsigned int bus;
	u32 width, height;
	unsigned int units;

	struct sim_list data, cs, addr, bits;
	struct sim_select select[SIM_MAX_UNITS];
	u8 rs, e, rw, sck, scl, sda, sdo, reset, power, backlight;
	u32 pins;

	bool power_active_low, backlight_active_low, behind_expander;
	bool adc, shl, swap, five_volt, normally_black, split, tall;
	u32 busy_ns, strobe_ns, reset_ns, seed, v0_max_mv, osc_khz;
	unsigned int leds, external, start;
};

#endif
