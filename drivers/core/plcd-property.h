/* SPDX-License-Identifier: GPL-2.0-only */
/* Checked values from device properties and sysfs. A wrong one is logged with those allowed. */

#ifndef PLCD_PROPERTY_H
#define PLCD_PROPERTY_H

#include <linux/types.h>

struct device;

#define PLCD_DOUBLING	0

/**
 * struct plcd_range - the values that a number may have
 * @first: the lowest
 * @last: the highest
 * @step: from one to the next, or PLCD_DOUBLING
 */
struct plcd_range {
	u32 first;
	u32 last;
	u32 step;
};

/**
 * struct plcd_number - an optional property
 * @name: its name
 * @value: receives it
 * @fallback: stands in when it is absent
 * @range: what it may be when present
 */
struct plcd_number {
	const char *name;
	u32 *value;
	u32 fallback;
	struct plcd_range range;
};

int plcd_read_numbers(struct device *dev, const struct plcd_number *numbers, size_t count);
int plcd_read_choice(struct device *dev, const char *name, const char * const *choices,
		     size_t count);

int plcd_parse_number(struct device *dev, const char *name, const char *text,
		      struct plcd_range range);
int plcd_parse_choice(struct device *dev, const char *name, const char *text,
		      const char * const *choices, size_t count);

#endif
