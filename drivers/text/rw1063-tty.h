/* SPDX-License-Identifier: GPL-2.0-only */
/* /dev/ttyLCD0 and so on, one for each display */

#ifndef RW1063_TTY_H
#define RW1063_TTY_H

struct device;
struct rw1063_stage;

int devm_rw1063_tty_register(struct device *dev, struct rw1063_stage *stage);

#endif
