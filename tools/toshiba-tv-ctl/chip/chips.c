// SPDX-License-Identifier: GPL-2.0
/* Finding chips, reading their sysfs files, and hearing of their changes. */

#include <glob.h>
#include <sys/socket.h>

#include <linux/netlink.h>

#include "chip.h"

static int chip_compare(const void *a, const void *b)
{
	return strverscmp(((const struct chip *)a)->device, ((const struct chip *)b)->device);
}

/* Fills in up to MAX_CHIPS chips of a @type, or of any if it is NULL, by bus and address. */
size_t chips_list(const struct chip_type *type, struct chip *chips)
{
	size_t count = 0;
	glob_t nodes = {};

	glob("/sys/bus/i2c/drivers/*/*-*/video4linux/v4l-subdev*", 0, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc && count < MAX_CHIPS; i++) {
		struct chip chip = { .node = "/dev/" };
		char driver[WORD_SIZE];

		if (sscanf(nodes.gl_pathv[i], "/sys/bus/i2c/drivers/%47[^/]/%47[^/]/%*[^/]/%31s",
			   driver, chip.device, strchr(chip.node, '\0')) == 3)
			chip.type = chip_type_find(driver);
		if (chip.type && (!type || chip.type == type))
			chips[count++] = chip;
	}
	globfree(&nodes);
	qsort(chips, count, sizeof(*chips), chip_compare);

	return count;
}

size_t chips_count(const struct chip_type *type)
{
	struct chip chips[MAX_CHIPS];

	return chips_list(type, chips);
}

static bool same_node(const char *a, const char *b)
{
	struct stat sa, sb;

	return !stat(a, &sa) && !stat(b, &sb) && S_ISCHR(sa.st_mode) && sa.st_rdev == sb.st_rdev;
}

enum status chip_find(const char *name, struct chip *chip)
{
	const struct chip_type *type = chip_type_find(name);
	struct chip chips[MAX_CHIPS];
	size_t count = chips_list(type, chips), matches = 0;

	for (size_t i = 0; i < count; i++) {
		if (!type && strcmp(name, chips[i].device) && !same_node(name, chips[i].node))
			continue;

		if (matches++)
			return fail(STATUS_NO_CHIP, "more than one %s; name its node (%s, %s)",
				    name, chip->node, chips[i].node);
		*chip = chips[i];
		chip->by_type = type;
	}

	return matches ? STATUS_OK :
	       fail(STATUS_NO_CHIP, "%s: no such chip; \"toshiba-tv-ctl status\" lists them", name);
}

/*
 * A chip that comes back may have a new node, and behind USB a new bus number. So it is found
 * by its type, unless a second chip of that type has been seen, which could drive another tube.
 */
bool chip_refind(struct chip *chip)
{
	struct chip chips[MAX_CHIPS];
	size_t count = chips_list(chip->type, chips);

	chip->by_type &= count < 2;
	for (size_t i = 0; i < count; i++) {
		if (chip->by_type || !strcmp(chips[i].device, chip->device)) {
			chips[i].by_type = chip->by_type;
			*chip = chips[i];
			return true;
		}
	}

	return false;
}

int chip_open_file(const struct chip *chip, const char *file, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/bus/i2c/devices/%s/%s", chip->device, file);

	return open(path, flags | O_CLOEXEC);
}

/* One of the chip's files in /run. The path lasts until the next call. */
const char *chip_state_path(const struct chip *chip, const char *ending)
{
	static char path[PATH_MAX];

	snprintf(path, PATH_MAX, STATE_DIR "/%s%s", chip->device, ending);

	return path;
}

/* Opens such a file to read. Another user may have put a link or a pipe in its place. */
int chip_open_state(const struct chip *chip, const char *ending)
{
	return open(chip_state_path(chip, ending),
		    O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY);
}

/* One read(). @text always ends with a NUL, and @fd can be -1. */
ssize_t read_and_close(int fd, char *text, size_t size)
{
	ssize_t length = fd < 0 ? -1 : read(fd, text, size - 1);

	text[length < 0 ? 0 : length] = '\0';
	if (fd >= 0)
		close(fd);

	return length;
}

/* Returns @word, of WORD_SIZE: "-" if there is no such file, "error" if it fails. */
const char *chip_read(const struct chip *chip, const char *file, char *word)
{
	int fd = chip_open_file(chip, file, O_RDONLY);

	if (read_and_close(fd, word, WORD_SIZE) <= 0)
		snprintf(word, WORD_SIZE, fd < 0 ? "-" : "error");
	word[strcspn(word, "\n")] = '\0';

	return word;
}

/* Returns -1 if it cannot be read. */
long long chip_read_number(const struct chip *chip, const char *file)
{
	char word[WORD_SIZE];
	long long number;

	return text_number(chip_read(chip, file, word), &number) ? number : -1;
}

/* The profile for this address or else for this type, in @path of PATH_MAX. */
bool chip_default_profile(const struct chip *chip, char *path)
{
	snprintf(path, PATH_MAX, PROFILE_DIR "/%s-%s.conf", chip->type->name, chip->device);
	if (access(path, F_OK))
		snprintf(path, PATH_MAX, PROFILE_DIR "/%s.conf", chip->type->name);

	return !access(path, F_OK);
}

/* The kernel's uevents tell of new signals, and of chips coming and going. */
int uevents_open(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);

	if (fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)))
		exit(fail(STATUS_FAILED, "cannot listen to uevents: %s", strerror(errno)));

	return fd;
}
