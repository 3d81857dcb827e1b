// SPDX-License-Identifier: GPL-2.0
/* The sysfs files that hold a guest's terms. Each is a list, replaced whole. */

#include <linux/device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "guest.h"
#include "terms.h"

/* A word is "ID" for a pin, or "ID:OFFSET". */
static int ttv_parse_term(const struct ttv_chip *chip, char *word, bool pin,
			  struct ttv_terms *terms)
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
		__set_bit(i, terms->pinned);
		return 0;
	}

	if (kstrtos16(word, 10, &offset) || abs(offset) > U8_MAX ||
	    chip->fields[i].menu || chip->fields[i].flags & TTV_BOOLEAN)
		return -EINVAL;

	terms->offset[i] = offset;

	return 0;
}

static int ttv_store_terms(struct ttv_dev *tv, const char *buf, bool pins)
{
	char **words = argv_split(GFP_KERNEL, buf, NULL);
	struct ttv_terms terms;
	unsigned int i;
	int ret = 0;

	if (!words)
		return -ENOMEM;

	guard(mutex)(&tv->lock);

	terms = *ttv_guest_terms(tv);
	if (pins)
		bitmap_zero(terms.pinned, TTV_MAX_FIELDS);
	else
		memset(terms.offset, 0, sizeof(terms.offset));

	for (i = 0; words[i] && !ret; i++)
		ret = ttv_parse_term(tv->chip, words[i], pins, &terms);
	argv_free(words);

	return ret ?: ttv_guest_set_terms(tv, &terms);
}

static ssize_t ttv_show_terms(struct ttv_dev *tv, char *buf, bool pins)
{
	const struct ttv_terms *terms;
	unsigned int i;
	int len = 0;

	guard(mutex)(&tv->lock);

	terms = ttv_guest_terms(tv);
	for (i = 0; i < tv->chip->num_fields; i++) {
		if (pins ? !test_bit(i, terms->pinned) : !terms->offset[i])
			continue;

		len += sysfs_emit_at(buf, len, "%s0x%08x", len ? " " : "",
				     tv->chip->fields[i].id);
		if (!pins)
			len += sysfs_emit_at(buf, len, ":%+d",
					     terms->offset[i]);
	}

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t proxy_pinned_show(struct device *dev,
				 struct device_attribute *attr, char *buf)
{
	return ttv_show_terms(dev_to_ttv(dev), buf, true);
}

static ssize_t proxy_pinned_store(struct device *dev,
				  struct device_attribute *attr,
				  const char *buf, size_t count)
{
	return ttv_store_terms(dev_to_ttv(dev), buf, true) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(proxy_pinned);

static ssize_t proxy_offsets_show(struct device *dev,
				  struct device_attribute *attr, char *buf)
{
	return ttv_show_terms(dev_to_ttv(dev), buf, false);
}

static ssize_t proxy_offsets_store(struct device *dev,
				   struct device_attribute *attr,
				   const char *buf, size_t count)
{
	return ttv_store_terms(dev_to_ttv(dev), buf, false) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(proxy_offsets);

static struct attribute *ttv_terms_attrs[] = {
	&dev_attr_proxy_pinned.attr,
	&dev_attr_proxy_offsets.attr,
	NULL
};

const struct attribute_group ttv_terms_group = {
	.attrs = ttv_terms_attrs,
};
