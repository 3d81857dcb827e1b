// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <string.h>

#include "commands.h"

enum status command_reset(struct request *request)
{
	const struct device *device = request->device;
	struct values defaults = device_defaults(device), values = {};

	if (request->count == 2 && !strcmp(request->words[1], "all"))
		return device_change(device, &defaults);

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

	return device_change(device, &values);
}
