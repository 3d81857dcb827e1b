// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

/* A chip that is named alone is its own sink, if it has a picture to show. */
enum status command_follow(struct request *request)
{
	char name[PATH_MAX], **words = request->words;
	bool alone = request->count == 1;
	struct chip source;

	snprintf(name, sizeof(name), "%.*s", (int)strcspn(*words, alone ? "=" : ""), *words);
	source.type = alone ? chip_type_find(name) : NULL;
	if (!source.type && chip_find(name, &source))
		return STATUS_NO_CHIP;
	if (!source.type->detects)
		return fail(STATUS_USAGE, "a %s detects no format, so it cannot be the source",
			    source.type->name);

	request->device = driver_device(source.type);
	if (alone && request->device->picture_mute < 0)
		return fail(STATUS_USAGE, "name the sinks that are to follow the %s", name);

	return chip_find(name, &source) ?:
	       follower_run(&source, words + !alone, request->options & OPTION_AUTO_INPUT);
}
