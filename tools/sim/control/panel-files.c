// SPDX-License-Identifier: GPL-2.0-only
/* The files in a panel's directory. */

#define pr_fmt(fmt) "lcd-sim: " fmt

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "../board/board.h"
#include "../panel/panel.h"
#include "../panel/view.h"
#include "files.h"

static const char * const fault_names[] = {
	[SIM_FAULT_NONE] = "none",
	[SIM_FAULT_STUCK_BUSY] = "stuck-busy",
	[SIM_FAULT_ABSENT] = "absent",
	[SIM_FAULT_BROWN_OUT] = "brown-out",
	[SIM_FAULT_SCRAMBLE] = "scramble",
	[SIM_FAULT_SLIP] = "slip",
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

static ssize_t breaches_write(struct file *file, const char __user *buffer, size_t size,
			      loff_t *pos)
{
	struct sim_panel *panel = file_inode(file)->i_private;

	guard(sim_header)();

	panel->breaches.count = 0;
	panel->breaches.announced = 0;
	return size;
}
DEFINE_SHOW_STORE_ATTRIBUTE(breaches);

static ssize_t fault_write(struct file *file, const char __user *buffer, size_t size, loff_t *pos)
{
	char *name __free(kfree) = sim_copy_line(buffer, size);
	struct sim_panel *panel = file->private_data;
	int fault, ret;

	if (IS_ERR(name))
		return PTR_ERR(name);

	fault = sysfs_match_string(fault_names, name);
	if (fault < 0) {
		pr_err("%s: fault needs none, stuck-busy, absent, brown-out, scramble or slip\n",
		       panel->config.name);
		return fault;
	}

	scoped_guard(sim_header)
		ret = sim_panel_set_fault(panel, fault, ktime_get());
	if (ret)
		pr_err("%s: only a chip in 4-bit mode can slip\n", panel->config.name);

	return ret ?: size;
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

	debugfs_create_file("breaches", 0644, dir, panel, &breaches_fops);
	debugfs_create_file("fault", 0200, dir, panel, &fault_fops);
}
