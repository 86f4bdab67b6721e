// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for RAiO RA8808 and HD61202/KS0108 graphic LCDs */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "../common/compat.h"
#include "ra8808-drm.h"

/* FRM, with the oscillator at its nominal frequency */
#define RA8808_FRM_HZ	70

static void ra8808_kms_pack(struct plcd_kms *kms, const struct plcd_image *image,
			    const struct drm_rect *damage)
{
	struct ra8808 *lcd = to_ra8808(kms);

	guard(mutex)(&lcd->lock);
	ra8808_pack(&lcd->packer, &lcd->wanted, image, damage);
}

static int ra8808_kms_flush(struct plcd_kms *kms)
{
	struct ra8808 *lcd = to_ra8808(kms);
	int ret;

	scoped_guard(mutex, &lcd->lock)
		lcd->sending = lcd->wanted;

	ret = ra8808_chip_show(&lcd->chip, &lcd->sending);
	if (ret || lcd->lit)
		return ret;

	ret = backlight_enable(lcd->backlight);
	lcd->lit = !ret;

	return ret;
}

static void ra8808_kms_power_off(struct plcd_kms *kms)
{
	struct ra8808 *lcd = to_ra8808(kms);
	int ret;

	lcd->lit = false;
	ret = backlight_disable(lcd->backlight);
	if (ret)
		dev_err(kms->drm.dev, "cannot switch the backlight off (%pe)\n", ERR_PTR(ret));

	ret = ra8808_chip_power_off(&lcd->chip);
	if (ret)
		dev_err(kms->drm.dev, "cannot switch the display off (%pe)\n", ERR_PTR(ret));
}

static const struct plcd_kms_funcs ra8808_kms_funcs = {
	.pack = ra8808_kms_pack,
	.flush = ra8808_kms_flush,
	.power_off = ra8808_kms_power_off,
};

static const u32 ra8808_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
	DRM_FORMAT_R1,
};

DEFINE_DRM_GEM_FOPS(ra8808_fops);

static const struct drm_driver ra8808_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	PLCD_DRM_DRIVER_DATE,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &ra8808_fops,
	.name = "ra8808",
	.desc = "RAiO RA8808 and HD61202/KS0108",
	.major = 1,
};

/**
 * ra8808_probe() - publish a display until @dev is unbound
 * @dev: the device, whose driver data this takes
 * @config: from ra8808_read_config(), not needed afterwards
 * @bus: the way to the chips
 *
 * Return: 0, or a negative error code.
 */
int ra8808_probe(struct device *dev, const struct ra8808_config *config,
		 const struct ra8808_bus *bus)
{
	bool sideways = ra8808_is_sideways(&config->layout);
	const struct plcd_kms_config kms_config = {
		.funcs = &ra8808_kms_funcs,
		.formats = ra8808_formats,
		.num_formats = ARRAY_SIZE(ra8808_formats),
		.width = ra8808_picture_width(&config->layout),
		.height = ra8808_picture_height(&config->layout),
		.width_mm = sideways ? config->height_mm : config->width_mm,
		.height_mm = sideways ? config->width_mm : config->height_mm,
		.refresh_hz = RA8808_FRM_HZ,
		.fbdev_bpp = config->fbdev_bpp,
		.connector_type = bus->connector_type,
	};
	struct ra8808 *lcd;
	int ret;

	lcd = devm_drm_dev_alloc(dev, &ra8808_drm_driver, struct ra8808, kms.drm);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	ret = drmm_mutex_init(&lcd->kms.drm, &lcd->lock);
	if (ret)
		return ret;

	lcd->packer.layout = config->layout;
	lcd->packer.mono = config->mono;
	lcd->packer.threshold = config->threshold;

	lcd->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(lcd->backlight))
		return dev_err_probe(dev, PTR_ERR(lcd->backlight), "cannot get the backlight\n");

	ret = ra8808_chip_probe(&lcd->chip, dev, config, bus);
	if (ret)
		return ret;

	dev_set_drvdata(dev, &lcd->kms.drm);

	return devm_plcd_kms_register(&lcd->kms, &kms_config);
}
EXPORT_SYMBOL_GPL(ra8808_probe);

/* These three accept a device without driver data, such as a secondary chip */
void ra8808_shutdown(struct device *dev)
{
	drm_atomic_helper_shutdown(dev_get_drvdata(dev));
}
EXPORT_SYMBOL_GPL(ra8808_shutdown);

static int ra8808_suspend(struct device *dev)
{
	return drm_mode_config_helper_suspend(dev_get_drvdata(dev));
}

static int ra8808_resume(struct device *dev)
{
	return drm_mode_config_helper_resume(dev_get_drvdata(dev));
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(ra8808_pm_ops, ra8808_suspend, ra8808_resume);

MODULE_DESCRIPTION("DRM driver for RAiO RA8808 and HD61202/KS0108 graphic LCDs");
MODULE_LICENSE("GPL");
