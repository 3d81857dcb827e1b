// SPDX-License-Identifier: GPL-2.0
/* A whole save: read the profile, record the changes in it, and write both. */

#include "calibration.h"

static enum status check(const struct calibration *cal, enum keep how)
{
	const struct device *device = cal->device;
	const struct state *state = &cal->state;
	const char *name = device->chip.type->name;
	bool service = !cal->mode;
	char word[WORD_SIZE];

	for (size_t i = 0; i < device->num_controls; i++)
		service |= label_is_service(device_label(device, i));
	if (service)
		return fail(STATUS_FAILED, "the %s has a service setting; leave service mode first",
			    name);

	if ((how == KEEP_FOR_FORMAT || how == KEEP_FOR_INPUT) && state->scope.format < 0 &&
	    !state->scope.h_hz)
		return fail(STATUS_FAILED, "the %s shows no format to save for", name);
	if (how == KEEP_FOR_INPUT && !state->scope.input[0])
		return fail(STATUS_FAILED, "only \"follow\" can tell which input the %s shows",
			    name);

	for (const struct change *c = state->changes; c < state->changes + state->num_changes; c++)
		if (!*value_text(&device->controls[c->index], c->value, word) ||
		    label_is_service(word))
			return fail(STATUS_FAILED, "%s has an unsaved service setting; revert it",
				    device->controls[c->index].name);

	return STATUS_OK;
}

static enum status check_file(const struct calibration *cal, const struct profile *old)
{
	bool empty = !old->text || !*old->text, in_use = false;

	/* A follower goes on with a profile that was deleted. A new one would replace all of it. */
	for (size_t i = 0; i < cal->device->num_controls; i++)
		in_use |= is_from_profile(&cal->state.given.of[i]);
	if (empty && in_use && cal->followed && cal->state.file == path_id(old->path))
		return fail(STATUS_FAILED, "%s: gone or empty under a follower; %s", old->path,
			    "put it back, as with \"history --back\"");

	/* After an upgrade, the old drivers run until a reboot. A new file has nothing to lose. */
	if (!empty && cal->by_mcu_unknown)
		return fail(STATUS_FAILED, "%s: the loaded drivers cannot tell %s; %s", old->path,
			    "your values from the microcontroller's",
			    "save to a new file, or reboot first");

	return STATUS_OK;
}

/* Like a control, refresh_ms is saved if it was changed or the profile lacks it. */
static enum status record_refresh(struct calibration *cal, struct profile *profile)
{
	const struct chip *chip = &cal->device->chip;
	long long present = chip_read_number(chip, "refresh_ms");

	if (present < 0)
		return fail(STATUS_FAILED, "cannot read refresh_ms of %s", chip->device);

	if (!profile->key_line[HEAD_REFRESH] || present != cal->state.refresh_ms)
		profile->refresh_ms = present;
	profile->key_line[HEAD_REFRESH] = profile->key_line[HEAD_REFRESH] ?: NO_LINE;
	if (state_is_own(cal, path_id(profile->path)))
		cal->state.refresh_ms = present;

	return STATUS_OK;
}

/* Would the driver refuse the values that a boot takes from it? */
bool profile_conflicts(const struct profile *profile, const struct device *device)
{
	struct scope scope = { .format = mode_format(&profile->mode) };
	struct settings boot = layers_resolve(profile, device, &scope, &profile->mode, false);
	struct values values = {};

	for (size_t i = 0; i < device->num_controls; i++)
		if (boot.of[i].origin)
			values_put(&values, i, boot.of[i].value);

	return device_set(device, &values, true) == EINVAL;
}

enum status profile_store_checked(const struct profile *old, struct profile *new,
				  const struct device *device)
{
	if (profile_conflicts(new, device) && !profile_conflicts(old, device))
		return fail(STATUS_FAILED, "%s: not saved, as its settings would conflict",
			    new->path);

	return profile_store(old, new, device);
}

/*
 * A @path of NULL is the chip's own profile, and an @only of NULL every unsaved change.
 * If it fails, nothing counts as saved, and there is no @account.
 */
enum status calibration_save(struct calibration *cal, const char *path, enum keep how,
			     const bool *only, struct account *account)
{
	const struct chip *chip = &cal->device->chip;
	char from[PATH_MAX], to[PATH_MAX], followed[PATH_MAX];
	struct calibration after = *cal;
	struct profile *old, new;
	struct receipt receipt;
	enum status status;

	chip_default_profile(chip, from);
	if (!path && cal->followed && follower_profile(chip, followed))
		path = followed;
	old = profile_new(path ?: from);
	status = profile_load_to_update(old, cal->device) ?:
		 (cal->followed ? calibration_is_known(cal) : STATUS_OK) ?:
		 check(cal, how) ?: check_file(cal, old);
	new = *old;

	/* Two chips of a type must not share a file, so each saves a copy of it as its own. */
	snprintf(to, sizeof(to), PROFILE_DIR "/%s-%s.conf", chip->type->name, chip->device);
	if (!path && chips_count(chip->type) > 1)
		new.path = to;
	if (after.state.file == path_id(old->path))
		after.state.file = path_id(new.path);
	if (path_id(from) == path_id(old->path))
		after.default_file = path_id(new.path);

	overrides_record(&after, &new);
	status = status ?: record_refresh(&after, &new) ?:
		 record_changes(&after, &new, path_id(new.path), how, only, &receipt) ?:
		 profile_store_checked(old, &new, cal->device);
	if (!status) {
		bool at_boot = cal->followed || path_id(new.path) == path_id(from) || !path;

		account_for_save(cal, old, &new, how, at_boot ? NULL : from, &receipt, account);
		*cal = after;
		state_store(cal);
	}
	profile_free(old);

	return status;
}
