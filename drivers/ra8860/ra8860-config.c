// SPDX-License-Identifier: GPL-2.0-only
/* The properties that are the same on every bus */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/unaligned.h>

#include "ra8860.h"

/* Section 7-7-2: V0 = (2 + Vop / 21) * VREF */
#define RA8860_VOP_PER_VREF	21
#define RA8860_VOP_BASE		(2 * RA8860_VOP_PER_VREF)
#define RA8860_MAX_VOP		63
#define RA8860_VREF_UV		2100000
#define RA8860_MAX_VDD_UV	5500000
#define RA8860_MAX_V0_UV	15000000

/* The datasheet's example glass */
#define RA8860_DEFAULT_V0_UV	5000000
#define RA8860_DEFAULT_HZ	75
#define RA8860_DEFAULT_START	6
#define RA8860_DEFAULT_WIDTH	250
#define RA8860_DEFAULT_BLINK	64

/* An entry of raio,palette is a code, red, green and blue */
#define RA8860_ENTRY_SIZE	4

/* Says why the board or the glass cannot take these settings, or returns NULL */
const char *ra8860_settings_fault(const struct ra8860_config *config,
				  const struct ra8860_settings *settings)
{
	if (settings->mirror_y && config->height < RA8860_ROWS)
		return "flipping the rows (flip-vertical) needs a raio,height of 2";
	if (config->led_buffered)
		return NULL;

	/* Section 7-9: the pins take one LED's current at a time */
	if (settings->led_active_high)
		return "raio,led-active-high needs raio,led-buffered, as it lights LEDs together";
	if (settings->led_forced && hweight8(settings->led_color) > 1)
		return "a mixed colour needs raio,led-buffered, as it lights LEDs together";

	return NULL;
}

static int ra8860_read_palette(struct device *dev, struct ra8860_config *config)
{
	u32 colors, most = config->normally_black ? 8 : 16;
	const struct plcd_number number = { "raio,colors", &colors, most, { 8, 16, 8 } };
	u8 bytes[RA8860_MAX_COLORS * RA8860_ENTRY_SIZE];
	int ret, at, length;

	ret = plcd_read_numbers(dev, &number, 1);
	if (ret)
		return ret;
	if (colors > most)
		return dev_err_probe(dev, -EINVAL,
				     "raio,colors is 16, must be 8: the chip has no 16 colours for normally black glass\n");

	ra8860_palette_init(&config->palette, colors, config->normally_black);
	if (!device_property_present(dev, "raio,palette"))
		return 0;

	length = device_property_count_u8(dev, "raio,palette");
	if (length <= 0 || length % RA8860_ENTRY_SIZE || length > colors * RA8860_ENTRY_SIZE ||
	    device_property_read_u8_array(dev, "raio,palette", bytes, length))
		return dev_err_probe(dev, -EINVAL,
				     "raio,palette must be 1 to %u groups of 4 bytes: code, red, green, blue\n",
				     colors);

	for (at = 0; at < length; at += RA8860_ENTRY_SIZE) {
		if (bytes[at] >= colors)
			return dev_err_probe(dev, -EINVAL,
					     "raio,palette has code %u, must be 0 to %u\n",
					     bytes[at], colors - 1);
		config->palette.rgb[bytes[at]] = get_unaligned_be24(&bytes[at + 1]);
	}

	return 0;
}

static int ra8860_read_leds(struct device *dev, const char *name, u8 *values, u8 fallback)
{
	memset(values, fallback, RA8860_LEDS);
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u8(dev, name) != RA8860_LEDS ||
	    device_property_read_u8_array(dev, name, values, RA8860_LEDS))
		return dev_err_probe(dev, -EINVAL, "%s must be 3 bytes: red, green, blue\n", name);

	return 0;
}

/* The rows of table 7-8 */
static int ra8860_read_supplies(struct device *dev, struct ra8860_config *config)
{
	static const char * const names[] = { "none", "vout", "vref", "vout-vref", "v0", "v0-vcm" };
	static const u8 internal[] = {
		RA8860_PWR_FOL | RA8860_PWR_V0 | RA8860_PWR_VREF | RA8860_PWR_BST,
		RA8860_PWR_FOL | RA8860_PWR_V0 | RA8860_PWR_VREF,
		RA8860_PWR_FOL | RA8860_PWR_V0 | RA8860_PWR_BST,
		RA8860_PWR_FOL | RA8860_PWR_V0,
		RA8860_PWR_FOL,
		0,
	};
	int row = plcd_read_choice(dev, "raio,external-supplies", names, ARRAY_SIZE(names));

	if (row < 0)
		return row;

	config->power = internal[row];
	if (config->power & RA8860_PWR_V0 &&
	    !device_property_read_bool(dev, "raio,external-divider"))
		config->power |= RA8860_PWR_IRS;
	if (config->chips > 1)
		config->power |= RA8860_PWR_CK_OEN;

	return 0;
}

static int ra8860_read_vref(struct device *dev, const struct ra8860_config *config, u32 *vref_uv)
{
	const struct plcd_number number = {
		"raio,vref-microvolt", vref_uv, RA8860_VREF_UV, { 1, RA8860_MAX_VDD_UV, 1 }
	};
	bool external = !(config->power & RA8860_PWR_VREF);

	/* An external VREF has no default: a wrong guess could take V0 past its limit */
	if (device_property_present(dev, number.name) != external)
		return dev_err_probe(dev, -EINVAL,
				     "raio,vref-microvolt must be given when raio,external-supplies has vref, and only then\n");

	return plcd_read_numbers(dev, &number, 1);
}

/* Rounds down, so as to stay within a limit */
static u8 ra8860_vop(u32 v0_uv, u32 vref_uv)
{
	return min(v0_uv * RA8860_VOP_PER_VREF / vref_uv - RA8860_VOP_BASE, RA8860_MAX_VOP);
}

static int ra8860_read_contrast(struct device *dev, struct ra8860_config *config)
{
	u32 vref_uv, v0_uv, max_uv;
	struct plcd_number limit = { "raio,v0-max-microvolt", &max_uv, 0 };
	struct plcd_number start = { "raio,v0-microvolt", &v0_uv };
	int ret;

	if (!ra8860_has_contrast(config)) {
		if (device_property_present(dev, limit.name) ||
		    device_property_present(dev, start.name))
			return dev_err_probe(dev, -EINVAL,
					     "%s and %s must be absent when the board sets V0\n",
					     start.name, limit.name);
		return 0;
	}

	ret = ra8860_read_vref(dev, config, &vref_uv);
	if (ret)
		return ret;

	limit.range = (struct plcd_range){ 2 * vref_uv, RA8860_MAX_V0_UV, 1 };
	ret = plcd_read_numbers(dev, &limit, 1);
	if (ret)
		return ret;

	start.range = (struct plcd_range){ 2 * vref_uv, min_not_zero(max_uv, 5 * vref_uv), 1 };
	start.range.last = min(start.range.last, RA8860_MAX_V0_UV);
	start.fallback = min(start.range.last, RA8860_DEFAULT_V0_UV);
	ret = plcd_read_numbers(dev, &start, 1);
	if (ret)
		return ret;
	if (v0_uv < start.range.first)
		return dev_err_probe(dev, -EINVAL,
				     "%s is missing, with this VREF it must be %u to %u\n",
				     start.name, start.range.first, start.range.last);

	config->settings.contrast = ra8860_vop(v0_uv, vref_uv);
	config->max_contrast = ra8860_vop(max_uv ?: v0_uv, vref_uv);

	return 0;
}

/**
 * ra8860_read_config() - read and check the properties that every bus shares
 * @dev: the device
 * @config: receives the result
 *
 * Return: 0, or a negative error code once the cause has been logged.
 */
int ra8860_read_config(struct device *dev, struct ra8860_config *config)
{
	struct ra8860_settings *settings = &config->settings;
	const struct plcd_number numbers[] = {
		{ "raio,width", &config->width, RA8860_SEGMENTS, { 1, RA8860_MAX_WIDTH, 1 } },
		{ "raio,height", &config->height, RA8860_ROWS, { 1, RA8860_ROWS, 1 } },
		{ "raio,frame-rate-hz", &settings->frame_hz, RA8860_DEFAULT_HZ, RA8860_RATES },
		{ "raio,fbdev-bpp", &config->fbdev_bpp, 32, { 8, 32, PLCD_DOUBLING } },
		{ "raio,refresh-interval-ms", &config->refresh_ms, 0, PLCD_REFRESH_MS_RANGE },
		{ "width-mm", &config->width_mm, 0, PLCD_MM_RANGE },
		{ "height-mm", &config->height_mm, 0, PLCD_MM_RANGE },
	};
	const char *fault;
	int ret;

	memset(config, 0, sizeof(*config));
	config->normally_black = device_property_read_bool(dev, "raio,normally-black");
	config->led_buffered = device_property_read_bool(dev, "raio,led-buffered");
	config->read_back = device_property_read_bool(dev, "raio,read-back");
	settings->led_active_high = device_property_read_bool(dev, "raio,led-active-high");
	settings->mirror_y = device_property_read_bool(dev, "flip-vertical");
	settings->brightness = RA8860_MAX_BRIGHTNESS;
	settings->blink_frames = RA8860_DEFAULT_BLINK;

	ret = plcd_read_numbers(dev, numbers, ARRAY_SIZE(numbers));
	if (ret)
		return ret;
	config->chips = DIV_ROUND_UP(config->width, RA8860_SEGMENTS);

	ret = ra8860_read_palette(dev, config);
	if (ret)
		return ret;

	ret = ra8860_read_leds(dev, "raio,led-start", settings->led_start, RA8860_DEFAULT_START);
	if (ret)
		return ret;

	ret = ra8860_read_leds(dev, "raio,white-balance", settings->white_balance,
			       RA8860_DEFAULT_WIDTH);
	if (ret)
		return ret;

	ret = ra8860_read_supplies(dev, config);
	if (ret)
		return ret;

	ret = ra8860_read_contrast(dev, config);
	if (ret)
		return ret;

	fault = ra8860_settings_fault(config, settings);

	return fault ? dev_err_probe(dev, -EINVAL, "%s\n", fault) : 0;
}
EXPORT_SYMBOL_GPL(ra8860_read_config);
