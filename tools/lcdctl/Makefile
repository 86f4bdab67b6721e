# SPDX-License-Identifier: GPL-2.0-only

CFLAGS ?= -O2

lcdctl: $(wildcard *.c *.h)
	$(CROSS_COMPILE)gcc -Wall -Wextra -D_GNU_SOURCE $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) \
		-o $@ $(filter %.c,$^)
