// SPDX-License-Identifier: GPL-2.0
/* The variants by name. Documentation/testing.rst lists them. */

#include <linux/errno.h>
#include <linux/string.h>

#include "variant.h"

int emu_choose_variant(struct emu_variant *variant, const char *name)
{
	if (!strcmp(name, "short-read-hangs"))
		variant->short_read_hangs = true;
	else if (!strcmp(name, "needs-ack"))
		variant->needs_ack = true;
	else if (!strcmp(name, "status-starts-nothing"))
		variant->status_starts_nothing = true;
	else if (!strcmp(name, "read-starts-count"))
		variant->read_starts_count = true;
	else if (!strcmp(name, "unfinished-partial"))
		variant->unfinished = EMU_UNFINISHED_PARTIAL;
	else if (!strcmp(name, "unfinished-zero"))
		variant->unfinished = EMU_UNFINISHED_ZERO;
	else if (!strcmp(name, "unfinished-stale"))
		variant->unfinished = EMU_UNFINISHED_STALE;
	else
		return -EINVAL;

	return 0;
}

/* Returns whether an unfinished count is hidden, and what shows instead. */
bool emu_hide_unfinished(const struct emu_variant *variant, int *h, int *v)
{
	bool stale = variant->unfinished == EMU_UNFINISHED_STALE;

	*h = stale ? variant->last_h : 0;
	*v = stale ? variant->last_v : 0;

	return variant->unfinished != EMU_UNFINISHED_PARTIAL;
}
