// SPDX-License-Identifier: GPL-2.0
/* Choosing among a chip's listed modes for a signal that has no name. */

#include <math.h>
#include <sys/param.h>

#include "private.h"

#define MIN_LINES	48
#define NEAR		0.07	/* as far as a tape strays */

/* Each line frequency, and the range that the TA1316's datasheet guarantees for it. */
static const struct oscillator {
	unsigned int hz;
	struct range range;
} oscillators[] = {
	{ 15750, { 15080, 16370 } }, { 31500, { 30150, 32720 } },
	{ 33750, { 32170, 34910 } }, { 45000, { 44800, 47850 } },
};

static const struct oscillator *oscillator_of(unsigned int h)
{
	for (size_t i = 0; i < ARRAY_SIZE(oscillators); i++)
		if (labs((long)h - (long)oscillators[i].hz) < oscillators[i].hz / 100)
			return &oscillators[i];

	return NULL;
}

/* The longest field that a mode of @own lines pulls in. No chip allows less than 13 % over. */
static double most_lines(const struct device *device, const struct mode *mode, double own)
{
	int i = device_control(device, "vertical_pull_in");
	struct values now = device_values(device);

	return i < 0 ? 1.13 * own :
	       atoi(device->controls[i].labels[driver_implies(device, mode, &now).value[i]]);
}

/* Keeps @present if that fits. If none does, returns NULL and says why in MESSAGE_SIZE bytes. */
const struct mode *fit_rates(const struct device *device, const struct signal *signal,
			     const struct mode *present, char *why)
{
	struct range h = signal->h_hz, v = signal->v_millihz;
	double hz = (h.min + (double)h.max) / 2, millihz = (v.min + (double)v.max) / 2;
	bool bounded = h.max != UINT32_MAX && v.min, in_range = false;
	const struct mode *best = NULL;
	char rates[WORD_SIZE];
	double least = 0;

	for (size_t i = 0; bounded && i < device->num_modes; i++) {
		const struct mode *mode = &device->modes[i];
		const struct oscillator *oscillator;
		unsigned int own_h = 0, own_v;
		double cost, lines;

		if (mode_format(mode) >= 0)
			format_rates(mode_format(mode), &own_h, &own_v);
		oscillator = oscillator_of(own_h);
		if (!oscillator || h.max < oscillator->range.min || h.min > oscillator->range.max)
			continue;

		in_range = true;
		cost = most_lines(device, mode, 1000.0 * own_h / own_v);
		lines = 500.0 * (MAX(h.min, oscillator->range.min) +
				 MIN(h.max, oscillator->range.max)) / millihz;
		if (lines < MIN_LINES || lines > cost)
			continue;
		if (mode == present)
			return mode;

		/* The nearest oscillator; a format that is near, else the tightest pull-in. */
		if (fabs(millihz / own_v - 1) < NEAR)
			cost = 0;
		cost += 1e4 * labs((long)hz - (long)oscillator->hz);
		if (!best || cost < least) {
			best = mode;
			least = cost;
		}
	}

	snprintf(why, MESSAGE_SIZE, "the signal is in no known format, and %s (%s)",
		 in_range ? "no vertical pull-in fits it" :
			    "no line frequency of the board is near it",
		 signal_rates(signal, rates));

	return best;
}
