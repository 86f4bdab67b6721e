/* SPDX-License-Identifier: GPL-2.0-only */
/* What the drivers share on SPI */

#ifndef PLCD_SPI_H
#define PLCD_SPI_H

#include <linux/spi/spi.h>

struct plcd_lines;

int plcd_spi_setup(struct device *dev, struct spi_device *spi, u32 max_hz, bool three_wire);
int plcd_spi_get_chips(struct spi_device *spi, struct spi_device **chips, unsigned int count);
struct gpio_desc *devm_plcd_spi_get_rs(struct device *dev);
int plcd_spi_set_rs(struct gpio_desc *rs, bool level);

int plcd_spi_sync(struct spi_device *spi, struct spi_transfer *xfers, unsigned int count);
int plcd_spi_hold_clock(struct spi_device *spi, u32 max_hz);
int devm_plcd_spi_get_lines(struct spi_device * const *chips, unsigned int count,
			    struct gpio_desc *rs, struct plcd_lines *lines);

/* Such a node only lends its chip select to another's display */
static inline bool plcd_spi_is_secondary(struct spi_device *spi)
{
	return device_property_read_bool(&spi->dev, "raio,secondary");
}

#endif
