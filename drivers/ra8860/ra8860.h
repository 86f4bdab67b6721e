/* SPDX-License-Identifier: GPL-2.0-only */
/* What the RA8860 core offers its bus modules */

#ifndef RA8860_H
#define RA8860_H

#include <linux/device.h>
#include <linux/regmap.h>

#include "../core/plcd-lines.h"
#include "../kms/plcd-kms.h"
#include "ra8860-palette.h"

/* A bus is a regmap in which each chip has two registers, one for each level of A0 */
#define RA8860_REG_COMMAND(unit)	((unit) << 1)
#define RA8860_REG_DATA(unit)		((unit) << 1 | 1)
#define RA8860_REGS_PER_CHIP		2
#define RA8860_REGS			(RA8860_MAX_CHIPS * RA8860_REGS_PER_CHIP)

#define RA8860_LEDS		3
#define RA8860_MAX_BRIGHTNESS	255

#define RA8860_FIRST_HZ		65
#define RA8860_STEP_HZ		10
#define RA8860_RATES		{ RA8860_FIRST_HZ, 135, RA8860_STEP_HZ }

#define RA8860_FIRST_BLINK	4
#define RA8860_BLINK_FRAMES	{ RA8860_FIRST_BLINK, 512, PLCD_DOUBLING }

/* The parameter of D2h */
#define RA8860_PWR_CK_OEN	BIT(5)
#define RA8860_PWR_IRS		BIT(4)
#define RA8860_PWR_BST		BIT(3)
#define RA8860_PWR_FOL		BIT(2)
#define RA8860_PWR_V0		BIT(1)
#define RA8860_PWR_VREF		BIT(0)

/**
 * struct ra8860_settings - what can change while the display runs
 * @frame_hz: one of RA8860_RATES
 * @contrast: Vop
 * @brightness: scales @white_balance
 * @white_balance: the red, green and blue LEDs' widths at full brightness
 * @led_start: when each comes on in its field
 * @led_forced: the LEDs stay as @led_color has them, and do not take turns
 * @led_color: red in bit 2, green in bit 1 and blue in bit 0
 * @led_active_high: a high pin lights an LED
 * @mirror_y: the rows change places
 * @all_on: every segment is driven, whatever the RAM holds
 * @blink_frames: one of RA8860_BLINK_FRAMES
 * @blink: bit (y * width + x) is set if that segment blinks
 */
struct ra8860_settings {
	u32 frame_hz;
	u8 contrast;
	u8 brightness;
	u8 white_balance[RA8860_LEDS];
	u8 led_start[RA8860_LEDS];
	bool led_forced;
	u8 led_color;
	bool led_active_high;
	bool mirror_y;
	bool all_on;
	u16 blink_frames;
	DECLARE_BITMAP(blink, RA8860_ROWS * RA8860_MAX_WIDTH);
};

/**
 * struct ra8860_config - the device's properties, checked
 * @width: segments in a row
 * @height: rows; one means static duty
 * @chips: how many are cascaded, the master first
 * @palette: the colours of the glass
 * @normally_black: code 0 is black
 * @led_buffered: transistors drive the LEDs, so several may be lit at once
 * @read_back: the chip may drive the bus
 * @power: the master's D2h while the display is on
 * @max_contrast: the highest Vop that the glass takes
 * @refresh_ms: the first period of the refresh, or 0
 * @fbdev_bpp: bits per pixel of the fb device
 * @width_mm: of the glass, or 0
 * @height_mm: of the glass, or 0
 * @settings: those to start with
 */
struct ra8860_config {
	u32 width;
	u32 height;
	unsigned int chips;
	struct ra8860_palette palette;
	bool normally_black;
	bool led_buffered;
	bool read_back;
	u8 power;
	u8 max_contrast;
	u32 refresh_ms;
	u32 fbdev_bpp;
	u32 width_mm;
	u32 height_mm;
	struct ra8860_settings settings;
};

/**
 * struct ra8860_bus - the way to the chips; it must last until unbind
 * @regmap: the registers
 * @lines: takes the lines low while the supply is off
 * @connector_type: a DRM_MODE_CONNECTOR_* value
 * @chip_names: where each chip is on the bus, for messages
 */
struct ra8860_bus {
	struct regmap *regmap;
	struct plcd_lines lines;
	int connector_type;
	char chip_names[RA8860_MAX_CHIPS][16];
};

/* Vop taps the internal resistor string, so without that it does nothing */
static inline bool ra8860_has_contrast(const struct ra8860_config *config)
{
	return config->power & RA8860_PWR_IRS;
}

int ra8860_read_config(struct device *dev, struct ra8860_config *config);
const char *ra8860_settings_fault(const struct ra8860_config *config,
				  const struct ra8860_settings *settings);

extern const struct attribute_group *ra8860_groups[];

int ra8860_probe(struct device *dev, const struct ra8860_config *config,
		 const struct ra8860_bus *bus);

#endif
