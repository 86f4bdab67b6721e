/* SPDX-License-Identifier: GPL-2.0-only */
/* Pin decoders: they turn edges into bytes for a model, and check its AC limits. */

#ifndef LCD_SIM_BUS_H
#define LCD_SIM_BUS_H

#include "model.h"
#include "wires.h"

struct sim_edge {
	unsigned int pin;
	enum sim_level from, to;
	s64 time;
};

/**
 * struct sim_bus - a pin decoder
 * @state_size: bytes to allocate for &sim_panel.decoder
 * @open_drain: the wires have pull-ups, and either side may hold one low
 * @idle: sets up zeroed state, with no transfer under way
 * @follow_pulls: optional; acts on what the wires do while the host leaves them alone
 * @edge: one of the bus's wires has changed level
 * @takes_burst: optional; whether @burst would have the same effect as the word's edges
 * @burst: takes a whole word
 */
struct sim_bus {
	size_t state_size;
	bool open_drain;
	void (*idle)(struct sim_panel *panel);
	void (*follow_pulls)(struct sim_panel *panel, s64 now);
	void (*edge)(struct sim_panel *panel, const struct sim_edge *edge);
	bool (*takes_burst)(const struct sim_panel *panel, const struct sim_burst *burst);
	void (*burst)(struct sim_panel *panel, const struct sim_burst *burst);
};

extern const struct sim_bus sim_bus_parallel;
extern const struct sim_bus sim_bus_spi;
extern const struct sim_bus sim_bus_i2c;

#endif
