/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The datasheets' register maps, which the build takes from the files in maps/.
 * They must share nothing with the drivers or the models.
 */

#ifndef TOSHIBA_TV_KUNIT_MAP_H
#define TOSHIBA_TV_KUNIT_MAP_H

#include "board.h"

struct map_field {
	const char *chip;
	const char *dir;	/* W or R; R1 and R2 for a TA1383's two modes */
	u8 byte, msb, lsb;
	const char *name;	/* in brackets if the bits are unused */
	u8 preset;		/* of a written field, at power-on */
};

/*
 * Steps @field, from NULL, through the fields of @b's chip whose direction
 * starts with @dir. Returns false at the end.
 */
bool map_next(struct board *b, const char *dir, const struct map_field **field);

/* It fails the test if there is no such field. */
const struct map_field *map_find(struct board *b, const char *dir,
				 const char *name);

static inline bool map_is_unused(const struct map_field *field)
{
	return field->name[0] == '(';
}

static inline unsigned int map_max(const struct map_field *field)
{
	return GENMASK(field->msb - field->lsb, 0);
}

static inline unsigned int map_get(const struct map_field *field,
				   const u8 *bytes)
{
	return bytes[field->byte] >> field->lsb & map_max(field);
}

static inline void map_put(const struct map_field *field, u8 *bytes,
			   unsigned int code)
{
	bytes[field->byte] &= ~GENMASK(field->msb, field->lsb);
	bytes[field->byte] |= (code & map_max(field)) << field->lsb;
}

/* Expects that each bit of @len bytes is in just one field of @dir. */
void map_expect_complete(struct board *b, const char *dir, unsigned int len);

#endif
