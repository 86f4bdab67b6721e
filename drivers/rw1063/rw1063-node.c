// SPDX-License-Identifier: GPL-2.0-only
/* The charlcd core says neither whether /dev/lcd is taken, nor which device that is */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>

#include "rw1063-node.h"

static const struct file_operations rw1063_no_fops = { .owner = THIS_MODULE };

static struct miscdevice rw1063_holder = {
	.minor = LCD_MINOR,
	.name = "lcd-check",
	.fops = &rw1063_no_fops,
};

static const struct class *rw1063_misc_class;

/* Returns 0, -EBUSY if a driver has /dev/lcd, or another error */
int rw1063_hold_minor(void)
{
	int ret = misc_register(&rw1063_holder);

	if (!ret)
		rw1063_misc_class = rw1063_holder.this_device->class;

	return ret;
}

void rw1063_release_minor(void)
{
	misc_deregister(&rw1063_holder);
}

/* Once the minor has been held. The caller puts the device, unless that is NULL. */
struct device *rw1063_find_node(void)
{
	return class_find_device_by_devt(rw1063_misc_class, MKDEV(MISC_MAJOR, LCD_MINOR));
}
