/* SPDX-License-Identifier: GPL-2.0-only */
/* A 6800 or 8080 bus of 4 or 8 bits on GPIO lines, as a regmap */

#ifndef PLCD_PARALLEL_H
#define PLCD_PARALLEL_H

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/types.h>

struct device;
struct plcd_lines;
struct regmap;

#define PLCD_PARALLEL_MAX_CHIPS		4
#define PLCD_PARALLEL_MAX_SELECTS	4

/* In a register number: a 4-bit bus sends only the value's high nibble */
#define PLCD_PARALLEL_ONE_STROBE	BIT(3)

/**
 * struct plcd_parallel_config - the chips on the bus
 * @intel: the bus is an 8080 one, with separate write and read strobes
 * @nibbles: only DB4 to DB7 are wired, so a byte takes two strobes
 * @readable: reads are allowed, so the line that asks for one must exist
 * @num_selects: how many of cs-gpios to use
 * @num_chips: length of @select_levels
 * @select_levels: for each chip, bit n is the level of select line n
 * @setup_ns: from the other lines' last change to the strobe
 * @pulse_ns: length of the strobe
 * @hold_ns: from the strobe's end to the next change
 * @busy_ns: from the end of a write to that chip's next strobe. The lines are
 *	set up, and other chips are served, within this time.
 *
 * Register number (chip << 1 | rs) reaches a chip with that level on RS.
 */
struct plcd_parallel_config {
	bool intel;
	bool nibbles;
	bool readable;
	unsigned int num_selects;
	unsigned int num_chips;
	u8 select_levels[PLCD_PARALLEL_MAX_CHIPS];
	unsigned int setup_ns;
	unsigned int pulse_ns;
	unsigned int hold_ns;
	unsigned int busy_ns;
};

/* Half a cycle for the strobe and a quarter on each side, or a slow module's @strobe_ns */
static inline void plcd_parallel_split_cycle(struct plcd_parallel_config *config,
					     unsigned int cycle_ns, unsigned int strobe_ns)
{
	config->setup_ns = max(strobe_ns, cycle_ns / 4);
	config->pulse_ns = max(strobe_ns, cycle_ns / 2);
	config->hold_ns = cycle_ns / 4;
}

struct regmap *devm_plcd_parallel_init(struct device *dev,
				       const struct plcd_parallel_config *config,
				       struct plcd_lines *lines);

#endif
