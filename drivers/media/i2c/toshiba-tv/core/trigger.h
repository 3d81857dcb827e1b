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
#define TTV_LONG_READ_LEN	4

/* Two to four seconds. */
#define TTV_STUCK_SAMPLES	32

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

static inline int ttv_trigger_init(struct ttv_dev *tv,
				   struct ttv_trigger *trigger)
{
	int ret = ttv_flag(tv, TTV_LONG_READ);

	if (ret <= 0)
		return ret;

	trigger->settled = true;

	return ttv_set_read_len(tv, TTV_LONG_READ_LEN);
}

/* Counters that never start keep any value. One change shows that they run. */
static inline void ttv_trigger_check(struct ttv_dev *tv,
				     struct ttv_trigger *trigger, u8 h, u8 v,
				     bool misfit)
{
	u16 counts = h << 8 | v;

	if (trigger->has_counts && trigger->counts != counts)
		trigger->settled = true;
	if (trigger->settled)
		return;

	trigger->has_counts = true;
	trigger->counts = counts;
	trigger->misfits = misfit ? trigger->misfits + 1 : 0;
	if (trigger->misfits < TTV_STUCK_SAMPLES)
		return;

	trigger->settled = true;
	dev_warn(&tv->client->dev,
		 "the counters have never moved; unless the source lacks V sync, set %s\n",
		 TTV_LONG_READ);
}

#endif /* TOSHIBA_TV_TRIGGER_H */
