// SPDX-License-Identifier: GPL-2.0-only
/* Numbers the calls, so that a test can pick one to disturb. */

#include <linux/atomic.h>
#include <linux/delay.h>
#include <linux/timekeeping.h>

#include "calls.h"

/* A lock would lengthen each GPIO read, and that time would pass for a driver's delay. */
static atomic_long_t calls;
static long stalled_call;
static unsigned int stall_us;

static void stall(bool can_sleep)
{
	unsigned int us = READ_ONCE(stall_us);
	ktime_t end = ktime_add_us(ktime_get(), us);

	if (can_sleep)
		usleep_range(us, us + 1);
	while (ktime_get() < end)
		cpu_relax();
}

void sim_calls_enter(bool can_sleep)
{
	if (atomic_long_inc_return(&calls) == READ_ONCE(stalled_call))
		stall(can_sleep);
}

void sim_calls_stall(unsigned int nth, unsigned int us)
{
	WRITE_ONCE(stall_us, us);
	WRITE_ONCE(stalled_call, atomic_long_read(&calls) + nth);
}
