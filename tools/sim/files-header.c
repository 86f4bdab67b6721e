// SPDX-License-Identifier: GPL-2.0-only
/* The files that show and disturb the header itself. */

#define pr_fmt(fmt) "lcd-sim: " fmt

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "calls.h"
#include "files.h"
#include "header.h"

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

static ssize_t stall_write(struct file *file, const char __user *buffer, size_t size, loff_t *pos)
{
	char *line __free(kfree) = sim_copy_line(buffer, size);
	unsigned int nth, us;
	char extra;

	if (IS_ERR(line))
		return PTR_ERR(line);

	if (sscanf(line, "%u %u %c", &nth, &us, &extra) != 2) {
		pr_err("stall needs N US\n");
		return -EINVAL;
	}

	sim_calls_stall(nth, us);
	return size;
}

static const struct file_operations stall_fops = {
	.owner = THIS_MODULE,
	.write = stall_write,
};

void sim_header_files_create(struct dentry *dir)
{
	debugfs_create_file("pins", 0444, dir, NULL, &pins_fops);
	debugfs_create_file("stall", 0200, dir, NULL, &stall_fops);
}
