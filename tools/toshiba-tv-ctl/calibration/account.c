// SPDX-License-Identifier: GPL-2.0
/* A save in words: where each value went, what differs, and the commands that cure it. */

#include <sys/param.h>

#include "calibration.h"

#define PROGRAM		"toshiba-tv-ctl"

#define add(text, ...)	append(text, TEXT_SIZE, __VA_ARGS__)

/* As one word of a shell's command. */
static void quote(char *out, const char *text)
{
	add(out, " '");
	for (; *text; text++)
		add(out, *text == '\'' ? "'\\'%c" : "%c", *text);
	add(out, "'");
}

/* A common value is "for all", or "except for" the sections that have another. */
static void tell_saved(char *out, const struct device *device, const struct profile *profile,
		       const struct change *c)
{
	const struct control *control = &device->controls[c->index];
	char word[WORD_SIZE], name[NAME_SIZE], others[MESSAGE_SIZE] = "";
	bool common = !*scope_name(&c->scope, name);

	for (const struct section *s = profile->sections + 1;
	     common && s < profile->sections + profile->num_sections; s++)
		if (s->values.has[c->index] && s->values.value[c->index] != c->value)
			append(others, sizeof(others), "%s%s", *others ? ", " : "",
			       scope_name(&s->scope, name));

	add(out, "%s = %s  # %sfor %s\n", control->name, value_text(control, c->value, word),
	    *others ? "except " : "", *others ? others : common ? "all" : name);
}

/* Differences with one cause share a note. Those of other formats must also be equal. */
static bool share_a_line(const struct difference *a, const struct difference *b)
{
	return a->cause == b->cause &&
	       (a->cause != ELSEWHERE || (a->of.index == b->of.index && a->of.was == b->of.was &&
					  a->of.value == b->of.value));
}

static void tell_difference(char *out, const struct device *device, const struct verdict *v,
			    const struct difference *first)
{
	const char *any = first->cause == NOT_PINNED ? "whatever it sends" :
			  "what the microcontroller sends";
	char now[WORD_SIZE], was[WORD_SIZE], name[NAME_SIZE];

	add(out, first->cause == ELSEWHERE ? "this save also gives" : first->cause != NOT_PINNED ?
	    "the next boot gives" : "at the next boot, the microcontroller sets");

	for (const struct difference *d = first; d < v->of + v->count; d++) {
		const struct control *control = &device->controls[d->of.index];

		if (d == first || (share_a_line(first, d) && d->cause != ELSEWHERE))
			add(out, "%s %s = %s (not %s)", d == first ? "" : ",", control->name,
			    d->of.value == ANY_VALUE ? any : value_text(control, d->of.value, now),
			    value_text(control, d->of.was, was));
		if (share_a_line(first, d) && d->cause == ELSEWHERE)
			add(out, "%s %s", d == first ? " for" : ",",
			    *scope_name(&d->of.scope, name) ? name : "the other inputs");
	}
	add(out, "\n");
}

/* The command that writes the lines in which @cured differs from @new. */
static void tell_cure(char *out, const struct device *device, const struct profile *new,
		      const struct profile *cured, const char *purpose)
{
	char word[WORD_SIZE], name[NAME_SIZE], lines[TEXT_SIZE] = "";

	for (size_t s = 0; s < cured->num_sections; s++) {
		const struct values *wanted = &cured->sections[s].values;
		const struct values *has = &new->sections[s].values;
		bool headed = !s;

		for (size_t i = 0; i < device->num_controls; i++) {
			if (!wanted->has[i] || (has->has[i] && has->value[i] == wanted->value[i]))
				continue;

			if (!headed)
				add(lines, " '[%s]'", scope_name(&cured->sections[s].scope, name));
			headed = true;
			add(lines, " '%s=%s'", device->controls[i].name,
			    value_text(&device->controls[i], wanted->value[i], word));
		}
	}
	if (!*lines)
		return;

	add(out, "to %s: " PROGRAM " save %s", purpose, device->chip.device);
	quote(out, new->path);
	add(out, "%s\n", lines);
}

static const char *short_name(const struct chip *chip)
{
	return chips_count(chip->type) > 1 ? chip->device : chip->type->name;
}

/* A chip that detects formats can follow itself. For the others, any that does will serve. */
static bool find_source(const struct chip *sink, struct chip *source)
{
	struct chip chips[MAX_CHIPS];

	*source = *sink;
	for (size_t i = chips_list(NULL, chips); i-- && !source->type->detects;)
		*source = chips[i];

	return source->type->detects;
}

static void tell_verdict(char *out, const struct device *device, const struct profile *new,
			 const struct verdict *v, const struct chip *source)
{
	char pins[MAX_CONTROLS * WORD_SIZE] = "";
	bool alone = source->type == device->chip.type && device->picture_mute >= 0;
	bool restore = v->other_mode, follow = false;

	if (v->other_mode)
		add(out, "the next boot gives %s = %s\n", profile_key(device, HEAD_MODE),
		    new->mode.name);

	for (const struct difference *d = v->of; d < v->of + v->count; d++) {
		const struct difference *first = v->of;

		while (!share_a_line(first, d))
			first++;
		if (first == d)
			tell_difference(out, device, v, d);
		if (d->cause == NOT_PINNED)
			append(pins, sizeof(pins), " %s", device->controls[d->of.index].name);
		restore |= d->cause == NOT_RESTORED;
		follow |= d->cause == NOT_FOLLOWED;
	}

	if (v->shared)
		add(out, "with no follower, all formats have the values of %s, %s\n",
		    new->mode.name, "so the command below replaces that format's own");
	tell_cure(out, device, new, &v->cured, "keep what was shown");
	if (follow)
		add(out, "to give each format its own, run at every boot: %s follow %s%s%s\n",
		    PROGRAM, short_name(source), alone ? "" : " ",
		    alone ? "" : short_name(&device->chip));
	if (*pins)
		add(out, "to keep yours, in every format: " PROGRAM " pin %s%s && %s save %s\n",
		    device->chip.device, pins, PROGRAM, device->chip.device);
	if (restore) {
		add(out, "to show the profile's values: " PROGRAM " restore %s",
		    device->chip.device);
		quote(out, new->path);
		add(out, "\n");
	}
}

/* If that follower is to run at the next boot, its file needs these lines too. */
static void tell_last_follower(char *out, const struct device *device, const char *path,
			       const struct receipt *receipt)
{
	struct profile none = { path, .num_sections = 1, .sections = { { COMMON_SCOPE } } };
	struct profile lines = none;

	for (const struct change *c = receipt->saved; c < receipt->saved + receipt->count; c++)
		profile_put(&lines, c->scope, c->index, c->value);

	add(out, "the chip's last follower read another file, which wins if it runs again\n");
	tell_cure(out, device, &none, &lines, "keep what was shown");
}

/* A follower puts a section's value back over the mcu's, and so over its offset. */
static void tell_offsets(char *out, const struct device *device, const struct profile *old,
			 const struct profile *new)
{
	struct profile moved = *new;

	for (size_t i = 0; i < device->num_controls; i++) {
		int32_t now = new->overrides.values.value[i], was = old->overrides.values.value[i];
		const struct control *control = &device->controls[i];

		was = was == PINNED ? 0 : was;
		if (now == PINNED || now == was || !layers_in_a_section(new, i))
			continue;

		add(out, "under a follower, a section's own %s gets no offset\n", control->name);
		for (size_t s = 1; s < new->num_sections; s++) {
			int32_t *value = &moved.sections[s].values.value[i];

			*value = MAX(control->min, MIN(control->max, *value + now - was));
		}
	}
	tell_cure(out, device, new, &moved, "move the sections' values as well");
}

/* The newest version is the one that this save wrote. */
static void tell_lost_file(char *out, const struct device *device, const char *path)
{
	struct history history __cleanup(history_close);

	if (history_open(&history, path) || history.count < 2)
		return;

	add(out, "the file was gone or empty, so this save has started it anew\n");
	add(out, "to get the old one back, without this save: " PROGRAM " history --back %s %u",
	    device->chip.device, history.versions[1].number);
	quote(out, path);
	add(out, "\n");
}

/*
 * @cal is from before the save. @boot_path is the profile that the next boot
 * reads, or NULL if that is @new.
 */
void account_for_save(const struct calibration *cal, const struct profile *old,
		      const struct profile *new, enum keep how, const char *boot_path,
		      const struct receipt *receipt, struct account *account)
{
	struct verdict verdict = {};
	const struct device *device = cal->device;
	char *saved = account->saved, *notes = account->notes, path[PATH_MAX];
	struct chip source;

	*saved = '\0';
	*notes = '\0';
	snprintf(account->path, sizeof(account->path), "%s", new->path);
	if (receipt->retimed)
		add(saved, "%s = %s  # for all\n", profile_key(device, HEAD_MODE),
		    cal->mode->name);
	for (size_t n = 0; n < receipt->count; n++)
		tell_saved(saved, device, new, &receipt->saved[n]);
	for (size_t i = 0; i < device->num_controls; i++) {
		int32_t now = new->overrides.values.value[i], was = old->overrides.values.value[i];
		char word[WORD_SIZE];

		if (now != was)
			add(saved, "%s = %s  # [microcontroller]\n", device->controls[i].name,
			    was == PINNED && !now ? "unpinned" : override_text(now, word));
	}

	if (!old->text || !*old->text)
		tell_lost_file(notes, device, new->path);
	if (old->text && strcmp(old->path, new->path))
		add(notes, "this chip now has a file of its own; the older versions are of %s\n",
		    old->path);
	if (receipt->copy) {
		add(notes, "a copy lacks the profile's other sections, and no boot reads it\n");
		if (receipt->count || receipt->retimed)
			add(notes, "to keep the changes: " PROGRAM " save --home %s\n",
			    device->chip.device);
	} else {
		verdict.foreign = cal->state.file && cal->state.file != path_id(old->path);
		verdict.can_follow = find_source(&device->chip, &source);
		compare_save(cal, old, new, how, &verdict);
		if (receipt->count && !cal->followed && follower_profile(&device->chip, path) &&
		    path_id(path) != path_id(new->path))
			tell_last_follower(notes, device, path, receipt);
		tell_verdict(notes, device, new, &verdict, &source);
		if (verdict.can_follow)
			tell_offsets(notes, device, old, new);
	}
	if (!receipt->copy && boot_path) {
		add(notes, "no boot reads this file\nto make it the profile: install -Dm644");
		quote(notes, new->path);
		add(notes, " %s\n", boot_path);
	}
}
