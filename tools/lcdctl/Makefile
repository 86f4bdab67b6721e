# SPDX-License-Identifier: GPL-2.0-only

CFLAGS ?= -O2

COMPILE = $(CROSS_COMPILE)gcc -Wall -Wextra -D_GNU_SOURCE $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
SOURCES := $(filter-out formats/% missing/%,$(wildcard *.c */*.c))
LIBRARIES := -lpng -ljpeg -lz -lm

# Without the libraries, the result is dated 1970, so that the next make looks for them again
lcdctl: $(wildcard *.[ch] */*.[ch])
	if echo 'int main(void) { }' | $(COMPILE) -o $@.tmp -xc - $(LIBRARIES) 2>/dev/null; then \
		$(RM) $@.tmp && $(COMPILE) -o $@ $(SOURCES) formats/*.c $(LIBRARIES); \
	else \
		echo "lcdctl show and text are left out: install libpng-dev and libjpeg-dev." >&2; \
		$(COMPILE) -o $@ $(SOURCES) missing/*.c && touch -d @0 $@; \
	fi
