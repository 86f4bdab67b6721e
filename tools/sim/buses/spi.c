// SPDX-License-Identifier: GPL-2.0-only
/*
 * SPI in mode 3: SCK rests high, and SDA changes after it falls and is taken as
 * it rises. A frame is a header, which may have no bits, and then bytes one way.
 */

#include <linux/minmax.h>

#include "../panel/panel.h"

enum spi_phase {
	SPI_DESELECTED,
	SPI_HEADER,
	SPI_WRITING,
	SPI_READING,
	SPI_IGNORING,
	SPI_PADDING,
};

struct spi_frame {
	enum spi_phase phase;
	struct sim_target target;
	/* A field is a header, a byte, or as much padding as would make another word. */
	unsigned int bits;
	unsigned int field_bits;
	u8 shift;
	bool read;
	bool clocked;
	s64 began;
};

struct spi {
	const struct sim_spi_format *format;
	const struct sim_spi_limits *limits;
	/* Masks that are empty if the pin is not wired */
	u32 output_pin;
	u32 address_pin;
	s64 clock_changed;
	s64 data_changed;
	s64 address_changed;
	s64 address_taken;
	struct spi_frame frames[SIM_MAX_CHIPS];
};

static void spi_idle(struct sim_panel *panel)
{
	const struct sim_config *config = &panel->config;
	unsigned int output = config->bus == SIM_BUS_SPI_B ? config->sdo : config->sda;
	struct spi *bus = panel->decoder;

	bus->format = sim_port(config)->spi;
	bus->limits = bus->format->limits;
	bus->output_pin = BIT(output) & config->pins;
	bus->address_pin = BIT(config->rs) & config->pins;
	bus->clock_changed = SIM_LONG_AGO;
	bus->data_changed = SIM_LONG_AGO;
	bus->address_changed = SIM_LONG_AGO;
	bus->address_taken = SIM_LONG_AGO;
}

static void begin_frame(struct spi *bus, unsigned int chip, s64 now)
{
	unsigned int header_bits = bus->format->header_bits;

	bus->frames[chip] = (struct spi_frame) {
		.phase = header_bits ? SPI_HEADER : SPI_WRITING,
		.target.unit = chip,
		.field_bits = header_bits ?: BITS_PER_BYTE,
		.began = now,
	};
}

static void end_frame(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	struct sim_breaches *log = &panel->breaches;
	struct spi *bus = panel->decoder;
	bool whole = bus->format->one_word ? frame->phase == SPI_PADDING : !frame->bits;

	if (frame->read)
		sim_panel_release(panel, now);
	frame->phase = SPI_DESELECTED;
	frame->read = false;
	if (!frame->clocked)
		return;

	if (!whole)
		sim_breach(log, SIM_PROTOCOL, "unfinished byte: %u bits, needs %u", frame->bits,
			   frame->field_bits);
	if (sim_wires_level(panel->wires, panel->config.sck) != SIM_HIGH)
		sim_breach(log, SIM_PROTOCOL, "SCK is not high when %s rises, needs mode 3",
			   bus->format->select_pin);
	sim_check(log, &bus->limits->select_hold, now - bus->clock_changed);
	sim_check(log, &bus->limits->frame, now - frame->began);
}

/* Returns whether the chip has power, and knows what the byte is for. */
static bool take_address(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	struct spi *bus = panel->decoder;

	if (!sim_panel_addressed(panel))
		return false;
	if (!bus->address_pin)
		return true;

	if (sim_wires_floating(panel->wires) & bus->address_pin) {
		sim_breach(&panel->breaches, SIM_DIRECTION, "clock while RS floats");
		return false;
	}

	bus->address_taken = now;
	frame->target.data = sim_wires_high(panel->wires) & bus->address_pin;
	return sim_check(&panel->breaches, &bus->limits->address_setup, now - bus->address_changed);
}

static void end_header(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	const struct sim_model_ops *ops = panel->ops;
	struct spi *bus = panel->decoder;
	bool read = frame->shift & bus->format->read_mask;

	frame->field_bits = BITS_PER_BYTE;
	frame->target.data = frame->shift & bus->format->data_mask;
	if (!take_address(panel, frame, now) ||
	    (ops->spi_header &&
	     !ops->spi_header(panel, frame - bus->frames, frame->shift, &frame->target))) {
		frame->phase = SPI_IGNORING;
		return;
	}

	for (unsigned int chip = 0; read && chip < panel->config.cs.count; chip++)
		if (bus->frames[chip].read)
			sim_breach(&panel->breaches, SIM_CONTENTION, "both chips drive SDA");

	frame->phase = read ? SPI_READING : SPI_WRITING;
	frame->read = read;
}

static void take_bit(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	enum sim_level level = sim_wires_level(panel->wires, panel->config.sda);
	struct spi *bus = panel->decoder;

	if (level == SIM_FLOAT)
		sim_breach(&panel->breaches, SIM_DIRECTION, "clock while SDA floats");
	sim_check(&panel->breaches, &bus->limits->data_setup, now - bus->data_changed);

	frame->shift = frame->shift << 1 | (level == SIM_HIGH);
}

static void end_byte(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	const struct sim_spi_format *format = ((struct spi *)panel->decoder)->format;

	if (frame->phase == SPI_READING)
		panel->ops->end_read(panel, frame->target, now, now);
	else if (frame->phase == SPI_WRITING &&
		 (format->header_bits || take_address(panel, frame, now)))
		panel->ops->write(panel, frame->target, frame->shift, now);

	if (format->one_word) {
		frame->phase = SPI_PADDING;
		frame->field_bits = format->header_bits + BITS_PER_BYTE;
	}
}

static void end_field(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	frame->bits = 0;
	panel->counts.wire_bytes++;

	if (frame->phase == SPI_HEADER)
		end_header(panel, frame, now);
	else if (frame->phase == SPI_PADDING)
		sim_breach(&panel->breaches, SIM_PROTOCOL, "a second word in one frame");
	else
		end_byte(panel, frame, now);
}

static void clock_rises(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	if (frame->phase == SPI_HEADER || frame->phase == SPI_WRITING)
		take_bit(panel, frame, now);

	if (++frame->bits == frame->field_bits)
		end_field(panel, frame, now);
}

static void send_bit(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	u32 pin = ((struct spi *)panel->decoder)->output_pin;

	if (!frame->bits)
		frame->shift = panel->ops->begin_read(panel, frame->target, now);

	sim_panel_drive(panel, pin, frame->shift << frame->bits & BIT(7) ? pin : 0, NULL, now);
}

static void clock_edge(struct sim_panel *panel, struct spi_frame *frame,
		       const struct sim_edge *edge)
{
	struct sim_breaches *log = &panel->breaches;
	struct spi *bus = panel->decoder;
	bool rising = edge->to == SIM_HIGH;
	s64 now = edge->time;

	if (frame->clocked) {
		sim_check(log, rising ? &bus->limits->low : &bus->limits->high,
			  now - bus->clock_changed);
	} else {
		frame->clocked = true;
		sim_check(log, &bus->limits->select_setup, now - frame->began);
		if (rising)
			sim_breach(log, SIM_PROTOCOL, "SCK is low when %s falls, needs mode 3",
				   bus->format->select_pin);
	}

	if (rising)
		clock_rises(panel, frame, now);
	else if (frame->phase == SPI_READING)
		send_bit(panel, frame, now);
}

static void data_edge(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	struct spi *bus = panel->decoder;

	if (!frame->clocked || sim_wires_level(panel->wires, panel->config.sck) != SIM_HIGH)
		return;

	/* Between bytes a host may park SDA or turn it round. */
	if (frame->bits && frame->phase != SPI_PADDING)
		sim_breach(&panel->breaches, SIM_PROTOCOL,
			   "SDA changes while SCK is high, needs mode 3");
	else
		sim_check(&panel->breaches, &bus->limits->data_hold, now - bus->clock_changed);
}

static void chip_edge(struct sim_panel *panel, unsigned int chip, const struct sim_edge *edge)
{
	const struct sim_config *config = &panel->config;
	struct spi *bus = panel->decoder;
	struct spi_frame *frame = &bus->frames[chip];
	bool driven = edge->from != SIM_FLOAT && edge->to != SIM_FLOAT;
	unsigned int cs = config->cs.item[chip];

	if (edge->pin == cs) {
		if (edge->to == SIM_LOW)
			begin_frame(bus, chip, edge->time);
		else if (frame->phase != SPI_DESELECTED)
			end_frame(panel, frame, edge->time);
	} else if (frame->phase == SPI_DESELECTED) {
		if (edge->pin == config->sck && driven &&
		    sim_wires_floating(panel->wires) & BIT(cs))
			sim_breach(&panel->breaches, SIM_DIRECTION,
				   "clock while %s line GPIO %u floats", bus->format->select_pin,
				   cs);
	} else if (edge->pin == config->sda) {
		data_edge(panel, frame, edge->time);
	} else if (edge->pin == config->sck) {
		if (driven)
			clock_edge(panel, frame, edge);
		else
			sim_breach(&panel->breaches, SIM_DIRECTION, "SCK floats while %s is low",
				   bus->format->select_pin);
	}
}

static void spi_edge(struct sim_panel *panel, const struct sim_edge *edge)
{
	struct spi *bus = panel->decoder;

	for (unsigned int chip = 0; chip < panel->config.cs.count; chip++)
		chip_edge(panel, chip, edge);

	if (edge->pin == panel->config.sck) {
		bus->clock_changed = edge->time;
	} else if (edge->pin == panel->config.sda) {
		bus->data_changed = edge->time;
	} else if (BIT(edge->pin) & bus->address_pin) {
		bus->address_changed = edge->time;
		sim_check(&panel->breaches, &bus->limits->address_hold,
			  edge->time - bus->address_taken);
	}
}

/* Whether the chip would have to drive a wire during @burst */
static bool answers(const struct spi *bus, const struct spi_frame *frame,
		    const struct sim_burst *burst)
{
	int beyond_header = frame->bits + burst->bits - frame->field_bits;

	if (frame->phase != SPI_HEADER || beyond_header <= 0)
		return frame->read;

	return (frame->shift << burst->bits | burst->word) >> beyond_header &
	       bus->format->read_mask;
}

static bool spi_takes_burst(const struct sim_panel *panel, const struct sim_burst *burst)
{
	const struct sim_config *config = &panel->config;
	const struct spi *bus = panel->decoder;
	u32 half = burst->half_period_ns;

	if (burst->sck != config->sck || burst->sda != config->sda)
		return false;

	for (unsigned int chip = 0; chip < config->cs.count; chip++)
		if (sim_wires_floating(panel->wires) & BIT(config->cs.item[chip]) ||
		    answers(bus, &bus->frames[chip], burst))
			return false;

	return half >= bus->limits->low.ns && half >= bus->limits->high.ns &&
	       half >= bus->limits->data_setup.ns;
}

static void take_burst(struct sim_panel *panel, struct spi_frame *frame,
		       const struct sim_burst *burst)
{
	struct sim_edge first = { burst->sck, SIM_HIGH, SIM_LOW, burst->time };

	clock_edge(panel, frame, &first);

	for (unsigned int taken = 0; taken < burst->bits;) {
		unsigned int bits = min(burst->bits - taken, frame->field_bits - frame->bits);

		taken += bits;
		frame->shift = frame->shift << bits |
			       (burst->word >> (burst->bits - taken) & (BIT(bits) - 1));
		frame->bits += bits;
		if (frame->bits == frame->field_bits)
			end_field(panel, frame, sim_burst_rise(burst, taken));
	}
}

static void spi_burst(struct sim_panel *panel, const struct sim_burst *burst)
{
	struct spi *bus = panel->decoder;

	for (unsigned int chip = 0; chip < panel->config.cs.count; chip++)
		if (bus->frames[chip].phase != SPI_DESELECTED)
			take_burst(panel, &bus->frames[chip], burst);

	bus->clock_changed = sim_burst_rise(burst, burst->bits);
	bus->data_changed = bus->clock_changed - burst->half_period_ns;
}

const struct sim_bus sim_bus_spi = {
	.state_size = sizeof(struct spi),
	.idle = spi_idle,
	.edge = spi_edge,
	.takes_burst = spi_takes_burst,
	.burst = spi_burst,
};
