// SPDX-License-Identifier: GPL-2.0-only
/*
 * A PCF8574 backpack on a character module. The HD44780 takes as many clocks for each
 * instruction as the RW1063 does, so that model stands for both, with the slower oscillator.
 */

#include <linux/string.h>

#include "state.h"

#define ADDRESS_PINS		GENMASK(2, 0)

/* The order of bits= */
enum { RS, RW, E, LIGHT, DB4, PORT_PINS = 8 };

/* @power_up_cycle: E is still high from power-up, which is not the driver's fault. */
struct backpack {
	struct rw1063 module;
	u8 outputs;
	bool power_up_cycle;
};

/* Standard mode */
static const struct sim_i2c_limits limits_i2c = {
	.period = { "1/fSCL", 10000 },
	.low = { "tLOW", 4700 },
	.high = { "tHIGH", 4000 },
	.bus_free = { "tBUF", 4700 },
	.data_setup = { "tSU;DAT", 250 },
	.start_setup = { "tSU;STA", 4700 },
	.start_hold = { "tHD;STA", 4000 },
	.stop_setup = { "tSU;STO", 4000 },
};

static struct backpack *backpack_of(const struct sim_panel *panel)
{
	return panel->state;
}

static bool level(const struct sim_panel *panel, u8 outputs, unsigned int signal)
{
	return outputs & BIT(panel->config.bits.item[signal]);
}

/* As the chip sees DB0 to DB7, of which the lower four have only their pull-ups */
static u8 data_lines(const struct sim_panel *panel, u8 outputs)
{
	u8 byte = GENMASK(3, 0);

	for (unsigned int bit = 0; bit < 4; bit++)
		byte |= level(panel, outputs, DB4 + bit) << (4 + bit);

	return byte;
}

static const char *backpack_configure(struct sim_config *config)
{
	unsigned int block = config->addr.item[0] & ~ADDRESS_PINS, used = 0;

	if (!config->bits.count)
		config->bits = (struct sim_list) { PORT_PINS, { 0, 1, 2, 3, 4, 5, 6, 7 } };
	for (unsigned int i = 0; i < config->bits.count; i++)
		used |= BIT(config->bits.item[i]);

	if (used != U8_MAX)
		return "bits= needs each of 0 to 7 once";
	if (block != 0x20 && block != 0x38)
		return "addr= needs 0x20 to 0x27, or 0x38 to 0x3f";

	config->behind_expander = true;
	return rw1063_configure_module(config);
}

static void follow_light(struct sim_panel *panel, s64 now)
{
	bool high = level(panel, backpack_of(panel)->outputs, LIGHT);

	sim_panel_set_backlight(panel, panel->powered && high != panel->config.backlight_active_low,
				now);
}

static void backpack_lose_power(struct sim_panel *panel)
{
	rw1063_lose_power(panel);
	backpack_of(panel)->outputs = U8_MAX;
	backpack_of(panel)->power_up_cycle = true;
}

static void backpack_connect(struct sim_panel *panel)
{
	rw1063_connect(panel);
	if (panel->powered && panel->config.start != SIM_START_RESET) {
		backpack_of(panel)->outputs = 0;
		backpack_of(panel)->power_up_cycle = false;
	}
	follow_light(panel, panel->backlight_changed);
}

/* All outputs change at one instant, so two that need time between them cannot share a byte. */
static void check_edges(struct sim_panel *panel, u8 old, u8 new)
{
	bool was_active = level(panel, old, E), active = level(panel, new, E);
	bool reads = level(panel, new, RW);

	if ((level(panel, old ^ new, RS) || level(panel, old ^ new, RW)) && (was_active || active))
		sim_breach(&panel->breaches, SIM_TIMING, "%s is cut: RS or R/W changes as E %s",
			   was_active ? "tAH" : "tAS",
			   !was_active ? "rises" : active ? "is high" : "falls");

	if (was_active && !active && !reads && data_lines(panel, old) != data_lines(panel, new))
		sim_breach(&panel->breaches, SIM_TIMING, "tH is cut: the data changes as E falls");

	if (active && reads && data_lines(panel, new) != U8_MAX)
		sim_breach(&panel->breaches, SIM_CONTENTION,
			   "the expander holds a data line low during a read");
}

static void backpack_write(struct sim_panel *panel, struct sim_target unused, u8 new, s64 now)
{
	struct backpack *backpack = backpack_of(panel);
	u8 old = backpack->outputs;
	struct sim_target target = { .data = level(panel, old, RS) };

	check_edges(panel, old, new);
	backpack->outputs = new;
	follow_light(panel, now);
	if (!level(panel, old, E) || level(panel, new, E))
		return;

	if (!level(panel, old, RW))
		rw1063_write(panel, target, data_lines(panel, old), now);
	else if (!backpack->power_up_cycle)
		rw1063_end_read(panel, target, now, now);
	backpack->power_up_cycle = false;
}

static bool backpack_address(struct sim_panel *panel, u8 address, bool read,
			     struct sim_target *target)
{
	return address == panel->config.addr.item[0];
}

/* What the module drives during its own read cycle is left out. */
static u8 backpack_begin_read(struct sim_panel *panel, struct sim_target target, s64 now)
{
	return backpack_of(panel)->outputs;
}

static void backpack_end_read(struct sim_panel *panel, struct sim_target target, s64 due, s64 now)
{
	panel->counts.status_reads++;
}

static const struct sim_model_ops backpack_ops = {
	.configure = backpack_configure,
	.lose_power = backpack_lose_power,
	.follow_power = follow_light,
	.scramble = rw1063_scramble,
	.slip = rw1063_slip,
	.connect = backpack_connect,
	.write = backpack_write,
	.begin_read = backpack_begin_read,
	.end_read = backpack_end_read,
	.i2c_address = backpack_address,
	.units_on = rw1063_units_on,
	.dump = rw1063_dump,
	.report = rw1063_report,
	.log_glass = rw1063_log_cells,
};

const struct sim_model sim_pcf8574 = {
	.name = "pcf8574",
	.unit_name = "chip",
	.options = "bits split tall osc_khz start",
	.ops = &backpack_ops,
	.views = { { "cells", rw1063_show_cells } },
	.ports[SIM_BUS_I2C] = { "scl sda addr", .i2c = &limits_i2c },
	.state_size = sizeof(struct backpack),
	.ram_size = RW1063_ADDRESSES + RW1063_CGRAM,
	.units_per_chip = 1,
	.width = 16,
	.height = 2,
	.osc_khz = 190,
};
