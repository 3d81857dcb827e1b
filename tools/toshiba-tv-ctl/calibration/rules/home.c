// SPDX-License-Identifier: GPL-2.0
/* Geometry, sync and all that the timings imply belong to a format. The rest is common. */

#include <fnmatch.h>
#include <string.h>

#include "rules.h"

/* What picks or detects the signal comes before any format, whatever its group. */
bool finds_the_signal(const char *name)
{
	static const char * const patterns[] = {
		"*input", "*_source", "presence_*", "automatic_sync",
	};

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!fnmatch(patterns[i], name, 0))
			return true;

	return false;
}

struct scope natural_home(const struct device *device, size_t index, const struct scope *scope,
			  const struct mode *mode)
{
	const char *name = device->controls[index].name;
	struct values values = device_values(device);
	char group[WORD_SIZE], effect[MESSAGE_SIZE];

	if (finds_the_signal(name))
		return COMMON_SCOPE;
	if (manual_lookup(device->chip.type, name, group, effect) &&
	    (!strcmp(group, "geometry") || !strcmp(group, "sync")))
		return scope_heading(scope, false);
	if (mode && driver_implies(device, mode, &values).has[index])
		return scope_heading(scope, false);

	return COMMON_SCOPE;
}
