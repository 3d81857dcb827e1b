// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

/* A follower keeps the picture and its mode, so those are no part of "all". */
static struct values all_defaults(const struct calibration *cal, struct values defaults)
{
	struct implied implied = driver_implies(cal->device, cal->mode, &cal->state.applied);

	for (int i = 0; cal->followed && cal->mode && i < (int)cal->device->num_controls; i++) {
		defaults.has[i] = i != cal->device->picture_mute;
		if (implied.key[i])
			defaults.value[i] = implied.value[i];
	}

	return defaults;
}

enum status command_reset(struct request *request)
{
	struct device *device = request->device;
	struct values defaults = device_defaults(device), values = {};

	if (request->count == 2 && !strcmp(request->words[1], "all")) {
		values = all_defaults(request->cal, defaults);
		return calibration_change(request->cal, &values);
	}

	for (int i = 1; i < request->count; i++) {
		int index;
		enum status status = device_setting(device, request->words[i], &index);

		if (status)
			return status;
		if (index < 0)
			return fail(STATUS_USAGE, "%s has no default; use \"set\"",
				    request->words[i]);
		if (device->controls[index].read_only)
			return fail(STATUS_FAILED, "%s: %s", device->controls[index].name,
				    device_refusal(EACCES));

		values_put(&values, index, defaults.value[index]);
	}

	return calibration_change(request->cal, &values);
}
