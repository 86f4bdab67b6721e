/* SPDX-License-Identifier: GPL-2.0-only */
/* /dev/lcd, which lasts from the first display's probe until the machine stops */

#ifndef RW1063_DEVLCD_H
#define RW1063_DEVLCD_H

#include "rw1063.h"

struct rw1063_stage;

#if IS_REACHABLE(CONFIG_CHARLCD)
struct rw1063_stage *devm_rw1063_devlcd_claim(struct device *dev,
					      const struct rw1063_config *config);
#else
static inline struct rw1063_stage *devm_rw1063_devlcd_claim(struct device *dev,
							    const struct rw1063_config *config)
{
	return NULL;
}
#endif

#endif
