// SPDX-License-Identifier: GPL-2.0
/* What the listings of values share. */

#include "commands.h"

/* A number as such, and an item or a switch as a profile spells it. */
struct json_object *listing_value(const struct control *control, int32_t value)
{
	char word[WORD_SIZE];

	return control->type == V4L2_CTRL_TYPE_INTEGER ? json_object_new_int(value) :
	       json_object_new_string(value_text(control, value, word));
}

/* A row for @array. The common part has the section null. */
struct json_object *listing_row(struct json_object *array, const char *name, const char *section,
				struct json_object *value)
{
	json_object *row = json_object_new_object();

	json_object_object_add(row, "name", json_object_new_string(name));
	json_object_object_add(row, "value", value);
	json_object_object_add(row, "section", *section ? json_object_new_string(section) : NULL);
	json_object_array_add(array, row);

	return row;
}
