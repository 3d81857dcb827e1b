// SPDX-License-Identifier: GPL-2.0
/* From the source's signal to a sink's mode, and to the scope whose values it gets. */

#include <linux/toshiba-tv.h>

#include "private.h"

/* Systems M and N have another sound carrier, and an automatic mode of their own. */
static const struct mode *automatic_mode(const struct device *device, const struct mode *present)
{
	return device_mode(device, present && !(present->std & ~V4L2_STD_MN) ? "auto-mn" : "auto");
}

/*
 * An import has the colour system and the field rate that the set forced.
 * A TB1231 that is its own source would never find another, so those lines are ignored.
 */
void target_unforce(struct sink *sink, struct profile *profile)
{
	int rate = device_index(sink->device, V4L2_CID_TB1231_FIELD_RATE);
	int system = device_index(sink->device, V4L2_CID_TB1231_COLOR_SYSTEM);
	bool rate_varies = false;

	sink->beyond_mn = !strcmp(profile->mode.name, "auto");
	for (size_t s = profile->num_sections; system >= 0 && rate >= 0 && s--;) {
		struct values *values = &profile->sections[s].values;

		values->has[system] = false;
		rate_varies |= s && values->has[rate];
		if (rate_varies)
			values->has[rate] = false;
	}
}

static const struct mode *mode_for(const struct device *device, const struct mode *present,
				   const struct signal *signal, int format)
{
	const struct mode *mode;

	if (device->has_timings)
		return device_mode(device, format_name(format));
	if (format != format_index("480i60") && format != format_index("576i50"))
		return NULL;

	/* The colour system if the source knows it, else whatever suits the scan. */
	mode = device_mode(device, signal->standard);
	if (mode)
		return mode;
	if (present && (mode_format(present) < 0 || mode_format(present) == format))
		return present;

	return automatic_mode(device, present);
}

/* Rates without a name take the format of the mode that fits them. */
static void scope_rates(struct target *target, const struct signal *signal,
			const struct device *device, const struct mode *present,
			const struct scope *shown)
{
	struct range h = signal->h_hz, v = signal->v_millihz;
	struct scope *scope = &target->scope;

	snprintf(target->why, MESSAGE_SIZE, "the signal is in no known format");
	if (!h.max)
		return;

	scope->h_hz = (h.min / 2 + h.max / 2 + 5) / 10 * 10;
	scope->v_millihz = (v.min / 2 + v.max / 2 + 50) / 100 * 100;

	/*
	 * The true rate is always in the measured range, and a section counts if it is
	 * too. "save" writes the middle of a range, which can be just outside that of
	 * the same source's other count. So each end gives a tenth of the width more.
	 */
	scope->h_error = (h.max - h.min) / 10 * 6;
	scope->v_error = (v.max - v.min) / 10 * 6;

	/* A count that jitters must not move it to another mode. */
	if (!shown->h_hz || scope_rank(shown, scope) < 0)
		present = NULL;
	scope->format = mode_format(fit_rates(device, signal, present, target->why));
}

static const char *why_no_format(const struct signal *signal)
{
	return !strcmp(signal->lock, "-") ? "the source chip is gone" :
	       signal_is_off(signal) ? "the source chip is off" :
	       !strcmp(signal->lock, "busy") ? "another program holds the source chip" :
	       !strcmp(signal->lock, "error") ? "the source chip does not answer" :
	       !strcmp(signal->lock, "none") ? "no signal" : "the signal is unstable";
}

/* With nothing to show, a sink keeps its @present mode and what it has @shown. */
struct target target_choose(const struct sink *sink, const struct mode *present,
			    const struct scope *shown)
{
	const struct signal *signal = &sink->source->signal;
	struct target target = { .scope.format = format_index(signal->format) };
	const struct device *device = sink->device;
	const struct mode *mode = NULL;

	memcpy(target.scope.input, sink->source->input, LABEL_SIZE);
	snprintf(target.why, MESSAGE_SIZE, "%s", why_no_format(signal));

	if (!strcmp(signal->format, "unknown"))
		scope_rates(&target, signal, device, present, shown);
	if (target.scope.format >= 0)
		mode = mode_for(device, present, signal, target.scope.format);

	target.show = mode;
	target.refused = !mode && target.scope.format >= 0;
	target.mode = mode ?: present;
	if (!mode)
		target.scope = *shown;

	/* A TB1231 that is forced to one colour system detects no other. System L is the IF's. */
	if (!device->has_timings && !strcmp(device->chip.device, sink->source->chip.device))
		target.mode = present && !strcmp(present->name, "secam-l") ? present :
			      automatic_mode(device, sink->beyond_mn ? NULL : present);

	return target;
}

/* Why a sink does not list the format. Never ask the driver: in service mode it would obey. */
const char *target_refusal(const struct sink *sink)
{
	struct device *any_board = driver_device(sink->chip.type);
	char word[WORD_SIZE];

	/* Where the list of modes is the same for all settings, only the board can shorten it. */
	bool undeclared = device_mode(any_board, sink->source->signal.format) &&
			  !sink->chip.type->modes_vary;

	device_close(any_board);
	if (!strcmp(chip_read(&sink->chip, "service_mode", word), "1"))
		return "the chip or the board cannot take";

	return undeclared ? "the board does not declare the line frequency of" :
			    "the chip cannot synchronise to";
}
