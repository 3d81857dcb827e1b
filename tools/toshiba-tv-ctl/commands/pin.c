// SPDX-License-Identifier: GPL-2.0
/* "pin", "unpin" and "offset" */

#include "commands.h"

enum status command_pin(struct request *request)
{
	const char *all = !strcmp(request->name, "pin") ? "pinned" :
			  !strcmp(request->name, "unpin") ? "0" : NULL;
	struct values values = {};

	for (char **word = request->words + 1; *word; word++) {
		char *text = *word, *name = all ? text : strsep(&text, "=");
		int i;

		if (device_setting(request->device, name, &i))
			return STATUS_USAGE;
		if (i < 0)
			return fail(STATUS_USAGE, "%s is no control; name its controls", name);
		if (overrides_ask(request->device, i, all ?: text ?: "", &values))
			return STATUS_USAGE;
	}

	return overrides_change(request->cal, &values);
}
