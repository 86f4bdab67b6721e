// SPDX-License-Identifier: GPL-2.0-only
/* The commands of one RA8860 (table 6-1), and its RAM. */

#include <linux/bitfield.h>

#include "state.h"

enum {
	CMD_NOP = 0x00,
	CMD_RESET = 0x01,
	CMD_SLEEP_IN = 0x10,
	CMD_SLEEP_OUT = 0x11,
	CMD_ALL_ON_EXIT = 0x22,
	CMD_ALL_ON_ENTER = 0x23,
	CMD_DISPLAY_ON = 0x28,
	CMD_DISPLAY_OFF = 0x29,
	CMD_WRITE = 0x2c,
	CMD_READ = 0x2e,
	CMD_MODIFY_ENTER = 0xb8,
	CMD_MODIFY_EXIT = 0xb9,
	CMD_16_COLOURS = 0xba,
	CMD_8_COLOURS = 0xbb,
};

#define ADDRESS_RA	BIT(6)
#define ADDRESS_CA	GENMASK(5, 0)
#define BLINK_RBA	BIT(7)
#define BLINK_CBA	GENMASK(6, 0)

/* @field, where there is one, is a part of the parameter that must stay below @end. */
static const struct parameter {
	u8 command;
	u8 bits;
	u8 initial;
	u8 field;
	u8 end;
} parameters[RA8860_REGISTERS] = {
	[REG_BLINK_ENABLE] = { 0x24, 0x01 },
	[REG_BLINK_ADDRESS] = { 0x25, 0xff, 0, BLINK_CBA, RA8860_SEGMENTS },
	[REG_BLINK_INTERVAL] = { 0x26, 0x07 },
	[REG_COLUMNS] = { 0x2a, 0x3f, 0x27, 0x3f, RA8860_COLUMNS },
	[REG_DUTY] = { 0x2b, 0x01, 0x01 },
	[REG_ADDRESS] = { 0x2f, 0x7f, 0, ADDRESS_CA, RA8860_COLUMNS },
	[REG_RED_START] = { 0xa1, 0xff },
	[REG_GREEN_START] = { 0xa2, 0xff },
	[REG_BLUE_START] = { 0xa3, 0xff },
	[REG_RED_WIDTH] = { 0xa4, 0xff, 0xff },
	[REG_GREEN_WIDTH] = { 0xa5, 0xff, 0xff },
	[REG_BLUE_WIDTH] = { 0xa6, 0xff, 0xff },
	[REG_LED_MODE] = { 0xb1, 0x01 },
	[REG_FRAME_RATE] = { 0xb2, 0x07 },
	[REG_SCAN] = { 0xb7, 0x80 },
	[REG_VOP] = { 0xc0, 0x3f, 0x20 },
	[REG_POWER] = { 0xd2, 0x3f, PWR_IRS },
	[REG_LED_CONTROL] = { 0xd4, 0x0f },
};

/* The software reset (01h), which leaves the register B2h alone */
void ra8860_chip_reset(struct ra8860_chip *chip)
{
	u8 frame_rate = chip->set.regs[REG_FRAME_RATE];

	chip->set = (struct ra8860_settings) {
		.due = DUE_NOTHING,
		.turned_off = SIM_LONG_AGO,
		.woke = SIM_LONG_AGO,
		.powered_down = SIM_LONG_AGO,
	};
	for (unsigned int reg = 0; reg < RA8860_REGISTERS; reg++)
		chip->set.regs[reg] = parameters[reg].initial;

	chip->set.regs[REG_FRAME_RATE] = frame_rate;
	chip->needs_reset = false;
}

static void await_parameter(struct ra8860_chip *chip, u8 command)
{
	for (unsigned int reg = 0; reg < RA8860_REGISTERS; reg++) {
		if (parameters[reg].command == command) {
			chip->set.due = reg;
			return;
		}
	}

	sim_breach(&chip->panel->breaches, SIM_PROTOCOL, "unknown command %02Xh for chip %u",
		   command, chip->unit);
}

static void execute(struct ra8860_chip *chip, u8 command, s64 now)
{
	struct sim_breaches *log = &chip->panel->breaches;
	struct ra8860_settings *set = &chip->set;

	if (chip->needs_reset && command != CMD_NOP && command != CMD_RESET) {
		sim_breach(log, SIM_SEQUENCE, "chip %u has had no reset since power-up",
			   chip->unit);
		chip->needs_reset = false;
	}

	set->due = DUE_NOTHING;

	switch (command) {
	case CMD_NOP:
		break;
	case CMD_RESET:
		chip->sw_resets++;
		ra8860_chip_reset(chip);
		ra8860_sync_reset(chip, now);
		break;
	case CMD_SLEEP_IN:
		if (!set->asleep)
			ra8860_check_sleep_in(chip, now);
		set->asleep = true;
		break;
	case CMD_SLEEP_OUT:
		if (set->asleep) {
			ra8860_check_sleep_out(chip, now);
			set->woke = now;
		}
		set->asleep = false;
		break;
	case CMD_ALL_ON_EXIT:
	case CMD_ALL_ON_ENTER:
		set->all_on = command == CMD_ALL_ON_ENTER;
		break;
	case CMD_DISPLAY_ON:
		ra8860_check_display_on(chip, now);
		set->on = true;
		break;
	case CMD_DISPLAY_OFF:
		if (set->on)
			set->turned_off = now;
		set->on = false;
		break;
	case CMD_WRITE:
		set->due = DUE_WRITE;
		break;
	case CMD_READ:
		set->due = DUE_DUMMY_READ;
		break;
	case CMD_MODIFY_ENTER:
	case CMD_MODIFY_EXIT:
		set->modifying = command == CMD_MODIFY_ENTER;
		break;
	case CMD_16_COLOURS:
	case CMD_8_COLOURS:
		set->sixteen = command == CMD_16_COLOURS;
		if (set->sixteen && chip->panel->config.normally_black)
			sim_breach(log, SIM_SEQUENCE, "16 colours on normally black glass");
		break;
	default:
		await_parameter(chip, command);
	}
}

static void set_register(struct ra8860_chip *chip, u8 value, s64 now)
{
	struct ra8860_settings *set = &chip->set;
	enum ra8860_register reg = set->due;
	const struct parameter *parameter = &parameters[reg];
	u8 dot = set->regs[REG_BLINK_ADDRESS];
	u8 old = set->regs[reg];

	set->due = DUE_NOTHING;
	if (value & ~parameter->bits ||
	    (parameter->field && (value & parameter->field) >= parameter->end)) {
		sim_breach(&chip->panel->breaches, SIM_PROTOCOL,
			   "%02Xh of chip %u does not take 0x%02x", parameter->command, chip->unit,
			   value);
		return;
	}

	set->regs[reg] = value;
	if (reg == REG_ADDRESS)
		set->overrun = false;
	else if (reg == REG_BLINK_ENABLE)
		set->blinks[FIELD_GET(BLINK_RBA, dot)][FIELD_GET(BLINK_CBA, dot)] = value;

	ra8860_sync_register(chip, reg, old, now);
	ra8860_check_register(chip, reg, old, now);
}

static u8 *addressed_byte(struct ra8860_chip *chip)
{
	u8 address = chip->set.regs[REG_ADDRESS];

	return &chip->ram[FIELD_GET(ADDRESS_RA, address)][FIELD_GET(ADDRESS_CA, address)];
}

/* The only carry on record is the demo program's, from column 39 of row 0. */
static void finish_access(struct ra8860_chip *chip, bool step)
{
	struct ra8860_settings *set = &chip->set;
	u8 *address = &set->regs[REG_ADDRESS];

	if (set->overrun)
		sim_breach(&chip->panel->breaches, SIM_SEQUENCE,
			   "address of chip %u runs past column %u", chip->unit,
			   set->regs[REG_COLUMNS]);
	set->overrun = false;
	if (!step)
		return;

	if (FIELD_GET(ADDRESS_CA, *address) < set->regs[REG_COLUMNS]) {
		++*address;
	} else {
		set->overrun = *address != RA8860_COLUMNS - 1;
		*address = ~*address & ADDRESS_RA;
	}
}

static void store(struct ra8860_chip *chip, u8 byte)
{
	u8 address = chip->set.regs[REG_ADDRESS];

	/* Section 7-4-2 gives a nibble's top bit no meaning, so it need not be kept. */
	*addressed_byte(chip) = chip->set.sixteen ? byte : byte & 0x77;
	chip->written[FIELD_GET(ADDRESS_RA, address)] |= BIT_ULL(FIELD_GET(ADDRESS_CA, address));
	finish_access(chip, true);
}

void ra8860_write(struct sim_panel *panel, struct sim_target target, u8 byte, s64 now)
{
	struct ra8860_chip *chip = ra8860_chip(panel, target.unit);

	if (!sim_panel_awake(panel, target.unit, now))
		return;

	if (!target.data) {
		panel->counts.commands++;
		execute(chip, byte, now);
	} else if (chip->set.due < RA8860_REGISTERS) {
		set_register(chip, byte, now);
	} else if (chip->set.due == DUE_WRITE) {
		panel->counts.data_writes++;
		store(chip, byte);
	} else {
		sim_breach(&panel->breaches, SIM_SEQUENCE,
			   "data for chip %u that no command asked for", target.unit);
	}
}

/* A read that has no meaning gets the wrong byte, so that it cannot work by luck. */
u8 ra8860_begin_read(struct sim_panel *panel, struct sim_target target, s64 now)
{
	struct ra8860_chip *chip = ra8860_chip(panel, target.unit);
	u8 byte = *addressed_byte(chip);

	return target.data && chip->set.due == DUE_READ ? byte : ~byte;
}

void ra8860_end_read(struct sim_panel *panel, struct sim_target target, s64 due, s64 now)
{
	struct ra8860_chip *chip = ra8860_chip(panel, target.unit);
	struct ra8860_settings *set = &chip->set;

	if (!sim_panel_awake(panel, target.unit, due))
		return;

	if (!target.data) {
		sim_breach(&panel->breaches, SIM_PROTOCOL, "chip %u has no status to read",
			   target.unit);
	} else if (set->due == DUE_DUMMY_READ || set->due == DUE_READ) {
		panel->counts.data_reads++;
		if (set->due == DUE_READ)
			finish_access(chip, !set->modifying);
		set->due = DUE_READ;
	} else {
		sim_breach(&panel->breaches, SIM_SEQUENCE, "read from chip %u without 2Eh",
			   target.unit);
	}
}
