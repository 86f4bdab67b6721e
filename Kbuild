# SPDX-License-Identifier: GPL-2.0-only

# Out of tree nobody reads Kconfig, so build all that the kernel can support.
ifneq ($(KBUILD_EXTMOD),)
ifeq ($(and $(CONFIG_DRM_KMS_HELPER),$(CONFIG_DRM_GEM_SHMEM_HELPER),$(CONFIG_REGMAP)),)
$(error passive-lcd needs a kernel with DRM_KMS_HELPER, DRM_GEM_SHMEM_HELPER and REGMAP)
endif
CONFIG_PASSIVE_LCD_KMS := m
CONFIG_PASSIVE_LCD_PARALLEL := $(if $(CONFIG_GPIOLIB),m)
CONFIG_DRM_RA8808 := m
CONFIG_DRM_RA8808_GPIO := $(if $(CONFIG_GPIOLIB),m)
CONFIG_DRM_RA8808_I2C := $(if $(CONFIG_I2C),m)
CONFIG_DRM_RA8808_SPI := $(if $(CONFIG_SPI_MASTER),m)
CONFIG_DRM_RA8808_KUNIT_TEST := $(PASSIVE_LCD_KUNIT)
endif

obj-$(CONFIG_PASSIVE_LCD_KMS) += plcd-kms.o
plcd-kms-y := $(addprefix drivers/common/plcd-,device.o vblank.o)
plcd-kms-$(CONFIG_DRM_FBDEV_EMULATION) += drivers/common/plcd-fbdev.o

obj-$(CONFIG_PASSIVE_LCD_PARALLEL) += drivers/common/plcd-parallel.o

obj-$(CONFIG_DRM_RA8808) += ra8808.o
ra8808-y := $(addprefix drivers/ra8808/ra8808-,chip.o config.o drm.o pack.o plan.o sysfs.o)

obj-$(CONFIG_DRM_RA8808_GPIO) += drivers/ra8808/ra8808-gpio.o
obj-$(CONFIG_DRM_RA8808_I2C) += drivers/ra8808/ra8808-i2c.o
obj-$(CONFIG_DRM_RA8808_SPI) += drivers/ra8808/ra8808-spi.o

obj-$(CONFIG_DRM_RA8808_KUNIT_TEST) += kunit/ra8808-pack-test.o kunit/ra8808-plan-test.o
