// SPDX-License-Identifier: GPL-2.0
/*
 * What the source shows. Its uevents tell that, unless someone has pointed its
 * counters elsewhere, as a scan does. Then its files are read under its lock.
 */

#include <sys/socket.h>

#include "private.h"

/* Half a second of dropout, and the time that a chip needs to lock again. */
#define GAP_MS		1000

/* A chip that is off or silent has no dropout, so it gets the whole gap when it is back. */
static void note_dropout(struct source *source)
{
	const char *lock = source->signal.lock;

	source->lost_at = strcmp(lock, "none") && strcmp(lock, "unstable") ? 0 :
			  source->lost_at ?: now_ms();
}

/* In a dropout, returns until when a picture is left as it is. Otherwise returns 0. */
long long source_gap_end(const struct source *source)
{
	long long end = source->lost_at + GAP_MS;

	return source->lost_at && end > now_ms() ? end : 0;
}

/* A uevent is a list of strings, here with a zero after its @size bytes. */
static const char *variable(const char *event, size_t size, const char *prefix)
{
	for (const char *each = event; each < event + size; each += strlen(each) + 1)
		if (!strncmp(each, prefix, strlen(prefix)))
			return each + strlen(prefix);

	return NULL;
}

static void take_signal(struct source *source, const char *event, size_t size)
{
	struct signal *signal = &source->signal;

	*signal = (struct signal){};
	append(signal->lock, WORD_SIZE, "%s", variable(event, size, "SIGNAL="));
	append(signal->format, WORD_SIZE, "%s", variable(event, size, "FORMAT=") ?: "-");
	append(signal->standard, WORD_SIZE, "%s", variable(event, size, "STANDARD=") ?: "-");
	if (!strcmp(signal->lock, "off"))
		*signal = (struct signal){ "off", "-", "-", .supply = "off" };

	/* The event has no rates, and they matter only where it has no name. */
	if (!strcmp(signal->format, "unknown"))
		signal_read(&source->chip, signal);
	note_dropout(source);
}

/* Take the uevents that have come, and return what they were about. */
unsigned int source_listen(struct source *source)
{
	unsigned int news = 0;

	for (;;) {
		char event[4096];
		ssize_t size = recv(source->uevents, event, sizeof(event) - 1, MSG_DONTWAIT);
		const char *subsystem, *name;

		if (size < 0 && errno != ENOBUFS)
			return news;
		if (size < 0) {
			news |= NEWS_CHIPS;
			source->stale = true;
			continue;
		}

		event[size] = '\0';
		subsystem = variable(event, size, "SUBSYSTEM=") ?: "";
		name = strrchr(event, '/');
		if (!name || (strcmp(subsystem, "i2c") && strcmp(subsystem, "video4linux")))
			continue;

		if (!variable(event, size, "SIGNAL=")) {
			news |= NEWS_CHIPS;
			source->stale = true;
		} else if (!strcmp(name + 1, source->chip.device)) {
			news |= NEWS_SIGNAL;
			source->stale |= !source->device;
			if (!source->stale)
				take_signal(source, event, size);
		}
	}
}

/* The node is not for every user. Without it, no input is known. */
static void reopen(struct source *source)
{
	static const char * const steering[] = { "counter_input", "yvi_input", "automatic_sync" };
	struct device *device;

	device_close(source->device);
	device = chip_refind(&source->chip) ? device_open(&source->chip) : NULL;
	source->device = device;
	if (!device)
		return;

	device_subscribe(device, device->selector);
	for (size_t i = 0; i < ARRAY_SIZE(steering); i++)
		device_subscribe(device, device_control(device, steering[i]));
	device_reload(device);
}

/*
 * A command that is at work moves on to another input, or ends, within SETTLE_MS.
 * One that does neither has been stopped, and the source may show anything by now.
 */
static unsigned int wait_for_lock(struct source *source)
{
	struct values before = device_values(source->device), after;

	device_catch_up(source->device);
	after = device_values(source->device);
	if (!source->busy_since || memcmp(before.value, after.value, sizeof(after.value)))
		source->busy_since = now_ms();
	if (now_ms() < source->busy_since + SETTLE_MS + GAP_MS ||
	    !strcmp(source->signal.lock, "busy"))
		return 0;

	source->signal = (struct signal){ "busy", "-", "-" };
	source->lost_at = 0;

	return NEWS_SIGNAL;
}

/* Read a source that is stale. It stays stale while another program has its lock. */
unsigned int source_read(struct source *source)
{
	unsigned int news;

	if (!device_is_alive(source->device))
		reopen(source);
	if (source->device && !lock_try(source->device->fd))
		return wait_for_lock(source);
	source->busy_since = 0;

	/* The events so far are older than the files. */
	news = source_listen(source);
	*source->input = '\0';
	if (source->device) {
		device_catch_up(source->device);
		append(source->input, LABEL_SIZE, "%s",
		       device_label(source->device, source->device->selector));
	}
	signal_read(&source->chip, &source->signal);
	if (source->device)
		lock_end_try(source->device->fd);

	/* If a chip has just come or gone, it may be this one. */
	source->stale = news & NEWS_CHIPS;
	note_dropout(source);

	return news | NEWS_SIGNAL;
}
