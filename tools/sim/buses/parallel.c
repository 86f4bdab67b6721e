// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parallel buses. On the 6800 bus E is an active-high strobe and RW is an
 * address line. On the 8080 bus E strobes reads and RW writes, active low.
 */

#include <linux/bitmap.h>

#include "../panel/panel.h"

struct parallel {
	struct sim_parallel_limits limits;
	u32 data_pins;
	/* How many of the lowest data lines are left to their pull-ups */
	unsigned int unwired;
	u32 address_pins;
	s64 data_changed;
	s64 address_changed;

	/* The strobe under way, or else the last one */
	bool active;
	bool read;
	bool data;
	u8 strobe_pin;
	unsigned long units;
	s64 began;
	s64 ended;

	/* A cycle that a weak pull holds open: the units that it reaches, and its levels */
	u32 strobe_pins;
	unsigned long drifting;
	bool drift_reads;
	u32 drift_high;
};

static void slow_down(struct sim_limit *limit, const char *symbol, u32 ns)
{
	if (ns > limit->ns)
		*limit = (struct sim_limit) { symbol, ns };
}

static void parallel_idle(struct sim_panel *panel)
{
	const struct sim_config *config = &panel->config;
	struct parallel *bus = panel->decoder;
	bool is_6800 = config->bus == SIM_BUS_6800;

	bus->limits = *sim_port(config)->parallel;
	slow_down(&bus->limits.active, "strobe_ns (active)", config->strobe_ns);
	slow_down(&bus->limits.idle, "strobe_ns (idle)", config->strobe_ns);

	bus->unwired = BITS_PER_BYTE - config->data.count;
	for (unsigned int i = 0; i < config->data.count; i++)
		bus->data_pins |= BIT(config->data.item[i]);

	bus->address_pins = BIT(config->rs) | (is_6800 ? BIT(config->rw) : 0);
	for (unsigned int i = 0; i < config->cs.count; i++)
		bus->address_pins |= BIT(config->cs.item[i]);

	bus->strobe_pins = BIT(config->e) | (is_6800 ? 0 : BIT(config->rw));
	bus->data_changed = SIM_LONG_AGO;
	bus->address_changed = SIM_LONG_AGO;
	bus->began = SIM_LONG_AGO;
	bus->ended = SIM_LONG_AGO;
}

static unsigned long units_at(const struct sim_panel *panel, u32 high, u32 floating)
{
	unsigned long units = 0;

	for (unsigned int unit = 0; unit < panel->config.units; unit++) {
		const struct sim_select *select = &panel->config.select[unit];

		if (!((high ^ select->high) & select->pins & ~floating))
			units |= BIT(unit);
	}

	return units;
}

/* A floating select line might select, so only a driven one rules a unit out. */
static unsigned long selected_units(const struct sim_panel *panel)
{
	return units_at(panel, sim_wires_high(panel->wires), sim_wires_floating(panel->wires));
}

static bool all_driven(struct sim_panel *panel, u32 pins, const char *role)
{
	u32 floating = sim_wires_floating(panel->wires) & pins;

	if (floating)
		sim_breach(&panel->breaches, SIM_DIRECTION, "strobe while %s line GPIO %d floats",
			   role, ffs(floating) - 1);

	return !floating;
}

static void drive_byte(struct sim_panel *panel, struct sim_target target, s64 now)
{
	struct parallel *bus = panel->decoder;
	unsigned long byte = panel->ops->begin_read(panel, target, now) >> bus->unwired;
	unsigned int bit;
	u32 high = 0;

	for_each_set_bit(bit, &byte, BITS_PER_BYTE)
		high |= BIT(panel->config.data.item[bit]);

	sim_panel_drive(panel, bus->data_pins, high, &bus->limits.access, now);
}

static void begin_read(struct sim_panel *panel, s64 now)
{
	struct parallel *bus = panel->decoder;
	struct sim_target target = { __ffs(bus->units), bus->data };

	if (bus->units != BIT(target.unit))
		sim_breach(&panel->breaches, SIM_CONTENTION, "halves %u and %d both drive the bus",
			   target.unit, fls(bus->units) - 1);

	drive_byte(panel, target, now);
}

static void begin_strobe(struct sim_panel *panel, unsigned int pin, s64 now)
{
	const struct sim_config *config = &panel->config;
	struct sim_breaches *log = &panel->breaches;
	struct parallel *bus = panel->decoder;
	u32 high = sim_wires_high(panel->wires);
	unsigned long units = selected_units(panel);
	s64 cycle = now - bus->began;

	bus->units = 0;
	if (bus->active) {
		if (units)
			sim_breach(log, SIM_PROTOCOL, "read and write strobes are both active");
		sim_panel_release(panel, now);
		return;
	}

	bus->active = true;
	bus->strobe_pin = pin;
	bus->began = now;
	if (!units || !sim_panel_addressed(panel) ||
	    !all_driven(panel, bus->address_pins, "control"))
		return;

	sim_check(log, &bus->limits.idle, now - bus->ended);
	sim_check(log, &bus->limits.cycle, cycle);
	sim_check(log, &bus->limits.address_setup, now - bus->address_changed);

	bus->units = units;
	bus->data = high & BIT(config->rs);
	bus->read = config->bus == SIM_BUS_6800 ? high & BIT(config->rw) : pin == config->e;
	if (bus->read)
		begin_read(panel, now);
}

static void end_read(struct sim_panel *panel, s64 now)
{
	struct parallel *bus = panel->decoder;
	unsigned int unit;

	for_each_set_bit(unit, &bus->units, SIM_MAX_UNITS)
		panel->ops->end_read(panel, (struct sim_target) { unit, bus->data },
				     bus->began, now);
}

/* The units take the byte that the levels in @high make. */
static void take_byte(struct sim_panel *panel, unsigned long units, bool data, u32 high, s64 now)
{
	struct parallel *bus = panel->decoder;
	u8 byte = BIT(bus->unwired) - 1;
	unsigned int unit;

	for (unsigned int bit = bus->unwired; bit < BITS_PER_BYTE; bit++)
		byte |= (high >> panel->config.data.item[bit - bus->unwired] & 1) << bit;

	for_each_set_bit(unit, &units, SIM_MAX_UNITS)
		panel->ops->write(panel, (struct sim_target) { unit, data }, byte, now);
}

static void end_write(struct sim_panel *panel, s64 now)
{
	struct parallel *bus = panel->decoder;

	if (all_driven(panel, bus->data_pins, "data") &&
	    sim_check(&panel->breaches, &bus->limits.data_setup, now - bus->data_changed))
		take_byte(panel, bus->units, bus->data, sim_wires_high(panel->wires), now);
}

static void end_strobe(struct sim_panel *panel, const struct sim_edge *edge)
{
	struct parallel *bus = panel->decoder;
	s64 now = edge->time;

	bus->active = false;
	bus->ended = now;
	if (!bus->units)
		return;

	panel->counts.wire_bytes++;
	sim_panel_release(panel, now + bus->limits.output_hold_ns);

	if (edge->to == SIM_FLOAT) {
		sim_breach(&panel->breaches, SIM_DIRECTION, "strobe is released while active");
		return;
	}
	if (!sim_check(&panel->breaches, &bus->limits.active, now - bus->began))
		return;

	if (bus->read)
		end_read(panel, now);
	else
		end_write(panel, now);
}

static void address_edge(struct sim_panel *panel, const struct sim_edge *edge)
{
	struct parallel *bus = panel->decoder;

	bus->address_changed = edge->time;

	if (bus->active && (bus->units || selected_units(panel)))
		sim_breach(&panel->breaches, SIM_TIMING,
			   "%s is cut: GPIO %u changes %lld ns into the strobe, needs %u ns after it",
			   bus->limits.address_hold.symbol, edge->pin, edge->time - bus->began,
			   bus->limits.address_hold.ns);
	else if (bus->units)
		sim_check(&panel->breaches, &bus->limits.address_hold, edge->time - bus->ended);
}

static void parallel_edge(struct sim_panel *panel, const struct sim_edge *edge)
{
	enum sim_level active = panel->config.bus == SIM_BUS_6800 ? SIM_HIGH : SIM_LOW;
	struct parallel *bus = panel->decoder;

	if (bus->data_pins & BIT(edge->pin)) {
		bus->data_changed = edge->time;
		if (!bus->active && bus->units && !bus->read)
			sim_check(&panel->breaches, &bus->limits.data_hold,
				  edge->time - bus->ended);
	} else if (bus->address_pins & BIT(edge->pin)) {
		address_edge(panel, edge);
	} else if (edge->to == active) {
		begin_strobe(panel, edge->pin, edge->time);
	} else if (bus->active && edge->pin == bus->strobe_pin) {
		end_strobe(panel, edge);
	}
}

/* Ending a write cycle that a pull began writes a stray byte. No driver can avoid that. */
static void end_drift(struct sim_panel *panel, s64 now)
{
	struct parallel *bus = panel->decoder;

	if (bus->drift_reads) {
		sim_panel_release(panel, now);
		return;
	}

	panel->breaches.excused = true;
	take_byte(panel, bus->drifting, bus->drift_high & BIT(panel->config.rs), bus->drift_high,
		  now);
	panel->breaches.excused = false;
}

/* Before a driver claims a strobe, and after it has freed it, a pull may hold it active. */
static void parallel_follow_pulls(struct sim_panel *panel, s64 now)
{
	const struct sim_config *config = &panel->config;
	u32 floating = sim_wires_floating(panel->wires);
	bool is_6800 = config->bus == SIM_BUS_6800;
	struct parallel *bus = panel->decoder;
	unsigned long units;
	u32 strobes, high;
	bool reads;

	if (likely(!(floating & bus->strobe_pins) && !bus->drifting))
		return;

	high = sim_wires_resting(panel->wires, SIM_HIGH);
	if (config->model->pulls_up)
		high |= floating & (bus->address_pins | bus->data_pins);

	strobes = sim_wires_resting(panel->wires, is_6800 ? SIM_HIGH : SIM_LOW) & floating &
		  bus->strobe_pins;
	units = strobes && panel->powered ? units_at(panel, high, 0) : 0;
	reads = is_6800 ? high & BIT(config->rw) : strobes & BIT(config->e);

	if (bus->drifting && (units != bus->drifting || reads != bus->drift_reads))
		end_drift(panel, now);
	if (units && reads)
		drive_byte(panel, (struct sim_target) { __ffs(units), high & BIT(config->rs) },
			   now);

	bus->drifting = units;
	bus->drift_reads = reads;
	bus->drift_high = high;
}

const struct sim_bus sim_bus_parallel = {
	.state_size = sizeof(struct parallel),
	.idle = parallel_idle,
	.follow_pulls = parallel_follow_pulls,
	.edge = parallel_edge,
};
