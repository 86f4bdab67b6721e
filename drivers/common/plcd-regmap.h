/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_REGMAP_H
#define PLCD_REGMAP_H

#include <linux/regmap.h>

static inline bool plcd_any_reg(struct device *dev, unsigned int reg)
{
	return true;
}

/* Each register is a port: bursts stay on it, and debugfs must not read it */
#define PLCD_REGMAP_PORTS(count)		\
	.reg_bits = 8,				\
	.val_bits = 8,				\
	.max_register = (count) - 1,		\
	.precious_reg = plcd_any_reg,		\
	.readable_noinc_reg = plcd_any_reg,	\
	.writeable_noinc_reg = plcd_any_reg,	\
	.can_sleep = true

#endif
