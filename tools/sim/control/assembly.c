// SPDX-License-Identifier: GPL-2.0-only
/* Puts a panel together from a model and a pin decoder. */

#include <linux/export.h>
#include <linux/slab.h>

#include "assembly.h"

static const struct sim_bus * const buses[SIM_BUS_TYPES] = {
	[SIM_BUS_6800] = &sim_bus_parallel,
	[SIM_BUS_8080] = &sim_bus_parallel,
	[SIM_BUS_SPI] = &sim_bus_spi,
	[SIM_BUS_SPI_A] = &sim_bus_spi,
	[SIM_BUS_SPI_B] = &sim_bus_spi,
	[SIM_BUS_I2C] = &sim_bus_i2c,
};

void sim_panel_destroy(struct sim_panel *panel)
{
	kfree(panel->decoder);
	kfree(panel->state);
	kfree(panel);
}
EXPORT_SYMBOL_GPL(sim_panel_destroy);

struct sim_panel *sim_panel_create(const struct sim_config *config)
{
	struct sim_panel *panel = kzalloc(sizeof(*panel), GFP_KERNEL);

	if (!panel)
		return NULL;

	panel->config = *config;
	panel->ops = config->model->ops;
	panel->bus = buses[config->bus];
	panel->decoder = kzalloc(panel->bus->state_size, GFP_KERNEL);
	panel->state = kzalloc(config->model->state_size, GFP_KERNEL);
	if (!panel->decoder || !panel->state) {
		sim_panel_destroy(panel);
		return NULL;
	}

	prandom_seed_state(&panel->random, config->seed);
	if (panel->ops->lose_power)
		panel->ops->lose_power(panel);

	return panel;
}
EXPORT_SYMBOL_GPL(sim_panel_create);
