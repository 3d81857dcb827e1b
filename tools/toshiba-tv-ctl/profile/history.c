// SPDX-License-Identifier: GPL-2.0
/*
 * The kept versions of a profile. Those of "tv.conf" lie beside it as ".tv.conf.1",
 * ".tv.conf.2.import" and so on, so whoever may replace it may also keep them.
 */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "profile.h"

#define MAX_DIGITS	9
#define MAX_NUMBER	999999999
#define PATIENCE_MS	2000

static const char import_mark[] = ".import";

struct shelf {
	struct location at;
	DIR *folder;
	struct history history;
	unsigned int last;	/* the highest number that any file has */
};

/* Returns @name, of PATH_MAX. */
static const char *version_name(const struct shelf *shelf, const struct version *version,
				char *name)
{
	snprintf(name, PATH_MAX, ".%s.%u%s", shelf->at.name, version->number,
		 version->imported ? import_mark : "");

	return name;
}

static void add_version(struct history *history, struct version version)
{
	size_t i = history->count++;

	history->versions = reallocarray(history->versions, history->count, sizeof(version));
	if (!history->versions)
		exit(fail(STATUS_FAILED, "out of memory"));

	for (; i && history->versions[i - 1].number < version.number; i--)
		history->versions[i] = history->versions[i - 1];
	history->versions[i] = version;
}

static void consider(struct shelf *shelf, const char *name)
{
	size_t length = strlen(shelf->at.name), digits;
	struct version version;
	const char *number;
	struct stat file;

	if (*name != '.' || strncmp(name + 1, shelf->at.name, length) || name[length + 1] != '.')
		return;

	number = name + length + 2;
	digits = strspn(number, "0123456789");
	version = (struct version){ .imported = !strcmp(number + digits, import_mark) };
	if (!digits || digits > MAX_DIGITS || *number == '0' ||
	    (number[digits] && !version.imported))
		return;

	version.number = atoi(number);
	if (version.number > shelf->last)
		shelf->last = version.number;
	if (fstatat(shelf->at.folder, name, &file, AT_SYMLINK_NOFOLLOW) || !S_ISREG(file.st_mode))
		return;

	version.time = file.st_mtime;
	version.owner = file.st_uid;
	add_version(&shelf->history, version);
}

static void shelf_close(struct shelf *shelf)
{
	if (shelf->folder)
		closedir(shelf->folder);
	location_close(&shelf->at);
	free(shelf->history.versions);
}

/* Call shelf_close() whatever this returns. */
static enum status shelf_open(struct shelf *shelf, const char *path, bool to_write)
{
	long long deadline = now_ms() + PATIENCE_MS;
	enum status status;
	int fd;

	*shelf = (struct shelf){};
	status = location_find(path, &shelf->at);
	if (status)
		return status;

	fd = openat(shelf->at.folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	shelf->folder = fd < 0 ? NULL : fdopendir(fd);
	if (!shelf->folder)
		return fail(STATUS_FAILED, "%s: its folder: %s", path, strerror(errno));

	/* Two writers must not take one number. Anyone can lock a folder, so do not insist. */
	while (to_write && flock(fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK &&
	       now_ms() < deadline)
		usleep(5000);

	for (const struct dirent *entry; (entry = readdir(shelf->folder));)
		consider(shelf, entry->d_name);

	return STATUS_OK;
}

/* The newest is first. On success, the caller frees @history->versions. */
enum status history_list(const char *path, struct history *history)
{
	struct shelf shelf;
	enum status status = shelf_open(&shelf, path, false);

	*history = shelf.history;
	shelf.history.versions = NULL;
	shelf_close(&shelf);

	return status;
}

static const struct version *find_version(const struct history *history, const char *which)
{
	long long number = -1;

	text_number(which, &number);
	for (size_t i = 0; i < history->count; i++)
		if (history->versions[i].number == number ||
		    (history->versions[i].imported && text_same_label(which, "import")))
			return &history->versions[i];

	return NULL;
}

/* Fills in a new profile from a version of its file: a number, or "import" for the latest such. */
enum status history_load(struct profile *profile, const char *which, const struct device *device)
{
	char name[PATH_MAX], title[PATH_MAX + WORD_SIZE];
	const char *path = profile->path;
	const struct version *version;
	struct shelf shelf;
	enum status status = shelf_open(&shelf, path, false);

	version = find_version(&shelf.history, which);
	if (!status && !version)
		status = fail(STATUS_FAILED, "%s has no kept version \"%s\"", path, which);

	if (!status) {
		snprintf(title, sizeof(title), "%s (version %u)", path, version->number);
		shelf.at.path = title;
		profile->path = title;
		profile->other_board = true;
		status = text_read(&shelf.at, version_name(&shelf, version, name), &profile->text,
				   &profile->file) ?: profile_parse(profile, device);
		profile->path = path;
	}
	shelf_close(&shelf);

	return status;
}

static bool same_content(const struct content *a, const struct content *b)
{
	return a->bytes && b->bytes && a->size == b->size && !memcmp(a->bytes, b->bytes, a->size);
}

/* The first may be an import by a release that kept no versions. */
static bool stays_for_good(const struct version *version)
{
	return version->imported || version->number == 1;
}

/* Only an import's version can stand for another: it is never dropped. */
static bool is_kept_for_good(const struct shelf *shelf, const struct content *content)
{
	char name[PATH_MAX];
	const struct version *newest = shelf->history.versions;
	struct content kept = {};
	bool same;

	messages_catch();
	same = newest && newest->imported &&
	       !file_read(&shelf->at, version_name(shelf, newest, name), &kept) &&
	       same_content(&kept, content);
	messages_take(NULL);
	free(kept.bytes);

	return same;
}

/* Returns 0 or an errno, as do the next two. */
static int put_in_place(const struct shelf *shelf, const char *draft, const char *name)
{
	int folder = shelf->at.folder, error = renameat(folder, draft, folder, name) ? errno : 0;

	if (error)
		unlinkat(folder, draft, 0);
	fsync(dirfd(shelf->folder));

	return error;
}

static int keep_version(struct shelf *shelf, const struct content *content, bool imported)
{
	struct version version = { shelf->last + 1, imported };
	char draft[PATH_MAX], name[PATH_MAX];
	int error;

	if (!content->size || is_kept_for_good(shelf, content))
		return 0;
	if (version.number > MAX_NUMBER)
		return EOVERFLOW;

	error = file_draft(&shelf->at, content, draft) ?:
		put_in_place(shelf, draft, version_name(shelf, &version, name));
	if (!error) {
		add_version(&shelf->history, version);
		shelf->last++;
	}

	return error;
}

/* The profile's own name changes last, when all that needs room is on the disk. */
static int replace(struct shelf *shelf, const struct content *old, const struct content *new,
		   bool imported)
{
	unsigned int before = shelf->last, others = 0;
	char draft[PATH_MAX], name[PATH_MAX];
	int error;

	if (same_content(old, new))
		return imported ? keep_version(shelf, new, true) : 0;

	error = file_draft(&shelf->at, new, draft);
	if (error)
		return error;

	error = keep_version(shelf, old, false) ?: imported ? keep_version(shelf, new, true) : 0;
	if (error)
		unlinkat(shelf->at.folder, draft, 0);
	else
		error = put_in_place(shelf, draft, shelf->at.name);

	for (size_t i = 0; i < shelf->history.count; i++) {
		const struct version *version = &shelf->history.versions[i];

		if (error ? version->number > before :
			    !stays_for_good(version) && ++others > KEPT_VERSIONS)
			unlinkat(shelf->at.folder, version_name(shelf, version, name), 0);
	}

	return error;
}

static enum status check_text(const struct profile *profile, const char *text,
			      const struct device *device)
{
	char why[MESSAGE_SIZE];
	struct profile *trial = profile_new("line");
	enum status status;

	trial->text = (char *)text;
	trial->file = profile->file;
	trial->other_board = true;
	trial->quiet = true;
	messages_catch();
	status = profile_parse(trial, device);
	messages_take(why);
	free(trial);

	return status ? fail(STATUS_FAILED, "%s: the new text would be refused (%s); %s",
			     profile->path, why, "the file is unchanged") : STATUS_OK;
}

static enum status read_old(const struct location *at, struct content *old)
{
	struct stat file;

	if (fstatat(at->folder, at->name, &file, AT_SYMLINK_NOFOLLOW) && errno == ENOENT)
		return STATUS_OK;
	if (!S_ISREG(file.st_mode))
		return fail(STATUS_FAILED, "%s: not a regular file", at->path);
	if (!(file.st_mode & 0222))
		return fail(STATUS_FAILED, "%s: it is write-protected; \"chmod u+w\" allows saving",
			    at->path);
	if (file.st_size > PROFILE_MAX_BYTES)
		return fail(STATUS_FAILED, "%s: it is larger than 1 MiB, too large to keep",
			    at->path);

	return file_read(at, at->name, old);
}

/*
 * Every write of a profile goes through here. The file gets the owner and mode of
 * the one that @profile was read from, so a member's text never passes for root's.
 */
enum status profile_write(const struct profile *profile, const char *text,
			  const struct device *device)
{
	struct content old = {}, new = { (char *)text, strlen(text), profile->file };
	enum status status;
	struct shelf shelf;
	int error;

	if (new.size > PROFILE_MAX_BYTES)
		return fail(STATUS_FAILED, "%s: it would be larger than 1 MiB", profile->path);
	status = check_text(profile, text, device);
	if (status)
		return status;

	make_own_folder(profile->path);
	status = shelf_open(&shelf, profile->path, true) ?: read_old(&shelf.at, &old);
	if (!new.file.regular)
		new.file = old.file;
	new.file.time = (struct timespec){};

	error = status ? 0 : replace(&shelf, &old, &new, profile->imported);
	if (error)
		status = fail(STATUS_FAILED, "%s: %s%s; the file is unchanged", profile->path,
			      strerror(error), error == EACCES ? " in its folder" : "");
	if (!status && geteuid() && old.file.roots_alone && profile_slows_refresh(profile) &&
	    !same_content(&old, &new))
		fail(STATUS_OK, "%s: warning: the file is now yours, so refresh_ms = %u %s",
		     profile->path, profile->refresh_ms,
		     "will be ignored until root takes it back with \"chown root\"");
	if (!status && !geteuid() && new.file.regular && new.file.owner &&
	    profile_slows_refresh(profile))
		fail(STATUS_OK, "%s: warning: the file is not root's, so refresh_ms = %u %s",
		     profile->path, profile->refresh_ms, "will be ignored until \"chown root\"");
	shelf_close(&shelf);
	free(old.bytes);

	return status;
}
