// SPDX-License-Identifier: GPL-2.0
/*
 * What you save is what you get. A second set boots with the saved profile, and
 * is shown each source. It must have what the first had, unless the save said
 * otherwise, and with the save's cure it must have that too.
 */

#include <stdio.h>
#include <string.h>

#include "rules.h"

static const char * const formats[] = { "480i60", "480p60", "720p60", "1080i60" };
static const char * const inputs[] = { "", "CVBS3", "Component 1" };

static struct calibration before;
static struct verdict verdict;
static struct profile old;
static struct device chip;
static struct set twin;

static void duplicate(const struct set *set, struct profile *file)
{
	memcpy(&chip, set->chip, offsetof(struct device, controls[set->chip->num_controls]));
	memcpy(chip.modes, set->chip->modes, sizeof(chip.modes));
	twin.chip = &chip;
	twin.file = file;
	twin.cal = before;
	twin.cal.device = &chip;
	twin.cal.mode = device_mode(&chip, before.mode->name);
}

/* As udev, the set's microcontroller and then the follower do. */
static struct values boot(const struct set *set, struct profile *file, const struct scope *source,
			  bool with_mcu)
{
	duplicate(set, file);
	set_boot(&twin);
	set_restore(&twin, false);
	for (size_t i = 0; with_mcu && before.proxied && i < chip.num_controls; i++)
		if (before.state.sent.has[i] && !is_pinned(&before, i))
			set_write(&twin, i, before.state.sent.value[i], true);
	if (source)
		set_follow(&twin, *source, false);

	return device_values(&chip);
}

/* Did it name that very value, as the boot's or with @scope as that scope's? */
static bool said_value(size_t i, const struct scope *scope, int value)
{
	for (const struct difference *d = verdict.of; d < verdict.of + verdict.count; d++)
		if (d->of.index == i && (scope ? d->cause == ELSEWHERE : d->cause != ELSEWHERE) &&
		    (!scope || scope_covers(&d->of.scope, scope)) &&
		    (d->of.value == value || d->of.value == ANY_VALUE))
			return true;

	return false;
}

static bool said(enum cause cause, size_t i)
{
	for (const struct difference *d = verdict.of; d < verdict.of + verdict.count; d++)
		if (d->cause == cause && d->of.index == i)
			return true;

	return false;
}

static const char *broken(size_t i, const struct scope *scope, const char *how, int found, int had)
{
	static char message[MESSAGE_SIZE];
	char name[NAME_SIZE];

	snprintf(message, sizeof(message), "%s in [%s] is %d and was %d, %s", chip.controls[i].name,
		 scope_name(scope, name), found, had, how);

	return message;
}

static bool goes_with_sync_input(const struct settings *shown, size_t i)
{
	return (int)i == chip.clamp && shown->of[i].origin == ORIGIN_TIMINGS;
}

static const char *check_boot(const struct set *set, const struct settings *shown)
{
	const struct scope *scope = &before.state.scope, *source = before.followed ? scope : NULL;
	struct values cured = boot(set, &verdict.cured, source, true);
	struct values pinned = boot(set, &verdict.cured, source, false);
	struct values followed = boot(set, &verdict.cured, scope, true);
	struct values got = boot(set, set->file, source, true);

	if (!strcmp(twin.cal.mode->name, before.mode->name) == verdict.other_mode)
		return "the save was wrong about the next boot's timings";

	for (size_t i = 0; i < chip.num_controls; i++) {
		int had = shown->of[i].value;

		if (shown->of[i].origin == ORIGIN_MCU || chip.controls[i].read_only ||
		    (source && (int)i == chip.picture_mute) || goes_with_sync_input(shown, i))
			continue;
		if (got.value[i] != had && !said_value(i, NULL, got.value[i]))
			return broken(i, scope, "after a reboot", got.value[i], had);
		if (said(NOT_PINNED, i))
			cured.value[i] = pinned.value[i];
		if (said(NOT_FOLLOWED, i))
			cured.value[i] = followed.value[i];
		if (cured.value[i] != had && !verdict.other_mode && !said(NOT_RESTORED, i))
			return broken(i, scope, "after the cure", cured.value[i], had);
		if (got.value[i] == had && said(NOT_AT_BOOT, i) &&
		    !before.state.sent.has[i] && !said_value(i, NULL, ANY_VALUE))
			return broken(i, scope, "and yet the save warned", got.value[i], had);
	}

	return NULL;
}

/* A save for one format takes its changes from the others, which then have their saved values. */
static const char *check_source(const struct set *set, const struct scope *source, bool narrowed)
{
	struct values got = boot(set, set->file, source, false), had, saved = got;
	struct values cured = verdict.count ? boot(set, &verdict.cured, source, false) : got;
	int shown_input = before.state.applied.value[chip.selector];

	duplicate(set, &old);
	set_follow(&twin, *source, false);
	had = device_values(&chip);
	if (narrowed)
		saved = boot(set, &old, source, false);

	for (size_t i = 0; i < chip.num_controls; i++) {
		/* What a profile has no line for, or leaves to the mcu, is not the save's doing. */
		if (before.state.sent.has[i] || !old.sections[0].values.has[i] ||
		    (int)i == chip.picture_mute || (narrowed && got.value[i] == saved.value[i]))
			continue;
		/* Without a follower, the format that is shown has no rates and no input. */
		if (!before.followed && source->format == before.state.scope.format &&
		    got.value[i] == before.state.applied.value[i])
			continue;
		if (got.value[i] != had.value[i] && !said_value(i, source, got.value[i]))
			return broken(i, source, "without a word", got.value[i], had.value[i]);
		/* The cure for a sink's input gives the source's other inputs their saved one. */
		if ((int)i == chip.selector && said_value(i, &COMMON_SCOPE, shown_input))
			continue;
		if (cured.value[i] != had.value[i] && !said(NOT_AT_BOOT, i))
			return broken(i, source, "after the cure", cured.value[i], had.value[i]);
	}

	return NULL;
}

const char *promise_save(struct set *set, enum keep how)
{
	static unsigned int turn;
	struct scope source = { format_index(formats[turn % 5 % ARRAY_SIZE(formats)]) };
	struct settings shown;

	set_observe(set);
	before = set->cal;
	old = *set->file;
	shown = resolve_shown(&before);
	set_save(set, how);
	verdict.can_follow = true;
	compare_save(&before, &old, set->file, how, &verdict);

	/* One source a save, each in its turn. The fifth is an arcade board. */
	if (turn % 5 == 4)
		source = (struct scope){ format_index("480i60"), 15810, 54700, 60, 200 };
	snprintf(source.input, LABEL_SIZE, "%s", inputs[turn++ % ARRAY_SIZE(inputs)]);

	return check_boot(set, &shown) ?:
	       check_source(set, &source, how == KEEP_FOR_FORMAT || how == KEEP_FOR_INPUT);
}
