/* SPDX-License-Identifier: GPL-2.0-only */
/* The contents of the debugfs directories. */

#ifndef LCD_SIM_FILES_H
#define LCD_SIM_FILES_H

#include <linux/types.h>

struct dentry;
struct sim_panel;

void sim_header_files_create(struct dentry *dir);
void sim_panel_files_create(struct sim_panel *panel, struct dentry *dir);

/* Returns what a user wrote as a string to kfree(), or an error pointer. */
char *sim_copy_line(const char __user *buffer, size_t size);

#endif
