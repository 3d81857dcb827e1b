// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

enum status command_revert(struct request *request)
{
	bool everywhere = !(request->options & OPTION_FORMAT);
	bool named[MAX_CONTROLS] = {};
	int index;

	for (int i = 1; i < request->count; i++) {
		if (device_setting(request->device, request->words[i], &index))
			return STATUS_USAGE;
		if (index < 0)
			return fail(STATUS_USAGE, "%s cannot be reverted; use \"set\"",
				    request->words[i]);
		named[index] = true;
	}

	return calibration_revert(request->cal, request->count > 1 ? named : NULL, everywhere);
}
