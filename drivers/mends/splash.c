// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the boot splash, which is made for a monitor, off these displays.
 *
 * plymouth 24 draws on every card, whatever udev says of it. It does pass over a
 * non-desktop connector, but then takes that card's fb device instead. The only
 * device that it leaves alone is one that it cannot open.
 */

#include <linux/module.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "mends.h"

static bool plcd_splash;
module_param_named(splash, plcd_splash, bool, 0644);
MODULE_PARM_DESC(splash, "Let plymouth draw on the displays (default: false)");

/* Called for each open of the card, and of the fb device with no @file */
int plcd_refuse_splash(struct drm_device *drm, struct drm_file *file)
{
	return !READ_ONCE(plcd_splash) && !strcmp(current->comm, "plymouthd") ? -EBUSY : 0;
}
EXPORT_SYMBOL_GPL(plcd_refuse_splash);
