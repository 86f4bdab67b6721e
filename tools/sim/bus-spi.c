// SPDX-License-Identifier: GPL-2.0-only
/*
 * 3-wire SPI in mode 3: SCK rests high, and SDA changes after it falls and is
 * taken as it rises. A frame is a header byte and any number of bytes one way.
 */

#include "panel.h"

enum spi_phase {
	SPI_DESELECTED,
	SPI_HEADER,
	SPI_WRITING,
	SPI_READING,
	SPI_IGNORING,
};

struct spi_frame {
	enum spi_phase phase;
	struct sim_target target;
	unsigned int bits;
	u8 shift;
	bool clocked;
	s64 began;
};

struct spi {
	const struct sim_spi_limits *limits;
	s64 clock_changed;
	s64 data_changed;
	struct spi_frame frames[SIM_MAX_CHIPS];
};

static void spi_idle(struct sim_panel *panel)
{
	struct spi *bus = panel->decoder;

	bus->limits = panel->config.model->spi;
	bus->clock_changed = SIM_LONG_AGO;
	bus->data_changed = SIM_LONG_AGO;
}

static void check_clock_rests_high(struct sim_panel *panel, const char *event)
{
	if (sim_wires_level(panel->wires, panel->config.sck) != SIM_HIGH)
		sim_breach(&panel->breaches, SIM_PROTOCOL,
			   "SCK is not high when ZCS %s, needs mode 3", event);
}

static void end_frame(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	struct sim_breaches *log = &panel->breaches;
	struct spi *bus = panel->decoder;

	if (frame->phase == SPI_READING)
		sim_panel_release(panel, now);
	frame->phase = SPI_DESELECTED;
	if (!frame->clocked)
		return;

	if (frame->bits)
		sim_breach(log, SIM_PROTOCOL, "unfinished byte: %u bits, needs 8", frame->bits);
	check_clock_rests_high(panel, "rises");
	sim_check(log, &bus->limits->select_margin, now - bus->clock_changed);
	sim_check(log, &bus->limits->frame, now - frame->began);
}

static void end_header(struct sim_panel *panel, struct spi_frame *frame)
{
	struct spi *bus = panel->decoder;
	bool read;

	if (!sim_panel_addressed(panel) ||
	    !panel->ops->spi_header(panel, frame - bus->frames, frame->shift, &frame->target,
				    &read)) {
		frame->phase = SPI_IGNORING;
		return;
	}

	for (unsigned int chip = 0; chip < SIM_MAX_CHIPS; chip++)
		if (read && bus->frames[chip].phase == SPI_READING)
			sim_breach(&panel->breaches, SIM_CONTENTION, "both chips drive SDA");

	frame->phase = read ? SPI_READING : SPI_WRITING;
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
	frame->bits = 0;
	panel->counts.wire_bytes++;

	if (frame->phase == SPI_HEADER)
		end_header(panel, frame);
	else if (frame->phase == SPI_WRITING)
		panel->ops->write(panel, frame->target, frame->shift, now);
	else if (frame->phase == SPI_READING)
		panel->ops->end_read(panel, frame->target, now, now);
}

static void clock_rises(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	if (frame->phase == SPI_HEADER || frame->phase == SPI_WRITING)
		take_bit(panel, frame, now);

	if (++frame->bits == BITS_PER_BYTE)
		end_byte(panel, frame, now);
}

static void send_bit(struct sim_panel *panel, struct spi_frame *frame, s64 now)
{
	u32 sda = BIT(panel->config.sda);

	if (!frame->bits)
		frame->shift = panel->ops->begin_read(panel, frame->target, now);

	sim_panel_drive(panel, sda, frame->shift << frame->bits & BIT(7) ? sda : 0, NULL, now);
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
		sim_check(log, &bus->limits->select_margin, now - frame->began);
		if (rising)
			sim_breach(log, SIM_PROTOCOL, "SCK is low when ZCS falls, needs mode 3");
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
	if (frame->bits)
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
			*frame = (struct spi_frame) { .phase = SPI_HEADER, .began = edge->time };
		else if (frame->phase != SPI_DESELECTED)
			end_frame(panel, frame, edge->time);
	} else if (frame->phase == SPI_DESELECTED) {
		if (edge->pin == config->sck && driven &&
		    sim_wires_floating(panel->wires) & BIT(cs))
			sim_breach(&panel->breaches, SIM_DIRECTION,
				   "clock while ZCS line GPIO %u floats", cs);
	} else if (edge->pin == config->sda) {
		data_edge(panel, frame, edge->time);
	} else if (edge->pin == config->sck) {
		if (driven)
			clock_edge(panel, frame, edge);
		else
			sim_breach(&panel->breaches, SIM_DIRECTION, "SCK floats while ZCS is low");
	}
}

static void spi_edge(struct sim_panel *panel, const struct sim_edge *edge)
{
	struct spi *bus = panel->decoder;

	for (unsigned int chip = 0; chip < panel->config.cs.count; chip++)
		chip_edge(panel, chip, edge);

	if (edge->pin == panel->config.sck)
		bus->clock_changed = edge->time;
	else if (edge->pin == panel->config.sda)
		bus->data_changed = edge->time;
}

static bool spi_takes_burst(const struct sim_panel *panel, const struct sim_burst *burst)
{
	const struct sim_config *config = &panel->config;
	const struct spi *bus = panel->decoder;
	u32 half = burst->half_period_ns;

	if (burst->sck != config->sck || burst->sda != config->sda)
		return false;

	for (unsigned int chip = 0; chip < config->cs.count; chip++) {
		const struct spi_frame *frame = &bus->frames[chip];

		if (sim_wires_floating(panel->wires) & BIT(config->cs.item[chip]) ||
		    frame->phase == SPI_READING || frame->bits)
			return false;
	}

	return half >= bus->limits->low.ns && half >= bus->limits->high.ns &&
	       half >= bus->limits->data_setup.ns;
}

static void spi_burst(struct sim_panel *panel, const struct sim_burst *burst)
{
	struct sim_edge first = { burst->sck, SIM_HIGH, SIM_LOW, burst->time };
	s64 last_rise = burst->time + (2 * BITS_PER_BYTE - 1) * burst->half_period_ns;
	struct spi *bus = panel->decoder;

	for (unsigned int chip = 0; chip < panel->config.cs.count; chip++) {
		struct spi_frame *frame = &bus->frames[chip];

		if (frame->phase == SPI_DESELECTED)
			continue;

		clock_edge(panel, frame, &first);
		frame->shift = burst->byte;
		end_byte(panel, frame, last_rise);
	}

	bus->clock_changed = last_rise;
	bus->data_changed = last_rise - burst->half_period_ns;
}

const struct sim_bus sim_bus_spi = {
	.state_size = sizeof(struct spi),
	.idle = spi_idle,
	.edge = spi_edge,
	.takes_burst = spi_takes_burst,
	.burst = spi_burst,
};
