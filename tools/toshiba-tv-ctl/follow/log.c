// SPDX-License-Identifier: GPL-2.0
/*
 * A follower goes on while its terminal is stopped or its pipe is full. So what
 * it prints waits in a queue, which drops the oldest when it overflows.
 */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "private.h"

#define MAX_PIECES	256

static struct piece {
	int fd;
	size_t size, sent;
	char *text;
} queue[MAX_PIECES];

static unsigned int first, count;
static int own_fd[STDERR_FILENO + 1];

static void drop_first(void)
{
	free(queue[first].text);
	first = (first + 1) % MAX_PIECES;
	count--;
}

static void enqueue(int fd, char *text)
{
	if (count == MAX_PIECES)
		drop_first();
	queue[(first + count++) % MAX_PIECES] = (struct piece){ own_fd[fd], strlen(text), 0, text };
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

/* The descriptor that the queue waits for, or -1. */
int log_pending(void)
{
	return count ? queue[first].fd : -1;
}

/* Write as much as there is room for. */
void log_flush(void)
{
	while (count) {
		struct piece *piece = &queue[first];
		struct pollfd room = { piece->fd, POLLOUT };
		ssize_t size;

		if (poll(&room, 1, 0) < 1)
			return;

		size = write(piece->fd, piece->text + piece->sent, piece->size - piece->sent);
		if (size < 0 && errno == EAGAIN)
			return;

		piece->sent += size > 0 ? (size_t)size : piece->size;
		if (piece->sent >= piece->size)
			drop_first();
	}
}

/* A follower that gives up holds nothing, and must still say why. */
void log_drain(void)
{
	while (count) {
		poll(&(struct pollfd){ log_pending(), POLLOUT }, 1, -1);
		log_flush();
	}
}

void log_start(void)
{
	fflush(stdout);
	own_fd[STDOUT_FILENO] = without_blocking(STDOUT_FILENO);
	own_fd[STDERR_FILENO] = without_blocking(STDERR_FILENO);
	output_queue = enqueue;
	atexit(log_flush);
}
