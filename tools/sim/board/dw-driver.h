/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef LCD_SIM_DW_DRIVER_H
#define LCD_SIM_DW_DRIVER_H

struct device;

int sim_dw_probe(struct device *dev);

#endif
