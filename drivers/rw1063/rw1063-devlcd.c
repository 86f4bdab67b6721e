// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd, which is the charlcd core behind a device node of our own.
 *
 * The core tells a driver only of what it takes to be a change. It says nothing of
 * a write that should end the screen saver, or of switching off a backlight that
 * it believes to be off. So each write passes through here on its way to the core.
 *
 * The core's own node stays unregistered. It is a single static structure, and a
 * second driver's attempt to register it while it is listed corrupts that list.
 *
 * The core follows a NULL pointer if it is written to after unregistration, so
 * it is never unregistered, and this module is pinned.
 */

#include <linux/fs.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/uaccess.h>

#include "rw1063-charlcd.h"
#include "rw1063-decoder.h"
#include "rw1063-devlcd.h"

/* ESC [ L, as the last three bytes of &rw1063_recent */
#define RW1063_COMMAND_START	0x1b5b4c
#define RW1063_THREE_BYTES	GENMASK(23, 0)

/* Protects the setting up of all these, and the owner. It is taken before a stage's lock. */
static DEFINE_MUTEX(rw1063_claim_lock);
static struct rw1063_charlcd rw1063_lcd;
static const struct file_operations *rw1063_core_fops;
static struct device *rw1063_owner;

/* The last bytes that were written, under the stage's lock */
static u32 rw1063_recent;

static void rw1063_overhear(struct rw1063_stage *stage, u8 byte, loff_t position)
{
	const u8 start[] = { rw1063_recent, byte };

	stage->events |= RW1063_WRITTEN;
	stage->screen.terminal_cursor = RW1063_NOWHERE;

	if ((rw1063_recent & RW1063_THREE_BYTES) == RW1063_COMMAND_START)
		rw1063_screen_switch(&stage->screen, byte);
	rw1063_recent = rw1063_recent << BITS_PER_BYTE | byte;

	if (position == 1 && stage->screen.charset != RW1063_CHARSET_RAW &&
	    rw1063_marked_encoding(start, sizeof(start)) != RW1063_UTF8)
		pr_warn_once("passive-lcd: text for /dev/lcd starts like UTF-16: convert it to UTF-8, or write it to /dev/ttyLCD*\n");
}

static ssize_t rw1063_devlcd_write(struct file *file, const char __user *bytes, size_t count,
				   loff_t *position)
{
	ssize_t ret = 0;
	size_t done;
	u8 byte;

	for (done = 0; done < count; done++) {
		ret = get_user(byte, bytes + done);
		if (ret)
			break;

		scoped_guard(rw1063_change, rw1063_lcd.stage)
			rw1063_overhear(rw1063_lcd.stage, byte, *position);

		ret = rw1063_core_fops->write(file, bytes + done, 1, position);
		if (ret < 0)
			break;

		cond_resched();
	}

	return done ?: ret;
}

static int rw1063_devlcd_open(struct inode *inode, struct file *file)
{
	int ret;

	/* The misc core serialises opens */
	WRITE_ONCE(rw1063_lcd.opener, current);
	ret = rw1063_core_fops->open(inode, file);
	WRITE_ONCE(rw1063_lcd.opener, NULL);

	return ret;
}

static int rw1063_devlcd_release(struct inode *inode, struct file *file)
{
	return rw1063_core_fops->release(inode, file);
}

static const struct file_operations rw1063_devlcd_fops = {
	.owner = THIS_MODULE,
	.write = rw1063_devlcd_write,
	.open = rw1063_devlcd_open,
	.release = rw1063_devlcd_release,
};

static struct miscdevice rw1063_devlcd = {
	.minor = LCD_MINOR,
	.name = "lcd",
	.fops = &rw1063_devlcd_fops,
};

/* Returns the class of misc devices, -EBUSY if a driver has /dev/lcd, or another error */
static const struct class *rw1063_try_minor(void)
{
	static const struct file_operations no_fops = { .owner = THIS_MODULE };
	struct miscdevice holder = { .minor = LCD_MINOR, .name = "lcd-check", .fops = &no_fops };
	const struct class *class;
	int ret;

	ret = misc_register(&holder);
	if (ret)
		return ERR_PTR(ret);

	class = holder.this_device->class;
	ret = rw1063_check_core();
	misc_deregister(&holder);

	return ret ? ERR_PTR(ret) : class;
}

static int rw1063_remove_cores_node(const struct class *class)
{
	struct device *node = class_find_device_by_devt(class, MKDEV(MISC_MAJOR, LCD_MINOR));
	struct miscdevice *misc;

	if (!node)
		return -ENODEV;

	misc = dev_get_drvdata(node);
	put_device(node);
	rw1063_core_fops = misc->fops;
	misc_deregister(misc);

	return 0;
}

static int rw1063_start_core(const struct rw1063_config *config)
{
	const struct class *class = rw1063_try_minor();
	struct rw1063_charlcd *lcd = &rw1063_lcd;
	int ret = -ENOMEM;

	if (IS_ERR(class))
		return PTR_ERR(class);

	lcd->stage = rw1063_stage_create(&config->geometry, config->charset);
	if (!lcd->stage)
		return -ENOMEM;
	lcd->stage->greeting = true;

	lcd->core = charlcd_alloc(0);
	if (!lcd->core)
		goto put_stage;

	rw1063_charlcd_configure(lcd, &config->geometry, config->charset);
	ret = charlcd_register(lcd->core);
	if (ret)
		goto free_core;

	__module_get(THIS_MODULE);

	return rw1063_remove_cores_node(class);

free_core:
	charlcd_free(lcd->core);
	lcd->core = NULL;
put_stage:
	rw1063_stage_put(lcd->stage);

	return ret;
}

static int rw1063_publish_node(const struct rw1063_config *config)
{
	static bool published;
	int ret;

	if (!rw1063_lcd.core) {
		ret = rw1063_start_core(config);
		if (ret)
			return ret;
	}

	if (!published) {
		ret = rw1063_core_fops ? misc_register(&rw1063_devlcd) : -ENODEV;
		if (ret)
			return ret;
		published = true;
	}

	rw1063_charlcd_configure(&rw1063_lcd, &config->geometry, config->charset);

	return 0;
}

static int rw1063_claim(struct device *dev, const struct rw1063_config *config)
{
	int ret;

	guard(mutex)(&rw1063_claim_lock);

	if (rw1063_owner)
		return -EALREADY;

	ret = rw1063_publish_node(config);
	if (ret)
		return ret;

	ret = sysfs_create_link(&dev->kobj, &rw1063_devlcd.this_device->kobj, "charlcd");
	if (!ret)
		rw1063_owner = dev;

	return ret;
}

static void rw1063_release(void *unused)
{
	guard(mutex)(&rw1063_claim_lock);

	sysfs_remove_link(&rw1063_owner->kobj, "charlcd");
	rw1063_owner = NULL;
}

/**
 * devm_rw1063_devlcd_claim() - make /dev/lcd a display's until it is unbound
 * @dev: the display
 * @config: its properties
 *
 * Return: the screen of /dev/lcd, NULL if that is not to be had, or an error pointer.
 */
struct rw1063_stage *devm_rw1063_devlcd_claim(struct device *dev,
					      const struct rw1063_config *config)
{
	int ret = rw1063_claim(dev, config);

	switch (ret) {
	case 0:
		ret = devm_add_action_or_reset(dev, rw1063_release, NULL);
		return ret ? ERR_PTR(ret) : rw1063_lcd.stage;
	case -EALREADY:
		return NULL;
	case -EBUSY:
		dev_warn(dev, "another driver has /dev/lcd, so there is only the terminal\n");
		return NULL;
	case -EPROTO:
		dev_warn(dev, "this kernel's charlcd core has changed, so there is only the terminal\n");
		return NULL;
	default:
		return dev_err_ptr_probe(dev, ret, "cannot register /dev/lcd\n");
	}
}
