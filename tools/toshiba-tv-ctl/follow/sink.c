// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping one chip on the source, in four steps: sink_blank(), sink_switch(),
 * sink_finish() and sink_tell(). This file decides when the picture is dark and
 * when the mode is set. Every value comes from resolve(), which has nothing
 * to write if nothing is due, so the steps can be taken at any time.
 */

#include <linux/toshiba-tv.h>

#include "private.h"

/* The flags follow a change within a few polls, and the other chips within a retry. */
#define FAULT_MS	1000

/* Each line is said once, until there is another. */
__attribute__((LIKE_PRINTF(2, 3))) static void sink_say(struct sink *sink, const char *fmt, ...)
{
	char line[sizeof(sink->said)];
	va_list args;

	va_start(args, fmt);
	vsnprintf(line, sizeof(line), fmt, args);
	va_end(args);
	if (strcmp(line, sink->said) && !sink->implied)
		say("%s %s: %s", sink->chip.type->name, sink->chip.device, line);
	memcpy(sink->said, line, sizeof(line));
}

/*
 * From the file, or else the @cached text once more, as the drivers of a chip that
 * comes back may have other controls. The old profile stays if the new one is refused.
 */
static enum status load_profile(struct sink *sink, const struct profile *cached)
{
	struct profile *profile = profile_new(sink->file.path);
	enum status status = STATUS_OK;

	sink->file.stale = false;
	profile->other_board = true;
	if (cached && cached->text) {
		profile->file = cached->file;
		profile->text = strdup(cached->text);
		status = profile->text ? profile_parse(profile, sink->device) : STATUS_FAILED;
	} else if (!cached && (sink->file.named || sink->file.stamp)) {
		status = profile_load(profile, sink->device);
	}
	if (!status && !sink->implied && sink->cal)
		status = overrides_check(sink->cal, profile);
	if (status) {
		profile_free(profile);
		return status;
	}

	if (!cached) {
		legacy_warn(profile, sink->device);
		sink->file.id = path_id(sink->file.path);
	}

	/* Compare like with like. A first profile keeps its forced values for take_charge(). */
	if (sink->cal && sink->is_source)
		target_unforce(sink, profile);
	if (sink->cal)
		changes_take_edit(sink->cal, sink->profile, profile);
	profile_free(sink->profile);
	sink->profile = profile;
	sink->new_profile = !sink->implied;

	return STATUS_OK;
}

/* The profile stays, for when the chip is back. */
static void sink_close(struct sink *sink)
{
	check_close(sink);
	device_close(sink->device);
	free(sink->cal);
	sink->device = NULL;
	sink->cal = NULL;
}

/* Become the locked chip's follower. Earlier changes belong to the format that it showed. */
static enum status take_charge(struct sink *sink)
{
	struct device *device = sink->device;
	bool claimed;

	for (size_t i = 0; i < device->num_controls; i++)
		device_subscribe(device, i);

	device_reload(device);
	/* The source's profile may have been refused. */
	sink->cal = calibration_open(device,
				     sink->implied && !sink->profile->text ? NULL : sink->profile);
	if (!sink->implied && overrides_check(sink->cal, sink->profile))
		return STATUS_FAILED;

	claimed = sink->implied || device_claim(device, AS_SINK);
	if (claimed && !sink->implied)
		follower_name_profile(&sink->chip, sink->file.named);
	if (claimed && sink->is_source)
		device_claim(device, AS_SOURCE);

	sink->cal->followed = true;
	sink->cal->state.followed = true;
	state_store(sink->cal);
	sink->new_proxy = true;
	sink->sets_mode = false;
	sink->beyond_mn = false;
	sink->target = (struct target){};
	sink->showing = false;
	sink->blanked = false;

	return claimed ? STATUS_OK : fail(STATUS_FAILED, "the %s at %s already has a follower",
					  sink->chip.type->name, sink->chip.device);
}

/* If the file is refused, the last profile serves. The implied sink can do without any. */
static enum status first_profile(struct sink *sink)
{
	enum status status;

	file_look(&sink->file, &sink->chip, !sink->profile);
	status = load_profile(sink, NULL);
	if (status && sink->profile)
		status = load_profile(sink, sink->profile);
	if (status && sink->implied)
		status = load_profile(sink, &(struct profile){});

	return status;
}

/* Only a follower that is @starting may wait, for the lock or for a profile from a pipe. */
enum status sink_open(struct sink *sink, bool starting)
{
	enum status status = STATUS_OK;

	sink->device = device_open(&sink->chip);
	if (!sink->device)
		return sink->implied ? STATUS_OK :
		       fail(STATUS_FAILED, "%s: %s", sink->chip.node, strerror(errno));

	if (starting) {
		status = first_profile(sink);
		if (!status) {
			lock_take(sink->device->fd);
			status = take_charge(sink);
			lock_drop(sink->device->fd);
		}
	} else if (lock_try(sink->device->fd)) {
		status = first_profile(sink) ?: take_charge(sink);
		lock_end_try(sink->device->fd);
	} else {
		sink->outcome = SINK_BUSY;
	}

	if (status || sink->outcome == SINK_BUSY)
		sink_close(sink);

	return status;
}

/* Chips have come or gone. One that comes back has forgotten its calibration. */
void sink_revive(struct sink *sink)
{
	sink->new_proxy = true;
	sink->outcome = SINK_SETTLED;
	if (device_is_alive(sink->device))
		return;

	sink_close(sink);
	if (!chip_refind(&sink->chip))
		sink_say(sink, "gone; waiting for it");
	else if (sink_open(sink, false) == STATUS_FAILED)
		sink->outcome = SINK_FAILED;
}

/* The mute is the follower's, or the driver's default where the profile asks for a picture. */
static bool is_ours_to_lift(const struct sink *sink, int mute)
{
	const struct setting *given = &sink->cal->state.given.of[mute];

	if (sink->device->controls[mute].value != sink->device->muted)
		return false;
	if (given->value != sink->device->muted)
		return sink->cal->state.muted;

	return given->origin == ORIGIN_DEFAULT && is_from_profile(&sink->picture);
}

/*
 * The control with which we mute it, or -1. Behind a proxy it has to be pinned.
 * But no microcontroller would end a mute that it has not sent.
 */
static int our_mute(const struct sink *sink)
{
	const struct calibration *cal = sink->cal;
	int mute = sink->device->picture_mute;

	if (sink->implied || mute < 0)
		return -1;

	return !cal->proxied || is_pinned(cal, mute) ||
	       (!cal->by_mcu[mute] && is_ours_to_lift(sink, mute)) ? mute : -1;
}

static void read_proxy(struct sink *sink)
{
	calibration_read_proxy(sink->cal);
	sink->sets_mode = timings_are_ours(sink->cal, sink->profile);
	sink->new_proxy = false;
}

/* In a gap of the signal, a picture that is shown stays as it is. */
static void choose_target(struct sink *sink)
{
	if (!sink->showing || !source_gap_end(sink->source))
		sink->target = target_choose(sink, sink->cal->mode, &sink->cal->state.scope);
	if (!sink->sets_mode)
		sink->target.mode = sink->cal->mode;
}

static int set_picture(struct sink *sink, int32_t value)
{
	int mute = our_mute(sink), error;

	if (mute < 0 || sink->device->controls[mute].value == value)
		return 0;

	error = device_set_one(sink->device, mute, value);
	if (!error) {
		sink->device->controls[mute].value = value;
		sink->cal->state.applied.value[mute] = value;
	}

	return error;
}

static int darken(struct sink *sink)
{
	sink->blanked = true;

	return set_picture(sink, sink->device->muted);
}

static int darken_if_due(struct sink *sink)
{
	choose_target(sink);

	return !sink->target.show || sink->target.mode != sink->cal->mode ? darken(sink) : 0;
}

/* Mute a picture that the source no longer fits. That takes one call, and no lock. */
void sink_blank(struct sink *sink)
{
	if (sink->device && sink->showing && our_mute(sink) >= 0)
		darken_if_due(sink);
}

/* A TA1318 that measures one input and locks to another has timings for the other. */
static bool is_ours_to_set(const struct device *device)
{
	int sync = device_index(device, V4L2_CID_TA1318_SYNC_INPUT);

	return device->has_timings && !device_is_followed(device, AS_SINK) &&
	       (sync < 0 ||
		device->controls[sync].value == device->controls[device->selector].value);
}

/* Learn what others have done since we last had the lock. No event tells of the mode. */
static void observe(struct sink *sink)
{
	struct calibration *cal = sink->cal;
	bool changed;

	/* A command has run. If it saved, its state goes with the new profile. */
	if (state_load(cal)) {
		file_look(&sink->file, &sink->chip, false);
		sink->new_proxy = true;
	}

	cal->state.muted |= sink->blanked && !sink->implied;
	cal->mode = device_get_mode(sink->device);
	changed = state_differs(cal) || cal->proxied;
	if (changed || sink->new_proxy)
		read_proxy(sink);
	if (changed) {
		pending_recover(cal);
		state_observe(cal);
	}
}

/* A chip that has no state, but the source's timings, has been showing the source. */
static void find_scope(struct sink *sink)
{
	struct calibration *cal = sink->cal;

	choose_target(sink);
	cal->scope_unknown = false;
	if (!sink->target.show || !sink->target.mode || sink->target.mode != cal->mode)
		return;

	state_start(&cal->state, sink->device);
	cal->state.scope = sink->target.scope;
	cal->guessed = false;
	state_adopt(cal, sink->profile, sink->file.id);
	state_observe(cal);
}

/* A section that undoes the mcu's change makes a remote's key seem dead. Say so once a scope. */
static void tell_undone(struct sink *sink, const struct result *result)
{
	bool stays = scope_equals(&sink->target.scope, &sink->cal->state.scope);
	char name[NAME_SIZE];

	for (size_t i = 0; i < sink->device->num_controls; i++) {
		bool undone = sink->cal->by_mcu[i] && result->writes.has[i] &&
			      result->due.of[i].origin == ORIGIN_SECTION;

		if (stays && undone && !sink->undone[i])
			say("%s %s: [%s] undoes the microcontroller's change of %s",
			    sink->chip.type->name, sink->chip.device,
			    scope_name(&result->due.of[i].scope, name),
			    sink->device->controls[i].name);
		sink->undone[i] = stays && (undone || sink->undone[i]);
	}
}

/* Give the chip the mode and the values of its target. */
static int give(struct sink *sink)
{
	struct query to = { sink->implied ? SELECT : FOLLOW, sink->profile, sink->file.id,
			     sink->target.scope, sink->target.mode };
	struct calibration *cal = sink->cal;
	struct values pending;
	struct result result;
	int error;

	resolve(cal, &to, &result);
	tell_undone(sink, &result);
	sink->picture = result.picture;
	sink->written = !values_are_empty(&result.writes) || to.mode != cal->mode;
	pending = resolve_pending(sink->device, &to, &result);
	if (sink->written)
		pending_store(sink->device, &pending);
	error = device_set(sink->device, &result.first, false) ?:
		to.mode != cal->mode ? device_set_mode(sink->device, to.mode) : 0;
	if (error)
		return error;

	cal->mode = to.mode;
	error = device_set(sink->device, &result.writes, false);
	if (!error)
		state_commit(cal, &to, &result);

	return error;
}

/* A picture mode that a person sets stays until we have a reason of our own to set one. */
static int light(struct sink *sink)
{
	int mute = our_mute(sink), error;

	if (sink->showing && !sink->blanked && sink->picture.value == sink->lit &&
	    (mute < 0 || !is_ours_to_lift(sink, mute)))
		return 0;

	error = set_picture(sink, sink->picture.value);
	if (!error) {
		if (mute >= 0)
			sink->cal->state.given.of[mute] = sink->picture;
		sink->lit = sink->picture.value;
		sink->cal->state.muted = false;
	}

	return error;
}

/* The list of modes can change with the controls, so ours are found again by name. */
static int catch_up(struct sink *sink)
{
	const struct mode **present = &sink->cal->mode, **wanted = &sink->target.mode;
	struct mode was_present = *present ? **present : (struct mode){};
	struct mode was_wanted = *wanted ? **wanted : (struct mode){};
	int error = device_catch_up(sink->device);

	if (*present && strcmp((*present)->name, was_present.name))
		*present = device_mode(sink->device, was_present.name);
	if (*wanted && strcmp((*wanted)->name, was_wanted.name))
		*wanted = device_mode(sink->device, was_wanted.name) ?: *present;

	return error;
}

/* Returns whether it has the lock, and the right to use it. */
static bool take_lock(struct sink *sink)
{
	bool locked = !(sink->is_source && sink->source->stale) && lock_try(sink->device->fd);
	int error = catch_up(sink);

	sink->outcome = error ? SINK_FAILED : locked ? SINK_SETTLED : SINK_BUSY;
	if (locked && !error && (!sink->implied || is_ours_to_set(sink->device)))
		return true;

	if (locked)
		lock_end_try(sink->device->fd);

	return false;
}

/* Bring the chip to the source's picture, or leave it dark. It stays locked. */
void sink_switch(struct sink *sink)
{
	sink->locked = sink->device && take_lock(sink);
	if (!sink->locked)
		return;

	observe(sink);
	if (sink->cal->scope_unknown)
		find_scope(sink);
	if (sink->file.stale)
		load_profile(sink, NULL);
	if (sink->new_profile) {
		if (sink->is_source)
			target_unforce(sink, sink->profile);
		overrides_apply(sink->cal, sink->profile, PINS, false);
		read_proxy(sink);
	}

	sink->written = false;
	sink->error = darken_if_due(sink);
	if (!sink->error && (sink->target.show || !sink->implied))
		sink->error = give(sink);
	sink->rolls = sink->target.show && check_rolls(sink);
	if (!sink->error && sink->target.show && !sink->implied)
		sink->error = sink->rolls ? darken(sink) : light(sink);
	if (sink->error)
		darken(sink);

	sink->showing = sink->target.show && !sink->rolls && !sink->error;
	sink->blanked = false;
}

/* Note what the chip has now, and unlock it. */
void sink_finish(struct sink *sink)
{
	struct calibration *cal = sink->cal;

	if (!sink->locked)
		return;

	if (sink->error && sink->error != EINVAL && sink->error != EPERM)
		sink->outcome = SINK_FAILED;
	cal->state.muted |= !sink->showing && !sink->implied;

	/*
	 * What the driver has made of our writes is nobody's change. But a
	 * microcontroller heeds no lock, and its event may be among these.
	 */
	if (sink->written) {
		catch_up(sink);
		if (cal->proxied)
			read_proxy(sink);
		state_accept(cal);
		if (!sink->error && cal->proxied && state_differs(cal))
			sink->outcome = SINK_BUSY;
	}
	if (sink->new_profile && !sink->error) {
		overrides_apply(cal, sink->profile, OFFSETS, false);
		sink->new_profile = false;
	}

	state_store(cal);
	lock_end_try(sink->device->fd);
}

/* Returns when to look again, or 0. A fault is told once it has lasted. */
static long long tell_showing(struct sink *sink)
{
	const struct device *device = sink->device;
	const struct scope *scope = &sink->target.scope;
	char text[REASON_SIZE] = "", why[REASON_SIZE], rates[WORD_SIZE];
	int mute = our_mute(sink);

	if (mute >= 0 && device->controls[mute].value == device->muted &&
	    sink->lit != device->muted) {
		sink_say(sink, "muted: by hand, until the format changes");
		return 0;
	}

	/* In a gap there are no rates to tell, and the flags say nothing of the settings. */
	if (sink->source->lost_at) {
		sink->fault_due = 0;
		return 0;
	}

	if (scope->h_hz)
		append(text, sizeof(text), "%s as ", signal_rates(&sink->source->signal, rates));
	append(text, sizeof(text), "%s", format_name(scope->format));
	if (!check_fault(sink, why)) {
		sink->fault_due = 0;
		sink_say(sink, "showing %s%s", text,
			 sink->sets_mode ? "" : "; the microcontroller sets the timings");
		return 0;
	}

	append(text, sizeof(text), ", but %s", why);
	if (!sink->fault_due || strcmp(text, sink->fault))
		sink->fault_due = now_ms() + FAULT_MS;
	memcpy(sink->fault, text, sizeof(text));
	if (now_ms() < sink->fault_due)
		return sink->fault_due;

	sink_say(sink, "set for %s", text);

	return 0;
}

/* Say how it stands, once every sink is finished. Returns when to serve it again, or 0. */
long long sink_tell(struct sink *sink)
{
	const char *format = sink->source->signal.format, *stays;

	check_close(sink);
	if (!sink->locked || sink->implied)
		return 0;

	/* The chip that gives this sink its sync may have been served after it. */
	if (sink->target.show && check_rolls(sink) != sink->rolls)
		return now_ms();

	stays = our_mute(sink) < 0 ? "unchanged" : "muted";
	if (sink->outcome == SINK_FAILED)
		sink_say(sink, "trying again: %s", strerror(sink->error));
	else if (sink->error)
		sink_say(sink, "%s: the profile conflicts with %s", stays, format);
	else if (sink->showing)
		return tell_showing(sink);
	else if (sink->target.refused)
		sink_say(sink, "%s: %s %s", stays, target_refusal(sink), format);
	else
		sink_say(sink, "%s: %s", stays, sink->target.why);
	sink->fault_due = 0;

	return 0;
}
