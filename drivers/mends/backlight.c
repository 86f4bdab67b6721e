// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps a display's backlight from following other displays.
 *
 * The backlight core passes the blanking of every fb device on to each backlight whose
 * controls_device() does not object. From a device tree, neither gpio-backlight nor
 * pwm-backlight ever objects, so blanking HDMI would darken the LCD. While a display is
 * bound, its backlight therefore has a copy of its operations that does.
 */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/slab.h>

#include "mends.h"

/**
 * struct plcd_isolation - a backlight's changed operations; its ops_lock protects this
 * @backlight: the backlight
 * @stock: its own operations
 * @ops: the copy
 * @displays: how many displays have this backlight
 */
struct plcd_isolation {
	struct backlight_device *backlight;
	const struct backlight_ops *stock;
	struct backlight_ops ops;
	unsigned int displays;
};

static void plcd_backlight_release(void *data)
{
	struct plcd_isolation *isolation = data;
	struct backlight_device *backlight = isolation->backlight;

	guard(mutex)(&backlight->ops_lock);

	if (--isolation->displays)
		return;

	/* An unregistered backlight has no operations, and must not get them back */
	if (backlight->ops)
		backlight->ops = isolation->stock;
	kfree(isolation);
}

/* No fb device's blanking reaches the backlight: the display's worker switches it instead */
static bool plcd_isolated_controls_device(struct backlight_device *backlight,
					  struct device *display)
{
	return false;
}

static struct plcd_isolation *plcd_backlight_join(struct backlight_device *backlight)
{
	struct plcd_isolation *isolation;

	guard(mutex)(&backlight->ops_lock);

	if (!backlight->ops)
		return ERR_PTR(-ENODEV);

	if (backlight->ops->controls_device == plcd_isolated_controls_device) {
		isolation = container_of(backlight->ops, struct plcd_isolation, ops);
	} else {
		isolation = kzalloc(sizeof(*isolation), GFP_KERNEL);
		if (!isolation)
			return ERR_PTR(-ENOMEM);

		isolation->backlight = backlight;
		isolation->stock = backlight->ops;
		isolation->ops = *backlight->ops;
		isolation->ops.controls_device = plcd_isolated_controls_device;
		backlight->ops = &isolation->ops;
	}
	isolation->displays++;

	return isolation;
}

/* Until @dev is unbound, only sysfs and calls such as backlight_enable() switch @backlight */
void plcd_mend_backlight(struct device *dev, struct backlight_device *backlight)
{
	struct plcd_isolation *isolation;
	int ret;

	if (!backlight)
		return;

	isolation = plcd_backlight_join(backlight);
	ret = PTR_ERR_OR_ZERO(isolation) ?:
	      devm_add_action_or_reset(dev, plcd_backlight_release, isolation);
	if (ret)
		dev_warn(dev, "the backlight will follow other displays (%pe)\n", ERR_PTR(ret));
}
EXPORT_SYMBOL_GPL(plcd_mend_backlight);
