// SPDX-License-Identifier: GPL-2.0
/* The profile is a stack of layers, each with unsaved values on it, and the chip shows its top. */

#include "owner.h"

#define DEPTH	6

int owner_timings(int source)
{
	return source == S_ARCADE ? S_480I : source;
}

/* From the weakest. Where there are no rates or no input, a weaker layer comes twice. */
static int layer_at(int source, int input, int depth)
{
	int format = owner_timings(source);
	const int stack[DEPTH] = {
		COMMON, LAYER(NONE, input), LAYER(format, NONE), LAYER(source, NONE),
		LAYER(input == NONE ? source : format, input), LAYER(source, input),
	};

	return stack[depth];
}

static int depth_of(const struct owner *o, int layer)
{
	for (int depth = 0; depth < DEPTH; depth++)
		if (layer_at(o->source, o->input, depth) == layer)
			return depth;

	return NONE;
}

static int stronger(const struct owner *o, int a, int b)
{
	return depth_of(o, a) > depth_of(o, b) ? a : b;
}

static int top(const int (*values)[KNOBS], int source, int input, int knob)
{
	for (int depth = DEPTH; depth--;)
		if (values[layer_at(source, input, depth)][knob] != NONE)
			return layer_at(source, input, depth);

	return NONE;
}

static int saved_in(const struct owner *o, int knob)
{
	return top(o->file, o->source, o->input, knob);
}

/* What the profile has for a source, or NONE. */
int owner_saved(const struct owner *o, int source, int input, int knob)
{
	int layer = top(o->file, source, input, knob);

	return layer != NONE ? o->file[layer][knob] :
	       o->timed[knob] ? o->implied[owner_timings(source)][knob] : NONE;
}

/* The layer of the unsaved value that counts here, or NONE. */
int owner_unsaved(const struct owner *o, int knob)
{
	int layer = top(o->unsaved, o->source, o->input, knob);

	return layer != NONE && stronger(o, o->given_by[knob], layer) == layer ? layer : NONE;
}

int owner_sees(const struct owner *o, int knob)
{
	int layer = owner_unsaved(o, knob);

	return layer == NONE || o->overwritten[knob] ? o->given[knob] : o->unsaved[layer][knob];
}

static void give(struct owner *o, int knob, int value, int layer)
{
	o->given[knob] = value;
	o->given_by[knob] = layer == NONE ? COMMON : layer;
	o->from_microcontroller[knob] = false;
	o->overwritten[knob] = false;
	o->seen_in[knob] = COMMON;
}

/* With no unsaved value on it, the microcontroller's value shows again. */
static void uncover(struct owner *o, int knob)
{
	o->overwritten[knob] |= o->from_microcontroller[knob] && owner_unsaved(o, knob) == NONE;
}

void owner_boots(struct owner *o)
{
	o->source = S_1080I;
	o->input = NONE;
	for (int knob = 0; knob < KNOBS; knob++) {
		give(o, knob, o->defaults[knob], COMMON);
		owner_reverts(o, knob, true);
		o->sent[knob] = NONE;
	}
}

/* From the section of a source that is gone, so that asking for it here is a wish. */
static bool is_left_over(const struct owner *o, int knob)
{
	return depth_of(o, o->given_by[knob]) == NONE && owner_unsaved(o, knob) == NONE &&
	       !o->from_microcontroller[knob];
}

void owner_adjusts(struct owner *o, int knob, int value)
{
	int scope = o->geometry[knob] ? LAYER(o->source, NONE) : COMMON;

	scope = stronger(o, stronger(o, owner_unsaved(o, knob), o->given_by[knob]), scope);
	o->overwritten[knob] = false;
	o->seen_in[knob] = COMMON;
	o->unsaved[scope][knob] = NONE;
	o->was[scope][knob] = owner_sees(o, knob);
	if (value != owner_sees(o, knob) || is_left_over(o, knob))
		o->unsaved[scope][knob] = value;
	uncover(o, knob);
}

void owner_is_overwritten(struct owner *o, int knob, int value)
{
	o->given[knob] = value;
	o->sent[knob] = value;
	o->from_microcontroller[knob] = true;
	o->overwritten[knob] = true;
}

void owner_moves(struct owner *o, int source, int input)
{
	for (int knob = 0; knob < KNOBS; knob++)
		if (depth_of(o, o->seen_in[knob]) != NONE)
			o->seen_in[knob] = owner_unsaved(o, knob) != NONE ? owner_unsaved(o, knob) :
									    o->given_by[knob];

	for (int knob = 0; knob < KNOBS; knob++)
		if (o->timed[knob] && owner_timings(source) != owner_timings(o->source))
			give(o, knob, o->implied[owner_timings(source)][knob], COMMON);
	o->source = source;
	o->input = input;
}

/* By hand, the chip keeps its values. One that is due here too is no longer the other format's. */
void owner_retimes(struct owner *o, int source)
{
	struct owner before = *o;

	owner_moves(o, source, NONE);
	o->retimed = true;
	for (int knob = 0; knob < KNOBS; knob++) {
		if (owner_sees(o, knob) == owner_sees(&before, knob)) {
			o->seen_in[knob] = COMMON;
			uncover(o, knob);
		}
	}
}

static bool is_in_a_section(const struct owner *o, int knob)
{
	for (int layer = COMMON + 1; layer < LAYERS; layer++)
		if (o->file[layer][knob] != NONE)
			return true;

	return false;
}

/* What the profile leaves out stays, unless it is some section's. */
static bool give_saved(struct owner *o, int knob, bool following)
{
	int value = owner_saved(o, o->source, o->input, knob);

	if (value == NONE && following && is_in_a_section(o, knob))
		value = o->defaults[knob];
	if (value != NONE)
		give(o, knob, value, saved_in(o, knob));

	return value != NONE;
}

/* When a section no longer applies, the control gets the microcontroller's latest value. */
static bool goes_back(const struct owner *o, int knob)
{
	return o->sent[knob] != NONE && depth_of(o, o->seen_in[knob]) == NONE;
}

/* Sections hold. The rest is the microcontroller's once it has written it. */
void owner_is_followed(struct owner *o)
{
	for (int knob = 0; knob < KNOBS; knob++) {
		bool theirs = o->overwritten[knob], under = o->from_microcontroller[knob];
		bool back = goes_back(o, knob);

		if (!give_saved(o, knob, true) && o->given_by[knob] != COMMON) {
			if (!o->from_microcontroller[knob])
				give(o, knob, o->defaults[knob], COMMON);
			o->given_by[knob] = COMMON;
		}

		o->seen_in[knob] = COMMON;
		o->overwritten[knob] = o->given_by[knob] == COMMON &&
				       (theirs ? owner_unsaved(o, knob) <= COMMON :
						 back && owner_unsaved(o, knob) == NONE);
		if (o->overwritten[knob] || (under && o->given_by[knob] == COMMON)) {
			o->given[knob] = o->sent[knob];
			o->from_microcontroller[knob] = true;
		}
		uncover(o, knob);
	}
}

void owner_restores(struct owner *o, bool following)
{
	for (int knob = 0; knob < KNOBS; knob++) {
		bool in_file = saved_in(o, knob) != NONE ||
			       (o->has_implied[knob] &&
				o->timings == owner_timings(o->source));

		/* Common geometry and sync are those of the profile's own timings. */
		if (o->geometry[knob] && saved_in(o, knob) == COMMON &&
		    o->timings != NONE && o->timings != owner_timings(o->source))
			in_file = false;

		if (o->overwritten[knob] && !in_file)
			continue;

		if (!give_saved(o, knob, following)) {
			if (goes_back(o, knob) && owner_unsaved(o, knob) == NONE)
				owner_is_overwritten(o, knob, o->sent[knob]);
			continue;
		}

		while (owner_unsaved(o, knob) != NONE)
			owner_reverts(o, knob, false);
	}
}

void owner_reverts(struct owner *o, int knob, bool everywhere)
{
	int here = owner_unsaved(o, knob);

	for (int layer = 0; layer < LAYERS; layer++)
		if (everywhere || layer == here)
			o->unsaved[layer][knob] = NONE;
	uncover(o, knob);
}

static int save_to(struct owner *o, int knob, int value, int layer)
{
	int present = saved_in(o, knob);

	if (value == owner_saved(o, o->source, o->input, knob))
		return present;

	if (present == NONE)
		present = o->timed[knob] && layer == COMMON ? LAYER(o->source, NONE) : COMMON;
	layer = stronger(o, layer, present);
	o->file[layer][knob] = value;

	return layer;
}

static void save_knob(struct owner *o, int knob, enum way way)
{
	int here = owner_unsaved(o, knob), value, layer;
	const int scopes[WAYS] = {
		COMMON, LAYER(o->source, NONE), LAYER(o->source, o->input), here, COMMON,
	};

	for (layer = 0; layer < LAYERS; layer++) {
		if (way == FOR_ALL && here != NONE) {
			o->file[layer][knob] = NONE;
		} else if (layer != here && o->unsaved[layer][knob] != NONE) {
			o->file[layer][knob] = o->unsaved[layer][knob];
			if (way == PLAIN && depth_of(o, layer) != NONE)
				way = IN_SCOPE;
		}
	}

	if (here != NONE) {
		value = o->unsaved[here][knob];
		if (way == FOR_ALL)
			o->file[COMMON][knob] = value;
		layer = save_to(o, knob, value, scopes[way]);
		if (!o->overwritten[knob])
			give(o, knob, value, layer);
	}

	owner_reverts(o, knob, true);
}

void owner_saves(struct owner *o, enum way way)
{
	bool switched = way == FOR_FORMAT && o->is_source && owner_unsaved(o, o->selector) != NONE;

	for (int knob = 0; knob < KNOBS; knob++) {
		bool lacks = saved_in(o, knob) == NONE && !o->has_implied[knob];
		bool sectional = o->given_by[knob] != COMMON && !o->from_microcontroller[knob];
		bool adjusted = owner_unsaved(o, knob) != NONE && !o->overwritten[knob];

		if (!o->timed[knob] && o->file[COMMON][knob] == NONE)
			o->file[COMMON][knob] = sectional ? o->defaults[knob] : o->given[knob];
		if (lacks && !adjusted && depth_of(o, o->given_by[knob]) != NONE) {
			int layer = save_to(o, knob, o->given[knob], COMMON);

			if (!o->from_microcontroller[knob])
				o->given_by[knob] = layer == NONE ? COMMON : layer;
		}

		save_knob(o, knob, switched && o->selected[knob] ? IN_SCOPE : way);
		o->has_implied[knob] = o->timed[knob];
	}
}
