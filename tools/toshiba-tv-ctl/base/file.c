// SPDX-License-Identifier: GPL-2.0
/* Reading and replacing whole files, in folders that two users may share. */

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include "base.h"

#define PIPE_PATIENCE_MS	2000
#define OWN_FILES		"/proc/self/fd/"

/* A pipe is fine, but not one that stays silent. Returns 0 or an errno. */
static int read_all(int fd, char *raw, size_t room, size_t *size)
{
	struct pollfd ready = { .fd = fd, .events = POLLIN };
	ssize_t got = 1;

	for (*size = 0; got && *size < room; *size += got) {
		if (!poll(&ready, 1, PIPE_PATIENCE_MS))
			return ETIMEDOUT;

		got = read(fd, raw + *size, room - *size);
		if (got < 0)
			return errno;
	}

	return 0;
}

static struct source_file describe(const struct location *at, const struct stat *file)
{
	bool group_reads = file->st_mode & 0004 ||
			   (file->st_mode & 0040 && file->st_gid == at->group);

	return (struct source_file){
		.regular = S_ISREG(file->st_mode),
		.owner = file->st_uid,
		.group = file->st_gid,
		.mode = file->st_mode & 0777,
		.time = file->st_mtim,
		.secret = at->shared && !group_reads && !geteuid(),
		.roots_alone = !file->st_uid && !(file->st_mode & 0022) &&
			       !(at->exposed && file->st_nlink > 1),
	};
}

/*
 * Reads up to one byte more than PROFILE_MAX_BYTES of the file @name in the folder
 * of @at. On success, the caller frees @content->bytes, which end with an extra NUL.
 */
enum status file_read(const struct location *at, const char *name, struct content *content)
{
	int flags = O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY | (at->nameless ? 0 : O_NOFOLLOW);
	int fd = openat(at->folder, name, flags), error;
	const char *why = NULL;
	struct stat file = {};

	*content = (struct content){};
	if (fd < 0)
		return fail(STATUS_FAILED, "%s: %s%s", at->path, strerror(errno),
			    errno == EACCES && at->shared ?
			    "; its owner can share it with \"chmod g+r\"" : "");

	fstat(fd, &file);
	content->file = describe(at, &file);
	if (!content->file.regular && (at->shared || lock_is_held())) {
		why = "not a regular file";
	} else if (content->file.secret && file.st_nlink > 1) {
		why = "a hard link to a file that the folder's group may not read";
	} else {
		content->bytes = xcalloc(PROFILE_MAX_BYTES + 2, 1);
		error = read_all(fd, content->bytes, PROFILE_MAX_BYTES + 1, &content->size);
		if (error)
			why = error == ETIMEDOUT ? "nothing is writing to it" : strerror(error);
	}
	close(fd);
	if (!why)
		return STATUS_OK;

	free(content->bytes);
	content->bytes = NULL;

	return fail(STATUS_FAILED, "%s: %s", at->path, why);
}

/* For a file of any size, or a pipe that may be slow. Whatever it holds may be quoted. */
enum status file_open(const char *path, int *fd)
{
	struct location at;
	enum status status = location_find(path, &at);
	struct stat file = {};

	if (status)
		return status;

	*fd = openat(at.folder, at.name, O_RDONLY | O_CLOEXEC | O_NOCTTY |
		     (at.nameless ? 0 : O_NOFOLLOW) | (at.shared ? O_NONBLOCK : 0));
	if (*fd < 0 || fstat(*fd, &file))
		status = fail(STATUS_FAILED, "%s: %s", path, strerror(errno));
	else if (at.shared && !S_ISREG(file.st_mode))
		status = fail(STATUS_FAILED, "%s: not a regular file", path);
	else if (describe(&at, &file).secret)
		status = fail(STATUS_FAILED, "%s: its folder's group may not read it; %s", path,
			      "move it elsewhere, or give it on standard input");

	if (status && *fd >= 0)
		close(*fd);
	location_close(&at);

	return status;
}

/* Only root can give a file away, and FAT has neither owners nor modes. */
static bool set_attributes(const struct location *at, int fd, struct source_file like)
{
	const struct timespec times[] = { { .tv_nsec = UTIME_OMIT }, like.time };

	if (!like.regular) {
		mode_t mask = umask(0);

		/* Whatever the umask is, the group can read it, and root's file is root's alone. */
		umask(mask);
		if (!geteuid())
			mask |= 0022;
		like.mode = (0666 & ~mask) | (at->shared ? 0040 : 0);
		like.owner = -1;
		like.group = at->shared ? at->group : (gid_t)-1;
	}

	if (fchown(fd, like.owner, like.group) && fchown(fd, -1, like.group) && errno != EPERM)
		return false;
	if (like.time.tv_sec)
		futimens(fd, times);

	return !fchmod(fd, like.mode) || errno == EPERM;
}

/*
 * The file has no name until it is whole, or where Linux cannot do that, the name @draft.
 * Without @at the names are whole paths, and the file is for all to read until a reboot.
 */
static int write_whole(const struct location *at, const char *draft, const char *name,
		       const struct content *content)
{
	int folder = at ? at->folder : AT_FDCWD, flags = O_WRONLY | O_CLOEXEC, error = 0;
	int fd = at && !access(OWN_FILES, F_OK) ? openat(folder, ".", flags | O_TMPFILE, 0600) : -1;
	char own[WORD_SIZE] = "";
	ssize_t written;

	if (fd >= 0)
		snprintf(own, sizeof(own), OWN_FILES "%d", fd);
	else
		fd = openat(folder, draft, flags | O_CREAT | O_EXCL, 0600);
	if (fd < 0)
		return errno;

	for (size_t done = 0; done < content->size && !error; done += written) {
		written = write(fd, content->bytes + done, content->size - done);
		error = written < 0 ? errno : 0;
	}
	if (!error && (at ? !set_attributes(at, fd, content->file) || fsync(fd) : fchmod(fd, 0644)))
		error = errno;
	if (!error && (*own ? linkat(AT_FDCWD, own, folder, name, AT_SYMLINK_FOLLOW) :
			      renameat(folder, draft, folder, name)))
		error = errno;
	if (error)
		unlinkat(folder, draft, 0);
	close(fd);

	return error;
}

/*
 * Makes the new file @name in the folder of @at, in one step or not at all. It gets
 * the owner, mode and time of @content->file. Returns 0 or an errno.
 */
int file_create(const struct location *at, const char *name, const struct content *content)
{
	char draft[WORD_SIZE];

	snprintf(draft, sizeof(draft), DRAFT_PREFIX "%d", getpid());

	return write_whole(at, draft, name, content);
}

/* Replaces a file in STATE_DIR, under the chip's lock. A dead writer's draft is written over. */
enum status text_replace(const char *path, const char *text, size_t size)
{
	const struct content content = { (char *)text, size };
	char draft[PATH_MAX];
	int error;

	snprintf(draft, sizeof(draft), "%s.new", path);
	error = write_whole(NULL, draft, path, &content);
	if (error == ENOENT || error == EEXIST) {
		make_own_folder(path);
		unlink(draft);
		error = write_whole(NULL, draft, path, &content);
	}

	return error ? fail(STATUS_FAILED, "%s: %s; the file is unchanged", path, strerror(error)) :
		       STATUS_OK;
}

/* A number that changes when the file does, or 0 if there is no file. */
unsigned long long text_stamp(const char *path)
{
	struct stat file;

	if (stat(path, &file))
		return 0;

	return (file.st_ctim.tv_sec * 1000000000ULL + file.st_ctim.tv_nsec) ^
	       (unsigned long long)(file.st_ino ^ file.st_size << 12) << 32;
}
