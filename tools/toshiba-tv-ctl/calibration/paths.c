// SPDX-License-Identifier: GPL-2.0
/* Which file is a chip's profile. A follower leaves a link to the one that it was given. */

#include "calibration.h"

/* @path is NULL if there is none. */
void follower_name_profile(const struct chip *chip, const char *path)
{
	const char *link = chip_state_path(chip, ".profile");
	char real[PATH_MAX];

	make_own_folder(link);
	unlink(link);
	if (path && realpath(path, real) && symlink(real, link))
		fail(STATUS_OK, "warning: %s: %s", link, strerror(errno));
}

/* That follower may have ended. Another user's link must not choose the file that we write. */
bool follower_profile(const struct chip *chip, char *path)
{
	int fd = open(chip_state_path(chip, ".profile"), O_PATH | O_NOFOLLOW | O_CLOEXEC);
	struct stat file;
	bool found;

	memset(path, 0, PATH_MAX);
	found = !fstat(fd, &file) && (!file.st_uid || file.st_uid == geteuid()) &&
		readlinkat(fd, "", path, PATH_MAX - 1) > 0;
	if (fd >= 0)
		close(fd);

	return found;
}

/* The file that is @given, else the follower's, else the default one, in @path of PATH_MAX. */
const char *profile_in_use(const struct chip *chip, const char *given, char *path)
{
	struct device node = { *chip, open(chip->node, O_RDWR | O_CLOEXEC | O_NONBLOCK) };

	if (!device_is_followed(&node, AS_SINK) || !follower_profile(chip, path))
		chip_default_profile(chip, path);
	if (node.fd >= 0)
		close(node.fd);

	return given ?: path;
}
