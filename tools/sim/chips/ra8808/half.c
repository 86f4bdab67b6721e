// SPDX-License-Identifier: GPL-2.0-only
/* The instruction set that the RA8808 (table 7-1) shares with the HD61202. */

#include <linux/bitops.h>

#include "half.h"

#define STATUS_BUSY	BIT(7)
#define STATUS_OFF	BIT(5)
#define STATUS_RESET	BIT(4)

void sim_half_scramble(struct sim_half *half)
{
	prandom_bytes_state(&half->panel->random, half->ram, sizeof(half->ram));
}

void sim_half_lose_power(struct sim_half *half, struct sim_panel *panel, unsigned int unit,
			 struct sim_scroll *scroll)
{
	struct rnd_state *random = &panel->random;

	*half = (struct sim_half) {
		.panel = panel, .scroll = scroll, .unit = unit, .last_byte = SIM_LONG_AGO,
	};
	sim_half_scramble(half);
	half->page = prandom_u32_state(random) % HALF_PAGES;
	half->column = prandom_u32_state(random) % HALF_COLUMNS;
	half->start_line = prandom_u32_state(random) % HALF_LINES;
	half->output = prandom_u32_state(random);
}

void sim_half_reset(struct sim_half *half)
{
	half->on = false;
	half->start_line = 0;
}

static void check_shown_ram(struct sim_half *half)
{
	unsigned int first = half->start_line / BITS_PER_BYTE;
	unsigned int last = (half->start_line + half->panel->config.height - 1) / BITS_PER_BYTE;

	for (unsigned int i = first; half->on && i <= last; i++) {
		u64 unwritten = ~half->written[i % HALF_PAGES];

		if (unwritten) {
			sim_breach(&half->panel->breaches, SIM_SEQUENCE,
				   "half %u shows page %u column %u, unwritten since power-up",
				   half->unit, i % HALF_PAGES, (unsigned int)__ffs64(unwritten));
			return;
		}
	}
}

static void move_start_line(struct sim_half *half, u8 line)
{
	if (half->on && line != half->start_line)
		sim_scroll_move(half->scroll, half->unit, half->panel->config.units,
				line - half->start_line, half->last_byte);
	half->start_line = line;
}

static void execute(struct sim_half *half, u8 instruction)
{
	switch (instruction) {
	case 0x3e ... 0x3f:
		half->on = instruction & 1;
		check_shown_ram(half);
		break;
	case 0x40 ... 0x7f:
		half->column = instruction % HALF_COLUMNS;
		half->column_set = true;
		break;
	case 0xb8 ... 0xbf:
		half->page = instruction % HALF_PAGES;
		half->page_set = true;
		break;
	case 0xc0 ... 0xff:
		move_start_line(half, instruction % HALF_LINES);
		check_shown_ram(half);
		break;
	default:
		sim_breach(&half->panel->breaches, SIM_PROTOCOL,
			   "unknown instruction 0x%02x for half %u", instruction, half->unit);
	}
}

/* Returns the column to access, and steps on. @last is the highest count that is harmless. */
static unsigned int next_column(struct sim_half *half, unsigned int last)
{
	if (half->column > last) {
		sim_breach(&half->panel->breaches, SIM_SEQUENCE,
			   "Y address of half %u wraps past 63", half->unit);
		half->column %= HALF_COLUMNS;
	}

	return half->column++ % HALF_COLUMNS;
}

static void store(struct sim_half *half, u8 byte)
{
	u64 shown = rol64(GENMASK_ULL(half->panel->config.height - 1, 0), half->start_line);
	unsigned int column;

	if (!half->page_set || !half->column_set)
		sim_breach(&half->panel->breaches, SIM_SEQUENCE,
			   "data for half %u before its X and Y addresses are set", half->unit);

	column = next_column(half, HALF_COLUMNS - 1);
	shown >>= half->page * BITS_PER_BYTE;
	if (half->on && (half->ram[half->page][column] ^ byte) & shown)
		sim_scroll_draw(half->scroll, half->unit, half->last_byte);
	half->ram[half->page][column] = byte;
	half->written[half->page] |= BIT_ULL(column);
}

static bool busy(const struct sim_half *half, s64 now)
{
	return half->panel->fault == SIM_FAULT_STUCK_BUSY ||
	       now - half->last_byte < half->panel->config.busy_ns;
}

static bool accepts(struct sim_half *half, s64 now)
{
	struct sim_panel *panel = half->panel;

	if (!sim_panel_awake(panel, half->unit, now))
		return false;
	if (!busy(half, now))
		return true;

	sim_breach(&panel->breaches, SIM_BUSY, "TBUSY of half %u is cut to %lld ns, needs %u ns",
		   half->unit, now - half->last_byte, panel->config.busy_ns);
	return false;
}

void sim_half_write(struct sim_half *half, bool data, u8 byte, s64 now)
{
	struct sim_panel *panel = half->panel;

	if (!accepts(half, now))
		return;

	half->last_byte = now;
	sim_scroll_byte(half->scroll, now);
	if (data) {
		panel->counts.data_writes++;
		store(half, byte);
	} else {
		panel->counts.commands++;
		execute(half, byte);
	}
}

u8 sim_half_begin_read(const struct sim_half *half, bool data, s64 now)
{
	if (data)
		return half->output;

	return (busy(half, now) ? STATUS_BUSY : 0) |
	       (half->on ? 0 : STATUS_OFF) |
	       (half->panel->in_reset ? STATUS_RESET : 0);
}

void sim_half_end_read(struct sim_half *half, bool data, s64 due, s64 now)
{
	struct sim_panel *panel = half->panel;

	if (!data) {
		panel->counts.status_reads++;
		return;
	}

	if (!accepts(half, due))
		return;

	panel->counts.data_reads++;
	half->last_byte = now;
	/* Reads lag by one, so fetching column 63 takes the counter one step beyond it. */
	half->output = half->ram[half->page][next_column(half, HALF_COLUMNS)];
}
