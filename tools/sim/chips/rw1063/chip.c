// SPDX-License-Identifier: GPL-2.0-only
/* The RW1063's instructions, and its RAM. */

#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/string.h>

#include "state.h"

/* Execution times, and the fOSC for which the instruction table gives them */
#define SHORT_NS	18500
#define LONG_NS		760000
#define NOMINAL_KHZ	540

/* An instruction is named by its highest set bit, counted from 1. */
enum {
	CLEAR = 1,
	HOME,
	ENTRY_MODE,
	DISPLAY_CONTROL,
	SHIFT,
	FUNCTION_SET,
	CGRAM_ADDRESS,
	DDRAM_ADDRESS,
};

static u32 scaled(const struct sim_panel *panel, u32 ns)
{
	return DIV_ROUND_UP(ns * NOMINAL_KHZ, panel->config.osc_khz);
}

u8 *rw1063_addressed_byte(struct rw1063 *chip)
{
	return &(chip->regs.in_cgram ? chip->cgram : chip->ddram)[chip->regs.address];
}

static void check_address(struct sim_panel *panel)
{
	const struct rw1063 *chip = rw1063_of(panel);
	const struct rw1063_registers *regs = &chip->regs;
	unsigned int place = regs->two_lines ? regs->address % RW1063_LINE_2 : regs->address;

	if (!regs->in_cgram && place >= rw1063_line_length(regs) && !chip->port.astray)
		sim_breach(&panel->breaches, SIM_SEQUENCE,
			   "DDRAM has no address 0x%02x with N = %d", regs->address,
			   regs->two_lines);
}

static void step_address(struct rw1063_registers *regs, bool up)
{
	unsigned int last = rw1063_line_length(regs) - 1;
	unsigned int line = regs->two_lines ? regs->address & RW1063_LINE_2 : 0;
	unsigned int other_line = regs->two_lines ? line ^ RW1063_LINE_2 : 0;
	unsigned int next = regs->address + (up ? 1 : -1);

	if (regs->in_cgram)
		regs->address = next % RW1063_CGRAM;
	else if (regs->address == line + (up ? last : 0))
		regs->address = other_line + (up ? 0 : last);
	else
		regs->address = next % RW1063_ADDRESSES;
}

static void shift_display(struct rw1063_registers *regs, bool left)
{
	regs->shift = (regs->shift + (left ? 1 : RW1063_CELLS - 1)) % RW1063_CELLS;
}

static void go_home(struct rw1063_registers *regs)
{
	regs->in_cgram = false;
	regs->fetched = false;
	regs->address = 0;
	regs->shift = 0;
}

static void set_function(struct sim_panel *panel, u8 instruction)
{
	struct rw1063_registers *regs = &rw1063_of(panel)->regs;

	regs->two_lines = instruction & BIT(3);
	regs->tall_font = instruction & BIT(2);
	if (rw1063_is_parallel(&panel->config))
		regs->eight_bit = instruction & BIT(4);
	else if (!(instruction & BIT(4)))
		sim_breach(&panel->breaches, SIM_PROTOCOL, "DL is 0 on a serial bus");
}

u32 rw1063_execute(struct sim_panel *panel, u8 instruction)
{
	struct rw1063 *chip = rw1063_of(panel);
	struct rw1063_registers *regs = &chip->regs;
	unsigned int kind = fls(instruction);

	switch (kind) {
	case CLEAR:
		chip->clears++;
		memset(chip->ddram, ' ', sizeof(chip->ddram));
		regs->increment = true;
		fallthrough;
	case HOME:
		go_home(regs);
		break;
	case ENTRY_MODE:
		regs->increment = instruction & BIT(1);
		regs->entry_shift = instruction & BIT(0);
		break;
	case DISPLAY_CONTROL:
		regs->on = instruction & BIT(2);
		regs->cursor = instruction & BIT(1);
		regs->blink = instruction & BIT(0);
		break;
	case SHIFT:
		if (instruction & BIT(3)) {
			shift_display(regs, !(instruction & BIT(2)));
		} else {
			step_address(regs, instruction & BIT(2));
			regs->fetched = !regs->in_cgram;
		}
		break;
	case FUNCTION_SET:
		set_function(panel, instruction);
		break;
	case CGRAM_ADDRESS:
	case DDRAM_ADDRESS:
		regs->in_cgram = kind == CGRAM_ADDRESS;
		regs->address = instruction - BIT(kind - 1);
		regs->fetched = true;
		check_address(panel);
		return scaled(panel, SHORT_NS);
	default:
		if (!chip->port.astray)
			sim_breach(&panel->breaches, SIM_PROTOCOL, "unknown instruction 0x00");
	}

	rw1063_redraw(panel);
	return scaled(panel, kind == CLEAR || kind == HOME ? LONG_NS : SHORT_NS);
}

u32 rw1063_store(struct sim_panel *panel, u8 byte)
{
	struct rw1063 *chip = rw1063_of(panel);
	struct rw1063_registers *regs = &chip->regs;

	check_address(panel);
	if (regs->in_cgram)
		rw1063_note_glyph_row(panel, byte);
	*rw1063_addressed_byte(chip) = byte;
	regs->fetched = false;

	if (regs->entry_shift && !regs->in_cgram) {
		shift_display(regs, regs->increment);
		rw1063_redraw(panel);
	} else {
		rw1063_redraw_cursor(panel);
	}

	step_address(regs, regs->increment);
	return scaled(panel, SHORT_NS);
}

u32 rw1063_fetch(struct sim_panel *panel)
{
	struct rw1063_registers *regs = &rw1063_of(panel)->regs;

	if (!regs->fetched)
		sim_breach(&panel->breaches, SIM_SEQUENCE, "data read without an address set");

	regs->fetched = true;
	step_address(regs, regs->increment);
	return scaled(panel, SHORT_NS);
}
