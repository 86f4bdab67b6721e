// SPDX-License-Identifier: GPL-2.0-only
/* RA8808 and HD61202/KS0108 on a parallel bus of GPIO lines */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <drm/drm_connector.h>

#include "../bus/plcd-parallel.h"
#include "../core/plcd-wait.h"
#include "ra8808.h"

/*
 * Both chips, in both modes, need 1 us for a cycle (tC, tCYC8). Half of it
 * covers the strobe (tWH, tD, tDSU, tCC8) and half the gap (tWL), and a
 * quarter each of the set-up (tASU) and hold times (tAH, tDHW, tAH8, tDH8).
 */
#define RA8808_T_C_NS	1000

static_assert(RA8808_MAX_HALVES <= PLCD_PARALLEL_MAX_CHIPS);

/* "10-01": one group for each half, with one digit for each select line */
static bool ra8808_gpio_parse_levels(const char *text, struct plcd_parallel_config *parallel)
{
	size_t lines = strspn(text, "01");
	unsigned int half, line;

	if (!lines || lines > PLCD_PARALLEL_MAX_SELECTS)
		return false;
	parallel->num_selects = lines;

	for (half = 0; half < parallel->num_chips; half++, text += lines + 1) {
		bool last = half == parallel->num_chips - 1;
		u8 levels = 0;

		if (strspn(text, "01") != lines || text[lines] != (last ? '\0' : '-'))
			return false;

		for (line = 0; line < lines; line++)
			levels |= (text[line] - '0') << line;

		if (memchr(parallel->select_levels, levels, half))
			return false;
		parallel->select_levels[half] = levels;
	}

	return true;
}

static int ra8808_gpio_read_levels(struct device *dev, struct plcd_parallel_config *parallel)
{
	static const char * const one_line_each[] = {
		"1", "10-01", "100-010-001", "1000-0100-0010-0001",
	};
	const char *example = one_line_each[parallel->num_chips - 1];
	const char *text = "";

	if (!device_property_present(dev, "raio,select-levels"))
		text = example;
	else if (device_property_read_string(dev, "raio,select-levels", &text))
		text = "";

	if (!ra8808_gpio_parse_levels(text, parallel))
		return dev_err_probe(dev, -EINVAL,
				     "raio,select-levels is \"%s\", must be %u different groups of 1 to %u binary digits, as in \"%s\"\n",
				     text, parallel->num_chips, PLCD_PARALLEL_MAX_SELECTS, example);

	return 0;
}

static void ra8808_gpio_name_halves(struct ra8808_bus *bus,
				    const struct plcd_parallel_config *parallel)
{
	char digits[PLCD_PARALLEL_MAX_SELECTS + 1] = "";
	unsigned int half, line;

	for (half = 0; half < parallel->num_chips; half++) {
		for (line = 0; line < parallel->num_selects; line++)
			digits[line] = parallel->select_levels[half] & BIT(line) ? '1' : '0';
		snprintf(bus->half_names[half], sizeof(bus->half_names[half]), "select levels %s",
			 digits);
	}
}

static int ra8808_gpio_probe(struct platform_device *pdev)
{
	const struct ra8808_variant *variant = device_get_match_data(&pdev->dev);
	struct plcd_parallel_config parallel = { };
	struct device *dev = &pdev->dev;
	struct ra8808_config config;
	struct ra8808_bus *bus;
	u32 strobe_ns;
	const struct plcd_number strobe = {
		"raio,strobe-time-ns", &strobe_ns, 0, { 0, PLCD_MAX_DELAY_NS, 1 }
	};
	int ret;

	if (!variant)
		return -ENODEV;

	ret = ra8808_read_config(dev, variant, &config);
	if (ret)
		return ret;

	ret = plcd_read_numbers(dev, &strobe, 1);
	if (ret)
		return ret;

	parallel.intel = device_property_present(dev, "wr-gpios");
	if (parallel.intel && !variant->has_8080)
		return dev_err_probe(dev, -EINVAL,
				     "wr-gpios is for an 8080 bus, this chip must have enable-gpios\n");
	if (parallel.intel && device_property_present(dev, "enable-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "there must be enable-gpios (6800) or wr-gpios (8080), not both\n");

	parallel.readable = config.read_back;
	parallel.num_chips = config.halves;
	plcd_parallel_split_cycle(&parallel, RA8808_T_C_NS, strobe_ns);
	parallel.busy_ns = config.read_back ? 0 : config.busy_ns;

	ret = ra8808_gpio_read_levels(dev, &parallel);
	if (ret)
		return ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	ra8808_gpio_name_halves(bus, &parallel);
	bus->byte_ns = parallel.busy_ns;
	bus->max_burst = 1;
	bus->connector_type = DRM_MODE_CONNECTOR_Unknown;
	bus->regmap = devm_plcd_parallel_init(dev, &parallel, &bus->lines);
	if (IS_ERR(bus->regmap))
		return PTR_ERR(bus->regmap);

	return ra8808_probe(dev, &config, bus);
}

static void ra8808_gpio_shutdown(struct platform_device *pdev)
{
	plcd_kms_shutdown(&pdev->dev);
}

static const struct of_device_id ra8808_gpio_of_match[] = {
	{ .compatible = "hit,hd61202", .data = &ra8808_variant_hd61202 },
	{ .compatible = "raio,ra8808", .data = &ra8808_variant_ra8808 },
	{ .compatible = "samsung,ks0108", .data = &ra8808_variant_hd61202 },
	{ }
};
MODULE_DEVICE_TABLE(of, ra8808_gpio_of_match);

static struct platform_driver ra8808_gpio_driver = {
	.driver = {
		.name = "ra8808-gpio",
		.of_match_table = ra8808_gpio_of_match,
		.dev_groups = ra8808_groups,
		.pm = pm_sleep_ptr(&plcd_kms_pm_ops),
	},
	.probe = ra8808_gpio_probe,
	.shutdown = ra8808_gpio_shutdown,
};
module_platform_driver(ra8808_gpio_driver);

MODULE_DESCRIPTION("RAiO RA8808 and HD61202/KS0108 on GPIO lines");
MODULE_LICENSE("GPL");
