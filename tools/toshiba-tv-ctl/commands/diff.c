// SPDX-License-Identifier: GPL-2.0
/* The unsaved changes, or what has changed in the profile since a kept version. */

#include "commands.h"

/* A value is NULL where a profile has no line. */
static void add(json_object *rows, const char *section, const char *name, json_object *value,
		json_object *was)
{
	if (json_object_equal(value, was)) {
		json_object_put(value);
		json_object_put(was);
		return;
	}

	json_object_object_add(listing_row(rows, name, section, value), "was", was);
}

static json_object *override_of(const struct values *overrides, size_t i)
{
	char word[WORD_SIZE];
	int32_t value = overrides->value[i];

	return value ? json_object_new_string(override_text(value, word)) : NULL;
}

/* In the order of a profile: the common part, then section by section. It empties the list. */
static void add_unsaved(json_object *rows, struct calibration *cal)
{
	const struct device *device = cal->device;
	struct state *state = &cal->state;
	char name[NAME_SIZE];

	/* The list may still help, so this only warns. */
	calibration_is_known(cal);

	if (state->retimed)
		add(rows, "", profile_key(device, HEAD_MODE), json_object_new_string(state->mode),
		    *state->saved_mode ? json_object_new_string(state->saved_mode) : NULL);

	for (struct scope s = COMMON_SCOPE; state->num_changes; s = state->changes->scope) {
		for (struct change *c = state->changes; c < state->changes + state->num_changes;) {
			const struct control *control = &device->controls[c->index];

			if (!scope_equals(&c->scope, &s)) {
				c++;
				continue;
			}

			json_object_object_add(listing_row(rows, control->name,
							   scope_name(&s, name),
							   listing_value(control, c->value)),
					       "was", listing_value(control, c->was));
			change_drop(state, c);
		}
	}

	for (size_t i = 0; i < device->num_controls; i++)
		if (state->overridden.has[i])
			add(rows, "microcontroller", device->controls[i].name,
			    override_of(&cal->overrides, i), override_of(&state->overridden, i));
}

static json_object *line_of(const struct device *device, const struct section *s, size_t i)
{
	return s->values.has[i] ? listing_value(&device->controls[i], s->values.value[i]) : NULL;
}

static json_object *head_of(const struct profile *profile, int key)
{
	if (key == HEAD_MODE)
		return profile->mode.name[0] ? json_object_new_string(profile->mode.name) : NULL;

	return profile->key_line[key] ? json_object_new_int64(profile->refresh_ms) : NULL;
}

static enum status add_changes(json_object *rows, const struct device *device,
			       const struct profile *old, struct profile *new)
{
	struct profile was = *old;
	char name[NAME_SIZE];

	/* A section that only one of them has is empty in the other. */
	for (size_t s = 1; s < old->num_sections; s++)
		profile_section(new, &old->sections[s].scope);

	for (int key = HEAD_MODE; key < NUM_HEADS; key++)
		add(rows, "", profile_key(device, key), head_of(new, key), head_of(old, key));

	for (struct section *s = new->sections; s < new->sections + new->num_sections; s++)
		for (size_t i = 0; i < device->num_controls; i++)
			add(rows, scope_name(&s->scope, name), device->controls[i].name,
			    line_of(device, s, i),
			    line_of(device, profile_section(&was, &s->scope), i));

	for (size_t i = 0; i < device->num_controls; i++)
		add(rows, "microcontroller", device->controls[i].name,
		    override_of(&new->overrides.values, i), override_of(&old->overrides.values, i));

	return profile_fits(new);
}

static enum status add_version(json_object *rows, const struct device *device, const char *which,
			       const char *path)
{
	char fallback[PATH_MAX];
	struct profile *old = profile_new(profile_in_use(&device->chip, path, fallback));
	struct profile *new = profile_new(old->path);
	enum status status;

	new->other_board = true;
	status = history_load(old, which, device) ?: profile_load(new, device) ?:
		 add_changes(rows, device, old, new);
	profile_free(old);
	profile_free(new);

	return status;
}

static const char *member(json_object *row, const char *key)
{
	return json_object_get_string(json_object_object_get(row, key));
}

static void print_text(json_object *rows)
{
	const char *heading = "";

	for (size_t r = 0; r < json_object_array_length(rows); r++) {
		json_object *row = json_object_array_get_idx(rows, r);
		const char *section = member(row, "section") ?: "", *name = member(row, "name");
		const char *value = member(row, "value"), *was = member(row, "was");

		if (strcmp(section, heading))
			output("%s[%s]\n", r ? "\n" : "", section);
		heading = section;

		if (!value)
			output("# %s is gone; was %s\n", name, was);
		else
			output("%s = %s  # %s%s\n", name, value, was ? "was " : "new", was ?: "");
	}
}

/* Prints nothing, not even @title, if the two are the same. */
void diff_print(const char *title, const struct device *device, const struct profile *old,
		struct profile *new)
{
	json_object *rows = json_object_new_array();

	if (!add_changes(rows, device, old, new) && json_object_array_length(rows)) {
		output("%s", title);
		print_text(rows);
	}
	json_object_put(rows);
}

enum status command_diff(struct request *request)
{
	json_object *rows = json_object_new_array();
	enum status status = STATUS_OK;

	if (request->count == 1) {
		request->cal = calibration_open(request->device, NULL);
		add_unsaved(rows, request->cal);
	} else {
		status = add_version(rows, request->device, request->words[1], request->words[2]);
	}

	if (!status && request->options & OPTION_JSON)
		report_print_json(json_object_get(rows));
	else if (!status)
		print_text(rows);
	json_object_put(rows);

	return status;
}
