/* SPDX-License-Identifier: GPL-2.0-only */
/* The file that takes another machine's edges. */

#ifndef LCD_SIM_REPLAY_H
#define LCD_SIM_REPLAY_H

struct dentry;

void sim_replay_file_create(struct dentry *dir);

#endif
