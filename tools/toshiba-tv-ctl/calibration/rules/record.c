// SPDX-License-Identifier: GPL-2.0
/* Into a profile go the adjustments and what it lacks. Nothing else in it changes. */

#include <string.h>

#include "rules.h"

struct recorder {
	struct profile *profile;
	const struct device *device;
	const struct mode *mode;
	struct scope scope;
	struct values implied;		/* by @mode */
	bool full;			/* a section could not be added */
};

/* Rates are never measured the same twice, so a section that is near enough will do. */
static struct scope heading_for(const struct profile *profile, const struct scope *home)
{
	int s = layers_section(profile, home, scope_rank(home, home));

	return s < 0 ? *home : profile->sections[s].scope;
}

/* Returns the heading of the section that got it. */
static struct scope put(struct recorder *r, struct scope home, size_t index, int32_t value)
{
	struct scope heading = heading_for(r->profile, &home);
	struct section *section = profile_section(r->profile, &heading);

	if (section)
		values_put(&section->values, index, value);
	r->full |= !section;

	return heading;
}

static struct wanted resolve(const struct recorder *r)
{
	return layers_resolve(r->profile, r->device, &r->scope, r->mode, false);
}

/* A common value that could be the timings' doing yields to other timings. Prevent that. */
static void hold_everywhere(struct recorder *r, size_t index)
{
	int32_t value = r->profile->sections[0].values.value[index];
	const struct device *device = r->device;

	if (!layers_tied_to_mode(r->profile, device).has[index])
		return;

	for (const struct mode *m = device->modes; m < device->modes + device->num_modes; m++) {
		struct scope scope = { .format = mode_format(m) };
		struct wanted there = layers_resolve(r->profile, device, &scope, m, false);

		if (scope.format >= 0 && there.home[index] < 0 &&
		    there.values.value[index] != value)
			put(r, scope, index, value);
	}
}

/* The common values that went with the old timings must not go with the new. */
static void retime(struct recorder *r, const struct mode *mode)
{
	struct profile *profile = r->profile;
	struct values *common = &profile->sections[0].values;
	struct values tied = layers_tied_to_mode(profile, r->device);
	struct values implied = driver_implies(r->device, mode, common);
	struct scope was = { .format = mode_format(&profile->mode) };
	struct wanted there = layers_resolve(profile, r->device, &was, NULL, false);

	if (!strcmp(profile->mode.name, mode->name))
		return;

	profile->mode = *mode;
	profile->key_line[HEAD_MODE] = profile->key_line[HEAD_MODE] ?: NO_LINE;

	for (size_t i = 0; i < r->device->num_controls; i++) {
		if (!tied.has[i])
			continue;

		if (common->value[i] != tied.value[i] && was.format >= 0 &&
		    was.format != mode_format(mode) && !there.home[i])
			put(r, was, i, common->value[i]);
		if (legacy_bits(r->device, i) && !legacy_holds(r->device, i, common->value[i]))
			common->has[i] = 0;
		else if (implied.has[i])
			common->value[i] = legacy_merge(r->device, i, common->value[i],
							implied.value[i]);
	}

	for (size_t i = 0; i < r->device->num_controls; i++)
		if (common->has[i] && !tied.has[i] && implied.has[i] == IMPLIED)
			hold_everywhere(r, i);
}

/* Where the profile has the value. What the timings imply stays with its format. */
static struct scope put_in_place(struct recorder *r, size_t i, int32_t value)
{
	struct wanted wanted = resolve(r);
	struct scope home = holding_of(r->profile, &wanted, i).home;
	bool own_mode = !strcmp(r->profile->mode.name, r->mode->name);

	if (wanted.home[i] > 0 || !r->implied.has[i])
		return put(r, home, i, value);

	/* Somebody has made it common. */
	if (wanted.values.has[i] && !wanted.home[i] && r->implied.has[i] == IMPLIED &&
	    !layers_tied_to_mode(r->profile, r->device).has[i]) {
		put(r, home, i, value);
		hold_everywhere(r, i);
		return home;
	}

	/* The common part can hold those values that are known to be for its own timings. */
	if (!own_mode || legacy_bits(r->device, i) ||
	    (r->implied.has[i] == IMPLIED && value != r->implied.value[i] &&
	     value != driver_preset(r->device, i)))
		home = scope_heading(&r->scope, false);

	return put(r, home, i, value);
}

static struct scope put_for_all(struct recorder *r, size_t i, int32_t value)
{
	for (size_t s = 1; s < r->profile->num_sections; s++)
		r->profile->sections[s].values.has[i] = 0;

	put(r, COMMON_SCOPE, i, value);
	hold_everywhere(r, i);

	return COMMON_SCOPE;
}

/* Save a value that counts for what is shown. A section that has it already keeps it. */
static struct scope put_shown(struct recorder *r, const struct adjustment *a, enum keep how,
			      bool even_if_equal)
{
	struct wanted wanted = resolve(r);
	struct scope present = holding_of(r->profile, &wanted, a->index).home, home = COMMON_SCOPE;
	size_t i = a->index;

	if (how == KEEP_FOR_ALL && r->implied.has[i] != IMPLIED_KEY)
		return put_for_all(r, i, a->value);

	/* The timings may imply it only with a sync input that the chip does not have. */
	if ((int)i == legacy_clamp(r->device) && wanted.home[i] == FROM_MODE)
		even_if_equal |= a->value != r->implied.value[i];
	if (!even_if_equal && wanted.values.has[i] && wanted.values.value[i] == a->value)
		return present;

	if (how == KEEP_AT_HOME)
		home = a->home;
	else if ((how == KEEP_FOR_FORMAT || how == KEEP_FOR_INPUT) &&
		 (int)i != r->device->picture_mute && (int)i != r->device->selector)
		home = scope_heading(&r->scope, how == KEEP_FOR_INPUT);

	return scope_rank(&home, &r->scope) > scope_rank(&present, &r->scope) ?
	       put(r, home, i, a->value) : put_in_place(r, i, a->value);
}

/* Did somebody choose it? A default is not worth a line that a file has already. */
static bool is_chosen(const struct holding *shown)
{
	return !shown->filler && (shown->origin == ORIGIN_COMMON ||
				  shown->origin == ORIGIN_SECTION ||
				  shown->origin == ORIGIN_MICROCONTROLLER);
}

/* Give the common part a line for every control, without changing any format's value. */
static void fill(struct recorder *r, const struct ledger *ledger, bool *filled)
{
	const struct device *device = r->device;
	struct values *common = &r->profile->sections[0].values, own, seed = {};
	struct wanted wanted = resolve(r);

	for (size_t i = 0; i < device->num_controls; i++)
		values_put(&seed, i, ledger->base[i].value);
	values_merge(&seed, common);
	own = driver_implies(device, &r->profile->mode, &seed);

	for (size_t i = 0; i < device->num_controls; i++) {
		const struct holding *base = &ledger->base[i];

		if (common->has[i] || device->controls[i].read_only)
			continue;

		/* A common line would be taken for a choice. */
		if (legacy_bits(device, i)) {
			filled[i] = wanted.home[i] <= 0 && is_chosen(base);
			continue;
		}

		if (own.has[i])
			values_put(common, i, own.value[i]);
		else if (!r->implied.has[i])
			values_put(common, i, base->origin == ORIGIN_SECTION || base->filler ?
					      device->controls[i].def : base->value);
		filled[i] = wanted.home[i] <= 0;
	}
}

/* The ledger of a chip whose profile is now this one. */
static void settle(const struct recorder *r, struct ledger *ledger, const bool *saved,
		   const bool *filled, const bool *only)
{
	struct wanted wanted = resolve(r);

	for (size_t i = 0; i < r->device->num_controls; i++) {
		struct holding *shown = &ledger->shown[i], *base = &ledger->base[i];
		struct holding fresh = holding_of(r->profile, &wanted, i);
		bool in_scope = !only || only[i];

		fresh.filler = !saved[i] && (base->filler || base->origin == ORIGIN_DEFAULT);
		if (in_scope && shown->origin == ORIGIN_ADJUSTMENT) {
			shown->origin = holding_applies(shown, &r->scope) ? fresh.origin :
									    ORIGIN_SECTION;
			*base = *shown;
		}
		if (!wanted.values.has[i] || base->value != fresh.value ||
		    !holding_applies(base, &r->scope) || !(saved[i] || filled[i]) ||
		    base->origin == ORIGIN_MICROCONTROLLER)
			continue;

		if (shown->value == base->value && shown->origin == base->origin)
			*shown = fresh;
		*base = fresh;
	}

	for (size_t a = ledger->num_adjustments; a--;)
		if (!only || only[ledger->adjustments[a].index])
			ledger_drop(ledger, &ledger->adjustments[a]);
	ledger->copied = (struct values){};
	ledger->retimed = false;
	memcpy(ledger->saved_mode, r->profile->mode.name, WORD_SIZE);
}

static void note(struct receipt *receipt, struct adjustment adjustment, struct scope heading)
{
	adjustment.home = heading;
	if (receipt->count < MAX_ADJUSTMENTS)
		receipt->saved[receipt->count++] = adjustment;
}

static void record_control(struct recorder *r, const struct ledger *ledger, size_t i,
			   enum keep how, bool named, struct receipt *receipt)
{
	const struct adjustment *top = ledger_adjustment(ledger, i);
	const struct holding *base = &ledger->base[i];
	struct adjustment shown = top ? *top : (struct adjustment){
		base->home, i, base->value, base->value
	};

	/* Those of other formats go to their homes, unless this one is now for all. */
	for (size_t a = 0; a < ledger->num_adjustments; a++) {
		const struct adjustment *each = &ledger->adjustments[a];

		if (each->index != i || each == top || (how == KEEP_FOR_ALL && (top || named)))
			continue;

		note(receipt, *each, put(r, each->home, i, each->value));

		/* In place, the one that is shown would replace this one, which it only covers. */
		if (how == KEEP_IN_PLACE && scope_rank(&each->home, &r->scope) >= 0)
			how = KEEP_AT_HOME;
	}

	if (top || named)
		note(receipt, shown, put_shown(r, &shown, how, named));
}

static enum status refuse_more_sections(const struct profile *profile)
{
	return fail(STATUS_FAILED, "%s: it would have more than %d sections", profile->path,
		    MAX_SECTIONS - 1);
}

/* Without a follower, the chip's own file can have been @edited since the chip got it. */
static void count_differences(const struct recorder *r, const struct ledger *ledger, bool foreign,
			      bool edited, struct receipt *receipt)
{
	struct wanted wanted = resolve(r);

	for (size_t i = 0; i < r->device->num_controls; i++) {
		const struct holding *shown = &ledger->shown[i];
		bool from_file = shown->origin == ORIGIN_COMMON || shown->origin == ORIGIN_SECTION;

		if (!wanted.values.has[i] || wanted.home[i] < 0 ||
		    wanted.values.value[i] == shown->value)
			continue;

		receipt->not_given += shown->origin == ORIGIN_DEFAULT || (edited && from_file);
		receipt->foreign += foreign && from_file;
	}
}

/*
 * Save every adjustment, or else the controls in @only, adjusted or not. @file
 * tells the profile from others. Only the chip's own ends the adjustments. A copy
 * also gets the values that came from elsewhere, unless it is the default profile.
 */
enum status ledger_record(struct ledger *ledger, struct profile *profile,
			  const struct device *device, const struct facts *facts,
			  unsigned long long file, enum keep how, const bool *only,
			  struct receipt *receipt)
{
	struct recorder r = { profile, device, facts->mode, ledger->scope };
	bool saved[MAX_CONTROLS] = {}, filled[MAX_CONTROLS] = {};
	bool own = ledger_is_own(ledger, facts, file);
	bool foreign = ledger->file && ledger->file != file;
	bool takes_all = foreign && !own && file != facts->default_file;
	struct values values = device_values(device);
	struct wanted wanted;

	r.implied = driver_implies(device, r.mode, &values);
	receipt->retimed = ledger->retimed && strcmp(profile->mode.name, r.mode->name);
	if (!profile->mode.name[0] || ledger->retimed || (takes_all && ledger->mode_chosen))
		retime(&r, r.mode);
	fill(&r, ledger, filled);

	receipt->count = 0;
	receipt->copy = !own;
	receipt->sectional = facts->followed;
	receipt->not_given = 0;
	receipt->foreign = 0;
	wanted = resolve(&r);
	for (size_t i = 0; i < device->num_controls; i++) {
		const struct holding *shown = &ledger->shown[i];
		struct adjustment as_shown = { shown->home, i, shown->value };
		bool due = (filled[i] && !shown->filler) || (takes_all && is_chosen(shown)) ||
			   (!own && ledger->copied.has[i]);

		receipt->sectional |= shown->origin == ORIGIN_SECTION;
		if (device->controls[i].read_only)
			continue;

		if (due && holding_applies(shown, &r.scope) && shown->origin != ORIGIN_ADJUSTMENT &&
		    shown->origin != ORIGIN_FOLLOWER) {
			if (!wanted.values.has[i] || wanted.values.value[i] != shown->value)
				put_shown(&r, &as_shown, filled[i] || how == KEEP_FOR_ALL ?
							 KEEP_IN_PLACE : how, false);
			filled[i] = true;
		}
		if (!only || only[i])
			record_control(&r, ledger, i, how, only, receipt);
		saved[i] = only ? only[i] : !!ledger_adjustment(ledger, i);
	}
	if (r.full)
		return refuse_more_sections(profile);

	if (own) {
		settle(&r, ledger, saved, filled, only);
		ledger->file = file;
	}
	for (size_t i = 0; !own && i < device->num_controls; i++)
		if (ledger->shown[i].origin == ORIGIN_ADJUSTMENT)
			values_put(&ledger->copied, i, ledger->shown[i].value);
	count_differences(&r, ledger, foreign && !takes_all, !foreign && !facts->followed, receipt);

	return STATUS_OK;
}

/* What a microcontroller wrote replaces the common values. @mode can be NULL. */
enum status record_capture(struct profile *profile, const struct device *device,
			   const struct values *values, const struct mode *mode)
{
	struct recorder r = { profile, device };
	struct values *common = &profile->sections[0].values;
	struct values before = *common;

	/* Only the lines that the capture leaves are there to be kept. */
	for (size_t i = 0; i < device->num_controls; i++)
		if (values->has[i])
			common->has[i] = 0;
	if (mode)
		retime(&r, mode);

	for (size_t i = 0; i < device->num_controls; i++) {
		common->has[i] = before.has[i];
		if (values->has[i])
			values_put(common, i, values->value[i]);
	}

	return r.full ? refuse_more_sections(profile) : STATUS_OK;
}

/*
 * Make a format resolve to what a microcontroller gave it. Its section gets the
 * values that it would not have otherwise, and those in @own unless they are
 * the very timings.
 */
enum status record_format(struct profile *profile, const struct device *device, int format,
			  const struct mode *mode, const struct values *values, const bool *own)
{
	struct recorder r = { profile, device, mode, { .format = format } };
	struct values implied = driver_implies(device, mode, values);
	bool changed = true;

	/* A line in a section can change what the timings imply for another control. */
	while (changed && !r.full) {
		struct wanted wanted = resolve(&r);

		changed = false;
		for (size_t i = 0; i < device->num_controls; i++) {
			bool right = wanted.values.has[i] &&
				     wanted.values.value[i] == values->value[i];
			bool placed = wanted.home[i] > 0 || !own[i] ||
				      (implied.has[i] == IMPLIED_KEY &&
				       implied.value[i] == values->value[i]);

			if (values->has[i] && !(right && placed)) {
				put(&r, r.scope, i, values->value[i]);
				changed = true;
			}
		}
	}

	return r.full ? refuse_more_sections(profile) : STATUS_OK;
}
