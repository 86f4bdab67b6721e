/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_LCD_CHECK_H
#define PLCD_LCD_CHECK_H

int plcd_check_charlcd(void);

#endif
