// SPDX-License-Identifier: GPL-2.0-only
/* Attaches panels through /sys/kernel/debug/lcd-sim, and logs their breaches. */

#define pr_fmt(fmt) "lcd-sim: " fmt

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/syscore_ops.h>
#include <linux/workqueue.h>

#include "../board/board.h"
#include "../panel/panel.h"
#include "assembly.h"
#include "control.h"
#include "files.h"
#include "parse.h"
#include "replay.h"

struct attachment {
	struct list_head node;
	struct sim_panel *panel;
	struct work_struct announce;
};

static struct dentry *root;
/* Grows under the header's lock */
static LIST_HEAD(attachments);

static bool next_to_announce(struct sim_breaches *log, char *line)
{
	guard(sim_header)();

	if (log->announced == sim_breaches_kept(log))
		return false;

	strscpy(line, log->lines[log->announced++], SIM_BREACH_LENGTH);
	return true;
}

static void announce_breaches(struct work_struct *work)
{
	struct sim_panel *panel = container_of(work, struct attachment, announce)->panel;
	char line[SIM_BREACH_LENGTH];

	while (next_to_announce(&panel->breaches, line))
		pr_warn("%s: breach: %s\n", panel->config.name, line);
}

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

	sim_panel_files_create(panel, dir);
	return 0;
}

static ssize_t attach_write(struct file *file, const char __user *buffer, size_t size, loff_t *pos)
{
	char *words __free(kfree) = sim_copy_line(buffer, size);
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
static void report_at_shutdown(void)
{
	struct attachment *attachment;

	sim_header_settle();

	list_for_each_entry(attachment, &attachments, node) {
		const struct sim_panel *panel = attachment->panel;

		announce_breaches(&attachment->announce);
		pr_warn("%s: at shutdown: on %u backlight %d breaches %u\n", panel->config.name,
			panel->ops->units_on(panel), panel->backlight, panel->breaches.count);
		if (panel->ops->log_glass)
			panel->ops->log_glass(panel);
	}
}

#ifdef SIM_HAS_SYSCORE_DATA
static void shut_down(void *unused)
{
	report_at_shutdown();
}

static const struct syscore_ops sim_syscore_ops = {
	.shutdown = shut_down,
};

static struct syscore sim_syscore = {
	.ops = &sim_syscore_ops,
};
#else
static struct syscore_ops sim_syscore = {
	.shutdown = report_at_shutdown,
};

#define register_syscore	register_syscore_ops
#define unregister_syscore	unregister_syscore_ops
#endif

void sim_control_init(void)
{
	root = debugfs_create_dir("lcd-sim", NULL);
	sim_header_files_create(root);
	sim_replay_file_create(root);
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
