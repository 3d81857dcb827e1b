// SPDX-License-Identifier: GPL-2.0
/*
 * Following a path through folders that others can write to. It is walked one
 * name at a time and ends in an open folder, so no link can be slipped in later.
 */

#include <grp.h>
#include <sys/vfs.h>

#include <linux/magic.h>

#include "base.h"

#define MAX_LINKS	40
#define FOREIGN_LINK	-1	/* beside the errnos */

/* Takes over @fd. */
static int enter(struct location *at, int fd)
{
	struct stat folder;

	if (fd < 0)
		return errno;

	location_close(at);
	at->folder = fd;
	if (fstat(fd, &folder))
		return errno;

	at->exposed |= !!(folder.st_mode & 0022);
	if (!folder.st_uid && folder.st_gid && folder.st_mode & 0020 && ~folder.st_mode & 01002)
		at->shared_with = folder.st_gid;

	return S_ISDIR(folder.st_mode) ? 0 : ENOTDIR;
}

/* Puts the target of the link @fd in front of @rest, and the whole into @path. */
static int follow(struct location *at, int fd, const struct stat *link, char *path,
		  const char *rest)
{
	char target[PATH_MAX];
	ssize_t length = readlinkat(fd, "", target, sizeof(target) - 1);
	struct statfs system;

	if (length < 0)
		return errno;
	target[length] = '\0';

	/* /dev/stdin can lead to a pipe or a deleted file, which only the kernel can find. */
	at->nameless = !*rest && !fstatfs(fd, &system) && system.f_type == PROC_SUPER_MAGIC &&
		       (*target != '/' || access(target, F_OK));
	if (at->nameless)
		return 0;

	if ((link->st_uid && link->st_uid != geteuid()) || link->st_nlink > 1)
		if (at->exposed || faccessat(at->folder, at->name, F_OK, 0))
			return FOREIGN_LINK;
	if (length + strlen(rest) >= PATH_MAX)
		return ENAMETOOLONG;

	append(target, sizeof(target), "%s", rest);
	memcpy(path, target, sizeof(target));

	return *path == '/' ? enter(at, open("/", O_PATH | O_CLOEXEC)) : 0;
}

static int walk(struct location *at, char *path)
{
	int error = enter(at, open(*path == '/' ? "/" : ".", O_PATH | O_CLOEXEC)), links = 0;

	for (const char *rest = path; !error && !at->nameless;) {
		struct stat file;
		size_t length;
		int fd;

		rest += strspn(rest, "/");
		length = strcspn(rest, "/");
		if (!length || length > NAME_MAX)
			return length ? ENAMETOOLONG : *path ? EISDIR : ENOENT;

		snprintf(at->name, sizeof(at->name), "%.*s", (int)length, rest);
		rest += length;
		fd = openat(at->folder, at->name, O_PATH | O_NOFOLLOW | O_CLOEXEC);
		if (fd < 0)
			return errno == ENOENT && !*rest ? 0 : errno;

		if (!fstat(fd, &file) && S_ISLNK(file.st_mode)) {
			error = ++links > MAX_LINKS ? ELOOP : follow(at, fd, &file, path, rest);
			rest = path;
			close(fd);
		} else if (*rest) {
			error = enter(at, fd);
		} else {
			close(fd);
			break;
		}
	}

	return error;
}

/* The file need not exist. Call location_close() whatever this returns. */
enum status location_find(const char *path, struct location *at)
{
	char copy[PATH_MAX] = "";
	int error;

	/* The folders above the working one count too, where we may pass through them. */
	if (*path == '/' || !*path || !getcwd(copy, sizeof(copy)) || access(copy, X_OK))
		*copy = '\0';
	append(copy, sizeof(copy), "%s%s", *copy ? "/" : "", path);

	*at = (struct location){ .path = path, .folder = -1 };
	error = strlen(copy) == sizeof(copy) - 1 ? ENAMETOOLONG : walk(at, copy);
	if (error == FOREIGN_LINK)
		return fail(STATUS_FAILED, "%s: \"%s\" is another user's link, and is not followed",
			    path, at->name);

	return error ? fail(STATUS_FAILED, "%s: %s", path, strerror(error)) : STATUS_OK;
}

void location_close(struct location *at)
{
	if (at->folder >= 0)
		close(at->folder);
}

/* If @path is in one of our two folders and that is missing, makes it as tmpfiles.d does. */
void make_own_folder(const char *path)
{
	static const char * const folders[] = { PROFILE_DIR "/", STATE_DIR "/" };

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++) {
		const struct group *video;

		if (strncmp(path, folders[i], strlen(folders[i])) || mkdir(folders[i], 0755))
			continue;

		video = getgrnam("video");
		chmod(folders[i], video && !chown(folders[i], -1, video->gr_gid) ? 02775 : 0755);
	}
}

/* A number that is the same for every name of a file, and after it is replaced. Never 0. */
unsigned long long path_id(const char *path)
{
	const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
	char real[2 * PATH_MAX], folder[PATH_MAX];
	unsigned long long hash = 0;

	snprintf(folder, sizeof(folder), "%.*s.", (int)(name - path), path);
	if (!realpath(path, real)) {
		if (realpath(folder, real))
			append(real, sizeof(real), "/%s", name);
		else
			snprintf(real, sizeof(real), "%s", path);
	}

	for (const char *c = real; *c; c++)
		hash = (hash ^ (unsigned char)*c) * 1099511628211ULL;

	return hash | 1;
}
