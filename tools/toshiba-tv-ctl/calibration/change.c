// SPDX-License-Identifier: GPL-2.0
/* Changes that a person asks for by name, with refusals in words. */

#include <linux/toshiba-tv.h>

#include "calibration.h"

/* @index is that of a control, or -1 for the timings or the standard. */
enum status device_setting(const struct device *device, const char *name, int *index)
{
	char near[MESSAGE_SIZE / 2] = "";

	*index = device_control(device, name);
	if (*index >= 0 || text_same_name(name, profile_key(device, HEAD_MODE)))
		return STATUS_OK;

	for (size_t i = 0; *name && i < device->num_controls; i++)
		if (strcasestr(device->controls[i].name, name))
			list_add(near, sizeof(near), device->controls[i].name);

	return fail(STATUS_USAGE, "a %s has no setting \"%s\"; %s%s", device->chip.type->name, name,
		    *near ? "it has " : "\"get\" lists them", near);
}

/* What the present mode implies is the default while it lasts. */
struct values device_defaults(const struct device *device)
{
	struct values defaults = {}, implied;

	for (size_t i = 0; i < device->num_controls; i++)
		values_put(&defaults, i, device->controls[i].def);

	implied = driver_implied_values(device, device_get_mode(device), &defaults);
	values_merge(&defaults, &implied);

	return defaults;
}

/* All or none. A refusal names the value without which the rest would do. */
enum status device_change(const struct device *device, const struct values *values)
{
	const char *culprit = device->chip.type->name;
	int error = device_set(device, values, false);

	if (!error)
		return STATUS_OK;

	pending_drop(device);
	for (size_t i = 0; i < device->num_controls && device_set(device, values, true); i++) {
		struct values rest = *values;

		rest.has[i] = 0;
		if (values->has[i] && !device_set(device, &rest, true))
			culprit = device->controls[i].name;
	}

	return fail(STATUS_FAILED, "%s: %s", culprit, device_refusal(error));
}

/* A follower would set some values back at once. */
static enum status check_follower(const struct calibration *cal, const struct values *values)
{
	const struct device *device = cal->device;
	int rate = device_index(device, V4L2_CID_TB1231_FIELD_RATE);
	int mute = device->picture_mute, i = 0;
	struct values rest = *values;

	if (mute >= 0 && cal->state.muted && values->has[mute] &&
	    values->value[mute] != device->muted)
		return fail(STATUS_FAILED, "%s: the %s has a follower, which %s",
			    device->controls[mute].name, device->chip.type->name,
			    "has no picture to show");

	while (cal->mode && i < (int)device->num_controls &&
	       !driver_keeps_mode(device, cal->mode, &rest))
		rest.has[i++] = false;

	/* Held to one field rate, its own source would never find the other. */
	if (rate >= 0 && values->has[rate] && values->value[rate] != V4L2_TB1231_FIELD_RATE_AUTO &&
	    values->value[rate] != device->controls[rate].value && cal->is_source)
		i = rate + 1;

	return !i ? STATUS_OK :
	       fail(STATUS_FAILED, "%s: the %s has a follower, which chooses its %s",
		    device->controls[i - 1].name, device->chip.type->name,
		    profile_key(device, HEAD_MODE));
}

/* Like device_change(), but the state learns of it, even where a value stays the same. */
enum status calibration_change(struct calibration *cal, const struct values *values)
{
	enum status status = (cal->followed ? check_follower(cal, values) : STATUS_OK) ?:
			     device_change(cal->device, values);

	if (status)
		return status;

	calibration_update(cal, NULL);
	for (size_t i = 0; i < cal->device->num_controls; i++)
		if (values->has[i] && values->value[i] == cal->device->controls[i].value)
			change_note(cal, i, values->value[i]);
	state_store(cal);

	return STATUS_OK;
}

/* Drop changes, in one write, as values can depend on each other. NULL is for all. */
enum status calibration_revert(struct calibration *cal, const bool *only, bool everywhere)
{
	struct calibration after = *cal;
	struct values values = changes_revert(&after, only, everywhere);
	struct values was = cal->state.overridden;

	if (calibration_is_known(cal))
		return STATUS_FAILED;

	pending_store(cal->device, &values);
	if (device_change(cal->device, &values))
		return STATUS_FAILED;

	*cal = after;
	calibration_update(cal, state_accept);
	for (size_t i = 0; only && i < cal->device->num_controls; i++)
		was.has[i] &= only[i];

	return overrides_change(cal, &was);
}
