// SPDX-License-Identifier: GPL-2.0-only
/* The header's GPIO lines. Time spent here counts towards a driver's delays, so keep it short. */

#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/timekeeping.h>

#include "header.h"

/* The gap between posted writes that have caught up with one another */
#define BUNCHED_NS	20

struct sim_gpio {
	struct gpio_chip chip;
	struct rnd_state latency;
};

/* A posted write is delivered at once, but stamped with the time at which it will arrive. */
static s64 arrival_time(struct gpio_chip *chip)
{
	struct sim_gpio *gpio = container_of(chip, struct sim_gpio, chip);
	u32 posted_ns = sim_header.board->posted_ns;
	s64 time = ktime_get();

	if (posted_ns) {
		time += prandom_u32_state(&gpio->latency) % posted_ns;
		time = max(time, sim_header.last_arrival + BUNCHED_NS);
		WRITE_ONCE(sim_header.last_arrival, time);
	}

	return time;
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	s64 now;

	guard(spinlock_irqsave)(&sim_header.lock);

	/* A read cannot overtake posted writes. */
	do {
		now = ktime_get();
	} while (now < sim_header.last_arrival);

	return sim_wires_sample(&sim_header.wires, pin, now);
}

static void sim_gpio_set(struct gpio_chip *chip, unsigned int pin, int value)
{
	guard(spinlock_irqsave)(&sim_header.lock);

	if (sim_header.wires.driven & BIT(pin))
		sim_wires_drive(&sim_header.wires, pin, value ? SIM_HIGH : SIM_LOW,
				arrival_time(chip));
}

static int sim_gpio_direction_output(struct gpio_chip *chip, unsigned int pin, int value)
{
	guard(spinlock_irqsave)(&sim_header.lock);

	sim_wires_drive(&sim_header.wires, pin, value ? SIM_HIGH : SIM_LOW, arrival_time(chip));
	return 0;
}

static int sim_gpio_direction_input(struct gpio_chip *chip, unsigned int pin)
{
	guard(spinlock_irqsave)(&sim_header.lock);

	sim_wires_drive(&sim_header.wires, pin, SIM_FLOAT, arrival_time(chip));
	return 0;
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	guard(spinlock_irqsave)(&sim_header.lock);

	return sim_header.wires.driven & BIT(pin) ? GPIO_LINE_DIRECTION_OUT :
						    GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct sim_gpio *gpio = devm_kzalloc(&pdev->dev, sizeof(*gpio), GFP_KERNEL);

	if (!gpio)
		return -ENOMEM;

	prandom_seed_state(&gpio->latency, 1);
	gpio->chip = (struct gpio_chip) {
		.label = "lcd-sim",
		.parent = &pdev->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = SIM_GPIOS,
		.get = sim_gpio_get,
		.set = sim_gpio_set,
		.direction_output = sim_gpio_direction_output,
		.direction_input = sim_gpio_direction_input,
		.get_direction = sim_gpio_get_direction,
	};

	return devm_gpiochip_add_data(&pdev->dev, &gpio->chip, NULL);
}

static const struct of_device_id sim_gpio_of_match[] = {
	{ .compatible = "passive-lcd,sim-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_gpio_of_match);

struct platform_driver sim_gpio_driver = {
	.probe = sim_gpio_probe,
	.driver = {
		.name = "lcd-sim-gpio",
		.of_match_table = sim_gpio_of_match,
	},
};
