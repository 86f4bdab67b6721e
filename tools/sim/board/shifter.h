/* SPDX-License-Identifier: GPL-2.0-only */
/* The pins of an SPI controller, whichever driver is above them. */

#ifndef LCD_SIM_SHIFTER_H
#define LCD_SIM_SHIFTER_H

#include <linux/spi/spi.h>

#include "board.h"

enum { SCLK, MOSI, MISO, SPI_PINS };

struct sim_shifter {
	u32 pins[SPI_PINS];
	struct sim_timeline time;

	/* The transfer under way */
	u32 mode;
	u32 half_period_ns;
	bool sends;
	bool receives;
};

u16 sim_shifter_word(struct sim_shifter *spi, u16 out, unsigned int bits);
void sim_shifter_rest(struct sim_shifter *spi);
int sim_spi_check_buffers(struct spi_message *message);

#endif
