// SPDX-License-Identifier: GPL-2.0-only
/* The properties that are the same on every bus */

#include <linux/export.h>
#include <linux/property.h>
#include <linux/seq_buf.h>

#include "ra8808.h"

/* TBUSY is at most 3/fCLK */
#define RA8808_T_BUSY_NS(fclk_hz)	DIV_ROUND_UP(3000000000U, fclk_hz)
#define RA8808_F_CLK_HZ			440000
/* Half of the least fosc of the HD61203 that clocks it */
#define HD61202_F_CLK_HZ		(315000 / 2)

#define RA8808_MAX_MM			1000

const struct ra8808_variant ra8808_variant_ra8808 = {
	.busy_ns = RA8808_T_BUSY_NS(RA8808_F_CLK_HZ),
	.has_8080 = true,
};
EXPORT_SYMBOL_GPL(ra8808_variant_ra8808);

const struct ra8808_variant ra8808_variant_hd61202 = {
	.busy_ns = RA8808_T_BUSY_NS(HD61202_F_CLK_HZ),
};
EXPORT_SYMBOL_GPL(ra8808_variant_hd61202);

/* Leaves @value alone if the property is absent */
static int ra8808_read_number(struct device *dev, const char *name, const char *allowed,
			      u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1)
		return dev_err_probe(dev, -EINVAL, "%s is not one number, must be %s\n", name,
				     allowed);

	return device_property_read_u32(dev, name, value);
}

/* One of @first, @first + @step ... @last */
static int ra8808_read_steps(struct device *dev, const char *name, u32 first, u32 last, u32 step,
			     u32 *value)
{
	DECLARE_SEQ_BUF(allowed, 32);
	u32 choice;
	int ret;

	if (step == 1) {
		seq_buf_printf(&allowed, "%u to %u", first, last);
	} else {
		for (choice = first; choice < last; choice += step)
			seq_buf_printf(&allowed, "%u%s ", choice, choice + step < last ? "," : "");
		seq_buf_printf(&allowed, "or %u", last);
	}

	ret = ra8808_read_number(dev, name, seq_buf_str(&allowed), value);
	if (ret)
		return ret;

	if (*value < first || *value > last || (*value - first) % step)
		return dev_err_probe(dev, -EINVAL, "%s is %u, must be %s\n", name, *value,
				     seq_buf_str(&allowed));

	return 0;
}

/**
 * ra8808_read_range() - read an optional number from 0 to @max
 * @dev: the device
 * @name: its property
 * @max: the highest value allowed
 * @value: holds the default, and receives the value
 *
 * Return: 0, or a negative error code once the cause has been logged.
 */
int ra8808_read_range(struct device *dev, const char *name, u32 max, u32 *value)
{
	return ra8808_read_steps(dev, name, 0, max, 1, value);
}
EXPORT_SYMBOL_GPL(ra8808_read_range);

static int ra8808_read_mono(struct device *dev, enum ra8808_mono *mono)
{
	const char *name = "";
	int index;

	if (!device_property_present(dev, "raio,mono-mode"))
		return 0;

	index = device_property_read_string(dev, "raio,mono-mode", &name) ?:
		match_string(ra8808_mono_names, RA8808_MONO_COUNT, name);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL, "raio,mono-mode is \"%s\", must be %s\n", name,
				     RA8808_MONO_CHOICES);
	*mono = index;

	return 0;
}

/**
 * ra8808_read_config() - read and check the properties that every bus shares
 * @dev: the device
 * @variant: its kind of chip
 * @config: receives the result
 *
 * Return: 0, or a negative error code once the cause has been logged.
 */
int ra8808_read_config(struct device *dev, const struct ra8808_variant *variant,
		       struct ra8808_config *config)
{
	const struct {
		const char *name;
		u32 *value;
		u32 fallback, first, last, step;
	} numbers[] = {
		{ "raio,width", &config->layout.width, 128, 64, RA8808_MAX_WIDTH, 64 },
		{ "raio,height", &config->layout.height, 64, 48, 64, 16 },
		{ "rotation", &config->layout.rotation, 0, 0, 270, 90 },
		{ "raio,fbdev-bpp", &config->fbdev_bpp, 32, 16, 32, 16 },
		{ "raio,threshold", &config->threshold, 0, 0, U8_MAX, 1 },
		{ "raio,busy-time-ns", &config->busy_ns, variant->busy_ns,
		  0, RA8808_MAX_DELAY_NS, 1 },
		{ "width-mm", &config->width_mm, 0, 0, RA8808_MAX_MM, 1 },
		{ "height-mm", &config->height_mm, 0, 0, RA8808_MAX_MM, 1 },
	};
	int i, ret;

	*config = (struct ra8808_config){
		.layout.flip_x = device_property_read_bool(dev, "flip-horizontal"),
		.layout.flip_y = device_property_read_bool(dev, "flip-vertical"),
		.layout.invert = device_property_read_bool(dev, "raio,invert"),
		.swap_halves = device_property_read_bool(dev, "raio,swap-halves"),
		.read_back = device_property_read_bool(dev, "raio,read-back"),
		.mono = RA8808_MONO_PEAK,
	};

	for (i = 0; i < ARRAY_SIZE(numbers); i++) {
		*numbers[i].value = numbers[i].fallback;
		ret = ra8808_read_steps(dev, numbers[i].name, numbers[i].first, numbers[i].last,
					numbers[i].step, numbers[i].value);
		if (ret)
			return ret;
	}

	config->halves = config->layout.width / RA8808_HALF_WIDTH;
	if (config->swap_halves && config->halves == 1)
		return dev_err_probe(dev, -EINVAL,
				     "raio,swap-halves needs a raio,width of 128, 192 or 256\n");

	return ra8808_read_mono(dev, &config->mono);
}
EXPORT_SYMBOL_GPL(ra8808_read_config);
