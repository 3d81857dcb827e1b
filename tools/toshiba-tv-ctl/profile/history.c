// SPDX-License-Identifier: GPL-2.0
/*
 * The kept versions of a profile. Those of "tv.conf" lie beside it as ".tv.conf.1",
 * ".tv.conf.2.import" and so on, so whoever may replace it may also keep them.
 */

#include <signal.h>
#include <sys/file.h>
#include <sys/param.h>

#include "profile.h"

#define MAX_NUMBER	999999999
#define LOCK_TIMEOUT_MS	10000

/* Returns @name, of PATH_MAX. */
static const char *version_name(const struct history *history, const struct version *version,
				char *name)
{
	snprintf(name, PATH_MAX, ".%s.%u%s", history->at.name, version->number,
		 version->imported ? ".import" : "");

	return name;
}

/* Adds the file @name if it is one of this profile's versions. */
static void add_version(struct history *history, const char *name)
{
	size_t start = MIN(strlen(history->at.name) + 2, strlen(name)), i;
	char expected[PATH_MAX], *suffix;
	unsigned int number = strtoul(name + start, &suffix, 10);
	struct version version = { number, *suffix };
	struct stat file;

	if (!number || number > MAX_NUMBER ||
	    strcmp(name, version_name(history, &version, expected)))
		return;

	history->last = MAX(history->last, number);
	if (fstatat(history->at.folder, name, &file, AT_SYMLINK_NOFOLLOW) || !S_ISREG(file.st_mode))
		return;

	history->count++;
	history->versions = or_exit(realloc(history->versions, history->count * sizeof(version)));
	for (i = history->count - 1; i && history->versions[i - 1].number < number; i--)
		history->versions[i] = history->versions[i - 1];
	history->versions[i] = (struct version){ number, *suffix, file.st_mtime, file.st_uid };
}

/* Call history_close() whatever this returns. */
enum status history_open(struct history *history, const char *path)
{
	int fd;

	*history = (struct history){};
	if (location_find(path, &history->at))
		return STATUS_FAILED;

	fd = openat(history->at.folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	history->folder = fd < 0 ? NULL : fdopendir(fd);
	if (!history->folder)
		return fail(STATUS_FAILED, "%s: its folder: %s", path, strerror(errno));

	for (const struct dirent *entry; (entry = readdir(history->folder));)
		add_version(history, entry->d_name);

	return STATUS_OK;
}

void history_close(struct history *history)
{
	if (history->folder)
		closedir(history->folder);
	location_close(&history->at);
	free(history->versions);
}

/* Fills in a new profile from a version of its file: a number, or "import" for the latest such. */
enum status history_load(struct profile *profile, const char *which, const struct device *device)
{
	char name[PATH_MAX], title[PATH_MAX + WORD_SIZE];
	const struct version *version = NULL;
	const char *path = profile->path;
	struct history history;
	enum status status = history_open(&history, path);
	long long number = -1;

	text_number(which, &number);
	for (size_t i = history.count; i--;)
		if (history.versions[i].number == number ||
		    (history.versions[i].imported && text_same_label(which, "import")))
			version = &history.versions[i];

	if (version) {
		snprintf(title, sizeof(title), "%s (version %u)", path, version->number);
		history.at.path = title;
		profile->path = title;
		profile->other_board = true;
		status = text_read(&history.at, version_name(&history, version, name),
				   &profile->text, &profile->file) ?:
			 profile_parse(profile, device);
		profile->path = path;
	} else if (!status) {
		status = fail(STATUS_FAILED, "%s has no kept version \"%s\"", path, which);
	}
	history_close(&history);

	return status;
}

/*
 * Writers take turns, from before they read the profile until profile_write() or
 * profile_free(). So any draft that is in the folder now was left by a killed writer.
 */
enum status profile_lock(struct profile *profile)
{
	long long deadline = now_ms() + LOCK_TIMEOUT_MS;
	struct history history __cleanup(history_close);

	make_own_folder(profile->path);
	if (history_open(&history, profile->path))
		return STATUS_FAILED;

	while (flock(dirfd(history.folder), LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK) {
		if (now_ms() > deadline)
			return fail(STATUS_FAILED, "%s: its folder stays locked", profile->path);
		usleep(5000);
	}

	profile->lock = fcntl(dirfd(history.folder), F_DUPFD_CLOEXEC, 0);
	rewinddir(history.folder);
	for (const struct dirent *entry; (entry = readdir(history.folder));)
		if (!strncmp(entry->d_name, DRAFT_PREFIX, strlen(DRAFT_PREFIX)))
			unlinkat(history.at.folder, entry->d_name, 0);

	return STATUS_OK;
}

/* The file may be missing or empty, or be from another board, but must be ours. */
enum status profile_load_to_update(struct profile *profile, const struct device *device)
{
	enum status status;
	struct stat file;

	if (profile_lock(profile))
		return STATUS_FAILED;
	if (stat(profile->path, &file))
		return STATUS_OK;
	if (!S_ISREG(file.st_mode))
		return fail(STATUS_FAILED, "%s: not a regular file", profile->path);

	profile->other_board = true;
	status = profile_read(profile);
	if (!status && *profile->text)
		status = profile_parse(profile, device);
	if (status == STATUS_BAD_PROFILE)
		fail(status, "%s: not overwritten; mend it, or see \"history\"", profile->path);

	return status;
}

static bool same_content(const struct content *a, const struct content *b)
{
	return a->bytes && b->bytes && a->size == b->size && !memcmp(a->bytes, b->bytes, a->size);
}

/* Makes @content the newest version, unless it is that already. Returns 0 or an errno. */
static int keep_version(struct history *history, const struct content *content, bool imported)
{
	const struct version *newest = history->versions, next = { history->last + 1, imported };
	struct content kept = {};
	char name[PATH_MAX];
	bool needless;
	int error;

	/* An ordinary version will be dropped one day, so it cannot stand for an import. */
	messages_catch();
	needless = newest && (newest->imported || !imported) &&
		   !file_read(&history->at, version_name(history, newest, name), &kept) &&
		   same_content(&kept, content);
	messages_take(NULL);
	free(kept.bytes);
	if (needless || !content->size)
		return 0;
	if (next.number > MAX_NUMBER)
		return EOVERFLOW;

	error = file_create(&history->at, version_name(history, &next, name), content);
	if (!error)
		add_version(history, name);

	return error;
}

/* rename() needs a file with a name. Use the next version's, so that a kill leaves no draft. */
static int put_in_place(const struct history *history, const struct content *new)
{
	const struct location *at = &history->at;
	char name[PATH_MAX];
	int error;

	version_name(history, &(struct version){ history->last + 1 }, name);
	error = file_create(at, name, new);
	if (!error && renameat(at->folder, name, at->folder, at->name)) {
		error = errno;
		unlinkat(at->folder, name, 0);
	}

	return error;
}

/* The @old text may be an editor's, and so have no version yet. Returns 0 or an errno. */
static int replace(struct history *history, const struct content *old, const struct content *new,
		   bool imported)
{
	unsigned int before = history->last, others = 0;
	bool same = same_content(old, new);
	char name[PATH_MAX];
	int error = same ? keep_version(history, new, imported) :
		    keep_version(history, old, false) ?: keep_version(history, new, imported) ?:
		    put_in_place(history, new);

	/* The first version stays, as it may be an import by a release that kept none. */
	for (size_t i = 0; i < history->count; i++) {
		const struct version *version = &history->versions[i];

		if (error ? version->number > before :
			    !version->imported && version->number > 1 && ++others > KEPT_VERSIONS)
			unlinkat(history->at.folder, version_name(history, version, name), 0);
	}
	fsync(dirfd(history->folder));

	return same && !imported ? 0 : error;
}

static enum status check_text(const struct profile *profile, const struct content *new,
			      const struct device *device)
{
	struct profile trial = { "line", new->bytes, new->file, .quiet = true,
				 .other_board = true };
	char why[MESSAGE_SIZE];
	enum status status;

	if (new->size > PROFILE_MAX_BYTES)
		return fail(STATUS_FAILED, "%s: it would be larger than 1 MiB", profile->path);

	profile_section(&trial, &COMMON_SCOPE);
	messages_catch();
	status = profile_parse(&trial, device);
	messages_take(why);

	return status ? fail(STATUS_FAILED, "%s: the new text would be refused (%s); %s",
			     profile->path, why, "the file is unchanged") : STATUS_OK;
}

static enum status read_old(const struct location *at, struct content *old)
{
	struct stat file = {};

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
 * Every write of a profile goes through here, after profile_lock(). The file gets the owner
 * and mode of the one that @profile was read from, so a member's text never passes for root's.
 */
enum status profile_write(const struct profile *profile, const char *text,
			  const struct device *device)
{
	struct content old = {}, new = { (char *)text, strlen(text), profile->file };
	struct history history;
	enum status status = history_open(&history, profile->path) ?:
			     check_text(profile, &new, device) ?: read_old(&history.at, &old);
	sigset_t all, before;
	int error;

	if (!S_ISREG(new.file.stat.st_mode))
		new.file = old.file;
	new.file.stat.st_mtim = (struct timespec){};

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	error = status ? 0 : replace(&history, &old, &new, profile->imported);
	flock(profile->lock, LOCK_UN);
	sigprocmask(SIG_SETMASK, &before, NULL);

	if (error)
		status = fail(STATUS_FAILED, "%s: %s%s; the file is unchanged", profile->path,
			      strerror(error), error == EACCES ? " in its folder" : "");
	if (!status && profile_slows_refresh(profile) &&
	    (geteuid() ? old.file.roots_alone && !same_content(&old, &new) : new.file.stat.st_uid))
		fail(STATUS_OK, "%s: warning: the file is not root's, so refresh_ms = %u %s",
		     profile->path, profile->refresh_ms, "will be ignored until \"chown root\"");
	history_close(&history);
	free(old.bytes);

	return status;
}
