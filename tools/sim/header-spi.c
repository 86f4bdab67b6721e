// SPDX-License-Identifier: GPL-2.0-only
/* The header's SPI controllers. Like the Pi's, they ignore word_delay. */

#include <linux/mm.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "calls.h"
#include "header.h"

#define MAX_DIVIDER	65536

enum { SCLK, MOSI, MISO, SPI_PINS };

static uint spi_max_transfer;
module_param(spi_max_transfer, uint, 0444);
MODULE_PARM_DESC(spi_max_transfer, "Most bytes in an SPI transfer (default 0, no limit)");

struct sim_spi {
	u32 pins[SPI_PINS];
	struct sim_timeline time;

	/* The transfer under way */
	u32 mode;
	u32 half_period_ns;
	bool sends;
	bool receives;
};

static void drive(struct sim_spi *spi, unsigned int role, enum sim_level level)
{
	sim_wires_drive(&sim_header.wires, spi->pins[role], level, spi->time.now);
}

static bool shift_bit(struct sim_spi *spi, bool out)
{
	bool rest = spi->mode & SPI_CPOL;
	bool cpha = spi->mode & SPI_CPHA;
	bool in = false;

	if (cpha)
		drive(spi, SCLK, !rest);
	if (spi->sends)
		drive(spi, MOSI, out);
	spi->time.now += spi->half_period_ns;

	if (spi->receives)
		in = sim_wires_sample(&sim_header.wires,
				      spi->pins[spi->mode & SPI_3WIRE ? MOSI : MISO],
				      spi->time.now);
	drive(spi, SCLK, cpha ? rest : !rest);
	spi->time.now += spi->half_period_ns;

	if (!cpha)
		drive(spi, SCLK, rest);

	return in;
}

static bool try_burst(struct sim_spi *spi, u16 out, unsigned int bits)
{
	struct sim_burst burst = {
		.sck = spi->pins[SCLK],
		.sda = spi->pins[MOSI],
		.bits = bits,
		.word = out & (BIT(bits) - 1),
		.half_period_ns = spi->half_period_ns,
		.time = spi->time.now,
	};

	if (spi->receives || (spi->mode & SPI_MODE_X_MASK) != SPI_MODE_3 ||
	    !sim_wires_burst(&sim_header.wires, &burst))
		return false;

	spi->time.now += 2 * bits * spi->half_period_ns;
	return true;
}

static u16 shift_word(struct sim_spi *spi, u16 out, unsigned int bits)
{
	u16 in = 0;

	guard(sim_header)();

	if (try_burst(spi, out, bits))
		return 0;

	if (!spi->sends)
		drive(spi, MOSI, SIM_FLOAT);
	while (bits--)
		in = in << 1 | shift_bit(spi, out & BIT(bits));

	return in;
}

static void set_speed(struct sim_spi *spi, struct spi_transfer *transfer)
{
	u32 clock_hz = sim_header.board->spi_clock_hz;
	u32 divider = DIV_ROUND_UP(clock_hz, transfer->speed_hz);

	divider = min(round_up(divider, 2), MAX_DIVIDER);
	transfer->effective_speed_hz = clock_hz / divider;
	spi->half_period_ns = divider / 2 * (NSEC_PER_SEC / clock_hz);
}

/* The core splits longer transfers. */
static size_t sim_spi_max_transfer_size(struct spi_device *device)
{
	return spi_max_transfer ?: SIZE_MAX;
}

static int sim_spi_transfer_one(struct spi_controller *host, struct spi_device *device,
				struct spi_transfer *transfer)
{
	struct sim_spi *spi = spi_controller_get_devdata(host);
	bool wide = transfer->bits_per_word > BITS_PER_BYTE;
	enum sim_outcome outcome = sim_calls_enter(true);
	unsigned int step = wide ? 2 : 1;
	unsigned int length = transfer->len;

	if (outcome == SIM_FAIL)
		return -EIO;
	if (outcome == SIM_FAIL_HALFWAY)
		length = round_down(length / 2, step);

	set_speed(spi, transfer);
	spi->mode = device->mode;
	spi->receives = transfer->rx_buf;
	spi->sends = !(spi->receives && device->mode & SPI_3WIRE);

	sim_timeline_begin(&spi->time);
	spi->time.now += spi->half_period_ns;

	for (unsigned int i = 0; i < length; i += step) {
		u16 word = 0;

		if (transfer->tx_buf && wide)
			word = *(const u16 *)(transfer->tx_buf + i);
		else if (transfer->tx_buf)
			word = *(const u8 *)(transfer->tx_buf + i);

		word = shift_word(spi, word, transfer->bits_per_word);

		if (transfer->rx_buf && wide)
			*(u16 *)(transfer->rx_buf + i) = word;
		else if (transfer->rx_buf)
			*(u8 *)(transfer->rx_buf + i) = word;

		sim_timeline_pace(&spi->time);
	}

	sim_timeline_end(&spi->time);
	return outcome == SIM_SUCCEED ? 0 : -EIO;
}

static bool unfit_for_dma(const void *buffer)
{
	return buffer && (!virt_addr_valid(buffer) || object_is_on_stack(buffer));
}

/* Of all the callbacks, only this one always runs on the stack of the message's sender. */
static int sim_spi_optimize_message(struct spi_message *message)
{
	struct spi_transfer *transfer;

	list_for_each_entry(transfer, &message->transfers, transfer_list)
		if (WARN(unfit_for_dma(transfer->tx_buf) || unfit_for_dma(transfer->rx_buf),
			 "%s: SPI buffer on the stack or in vmalloc space\n",
			 dev_name(&message->spi->dev)))
			return -EINVAL;

	return 0;
}

/* The clock takes its resting level before the core asserts chip select. */
static int sim_spi_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	struct sim_spi *spi = spi_controller_get_devdata(host);

	guard(sim_header)();

	sim_timeline_begin(&spi->time);
	drive(spi, SCLK, message->spi->mode & SPI_CPOL ? SIM_HIGH : SIM_LOW);
	return 0;
}

static int sim_spi_probe(struct platform_device *pdev)
{
	const struct sim_board *board = sim_header.board;
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct sim_spi *spi;
	int ret;

	host = devm_spi_alloc_host(dev, sizeof(*spi));
	if (!host)
		return -ENOMEM;

	spi = spi_controller_get_devdata(host);
	ret = sim_header_read_pins(dev, spi->pins, SPI_PINS);
	if (ret)
		return ret;

	host->mode_bits = SPI_CPOL | SPI_CS_HIGH | SPI_NO_CS;
	if (!device_property_read_bool(dev, "passive-lcd,auxiliary"))
		host->mode_bits |= SPI_CPHA | (board->spi_3wire ? SPI_3WIRE : 0);

	host->dev.of_node = dev->of_node;
	host->bits_per_word_mask = board->spi_word_sizes;
	host->max_speed_hz = board->spi_clock_hz / 2;
	host->use_gpio_descriptors = true;
	host->max_transfer_size = sim_spi_max_transfer_size;
	host->optimize_message = sim_spi_optimize_message;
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
