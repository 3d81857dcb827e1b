// SPDX-License-Identifier: GPL-2.0
/*
 * Which of a profile's values hold for what is being shown. From the weakest:
 * the common part, what the mode implies, then the sections in order of rank.
 */

#include <stdlib.h>
#include <string.h>

#include "rules.h"

#define NUM_RANKS	6

static unsigned int distance(unsigned int a, unsigned int b)
{
	return a > b ? a - b : b - a;
}

/* Common 0, input 1, format 2, rates 3, and 2 more with an input; -1 if it is not for @scope. */
int scope_rank(const struct scope *own, const struct scope *scope)
{
	bool input = own->input[0];

	if (input && !text_same_label(own->input, scope->input))
		return -1;
	if (own->h_hz)
		return scope->h_hz && distance(own->h_hz, scope->h_hz) <= scope->h_error &&
		       distance(own->v_millihz, scope->v_millihz) <= scope->v_error ?
		       3 + 2 * input : -1;
	if (own->format >= 0)
		return own->format == scope->format ? 2 + 2 * input : -1;

	return input;
}

/* The heading for the format or the rates of @scope. */
struct scope scope_heading(const struct scope *scope, bool with_input)
{
	struct scope heading = *scope;

	if (!with_input)
		memset(heading.input, 0, sizeof(heading.input));
	if (heading.h_hz)
		heading.format = -1;

	return heading;
}

static double remoteness(const struct scope *a, const struct scope *b)
{
	return !a->h_hz ? 0 : distance(a->h_hz, b->h_hz) / (double)a->h_hz +
			      distance(a->v_millihz, b->v_millihz) / (double)a->v_millihz;
}

/* Only sections of rates can share a rank. The nearest counts. */
int layers_section(const struct profile *profile, const struct scope *scope, int rank)
{
	const struct section *sections = profile->sections;
	int best = -1;

	for (size_t s = 0; s < profile->num_sections; s++)
		if (scope_rank(&sections[s].scope, scope) == rank &&
		    (best < 0 || remoteness(&sections[s].scope, scope) <
				 remoteness(&sections[best].scope, scope)))
			best = s;

	return best;
}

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

	if (profile->mode.name[0])
		tied = driver_implies(device, &profile->mode, &seed);

	for (size_t i = 0; i < device->num_controls; i++) {
		tied.value[i] = legacy_merge(device, i, common->value[i], tied.value[i]);
		if (!common->has[i] ||
		    (tied.has[i] != IMPLIED_KEY && common->value[i] != tied.value[i] &&
		     common->value[i] != driver_preset(device, i)))
			tied.has[i] = 0;
	}

	return tied;
}

static void want(struct wanted *wanted, size_t index, unsigned int line, int32_t value, int home)
{
	wanted->values.has[index] = line;
	wanted->values.value[index] = value;
	wanted->home[index] = home;
}

/*
 * A follower owns the mode, and must take back what another section has set
 * even if the common part says nothing of it.
 */
struct wanted layers_resolve(const struct profile *profile, const struct device *device,
			     const struct scope *scope, const struct mode *mode, bool following)
{
	bool own_mode = mode && !strcmp(mode->name, profile->mode.name);
	const struct values *common = &profile->sections[0].values;
	struct values tied = layers_tied_to_mode(profile, device);
	struct values seed = ground(profile, device), implied = {};
	int clamp = legacy_clamp(device);
	struct wanted wanted = {};

	if (mode)
		implied = driver_implies(device, mode, &seed);

	for (size_t i = 0; i < device->num_controls; i++) {
		bool yields = !own_mode && implied.has[i] &&
			      (tied.has[i] || (following && implied.has[i] == IMPLIED_KEY));

		if (common->has[i] && !yields)
			want(&wanted, i, common->has[i], common->value[i], 0);
		else if (common->has[i] && legacy_holds(device, i, common->value[i]))
			want(&wanted, i, common->has[i],
			     legacy_merge(device, i, common->value[i], implied.value[i]), 0);
		else if (implied.has[i])
			want(&wanted, i, NO_LINE, implied.value[i], FROM_MODE);
		else if (following && layers_in_a_section(profile, i))
			want(&wanted, i, NO_LINE, seed.value[i], FROM_DEFAULT);
	}

	for (int rank = 1; rank < NUM_RANKS; rank++) {
		int s = layers_section(profile, scope, rank);

		for (size_t i = 0; s >= 0 && i < device->num_controls; i++)
			if (profile->sections[s].values.has[i])
				want(&wanted, i, profile->sections[s].values.has[i],
				     profile->sections[s].values.value[i], s);
	}

	if (clamp >= 0 && wanted.home[clamp] == FROM_MODE) {
		values_merge(&seed, &wanted.values);
		wanted.values.value[clamp] = driver_implies(device, mode, &seed).value[clamp];
	}

	return wanted;
}
