// SPDX-License-Identifier: GPL-2.0-only
/* The header's GPIO lines. Time spent here counts towards a driver's delays, so keep it short. */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/timekeeping.h>

#include "board.h"
#include "calls.h"

/* The gap between posted writes that have caught up with one another */
#define BUNCHED_NS	20
/* About one register access to an I2C expander */
#define EXPANDER_US	100

static bool sleeping_gpio;
module_param(sleeping_gpio, bool, 0444);
MODULE_PARM_DESC(sleeping_gpio, "Each GPIO access sleeps, like an I2C expander's");

/* Off by default, as the SPI core ignores a failed write to a GPIO chip select */
static bool fallible_writes;
module_param(fallible_writes, bool, 0444);
MODULE_PARM_DESC(fallible_writes, "GPIO writes can be made to fail, if the kernel allows it");

struct sim_gpio {
	struct gpio_chip chip;
	struct rnd_state latency;
	/* What each pin was last set to; SIM_FLOAT is an input. */
	u8 levels[SIM_GPIOS];
};

static struct sim_gpio *to_sim_gpio(struct gpio_chip *chip)
{
	return container_of(chip, struct sim_gpio, chip);
}

static void reach_chip(void)
{
	if (unlikely(sleeping_gpio)) {
		might_sleep();
		usleep_range(EXPANDER_US, EXPANDER_US + 1);
	}
}

static bool fails(struct gpio_chip *chip)
{
	reach_chip();
	return sim_calls_enter(chip->can_sleep) != SIM_SUCCEED;
}

/* @set is false for a change of direction. Inlining keeps the test of it out of each write. */
static __always_inline void write_pin(struct sim_gpio *gpio, unsigned int pin,
				      enum sim_level level, bool set)
{
	struct sim_header *header = &sim_header;
	unsigned long flags;
	s64 time;

	spin_lock_irqsave(&header->lock, flags);

	time = ktime_get();
	if (header->board->posted_ns) {
		time += prandom_u32_state(&gpio->latency) % header->board->posted_ns;
		time = max(time, header->last_arrival + BUNCHED_NS);
		WRITE_ONCE(header->last_arrival, time);
	}

	header->gpio_sets += set;
	if (set && gpio->levels[pin] == level)
		header->idle_gpio_sets++;

	gpio->levels[pin] = level;
	header->queue[header->queued++] = (struct sim_gpio_write) { time, pin, level };

	if (header->queued == ARRAY_SIZE(header->queue))
		sim_header_play_queue();
	else if (!timer_pending(&header->settle_timer))
		mod_timer(&header->settle_timer, jiffies + 1);

	spin_unlock_irqrestore(&header->lock, flags);
}

/* A read cannot overtake posted writes. Returns the time at which it happens. */
static s64 await_posted_writes(void)
{
	s64 now;

	do {
		now = ktime_get();
	} while (now < READ_ONCE(sim_header.last_arrival));

	return now;
}

static int sample_input(unsigned int pin)
{
	unsigned long flags;
	bool high;
	s64 now;

	/* The time is taken first: playing the queue must not count as the host's wait. */
	spin_lock_irqsave(&sim_header.lock, flags);
	now = await_posted_writes();
	sim_header_play_queue();
	high = sim_wires_sample(&sim_header.wires, pin, now);
	spin_unlock_irqrestore(&sim_header.lock, flags);

	return high;
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	enum sim_level level = to_sim_gpio(chip)->levels[pin];

	if (fails(chip))
		return -EIO;
	if (level == SIM_FLOAT)
		return sample_input(pin);

	if (sim_header.board->posted_ns)
		await_posted_writes();

	return level;
}

static __always_inline int set_output(struct gpio_chip *chip, unsigned int pin, int value,
				      bool fallible)
{
	struct sim_gpio *gpio = to_sim_gpio(chip);

	if (!fallible)
		reach_chip();
	else if (fails(chip))
		return -EIO;

	if (gpio->levels[pin] != SIM_FLOAT)
		write_pin(gpio, pin, value ? SIM_HIGH : SIM_LOW, true);

	return 0;
}

static int sim_gpio_set(struct gpio_chip *chip, unsigned int pin, int value)
{
	return set_output(chip, pin, value, fallible_writes);
}

/* For kernels in which a write cannot fail */
static void sim_gpio_set_void(struct gpio_chip *chip, unsigned int pin, int value)
{
	set_output(chip, pin, value, false);
}

static int turn(struct gpio_chip *chip, unsigned int pin, enum sim_level level)
{
	if (fails(chip))
		return -EIO;

	write_pin(to_sim_gpio(chip), pin, level, false);
	return 0;
}

static int sim_gpio_direction_output(struct gpio_chip *chip, unsigned int pin, int value)
{
	return turn(chip, pin, value ? SIM_HIGH : SIM_LOW);
}

static int sim_gpio_direction_input(struct gpio_chip *chip, unsigned int pin)
{
	return turn(chip, pin, SIM_FLOAT);
}

/* Both of the Pi's pin controllers make a freed pin an input, unless they are told otherwise. */
static void sim_gpio_free(struct gpio_chip *chip, unsigned int pin)
{
	reach_chip();
	write_pin(to_sim_gpio(chip), pin, SIM_FLOAT, false);
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	return to_sim_gpio(chip)->levels[pin] == SIM_FLOAT ? GPIO_LINE_DIRECTION_IN :
							     GPIO_LINE_DIRECTION_OUT;
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct sim_gpio *gpio = devm_kzalloc(&pdev->dev, sizeof(*gpio), GFP_KERNEL);

	if (!gpio)
		return -ENOMEM;

	memset(gpio->levels, SIM_FLOAT, sizeof(gpio->levels));
	prandom_seed_state(&gpio->latency, 1);
	gpio->chip = (struct gpio_chip) {
		.label = "lcd-sim",
		.parent = &pdev->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = SIM_GPIOS,
		.can_sleep = sleeping_gpio,
		.free = sim_gpio_free,
		.get = sim_gpio_get,
		.set = __builtin_choose_expr(__same_type(gpio->chip.set, &sim_gpio_set),
					     sim_gpio_set, sim_gpio_set_void),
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
