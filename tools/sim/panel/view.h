/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's read-only files. */

#ifndef LCD_SIM_VIEW_H
#define LCD_SIM_VIEW_H

#include <linux/seq_file.h>

#include "model.h"

/* Returns room for @size bytes of output, or NULL to be called again with a larger buffer. */
static inline u8 *sim_view_reserve(struct seq_file *file, size_t size)
{
	char *room;
	bool fits = seq_get_buf(file, &room) > size;

	seq_commit(file, fits ? size : -1);
	return fits ? room : NULL;
}

const struct sim_view *sim_view_at(const struct sim_panel *panel, unsigned int index);
int sim_view_show(const struct sim_panel *panel, const char *name, struct seq_file *file, s64 now);

#endif
