/* SPDX-License-Identifier: GPL-2.0-only */
/* The record of what the host did against the datasheet. */

#ifndef LCD_SIM_BREACH_H
#define LCD_SIM_BREACH_H

#include <linux/compiler.h>
#include <linux/minmax.h>
#include <linux/types.h>

#define SIM_BREACHES_KEPT	32
#define SIM_BREACH_LENGTH	128

struct work_struct;

enum sim_breach_kind {
	SIM_TIMING,	/* an AC limit */
	SIM_BUSY,	/* a byte that came before the last one was done */
	SIM_SEQUENCE,	/* a valid byte in the wrong state */
	SIM_CONTENTION,	/* two outputs on one wire */
	SIM_DIRECTION,	/* an input that floats, or an output that must never drive */
	SIM_PROTOCOL,	/* something that has no meaning on this bus or to this chip */
};

/**
 * struct sim_limit - a shortest permitted time
 * @symbol: its name in the datasheet
 * @ns: its value
 */
struct sim_limit {
	const char *symbol;
	u32 ns;
};

/**
 * struct sim_breaches - one panel's record
 * @count: all breaches, kept or not
 * @excused: what happens now is not the host's doing, and is not recorded
 * @announced: how many of @lines are in the kernel log
 * @lines: the first ones
 * @announce: if set, scheduled for each new line
 */
struct sim_breaches {
	unsigned int count;
	bool excused;
	unsigned int announced;
	char lines[SIM_BREACHES_KEPT][SIM_BREACH_LENGTH];
	struct work_struct *announce;
};

__printf(3, 4)
void sim_breach(struct sim_breaches *log, enum sim_breach_kind kind, const char *format, ...);

static inline unsigned int sim_breaches_kept(const struct sim_breaches *log)
{
	return min(log->count, SIM_BREACHES_KEPT);
}

static inline bool sim_check(struct sim_breaches *log, const struct sim_limit *limit, s64 ns)
{
	if (likely(ns >= limit->ns))
		return true;

	sim_breach(log, SIM_TIMING, "%s is %lld ns, needs %u ns", limit->symbol, ns, limit->ns);
	return false;
}

#endif
