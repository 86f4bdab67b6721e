# SPDX-License-Identifier: GPL-2.0-only
# Runs the feature probes that compat.h lists. Every Kbuild file that uses it includes this.

ccflags-y += -I$(plcd_compat) $(shell sed -n 's/^ \* probe //p' $(plcd_compat)/compat.h | \
	while read -r macro header text; do \
		grep -qsF "$$text" $(srctree)/include/$$header && echo -D$$macro; done)
