// SPDX-License-Identifier: GPL-2.0-only
/* The way to monochrome, changeable at run time */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "ra8808-drm.h"

static struct ra8808 *dev_to_ra8808(struct device *dev)
{
	return to_ra8808(to_plcd_kms(dev_get_drvdata(dev)));
}

static ssize_t mono_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ra8808 *lcd = dev_to_ra8808(dev);

	guard(mutex)(&lcd->lock);

	return sysfs_emit(buf, "%s\n", ra8808_mono_names[lcd->packer.mono]);
}

static ssize_t mono_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct ra8808 *lcd = dev_to_ra8808(dev);
	int mono = sysfs_match_string(ra8808_mono_names, buf);

	if (mono < 0) {
		dev_warn_ratelimited(dev, "mono must be " RA8808_MONO_CHOICES "\n");
		return mono;
	}

	scoped_guard(mutex, &lcd->lock)
		lcd->packer.mono = mono;

	return plcd_kms_redraw(&lcd->kms) ?: count;
}
static DEVICE_ATTR_RW(mono);

static ssize_t threshold_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ra8808 *lcd = dev_to_ra8808(dev);

	guard(mutex)(&lcd->lock);

	return sysfs_emit(buf, "%u\n", ra8808_threshold(&lcd->packer));
}

static ssize_t threshold_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct ra8808 *lcd = dev_to_ra8808(dev);
	u8 threshold;
	int ret;

	ret = kstrtou8(buf, 0, &threshold);
	if (ret) {
		dev_warn_ratelimited(dev, "threshold must be 0 to 255\n");
		return ret;
	}

	scoped_guard(mutex, &lcd->lock)
		lcd->packer.threshold = threshold;

	return plcd_kms_redraw(&lcd->kms) ?: count;
}
static DEVICE_ATTR_RW(threshold);

static struct attribute *ra8808_attrs[] = {
	&dev_attr_mono.attr,
	&dev_attr_threshold.attr,
	NULL
};

/* A secondary chip has no display of its own */
static umode_t ra8808_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return dev_get_drvdata(kobj_to_dev(kobj)) ? attr->mode : 0;
}

static const struct attribute_group ra8808_group = {
	.attrs = ra8808_attrs,
	.is_visible = ra8808_attr_is_visible,
};

const struct attribute_group *ra8808_groups[] = { &ra8808_group, NULL };
EXPORT_SYMBOL_GPL(ra8808_groups);
