// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fences that are signalled within a few ticks, as a GPU's would be. The kernel
 * relies on that, so the timeline is moved by a process that makes no calls.
 */

#include "../sw-sync.h"
#include "job.h"

#define MOST_TICKS	6

static int timeline;
/* Never ahead of the timeline */
static atomic_uint *now;

void open_timeline(void)
{
	timeline = must_open(TIMELINE);
	now = shared_memory(sizeof(*now));
}

void tick_timeline(void)
{
	advance(timeline, 1);
	*now += 1;
}

/* For a suspend, which freezes the process that ticks */
void begin_signalled_fences(void)
{
	advance(timeline, MOST_TICKS);
}

void end_signalled_fences(void)
{
	*now += MOST_TICKS;
}

int create_fence(void)
{
	return fence_at(timeline, *now + between(0, MOST_TICKS));
}
