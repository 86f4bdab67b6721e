/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of a panel of RA8860 chips, which the parts of that model share. */

#ifndef LCD_SIM_RA8860_H
#define LCD_SIM_RA8860_H

#include <linux/time64.h>

#include "../../panel/panel.h"

#define RA8860_ROWS	2
#define RA8860_COLUMNS	40
#define RA8860_SEGMENTS	(2 * RA8860_COLUMNS)

/* D2h */
#define PWR_CK_OEN	BIT(5)
#define PWR_IRS		BIT(4)
#define PWR_BST		BIT(3)
#define PWR_FOL		BIT(2)
#define PWR_V0		BIT(1)
#define PWR_VREF	BIT(0)

/* D4h */
#define LED_BK		BIT(3)
#define LED_RGB		GENMASK(2, 0)

/* What the next data byte is for: first the registers that take a parameter */
enum ra8860_register {
	REG_BLINK_ENABLE,
	REG_BLINK_ADDRESS,
	REG_BLINK_INTERVAL,
	REG_COLUMNS,
	REG_DUTY,
	REG_ADDRESS,
	REG_RED_START,
	REG_GREEN_START,
	REG_BLUE_START,
	REG_RED_WIDTH,
	REG_GREEN_WIDTH,
	REG_BLUE_WIDTH,
	REG_LED_MODE,
	REG_FRAME_RATE,
	REG_SCAN,
	REG_VOP,
	REG_POWER,
	REG_LED_CONTROL,
	RA8860_REGISTERS,
	DUE_NOTHING = RA8860_REGISTERS,
	DUE_WRITE,
	DUE_DUMMY_READ,
	DUE_READ,
};

/**
 * struct ra8860_settings - all that a reset clears
 * @regs: the parameters last written
 * @blinks: a flag for each nibble of RAM
 * @due: what the next data byte is for
 * @on: the display is on
 * @asleep: in sleep mode
 * @all_on: all points are on
 * @sixteen: 16 colours rather than 8
 * @modifying: reads leave the address alone
 * @overrun: the address has stepped to where the datasheet does not say
 * @vop_set: C0h has been written
 * @turned_off: when the display last went off
 * @woke: when sleep mode last ended
 * @powered_down: when a block of the power circuit last stopped
 * @settling: the delay that follows the latest step of figure 9-2, if any
 * @stepped: when that step was taken
 */
struct ra8860_settings {
	u8 regs[RA8860_REGISTERS];
	bool blinks[RA8860_ROWS][RA8860_SEGMENTS];
	enum ra8860_register due;
	bool on, asleep, all_on, sixteen, modifying, overrun, vop_set;
	s64 turned_off, woke, powered_down;
	const struct sim_limit *settling;
	s64 stepped;
};

/**
 * struct ra8860_chip - one chip
 * @panel: the module that it is part of
 * @unit: its place there; 0 is the master
 * @set: its registers
 * @ram: two segments in each byte, the even one low
 * @written: for each row, a mask of the columns written since power-up
 * @needs_reset: it has had no reset since power-up
 * @sw_resets: 01h commands so far
 */
struct ra8860_chip {
	struct sim_panel *panel;
	unsigned int unit;
	struct ra8860_settings set;
	u8 ram[RA8860_ROWS][RA8860_COLUMNS];
	u64 written[RA8860_ROWS];
	bool needs_reset;
	unsigned int sw_resets;
};

/* How far a cascade has come through figure 9-5 */
enum ra8860_sync {
	SYNC_NONE,
	SYNC_RESETS,
	SYNC_CLOCKED,
	SYNC_DUTIES,
	SYNC_DONE,
	SYNC_MISSED,
};

/**
 * struct ra8860 - a panel
 * @chips: left to right
 * @sync: whether the slaves are in step with the master
 * @window_opened: when the current 3 ms began
 * @followers: a mask of the chips that have taken the current step
 * @missed_windows: how often 3 ms has not been enough
 * @unwritten_shown: how often a chip has been turned on with power-up noise in view
 */
struct ra8860 {
	struct ra8860_chip chips[SIM_MAX_CHIPS];
	enum ra8860_sync sync;
	s64 window_opened;
	u8 followers;
	unsigned int missed_windows;
	unsigned int unwritten_shown;
};

static inline struct ra8860 *ra8860_of(const struct sim_panel *panel)
{
	return panel->state;
}

static inline struct ra8860_chip *ra8860_chip(const struct sim_panel *panel, unsigned int unit)
{
	return &ra8860_of(panel)->chips[unit];
}

/* The row of RAM that a row of the glass shows (table 7-4) */
static inline unsigned int ra8860_ram_row(const struct ra8860_chip *chip, unsigned int y)
{
	return y ^ !!chip->set.regs[REG_SCAN] ^ !chip->panel->config.shl;
}

/* chip.c */
void ra8860_chip_reset(struct ra8860_chip *chip);
void ra8860_write(struct sim_panel *panel, struct sim_target target, u8 byte, s64 now);
u8 ra8860_begin_read(struct sim_panel *panel, struct sim_target target, s64 now);
void ra8860_end_read(struct sim_panel *panel, struct sim_target target, s64 due, s64 now);

/* rules.c */
bool ra8860_has_voltages(const struct sim_panel *panel);
unsigned int ra8860_v0_mv(const struct sim_panel *panel);
bool ra8860_polarity_fits(const struct sim_panel *panel);
void ra8860_check_register(struct ra8860_chip *chip, enum ra8860_register reg, u8 old, s64 now);
void ra8860_check_display_on(struct ra8860_chip *chip, s64 now);
void ra8860_check_sleep_in(struct ra8860_chip *chip, s64 now);
void ra8860_check_sleep_out(struct ra8860_chip *chip, s64 now);

/* cascade.c */
void ra8860_sync_reset(struct ra8860_chip *chip, s64 now);
void ra8860_sync_register(struct ra8860_chip *chip, enum ra8860_register reg, u8 old, s64 now);
bool ra8860_in_step(const struct sim_panel *panel);

/* glass.c */
void ra8860_show_glass(const struct sim_panel *panel, struct seq_file *file, s64 now);
void ra8860_show_blinking(const struct sim_panel *panel, struct seq_file *file, s64 now);
void ra8860_report(const struct sim_panel *panel, struct seq_file *file);

#endif
