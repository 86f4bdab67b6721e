/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips' instructions, and a shadow of what they hold */

#ifndef RA8860_CHIP_H
#define RA8860_CHIP_H

#include <linux/bitfield.h>

#include "ra8860.h"

/* An instruction is a command of table 6-1, and its parameter if it has one */
#define RA8860_COMMAND			GENMASK(7, 0)
#define RA8860_PARAMETER		GENMASK(15, 8)
#define RA8860_HAS_PARAMETER		BIT(16)
#define RA8860_WITH(command, parameter)	\
	((command) | RA8860_HAS_PARAMETER | FIELD_PREP(RA8860_PARAMETER, parameter))

#define RA8860_NOP			0x00
#define RA8860_SOFTWARE_RESET		0x01
#define RA8860_SLEEP_IN			0x10
#define RA8860_SLEEP_OUT		0x11
#define RA8860_ALL_POINTS(on)		((on) ? 0x23 : 0x22)
#define RA8860_BLINK_SETTING(en)	RA8860_WITH(0x24, en)
#define RA8860_BLINK_ADDRESS(rba, cba)	RA8860_WITH(0x25, (rba) << 7 | (cba))
#define RA8860_BLINK_INTERVAL(frames)	RA8860_WITH(0x26, ilog2((frames) / RA8860_FIRST_BLINK))
#define RA8860_DISPLAY_ON		0x28
#define RA8860_DISPLAY_OFF		0x29
#define RA8860_SET_COLUMN(last)		RA8860_WITH(0x2a, last)
#define RA8860_SET_DUTY(rows)		RA8860_WITH(0x2b, (rows) - 1)
#define RA8860_MEMORY_WRITE		0x2c
#define RA8860_MEMORY_READ		0x2e
#define RA8860_ADDRESS_POINT(ra, ca)	RA8860_WITH(0x2f, (ra) << 6 | (ca))
#define RA8860_LED_START(led, start)	RA8860_WITH(0xa1 + (led), start)
#define RA8860_LED_WIDTH(led, width)	RA8860_WITH(0xa4 + (led), width)
#define RA8860_LED_MODE(ledp)		RA8860_WITH(0xb1, ledp)
#define RA8860_FRAME_FREQUENCY(hz)	RA8860_WITH(0xb2, ((hz) - RA8860_FIRST_HZ) / RA8860_STEP_HZ)
#define RA8860_LCD_SCAN_SET(my)		RA8860_WITH(0xb7, (my) << 7)
#define RA8860_EXIT_READ_MODIFY		0xb9
#define RA8860_COLOR_SET(colors)	((colors) == 16 ? 0xba : 0xbb)
#define RA8860_VOP_SET(vop)		RA8860_WITH(0xc0, vop)
#define RA8860_PWR_CONTROL(bits)	RA8860_WITH(0xd2, bits)
#define RA8860_LED_CONTROL(bk, rgb)	RA8860_WITH(0xd4, (bk) << 3 | (rgb))

#define RA8860_MASTER	0

/**
 * struct ra8860_contents - all that decides what the glass shows
 * @settings: the registers
 * @frame: the RAM
 */
struct ra8860_contents {
	struct ra8860_settings settings;
	struct ra8860_frame frame;
};

/* What ra8860_chip_update() is not to trust the shadow for */
#define RA8860_DOUBT_SETTINGS	BIT(0)
#define RA8860_DOUBT_RAM	BIT(1)
#define RA8860_DOUBT_BLINKING	BIT(2)	/* segments that should blink */
#define RA8860_DOUBT_STEADY	BIT(3)	/* all the others; a reset makes them steady */

/**
 * struct ra8860_chip - the chips of one panel; callers serialise access
 * @dev: the device
 * @config: its properties
 * @bus: the way to the chips
 * @counters: where the bytes are counted
 * @held: what the chips were last sent
 */
struct ra8860_chip {
	struct device *dev;
	const struct ra8860_config *config;
	const struct ra8860_bus *bus;
	struct plcd_counters *counters;
	struct ra8860_contents held;
};

int ra8860_send(struct ra8860_chip *chip, unsigned int unit, u32 instruction);
int ra8860_send_from(struct ra8860_chip *chip, unsigned int first_unit, u32 instruction);

int ra8860_chip_update(struct ra8860_chip *chip, const struct ra8860_contents *wanted,
		       unsigned int doubts);
int ra8860_chip_ram_differs(struct ra8860_chip *chip);
int ra8860_chip_check(struct ra8860_chip *chip);

#endif
