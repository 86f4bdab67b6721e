// SPDX-License-Identifier: GPL-2.0-only
/* A chip's optional supply and reset line */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "compat.h"
#include "plcd-power.h"
#include "plcd-wait.h"

/* Holds the chip in reset for @reset_us once it has power, and then waits @recovery_us */
int plcd_power_on(struct plcd_power *power, unsigned int reset_us, unsigned int recovery_us)
{
	int ret;

	if (power->on)
		return 0;

	if (power->vdd && !power->vdd_on) {
		ret = regulator_enable(power->vdd);
		if (ret)
			return ret;
		power->vdd_on = true;
	}

	plcd_sleep_us(reset_us);
	ret = plcd_gpio_set(power->reset, 0);
	if (ret)
		return ret;

	plcd_sleep_us(recovery_us);
	power->on = true;

	return 0;
}
EXPORT_SYMBOL_GPL(plcd_power_on);

int plcd_power_off(struct plcd_power *power)
{
	int reset_ret = plcd_gpio_set(power->reset, 1);
	int ret = power->vdd_on ? regulator_disable(power->vdd) : 0;

	power->on = false;
	power->vdd_on = ret;

	return ret ?: reset_ret;
}
EXPORT_SYMBOL_GPL(plcd_power_off);

static void plcd_power_release(void *power)
{
	int ret = plcd_power_off(power);

	if (ret)
		pr_err("passive-lcd: cannot switch a supply off (%pe)\n", ERR_PTR(ret));
}

/**
 * devm_plcd_power_init() - claim reset-gpios and vdd-supply, and leave the chip off
 * @dev: the device, at whose unbinding the chip goes off again
 * @power: zeroed, and to last until then
 *
 * Return: 0, or a negative error code once the cause has been logged.
 */
int devm_plcd_power_init(struct device *dev, struct plcd_power *power)
{
	power->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset),
				     "reset-gpios must be a free pin that exists\n");

	if (device_property_present(dev, "vdd-supply")) {
		power->vdd = devm_regulator_get(dev, "vdd");
		if (IS_ERR(power->vdd))
			return dev_err_probe(dev, PTR_ERR(power->vdd), "cannot get vdd-supply\n");
	}

	return devm_add_action(dev, plcd_power_release, power);
}
EXPORT_SYMBOL_GPL(devm_plcd_power_init);
