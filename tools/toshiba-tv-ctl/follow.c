// SPDX-License-Identifier: GPL-2.0
/*
 * Keep the sinks on the source's format. Every wake-up compares the state of
 * the chips with what was last acted on, so no event has to be trusted.
 */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/v4l2-subdev.h>

#include "ctl.h"

#define RETRY_MS	1000
#define REASON_SIZE	160

struct sink {
	struct chip chip;
	char path[PATH_MAX];		/* of its profile, or empty */
	struct device *device;		/* NULL while it is gone */
	struct profile *profile;
	char followed[REASON_SIZE];	/* the state of the source that it is set for */
	const struct mode *mode;	/* and what that left it in */
	bool showing;
	char said[2 * REASON_SIZE];
	bool failed;
};

struct source {
	struct chip chip;
	char format[WORD_SIZE];
	char standard[WORD_SIZE];
	char trouble[REASON_SIZE];	/* why there is no format to follow, or empty */
};

static void source_read(struct source *source)
{
	const struct chip *chip = &source->chip;
	char signal[WORD_SIZE];

	chip_read(chip, "format", source->format);
	chip_read(chip, "standard", source->standard);
	chip_read(chip, "signal", signal);

	snprintf(source->trouble, sizeof(source->trouble), "%s",
		 format_index(source->format) >= 0 ? "" :
		 !strcmp(source->format, "unknown") ? "the signal is in no known format" :
		 !strcmp(signal, "-") ? "the source chip is gone" :
		 !strcmp(signal, "error") ? "the source chip does not answer" :
		 !strcmp(signal, "none") ? "no signal" : "the signal is unstable");
}

static void sink_say(struct sink *sink, const char *what, const char *why)
{
	char line[sizeof(sink->said)];

	snprintf(line, sizeof(line), "%s%s", what, why);
	if (strcmp(line, sink->said))
		say("%s %s: %s", sink->chip.type->name, sink->chip.device, line);
	memcpy(sink->said, line, sizeof(line));
}

static void sink_close(struct sink *sink)
{
	profile_free(sink->profile);
	device_close(sink->device);
	sink->profile = NULL;
	sink->device = NULL;
	sink->followed[0] = '\0';
}

/* A restore, such as udev's at boot, can undo our work. Hear of it. */
static void sink_subscribe(const struct device *device)
{
	for (size_t i = 0; i < device->num_controls; i++) {
		struct v4l2_event_subscription subscription = {
			.type = V4L2_EVENT_CTRL,
			.id = device->controls[i].id,
		};

		ioctl(device->fd, VIDIOC_SUBSCRIBE_EVENT, &subscription);
	}
}

static bool sink_was_disturbed(const struct sink *sink)
{
	struct v4l2_control mute = { .id = sink->chip.type->picture_mute };
	int fd = sink->device->fd;
	struct v4l2_event event;

	while (!ioctl(fd, VIDIOC_DQEVENT, &event))
		;

	if (sink->showing)
		return device_get_mode(sink->device) != sink->mode;

	return mute.id && !ioctl(fd, VIDIOC_G_CTRL, &mute) && !mute.value;
}

static enum status sink_open(struct sink *sink)
{
	enum status status;

	sink->device = device_open(&sink->chip);
	if (!sink->device)
		return fail(STATUS_FAILED, "%s: %s", sink->chip.node, strerror(errno));

	status = sink->path[0] ? profile_load(sink->path, sink->device, &sink->profile) : STATUS_OK;
	if (status)
		sink_close(sink);
	else
		sink_subscribe(sink->device);

	return status;
}

static bool sink_is_alive(const struct sink *sink)
{
	struct v4l2_queryctrl query = { .id = V4L2_CTRL_FLAG_NEXT_CTRL };

	return sink->device && !ioctl(sink->device->fd, VIDIOC_QUERYCTRL, &query);
}

/* A chip that comes back has forgotten its calibration. */
static void sink_revive(struct sink *sink)
{
	struct values base;
	int mute;

	sink_close(sink);
	if (!chip_refind(&sink->chip)) {
		sink_say(sink, "gone; waiting for it", "");
		return;
	}

	/* A profile that has gone bad will not mend by being read again. */
	sink->failed = sink_open(sink) == STATUS_FAILED;
	if (!sink->profile)
		return;

	base = sink->profile->base;
	mute = device_control(sink->device, sink->chip.type->picture_mute);
	if (mute >= 0) {
		base.line[mute] = 1;
		base.value[mute] = sink->chip.type->muted;
	}

	sink->failed = device_set(sink->device, &base, false);
	if (sink->failed) {
		sink_say(sink, "cannot restore its profile; trying again", "");
		sink_close(sink);
	}
}

static const struct mode *sink_mode(const struct sink *sink, const struct source *source)
{
	const struct device *device = sink->device;
	const struct mode *mode;

	if (device->has_timings)
		return device_mode(device, source->format);

	/* The colour system if the source knows it, else whatever suits the scan. */
	mode = device_mode(device, source->standard);
	if (mode)
		return mode;
	if (strcmp(source->format, "480i60") && strcmp(source->format, "576i50"))
		return NULL;

	mode = device_get_mode(device);
	if (mode && (mode_format(mode) < 0 || mode_format(mode) == format_index(source->format)))
		return mode;

	return device_mode(device, "auto");
}

/* The common values of what only other formats' sections change. */
static struct values values_to_undo(const struct profile *profile, int format)
{
	struct values values = {};

	for (int f = 0; f < NUM_FORMATS; f++) {
		for (size_t i = 0; i < MAX_CONTROLS; i++) {
			if (profile->sections[f].line[i] && !profile->sections[format].line[i]) {
				values.line[i] = profile->base.line[i];
				values.value[i] = profile->base.value[i];
			}
		}
	}

	return values;
}

static int sink_switch(const struct sink *sink, const struct mode *mode, int format)
{
	const struct device *device = sink->device;
	int mute = device_control(device, sink->chip.type->picture_mute);
	struct values undo = {}, section = {};
	int32_t shown = 0;
	int error;

	if (sink->profile) {
		undo = values_to_undo(sink->profile, format);
		section = sink->profile->sections[format];
	}

	if (mute >= 0) {
		/* Only a section can ask for something other than a normal picture. */
		shown = section.line[mute] ? section.value[mute] : 0;
		section.line[mute] = 0;
		undo.line[mute] = 0;
	}

	/* Undo first, so that the new mode has the last word, if the old one lets us. */
	error = device_set(device, &undo, false);
	if (error == EINVAL)
		values_merge(&section, &undo);
	else if (error)
		return error;

	return device_set_mode(device, mode) ?: device_set(device, &section, false) ?:
	       device_set_one(device, sink->chip.type->picture_mute, shown);
}

/* The driver's refusal tells why, but in service mode it might not refuse. */
static const char *sink_refusal(const struct sink *sink, const struct source *source)
{
	struct chip chip = source->chip;
	struct mode mode = {};
	char word[WORD_SIZE];
	int fd, error = 0;

	if (!strcmp(chip_read(&sink->chip, "service_mode", word), "0") && chip_refind(&chip)) {
		fd = open(chip.node, O_RDWR | O_CLOEXEC);
		if (!ioctl(fd, VIDIOC_SUBDEV_QUERY_DV_TIMINGS, &mode.timings))
			error = device_set_mode(sink->device, &mode);
		close(fd);
	}

	if (error == EPERM)
		return "the board does not declare the line frequency of";

	return error || !strcmp(word, "-") ? "the chip cannot synchronise to" :
					     "the chip or the board cannot take";
}

static void sink_follow(struct sink *sink, const struct source *source)
{
	const struct chip_type *type = sink->chip.type;
	const char *stays = type->picture_mute ? "muted: " : "unchanged: ";
	char state[REASON_SIZE], why[REASON_SIZE];
	const struct mode *mode;
	int error;

	snprintf(state, sizeof(state), "%s %s %.48s", source->format, source->standard,
		 source->trouble);
	if (!sink_was_disturbed(sink) && !strcmp(state, sink->followed))
		return;

	mode = source->trouble[0] ? NULL : sink_mode(sink, source);
	error = device_set_one(sink->device, type->picture_mute, type->muted);
	if (!error && mode)
		error = sink_switch(sink, mode, format_index(source->format));

	sink->showing = mode && !error;
	sink->mode = device_get_mode(sink->device);
	sink->failed = error && error != EINVAL;
	snprintf(sink->followed, sizeof(sink->followed), "%s", sink->failed ? "" : state);

	if (error == EINVAL) {
		snprintf(why, sizeof(why), "the profile conflicts with %s", source->format);
		sink_say(sink, stays, why);
	} else if (error) {
		sink_say(sink, "trying again: ", strerror(error));
	} else if (source->trouble[0]) {
		sink_say(sink, stays, source->trouble);
	} else if (!mode) {
		snprintf(why, sizeof(why), "%s %s", sink_refusal(sink, source), source->format);
		sink_say(sink, stays, why);
	} else {
		sink_say(sink, "showing ", source->format);
	}
}

/* @argument is CHIP or CHIP=FILE. */
static enum status sink_init(struct sink *sinks, int index, char *argument)
{
	char *path = strchr(argument, '=');
	struct sink *sink = &sinks[index];
	enum status status;

	if (path)
		*path++ = '\0';

	status = chip_find(argument, &sink->chip);
	if (status)
		return status;

	while (index--)
		if (!strcmp(sinks[index].chip.device, sink->chip.device))
			return fail(STATUS_USAGE, "%s is a sink twice", argument);

	if (path)
		snprintf(sink->path, sizeof(sink->path), "%s", path);
	else if (!chip_default_profile(&sink->chip, sink->path))
		sink->path[0] = '\0';

	status = sink_open(sink);
	if (!status)
		flock(sink->device->fd, LOCK_UN);

	return status;
}

static void follow(struct source *source, struct sink *sinks, int count, int uevents)
{
	struct pollfd *fds = xcalloc(count + 1, sizeof(*fds));

	fds[count] = (struct pollfd){ .fd = uevents, .events = POLLIN };

	for (;;) {
		int timeout = -1;

		source_read(source);

		for (int i = 0; i < count; i++) {
			struct sink *sink = &sinks[i];

			sink->failed = false;
			if (!sink_is_alive(sink))
				sink_revive(sink);

			fds[i] = (struct pollfd){ .fd = -1, .events = POLLPRI };
			if (sink->device) {
				fds[i].fd = sink->device->fd;
				flock(fds[i].fd, LOCK_EX);
				sink_follow(sink, source);
				flock(fds[i].fd, LOCK_UN);
			}

			if (sink->failed)
				timeout = RETRY_MS;
		}

		while (poll(fds, count + 1, timeout) == 1 && fds[count].revents &&
		       !uevents_wait(uevents))
			;
	}
}

enum status command_follow(int argc, char **argv)
{
	struct sink *sinks = xcalloc(argc - 1, sizeof(*sinks));
	int uevents = uevents_open();
	struct source source;
	char word[WORD_SIZE];
	enum status status;

	status = chip_find(argv[0], &source.chip);
	if (!status && !strcmp(chip_read(&source.chip, "format", word), "-"))
		status = fail(STATUS_USAGE, "a %s detects no format, so it cannot be the source",
			      source.chip.type->name);

	for (int i = 1; i < argc && !status; i++)
		status = sink_init(sinks, i - 1, argv[i]);

	if (!status)
		follow(&source, sinks, argc - 1, uevents);

	for (int i = 1; i < argc; i++)
		sink_close(&sinks[i - 1]);
	free(sinks);

	return status;
}
