/* SPDX-License-Identifier: GPL-2.0-only */
/* Waiting for a chip to finish with a byte */

#ifndef PLCD_WAIT_H
#define PLCD_WAIT_H

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/regmap.h>

/* For a shorter wait, sleeping costs more than it saves */
#define PLCD_MAX_SPIN_US	50
#define PLCD_BUSY_POLL_US	200
#define PLCD_BUSY_TIMEOUT_US	10000

/* The longest delay that a device tree can ask for */
#define PLCD_MAX_DELAY_NS	200000

/* For a datasheet's least time. msleep() counts jiffies, and ends early if they lag. */
static inline void plcd_sleep_us(unsigned int us)
{
	usleep_range(us, us + us / 8);
}

static inline void plcd_wait_until(ktime_t deadline)
{
	s64 left_ns;

	/* The deadline counts from a reading up to a tick old, which is 1 us on a Pi Zero */
	deadline = ktime_add_ns(deadline, ktime_get_resolution_ns() + 1);
	left_ns = ktime_to_ns(ktime_sub(deadline, ktime_get()));
	if (left_ns <= 0)
		return;

	if (left_ns > PLCD_MAX_SPIN_US * NSEC_PER_USEC)
		plcd_sleep_us(DIV_ROUND_UP((u32)left_ns, NSEC_PER_USEC));

	while (ktime_before(ktime_get(), deadline))
		cpu_relax();
}

/* Reads a status register until the bits of @busy are clear, and returns it */
static inline int plcd_poll_ready(struct regmap *regmap, unsigned int reg, unsigned int busy)
{
	unsigned int status;
	int ret;

	ret = regmap_read_poll_timeout(regmap, reg, status, !(status & busy), 0, PLCD_MAX_SPIN_US);
	if (ret == -ETIMEDOUT)
		ret = regmap_read_poll_timeout(regmap, reg, status, !(status & busy),
					       PLCD_BUSY_POLL_US, PLCD_BUSY_TIMEOUT_US);

	return ret ?: status;
}

#endif
