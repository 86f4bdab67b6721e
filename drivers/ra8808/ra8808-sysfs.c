// SPDX-License-Identifier: GPL-2.0-only
/* The way to monochrome, changeable at run time */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/sysfs.h>

#include "ra8808-drm.h"

static ssize_t mono_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ra8808 *lcd = to_ra8808(dev_get_drvdata(dev));

	guard(mutex)(&lcd->lock);

	return sysfs_emit(buf, "%s\n", ra8808_mono_names[lcd->packer->mono]);
}

static ssize_t mono_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct ra8808 *lcd = to_ra8808(dev_get_drvdata(dev));
	int mono;

	mono = plcd_parse_choice(dev, attr->attr.name, buf, ra8808_mono_names,
				 ARRAY_SIZE(ra8808_mono_names));
	if (mono < 0)
		return mono;

	scoped_guard(mutex, &lcd->lock) {
		lcd->mono_chosen = mono < RA8808_MONO_COUNT;
		lcd->packer->mono = lcd->mono_chosen ? mono : RA8808_MONO_PEAK;
	}

	return plcd_kms_redraw(&lcd->kms) ?: count;
}
static DEVICE_ATTR_RW(mono);

static ssize_t mono_chosen_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ra8808 *lcd = to_ra8808(dev_get_drvdata(dev));

	guard(mutex)(&lcd->lock);

	return sysfs_emit(buf, "%d\n", lcd->mono_chosen);
}
static DEVICE_ATTR_RO(mono_chosen);

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ra8808 *lcd = to_ra8808(dev_get_drvdata(dev));

	guard(mutex)(&lcd->lock);

	return sysfs_emit(buf, "%d\n", lcd->packer->layout.invert);
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ra8808 *lcd = to_ra8808(dev_get_drvdata(dev));
	int invert;

	invert = plcd_parse_number(dev, attr->attr.name, buf, (struct plcd_range){ 0, 1, 1 });
	if (invert < 0)
		return invert;

	scoped_guard(mutex, &lcd->lock)
		lcd->packer->layout.invert = invert;

	return plcd_kms_redraw(&lcd->kms) ?: count;
}
static DEVICE_ATTR_RW(invert);

static ssize_t threshold_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ra8808 *lcd = to_ra8808(dev_get_drvdata(dev));

	guard(mutex)(&lcd->lock);

	return sysfs_emit(buf, "%u\n", ra8808_threshold(lcd->packer));
}

static ssize_t threshold_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct ra8808 *lcd = to_ra8808(dev_get_drvdata(dev));
	int threshold;

	threshold = plcd_parse_number(dev, attr->attr.name, buf, (struct plcd_range){ 0, U8_MAX,
				      1 });
	if (threshold < 0)
		return threshold;

	scoped_guard(mutex, &lcd->lock)
		lcd->packer->threshold = threshold;

	return plcd_kms_redraw(&lcd->kms) ?: count;
}
static DEVICE_ATTR_RW(threshold);

static struct attribute *ra8808_attrs[] = {
	&dev_attr_invert.attr,
	&dev_attr_mono.attr,
	&dev_attr_mono_chosen.attr,
	&dev_attr_threshold.attr,
	NULL
};

static const struct attribute_group ra8808_group = {
	.attrs = ra8808_attrs,
	.is_visible = plcd_attr_is_visible,
};

const struct attribute_group *ra8808_groups[] = {
	&ra8808_group,
	&plcd_worker_group,
	&plcd_counters_group,
	NULL
};
EXPORT_SYMBOL_GPL(ra8808_groups);
