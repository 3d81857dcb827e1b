// SPDX-License-Identifier: GPL-2.0

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "ctl.h"

enum status fail(enum status status, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	fputs("toshiba-tv-ctl: ", stderr);
	vfprintf(stderr, fmt, args);
	fputc('\n', stderr);
	va_end(args);

	return status;
}

/* A line that must reach a pipe or the journal at once. */
void say(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vprintf(fmt, args);
	putchar('\n');
	fflush(stdout);
	va_end(args);
}

void *xcalloc(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		exit(fail(STATUS_FAILED, "out of memory"));

	return memory;
}
