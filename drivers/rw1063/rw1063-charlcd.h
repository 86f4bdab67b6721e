/* SPDX-License-Identifier: GPL-2.0-only */
/* The charlcd core's calls, as changes to a screen */

#ifndef RW1063_CHARLCD_H
#define RW1063_CHARLCD_H

#include "rw1063-stage.h"
#include "rw1063-text.h"

/**
 * struct rw1063_charlcd - the core's driver data
 * @core: the core
 * @stage: the screen, whose lock protects the members below
 * @text: what the last calls have left unfinished
 * @conversion: the core's table of bytes
 * @opener: the task that is in the core's open(), if any
 */
struct rw1063_charlcd {
	struct charlcd *core;
	struct rw1063_stage *stage;
	struct rw1063_text text;
	u8 conversion[256];
	struct task_struct *opener;
};

void rw1063_charlcd_configure(struct rw1063_charlcd *lcd, const struct rw1063_geometry *geometry,
			      enum rw1063_charset charset);

int rw1063_check_core(void);

#endif
