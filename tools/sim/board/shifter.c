// SPDX-License-Identifier: GPL-2.0-only
/* What the SPI controllers share: words to edges, and the rule for buffers. */

#include <linux/mm.h>
#include <linux/sched/task_stack.h>

#include "shifter.h"

static void drive(struct sim_shifter *spi, unsigned int role, enum sim_level level)
{
	sim_wires_drive(&sim_header.wires, spi->pins[role], level, spi->time.now);
}

static bool shift_bit(struct sim_shifter *spi, bool out)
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

static bool try_burst(struct sim_shifter *spi, u16 out, unsigned int bits)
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

/* Sends a word, and returns the one that came back if the transfer receives. */
u16 sim_shifter_word(struct sim_shifter *spi, u16 out, unsigned int bits)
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

/* Brings the clock to the resting level of the current mode. */
void sim_shifter_rest(struct sim_shifter *spi)
{
	guard(sim_header)();

	sim_timeline_begin(&spi->time);
	drive(spi, SCLK, spi->mode & SPI_CPOL ? SIM_HIGH : SIM_LOW);
}

static bool unfit_for_dma(const void *buffer)
{
	return buffer && (!virt_addr_valid(buffer) || object_is_on_stack(buffer));
}

/* Of all the callbacks, only this one always runs on the stack of the message's sender. */
int sim_spi_check_buffers(struct spi_message *message)
{
	struct spi_transfer *transfer;

	list_for_each_entry(transfer, &message->transfers, transfer_list)
		if (WARN(unfit_for_dma(transfer->tx_buf) || unfit_for_dma(transfer->rx_buf),
			 "%s: SPI buffer on the stack or in vmalloc space\n",
			 dev_name(&message->spi->dev)))
			return -EINVAL;

	return 0;
}
