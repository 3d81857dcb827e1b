// SPDX-License-Identifier: GPL-2.0

#include "map.h"

static const struct map_field maps[] = {
#include "kunit/maps.inc"
};

bool map_next(struct board *b, const char *dir, const struct map_field **field)
{
	const struct map_field *next = *field ? *field + 1 : maps;

	for (; next < maps + ARRAY_SIZE(maps); next++) {
		if (!strcmp(next->chip, b->part->name) &&
		    strstarts(next->dir, dir)) {
			*field = next;
			return true;
		}
	}

	*field = NULL;

	return false;
}

const struct map_field *map_find(struct board *b, const char *dir,
				 const char *name)
{
	const struct map_field *field;

	for (field = NULL; map_next(b, dir, &field);)
		if (!strcmp(field->name, name))
			break;

	KUNIT_ASSERT_NOT_NULL_MSG(b->test, field, "maps/%s.tsv has no %s %s",
				  b->part->name, dir, name);

	return field;
}

void map_expect_complete(struct board *b, const char *dir, unsigned int len)
{
	const struct map_field *field;
	u8 seen[EMU_MAX_REGS] = {};
	unsigned int i;

	for (field = NULL; map_next(b, dir, &field);) {
		KUNIT_ASSERT_LT_MSG(b->test, field->byte, len, "%s",
				    field->name);
		KUNIT_EXPECT_EQ_MSG(b->test, map_get(field, seen), 0,
				    "%s overlaps another field", field->name);
		map_put(field, seen, map_max(field));
	}

	for (i = 0; i < len; i++)
		KUNIT_EXPECT_EQ_MSG(b->test, seen[i], 0xff,
				    "maps/%s.tsv lacks bits of %s %02X",
				    b->part->name, dir, i);
}
