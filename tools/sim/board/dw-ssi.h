/* SPDX-License-Identifier: GPL-2.0-only */
/* The hardware of a Pi 5's SPI controller. */

#ifndef LCD_SIM_DW_SSI_H
#define LCD_SIM_DW_SSI_H

#include <linux/types.h>

struct device;

#define SIM_DW_CLOCK_HZ	200000000

/* Returns the base of the registers. Below, @address is that base plus an offset. */
void __iomem *sim_dw_ssi_create(struct device *dev, int *irq);
u32 sim_dw_ssi_read(const void __iomem *address);
void sim_dw_ssi_write(u32 value, void __iomem *address);
void sim_dw_ssi_listen(void __iomem *registers, bool listen);

#endif
