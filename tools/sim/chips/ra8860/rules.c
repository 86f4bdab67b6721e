// SPDX-License-Identifier: GPL-2.0-only
/* What an RA8860's board and glass ask of the host: table 7-8, and figures 9-1 to 9-4. */

#include <linux/bitops.h>
#include <linux/math.h>

#include "state.h"

#define PWR_BLOCKS	(PWR_BST | PWR_V0 | PWR_FOL)
#define PWR_CIRCUIT	(PWR_BLOCKS | PWR_VREF | PWR_IRS)

/* Section 7-7-2, with VREF at 2.1 V */
#define V0_BASE_MV	4200
#define V0_STEP_MV	100

/* Figure 9-2, whose order and delays are those of the demo program */
static const struct sim_limit after_vop = { "delay after Vop", 10 * NSEC_PER_MSEC };

static const struct power_step {
	u8 block;
	const char *name;
	struct sim_limit delay;
} power_steps[] = {
	{ PWR_BST, "booster", { "delay after BST", 50 * NSEC_PER_MSEC } },
	{ PWR_V0, "regulator", { "delay after V0", 10 * NSEC_PER_MSEC } },
	{ PWR_FOL, "follower", { "delay after FOL", 100 * NSEC_PER_MSEC } },
};

/* Figure 9-3 */
static const struct sim_limit after_off = { "delay after display off", 10 * NSEC_PER_MSEC };
static const struct sim_limit after_power_off = { "delay after power off", 50 * NSEC_PER_MSEC };
static const struct sim_limit after_wake = { "delay after sleep out", 10 * NSEC_PER_MSEC };

static struct ra8860_settings *master_of(const struct sim_panel *panel)
{
	return &ra8860_chip(panel, 0)->set;
}

/* The bits of D2h whose work the board does not do (table 7-8) */
static u8 internal_parts(const struct sim_panel *panel)
{
	static const u8 replaces[] = {
		[SIM_VOUT] = PWR_BST,
		[SIM_VREF] = PWR_VREF,
		[SIM_V0] = PWR_BST | PWR_V0 | PWR_VREF | PWR_IRS,
		[SIM_VCM] = PWR_FOL,
		[SIM_DIVIDER] = PWR_IRS,
	};
	u8 parts = PWR_CIRCUIT;

	for (unsigned int supply = 0; supply < ARRAY_SIZE(replaces); supply++)
		if (panel->config.external & BIT(supply))
			parts &= ~replaces[supply];

	return parts;
}

static u8 missing_parts(const struct sim_panel *panel)
{
	return internal_parts(panel) & ~master_of(panel)->regs[REG_POWER];
}

bool ra8860_has_voltages(const struct sim_panel *panel)
{
	return !missing_parts(panel);
}

/* Zero unless the regulator runs and Vop sets it */
unsigned int ra8860_v0_mv(const struct sim_panel *panel)
{
	if (!(internal_parts(panel) & PWR_IRS) || missing_parts(panel) & ~PWR_FOL)
		return 0;

	return V0_BASE_MV + V0_STEP_MV * master_of(panel)->regs[REG_VOP];
}

bool ra8860_polarity_fits(const struct sim_panel *panel)
{
	return master_of(panel)->regs[REG_LED_MODE] == (panel->config.leds == SIM_LEDS_TRANSISTOR);
}

static void check_v0(struct sim_panel *panel)
{
	if (ra8860_v0_mv(panel) > panel->config.v0_max_mv)
		sim_breach(&panel->breaches, SIM_SEQUENCE, "V0 is %u mV, the glass takes %u mV",
			   ra8860_v0_mv(panel), panel->config.v0_max_mv);
}

static void check_settled(struct sim_panel *panel, s64 now)
{
	const struct ra8860_settings *master = master_of(panel);

	if (master->settling)
		sim_check(&panel->breaches, master->settling, now - master->stepped);
}

static void take_step(struct ra8860_settings *master, const struct sim_limit *delay, s64 now)
{
	master->settling = delay;
	master->stepped = now;
}

static void vop_written(struct sim_panel *panel, s64 now)
{
	struct ra8860_settings *master = master_of(panel);

	master->vop_set = true;
	if (internal_parts(panel) & PWR_IRS && !(master->regs[REG_POWER] & PWR_BLOCKS))
		take_step(master, &after_vop, now);

	check_v0(panel);
}

static void check_blocks_started(struct sim_panel *panel, u8 old, s64 now)
{
	struct ra8860_settings *master = master_of(panel);
	struct sim_breaches *log = &panel->breaches;
	u8 internal = internal_parts(panel);
	const char *lacking = internal & PWR_IRS && !master->vop_set ? "Vop setting" : NULL;

	for (unsigned int i = 0; i < ARRAY_SIZE(power_steps); i++) {
		const struct power_step *step = &power_steps[i];

		if (old & step->block || !(internal & step->block))
			continue;

		if (master->regs[REG_POWER] & step->block) {
			if (lacking)
				sim_breach(log, SIM_SEQUENCE,
					   "the %s must follow the %s (figure 9-2)", step->name,
					   lacking);
			else
				check_settled(panel, now);
			take_step(master, &step->delay, now);
		}
		lacking = step->name;
	}
}

static void check_display_off(struct ra8860_chip *chip, const char *event, s64 now)
{
	struct sim_breaches *log = &chip->panel->breaches;

	if (chip->set.on)
		sim_breach(log, SIM_SEQUENCE, "%s while chip %u is on", event, chip->unit);
	else
		sim_check(log, &after_off, now - chip->set.turned_off);
}

static void master_power_written(struct sim_panel *panel, u8 old, s64 now)
{
	struct ra8860_settings *master = master_of(panel);
	u8 value = master->regs[REG_POWER];
	u8 internal = internal_parts(panel);
	u8 stopped = old & ~value & internal & PWR_BLOCKS;
	/* These two only choose the regulator's inputs, and IRS is set after a reset. */
	u8 active = value & (value & PWR_V0 ? PWR_CIRCUIT : PWR_BLOCKS);

	if (active & ~internal)
		sim_breach(&panel->breaches, SIM_CONTENTION,
			   "D2h bits 0x%02x work against the board's supply", active & ~internal);
	if (active & PWR_V0 && missing_parts(panel) & (PWR_VREF | PWR_IRS))
		sim_breach(&panel->breaches, SIM_SEQUENCE, "the regulator runs with no %s",
			   missing_parts(panel) & PWR_VREF ? "reference" : "divider");

	check_blocks_started(panel, old, now);
	check_v0(panel);
	if (!stopped)
		return;

	for (unsigned int unit = 0; unit < panel->config.units; unit++)
		check_display_off(ra8860_chip(panel, unit), "power off", now);
	master->powered_down = now;
	master->settling = NULL;
}

static unsigned int last_column(const struct ra8860_chip *chip)
{
	unsigned int segments = chip->panel->config.width - chip->unit * RA8860_SEGMENTS;

	return (min(segments, RA8860_SEGMENTS) - 1) / 2;
}

/* These hold whenever the display is on. Only the master's LED pins are wired (figure 8-3). */
static void check_fits_glass(struct ra8860_chip *chip)
{
	const struct sim_config *config = &chip->panel->config;
	struct sim_breaches *log = &chip->panel->breaches;
	const u8 *regs = chip->set.regs;
	u8 leds = regs[REG_LED_CONTROL];

	if (regs[REG_DUTY] != config->height - 1)
		sim_breach(log, SIM_SEQUENCE, "DT of chip %u is %u, the glass needs %u",
			   chip->unit, regs[REG_DUTY], config->height - 1);
	if (regs[REG_COLUMNS] != last_column(chip))
		sim_breach(log, SIM_SEQUENCE, "last column of chip %u is %u, the glass needs %u",
			   chip->unit, regs[REG_COLUMNS], last_column(chip));
	if (chip->unit || config->leds != SIM_LEDS_DIRECT)
		return;

	if (!ra8860_polarity_fits(chip->panel))
		sim_breach(log, SIM_SEQUENCE, "direct LEDs are lit together by LEDP");
	else if (leds & LED_BK && hweight8(leds & LED_RGB) > 1)
		sim_breach(log, SIM_SEQUENCE, "direct LEDs are lit together by D4h");
}

/* @reg has just been written, and held @old before. */
void ra8860_check_register(struct ra8860_chip *chip, enum ra8860_register reg, u8 old, s64 now)
{
	switch (reg) {
	case REG_VOP:
		if (!chip->unit)
			vop_written(chip->panel, now);
		break;
	case REG_POWER:
		if (!chip->unit)
			master_power_written(chip->panel, old, now);
		else if (chip->set.regs[reg] & (PWR_BLOCKS | PWR_VREF))
			sim_breach(&chip->panel->breaches, SIM_CONTENTION,
				   "slave %u runs its power circuit", chip->unit);
		break;
	case REG_COLUMNS:
	case REG_DUTY:
	case REG_LED_MODE:
	case REG_LED_CONTROL:
		if (chip->set.on)
			check_fits_glass(chip);
		break;
	default:
		break;
	}
}

/* The demo program shows power-up noise too, so this is counted and is no breach. */
static bool shows_unwritten(const struct ra8860_chip *chip)
{
	for (unsigned int y = 0; y < chip->panel->config.height; y++)
		if (~chip->written[ra8860_ram_row(chip, y)] & GENMASK_ULL(last_column(chip), 0))
			return true;

	return false;
}

void ra8860_check_display_on(struct ra8860_chip *chip, s64 now)
{
	struct sim_panel *panel = chip->panel;
	const struct ra8860_settings *master = master_of(panel);
	struct sim_breaches *log = &panel->breaches;
	const char *fault = NULL;

	if (chip->set.asleep || master->asleep)
		fault = "in sleep mode";
	else if (!ra8860_has_voltages(panel))
		fault = "without power";
	else if (ra8860_of(panel)->sync == SYNC_MISSED)
		fault = "after a missed 3 ms window";
	else if (!ra8860_in_step(panel))
		fault = "without the steps of figure 9-5";
	else if (chip->unit && chip->set.regs[REG_POWER] & PWR_CIRCUIT)
		fault = "before its D2h is cleared";

	if (fault)
		sim_breach(log, SIM_SEQUENCE, "chip %u is turned on %s", chip->unit, fault);
	else
		check_settled(panel, now);

	sim_check(log, &after_wake, now - max(chip->set.woke, master->woke));
	check_fits_glass(chip);
	if (!chip->set.on && shows_unwritten(chip))
		ra8860_of(panel)->unwritten_shown++;
}

void ra8860_check_sleep_in(struct ra8860_chip *chip, s64 now)
{
	struct sim_panel *panel = chip->panel;
	/* The master's oscillator is the slaves' clock too. */
	unsigned int end = chip->unit ? chip->unit + 1 : panel->config.units;

	for (unsigned int unit = chip->unit; unit < end; unit++)
		check_display_off(ra8860_chip(panel, unit), "sleep", now);

	if (chip->set.regs[REG_POWER] & PWR_BLOCKS)
		sim_breach(&panel->breaches, SIM_SEQUENCE, "sleep with the power circuit on");
	else
		sim_check(&panel->breaches, &after_power_off, now - chip->set.powered_down);
}

void ra8860_check_sleep_out(struct ra8860_chip *chip, s64 now)
{
	if (chip->set.regs[REG_POWER] & PWR_BLOCKS)
		check_settled(chip->panel, now);
}
