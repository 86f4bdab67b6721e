// SPDX-License-Identifier: GPL-2.0-only
/*
 * Puts a node of our own in the place of the charlcd core's /dev/lcd.
 *
 * The core collects an escape sequence with no lock, so writers that share the one
 * open file can run past its buffer. Its reboot notifier still races with one writer,
 * but two cannot get beyond the padding that follows that buffer.
 *
 * And its node is a single static structure: a second driver's attempt to register
 * that while it is listed corrupts the list.
 */

#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/uaccess.h>

#include "../../rw1063/rw1063-charlcd.h"
#include "../../rw1063/rw1063-node.h"
#include "../mends.h"
#include "guards.h"
#include "lcd-check.h"

static DEFINE_MUTEX(plcd_lcd_write_lock);
static const struct file_operations *plcd_core_fops;
static struct rw1063_charlcd *plcd_lcd;

static ssize_t plcd_lcd_write(struct file *file, const char __user *bytes, size_t count,
			      loff_t *position)
{
	ssize_t ret = mutex_lock_killable(&plcd_lcd_write_lock);
	size_t done;
	u8 byte;

	if (ret)
		return ret;

	for (done = 0; done < count; done++) {
		ret = fatal_signal_pending(current) ? -EINTR : get_user(byte, bytes + done);
		if (ret)
			break;

		plcd_mend_lcd_overhear(plcd_lcd, byte, *position);
		ret = plcd_core_fops->write(file, bytes + done, 1, position);
		if (ret < 0)
			break;

		cond_resched();
	}
	mutex_unlock(&plcd_lcd_write_lock);

	return done ?: ret;
}

static int plcd_lcd_open(struct inode *inode, struct file *file)
{
	return plcd_core_fops->open(inode, file);
}

static int plcd_lcd_release(struct inode *inode, struct file *file)
{
	return plcd_core_fops->release(inode, file);
}

static const struct file_operations plcd_lcd_fops = {
	.owner = THIS_MODULE,
	.write = plcd_lcd_write,
	.open = plcd_lcd_open,
	.release = plcd_lcd_release,
};

static struct miscdevice plcd_lcd_node = {
	.minor = LCD_MINOR,
	.name = "lcd",
	.fops = &plcd_lcd_fops,
};

static int plcd_replace_node(void)
{
	struct device *node = rw1063_find_node();
	struct miscdevice *misc;

	if (!node)
		return -ENODEV;

	misc = dev_get_drvdata(node);
	put_device(node);
	plcd_core_fops = misc->fops;
	misc_deregister(misc);

	return misc_register(&plcd_lcd_node);
}

int plcd_guard_charlcd_register(struct charlcd *core)
{
	struct rw1063_charlcd *lcd = core->drvdata;
	int ret = rw1063_hold_minor();

	if (ret)
		return ret;

	ret = plcd_check_charlcd();
	rw1063_release_minor();
	if (ret == -EPROTO) {
		dev_warn(lcd->owner,
			 "this kernel's charlcd core has changed, so there is only the terminal\n");
		return -EALREADY;
	}
	if (ret)
		return ret;

	plcd_mend_lcd_ops(core);
	ret = charlcd_register(core);
	if (ret)
		return ret;

	/* The core cannot be unregistered, so from here on the caller has to keep it */
	plcd_lcd = lcd;
	ret = plcd_replace_node();
	if (ret)
		dev_err(lcd->owner, "cannot put a guard on /dev/lcd (%pe)\n", ERR_PTR(ret));

	return 0;
}
