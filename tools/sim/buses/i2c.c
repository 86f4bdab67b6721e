// SPDX-License-Identifier: GPL-2.0-only
/* An I2C target that never stretches the clock. */

#include "../panel/panel.h"

#define ACK_CLOCK	9

enum i2c_phase {
	I2C_IGNORING,
	I2C_ADDRESS,
	I2C_WRITING,
	I2C_READING,
};

struct i2c {
	const struct sim_i2c_limits *limits;
	enum i2c_phase phase;
	struct sim_target target;
	/* Rising edges of SCL in this byte */
	unsigned int clocks;
	/* Bytes since the address */
	unsigned int index;
	u8 shift;
	s64 clock_rose;
	s64 clock_fell;
	s64 data_changed;
	s64 stopped;
};

static void i2c_idle(struct sim_panel *panel)
{
	struct i2c *bus = panel->decoder;

	bus->limits = sim_port(&panel->config)->i2c;
	bus->clock_rose = SIM_LONG_AGO;
	bus->clock_fell = SIM_LONG_AGO;
	bus->data_changed = SIM_LONG_AGO;
	bus->stopped = SIM_LONG_AGO;
}

static void set_sda(struct sim_panel *panel, bool high, s64 now)
{
	if (high)
		sim_panel_release(panel, now);
	else
		sim_panel_drive(panel, BIT(panel->config.sda), 0, NULL, now);
}

static void start_or_stop(struct sim_panel *panel, bool start, s64 now)
{
	struct i2c *bus = panel->decoder;

	/* A start or stop takes one rise of SCL, which does not count as a data bit. */
	if (bus->phase != I2C_IGNORING && bus->clocks > 1)
		sim_breach(&panel->breaches, SIM_PROTOCOL, "unfinished byte: %u clocks, needs 9",
			   bus->clocks - 1);

	sim_check(&panel->breaches, start ? &bus->limits->start_setup : &bus->limits->stop_setup,
		  now - bus->clock_rose);
	if (start)
		sim_check(&panel->breaches, &bus->limits->bus_free, now - bus->stopped);
	else
		bus->stopped = now;

	bus->phase = start ? I2C_ADDRESS : I2C_IGNORING;
	bus->index = 0;
	bus->clocks = 0;
}

static void clock_rises(struct sim_panel *panel, s64 now)
{
	bool sda = sim_wires_high(panel->wires) & BIT(panel->config.sda);
	struct sim_breaches *log = &panel->breaches;
	struct i2c *bus = panel->decoder;

	sim_check(log, &bus->limits->low, now - bus->clock_fell);
	sim_check(log, &bus->limits->period, now - bus->clock_rose);
	sim_check(log, &bus->limits->data_setup, now - bus->data_changed);

	if (++bus->clocks < ACK_CLOCK) {
		if (bus->phase != I2C_READING)
			bus->shift = bus->shift << 1 | sda;
	} else if (bus->phase == I2C_READING && sda) {
		bus->phase = I2C_IGNORING;
	}
}

static void deliver(struct sim_panel *panel, s64 now)
{
	const struct sim_model_ops *ops = panel->ops;
	struct i2c *bus = panel->decoder;

	if (ops->i2c_payload && !ops->i2c_payload(panel, bus->index++, bus->shift, &bus->target))
		return;

	if (bus->phase == I2C_WRITING)
		ops->write(panel, bus->target, bus->shift, now);
	else
		ops->end_read(panel, bus->target, now, now);
}

/* Returns whether the chip acknowledges. */
static bool end_byte(struct sim_panel *panel, s64 now)
{
	struct i2c *bus = panel->decoder;

	if (bus->phase == I2C_ADDRESS &&
	    !(panel->ops->i2c_address(panel, bus->shift >> 1, bus->shift & 1, &bus->target) &&
	      sim_panel_addressed(panel))) {
		bus->phase = I2C_IGNORING;
		return false;
	}

	panel->counts.wire_bytes++;
	if (bus->phase != I2C_ADDRESS)
		deliver(panel, now);

	return bus->phase != I2C_READING;
}

static void clock_falls(struct sim_panel *panel, s64 now)
{
	struct i2c *bus = panel->decoder;

	sim_check(&panel->breaches, &bus->limits->high, now - bus->clock_rose);
	if (!bus->clocks)
		sim_check(&panel->breaches, &bus->limits->start_hold, now - bus->data_changed);

	if (bus->clocks == BITS_PER_BYTE) {
		set_sda(panel, !end_byte(panel, now), now);
		return;
	}

	if (bus->clocks == ACK_CLOCK) {
		bus->clocks = 0;
		if (bus->phase == I2C_ADDRESS)
			bus->phase = bus->shift & 1 ? I2C_READING : I2C_WRITING;
		if (bus->phase == I2C_READING)
			bus->shift = panel->ops->begin_read(panel, bus->target, now);
	}

	set_sda(panel, bus->phase != I2C_READING || bus->shift << bus->clocks & BIT(7), now);
}

static void i2c_edge(struct sim_panel *panel, const struct sim_edge *edge)
{
	struct i2c *bus = panel->decoder;
	s64 now = edge->time;

	if (edge->pin == panel->config.sda) {
		/* While the chip holds SDA low, the host cannot move it. */
		if (sim_panel_driving(panel, now))
			return;

		bus->data_changed = now;
		if (sim_wires_high(panel->wires) & BIT(panel->config.scl))
			start_or_stop(panel, edge->to == SIM_LOW, now);
		else if (bus->phase != I2C_IGNORING)
			sim_check(&panel->breaches, &bus->limits->data_hold, now - bus->clock_fell);
	} else if (edge->to == SIM_HIGH) {
		if (bus->phase != I2C_IGNORING)
			clock_rises(panel, now);
		bus->clock_rose = now;
	} else {
		if (bus->phase != I2C_IGNORING)
			clock_falls(panel, now);
		bus->clock_fell = now;
	}
}

const struct sim_bus sim_bus_i2c = {
	.state_size = sizeof(struct i2c),
	.open_drain = true,
	.idle = i2c_idle,
	.edge = i2c_edge,
};
