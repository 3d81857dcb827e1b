// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

#define WAYS	(OPTION_FORMAT | OPTION_INPUT | OPTION_HOME | OPTION_ALL)

/* The operands after the file are a profile's lines, and replace those that it has. */
static enum status save_lines(const struct device *device, const char *path, char **words)
{
	struct profile *lines = profile_new("the command"), *old = profile_new(path);
	struct profile new;
	enum status status;

	lines->other_board = true;
	lines->text = xcalloc(PROFILE_MAX_BYTES, 1);
	append(lines->text, PROFILE_MAX_BYTES, "version = %d\nchip = %s\n", PROFILE_VERSION,
	       device->chip.type->name);
	for (; *words; words++)
		append(lines->text, PROFILE_MAX_BYTES, "%s\n", *words);

	if (profile_parse(lines, device) || lines->key_line[HEAD_MODE] ||
	    lines->key_line[HEAD_REFRESH] || lines->overrides.last_line)
		status = fail(STATUS_USAGE, "after the file, write '[SECTION]' or CONTROL=VALUE");
	else
		status = profile_load_to_update(old, device);

	new = *old;
	for (struct section *s = lines->sections; s < lines->sections + lines->num_sections; s++) {
		values_merge(&profile_section(&new, &s->scope)->values, &s->values);
		for (size_t i = 0; i < device->num_controls && !status; i++)
			if (s->values.has[i] && device->controls[i].read_only)
				status = fail(STATUS_USAGE, "%s: %s", device->controls[i].name,
					      device_refusal(EACCES));
	}
	status = status ?: profile_store_checked(old, &new, device);
	if (!status)
		diff_print("", device, old, &new);
	profile_free(old);
	profile_free(lines);

	return status;
}

static void tell(char *text, const char *start)
{
	for (char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n"))
		fail(STATUS_OK, "%s%s", start, line);
}

enum status command_save(struct request *request)
{
	unsigned int way = request->options & WAYS;
	enum keep how = way & OPTION_HOME ? KEEP_IN_SCOPE : way & OPTION_ALL ? KEEP_FOR_ALL :
			way & OPTION_INPUT ? KEEP_FOR_INPUT :
			way & OPTION_FORMAT ? KEEP_FOR_FORMAT : KEEP_IN_PLACE;
	static struct account account;
	enum status status;

	if (way & (OPTION_HOME | OPTION_ALL) && way & (way - 1))
		return fail(STATUS_USAGE, "--home and --all go with no other option");
	if (request->count > 2)
		return way ? fail(STATUS_USAGE, "lines after the file go with no option") :
			     save_lines(request->device, request->words[1], request->words + 2);

	request->cal = calibration_open(request->device, NULL);
	status = calibration_save(request->cal, request->words[1], how, NULL, &account);
	if (status)
		return status;

	if (way & (OPTION_HOME | OPTION_ALL))
		output("%s", account.saved);
	else
		tell(account.saved, "saved ");
	if (way & (OPTION_HOME | OPTION_ALL) && !*account.saved)
		fail(STATUS_OK, "note: no adjustment was unsaved");
	fflush(stdout);
	fail(STATUS_OK, "wrote %s", account.path);
	tell(account.notes, "note: ");

	return STATUS_OK;
}
