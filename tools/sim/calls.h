/* SPDX-License-Identifier: GPL-2.0-only */
/* The calls into the header's controllers that can return an error. */

#ifndef LCD_SIM_CALLS_H
#define LCD_SIM_CALLS_H

#include <linux/types.h>

void sim_calls_enter(bool can_sleep);
void sim_calls_stall(unsigned int nth, unsigned int us);

#endif
