/* SPDX-License-Identifier: GPL-2.0-only */
/* fsync() on the fb device */

#ifndef PLCD_FSYNC_H
#define PLCD_FSYNC_H

#include <linux/fb.h>

/**
 * struct plcd_fsync_funcs - what the fb device provides
 * @is_ours: tells our fb devices from those of other drivers
 * @sync: waits for the glass
 */
struct plcd_fsync_funcs {
	bool (*is_ours)(const struct fb_info *info);
	int (*sync)(struct fb_info *info);
};

int plcd_fsync_install(const struct plcd_fsync_funcs *funcs);

#endif
