/* SPDX-License-Identifier: GPL-2.0 */
/* How the controls relate to the written fields. Lists end with a zero row. */

#ifndef TOSHIBA_TV_KUNIT_CONTROLS_H
#define TOSHIBA_TV_KUNIT_CONTROLS_H

#include "map.h"

struct control {
	u32 id;
	const char *field;	/* NULL if it has only special cases */
	const char *high;	/* takes the bits that @field has no room for */
	bool inverted;
};

/* While control @id is from @min to @max, @field holds @code. */
struct special_case {
	u32 id;
	u8 min, max;
	const char *field;
	u8 code;
};

struct chip_controls {
	const char *chip;
	const struct control *controls;
	const struct special_case *special;
	/* Test bits, forbidden fields, and what the driver must own. */
	const char *no_control[4];
};

extern const struct chip_controls chip_controls[];

#endif
