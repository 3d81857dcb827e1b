// SPDX-License-Identifier: GPL-2.0
/* The words in which the stories are told. */

#include <stdio.h>

#include "story.h"

struct set set;
static int failures;

void expect(const char *story, int line, int found, int wanted)
{
	if (found != wanted)
		printf("%s, line %d: %d should be %d\n", story, line, found, wanted);
	failures += found != wanted;
}

void adjust(const char *name, int32_t value)
{
	set_adjust(&set, set_index(&set, name), value);
}

void show(const char *format)
{
	set_follow(&set, (struct scope){ format_index(format) }, false);
}

int chip(const char *name)
{
	return set.chip->controls[set_index(&set, name)].value;
}

/* What a follower would give after the next boot. */
int saved(const char *format, const char *name)
{
	struct scope scope = { format_index(format) };

	return layers_resolve(set.file, set.chip, &scope, device_mode(set.chip, format), true)
		.of[set_index(&set, name)].value;
}

/* An arcade board with 54.7 fields a second. */
void show_rates(unsigned int h_hz, unsigned int h_error)
{
	set_follow(&set, (struct scope){ format_index("480i60"), h_hz, 54700, h_error }, false);
}

/* A chip that has just been bound, and a profile that it has not been given. */
void begin_with(const char *type, const char *text)
{
	if (set.chip)
		set_free(&set);
	set_build(&set, type, text);
}

void begin(const char *text)
{
	begin_with("ta1316", text);
}

int run_cases(void)
{
	tell_losses();
	tell_scopes();
	tell_timings();
	set_free(&set);

	return failures;
}
