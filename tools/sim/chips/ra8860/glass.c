// SPDX-License-Identifier: GPL-2.0-only
/* What the eye and a test see of a panel of RA8860 chips. */

#include <linux/math64.h>
#include <linux/unaligned.h>

#include "../../panel/view.h"
#include "state.h"

#define BLACK	0x000000
#define BLUE	0x0000ff
#define GREEN	0x00ff00
#define RED	0xff0000
#define WHITE	(RED | GREEN | BLUE)

/* Table 7-7 has only the names. */
static const u32 sixteen_colours[] = {
	WHITE,
	RED | GREEN,	/* yellow */
	RED | BLUE,	/* pink */
	RED,
	0xc00060,	/* purplish red */
	0x90ff90,	/* light green */
	0xff8000,	/* orange */
	0x800080,	/* purple */
	0x800000,	/* maroon */
	GREEN | BLUE,	/* aqua */
	0x80ff00,	/* lime green */
	0x008080,	/* teal */
	GREEN,
	BLUE,
	0x000080,	/* navy blue */
	BLACK,
};

static u32 mix(bool red, bool green, bool blue)
{
	return (red ? RED : 0) | (green ? GREEN : 0) | (blue ? BLUE : 0);
}

/* Tables 6-4 and 7-6; table 7-5 is their inverse. */
static u32 primaries(u8 code)
{
	return mix(code & BIT(2), code & BIT(1), code & BIT(0));
}

/* Tables 6-2 and 6-3 */
static bool blinked_away(const struct ra8860_chip *chip, s64 now)
{
	unsigned int frame_hz = 65 + 10 * ra8860_chip(chip->panel, 0)->set.regs[REG_FRAME_RATE];
	u64 frames = div_u64(now, NSEC_PER_SEC / frame_hz);

	return frames & 4 << chip->set.regs[REG_BLINK_INTERVAL];
}

static bool blinks(const struct ra8860_chip *chip, unsigned int segment, unsigned int y)
{
	return chip->set.blinks[ra8860_ram_row(chip, y)][segment];
}

static u8 code_shown(const struct ra8860_chip *chip, unsigned int segment, unsigned int y, s64 now)
{
	if (chip->set.all_on)
		return 0xf;
	if (blinks(chip, segment, y) && blinked_away(chip, now))
		return 0;

	return chip->ram[ra8860_ram_row(chip, y)][segment / 2] >> segment % 2 * 4 & 0xf;
}

static u32 colour_of(const struct ra8860_chip *chip, u8 code)
{
	if (chip->panel->config.normally_black)
		return primaries(code);

	return chip->set.sixteen ? sixteen_colours[code] : primaries(~code);
}

static bool running(const struct ra8860_chip *chip)
{
	return chip->set.on && !chip->set.asleep;
}

static u32 pixel(const struct sim_panel *panel, unsigned int x, unsigned int y, s64 now)
{
	const struct ra8860_chip *chip = ra8860_chip(panel, x / RA8860_SEGMENTS);
	const u8 *regs = ra8860_chip(panel, 0)->set.regs;
	u32 colour;

	if (!running(chip) || (chip->unit && !ra8860_in_step(panel)))
		return BLACK;

	colour = colour_of(chip, code_shown(chip, x % RA8860_SEGMENTS, y, now));

	/* A steady light passes through a segment that opens in any of the three fields. */
	if (regs[REG_LED_CONTROL] & LED_BK)
		return colour == BLACK ? BLACK : primaries(regs[REG_LED_CONTROL]);

	return colour & mix(regs[REG_RED_WIDTH], regs[REG_GREEN_WIDTH], regs[REG_BLUE_WIDTH]);
}

void ra8860_show_glass(const struct sim_panel *panel, struct seq_file *file, s64 now)
{
	const struct sim_config *config = &panel->config;
	bool lit = running(ra8860_chip(panel, 0)) && ra8860_has_voltages(panel) &&
		   ra8860_polarity_fits(panel);
	u8 *rgb;

	seq_printf(file, "P6\n%u %u\n255\n", config->width, config->height);
	rgb = sim_view_reserve(file, 3 * config->width * config->height);

	for (unsigned int y = 0; rgb && y < config->height; y++)
		for (unsigned int x = 0; x < config->width; x++, rgb += 3)
			put_unaligned_be24(lit ? pixel(panel, x, y, now) : BLACK, rgb);
}

void ra8860_show_blinking(const struct sim_panel *panel, struct seq_file *file, s64 now)
{
	for (unsigned int y = 0; y < panel->config.height; y++) {
		for (unsigned int x = 0; x < panel->config.width; x++)
			seq_putc(file, '0' + blinks(ra8860_chip(panel, x / RA8860_SEGMENTS),
						    x % RA8860_SEGMENTS, y));
		seq_putc(file, '\n');
	}
}

static void report_chip(const struct ra8860_chip *chip, struct seq_file *file)
{
	const struct ra8860_settings *set = &chip->set;
	const struct {
		const char *name;
		unsigned int value;
	} lines[] = {
		{ "asleep", set->asleep },
		{ "all_on", set->all_on },
		{ "duty", set->regs[REG_DUTY] },
		{ "columns", set->regs[REG_COLUMNS] },
		{ "frame_rate", set->regs[REG_FRAME_RATE] },
		{ "scan", !!set->regs[REG_SCAN] },
		{ "colours", set->sixteen ? 16 : 8 },
		{ "vop", set->regs[REG_VOP] },
		{ "power", set->regs[REG_POWER] },
		{ "led_mode", set->regs[REG_LED_MODE] },
		{ "led_control", set->regs[REG_LED_CONTROL] },
		{ "red_start", set->regs[REG_RED_START] },
		{ "green_start", set->regs[REG_GREEN_START] },
		{ "blue_start", set->regs[REG_BLUE_START] },
		{ "red_width", set->regs[REG_RED_WIDTH] },
		{ "green_width", set->regs[REG_GREEN_WIDTH] },
		{ "blue_width", set->regs[REG_BLUE_WIDTH] },
		{ "blink_interval", set->regs[REG_BLINK_INTERVAL] },
		{ "sw_resets", chip->sw_resets },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(lines); i++)
		seq_printf(file, "chip%u_%s %u\n", chip->unit, lines[i].name, lines[i].value);
}

void ra8860_report(const struct sim_panel *panel, struct seq_file *file)
{
	for (unsigned int unit = 0; unit < panel->config.units; unit++)
		report_chip(ra8860_chip(panel, unit), file);

	seq_printf(file, "v0_mv %u\n", ra8860_v0_mv(panel));
	seq_printf(file, "missed_windows %u\n", ra8860_of(panel)->missed_windows);
	seq_printf(file, "unwritten_shown %u\n", ra8860_of(panel)->unwritten_shown);
}
