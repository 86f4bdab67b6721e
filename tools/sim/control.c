// SPDX-License-Identifier: GPL-2.0-only
/* The files under /sys/kernel/debug/lcd-sim, and what attached panels write to the log. */

#define pr_fmt(fmt) "lcd-sim: " fmt

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/syscore_ops.h>
#include <linux/workqueue.h>

#include "control.h"
#include "header.h"
#include "panel.h"

struct attachment {
	struct list_head node;
	struct sim_panel *panel;
	struct work_struct announce;
	unsigned int announced;
};

static const char * const fault_names[] = {
	[SIM_FAULT_NONE] = "none",
	[SIM_FAULT_STUCK_BUSY] = "stuck-busy",
	[SIM_FAULT_ABSENT] = "absent",
};

static struct dentry *root;
/* Grows under the header's lock */
static LIST_HEAD(attachments);

static unsigned int breaches_kept(const struct sim_panel *panel)
{
	guard(sim_header)();

	return min(panel->breaches.count, SIM_BREACHES_KEPT);
}

static void announce_breaches(struct work_struct *work)
{
	struct attachment *attachment = container_of(work, struct attachment, announce);
	const struct sim_panel *panel = attachment->panel;

	while (attachment->announced < breaches_kept(panel))
		pr_warn("%s: breach: %s\n", panel->config.name,
			panel->breaches.lines[attachment->announced++]);
}

/* Returns room for @size bytes of output, or NULL to be called again with a larger buffer. */
static u8 *reserve(struct seq_file *file, size_t size)
{
	char *room;
	bool fits = seq_get_buf(file, &room) > size;

	seq_commit(file, fits ? size : -1);
	return fits ? room : NULL;
}

static int glass_show(struct seq_file *file, void *unused)
{
	const struct sim_panel *panel = file->private;
	u8 *dots;

	seq_printf(file, "P5\n%u %u\n1\n", panel->config.width, panel->config.height);
	dots = reserve(file, panel->config.width * panel->config.height);

	guard(sim_header)();

	if (dots)
		panel->ops->draw(panel, dots);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glass);

static int ram_show(struct seq_file *file, void *unused)
{
	const struct sim_panel *panel = file->private;
	size_t size = panel->config.model->ram_size;
	u8 *ram = reserve(file, panel->config.units * size);

	guard(sim_header)();

	for (unsigned int unit = 0; ram && unit < panel->config.units; unit++)
		panel->ops->dump(panel, unit, ram + unit * size);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ram);

static int breaches_show(struct seq_file *file, void *unused)
{
	const struct sim_panel *panel = file->private;

	for (unsigned int i = 0; i < breaches_kept(panel); i++)
		seq_printf(file, "%s\n", panel->breaches.lines[i]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(breaches);

static int state_show(struct seq_file *file, void *unused)
{
	const struct sim_panel *panel = file->private;
	const struct sim_counts *counts = &panel->counts;
	s64 now;

	guard(sim_header)();

	now = ktime_get();
	seq_printf(file, "on %u\n", panel->ops->units_on(panel));
	seq_printf(file, "powered %d\n", panel->powered);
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

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int pins_show(struct seq_file *file, void *unused)
{
	u32 driven, high;

	scoped_guard(sim_header) {
		driven = sim_header.wires.driven;
		high = sim_wires_observe(&sim_header.wires, ktime_get());
	}

	for (unsigned int pin = 0; pin < SIM_GPIOS; pin++)
		seq_printf(file, "%u %s %u\n", pin, driven & BIT(pin) ? "out" : "in",
			   high >> pin & 1);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(pins);

static char *copy_line(const char __user *buffer, size_t size)
{
	if (size < PAGE_SIZE)
		return memdup_user_nul(buffer, size);

	pr_err("a write of %zu bytes is too long\n", size);
	return ERR_PTR(-EINVAL);
}

static ssize_t fault_write(struct file *file, const char __user *buffer, size_t size, loff_t *pos)
{
	char *name __free(kfree) = copy_line(buffer, size);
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

static int attach(const struct sim_config *config, struct dentry *dir)
{
	struct attachment *attachment = kzalloc(sizeof(*attachment), GFP_KERNEL);
	struct sim_panel *panel = attachment ? sim_panel_create(config) : NULL;

	if (!panel) {
		kfree(attachment);
		return -ENOMEM;
	}

	attachment->panel = panel;
	INIT_WORK(&attachment->announce, announce_breaches);
	panel->breaches.announce = &attachment->announce;

	scoped_guard(sim_header) {
		sim_panel_connect(panel, &sim_header.wires, ktime_get());
		list_add_tail(&attachment->node, &attachments);
	}

	debugfs_create_file("glass", 0444, dir, panel, &glass_fops);
	debugfs_create_file("ram", 0444, dir, panel, &ram_fops);
	debugfs_create_file("breaches", 0444, dir, panel, &breaches_fops);
	debugfs_create_file("state", 0444, dir, panel, &state_fops);
	debugfs_create_file("fault", 0200, dir, panel, &fault_fops);

	return 0;
}

static ssize_t attach_write(struct file *file, const char __user *buffer, size_t size, loff_t *pos)
{
	char *words __free(kfree) = copy_line(buffer, size);
	struct sim_config config;
	struct sim_error error;
	struct dentry *dir;
	int ret;

	if (IS_ERR(words))
		return PTR_ERR(words);

	ret = sim_config_parse(&config, words, &error);
	if (ret) {
		pr_err("attach: %s\n", error.text);
		return ret;
	}

	dir = debugfs_create_dir(config.name, root);
	if (dir == ERR_PTR(-EEXIST)) {
		pr_err("attach: name=%s is taken\n", config.name);
		return -EINVAL;
	}

	ret = PTR_ERR_OR_ZERO(dir) ?: attach(&config, dir);
	if (ret) {
		debugfs_remove(dir);
		return ret;
	}

	return size;
}

static const struct file_operations attach_fops = {
	.owner = THIS_MODULE,
	.write = attach_write,
};

/* This runs after every device's shutdown callback, when no work item will run again. */
static void report_at_shutdown(void *unused)
{
	struct attachment *attachment;

	sim_header_settle();

	list_for_each_entry(attachment, &attachments, node) {
		const struct sim_panel *panel = attachment->panel;

		announce_breaches(&attachment->announce);
		pr_warn("%s: at shutdown: on %u backlight %d breaches %u\n", panel->config.name,
			panel->ops->units_on(panel), panel->backlight, panel->breaches.count);
	}
}

static const struct syscore_ops sim_syscore_ops = {
	.shutdown = report_at_shutdown,
};

static struct syscore sim_syscore = {
	.ops = &sim_syscore_ops,
};

void sim_control_init(void)
{
	root = debugfs_create_dir("lcd-sim", NULL);
	debugfs_create_file("pins", 0444, root, NULL, &pins_fops);
	debugfs_create_file("attach", 0200, root, NULL, &attach_fops);
	register_syscore(&sim_syscore);
}

/* The controllers must be gone, so that no wire moves any more. */
void sim_control_exit(void)
{
	struct attachment *attachment, *next;

	unregister_syscore(&sim_syscore);
	debugfs_remove(root);

	list_for_each_entry_safe(attachment, next, &attachments, node) {
		flush_work(&attachment->announce);
		sim_panel_destroy(attachment->panel);
		kfree(attachment);
	}
}
