// SPDX-License-Identifier: GPL-2.0
/* From samples to the snapshot: nothing changes until enough agree. */

#include <linux/string.h>

#include "debounce.h"

/* The samples in a row that must agree. */
#define TTV_AGREEING		2

/* One bad sample in the middle of a real change causes up to four misses. */
#define TTV_MISSES_UNSTABLE	5

struct ttv_debounce {
	unsigned int misses;	/* samples in a row that confirmed nothing */
	unsigned int odd;	/* those that contradicted the shown signal */
	unsigned int run;	/* valid samples in a row that agree */
	bool discard;		/* the next sample is of no use */
	bool steady;		/* the last sample showed no change */
	struct ttv_signal last;		/* the last valid sample */
	struct ttv_signal announced;	/* what the last event stood for */
	struct ttv_sample previous;	/* of the last poll, valid or not */
	struct {
		u8 status[TTV_MAX_READ];
		u8 polarities;
	} recent[TTV_AGREEING - 1];	/* the newest first */
};

static bool ttv_same_name(const struct ttv_signal *a,
			  const struct ttv_signal *b)
{
	return a->format && a->format == b->format &&
	       a->standard == b->standard;
}

static noinline bool ttv_agree(const struct ttv_signal *a,
			       const struct ttv_signal *b)
{
	return ttv_same_name(a, b) || ttv_same_source(a, b);
}

/* @changes counts the events that are owed to users. */
static void ttv_publish(struct ttv_dev *tv, const struct ttv_signal *signal)
{
	struct ttv_debounce *deb = tv->debounce;
	bool relocked = signal->lock == TTV_LOCKED &&
			tv->snap.signal.lock != TTV_LOCKED;

	guard(spinlock)(&tv->snap_lock);

	if (relocked || !ttv_agree(&deb->announced, signal))
		tv->snap.changes++;
	tv->snap.signal = *signal;
	deb->announced = *signal;
}

static void ttv_miss(struct ttv_dev *tv)
{
	static const struct ttv_signal unstable = { .lock = TTV_UNSTABLE };
	struct ttv_debounce *deb = tv->debounce;

	if (deb->misses < TTV_MISSES_UNSTABLE &&
	    ++deb->misses == TTV_MISSES_UNSTABLE)
		ttv_publish(tv, &unstable);
}

/* Only the next signal to be confirmed tells a bad sample from a change. */
void ttv_debounce_compare(struct ttv_dev *tv, const struct ttv_signal *new)
{
	tv->debounce->odd += !ttv_agree(&tv->snap.signal, new);
}

static void ttv_count_bad_samples(struct ttv_dev *tv,
				  const struct ttv_signal *confirmed)
{
	const struct ttv_signal *shown = &tv->snap.signal;

	guard(spinlock)(&tv->snap_lock);

	if (shown->lock == TTV_LOCKED && ttv_agree(shown, confirmed))
		tv->snap.bad_samples += tv->debounce->odd;
	tv->debounce->odd = 0;
}

static bool ttv_debounce_signal(struct ttv_dev *tv,
				const struct ttv_signal *new,
				unsigned int allowed)
{
	struct ttv_debounce *deb = tv->debounce;
	const struct ttv_signal *shown = &tv->snap.signal;
	bool agrees = deb->run && ttv_agree(&deb->last, new);

	ttv_debounce_compare(tv, new);

	if (!agrees) {
		deb->run = 1;
		if (allowed & TTV_MAY_MISS)
			ttv_miss(tv);
	} else if (allowed & TTV_MAY_CONFIRM && ++deb->run >= TTV_AGREEING) {
		deb->run = TTV_AGREEING;
		deb->misses = 0;
		ttv_count_bad_samples(tv, new);

		/* At the edge of a format's tolerance, the name wins. */
		if (!ttv_same_source(shown, new) ||
		    !ttv_agree(&deb->announced, new))
			ttv_publish(tv, new->format || !deb->last.format ?
					new : &deb->last);
	}

	deb->last = *new;
	deb->steady = ttv_agree(shown, new) ||
		      deb->misses == TTV_MISSES_UNSTABLE;

	return agrees;
}

/* Each status file settles by itself. */
static void ttv_debounce_status(struct ttv_dev *tv,
				const struct ttv_sample *new)
{
	struct ttv_debounce *deb = tv->debounce;
	struct ttv_snapshot *snap = &tv->snap;
	u8 differs[TTV_MAX_READ] = {};
	bool same_polarities = true;
	unsigned int n, i;

	for (n = 0; n < ARRAY_SIZE(deb->recent) && snap->has_status; n++) {
		for (i = 0; i < TTV_MAX_READ; i++)
			differs[i] |= deb->recent[n].status[i] ^ new->status[i];
		same_polarities &= deb->recent[n].polarities == new->polarities;
	}

	memmove(deb->recent + 1, deb->recent,
		sizeof(deb->recent) - sizeof(*deb->recent));
	memcpy(deb->recent->status, new->status, TTV_MAX_READ);
	deb->recent->polarities = new->polarities;

	guard(spinlock)(&tv->snap_lock);

	for (i = 0; i < tv->chip->num_status; i++) {
		u8 byte = tv->chip->status[i].byte;
		u8 mask = tv->chip->status[i].mask;

		if (!(differs[byte] & mask))
			snap->status[byte] = (snap->status[byte] & ~mask) |
					     (new->status[byte] & mask);
	}
	if (same_polarities)
		snap->polarities = new->polarities;
	snap->has_status = true;
}

/* Have the chip's driver fill in a zeroed sample. */
int ttv_debounce_poll(struct ttv_dev *tv, struct ttv_sample *sample)
{
	int ret;

	sample->previous = &tv->debounce->previous;
	sample->discarded = tv->debounce->discard;
	ret = tv->chip->poll(tv, sample);
	if (!ret)
		tv->debounce->previous = *sample;

	return ret;
}

/* Returns whether the sample has the signal of the one before. */
bool ttv_debounce_sample(struct ttv_dev *tv, const struct ttv_sample *sample,
			 unsigned int allowed)
{
	struct ttv_debounce *deb = tv->debounce;
	bool agrees = false;

	if (allowed)
		ttv_debounce_status(tv, sample);

	if (!(tv->chip->flags & TTV_HAS_SIGNAL))
		deb->steady = true;
	else if (deb->discard)
		deb->discard = false;
	else if (sample->invalid)
		ttv_miss(tv);
	else
		agrees = ttv_debounce_signal(tv, &sample->signal, allowed);

	return agrees;
}

/* The count in progress is spoiled, or belongs to other settings. */
void ttv_debounce_discard(struct ttv_dev *tv)
{
	tv->debounce->discard = true;
	tv->debounce->steady = false;
	tv->debounce->odd = 0;
}

/* What was known is void. The event waits until there is something to tell. */
void ttv_debounce_restart(struct ttv_dev *tv)
{
	ttv_debounce_discard(tv);
	tv->debounce->run = 0;
	tv->debounce->misses = 0;

	guard(spinlock)(&tv->snap_lock);
	tv->snap.signal = (struct ttv_signal){ .lock = TTV_UNSTABLE };
}

/* The chip has stopped answering, or answers again. */
void ttv_debounce_silence(struct ttv_dev *tv, bool silent)
{
	scoped_guard(spinlock, &tv->snap_lock) {
		tv->snap.changes += silent && !tv->snap.silent;
		tv->snap.silent = silent;
	}

	if (silent) {
		ttv_debounce_restart(tv);
		tv->debounce->announced = tv->snap.signal;
	}
}

bool ttv_debounce_steady(struct ttv_dev *tv)
{
	return tv->debounce->steady;
}

const u8 *ttv_debounce_last_status(struct ttv_dev *tv)
{
	return tv->debounce->recent->status;
}

int ttv_debounce_init(struct ttv_dev *tv)
{
	tv->debounce = ttv_alloc(tv, sizeof(*tv->debounce));
	if (!tv->debounce)
		return -ENOMEM;

	ttv_debounce_restart(tv);

	return 0;
}
