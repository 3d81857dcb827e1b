// SPDX-License-Identifier: GPL-2.0
/* Pins and offsets, which the driver keeps in sysfs. Changing them needs root. */

#include "calibration.h"

static enum status write_list(const struct device *device, const struct values *wanted,
			      enum list which, bool only_try)
{
	const char *file = which == PINS ? "proxy_pinned" : "proxy_offsets";
	struct values list = {}, present;
	char text[IDS_SIZE];
	int fd, error;

	for (size_t i = 0; i < device->num_controls; i++)
		if (wanted->value[i] && which == (wanted->value[i] == PINNED ? PINS : OFFSETS))
			values_put(&list, i, which == PINS ? 0 : wanted->value[i]);
	ids_read(device, &device->chip, file, &present);
	if (!memcmp(&list, &present, sizeof(list)))
		return STATUS_OK;

	fd = chip_open_file(&device->chip, file, O_WRONLY);
	error = fd < 0 || (!only_try && dprintf(fd, "%s", ids_print(device, &list, text)) < 0) ?
		errno : 0;
	if (fd >= 0)
		close(fd);

	return !error ? STATUS_OK :
	       fail(STATUS_FAILED, "cannot change %s: %s%s", file, strerror(error),
		    error == EACCES ? "; pins and offsets need root" : "");
}

/* Add what a person has typed for a control: "pinned", an offset, or 0 for neither. */
enum status overrides_ask(const struct device *device, int index, const char *text,
			  struct values *values)
{
	char why[MESSAGE_SIZE];

	values_put(values, index, 0);
	if (strcmp(text, "0") &&
	    !override_parse(&device->controls[index], text, &values->value[index], why))
		return fail(STATUS_USAGE, "%s", why);

	return STATUS_OK;
}

/* A person's change of some of them. A value of the mcu's that gets a pin becomes theirs. */
enum status overrides_change(struct calibration *cal, const struct values *values)
{
	struct values before = cal->overrides, wanted = before;
	enum status status;

	values_merge(&wanted, values);
	for (size_t i = 0; i < cal->device->num_controls; i++)
		if (values->has[i] && !cal->state.overridden.has[i])
			values_put(&cal->state.overridden, i, cal->overrides.value[i]);

	state_store(cal);
	status = write_list(cal->device, &wanted, PINS, false) ?:
		 write_list(cal->device, &wanted, OFFSETS, false);
	calibration_update(cal, NULL);
	for (size_t i = 0; i < cal->device->num_controls; i++)
		if (cal->by_mcu[i] && before.value[i] != cal->overrides.value[i] &&
		    (before.value[i] == PINNED || is_pinned(cal, i)))
			change_note(cal, i, cal->device->controls[i].value);
	state_store(cal);

	return status;
}

/* Without the section, a profile takes back the overrides that it gave, and leaves any others. */
bool overrides_come_from(const struct calibration *cal, const struct profile *profile)
{
	return profile->overrides.last_line || cal->state.overrides_file == path_id(profile->path);
}

/* The profile's, under the unsaved ones. Offsets go after the values, which would end them. */
enum status overrides_apply(struct calibration *cal, const struct profile *profile,
			    enum list which, bool only_try)
{
	struct values wanted = profile->overrides.values;
	enum status status;

	if (!overrides_come_from(cal, profile))
		return STATUS_OK;

	calibration_read_proxy(cal);
	for (size_t i = 0; i < cal->device->num_controls; i++) {
		if (!cal->state.overridden.has[i])
			continue;

		if (!only_try)
			cal->state.overridden.value[i] = profile->overrides.values.value[i];
		wanted.value[i] = cal->overrides.value[i];
	}

	status = write_list(cal->device, &wanted, which, only_try);
	if (!status && !only_try && which == OFFSETS)
		cal->state.overrides_file = !profile->overrides.last_line ? 0 :
					    path_id(profile->path);

	return status;
}

enum status overrides_check(struct calibration *cal, const struct profile *profile)
{
	return overrides_apply(cal, profile, PINS, true) ?:
	       overrides_apply(cal, profile, OFFSETS, true);
}

/* Save the unsaved ones. [microcontroller] replaces all others, so a new one gets them all. */
void overrides_record(struct calibration *cal, struct profile *profile)
{
	struct values *lines = &profile->overrides.values, *unsaved = &cal->state.overridden;

	if (!values_count(unsaved))
		return;

	for (size_t i = 0; i < cal->device->num_controls; i++) {
		if (unsaved->has[i] || !profile->overrides.last_line) {
			lines->value[i] = cal->overrides.value[i];
			lines->has[i] = lines->value[i];
		}
	}

	if (state_is_own(cal, path_id(profile->path))) {
		*unsaved = (struct values){};
		cal->state.overrides_file = path_id(profile->path);
	}
}
