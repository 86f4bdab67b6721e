/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_REGMAP_H
#define PLCD_REGMAP_H

#include <linux/regmap.h>

static inline bool plcd_any_reg(struct device *dev, unsigned int reg)
{
	return true;
}

/* A write-only bus needs this, as regmap sends bursts only on a bus that has a read callback */
static inline int plcd_regmap_cannot_read(void *context, const void *reg, size_t reg_size,
					  void *val, size_t val_size)
{
	return -EOPNOTSUPP;
}

/*
 * Each register is a port, so bursts stay on it. Only the worker uses the bus, and
 * a regmap without a lock has no debugfs files, whose reads would disturb the chip.
 */
#define PLCD_REGMAP_PORTS(count)		\
	.reg_bits = 8,				\
	.val_bits = 8,				\
	.max_register = (count) - 1,		\
	.disable_locking = true,		\
	.readable_noinc_reg = plcd_any_reg,	\
	.writeable_noinc_reg = plcd_any_reg,	\
	.can_sleep = true

#endif
