// SPDX-License-Identifier: GPL-2.0-only
/* Bytes to and from the chip, at the pace that it takes them */

#include "../core/plcd-wait.h"
#include "rw1063-port.h"

#define RW1063_STATUS_BF	BIT(7)

/* BF falls half a period of fOSC early, and an instruction takes ten periods */
#define RW1063_BF_LEAD_NS(busy_ns)	((busy_ns) / 10)

static int rw1063_wait_ready(struct rw1063_port *port)
{
	int status;

	plcd_wait_until(port->ready_at);
	if (!port->poll)
		return 0;

	status = plcd_poll_ready(port->bus->regmap, RW1063_REG_CONTROL, RW1063_STATUS_BF);
	plcd_wait_until(ktime_add_ns(ktime_get(), RW1063_BF_LEAD_NS(port->busy_ns)));

	return min(status, 0);
}

static int rw1063_transfer(struct rw1063_port *port, unsigned int reg, const u8 *bytes,
			   size_t count)
{
	struct regmap *regmap = port->bus->regmap;
	int ret = count > 1 ? regmap_noinc_write(regmap, reg, bytes, count) :
			      regmap_write(regmap, reg, *bytes);

	if (!port->bus->paced)
		port->ready_at = ktime_add_ns(ktime_get(), port->busy_ns);
	if (!ret)
		atomic64_add(count, &port->counters->bytes);

	return ret;
}

int rw1063_port_write(struct rw1063_port *port, unsigned int reg, const u8 *bytes, size_t count)
{
	size_t step;
	int ret = 0;

	for (; count && !ret; bytes += step, count -= step) {
		step = min_t(size_t, count, port->bus->max_burst);
		ret = rw1063_wait_ready(port) ?: rw1063_transfer(port, reg, bytes, step);
	}

	return ret;
}

/* For start-up, when BF cannot be read: writes without polling, and allows at least @wait_us */
int rw1063_port_force(struct rw1063_port *port, unsigned int reg, u8 byte, unsigned int wait_us)
{
	int ret;

	plcd_wait_until(port->ready_at);
	ret = rw1063_transfer(port, reg, &byte, 1);
	port->ready_at = ktime_add_ns(ktime_get(),
				      max_t(u32, wait_us * NSEC_PER_USEC, port->busy_ns));

	return ret;
}

int rw1063_port_read(struct rw1063_port *port, u8 *bytes, size_t count)
{
	unsigned int value = 0;
	int ret = 0;

	while (count-- && !ret) {
		ret = rw1063_wait_ready(port) ?: regmap_read(port->bus->regmap, RW1063_REG_DATA,
							     &value);
		*bytes++ = value;
	}

	return ret;
}
