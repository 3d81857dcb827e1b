// SPDX-License-Identifier: GPL-2.0
/* From a profile and the adjustments to what a chip must be given. */

#include <stdio.h>
#include <string.h>

#include <linux/toshiba-tv.h>

#include "rules.h"

struct planner {
	const struct ledger *ledger;
	const struct profile *profile;
	const struct device *device;
	const struct facts *facts;
	struct plan *plan;
	struct wanted wanted;
	struct values implied;		/* by the plan's mode, given the adjustments */
	struct values reset;		/* what the driver sets as it takes that mode */
};

static bool is_theirs(const struct facts *facts, const struct profile *profile, size_t index)
{
	return facts->proxied && !facts->pinned[index] &&
	       profile->overrides.values.value[index] != PINNED;
}

/* Under a proxy they are the microcontroller's, unless all that they consist of is pinned. */
bool timings_are_ours(const struct device *device, const struct facts *facts,
		      const struct profile *profile)
{
	struct values values = device_values(device), implied;

	if (!facts->proxied)
		return true;

	implied = driver_implies(device, facts->mode ?: device->modes, &values);
	for (size_t i = 0; i < device->num_controls; i++)
		if (implied.has[i] == IMPLIED_KEY && is_theirs(facts, profile, i))
			return false;

	return true;
}

/* The profile has no line for it, or a common one for another moment or for other timings. */
static bool is_out_of_date(const struct planner *p, size_t i)
{
	const struct plan *plan = p->plan;
	struct scope home;

	if (p->ledger->shown[i].origin != ORIGIN_MICROCONTROLLER || p->wanted.home[i] > 0)
		return false;
	if (p->wanted.home[i] < 0 || (int)i == p->device->picture_mute)
		return true;
	if (!plan->mode || !p->profile->mode.name[0] ||
	    !strcmp(plan->mode->name, p->profile->mode.name))
		return false;

	home = natural_home(p->device, i, &plan->scope, plan->mode);

	return scope_rank(&home, &plan->scope) > 0;
}

/* Is the control to have the profile's value, or stay with the one that it has? */
static bool takes_profile(const struct planner *p, size_t i)
{
	const struct holding *base = &p->ledger->base[i];
	const struct plan *plan = p->plan;
	int home = p->wanted.home[i];

	if (!p->wanted.values.has[i])
		return false;

	switch (plan->how) {
	case GIVE_AFRESH:
		if (is_theirs(p->facts, p->profile, i) &&
		    (p->implied.has[i] == IMPLIED_KEY || is_out_of_date(p, i)))
			return p->reset.has[i];
		return home >= 0 || p->profile->mode.name[0] ||
		       p->profile->sections[0].values.has[i] || base->filler;
	case GIVE_SECTIONS:
		if (home <= 0 && !p->reset.has[i] && holding_applies(base, &plan->scope) &&
		    (plan->file != p->ledger->file ||
		     (base->origin != ORIGIN_COMMON && base->origin != ORIGIN_SECTION)))
			return false;
		break;
	case GIVE_ALL:
		break;
	}

	/* The input that names the scope has brought us here. */
	return (int)i != p->device->selector || home <= 0 ||
	       strcmp(device_label(p->device, i), plan->scope.input);
}

static struct holding base_for(const struct planner *p, size_t i, bool given)
{
	struct holding base = p->ledger->base[i], fresh;
	bool applies = holding_applies(&base, &p->plan->scope), ends = base.filler;

	if (given) {
		fresh = holding_of(p->profile, &p->wanted, i);
		fresh.filler = base.filler && base.value == fresh.value &&
			       p->plan->how == GIVE_SECTIONS;
		return fresh;
	}
	if (p->reset.has[i])
		return (struct holding){ p->reset.value[i], ORIGIN_TIMINGS, COMMON_SCOPE };

	/* A section's value does not outlast the section, nor does a filler its line. */
	if (base.origin == ORIGIN_SECTION)
		ends |= p->plan->how == GIVE_ALL || (p->plan->how == GIVE_SECTIONS && !applies);
	if (ends && !p->wanted.values.has[i])
		return (struct holding){ p->device->controls[i].def, ORIGIN_DEFAULT, COMMON_SCOPE };
	if (base.origin == ORIGIN_MICROCONTROLLER && (!applies || p->plan->how == GIVE_ALL))
		base.home = COMMON_SCOPE;

	return base;
}

/* A follower writes the mute itself. Only a section can ask for other than a normal picture. */
static void plan_mute(const struct planner *p, size_t i)
{
	struct holding *base = &p->plan->base[i];

	if (p->plan->how != GIVE_ALL)
		return;

	*base = holding_of(p->profile, &p->wanted, i);
	if (!p->wanted.values.has[i] || (base->origin != ORIGIN_SECTION && base->value))
		*base = (struct holding){ 0, ORIGIN_FOLLOWER, COMMON_SCOPE };
}

/* When a section no longer holds, the microcontroller's latest value is due again. */
static bool goes_back(const struct planner *p, size_t i)
{
	return p->ledger->sent.has[i] && p->plan->shown[i].origin != ORIGIN_ADJUSTMENT &&
	       !holding_applies(&p->ledger->shown[i], &p->plan->scope);
}

static bool is_matrix(const struct planner *p, size_t i)
{
	return p->device->controls[i].id == V4L2_CID_TA1383_COLOR_MATRIX;
}

/*
 * The driver holds an output matrix that its timings do not imply, until it is
 * changed to the one that they do. A profile's line must not outlast its scope
 * in that way, nor an adjustment a restore.
 */
static void end_choice(const struct planner *p, size_t i)
{
	const struct holding *had = &p->ledger->shown[i], *was = &p->ledger->base[i];
	struct plan *plan = p->plan;
	struct values now;

	if (!is_matrix(p, i) || !p->facts->mode ||
	    (had->origin != ORIGIN_COMMON && had->origin != ORIGIN_SECTION &&
	     (had->origin != ORIGIN_ADJUSTMENT || plan->how != GIVE_AFRESH)))
		return;

	now = device_values(p->device);
	now = driver_implies(p->device, p->facts->mode, &now);
	if (was->origin == ORIGIN_TIMINGS)
		now.value[i] = was->value;
	if (now.value[i] == had->value)
		return;

	if (p->reset.has[i])
		values_put(&plan->first, i, now.value[i]);
	else if (plan->shown[i].origin == ORIGIN_TIMINGS)
		values_put(&plan->changes, i, now.value[i]);
}

/*
 * The driver knows more than its tables: the board's output matrix or one that was
 * set by hand, and the input that a mode has displaced. It takes a write for a choice.
 */
static bool is_left_to_driver(const struct planner *p, size_t i)
{
	const struct holding *shown = &p->plan->shown[i];

	if (shown->origin != ORIGIN_TIMINGS)
		return false;
	if (is_matrix(p, i))
		return !p->plan->changes.has[i];

	return p->plan->how != GIVE_AFRESH && p->reset.has[i] == IMPLIED_KEY &&
	       p->reset.value[i] == shown->value;
}

static void plan_control(const struct planner *p, size_t i)
{
	const struct holding *had = &p->ledger->shown[i], *was = &p->ledger->base[i];
	struct plan *plan = p->plan;
	struct holding *shown = &plan->shown[i], *base = &plan->base[i];
	bool given = takes_profile(p, i), afresh = given && plan->how == GIVE_AFRESH;
	bool theirs = is_theirs(p->facts, p->profile, i) && !afresh && !p->reset.has[i];
	const struct adjustment *top;
	bool held;

	*base = base_for(p, i, given);

	/* Under an adjustment, too, the common part does not replace a microcontroller's value. */
	if (theirs && was->origin == ORIGIN_MICROCONTROLLER && base->origin != ORIGIN_SECTION)
		*base = (struct holding){ was->value, was->origin, base->home };
	*shown = *base;

	/* As with a line of the common part, what the mode cannot do without comes first. */
	top = afresh ? NULL : ledger_top(p->ledger, i, &plan->scope, base);
	if (top && (scope_rank(&top->home, &plan->scope) || p->implied.has[i] != IMPLIED_KEY))
		*shown = (struct holding){ top->value, ORIGIN_ADJUSTMENT, top->home };

	/* A microcontroller must leave a section's value alone, and may have the rest. */
	held = plan->how != GIVE_AFRESH && scope_rank(&shown->home, &plan->scope) > 0 &&
	       shown->origin != ORIGIN_MICROCONTROLLER;
	if (theirs && !held && (had->origin == ORIGIN_MICROCONTROLLER || goes_back(p, i))) {
		*base = (struct holding){ p->ledger->sent.value[i], ORIGIN_MICROCONTROLLER,
					  base->home };
		*shown = *base;
	}

	end_choice(p, i);
	if (is_left_to_driver(p, i)) {
		if (!p->reset.has[i])
			shown->value = had->value;
		*base = *shown;
	} else if (afresh || p->reset.has[i] || shown->value != had->value) {
		plan->changes.has[i] = given ? p->wanted.values.has[i] : NO_LINE;
		plan->changes.value[i] = shown->value;
	}
}

/* The clamp delay comes last, as it depends on the sync input that is planned. */
static void plan_clamp(struct planner *p, size_t i)
{
	struct plan *plan = p->plan;
	struct values planned = {};

	for (size_t n = 0; n < p->device->num_controls; n++)
		values_put(&planned, n, plan->shown[n].value);
	if (plan->mode)
		p->reset.value[i] = driver_implies(p->device, plan->mode, &planned).value[i];
	if (p->wanted.home[i] == FROM_MODE)
		p->wanted.values.value[i] = p->reset.value[i];

	plan_control(p, i);
	if (plan->shown[i].origin > ORIGIN_TIMINGS && !plan->changes.has[i] &&
	    legacy_moves_clamp(p->device, &plan->changes))
		values_put(&plan->changes, i, plan->shown[i].value);
}

/* The ledger must have observed the device. */
void ledger_plan(const struct ledger *ledger, const struct profile *profile,
		 const struct device *device, const struct facts *facts, struct plan *plan)
{
	struct planner p = { ledger, profile, device, facts, plan };
	struct values seed = device_values(device);
	int clamp = legacy_clamp(device);

	p.wanted = layers_resolve(profile, device, &plan->scope, plan->mode,
				  plan->how != GIVE_AFRESH || facts->followed);
	if (plan->mode && strcmp(plan->mode->name, ledger->mode))
		p.reset = driver_implies(device, plan->mode, &seed);

	for (size_t a = 0; a < ledger->num_adjustments; a++)
		if (scope_rank(&ledger->adjustments[a].home, &plan->scope) >= 0)
			seed.value[ledger->adjustments[a].index] = ledger->adjustments[a].value;
	if (plan->mode && (ledger->num_adjustments || plan->how == GIVE_AFRESH))
		p.implied = driver_implies(device, plan->mode, &seed);

	plan->saved_mode = profile->mode.name;
	plan->first = (struct values){};
	plan->changes = (struct values){};
	for (size_t i = 0; i < device->num_controls; i++) {
		plan->shown[i] = ledger->shown[i];
		plan->base[i] = ledger->base[i];

		if ((int)i == clamp)
			continue;

		if (facts->followed && (int)i == device->picture_mute) {
			plan_mute(&p, i);
		} else if (!device->controls[i].read_only) {
			plan_control(&p, i);
		} else if (p.reset.has[i]) {
			plan->base[i] = base_for(&p, i, false);
			plan->shown[i] = plan->base[i];
		}
	}
	if (clamp >= 0)
		plan_clamp(&p, clamp);
}

/* A restore gives a value anew, and a follower ends a person's mute. */
static bool is_overtaken(const struct device *device, const struct plan *plan,
			 const struct adjustment *adjustment)
{
	const struct holding *base = &plan->base[adjustment->index];
	int rank = scope_rank(&adjustment->home, &plan->scope);

	if (plan->how == GIVE_ALL && (int)adjustment->index == device->picture_mute)
		return adjustment->value;

	return plan->how == GIVE_AFRESH && plan->changes.has[adjustment->index] &&
	       plan->shown[adjustment->index].origin != ORIGIN_ADJUSTMENT && rank >= 0 &&
	       rank >= scope_rank(&base->home, &plan->scope);
}

/* The chip has taken the plan. */
void ledger_commit(struct ledger *ledger, const struct device *device, const struct plan *plan)
{
	memcpy(ledger->shown, plan->shown, device->num_controls * sizeof(*plan->shown));
	memcpy(ledger->base, plan->base, device->num_controls * sizeof(*plan->base));
	ledger->scope = plan->scope;
	if (plan->how != GIVE_SECTIONS) {
		ledger->file = plan->file;
		memcpy(ledger->saved_mode, plan->saved_mode, WORD_SIZE);
	}

	if (plan->mode && strcmp(plan->mode->name, ledger->mode)) {
		snprintf(ledger->mode, sizeof(ledger->mode), "%s", plan->mode->name);
		ledger->retimed = false;
		ledger->mode_chosen = false;
	}

	for (size_t a = ledger->num_adjustments; a--;)
		if (is_overtaken(device, plan, &ledger->adjustments[a]))
			ledger_drop(ledger, &ledger->adjustments[a]);
}

/*
 * The chip has taken a plan of GIVE_AFRESH. An adjustment that went into a copy
 * comes back from it as an adjustment. Returns whether the file is the chip's own.
 */
bool ledger_restored(struct ledger *ledger, const struct device *device, const struct facts *facts,
		     const struct plan *plan)
{
	struct holding base[MAX_CONTROLS];
	char saved_mode[WORD_SIZE];

	memcpy(base, ledger->base, sizeof(base));
	memcpy(saved_mode, ledger->saved_mode, WORD_SIZE);
	ledger_commit(ledger, device, plan);
	if (ledger_is_own(ledger, facts, plan->file))
		return true;

	memcpy(ledger->saved_mode, saved_mode, WORD_SIZE);
	for (size_t i = 0; i < device->num_controls; i++) {
		if (!ledger->copied.has[i] || !plan->changes.has[i] ||
		    plan->changes.value[i] != ledger->copied.value[i])
			continue;

		ledger->base[i] = base[i];
		ledger_adjust(ledger, device, facts, i, plan->changes.value[i]);
	}

	return false;
}

/* The value of the picture mute with which a follower shows the picture. */
int32_t ledger_picture(const struct ledger *ledger, const struct device *device)
{
	return device->picture_mute < 0 ? 0 : ledger->base[device->picture_mute].value;
}

/* The control among @values that the chip's follower would set back at once, or -1. */
int ledger_undone(const struct ledger *ledger, const struct device *device,
		  const struct facts *facts, const struct values *values)
{
	int mute = device->picture_mute;
	struct values rest = *values;

	if (!facts->followed)
		return -1;
	if (mute >= 0 && ledger->muted && values->has[mute] &&
	    values->value[mute] != device->muted)
		return mute;
	if (!facts->mode || driver_keeps_mode(device, facts->mode, values))
		return -1;

	for (size_t i = 0; i < device->num_controls; i++) {
		rest.has[i] = 0;
		if (values->has[i] && driver_keeps_mode(device, facts->mode, &rest))
			return i;
	}

	return -1;
}
