// SPDX-License-Identifier: GPL-2.0
/* Events that wait: the first in memory, and any more in a file without a name. */

#include "events.h"

#define BRIEF_SIZE	offsetof(struct event, line)

static const char *folder(void)
{
	const char *named = getenv("TMPDIR");

	return named && *named ? named : "/tmp";
}

/* Nothing is locked or written while a capture is read, so there is nothing to undo. */
static void check(bool success)
{
	if (!success)
		exit(fail(STATUS_FAILED, "no room to work in %s: %s; set TMPDIR to another folder",
			  folder(), strerror(errno)));
}

static void open_file(struct spool *spool)
{
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), "%s/toshiba-tv.XXXXXX", folder());
	fd = mkostemp(path, O_CLOEXEC);
	spool->file = fd < 0 || unlink(path) ? NULL : fdopen(fd, "w+");
	check(spool->file && !setvbuf(spool->file, spool->buffer, _IOFBF, sizeof(spool->buffer)));
}

void spool_put(struct spool *spool, const struct event *event)
{
	size_t size = event->brief ? BRIEF_SIZE : sizeof(*event);

	if (spool->count == IN_MEMORY)
		open_file(spool);

	if (spool->file)
		check(fwrite_unlocked(event, size, 1, spool->file));
	else
		spool->first[spool->count] = *event;
	spool->count++;
}

/* @index must count up from 0, as often as is needed. Nothing can be put after that. */
void spool_get(struct spool *spool, size_t index, struct event *event)
{
	if (index == IN_MEMORY)
		check(!fseek(spool->file, 0, SEEK_SET));

	if (index < IN_MEMORY) {
		*event = spool->first[index];
		return;
	}

	event->time = NO_TIME;
	check(fread_unlocked(event, BRIEF_SIZE, 1, spool->file));
	if (!event->brief)
		check(fread_unlocked((char *)event + BRIEF_SIZE, sizeof(*event) - BRIEF_SIZE, 1,
				     spool->file));
}
