/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's optional backlight */

#ifndef PLCD_BACKLIGHT_H
#define PLCD_BACKLIGHT_H

#include <linux/backlight.h>

int devm_plcd_backlight_isolate(struct device *dev, struct backlight_device *backlight);

/*
 * Returns the backlight, NULL if there is none, or an error pointer once it has been logged.
 * It is inline so that only a driver which calls it needs the backlight class.
 */
static inline struct backlight_device *devm_plcd_backlight_get(struct device *dev)
{
	struct backlight_device *backlight = devm_of_find_backlight(dev);
	int ret = PTR_ERR_OR_ZERO(backlight);

	if (!ret && backlight)
		ret = devm_plcd_backlight_isolate(dev, backlight);

	return ret ? dev_err_ptr_probe(dev, ret, "cannot get the backlight\n") : backlight;
}

#endif
