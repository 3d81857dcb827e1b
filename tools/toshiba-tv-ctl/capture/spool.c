// SPDX-License-Identifier: GPL-2.0
/* Events in a compact form: in memory while they are few, then in a file without a name. */

#include <fcntl.h>

#include "events.h"

#define IN_MEMORY	(128 * 1024)	/* events */
#define MAX_RECORD	16

/* A record's first byte is the kind and these. */
#define KIND_MASK	0x0f
#define HAS_DECIMAL	0x10
#define HAS_TIME	0x20	/* one that differs from the record before */

static const char *folder(void)
{
	const char *named = getenv("TMPDIR");

	return named && *named ? named : "/tmp";
}

static void move_to_disk(struct spool *spool)
{
	size_t size = ftell(spool->file);
	char path[PATH_MAX];
	int fd;

	fclose(spool->file);
	snprintf(path, sizeof(path), "%s/toshiba-tv.XXXXXX", folder());
	fd = mkostemp(path, O_CLOEXEC);
	spool->file = fd < 0 || unlink(path) ? NULL : fdopen(fd, "w+");
	if (!spool->file || !fwrite(spool->memory, size, 1, spool->file))
		spool->error = errno;
}

void spool_put(struct spool *spool, const struct event *event)
{
	bool timed = event->kind < EVENT_NAK && memcmp(&event->time, &spool->time, sizeof(double));
	bool either = event->number > 0xff;

	if (!spool->count++) {
		spool->memory = xcalloc(IN_MEMORY, MAX_RECORD);
		spool->file = fmemopen(spool->memory, IN_MEMORY * MAX_RECORD, "r+");
		spool->error = spool->file ? 0 : errno;
	}
	if (spool->count == IN_MEMORY && !spool->error)
		move_to_disk(spool);
	if (spool->error)
		return;

	putc_unlocked(event->kind | either * HAS_DECIMAL | timed * HAS_TIME, spool->file);
	putc_unlocked(event->number, spool->file);
	if (either)
		putc_unlocked(number_value(event->number, true), spool->file);
	if (timed) {
		spool->time = event->time;
		fwrite_unlocked(&event->time, sizeof(event->time), 1, spool->file);
	}
	if (event->kind == EVENT_LOOSE_BYTE)
		fwrite_unlocked(&event->line, sizeof(event->line), 1, spool->file);
	if (ferror_unlocked(spool->file))
		spool->error = errno;
}

/* Nothing can be put after this. */
void spool_rewind(struct spool *spool)
{
	if (!spool->error && fseek(spool->file, 0, SEEK_SET))
		spool->error = errno;
	spool->left = spool->count;
}

/* @event must be the one before, or all zeroes for the first. */
bool spool_get(struct spool *spool, struct event *event)
{
	bool whole = true;
	int head;

	if (spool->error || !spool->left--)
		return false;

	head = getc_unlocked(spool->file);
	event->kind = head & KIND_MASK;
	event->number = getc_unlocked(spool->file) & 0xff;
	if (head & HAS_DECIMAL)
		event->number = NUMBER_EITHER(event->number, getc_unlocked(spool->file) & 0xff);
	if (head & HAS_TIME)
		whole &= fread_unlocked(&event->time, sizeof(event->time), 1, spool->file);
	if (event->kind == EVENT_LOOSE_BYTE)
		whole &= fread_unlocked(&event->line, sizeof(event->line), 1, spool->file);
	if (!whole || ferror_unlocked(spool->file))
		spool->error = EIO;

	return !spool->error;
}

void spool_close(struct spool *spool)
{
	if (spool->file)
		fclose(spool->file);
	free(spool->memory);
}

enum status spool_status(const struct spool *spool)
{
	return !spool->error ? STATUS_OK :
	       fail(STATUS_FAILED, "no room to work in %s: %s; set TMPDIR to another folder",
		    folder(), strerror(spool->error));
}
