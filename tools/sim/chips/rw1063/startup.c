// SPDX-License-Identifier: GPL-2.0-only
/*
 * Follows an RW1063 through the charts of "Initializing by instruction". A host
 * cannot know what state it finds, so it is held to them whatever that is.
 */

#include "state.h"

/* On the parallel bus, these first steps are single strobes whatever DL is. */
#define WAKING_STEPS	3

struct step {
	const char *name;
	u8 mask;
	u8 value;
	struct sim_limit wait;
};

static const struct step parallel_steps[] = {
	{ "a first 0x3", 0xf0, 0x30, { "wait after the first 0x3", 4100 * NSEC_PER_USEC } },
	{ "a second 0x3", 0xf0, 0x30, { "wait after the second 0x3", 100 * NSEC_PER_USEC } },
	{ "a third 0x3", 0xf0, 0x30 },
	{ "function set", 0xe0, 0x20 },
	{ "display control", 0xf8, 0x08 },
	{ "clear", 0xff, 0x01 },
	{ "entry mode", 0xfc, 0x04 },
	{ }
};

static const struct step serial_steps[] = {
	{ "function set", 0xe0, 0x20, { "wait after function set", 100 * NSEC_PER_USEC } },
	{ "display control", 0xf8, 0x08, { "wait after display control", 100 * NSEC_PER_USEC } },
	{ "clear", 0xff, 0x01, { "wait after clear", 10 * NSEC_PER_MSEC } },
	{ "entry mode", 0xfc, 0x04, { "wait after entry mode", 100 * NSEC_PER_USEC } },
	{ }
};

bool rw1063_waking(const struct sim_panel *panel)
{
	return rw1063_is_parallel(&panel->config) &&
	       rw1063_of(panel)->startup.steps < WAKING_STEPS;
}

void rw1063_check_startup(struct sim_panel *panel, bool data, u8 byte, s64 now)
{
	bool parallel = rw1063_is_parallel(&panel->config);
	const struct step *chart = parallel ? parallel_steps : serial_steps;
	struct rw1063_startup *startup = &rw1063_of(panel)->startup;

	if (panel->breaches.excused)
		return;

	if (startup->wait)
		sim_check(&panel->breaches, startup->wait, now - startup->stepped);
	startup->wait = NULL;
	if (!chart[startup->steps].name)
		return;

	/* The host may go back to a step that it has taken, and carry on from there. */
	for (int i = startup->steps; i >= 0 && !data; i--) {
		if ((byte & chart[i].mask) == chart[i].value) {
			*startup = (struct rw1063_startup) { i + 1, &chart[i].wait, now };
			return;
		}
	}

	sim_breach(&panel->breaches, SIM_SEQUENCE, "start-up needs %s, not %s 0x%02x",
		   chart[startup->steps].name, data ? "data" : "instruction", byte);
	while (chart[startup->steps].name)
		startup->steps++;
}
