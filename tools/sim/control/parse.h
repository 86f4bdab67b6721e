/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns key=value words into a checked struct sim_config. */

#ifndef LCD_SIM_PARSE_H
#define LCD_SIM_PARSE_H

#include "../panel/config.h"

struct sim_error {
	char text[96];
};

int sim_config_parse(struct sim_config *config, char *words, struct sim_error *error);

#endif
