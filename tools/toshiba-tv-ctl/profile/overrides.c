// SPDX-License-Identifier: GPL-2.0
/* A profile's [microcontroller] section and its refresh_ms, which the driver keeps in sysfs. */

#include <fcntl.h>

#include "profile.h"

#define LIST_SIZE	4096

static const char * const files[] = { [PINS] = "proxy_pinned", [OFFSETS] = "proxy_offsets" };

/* A file in /run names the profile that gave the chip its overrides. Both are of PATH_MAX. */
static void name_giver(const struct device *device, const struct profile *profile, char *record,
		       char *giver)
{
	chip_state_path(&device->chip, ".terms", record);
	if (!realpath(profile->path, giver))
		*giver = '\0';
}

/* Without the section, a profile takes back the overrides that it gave, and leaves any others. */
static bool decides(const struct device *device, const struct profile *profile)
{
	char record[PATH_MAX], giver[PATH_MAX], *recorded;
	bool same;

	if (profile->overrides.last_line)
		return true;

	name_giver(device, profile, record, giver);
	recorded = text_recall(record);
	same = recorded && *giver && !strcmp(recorded, giver);
	free(recorded);

	return same;
}

static void record_giver(const struct device *device, const struct profile *profile)
{
	char record[PATH_MAX], giver[PATH_MAX];

	name_giver(device, profile, record, giver);
	messages_catch();
	if (profile->overrides.last_line)
		text_replace(record, giver, strlen(giver));
	else
		unlink(record);
	messages_take(NULL);
}

/* Fills in the list that the profile asks for. Returns whether the driver has another. */
static bool differs(const struct device *device, const struct profile *profile, enum list which,
		    char *list)
{
	const struct values *wanted = &profile->overrides.values;
	char present[LIST_SIZE];
	ssize_t size = read_and_close(chip_open_file(&device->chip, files[which], O_RDONLY),
				      present, sizeof(present));
	bool missing = false;

	*list = '\0';
	present[strcspn(present, "\n")] = ' ';

	for (size_t i = 0; i < device->num_controls; i++) {
		char *word = list + strlen(list);

		if (!wanted->value[i] || which != (wanted->value[i] == PINNED ? PINS : OFFSETS))
			continue;

		append(list, LIST_SIZE, which == PINS ? "0x%08x " : "0x%08x:%+d ",
		       device->controls[i].id, wanted->value[i]);
		missing |= !strstr(present, word);
	}

	return missing || size != (ssize_t)(strlen(list) ?: 1);
}

bool overrides_are_set(const struct device *device)
{
	char word[WORD_SIZE];

	return *chip_read(&device->chip, files[PINS], word) == '0' ||
	       *chip_read(&device->chip, files[OFFSETS], word) == '0';
}

/* Changing them needs root, so find that out before anything else is changed. */
enum status overrides_check(const struct device *device, const struct profile *profile)
{
	char list[LIST_SIZE];

	if (!decides(device, profile))
		return STATUS_OK;

	for (enum list which = PINS; which <= OFFSETS; which++) {
		int fd;

		if (!differs(device, profile, which, list))
			continue;

		fd = chip_open_file(&device->chip, files[which], O_WRONLY);
		if (fd < 0)
			return fail(STATUS_FAILED, "%s:%u: cannot change %s: %s", profile->path,
				    profile->overrides.last_line ?: 1, files[which],
				    strerror(errno));
		close(fd);
	}

	return STATUS_OK;
}

static int write_list(const struct device *device, const struct profile *profile, enum list which)
{
	char list[LIST_SIZE];
	int fd, error;

	if (!differs(device, profile, which, list))
		return 0;

	fd = chip_open_file(&device->chip, files[which], O_WRONLY);
	if (fd < 0)
		return errno;

	error = dprintf(fd, "%s\n", list) < 0 ? errno : 0;
	close(fd);

	return error;
}

/* Offsets go after a profile's values, which would override them. Returns 0 or an errno. */
int overrides_apply(const struct device *device, const struct profile *profile, enum list which)
{
	int error;

	if (!decides(device, profile))
		return 0;

	if (profile->overrides.last_line)
		error = write_list(device, profile, which);
	else
		error = write_list(device, profile, OFFSETS) ?: write_list(device, profile, PINS);
	if (!error)
		record_giver(device, profile);

	return error;
}

/* The refresh protects the tube, so only root may slow it down or turn it off. */
bool profile_slows_refresh(const struct profile *profile)
{
	return profile->key_line[HEAD_REFRESH] &&
	       (!profile->refresh_ms || profile->refresh_ms > DEFAULT_REFRESH_MS);
}

bool profile_grants_refresh(const struct profile *profile)
{
	if (!profile->key_line[HEAD_REFRESH])
		return false;
	if (profile->file.roots_alone || !profile_slows_refresh(profile))
		return true;

	fail(STATUS_OK, "%s:%u: warning: refresh_ms is ignored; %s %d %s%s", profile->path,
	     profile->key_line[HEAD_REFRESH], "0 or over", DEFAULT_REFRESH_MS,
	     "needs a file that root owns and that nobody else may write",
	     !profile->file.regular ? "" :
	     profile->file.owner ? " (\"chown root\")" :
	     profile->file.mode & 0022 ? " (\"chmod g-w,o-w\")" : ", with no second hard link");

	return false;
}
