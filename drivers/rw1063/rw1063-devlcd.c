// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd, which the charlcd core has for one display at a time.
 *
 * An open file can outlive the display. So the core is never unregistered, and this
 * module is pinned. The screen, with all that is written meanwhile, passes to the
 * next display that probes.
 */

#include <linux/cleanup.h>
#include <linux/module.h>

#include "rw1063-charlcd.h"
#include "rw1063-devlcd.h"
#include "rw1063-node.h"

/* Protects the setting up of this, and its owner. It is taken before a stage's lock. */
static DEFINE_MUTEX(rw1063_claim_lock);
static struct rw1063_charlcd rw1063_lcd;

static int rw1063_start_core(struct rw1063_charlcd *lcd, const struct rw1063_config *config)
{
	int ret = rw1063_hold_minor();

	if (ret)
		return ret;
	rw1063_release_minor();

	lcd->stage = rw1063_stage_create(&config->geometry, config->charset);
	if (!lcd->stage)
		return -ENOMEM;

	ret = rw1063_charlcd_register(lcd, &config->geometry, config->charset);
	if (ret)
		rw1063_stage_put(lcd->stage);
	else
		__module_get(THIS_MODULE);

	return ret;
}

static int rw1063_link_node(struct device *dev)
{
	struct device *node __free(put_device) = rw1063_find_node();

	return node ? sysfs_create_link(&dev->kobj, &node->kobj, "charlcd") : -EALREADY;
}

static int rw1063_claim(struct device *dev, const struct rw1063_config *config)
{
	struct rw1063_charlcd *lcd = &rw1063_lcd;
	int ret = 0;

	guard(mutex)(&rw1063_claim_lock);

	if (lcd->owner)
		return -EALREADY;

	lcd->owner = dev;
	if (lcd->core)
		rw1063_charlcd_configure(lcd, &config->geometry, config->charset);
	else
		ret = rw1063_start_core(lcd, config);

	ret = ret ?: rw1063_link_node(dev);
	if (ret)
		lcd->owner = NULL;

	return ret;
}

static void rw1063_release(void *unused)
{
	guard(mutex)(&rw1063_claim_lock);

	sysfs_remove_link(&rw1063_lcd.owner->kobj, "charlcd");
	rw1063_lcd.owner = NULL;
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
	default:
		return dev_err_ptr_probe(dev, ret, "cannot register /dev/lcd\n");
	}
}
