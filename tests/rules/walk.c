// SPDX-License-Identifier: GPL-2.0
/*
 * A random walk through the lives of owners. After each step the invariants must hold,
 * and the rules must agree with owner.c.
 */

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "owner.h"
#include "rules.h"

#define LIFE	250	/* steps, after which few layers are still empty */

#define KILL_EVERY	50	/* steps, on average */

#define FEW	5	/* knobs that one owner turns, so that their stories get long */

static const char * const formats[SOURCES] = { "480i60", "480p60", "720p60", "1080i60", "480i60" };
static const char * const inputs[INPUTS] = { "CVBS3", "Component 1" };

static struct set set;
static struct owner owner;
static int turned[FEW];
static bool coupled[KNOBS];	/* a person has set it, with adjust_coupled() */
static struct licence licence;
static int unnoticed[KNOBS];	/* a value that was written behind the tool's back, or NONE */
static bool dark, file_changed;
static const char *broken_promise;
static char story[LIFE * NAME_SIZE];

#define TELL(...)	append(story, sizeof(story), __VA_ARGS__)

static int below(int limit)
{
	return random() % limit;
}

static const char *name_of(int knob)
{
	return set.chip->controls[knob].name;
}

/* The picture mute and the clamp delay have rules, and so checks, of their own. */
static bool is_knob(int index)
{
	return index < (int)set.chip->num_controls && index != set.chip->picture_mute &&
	       index != set.chip->clamp && !coupled[index] && !set.chip->controls[index].read_only;
}

/* A blanking that some timings imply would read as theirs, and the highest turns it off. */
static bool is_telling(int knob, int value)
{
	const struct control *control = &set.chip->controls[knob];

	for (int source = 0; owner.timed[knob] && source < SOURCES; source++)
		if (value == owner.implied[source][knob] || value == control->max ||
		    value == driver_preset(set.chip, knob))
			return false;

	/* A TB1311 on an input of that name would pass for its own source. */
	for (int input = 0; knob == owner.selector && input < INPUTS; input++)
		if (!strcmp(control->labels[value % MAX_MENU], inputs[input]))
			return false;

	return value >= control->min && value <= control->max;
}

/* Some of a TB1311's items take a pin, and so change a second control. */
static bool stands_alone(int knob, int value)
{
	struct values values = {};
	struct implied implied;

	values_put(&values, knob, value);
	implied = driver_implies(set.chip, set.cal.mode, &values);

	return !memchr(implied.forced, true, sizeof(implied.forced));
}

static int any_value(int knob)
{
	int value = below(2) ? below(4) : below(set.chip->controls[knob].max + 1);

	return is_telling(knob, value) && stands_alone(knob, value) ? value : any_value(knob);
}

static int any_knob(void)
{
	return turned[below(FEW)];
}

/* The count of an arcade board's rates jitters. */
static struct scope scope_of(int source, int input)
{
	struct scope scope = { source == NONE ? -1 : format_index(formats[source]) };

	if (source == S_ARCADE)
		scope = (struct scope){ scope.format, 15800 + below(3) * 10, 54700, 60, 200 };
	if (input != NONE)
		snprintf(scope.input, LABEL_SIZE, "%s", inputs[input]);

	return scope;
}

static int layer_of(const struct scope *scope)
{
	int source = scope->h_hz ? S_ARCADE : NONE, input = NONE;

	for (int s = 0; s < S_ARCADE; s++)
		if (!scope->h_hz && scope->format == format_index(formats[s]))
			source = s;
	for (int i = 0; i < INPUTS; i++)
		if (!strcmp(scope->input, inputs[i]))
			input = i;

	return LAYER(source, input);
}

/* The tool learns of others' writes only when a command or a follower looks at the chip. */
static void notice(void)
{
	for (int knob = 0; knob < KNOBS; knob++) {
		if (unnoticed[knob] != NONE && set.cal.by_mcu[knob])
			owner_is_overwritten(&owner, knob, unnoticed[knob]);
		else if (unnoticed[knob] != NONE)
			owner_adjusts(&owner, knob, unnoticed[knob]);
		unnoticed[knob] = NONE;
	}
}

static void write_unnoticed(int knob, int value, bool by_microcontroller)
{
	set_write(&set, knob, value, by_microcontroller);
	unnoticed[knob] = value == owner_sees(&owner, knob) ? NONE : value;
	licence.written[knob] = true;
}

static void step_diff(void)
{
	TELL("diff\n");
	notice();
	set_observe(&set);
}

static void follow(void)
{
	notice();
	set_follow(&set, scope_of(owner.source, owner.input), dark);
	owner_is_followed(&owner);
}

static void adjust(void)
{
	int knob = any_knob(), value = any_value(knob);
	bool with_tool = below(2);

	if (!below(6) && !owner.timed[knob])
		value = owner.given[knob];
	if (!with_tool && value == set.chip->controls[knob].value)
		return;

	TELL("%s %s=%d\n", with_tool ? "set" : "v4l2-ctl", name_of(knob), value);
	if (!with_tool) {
		write_unnoticed(knob, value, false);
		return;
	}

	notice();
	set_adjust(&set, knob, value);
	owner_adjusts(&owner, knob, value);
	licence.written[knob] = true;
}

/* Whether a TA1316's timings imply these depends on values. Only the invariants judge them. */
static void adjust_coupled(void)
{
	int index = below(2) ? set.chip->clamp : device_control(set.chip, "color_matrix");
	int value;

	if (set.chip->clamp < 0)
		return;

	value = below(set.chip->controls[index].max + 1);
	TELL("set %s=%d\n", name_of(index), value);
	notice();
	set_adjust(&set, index, value);
	licence.written[index] = true;
	coupled[index] = true;
}

/* Which sound goes with which picture has a test of its own, in the guest. */
static void note_selected(void)
{
	const struct control *controls = set.chip->controls;
	struct values route = inputs_route(set.chip, controls[owner.selector].value);

	for (size_t k = 0; k < set.chip->num_controls; k++)
		owner.selected[k] = !fnmatch("@(video_1|yvi|counter|sync)_input", name_of(k),
					     FNM_EXTMATCH) ||
				    !strcmp(name_of(k), "sync_output_source") ||
				    (!strcmp(name_of(k), "audio_1_input") && route.has[k] &&
				     route.value[k] == controls[k].value);
}

static void step_save(void)
{
	static const enum keep hows[WAYS] = {
		KEEP_IN_PLACE, KEEP_FOR_FORMAT, KEEP_FOR_INPUT, KEEP_IN_SCOPE, KEEP_FOR_ALL,
	};
	enum way way = below(WAYS);

	if (way == FOR_INPUT && owner.input == NONE)
		return;

	TELL("save, way %d\n", way);
	notice();
	licence.saves = true;
	licence.for_all = way == FOR_ALL;
	if (owner.timings == NONE || owner.retimed)
		owner.timings = owner_timings(owner.source);
	owner.retimed = false;
	note_selected();
	broken_promise = promise_save(&set, hows[way]);
	owner_saves(&owner, way);
	file_changed = true;
}

static void step_revert(void)
{
	int knob = below(FEW + 1) ? any_knob() : NONE;
	bool everywhere = !below(3), switched;

	TELL("revert %s%s\n", knob == NONE ? "all" : name_of(knob), everywhere ? "" : " here");
	notice();
	switched = knob == NONE && owner_unsaved(&owner, owner.selector) != NONE;
	set_revert(&set, knob == NONE ? -1 : knob, everywhere);
	memset(licence.dropped, knob == NONE, sizeof(licence.dropped));
	for (int k = 0; k < KNOBS; k++) {
		licence.dropped[k] |= knob == k;
		licence.dropped[k] &= !(switched && owner.picks_signal[k]);
		if (licence.dropped[k])
			owner_reverts(&owner, k, everywhere);
	}
}

static void step_restore(bool keep_timings)
{
	if (owner.timings == NONE)
		return;

	TELL("restore%s\n", keep_timings ? " --keep-timings" : "");
	notice();
	memset(licence.dropped, true, sizeof(licence.dropped));
	if (!set.cal.followed) {
		int source = keep_timings ? owner_timings(owner.source) : owner.timings;

		owner.retimed &= source == owner_timings(owner.source);
		owner_moves(&owner, source, NONE);
	}
	set_restore(&set, keep_timings);
	owner_restores(&owner, set.cal.followed);
}

static void restore_all(void)
{
	step_restore(false);
}

static void move(int source, int input)
{
	TELL("follow source %d on input %d\n", source, input);
	notice();
	owner.retimed &= owner_timings(source) == owner_timings(owner.source);
	owner_moves(&owner, source, input);
	dark = false;
	follow();
}

/* Without a follower, a person sets the timings and asks for their values. */
static void change_source(void)
{
	int source = below(SOURCES);
	bool complete = owner.timings != NONE;

	for (int knob = 0; knob < KNOBS; knob++)
		complete &= owner.timed[knob] || owner.file[COMMON][knob] != NONE;

	if (set.cal.followed) {
		move(source, owner.input);
	} else if (complete && owner_timings(source) != owner_timings(owner.source)) {
		TELL("v4l2-ctl timings=%s\n", formats[source]);
		set_retime(&set, formats[source]);
		for (int knob = 0; knob < KNOBS; knob++) {
			licence.written[knob] = unnoticed[knob] != NONE;
			if (owner.timed[knob])
				unnoticed[knob] = NONE;
		}
		owner_retimes(&owner, owner_timings(source));
		step_restore(true);
	}
}

static void change_input(void)
{
	if (set.cal.followed)
		move(owner.source, below(INPUTS));
}

static void lose_signal(void)
{
	TELL("no signal\n");
	dark = true;
}

static void start_follower(void)
{
	set.cal.followed = false;
	move(below(2) ? owner.source : below(SOURCES), below(INPUTS));
}

static void stop_follower(void)
{
	TELL("follower killed\n");
	set.cal.followed = false;
}

static void step_reboot(void)
{
	TELL("reboot\n");
	set_boot(&set);
	owner_boots(&owner);
	memset(unnoticed, NONE, sizeof(unnoticed));
	memset(licence.dropped, true, sizeof(licence.dropped));
	owner.retimed = false;
	if (below(2))
		restore_all();
}

/* Only a follower sees the edit, which then wins over an unsaved value of that very line. */
static void edited(int layer, int knob, int value)
{
	if (set.cal.followed && value != NONE && value != owner.file[layer][knob] &&
	    value != owner.was[layer][knob])
		owner.unsaved[layer][knob] = NONE;
	owner.file[layer][knob] = value;
	licence.edited[knob] = true;
	licence.dropped[knob] = set.cal.followed;
	file_changed = true;
}

static void take_up(struct profile *old)
{
	if (set.cal.followed)
		changes_take_edit(&set.cal, old, set.file);
	free(old);
}

static struct profile *copy_file(void)
{
	return memcpy(xcalloc(1, sizeof(*set.file)), set.file, sizeof(*set.file));
}

static void step_edit(void)
{
	int source = below(SOURCES + 1) - 1, input = below(INPUTS + 1) - 1, knob = any_knob();
	int value = below(3) ? any_value(knob) : NONE, layer = LAYER(source, input);
	struct scope scope = scope_of(source, input), heading = scope_heading(&scope, true);
	struct section *section = NULL;
	struct profile *old;

	if (owner.timings == NONE)
		return;

	TELL("edit layer %d: %s=%d\n", layer, name_of(knob), value);
	old = copy_file();
	for (size_t s = 0; s < set.file->num_sections && !section; s++)
		if (layer_of(&set.file->sections[s].scope) == layer)
			section = &set.file->sections[s];
	section = section ?: profile_section(set.file, &heading);
	section->values.has[knob] = value != NONE;
	section->values.value[knob] = value;

	owner.has_implied[knob] &= layer != COMMON;
	edited(layer, knob, value);
	take_up(old);
}

static void step_import(void)
{
	struct profile *old = copy_file();
	struct values values = {};

	owner.timings = below(S_ARCADE);
	TELL("import %s", formats[owner.timings]);
	for (int n = 0; n < FEW; n++) {
		int knob = turned[n], value = any_value(knob);

		if (!below(4) || values.has[knob])
			continue;

		TELL(" %s=%d", name_of(knob), value);
		values_put(&values, knob, value);
		edited(COMMON, knob, value);
	}
	TELL("\n");

	record_capture(set.file, set.chip, &values, device_mode(set.chip, formats[owner.timings]));
	file_changed = true;
	take_up(old);
}

static void microcontroller_writes(void)
{
	int knob = any_knob(), value = any_value(knob);

	if (!set.cal.proxied || is_pinned(&set.cal, knob) ||
	    value == owner_sees(&owner, knob))
		return;

	TELL("microcontroller %s=%d\n", name_of(knob), value);
	write_unnoticed(knob, value, true);
}

/* The manual has the groups. What picks the signal is common, whatever its group. */
static void learn_knob(int knob)
{
	const char *group;

	for (int source = 0; source < SOURCES; source++) {
		const struct mode *mode = device_mode(set.chip, formats[source]);
		struct implied implied = driver_implies(set.chip, mode, &(struct values){});

		owner.timed[knob] = implied.has[knob];
		owner.implied[source][knob] = implied.value[knob];
		set.cal.overrides.value[knob] = implied.key[knob] ? PINNED : 0;
	}

	group = manual_lookup(set.chip->chip.type, set.chip->controls[knob].id).group;
	owner.picks_signal[knob] = strstr(name_of(knob), "input") ||
				   strstr(name_of(knob), "source") ||
				   strstr(name_of(knob), "presence") ||
				   strstr(name_of(knob), "automatic_sync");
	owner.geometry[knob] = owner.timed[knob] ||
			       ((!strcmp(group, "geometry") || !strcmp(group, "sync")) &&
				!owner.picks_signal[knob]);

	/* Every chip of the walk starts at 1080i60. */
	if (owner.timed[knob])
		set.chip->controls[knob].def = owner.implied[S_1080I][knob];
	owner.defaults[knob] = set.chip->controls[knob].def;
}

/* Two are geometry, and on a TA1316 one of them comes with the timings. The third is common. */
static int pick_knob(int n)
{
	int knob = below(KNOBS);
	bool timed = !n && set.chip->clamp >= 0;

	if (!is_knob(knob) || is_pinned(&set.cal, knob) || !strcmp(name_of(knob), "color_matrix") ||
	    (owner.timed[knob] && set.chip->clamp < 0) ||
	    (n <= 2 && (owner.timed[knob] != timed || owner.geometry[knob] == n / 2)))
		return pick_knob(n);

	return knob;
}

static void be_born(void)
{
	static const char * const types[] = { "ta1316", "ta1316", "ta1318", "ta1383", "tb1311" };

	set_build(&set, types[below(ARRAY_SIZE(types))], NULL);
	memset(unnoticed, NONE, sizeof(unnoticed));
	memset(coupled, false, sizeof(coupled));
	memset(&owner, 0, sizeof(owner));
	memset(owner.file, NONE, sizeof(owner.file));
	for (int knob = 0; knob < (int)set.chip->num_controls; knob++)
		learn_knob(knob);
	owner.selector = set.chip->selector;
	owner.is_source = set.chip->picture_mute < 0;
	set_boot(&set);
	owner_boots(&owner);

	for (int n = 0; n < FEW; n++)
		turned[n] = pick_knob(n);
	set.cal.proxied = below(2);
	set.cal.overrides.value[turned[FEW - 1]] = PINNED;
	owner.timings = NONE;
	*story = '\0';
	invariants_start(&set);
}

static bool differs(const char *what, int knob, int found, int expected)
{
	if (found == expected || !is_knob(knob))
		return false;

	printf("%s%s of %s is %d, but should be %d\n", story, what, name_of(knob), found, expected);

	return true;
}

static bool saved_value_is_wrong(void)
{
	const struct values *common = &set.file->sections[0].values;
	int mute = set.chip->picture_mute, lines[LAYERS][KNOBS];

	memset(lines, NONE, sizeof(lines));
	for (const struct section *s = set.file->sections;
	     s < set.file->sections + set.file->num_sections; s++)
		for (int knob = 0; knob < KNOBS; knob++)
			if (s->values.has[knob])
				lines[layer_of(&s->scope)][knob] = s->values.value[knob];

	for (int knob = 0; knob < KNOBS; knob++)
		if (owner.file[COMMON][knob] == NONE && owner.has_implied[knob] &&
		    lines[COMMON][knob] == owner.implied[owner.timings][knob])
			lines[COMMON][knob] = NONE;
	for (int layer = 0; layer < LAYERS; layer++)
		for (int knob = 0; knob < KNOBS; knob++)
			if (differs("a saved value", knob, lines[layer][knob],
				    owner.file[layer][knob]))
				return printf("in layer %d\n", layer);

	if (mute >= 0 && set.cal.followed && !owner.saved_muted && common->has[mute] &&
	    common->value[mute])
		return printf("%sa follower's mute was saved\n", story);
	owner.saved_muted = mute >= 0 && common->has[mute] && common->value[mute];

	return strcmp(set.file->mode.name, owner.timings == NONE ? "" : formats[owner.timings]) &&
	       printf("%sthe profile has the timings %s\n", story, set.file->mode.name);
}

static bool adjustment_is_wrong(void)
{
	int found[LAYERS][KNOBS];

	memset(found, NONE, sizeof(found));
	for (const struct change *a = set.cal.state.changes;
	     a < set.cal.state.changes + set.cal.state.num_changes; a++) {
		int knob = a->index;

		if (coupled[knob])
			continue;
		if (!is_knob(knob) || found[layer_of(&a->scope)][knob] != NONE)
			return printf("%snobody adjusted %s so\n", story,
				      set.chip->controls[a->index].name);
		found[layer_of(&a->scope)][knob] = a->value;
	}

	for (int layer = 0; layer < LAYERS; layer++)
		for (int knob = 0; knob < KNOBS; knob++)
			if (differs("an adjustment", knob, found[layer][knob],
				    owner.unsaved[layer][knob]))
				return printf("in layer %d\n", layer);

	return false;
}

/* Without a follower, the profile can have changed since the chip got the value. */
static int value_by_origin(const struct setting *shown, int knob)
{
	int layer = layer_of(&shown->scope);

	switch (shown->origin) {
	case ORIGIN_DEFAULT:
		return owner.defaults[knob];
	case ORIGIN_TIMINGS:
		return owner.timed[knob] ? owner.implied[owner.source][knob] : NONE;
	case ORIGIN_MCU:
		return owner.from_microcontroller[knob] ? owner.given[knob] : NONE;
	case ORIGIN_UNSAVED:
		return owner.unsaved[layer][knob];
	case ORIGIN_COMMON:
	case ORIGIN_SECTION:
		if (layer != owner.given_by[knob] ||
		    shown->origin != (layer == COMMON ? ORIGIN_COMMON : ORIGIN_SECTION))
			return NONE;
		return set.cal.followed && owner.file[layer][knob] != NONE ?
		       owner.file[layer][knob] : owner.given[knob];
	default:
		return NONE;
	}
}

static bool chip_is_wrong(void)
{
	struct settings shown = resolve_shown(&set.cal);
	int mute = set.chip->picture_mute;

	for (int knob = 0; knob < (int)set.chip->num_controls; knob++) {
		int value = set.chip->controls[knob].value;

		if (differs("the chip's value", knob, value, owner_sees(&owner, knob)) ||
		    differs("the value at the origin", knob,
			    value_by_origin(&shown.of[knob], knob), value))
			return true;
	}

	if (strcmp(set.cal.mode->name, formats[owner.source]))
		return printf("%sthe chip has the timings %s\n", story, set.cal.mode->name);

	return mute >= 0 && set.cal.followed && !!set.chip->controls[mute].value != dark &&
	       printf("%sthe picture mute is wrong\n", story);
}

/* Looks as a command would, and then puts back what that has changed. */
static bool step_is_wrong(void)
{
	size_t size = (char *)&set.cal.state.changes[set.cal.state.num_changes] -
		      (char *)&set.cal.state;
	static struct state state;
	struct owner before = owner;
	int pending[KNOBS];
	const char *broken;
	bool wrong;

	memcpy(&state, &set.cal.state, size);
	memcpy(pending, unnoticed, sizeof(pending));
	notice();
	set_observe(&set);

	broken = broken_promise ?: invariants_check(&set, &licence);
	if (!broken && !below(KILL_EVERY))
		broken = kills_check(&set, scope_of(below(SOURCES), below(INPUTS)));
	if (broken)
		printf("%s%s\n", story, broken);
	wrong = broken || (file_changed && saved_value_is_wrong()) || adjustment_is_wrong() ||
		chip_is_wrong();

	before.saved_muted = owner.saved_muted;
	owner = before;
	memcpy(&set.cal.state, &state, size);
	memcpy(unnoticed, pending, sizeof(pending));

	return wrong;
}

int run_walk(long steps, unsigned int seed)
{
	static void (* const kinds[])(void) = {
		adjust, adjust, adjust, adjust, adjust, adjust, adjust, adjust, step_save,
		step_save, step_revert, change_source, change_source, change_source, change_input,
		change_input, lose_signal, start_follower, start_follower, stop_follower,
		step_edit, step_edit, microcontroller_writes, microcontroller_writes, restore_all,
		step_import, step_reboot, step_diff, adjust_coupled,
	};

	srandom(seed);
	for (long step = 0; step < steps; step++) {
		if (step % LIFE == 0) {
			set_free(&set);
			be_born();
		}

		file_changed = false;
		licence = (struct licence){};
		kinds[below(ARRAY_SIZE(kinds))]();
		if (set.cal.followed)
			follow();

		if (step_is_wrong()) {
			printf("The walk with seed %u failed at step %ld.\n", seed, step);
			return 1;
		}
	}

	set_free(&set);
	printf("%ld steps went as the owners expected.\n", steps);

	return 0;
}
