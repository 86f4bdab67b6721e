/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel's power: the sequences of the datasheet's chapter 9 */

#ifndef RA8860_PANEL_H
#define RA8860_PANEL_H

#include "ra8860-chip.h"

struct ra8860_panel;

struct ra8860_panel *devm_ra8860_panel_probe(struct plcd_worker *worker,
					     const struct ra8860_config *config,
					     const struct ra8860_bus *bus,
					     const struct ra8860_contents *wanted);
int ra8860_panel_show(struct ra8860_panel *panel, enum plcd_refresh refresh);
int ra8860_panel_power_off(struct ra8860_panel *panel);

#endif
