// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>

#include "commands.h"

static void print_control(const struct control *control, bool choices)
{
	char word[WORD_SIZE];

	if (!choices)
		printf("%s = %s\n", control->name, value_text(control, control->value, word));
	else if (control->type == V4L2_CTRL_TYPE_INTEGER)
		printf("%d to %d\n", control->min, control->max);
	else
		for (int32_t value = control->min; value <= control->max; value++)
			if (*value_text(control, value, word) && !label_is_service(word))
				puts(word);
}

static void print_mode(const struct device *device, bool choices)
{
	const struct mode *mode = device_get_mode(device);

	if (!choices)
		printf("%s = %s\n", profile_key(device, HEAD_MODE), mode ? mode->name : "?");
	for (size_t i = 0; choices && i < device->num_modes; i++)
		puts(device->modes[i].name);
}

enum status command_get(struct request *request)
{
	const struct device *device = request->device;
	bool choices = request->options & OPTION_CHOICES;
	enum status status;
	int index;

	if (choices && request->count != 2)
		return fail(STATUS_USAGE, "--choices takes one name");

	for (int i = 1; i < request->count; i++) {
		status = device_setting(device, request->words[i], &index);
		if (status)
			return status;
	}

	for (int i = 1; i < request->count; i++) {
		device_setting(device, request->words[i], &index);
		if (index < 0)
			print_mode(device, choices);
		else
			print_control(&device->controls[index], choices);
	}

	if (request->count == 1) {
		print_mode(device, false);
		for (size_t i = 0; i < device->num_controls; i++)
			print_control(&device->controls[i], false);
	}

	return STATUS_OK;
}
