/* SPDX-License-Identifier: GPL-2.0-only */
/* The chip's instructions, power and timing */

#ifndef RA8808_CHIP_H
#define RA8808_CHIP_H

#include <linux/ktime.h>

#include "ra8808.h"

struct gpio_desc;
struct regulator;

/**
 * struct ra8808_chip - all the halves of one panel; callers serialise access
 * @dev: the device
 * @bus: the way to the halves
 * @config: the device's properties
 * @reset: RSTB, or NULL
 * @vdd: the supply, or NULL
 * @powered: @vdd is on and @reset released
 * @showing: the display is on, and @shadow is what its RAM holds
 * @ready_at: when each half is sure to take another byte
 * @shadow: the last frame sent
 */
struct ra8808_chip {
	struct device *dev;
	const struct ra8808_bus *bus;
	struct ra8808_config config;
	struct gpio_desc *reset;
	struct regulator *vdd;
	bool powered;
	bool showing;
	ktime_t ready_at[RA8808_MAX_HALVES];
	struct ra8808_frame shadow;
};

int ra8808_chip_probe(struct ra8808_chip *chip, struct device *dev,
		      const struct ra8808_config *config, const struct ra8808_bus *bus);
int ra8808_chip_show(struct ra8808_chip *chip, const struct ra8808_frame *frame);
int ra8808_chip_power_off(struct ra8808_chip *chip);

#endif
