// SPDX-License-Identifier: GPL-2.0
/* The loop: wait for the source, the sinks and the profiles, and act on what has changed. */

#include <poll.h>
#include <signal.h>
#include <sys/inotify.h>
#include <sys/param.h>

#include "private.h"

#define BUSY_MS		10
#define RETRY_MS	1000

enum { UEVENTS, FILES, OUTPUT, SOURCE, FIRST_SINK };

struct follower {
	struct source source;
	struct auto_input auto_input;
	int inotify;
	long long due;			/* when the sinks are to be served without an event */
	int count;
	struct sink *sinks[MAX_CHIPS + 1];
	struct pollfd fds[FIRST_SINK + MAX_CHIPS * (1 + MAX_FLAGS)];	/* nodes, then flags */
	int num_fds;
};

static bool hung_up;

static void note_hangup(int number)
{
	__atomic_store_n(&hung_up, true, __ATOMIC_RELAXED);
}

static long long earlier(long long a, long long b)
{
	return a && b ? MIN(a, b) : a ?: b;
}

/* Every sink has its picture before anything is stored or said. */
static void serve(struct follower *f)
{
	/* Taken first, so that a gap which ends meanwhile is not missed. */
	f->due = source_gap_end(&f->source);

	for (int i = 0; i < f->count; i++)
		sink_switch(f->sinks[i]);

	for (int i = 0; i < f->count; i++)
		sink_finish(f->sinks[i]);

	for (int i = 0; i < f->count; i++) {
		struct sink *sink = f->sinks[i];

		f->due = earlier(f->due, sink_tell(sink));
		if (sink->outcome == SINK_BUSY)
			f->due = earlier(f->due, now_ms() + BUSY_MS);
		else if (sink->outcome == SINK_FAILED || f->inotify < 0)
			f->due = earlier(f->due, now_ms() + RETRY_MS);
	}
}

/* Returns whether any profile is to be read again. */
static bool look_at_files(struct follower *f, bool afresh)
{
	char events[4096];
	bool stale = false;

	while (read(f->inotify, events, sizeof(events)) > 0)
		;

	for (int i = 0; i < f->count; i++) {
		file_watch(&f->sinks[i]->file, f->inotify);
		stale |= file_look(&f->sinks[i]->file, &f->sinks[i]->chip, afresh);
	}

	return stale;
}

/* Act on what poll() has reported. */
static void attend(struct follower *f)
{
	bool afresh = __atomic_exchange_n(&hung_up, false, __ATOMIC_RELAXED);
	bool due = f->due && now_ms() >= f->due;
	unsigned int news = 0;

	f->source.stale |= f->fds[SOURCE].revents;
	if (f->fds[UEVENTS].revents)
		news = source_listen(&f->source);
	if (f->source.stale)
		news |= source_read(&f->source);

	for (int i = 0; i < f->count; i++)
		sink_blank(f->sinks[i]);

	/* chip_refind() can see a second chip of a type only while both are there. */
	if (news & NEWS_CHIPS) {
		chip_refind(&f->source.chip);
		for (int i = 0; i < f->count; i++)
			chip_refind(&f->sinks[i]->chip);
	}
	if (afresh || f->fds[FILES].revents || f->inotify < 0 || news & NEWS_CHIPS)
		due |= look_at_files(f, afresh);
	for (int i = FIRST_SINK; i < f->num_fds; i++)
		due |= f->fds[i].revents;
	if (!due && !news)
		return;

	for (int i = 0; i < f->count; i++)
		if (news & NEWS_CHIPS || f->fds[FIRST_SINK + i].revents & ~POLLPRI ||
		    !f->sinks[i]->device || f->sinks[i]->outcome == SINK_FAILED)
			sink_revive(f->sinks[i]);
	serve(f);
}

static struct pollfd events_of(const struct device *device)
{
	return (struct pollfd){ device ? device->fd : -1, POLLPRI };
}

/* Only here can a signal end or stop the follower, so never half-way or with a lock. */
static void await(struct follower *f, long long until, const sigset_t *signals)
{
	long long ms = until ? MAX(until - now_ms(), 0) : 0;
	struct timespec timeout = { ms / 1000, ms % 1000 * 1000000 };

	f->fds[UEVENTS] = (struct pollfd){ f->source.uevents, POLLIN };
	f->fds[FILES] = (struct pollfd){ f->inotify, POLLIN };
	f->fds[OUTPUT] = (struct pollfd){ output_pending(), POLLOUT };
	f->fds[SOURCE] = events_of(f->source.stale ? NULL : f->source.device);
	f->num_fds = FIRST_SINK + f->count;
	for (int i = 0; i < f->count; i++) {
		f->fds[FIRST_SINK + i] = events_of(f->sinks[i]->device);
		for (int n = 0; n < f->sinks[i]->num_flags; n++)
			f->fds[f->num_fds++] = (struct pollfd){ f->sinks[i]->flags[n], POLLPRI };
	}

	ppoll(f->fds, f->num_fds, until ? &timeout : NULL, signals);
}

/* @name is how the user called it, or NULL for the source that nobody named as a sink. */
static enum status add_sink(struct follower *f, const struct chip *chip, const char *name,
			    const char *path)
{
	struct sink *sink;

	for (int i = 0; i < f->count; i++)
		if (!strcmp(f->sinks[i]->chip.device, chip->device))
			return name ? fail(STATUS_USAGE, "%s is a sink twice", name) : STATUS_OK;

	sink = xcalloc(1, sizeof(*sink));
	sink->chip = *chip;
	sink->source = &f->source;
	sink->all = f->sinks;
	sink->is_source = !strcmp(chip->device, f->source.chip.device);
	sink->implied = !name;
	sink->file.named = path;
	f->sinks[f->count++] = sink;

	return sink_open(sink, true);
}

/* Each of @sinks, up to a NULL, is CHIP or CHIP=FILE. It returns only if one is refused. */
enum status follower_run(const struct chip *source, char **sinks, bool auto_input)
{
	static const int deferred[] = { SIGHUP, SIGINT, SIGTERM, SIGTSTP };
	static struct follower follower, *f = &follower;
	sigset_t blocked, before;

	/* A reload can come while we wait for a chip's lock. */
	signal(SIGHUP, note_hangup);
	output_never_block();

	f->source = (struct source){
		.chip = *source,
		.uevents = uevents_open(),
		.signal = { "unstable", "none", "-" },
		.stale = true,
	};
	for (; *sinks; sinks++) {
		char *path = *sinks, *name = strsep(&path, "=");
		struct chip chip;
		enum status status = chip_find(name, &chip) ? STATUS_NO_CHIP :
							      add_sink(f, &chip, name, path);

		if (status)
			return status;
	}

	/* The source comes last, so that no picture waits a millisecond for its writes. */
	add_sink(f, source, NULL, NULL);

	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(deferred); i++)
		sigaddset(&blocked, deferred[i]);
	sigprocmask(SIG_BLOCK, &blocked, &before);

	f->inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	f->due = now_ms();
	look_at_files(f, false);

	for (;;) {
		long long until;

		attend(f);
		output_send();

		until = auto_input ? auto_input_due(&f->auto_input, &f->source) : 0;
		if (until && now_ms() >= until)
			auto_input_scan(&f->auto_input, &f->source);
		if (f->source.stale)
			until = now_ms() + BUSY_MS;
		await(f, earlier(f->due, until), &before);
	}
}
