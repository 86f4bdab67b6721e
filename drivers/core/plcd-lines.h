/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_LINES_H
#define PLCD_LINES_H

#include <linux/types.h>

/**
 * struct plcd_lines - a bus's way to keep its lines from feeding a chip that has no supply
 * @follow_supply: Take every line low or release it, or with @on bring them back to rest.
 *	No transfer is under way. NULL if no line is ever driven high, as on I2C.
 * @bus: its first argument
 */
struct plcd_lines {
	int (*follow_supply)(void *bus, bool on);
	void *bus;
};

#endif
