/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip's optional supply and reset line */

#ifndef PLCD_POWER_H
#define PLCD_POWER_H

#include <linux/mutex.h>
#include <linux/notifier.h>

#include "plcd-lines.h"

struct device;
struct gpio_desc;
struct regulator;

enum plcd_lines_state { PLCD_LINES_RESTING, PLCD_LINES_LOW, PLCD_LINES_UNKNOWN };

/**
 * struct plcd_power - the lines and their state; callers serialise access
 * @reset: the reset line, or NULL
 * @reset_us: the chip's shortest reset, once it has been powered on
 * @vdd: the supply, or NULL
 * @vdd_on: @vdd has been enabled
 * @on: the chip has power and is out of reset
 * @lines: the bus's lines
 * @supply_watch: hears when @vdd really switches, which another consumer may bring about
 * @lines_lock: protects @lines_state and @lines_error, and is held to change the lines
 * @lines_state: what the lines are known to be
 * @lines_error: a failure to change them that has yet to be returned
 */
struct plcd_power {
	struct gpio_desc *reset;
	unsigned int reset_us;
	struct regulator *vdd;
	bool vdd_on;
	bool on;
	struct plcd_lines lines;
	struct notifier_block supply_watch;
	struct mutex lines_lock;	/* lines_state, lines_error */
	enum plcd_lines_state lines_state;
	int lines_error;
};

/* Whether plcd_power_off() does anything to the chip */
static inline bool plcd_can_cut_power(const struct plcd_power *power)
{
	return power->reset || power->vdd;
}

int devm_plcd_power_init(struct device *dev, struct plcd_power *power,
			 const struct plcd_lines *lines);
int plcd_power_on(struct plcd_power *power, unsigned int reset_us, unsigned int recovery_us);
int plcd_power_off(struct plcd_power *power);

#endif
