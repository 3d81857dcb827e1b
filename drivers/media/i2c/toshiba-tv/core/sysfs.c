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

/* Defines a read-only file whose value is an expression of "snap". */
#define TTV_DETECTION_ATTR(_name, ...)					\
static ssize_t _name##_show(struct device *dev,				\
			    struct device_attribute *attr, char *buf)	\
{									\
	struct ttv_snapshot snap;					\
									\
	ttv_snapshot(dev_to_ttv(dev), &snap);				\
	return snap.silent ? -EIO : sysfs_emit(buf, __VA_ARGS__);	\
}									\
static DEVICE_ATTR_RO(_name)

TTV_DETECTION_ATTR(signal, "%s\n", ttv_lock_name(&snap.signal));
TTV_DETECTION_ATTR(format, "%s\n", ttv_format_name(&snap.signal));
TTV_DETECTION_ATTR(standard, "%s\n", ttv_standard_name(&snap.signal));
TTV_DETECTION_ATTR(h_frequency_hz, "%u\n", snap.signal.h.value);
TTV_DETECTION_ATTR(v_frequency_millihz, "%u\n", snap.signal.v.value);
TTV_DETECTION_ATTR(h_frequency_range_hz, "%u %u\n", snap.signal.h.min,
		   snap.signal.h.max);
TTV_DETECTION_ATTR(v_frequency_range_millihz, "%u %u\n", snap.signal.v.min,
		   snap.signal.v.max);

/* The same for a counter, which a silent chip has too. */
#define TTV_COUNT_ATTR(_name, _member)					\
static ssize_t _name##_show(struct device *dev,				\
			    struct device_attribute *attr, char *buf)	\
{									\
	struct ttv_snapshot snap;					\
									\
	ttv_snapshot(dev_to_ttv(dev), &snap);				\
	return sysfs_emit(buf, "%u\n", snap._member);			\
}									\
static DEVICE_ATTR_RO(_name)

TTV_COUNT_ATTR(reset_count, resets);
TTV_COUNT_ATTR(transfer_errors, transfer_errors);
TTV_COUNT_ATTR(bad_samples, bad_samples);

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
	&dev_attr_signal.attr,
	&dev_attr_format.attr,
	&dev_attr_standard.attr,
	&dev_attr_h_frequency_hz.attr,
	&dev_attr_v_frequency_millihz.attr,
	&dev_attr_h_frequency_range_hz.attr,
	&dev_attr_v_frequency_range_millihz.attr,
	&dev_attr_reset_count.attr,
	&dev_attr_transfer_errors.attr,
	&dev_attr_bad_samples.attr,
	&dev_attr_supply.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_service_mode.attr,
	NULL
};

static umode_t ttv_is_visible(struct kobject *kobj, struct attribute *attr,
			      int n)
{
	struct ttv_dev *tv = dev_to_ttv(kobj_to_dev(kobj));
	const struct ttv_chip *chip = tv->chip;
	bool visible = true;

	if (attr == &dev_attr_signal.attr || attr == &dev_attr_format.attr)
		visible = chip->flags & TTV_HAS_SIGNAL;
	else if (attr == &dev_attr_standard.attr)
		visible = chip->flags & TTV_HAS_STANDARD;
	else if (attr == &dev_attr_h_frequency_hz.attr ||
		 attr == &dev_attr_v_frequency_millihz.attr ||
		 attr == &dev_attr_h_frequency_range_hz.attr ||
		 attr == &dev_attr_v_frequency_range_millihz.attr)
		visible = chip->flags & TTV_HAS_COUNTERS;
	else if (attr == &dev_attr_service_mode.attr)
		visible = chip->make_safe;
	else if (attr == &dev_attr_supply.attr)
		visible = tv->has_standby;

	return visible ? attr->mode : 0;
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
	static const struct {
		const char *file;
		const char *variable;
		const char *(*word)(const struct ttv_signal *signal);
		unsigned int flag;
	} files[] = {
		{ "signal", "SIGNAL", ttv_lock_name, TTV_HAS_SIGNAL },
		{ "format", "FORMAT", ttv_format_name, TTV_HAS_SIGNAL },
		{ "standard", "STANDARD", ttv_standard_name, TTV_HAS_STANDARD },
	};
	struct kobject *kobj = &tv->client->dev.kobj;
	char *envp[ARRAY_SIZE(files) + 1] = {};
	const char *silence = tv->has_standby ? "off" : "error";
	char text[ARRAY_SIZE(files)][24];
	/* Two sources can both be "unknown". */
	bool changed = old->changes != new->changes;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(files) && tv->chip->flags & files[i].flag;
	     i++) {
		const char *word = files[i].word(&new->signal);

		if (old->silent != new->silent ||
		    word != files[i].word(&old->signal)) {
			sysfs_notify(kobj, NULL, files[i].file);
			changed = true;
		}

		snprintf(text[i], sizeof(text[i]), "%s=%s", files[i].variable,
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
