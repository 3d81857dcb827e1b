// SPDX-License-Identifier: GPL-2.0
/*
 * Which of a profile's values hold for a scope. From the weakest: a common line that only
 * went with the profile's own mode, what the mode implies, any other common line, and then
 * the sections by scope_rank().
 */

#include <sys/param.h>

#include <linux/toshiba-tv.h>

#include "rules.h"

bool layers_in_a_section(const struct profile *profile, size_t index)
{
	for (size_t s = 1; s < profile->num_sections; s++)
		if (profile->sections[s].values.has[index])
			return true;

	return false;
}

/* What each control is outside all sections, as far as anyone can know. */
static struct values ground(const struct profile *profile, const struct device *device)
{
	struct values values = device_values(device);

	for (size_t i = 0; i < device->num_controls; i++)
		if (layers_in_a_section(profile, i))
			values.value[i] = device->controls[i].def;
	values_merge(&values, &profile->sections[0].values);

	return values;
}

/*
 * "save" writes every control, those that the timings implied too. Such a common
 * value is for the profile's own timings, unless somebody chose it: then it is
 * neither what they imply nor the preset. Returns what they imply for each.
 */
struct values layers_tied_to_mode(const struct profile *profile, const struct device *device)
{
	const struct values *common = &profile->sections[0].values;
	struct values seed = ground(profile, device), tied = {};
	struct implied implied = driver_implies(device, &profile->mode, &seed);

	for (size_t i = 0; i < device->num_controls; i++) {
		tied.value[i] = legacy_merge(device, i, common->value[i], implied.value[i]);
		tied.has[i] = common->has[i] && implied.has[i] &&
			      (implied.key[i] || common->value[i] == tied.value[i] ||
			       common->value[i] == driver_preset(device, i));
	}

	return tied;
}

/*
 * A follower chooses the mode, and must take back what another section has set
 * even if the common part says nothing of it. The rest has ORIGIN_NONE.
 */
struct settings layers_resolve(const struct profile *profile, const struct device *device,
			       const struct scope *scope, const struct mode *mode, bool following)
{
	bool own_mode = mode && !strcmp(mode->name, profile->mode.name);
	const struct values *common = &profile->sections[0].values;
	struct values tied = layers_tied_to_mode(profile, device), seed = ground(profile, device);
	struct implied implied = driver_implies(device, mode, &seed);
	const struct section *sections[NUM_RANKS];
	struct settings all;

	for (int rank = 1; rank < NUM_RANKS; rank++)
		sections[rank] = scope_section(profile, scope, rank);

	for (size_t i = 0; i < device->num_controls; i++) {
		bool yields = !own_mode && implied.has[i] &&
			      (tied.has[i] || (following && implied.key[i]));
		struct setting *s = &all.of[i];

		/* An import has the colour system that the set forced last. */
		if (device->controls[i].id == V4L2_CID_TB1231_COLOR_SYSTEM && own_mode &&
		    !strncmp(mode->name, "auto", strlen("auto")))
			yields = implied.value[i] != common->value[i];

		*s = SETTING(seed.value[i], ORIGIN_NONE);
		if (following && layers_in_a_section(profile, i))
			s->origin = ORIGIN_DEFAULT;
		if (implied.has[i])
			*s = SETTING(implied.value[i], ORIGIN_TIMINGS);
		if (common->has[i] && !yields)
			*s = SETTING(common->value[i], ORIGIN_COMMON);
		else if (common->has[i] && legacy_holds(device, i, common->value[i]))
			*s = SETTING(legacy_merge(device, i, common->value[i], s->value),
				     ORIGIN_COMMON);

		for (int rank = 1; rank < NUM_RANKS; rank++)
			if (sections[rank] && sections[rank]->values.has[i])
				*s = (struct setting){ sections[rank]->values.value[i],
						       ORIGIN_SECTION, sections[rank]->scope };
		seed.value[i] = s->value;
	}

	if (device->clamp >= 0 && all.of[device->clamp].origin == ORIGIN_TIMINGS)
		all.of[device->clamp].value =
			driver_implies(device, mode, &seed).value[device->clamp];

	return all;
}

/*
 * Geometry, sync and all that the timings imply belong to the format that is
 * @shown. The rest is common, and so is what picks or detects the signal.
 */
struct scope natural_scope(const struct device *device, size_t index, const struct scope *shown,
			   const struct mode *mode)
{
	unsigned int roles = device->controls[index].roles;
	struct values values = device_values(device);

	if (roles & ROLE_GEOMETRY ||
	    (!(roles & ROLE_SIGNAL) && driver_implies(device, mode, &values).has[index]))
		return scope_heading(shown, false);

	return COMMON_SCOPE;
}

/* The strongest change for @scope, unless what was @given comes from a stronger section. */
const struct change *change_on(const struct state *state, size_t index, const struct scope *scope,
			       const struct setting *given)
{
	const struct change *top = NULL;

	for (const struct change *c = state->changes; c < state->changes + state->num_changes; c++)
		if (c->index == index && scope_rank(&c->scope, scope) >=
		    MAX(scope_rank(top ? &top->scope : &given->scope, scope), 0))
			top = c;

	return top;
}

/* At the profile's own timings, an old default cannot be told from a choice. It holds. */
void legacy_warn(const struct profile *profile, const struct device *device)
{
	const struct section *common = profile->sections;
	struct scope scope = { .format = mode_format(&profile->mode) };
	struct implied implied = driver_implies(device, &profile->mode, &common->values);
	struct settings wanted = layers_resolve(profile, device, &scope, &profile->mode, false);

	for (size_t i = 0; i < device->num_controls && !profile->file.secret; i++) {
		const struct control *control = &device->controls[i];

		if (wanted.of[i].origin == ORIGIN_COMMON &&
		    implied.value[i] & ~wanted.of[i].value & legacy_bits(device, i))
			fail(STATUS_OK, "%s:%u: warning: %s = %s %s, as %s implies %s; %s [%s]",
			     profile->path, common->line[i], control->name,
			     control->labels[wanted.of[i].value],
			     "may be an earlier release's default", profile->mode.name,
			     control->labels[implied.value[i]],
			     "delete the line, or if you chose it, repeat it under",
			     profile->mode.name);
	}
}
