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

void import_report(const struct import *im);

#endif
