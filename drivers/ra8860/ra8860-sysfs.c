// SPDX-License-Identifier: GPL-2.0-only
/* The settings for which DRM and the backlight class have no place */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/sysfs.h>

#include "ra8860-drm.h"

static const char * const ra8860_polarities[] = { "active-low", "active-high" };

/* Table 6-4, and then the LEDs taking turns */
static const char * const ra8860_led_colors[] = {
	"off", "blue", "green", "cyan", "red", "pink", "yellow", "white", "auto",
};

#define RA8860_LED_AUTO	(ARRAY_SIZE(ra8860_led_colors) - 1)

/**
 * struct ra8860_attribute - a file that shows and changes part of the settings
 * @base: the file
 * @print: puts the part into a page
 * @parse: takes the part from what was written, or logs why not
 */
struct ra8860_attribute {
	struct device_attribute base;
	int (*print)(const struct ra8860_settings *settings, char *buf);
	int (*parse)(struct ra8860 *lcd, const char *name, const char *text,
		     struct ra8860_settings *settings);
};

static ssize_t ra8860_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ra8860 *lcd = to_ra8860(dev_get_drvdata(dev));

	guard(mutex)(&lcd->lock);

	return container_of(attr, struct ra8860_attribute, base)->print(&lcd->wanted.settings, buf);
}

/* Works on a copy, so that a wrong value changes nothing */
static ssize_t ra8860_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	const struct ra8860_attribute *file = container_of(attr, struct ra8860_attribute, base);
	struct ra8860 *lcd = to_ra8860(dev_get_drvdata(dev));
	struct ra8860_settings settings;
	const char *fault;
	int ret;

	guard(mutex)(&lcd->lock);

	settings = lcd->wanted.settings;
	ret = file->parse(lcd, attr->attr.name, buf, &settings);
	if (ret < 0)
		return ret;

	fault = ra8860_settings_fault(&lcd->config, &settings);
	if (fault) {
		dev_warn(dev, "%s: %s\n", attr->attr.name, fault);
		return -EINVAL;
	}

	lcd->wanted.settings = settings;
	plcd_worker_kick(&lcd->kms.worker);

	return count;
}

#define RA8860_ATTR(name) {					\
	.base = __ATTR(name, 0644, ra8860_show, ra8860_store),	\
	.print = ra8860_print_##name,				\
	.parse = ra8860_parse_##name,				\
}

static int ra8860_parse_up_to(struct ra8860 *lcd, const char *name, const char *text, u32 last)
{
	return plcd_parse_number(lcd->kms.drm.dev, name, text, (struct plcd_range){ 0, last, 1 });
}

static int ra8860_print_leds(const u8 *values, char *buf)
{
	return sysfs_emit(buf, "%u %u %u\n", values[0], values[1], values[2]);
}

static int ra8860_parse_leds(struct ra8860 *lcd, const char *name, const char *text, u8 *values)
{
	char copy[32], *rest = copy;
	unsigned int led = 0;

	if (strscpy(copy, text) > 0)
		while (led < RA8860_LEDS && rest && !kstrtou8(strsep(&rest, " "), 0, &values[led]))
			led++;
	if (led == RA8860_LEDS && !rest)
		return 0;

	dev_warn(lcd->kms.drm.dev, "%s must be 3 numbers from 0 to 255: red, green, blue\n", name);

	return -EINVAL;
}

static int ra8860_print_all_on(const struct ra8860_settings *settings, char *buf)
{
	return sysfs_emit(buf, "%u\n", settings->all_on);
}

static int ra8860_parse_all_on(struct ra8860 *lcd, const char *name, const char *text,
			       struct ra8860_settings *settings)
{
	int on = ra8860_parse_up_to(lcd, name, text, 1);

	settings->all_on = on;

	return on;
}

static int ra8860_print_blink(const struct ra8860_settings *settings, char *buf)
{
	return sysfs_emit(buf, "%*pbl\n", RA8860_ROWS * RA8860_MAX_WIDTH, settings->blink);
}

static int ra8860_parse_blink(struct ra8860 *lcd, const char *name, const char *text,
			      struct ra8860_settings *settings)
{
	unsigned int segments = lcd->config.width * lcd->config.height;

	if (!bitmap_parselist(text, settings->blink, segments))
		return 0;

	dev_warn(lcd->kms.drm.dev, "%s must list segments from 0 to %u, as in 0,2-5\n", name,
		 segments - 1);

	return -EINVAL;
}

static int ra8860_print_blink_frames(const struct ra8860_settings *settings, char *buf)
{
	return sysfs_emit(buf, "%u\n", settings->blink_frames);
}

static int ra8860_parse_blink_frames(struct ra8860 *lcd, const char *name, const char *text,
				     struct ra8860_settings *settings)
{
	const struct plcd_range range = RA8860_BLINK_FRAMES;
	int frames = plcd_parse_number(lcd->kms.drm.dev, name, text, range);

	settings->blink_frames = frames;

	return frames;
}

static int ra8860_print_contrast(const struct ra8860_settings *settings, char *buf)
{
	return sysfs_emit(buf, "%u\n", settings->contrast);
}

static int ra8860_parse_contrast(struct ra8860 *lcd, const char *name, const char *text,
				 struct ra8860_settings *settings)
{
	int contrast = ra8860_parse_up_to(lcd, name, text, lcd->config.max_contrast);

	settings->contrast = contrast;

	return contrast;
}

static int ra8860_print_led_color(const struct ra8860_settings *settings, char *buf)
{
	return sysfs_emit(buf, "%s\n", ra8860_led_colors[settings->led_forced ?
							 settings->led_color : RA8860_LED_AUTO]);
}

static int ra8860_parse_led_color(struct ra8860 *lcd, const char *name, const char *text,
				  struct ra8860_settings *settings)
{
	int color = plcd_parse_choice(lcd->kms.drm.dev, name, text, ra8860_led_colors,
				      ARRAY_SIZE(ra8860_led_colors));

	settings->led_forced = color != RA8860_LED_AUTO;
	settings->led_color = color;

	return color;
}

static int ra8860_print_led_polarity(const struct ra8860_settings *settings, char *buf)
{
	return sysfs_emit(buf, "%s\n", ra8860_polarities[settings->led_active_high]);
}

static int ra8860_parse_led_polarity(struct ra8860 *lcd, const char *name, const char *text,
				     struct ra8860_settings *settings)
{
	int high = plcd_parse_choice(lcd->kms.drm.dev, name, text, ra8860_polarities,
				     ARRAY_SIZE(ra8860_polarities));

	settings->led_active_high = high;

	return high;
}

static int ra8860_print_led_start(const struct ra8860_settings *settings, char *buf)
{
	return ra8860_print_leds(settings->led_start, buf);
}

static int ra8860_parse_led_start(struct ra8860 *lcd, const char *name, const char *text,
				  struct ra8860_settings *settings)
{
	return ra8860_parse_leds(lcd, name, text, settings->led_start);
}

static int ra8860_print_mirror_y(const struct ra8860_settings *settings, char *buf)
{
	return sysfs_emit(buf, "%u\n", settings->mirror_y);
}

static int ra8860_parse_mirror_y(struct ra8860 *lcd, const char *name, const char *text,
				 struct ra8860_settings *settings)
{
	int mirror = ra8860_parse_up_to(lcd, name, text, 1);

	settings->mirror_y = mirror;

	return mirror;
}

static int ra8860_print_white_balance(const struct ra8860_settings *settings, char *buf)
{
	return ra8860_print_leds(settings->white_balance, buf);
}

static int ra8860_parse_white_balance(struct ra8860 *lcd, const char *name, const char *text,
				      struct ra8860_settings *settings)
{
	return ra8860_parse_leds(lcd, name, text, settings->white_balance);
}

static struct ra8860_attribute ra8860_all_on = RA8860_ATTR(all_on);
static struct ra8860_attribute ra8860_blink = RA8860_ATTR(blink);
static struct ra8860_attribute ra8860_blink_frames = RA8860_ATTR(blink_frames);
static struct ra8860_attribute ra8860_contrast = RA8860_ATTR(contrast);
static struct ra8860_attribute ra8860_led_color = RA8860_ATTR(led_color);
static struct ra8860_attribute ra8860_led_polarity = RA8860_ATTR(led_polarity);
static struct ra8860_attribute ra8860_led_start = RA8860_ATTR(led_start);
static struct ra8860_attribute ra8860_mirror_y = RA8860_ATTR(mirror_y);
static struct ra8860_attribute ra8860_white_balance = RA8860_ATTR(white_balance);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_ra8860(dev_get_drvdata(dev))->config.max_contrast);
}
static DEVICE_ATTR_RO(max_contrast);

static ssize_t frame_rate_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ra8860 *lcd = to_ra8860(dev_get_drvdata(dev));

	guard(mutex)(&lcd->lock);

	return sysfs_emit(buf, "%u\n", lcd->wanted.settings.frame_hz);
}

/* The rate is part of the DRM mode, which fb programs cannot set */
static ssize_t frame_rate_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	const struct plcd_range rates = RA8860_RATES;
	int hz = plcd_parse_number(dev, attr->attr.name, buf, rates);

	if (hz < 0)
		return hz;

	plcd_kms_prefer_rate(&to_ra8860(dev_get_drvdata(dev))->kms, hz);

	return count;
}
static DEVICE_ATTR_RW(frame_rate);

static struct attribute *ra8860_attrs[] = {
	&ra8860_all_on.base.attr,
	&ra8860_blink.base.attr,
	&ra8860_blink_frames.base.attr,
	&ra8860_contrast.base.attr,
	&dev_attr_frame_rate.attr,
	&ra8860_led_color.base.attr,
	&ra8860_led_polarity.base.attr,
	&ra8860_led_start.base.attr,
	&dev_attr_max_contrast.attr,
	&ra8860_mirror_y.base.attr,
	&ra8860_white_balance.base.attr,
	NULL
};

static umode_t ra8860_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct plcd_worker *worker = dev_get_drvdata(kobj_to_dev(kobj));

	if (worker && (attr == &ra8860_contrast.base.attr || attr == &dev_attr_max_contrast.attr) &&
	    !ra8860_has_contrast(&to_ra8860(worker)->config))
		return 0;

	return plcd_attr_is_visible(kobj, attr, index);
}

static const struct attribute_group ra8860_group = {
	.attrs = ra8860_attrs,
	.is_visible = ra8860_attr_is_visible,
};

const struct attribute_group *ra8860_groups[] = {
	&ra8860_group,
	&plcd_worker_group,
	&plcd_counters_group,
	NULL
};
EXPORT_SYMBOL_GPL(ra8860_groups);
