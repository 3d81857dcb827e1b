// SPDX-License-Identifier: GPL-2.0
/* See Documentation/ABI/testing/sysfs-driver-toshiba-tv. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kobject.h>
#include <linux/string_helpers.h>
#include <linux/sysfs.h>

#include "monitor.h"
#include "settings.h"
#include "setup.h"
#include "sysfs.h"
#include "overrides.h"

/* A file that shows a part of the snapshot. */
struct ttv_file {
	struct device_attribute attr;
	unsigned int flag;	/* of the chips that have it, or 0 for all */
	const char *(*word)(const struct ttv_signal *signal);
	u8 offset;		/* with no @word: of its numbers, each a u32 */
	bool range;		/* there are two */
};

#define to_file(dattr)	container_of(dattr, struct ttv_file, attr)

/* Only the counts of faults, which all chips have, outlast a silence. */
static ssize_t ttv_file_show(struct device *dev, struct device_attribute *attr,
			     char *buf)
{
	const struct ttv_file *file = to_file(attr);
	struct ttv_snapshot snap;
	const u32 *val = (void *)&snap + file->offset;

	ttv_snapshot(dev_to_ttv(dev), &snap);
	if (snap.silent && file->flag)
		return -EIO;
	if (file->word)
		return sysfs_emit(buf, "%s\n", file->word(&snap.signal));
	if (file->range)
		return sysfs_emit(buf, "%u %u\n", val[0], val[1]);

	return sysfs_emit(buf, "%u\n", val[0]);
}

#define TTV_FILE(_name, ...)						\
	static struct ttv_file file_##_name = {				\
		__ATTR(_name, 0444, ttv_file_show, NULL), __VA_ARGS__	\
	}
#define AT(member)	.offset = offsetof(struct ttv_snapshot, member)

TTV_FILE(signal, TTV_HAS_SIGNAL, ttv_lock_name);
TTV_FILE(format, TTV_HAS_SIGNAL, ttv_format_name);
TTV_FILE(standard, TTV_HAS_STANDARD, ttv_standard_name);
TTV_FILE(h_frequency_hz, TTV_HAS_COUNTERS, AT(signal.h.value));
TTV_FILE(v_frequency_millihz, TTV_HAS_COUNTERS, AT(signal.v.value));
TTV_FILE(h_frequency_range_hz, TTV_HAS_COUNTERS, AT(signal.h.min), true);
TTV_FILE(v_frequency_range_millihz, TTV_HAS_COUNTERS, AT(signal.v.min), true);
TTV_FILE(reset_count, AT(resets));
TTV_FILE(transfer_errors, AT(transfer_errors));
TTV_FILE(bad_samples, AT(bad_samples));

static ssize_t supply_show(struct device *dev, struct device_attribute *attr,
			   char *buf)
{
	struct ttv_snapshot snap;

	ttv_snapshot(dev_to_ttv(dev), &snap);

	return sysfs_emit(buf, "%s\n", str_on_off(!snap.silent));
}
static DEVICE_ATTR_RO(supply);

static ssize_t refresh_ms_show(struct device *dev,
			       struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ttv_monitor_refresh_ms(dev_to_ttv(dev)));
}

static ssize_t refresh_ms_store(struct device *dev,
				struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct ttv_dev *tv = dev_to_ttv(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;

	ttv_monitor_set_refresh_ms(tv, ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t service_mode_show(struct device *dev,
				 struct device_attribute *attr, char *buf)
{
	struct ttv_snapshot snap;

	ttv_snapshot(dev_to_ttv(dev), &snap);

	return sysfs_emit(buf, "%u\n", snap.service);
}

static ssize_t service_mode_store(struct device *dev,
				  struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct ttv_dev *tv = dev_to_ttv(dev);
	/* Not kstrtobool(): no stray word should unlock this. */
	bool on = sysfs_streq(buf, "1");

	if (!on && !sysfs_streq(buf, "0"))
		return -EINVAL;

	guard(mutex)(&tv->lock);

	return ttv_settings_set_service(tv, on) ?: count;
}
static DEVICE_ATTR_RW(service_mode);

static struct attribute *ttv_attrs[] = {
	&file_signal.attr.attr,
	&file_format.attr.attr,
	&file_standard.attr.attr,
	&file_h_frequency_hz.attr.attr,
	&file_v_frequency_millihz.attr.attr,
	&file_h_frequency_range_hz.attr.attr,
	&file_v_frequency_range_millihz.attr.attr,
	&file_reset_count.attr.attr,
	&file_transfer_errors.attr.attr,
	&file_bad_samples.attr.attr,
	&dev_attr_supply.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_service_mode.attr,
	NULL
};

static umode_t ttv_is_visible(struct kobject *kobj, struct attribute *attr,
			      int n)
{
	struct ttv_dev *tv = dev_to_ttv(kobj_to_dev(kobj));
	struct device_attribute *dattr =
		container_of(attr, struct device_attribute, attr);

	if (attr == &dev_attr_service_mode.attr)
		return tv->chip->make_safe ? attr->mode : 0;
	if (attr == &dev_attr_supply.attr)
		return tv->has_standby ? attr->mode : 0;
	if (dattr->show == ttv_file_show &&
	    to_file(dattr)->flag & ~tv->chip->flags)
		return 0;

	return attr->mode;
}

static const struct attribute_group ttv_group = {
	.attrs = ttv_attrs,
	.is_visible = ttv_is_visible,
};

const char * const ttv_active_low[2] = { "1", "0" };
EXPORT_SYMBOL_NS_GPL(ttv_active_low, "TOSHIBA_TV");

const char *ttv_status_word(const struct ttv_snapshot *snap,
			    const struct ttv_status *status)
{
	u8 code = ttv_extract(snap->status[status->byte], status->mask);

	if (!snap->has_status)
		return "unknown";
	if (~snap->status[0] & status->needs)
		return "none";
	if (snap->image[status->unless.reg] & status->unless.mask)
		return "unavailable";

	return status->words ? status->words[code] : ttv_active_low[!code];
}

ssize_t ttv_status_show(struct device *dev, struct device_attribute *attr,
			char *buf)
{
	const struct ttv_status *status = container_of(attr, struct ttv_status,
						       attr);
	struct ttv_dev *tv = dev_to_ttv(dev);
	struct ttv_snapshot snap;

	ttv_snapshot(tv, &snap);
	if (snap.silent)
		return -EIO;

	return sysfs_emit(buf, "%s\n", ttv_status_word(&snap, status));
}
EXPORT_SYMBOL_NS_GPL(ttv_status_show, "TOSHIBA_TV");

/* Its files differ by chip, so they are added one by one. */
static struct attribute *ttv_no_attrs[] = { NULL };

static const struct attribute_group ttv_status_group = {
	.name = "status",
	.attrs = ttv_no_attrs,
};

static const struct attribute_group *ttv_groups[] = {
	&ttv_group, &ttv_overrides_group, &ttv_status_group, NULL
};

/*
 * Whoever finds the node, as udev does at once, must find the files too. The
 * driver core would add dev_groups only after the probe has made the node.
 */
int ttv_sysfs_add(struct ttv_dev *tv)
{
	struct device *dev = &tv->client->dev;
	unsigned int i;
	int ret;

	ret = device_add_groups(dev, ttv_groups);
	if (ret)
		return ret;

	for (i = 0; i < tv->chip->num_status && !ret; i++)
		ret = sysfs_add_file_to_group(&dev->kobj,
					      &tv->chip->status[i].attr.attr,
					      ttv_status_group.name);
	if (ret)
		ttv_sysfs_remove(tv);

	return ret;
}

void ttv_sysfs_remove(struct ttv_dev *tv)
{
	device_remove_groups(&tv->client->dev, ttv_groups);
}

static void ttv_notify_detection(struct ttv_dev *tv,
				 const struct ttv_snapshot *old,
				 const struct ttv_snapshot *new)
{
	static const char * const variables[] = {
		"SIGNAL", "FORMAT", "STANDARD"
	};
	static const struct ttv_file *const files[] = {
		&file_signal, &file_format, &file_standard
	};
	struct kobject *kobj = &tv->client->dev.kobj;
	char *envp[ARRAY_SIZE(files) + 1] = {};
	const char *silence = tv->has_standby ? "off" : "error";
	char text[ARRAY_SIZE(files)][24];
	/* Two sources can both be "unknown". */
	bool changed = old->changes != new->changes;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(files) && tv->chip->flags & files[i]->flag;
	     i++) {
		const char *word = files[i]->word(&new->signal);

		if (old->silent != new->silent ||
		    word != files[i]->word(&old->signal)) {
			sysfs_notify(kobj, NULL, files[i]->attr.attr.name);
			changed = true;
		}

		snprintf(text[i], sizeof(text[i]), "%s=%s", variables[i],
			 new->silent ? silence : word);
		envp[i] = text[i];
	}

	if (changed && envp[0])
		kobject_uevent_env(kobj, KOBJ_CHANGE, envp);
}

/* Wake the pollers of every file that reads differently in @new. */
void ttv_sysfs_notify(struct ttv_dev *tv, const struct ttv_snapshot *old,
		      const struct ttv_snapshot *new)
{
	const struct ttv_chip *chip = tv->chip;
	struct kobject *kobj = &tv->client->dev.kobj;
	unsigned int i;

	if (!memcmp(old, new, sizeof(*new)))
		return;

	ttv_notify_detection(tv, old, new);

	if (old->resets != new->resets)
		sysfs_notify(kobj, NULL, "reset_count");
	if (old->silent != new->silent && tv->has_standby)
		sysfs_notify(kobj, NULL, "supply");

	for (i = 0; i < chip->num_status; i++) {
		const struct ttv_status *status = &chip->status[i];

		if (old->silent != new->silent ||
		    strcmp(ttv_status_word(old, status),
			   ttv_status_word(new, status)))
			sysfs_notify(kobj, ttv_status_group.name,
				     status->attr.attr.name);
	}
}
