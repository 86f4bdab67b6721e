/* SPDX-License-Identifier: GPL-2.0-only */
/* Interfaces that differ between kernels, as every 6.12.y has them */

#ifndef PLCD_COMPAT_H
#define PLCD_COMPAT_H

#include <linux/hrtimer.h>

#define PLCD_DRM_DRIVER_DATE	.date = "0"

static inline void plcd_hrtimer_setup(struct hrtimer *timer,
				      enum hrtimer_restart (*function)(struct hrtimer *))
{
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
}

#endif
