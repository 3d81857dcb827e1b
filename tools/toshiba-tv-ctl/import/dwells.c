// SPDX-License-Identifier: GPL-2.0
/*
 * A set needs several transfers to change format, and may try others on the way.
 * So registers count as shown only if the set paused there with the picture on.
 * Times tell a pause. Without them, writes come in rounds: a set that writes a
 * register again has finished what it was doing.
 */

#include "import.h"

#define PAUSE		0.2	/* seconds: ten fields */
#define SWITCH		0.8	/* seconds, at one register in each field */
#define LONG_SECONDS	2	/* no search lingers for so long */
#define LONG_REPEATS	100	/* the same, if the set writes the key in every field */
#define FEW_REPEATS	20	/* a set with fewer in all sends only what changes */
#define BRIEF		3	/* a dwell that is this many times shorter than the longest */

static double long_dwell(const struct timeline *line)
{
	return line->pace == BY_TIME ? LONG_SECONDS : LONG_REPEATS;
}

static bool is_quiet(const struct timeline *line)
{
	return line->repeats < FEW_REPEATS;
}

static bool is_long(const struct timeline *line, const struct dwell *dwell)
{
	return dwell->length >= long_dwell(line) || dwell->length * BRIEF > line->longest;
}

static void note_change(struct timeline *line, int reg, uint8_t bits)
{
	struct view *view = &line->view;

	if (line->pace == BY_TIME && line->settled && bits & ~line->viewers[reg] &&
	    line->counted_to >= line->calm_until) {
		line->calm = *view;
		line->calm_until = line->counted_to + SWITCH;
	}
	if (line->count == 1)
		return;

	if (line->settled) {
		line->restless[reg] |= view->turned[reg] & bits;
		view->turned[reg] |= bits;
	} else {
		if (line->pace == BY_TIME)
			line->restless[reg] |= line->moved[reg] & bits;
		line->moved[reg] |= bits;
		line->switched[reg] |= bits;
	}
}

static void show(struct timeline *line, const struct registers *registers)
{
	struct registers *shown = &line->view.shown;

	if (!line->now.number)
		line->now.number = ++line->count;

	if (memcmp(shown, registers, sizeof(*registers)))
		for (int reg = 0; reg < TTV_MAX_REGS; reg++)
			if (shown->written & BIT(reg))
				note_change(line, reg, shown->image[reg] ^ registers->image[reg]);

	*shown = *registers;
	if (!line->now.finished)
		line->now.first = *registers;
}

static void take_back(uint8_t *bytes, const uint8_t *old, const uint8_t *but)
{
	for (int reg = 0; reg < TTV_MAX_REGS; reg++)
		bytes[reg] = (bytes[reg] & but[reg]) | (old[reg] & ~but[reg]);
}

/* A slow set sends some of the next format's values before its key or its mute. */
static void start_switch(struct timeline *line, double time)
{
	struct view *view = &line->view;

	if (time < line->calm_until) {
		take_back(view->shown.image, line->calm.shown.image, line->viewers);
		take_back(view->turned, line->calm.turned, line->viewers);
	}
	line->calm_until = -INFINITY;
	memset(line->moved, 0, sizeof(line->moved));
}

static int weight(const struct dwell *dwell)
{
	return !!dwell->number + dwell->adjusted + 2 * dwell->unmuted;
}

/* Of the dwells with one key, keep the last long one, or else the most convincing. */
static void end_dwell(struct timeline *line, bool wins)
{
	struct dwell *now = &line->now;

	if (now->number) {
		struct dwell *best = &line->best[line->view.shown.key];
		double least = min(best->length, long_dwell(line));

		if (line->pace == BY_TIME || best->length >= BRIEF || now->length >= BRIEF)
			wins |= now->length * BRIEF > least && (now->length >= least ||
								least < long_dwell(line));
		else
			wins |= weight(now) >= weight(best);

		line->longest = max(line->longest, now->length);
		if (wins) {
			now->registers = line->view.shown;
			now->length = max(now->length, best->length);
			now->unmuted |= best->unmuted;
			if (best->finished)
				now->first = best->first;
			*best = *now;
		}
	}

	*now = (struct dwell){};
	line->repeated = false;
}

static bool is_lit(const struct timeline *line, const struct registers *registers)
{
	return registers->key != NO_KEY && !(line->heeds_mute && registers->dark);
}

static void defer(struct timeline *line, const struct registers *registers, double since)
{
	line->pending = *registers;
	line->pending_since = since;
	line->has_pending = true;
}

/* Some sets change a level in every field, so a pause need not be a silence. */
static void pass_time(struct timeline *line, const struct registers *registers, double time)
{
	bool at_rest = time - line->changed_at >= PAUSE;

	if (is_lit(line, registers)) {
		line->now.length += max(time - line->counted_to, 0.0);

		if (at_rest || time - line->pending_since >= PAUSE) {
			if (at_rest || line->has_pending) {
				show(line, at_rest ? registers : &line->pending);
				line->settled = time - line->lit_since >= SWITCH;
				line->now.finished |= line->settled;
			}
			defer(line, registers, time);
		}
	}
	line->counted_to = time;
}

/* In a set that keeps rewriting everything, the last round can hold the start of a switch. */
static void end_round(struct timeline *line, const struct registers *registers)
{
	if (is_lit(line, registers)) {
		line->now.adjusted |= line->round_adjusts;
		if (line->has_pending || !line->repeated || !line->now.number) {
			show(line, line->has_pending ? &line->pending : registers);
			line->settled |= line->has_pending || !line->repeated;
			line->now.finished |= line->settled;
		}
		if (line->repeated)
			defer(line, registers, 0);
	}

	line->round = 0;
	line->round_adjusts = false;
}

static bool starts_a_round(const struct timeline *line, const struct step *step, bool mutes)
{
	if (line->round & step->regs)
		return true;
	/* A mute starts a switch, unless it is only the next register of a pass over all. */
	if (mutes && step->regs != line->last_regs << 1)
		return true;

	/* Going up through the registers, a set reaches the key in mid-switch. */
	return line->pace == KEY_FIRST && step->after->key != step->before->key &&
	       line->round_adjusts && step->regs < line->last_regs;
}

void timeline_step(struct timeline *line, const struct step *step)
{
	bool was_dark = line->heeds_mute && step->before->dark;
	bool dark = line->heeds_mute && step->after->dark;
	bool new_key = step->after->key != step->before->key;

	if (line->pace == BY_TIME)
		pass_time(line, step->before, step->time);
	else if (starts_a_round(line, step, dark && !was_dark))
		end_round(line, step->before);

	if (new_key || dark != was_dark) {
		start_switch(line, step->time);
		if (new_key)
			end_dwell(line, false);
		line->now.unmuted |= was_dark && !dark;
		line->has_pending = false;
		line->settled = false;
		line->lit_since = step->time;
		line->pending_since = step->time;
	} else if (step->has_key && !dark) {
		line->repeats++;
		line->now.length += line->pace != BY_TIME;
		line->repeated = line->now.length >= BRIEF - 1;
	}

	if (step->changed)
		line->changed_at = step->time;
	line->round |= step->regs;
	line->round_adjusts |= step->adjusts;
	line->last_regs = step->regs;
	if (line->pace != BY_TIME)
		return;

	/* The key can be the last write of a switch. */
	if (step->adjusts)
		line->adjusted_at = step->time;
	line->now.adjusted |= step->time - line->adjusted_at < PAUSE;
}

/* The last dwell goes on after the capture, unless that ends in the middle of a switch. */
void timeline_end(struct timeline *line, const struct registers *last, double time)
{
	struct dwell *now = &line->now;
	bool quiet = is_quiet(line), whole;

	if (line->pace == BY_TIME)
		pass_time(line, last, time);
	else
		end_round(line, last);

	whole = is_lit(line, last) && (now->adjusted || now->unmuted) &&
		(quiet || is_long(line, now));
	if (whole) {
		show(line, last);
		/* A set that sends only changes has left no sign of how long it went on. */
		if (line->pace == BY_TIME && quiet)
			now->length = max(now->length, LONG_SECONDS);
	}
	end_dwell(line, whole);
}

/* Did the set show a picture with this key, or only pass through it? */
bool timeline_showed(const struct timeline *line, int key, int preset_key)
{
	const struct dwell *dwell = &line->best[key];

	if (dwell->unmuted)
		return true;
	if (line->pace == BY_TIME || !is_quiet(line))
		return is_long(line, dwell);

	/* Nothing tells how long it was. A set's start-up defaults tend to be the chip's. */
	return dwell->adjusted && (key != preset_key || dwell->number > 1 || line->count == 1);
}
