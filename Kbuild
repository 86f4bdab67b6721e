# SPDX-License-Identifier: GPL-2.0-only

# Out of tree nobody reads Kconfig, so build all that the kernel can support.
ifneq ($(KBUILD_EXTMOD),)
include $(src)/external.mk
endif

# The feature probes that compat.h lists
ccflags-y += $(shell sed -n 's/^ \* probe //p' $(src)/drivers/common/compat.h | \
	while read -r macro header text; do \
		grep -qsF "$$text" $(srctree)/include/$$header && echo -D$$macro; done)

obj-$(CONFIG_PASSIVE_LCD_CORE) += plcd-core.o
plcd-core-y := $(addprefix drivers/common/plcd-,power.o property.o sysfs.o worker.o)

obj-$(CONFIG_PASSIVE_LCD_KMS) += plcd-kms.o
plcd-kms-y := $(addprefix drivers/common/plcd-,device.o pipeline.o vblank.o)
plcd-kms-$(CONFIG_DRM_FBDEV_EMULATION) += drivers/common/plcd-fbdev.o

obj-$(CONFIG_PASSIVE_LCD_I2C) += drivers/common/plcd-i2c.o
obj-$(CONFIG_PASSIVE_LCD_PARALLEL) += drivers/common/plcd-parallel.o
obj-$(CONFIG_PASSIVE_LCD_SPI) += drivers/common/plcd-spi.o

obj-$(CONFIG_DRM_RA8808) += ra8808.o
ra8808-y := $(addprefix drivers/ra8808/ra8808-,chip.o config.o drm.o pack.o plan.o port.o sysfs.o)
obj-$(CONFIG_DRM_RA8808_GPIO) += drivers/ra8808/ra8808-gpio.o
obj-$(CONFIG_DRM_RA8808_I2C) += drivers/ra8808/ra8808-i2c.o
obj-$(CONFIG_DRM_RA8808_SPI) += drivers/ra8808/ra8808-spi.o
obj-$(CONFIG_DRM_RA8808_KUNIT_TEST) += kunit/ra8808-pack-test.o kunit/ra8808-plan-test.o
