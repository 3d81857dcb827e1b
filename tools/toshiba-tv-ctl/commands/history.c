// SPDX-License-Identifier: GPL-2.0
/* Listing the kept versions of a profile, and bringing one back. Neither writes to the chip. */

#include <pwd.h>

#include "commands.h"

/* Prints a row of the table, or adds one to @array if that is not NULL. */
static void list_version(const struct version *version, json_object *array)
{
	const struct passwd *user = getpwuid(version->owner);
	char date[WORD_SIZE] = "?", uid[WORD_SIZE];
	const char *owner = user ? user->pw_name : uid;
	json_object *row;
	struct tm local;

	snprintf(uid, sizeof(uid), "%u", version->owner);
	if (!array) {
		if (localtime_r(&version->time, &local))
			strftime(date, sizeof(date), "%F %T", &local);
		output("%-9u%-21s%-8s%s\n", version->number, date, version->imported ? "yes" : "no",
		       owner);
		return;
	}

	row = json_object_new_object();
	json_object_object_add(row, "version", json_object_new_int(version->number));
	json_object_object_add(row, "time", json_object_new_int64(version->time));
	json_object_object_add(row, "import", json_object_new_boolean(version->imported));
	json_object_object_add(row, "owner", json_object_new_string(owner));
	json_object_array_add(array, row);
}

static enum status list(const char *path, bool json)
{
	struct history history __cleanup(history_close);
	json_object *array = NULL;

	if (history_open(&history, path))
		return STATUS_FAILED;
	if (!history.count && access(path, F_OK))
		return fail(STATUS_FAILED, "%s: no such file, and no kept version of it", path);

	if (json)
		array = json_object_new_array();
	else if (history.count)
		output("VERSION  WRITTEN              IMPORT  OWNER\n");
	else
		say("%s has no kept versions", path);

	for (size_t i = 0; i < history.count; i++)
		list_version(&history.versions[i], array);
	if (array)
		report_print_json(array);

	return STATUS_OK;
}

/* Under the chip's lock, so that a follower finds the new profile and state together. */
static enum status bring_back(struct request *request, const struct chip *chip, const char *path)
{
	struct profile *profile = profile_new(path);
	const char *which = request->words[1];
	enum status status;

	/* The chip need not be there, or ours to open. */
	messages_catch();
	status = device_take(request->words[0], &request->device);
	messages_take(NULL);
	if (status) {
		device_close(request->device);
		request->device = driver_device(chip->type);
	} else {
		request->cal = calibration_open(request->device, NULL);
	}

	status = profile_lock(profile) ?: history_load(profile, which, request->device) ?:
		 profile_write(profile, profile->text, request->device);
	if (!status && request->cal &&
	    (request->cal->state.file == path_id(path) ||
	     state_is_own(request->cal, path_id(path)))) {
		state_withdraw(request->cal, profile);
		state_store(request->cal);
	}
	if (!status)
		say("%s is version %s again. \"restore\" gives it to the chip.", path, which);
	profile_free(profile);

	return status;
}

enum status command_history(struct request *request)
{
	bool back = request->options & OPTION_BACK, json = request->options & OPTION_JSON;
	char fallback[PATH_MAX];
	struct chip chip = { chip_type_find(request->words[0]) };
	const char *file;

	if (back ? request->count < 2 || json : request->count > 2)
		return fail(STATUS_USAGE, "history takes [--json] CHIP [FILE], or %s",
			    "--back CHIP VERSION [FILE]");

	/* As for "import", a type needs no driver. */
	file = request->words[1 + back];
	if ((!chip.type || (!file && chips_count(chip.type))) &&
	    chip_find(request->words[0], &chip))
		return STATUS_NO_CHIP;

	file = profile_in_use(&chip, file, fallback);

	return back ? bring_back(request, &chip, file) : list(file, json);
}
