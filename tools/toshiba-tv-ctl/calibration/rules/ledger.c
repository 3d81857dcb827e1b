// SPDX-License-Identifier: GPL-2.0
/* Where each of a chip's values came from, and which ones a person has not saved yet. */

#include <stdio.h>
#include <string.h>

#include "rules.h"

#define DEFAULT_REFRESH_MS	1000

static struct holding plain(int32_t value, enum origin origin)
{
	return (struct holding){ value, origin, COMMON_SCOPE };
}

/* After a change of timings by hand, a chip still has values that are another format's. */
bool holding_applies(const struct holding *holding, const struct scope *scope)
{
	return scope_rank(&holding->home, scope) >= 0;
}

struct holding holding_of(const struct profile *profile, const struct wanted *wanted, size_t index)
{
	int home = wanted->home[index];

	return (struct holding){
		.value = wanted->values.value[index],
		.origin = home == FROM_MODE ? ORIGIN_TIMINGS :
			  home == FROM_DEFAULT ? ORIGIN_DEFAULT :
			  home ? ORIGIN_SECTION : ORIGIN_COMMON,
		.home = home > 0 ? profile->sections[home].scope : COMMON_SCOPE,
	};
}

const char *origin_word(enum origin origin)
{
	static const char * const words[NUM_ORIGINS] = {
		"default", "timings", "common", "section", "microcontroller", "follower",
		"adjustment",
	};

	return words[origin];
}

/* Returns @text, of NAME_SIZE + 16. */
const char *origin_text(const struct holding *holding, char *text)
{
	char name[NAME_SIZE];

	if (holding->origin == ORIGIN_SECTION)
		sprintf(text, "[%s]", scope_name(&holding->home, name));
	else
		sprintf(text, "%s", origin_word(holding->origin));

	return text;
}

/* A chip of which nothing is known started from its driver's defaults. */
void ledger_start(struct ledger *ledger, const struct device *device)
{
	memset(ledger, 0, offsetof(struct ledger, adjustments));
	ledger->scope = COMMON_SCOPE;
	ledger->refresh_ms = DEFAULT_REFRESH_MS;

	for (size_t i = 0; i < device->num_controls; i++) {
		ledger->base[i] = plain(device->controls[i].def, ORIGIN_DEFAULT);
		ledger->shown[i] = ledger->base[i];
	}
}

/* That is its follower's profile, else the default one, else the one that it last had. */
bool ledger_is_own(const struct ledger *ledger, const struct facts *facts, unsigned long long file)
{
	unsigned long long own = facts->followed ? ledger->file :
						   facts->default_file ?: ledger->file;

	return !own || own == file;
}

/* The strongest adjustment for @scope, unless @base comes from a stronger section. */
const struct adjustment *ledger_top(const struct ledger *ledger, size_t index,
				    const struct scope *scope, const struct holding *base)
{
	int best = holding_applies(base, scope) ? scope_rank(&base->home, scope) : 0;
	const struct adjustment *top = NULL;

	for (size_t a = 0; a < ledger->num_adjustments; a++) {
		const struct adjustment *each = &ledger->adjustments[a];

		if (each->index == index && scope_rank(&each->home, scope) >= best) {
			best = scope_rank(&each->home, scope);
			top = each;
		}
	}

	return top;
}

/* The one that counts for what is shown, or NULL. */
const struct adjustment *ledger_adjustment(const struct ledger *ledger, size_t index)
{
	return ledger_top(ledger, index, &ledger->scope, &ledger->base[index]);
}

void ledger_drop(struct ledger *ledger, const struct adjustment *adjustment)
{
	struct adjustment *gap = &ledger->adjustments[adjustment - ledger->adjustments];
	struct adjustment *end = &ledger->adjustments[--ledger->num_adjustments];

	memmove(gap, gap + 1, (end - gap) * sizeof(*gap));
}

static struct holding due(const struct ledger *ledger, size_t index)
{
	const struct adjustment *top = ledger_adjustment(ledger, index);

	return top ? (struct holding){ top->value, ORIGIN_ADJUSTMENT, top->home } :
		     ledger->base[index];
}

/* A person has set a control. Setting it back to what it was leaves no adjustment. */
void ledger_adjust(struct ledger *ledger, const struct device *device, const struct facts *facts,
		   size_t index, int32_t value)
{
	const struct scope *scope = &ledger->scope;
	struct holding under = due(ledger, index);
	struct scope home = natural_home(device, index, scope, facts->mode);

	if (device->controls[index].read_only ||
	    (facts->followed && (int)index == device->picture_mute))
		return;

	if (scope_rank(&under.home, scope) >= scope_rank(&home, scope)) {
		home = under.home;
		if (under.origin == ORIGIN_ADJUSTMENT)
			ledger_drop(ledger, ledger_adjustment(ledger, index));
		under = due(ledger, index);
	}

	if (value != under.value ||
	    (under.origin == ORIGIN_SECTION && !holding_applies(&under, scope))) {
		if (ledger->num_adjustments == MAX_ADJUSTMENTS) {
			fail(STATUS_OK, "warning: over %d unsaved adjustments; one of %s is lost",
			     MAX_ADJUSTMENTS, device->controls[ledger->adjustments->index].name);
			ledger_drop(ledger, ledger->adjustments);
		}
		ledger->adjustments[ledger->num_adjustments++] =
			(struct adjustment){ home, index, value, under.value };
	}

	ledger->shown[index] = due(ledger, index);
}

bool ledger_differs(const struct ledger *ledger, const struct device *device)
{
	for (size_t i = 0; i < device->num_controls; i++)
		if (device->controls[i].value != ledger->shown[i].value)
			return true;

	return false;
}

static void observe_scope(struct ledger *ledger, const struct device *device,
			  const struct facts *facts, bool new_mode)
{
	const struct scope *own = &facts->scope;
	struct scope *scope = &ledger->scope;
	int selector = device->selector;

	/* A source's follower has yet to hear that it has another input. */
	if (facts->followed) {
		if (selector >= 0 && scope->input[0] &&
		    !strcmp(scope->input,
			    device->controls[selector].labels[ledger->shown[selector].value %
							      MAX_MENU]))
			snprintf(scope->input, LABEL_SIZE, "%s", device_label(device, selector));
		return;
	}

	/* The rates and the input that a follower knew hold until the chip contradicts them. */
	if (new_mode || (own->format >= 0 && own->format != scope->format) ||
	    (own->input[0] && strcmp(own->input, scope->input)))
		*scope = *own;
}

/* What came with new timings is nobody's adjustment. */
static void observe_mode(struct ledger *ledger, const struct device *device,
			 const struct facts *facts)
{
	bool by_hand = !facts->followed, moved = ledger->mode[0];
	struct values before = {}, implied;

	for (size_t i = 0; i < device->num_controls; i++)
		values_put(&before, i, ledger->shown[i].value);
	implied = driver_implies(device, facts->mode, &before);

	for (size_t i = 0; i < device->num_controls; i++) {
		int32_t value = device->controls[i].value;

		if (implied.has[i] == IMPLIED_KEY) {
			by_hand &= !facts->owned[i];
			moved |= value != before.value[i];
		}
		if (implied.has[i] && (value == implied.value[i] || value != before.value[i])) {
			ledger->base[i] = plain(implied.value[i], ORIGIN_TIMINGS);
			ledger->shown[i] = ledger->base[i];
		}
	}

	ledger->retimed = by_hand && moved;
	ledger->mode_chosen = ledger->retimed;
	snprintf(ledger->mode, sizeof(ledger->mode), "%s", facts->mode->name);
}

/* Nothing tells what it showed, but a value that any part of the profile has is saved. */
static void adopt_sections(struct ledger *ledger, const struct device *device,
			   const struct facts *facts, const struct profile *profile)
{
	for (size_t s = 0; s < profile->num_sections; s++) {
		const struct section *section = &profile->sections[s];

		for (size_t i = 0; i < device->num_controls; i++) {
			int32_t value = device->controls[i].value;

			if (!section->values.has[i] || section->values.value[i] != value ||
			    ledger->shown[i].value == value || facts->owned[i] ||
			    device->controls[i].read_only)
				continue;

			ledger->base[i] = (struct holding){
				value, s ? ORIGIN_SECTION : ORIGIN_COMMON, section->scope
			};
			ledger->shown[i] = ledger->base[i];
		}
	}
}

/*
 * A chip without a ledger may have been given @profile all the same. It has if it
 * holds one of its values that neither a default nor the timings explain. Then
 * only what is neither the profile's nor a default is left to be an adjustment.
 */
void ledger_adopt(struct ledger *ledger, const struct device *device, const struct facts *facts,
		  const struct profile *profile, unsigned long long file)
{
	struct wanted wanted = layers_resolve(profile, device, &ledger->scope, facts->mode, true);
	const struct control *controls = device->controls;
	bool given = false;

	observe_mode(ledger, device, facts);
	for (size_t i = 0; i < device->num_controls; i++) {
		if (wanted.home[i] < 0 || controls[i].read_only || facts->owned[i])
			wanted.values.has[i] = 0;
		given |= wanted.values.has[i] && controls[i].value == wanted.values.value[i] &&
			 controls[i].value != ledger->shown[i].value;
	}

	for (size_t i = 0; given && i < device->num_controls; i++) {
		if (wanted.values.has[i] && (controls[i].value == wanted.values.value[i] ||
					      controls[i].value != ledger->shown[i].value)) {
			ledger->base[i] = holding_of(profile, &wanted, i);
			ledger->shown[i] = ledger->base[i];
		}
	}

	adopt_sections(ledger, device, facts, profile);
	if (!given)
		return;

	ledger->file = file;
	memcpy(ledger->saved_mode, profile->mode.name, WORD_SIZE);
	if (!strcmp(profile->mode.name, ledger->mode)) {
		ledger->retimed = false;
		ledger->mode_chosen = true;
	}
}

/* The clamp delay under a new sync input, which is among @values. Returns the implied one. */
static int32_t imply_clamp(struct ledger *ledger, const struct device *device,
			   const struct values *values)
{
	const struct mode *mode = device_mode(device, ledger->mode);
	int i = legacy_clamp(device);
	int32_t value = mode ? driver_implies(device, mode, values).value[i] : values->value[i];

	if (ledger->base[i].origin <= ORIGIN_TIMINGS)
		ledger->base[i] = plain(value, ORIGIN_TIMINGS);

	return value;
}

/* A clamp delay that came with a new sync input is nobody's adjustment. */
static void observe_sync(struct ledger *ledger, const struct device *device)
{
	struct values now = device_values(device), changes = {};
	int clamp = legacy_clamp(device);

	for (size_t i = 0; i < device->num_controls; i++)
		changes.has[i] = now.value[i] != ledger->shown[i].value;

	if (legacy_moves_clamp(device, &changes) &&
	    imply_clamp(ledger, device, &now) == now.value[clamp] && changes.has[clamp])
		ledger->shown[clamp] = plain(now.value[clamp], ORIGIN_TIMINGS);
}

/* Account for every difference between the chip and the ledger. */
void ledger_observe(struct ledger *ledger, const struct device *device, const struct facts *facts)
{
	bool new_mode = facts->mode && strcmp(facts->mode->name, ledger->mode);
	int mute = device->picture_mute;

	observe_scope(ledger, device, facts, new_mode);
	if (new_mode)
		observe_mode(ledger, device, facts);
	observe_sync(ledger, device);
	if (!facts->followed && (mute < 0 || device->controls[mute].value != device->muted))
		ledger->muted = false;

	for (size_t i = 0; i < device->num_controls; i++) {
		struct holding *shown = &ledger->shown[i], *base = &ledger->base[i];
		int32_t value = device->controls[i].value;

		if (facts->owned[i])
			values_put(&ledger->sent, i, value);
		if (value == shown->value && !(facts->owned[i] && shown->origin <= ORIGIN_TIMINGS))
			continue;

		if (facts->owned[i]) {
			/* It keeps its home, as that is where an adjustment of it belongs. */
			*base = (struct holding){ value, ORIGIN_MICROCONTROLLER, base->home };
			*shown = *base;
		} else if (device->controls[i].read_only) {
			*base = plain(value, ORIGIN_TIMINGS);
			*shown = *base;
		} else if (facts->followed && (int)i == mute) {
			*shown = plain(value, ORIGIN_FOLLOWER);
		} else {
			ledger_adjust(ledger, device, facts, i, value);
		}
	}
}

/* Who chose the timings or the standard. */
struct holding ledger_mode_origin(const struct ledger *ledger, const struct device *device,
				  const struct facts *facts)
{
	struct values values = device_values(device);
	struct values implied = driver_implies(device, facts->mode ?: device->modes, &values);
	bool moved = false;

	for (size_t i = 0; i < device->num_controls; i++) {
		if (implied.has[i] != IMPLIED_KEY)
			continue;
		if (facts->owned[i])
			return plain(0, ORIGIN_MICROCONTROLLER);
		moved |= values.value[i] != device->controls[i].def;
	}

	if (ledger->retimed && !facts->followed)
		return plain(0, ORIGIN_ADJUSTMENT);
	if (ledger->mode_chosen && !facts->followed)
		return plain(0, ORIGIN_COMMON);

	return plain(0, facts->followed || moved ? ORIGIN_FOLLOWER : ORIGIN_DEFAULT);
}

static bool is_unforeseen(const struct ledger *ledger, const struct device *device,
			  const struct facts *facts, size_t i)
{
	return device->controls[i].value != ledger->shown[i].value && !facts->owned[i] &&
	       !(facts->followed && (int)i == device->picture_mute);
}

/* After this program's own writes, a value that it did not foresee is the driver's doing. */
void ledger_accept(struct ledger *ledger, const struct device *device, const struct facts *facts)
{
	for (size_t i = 0; i < device->num_controls; i++) {
		if (!is_unforeseen(ledger, device, facts, i))
			continue;

		ledger->shown[i] = plain(device->controls[i].value, ORIGIN_TIMINGS);
		ledger->base[i] = ledger->shown[i];
	}
}

/* Nobody chose what a failed restore has left, and no adjustment is hidden under it. */
void ledger_abandon(struct ledger *ledger, const struct device *device, const struct facts *facts)
{
	bool new_mode = facts->mode && strcmp(facts->mode->name, ledger->mode);

	observe_scope(ledger, device, facts, new_mode);
	for (size_t i = 0; i < device->num_controls; i++) {
		const struct adjustment *top = ledger_adjustment(ledger, i);

		if (!is_unforeseen(ledger, device, facts, i))
			continue;

		/* A follower gives it again. */
		if (top && !facts->followed)
			ledger_drop(ledger, top);
		ledger->base[i] = plain(device->controls[i].value, ORIGIN_TIMINGS);
		ledger->base[i].filler = true;
		ledger->shown[i] = ledger->base[i];
	}

	ledger_observe(ledger, device, facts);
	if (new_mode) {
		ledger->retimed = false;
		ledger->mode_chosen = false;
	}
}

/* A follower has darkened the picture, or has given the mute the value of ledger_picture(). */
void ledger_mute(struct ledger *ledger, const struct device *device, bool dark)
{
	int mute = device->picture_mute;

	ledger->muted = dark;
	if (mute >= 0)
		ledger->shown[mute] = dark ? plain(device->muted, ORIGIN_FOLLOWER) :
					     ledger->base[mute];
}

/*
 * Drop the adjustments of @only some controls, or of all if NULL: those that
 * count for what is shown, or those of @everywhere. Returns what to write.
 */
struct values ledger_revert(struct ledger *ledger, const struct device *device, const bool *only,
			    bool everywhere)
{
	struct values values = {};

	for (size_t i = 0; i < device->num_controls; i++) {
		const struct adjustment *top = ledger_adjustment(ledger, i);

		if (only && !only[i])
			continue;

		if (top)
			ledger_drop(ledger, top);
		for (size_t a = ledger->num_adjustments; everywhere && a--;)
			if (ledger->adjustments[a].index == i)
				ledger_drop(ledger, &ledger->adjustments[a]);

		if ((top || everywhere) && ledger->shown[i].origin == ORIGIN_ADJUSTMENT) {
			ledger->shown[i] = due(ledger, i);
			values_put(&values, i, ledger->shown[i].value);
		}
	}

	if (legacy_moves_clamp(device, &values)) {
		struct values after = device_values(device);
		int clamp = legacy_clamp(device);

		values_merge(&after, &values);
		imply_clamp(ledger, device, &after);
		if (ledger->shown[clamp].origin <= ORIGIN_TIMINGS)
			ledger->shown[clamp] = due(ledger, clamp);
		values_put(&values, clamp, ledger->shown[clamp].value);
	}

	return values;
}

static bool line_at_home(const struct profile *profile, const struct adjustment *adjustment,
			 int32_t *value)
{
	const struct scope *home = &adjustment->home;
	int s = layers_section(profile, home, scope_rank(home, home));

	if (s < 0 || !profile->sections[s].values.has[adjustment->index])
		return false;

	*value = profile->sections[s].values.value[adjustment->index];

	return true;
}

/*
 * An edit of an adjustment's own line is the later wish. A line that says what
 * the adjustment started from is no such edit, but a save from before it. Nor is
 * a common line that has only moved with the timings.
 */
void ledger_take_edit(struct ledger *ledger, const struct device *device,
		      const struct profile *old, const struct profile *new)
{
	struct values tied = layers_tied_to_mode(new, device);
	bool retimed = strcmp(old->mode.name, new->mode.name);

	for (size_t a = ledger->num_adjustments; a--;) {
		const struct adjustment *each = &ledger->adjustments[a];
		int32_t before, after;

		if (retimed && tied.has[each->index] && scope_equals(&each->home, &COMMON_SCOPE))
			continue;
		if (line_at_home(new, each, &after) && after != each->was &&
		    (!line_at_home(old, each, &before) || before != after))
			ledger_drop(ledger, each);
	}
}

/*
 * @profile is an older version of the chip's. Nobody stands behind the values that
 * only later ones had. But a mute's default would darken the picture.
 */
void ledger_withdraw(struct ledger *ledger, const struct device *device,
		     const struct profile *profile)
{
	struct wanted wanted = layers_resolve(profile, device, &ledger->scope, NULL, false);

	for (size_t i = 0; i < device->num_controls; i++) {
		struct holding *base = &ledger->base[i], *shown = &ledger->shown[i];

		if (wanted.values.has[i] || (int)i == device->picture_mute ||
		    (base->origin != ORIGIN_COMMON && base->origin != ORIGIN_SECTION))
			continue;

		base->filler = true;
		shown->filler = shown->origin == base->origin;
	}
}
