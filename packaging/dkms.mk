# SPDX-License-Identifier: GPL-2.0-only
# How DKMS builds. The mends reach into the kernel's private parts, so a new kernel may
# break them. Then it builds with less, and leaves a notice for after-build to print.

build = $(MAKE) -C $(KDIR) M=$(CURDIR) $(1) modules
without = $(call build,$(1)=n) && echo "passive-lcd: the $(2) do not compile for Linux" \
	"$(KERNELRELEASE), so the drivers are built without them. The displays work;" \
	"the manual's page mends.rst says what is missing." >notice

modules:
	@$(RM) notice
	+$(call build) || { $(call without,MENDS,mends); } || \
		{ $(call without,GUARDS,mends and their guards); }
