// SPDX-License-Identifier: GPL-2.0-only
/* What the debugfs files share. */

#define pr_fmt(fmt) "lcd-sim: " fmt

#include <linux/err.h>
#include <linux/mm.h>
#include <linux/printk.h>
#include <linux/string.h>

#include "files.h"

char *sim_copy_line(const char __user *buffer, size_t size)
{
	if (size < PAGE_SIZE)
		return memdup_user_nul(buffer, size);

	pr_err("a write of %zu bytes is too long\n", size);
	return ERR_PTR(-EINVAL);
}
