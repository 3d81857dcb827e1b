// SPDX-License-Identifier: GPL-2.0
/*
 * A TA1318 whose horizontal AFC has the very input that is measured.
 *
 * The counters run on the AFC's oscillator, and are right only while that is
 * free or locked. A source that it cannot lock to pulls it, and the chip has no
 * flag for that. So when the counts show that there is no lock, the AFC is
 * "parked" on an input without a signal. It gets its own input back once the
 * source is one that it could lock to.
 *
 * Each sample is judged to be one event. The table of transitions gives the
 * next state, and ta1318_step() moves the AFC to where that state has it.
 */

#include "ta1318.h"

/*
 * The guesses. The datasheet has none of these figures, and no chip has been
 * measured. Each comment says how to. The model has LOCK and PULL too, in
 * tests/emu/emu.h. Correct both, and then run the sweep.
 *
 * LOCK: the AFC locks to a source that is this near to its set line rate. Set
 * 31.5 kHz and Output 1 Source to Synchronized. Feed a generator's HD to pin
 * 11, and bring it nearer from each side until pin 13 stands still against it.
 */
#define TA1318_LOCK_PERCENT	4

/*
 * PULL: any other source moves the oscillator by this much at most, which the
 * model takes to be 10 %. Sweep that generator from 15 to 53 kHz, and note the
 * lowest and the highest frequency on pin 13.
 */
#define TA1318_PULL_PERCENT	11

/*
 * REACH: a source that is this near can count like a locked one. That is the
 * pull and two counts. In the same sweep, note the furthest source for which
 * the H count is within two of a lock's.
 */
#define TA1318_REACH_PERCENT	13

/*
 * VARIED: counts that have differed this often, and have all fitted a lock, are
 * not a neighbour's. One difference can be a count that spans two sources. Set
 * 31.5 kHz, feed 1080i, and count the differences up to the first count that
 * 480p cannot give.
 */
#define TA1318_VARIED		2U

/*
 * STRIKES: the weight of a count against a lock, and the sum at which the AFC
 * moves. Two clear ones do it, or five faint ones, so one bad sample never
 * does. Log an hour of counts of a locked source, and find the longest run of
 * wrong ones.
 */
#define TA1318_STRIKES_FAINT	1
#define TA1318_STRIKES_CLEAR	3
#define TA1318_STRIKES_OUT	5

/*
 * CALM: after this many counts in a row without a strike, the strikes were
 * those of bad samples, and a try that failed may have met a change of source.
 * With the set-up for VARIED, find the longest run of counts that fit a lock.
 */
#define TA1318_CALM		32U

#define TA1318_NUM_INPUTS	3

enum ta1318_event {
	TA1318_NOTHING,		/* the sample decides nothing */
	TA1318_RETURNED,	/* a reset or new settings have ended parking */
	TA1318_DARK,		/* the source has gone */

	/* While the AFC has its own input: */
	TA1318_MAY_BE_LOCK,	/* a new source counts like a locked one */
	TA1318_LOCK_HOLDS,	/* a known one does */
	TA1318_PULLED,		/* the counts are those of no lock */
	TA1318_SUSPECT,		/* they could be a lock's or a neighbour's */

	/* While it is parked: */
	TA1318_NEW_SOURCE,	/* the count differs from the one before */
	TA1318_COULD_LOCK,	/* two counts agree, near the set line rate */
	TA1318_RESTED,		/* they have for long */
	TA1318_OCCUPIED,	/* the input it is parked on has a signal */
	TA1318_ALL_OCCUPIED,	/* and it was the last one to try */
};

#define FROM(state)	BIT(TA1318_##state)
#define FROM_TRYING	(FROM(FIRST_TRY) | FROM(SECOND_TRY) | FROM(LAST_TRY))
#define FROM_PARKING	(FROM(PARKED) | FROM(PARKED_AGAIN) | FROM(RESTING) | \
			 FROM(GIVEN_UP))
#define FROM_ANY	(~0U)

/* The first row that fits counts. Without one, the state stays. */
static const struct ta1318_transition {
	u32 from;
	u8 event;
	u8 to;
} ta1318_transitions[] = {
	{ FROM_ANY,		TA1318_MAY_BE_LOCK,	TA1318_NEW_LOCK },
	{ FROM_ANY,		TA1318_LOCK_HOLDS,	TA1318_LOCKED },

	{ FROM(LAST_TRY),	TA1318_PULLED,		TA1318_GIVEN_UP },
	{ FROM_TRYING,		TA1318_PULLED,		TA1318_RESTING },
	{ FROM_ANY,		TA1318_PULLED,		TA1318_PARKED },
	{ FROM(FIRST_TRY),	TA1318_SUSPECT,		TA1318_PARKED_AGAIN },
	{ FROM(SECOND_TRY),	TA1318_SUSPECT,		TA1318_RESTING },
	{ FROM(LAST_TRY),	TA1318_SUSPECT,		TA1318_GIVEN_UP },
	{ FROM_ANY,		TA1318_SUSPECT,		TA1318_PARKED },
	{ FROM_TRYING,		TA1318_DARK,		TA1318_SEARCHING },
	{ FROM(CROWDED),	TA1318_DARK,		TA1318_SEARCHING },

	{ FROM_PARKING,		TA1318_NEW_SOURCE,	TA1318_PARKED },
	{ FROM(PARKED),		TA1318_COULD_LOCK,	TA1318_FIRST_TRY },
	{ FROM(PARKED_AGAIN),	TA1318_COULD_LOCK,	TA1318_SECOND_TRY },
	{ FROM(RESTING),	TA1318_RESTED,		TA1318_LAST_TRY },
	{ FROM_PARKING,		TA1318_ALL_OCCUPIED,	TA1318_CROWDED },
	{ FROM_PARKING,		TA1318_RETURNED,	TA1318_SEARCHING },
	{ FROM_PARKING,		TA1318_DARK,		TA1318_SEARCHING },
};

static enum ta1318_state ta1318_next_state(enum ta1318_state state,
					   enum ta1318_event event)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ta1318_transitions); i++)
		if (ta1318_transitions[i].event == event &&
		    ta1318_transitions[i].from & BIT(state))
			return ta1318_transitions[i].to;

	return state;
}

static bool ta1318_is_parked(const struct ta1318_afc *afc)
{
	return FROM_PARKING & BIT(afc->state);
}

static bool ta1318_is_trying(const struct ta1318_afc *afc)
{
	return FROM_TRYING & BIT(afc->state);
}

static u8 ta1318_afc_input(struct ttv_dev *tv)
{
	return FIELD_GET(TA1318_INPUT_SW, ttv_image(tv)[TA1318_REG_INPUT]);
}

/* A raw write can leave code 3, which is the last input too. */
static u8 ta1318_input_after(u8 code)
{
	return code < TA1318_NUM_INPUTS - 1 ? code + 1 : 0;
}

static u8 ta1318_next_input(struct ttv_dev *tv)
{
	return ta1318_input_after(ta1318_afc_input(tv));
}

/* Would the input after the next be the first that was tried? */
static bool ta1318_is_last_input(struct ttv_dev *tv)
{
	return ta1318_input_after(ta1318_next_input(tv)) ==
	       ta1318_input_after(ttv_idle_bits(tv));
}

static u32 ta1318_line_hz(struct ttv_dev *tv)
{
	static const u32 hz[] = { 15750, 31500, 33750, 45000 };

	return hz[FIELD_GET(TA1318_H_FREQUENCY, ttv_image(tv)[TA1318_REG_H])];
}

static bool ta1318_within(u32 min, u32 max, u32 hz, unsigned int percent)
{
	return min <= hz + hz * percent / 100 && max >= hz - hz * percent / 100;
}

static bool ta1318_could_lock(const struct ttv_signal *signal, u32 hz)
{
	return ta1318_within(signal->h.min, signal->h.max, hz,
			     TA1318_LOCK_PERCENT);
}

static bool ta1318_may_be(const struct ttv_signal *signal, u32 hz, u64 h_hz,
			  u64 v_millihz)
{
	return ta1318_within(h_hz, h_hz, hz, TA1318_REACH_PERCENT) &&
	       !ta1318_within(h_hz, h_hz, hz, TA1318_LOCK_PERCENT) &&
	       signal->h.min * v_millihz <= h_hz * signal->v.max &&
	       signal->h.max * v_millihz >= h_hz * signal->v.min;
}

/*
 * A "neighbour" pulls the oscillator almost onto itself, and so counts like a
 * locked source. Its lines per field are still its own. Do they fit one?
 */
static bool ta1318_may_be_neighbour(const struct ttv_signal *signal, u32 hz)
{
	const struct ttv_format *f;

	for (f = ttv_formats; f < ttv_formats + TTV_NUM_FORMATS; f++)
		if (ta1318_may_be(signal, hz, f->h_hz, f->v_millihz))
			return true;

	/* VGA text has no format's name, but every PC starts with it. */
	return ta1318_may_be(signal, hz, 31469, 70086);
}

/* Is this the source that the AFC has been given back? */
static noinline bool ta1318_is_expected(const struct ta1318_afc *afc,
					const struct ttv_signal *signal)
{
	if (!ta1318_is_trying(afc) || !ttv_same_source(&afc->source, signal))
		return false;

	/* A neighbour can have come since, so a lost name is checked once. */
	return signal->format || !afc->source.format ||
	       afc->state != TA1318_FIRST_TRY;
}

/* Is this the source of the present lock? */
static bool ta1318_is_known(const struct ta1318_afc *afc,
			    const struct ttv_signal *signal)
{
	return (afc->state == TA1318_NEW_LOCK || afc->state == TA1318_LOCKED) &&
	       ttv_same_source(&afc->source, signal);
}

static bool ta1318_same_counts(const struct ttv_signal *a,
			       const struct ttv_signal *b)
{
	return a->h.value == b->h.value && a->v.value == b->v.value;
}

/* The strikes for a finished count that has the line rate of a lock. */
static unsigned int ta1318_suspicion(const struct ta1318_afc *afc,
				     const struct ttv_signal *signal, u32 hz)
{
	bool known = ta1318_is_known(afc, signal);

	if (ta1318_is_expected(afc, signal) ||
	    !ta1318_may_be_neighbour(signal, hz))
		return 0;

	/* Without a name it is believed only in a lock that never had one. */
	if (!signal->format)
		return known && afc->state == TA1318_LOCKED &&
		       !afc->source.format ? 0 : TA1318_STRIKES_CLEAR;

	/* If counts vary, a neighbour soon gives one that no lock can. */
	if (known && (ta1318_same_counts(&afc->source, signal) ||
		      afc->variations == TA1318_VARIED))
		return 0;

	return TA1318_STRIKES_FAINT;
}

static bool ta1318_calms_down(struct ta1318_afc *afc)
{
	afc->calm = min(afc->calm + 1, TA1318_CALM);

	return afc->calm == TA1318_CALM;
}

static enum ta1318_event ta1318_trust(struct ta1318_afc *afc,
				      const struct ttv_signal *signal, u32 hz)
{
	bool expected = ta1318_is_expected(afc, signal);
	bool known = ta1318_is_known(afc, signal);

	if (!known)
		afc->variations = 0;
	else if (!ta1318_same_counts(&afc->source, signal))
		afc->variations = min(afc->variations + 1, TA1318_VARIED);
	afc->source = *signal;

	/* A neighbour's counts can be a lock's and not, by turns. */
	if (ta1318_calms_down(afc) || !ta1318_may_be_neighbour(signal, hz))
		afc->strikes = 0;

	return known || expected ? TA1318_LOCK_HOLDS : TA1318_MAY_BE_LOCK;
}

/* The count is kept from users. Returns whether the AFC must move. */
static bool ta1318_strike(struct ta1318_afc *afc, struct ttv_sample *sample,
			  unsigned int strikes, u32 hz)
{
	unsigned int ms = ta1318_count_ms(&sample->signal), real_ms = ms;

	if (!afc->strikes)
		afc->count_ms = TA1318_READ_GAP_MS;

	/* The pull may have shortened this count. */
	if (sample->invalid) {
		afc->count_ms = TA1318_SLOWEST_MS;
	} else if (ms > TA1318_READ_GAP_MS) {
		real_ms += ms * TA1318_PULL_PERCENT / 100;
		afc->count_ms = max(afc->count_ms, real_ms);
	}

	sample->partial = true;
	sample->withheld = !sample->invalid;
	/* An unfinished count may not even have the lines. */
	sample->wait_ms = ta1318_could_lock(&sample->signal, hz) ?
			  real_ms + 1 : ms;
	afc->strikes += strikes;
	afc->calm = 0;

	return afc->strikes >= TA1318_STRIKES_OUT;
}

static enum ta1318_event ta1318_judge_own(struct ttv_dev *tv,
					  struct ttv_sample *sample)
{
	struct ta1318 *ta1318 = ttv_priv(tv);
	struct ttv_signal *signal = &sample->signal;
	struct ta1318_afc *afc = &ta1318->afc;
	u32 hz = ta1318_line_hz(tv);
	unsigned int strikes;
	bool pulled;

	if (sample->discarded && ta1318_is_trying(afc)) {
		ta1318->counter.retries = 0;
		*signal = afc->source;	/* for the next one to agree with */
		sample->wait_ms = ta1318_count_ms(&afc->source) + 1;
	}
	if (sample->discarded || ta1318->counter.garbled)
		return TA1318_NOTHING;
	if (signal->lock == TTV_NO_SIGNAL)
		return TA1318_DARK;

	/* Even an unfinished count has its lines right. */
	pulled = !ta1318_within(signal->h.min - 1, signal->h.max + 1, hz, 0);
	if (!pulled && sample->invalid) {
		sample->wait_ms = max(TA1318_ANY_FORMAT_MS,
				      ta1318_count_ms(signal) + 1);
		return TA1318_NOTHING;
	}

	/* Where there was no signal, there is no picture to disturb. */
	if (pulled)
		strikes = ta1318->counter.was_dark ? TA1318_STRIKES_OUT :
						     TA1318_STRIKES_CLEAR;
	else
		strikes = ta1318_suspicion(afc, signal, hz);
	if (!strikes)
		return ta1318_trust(afc, signal, hz);

	/*
	 * Another bus master does not expect the AFC to move. Without
	 * parking, the rates are rough and can give no name.
	 */
	if (afc->state == TA1318_CROWDED || ttv_is_shared(tv)) {
		signal->format = NULL;
		return TA1318_NOTHING;
	}

	if (!ta1318_strike(afc, sample, strikes, hz))
		return TA1318_NOTHING;

	return pulled ? TA1318_PULLED : TA1318_SUSPECT;
}

static enum ta1318_event ta1318_judge_parked(struct ttv_dev *tv,
					     struct ttv_sample *sample)
{
	const struct ttv_signal *signal = &sample->signal;
	struct ta1318 *ta1318 = ttv_priv(tv);
	struct ta1318_afc *afc = &ta1318->afc;
	bool usable = !sample->discarded && !ta1318->counter.garbled;
	bool known;

	/* Once is a bad sample, unless the AFC has only just come here. */
	if (!(sample->status[1] & TA1318_HD_IN))
		afc->strikes = 0;
	else if (sample->discarded)
		afc->strikes = TA1318_STRIKES_OUT;
	else
		afc->strikes += TA1318_STRIKES_CLEAR;

	if (afc->strikes >= TA1318_STRIKES_OUT) {
		sample->partial = true;
		return ta1318_is_last_input(tv) ? TA1318_ALL_OCCUPIED :
						  TA1318_OCCUPIED;
	}
	sample->withheld = afc->strikes && !sample->invalid;
	sample->invalid |= afc->strikes;

	if (sample->discarded) {
		ta1318->counter.retries = 0;
		sample->wait_ms = afc->count_ms;
	}

	/* To users, the flag stays with Sync Input. */
	if (signal->lock != TTV_NO_SIGNAL || !usable)
		sample->status[1] |= TA1318_HD_IN;
	if (!usable || sample->invalid)
		return TA1318_NOTHING;

	known = ttv_same_source(&afc->source, signal);
	afc->source = *signal;
	if (!known)
		return TA1318_NEW_SOURCE;
	if (ta1318->counter.retries)
		return TA1318_NOTHING;
	if (signal->lock == TTV_NO_SIGNAL)
		return TA1318_DARK;

	if (!ta1318_could_lock(signal, ta1318_line_hz(tv)))
		return TA1318_NOTHING;

	return afc->state == TA1318_RESTING && ta1318_calms_down(afc) ?
	       TA1318_RESTED : TA1318_COULD_LOCK;
}

/* Go to the next state, and put the AFC where that state has it. */
static int ta1318_step(struct ttv_dev *tv, struct ttv_sample *sample,
		       enum ta1318_event event)
{
	struct ta1318 *ta1318 = ttv_priv(tv);
	struct ta1318_afc *afc = &ta1318->afc;
	bool was_parked = ta1318_is_parked(afc);

	afc->state = ta1318_next_state(afc->state, event);
	if (ta1318_is_parked(afc) == was_parked && event != TA1318_OCCUPIED)
		return 0;

	afc->strikes = 0;
	afc->calm = 0;
	if (event == TA1318_RETURNED)
		return 0;

	sample->spoils_next = true;

	return ttv_set_driver_bits(tv, ta1318_is_parked(afc) ?
				   ta1318_next_input(tv) : ttv_idle_bits(tv));
}

/* This may move the AFC, and may withhold the sample or change its wait. */
int ta1318_watch_afc(struct ttv_dev *tv, struct ttv_sample *sample)
{
	u8 inputs = ttv_image(tv)[TA1318_REG_INPUT];
	struct ta1318 *ta1318 = ttv_priv(tv);
	u8 own = ttv_idle_bits(tv);

	/* With two inputs, the board keeps the oscillator free or locked. */
	if (sample->reset || own != FIELD_GET(TA1318_FREQ_DET_SW, inputs))
		return 0;

	if (ta1318_afc_input(tv) == own)
		ta1318_step(tv, sample, TA1318_RETURNED);

	return ta1318_step(tv, sample, ta1318_is_parked(&ta1318->afc) ?
					ta1318_judge_parked(tv, sample) :
					ta1318_judge_own(tv, sample));
}

void ta1318_log_afc(struct ttv_dev *tv)
{
	struct device *dev = &tv->client->dev;
	struct ta1318 *ta1318 = ttv_priv(tv);

	if (ta1318_afc_input(tv) != ttv_idle_bits(tv))
		dev_info(dev, "AFC: parked on input %u\n",
			 ta1318_afc_input(tv));
	else if (ta1318->afc.state == TA1318_CROWDED)
		dev_info(dev, "AFC: not parked, as every input has a signal\n");
	else
		dev_info(dev, "AFC: not parked\n");
}
