/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires between host and panels. Callers serialise access and supply the time, in ns. */

#ifndef LCD_SIM_WIRES_H
#define LCD_SIM_WIRES_H

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/list.h>
#include <linux/prandom.h>

#define SIM_GPIOS	28
/* The supply rails have pin numbers, so that a tied input is no special case. */
#define SIM_TIED_LOW	30
#define SIM_TIED_HIGH	31

#define SIM_LONG_AGO	(S64_MIN / 2)

enum sim_level {
	SIM_LOW,
	SIM_HIGH,
	SIM_FLOAT,
};

/**
 * struct sim_wires - what the host does to each wire, as masks of pins
 * @driven: the host drives these
 * @driven_high: and these among them high
 * @pulled_up: these have a resistor to the supply
 * @weak_high: these rest high while nothing drives them, but too feebly to carry a signal
 * @weak_low: likewise low
 * @first_change: when the host first changed a level, or 0
 * @last_change: when it last did
 * @panels: the panels that listen
 * @noise: what a floating wire reads as
 */
struct sim_wires {
	u32 driven;
	u32 driven_high;
	u32 pulled_up;
	u32 weak_high;
	u32 weak_low;
	s64 first_change;
	s64 last_change;
	struct list_head panels;
	struct rnd_state noise;
};

/**
 * struct sim_burst - a word that the host sends in SPI mode 3 at a steady pace
 * @sck: the clock pin
 * @sda: the data pin
 * @bits: its length
 * @word: its value
 * @half_period_ns: each phase of the clock
 * @time: the first falling edge
 */
struct sim_burst {
	u8 sck;
	u8 sda;
	u8 bits;
	u16 word;
	u32 half_period_ns;
	s64 time;
};

/* When the clock rises for the @nth time, counted from 1 */
static inline s64 sim_burst_rise(const struct sim_burst *burst, unsigned int nth)
{
	return burst->time + (2 * nth - 1) * burst->half_period_ns;
}

static inline u32 sim_wires_floating(const struct sim_wires *wires)
{
	return ~(wires->driven | wires->pulled_up);
}

static inline u32 sim_wires_high(const struct sim_wires *wires)
{
	return wires->driven_high | (wires->pulled_up & ~wires->driven);
}

/* The wires that are at @level, be it only by a weak pull */
static inline u32 sim_wires_resting(const struct sim_wires *wires, enum sim_level level)
{
	u32 floating = sim_wires_floating(wires), high = sim_wires_high(wires);

	if (level == SIM_HIGH)
		return high | (floating & wires->weak_high);

	return ~(high | floating) | (floating & wires->weak_low);
}

/* The level that a wire has while no panel drives it. */
static inline enum sim_level sim_wires_level(const struct sim_wires *wires, unsigned int pin)
{
	if (sim_wires_floating(wires) & BIT(pin))
		return SIM_FLOAT;

	return sim_wires_high(wires) & BIT(pin) ? SIM_HIGH : SIM_LOW;
}

#endif
