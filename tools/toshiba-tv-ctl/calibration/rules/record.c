// SPDX-License-Identifier: GPL-2.0
/* Into a profile go the unsaved changes and what it lacks. Nothing else in it changes. */

#include "rules.h"

struct recorder {
	struct profile *profile;
	const struct device *device;
	const struct mode *mode;
	struct scope scope;
	struct implied implied;		/* by @mode */
};

static struct settings saved(const struct recorder *r)
{
	return layers_resolve(r->profile, r->device, &r->scope, r->mode, false);
}

static bool gives(const struct setting *setting, int32_t value)
{
	return setting->origin && setting->value == value;
}

/* A common line that looks implied yields to other timings, so their formats get lines too. */
static struct scope put_for_all(struct recorder *r, size_t i, int32_t value)
{
	const struct device *device = r->device;

	values_put(&r->profile->sections[0].values, i, value);
	if (!layers_tied_to_mode(r->profile, device).has[i])
		return COMMON_SCOPE;

	for (const struct mode *m = device->modes; m < device->modes + device->num_modes; m++) {
		struct scope scope = { .format = mode_format(m) };
		struct setting there = layers_resolve(r->profile, device, &scope, m, false).of[i];

		if (scope.format >= 0 && there.origin == ORIGIN_TIMINGS && there.value != value)
			profile_put(r->profile, scope, i, value);
	}

	return COMMON_SCOPE;
}

/* The common values that went with the old timings must not go with the new. */
static void retime(struct recorder *r, const struct mode *mode)
{
	struct profile *profile = r->profile;
	struct values *common = &profile->sections[0].values;
	struct values tied = layers_tied_to_mode(profile, r->device);
	struct implied implied = driver_implies(r->device, mode, common);
	struct scope was = { .format = mode_format(&profile->mode) };
	struct settings there = layers_resolve(profile, r->device, &was, NULL, false);

	if (!strcmp(profile->mode.name, mode->name))
		return;

	profile->mode = *mode;
	profile->key_line[HEAD_MODE] = profile->key_line[HEAD_MODE] ?: NO_LINE;

	for (size_t i = 0; i < r->device->num_controls; i++) {
		if (!tied.has[i])
			continue;

		if (common->value[i] != tied.value[i] && was.format >= 0 &&
		    was.format != mode_format(mode) && there.of[i].origin != ORIGIN_SECTION)
			profile_put(r->profile, was, i, common->value[i]);
		if (legacy_bits(r->device, i) && !legacy_holds(r->device, i, common->value[i]))
			common->has[i] = false;
		else if (implied.has[i])
			common->value[i] = legacy_merge(r->device, i, common->value[i],
							implied.value[i]);
	}

	for (size_t i = 0; i < r->device->num_controls; i++)
		if (common->has[i] && !tied.has[i] && implied.has[i] && !implied.key[i])
			put_for_all(r, i, common->value[i]);
}

/* Where the profile has the value @now. What the timings imply stays with its format. */
static struct scope put_in_place(struct recorder *r, size_t i, int32_t value, struct setting now)
{
	if (now.origin == ORIGIN_SECTION || !r->implied.has[i])
		return profile_put(r->profile, now.scope, i, value);

	/* Somebody has made it common. */
	if (now.origin == ORIGIN_COMMON && !r->implied.key[i] &&
	    !layers_tied_to_mode(r->profile, r->device).has[i])
		return put_for_all(r, i, value);

	/* The common part can hold those values that are known to be for its own timings. */
	if (strcmp(r->profile->mode.name, r->mode->name) || legacy_bits(r->device, i) ||
	    (!r->implied.key[i] && value != r->implied.value[i] &&
	     value != driver_preset(r->device, i)))
		return profile_put(r->profile, scope_heading(&r->scope, false), i, value);

	return profile_put(r->profile, COMMON_SCOPE, i, value);
}

/* Save a value that counts for what is shown. A section that has it already keeps it. */
static struct scope put_shown(struct recorder *r, const struct change *c, enum keep how,
			      bool even_if_equal)
{
	struct scope scope = how == KEEP_IN_SCOPE ? c->scope : COMMON_SCOPE;
	struct setting now = saved(r).of[c->index];
	int i = c->index;

	if (how == KEEP_FOR_ALL && !r->implied.key[i]) {
		for (size_t s = 1; s < r->profile->num_sections; s++)
			r->profile->sections[s].values.has[i] = false;
		return put_for_all(r, i, c->value);
	}

	/* The timings may imply it only with a sync input that the chip does not have. */
	if (i == r->device->clamp && now.origin == ORIGIN_TIMINGS)
		even_if_equal |= c->value != r->implied.value[i];
	if (!even_if_equal && gives(&now, c->value))
		return now.scope;

	if ((how == KEEP_FOR_FORMAT || how == KEEP_FOR_INPUT) && i != r->device->picture_mute)
		scope = scope_heading(&r->scope, how == KEEP_FOR_INPUT);

	return scope_rank(&scope, &r->scope) > scope_rank(&now.scope, &r->scope) ?
	       profile_put(r->profile, scope, i, c->value) : put_in_place(r, i, c->value, now);
}

/* Did somebody choose this value? A default that a save has filled in does not count. */
static bool is_chosen(const struct state *state, size_t i, const struct setting *s)
{
	bool filled = state->filled.has[i] && state->filled.value[i] == s->value;

	return s->origin == ORIGIN_MCU || (is_from_profile(s) && !filled);
}

/* Give the common part a line for every control, without changing any format's value. */
static void fill(struct recorder *r, const struct calibration *cal, bool *filled)
{
	const struct device *device = r->device;
	struct values *common = &r->profile->sections[0].values, seed = {};
	struct settings now = saved(r);
	struct implied own;

	for (size_t i = 0; i < device->num_controls; i++)
		values_put(&seed, i, cal->state.given.of[i].value);
	if (cal->followed && device->picture_mute >= 0 &&
	    cal->state.given.of[device->picture_mute].origin != ORIGIN_MCU)
		seed.value[device->picture_mute] = 0;
	values_merge(&seed, common);
	own = driver_implies(device, &r->profile->mode, &seed);

	for (size_t i = 0; i < device->num_controls; i++) {
		const struct setting *given = &cal->state.given.of[i];

		if (common->has[i] || device->controls[i].read_only)
			continue;

		/* A clamp delay or a matrix gets no common line, which would count as a choice. */
		filled[i] = now.of[i].origin != ORIGIN_SECTION;
		if (legacy_bits(device, i))
			filled[i] &= is_chosen(&cal->state, i, given);
		else if (own.has[i])
			values_put(common, i, own.value[i]);
		else if (!r->implied.has[i])
			values_put(common, i, given->origin == ORIGIN_SECTION ?
					      device->controls[i].def : seed.value[i]);
	}
}

/* A value that the profile's own timings force must not meet a common line with another. */
static void put_forced(struct recorder *r)
{
	const struct mode *mode = &r->profile->mode;
	struct scope scope = { .format = mode_format(mode) };
	struct implied implied = driver_implies(r->device, mode, &(struct values){});
	struct settings boot = layers_resolve(r->profile, r->device, &scope, mode, false);

	for (size_t i = 0; i < r->device->num_controls; i++)
		if (implied.forced[i] && boot.of[i].origin && boot.of[i].value != implied.value[i])
			profile_put(r->profile, scope, i, implied.value[i]);
}

/* The profile is now the chip's own, and has given it the values that were @written. */
static void settle(const struct recorder *r, struct state *state, const struct settings *shown,
		   const bool *written, const bool *only)
{
	struct settings now = saved(r);

	for (size_t i = 0; i < r->device->num_controls; i++) {
		struct setting *given = &state->given.of[i];

		if ((!only || only[i]) && shown->of[i].origin == ORIGIN_UNSAVED) {
			*given = shown->of[i];
			given->origin = ORIGIN_SECTION;
		}
		if (!written[i] || !gives(&now.of[i], given->value) ||
		    given->origin == ORIGIN_MCU || !scope_covers(&given->scope, &r->scope))
			continue;

		state->filled.has[i] = given->origin == ORIGIN_DEFAULT;
		state->filled.value[i] = given->value;
		*given = now.of[i];
	}

	for (size_t c = state->num_changes; c--;)
		if (!only || only[state->changes[c].index])
			change_drop(state, &state->changes[c]);
	state->copied = (struct values){};
	state->retimed = false;
	memcpy(state->saved_mode, r->profile->mode.name, WORD_SIZE);
}

static void note(struct receipt *receipt, struct change change, struct scope heading)
{
	change.scope = heading;
	if (receipt->count < MAX_CHANGES)
		receipt->saved[receipt->count++] = change;
}

/* Returns whether it has saved the value that is in effect. */
static bool record_control(struct recorder *r, const struct state *state, size_t i, enum keep how,
			   bool named, struct receipt *receipt)
{
	const struct change *top = change_in_effect(state, i), *c = state->changes;
	const struct setting *given = &state->given.of[i];
	struct change shown = top ? *top : (struct change){ given->scope, i, given->value };

	/* Those of other formats go to their own scopes, unless this one is now for all. */
	for (; c < state->changes + state->num_changes; c++) {
		if (c->index != i || c == top || (how == KEEP_FOR_ALL && (top || named)))
			continue;

		note(receipt, *c, profile_put(r->profile, c->scope, i, c->value));

		/* Saved in place, the stronger change that is shown would overwrite this one. */
		if (how == KEEP_IN_PLACE && scope_covers(&c->scope, &r->scope))
			how = KEEP_IN_SCOPE;
	}

	if (top || named)
		note(receipt, shown, put_shown(r, &shown, how, named));

	return top || named;
}

/*
 * A section cannot hold the input by which it is found. So what "select" has set stays
 * common, except an audio input other than the one that it picks.
 */
static struct values input_choice(const struct calibration *cal, enum keep how)
{
	const struct device *device = cal->device;
	struct values route = inputs_route(device, device->controls[device->selector].value);
	bool leads = how == KEEP_FOR_INPUT ? state_shows_own_input(cal) :
		     how == KEEP_FOR_FORMAT && (cal->is_source || device->picture_mute < 0);

	for (size_t i = 0; i < device->num_controls; i++)
		route.has[i] &= !(device->controls[i].roles & ROLE_SOUND) ||
				route.value[i] == device->controls[i].value;

	return leads && change_in_effect(&cal->state, device->selector) ? route : (struct values){};
}

/*
 * Save every change, or else the controls in @only, changed or not. @file tells
 * the profile from others. Only the chip's own ends the changes. A copy also gets
 * the values that came from elsewhere, unless it is the default profile.
 */
enum status record_changes(struct calibration *cal, struct profile *profile,
			   unsigned long long file, enum keep how, const bool *only,
			   struct receipt *receipt)
{
	const struct device *device = cal->device;
	struct state *state = &cal->state;
	struct recorder r = { profile, device, cal->mode, state->scope,
			      driver_implies(device, cal->mode, &state->applied) };
	bool own = state_is_own(cal, file), foreign = state->file && state->file != file;
	bool takes_all = foreign && !own && file != cal->default_file;
	struct values choice = input_choice(cal, how);
	struct settings shown = resolve_shown(cal), before;
	struct values untouched = resolve_untouched(cal);
	bool written[MAX_CONTROLS] = {};

	*receipt = (struct receipt){ .copy = !own };
	receipt->retimed = state->retimed && strcmp(profile->mode.name, r.mode->name);
	if (!profile->mode.name[0] || state->retimed || (takes_all && state->mode_chosen))
		retime(&r, r.mode);
	fill(&r, cal, written);

	before = saved(&r);
	for (size_t i = 0; i < device->num_controls; i++) {
		const struct setting *s = &shown.of[i];
		bool due = (written[i] && !untouched.has[i]) ||
			   (takes_all && is_chosen(state, i, s)) || (!own && state->copied.has[i]);

		if (device->controls[i].read_only)
			continue;

		if (due && s->origin < ORIGIN_FOLLOWER && s->value == state->given.of[i].value &&
		    scope_covers(&s->scope, &r.scope) && !gives(&before.of[i], s->value))
			put_shown(&r, &(struct change){ s->scope, i, s->value },
				  written[i] || how == KEEP_FOR_ALL ? KEEP_IN_PLACE : how, false);
		if (!only || only[i])
			written[i] |= record_control(&r, state, i,
						     choice.has[i] ? KEEP_IN_SCOPE : how, only,
						     receipt);
		if (!own && s->origin == ORIGIN_UNSAVED)
			values_put(&state->copied, i, s->value);
	}
	put_forced(&r);

	if (own && !profile->full) {
		settle(&r, state, &shown, written, only);
		state->file = file;
	}

	return profile_fits(profile);
}

/* What a microcontroller wrote replaces the common values. @mode can be NULL. */
enum status record_capture(struct profile *profile, const struct device *device,
			   const struct values *values, const struct mode *mode)
{
	struct recorder r = { profile, device };
	struct values *common = &profile->sections[0].values, before;

	/* Only the lines that the capture leaves are there to be kept. */
	for (size_t i = 0; i < device->num_controls; i++)
		common->has[i] &= !values->has[i];
	before = *common;
	if (mode)
		retime(&r, mode);
	memcpy(common->has, before.has, sizeof(before.has));
	values_merge(common, values);

	return profile_fits(profile);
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
	struct implied implied = driver_implies(device, mode, values);
	bool changed = true;

	/* A line in a section can change what the timings imply for another control. */
	while (changed && !profile->full) {
		struct settings now = saved(&r);

		changed = false;
		for (size_t i = 0; i < device->num_controls; i++) {
			bool placed = now.of[i].origin == ORIGIN_SECTION || !own[i] ||
				      (implied.key[i] && implied.value[i] == values->value[i]);

			if (values->has[i] && !(placed && gives(&now.of[i], values->value[i]))) {
				profile_put(profile, r.scope, i, values->value[i]);
				changed = true;
			}
		}
	}

	return profile_fits(profile);
}
