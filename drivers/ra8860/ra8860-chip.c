// SPDX-License-Identifier: GPL-2.0-only
/* The chips' instructions, and a shadow of what they hold */

#include <linux/log2.h>

#include "ra8860-chip.h"

#define RA8860_FIELD_LENGTH	256
#define RA8860_TEST_BYTES	2

/**
 * struct ra8860_script - what puts one chip's registers right, in figure 9-1's order
 * @instructions: each has its place, and is RA8860_NOP if this chip has no use for it
 */
struct ra8860_script {
	u32 instructions[16];
};

static int ra8860_write(struct ra8860_chip *chip, unsigned int reg, u8 byte)
{
	int ret = regmap_write(chip->bus->regmap, reg, byte);

	if (!ret)
		atomic64_inc(&chip->counters->bytes);

	return ret;
}

int ra8860_send(struct ra8860_chip *chip, unsigned int unit, u32 instruction)
{
	int ret = ra8860_write(chip, RA8860_REG_COMMAND(unit),
			       FIELD_GET(RA8860_COMMAND, instruction));

	if (ret || !(instruction & RA8860_HAS_PARAMETER))
		return ret;

	return ra8860_write(chip, RA8860_REG_DATA(unit), FIELD_GET(RA8860_PARAMETER, instruction));
}

/* To one chip and all that follow it */
int ra8860_send_from(struct ra8860_chip *chip, unsigned int first_unit, u32 instruction)
{
	unsigned int unit;
	int ret = 0;

	for (unit = first_unit; !ret && unit < chip->config->chips; unit++)
		ret = ra8860_send(chip, unit, instruction);

	return ret;
}

static unsigned int ra8860_columns(const struct ra8860_config *config, unsigned int unit)
{
	return DIV_ROUND_UP(min(config->width - unit * RA8860_SEGMENTS, RA8860_SEGMENTS), 2);
}

/* A pulse ends with its field, or it would overlap the next LED's */
static u8 ra8860_led_width(const struct ra8860_settings *settings, unsigned int led)
{
	int width = DIV_ROUND_UP(settings->white_balance[led] * settings->brightness,
				 RA8860_MAX_BRIGHTNESS);

	return min(width, RA8860_FIELD_LENGTH - settings->led_start[led]);
}

static struct ra8860_script ra8860_script(const struct ra8860_config *config,
					  const struct ra8860_settings *settings, unsigned int unit)
{
	/* Forced LEDs are lit throughout, so the brightness can only switch them off */
	u8 forced = settings->led_forced && settings->brightness ? settings->led_color : 0;
	bool master = unit == RA8860_MASTER;

	return (struct ra8860_script){ {
		master && ra8860_has_contrast(config) ? RA8860_VOP_SET(settings->contrast) : 0,
		master ? RA8860_FRAME_FREQUENCY(settings->frame_hz) : 0,
		RA8860_SET_COLUMN(ra8860_columns(config, unit) - 1),
		RA8860_LCD_SCAN_SET(settings->mirror_y),
		RA8860_COLOR_SET(config->palette.colors),
		master ? RA8860_LED_MODE(settings->led_active_high) : 0,
		master ? RA8860_LED_CONTROL(settings->led_forced, forced) : 0,
		RA8860_LED_START(0, settings->led_start[0]),
		RA8860_LED_START(1, settings->led_start[1]),
		RA8860_LED_START(2, settings->led_start[2]),
		RA8860_LED_WIDTH(0, ra8860_led_width(settings, 0)),
		RA8860_LED_WIDTH(1, ra8860_led_width(settings, 1)),
		RA8860_LED_WIDTH(2, ra8860_led_width(settings, 2)),
		RA8860_BLINK_INTERVAL(settings->blink_frames),
		RA8860_ALL_POINTS(settings->all_on),
		RA8860_EXIT_READ_MODIFY,
	} };
}

static int ra8860_update_registers(struct ra8860_chip *chip, unsigned int unit,
				   const struct ra8860_settings *wanted, bool all)
{
	struct ra8860_script old = ra8860_script(chip->config, &chip->held.settings, unit);
	struct ra8860_script new = ra8860_script(chip->config, wanted, unit);
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < ARRAY_SIZE(new.instructions); i++)
		if (new.instructions[i] != (all ? RA8860_NOP : old.instructions[i]))
			ret = ra8860_send(chip, unit, new.instructions[i]);

	return ret;
}

/* The counter's carry into the next row is not relied on */
static int ra8860_update_row(struct ra8860_chip *chip, unsigned int unit, unsigned int row,
			     const struct ra8860_frame *wanted, bool all)
{
	const u8 *old = &chip->held.frame.rows[row][unit * RA8860_COLUMNS];
	const u8 *new = &wanted->rows[row][unit * RA8860_COLUMNS];
	unsigned int column, next = UINT_MAX;
	int ret = 0;

	for (column = 0; !ret && column < ra8860_columns(chip->config, unit); column++) {
		if (!all && new[column] == old[column])
			continue;

		if (column != next)
			ret = ra8860_send(chip, unit, RA8860_ADDRESS_POINT(row, column)) ?:
			      ra8860_send(chip, unit, RA8860_MEMORY_WRITE);
		ret = ret ?: ra8860_write(chip, RA8860_REG_DATA(unit), new[column]);
		next = column + 1;
	}

	return ret;
}

static int ra8860_update_blinking(struct ra8860_chip *chip, const struct ra8860_settings *wanted,
				  unsigned int doubts)
{
	unsigned int i, width = chip->config->width;
	int ret = 0;

	for (i = 0; !ret && i < width * chip->config->height; i++) {
		unsigned int unit = i % width / RA8860_SEGMENTS, cba = i % width % RA8860_SEGMENTS;
		bool blinks = test_bit(i, wanted->blink);

		if (blinks != test_bit(i, chip->held.settings.blink) ||
		    doubts & (blinks ? RA8860_DOUBT_BLINKING : RA8860_DOUBT_STEADY))
			ret = ra8860_send(chip, unit, RA8860_BLINK_ADDRESS(i / width, cba)) ?:
			      ra8860_send(chip, unit, RA8860_BLINK_SETTING(blinks));
	}

	return ret;
}

/* Sends what has changed, and what @doubts names. After an error the shadow means nothing. */
int ra8860_chip_update(struct ra8860_chip *chip, const struct ra8860_contents *wanted,
		       unsigned int doubts)
{
	unsigned int unit, row;
	int ret = 0;

	for (unit = 0; !ret && unit < chip->config->chips; unit++) {
		ret = ra8860_update_registers(chip, unit, &wanted->settings,
					      doubts & RA8860_DOUBT_SETTINGS);
		for (row = 0; !ret && row < chip->config->height; row++)
			ret = ra8860_update_row(chip, unit, row, &wanted->frame,
						doubts & RA8860_DOUBT_RAM);
	}

	ret = ret ?: ra8860_update_blinking(chip, &wanted->settings, doubts);
	chip->held = *wanted;

	return ret;
}

static int ra8860_read_row(struct ra8860_chip *chip, unsigned int unit, unsigned int row,
			   u8 *bytes, size_t count)
{
	unsigned int value;
	int ret;

	ret = ra8860_send(chip, unit, RA8860_ADDRESS_POINT(row, 0));
	if (ret)
		return ret;

	ret = ra8860_send(chip, unit, RA8860_MEMORY_READ);
	if (ret)
		return ret;

	/* Figure 7-9: the first read is a dummy */
	ret = regmap_read(chip->bus->regmap, RA8860_REG_DATA(unit), &value);
	while (!ret && count--) {
		ret = regmap_read(chip->bus->regmap, RA8860_REG_DATA(unit), &value);
		*bytes++ = value;
	}

	return ret;
}

/* Returns 1 if the RAM is not what was sent, 0 if it is, or a negative error code */
int ra8860_chip_ram_differs(struct ra8860_chip *chip)
{
	u8 bytes[RA8860_COLUMNS];
	unsigned int unit, row;
	int ret = 0;

	for (unit = 0; !ret && unit < chip->config->chips; unit++) {
		size_t count = ra8860_columns(chip->config, unit);

		for (row = 0; !ret && row < chip->config->height; row++)
			ret = ra8860_read_row(chip, unit, row, bytes, count) ?:
			      !!memcmp(bytes, &chip->held.frame.rows[row][unit * RA8860_COLUMNS],
				       count);
	}

	return ret;
}

/* The two bytes set and clear each bit that the colours use, and differ between chips */
static u8 ra8860_test_byte(const struct ra8860_chip *chip, unsigned int unit, unsigned int index)
{
	u8 nibble_mask = chip->config->palette.colors - 1;

	return (index ? 0xaa - unit : 0x55 + unit) & (nibble_mask << 4 | nibble_mask);
}

static int ra8860_greet(struct ra8860_chip *chip, unsigned int unit)
{
	int ret = ra8860_send(chip, unit, RA8860_SOFTWARE_RESET);

	if (ret || !chip->config->read_back)
		return ret;

	/* A reset leaves 8 colours, in which the chip need not keep a nibble's top bit */
	ret = ra8860_send(chip, unit, RA8860_COLOR_SET(chip->config->palette.colors));
	if (ret)
		return ret;

	ret = ra8860_send(chip, unit, RA8860_ADDRESS_POINT(0, 0));
	if (ret)
		return ret;

	ret = ra8860_send(chip, unit, RA8860_MEMORY_WRITE);
	if (ret)
		return ret;

	ret = ra8860_write(chip, RA8860_REG_DATA(unit), ra8860_test_byte(chip, unit, 0));
	if (ret)
		return ret;

	return ra8860_write(chip, RA8860_REG_DATA(unit), ra8860_test_byte(chip, unit, 1));
}

/* Checks that each chip answers, as far as the bus can tell, and logs the one that does not */
int ra8860_chip_check(struct ra8860_chip *chip)
{
	const struct ra8860_config *config = chip->config;
	unsigned int unit;
	int ret;

	/* All are written before any is read, which shows if two selects reach the same chip */
	for (unit = 0; unit < config->chips; unit++) {
		ret = ra8860_greet(chip, unit);
		if (ret)
			return dev_err_probe(chip->dev, ret, "no answer from %s\n",
					     chip->bus->chip_names[unit]);
	}

	for (unit = 0; config->read_back && unit < config->chips; unit++) {
		const u8 wrote[] = {
			ra8860_test_byte(chip, unit, 0), ra8860_test_byte(chip, unit, 1),
		};
		const char *name = chip->bus->chip_names[unit];
		u8 got[RA8860_TEST_BYTES];

		ret = ra8860_read_row(chip, unit, 0, got, sizeof(got));
		if (ret)
			return dev_err_probe(chip->dev, ret, "no answer from %s\n", name);
		if (memcmp(got, wrote, sizeof(got)))
			return dev_err_probe(chip->dev, -EIO,
					     "no answer from %s: wrote %2ph, read back %2ph\n",
					     name, wrote, got);
	}

	return 0;
}
