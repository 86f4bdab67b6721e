/* SPDX-License-Identifier: GPL-2.0-only */
/* /dev/lcd, which lasts from the first display's probe until the machine stops */

#ifndef RW1063_CHARLCD_H
#define RW1063_CHARLCD_H

#include "rw1063.h"

/* Hears of each new view; @reinitialise says that the program asked for that */
typedef void rw1063_listener_t(struct device *dev, bool reinitialise);

int devm_rw1063_charlcd_claim(struct device *dev, const struct rw1063_config *config);
void rw1063_charlcd_listen(rw1063_listener_t *listener);
void rw1063_charlcd_repeat(void);
void rw1063_charlcd_get_view(struct rw1063_view *view);

#endif
