// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"

/* A follower keeps the picture and its mode, so those are no part of "all". */
static struct values all_defaults(const struct calibration *cal, const struct device *device)
{
	struct values defaults = device_defaults(device), present = device_values(device), implied;

	if (!cal->facts.followed || !cal->facts.mode)
		return defaults;

	if (device->picture_mute >= 0)
		defaults.has[device->picture_mute] = 0;

	implied = driver_implies(device, cal->facts.mode, &present);
	for (size_t i = 0; i < device->num_controls; i++)
		if (implied.has[i] == IMPLIED_KEY)
			defaults.value[i] = implied.value[i];

	return defaults;
}

static enum status reset(struct calibration *cal, const struct request *request)
{
	struct device *device = request->device;
	struct values defaults = device_defaults(device), values = {};

	if (request->count == 2 && !strcmp(request->words[1], "all")) {
		values = all_defaults(cal, device);
		return calibration_change(cal, device, &values);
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

	return calibration_change(cal, device, &values);
}

enum status command_reset(struct request *request)
{
	struct calibration *cal = calibration_open(request->device);
	enum status status = reset(cal, request);

	free(cal);

	return status;
}
