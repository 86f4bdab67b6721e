/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of an RW1063 module, which the parts of that model share. */

#ifndef LCD_SIM_RW1063_H
#define LCD_SIM_RW1063_H

#include <linux/time64.h>

#include "../../panel/panel.h"

#define RW1063_CELLS		80
#define RW1063_ADDRESSES	128
#define RW1063_CGRAM		64
/* Where the second line begins in DDRAM */
#define RW1063_LINE_2		0x40

/**
 * struct rw1063_registers - what instructions set
 * @on: D
 * @cursor: C
 * @blink: B
 * @eight_bit: DL
 * @two_lines: N
 * @tall_font: F
 * @increment: I/D
 * @entry_shift: S
 * @in_cgram: @address is in CGRAM rather than DDRAM
 * @fetched: the data register holds the byte at @address
 * @address: AC
 * @shift: steps to the left, modulo 80
 */
struct rw1063_registers {
	bool on, cursor, blink, eight_bit, two_lines, tall_font, increment, entry_shift;
	bool in_cgram, fetched;
	u8 address, shift;
};

/* One pulse of E. @lost means that the chip was not ready for it. */
struct rw1063_strobe {
	bool data, read, lost;
	u8 byte;
};

/**
 * struct rw1063_port - the chip's side of the bus
 * @last: the latest strobe
 * @halfway: @last was the first of two
 * @astray: nibbles are paired wrongly, through no fault of the host
 * @continued: on I2C, the last control byte had Co set
 * @control_due: on I2C, the next byte is a control byte
 * @polled: BF has been read since @began
 * @began: when the latest operation began
 * @duration_ns: how long that takes
 */
struct rw1063_port {
	struct rw1063_strobe last;
	bool halfway, astray, continued, control_due, polled;
	s64 began;
	u32 duration_ns;
};

/* How many steps of start-up are done, and the wait that the last one has begun */
struct rw1063_startup {
	unsigned int steps;
	const struct sim_limit *wait;
	s64 stepped;
};

/* @cells is what the glass shows, kept up to date so that each change can be counted. */
struct rw1063 {
	struct rw1063_registers regs;
	struct rw1063_port port;
	struct rw1063_startup startup;
	u8 ddram[RW1063_ADDRESSES];
	u8 cgram[RW1063_CGRAM];
	u8 cells[RW1063_CELLS];
	u64 clears, cell_changes, shape_changes;
};

static inline struct rw1063 *rw1063_of(const struct sim_panel *panel)
{
	return panel->state;
}

static inline unsigned int rw1063_line_length(const struct rw1063_registers *regs)
{
	return regs->two_lines ? RW1063_CELLS / 2 : RW1063_CELLS;
}

static inline bool rw1063_is_parallel(const struct sim_config *config)
{
	return config->bus == SIM_BUS_6800 || config->behind_expander;
}

/* model.c */
const char *rw1063_configure_module(struct sim_config *config);
void rw1063_scramble(struct sim_panel *panel);
void rw1063_lose_power(struct sim_panel *panel);
void rw1063_connect(struct sim_panel *panel);
unsigned int rw1063_units_on(const struct sim_panel *panel);
void rw1063_dump(const struct sim_panel *panel, unsigned int unit, u8 *ram);

/* port.c */
void rw1063_write(struct sim_panel *panel, struct sim_target target, u8 byte, s64 now);
bool rw1063_slip(struct sim_panel *panel, s64 now);
u8 rw1063_begin_read(struct sim_panel *panel, struct sim_target target, s64 now);
void rw1063_end_read(struct sim_panel *panel, struct sim_target target, s64 due, s64 now);
bool rw1063_i2c_address(struct sim_panel *panel, u8 address, bool read, struct sim_target *target);
bool rw1063_i2c_payload(struct sim_panel *panel, unsigned int index, u8 byte,
			struct sim_target *target);

/* chip.c; each operation returns its execution time. */
u32 rw1063_execute(struct sim_panel *panel, u8 instruction);
u32 rw1063_store(struct sim_panel *panel, u8 byte);
u32 rw1063_fetch(struct sim_panel *panel);
u8 *rw1063_addressed_byte(struct rw1063 *chip);

/* startup.c */
bool rw1063_waking(const struct sim_panel *panel);
void rw1063_check_startup(struct sim_panel *panel, bool data, u8 byte, s64 now);

/* glass.c */
void rw1063_redraw(struct sim_panel *panel);
void rw1063_note_glyph_row(struct sim_panel *panel, u8 byte);
void rw1063_redraw_cursor(struct sim_panel *panel);
void rw1063_show_cells(const struct sim_panel *panel, struct seq_file *file, s64 now);
void rw1063_log_cells(const struct sim_panel *panel);
void rw1063_report(const struct sim_panel *panel, struct seq_file *file);

#endif
