// SPDX-License-Identifier: GPL-2.0-only
/* Carries the host's edges to the panels, and the panels' answers back. */

#include <linux/export.h>

#include "../panel/panel.h"
#include "signals.h"

void sim_wires_init(struct sim_wires *wires)
{
	wires->driven = BIT(SIM_TIED_LOW) | BIT(SIM_TIED_HIGH);
	wires->driven_high = BIT(SIM_TIED_HIGH);
	wires->pulled_up = 0;
	wires->weak_high = 0;
	wires->weak_low = 0;
	INIT_LIST_HEAD(&wires->panels);
	prandom_seed_state(&wires->noise, 1);
}
EXPORT_SYMBOL_GPL(sim_wires_init);

static void note_changes(struct sim_wires *wires, s64 first, s64 last)
{
	if (!wires->first_change)
		wires->first_change = first;
	wires->last_change = last;
}

void sim_wires_drive(struct sim_wires *wires, unsigned int pin, enum sim_level level, s64 now)
{
	struct sim_edge edge = { .pin = pin, .from = sim_wires_level(wires, pin), .time = now };
	u32 driven = wires->driven & ~BIT(pin);
	u32 high = wires->driven_high & ~BIT(pin);
	struct sim_panel *panel;

	if (level != SIM_FLOAT)
		driven |= BIT(pin);
	if (level == SIM_HIGH)
		high |= BIT(pin);
	if (driven == wires->driven && high == wires->driven_high)
		return;

	wires->driven = driven;
	wires->driven_high = high;
	edge.to = sim_wires_level(wires, pin);
	if (edge.to != edge.from)
		note_changes(wires, now, now);

	list_for_each_entry(panel, &wires->panels, node)
		if (panel->config.pins & BIT(pin))
			sim_panel_edge(panel, &edge);
}
EXPORT_SYMBOL_GPL(sim_wires_drive);

static bool hears(const struct sim_panel *panel, u32 pins)
{
	return panel->config.pins & pins && panel->fault != SIM_FAULT_ABSENT;
}

/*
 * Edge by edge, a byte takes longer to simulate than to send at full speed,
 * and that time would pass for a driver's delay. This sends it in one step if
 * no panel could object to its inner edges; otherwise it does nothing.
 */
bool sim_wires_burst(struct sim_wires *wires, const struct sim_burst *burst)
{
	u32 pins = BIT(burst->sck) | BIT(burst->sda);
	struct sim_panel *panel;

	if (!(wires->driven_high & BIT(burst->sck)))
		return false;

	list_for_each_entry(panel, &wires->panels, node)
		if (hears(panel, pins) &&
		    !(panel->bus->takes_burst && panel->bus->takes_burst(panel, burst)))
			return false;

	list_for_each_entry(panel, &wires->panels, node)
		if (hears(panel, pins))
			panel->bus->burst(panel, burst);

	note_changes(wires, burst->time, sim_burst_rise(burst, burst->bits));
	wires->driven |= BIT(burst->sda);
	wires->driven_high &= ~BIT(burst->sda);
	wires->driven_high |= (burst->word & 1) << burst->sda;

	return true;
}
EXPORT_SYMBOL_GPL(sim_wires_burst);

/* The host reads a wire, which a panel may judge to be too early. */
bool sim_wires_sample(struct sim_wires *wires, unsigned int pin, s64 now)
{
	enum sim_level level = sim_wires_level(wires, pin);
	struct sim_panel *panel;

	if (wires->driven & BIT(pin))
		return level;

	list_for_each_entry(panel, &wires->panels, node)
		if (sim_panel_driving(panel, now) & BIT(pin))
			return sim_panel_sample(panel, pin, now);

	return level == SIM_FLOAT ? prandom_u32_state(&wires->noise) & 1 : level;
}
EXPORT_SYMBOL_GPL(sim_wires_sample);

/* The wires that are high, as a probe would see them: nothing is disturbed. */
u32 sim_wires_observe(const struct sim_wires *wires, s64 now)
{
	u32 high = sim_wires_resting(wires, SIM_HIGH);
	struct sim_panel *panel;

	list_for_each_entry(panel, &wires->panels, node) {
		u32 pins = sim_panel_driving(panel, now) & ~wires->driven;

		high = (high & ~pins) | (panel->output.high & pins);
	}

	return high;
}
