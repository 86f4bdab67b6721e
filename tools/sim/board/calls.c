// SPDX-License-Identifier: GPL-2.0-only
/* Numbers the calls into the controllers, so that a test can fail or stall any one. */

#include <linux/atomic.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/timekeeping.h>

#include "calls.h"

/* Not under a lock: slower GPIO reads could hide a delay that a driver has left out. */
static atomic_long_t calls;
static long uncounted;
static long first_failure, last_failure;
static enum sim_outcome failure;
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

enum sim_outcome sim_calls_enter(bool can_sleep)
{
	long call = atomic_long_inc_return(&calls);

	if (call == READ_ONCE(stalled_call))
		stall(can_sleep);

	if (call > READ_ONCE(last_failure) || call < READ_ONCE(first_failure))
		return SIM_SUCCEED;

	return READ_ONCE(failure);
}
EXPORT_SYMBOL_GPL(sim_calls_enter);

unsigned long sim_calls_count(void)
{
	return atomic_long_read(&calls) - uncounted;
}

void sim_calls_zero_count(void)
{
	uncounted = atomic_long_read(&calls);
}

void sim_calls_fail(unsigned int nth, unsigned int count, bool halfway)
{
	long first = atomic_long_read(&calls) + nth;

	WRITE_ONCE(last_failure, 0);
	WRITE_ONCE(failure, halfway ? SIM_FAIL_HALFWAY : SIM_FAIL);
	WRITE_ONCE(first_failure, first);
	WRITE_ONCE(last_failure, nth ? first + count - 1 : 0);
}
EXPORT_SYMBOL_GPL(sim_calls_fail);

unsigned long sim_calls_failures_left(void)
{
	long next = max(atomic_long_read(&calls) + 1, first_failure);

	return max(last_failure + 1 - next, 0);
}
EXPORT_SYMBOL_GPL(sim_calls_failures_left);

void sim_calls_stall(unsigned int nth, unsigned int us)
{
	WRITE_ONCE(stall_us, us);
	WRITE_ONCE(stalled_call, atomic_long_read(&calls) + nth);
}
