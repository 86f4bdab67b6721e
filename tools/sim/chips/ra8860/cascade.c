// SPDX-License-Identifier: GPL-2.0-only
/*
 * Follows an RA8860 cascade through figure 9-5, which has two windows:
 * 01h to the master, 01h to each slave, CK_OEN to the master; and then
 * 2Bh to the master, to each slave, and to the master again.
 */

#include "state.h"

#define WINDOW_NS	(3 * NSEC_PER_MSEC)

bool ra8860_in_step(const struct sim_panel *panel)
{
	return panel->config.units == 1 || ra8860_of(panel)->sync == SYNC_DONE;
}

static void open_window(struct ra8860 *cascade, enum ra8860_sync step, s64 now)
{
	cascade->sync = step;
	cascade->window_opened = now;
	cascade->followers = BIT(0);
}

static bool all_followed(const struct sim_panel *panel, enum ra8860_sync step)
{
	const struct ra8860 *cascade = ra8860_of(panel);

	return cascade->sync == step && cascade->followers == BIT(panel->config.units) - 1;
}

static void close_window(struct ra8860 *cascade, enum ra8860_sync next, s64 now)
{
	bool missed = now - cascade->window_opened >= WINDOW_NS;

	cascade->sync = missed ? SYNC_MISSED : next;
	cascade->missed_windows += missed;
}

void ra8860_sync_reset(struct ra8860_chip *chip, s64 now)
{
	struct ra8860 *cascade = ra8860_of(chip->panel);

	if (!chip->unit)
		open_window(cascade, SYNC_RESETS, now);
	else if (cascade->sync == SYNC_RESETS)
		cascade->followers |= BIT(chip->unit);
	else
		cascade->sync = SYNC_NONE;
}

static void duty_written(struct ra8860_chip *chip, s64 now)
{
	struct ra8860 *cascade = ra8860_of(chip->panel);

	if (chip->unit && cascade->sync == SYNC_DUTIES)
		cascade->followers |= BIT(chip->unit);
	else if (!chip->unit && cascade->sync == SYNC_CLOCKED)
		open_window(cascade, SYNC_DUTIES, now);
	else if (!chip->unit && all_followed(chip->panel, SYNC_DUTIES))
		close_window(cascade, SYNC_DONE, now);
}

static void clock_switched(struct sim_panel *panel, bool running, s64 now)
{
	if (running && all_followed(panel, SYNC_RESETS)) {
		close_window(ra8860_of(panel), SYNC_CLOCKED, now);
		return;
	}

	ra8860_of(panel)->sync = SYNC_NONE;
	if (!running && panel->ops->units_on(panel))
		sim_breach(&panel->breaches, SIM_SEQUENCE,
			   "CK_OEN is cleared while the cascade is on");
}

void ra8860_sync_register(struct ra8860_chip *chip, enum ra8860_register reg, u8 old, s64 now)
{
	u8 value = chip->set.regs[reg];

	if (chip->panel->config.units == 1)
		return;

	if (reg == REG_DUTY)
		duty_written(chip, now);
	else if (reg == REG_POWER && !chip->unit && (value ^ old) & PWR_CK_OEN)
		clock_switched(chip->panel, value & PWR_CK_OEN, now);
}
