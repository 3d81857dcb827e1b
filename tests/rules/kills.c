// SPDX-License-Identifier: GPL-2.0
/*
 * A follower, a restore and a selection are killed after each of their writes, from wherever the
 * walk has got to. That must add no unsaved change and lose none, and the same command must then
 * do what it would have done.
 */

#include <string.h>

#include "rules.h"

enum write { MUTE, FIRST, MODE, VALUES, UNMUTE, NUM_WRITES };

static struct calibration before;
static struct values chip;

static void put_back(struct set *set)
{
	set->cal = before;
	for (size_t i = 0; i < set->chip->num_controls; i++)
		set->chip->controls[i].value = chip.value[i];
}

static void write_values(struct set *set, const struct values *values, int but)
{
	for (int i = 0; i < (int)set->chip->num_controls; i++)
		if (values->has[i] && i != but && !set->chip->controls[i].read_only)
			set_write(set, i, values->value[i], false);

	/* They are one request, so a clamp delay among them stays. */
	if (set->chip->clamp >= 0 && values->has[set->chip->clamp])
		set_write(set, set->chip->clamp, values->value[set->chip->clamp], false);
}

/* Up to the write @last, and then what the next command does first. */
static void run(struct set *set, const struct query *to, enum write last)
{
	int mute = set->chip->picture_mute;
	struct values pending;
	struct result result;

	resolve(&set->cal, to, &result);
	pending = resolve_pending(set->chip, to, &result);

	if (to->why != SELECT)
		set_write(set, mute, set->chip->muted, false);
	if (last >= FIRST)
		write_values(set, &result.first, mute);
	if (last >= MODE)
		set_retime(set, to->mode->name);
	if (last >= VALUES)
		write_values(set, &result.writes, mute);
	if (last >= UNMUTE && to->why != SELECT && mute >= 0)
		set_write(set, mute, to->why == FOLLOW ? result.picture.value :
				     result.due.of[mute].value, false);

	set->cal.followed &= to->why != FOLLOW;

	/* A follower mutes before it knows what to write. */
	if (last > MUTE || to->why != FOLLOW)
		state_abandon(&set->cal, &pending);
	set_observe(set);
}

static struct settings due(struct set *set, const struct query *to)
{
	struct result result;

	set->cal.followed |= to->why == FOLLOW;
	resolve(&set->cal, to, &result);

	return result.due;
}

/* The mcu's value outranks a common one in any case, and the timings imply what they will. */
static bool may_be_due(const struct setting *found, const struct setting *expected)
{
	return found->value == expected->value ||
	       (found->origin == ORIGIN_MCU && expected->origin <= ORIGIN_COMMON) ||
	       (found->origin == ORIGIN_TIMINGS && expected->origin == ORIGIN_TIMINGS);
}

static const char *check(struct set *set, const struct query *to)
{
	const struct state *state = &set->cal.state;
	struct settings expected = due(set, to), found;

	for (enum write last = MUTE; last < NUM_WRITES; last++) {
		run(set, to, last);
		if (state->num_changes != before.state.num_changes ||
		    memcmp(state->changes, before.state.changes,
			   state->num_changes * sizeof(*state->changes)))
			return "after a kill, the unsaved changes are not what they should be";
		if (state->retimed && strcmp(state->mode, before.state.mode))
			return "after a kill, the timings count as a person's";

		found = due(set, to);
		for (size_t i = 0; i < set->chip->num_controls; i++)
			if ((int)i != set->chip->picture_mute &&
			    !may_be_due(&found.of[i], &expected.of[i]))
				return "after a kill, another value is due";
		put_back(set);
	}

	return NULL;
}

const char *kills_check(struct set *set, struct scope next)
{
	const struct state *state = &set->cal.state;
	struct query restore = { RESTORE, set->file, state->file, state->scope, set->cal.mode };
	struct query select = restore, follow;
	const char *wrong;

	before = set->cal;
	chip = device_values(set->chip);

	if (!before.followed && set->file->mode.name[0]) {
		restore.mode = device_mode(set->chip, set->file->mode.name);
		restore.scope = (struct scope){ mode_format(restore.mode) };
	}
	select.why = SELECT;
	memcpy(select.scope.input, next.input, LABEL_SIZE);
	follow = (struct query){ FOLLOW, set->file, restore.file, next,
				 device_mode(set->chip, format_name(next.format)) };

	wrong = check(set, &restore) ?: check(set, before.followed ? &follow : &select);
	put_back(set);

	return wrong;
}
