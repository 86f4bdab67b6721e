// SPDX-License-Identifier: GPL-2.0-only
/*
 * The header's SPI controllers. Those of a Pi 4 do what spi-bcm2835 and its auxiliary
 * sibling do, and like them ignore word_delay. A Pi 5's are handed to spi-dw.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "calls.h"
#include "dw-driver.h"
#include "shifter.h"

#define CLOCK_HZ	500000000
#define MAX_DIVIDER	65536

static uint spi_max_transfer;
module_param(spi_max_transfer, uint, 0444);
MODULE_PARM_DESC(spi_max_transfer, "Most bytes in an SPI transfer (default 0, no limit)");

static void set_speed(struct sim_shifter *spi, struct spi_transfer *transfer)
{
	u32 divider = DIV_ROUND_UP(CLOCK_HZ, transfer->speed_hz);

	divider = min(round_up(divider, 2), MAX_DIVIDER);
	transfer->effective_speed_hz = CLOCK_HZ / divider;
	spi->half_period_ns = divider / 2 * (NSEC_PER_SEC / CLOCK_HZ);
}

/* The core splits longer transfers. */
static size_t sim_spi_max_transfer_size(struct spi_device *device)
{
	return spi_max_transfer ?: SIZE_MAX;
}

static int sim_spi_transfer_one(struct spi_controller *host, struct spi_device *device,
				struct spi_transfer *transfer)
{
	struct sim_shifter *spi = spi_controller_get_devdata(host);
	enum sim_outcome outcome = sim_calls_enter(true);
	unsigned int length = transfer->len;
	const u8 *tx = transfer->tx_buf;
	u8 *rx = transfer->rx_buf;

	if (outcome == SIM_FAIL)
		return -EIO;
	if (outcome == SIM_FAIL_HALFWAY)
		length /= 2;

	set_speed(spi, transfer);
	spi->mode = device->mode;
	spi->receives = rx;
	spi->sends = !(spi->receives && device->mode & SPI_3WIRE);

	sim_timeline_begin(&spi->time);
	spi->time.now += spi->half_period_ns;

	for (unsigned int i = 0; i < length; i++) {
		u8 in = sim_shifter_word(spi, tx ? tx[i] : 0, BITS_PER_BYTE);

		if (rx)
			rx[i] = in;
		if (i + 1 < length)
			sim_timeline_pace(&spi->time);
	}

	/* A Pi 4 has been seen to report the end half a clock before the last edge. */
	sim_timeline_end_early(&spi->time, (spi->mode & SPI_CPHA ? 2 : 1) * spi->half_period_ns);

	return outcome == SIM_SUCCEED ? 0 : -EIO;
}

/* The clock takes its resting level before the core asserts chip select. */
static int sim_spi_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	struct sim_shifter *spi = spi_controller_get_devdata(host);

	spi->mode = message->spi->mode;
	sim_shifter_rest(spi);

	return 0;
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct sim_shifter *spi;
	int ret;

	if (sim_header.board->rp1)
		return sim_dw_probe(dev);

	host = devm_spi_alloc_host(dev, sizeof(*spi));
	if (!host)
		return -ENOMEM;

	spi = spi_controller_get_devdata(host);
	ret = sim_header_read_pins(dev, spi->pins, SPI_PINS);
	if (ret)
		return ret;

	host->mode_bits = SPI_CPOL | SPI_CS_HIGH | SPI_NO_CS;
	if (!device_property_read_bool(dev, "passive-lcd,auxiliary"))
		host->mode_bits |= SPI_CPHA | SPI_3WIRE;

	host->dev.of_node = dev->of_node;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_speed_hz = CLOCK_HZ / 2;
	host->use_gpio_descriptors = true;
	host->max_transfer_size = sim_spi_max_transfer_size;
	host->optimize_message = sim_spi_check_buffers;
	host->prepare_message = sim_spi_prepare_message;
	host->transfer_one = sim_spi_transfer_one;

	return devm_spi_register_controller(dev, host);
}

static const struct of_device_id sim_spi_of_match[] = {
	{ .compatible = "passive-lcd,sim-spi" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_spi_of_match);

struct platform_driver sim_spi_driver = {
	.probe = sim_spi_probe,
	.driver = {
		.name = "lcd-sim-spi",
		.of_match_table = sim_spi_of_match,
	},
};
