/* SPDX-License-Identifier: GPL-2.0-only */
/* Fences from a program. This interface is for tests only, so the kernel exports no header. */

#ifndef SW_SYNC_H
#define SW_SYNC_H

#include <linux/types.h>

#include "guest.h"

#define TIMELINE	"/sys/kernel/debug/sync/sw_sync"

struct fence_request {
	__u32 value;
	char name[32];
	__s32 fd;
};

/* Returns a fence that is signalled once the timeline, which starts at 0, has reached @value */
static inline int fence_at(int timeline, __u32 value)
{
	struct fence_request request = { .value = value };

	return ioctl(timeline, _IOWR('W', 0, struct fence_request), &request) ?: request.fd;
}

static inline void advance(int timeline, __u32 steps)
{
	must_ioctl(timeline, _IOW('W', 1, __u32), &steps);
}

#endif
