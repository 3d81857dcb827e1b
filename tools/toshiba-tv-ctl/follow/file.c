// SPDX-License-Identifier: GPL-2.0
/* Noticing that a sink's profile has changed. */

#include <libgen.h>
#include <sys/inotify.h>

#include "private.h"

/*
 * Returns whether it is stale. An editor may move a profile away before it
 * writes the new one. So one that is missing holds until a profile is written,
 * or until we are told to look @afresh.
 */
bool file_look(struct file *file, const struct chip *chip, bool afresh)
{
	unsigned long long stamp, shared;
	char path[PATH_MAX];

	snprintf(path, sizeof(path), PROFILE_DIR "/%s.conf", chip->type->name);
	shared = text_stamp(path);
	if (file->named)
		snprintf(path, sizeof(path), "%s", file->named);
	else
		chip_default_profile(chip, path);
	stamp = text_stamp(path);

	if (!afresh && (!stamp || (strcmp(path, file->path) && !text_stamp(file->path) &&
				   stamp == file->shared)))
		return file->stale;

	file->stale |= afresh || stamp != file->stamp;
	file->stamp = stamp;
	file->shared = shared;
	memcpy(file->path, path, sizeof(path));

	return file->stale;
}

/* Editors and "save" replace a file, so watch the folder, or for the folder. */
static void watch_folder_of(const char *path, int inotify)
{
	char copy[PATH_MAX], *folder;

	snprintf(copy, sizeof(copy), "%s", path);
	folder = dirname(copy);
	if (inotify_add_watch(inotify, folder,
			      IN_CLOSE_WRITE | IN_MOVED_TO | IN_MOVE_SELF | IN_MASK_ADD) < 0)
		inotify_add_watch(inotify, dirname(folder), IN_CREATE | IN_MOVED_TO | IN_MASK_ADD);
}

void file_watch(const struct file *file, int inotify)
{
	char target[PATH_MAX];

	watch_folder_of(file->path, inotify);
	if (realpath(file->path, target))
		watch_folder_of(target, inotify);
}
