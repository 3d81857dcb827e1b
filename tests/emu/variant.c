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
	else
		return -EINVAL;

	return 0;
}
