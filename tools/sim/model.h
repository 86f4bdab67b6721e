/* SPDX-License-Identifier: GPL-2.0-only */
/* What a chip model gives to the pin decoders. A model sees bytes, never edges. */

#ifndef LCD_SIM_MODEL_H
#define LCD_SIM_MODEL_H

#include "breach.h"
#include "config.h"

struct sim_panel;

/* @active and @idle are the strobe's phases; @access runs from strobe to valid output. */
struct sim_parallel_limits {
	struct sim_limit cycle, active, idle;
	struct sim_limit address_setup, address_hold;
	struct sim_limit data_setup, data_hold;
	struct sim_limit access;
	u32 output_hold_ns;
};

/* @frame is the whole time selected; @select_margin parts it from the clock at both ends. */
struct sim_spi_limits {
	struct sim_limit frame, select_margin;
	struct sim_limit low, high;
	struct sim_limit data_setup, data_hold;
};

struct sim_i2c_limits {
	struct sim_limit period, low, high;
	struct sim_limit bus_free, data_setup;
};

/**
 * struct sim_target - where a byte goes to or comes from
 * @unit: counted across all chips of the panel
 * @data: memory rather than instruction or status
 */
struct sim_target {
	u8 unit;
	bool data;
};

/**
 * struct sim_model_ops - the logic of a chip
 * @configure: fills in the number of units; returns NULL, or what is wrong with the panel
 * @scramble: forgets everything, as when power is lost
 * @reset: the reset pin is active
 * @write: a whole byte has arrived
 * @begin_read: the byte to put on the wires; changes nothing
 * @end_read: that byte has been read; the chip had to be ready for it at @due
 * @spi_header: decodes a frame's first byte; false if the rest is to be ignored
 * @i2c_address: decodes a 7-bit address; false if it is not the panel's
 * @units_on: how many units have their display on
 * @draw: fills in one byte for each dot of the glass, row by row
 * @dump: copies out the RAM of one unit
 */
struct sim_model_ops {
	const char *(*configure)(struct sim_config *config);
	void (*scramble)(struct sim_panel *panel);
	void (*reset)(struct sim_panel *panel);
	void (*write)(struct sim_panel *panel, struct sim_target target, u8 byte, s64 now);
	u8 (*begin_read)(struct sim_panel *panel, struct sim_target target, s64 now);
	void (*end_read)(struct sim_panel *panel, struct sim_target target, s64 due, s64 now);
	bool (*spi_header)(struct sim_panel *panel, unsigned int chip, u8 header,
			   struct sim_target *target, bool *read);
	bool (*i2c_address)(struct sim_panel *panel, u8 address, struct sim_target *target);
	unsigned int (*units_on)(const struct sim_panel *panel);
	void (*draw)(const struct sim_panel *panel, u8 *dots);
	void (*dump)(const struct sim_panel *panel, unsigned int unit, u8 *ram);
};

/**
 * struct sim_model - a chip
 * @name: the value of chip=
 * @ops: its logic
 * @state_size: bytes to allocate for &sim_panel.state
 * @ram_size: bytes of RAM in a unit
 * @units_per_chip: units behind one serial chip select or base address
 * @buses: a mask of &enum sim_bus_type
 * @busy_ns: the longest that a byte can take
 * @reset_pulse: the shortest reset
 * @m6800: AC limits on that bus
 * @i8080: likewise
 * @spi: likewise
 * @i2c: likewise
 */
struct sim_model {
	const char *name;
	const struct sim_model_ops *ops;
	size_t state_size;
	size_t ram_size;
	unsigned int units_per_chip;
	unsigned int buses;
	u32 busy_ns;
	struct sim_limit reset_pulse;
	const struct sim_parallel_limits *m6800;
	const struct sim_parallel_limits *i8080;
	const struct sim_spi_limits *spi;
	const struct sim_i2c_limits *i2c;
};

extern const struct sim_model sim_ra8808;
extern const struct sim_model sim_hd61202;

#endif
