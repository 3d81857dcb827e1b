// SPDX-License-Identifier: GPL-2.0

#include <json-c/json.h>

#include "commands.h"

struct listing {
	const struct device *device;
	struct calibration *cal;	/* NULL unless origins are wanted */
	struct settings shown;
	json_object *rows;		/* NULL for text */
};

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

static void list(const struct listing *l, int index)
{
	const struct device *device = l->device;
	const struct control *control = index < 0 ? NULL : &device->controls[index];
	const struct mode *mode = control ? NULL : device_get_mode(device);
	const char *name = control ? control->name : profile_key(device, HEAD_MODE);
	char word[WORD_SIZE], scope[NAME_SIZE] = "";
	const char *value = control ? value_text(control, control->value, word) :
			    mode ? mode->name : "?";
	struct setting s;
	json_object *row;

	if (!l->cal) {
		output("%s = %s\n", name, value);
		return;
	}

	s = control ? l->shown.of[index] : SETTING(0, resolve_mode_origin(l->cal));
	if (s.origin == ORIGIN_SECTION || s.origin == ORIGIN_UNSAVED)
		scope_name(&s.scope, scope);

	if (l->rows) {
		row = listing_row(l->rows, name, scope, control ? listing_value(control, s.value) :
								  json_object_new_string(value));
		json_object_object_add(row, "origin",
				       json_object_new_string(origin_word(s.origin)));
	} else if (*scope) {
		output("%s = %s  # %s[%s]\n", name, value,
		       s.origin == ORIGIN_UNSAVED ? "adjustment for " : "", scope);
	} else {
		output("%s = %s  # %s\n", name, value, origin_word(s.origin));
	}
}

enum status command_get(struct request *request)
{
	struct device *device = request->device;
	struct listing listing = { device };
	enum status status;
	int index;

	if (request->options & OPTION_CHOICES &&
	    (request->count != 2 || request->options != OPTION_CHOICES))
		return fail(STATUS_USAGE, "--choices takes one name");

	for (int i = 1; i < request->count; i++) {
		status = device_setting(device, request->words[i], &index);
		if (status)
			return status;
		if (request->options & OPTION_CHOICES) {
			print_choices(device, index);
			return STATUS_OK;
		}
	}

	if (request->options & (OPTION_ORIGIN | OPTION_JSON)) {
		listing.cal = calibration_open(device, NULL);
		listing.shown = resolve_shown(listing.cal);
	}
	if (request->options & OPTION_JSON)
		listing.rows = json_object_new_array();

	for (int i = 1; i < request->count; i++) {
		device_setting(device, request->words[i], &index);
		list(&listing, index);
	}
	for (index = -1; request->count == 1 && index < (int)device->num_controls; index++)
		list(&listing, index);

	if (listing.rows)
		report_print_json(listing.rows);
	free(listing.cal);

	return STATUS_OK;
}
