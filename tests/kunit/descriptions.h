/* SPDX-License-Identifier: GPL-2.0 */
/* What stands for each field of a chip's map. Lists end with a zero row. */

#ifndef TOSHIBA_TV_KUNIT_DESCRIPTIONS_H
#define TOSHIBA_TV_KUNIT_DESCRIPTIONS_H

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

struct status_file {
	const char *name;
	const char *field;
	const char *words;	/* for each code; later codes are - */
	const char *needs;	/* it reads "none" while this field is 0 */
};

struct counter {
	const char *field;
	u32 ns;		/* H: the time for which it counts. V: one count. */
	u8 count;	/* this and its complement are within its range */
};

struct description {
	const char *chip;
	const struct control *controls;
	const struct status_file *files;
	/* The rest is optional. */
	const struct special_case *special;
	/* Test bits, forbidden fields, and what the driver must own. */
	const char *no_control[4];
	bool service_mode;	/* some values of its controls need it */
	struct counter h, v;
	const char *read_switch;	/* the written field that is 0 for R2 */
};

/* It fails the test if @b's chip has none. */
const struct description *description_of(struct board *b);

#endif
