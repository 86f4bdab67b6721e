// SPDX-License-Identifier: GPL-2.0-only
/* Which characters an RW1063 module shows, and what a test sees of its registers. */

#include <linux/printk.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "state.h"

/* Split glass is wired as two rows of half the width, which puts its cells in the same order. */
static unsigned int wired_width(const struct sim_config *config)
{
	return config->split ? config->width / 2 : config->width;
}

static unsigned int cell_count(const struct sim_config *config)
{
	return config->width * config->height;
}

/* Returns -1 for a DDRAM address that is out of view. Rows 2 and 3 continue rows 0 and 1. */
static int cell_at(const struct sim_panel *panel, unsigned int address)
{
	const struct rw1063_registers *regs = &rw1063_of(panel)->regs;
	unsigned int line = regs->two_lines && address >= RW1063_LINE_2;
	unsigned int place = address - line * RW1063_LINE_2;
	unsigned int width = wired_width(&panel->config);
	unsigned int length = rw1063_line_length(regs);
	unsigned int x = (place + RW1063_CELLS - regs->shift) % length;
	unsigned int cell = (x / width * 2 + line) * width + x % width;

	return place < length && cell < cell_count(&panel->config) ? cell : -1;
}

static int cursor_cell(const struct sim_panel *panel)
{
	const struct rw1063_registers *regs = &rw1063_of(panel)->regs;

	return regs->in_cgram ? -1 : cell_at(panel, regs->address);
}

static void set_cell(struct rw1063 *chip, unsigned int cell, u8 code)
{
	chip->cell_changes += chip->cells[cell] != code;
	chip->cells[cell] = code;
}

void rw1063_redraw(struct sim_panel *panel)
{
	struct rw1063 *chip = rw1063_of(panel);
	u8 cells[RW1063_CELLS];

	memset(cells, ' ', sizeof(cells));
	for (unsigned int address = 0; chip->regs.on && address < RW1063_ADDRESSES; address++) {
		int cell = cell_at(panel, address);

		if (cell >= 0)
			cells[cell] = chip->ddram[address];
	}

	for (unsigned int cell = 0; cell < cell_count(&panel->config); cell++)
		set_cell(chip, cell, cells[cell]);
}

/* Only one cell: a full redraw is slow enough to hide a delay that a driver has left out. */
void rw1063_redraw_cursor(struct sim_panel *panel)
{
	struct rw1063 *chip = rw1063_of(panel);
	int cell = cursor_cell(panel);

	if (chip->regs.on && cell >= 0)
		set_cell(chip, cell, chip->ddram[chip->regs.address]);
}

/* Counts a row that is about to change in a custom glyph that is on the glass. */
void rw1063_note_glyph_row(struct sim_panel *panel, u8 byte)
{
	struct rw1063 *chip = rw1063_of(panel);
	unsigned int glyph = chip->regs.address / 8, count = cell_count(&panel->config);

	if (byte != chip->cgram[chip->regs.address] &&
	    (memchr(chip->cells, glyph, count) || memchr(chip->cells, glyph + 8, count)))
		chip->shape_changes++;
}

void rw1063_show_cells(const struct sim_panel *panel, struct seq_file *file, s64 now)
{
	seq_write(file, rw1063_of(panel)->cells, cell_count(&panel->config));
}

void rw1063_log_cells(const struct sim_panel *panel)
{
	pr_warn("lcd-sim: %s: cells at shutdown: %*pE\n", panel->config.name,
		cell_count(&panel->config), rw1063_of(panel)->cells);
}

void rw1063_report(const struct sim_panel *panel, struct seq_file *file)
{
	const struct rw1063 *chip = rw1063_of(panel);
	const struct rw1063_registers *regs = &chip->regs;
	int width = panel->config.width;
	int cell = cursor_cell(panel);

	seq_printf(file, "cursor %d\nblink %d\n", regs->cursor, regs->blink);
	seq_printf(file, "two_lines %d\ntall_font %d\n", regs->two_lines, regs->tall_font);
	seq_printf(file, "eight_bit %d\n", regs->eight_bit);
	seq_printf(file, "increment %d\nentry_shift %d\n", regs->increment, regs->entry_shift);
	seq_printf(file, "shift %u\n", regs->shift % rw1063_line_length(regs));
	seq_printf(file, "address %u\n", regs->address);
	seq_printf(file, "cursor_x %d\n", cell < 0 ? -1 : cell % width);
	seq_printf(file, "cursor_y %d\n", cell < 0 ? -1 : cell / width);
	seq_printf(file, "clears %llu\ncell_changes %llu\n", chip->clears, chip->cell_changes);
	seq_printf(file, "shape_changes %llu\n", chip->shape_changes);
}
