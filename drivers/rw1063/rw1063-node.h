/* SPDX-License-Identifier: GPL-2.0-only */
/* The minor number of /dev/lcd, and whoever has it. Callers serialise these. */

#ifndef RW1063_NODE_H
#define RW1063_NODE_H

struct device;

int rw1063_hold_minor(void);
void rw1063_release_minor(void);
struct device *rw1063_find_node(void);

#endif
