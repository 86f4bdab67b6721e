/* SPDX-License-Identifier: GPL-2.0-only */
/* Puts a panel together from a model and a pin decoder. */

#ifndef LCD_SIM_ASSEMBLY_H
#define LCD_SIM_ASSEMBLY_H

#include "../panel/panel.h"

struct sim_panel *sim_panel_create(const struct sim_config *config);
void sim_panel_destroy(struct sim_panel *panel);

#endif
