/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For chips that start a count at the second byte of a read. Their datasheets
 * draw an acknowledge there, which no master gives to a last byte. If the chip
 * needs it, a longer read provides it.
 */

#ifndef TOSHIBA_TV_TRIGGER_H
#define TOSHIBA_TV_TRIGGER_H

#include "bus.h"
#include "wiring.h"

#define TTV_LONG_READ		"toshiba,long-read"

/**
 * struct ttv_trigger - whether reads are seen to start the counters
 * @settled: they are, or reads are long, or the log has said that they are not
 * @has_counts: @counts is set
 * @counts: the first that were read
 * @misfits: samples in a row in which they did not fit the input
 */
struct ttv_trigger {
	bool settled;
	bool has_counts;
	u16 counts;
	unsigned int misfits;
};

int ttv_trigger_init(struct ttv_dev *tv, struct ttv_trigger *trigger);
void ttv_trigger_check(struct ttv_dev *tv, struct ttv_trigger *trigger, u8 h,
		       u8 v, bool misfit);

#endif /* TOSHIBA_TV_TRIGGER_H */
