// SPDX-License-Identifier: GPL-2.0-only
/* Gets the levels and the pace that the chips need from controllers that do not give them */

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/slab.h>

#include "../core/plcd-lines.h"
#include "plcd-spi.h"

/* Each phase outlasts the 2 us by which a Raspberry Pi 5's GPIO write may come late */
#define PLCD_SPI_BITBANG_HZ	200000

#define PLCD_SPI_TIMED_BYTES	16
#define PLCD_SPI_TIMINGS	3

/* Whether the core works the chip select itself, as a GPIO, and so can leave it alone */
static bool plcd_spi_can_address_nobody(struct spi_device *spi)
{
	return spi_get_csgpiod(spi, 0) && spi->controller->transfer_one;
}

/*
 * A transfer with no chip selected; the caller holds the bus's lock. With cs_off, spi-dw would
 * also clear its native select, and never start. With SPI_NO_CS the core skips only the GPIO.
 * spi_setup() is left out, as the controller has no part in that and may not list the flag.
 */
static int plcd_spi_address_nobody(struct spi_device *spi, struct spi_transfer *xfer)
{
	struct spi_message message;
	u32 mode = spi->mode;
	int ret;

	spi_message_init_with_transfers(&message, xfer, 1);

	spi->mode |= SPI_NO_CS;
	ret = spi_sync_locked(spi, &message);
	spi->mode = mode;

	return ret;
}

/* Leaves the clock at the resting level of the chip's mode, with the shortest word there is */
static int plcd_spi_park_clock(struct spi_device *spi, const void *byte)
{
	u8 shortest = ffs(spi->controller->bits_per_word_mask);
	struct spi_transfer xfer = {
		.tx_buf = byte,
		.len = 1,
		.bits_per_word = min_not_zero(shortest, (u8)BITS_PER_BYTE),
	};

	return plcd_spi_address_nobody(spi, &xfer);
}

/**
 * plcd_spi_sync() - send one frame, with no clock edge inside its select but its own
 * @spi: the chip
 * @xfers: the frame, which starts by sending
 * @count: length of @xfers
 *
 * A controller without prepare_message(), such as spi-dw or spi-gpio, sets the clock's polarity
 * only after the select has fallen. After power-up, or another device's transfer in mode 0, the
 * chip would count that edge as a bit. So a word to nobody goes first, with the bus locked.
 *
 * Return: 0, or a negative error code.
 */
int plcd_spi_sync(struct spi_device *spi, struct spi_transfer *xfers, unsigned int count)
{
	struct spi_controller *controller = spi->controller;
	struct spi_message message;
	int ret;

	/* A Raspberry Pi 4 has been seen to raise the select before the last edge of the clock */
	xfers[count - 1].delay = (struct spi_delay){ 1, SPI_DELAY_UNIT_SCK };
	spi_message_init_with_transfers(&message, xfers, count);

	if (controller->prepare_message || !plcd_spi_can_address_nobody(spi))
		return spi_sync(spi, &message);

	spi_bus_lock(controller);
	ret = plcd_spi_park_clock(spi, xfers->tx_buf);
	if (!ret)
		ret = spi_sync_locked(spi, &message);
	spi_bus_unlock(controller);

	return ret;
}
EXPORT_SYMBOL_GPL(plcd_spi_sync);

/* Returns the clock's period in ns, the shortest of a few as the CPU may be taken away */
static int plcd_spi_time_clock(struct spi_device *spi, struct spi_transfer *xfer)
{
	s64 shortest_ns = INT_MAX;
	int i, ret = 0;

	spi_bus_lock(spi->controller);
	for (i = 0; !ret && i < PLCD_SPI_TIMINGS; i++) {
		ktime_t start = ktime_get();

		ret = plcd_spi_address_nobody(spi, xfer);
		shortest_ns = min(shortest_ns, ktime_to_ns(ktime_sub(ktime_get(), start)));
	}
	spi_bus_unlock(spi->controller);

	return ret ?: (u32)shortest_ns / (xfer->len * BITS_PER_BYTE);
}

/**
 * plcd_spi_hold_clock() - keep a bit-banged clock within a slow chip's limit
 * @spi: the chip, whose max_speed_hz this may lower
 * @max_hz: its limit
 *
 * The stock spi-gpio runs as fast as it can, and the Raspberry Pi kernel's keeps to speeds of
 * up to 1 MHz. Neither reports its speed, so the clock is timed.
 *
 * Return: 0, or a negative error code once the cause has been logged.
 */
int plcd_spi_hold_clock(struct spi_device *spi, u32 max_hz)
{
	u8 *zeroes __free(kfree) = kzalloc(PLCD_SPI_TIMED_BYTES, GFP_KERNEL);
	struct spi_transfer xfer = { .tx_buf = zeroes, .len = PLCD_SPI_TIMED_BYTES };
	/* One phase may be a single GPIO call, out of four for each bit */
	int period_ns, needed_ns = 2 * (NSEC_PER_SEC / max_hz);

	if (!device_is_compatible(&spi->controller->dev, "spi-gpio") ||
	    !plcd_spi_can_address_nobody(spi))
		return 0;

	spi->max_speed_hz = min(spi->max_speed_hz, PLCD_SPI_BITBANG_HZ);

	period_ns = zeroes ? plcd_spi_time_clock(spi, &xfer) : -ENOMEM;
	if (period_ns < 0)
		return dev_err_probe(&spi->dev, period_ns, "cannot time the clock\n");
	if (period_ns < needed_ns)
		return dev_err_probe(&spi->dev, -ERANGE,
				     "this kernel's spi-gpio ignores the speed, and a bit took %d ns where the chip needs %d: use a hardware SPI bus\n",
				     period_ns, needed_ns);

	return 0;
}
EXPORT_SYMBOL_GPL(plcd_spi_hold_clock);

struct plcd_spi_lines {
	struct spi_device * const *chips;
	unsigned int count;
	struct gpio_desc *rs;

	u8 zero __aligned(ARCH_DMA_MINALIGN);
};

/* Sending a zero word in SPI mode 0 leaves the clock and the data line low */
static int plcd_spi_lower_clock_and_data(struct spi_device *spi, const u8 *zero)
{
	u32 mode = spi->mode;
	int ret, restored;

	spi->mode &= ~SPI_MODE_X_MASK;
	ret = spi_setup(spi);
	if (!ret) {
		spi_bus_lock(spi->controller);
		ret = plcd_spi_park_clock(spi, zero);
		spi_bus_unlock(spi->controller);
	}

	spi->mode = mode;
	restored = spi_setup(spi);

	return ret ?: restored;
}

/* A select is low when active. The next frame brings the clock back by itself. */
static int plcd_spi_follow_supply(void *context, bool on)
{
	struct plcd_spi_lines *lines = context;
	unsigned int i;
	int ret = 0;

	if (!on)
		ret = gpiod_set_value_cansleep(lines->rs, 0);
	if (ret || !plcd_spi_can_address_nobody(lines->chips[0]))
		return ret;

	if (!on)
		ret = plcd_spi_lower_clock_and_data(lines->chips[0], &lines->zero);
	for (i = 0; !ret && i < lines->count; i++)
		ret = gpiod_set_value_cansleep(spi_get_csgpiod(lines->chips[i], 0), !on);

	return ret;
}

/**
 * devm_plcd_spi_get_lines() - get the way to take a display's lines low
 * @chips: its chips, to last until the first is unbound
 * @count: length of @chips
 * @rs: its line that tells data from commands, or NULL
 * @lines: receives the result
 *
 * Return: 0, or -ENOMEM.
 */
int devm_plcd_spi_get_lines(struct spi_device * const *chips, unsigned int count,
			    struct gpio_desc *rs, struct plcd_lines *lines)
{
	struct plcd_spi_lines *spi_lines;

	spi_lines = devm_kzalloc(&chips[0]->dev, sizeof(*spi_lines), GFP_KERNEL);
	if (!spi_lines)
		return -ENOMEM;

	spi_lines->chips = chips;
	spi_lines->count = count;
	spi_lines->rs = rs;
	*lines = (struct plcd_lines){ plcd_spi_follow_supply, spi_lines };

	return 0;
}
EXPORT_SYMBOL_GPL(devm_plcd_spi_get_lines);
