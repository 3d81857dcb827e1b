// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs files about the proxy. Each is a list, and is replaced whole. They
 * belong to the chip, so that a profile can be restored before the proxy loads.
 */

#include <linux/device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "overrides.h"

const struct ttv_overrides *ttv_overrides(struct ttv_dev *tv)
{
	static const struct ttv_overrides none;

	return tv->overrides ?: &none;
}
EXPORT_SYMBOL_NS_GPL(ttv_overrides, "TOSHIBA_TV");

static int ttv_set_overrides(struct ttv_dev *tv,
			     const struct ttv_overrides *overrides)
{
	if (!tv->overrides)
		tv->overrides = kzalloc_obj(*tv->overrides);
	if (!tv->overrides)
		return -ENOMEM;

	*tv->overrides = *overrides;
	if (ttv_is_shared(tv))
		tv->listener->overrides(tv->listener);

	return 0;
}

/* A word is "ID" for a pin, or "ID:OFFSET". */
static int ttv_parse_override(const struct ttv_chip *chip, char *word, bool pin,
			      struct ttv_overrides *overrides)
{
	unsigned int i = 0;
	s16 offset;
	u32 id;

	if (kstrtou32(strsep(&word, ":"), 0, &id) || pin != !word)
		return -EINVAL;

	while (chip->fields[i].id != id)
		if (++i == chip->num_fields)
			return -EINVAL;

	if (pin) {
		__set_bit(i, overrides->pinned);
		return 0;
	}

	if (kstrtos16(word, 10, &offset) || abs(offset) > U8_MAX ||
	    chip->fields[i].menu || chip->fields[i].flags & TTV_BOOLEAN)
		return -EINVAL;

	overrides->offset[i] = offset;

	return 0;
}

static int ttv_store_list(struct ttv_dev *tv, const char *buf, bool pins)
{
	char **words = argv_split(GFP_KERNEL, buf, NULL);
	struct ttv_overrides overrides;
	unsigned int i;
	int ret = 0;

	if (!words)
		return -ENOMEM;

	guard(mutex)(&tv->lock);

	overrides = *ttv_overrides(tv);
	if (pins)
		bitmap_zero(overrides.pinned, TTV_MAX_FIELDS);
	else
		memset(overrides.offset, 0, sizeof(overrides.offset));

	for (i = 0; words[i] && !ret; i++)
		ret = ttv_parse_override(tv->chip, words[i], pins, &overrides);
	argv_free(words);

	return ret ?: ttv_set_overrides(tv, &overrides);
}

static ssize_t ttv_show_ids(struct ttv_dev *tv, char *buf,
			    const unsigned long *fields)
{
	unsigned int i;
	int len = 0;

	for_each_set_bit(i, fields, TTV_MAX_FIELDS)
		len += sysfs_emit_at(buf, len, "%s0x%08x", len ? " " : "",
				     tv->chip->fields[i].id);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t proxy_owned_show(struct device *dev,
				struct device_attribute *attr, char *buf)
{
	struct ttv_dev *tv = dev_to_ttv(dev);

	guard(mutex)(&tv->lock);

	return ttv_show_ids(tv, buf, tv->settings.set_by_mcu);
}
static DEVICE_ATTR_RO(proxy_owned);

static ssize_t proxy_pinned_show(struct device *dev,
				 struct device_attribute *attr, char *buf)
{
	struct ttv_dev *tv = dev_to_ttv(dev);

	guard(mutex)(&tv->lock);

	return ttv_show_ids(tv, buf, ttv_overrides(tv)->pinned);
}

static ssize_t proxy_pinned_store(struct device *dev,
				  struct device_attribute *attr,
				  const char *buf, size_t count)
{
	return ttv_store_list(dev_to_ttv(dev), buf, true) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(proxy_pinned);

static ssize_t proxy_offsets_show(struct device *dev,
				  struct device_attribute *attr, char *buf)
{
	struct ttv_dev *tv = dev_to_ttv(dev);
	const s16 *offset;
	unsigned int i;
	int len = 0;

	guard(mutex)(&tv->lock);

	offset = ttv_overrides(tv)->offset;
	for (i = 0; i < tv->chip->num_fields; i++)
		if (offset[i])
			len += sysfs_emit_at(buf, len, "%s0x%08x:%+d",
					     len ? " " : "",
					     tv->chip->fields[i].id, offset[i]);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t proxy_offsets_store(struct device *dev,
				   struct device_attribute *attr,
				   const char *buf, size_t count)
{
	return ttv_store_list(dev_to_ttv(dev), buf, false) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(proxy_offsets);

static struct attribute *ttv_overrides_attrs[] = {
	&dev_attr_proxy_owned.attr,
	&dev_attr_proxy_pinned.attr,
	&dev_attr_proxy_offsets.attr,
	NULL
};

const struct attribute_group ttv_overrides_group = {
	.attrs = ttv_overrides_attrs,
};
