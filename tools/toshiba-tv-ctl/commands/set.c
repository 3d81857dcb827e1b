// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

static enum status parse_mode(const struct device *device, const char *text,
			      const struct mode **mode)
{
	char why[MESSAGE_SIZE];

	if (device_is_followed(device, AS_SINK) && !text_same_label(text, "auto"))
		return fail(STATUS_FAILED, "the %s has a follower, which chooses its %s",
			    device->chip.type->name, profile_key(device, HEAD_MODE));

	*mode = device_mode(device, text);

	return *mode ? STATUS_OK : fail(STATUS_USAGE, "%s", device_mode_choices(device, text, why));
}

static enum status parse_control(const struct device *device, int index, const char *text,
				 struct values *values)
{
	const struct control *control = &device->controls[index];
	char message[MESSAGE_SIZE];
	enum reading reading;
	int32_t value;

	reading = value_parse(control, text, &value, message);
	if (reading != READ_OK)
		return fail(STATUS_USAGE, "%s%s", message,
			    reading == READ_AMBIGUOUS ? "; write the label" : "");
	if (values->has[index])
		return fail(STATUS_USAGE, "%s is given twice", control->name);
	if (control->read_only && value != control->value)
		return fail(STATUS_FAILED, "%s: %s", control->name, device_refusal(EACCES));

	values_put(values, index, value);

	return STATUS_OK;
}

static enum status change(struct calibration *cal, struct device *device, const struct mode *mode,
			  const struct values *values)
{
	struct mode old_mode = cal->mode ? *cal->mode : (struct mode){};
	struct values old = device_values(device);
	int error = mode ? device_set_mode(device, mode) : 0;
	enum status status;

	if (error)
		return fail(STATUS_FAILED, "%s: %s", mode->name, device_refusal(error));

	/* The values are for the new timings, which are a person's choice even if they stay. */
	if (mode) {
		calibration_update(cal, NULL);
		cal->state.retimed = true;
		cal->state.mode_chosen = true;
	}

	status = calibration_change(cal, values);
	if (status && mode && old_mode.name[0] && !device_set_mode(device, &old_mode))
		device_set(device, &old, false);

	return status;
}

enum status command_set(struct request *request)
{
	struct device *device = request->device;
	const struct mode *mode = NULL;
	struct values values = {};
	enum status status = STATUS_OK;
	int index;

	/* "name=value", "name value" or "name = value". */
	for (char **word = request->words + 1; *word && !status; word++) {
		char *name = *word, *text = strchr(name, '=');

		if (text)
			*text++ = '\0';
		else if (word[1])
			text = *(word += word[2] && !strcmp(word[1], "=") ? 2 : 1);
		else
			return fail(STATUS_USAGE, "%s has no value; write NAME=VALUE", name);

		text += strspn(text, " ");
		name[strlen(name) - (*name && name[strlen(name) - 1] == ' ')] = '\0';
		status = device_setting(device, name, &index) ?:
			 index < 0 ? parse_mode(device, text, &mode) :
				     parse_control(device, index, text, &values);
	}

	return status ?: change(request->cal, device, mode, &values);
}
