/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes to and from the chip, at the pace that it takes them */

#ifndef RW1063_PORT_H
#define RW1063_PORT_H

#include <linux/ktime.h>

#include "../core/plcd-worker.h"
#include "rw1063.h"

/**
 * struct rw1063_port - a bus and its timing; callers serialise access
 * @bus: the way to the chip
 * @poll: ask the chip whether it is busy
 * @busy_ns: otherwise, how long to assume that it is
 * @ready_at: nothing is sent before this
 * @counters: where the bytes are counted
 */
struct rw1063_port {
	const struct rw1063_bus *bus;
	bool poll;
	u32 busy_ns;
	ktime_t ready_at;
	struct plcd_counters *counters;
};

int rw1063_port_write(struct rw1063_port *port, unsigned int reg, const u8 *bytes, size_t count);
int rw1063_port_force(struct rw1063_port *port, unsigned int reg, u8 byte, unsigned int wait_us);
int rw1063_port_read(struct rw1063_port *port, u8 *bytes, size_t count);

#endif
