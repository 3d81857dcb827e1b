// SPDX-License-Identifier: GPL-2.0
/* Long reads, and the sign that a chip's counters need them. */

#include <linux/export.h>

#include "trigger.h"

#define TTV_LONG_READ_LEN	4

/* Two to four seconds. */
#define TTV_STUCK_SAMPLES	32

int ttv_trigger_init(struct ttv_dev *tv, struct ttv_trigger *trigger)
{
	int ret = ttv_flag(tv, TTV_LONG_READ);

	if (ret <= 0)
		return ret;

	trigger->settled = true;

	return ttv_set_read_len(tv, TTV_LONG_READ_LEN);
}
EXPORT_SYMBOL_NS_GPL(ttv_trigger_init, "TOSHIBA_TV");

/* Counters that never start keep any value. One change shows that they run. */
void ttv_trigger_check(struct ttv_dev *tv, struct ttv_trigger *trigger, u8 h,
		       u8 v, bool misfit)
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
EXPORT_SYMBOL_NS_GPL(ttv_trigger_check, "TOSHIBA_TV");
