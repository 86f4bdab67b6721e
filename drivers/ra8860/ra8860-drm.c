// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for RAiO RA8860 field-sequential colour segment LCDs */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/module.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>

#include "ra8860-drm.h"

static void ra8860_kms_pack(struct plcd_kms *kms, const struct plcd_image *image,
			    const struct drm_rect *damage)
{
	struct ra8860 *lcd = to_ra8860(&kms->worker);

	guard(mutex)(&lcd->lock);
	ra8860_pack(&lcd->config.palette, &lcd->wanted.frame, image, damage);
}

static void ra8860_kms_set_rate(struct plcd_kms *kms, unsigned int hz)
{
	struct ra8860 *lcd = to_ra8860(&kms->worker);

	guard(mutex)(&lcd->lock);
	lcd->wanted.settings.frame_hz = hz;
}

static int ra8860_flush(struct plcd_worker *worker, enum plcd_refresh refresh)
{
	struct ra8860 *lcd = to_ra8860(worker);

	scoped_guard(mutex, &lcd->lock)
		lcd->sending = lcd->wanted;

	return ra8860_panel_show(lcd->panel, refresh);
}

static int ra8860_power_off(struct plcd_worker *worker)
{
	return ra8860_panel_power_off(to_ra8860(worker)->panel);
}

static const struct plcd_worker_funcs ra8860_worker_funcs = {
	.flush = ra8860_flush,
	.power_off = ra8860_power_off,
};

static int ra8860_backlight_update_status(struct backlight_device *backlight)
{
	struct ra8860 *lcd = bl_get_data(backlight);

	scoped_guard(mutex, &lcd->lock)
		lcd->wanted.settings.brightness = backlight_get_brightness(backlight);
	plcd_worker_kick(&lcd->kms.worker);

	return 0;
}

/* The chip darkens its LEDs with its own display, and another's blanking must not */
static bool ra8860_backlight_controls_device(struct backlight_device *backlight,
					     struct device *display)
{
	return false;
}

static const struct backlight_ops ra8860_backlight_ops = {
	.update_status = ra8860_backlight_update_status,
	.controls_device = ra8860_backlight_controls_device,
};

static int ra8860_register_backlight(struct device *dev, struct ra8860 *lcd)
{
	const struct backlight_properties properties = {
		.brightness = lcd->wanted.settings.brightness,
		.max_brightness = RA8860_MAX_BRIGHTNESS,
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
	};
	const char *name = devm_kasprintf(dev, GFP_KERNEL, "ra8860-%s", dev_name(dev));

	if (!name)
		return -ENOMEM;

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, name, dev, lcd,
							      &ra8860_backlight_ops, &properties));
}

static const u32 ra8860_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_C8,
	DRM_FORMAT_C4,
};

PLCD_DEFINE_DRM_FOPS(ra8860_fops);

static const struct drm_driver ra8860_drm_driver = {
	PLCD_DRM_DRIVER_OPS,
	.fops = &ra8860_fops,
	.name = "ra8860",
	.desc = "RAiO RA8860",
};

/**
 * ra8860_probe() - publish a display until @dev is unbound
 * @dev: the device, whose driver data this takes
 * @config: from ra8860_read_config(), not needed afterwards
 * @bus: the way to the chips
 *
 * Return: 0, or a negative error code.
 */
int ra8860_probe(struct device *dev, const struct ra8860_config *config,
		 const struct ra8860_bus *bus)
{
	const struct plcd_kms_config kms_config = {
		.pack = ra8860_kms_pack,
		.set_rate = ra8860_kms_set_rate,
		.formats = ra8860_formats,
		.num_formats = ARRAY_SIZE(ra8860_formats),
		.palette = config->palette.rgb,
		.num_colors = config->palette.colors,
		.width = config->width,
		.height = config->height,
		.width_mm = config->width_mm,
		.height_mm = config->height_mm,
		.rates = RA8860_RATES,
		.preferred_hz = config->settings.frame_hz,
		.fbdev_bpp = config->fbdev_bpp,
		.no_console = true,
		.connector_type = bus->connector_type,
	};
	struct ra8860 *lcd;
	int ret;

	lcd = devm_drm_dev_alloc(dev, &ra8860_drm_driver, struct ra8860, kms.drm);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	ret = drmm_mutex_init(&lcd->kms.drm, &lcd->lock);
	if (ret)
		return ret;

	lcd->config = *config;
	lcd->wanted.settings = config->settings;
	plcd_worker_init(&lcd->kms.worker, dev, &ra8860_worker_funcs, config->refresh_ms);

	lcd->panel = devm_ra8860_panel_probe(&lcd->kms.worker, &lcd->config, bus, &lcd->sending);
	if (IS_ERR(lcd->panel))
		return PTR_ERR(lcd->panel);

	ret = ra8860_register_backlight(dev, lcd);
	if (ret)
		return ret;

	return devm_plcd_kms_register(&lcd->kms, &kms_config);
}
EXPORT_SYMBOL_GPL(ra8860_probe);

MODULE_DESCRIPTION("DRM driver for RAiO RA8860 field-sequential colour LCDs");
MODULE_LICENSE("GPL");
