# SPDX-License-Identifier: GPL-2.0-only
# The guest's programs: the agent, and those of the tests. KDIR supplies the DRM headers.

CC := $(CROSS_COMPILE)gcc
CFLAGS := -O2 -Wall -Wextra -D_GNU_SOURCE -isystem $(KDIR)/usr/include
LDFLAGS := -static -s

FOLDERS := . ../../testing/guest
vpath %.c $(FOLDERS)

all: $(patsubst %.c,bin/%,$(notdir $(wildcard $(FOLDERS:=/*.c)))) bin/calls

bin/%: %.c $(wildcard $(FOLDERS:=/*.h))
	@mkdir -p bin
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $<

bin/calls: $(wildcard $(addprefix ../../testing/guest/,*.h calls/*.[ch] calls/*/*.[ch]))
	@mkdir -p bin
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)

# It is no file of the initramfs, and has the page below the kernel
all: loader
loader: loader.S
	$(CC) -nostdlib -static -Wl,-n,--build-id=none,-Ttext=0x401ff000 -o $@ $<
