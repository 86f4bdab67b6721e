// SPDX-License-Identifier: GPL-2.0-only
/* The chip's instructions, power and timing */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/sched.h>

#include "ra8808-chip.h"
#include "ra8808-plan.h"

#define RA8808_DISPLAY_ON_OFF(on)	(0x3e | FIELD_PREP(BIT(0), on))
#define RA8808_SET_ADDRESS(y)		(0x40 | FIELD_PREP(GENMASK(5, 0), y))
#define RA8808_SET_PAGE(x)		(0xb8 | FIELD_PREP(GENMASK(2, 0), x))
#define RA8808_DISPLAY_START_LINE(z)	(0xc0 | FIELD_PREP(GENMASK(5, 0), z))

#define RA8808_STATUS_BUSY		BIT(7)
#define RA8808_STATUS_RESET		BIT(4)

/*
 * tRS is 1 us, but modules slow RSTB down with an RC network. They then lose
 * instructions for a while after their status has said that they are ready.
 */
#define RA8808_T_RS_US			2000
#define RA8808_T_RS_RECOVERY_MS		50

/* Fifty times the longest TBUSY that can be configured */
#define RA8808_BUSY_TIMEOUT_US		(50 * RA8808_MAX_DELAY_NS / NSEC_PER_USEC)
/* For a shorter wait, sleeping costs more than it saves */
#define RA8808_MAX_SPIN_US		50

static bool ra8808_any_reg(struct device *dev, unsigned int reg)
{
	return true;
}

/* Each register is a port: bursts stay on it, and debugfs must not read it */
const struct regmap_config ra8808_serial_regmap_config = {
	.reg_bits = 8,
	.val_bits = 8,
	.max_register = RA8808_REG_MEMORY(RA8808_MAX_HALVES - 1),
	.precious_reg = ra8808_any_reg,
	.readable_noinc_reg = ra8808_any_reg,
	.writeable_noinc_reg = ra8808_any_reg,
};
EXPORT_SYMBOL_GPL(ra8808_serial_regmap_config);

static bool ra8808_can_burst(const struct ra8808_chip *chip)
{
	return chip->bus->byte_ns && chip->bus->byte_ns >= chip->config.busy_ns;
}

static int ra8808_poll_ready(struct ra8808_chip *chip, unsigned int half)
{
	unsigned int status;

	return regmap_read_poll_timeout(chip->bus->regmap, RA8808_REG_CONTROL(half), status,
					!(status & (RA8808_STATUS_BUSY | RA8808_STATUS_RESET)),
					0, RA8808_BUSY_TIMEOUT_US);
}

static int ra8808_wait_ready(struct ra8808_chip *chip, unsigned int half)
{
	s64 left_ns;

	if (chip->config.read_back)
		return ra8808_poll_ready(chip, half);

	if (ra8808_can_burst(chip))
		return 0;

	left_ns = ktime_to_ns(ktime_sub(chip->ready_at[half], ktime_get()));
	if (left_ns > RA8808_MAX_SPIN_US * NSEC_PER_USEC)
		fsleep(DIV_ROUND_UP((u32)left_ns, NSEC_PER_USEC));

	while (ktime_before(ktime_get(), chip->ready_at[half]))
		cpu_relax();

	return 0;
}

static int ra8808_write(struct ra8808_chip *chip, unsigned int reg, const u8 *bytes, size_t count)
{
	struct regmap *regmap = chip->bus->regmap;
	unsigned int half = reg >> 1;
	size_t step;
	int ret;

	for (; count; bytes += step, count -= step) {
		ret = ra8808_wait_ready(chip, half);
		if (ret)
			return ret;

		step = ra8808_can_burst(chip) ? count : 1;
		ret = step > 1 ? regmap_noinc_write(regmap, reg, bytes, step) :
				 regmap_write(regmap, reg, *bytes);
		chip->ready_at[half] = ktime_add_ns(ktime_get(), chip->config.busy_ns);
		if (ret)
			return ret;
	}

	return 0;
}

static int ra8808_read(struct ra8808_chip *chip, unsigned int half, u8 *bytes, size_t count)
{
	struct regmap *regmap = chip->bus->regmap;
	unsigned int value;
	int ret;

	for (; count; count--) {
		ret = ra8808_wait_ready(chip, half);
		if (ret)
			return ret;

		if (ra8808_can_burst(chip))
			return regmap_noinc_read(regmap, RA8808_REG_MEMORY(half), bytes, count);

		ret = regmap_read(regmap, RA8808_REG_MEMORY(half), &value);
		if (ret)
			return ret;
		*bytes++ = value;
	}

	return 0;
}

static int ra8808_command(struct ra8808_chip *chip, unsigned int half, u8 command)
{
	return ra8808_write(chip, RA8808_REG_CONTROL(half), &command, 1);
}

/* Reaches every half that it can, and returns the first error */
static int ra8808_command_all(struct ra8808_chip *chip, u8 command)
{
	unsigned int half;
	int ret, first = 0;

	for (half = 0; half < chip->config.halves; half++) {
		ret = ra8808_command(chip, half, command);
		first = first ?: ret;
	}

	return first;
}

static int ra8808_seek(struct ra8808_chip *chip, unsigned int half, const struct ra8808_run *run)
{
	const u8 commands[] = { RA8808_SET_PAGE(run->page), RA8808_SET_ADDRESS(run->column) };

	return ra8808_write(chip, RA8808_REG_CONTROL(half), commands, sizeof(commands));
}

static int ra8808_write_run(struct ra8808_chip *chip, unsigned int half,
			    const struct ra8808_run *run)
{
	return ra8808_seek(chip, half, run) ?:
	       ra8808_write(chip, RA8808_REG_MEMORY(half), run->bytes, run->length);
}

/* The column of the glass at which a half starts */
static unsigned int ra8808_half_origin(const struct ra8808_chip *chip, unsigned int half)
{
	bool swapped = chip->config.swap_halves && (half ^ 1) < chip->config.halves;

	return (half ^ swapped) * RA8808_HALF_WIDTH;
}

static int ra8808_send_changes(struct ra8808_chip *chip, const struct ra8808_frame *frame)
{
	unsigned int half;
	int ret;

	for (half = 0; half < chip->config.halves; half++) {
		unsigned int x = ra8808_half_origin(chip, half);
		struct ra8808_run run = { };

		while (ra8808_plan_next(&run, &frame->columns[x], &chip->shadow.columns[x])) {
			ret = ra8808_write_run(chip, half, &run);
			if (ret)
				return ret;
			cond_resched();
		}
	}

	chip->shadow = *frame;

	return 0;
}

static int ra8808_power_on(struct ra8808_chip *chip)
{
	int ret;

	if (chip->powered)
		return 0;

	if (chip->vdd) {
		ret = regulator_enable(chip->vdd);
		if (ret)
			return ret;
	}

	/* RSTB has been low since probe or power-off */
	fsleep(RA8808_T_RS_US);
	gpiod_set_value_cansleep(chip->reset, 0);
	msleep(RA8808_T_RS_RECOVERY_MS);
	chip->powered = true;

	return 0;
}

/* RAM starts out random, so all of it is written before the display goes on */
static int ra8808_start(struct ra8808_chip *chip, const struct ra8808_frame *frame)
{
	unsigned int x;

	for (x = 0; x < RA8808_MAX_WIDTH; x++)
		chip->shadow.columns[x] = ~frame->columns[x];

	return ra8808_power_on(chip) ?:
	       ra8808_send_changes(chip, frame) ?:
	       ra8808_command_all(chip, RA8808_DISPLAY_START_LINE(0)) ?:
	       ra8808_command_all(chip, RA8808_DISPLAY_ON_OFF(1));
}

/* Brings the glass to @frame. After an error, the next call assumes nothing. */
int ra8808_chip_show(struct ra8808_chip *chip, const struct ra8808_frame *frame)
{
	int ret = chip->showing ? ra8808_send_changes(chip, frame) : ra8808_start(chip, frame);

	chip->showing = !ret;

	return ret;
}

static int ra8808_cut_power(struct ra8808_chip *chip)
{
	chip->powered = false;
	chip->showing = false;
	gpiod_set_value_cansleep(chip->reset, 1);

	return chip->vdd ? regulator_disable(chip->vdd) : 0;
}

int ra8808_chip_power_off(struct ra8808_chip *chip)
{
	int ret, cut_ret;

	if (!chip->powered)
		return 0;

	ret = ra8808_command_all(chip, RA8808_DISPLAY_ON_OFF(0));
	cut_ret = ra8808_cut_power(chip);

	return ret ?: cut_ret;
}

/* Takes each data line both ways, and is different for each half */
static struct ra8808_run ra8808_test_run(unsigned int half)
{
	return (struct ra8808_run){ .length = 2, .bytes = { 0x55 + half, 0xaa - half } };
}

static int ra8808_greet(struct ra8808_chip *chip, unsigned int half)
{
	const struct ra8808_run run = ra8808_test_run(half);
	const char *name = chip->bus->half_names[half];
	int ret;

	ret = ra8808_command(chip, half, RA8808_DISPLAY_ON_OFF(0));
	if (!ret && chip->config.read_back)
		ret = ra8808_write_run(chip, half, &run);

	if (ret == -ETIMEDOUT && chip->config.read_back)
		return dev_err_probe(chip->dev, ret, "no answer from %s: it stays busy\n", name);
	if (ret)
		return dev_err_probe(chip->dev, ret, "no answer from %s\n", name);

	return 0;
}

static int ra8808_verify(struct ra8808_chip *chip, unsigned int half)
{
	const struct ra8808_run run = ra8808_test_run(half);
	const char *name = chip->bus->half_names[half];
	u8 got[3];	/* the first read only loads the output register */
	int ret;

	ret = ra8808_seek(chip, half, &run) ?: ra8808_read(chip, half, got, sizeof(got));
	if (ret)
		return dev_err_probe(chip->dev, ret, "no answer from %s\n", name);

	if (memcmp(got + 1, run.bytes, run.length))
		return dev_err_probe(chip->dev, -EIO,
				     "no answer from %s: wrote %2ph, read back %2ph\n",
				     name, run.bytes, got + 1);

	return 0;
}

/* All halves are written before any is read, which exposes two that are one */
static int ra8808_check(struct ra8808_chip *chip)
{
	unsigned int half;
	int ret = 0;

	for (half = 0; !ret && half < chip->config.halves; half++)
		ret = ra8808_greet(chip, half);

	for (half = 0; !ret && chip->config.read_back && half < chip->config.halves; half++)
		ret = ra8808_verify(chip, half);

	return ret;
}

/* Claims the chip's resources, checks what can be checked, and leaves it off */
int ra8808_chip_probe(struct ra8808_chip *chip, struct device *dev,
		      const struct ra8808_config *config, const struct ra8808_bus *bus)
{
	int ret, cut_ret;

	chip->dev = dev;
	chip->config = *config;
	chip->bus = bus;

	chip->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(chip->reset))
		return dev_err_probe(dev, PTR_ERR(chip->reset),
				     "reset-gpios must be a free pin that exists\n");

	if (device_property_present(dev, "vdd-supply")) {
		chip->vdd = devm_regulator_get(dev, "vdd");
		if (IS_ERR(chip->vdd))
			return dev_err_probe(dev, PTR_ERR(chip->vdd), "cannot get vdd-supply\n");
	}

	ret = ra8808_power_on(chip);
	if (ret)
		return dev_err_probe(dev, ret, "cannot switch vdd-supply on\n");

	ret = ra8808_check(chip);
	cut_ret = ra8808_cut_power(chip);
	if (!ret && cut_ret)
		return dev_err_probe(dev, cut_ret, "cannot switch vdd-supply off\n");

	return ret;
}
