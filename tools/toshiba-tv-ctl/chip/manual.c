// SPDX-License-Identifier: GPL-2.0
/* What each control does, from the tables that the manual prints. */

#include "chip.h"

enum { CHIP, CONTROL, ID, VALUES, DEFAULT, FIELD, EFFECT, GROUP, NUM_COLUMNS };

/* Each row of Documentation/controls, with its chip in front. The build makes it. */
static const char * const rows[] = {
#include "controls.inc"
};

/* Fills in @group, of WORD_SIZE, and @effect, of MESSAGE_SIZE. */
bool manual_lookup(const struct chip_type *type, const char *control, char *group, char *effect)
{
	char start[NAME_SIZE], row[MESSAGE_SIZE], *fields[NUM_COLUMNS];

	snprintf(start, sizeof(start), "%s,%s,", type->name, control);
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		if (strncmp(rows[i], start, strlen(start)))
			continue;

		snprintf(row, sizeof(row), "%s", rows[i]);
		if (text_fields(row, ',', fields, NUM_COLUMNS) != NUM_COLUMNS)
			break;

		snprintf(group, WORD_SIZE, "%s", fields[GROUP]);
		snprintf(effect, MESSAGE_SIZE, "%s", fields[EFFECT]);
		return true;
	}

	return false;
}
