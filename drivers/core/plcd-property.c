// SPDX-License-Identifier: GPL-2.0-only
/* Checked values from device properties and sysfs */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/seq_buf.h>
#include <linux/string.h>

#include "plcd-property.h"

#define PLCD_ALLOWED_SIZE	96

static u32 plcd_range_next(const struct plcd_range *range, u32 value)
{
	return value + (range->step == PLCD_DOUBLING ? value : range->step);
}

static bool plcd_range_has(const struct plcd_range *range, u32 value)
{
	u32 allowed = range->first;

	if (value < range->first || value > range->last)
		return false;
	if (range->step != PLCD_DOUBLING)
		return !((value - range->first) % range->step);

	while (allowed < value)
		allowed = plcd_range_next(range, allowed);

	return allowed == value;
}

static const char *plcd_separator(bool first, bool last)
{
	return first ? "" : last ? " or " : ", ";
}

static const char *plcd_list_range(struct seq_buf *text, const struct plcd_range *range)
{
	u32 value;

	if (range->step == 1)
		seq_buf_printf(text, "%u to %u", range->first, range->last);
	else
		for (value = range->first; value <= range->last;
		     value = plcd_range_next(range, value))
			seq_buf_printf(text, "%s%u",
				       plcd_separator(value == range->first, value == range->last),
				       value);

	return seq_buf_str(text);
}

static const char *plcd_list_choices(struct seq_buf *text, const char * const *choices,
				     size_t count)
{
	size_t i;

	for (i = 0; i < count; i++)
		seq_buf_printf(text, "%s%s", plcd_separator(!i, i == count - 1), choices[i]);

	return seq_buf_str(text);
}

/* In any letter case, and with or without a hyphen before a digit: "UTF8" is "utf-8" */
static bool plcd_is_word(const char *text, const char *word)
{
	for (; *word; word++) {
		if (tolower(*text) == *word)
			text++;
		else if (*word != '-' || !isdigit(word[1]))
			return false;
	}

	return sysfs_streq(text, "");
}

static int plcd_match_word(const char *text, const char * const *choices, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++)
		if (plcd_is_word(text, choices[i]))
			return i;

	return -EINVAL;
}

static int plcd_read_number(struct device *dev, const struct plcd_number *number)
{
	DECLARE_SEQ_BUF(allowed, PLCD_ALLOWED_SIZE);

	*number->value = number->fallback;
	if (!device_property_present(dev, number->name))
		return 0;

	if (device_property_count_u32(dev, number->name) != 1 ||
	    device_property_read_u32(dev, number->name, number->value))
		return dev_err_probe(dev, -EINVAL, "%s is not one number, must be %s\n",
				     number->name, plcd_list_range(&allowed, &number->range));

	if (!plcd_range_has(&number->range, *number->value))
		return dev_err_probe(dev, -EINVAL, "%s is %u, must be %s\n", number->name,
				     *number->value, plcd_list_range(&allowed, &number->range));

	return 0;
}

/* Returns 0, or a negative error code for the first that is wrong */
int plcd_read_numbers(struct device *dev, const struct plcd_number *numbers, size_t count)
{
	int ret = 0;

	while (count-- && !ret)
		ret = plcd_read_number(dev, numbers++);

	return ret;
}
EXPORT_SYMBOL_GPL(plcd_read_numbers);

/* Returns an index into @choices, 0 if the property is absent, or a negative error code */
int plcd_read_choice(struct device *dev, const char *name, const char * const *choices,
		     size_t count)
{
	DECLARE_SEQ_BUF(allowed, PLCD_ALLOWED_SIZE);
	const char *text = "";
	int index;

	if (!device_property_present(dev, name))
		return 0;

	index = device_property_read_string(dev, name, &text) ?:
		plcd_match_word(text, choices, count);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL, "%s is \"%s\", must be %s\n", name, text,
				     plcd_list_choices(&allowed, choices, count));

	return index;
}
EXPORT_SYMBOL_GPL(plcd_read_choice);

/* Returns the number that was written to the sysfs file @name, or -EINVAL */
int plcd_parse_number(struct device *dev, const char *name, const char *text,
		      struct plcd_range range)
{
	DECLARE_SEQ_BUF(allowed, PLCD_ALLOWED_SIZE);
	u32 value;

	if (!kstrtou32(text, 0, &value) && plcd_range_has(&range, value))
		return value;

	dev_warn(dev, "%s must be %s\n", name, plcd_list_range(&allowed, &range));

	return -EINVAL;
}
EXPORT_SYMBOL_GPL(plcd_parse_number);

/* Returns the index of the word that was written to the sysfs file @name, or -EINVAL */
int plcd_parse_choice(struct device *dev, const char *name, const char *text,
		      const char * const *choices, size_t count)
{
	DECLARE_SEQ_BUF(allowed, PLCD_ALLOWED_SIZE);
	int index = plcd_match_word(text, choices, count);

	if (index < 0)
		dev_warn(dev, "%s must be %s\n", name, plcd_list_choices(&allowed, choices, count));

	return index;
}
EXPORT_SYMBOL_GPL(plcd_parse_choice);
