// SPDX-License-Identifier: GPL-2.0
/* Reading the TA1318's frequency counters, and choosing when to read again. */

#include "ta1318.h"

/* The time base comes from the horizontal oscillator. */
static const struct ttv_counter ta1318_slow_counter = {
	.h_window_ns = 5 * 476200,
	.v_tick_ns = 476200,
	.h = { .min = 1, .max = 126, .over = 1 },
	.v = { .min = 13, .max = 126, .over = 1 },
};

static const struct ttv_counter ta1318_fast_counter = {
	.h_window_ns = 5 * 474100,
	.v_tick_ns = 474100,
	.h = { .min = 1, .max = 126, .over = 1 },
	.v = { .min = 13, .max = 126, .over = 1 },
};

/*
 * A count ends at the second V sync after the read that started it. One that is
 * longer than a 50 Hz field may be what a 24 Hz source has given so far.
 */
unsigned int ta1318_count_ms(const struct ttv_signal *signal)
{
	unsigned int ms;

	if (!signal->v.min)
		return TA1318_SLOWEST_MS;

	ms = 2000000 / signal->v.min + 1;
	if (ms > TA1318_FILM_MS + 1)
		ms = max(ms, ms / 2 + TA1318_FILM_MS);

	return clamp(ms, TA1318_READ_GAP_MS, TA1318_SLOWEST_MS);
}

int ta1318_read_count(struct ttv_dev *tv, struct ttv_sample *sample)
{
	const struct ttv_signal *last = &sample->previous->signal;
	unsigned int elapsed_ms = ttv_ms_since_poll(tv);
	struct ta1318 *ta1318 = ttv_priv(tv);
	struct ta1318_counter *counter = &ta1318->counter;
	unsigned int h, v, needed_ms;
	bool same_lines;
	int ret;

	ret = ttv_read_sample(tv, sample);
	if (ret)
		return ret;

	v = FIELD_GET(TA1318_COUNT, sample->status[0]);
	h = FIELD_GET(TA1318_COUNT, sample->status[1]);
	ttv_decode(ttv_image(tv)[TA1318_REG_H] & TA1318_H_FAST ?
		   &ta1318_fast_counter : &ta1318_slow_counter,
		   h, v, false, &sample->signal);

	/*
	 * 127 means that the trigger met a V sync, and the sibling TA1370FG is
	 * known to return (1, 13) by mistake. A slow or absent signal cannot be
	 * told from an unfinished count unless the count was given time.
	 */
	needed_ms = ta1318_count_ms(&sample->signal);
	counter->garbled = h == 127 || v == 127 || (h == 1 && v == 13);
	sample->invalid = counter->garbled || elapsed_ms < needed_ms;

	counter->was_dark = !counter->retries && last->lock == TTV_NO_SIGNAL;
	if (sample->invalid || !ttv_same_source(last, &sample->signal))
		counter->retries = min(counter->retries + 1, 3U);
	else
		counter->retries = 0;
	same_lines = last->h.min <= sample->signal.h.max &&
		     last->h.max >= sample->signal.h.min;

	/* This count had time for any source, and tells how much it needs. */
	if (!sample->invalid && elapsed_ms >= TA1318_SLOWEST_MS)
		counter->retries = min(counter->retries, 1U);

	/*
	 * A change of source gives one odd sample and one new one, so keep the
	 * pace for those. More may be unfinished counts of a slow source.
	 */
	if (counter->retries + sample->invalid >= 3)
		sample->wait_ms = TA1318_SLOWEST_MS;
	else if (sample->invalid)
		sample->wait_ms = TA1318_READ_GAP_MS;
	else
		sample->wait_ms = needed_ms + 1;	/* the count may rise */

	/*
	 * A count that spans two sources has the old line rate and any field
	 * rate. The chip may repeat it if the next count is unfinished.
	 */
	if (counter->retries == 1 && same_lines && !sample->invalid)
		sample->wait_ms = max(sample->wait_ms, TA1318_ANY_FORMAT_MS);

	return 0;
}
