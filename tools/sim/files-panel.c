// SPDX-License-Identifier: GPL-2.0-only
/* The files in a panel's directory. */

#define pr_fmt(fmt) "lcd-sim: " fmt

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "files.h"
#include "header.h"
#include "panel.h"
#include "view.h"

static const char * const fault_names[] = {
	[SIM_FAULT_NONE] = "none",
	[SIM_FAULT_STUCK_BUSY] = "stuck-busy",
	[SIM_FAULT_ABSENT] = "absent",
};

static int view_show(struct seq_file *file, void *unused)
{
	guard(sim_header)();

	return sim_view_show(file->private, file_dentry(file->file)->d_name.name, file,
			     ktime_get());
}
DEFINE_SHOW_ATTRIBUTE(view);

static int breaches_show(struct seq_file *file, void *unused)
{
	const struct sim_panel *panel = file->private;

	guard(sim_header)();

	for (unsigned int i = 0; i < sim_breaches_kept(&panel->breaches); i++)
		seq_printf(file, "%s\n", panel->breaches.lines[i]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(breaches);

static ssize_t fault_write(struct file *file, const char __user *buffer, size_t size, loff_t *pos)
{
	char *name __free(kfree) = sim_copy_line(buffer, size);
	struct sim_panel *panel = file->private_data;
	int fault;

	if (IS_ERR(name))
		return PTR_ERR(name);

	fault = sysfs_match_string(fault_names, name);
	if (fault < 0) {
		pr_err("%s: fault needs none, stuck-busy or absent\n", panel->config.name);
		return fault;
	}

	guard(sim_header)();

	sim_panel_set_fault(panel, fault);
	return size;
}

static const struct file_operations fault_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = fault_write,
};

void sim_panel_files_create(struct sim_panel *panel, struct dentry *dir)
{
	const struct sim_view *view;

	for (unsigned int i = 0; (view = sim_view_at(panel, i)); i++)
		debugfs_create_file(view->name, 0444, dir, panel, &view_fops);

	debugfs_create_file("breaches", 0444, dir, panel, &breaches_fops);
	debugfs_create_file("fault", 0200, dir, panel, &fault_fops);
}
