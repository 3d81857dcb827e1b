// SPDX-License-Identifier: GPL-2.0
/* Restoring: check, mute, set the mode, set the controls, unmute. */

#include <signal.h>

#include "commands.h"

#define NEW_CHIP_TRIES	6

static int apply(const struct device *device, struct values first, const struct mode *mode,
		 const struct values *values)
{
	struct values mutes = {}, muted = *values, after = device_values(device);
	int error;

	values_put(&mutes, device->picture_mute, device->muted);
	for (size_t i = 0; i < device->num_controls; i++)
		if (device->controls[i].roles & ROLE_AUDIO_MUTE)
			values_put(&mutes, i, 1);

	values_merge(&first, &mutes);
	values_merge(&muted, &mutes);
	values_merge(&after, values);
	memcpy(after.has, mutes.has, sizeof(after.has));

	error = device_set(device, &first, false) ?: mode ? device_set_mode(device, mode) : 0;

	/* Some timings can only be had with the profile's input. */
	if (error == ERANGE)
		error = device_set(device, &muted, false) ?: device_set_mode(device, mode);

	return error ?: device_set(device, &muted, false) ?: device_set(device, &after, false);
}

/* Name the line without which the driver takes the rest. */
static enum status refuse_combination(const struct device *device, const struct profile *profile,
				      const struct result *result)
{
	for (size_t i = 0; i < device->num_controls; i++) {
		const struct section *s = scope_own_section(profile, &result->due.of[i].scope);
		struct values rest = result->writes;

		rest.has[i] = false;
		if (result->writes.has[i] && !device_set(device, &rest, true))
			return fail(STATUS_BAD_PROFILE, "%s:%u: %s conflicts with other settings",
				    profile->path, s && s->line[i] ? s->line[i] : 1,
				    device->controls[i].name);
	}

	return fail(STATUS_BAD_PROFILE, "%s:1: several settings conflict with each other",
		    profile->path);
}

static bool is_complete(const struct device *device, const struct values *values)
{
	for (size_t i = 0; i < device->num_controls; i++)
		if (!values->has[i] && !device->controls[i].read_only)
			return false;

	return true;
}

/* Opens refresh_ms if the profile changes it, which needs root. */
static enum status open_refresh(const struct device *device, const struct profile *profile,
				int *fd)
{
	if (!profile_grants_refresh(profile) ||
	    chip_read_number(&device->chip, "refresh_ms") == profile->refresh_ms)
		return STATUS_OK;

	*fd = chip_open_file(&device->chip, "refresh_ms", O_WRONLY);

	return *fd >= 0 ? STATUS_OK :
	       fail(STATUS_FAILED, "%s:%u: cannot change refresh_ms: %s", profile->path,
		    profile->key_line[HEAD_REFRESH], strerror(errno));
}

static enum status refuse_timings(const struct device *device, const struct profile *profile)
{
	char why[MESSAGE_SIZE];

	return fail(STATUS_BAD_PROFILE, "%s:%u: timings: %s; --keep-timings restores the rest",
		    profile->path, profile->key_line[HEAD_MODE],
		    device_mode_choices(device, profile->mode.name, why));
}

/* The input that the profile has for the format of @mode, or else the present one. */
static int32_t input_for(const struct device *device, const struct profile *profile,
			 const struct mode *mode)
{
	struct scope scope = { .format = mode_format(mode) };

	return layers_resolve(profile, device, &scope, NULL, false).of[device->selector].value;
}

/* A follower has chosen the scope. Otherwise the mode and the profile's input decide it. */
static struct scope scope_for(const struct calibration *cal, const struct profile *profile,
			      const struct mode *mode)
{
	const struct device *device = cal->device;
	const struct control *selector = &device->controls[device->selector];
	struct scope scope;

	if (cal->followed)
		return cal->state.scope;

	scope = scope_of_mode(device, mode);
	if (scope.input[0])
		memcpy(scope.input, selector->labels[input_for(device, profile, mode)], LABEL_SIZE);

	return scope;
}

/* A follower keeps to its own profile, so what another one gives counts as adjustments. */
static void note_given(struct calibration *cal, const struct query *to,
		       const struct result *result, bool sets_mode)
{
	bool given = !cal->followed || to->file == cal->state.file;
	const struct profile *profile = to->profile;

	if (given)
		state_commit(cal, to, result);

	/* Timings that stay on request are the person's choice. */
	if (sets_mode && (profile->other_board || profile->mode.name[0])) {
		if (state_is_own(cal, to->file))
			cal->state.retimed = profile->other_board;
		cal->state.mode_chosen = true;
	}
	if (profile->key_line[HEAD_REFRESH])
		cal->state.refresh_ms = chip_read_number(&cal->device->chip, "refresh_ms");
	calibration_update(cal, given ? state_accept : NULL);
	state_store(cal);
}

/* The rollback failed too. Drop the changes that were overwritten, unless a follower has them. */
static void give_up(struct calibration *cal, const struct values *pending)
{
	fail(STATUS_FAILED, "%s: the old settings could not be put back; %s",
	     cal->device->chip.node, "try again when the chip answers");
	calibration_update(cal, pending_recover);
	for (size_t i = 0; i < cal->device->num_controls && !cal->followed; i++) {
		const struct change *top = change_in_effect(&cal->state, i);

		if (top && pending->has[i] && top->value != cal->state.applied.value[i])
			change_drop(&cal->state, top);
	}
	state_store(cal);
}

static enum status restore(struct calibration *cal, struct device *device,
			   const struct profile *profile, bool new_chip)
{
	struct query to = { RESTORE, profile, path_id(profile->path) };
	const struct mode *old_mode = cal->mode, *mode = NULL;
	struct values values, pending, old = device_values(device);
	bool follower_first = new_chip && cal->followed;
	bool overrides = !follower_first || values_are_empty(&cal->overrides);
	struct result result;
	int refresh = -1, error;
	enum status status;
	bool sets_mode;

	if (overrides && overrides_come_from(cal, profile))
		cal->state.overridden = (struct values){};

	sets_mode = !cal->followed && timings_are_ours(cal, profile);
	if (profile->mode.name[0] && sets_mode && !profile->other_board) {
		mode = device_mode(device, profile->mode.name);
		if (!mode && !(device->chip.type->modes_vary &&
			       input_for(device, profile, &profile->mode) !=
			       device->controls[device->selector].value))
			return refuse_timings(device, profile);
		mode = mode ?: &profile->mode;
	}

	/* Nobody has adjusted anything, so a follower's own profile is to go over this one. */
	if (follower_first)
		to.file = cal->state.file;

	to.mode = mode ?: old_mode;
	to.scope = scope_for(cal, profile, to.mode);
	resolve(cal, &to, &result);
	values = result.writes;

	/* What a partial profile conflicts with may go with the old mode. */
	if ((!mode || mode == old_mode || is_complete(device, &values)) &&
	    device_set(device, &values, true) == EINVAL)
		return refuse_combination(device, profile, &result);

	status = overrides_check(cal, profile) ?: open_refresh(device, profile, &refresh);
	if (status)
		return status;

	pending = resolve_pending(device, &to, &result);
	pending_store(device, &pending);
	error = follower_first ? device_set(device, &values, false) :
				 apply(device, result.first, mode, &values);

	/* Until it was pinned, the microcontroller could still change a control. */
	for (size_t i = 0; i < device->num_controls; i++)
		values.has[i] &= profile->overrides.values.value[i] == PINNED;
	if (!error && overrides)
		error = overrides_apply(cal, profile, PINS, false) ? EIO :
			device_set(device, &values, false) ?:
			overrides_apply(cal, profile, OFFSETS, false) ? EIO : 0;
	if (!error && refresh >= 0 && dprintf(refresh, "%u\n", profile->refresh_ms) < 0)
		error = errno;
	if (refresh >= 0)
		close(refresh);
	if (!error) {
		note_given(cal, &to, &result, sets_mode);
		legacy_warn(profile, device);
		return STATUS_OK;
	}

	status = error == EINVAL ? refuse_combination(device, profile, &result) :
		 error == ERANGE ? refuse_timings(device, profile) :
		 fail(STATUS_FAILED, "%s: %s", device->chip.node, strerror(error));

	if (follower_first ? device_set(device, &old, false) :
			     apply(device, (struct values){}, old_mode, &old))
		give_up(cal, &pending);
	else
		pending_drop(device);

	return status;
}

static enum status try_restore(struct request *request)
{
	bool new_chip = request->options & OPTION_NEW_CHIP;
	char fallback[PATH_MAX];
	struct profile *profile;
	enum status status;
	struct chip chip;
	sigset_t all, before;

	status = chip_find(request->words[0], &chip);
	if (status)
		return status;

	/* Unlike udev, mdev cannot ask whether the chip has a profile, and waits for us. */
	if (!chip_default_profile(&chip, fallback) && errno == ENOENT && !request->words[1] &&
	    new_chip)
		return STATUS_OK;

	profile = profile_new(new_chip ? request->words[1] ?: fallback :
			      profile_in_use(&chip, request->words[1], fallback));
	profile->other_board = request->options & OPTION_KEEP_TIMINGS;

	/* A pipe can be slow, so read it before anyone has to wait for us. */
	status = profile_read(profile) ?:
		 device_take(chip.device, &request->device) ?:
		 profile_parse(profile, request->device);
	if (!status) {
		struct calibration *cal = calibration_open(request->device, NULL);

		sigfillset(&all);
		sigprocmask(SIG_BLOCK, &all, &before);
		status = restore(cal, request->device, profile, new_chip);
		sigprocmask(SIG_SETMASK, &before, NULL);
		free(cal);
	}
	profile_free(profile);

	return status;
}

/* No one sees udev's restore fail, and no one would repeat it. */
enum status command_restore(struct request *request)
{
	int tries = request->options & OPTION_NEW_CHIP ? NEW_CHIP_TRIES : 1;
	enum status status;

	while ((status = try_restore(request)) == STATUS_FAILED && --tries) {
		device_close(request->device);
		request->device = NULL;
		sleep(1);
	}

	return status;
}
