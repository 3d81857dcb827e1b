/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The calibration's rules. resolve() gives each control's value and origin from
 * ordered layers, and the state holds only what that function cannot derive.
 *
 * A mode is a chip's timings or standard, a scope is the format, rates and input
 * that a value is for, and the mcu is the set's own microcontroller. A control is
 * given a value by the driver, a profile or the mcu. With the unsaved changes over
 * that, it is the value that is due, and the one that the chip has is shown.
 *
 * An unsaved change acts as a line that the profile does not have yet. It counts
 * against one file, the chip's own profile. Any other file is a copy.
 *
 * Nothing in this folder touches a chip or a file.
 */

#ifndef TOSHIBA_TV_CALIBRATION_RULES_H
#define TOSHIBA_TV_CALIBRATION_RULES_H

#include "profile/profile.h"

#define MAX_CHANGES	1024
#define ANY_VALUE	-1		/* of a write that has several, or one that nobody saw */

enum origin {
	ORIGIN_NONE,
	ORIGIN_DEFAULT,
	ORIGIN_TIMINGS,			/* or whatever else the driver does by itself */
	ORIGIN_COMMON,
	ORIGIN_SECTION,
	ORIGIN_MCU,
	ORIGIN_FOLLOWER,		/* only of the mode and the picture mute */
	ORIGIN_UNSAVED,
	NUM_ORIGINS
};

struct setting {
	int32_t value;
	enum origin origin;
	struct scope scope;		/* of its section or its unsaved change */
};

struct settings {
	struct setting of[MAX_CONTROLS];
};

#define SETTING(value, origin)	((struct setting){ value, origin, COMMON_SCOPE })

static inline bool is_from_profile(const struct setting *setting)
{
	return setting->origin == ORIGIN_COMMON || setting->origin == ORIGIN_SECTION;
}

struct change {
	struct scope scope;
	unsigned int index;
	int32_t value, was;
};

/* What neither the chip nor its profile can tell. */
struct state {
	unsigned long long file;	/* path_id() of its profile, or 0 */
	struct scope scope;		/* what is shown */
	char mode[WORD_SIZE];		/* the mode that the chip was last seen with */
	char saved_mode[WORD_SIZE];	/* that of its own profile, if that is known */
	bool retimed;			/* a person chose the mode, and has not saved it */
	bool mode_chosen;		/* a person or a profile did */
	bool muted;			/* its follower has nothing to show */
	bool followed;			/* it had one when it was last seen */
	unsigned int refresh_ms;	/* as last given or saved */
	struct values applied;		/* what the chip was last seen with */
	struct settings given;		/* last by the driver, a profile or the mcu */
	struct values sent;		/* the mcu's latest, as far as they were seen */
	struct values copied;		/* unsaved changes that a copy has got */
	struct values filled;		/* defaults that only a save has put in the profile */
	struct values overridden;	/* unsaved pins and offsets, each with what it was */
	unsigned long long overrides_file;	/* the profile that gave the others, or 0 */
	size_t num_changes;
	struct change changes[MAX_CHANGES];	/* unsaved, of every scope, oldest first */
};

struct calibration {
	struct device *device;
	const struct mode *mode;	/* NULL if the chip does not list the one it has */
	struct scope chip_scope;	/* scope_of_mode(); not looked at if it is @followed */
	unsigned long long default_file;	/* of the default profile, or 0 if there is none */
	bool followed, is_source;	/* of a follower */
	bool proxied;
	bool by_mcu[MAX_CONTROLS];	/* the mcu has set the present value */
	bool by_mcu_unknown;		/* the driver is too old to tell that */
	struct values overrides;	/* PINNED or an offset */

	unsigned long long node;	/* the inode that the stored state is for */
	unsigned long long serial;	/* how often it was stored */
	bool scope_unknown;		/* no stored state told what the chip shows */
	bool guessed;			/* without its follower or profile, and so not stored */
	struct state state;
};

static inline bool is_pinned(const struct calibration *cal, size_t index)
{
	return cal->overrides.value[index] == PINNED;
}

/* layers.c: what a profile gives */
bool layers_in_a_section(const struct profile *profile, size_t index);
struct values layers_tied_to_mode(const struct profile *profile, const struct device *device);
struct settings layers_resolve(const struct profile *profile, const struct device *device,
			       const struct scope *scope, const struct mode *mode, bool following);
struct scope natural_scope(const struct device *device, size_t index, const struct scope *shown,
			   const struct mode *mode);
const struct change *change_on(const struct state *state, size_t index, const struct scope *scope,
			       const struct setting *given);
void legacy_warn(const struct profile *profile, const struct device *device);

/* legacy.c: values that earlier releases' timings did not imply */
int32_t legacy_bits(const struct device *device, size_t index);
bool legacy_holds(const struct device *device, size_t index, int32_t common);
int32_t legacy_merge(const struct device *device, size_t index, int32_t common, int32_t implied);

/* resolve.c: each control's value and origin */
enum occasion {
	PRESENT,			/* no profile, and the state's own scope and mode */
	FOLLOW,				/* the profile, under the unsaved changes */
	SELECT,				/* likewise, but only what differs between two scopes */
	RESTORE,			/* the profile, over the unsaved changes */
};

struct query {
	enum occasion why;
	const struct profile *profile;
	unsigned long long file;	/* its path_id() */
	struct scope scope;
	const struct mode *mode;
};

struct result {
	struct settings given;		/* without the unsaved changes */
	struct settings due;		/* with them */
	struct setting picture;		/* the mute's value with which a follower shows it */
	struct values first, writes;	/* for the chip, before and after it gets the mode */
};

void resolve(const struct calibration *cal, const struct query *to, struct result *result);
struct values resolve_pending(const struct device *device, const struct query *to,
			      const struct result *result);
struct settings resolve_due(const struct calibration *cal);
struct settings resolve_shown(const struct calibration *cal);
enum origin resolve_mode_origin(const struct calibration *cal);
struct values resolve_untouched(const struct calibration *cal);
bool mcu_may_set(const struct calibration *cal, const struct profile *profile, size_t index);
bool timings_are_ours(const struct calibration *cal, const struct profile *profile);
const char *origin_word(enum origin origin);

/* changes.c: the unsaved changes */
const struct change *change_in_effect(const struct state *state, size_t index);
void change_drop(struct state *state, const struct change *change);
void change_note(struct calibration *cal, size_t index, int32_t value);
struct values changes_revert(struct calibration *cal, const bool *only, bool everywhere);
void changes_take_edit(struct calibration *cal, const struct profile *old,
		       const struct profile *new);

/* observe.c: keeping the state up with the chip */
void state_start(struct state *state, const struct device *device);
bool state_is_own(const struct calibration *cal, unsigned long long file);
bool state_shows_own_input(const struct calibration *cal);
bool state_differs(const struct calibration *cal);
void state_observe(struct calibration *cal);
void state_commit(struct calibration *cal, const struct query *to,
		  const struct result *result);
void state_accept(struct calibration *cal);
void state_abandon(struct calibration *cal, const struct values *pending);
void state_adopt(struct calibration *cal, const struct profile *profile, unsigned long long file);
void state_withdraw(struct calibration *cal, const struct profile *profile);

/* record.c: from the state into a profile */
enum keep {
	KEEP_IN_PLACE,			/* where the profile has the value */
	KEEP_FOR_FORMAT,
	KEEP_FOR_INPUT,
	KEEP_IN_SCOPE,			/* each change in its own scope */
	KEEP_FOR_ALL,			/* in the common part, and in no section */
};

struct receipt {
	size_t count;
	struct change saved[MAX_CHANGES];	/* each with the section that got it */
	bool retimed;			/* it got the timings that a person chose */
	bool copy;			/* it is not the chip's own, so all stays unsaved */
};

enum status record_changes(struct calibration *cal, struct profile *profile,
			   unsigned long long file, enum keep how, const bool *only,
			   struct receipt *receipt);
enum status record_capture(struct profile *profile, const struct device *device,
			   const struct values *values, const struct mode *mode);
enum status record_format(struct profile *profile, const struct device *device, int format,
			  const struct mode *mode, const struct values *values, const bool *own);

/* compare.c: what a save gives, against what was there */
enum cause {
	ELSEWHERE,			/* the save has changed another format or input */
	NOT_AT_BOOT,			/* the next boot does not come to the value's line */
	NOT_FOLLOWED,			/* only a follower gives each format its own */
	NOT_RESTORED,			/* the chip does not have the profile's value */
	NOT_PINNED,			/* the mcu will write its own again */
};

struct verdict {
	bool foreign;			/* the chip has its values from another file */
	bool can_follow;		/* there is a chip that could be its source */
	bool shared;			/* the cure is for a format other than the shown one */
	bool other_mode;		/* the next boot gives another mode */
	size_t count;
	struct difference {
		enum cause cause;
		struct change of;	/* what its scope will get, and what it had */
	} of[MAX_CHANGES];
	struct profile cured;		/* the new one, with the lines that would cure it */
};

void compare_save(const struct calibration *cal, const struct profile *old,
		  const struct profile *new, enum keep how, struct verdict *verdict);

#endif
