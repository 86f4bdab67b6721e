// SPDX-License-Identifier: GPL-2.0-only
/* How bytes reach an RW1063: the busy flag, pairs of nibbles, and I2C control bytes. */

#include "state.h"

#define STATUS_BF	BIT(7)
#define HIGH_NIBBLE	0xf0

#define CONTROL_CO	BIT(7)
#define CONTROL_A0	BIT(6)

static bool ready(struct sim_panel *panel, s64 now)
{
	const struct rw1063_port *port = &rw1063_of(panel)->port;
	/* BF falls half a period of fOSC early (note 1 of the instruction table). */
	u32 early_ns = port->polled ? NSEC_PER_MSEC / 2 / panel->config.osc_khz : 0;
	u32 needed = port->duration_ns + early_ns;

	if (!sim_panel_awake(panel, 0, now))
		return false;
	if (now - port->began >= needed)
		return true;

	sim_breach(&panel->breaches, SIM_BUSY, "execution time is cut to %lld ns, needs %u ns",
		   now - port->began, needed);
	return false;
}

static void begin_operation(struct rw1063_port *port, u32 duration_ns, s64 now)
{
	port->began = now;
	port->duration_ns = duration_ns;
	port->polled = false;
}

/* Returns whether @strobe ends a byte, and if so makes it that byte. */
static bool completes_byte(struct sim_panel *panel, struct rw1063_strobe *strobe)
{
	struct rw1063_port *port = &rw1063_of(panel)->port;
	struct rw1063_strobe first = port->last;

	port->last = *strobe;
	if (rw1063_of(panel)->regs.eight_bit)
		return true;

	port->halfway = !port->halfway;
	if (port->halfway)
		return false;

	if (!port->astray && (first.data != strobe->data || first.read != strobe->read))
		sim_breach(&panel->breaches, SIM_PROTOCOL, "RS or RW changes between two nibbles");

	strobe->byte = (first.byte & HIGH_NIBBLE) | strobe->byte >> 4;
	strobe->lost |= first.lost;
	return true;
}

void rw1063_write(struct sim_panel *panel, struct sim_target target, u8 byte, s64 now)
{
	struct rw1063_strobe strobe = { target.data, false, !ready(panel, now), byte };
	struct rw1063 *chip = rw1063_of(panel);
	bool waking = rw1063_waking(panel);

	chip->port.astray |= panel->breaches.excused;
	if (waking && !strobe.lost)
		rw1063_check_startup(panel, strobe.data, strobe.byte, now);
	if (!completes_byte(panel, &strobe) || strobe.lost)
		return;
	if (!waking)
		rw1063_check_startup(panel, strobe.data, strobe.byte, now);

	if (strobe.data) {
		panel->counts.data_writes++;
		begin_operation(&chip->port, rw1063_store(panel, strobe.byte), now);
	} else {
		panel->counts.commands++;
		begin_operation(&chip->port, rw1063_execute(panel, strobe.byte), now);
	}

	if (chip->regs.eight_bit)
		chip->port.astray = false;
}

/* The wires are taken to be as they were for the last strobe. */
bool rw1063_slip(struct sim_panel *panel, s64 now)
{
	struct rw1063_port *port = &rw1063_of(panel)->port;
	struct sim_target target = { .data = port->last.data };

	if (rw1063_of(panel)->regs.eight_bit)
		return false;

	port->astray = true;
	if (port->halfway)
		rw1063_write(panel, target, port->last.byte, now);
	else
		port->halfway = true;

	return true;
}

u8 rw1063_begin_read(struct sim_panel *panel, struct sim_target target, s64 now)
{
	struct rw1063 *chip = rw1063_of(panel);
	bool busy = now - chip->port.began < chip->port.duration_ns ||
		    now - panel->woke < panel->config.reset_ns ||
		    panel->fault == SIM_FAULT_STUCK_BUSY;

	if (chip->port.halfway)
		return chip->port.last.byte << 4;
	if (!target.data)
		return (busy ? STATUS_BF : 0) | chip->regs.address;

	/* A stale data register gives the wrong byte, so that it cannot work by luck. */
	return *rw1063_addressed_byte(chip) ^ (chip->regs.fetched ? 0 : U8_MAX);
}

void rw1063_end_read(struct sim_panel *panel, struct sim_target target, s64 due, s64 now)
{
	struct rw1063_port *port = &rw1063_of(panel)->port;
	struct rw1063_strobe strobe = {
		.data = target.data,
		.read = true,
		.lost = target.data && !ready(panel, due),
		.byte = rw1063_begin_read(panel, target, due),
	};

	if (rw1063_waking(panel))
		sim_breach(&panel->breaches, SIM_SEQUENCE, "read before the three function sets");
	if (!completes_byte(panel, &strobe) || strobe.lost)
		return;

	if (strobe.data) {
		panel->counts.data_reads++;
		begin_operation(port, rw1063_fetch(panel), now);
	} else {
		panel->counts.status_reads++;
		port->polled = true;
	}
}

bool rw1063_i2c_address(struct sim_panel *panel, u8 address, bool read, struct sim_target *target)
{
	if (address != panel->config.addr.item[0])
		return false;
	if (read)
		sim_breach(&panel->breaches, SIM_PROTOCOL, "the chip cannot be read over I2C");

	return !read;
}

bool rw1063_i2c_payload(struct sim_panel *panel, unsigned int index, u8 byte,
			struct sim_target *target)
{
	struct rw1063_port *port = &rw1063_of(panel)->port;

	if (index && !port->control_due) {
		port->control_due = port->continued;
		return true;
	}

	if (byte & ~(CONTROL_CO | CONTROL_A0))
		sim_breach(&panel->breaches, SIM_PROTOCOL,
			   "control byte 0x%02x has bits set beyond Co and A0", byte);

	target->data = byte & CONTROL_A0;
	port->continued = byte & CONTROL_CO;
	port->control_due = false;
	return false;
}
