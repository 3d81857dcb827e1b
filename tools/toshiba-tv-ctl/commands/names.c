// SPDX-License-Identifier: GPL-2.0
/* The commands whose operands name controls: "reset", "revert", "pin", "unpin" and "offset". */

#include "commands.h"

/* Returns its index, or -1. The timings or the standard get the @refusal. */
static int find_control(const struct device *device, const char *name, const char *refusal)
{
	int index;

	if (!device_setting(device, name, &index) && index < 0)
		fail(STATUS_USAGE, "%s %s", name, refusal);

	return index;
}

/* A follower keeps the picture and its mode, so those are no part of "all". */
static enum status reset_all(struct calibration *cal, struct values *defaults)
{
	struct implied implied = driver_implies(cal->device, cal->mode, &cal->state.applied);

	for (int i = 0; cal->followed && cal->mode && i < (int)cal->device->num_controls; i++) {
		defaults->has[i] = i != cal->device->picture_mute;
		if (implied.key[i])
			defaults->value[i] = implied.value[i];
	}

	return calibration_change(cal, defaults);
}

enum status command_reset(struct request *request)
{
	struct device *device = request->device;
	struct values defaults = device_defaults(device), values = {};

	if (request->count == 2 && !strcmp(request->words[1], "all"))
		return reset_all(request->cal, &defaults);

	for (char **word = request->words + 1; *word; word++) {
		int i = find_control(device, *word, "has no default; use \"set\"");

		if (i < 0)
			return STATUS_USAGE;
		if (device->controls[i].read_only)
			return fail(STATUS_FAILED, "%s: %s", device->controls[i].name,
				    device_refusal(EACCES));

		values_put(&values, i, defaults.value[i]);
	}

	return calibration_change(request->cal, &values);
}

enum status command_revert(struct request *request)
{
	bool everywhere = !(request->options & OPTION_FORMAT);
	bool named[MAX_CONTROLS] = {};

	for (char **word = request->words + 1; *word; word++) {
		int i = find_control(request->device, *word, "cannot be reverted; use \"set\"");

		if (i < 0)
			return STATUS_USAGE;
		named[i] = true;
	}

	return calibration_revert(request->cal, request->count > 1 ? named : NULL, everywhere);
}

enum status command_pin(struct request *request)
{
	const char *all = !strcmp(request->name, "pin") ? "pinned" :
			  !strcmp(request->name, "unpin") ? "0" : NULL;
	struct values values = {};

	for (char **word = request->words + 1; *word; word++) {
		char *text = *word, *name = all ? text : strsep(&text, "=");
		int i = find_control(request->device, name, "is no control; name its controls");

		if (i < 0 || overrides_ask(request->device, i, all ?: text ?: "", &values))
			return STATUS_USAGE;
	}

	return overrides_change(request->cal, &values);
}
