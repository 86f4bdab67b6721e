/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's optional backlight */

#ifndef PLCD_BACKLIGHT_H
#define PLCD_BACKLIGHT_H

#include <linux/backlight.h>

#include "../mends/mends.h"

/*
 * Returns the backlight, NULL if there is none, or an error pointer once it has been logged.
 * It is inline so that only a driver which calls it needs the backlight class.
 */
static inline struct backlight_device *devm_plcd_backlight_get(struct device *dev)
{
	struct backlight_device *backlight = devm_of_find_backlight(dev);

	if (IS_ERR(backlight))
		return dev_err_cast_probe(dev, backlight, "cannot get the backlight\n");

	plcd_mend_backlight(dev, backlight);

	return backlight;
}

#endif
