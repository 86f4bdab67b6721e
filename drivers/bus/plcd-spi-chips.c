// SPDX-License-Identifier: GPL-2.0-only
/* Finds and sets up a display's chips on SPI */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>

#include "plcd-spi.h"

/**
 * plcd_spi_setup() - check a chip's clock and get it ready for transfers
 * @dev: the display, for messages
 * @spi: one of its chips
 * @max_hz: the fastest clock that the chip takes
 * @three_wire: the chip will answer on the line on which it listens
 *
 * Return: 0, or a negative error code once the cause has been logged.
 */
int plcd_spi_setup(struct device *dev, struct spi_device *spi, u32 max_hz, bool three_wire)
{
	u32 asked_hz = 0;
	int ret;

	/* The core has already lowered max_speed_hz to what the controller can do */
	if (device_property_read_u32(&spi->dev, "spi-max-frequency", &asked_hz) ||
	    !asked_hz || asked_hz > max_hz)
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency is %u, must be 1 to %u\n",
				     asked_hz, max_hz);

	/* Writing needs no 3-wire mode, which some controllers lack */
	if (three_wire) {
		if (!(spi->controller->mode_bits & SPI_3WIRE))
			return dev_err_probe(dev, -EINVAL,
					     "raio,read-back needs a controller with 3-wire mode\n");
		spi->mode |= SPI_3WIRE;
	}

	ret = spi_setup(spi);

	return ret ? dev_err_probe(dev, ret, "cannot set up %s\n", dev_name(&spi->dev)) : 0;
}
EXPORT_SYMBOL_GPL(plcd_spi_setup);

/* A device link unbinds the display before the secondary chip, so the result stays valid */
static struct spi_device *plcd_spi_get_secondary(struct device *dev, unsigned int index,
						 unsigned int count)
{
	struct fwnode_handle *node __free(fwnode_handle) =
		fwnode_find_reference(dev_fwnode(dev), "raio,secondary-chips", index);
	struct device_link *link;
	struct device *secondary;

	if (IS_ERR(node) || !fwnode_device_is_available(node) ||
	    !fwnode_property_read_bool(node, "raio,secondary"))
		return dev_err_ptr_probe(dev, -EINVAL,
					 "raio,secondary-chips must name %u enabled raio,secondary node(s) for this raio,width\n",
					 count);

	secondary = bus_find_device_by_fwnode(&spi_bus_type, node);
	if (!secondary)
		return dev_err_ptr_probe(dev, -EPROBE_DEFER, "waiting for %pfwP\n", node);

	link = device_link_add(dev, secondary, DL_FLAG_AUTOREMOVE_CONSUMER);
	put_device(secondary);
	if (!link)
		return dev_err_ptr_probe(dev, -EINVAL, "cannot link to %pfwP\n", node);
	if (READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE)
		return dev_err_ptr_probe(dev, -EPROBE_DEFER, "waiting for %pfwP\n", node);

	return to_spi_device(secondary);
}

/**
 * plcd_spi_get_chips() - find all the chips of a display
 * @spi: the first, whose raio,secondary-chips lists the others
 * @chips: receives them, valid until @spi is unbound
 * @count: how many there must be
 *
 * Return: 0, or a negative error code once the cause has been logged.
 */
int plcd_spi_get_chips(struct spi_device *spi, struct spi_device **chips, unsigned int count)
{
	unsigned int i, earlier;

	chips[0] = spi;

	for (i = 1; i < count; i++) {
		chips[i] = plcd_spi_get_secondary(&spi->dev, i - 1, count - 1);
		if (IS_ERR(chips[i]))
			return PTR_ERR(chips[i]);

		for (earlier = 1; earlier < i; earlier++)
			if (chips[earlier] == chips[i])
				return dev_err_probe(&spi->dev, -EINVAL,
						     "raio,secondary-chips must name each chip once\n");
	}

	return 0;
}
EXPORT_SYMBOL_GPL(plcd_spi_get_chips);

/* Returns the line that tells data from commands, or an error pointer once it has been logged */
struct gpio_desc *devm_plcd_spi_get_rs(struct device *dev)
{
	struct gpio_desc *rs = devm_gpiod_get(dev, "rs", GPIOD_OUT_LOW);

	if (IS_ERR(rs))
		dev_err_probe(dev, PTR_ERR(rs), "rs-gpios must be a free pin that exists\n");

	return rs;
}
EXPORT_SYMBOL_GPL(devm_plcd_spi_get_rs);

/* The read waits for a Raspberry Pi 5's write to arrive, which the transfer could overtake */
int plcd_spi_set_rs(struct gpio_desc *rs, bool level)
{
	int ret = gpiod_set_value_cansleep(rs, level) ?: gpiod_get_raw_value_cansleep(rs);

	return min(ret, 0);
}
EXPORT_SYMBOL_GPL(plcd_spi_set_rs);

MODULE_DESCRIPTION("SPI helpers for small passive LCDs");
MODULE_LICENSE("GPL");
