// SPDX-License-Identifier: GPL-2.0

#include "base.h"

void append(char *text, size_t size, const char *fmt, ...)
{
	size_t used = strlen(text);
	va_list args;

	va_start(args, fmt);
	vsnprintf(text + used, size - used, fmt, args);
	va_end(args);
}

void list_add(char *list, size_t size, const char *item)
{
	append(list, size, "%s\"%s\"", *list ? ", " : "", item);
}

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}
