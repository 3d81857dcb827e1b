/* SPDX-License-Identifier: GPL-2.0 */
/* What "import" hands to its report. */

#ifndef TOSHIBA_TV_COMMANDS_IMPORT_H
#define TOSHIBA_TV_COMMANDS_IMPORT_H

#include "import/import.h"

#include "commands.h"

struct import {
	const struct ttv_chip *chip;
	struct device *device;
	struct traffic traffic;
	const struct tally *tally;
	struct mismatch mismatch;
	struct meaning last;		/* of the registers that the chip was left with */
	struct formats *formats;
	struct profile *old, *new;
};

#define LIST_SIZE	(MAX_CONTROLS * NAME_SIZE)
/* A value of the control @i, in words that last until the end of the block. */
#define TEXT(im, i, value) value_text(&(im)->device->controls[i], value, (char [WORD_SIZE]) {})

/* import_formats.c */
void print_list(const char *title, char *list);
int32_t captured_value(const struct import *im, int format, size_t i);
void report_formats(const struct import *im);
void report_turns(const struct import *im);
void report_dark_end(const struct import *im);
void report_rates(const struct import *im);

/* import_report.c */
void import_report(const struct import *im);

#endif
