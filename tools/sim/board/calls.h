/* SPDX-License-Identifier: GPL-2.0-only */
/* The calls into the header's controllers that can return an error. */

#ifndef LCD_SIM_CALLS_H
#define LCD_SIM_CALLS_H

#include <linux/types.h>

enum sim_outcome {
	SIM_SUCCEED,
	SIM_FAIL,
	/* A transfer delivers half of its bytes first. */
	SIM_FAIL_HALFWAY,
};

enum sim_outcome sim_calls_enter(bool can_sleep);

unsigned long sim_calls_count(void);
void sim_calls_zero_count(void);

/* The next call is number 1, and 0 cancels. */
void sim_calls_fail(unsigned int nth, unsigned int count, bool halfway);
unsigned long sim_calls_failures_left(void);
void sim_calls_stall(unsigned int nth, unsigned int us);

#endif
