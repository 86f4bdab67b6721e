/* SPDX-License-Identifier: GPL-2.0-only */
/* The debugfs files through which a test attaches panels and looks at them. */

#ifndef LCD_SIM_CONTROL_H
#define LCD_SIM_CONTROL_H

void sim_control_init(void);
void sim_control_exit(void);

#endif
