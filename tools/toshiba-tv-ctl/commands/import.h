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

/* import_report.c */
void import_report(const struct import *im);
__attribute__((LIKE_PRINTF(2, 3))) void list_item(const char *title, const char *fmt, ...);
void list_end(void);

/* import_formats.c */
void report_formats(const struct import *im);
void report_turns(const struct import *im);
void report_dark_end(const struct import *im);
void report_rates(const struct import *im);
bool is_key(const struct import *im, size_t index);
int32_t captured_value(const struct import *im, const struct scope *scope, size_t i);

#endif
