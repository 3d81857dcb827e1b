// SPDX-License-Identifier: GPL-2.0
/*
 * From counts to formats. One count is worth up to 8 % of a frequency, so it
 * stands for the interval of frequencies that can produce it, not for a point.
 */

#include <linux/export.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "signal.h"

#define TTV_TOLERANCE_PERCENT	2

/* The lowest line rate that fits @lines into the window. */
static u32 ttv_line_hz(const struct ttv_counter *counter, int lines)
{
	return DIV_ROUND_UP_ULL((u64)max(lines, 0) * NSEC_PER_SEC,
				counter->h_window_ns);
}

static u32 ttv_field_millihz(const struct ttv_counter *counter, int ticks)
{
	if (ticks <= 0)
		return U32_MAX;

	return div_u64(1000ULL * NSEC_PER_SEC, ticks * counter->v_tick_ns);
}

static u32 ttv_ppm(u32 a, u32 b, u32 nominal)
{
	return div_u64((u64)(max(a, b) - min(a, b)) * 1000000, nominal);
}

/*
 * How far @rate is from @nominal. What the counter's error cannot explain
 * weighs most, and the plain difference breaks ties.
 */
static u64 ttv_distance(const struct ttv_rate *rate, u32 nominal)
{
	u32 nearest = clamp(nominal, rate->min, rate->max);
	u32 slack = nominal * TTV_TOLERANCE_PERCENT / 100;

	if (nearest < nominal - slack || nearest > nominal + slack)
		return U64_MAX;

	return (u64)ttv_ppm(nearest, nominal, nominal) << 32 |
	       ttv_ppm(rate->value, nominal, nominal);
}

static const struct ttv_format *
ttv_nearest(const struct ttv_rate *h, const struct ttv_rate *v, bool is_1152i)
{
	const struct ttv_format *best = NULL;
	u64 best_distance = U64_MAX;
	unsigned int i;

	for (i = 0; i < TTV_NUM_FORMATS; i++) {
		u64 dh = ttv_distance(h, ttv_formats[i].h_hz);
		u64 dv = ttv_distance(v, ttv_formats[i].v_millihz);

		/* These two have the same rates. */
		if (i == (is_1152i ? TTV_576P50 : TTV_1152I50))
			continue;

		if (dh != U64_MAX && dv != U64_MAX && dh + dv < best_distance) {
			best_distance = dh + dv;
			best = &ttv_formats[i];
		}
	}

	return best;
}

void ttv_decode(const struct ttv_counter *counter, unsigned int h,
		unsigned int v, bool narrow_vsync, struct ttv_signal *signal)
{
	*signal = (struct ttv_signal){};

	if (h < counter->h.min || h > counter->h.max ||
	    v < counter->v.min || v > counter->v.max)
		return;

	signal->lock = TTV_LOCKED;

	/* count - over <= exact < count + under + 1 */
	signal->h.value = div_u64((u64)h * NSEC_PER_SEC, counter->h_window_ns);
	signal->h.min = ttv_line_hz(counter, h - counter->h.over);
	signal->h.max = ttv_line_hz(counter, h + counter->h.under + 1) - 1;
	signal->v.value = ttv_field_millihz(counter, max(v, 1U));
	signal->v.min =
		ttv_field_millihz(counter, v + counter->v.under + 1) + 1;
	signal->v.max = ttv_field_millihz(counter, v - counter->v.over);

	/* A counter at its limit gives a bound, which names no format. */
	if (h == counter->h.max)
		signal->h.max = U32_MAX;
	if (v == counter->v.max)
		signal->v.min = 0;
	if (h < counter->h.max && v < counter->v.max)
		signal->format = ttv_nearest(&signal->h, &signal->v,
					     narrow_vsync);
}
EXPORT_SYMBOL_NS_GPL(ttv_decode, "TOSHIBA_TV");

static bool ttv_overlap(const struct ttv_rate *a, const struct ttv_rate *b)
{
	return a->min <= b->max && b->min <= a->max;
}

bool ttv_same_source(const struct ttv_signal *a, const struct ttv_signal *b)
{
	if (a->lock != b->lock || a->standard != b->standard)
		return false;

	/* Neighbouring formats are as little as one count apart. */
	if (a->format && b->format && a->format != b->format)
		return false;

	return ttv_overlap(&a->h, &b->h) && ttv_overlap(&a->v, &b->v);
}
EXPORT_SYMBOL_NS_GPL(ttv_same_source, "TOSHIBA_TV");

/* The chips see only sync, so timings belong to the class of their rates. */
const struct ttv_format *ttv_format_of_timings(const struct v4l2_dv_timings *t)
{
	const struct v4l2_bt_timings *bt = &t->bt;
	u32 width = V4L2_DV_BT_FRAME_WIDTH(bt);
	u32 height = V4L2_DV_BT_FRAME_HEIGHT(bt);
	u64 h_hz, v_millihz;
	struct ttv_rate h, v;

	if (!width || !height || bt->pixelclock > U32_MAX)
		return NULL;

	h_hz = div_u64(bt->pixelclock, width);
	v_millihz = div_u64(h_hz * (bt->interlaced ? 2000 : 1000), height);
	if (v_millihz > U32_MAX)
		return NULL;

	h = (struct ttv_rate){ h_hz, h_hz, h_hz };
	v = (struct ttv_rate){ v_millihz, v_millihz, v_millihz };

	return ttv_nearest(&h, &v, bt->interlaced);
}
