// SPDX-License-Identifier: GPL-2.0-only
/* Records breaches. A work item prints them, as printk() is slow enough to hide the next. */

#include <linux/sprintf.h>
#include <linux/workqueue.h>

#include "breach.h"

static const char * const kind_names[] = {
	[SIM_TIMING] = "timing",
	[SIM_BUSY] = "busy",
	[SIM_SEQUENCE] = "sequence",
	[SIM_CONTENTION] = "contention",
	[SIM_DIRECTION] = "direction",
	[SIM_PROTOCOL] = "protocol",
};

void sim_breach(struct sim_breaches *log, enum sim_breach_kind kind, const char *format, ...)
{
	unsigned int index = log->count;
	va_list args;
	struct va_format detail = { .fmt = format, .va = &args };

	if (log->excused)
		return;

	log->count++;
	if (index >= SIM_BREACHES_KEPT)
		return;

	va_start(args, format);
	snprintf(log->lines[index], sizeof(log->lines[index]), "%s: %pV",
		 kind_names[kind], &detail);
	va_end(args);

	if (log->announce)
		schedule_work(log->announce);
}
