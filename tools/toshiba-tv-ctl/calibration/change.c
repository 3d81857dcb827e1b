// SPDX-License-Identifier: GPL-2.0
/* Changes that a person asks for by name, with refusals in words. */

#include <stdio.h>
#include <string.h>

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
	const struct mode *mode = device_get_mode(device);
	struct values defaults = {}, implied;

	for (size_t i = 0; i < device->num_controls; i++)
		values_put(&defaults, i, device->controls[i].def);

	if (mode) {
		implied = driver_implies(device, mode, &defaults);
		values_merge(&defaults, &implied);
	}

	return defaults;
}

/* All or none. A refusal names the value without which the rest would do. */
enum status device_change(const struct device *device, const struct values *values)
{
	const char *culprit = device->chip.type->name;
	int error = device_set(device, values, false);

	if (!error)
		return STATUS_OK;

	for (size_t i = 0; i < device->num_controls && device_set(device, values, true); i++) {
		struct values rest = *values;

		rest.has[i] = 0;
		if (values->has[i] && !device_set(device, &rest, true))
			culprit = device->controls[i].name;
	}

	return fail(STATUS_FAILED, "%s: %s", culprit, device_refusal(error));
}

/* Like device_change(), but the ledger learns of it, even where a value stays the same. */
enum status calibration_change(struct calibration *cal, struct device *device,
			       const struct values *values)
{
	int undone = ledger_undone(&cal->ledger, device, &cal->facts, values);
	enum status status;

	if (undone >= 0)
		return fail(STATUS_FAILED, "%s: the %s has a follower, which %s",
			    device->controls[undone].name, device->chip.type->name,
			    undone == device->picture_mute ? "has no picture to show" :
			    device->has_timings ? "chooses its timings" : "chooses its standard");

	status = device_change(device, values);
	if (status)
		return status;

	calibration_update(cal, device, false);
	for (size_t i = 0; i < device->num_controls; i++)
		if (values->has[i] && values->value[i] == device->controls[i].value)
			ledger_adjust(&cal->ledger, device, &cal->facts, i, values->value[i]);
	ledger_store(device, &cal->ledger);

	return STATUS_OK;
}

/* Drop adjustments, in one write, as values can depend on each other. NULL is for all. */
enum status calibration_revert(struct calibration *cal, struct device *device, const bool *only,
			       bool everywhere)
{
	struct ledger after = cal->ledger;
	struct values values = ledger_revert(&after, device, only, everywhere);
	enum status status = calibration_is_known(cal, device) ?: device_change(device, &values);

	if (status)
		return status;

	cal->ledger = after;
	calibration_update(cal, device, true);
	ledger_store(device, &cal->ledger);

	return STATUS_OK;
}
