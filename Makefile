# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
DTC ?= dtc
OVERLAY ?= ra8808-spi

# Debian's Python, which is the one that sees Debian's python3-* packages
VM := PYTHONPATH=$(CURDIR)/tools /usr/bin/python3 -B -m vm

DTBOS := $(patsubst %-overlay.dts,%.dtbo,$(wildcard dts-overlays/*-overlay.dts))
# An overlay's fragments and unit addresses cannot follow the rules for a whole tree
DTC_FLAGS := -@ -Wno-unit_address_vs_reg -Wno-reg_format -Wno-avoid_default_addr_size \
	-Wno-gpios_property -Wno-pci_device_reg -Wno-pci_device_bus_num -Wno-simple_bus_reg \
	-Wno-i2c_bus_reg -Wno-spi_bus_reg

.PHONY: all modules overlays clean demo run test lint packages help
.DELETE_ON_ERROR:

all: modules overlays ## Build the modules and overlays [KDIR=... ARCH=... CROSS_COMPILE=...]

modules:
	@test -f $(KDIR)/Makefile || { echo "No kernel headers in $(KDIR):" \
		"install linux-headers-$$(uname -r), or set KDIR." >&2; exit 1; }
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

overlays: $(DTBOS)

dts-overlays/%.dtbo: dts-overlays/%-overlay.dts $(wildcard dts-overlays/*.dtsi)
	$(CROSS_COMPILE)cpp -nostdinc -undef -x assembler-with-cpp -o $@.tmp $<
	$(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@ $@.tmp
	@$(RM) $@.tmp

clean: ## Remove what make built here
	if test -f $(KDIR)/Makefile; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi
	$(RM) -r $(DTBOS) demo

demo: packages ## Show the displays in the virtual Pi, and save pictures in demo/
	@$(VM) demo demo

run: export OVERLAY := $(OVERLAY)
run: packages ## A shell in the virtual Pi and a live view [OVERLAY="ra8808-i2c,rotate=180"]
	@$(VM) run "$$OVERLAY"

test: packages ## Run KUnit and the end-to-end tests [TESTS="-k spi"]
	@$(VM) test -- $(TESTS)

lint: packages ## Run checkpatch, sparse, W=1, flake8, mypy and shellcheck
	@$(VM) lint

packages:
	@tools/vm/install-packages

help: ## Show this list
	@sed -n 's/^\([a-z]*\):.* ## /make \1\t/p' Makefile | expand -t 12
