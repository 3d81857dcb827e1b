// SPDX-License-Identifier: GPL-2.0
/* Reading and replacing whole files, in folders that two users may share. */

#include <poll.h>

#include "base.h"

#define PIPE_PATIENCE_MS	2000
#define READ_LIMIT		(PROFILE_MAX_BYTES + 1)
#define NEW_FILE		(O_WRONLY | O_CLOEXEC | O_CREAT | O_EXCL)
#define OWN_FILES		"/proc/self/fd/"

static void close_if_open(const int *fd)
{
	if (*fd >= 0)
		close(*fd);
}

/* Opens the file @name in the folder of @at. @fd can be open even after a refusal. */
static enum status open_to_read(const struct location *at, const char *name, int flags, int *fd,
				struct source_file *file)
{
	struct stat *stat = &file->stat;
	bool group_reads;

	flags |= O_RDONLY | O_CLOEXEC | O_NOCTTY | (at->nameless ? 0 : O_NOFOLLOW);
	*fd = openat(at->folder, name, flags);
	if (*fd < 0 || fstat(*fd, stat))
		return fail(STATUS_FAILED, "%s: %s%s", at->path, strerror(errno),
			    errno == EACCES && at->shared_with ?
			    "; its owner can share it with \"chmod g+r\"" : "");
	if (!S_ISREG(stat->st_mode) && (at->shared_with || lock_is_held()))
		return fail(STATUS_FAILED, "%s: not a regular file", at->path);

	group_reads = stat->st_mode & (stat->st_gid == at->shared_with ? 0044 : 0004);
	file->secret = at->shared_with && !group_reads && !geteuid();
	file->roots_alone = !stat->st_uid && !(stat->st_mode & 0022) &&
			    !(at->exposed && stat->st_nlink > 1);

	return STATUS_OK;
}

/*
 * Reads up to one byte more than PROFILE_MAX_BYTES of the file @name in the folder of @at.
 * Whatever this returns, the caller frees @content->bytes, which end with an extra NUL.
 */
enum status file_read(const struct location *at, const char *name, struct content *content)
{
	int fd __cleanup(close_if_open) = -1;

	*content = (struct content){};
	if (open_to_read(at, name, O_NONBLOCK, &fd, &content->file))
		return STATUS_FAILED;
	if (content->file.secret && content->file.stat.st_nlink > 1)
		return fail(STATUS_FAILED, "%s: %s", at->path,
			    "a hard link to a file that the folder's group may not read");

	content->bytes = xcalloc(READ_LIMIT + 1, 1);
	for (ssize_t got = 1; got && content->size < READ_LIMIT; content->size += got) {
		/* A pipe is fine, but not one that stays silent. */
		if (!poll(&(struct pollfd){ fd, POLLIN }, 1, PIPE_PATIENCE_MS))
			return fail(STATUS_FAILED, "%s: nothing is writing to it", at->path);

		got = read(fd, content->bytes + content->size, READ_LIMIT - content->size);
		if (got < 0)
			return fail(STATUS_FAILED, "%s: %s", at->path, strerror(errno));
	}

	return STATUS_OK;
}

/* For a file of any size, or a pipe that may be slow. Whatever it holds may be quoted. */
enum status file_open(const char *path, int *fd)
{
	struct location at __cleanup(location_close);
	struct source_file file;

	if (location_find(path, &at) ||
	    open_to_read(&at, at.name, at.shared_with ? O_NONBLOCK : 0, fd, &file))
		return STATUS_FAILED;
	if (file.secret)
		return fail(STATUS_FAILED, "%s: its folder's group may not read it; %s", path,
			    "move it elsewhere, or give it on standard input");

	return STATUS_OK;
}

static bool write_all(int fd, const char *bytes, size_t size)
{
	for (ssize_t written; size; bytes += written, size -= written) {
		written = write(fd, bytes, size);
		if (written < 0)
			return false;
	}

	return true;
}

/* Only root can give a file away, and FAT has neither owners nor modes. */
static bool set_attributes(const struct location *at, int fd, struct stat like)
{
	const struct timespec times[] = { { .tv_nsec = UTIME_OMIT }, like.st_mtim };

	if (!S_ISREG(like.st_mode)) {
		mode_t mask = umask(0);

		/* Whatever the umask is, the group can read it, and root's file is root's alone. */
		umask(mask);
		if (!geteuid())
			mask |= 0022;
		like.st_mode = (0666 & ~mask) | (at->shared_with ? 0040 : 0);
		like.st_uid = -1;
		like.st_gid = at->shared_with ?: (gid_t)-1;
	}

	if (fchown(fd, like.st_uid, like.st_gid) && fchown(fd, -1, like.st_gid) && errno != EPERM)
		return false;
	if (like.st_mtime)
		futimens(fd, times);

	return !fchmod(fd, like.st_mode & 0777) || errno == EPERM;
}

/*
 * Makes the new file @name in the folder of @at, with the owner, mode and time of @content->file.
 * It has no name until it is whole, or a draft's where Linux needs one. Returns 0 or an errno.
 */
int file_create(const struct location *at, const char *name, const struct content *content)
{
	int fd __cleanup(close_if_open) = -1;
	char draft[WORD_SIZE], own[WORD_SIZE] = "";
	int error;

	snprintf(draft, sizeof(draft), DRAFT_PREFIX "%d", getpid());
	if (!access(OWN_FILES, F_OK))
		fd = openat(at->folder, ".", O_WRONLY | O_CLOEXEC | O_TMPFILE, 0600);
	if (fd >= 0)
		snprintf(own, sizeof(own), OWN_FILES "%d", fd);
	else
		fd = openat(at->folder, draft, NEW_FILE, 0600);

	if (fd >= 0 && write_all(fd, content->bytes, content->size) &&
	    set_attributes(at, fd, content->file.stat) && !fsync(fd) &&
	    !(*own ? linkat(AT_FDCWD, own, at->folder, name, AT_SYMLINK_FOLLOW) :
		     renameat(at->folder, draft, at->folder, name)))
		return 0;

	error = errno;
	unlinkat(at->folder, draft, 0);

	return error;
}

/* Replaces a file in STATE_DIR, under the chip's lock. A dead writer's draft is written over. */
enum status text_replace(const char *path, const char *text, size_t size)
{
	int fd __cleanup(close_if_open) = -1;
	char draft[PATH_MAX];

	snprintf(draft, sizeof(draft), "%s.new", path);
	fd = open(draft, NEW_FILE, 0600);
	if (fd < 0 && (errno == ENOENT || errno == EEXIST)) {
		make_own_folder(path);
		unlink(draft);
		fd = open(draft, NEW_FILE, 0600);
	}
	if (fd >= 0 && write_all(fd, text, size) && !fchmod(fd, 0644) && !rename(draft, path))
		return STATUS_OK;

	fail(STATUS_FAILED, "%s: %s; the file is unchanged", path, strerror(errno));
	unlink(draft);

	return STATUS_FAILED;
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
