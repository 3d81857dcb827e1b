// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

/* An @index of -1 stands for the timings or the standard. */
static void print_choices(const struct device *device, int index)
{
	const struct control *control = &device->controls[index < 0 ? 0 : index];
	char word[WORD_SIZE];

	if (index < 0)
		for (size_t i = 0; i < device->num_modes; i++)
			output("%s\n", device->modes[i].name);
	else if (control->type == V4L2_CTRL_TYPE_INTEGER)
		output("%d to %d\n", control->min, control->max);
	else
		for (int32_t value = control->min; value <= control->max; value++)
			if (*value_text(control, value, word) && !label_is_service(word))
				output("%s\n", word);
}

/* Adds to @rows, or prints a line if that is NULL. @cal is NULL unless origins are wanted. */
static void list(const struct device *device, const struct calibration *cal, json_object *rows,
		 int index)
{
	const struct control *control = index < 0 ? NULL : &device->controls[index];
	const struct mode *mode = control ? NULL : device_get_mode(device);
	const char *name = control ? control->name : profile_key(device, HEAD_MODE);
	char word[WORD_SIZE], scope[NAME_SIZE] = "";
	const char *value = control ? value_text(control, control->value, word) :
			    mode ? mode->name : "?";
	struct setting s = {};

	if (cal)
		s = control ? resolve_shown(cal).of[index] : SETTING(0, resolve_mode_origin(cal));
	if (s.origin == ORIGIN_SECTION || s.origin == ORIGIN_UNSAVED)
		scope_name(&s.scope, scope);

	if (rows)
		json_object_object_add(listing_row(rows, name, scope,
						   control ? listing_value(control, s.value) :
							     json_object_new_string(value)),
				       "origin", json_object_new_string(origin_word(s.origin)));
	else if (*scope)
		output("%s = %s  # %s[%s]\n", name, value,
		       s.origin == ORIGIN_UNSAVED ? "adjustment for " : "", scope);
	else
		output(cal ? "%s = %s  # %s\n" : "%s = %s\n", name, value, origin_word(s.origin));
}

enum status command_get(struct request *request)
{
	struct device *device = request->device;
	json_object *rows = NULL;
	int index = -1;

	if (request->options & OPTION_CHOICES &&
	    (request->count != 2 || request->options != OPTION_CHOICES))
		return fail(STATUS_USAGE, "--choices takes one name");

	for (int i = 1; i < request->count; i++)
		if (device_setting(device, request->words[i], &index))
			return STATUS_USAGE;
	if (request->options & OPTION_CHOICES) {
		print_choices(device, index);
		return STATUS_OK;
	}

	if (request->options & (OPTION_ORIGIN | OPTION_JSON))
		request->cal = calibration_open(device, NULL);
	if (request->options & OPTION_JSON)
		rows = json_object_new_array();

	for (int i = 1; i < request->count; i++) {
		device_setting(device, request->words[i], &index);
		list(device, request->cal, rows, index);
	}
	for (index = -1; request->count == 1 && index < (int)device->num_controls; index++)
		list(device, request->cal, rows, index);

	if (rows)
		report_print_json(rows);

	return STATUS_OK;
}
