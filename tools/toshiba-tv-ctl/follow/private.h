/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of a follower. Times are those of now_ms(), and 0 stands for none. */

#ifndef TOSHIBA_TV_FOLLOW_PRIVATE_H
#define TOSHIBA_TV_FOLLOW_PRIVATE_H

#include "follow.h"

struct sink;

/* source.c: what the source shows */
#define NEWS_SIGNAL	1
#define NEWS_CHIPS	2		/* some chip may have come or gone */

struct source {
	struct chip chip;
	struct device *device;		/* NULL if it is gone, or not ours to open */
	int uevents;
	struct signal signal;
	char input[LABEL_SIZE];
	long long lost_at;		/* when its dropout began */
	long long busy_since;		/* since when an idle program has held its lock */
	bool stale;			/* all this is old until source_read() succeeds */
};

unsigned int source_listen(struct source *source);
unsigned int source_read(struct source *source);
long long source_gap_end(const struct source *source);

/* inputs.c */
#define SETTLE_MS	1500		/* the longest that an input is measured for */

int inputs_move(const struct device *device, bool dead, int preferred);

/* auto_input.c: --auto-input */
struct auto_input {
	int input;			/* the one that is selected */
	int previous;			/* the dead one that was left for it, or -1 */
	long long selected_at, scanned_at;
};

long long auto_input_due(struct auto_input *state, const struct source *source);
void auto_input_scan(struct auto_input *state, struct source *source);

/* fit.c: a mode for rates that have no name */
const struct mode *fit_rates(const struct device *device, const struct signal *signal,
			     const struct mode *present, char *why);

/* target.c: what a sink has to be set to */
struct target {
	bool show;
	bool refused;			/* the format has a name, but the sink no mode for it */
	struct scope scope;
	const struct mode *mode;
	char why[MESSAGE_SIZE];		/* the picture stays muted, unless it is @refused */
};

struct target target_choose(const struct sink *sink, const struct mode *present,
			    const struct scope *shown);
void target_unforce(struct sink *sink, struct profile *profile);
const char *target_refusal(const struct sink *sink);

/* file.c: a sink's profile, which can change at any time */
struct file {
	const char *named;		/* NULL for the default profile */
	char path[PATH_MAX];
	unsigned long long stamp;	/* when it was last looked at; 0 if there was none */
	unsigned long long shared;	/* the stamp that TYPE.conf had then */
	unsigned long long id;		/* path_id() of the profile in use */
	bool stale;			/* it is to be read again */
};

bool file_look(struct file *file, const struct chip *chip, bool afresh);
void file_watch(const struct file *file, int inotify);

/* check.c: what the chips' settings and flags say against a picture */
#define REASON_SIZE	256
#define MAX_FLAGS	8

bool check_rolls(struct sink *sink);
bool check_fault(struct sink *sink, char *why);
void check_close(struct sink *sink);

/* sink.c: keeping one chip on the source */
enum outcome {
	SINK_SETTLED,
	SINK_BUSY,			/* another program has its lock, or is writing to it */
	SINK_FAILED,			/* and worth another try */
};

struct sink {
	struct chip chip;
	const struct source *source;
	struct sink **all;		/* of its follower, up to a NULL */
	bool is_source;
	bool implied;			/* the source itself, which nobody named as a sink */
	struct file file;
	struct device *device;		/* NULL while it is gone */
	struct profile *profile;
	struct calibration *cal;
	struct target target;
	enum outcome outcome;
	int error;			/* of its last change */
	struct setting picture;		/* what it is to be unmuted to */
	int32_t lit;			/* what it was last unmuted to */
	bool showing;
	bool rolls;			/* the picture would roll, so it is muted */
	bool blanked;			/* we have muted it since it was last locked */
	bool locked;
	bool written;			/* it has had a mode or values under that lock */
	bool new_profile;		/* the chip has not got it, or its pins and offsets */
	bool new_proxy;			/* its proxy or its pins may have changed */
	bool sets_mode;			/* no microcontroller does */
	bool beyond_mn;			/* a TB1231 is to find more than systems M and N */
	bool undone[MAX_CONTROLS];	/* tell_undone() has told of it */
	int flags[MAX_FLAGS], num_flags;	/* the status files that check_fault() has open */
	char fault[REASON_SIZE];	/* what check_fault() has found */
	long long fault_due;		/* when it has lasted long enough to be told */
	char said[REASON_SIZE];
};

enum status sink_open(struct sink *sink, bool starting);
void sink_revive(struct sink *sink);
void sink_blank(struct sink *sink);
void sink_switch(struct sink *sink);
void sink_finish(struct sink *sink);
long long sink_tell(struct sink *sink);

#endif
