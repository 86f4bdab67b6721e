/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_SPI_H
#define PLCD_SPI_H

#include <linux/slab.h>
#include <linux/spi/spi.h>

/*
 * Brings the clock to its idle level, by sending a byte to nobody. spi-gpio
 * starts with the clock low and raises it only after it has selected a chip,
 * which a chip in mode 3 counts as the first bit of its frame.
 */
static inline int plcd_spi_park_clock(struct spi_device *spi)
{
	u8 *byte __free(kfree) = kzalloc(1, GFP_KERNEL);
	struct spi_transfer xfer = { .tx_buf = byte, .len = 1, .bits_per_word = 8, .cs_off = 1 };

	return byte ? spi_sync_transfer(spi, &xfer, 1) : -ENOMEM;
}

#endif
