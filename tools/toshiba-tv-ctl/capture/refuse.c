// SPDX-License-Identifier: GPL-2.0
/* How a layout tests a line against a pattern, and how it refuses one. */

#include "layout.h"

#define MAX_PATTERNS	64

/* @pattern is a constant, and an extended regular expression. @flags can be REG_ICASE. */
bool matches(const char *text, const char *pattern, int flags)
{
	static const char *patterns[MAX_PATTERNS];
	static regex_t compiled[MAX_PATTERNS];
	size_t i = 0;

	while (patterns[i] && patterns[i] != pattern)
		i++;
	if (!patterns[i] && regcomp(&compiled[i], pattern, REG_EXTENDED | REG_NOSUB | flags))
		abort();
	patterns[i] = pattern;

	return !regexec(&compiled[i], text, 0, NULL, 0);
}

void refuse(struct capture *capture, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(capture->error, sizeof(capture->error), fmt, args);
	va_end(args);
	longjmp(capture->refused, 1);
}
