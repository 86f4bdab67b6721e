// SPDX-License-Identifier: GPL-2.0-only
/* An 8-bit 6800 or 8080 bus on GPIO lines, as a regmap */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/regmap.h>

#include "plcd-parallel.h"

/* The lines that hold still during a strobe; the data lines come first */
enum {
	PLCD_DATA_LINES = 8,
	PLCD_LINE_RS = PLCD_DATA_LINES,
	PLCD_LINE_RW,
	PLCD_LINE_SELECT,
	PLCD_LINES = PLCD_LINE_SELECT + PLCD_PARALLEL_MAX_SELECTS,
};

#define PLCD_DATA_MASK	GENMASK(PLCD_DATA_LINES - 1, 0)

struct plcd_parallel {
	struct plcd_parallel_config config;
	struct gpio_desc *lines[PLCD_LINES];	/* NULL where not wired */
	struct gpio_desc *write_strobe;
	struct gpio_desc *read_strobe;
	unsigned long levels;			/* of lines[], as last driven */
	unsigned long listening;		/* data lines that are inputs */
};

/*
 * On a Raspberry Pi 5 a GPIO write may still be on its way across PCIe when the
 * call returns. A read cannot overtake it, so the wait starts after one.
 */
static int plcd_settle(struct gpio_desc *strobe, unsigned int ns)
{
	int ret = gpiod_get_value_cansleep(strobe);

	ndelay(ns);

	return min(ret, 0);
}

static void plcd_set_lines(struct plcd_parallel *bus, unsigned long levels)
{
	unsigned long changed = (levels ^ bus->levels) & ~bus->listening;
	unsigned int line;

	for_each_set_bit(line, &changed, PLCD_LINES)
		gpiod_set_value_cansleep(bus->lines[line], test_bit(line, &levels));
	bus->levels = levels;
}

static unsigned long plcd_address_levels(const struct plcd_parallel *bus, unsigned int reg)
{
	return bus->config.select_levels[reg >> 1] << PLCD_LINE_SELECT | (reg & 1) << PLCD_LINE_RS;
}

/* One bus cycle, which samples the data lines if @data is given */
static int plcd_cycle(struct plcd_parallel *bus, struct gpio_desc *strobe, unsigned long *data)
{
	int ret, hold_ret;

	ret = plcd_settle(strobe, bus->config.setup_ns);
	if (ret)
		return ret;

	gpiod_set_value_cansleep(strobe, 1);
	ret = plcd_settle(strobe, bus->config.pulse_ns);
	if (!ret && data)
		ret = gpiod_get_array_value_cansleep(PLCD_DATA_LINES, bus->lines, NULL, data);

	gpiod_set_value_cansleep(strobe, 0);
	hold_ret = plcd_settle(strobe, bus->config.hold_ns);

	return ret ?: hold_ret;
}

static int plcd_parallel_write(void *context, unsigned int reg, unsigned int val)
{
	struct plcd_parallel *bus = context;
	unsigned int line;
	int ret;

	/* R/W falls before we drive the data lines, and rises after we let go */
	plcd_set_lines(bus, plcd_address_levels(bus, reg) | val);

	for_each_set_bit(line, &bus->listening, PLCD_DATA_LINES) {
		ret = gpiod_direction_output(bus->lines[line], test_bit(line, &bus->levels));
		if (ret)
			return ret;
		__clear_bit(line, &bus->listening);
	}

	return plcd_cycle(bus, bus->write_strobe, NULL);
}

static int plcd_parallel_read(void *context, unsigned int reg, unsigned int *val)
{
	struct plcd_parallel *bus = context;
	unsigned long data = 0;
	unsigned int line;
	int ret;

	if (!bus->config.readable)
		return -EPERM;

	for_each_clear_bit(line, &bus->listening, PLCD_DATA_LINES) {
		ret = gpiod_direction_input(bus->lines[line]);
		if (ret)
			return ret;
		__set_bit(line, &bus->listening);
	}

	plcd_set_lines(bus, plcd_address_levels(bus, reg) | BIT(PLCD_LINE_RW));

	ret = plcd_cycle(bus, bus->read_strobe, &data);
	*val = data & PLCD_DATA_MASK;

	return ret;
}

/* Claim @min lines of a property, which may list up to @max */
static int plcd_claim(struct device *dev, const char *name, struct gpio_desc **lines,
		      int min, int max)
{
	int listed = max(gpiod_count(dev, name), 0);
	int i;

	if (listed < min || listed > max) {
		if (min == max)
			return dev_err_probe(dev, -EINVAL, "%s-gpios has %d pins, must have %d\n",
					     name, listed, min);
		return dev_err_probe(dev, -EINVAL, "%s-gpios has %d pins, must have %d to %d\n",
				     name, listed, min, max);
	}

	for (i = 0; i < min; i++) {
		lines[i] = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);
		if (IS_ERR(lines[i]))
			return dev_err_probe(dev, PTR_ERR(lines[i]),
					     "%s-gpios: entry %d must be a free pin that exists\n",
					     name, i);
	}

	return 0;
}

static int plcd_claim_strobes(struct device *dev, struct plcd_parallel *bus)
{
	const char *read_name = bus->config.intel ? "rd" : "rw";
	bool wired = gpiod_count(dev, read_name) > 0;
	int ret;

	if (bus->config.readable && !wired)
		return dev_err_probe(dev, -EINVAL, "%s-gpios is missing, reading needs 1 pin\n",
				     read_name);

	ret = plcd_claim(dev, bus->config.intel ? "wr" : "enable", &bus->write_strobe, 1, 1);
	if (ret)
		return ret;

	if (bus->config.intel)
		return plcd_claim(dev, read_name, &bus->read_strobe, wired, 1);

	bus->read_strobe = bus->write_strobe;

	return plcd_claim(dev, read_name, &bus->lines[PLCD_LINE_RW], wired, 1);
}

static int plcd_claim_lines(struct device *dev, struct plcd_parallel *bus)
{
	int ret;

	/* With the strobes idle, the chips ignore the other lines */
	ret = plcd_claim_strobes(dev, bus);
	if (ret)
		return ret;

	ret = plcd_claim(dev, "rs", &bus->lines[PLCD_LINE_RS], 1, 1);
	if (ret)
		return ret;

	ret = plcd_claim(dev, "cs", &bus->lines[PLCD_LINE_SELECT], bus->config.num_selects,
			 PLCD_PARALLEL_MAX_SELECTS);
	if (ret)
		return ret;

	return plcd_claim(dev, "data", bus->lines, PLCD_DATA_LINES, PLCD_DATA_LINES);
}

/* Keeps debugfs from reading registers behind the driver's back */
static bool plcd_parallel_precious(struct device *dev, unsigned int reg)
{
	return true;
}

/**
 * devm_plcd_parallel_init() - claim a device's GPIO lines as a parallel bus
 * @dev: the device whose properties list the lines
 * @config: the chips on the bus, not needed afterwards
 *
 * Return: a regmap, or an error pointer once the cause has been logged.
 */
struct regmap *devm_plcd_parallel_init(struct device *dev,
				       const struct plcd_parallel_config *config)
{
	const struct regmap_config regmap_config = {
		.reg_bits = 8,
		.val_bits = 8,
		.max_register = 2 * config->num_chips - 1,
		.precious_reg = plcd_parallel_precious,
		.reg_read = plcd_parallel_read,
		.reg_write = plcd_parallel_write,
		.can_sleep = true,
	};
	struct plcd_parallel *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);
	bus->config = *config;

	ret = plcd_claim_lines(dev, bus);
	if (ret)
		return ERR_PTR(ret);

	return devm_regmap_init(dev, NULL, bus, &regmap_config);
}
EXPORT_SYMBOL_GPL(devm_plcd_parallel_init);

MODULE_DESCRIPTION("Parallel LCD bus on GPIO lines");
MODULE_LICENSE("GPL");
