// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping one chip on the source, in four steps: sink_blank(), sink_switch(),
 * sink_finish() and sink_tell(). This file decides when the picture is dark and
 * when the mode is set. Every value comes from the calibration's plan, which is
 * empty if nothing is due, so the steps can be taken at any time.
 */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "private.h"

/* The flags follow a change within a few polls, and the other chips within a retry. */
#define FAULT_MS	1000

static void sink_say(struct sink *sink, const char *what, const char *why)
{
	char line[sizeof(sink->said)] = "";

	append(line, sizeof(line), "%s%s", what, why);
	if (strcmp(line, sink->said) && !sink->implied)
		say("%s %s: %s", sink->chip.type->name, sink->chip.device, line);
	memcpy(sink->said, line, sizeof(line));
}

/* The drivers of a chip that comes back may be new, with other controls. */
static enum status parse_again(struct profile *profile, const struct profile *held,
			       const struct device *device)
{
	size_t size = held->text ? strlen(held->text) + 1 : 0;

	if (!size)
		return STATUS_OK;

	profile->file = held->file;
	profile->text = xcalloc(1, size);
	memcpy(profile->text, held->text, size);

	return profile_parse(profile, device);
}

/* From the file, or else @held once more. The old profile stays if the new one is refused. */
static enum status load_profile(struct sink *sink, const struct profile *held)
{
	struct profile *profile = profile_new(sink->file.path);
	enum status status = STATUS_OK;

	sink->file.stale = false;
	profile->other_board = true;
	if (held)
		status = parse_again(profile, held, sink->device);
	else if (sink->file.named || sink->file.stamp)
		status = profile_load(profile, sink->device);
	if (!status && !sink->implied)
		status = overrides_check(sink->device, profile);
	if (status) {
		profile_free(profile);
		return status;
	}

	if (!held)
		legacy_warn(profile, sink->device);

	/* The old one has lost those lines too. A first one must keep them for take_charge(). */
	if (sink->cal && sink->is_source)
		target_unforce(&sink->aim, profile, sink->device);
	if (sink->cal)
		ledger_take_edit(&sink->cal->ledger, sink->device, sink->profile, profile);
	profile_free(sink->profile);
	sink->profile = profile;
	if (!held)
		sink->file.id = path_id(sink->file.path);
	sink->new_profile = !sink->implied;

	return STATUS_OK;
}

/* The profile stays, for when the chip is back. */
void sink_close(struct sink *sink)
{
	check_close(&sink->flags);
	device_close(sink->device);
	free(sink->cal);
	sink->device = NULL;
	sink->cal = NULL;
}

/* What was changed before we came belongs to what the locked chip showed then. */
static enum status take_charge(struct sink *sink)
{
	struct device *device = sink->device;
	bool claimed;

	for (size_t i = 0; i < device->num_controls; i++)
		node_subscribe(device, i);

	device_reload(device);
	/* The source's profile may have been refused. */
	sink->cal = sink->implied && !sink->profile->text ? calibration_open(device) :
		    calibration_open_for(device, sink->profile);
	claimed = sink->implied || state_claim(device);

	sink->cal->facts.followed = true;
	sink->new_proxy = true;
	sink->sets_mode = false;
	sink->aim = (struct target){};
	sink->showing = false;
	sink->blanked = false;

	return claimed ? STATUS_OK : fail(STATUS_FAILED, "the %s at %s already has a follower",
					  sink->chip.type->name, sink->chip.device);
}

static enum status open_node(struct sink *sink)
{
	sink->device = device_open(&sink->chip);
	if (sink->device)
		return STATUS_OK;

	return sink->implied ? STATUS_FAILED :
	       fail(STATUS_FAILED, "%s: %s", sink->chip.node, strerror(errno));
}

static enum status first_profile(struct sink *sink)
{
	enum status status;

	file_look(&sink->file, &sink->chip, !sink->profile);
	status = load_profile(sink, NULL);
	if (status && sink->profile)
		status = load_profile(sink, sink->profile);
	if (!status || !sink->implied)
		return status;

	profile_free(sink->profile);
	sink->profile = profile_new(sink->file.path);

	return STATUS_OK;
}

/* This waits for the lock, and so is only for the start. */
enum status sink_open(struct sink *sink)
{
	enum status status = open_node(sink) ?: first_profile(sink);

	if (!status) {
		device_lock(sink->device, true);
		status = take_charge(sink);
		device_lock(sink->device, false);
	}
	if (status)
		sink_close(sink);

	return status;
}

static void reopen(struct sink *sink)
{
	enum status status = open_node(sink);

	if (!status && lock_try(sink->device->fd)) {
		status = first_profile(sink) ?: take_charge(sink);
		lock_end_try(sink->device->fd);
	} else if (!status) {
		sink->outcome = SINK_BUSY;
	}

	if (status == STATUS_FAILED && !sink->implied)
		sink->outcome = SINK_FAILED;
	if (status || sink->outcome == SINK_BUSY)
		sink_close(sink);
}

/* Chips have come or gone. One that comes back has forgotten its calibration. */
void sink_revive(struct sink *sink)
{
	sink->new_proxy = true;
	sink->outcome = SINK_SETTLED;
	if (device_is_alive(sink->device))
		return;

	sink_close(sink);
	if (chip_refind(&sink->chip))
		reopen(sink);
	else
		sink_say(sink, "gone; waiting for it", "");
}

/* We made it, or the driver did at its start and the profile asks for a picture. */
static bool is_ours_to_lift(const struct ledger *ledger, const struct device *device, int mute)
{
	enum origin has = ledger->shown[mute].origin, due = ledger->base[mute].origin;

	if (ledger->shown[mute].value != device->muted)
		return false;
	if (has == ORIGIN_DEFAULT)
		return due == ORIGIN_COMMON || due == ORIGIN_SECTION;

	return has == ORIGIN_FOLLOWER && ledger->muted;
}

/*
 * The control with which we mute it, or -1. Behind a proxy it has to be pinned.
 * But no microcontroller would end a mute that it has not sent.
 */
static int our_mute(const struct sink *sink)
{
	const struct facts *facts = &sink->cal->facts;
	int mute = sink->device->picture_mute;

	if (sink->implied || mute < 0)
		return -1;
	if (!facts->proxied || facts->pinned[mute])
		return mute;

	return !facts->owned[mute] && is_ours_to_lift(&sink->cal->ledger, sink->device, mute) ?
	       mute : -1;
}

static void note_dark(struct sink *sink, bool dark)
{
	if (our_mute(sink) >= 0)
		ledger_mute(&sink->cal->ledger, sink->device, dark);
	else if (!sink->implied)
		sink->cal->ledger.muted = dark;
}

static void read_proxy(struct sink *sink)
{
	state_read_proxy(sink->device, &sink->cal->facts);
	sink->sets_mode = timings_are_ours(sink->device, &sink->cal->facts, sink->profile);
	sink->new_proxy = false;
}

/* In a gap of the signal, a picture that is shown stays as it is. */
static void take_aim(struct sink *sink, const struct source *source)
{
	const struct mode *present = sink->cal->facts.mode;

	if (!sink->showing || !source_gap_end(source))
		target_choose(&sink->aim, source, sink->device, present, &sink->cal->ledger.scope);
	if (!sink->sets_mode)
		sink->aim.mode = present;
}

static int set_picture(struct sink *sink, int32_t value)
{
	int mute = our_mute(sink), error;

	if (mute < 0 || sink->device->controls[mute].value == value)
		return 0;

	error = device_set_one(sink->device, mute, value);
	if (!error)
		sink->device->controls[mute].value = value;

	return error;
}

static int darken(struct sink *sink)
{
	sink->blanked = true;

	return set_picture(sink, sink->device->muted);
}

static int darken_if_due(struct sink *sink, const struct source *source)
{
	take_aim(sink, source);

	return !sink->aim.show || sink->aim.mode != sink->cal->facts.mode ? darken(sink) : 0;
}

/* Mute a picture that the source no longer fits. That takes one call, and no lock. */
void sink_blank(struct sink *sink, const struct source *source)
{
	if (sink->device && sink->showing && our_mute(sink) >= 0)
		darken_if_due(sink, source);
}

/* A TA1318 that measures one input and locks to another has timings for the other. */
static bool is_ours_to_set(const struct device *device)
{
	int sync = device_control(device, "sync_input");

	return device->has_timings && !state_is_followed(device) &&
	       (sync < 0 ||
		device->controls[sync].value == device->controls[device->selector].value);
}

/* Learn what others have done since we last had the lock. No event tells of the mode. */
static void observe(struct sink *sink)
{
	struct calibration *cal = sink->cal;
	struct device *device = sink->device;
	bool changed;

	/* A command has run. If it saved, its ledger goes with the new profile. */
	if (ledger_load(device, &cal->ledger)) {
		file_look(&sink->file, &sink->chip, false);
		sink->new_proxy = true;
		cal->scope_unknown = false;
	}

	if (sink->blanked)
		note_dark(sink, true);

	cal->facts.mode = device_get_mode(device);
	changed = ledger_differs(&cal->ledger, device) ||
		  (cal->facts.mode && strcmp(cal->ledger.mode, cal->facts.mode->name));
	if (changed || cal->facts.proxied || sink->new_proxy)
		read_proxy(sink);
	if (changed || cal->facts.proxied)
		ledger_observe(&cal->ledger, device, &cal->facts);
}

/* A chip that has no record, but the source's timings, has been showing the source. */
static void find_scope(struct sink *sink, const struct source *source)
{
	struct calibration *cal = sink->cal;

	take_aim(sink, source);
	if (sink->aim.show && sink->aim.mode && sink->aim.mode == cal->facts.mode)
		ledger_recover_at(&cal->ledger, sink->device, &cal->facts, sink->profile,
				  &sink->aim.scope);
	cal->scope_unknown = false;
}

static bool is_empty(const struct device *device, const struct values *values)
{
	for (size_t i = 0; i < device->num_controls; i++)
		if (values->has[i])
			return false;

	return true;
}

/* Give the chip the mode and the values of its aim. */
static int give(struct sink *sink)
{
	struct plan plan = { sink->implied ? GIVE_SECTIONS : GIVE_ALL, sink->aim.scope,
			     sink->aim.mode, sink->file.id };
	struct calibration *cal = sink->cal;
	struct device *device = sink->device;
	int error = 0;
	bool changes;

	ledger_plan(&cal->ledger, sink->profile, device, &cal->facts, &plan);
	changes = !is_empty(device, &plan.changes);
	sink->written = changes || plan.mode != cal->facts.mode;
	if (!is_empty(device, &plan.first))
		error = device_set(device, &plan.first, false);
	if (!error && plan.mode != cal->facts.mode)
		error = device_set_mode(device, plan.mode);
	if (error)
		return error;

	cal->facts.mode = plan.mode;
	if (changes)
		error = device_set(device, &plan.changes, false);
	if (!error)
		ledger_commit(&cal->ledger, device, &plan);

	return error;
}

/* A picture mode that a person sets stays until we have a reason of our own to set one. */
static int light(struct sink *sink)
{
	int32_t picture = ledger_picture(&sink->cal->ledger, sink->device);
	int mute = our_mute(sink), error;

	if (sink->showing && !sink->blanked && picture == sink->picture &&
	    (mute < 0 || !is_ours_to_lift(&sink->cal->ledger, sink->device, mute)))
		return 0;

	error = set_picture(sink, picture);
	if (!error) {
		sink->picture = picture;
		note_dark(sink, false);
	}

	return error;
}

/* The list of modes can change with the controls, so ours are found again by name. */
static int catch_up(struct sink *sink)
{
	const struct mode **present = &sink->cal->facts.mode, **aimed = &sink->aim.mode;
	struct mode was_present = *present ? **present : (struct mode){};
	struct mode was_aimed = *aimed ? **aimed : (struct mode){};
	int error = node_catch_up(sink->device);

	if (*present && strcmp((*present)->name, was_present.name))
		*present = device_mode(sink->device, was_present.name);
	if (*aimed && strcmp((*aimed)->name, was_aimed.name))
		*aimed = device_mode(sink->device, was_aimed.name) ?: *present;

	return error;
}

/* Returns whether it has the lock, and the right to use it. */
static bool take_lock(struct sink *sink, const struct source *source)
{
	bool locked = !(sink->is_source && source->stale) && lock_try(sink->device->fd);
	int error = catch_up(sink);

	sink->outcome = error ? SINK_FAILED : locked ? SINK_SETTLED : SINK_BUSY;
	if (locked && !error && (!sink->implied || is_ours_to_set(sink->device)))
		return true;

	if (locked)
		lock_end_try(sink->device->fd);

	return false;
}

/* Bring the chip to the source's picture, or leave it dark. It stays locked. */
void sink_switch(struct sink *sink, const struct source *source)
{
	char why[REASON_SIZE];

	sink->locked = sink->device && take_lock(sink, source);
	if (!sink->locked)
		return;

	observe(sink);
	if (sink->cal->scope_unknown)
		find_scope(sink, source);
	if (sink->file.stale)
		load_profile(sink, NULL);
	if (sink->new_profile && sink->is_source)
		target_unforce(&sink->aim, sink->profile, sink->device);
	if (sink->new_profile) {
		overrides_apply(sink->device, sink->profile, PINS);
		read_proxy(sink);
	}

	sink->written = false;
	sink->error = darken_if_due(sink, source);
	if (!sink->error && (sink->aim.show || !sink->implied))
		sink->error = give(sink);
	sink->rolls = sink->aim.show && check_rolls(sink, source, why);
	if (!sink->error && sink->aim.show && !sink->implied)
		sink->error = sink->rolls ? darken(sink) : light(sink);
	if (sink->error)
		darken(sink);

	sink->showing = sink->aim.show && !sink->rolls && !sink->error;
	sink->blanked = false;
}

/* Note what the chip has now, and unlock it. */
void sink_finish(struct sink *sink, const struct source *source)
{
	struct device *device = sink->device;
	struct ledger *ledger;

	if (!sink->locked)
		return;

	ledger = &sink->cal->ledger;
	if (sink->error && sink->error != EINVAL && sink->error != EPERM)
		sink->outcome = SINK_FAILED;
	if (!sink->showing)
		note_dark(sink, true);

	/*
	 * What the driver has made of our writes is nobody's adjustment. But a
	 * microcontroller heeds no lock, and its event may be among these.
	 */
	if (sink->written) {
		catch_up(sink);
		if (sink->cal->facts.proxied)
			read_proxy(sink);
		ledger_accept(ledger, device, &sink->cal->facts);
		if (!sink->error && sink->cal->facts.proxied && ledger_differs(ledger, device))
			sink->outcome = SINK_BUSY;
	}
	ledger_store(device, ledger);

	if (sink->new_profile && !sink->error) {
		overrides_apply(device, sink->profile, OFFSETS);
		sink->new_profile = false;
	}

	lock_end_try(device->fd);
}

/* Returns when to look again, or 0. */
static long long tell_fault(struct sink *sink, const char *shown, const char *why)
{
	char text[REASON_SIZE] = "";

	append(text, sizeof(text), "%s, but %s", shown, why);
	if (!sink->fault_due || strcmp(text, sink->fault))
		sink->fault_due = now_ms() + FAULT_MS;
	memcpy(sink->fault, text, sizeof(text));
	if (now_ms() < sink->fault_due)
		return sink->fault_due;

	sink_say(sink, "set for ", text);

	return 0;
}

static long long tell_showing(struct sink *sink, const struct source *source)
{
	const struct device *device = sink->device;
	const struct scope *scope = &sink->aim.scope;
	char text[REASON_SIZE] = "", why[REASON_SIZE], rates[WORD_SIZE];
	int mute = our_mute(sink);

	if (mute >= 0 && device->controls[mute].value == device->muted &&
	    sink->picture != device->muted) {
		sink_say(sink, "muted: ", "by hand, until the format changes");
		return 0;
	}

	/* In a gap there are no rates to tell, and the flags say nothing of the settings. */
	if (source->lost_at) {
		sink->fault_due = 0;
		return 0;
	}

	if (scope->h_hz)
		append(text, sizeof(text), "%s as ", signal_rates(&source->signal, rates));
	append(text, sizeof(text), "%s", format_name(scope->format));
	if (check_fault(sink, source, why))
		return tell_fault(sink, text, why);

	sink->fault_due = 0;
	if (!sink->sets_mode)
		append(text, sizeof(text), "; the microcontroller sets the timings");
	sink_say(sink, "showing ", text);

	return 0;
}

/* Say how it stands, once every sink is finished. Returns when to serve it again, or 0. */
long long sink_tell(struct sink *sink, const struct source *source)
{
	char text[REASON_SIZE];
	const char *stays;

	check_close(&sink->flags);
	if (!sink->locked || sink->implied)
		return 0;

	/* The chip before it may have been served after it. */
	if (sink->aim.show && check_rolls(sink, source, text) != sink->rolls)
		return now_ms();

	stays = our_mute(sink) < 0 ? "unchanged: " : "muted: ";
	if (sink->outcome == SINK_FAILED) {
		sink_say(sink, "trying again: ", strerror(sink->error));
	} else if (sink->error) {
		snprintf(text, sizeof(text), "the profile conflicts with %s",
			 source->signal.format);
		sink_say(sink, stays, text);
	} else if (sink->showing) {
		return tell_showing(sink, source);
	} else if (sink->rolls) {
		sink_say(sink, stays, text);
	} else if (sink->aim.refused) {
		snprintf(text, sizeof(text), "%s %s", target_refusal(source, sink->device),
			 source->signal.format);
		sink_say(sink, stays, text);
	} else {
		sink_say(sink, stays, sink->aim.why);
	}
	sink->fault_due = 0;

	return 0;
}
