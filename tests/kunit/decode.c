// SPDX-License-Identifier: GPL-2.0
/*
 * Every pair of counts through the decoder. The decoder works from counts to
 * rates; the expectation is worked out the other way, from rates to counts.
 */

#include <linux/math64.h>

#include "board.h"
#include "core/signal.h"
#include "rates.h"

struct counter_case {
	const char *name;
	struct ttv_counter counter;
};

static const struct counter_case counters[] = {
	{ "ta1318 slow", { 2381000, 476200, { 1, 126, 0, 1 }, { 13, 126, 0, 1 } } },
	{ "ta1318 fast", { 2370500, 474100, { 1, 126, 0, 1 }, { 13, 126, 0, 1 } } },
	{ "ta1383", { 2118480, 176540, { 1, 255, 1, 2 }, { 29, 127, 1, 1 } } },
	{ "tb1311", { 3000000, 286070, { 2, 255, 1, 1 }, { 0, 153, 1, 1 } } },
	{ "tb1311 50/60 Hz", { 3000000, 286070, { 2, 255, 1, 1 }, { 0, 79, 1, 1 } } },
};

KUNIT_ARRAY_PARAM_DESC(counters, counters, name);

struct box {
	int h_min, h_max, v_min, v_max;
};

/* The counts that rates within @percent of nominal can give. */
static struct box box_of(const struct ttv_counter *c, const struct rates *rates,
			 int percent)
{
	u64 h = (u64)rates->h_hz * c->h_window_ns,
	    v = (u64)rates->v_millihz * c->v_tick_ns;

	return (struct box){
		.h_min = div64_u64(h * (100 - percent), 100000000000) -
			 c->h.under,
		.h_max = div64_u64(h * (100 + percent), 100000000000) +
			 c->h.over,
		.v_min = div64_u64(100000000000000, v * (100 + percent)) -
			 c->v.under,
		.v_max = div64_u64(100000000000000, v * (100 - percent)) +
			 c->v.over,
	};
}

static bool in_box(const struct box *box, int h, int v)
{
	return h >= box->h_min && h <= box->h_max && v >= box->v_min &&
	       v <= box->v_max;
}

struct boxes {
	struct box exact, near;
};

static bool decodes_well(const struct ttv_counter *c, const struct boxes *boxes,
			 int h, int v)
{
	bool present = h >= c->h.min && h <= c->h.max && v >= c->v.min &&
		       v <= c->v.max;
	bool in_range = present && h < c->h.max && v < c->v.max;
	bool any_near = false, is_near = false;
	struct ttv_signal signal;
	unsigned int i;

	ttv_decode(c, h, v, false, &signal);
	if (signal.lock != (present ? TTV_LOCKED : TTV_NO_SIGNAL))
		return false;
	if (!present)
		return !signal.format && !signal.h.value && !signal.v.value;

	for (i = 0; in_range && i < ARRAY_SIZE(nominal_rates); i++) {
		bool named;

		if (!in_box(&boxes[i].near, h, v) || !strcmp(nominal_rates[i].name, "1152i50"))
			continue;

		named = signal.format &&
			!strcmp(signal.format->name, nominal_rates[i].name);
		if (in_box(&boxes[i].exact, h, v) && !named)
			return false;
		any_near = true;
		is_near |= named;
	}

	return (any_near ? is_near : !signal.format) &&
	       signal.h.value == div_u64(h * 1000000000ULL, c->h_window_ns) &&
	       (!v ||
		signal.v.value == div_u64(1000000000000ULL, v * c->v_tick_ns));
}

static void every_pair_of_counts(struct kunit *test)
{
	const struct ttv_counter
		*c = &((const struct counter_case *)test->param_value)->counter;
	struct boxes boxes[ARRAY_SIZE(nominal_rates)];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(boxes); i++)
		boxes[i] = (struct boxes){ box_of(c, &nominal_rates[i], 0),
					   box_of(c, &nominal_rates[i], 2) };

	for (i = 0; i < 256 * 256; i++)
		if (!decodes_well(c, boxes, i / 256, i % 256))
			KUNIT_FAIL_AND_ABORT(test, "H = %u, V = %u", i / 256,
					     i % 256);
}

/* TA1318 counts of 1080sf24 and 1080i50 can be neighbours. */
static void neighbouring_formats_are_different_sources(struct kunit *test)
{
	struct ttv_signal a, b;

	ttv_decode(&counters[1].counter, 65, 43, false, &a);
	ttv_decode(&counters[1].counter, 66, 43, false, &b);
	KUNIT_EXPECT_FALSE(test, ttv_same_source(&a, &b));
}

static void one_source_spans_the_error_and_no_more(struct kunit *test)
{
	const struct ttv_counter *ta1383 = &counters[2].counter;
	struct ttv_signal a, b;

	ttv_decode(ta1383, 200, 70, false, &a);
	ttv_decode(ta1383, 203, 72, false, &b);
	KUNIT_EXPECT_TRUE(test, ttv_same_source(&a, &b));
	ttv_decode(ta1383, 204, 72, false, &b);
	KUNIT_EXPECT_FALSE(test, ttv_same_source(&a, &b));
	ttv_decode(ta1383, 203, 73, false, &b);
	KUNIT_EXPECT_FALSE(test, ttv_same_source(&a, &b));
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(every_pair_of_counts, counters_gen_params),
	KUNIT_CASE_SLOW(neighbouring_formats_are_different_sources),
	KUNIT_CASE_SLOW(one_source_spans_the_error_and_no_more),
	{ }
};

TV_SUITE(decode, cases);
