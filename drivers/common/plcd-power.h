/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip's optional supply and reset line */

#ifndef PLCD_POWER_H
#define PLCD_POWER_H

#include <linux/types.h>

struct device;
struct gpio_desc;
struct regulator;

/**
 * struct plcd_power - the lines and their state; callers serialise access
 * @reset: the reset line, or NULL
 * @vdd: the supply, or NULL
 * @vdd_on: @vdd has been enabled
 * @on: the chip has power and is out of reset
 */
struct plcd_power {
	struct gpio_desc *reset;
	struct regulator *vdd;
	bool vdd_on;
	bool on;
};

/* Whether plcd_power_off() does anything to the chip */
static inline bool plcd_can_cut_power(const struct plcd_power *power)
{
	return power->reset || power->vdd;
}

int devm_plcd_power_init(struct device *dev, struct plcd_power *power);
int plcd_power_on(struct plcd_power *power, unsigned int reset_us, unsigned int recovery_us);
int plcd_power_off(struct plcd_power *power);

#endif
