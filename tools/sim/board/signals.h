/* SPDX-License-Identifier: GPL-2.0-only */
/* Carries the host's edges to the panels, and the panels' answers back. */

#ifndef LCD_SIM_SIGNALS_H
#define LCD_SIM_SIGNALS_H

#include "../panel/wires.h"

void sim_wires_init(struct sim_wires *wires);
void sim_wires_drive(struct sim_wires *wires, unsigned int pin, enum sim_level level, s64 now);
bool sim_wires_burst(struct sim_wires *wires, const struct sim_burst *burst);
bool sim_wires_sample(struct sim_wires *wires, unsigned int pin, s64 now);
u32 sim_wires_observe(const struct sim_wires *wires, s64 now);

#endif
