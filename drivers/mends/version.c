// SPDX-License-Identifier: GPL-2.0-only
/* Tells lcdctl, through /sys/module/plcd_core/version, how the modules were built */

#include <linux/module.h>

#ifdef PLCD_MENDS
MODULE_VERSION("with-mends");
#else
MODULE_VERSION("without-mends");
#endif
