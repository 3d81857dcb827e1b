// SPDX-License-Identifier: GPL-2.0
/* A chip cannot tell who set a value, so each one that it gets is accounted for here. */

#include "rules.h"

static void give(struct state *state, size_t i, struct setting setting)
{
	state->given.of[i] = setting;
	values_put(&state->applied, i, setting.value);
}

/* A chip of which nothing is known started from its driver's defaults. */
void state_start(struct state *state, const struct device *device)
{
	memset(state, 0, offsetof(struct state, changes));
	state->scope = COMMON_SCOPE;
	state->refresh_ms = DEFAULT_REFRESH_MS;
	for (size_t i = 0; i < device->num_controls; i++)
		give(state, i, SETTING(device->controls[i].def, ORIGIN_DEFAULT));
}

/* A chip's own profile is its follower's, else the default one, else the one it last had. */
bool state_is_own(const struct calibration *cal, unsigned long long file)
{
	unsigned long long own = (cal->followed ? 0 : cal->default_file) ?: cal->state.file;

	return !own || own == file;
}

/* Is the scope's input the chip's own, and not that of another chip, its source? */
bool state_shows_own_input(const struct calibration *cal)
{
	return !strcmp(cal->state.scope.input, device_label(cal->device, cal->device->selector));
}

static bool has_changed(const struct calibration *cal, size_t i)
{
	return cal->device->controls[i].value != cal->state.applied.value[i];
}

static bool has_new_mode(const struct calibration *cal)
{
	return cal->mode && strcmp(cal->mode->name, cal->state.mode);
}

bool state_differs(const struct calibration *cal)
{
	for (size_t i = 0; i < cal->device->num_controls; i++)
		if (has_changed(cal, i))
			return true;

	return has_new_mode(cal);
}

static void observe_scope(struct calibration *cal)
{
	const struct device *device = cal->device;
	const struct scope *own = &cal->chip_scope;
	struct scope *scope = &cal->state.scope;
	int i = device->selector;

	/* The chip is its follower's source, and was switched before the follower heard of it. */
	if (cal->followed && scope->input[0] &&
	    !strcmp(scope->input, device->controls[i].labels[cal->state.applied.value[i]]))
		snprintf(scope->input, LABEL_SIZE, "%s", device_label(device, i));

	/* The rates and the input that a follower knew hold until the chip contradicts them. */
	if (!cal->followed &&
	    (has_new_mode(cal) || (own->format >= 0 && own->format != scope->format) ||
	     (own->input[0] && strcmp(own->input, scope->input))))
		*scope = *own;
}

/* What came with new timings is nobody's change. */
static void observe_mode(struct calibration *cal)
{
	struct state *state = &cal->state;
	struct implied implied = driver_implies(cal->device, cal->mode, &state->applied);
	bool by_hand = !cal->followed, moved = state->mode[0];
	const struct mode *old = device_mode(cal->device, state->mode);
	int input = cal->device->selector;

	for (size_t i = 0; i < cal->device->num_controls; i++) {
		by_hand &= !(implied.key[i] && cal->by_mcu[i]);
		moved |= implied.key[i] && has_changed(cal, i);
		/* Under a follower, a changed part of the mode is nobody's change either. */
		if (cal->followed && implied.key[i] && has_changed(cal, i))
			implied.value[i] = cal->device->controls[i].value;
		if (implied.has[i] &&
		    (has_changed(cal, i) || state->applied.value[i] == implied.value[i]))
			give(state, i, SETTING(implied.value[i], ORIGIN_TIMINGS));
	}

	/* The driver gives back the input that the old timings took, which a common line undoes. */
	if (driver_implies(cal->device, old, &(struct values){}).forced[input] &&
	    !implied.has[input] && state->given.of[input].origin != ORIGIN_COMMON)
		give(state, input, SETTING(cal->device->controls[input].value, ORIGIN_TIMINGS));

	state->retimed = by_hand && moved;
	state->mode_chosen = state->retimed;
	memcpy(state->mode, cal->mode->name, WORD_SIZE);
}

/* Account for every difference between the chip and the state. */
void state_observe(struct calibration *cal)
{
	const struct device *device = cal->device;
	int mute = device->picture_mute, clamp = device->clamp;
	struct values now = device_values(device);
	struct state *state = &cal->state;

	observe_scope(cal);
	if (has_new_mode(cal))
		observe_mode(cal);

	/* A follower mutes before it can store anything, and may have been killed since. */
	if (state->followed && !cal->followed && mute >= 0 && has_changed(cal, mute) &&
	    !cal->by_mcu[mute]) {
		state->applied.value[mute] = now.value[mute];
		state->muted = true;
	}
	state->followed = cal->followed;
	state->muted &= cal->followed || (mute >= 0 && now.value[mute] == device->muted);

	/* A clamp delay that came with a new sync input is nobody's change. */
	if (clamp >= 0 && has_changed(cal, device->clamp_sync) &&
	    now.value[clamp] == driver_implies(device, cal->mode, &now).value[clamp])
		state->applied.value[clamp] = now.value[clamp];

	for (size_t i = 0; i < device->num_controls; i++) {
		const struct setting *given = &state->given.of[i];
		bool unchosen = given->origin <= ORIGIN_TIMINGS && given->value == now.value[i];

		if (cal->by_mcu[i])
			values_put(&state->sent, i, now.value[i]);

		/* The scope stays, as that is where a change of the mcu's value belongs. */
		if (cal->by_mcu[i] && (has_changed(cal, i) || unchosen))
			give(state, i, (struct setting){ now.value[i], ORIGIN_MCU, given->scope });
		else if (has_changed(cal, i) && device->controls[i].read_only)
			give(state, i, SETTING(now.value[i], ORIGIN_TIMINGS));
		else if (has_changed(cal, i))
			change_note(cal, i, now.value[i]);
	}
}

/* A change ends when a restore writes its control, and a mute when a follower shows a picture. */
static bool is_overtaken(const struct device *device, const struct query *to,
			 const struct result *result, const struct change *c)
{
	int rank = scope_rank(&c->scope, &to->scope);

	if (to->why == FOLLOW && (int)c->index == device->picture_mute)
		return c->value;

	return to->why == RESTORE && result->writes.has[c->index] &&
	       result->due.of[c->index].origin != ORIGIN_UNSAVED && rank >= 0 &&
	       rank >= scope_rank(&result->given.of[c->index].scope, &to->scope);
}

/* The chip has taken the result. A change that went into a copy comes back from it unsaved. */
void state_commit(struct calibration *cal, const struct query *to, const struct result *result)
{
	struct state *state = &cal->state;
	bool copy;

	state->scope = to->scope;
	if (to->why != SELECT)
		state->file = to->file;
	copy = to->why == RESTORE && !state_is_own(cal, to->file);
	if (to->why != SELECT && !copy)
		memcpy(state->saved_mode, to->profile->mode.name, WORD_SIZE);

	if (to->mode && strcmp(to->mode->name, state->mode)) {
		memcpy(state->mode, to->mode->name, WORD_SIZE);
		state->retimed = false;
		state->mode_chosen = false;
	}

	for (size_t c = state->num_changes; c--;)
		if (is_overtaken(cal->device, to, result, &state->changes[c]))
			change_drop(state, &state->changes[c]);

	for (size_t i = 0; i < cal->device->num_controls; i++) {
		if (copy && state->copied.has[i] && result->writes.has[i] &&
		    result->writes.value[i] == state->copied.value[i])
			change_note(cal, i, state->copied.value[i]);
		else
			state->given.of[i] = result->given.of[i];
		state->filled.has[i] &= to->why == SELECT ||
					(to->why == RESTORE && !result->writes.has[i]);
		if (!cal->followed || (int)i != cal->device->picture_mute)
			state->applied.value[i] = result->due.of[i].value;
	}
}

/* After this program's own writes, a value that it did not foresee is the driver's doing. */
void state_accept(struct calibration *cal)
{
	for (size_t i = 0; i < cal->device->num_controls; i++)
		if (has_changed(cal, i) && !cal->by_mcu[i] &&
		    !(cal->followed && (int)i == cal->device->picture_mute))
			give(&cal->state, i,
			     SETTING(cal->device->controls[i].value, ORIGIN_TIMINGS));
}

/* Nobody chose what writes that were cut short have left. The next resolve() puts it right. */
void state_abandon(struct calibration *cal, const struct values *pending)
{
	struct state *state = &cal->state;

	observe_scope(cal);
	if (has_new_mode(cal)) {
		observe_mode(cal);
		state->retimed = false;
		state->mode_chosen = false;
	}

	for (size_t i = 0; i < cal->device->num_controls; i++) {
		int32_t value = cal->device->controls[i].value;

		if (!pending->has[i] || !has_changed(cal, i) || cal->by_mcu[i] ||
		    (pending->value[i] != value && pending->value[i] != ANY_VALUE))
			continue;

		if (state->sent.has[i] && state->sent.value[i] == value)
			state->given.of[i] = SETTING(value, ORIGIN_MCU);
		state->applied.value[i] = value;
		state->muted |= cal->followed && (int)i == cal->device->picture_mute;
	}
}

/*
 * A chip without a state may have been given @profile all the same. It has if it
 * holds one of its values that neither a default nor the timings explain. Nothing
 * tells what it showed, so a value that any section has counts as saved too.
 */
void state_adopt(struct calibration *cal, const struct profile *profile, unsigned long long file)
{
	const struct device *device = cal->device;
	struct state *state = &cal->state;
	struct settings wanted = layers_resolve(profile, device, &state->scope, cal->mode, true);
	struct values now = device_values(device);
	bool given = false;

	observe_mode(cal);
	for (size_t i = 0; i < device->num_controls; i++) {
		now.has[i] = !device->controls[i].read_only && !cal->by_mcu[i];
		given |= now.has[i] && is_from_profile(&wanted.of[i]) && has_changed(cal, i) &&
			 now.value[i] == wanted.of[i].value;
	}

	for (size_t i = 0; i < device->num_controls; i++) {
		if (given && now.has[i] && is_from_profile(&wanted.of[i]) &&
		    (has_changed(cal, i) || now.value[i] == wanted.of[i].value))
			give(state, i, wanted.of[i]);

		for (size_t n = 0; n < profile->num_sections; n++) {
			const struct section *s = &profile->sections[n];

			if (now.has[i] && has_changed(cal, i) && s->values.has[i] &&
			    s->values.value[i] == now.value[i])
				give(state, i, (struct setting){
					now.value[i], n ? ORIGIN_SECTION : ORIGIN_COMMON, s->scope
				});
		}
	}

	if (given) {
		state->file = file;
		memcpy(state->saved_mode, profile->mode.name, WORD_SIZE);
		state->mode_chosen |= !strcmp(state->saved_mode, state->mode);
		state->retimed &= !!strcmp(state->saved_mode, state->mode);
	}
}

/*
 * @profile is an older version of the chip's, so the values that only later ones
 * had are due no more. But a mute's default would darken the picture.
 */
void state_withdraw(struct calibration *cal, const struct profile *profile)
{
	const struct device *device = cal->device;
	struct settings wanted = layers_resolve(profile, device, &cal->state.scope, NULL, false);
	struct implied implied = driver_implies(device, cal->mode, &cal->state.applied);

	for (size_t i = 0; i < device->num_controls; i++)
		if (is_from_profile(&cal->state.given.of[i]) && !wanted.of[i].origin &&
		    (int)i != device->picture_mute)
			cal->state.given.of[i] = implied.has[i] ?
						 SETTING(implied.value[i], ORIGIN_TIMINGS) :
						 SETTING(device->controls[i].def, ORIGIN_DEFAULT);
}
