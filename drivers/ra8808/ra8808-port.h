/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes to and from a half, at the pace that it takes them */

#ifndef RA8808_PORT_H
#define RA8808_PORT_H

#include <linux/ktime.h>

#include "ra8808.h"

/**
 * struct ra8808_port - a bus and its timing; callers serialise access
 * @bus: the way to the halves
 * @poll: ask a half whether it is busy
 * @busy_ns: otherwise, how long to assume that it is
 * @ready_at: when each half is sure to take another byte
 * @counters: where the bytes are counted
 */
struct ra8808_port {
	const struct ra8808_bus *bus;
	bool poll;
	u32 busy_ns;
	ktime_t ready_at[RA8808_MAX_HALVES];
	struct plcd_counters *counters;
};

size_t ra8808_port_burst(const struct ra8808_port *port);
int ra8808_port_write(struct ra8808_port *port, unsigned int reg, const u8 *bytes, size_t count);
int ra8808_port_read(struct ra8808_port *port, unsigned int half, u8 *bytes, size_t count);

#endif
