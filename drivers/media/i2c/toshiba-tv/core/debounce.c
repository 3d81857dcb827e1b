// SPDX-License-Identifier: GPL-2.0
/* From samples to the snapshot: nothing changes until two in a row agree. */

#include <linux/string.h>

#include "core.h"

/* One bad sample in the middle of a real change causes up to four misses. */
#define TTV_MISSES_UNSTABLE	5

static bool ttv_same_name(const struct ttv_signal *a, const struct ttv_signal *b)
{
	return a->format && a->format == b->format && a->standard == b->standard;
}

static bool ttv_agree(const struct ttv_signal *a, const struct ttv_signal *b)
{
	return ttv_same_name(a, b) || ttv_same_source(a, b);
}

/* @changes counts the events that are owed to listeners. */
static void ttv_publish(struct ttv_dev *tv, const struct ttv_signal *signal)
{
	struct ttv_monitor *mon = &tv->monitor;
	bool relocked = signal->lock == TTV_LOCKED &&
			tv->snap.signal.lock != TTV_LOCKED;

	spin_lock(&tv->snap_lock);
	if (relocked || !ttv_agree(&mon->announced, signal))
		tv->snap.changes++;
	tv->snap.signal = *signal;
	spin_unlock(&tv->snap_lock);

	mon->announced = *signal;
}

static void ttv_miss(struct ttv_dev *tv)
{
	static const struct ttv_signal unstable = { .lock = TTV_UNSTABLE };
	struct ttv_monitor *mon = &tv->monitor;

	if (mon->misses < TTV_MISSES_UNSTABLE && ++mon->misses == TTV_MISSES_UNSTABLE)
		ttv_publish(tv, &unstable);
}

static void ttv_debounce_signal(struct ttv_dev *tv, const struct ttv_signal *new,
				bool may_confirm)
{
	struct ttv_monitor *mon = &tv->monitor;
	const struct ttv_signal *shown = &tv->snap.signal;

	if (!mon->has_last || !ttv_agree(&mon->last, new)) {
		ttv_miss(tv);
	} else if (may_confirm) {
		mon->misses = 0;

		/* At the edge of a format's tolerance, the name wins. */
		if (!ttv_same_source(shown, new) || !ttv_agree(&mon->announced, new))
			ttv_publish(tv, new->format || !mon->last.format ?
					new : &mon->last);
	}

	mon->last = *new;
	mon->has_last = true;
	mon->steady = ttv_agree(shown, new) || mon->misses == TTV_MISSES_UNSTABLE;
}

static void ttv_debounce_status(struct ttv_dev *tv, const u8 *new)
{
	const struct ttv_chip *chip = tv->chip;
	struct ttv_snapshot *snap = &tv->snap;
	u8 *last = tv->monitor.last_status;
	unsigned int i;

	spin_lock(&tv->snap_lock);

	for (i = 0; i < chip->num_status; i++) {
		u8 byte = chip->status[i].byte, mask = chip->status[i].mask;

		if (!snap->has_status || !((last[byte] ^ new[byte]) & mask))
			snap->status[byte] = (snap->status[byte] & ~mask) |
					     (new[byte] & mask);
	}
	snap->has_status = true;

	spin_unlock(&tv->snap_lock);

	memcpy(last, new, TTV_MAX_READ);
}

/* A sample taken too soon after the last can start a change but not confirm it. */
void ttv_debounce_sample(struct ttv_dev *tv, const struct ttv_sample *sample,
			 bool may_confirm)
{
	struct ttv_monitor *mon = &tv->monitor;

	ttv_debounce_status(tv, sample->status);

	if (!(tv->chip->flags & TTV_HAS_SIGNAL))
		mon->steady = true;
	else if (mon->discard)
		mon->discard = false;
	else if (sample->invalid)
		ttv_miss(tv);
	else
		ttv_debounce_signal(tv, &sample->signal, may_confirm);
}

/* What was known is void. The event waits until there is something to tell. */
void ttv_debounce_restart(struct ttv_dev *tv)
{
	struct ttv_monitor *mon = &tv->monitor;

	mon->discard = true;
	mon->has_last = false;
	mon->steady = false;
	mon->misses = 0;

	spin_lock(&tv->snap_lock);
	tv->snap.signal = (struct ttv_signal){ .lock = TTV_UNSTABLE };
	spin_unlock(&tv->snap_lock);
}
