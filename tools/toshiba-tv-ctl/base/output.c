// SPDX-License-Identifier: GPL-2.0
/*
 * All that is printed passes through one queue. A terminal or a pipe can stop its writer for
 * any length of time, so text stays there while a lock is held, and until a follower has room.
 */

#include <poll.h>

#include "base.h"

#define PREFIX		"toshiba-tv-ctl: "
#define MAX_BACKLOG	256	/* pieces; a follower drops the oldest beyond these */

static struct piece {
	FILE *stream;		/* NULL marks a call of messages_catch() */
	char *text;
	bool flush;
	size_t sent;
} *queue;

static size_t count, holds;
static bool nonblocking;
static int own_fd[STDERR_FILENO + 1], write_error;

/* For the result of an allocation. Unlike fail(), this needs no memory. */
void *or_exit(void *memory)
{
	if (memory)
		return memory;

	fputs(PREFIX "out of memory\n", stderr);
	exit(STATUS_FAILED);
}

void *xcalloc(size_t number, size_t size)
{
	return or_exit(calloc(number, size));
}

static void drop(size_t i)
{
	free(queue[i].text);
	memmove(queue + i, queue + i + 1, (--count - i) * sizeof(*queue));
}

static void advance(void)
{
	for (; !holds && count > (nonblocking ? MAX_BACKLOG : 0); drop(0)) {
		if (nonblocking)
			continue;
		if (fputs(queue->text, queue->stream) == EOF && queue->stream == stdout)
			write_error = errno;
		if (queue->flush)
			fflush(queue->stream);
	}
}

/* Takes over @text. */
static void enqueue(FILE *stream, char *text, bool flush)
{
	queue = or_exit(realloc(queue, (count + 1) * sizeof(*queue)));
	queue[count++] = (struct piece){ stream, text, flush };
	advance();
}

void output_hold(void)
{
	holds++;
}

void output_release(void)
{
	int error = errno;

	holds--;
	advance();
	errno = error;
}

/* What fail() says from now on is kept for messages_take(). Such pairs can nest. */
void messages_catch(void)
{
	output_hold();
	enqueue(NULL, NULL, false);
}

/* Discards those messages. @first, of MESSAGE_SIZE or NULL, gets the first of them, or "". */
void messages_take(char *first)
{
	size_t i = count;

	if (first)
		*first = '\0';
	while (queue[--i].stream) {
		const char *text = queue[i].text;

		if (queue[i].stream != stderr)
			continue;
		if (first)
			snprintf(first, MESSAGE_SIZE, "%.*s", (int)(strlen(text) - sizeof(PREFIX)),
				 text + strlen(PREFIX));
		drop(i);
	}
	drop(i);
	output_release();
}

/*
 * A terminal can be writable and yet have no room for a whole line. O_NONBLOCK
 * on @fd would be the shell's too, so open it anew. After "su", only /dev/tty can be.
 */
static int without_blocking(int fd)
{
	const int flags = O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
	const char *name = ttyname(fd);
	int own = name ? open(name, flags) : -1;

	if (own < 0 && tcgetpgrp(fd) >= 0)
		own = open("/dev/tty", flags);

	return own < 0 ? fd : own;
}

/* From now on, only output_send() writes. */
void output_never_block(void)
{
	fflush(stdout);
	own_fd[STDOUT_FILENO] = without_blocking(STDOUT_FILENO);
	own_fd[STDERR_FILENO] = without_blocking(STDERR_FILENO);
	nonblocking = true;
	atexit(output_send);
}

/* The descriptor that the queue waits for, or -1. */
int output_pending(void)
{
	return count && !holds ? own_fd[fileno(queue->stream)] : -1;
}

/* Writes as much as there is room for. */
void output_send(void)
{
	struct pollfd room = { .events = POLLOUT };

	while ((room.fd = output_pending()) >= 0 && poll(&room, 1, 0) > 0) {
		const char *rest = queue->text + queue->sent;
		ssize_t size = write(room.fd, rest, strlen(rest));

		if (size < 0 && errno == EAGAIN)
			return;
		if (size > 0 && rest[size])
			queue->sent += size;
		else
			drop(0);
	}
}

/* Waits until all is written. Returns the errno of a write to stdout that has failed, or 0. */
int output_flush(void)
{
	while (output_pending() >= 0) {
		poll(&(struct pollfd){ output_pending(), POLLOUT }, 1, -1);
		output_send();
	}

	return fflush(stdout) ? errno : write_error;
}

static char *vformat(const char *fmt, va_list args)
{
	char *text;

	return or_exit(vasprintf(&text, fmt, args) < 0 ? NULL : text);
}

/* As printf(), but queued while a chip is locked. */
int output(const char *fmt, ...)
{
	va_list args;
	char *text;
	int length;

	va_start(args, fmt);
	text = vformat(fmt, args);
	va_end(args);
	length = strlen(text);
	enqueue(stdout, text, false);

	return length;
}

/* The length of the UTF-8 character here, or 0 if it is malformed or a control code. */
static size_t printable_length(const char *text)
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

/*
 * A line that must reach a pipe or the journal as soon as it may. Messages quote
 * files, whose bytes must not command the terminal. Returns @status.
 */
enum status print_line(FILE *stream, enum status status, const char *fmt, ...)
{
	char *raw, *text, *to;
	va_list args;

	va_start(args, fmt);
	raw = vformat(fmt, args);
	va_end(args);

	text = xcalloc(sizeof(PREFIX "\n") + strlen("\\x00") * strlen(raw), 1);
	to = stpcpy(text, stream == stderr ? PREFIX : "");
	for (const char *from = raw; *from;) {
		size_t length = printable_length(from);

		if (length)
			to = mempcpy(to, from, length);
		else
			to += sprintf(to, "\\x%02x", (unsigned char)*from);
		from += length ?: 1;
	}
	*to = '\n';
	free(raw);
	enqueue(stream, text, true);

	return status;
}
