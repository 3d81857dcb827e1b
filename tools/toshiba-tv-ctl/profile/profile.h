/* SPDX-License-Identifier: GPL-2.0 */
/* Profiles: from text to values and back. */

#ifndef TOSHIBA_TV_PROFILE_H
#define TOSHIBA_TV_PROFILE_H

#include <dirent.h>

#include "chip/chip.h"

#define PROFILE_VERSION	2
#define MAX_SECTIONS	128
#define NUM_RANKS	6
#define NO_LINE		UINT_MAX	/* of a key that is yet to be written */

/* scope.c: what is being shown, and what a section is for */
struct scope {
	int format;			/* or -1 */
	unsigned int h_hz, v_millihz;	/* of a signal that has no name, or 0 */
	unsigned int h_error, v_error;	/* how far a section's rates may be from them */
	char input[LABEL_SIZE];		/* or empty */
};

#define COMMON_SCOPE	((struct scope){ .format = -1 })

bool scope_parse(const struct device *device, const char *text, struct scope *scope,
		 char *message);
const char *scope_name(const struct scope *scope, char *name);
bool scope_equals(const struct scope *a, const struct scope *b);
struct scope scope_of_mode(const struct device *device, const struct mode *mode);
struct scope scope_heading(const struct scope *shown, bool with_input);
int scope_rank(const struct scope *own, const struct scope *shown);
bool scope_covers(const struct scope *own, const struct scope *shown);

/* profile.c: reading */
enum { HEAD_VERSION, HEAD_CHIP, HEAD_MODE, HEAD_REFRESH, NUM_HEADS };

struct section {
	struct scope scope;
	unsigned int last_line;		/* of its heading or entries; 0 if it is new */
	unsigned int line[MAX_CONTROLS];	/* of each value that was read; else 0 */
	struct values values;
};

struct profile {
	const char *path;
	char *text;
	struct source_file file;	/* that the text came from */
	int lock;			/* from profile_lock(), or -1 */
	bool imported;			/* keep the version that is written for good */
	bool quiet;			/* give no warnings */
	bool other_board;		/* pass over what only this board refuses, as timings */
	unsigned int key_line[NUM_HEADS];
	unsigned int version;
	struct mode mode;		/* without a name if there is none */
	unsigned int refresh_ms;
	size_t num_sections;
	struct section sections[MAX_SECTIONS];	/* the first is the common part */
	struct section spare;			/* stands in for any beyond those */
	bool full;				/* @spare was needed, so a store must fail */
	struct section overrides;		/* [microcontroller]: offsets, or PINNED */
};

#define PINNED		INT32_MIN

const struct section *scope_section(const struct profile *profile, const struct scope *shown,
				    int rank);
const struct section *scope_own_section(const struct profile *profile, const struct scope *scope);

bool override_parse(const struct control *control, const char *text, int32_t *value, char *why);
const char *override_text(int32_t value, char *word);
const char *profile_key(const struct device *device, int key);
struct profile *profile_new(const char *path);
struct section *profile_section(struct profile *profile, const struct scope *scope);
struct scope profile_put(struct profile *profile, struct scope scope, size_t index, int32_t value);
enum status profile_fits(const struct profile *profile);
enum status profile_parse(struct profile *profile, const struct device *device);
enum status profile_read(struct profile *profile);
enum status profile_load(struct profile *profile, const struct device *device);
enum status profile_load_to_update(struct profile *profile, const struct device *device);
void profile_free(struct profile *profile);

/* history.c: replacing a profile's file, and the versions that this keeps */
#define KEPT_VERSIONS	11		/* besides the first, and those that "import" made */

struct version {
	unsigned int number;		/* it never changes, and a later one is higher */
	bool imported;
	time_t time;			/* when it was written as the profile */
	uid_t owner;
};

struct history {
	struct location at;
	DIR *folder;
	size_t count;
	struct version *versions;	/* the newest is first */
	unsigned int last;		/* the highest number that any file has */
};

enum status history_open(struct history *history, const char *path);
void history_close(struct history *history);
enum status history_load(struct profile *profile, const char *which, const struct device *device);
enum status profile_lock(struct profile *profile);
enum status profile_write(const struct profile *profile, const char *text,
			  const struct device *device);

/* rewrite.c: from changed values to changed lines */
char *profile_rewrite(const struct profile *old, struct profile *new, const struct device *device);
enum status profile_store(const struct profile *old, struct profile *new,
			  const struct device *device);

/* refresh.c */
#define DEFAULT_REFRESH_MS	1000

bool profile_slows_refresh(const struct profile *profile);
bool profile_grants_refresh(const struct profile *profile);

#endif
