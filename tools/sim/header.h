/* SPDX-License-Identifier: GPL-2.0-only */
/* The host's side of the wires: one Raspberry Pi header, shared by its controllers. */

#ifndef LCD_SIM_HEADER_H
#define LCD_SIM_HEADER_H

#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "wires.h"

/**
 * struct sim_board - what differs between models of Pi
 * @name: the value of the board parameter
 * @spi_clock_hz: what the SPI controllers divide down; a whole number of ns
 * @spi_word_sizes: as in &spi_controller.bits_per_word_mask
 * @spi_3wire: MOSI can be turned round
 * @posted_ns: the longest that a GPIO write takes to reach its pin
 */
struct sim_board {
	const char *name;
	u32 spi_clock_hz;
	u32 spi_word_sizes;
	bool spi_3wire;
	u32 posted_ns;
};

/**
 * struct sim_header - the header
 * @lock: guards the rest, and every panel on @wires
 * @board: the model of Pi
 * @wires: the pins
 * @last_arrival: when the latest posted write reaches its pin
 */
struct sim_header {
	spinlock_t lock; /* taken with interrupts off, as timers drive GPIOs */
	const struct sim_board *board;
	struct sim_wires wires;
	s64 last_arrival;
};

/**
 * struct sim_timeline - the clock of a serial controller
 * @now: the time of its next edge
 * @awaited: how far real time is known to have come
 *
 * A controller stamps each edge with the time that hardware would give it,
 * and then waits for real time to catch up. So the models check its transfers
 * with the same decoders as bit-banged ones, and see none of our own overhead.
 */
struct sim_timeline {
	s64 now;
	s64 awaited;
};

extern struct sim_header sim_header;

extern struct platform_driver sim_gpio_driver;
extern struct platform_driver sim_i2c_driver;
extern struct platform_driver sim_spi_driver;

int sim_header_init(const char *board);
int sim_header_read_pins(struct device *dev, u32 *pins, unsigned int count);

void sim_timeline_begin(struct sim_timeline *time);
void sim_timeline_pace(struct sim_timeline *time);
void sim_timeline_end(struct sim_timeline *time);

#endif
