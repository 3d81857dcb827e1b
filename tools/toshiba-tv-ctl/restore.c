// SPDX-License-Identifier: GPL-2.0
/* Restoring: check, mute, set the mode, set the controls, unmute. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "ctl.h"

static void set_if_present(const struct device *device, struct values *values, uint32_t id,
			   int32_t value)
{
	int i = device_control(device, id);

	if (i >= 0) {
		values->line[i] = UINT_MAX;
		values->value[i] = value;
	}
}

static struct values mutes_of(const struct device *device)
{
	const struct chip_type *type = device->chip.type;
	struct values mutes = {};

	set_if_present(device, &mutes, type->picture_mute, type->muted);
	for (size_t i = 0; i < ARRAY_SIZE(type->audio_mutes); i++)
		set_if_present(device, &mutes, type->audio_mutes[i], 1);

	return mutes;
}

/* The values that the chip had when it was opened. */
static struct values values_of(const struct device *device)
{
	struct values values = {};

	for (size_t i = 0; i < device->num_controls; i++)
		set_if_present(device, &values, device->controls[i].id, device->controls[i].value);

	return values;
}

static int apply(const struct device *device, const struct mode *mode, const struct values *values)
{
	struct values mutes = mutes_of(device), muted = *values, old = values_of(device);
	struct values unmutes = mutes;

	values_merge(&muted, &mutes);
	values_merge(&old, values);
	for (size_t i = 0; i < device->num_controls; i++)
		unmutes.value[i] = old.value[i];

	return device_set(device, &mutes, false) ?:
	       (mode ? device_set_mode(device, mode) : 0) ?:
	       device_set(device, &muted, false) ?:
	       device_set(device, &unmutes, false);
}

/* Name the line without which the driver takes the rest. */
static enum status refuse_combination(const struct device *device, const char *path,
				      const struct values *values)
{
	for (size_t i = 0; i < device->num_controls; i++) {
		struct values rest = *values;

		rest.line[i] = 0;
		if (values->line[i] && !device_set(device, &rest, true))
			return fail(STATUS_BAD_PROFILE, "%s:%u: %s conflicts with other settings",
				    path, values->line[i], device->controls[i].name);
	}

	return fail(STATUS_BAD_PROFILE, "%s:1: several settings conflict with each other", path);
}

static bool is_complete(const struct device *device, const struct values *values)
{
	for (size_t i = 0; i < device->num_controls; i++)
		if (!values->line[i] && !device->controls[i].read_only)
			return false;

	return true;
}

/* Opens refresh_ms if the profile changes it, which needs root. */
static enum status open_refresh(const struct device *device, const struct profile *profile,
				int *fd)
{
	char word[WORD_SIZE], wanted[WORD_SIZE];

	if (!profile->key_line[KEY_REFRESH])
		return STATUS_OK;

	/* udev can start us before the driver core has made the file. */
	for (int i = 0; i < 100 && !strcmp(chip_read(&device->chip, "refresh_ms", word), "-"); i++)
		usleep(10000);

	snprintf(wanted, sizeof(wanted), "%u", profile->refresh_ms);
	if (!strcmp(word, wanted))
		return STATUS_OK;

	*fd = chip_open_file(&device->chip, "refresh_ms", O_WRONLY);

	return *fd >= 0 ? STATUS_OK :
	       fail(STATUS_FAILED, "%s:%u: cannot change refresh_ms: %s", profile->path,
		    profile->key_line[KEY_REFRESH], strerror(errno));
}

static enum status restore(const struct device *device, const struct profile *profile)
{
	const struct mode *old_mode = device_get_mode(device);
	const struct mode *mode = profile->mode ?: old_mode;
	struct values values = profile->base, old = values_of(device);
	int format = mode_format(mode), refresh = -1, error;
	enum status status;

	if (format >= 0)
		values_merge(&values, &profile->sections[format]);

	/* What a partial profile conflicts with may go with the old mode. */
	if ((mode == old_mode || is_complete(device, &values)) &&
	    device_set(device, &values, true) == EINVAL)
		return refuse_combination(device, profile->path, &values);

	status = open_refresh(device, profile, &refresh);
	if (status)
		return status;

	error = apply(device, profile->mode, &values);
	if (!error && refresh >= 0 && dprintf(refresh, "%u\n", profile->refresh_ms) < 0)
		error = errno;
	if (refresh >= 0)
		close(refresh);
	if (!error)
		return STATUS_OK;

	status = error == EINVAL ? refuse_combination(device, profile->path, &values) :
		 fail(STATUS_FAILED, "%s: %s", device->chip.node, strerror(error));

	if (apply(device, old_mode, &old))
		fail(status, "%s: the old settings could not be put back", device->chip.node);

	return status;
}

enum status command_restore(const struct device *device, const char *path)
{
	struct profile *profile = NULL;
	enum status status = profile_load(path, device, &profile) ?: restore(device, profile);

	profile_free(profile);

	return status;
}
