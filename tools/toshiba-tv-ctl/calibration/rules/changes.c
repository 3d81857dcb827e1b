// SPDX-License-Identifier: GPL-2.0
/* The changes that a person has made and not saved. */

#include "rules.h"

/* The one that counts for what is shown, or NULL. */
const struct change *change_in_effect(const struct state *state, size_t index)
{
	return change_on(state, index, &state->scope, &state->given.of[index]);
}

void change_drop(struct state *state, const struct change *change)
{
	struct change *gap = &state->changes[change - state->changes];
	struct change *end = &state->changes[--state->num_changes];

	memmove(gap, gap + 1, (end - gap) * sizeof(*gap));
}

/* New timings leave a matrix such as YUV alone, so what they imply under it can be out of date. */
static void uncover(struct calibration *cal, size_t index)
{
	struct setting *given = &cal->state.given.of[index];
	struct values seed = {};
	struct implied implied;

	values_put(&seed, index, given->value);
	implied = driver_implies(cal->device, cal->mode, &seed);
	if (given->origin == ORIGIN_TIMINGS && implied.has[index] && !implied.key[index] &&
	    !legacy_bits(cal->device, index))
		given->value = implied.value[index];
}

/* A person has set a control. What it had is no change, unless that is a pinned mcu's value. */
void change_note(struct calibration *cal, size_t index, int32_t value)
{
	const struct device *device = cal->device;
	struct state *state = &cal->state;
	const struct change *top = change_in_effect(state, index);
	const struct scope *present = top ? &top->scope : &state->given.of[index].scope;
	struct scope scope = natural_scope(device, index, &state->scope, cal->mode);
	struct setting under;

	state->applied.value[index] = value;
	if (device->controls[index].read_only ||
	    (cal->followed && (int)index == device->picture_mute))
		return;

	/* A matrix is common only for as long as it has a value that the timings leave alone. */
	if (scope_rank(present, &state->scope) >= scope_rank(&scope, &state->scope))
		scope = *present;
	if (top && (scope_equals(&scope, present) ||
		    (!scope_rank(present, &state->scope) &&
		     !(device->controls[index].roles & ROLE_GEOMETRY))))
		change_drop(state, top);

	uncover(cal, index);
	under = resolve_due(cal).of[index];
	if (value == under.value && !(under.origin == ORIGIN_MCU && is_pinned(cal, index)) &&
	    (under.origin != ORIGIN_SECTION || scope_covers(&under.scope, &state->scope)))
		return;

	if (state->num_changes == MAX_CHANGES) {
		fail(STATUS_OK, "warning: over %d unsaved adjustments; one of %s is lost",
		     MAX_CHANGES, device->controls[state->changes->index].name);
		change_drop(state, state->changes);
	}
	state->changes[state->num_changes++] = (struct change){ scope, index, value, under.value };
}

/*
 * Drop the changes of @only some controls, or of all if NULL: those in effect, or
 * those of @everywhere. Returns what to write. Choosing an input is no calibration,
 * so then what picks the signal stays, unless it is named.
 */
struct values changes_revert(struct calibration *cal, const bool *only, bool everywhere)
{
	const struct device *device = cal->device;
	struct settings shown = resolve_shown(cal), due;
	struct state *state = &cal->state;
	bool switched = change_in_effect(state, device->selector);
	struct values writes = {};

	for (size_t i = 0; i < device->num_controls; i++) {
		const struct change *top = change_in_effect(state, i);

		if (only ? !only[i] : switched && device->controls[i].roles & ROLE_SIGNAL)
			continue;

		writes.has[i] = (top || everywhere) && shown.of[i].origin == ORIGIN_UNSAVED;
		if (writes.has[i])
			uncover(cal, i);
		for (size_t c = state->num_changes; c--;)
			if (everywhere ? state->changes[c].index == i : &state->changes[c] == top)
				change_drop(state, &state->changes[c]);
	}

	if (device->clamp >= 0)
		writes.has[device->clamp] |= writes.has[device->clamp_sync];
	due = resolve_due(cal);
	for (size_t i = 0; i < device->num_controls; i++)
		writes.value[i] = due.of[i].value;
	values_merge(&state->applied, &writes);

	return writes;
}

/* The profile's line for the change's own scope, or NULL. */
static const int32_t *line_for(const struct profile *profile, const struct change *c)
{
	const struct section *s = scope_own_section(profile, &c->scope);

	return s && s->values.has[c->index] ? &s->values.value[c->index] : NULL;
}

/*
 * An edit of a change's own line drops the change. A line that says what the
 * change started from is no such edit, but a save from before it. Nor is a common
 * line that has only moved with the timings.
 */
void changes_take_edit(struct calibration *cal, const struct profile *old,
		       const struct profile *new)
{
	struct values tied = layers_tied_to_mode(new, cal->device);
	bool retimed = strcmp(old->mode.name, new->mode.name);

	for (size_t n = cal->state.num_changes; n--;) {
		const struct change *c = &cal->state.changes[n];
		const int32_t *before = line_for(old, c), *after = line_for(new, c);

		if (after && *after != c->was && (!before || *before != *after) &&
		    !(retimed && tied.has[c->index] && scope_equals(&c->scope, &COMMON_SCOPE))) {
			/* The value that the chip still has must not pass for another scope's. */
			if (c == change_in_effect(&cal->state, c->index))
				cal->state.given.of[c->index].value =
					cal->state.applied.value[c->index];
			change_drop(&cal->state, c);
		}
	}
}
