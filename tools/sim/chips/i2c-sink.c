// SPDX-License-Identifier: GPL-2.0-only
/* An I2C target that takes anything, so that another chip's traffic can be counted. */

#include "../panel/panel.h"

static const struct sim_i2c_limits no_limits;

static const char *sink_configure(struct sim_config *config)
{
	config->units = 1;
	return NULL;
}

static u8 sink_begin_read(struct sim_panel *panel, struct sim_target target, s64 now)
{
	return U8_MAX;
}

static bool sink_address(struct sim_panel *panel, u8 address, bool read, struct sim_target *target)
{
	return address == panel->config.addr.item[0];
}

static bool sink_payload(struct sim_panel *panel, unsigned int index, u8 byte,
			 struct sim_target *target)
{
	return false;
}

static unsigned int sink_units_on(const struct sim_panel *panel)
{
	return 0;
}

static const struct sim_model_ops sink_ops = {
	.configure = sink_configure,
	.begin_read = sink_begin_read,
	.i2c_address = sink_address,
	.i2c_payload = sink_payload,
	.units_on = sink_units_on,
};

const struct sim_model sim_i2c_sink = {
	.name = "i2c-sink",
	.options = "",
	.ops = &sink_ops,
	.ports[SIM_BUS_I2C] = { "scl sda addr", .i2c = &no_limits },
	.units_per_chip = 1,
};
