# SPDX-License-Identifier: GPL-2.0-only
# Stands in for Kconfig when the modules are built outside a kernel tree.

ifeq ($(shell test $$(($(VERSION) * 1000 + $(PATCHLEVEL))) -ge 6012 && echo y),)
$(error passive-lcd needs Linux 6.12 or later, and this is $(VERSION).$(PATCHLEVEL))
endif

# $(call plcd_if,options,part): m if the kernel has all the options, or else says what is skipped
plcd_lacks = $(strip $(foreach option,$(1),$(if $(CONFIG_$(option)),,$(option))))
plcd_skip = $(info passive-lcd: skipping $(2), as the kernel lacks $(1))
plcd_if = $(if $(call plcd_lacks,$(1)),$(call plcd_skip,$(call plcd_lacks,$(1)),$(2)),m)

plcd_kms := REGMAP DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER

CONFIG_PASSIVE_LCD_CORE := m
CONFIG_PASSIVE_LCD_I2C := $(call plcd_if,I2C,the I2C drivers)
CONFIG_PASSIVE_LCD_PARALLEL := $(call plcd_if,REGMAP GPIOLIB,the GPIO drivers)
CONFIG_PASSIVE_LCD_SPI := $(call plcd_if,SPI_MASTER,the SPI drivers)

CONFIG_DRM_RA8808 := $(call plcd_if,$(plcd_kms),RA8808 and KS0108)
CONFIG_DRM_RA8860 := $(call plcd_if,$(plcd_kms) DRM_PANEL BACKLIGHT_CLASS_DEVICE,RA8860)
CONFIG_RW1063 := $(call plcd_if,REGMAP TTY,RW1063)
CONFIG_PASSIVE_LCD_KMS := $(CONFIG_DRM_RA8808)

$(foreach chip,DRM_RA8808 DRM_RA8860 RW1063, \
	$(eval CONFIG_$(chip)_GPIO := $(and $(CONFIG_$(chip)),$(CONFIG_PASSIVE_LCD_PARALLEL))) \
	$(eval CONFIG_$(chip)_I2C := $(and $(CONFIG_$(chip)),$(CONFIG_PASSIVE_LCD_I2C))) \
	$(eval CONFIG_$(chip)_SPI := $(and $(CONFIG_$(chip)),$(CONFIG_PASSIVE_LCD_SPI))) \
	$(eval CONFIG_$(chip)_KUNIT_TEST := $(and $(CONFIG_$(chip)),$(PASSIVE_LCD_KUNIT))))

CONFIG_RW1063_PCF8574 := $(and $(CONFIG_RW1063_I2C), \
	$(call plcd_if,BACKLIGHT_CLASS_DEVICE,hd44780-pcf8574))
$(if $(CONFIG_RW1063),$(if $(call plcd_if,CHARLCD,/dev/lcd),))
