// SPDX-License-Identifier: GPL-2.0
/* What each control does, from the tables that the manual prints. */

#include "chip.h"

enum { CHIP, NAME, ID, VALUES, DEFAULT, FIELD, EFFECT, GROUP, NUM_COLUMNS };

/* Each row of Documentation/controls, with its chip in front. The build makes it. */
static const char * const rows[] = {
#include "controls.inc"
};

/* The texts last until the next call. They are empty if the manual lacks the control. */
struct manual_row manual_lookup(const struct chip_type *type, uint32_t id)
{
	static char row[MESSAGE_SIZE];
	char *fields[NUM_COLUMNS];

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		if (strncmp(rows[i], type->name, strlen(type->name)))
			continue;

		snprintf(row, sizeof(row), "%s", rows[i]);
		if (text_fields(row, ',', fields, NUM_COLUMNS) == NUM_COLUMNS &&
		    strtoul(fields[ID], NULL, 16) == id)
			return (struct manual_row){ fields[NAME], fields[EFFECT], fields[GROUP] };
	}

	return (struct manual_row){ "", "", "" };
}
