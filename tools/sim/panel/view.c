// SPDX-License-Identifier: GPL-2.0-only
/* What can be seen of a panel: the views that all have, and then its model's own. */

#include <linux/export.h>
#include <linux/string.h>

#include "panel.h"
#include "view.h"

static void show_ram(const struct sim_panel *panel, struct seq_file *file, s64 now)
{
	size_t size = panel->config.model->ram_size;
	u8 *ram = sim_view_reserve(file, panel->config.units * size);

	for (unsigned int unit = 0; size && ram && unit < panel->config.units; unit++)
		panel->ops->dump(panel, unit, ram + unit * size);
}

static void show_state(const struct sim_panel *panel, struct seq_file *file, s64 now)
{
	const struct sim_counts *counts = &panel->counts;

	seq_printf(file, "on %u\n", panel->ops->units_on(panel));
	seq_printf(file, "powered %d\n", panel->powered);
	seq_printf(file, "feeding %u\n", sim_panel_feeding(panel));
	seq_printf(file, "fed_ns %lld\n", sim_panel_fed_ns(panel, now));
	seq_printf(file, "in_reset %d\n", panel->in_reset);
	seq_printf(file, "resets %llu\n", counts->resets);
	seq_printf(file, "backlight %d\n", panel->backlight);
	seq_printf(file, "backlight_edges %llu\n", counts->backlight_edges);
	seq_printf(file, "backlight_high_ns %lld\n", sim_panel_backlight_high_ns(panel, now));
	seq_printf(file, "commands %llu\n", counts->commands);
	seq_printf(file, "data_writes %llu\n", counts->data_writes);
	seq_printf(file, "status_reads %llu\n", counts->status_reads);
	seq_printf(file, "data_reads %llu\n", counts->data_reads);
	seq_printf(file, "wire_bytes %llu\n", counts->wire_bytes);
	seq_printf(file, "breaches %u\n", panel->breaches.count);
	seq_printf(file, "now_ns %lld\n", now);

	if (panel->ops->report)
		panel->ops->report(panel, file);
}

static const struct sim_view common_views[] = {
	{ "ram", show_ram },
	{ "state", show_state },
};

/* Returns NULL beyond the last one. */
const struct sim_view *sim_view_at(const struct sim_panel *panel, unsigned int index)
{
	const struct sim_model *model = panel->config.model;

	if (index < ARRAY_SIZE(common_views))
		return &common_views[index];

	index -= ARRAY_SIZE(common_views);
	if (index < ARRAY_SIZE(model->views) && model->views[index].name)
		return &model->views[index];

	return NULL;
}

int sim_view_show(const struct sim_panel *panel, const char *name, struct seq_file *file, s64 now)
{
	const struct sim_view *view;

	for (unsigned int i = 0; (view = sim_view_at(panel, i)); i++) {
		if (!strcmp(view->name, name)) {
			view->show(panel, file, now);
			return 0;
		}
	}

	return -ENOENT;
}
EXPORT_SYMBOL_GPL(sim_view_show);
