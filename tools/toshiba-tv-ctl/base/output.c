// SPDX-License-Identifier: GPL-2.0
/*
 * Messages, and the locks that hold them back. A terminal or a pipe can stop its
 * writer for any length of time, and a follower must not wait for that. So while
 * a lock is held, what is printed waits in memory, and Ctrl-Z has to wait.
 */

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>

#include "base.h"

#define MAX_LOCKS	256

struct piece {
	struct piece *next;
	FILE *stream;
	char *text;
};

char *captured_message;
void (*output_queue)(int fd, char *text);

static int locks[MAX_LOCKS];
static size_t num_locks, num_tried;
static sigset_t signals_before;
static struct piece *pieces, **last_piece = &pieces;
static bool urgent;
static int write_error;

/* Unlike fail(), this needs no memory. */
static void out_of_memory(void)
{
	fputs("toshiba-tv-ctl: out of memory\n", stderr);
	exit(STATUS_FAILED);
}

void *xcalloc(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		out_of_memory();

	return memory;
}

/* Takes over @text. */
static void deliver(FILE *stream, char *text)
{
	if (num_locks) {
		*last_piece = xcalloc(1, sizeof(**last_piece));
		**last_piece = (struct piece){ NULL, stream, text };
		last_piece = &(*last_piece)->next;
	} else if (output_queue) {
		output_queue(fileno(stream), text);
	} else {
		if (fputs(text, stream) == EOF && stream == stdout)
			write_error = errno;
		free(text);
	}
}

static void mask_stop(int how)
{
	sigset_t stop;

	sigemptyset(&stop);
	sigaddset(&stop, SIGTSTP);
	sigprocmask(how, &stop, &signals_before);
}

static void release(void)
{
	int error = errno;

	while (pieces) {
		struct piece *piece = pieces;

		pieces = piece->next;
		deliver(piece->stream, piece->text);
		free(piece);
	}
	last_piece = &pieces;

	if (urgent)
		fflush(stdout);
	urgent = false;
	if (!sigismember(&signals_before, SIGTSTP))
		mask_stop(SIG_UNBLOCK);
	errno = error;
}

static void drop_locks(void)
{
	while (num_locks)
		lock_drop(locks[0]);
}

static size_t find_lock(int fd)
{
	size_t i = 0;

	while (i < num_locks && locks[i] != fd)
		i++;

	return i;
}

void lock_take(int fd)
{
	static bool drops_at_exit;

	if (find_lock(fd) < num_locks)
		return;
	if (num_locks == MAX_LOCKS)
		exit(fail(STATUS_FAILED, "too many chips"));

	if (!drops_at_exit)
		drops_at_exit = !atexit(drop_locks);
	if (!num_locks)
		mask_stop(SIG_BLOCK);
	locks[num_locks++] = fd;
	while (flock(fd, LOCK_EX) && errno == EINTR)
		;
}

/* It does nothing if @fd has no lock. */
void lock_drop(int fd)
{
	size_t i = find_lock(fd);

	if (i == num_locks)
		return;

	flock(fd, LOCK_UN);
	locks[i] = locks[--num_locks];
	if (!num_locks)
		release();
}

/* For a follower, which sees to its own output and signals. End it with lock_end_try(). */
bool lock_try(int fd)
{
	bool locked = !flock(fd, LOCK_EX | LOCK_NB);

	num_tried += locked;

	return locked;
}

void lock_end_try(int fd)
{
	flock(fd, LOCK_UN);
	num_tried--;
}

bool lock_is_held(void)
{
	return num_locks || num_tried;
}

/* The length of the UTF-8 character here, or 0 if it is malformed or a control code. */
size_t printable_length(const char *text)
{
	const unsigned char *c = (const unsigned char *)text;
	size_t length = *c < 0xc2 || *c > 0xf4 ? 0 : *c < 0xe0 ? 2 : *c < 0xf0 ? 3 : 4;

	if (*c < 0x80)
		return (*c >= ' ' && *c != 0x7f) || *c == '\n';

	for (size_t i = 1; i < length; i++)
		if ((c[i] & 0xc0) != 0x80)
			return 0;

	/* The second set of control codes, and overlong forms of any. */
	if (((*c == 0xc2 || *c == 0xe0) && c[1] < 0xa0) || (*c == 0xf0 && c[1] < 0x90))
		return 0;

	return length;
}

/* Messages quote files, whose bytes must not command the terminal. */
static void format_as_text(char *text, size_t size, const char *fmt, va_list args)
{
	char raw[PATH_MAX + 2 * MESSAGE_SIZE];
	const char *end = text + size - sizeof("\\x00");

	vsnprintf(raw, sizeof(raw), fmt, args);
	for (const char *from = raw; *from && text <= end;) {
		size_t length = printable_length(from);

		if (length)
			text = mempcpy(text, from, length);
		else
			text += sprintf(text, "\\x%02x", (unsigned char)*from);
		from += length ?: 1;
	}
	*text = '\0';
}

/* As fprintf(), which only a command that takes no lock may call. */
int output_to(FILE *stream, const char *fmt, ...)
{
	va_list args;
	char *text;
	int length;

	va_start(args, fmt);
	length = vasprintf(&text, fmt, args);
	va_end(args);
	if (length < 0)
		out_of_memory();

	deliver(stream, text);

	return length;
}

/* Returns the errno of a write to stdout that has failed, or 0. */
int output_flush(void)
{
	return fflush(stdout) ? errno : write_error;
}

enum status fail(enum status status, const char *fmt, ...)
{
	char text[PATH_MAX + 2 * MESSAGE_SIZE];
	va_list args;

	va_start(args, fmt);
	if (!captured_message) {
		format_as_text(text, sizeof(text), fmt, args);
		output_to(stderr, "toshiba-tv-ctl: %s\n", text);
	} else if (!*captured_message) {
		format_as_text(captured_message, MESSAGE_SIZE, fmt, args);
	}
	va_end(args);

	return status;
}

/* A line that must reach a pipe or the journal as soon as it may. */
void say(const char *fmt, ...)
{
	char text[4 * PATH_MAX];
	va_list args;

	va_start(args, fmt);
	format_as_text(text, sizeof(text), fmt, args);
	va_end(args);

	output("%s\n", text);
	fflush(stdout);
	urgent = num_locks;
}
