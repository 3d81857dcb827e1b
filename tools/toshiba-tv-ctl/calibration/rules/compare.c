// SPDX-License-Identifier: GPL-2.0
/*
 * What you save is what you get. The saved profile is compared with what is shown,
 * and with what every other format and input had. Each difference is put right in
 * a copy of the profile, so the lines in which that copy differs are the cure.
 */

#include "rules.h"

struct comparer {
	const struct calibration *cal;	/* as it was before the save */
	struct device fresh;		/* the chip as its driver starts it */
	const struct profile *old, *new;
	struct settings shown;
	struct verdict *verdict;
	size_t num_scopes;		/* the first sections of @verdict->cured */
};

static void report(struct verdict *v, enum cause why, struct change values)
{
	if (v->count < ARRAY_SIZE(v->of))
		v->of[v->count++] = (struct difference){ why, values };
}

/* What a scope showed before the save, or would have. A TA1383 keeps a chosen output. */
static int32_t had(const struct comparer *c, const struct scope *scope, size_t i,
		   const struct setting *old, const struct setting *new)
{
	const struct state *state = &c->cal->state;
	bool here = scope_rank(scope, &state->scope) == scope_rank(&state->scope, &state->scope);
	const struct change *unsaved = change_on(state, i, scope, old);
	int32_t kept = (int)i == c->fresh.matrix && c->shown.of[i].origin == ORIGIN_UNSAVED ?
		       legacy_bits(&c->fresh, i) : 0;

	if (here && new->value == c->shown.of[i].value)
		return new->value;

	/* Outside its sections, the profile had no say against the mcu. */
	if (!unsaved && old->origin != ORIGIN_SECTION && state->sent.has[i] &&
	    mcu_may_set(c->cal, c->old, i))
		return new->value;
	if (unsaved || old->origin != ORIGIN_TIMINGS)
		return unsaved ? unsaved->value : old->value;

	return (c->shown.of[i].value & kept) |
	       ((new->origin == ORIGIN_TIMINGS ? new : old)->value & ~kept);
}

/* A TA1383 takes some formats only from an RGB input. */
static bool can_show(const struct device *device, const struct mode *mode,
		     const struct settings *with)
{
	struct values values = {};

	for (size_t i = 0; i < device->num_controls; i++)
		values_put(&values, i, with->of[i].value);
	values = driver_implied_values(device, mode, &values);

	return !values_are_empty(&values);
}

/* A save that was @narrowed to one format takes its changes from the others, as asked. */
static void compare_scope(struct comparer *c, const struct scope *scope, const struct mode *mode,
			  bool narrowed)
{
	const struct device *device = c->cal->device;
	struct settings old = layers_resolve(c->old, device, scope, mode, true);
	struct settings new = layers_resolve(c->new, device, scope, mode, true);
	struct settings cured = !c->verdict->count ? new :
				layers_resolve(&c->verdict->cured, device, scope, mode, true);
	struct implied implied = driver_implies(device, mode, &(struct values){});
	struct scope heading = scope_heading(scope, true);

	if (!can_show(device, mode, &old) || !can_show(device, mode, &new))
		return;

	for (size_t i = 0; i < device->num_controls; i++) {
		int32_t now = new.of[i].value, before;

		if (!new.of[i].origin || device->controls[i].read_only || implied.forced[i] ||
		    (int)i == device->picture_mute)
			continue;
		if (!old.of[i].origin)
			old.of[i].value = c->cal->state.given.of[i].value;
		before = had(c, scope, i, &old.of[i], &new.of[i]);
		if (narrowed && now == old.of[i].value)
			before = now;
		if (cured.of[i].value == before ||
		    (now == before && cured.of[i].origin == ORIGIN_TIMINGS))
			continue;

		profile_put(&c->verdict->cured, heading, i, before);
		if (now != before)
			report(c->verdict, ELSEWHERE, (struct change){ heading, i, now, before });
	}
}

/* The mode of the format whose rates are nearest to a section's. */
static const struct mode *mode_near(const struct device *device, const struct scope *rates)
{
	const struct mode *best = device->modes;
	int least = INT_MAX;

	for (const struct mode *m = device->modes; m < device->modes + device->num_modes; m++) {
		unsigned int h = 0, v = 0;
		int distance;

		if (mode_format(m) >= 0)
			format_rates(mode_format(m), &h, &v);
		distance = abs((int)(h - rates->h_hz)) + abs((int)(v - rates->v_millihz)) / 8;
		if (distance < least) {
			least = distance;
			best = m;
		}
	}

	return best;
}

/* Every format, then the rates of every section, on one input or on none. */
static void compare_input(struct comparer *c, const char *input, bool narrowed)
{
	const struct device *device = c->cal->device;
	const struct state *state = &c->cal->state;
	unsigned long seen = 0;

	for (size_t n = 0; n < device->num_modes + c->num_scopes; n++) {
		bool named = n < device->num_modes;
		struct scope scope = named ? COMMON_SCOPE :
				     c->verdict->cured.sections[n - device->num_modes].scope;
		const struct mode *mode = named ? &device->modes[n] : mode_near(device, &scope);

		scope.format = mode_format(mode);
		if (scope.format < 0 || (named ? seen >> scope.format & 1 : !scope.h_hz))
			continue;

		/* The change that a section of rates has got was for rates near to its own. */
		for (size_t k = 0; k < state->num_changes; k++)
			if (scope.h_hz && scope_covers(&scope, &state->changes[k].scope))
				scope = state->changes[k].scope;
		seen |= 1UL << mode_format(mode);
		scope.format = mode_format(mode);
		memcpy(scope.input, input, LABEL_SIZE);
		compare_scope(c, &scope, mode, narrowed);
	}
}

/* The controls of the timings, if the mcu will change any. A boot gives all of them or none. */
static struct values timings_at_stake(const struct comparer *c)
{
	const struct state *state = &c->cal->state;
	struct implied implied = driver_implies(c->cal->device, c->cal->mode, &state->applied);
	struct values keys = {};
	bool lost = false;

	for (size_t i = 0; i < c->fresh.num_controls; i++) {
		keys.has[i] = implied.key[i] && mcu_may_set(c->cal, c->new, i);
		lost |= keys.has[i] && state->sent.has[i] &&
			state->sent.value[i] != c->shown.of[i].value;
	}

	return lost ? keys : (struct values){};
}

/*
 * The mcu sends its value at the boot. A pin would give the @saved one to every format, so
 * a format's value is cured by a section and a follower. Returns whether that is the cure.
 */
static bool compare_mcu(struct comparer *c, struct change sent, const struct setting *saved)
{
	const struct calibration *cal = c->cal;
	struct scope own = natural_scope(cal->device, sent.index, &cal->state.scope, cal->mode);
	bool in_section = saved->origin == ORIGIN_SECTION && c->verdict->can_follow;
	bool for_format = saved->value == sent.was &&
			  (in_section || (cal->followed && !scope_equals(&own, &COMMON_SCOPE)));

	if (sent.value == sent.was)
		return for_format;

	report(c->verdict, !for_format ? NOT_PINNED : in_section ? NOT_FOLLOWED : NOT_AT_BOOT,
	       sent);
	if (for_format && !in_section)
		profile_put(&c->verdict->cured, own, sent.index, sent.was);

	return for_format;
}

/* Without a follower, a boot gives the values for the profile's mode and the chip's own input. */
static void compare_boot(struct comparer *c)
{
	const struct calibration *cal = c->cal;
	const struct state *state = &cal->state;
	const struct profile *new = c->new;
	struct verdict *v = c->verdict;
	bool followed = cal->followed || (cal->is_source && c->fresh.has_timings);
	const struct mode *mode = followed ? cal->mode : &new->mode;
	struct scope scope = followed ? state->scope : (struct scope){ mode_format(mode) };
	struct settings here = layers_resolve(new, cal->device, &state->scope, cal->mode, false);
	struct values untouched = resolve_untouched(cal), at_stake = timings_at_stake(c);
	struct settings boot, cured;
	int selector = c->fresh.selector;

	if (!followed)
		memcpy(scope.input, cal->chip_scope.input, LABEL_SIZE);
	boot = layers_resolve(new, &c->fresh, &scope, mode, cal->followed);
	cured = layers_resolve(&v->cured, &c->fresh, &scope, mode, cal->followed);
	v->other_mode = timings_are_ours(cal, new) && strcmp(mode->name, cal->mode->name);

	/* No boot gets to an input through that input's own section. */
	if (boot.of[selector].scope.input[0] && state_shows_own_input(cal)) {
		struct settings common = layers_resolve(new, &c->fresh, &COMMON_SCOPE, mode, false);

		for (size_t i = 0; i < c->fresh.num_controls; i++) {
			if (c->fresh.controls[i].roles & ROLE_SIGNAL) {
				boot.of[i] = common.of[i];
				cured.of[i] = common.of[i];
			}
		}
	}

	for (size_t i = 0; i < c->fresh.num_controls; i++) {
		const struct setting *shown = &c->shown.of[i], *next = &boot.of[i];
		bool stale = v->other_mode || shown->origin <= ORIGIN_TIMINGS ||
			     !scope_covers(&shown->scope, &state->scope) ||
			     (is_from_profile(shown) && !v->foreign &&
			      here.of[i].value != shown->value);
		bool unfollowed = v->can_follow && !v->other_mode &&
				  scope.format != state->scope.format &&
				  (here.of[i].scope.format >= 0 || next->scope.format >= 0 ||
				   shown->scope.format >= 0);
		int32_t sent = state->sent.has[i] ? state->sent.value[i] : ANY_VALUE;
		struct scope heading = cured.of[i].scope;

		if (at_stake.has[i])
			report(v, NOT_PINNED, (struct change){
				scope, i, sent == shown->value ? ANY_VALUE : sent, shown->value
			});
		if (c->fresh.controls[i].read_only || shown->origin == ORIGIN_MCU ||
		    (cal->followed && (int)i == c->fresh.picture_mute) ||
		    (untouched.has[i] && untouched.value[i] == next->value))
			continue;

		/* A change or a pin can have hidden the mcu's value before anyone saw it. */
		if (mcu_may_set(cal, new, i) && !at_stake.has[i] &&
		    (state->sent.has[i] || shown->origin == ORIGIN_UNSAVED ||
		     c->old->overrides.values.value[i] == PINNED) &&
		    !(cal->followed && next->origin == ORIGIN_SECTION) &&
		    compare_mcu(c, (struct change){ scope, i, sent, shown->value }, &here.of[i]))
			continue;

		/* Only the driver knows the output that a board's wiring gives a matrix. */
		if (!v->other_mode && shown->origin == ORIGIN_TIMINGS &&
		    next->origin == ORIGIN_TIMINGS &&
		    !((next->value ^ shown->value) & ~legacy_bits(&c->fresh, i)))
			continue;
		if (next->value != shown->value)
			report(v, unfollowed ? NOT_FOLLOWED : stale ? NOT_RESTORED : NOT_AT_BOOT,
			       (struct change){ scope, i, next->value, shown->value });
		if (stale || unfollowed || cured.of[i].value == shown->value)
			continue;

		/* The cure for other formats must leave this one as it is shown. */
		if (next->value == shown->value)
			heading = scope_heading(&scope, heading.input[0]);
		else if (cured.of[i].origin != ORIGIN_SECTION)
			heading = natural_scope(cal->device, i, &scope, mode);
		v->shared |= heading.format >= 0 && heading.format != state->scope.format;
		profile_put(&v->cured, heading, i, shown->value);
	}
}

/* A sink's input that is saved for all is likely to have been chosen for one of the source's. */
static void compare_other_inputs(struct comparer *c)
{
	const struct state *state = &c->cal->state;
	size_t i = c->fresh.selector;
	const struct change *top = change_in_effect(state, i);
	const struct values *old = &c->old->sections->values, *new = &c->new->sections->values;
	struct scope on_input = COMMON_SCOPE;

	if (!c->cal->followed || c->cal->is_source || !state->scope.input[0] || !top ||
	    !old->has[i] || old->value[i] == new->value[i])
		return;

	memcpy(on_input.input, state->scope.input, LABEL_SIZE);
	profile_put(&c->verdict->cured, COMMON_SCOPE, i, old->value[i]);
	profile_put(&c->verdict->cured, on_input, i, top->value);
	report(c->verdict, ELSEWHERE,
	       (struct change){ COMMON_SCOPE, i, top->value, old->value[i] });
}

/*
 * @cal is from before the save, which has made @new of @old. The caller sets
 * @verdict's foreign and can_follow first.
 */
void compare_save(const struct calibration *cal, const struct profile *old,
		  const struct profile *new, enum keep how, struct verdict *verdict)
{
	struct comparer c = { cal, *cal->device, old, new, resolve_shown(cal), verdict };

	for (size_t i = 0; i < c.fresh.num_controls; i++)
		c.fresh.controls[i].value = c.fresh.controls[i].def;
	verdict->count = 0;
	verdict->cured = *new;

	/* A save for all drops the changes for other rates, which need not have a section. */
	for (size_t n = 0; n < cal->state.num_changes; n++)
		if (!scope_own_section(&verdict->cured, &cal->state.changes[n].scope))
			profile_section(&verdict->cured, &cal->state.changes[n].scope);
	c.num_scopes = verdict->cured.num_sections;

	for (size_t s = 0; s < new->num_sections; s++) {
		const char *input = new->sections[s].scope.input;
		size_t first = 0;

		while (!text_same_label(new->sections[first].scope.input, input) && first < s)
			first++;
		if (first == s)
			compare_input(&c, input, how == KEEP_FOR_FORMAT || how == KEEP_FOR_INPUT);
	}

	compare_boot(&c);
	if (how != KEEP_FOR_ALL)
		compare_other_inputs(&c);
}
