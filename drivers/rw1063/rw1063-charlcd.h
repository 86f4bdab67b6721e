/* SPDX-License-Identifier: GPL-2.0-only */
/* The charlcd core's calls, as changes to a screen */

#ifndef RW1063_CHARLCD_H
#define RW1063_CHARLCD_H

#include <linux/notifier.h>

#include "../text/rw1063-stage.h"
#include "rw1063-text.h"

/**
 * struct rw1063_charlcd - the core's driver data
 * @core: the core
 * @owner: the display that has /dev/lcd, if any
 * @speaker: the task in which the core prints its greeting or its last words, if any
 * @reboot: hears that the last words are coming
 * @stage: the screen, whose lock protects the members below
 * @text: what the last calls have left unfinished
 * @conversion: the core's table of bytes
 * @opened: /dev/lcd has been opened
 * @lit: the core has switched the backlight on since its greeting
 */
struct rw1063_charlcd {
	struct charlcd *core;
	struct device *owner;
	struct task_struct *speaker;
	struct notifier_block reboot;
	struct rw1063_stage *stage;
	struct rw1063_text text;
	u8 conversion[256];
	bool opened;
	bool lit;
};

int rw1063_charlcd_register(struct rw1063_charlcd *lcd, const struct rw1063_geometry *geometry,
			    enum rw1063_charset charset);
void rw1063_charlcd_configure(struct rw1063_charlcd *lcd, const struct rw1063_geometry *geometry,
			      enum rw1063_charset charset);

#endif
