// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

enum status command_revert(struct request *request)
{
	bool everywhere = !(request->options & OPTION_FORMAT);
	struct device *device = request->device;
	bool named[MAX_CONTROLS] = {};
	enum status status;
	int index;

	for (int i = 1; i < request->count; i++) {
		status = device_setting(device, request->words[i], &index);
		if (status)
			return status;
		if (index < 0)
			return fail(STATUS_USAGE, "%s cannot be reverted; use \"set\"",
				    request->words[i]);
		named[index] = true;
	}

	return calibration_revert(request->cal, request->count > 1 ? named : NULL, everywhere);
}
