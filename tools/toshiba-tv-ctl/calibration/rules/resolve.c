// SPDX-License-Identifier: GPL-2.0
/*
 * Each control's value and origin for a scope and a mode. The layers, from the weakest:
 *
 *  1. What it was last given, or the default once that value's section has ended.
 *  2. What a new mode implies.
 *  3. The profile, whose own layers are those of layers.c.
 *  4. The mcu's value, which replaces a common one but not a section's.
 *  5. The unsaved changes, each directly above the section of its scope.
 *  6. The mcu's value again, if it came after a common unsaved change.
 *
 * The man page's WHICH VALUE WINS gives the result, from the strongest.
 */

#include "rules.h"

struct resolver {
	const struct calibration *cal;
	const struct device *device;
	const struct query *to;
	struct result *result;
	struct settings shown, wanted;	/* by the chip, and by the profile */
	struct implied implied;		/* by the mode asked for, given the unsaved changes */
	struct implied reset;		/* what the driver sets as it takes that mode */
};

const char *origin_word(enum origin origin)
{
	static const char * const words[NUM_ORIGINS] = {
		"none", "default", "timings", "common", "section", "microcontroller", "follower",
		"adjustment",
	};

	return words[origin];
}

bool mcu_may_set(const struct calibration *cal, const struct profile *profile, size_t i)
{
	return cal->proxied && !is_pinned(cal, i) &&
	       (profile->overrides.values.value[i] != PINNED || cal->state.overridden.has[i]);
}

/* Under a proxy they are the mcu's, unless all that they consist of is pinned. */
bool timings_are_ours(const struct calibration *cal, const struct profile *profile)
{
	struct implied implied = driver_implies(cal->device, cal->mode ?: cal->device->modes,
						&cal->state.applied);

	for (size_t i = 0; i < cal->device->num_controls; i++)
		if (implied.key[i] && mcu_may_set(cal, profile, i))
			return false;

	return true;
}

/*
 * Does a restore leave the mcu's value alone? It does if the control has an offset or no line,
 * or if its line is a common one that holds a mute, or geometry for other timings.
 */
static bool restore_leaves_to_mcu(const struct resolver *r, size_t i)
{
	const struct query *to = r->to;
	enum origin origin = r->wanted.of[i].origin;
	struct scope natural;

	if (r->shown.of[i].origin != ORIGIN_MCU || origin == ORIGIN_SECTION)
		return false;
	if (origin != ORIGIN_COMMON || (int)i == r->device->picture_mute ||
	    r->cal->overrides.has[i])
		return true;

	natural = natural_scope(r->device, i, &to->scope, to->mode);

	return to->mode && to->profile->mode.name[0] &&
	       strcmp(to->mode->name, to->profile->mode.name) &&
	       scope_rank(&natural, &to->scope) > 0;
}

/* Is the control to get its value from the profile on this occasion? */
static bool takes_profile(const struct resolver *r, size_t i)
{
	const struct setting *last = &r->cal->state.given.of[i], *wanted = &r->wanted.of[i];
	const struct query *to = r->to;

	if (!wanted->origin || r->device->controls[i].read_only)
		return false;

	if (to->why == RESTORE) {
		if (mcu_may_set(r->cal, to->profile, i) &&
		    (r->implied.key[i] || restore_leaves_to_mcu(r, i)))
			return r->reset.has[i];
		return is_from_profile(wanted) || to->profile->mode.name[0] ||
		       to->profile->sections[0].values.has[i];
	}

	/* A section that was chosen by the chip's own input must not change that input. */
	if (wanted->origin == ORIGIN_SECTION)
		return (int)i != r->device->selector ||
		       strcmp(device_label(r->device, i), to->scope.input);

	return to->why == FOLLOW || r->reset.has[i] || !scope_covers(&last->scope, &to->scope) ||
	       (to->file == r->cal->state.file && is_from_profile(last));
}

/* Layers 1 to 3 */
static struct setting resolve_given(const struct resolver *r, size_t i, bool from_profile)
{
	struct setting last = r->cal->state.given.of[i];
	enum occasion why = r->to->why;
	bool ended = why == FOLLOW ||
		     (why != PRESENT && !scope_covers(&last.scope, &r->to->scope));

	if (from_profile)
		return r->wanted.of[i];
	if (r->reset.has[i])
		return SETTING(r->reset.value[i], ORIGIN_TIMINGS);
	if (ended && last.origin == ORIGIN_MCU)
		return SETTING(last.value, ORIGIN_MCU);
	if (ended && last.origin == ORIGIN_SECTION && why != RESTORE && !r->wanted.of[i].origin)
		return SETTING(r->device->controls[i].def, ORIGIN_DEFAULT);

	return last;
}

/*
 * A TA1383's driver keeps a matrix's output half across timings if the board or a write
 * chose it, so never write the implied matrix over that. But where the present value is
 * a profile's, or a change that a restore ends, write it back to make the driver forget.
 */
static void leave_matrix_to_driver(const struct resolver *r, size_t i)
{
	const struct setting *shown = &r->shown.of[i], *last = &r->cal->state.given.of[i];
	struct result *result = r->result;
	struct values *when = r->reset.has[i] ? &result->first : &result->writes;
	bool implied = result->due.of[i].origin == ORIGIN_TIMINGS;
	int32_t value = shown->value;

	if (r->cal->mode && (is_from_profile(shown) ||
			     (shown->origin == ORIGIN_UNSAVED && r->to->why == RESTORE)))
		value = last->origin == ORIGIN_TIMINGS ? last->value :
			driver_implies(r->device, r->cal->mode, &r->cal->state.applied).value[i];

	result->writes.has[i] &= !implied;
	if (value != shown->value && (implied || r->reset.has[i]))
		values_put(when, i, value);
	if (implied && !r->reset.has[i])
		result->due.of[i].value = value;
	if (implied)
		result->given.of[i] = result->due.of[i];
}

static void resolve_control(const struct resolver *r, size_t i)
{
	const struct state *state = &r->cal->state;
	const struct query *to = r->to;
	struct setting *given = &r->result->given.of[i], *due = &r->result->due.of[i];
	bool from_profile = to->why != PRESENT && takes_profile(r, i);
	bool restored = from_profile && to->why == RESTORE;
	bool mcu_counts = to->why != PRESENT && state->sent.has[i] && !restored &&
			  !r->reset.has[i] && mcu_may_set(r->cal, to->profile, i);
	const struct change *change;

	*given = resolve_given(r, i, from_profile);
	if (mcu_counts && state->given.of[i].origin == ORIGIN_MCU &&
	    given->origin != ORIGIN_SECTION)
		*given = (struct setting){ state->sent.value[i], ORIGIN_MCU, given->scope };

	/* A common change yields to a value that is part of the mode, as a common line does. */
	change = restored ? NULL : change_on(state, i, &to->scope, given);
	if (change && r->implied.key[i] && !scope_rank(&change->scope, &to->scope))
		change = NULL;
	*due = change ? (struct setting){ change->value, ORIGIN_UNSAVED, change->scope } : *given;

	/* The mcu's value shows, or is due again as its section has ended. */
	if (mcu_counts && (to->why == RESTORE || scope_rank(&due->scope, &to->scope) <= 0) &&
	    (r->shown.of[i].origin == ORIGIN_MCU ||
	     (!change && !scope_covers(&r->shown.of[i].scope, &to->scope)))) {
		*given = (struct setting){ state->sent.value[i], ORIGIN_MCU, given->scope };
		*due = *given;
	}

	/* Write no input that the new mode forces. The driver would take it for a choice. */
	if (r->device->controls[i].read_only ||
	    (due->origin == ORIGIN_TIMINGS && to->why != RESTORE && r->reset.key[i] &&
	     r->reset.value[i] == due->value))
		return;
	if (restored || r->reset.has[i] || due->value != state->applied.value[i])
		values_put(&r->result->writes, i, due->value);
}

/*
 * A follower writes the mute itself. Only a section can ask for other than a normal
 * picture. Behind a proxy, the mcu's value and a mute that is none of ours stay.
 */
static void resolve_followed_mute(const struct resolver *r, size_t i)
{
	struct setting last = r->cal->state.given.of[i], *picture = &r->result->picture;
	bool stays = mcu_may_set(r->cal, r->to->profile, i) &&
		     (last.origin == ORIGIN_MCU || (last.value == r->device->muted &&
						    last.value == r->cal->state.applied.value[i]));

	if (r->to->why == FOLLOW && r->wanted.of[i].origin &&
	    (r->wanted.of[i].origin == ORIGIN_SECTION || !r->wanted.of[i].value))
		*picture = r->wanted.of[i];
	r->result->given.of[i] = r->to->why == FOLLOW && !stays ? *picture : last;
	r->result->due.of[i] = r->result->given.of[i];
}

/* What the timings imply for the clamp delay depends on the sync input that is due. */
static void resolve_clamp(const struct resolver *r, size_t i)
{
	struct result *result = r->result;
	struct setting *due = &result->due.of[i];
	struct values seed = r->cal->state.applied;
	int sync = r->device->clamp_sync;

	seed.value[sync] = result->due.of[sync].value;
	if (r->to->mode && result->given.of[i].origin == ORIGIN_TIMINGS)
		result->given.of[i].value = driver_implies(r->device, r->to->mode, &seed).value[i];
	if (due->origin == ORIGIN_TIMINGS)
		*due = result->given.of[i];

	result->writes.value[i] = due->value;
	result->writes.has[i] |= result->writes.has[sync] || due->value != seed.value[i];
}

/*
 * When a mode that forces an input ends, the driver gives back the input that was last
 * written. So the forced input is never written, and a restore writes the common one first.
 */
static void leave_input_to_driver(const struct resolver *r, size_t i)
{
	const struct values *common = &r->to->profile->sections[0].values, none = {};
	struct implied forcing = driver_implies(r->device, r->to->mode, &none);
	struct values seed = r->cal->state.applied;
	int32_t due = r->result->due.of[i].value;

	if (!forcing.forced[i] || forcing.value[i] != due || !common->has[i] ||
	    common->value[i] == due || (!r->reset.forced[i] && seed.value[i] != due))
		return;

	r->result->writes.has[i] = false;
	seed.value[i] = common->value[i];
	if (r->to->why == RESTORE && !driver_implies(r->device, r->cal->mode, &none).forced[i] &&
	    r->reset.forced[i] && driver_implies(r->device, r->to->mode, &seed).forced[i])
		values_put(&r->result->first, i, common->value[i]);
}

/* The state must have observed the chip. */
void resolve(const struct calibration *cal, const struct query *to, struct result *result)
{
	const struct device *device = cal->device;
	const struct state *state = &cal->state;
	struct resolver r = { cal, device, to, result };
	struct values seed = state->applied;

	if (to->why != PRESENT) {
		r.shown = resolve_shown(cal);
		r.wanted = layers_resolve(to->profile, device, &to->scope, to->mode,
					  to->why != RESTORE || cal->followed);
		if (to->mode && strcmp(to->mode->name, state->mode))
			r.reset = driver_implies(device, to->mode, &seed);

		for (size_t c = 0; c < state->num_changes; c++)
			if (scope_covers(&state->changes[c].scope, &to->scope))
				seed.value[state->changes[c].index] = state->changes[c].value;
		if (state->num_changes || to->why == RESTORE)
			r.implied = driver_implies(device, to->mode, &seed);
	}

	result->picture = SETTING(0, ORIGIN_FOLLOWER);
	result->first = (struct values){};
	result->writes = (struct values){};
	for (size_t i = 0; i < device->num_controls; i++) {
		if (to->why != PRESENT && cal->followed && (int)i == device->picture_mute)
			resolve_followed_mute(&r, i);
		else
			resolve_control(&r, i);
	}

	if (device->clamp >= 0)
		resolve_clamp(&r, device->clamp);
	if (device->matrix >= 0 && to->why != PRESENT)
		leave_matrix_to_driver(&r, device->matrix);
	if (to->why != PRESENT && result->writes.has[device->selector])
		leave_input_to_driver(&r, device->selector);
}

/* All that the chip can get on its way to @result. A restore mutes it meanwhile. */
struct values resolve_pending(const struct device *device, const struct query *to,
			      const struct result *result)
{
	struct values pending = result->writes;

	for (size_t i = 0; i < device->num_controls; i++) {
		pending.has[i] &= pending.value[i] != device->controls[i].value;
		if (result->first.has[i] ||
		    (to->why == RESTORE &&
		     device->controls[i].roles & (ROLE_PICTURE_MUTE | ROLE_AUDIO_MUTE)))
			values_put(&pending, i, ANY_VALUE);
	}

	return pending;
}

/* What the chip should have as things stand. */
struct settings resolve_due(const struct calibration *cal)
{
	struct query to = { PRESENT, .scope = cal->state.scope, .mode = cal->mode };
	struct result result;

	resolve(cal, &to, &result);

	return result.due;
}

/*
 * Where the values that the chip has came from. They are not all due: the mcu can
 * overwrite an unsaved change, and after new timings it can be another format's.
 */
struct settings resolve_shown(const struct calibration *cal)
{
	const struct state *state = &cal->state;
	struct settings all = resolve_due(cal);

	for (size_t i = 0; i < cal->device->num_controls; i++) {
		const struct setting *given = &state->given.of[i];
		int32_t value = state->applied.value[i];
		struct setting *s = &all.of[i];

		if (given->value == value &&
		    (s->value != value ||
		     (given->origin == ORIGIN_MCU && cal->by_mcu[i] && !is_pinned(cal, i))))
			*s = *given;
		if (s->value == value)
			continue;

		*s = SETTING(value, ORIGIN_TIMINGS);
		if ((int)i == cal->device->picture_mute && (cal->followed || state->muted))
			s->origin = ORIGIN_FOLLOWER;
		for (const struct change *c = state->changes;
		     c < state->changes + state->num_changes; c++)
			if (c->index == i && c->value == value)
				*s = (struct setting){ value, ORIGIN_UNSAVED, c->scope };
	}

	return all;
}

/* Who chose the timings or the standard. */
enum origin resolve_mode_origin(const struct calibration *cal)
{
	const struct device *device = cal->device;
	const struct state *state = &cal->state;
	struct implied now = driver_implies(device, cal->mode ?: device->modes, &state->applied);
	bool moved = false;

	for (size_t i = 0; i < device->num_controls; i++) {
		if (now.key[i] && cal->by_mcu[i])
			return ORIGIN_MCU;
		moved |= now.key[i] && state->applied.value[i] != device->controls[i].def;
	}

	if (!cal->followed && (state->retimed || state->mode_chosen))
		return state->retimed ? ORIGIN_UNSAVED : ORIGIN_COMMON;

	return cal->followed || moved ? ORIGIN_FOLLOWER : ORIGIN_DEFAULT;
}

/* A chip can start with defaults that its first timings do not imply. A save takes theirs. */
struct values resolve_untouched(const struct calibration *cal)
{
	struct values implied = driver_implied_values(cal->device, cal->mode, &cal->state.applied);
	bool untimed = resolve_mode_origin(cal) == ORIGIN_DEFAULT;
	struct settings shown = resolve_shown(cal);

	for (size_t i = 0; i < cal->device->num_controls; i++)
		implied.has[i] &= untimed && shown.of[i].origin == ORIGIN_DEFAULT;

	return implied;
}
