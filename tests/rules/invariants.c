// SPDX-License-Identifier: GPL-2.0
/*
 * What must hold for every control after any step, whatever the rules are: no saved
 * value is lost, no adjustment vanishes or spreads, and the chip shows what its
 * origins say. This compares a set with what it was a step ago, and needs no model.
 */

#include <stdio.h>
#include <string.h>

#include "rules.h"

static struct profile file;
static struct state state;
static bool ever_set[MAX_CONTROLS];
static struct implied implied[MAX_MODES];

static void remember(const struct set *set)
{
	file.mode = set->file->mode;
	file.num_sections = set->file->num_sections;
	memcpy(file.sections, set->file->sections, file.num_sections * sizeof(*file.sections));
	state.num_changes = set->cal.state.num_changes;
	memcpy(state.changes, set->cal.state.changes,
	       state.num_changes * sizeof(*state.changes));
}

void invariants_start(const struct set *set)
{
	struct values defaults = device_values(set->chip);

	for (size_t m = 0; m < set->chip->num_modes; m++)
		implied[m] = driver_implies(set->chip, &set->chip->modes[m], &defaults);
	memset(ever_set, false, sizeof(ever_set));
	remember(set);
}

static const char *broken(const struct set *set, size_t i, const struct scope *scope,
			  const char *how)
{
	static char message[MESSAGE_SIZE];
	char name[NAME_SIZE];

	snprintf(message, sizeof(message), "%s in [%s]: %s", set->chip->controls[i].name,
		 scope_name(scope, name), how);

	return message;
}

/* @scope and @value can be NULL, for any. */
static bool has(const struct state *l, size_t i, const struct scope *scope, const int32_t *value)
{
	for (const struct change *a = l->changes; a < l->changes + l->num_changes;
	     a++)
		if (a->index == i && (!value || a->value == *value) &&
		    (!scope || scope_equals(&a->scope, scope)))
			return true;

	return false;
}

static bool may_change(const struct set *set, const struct licence *licence, size_t s, size_t i)
{
	const struct values *now = &set->file->sections[s].values;
	bool is_new = s >= file.num_sections || !file.sections[s].values.has[i];

	if (licence->edited[i])
		return true;

	/* A common clamp delay or TA1383's matrix of 0, the preset, was for the old timings. */
	if (!now->has[i] && !s && ((int)i == set->chip->clamp || (int)i == set->chip->matrix))
		return strcmp(file.mode.name, set->file->mode.name) &&
		       !file.sections[s].values.value[i];
	if (!now->has[i])
		return licence->for_all && s && has(&state, i, NULL, NULL);
	if (licence->saves && ((is_new && !s) || has(&state, i, NULL, &now->value[i])))
		return true;

	/* What timings imply moves with the profile's own, and can be added for a format. */
	return implied->has[i] && (is_new || !s) &&
	       (strcmp(file.mode.name, set->file->mode.name) || (licence->saves && is_new));
}

/* A control that nobody has set has its default, or what the timings imply. */
static bool is_stray(const struct set *set, const struct mode *mode, size_t i, int32_t value)
{
	const struct implied *there = &implied[mode ? mode - set->chip->modes : 0];

	if ((int)i == set->chip->clamp)
		return !ever_set[i] && value != set_implied_clamp(set);

	return !ever_set[i] && (int)i != set->chip->picture_mute &&
	       value != (there->has[i] ? there->value[i] : set->chip->controls[i].def);
}

static const char *check_file(const struct set *set, const struct licence *licence)
{
	const struct mode *mode = device_mode(set->chip, set->file->mode.name);
	static const struct values none;

	if (set->file->num_sections < file.num_sections)
		return "a section is gone";

	for (size_t s = 0; s < set->file->num_sections; s++) {
		const struct values *was = s < file.num_sections ? &file.sections[s].values : &none;
		const struct values *now = &set->file->sections[s].values;
		const struct scope *scope = &set->file->sections[s].scope;

		if (!memcmp(was, now, sizeof(*now)))
			continue;

		for (size_t i = 0; i < set->chip->num_controls; i++) {
			if (!was->has[i] == !now->has[i] &&
			    (!now->has[i] || was->value[i] == now->value[i]))
				continue;
			if (!may_change(set, licence, s, i))
				return broken(set, i, scope, "its line changed unasked");
			if (now->has[i] && is_stray(set, mode, i, now->value[i]))
				return broken(set, i, scope, "nobody chose what was saved");
		}
	}

	return NULL;
}

/* In a line, or as what some timings imply. */
static bool is_saved(const struct set *set, const struct change *a)
{
	for (size_t s = 0; s < set->file->num_sections; s++)
		if (set->file->sections[s].values.has[a->index] &&
		    set->file->sections[s].values.value[a->index] == a->value)
			return true;

	for (size_t m = 0; m < set->chip->num_modes; m++)
		if (implied[m].has[a->index] && implied[m].value[a->index] == a->value)
			return true;

	return false;
}

static const char *check_adjustments(const struct set *set, const struct licence *licence)
{
	const struct state *now = &set->cal.state;

	for (size_t n = 0; n < state.num_changes; n++) {
		const struct change *a = &state.changes[n];

		if (!has(now, a->index, &a->scope, &a->value) && !licence->written[a->index] &&
		    !licence->dropped[a->index] && !licence->for_all &&
		    !(licence->saves && is_saved(set, a)))
			return broken(set, a->index, &a->scope, "an adjustment has vanished");
	}

	for (size_t n = 0; n < now->num_changes; n++) {
		const struct change *a = &now->changes[n];

		if (licence->saves)
			return broken(set, a->index, &a->scope, "it is still unsaved");
		if (!has(&state, a->index, &a->scope, &a->value) && !licence->written[a->index])
			return broken(set, a->index, &a->scope, "an adjustment has spread");
	}

	return NULL;
}

static bool origin_has(const struct set *set, size_t i, const struct setting *shown, int32_t value)
{
	const struct implied *timings = &implied[set->cal.mode - set->chip->modes];
	const struct section *section = set->file->sections;

	switch (shown->origin) {
	case ORIGIN_DEFAULT:
		return value == set->chip->controls[i].def;
	case ORIGIN_TIMINGS:
		if ((int)i == set->chip->clamp)
			return value == set_implied_clamp(set);
		return timings->has[i] && value == timings->value[i];
	case ORIGIN_UNSAVED:
		return has(&set->cal.state, i, &shown->scope, &value);
	case ORIGIN_MCU:
		return set->cal.proxied && ever_set[i];
	case ORIGIN_FOLLOWER:
		return (int)i == set->chip->picture_mute;
	default:
		break;
	}

	/* Only a follower keeps up with the file, and a line that is deleted leaves its value. */
	for (; set->cal.followed && section < set->file->sections + set->file->num_sections;
	     section++)
		if (scope_equals(&section->scope, &shown->scope))
			return section->values.has[i] ? section->values.value[i] == value :
							 shown->origin == ORIGIN_COMMON;

	return !set->cal.followed;
}

static const char *check_chip(const struct set *set)
{
	struct settings all = resolve_shown(&set->cal);

	for (size_t i = 0; i < set->chip->num_controls; i++) {
		const struct setting *shown = &all.of[i];
		int value = set->chip->controls[i].value;

		if (is_stray(set, set->cal.mode, i, value))
			return broken(set, i, &shown->scope, "nobody chose the chip's value");
		if (value != shown->value || !origin_has(set, i, shown, value))
			return broken(set, i, &shown->scope, "its value is not its origin's");
	}

	return NULL;
}

/* Returns what is wrong, or NULL. The state must have observed the chip. */
const char *invariants_check(const struct set *set, const struct licence *licence)
{
	const char *wrong;

	for (size_t i = 0; i < set->chip->num_controls; i++)
		ever_set[i] |= licence->edited[i] || licence->written[i];

	wrong = check_file(set, licence) ?: check_adjustments(set, licence) ?: check_chip(set);
	remember(set);

	return wrong;
}
