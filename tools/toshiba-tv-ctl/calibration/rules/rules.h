/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The one rule: save what a person changed, and never lose the rest.
 *
 * An adjustment is a value that a person changed since this program last gave
 * or saved it. It behaves as a line that the profile does not have yet, in the
 * section that is its home. A chip cannot tell who set a value, so a ledger does.
 *
 * Adjustments count against one file, the chip's own profile. Any other is a copy.
 *
 * Nothing in this folder touches a chip or a file. It takes the chip's values
 * from the struct device, and makes no system call.
 */

#ifndef TOSHIBA_TV_CALIBRATION_RULES_H
#define TOSHIBA_TV_CALIBRATION_RULES_H

#include "profile/profile.h"

#define MAX_ADJUSTMENTS	1024

/* layers.c: which of a profile's values holds where */
#define FROM_MODE	-1
#define FROM_DEFAULT	-2

struct wanted {
	struct values values;
	int home[MAX_CONTROLS];		/* the index of its section, or one of the above */
};

int scope_rank(const struct scope *heading, const struct scope *scope);
struct scope scope_heading(const struct scope *scope, bool with_input);
int layers_section(const struct profile *profile, const struct scope *scope, int rank);
bool layers_in_a_section(const struct profile *profile, size_t index);
struct values layers_tied_to_mode(const struct profile *profile, const struct device *device);
struct wanted layers_resolve(const struct profile *profile, const struct device *device,
			     const struct scope *scope, const struct mode *mode, bool following);

/* legacy.c: values that earlier releases' timings did not imply */
int32_t legacy_bits(const struct device *device, size_t index);
bool legacy_holds(const struct device *device, size_t index, int32_t common);
int32_t legacy_merge(const struct device *device, size_t index, int32_t common, int32_t implied);
int legacy_clamp(const struct device *device);
bool legacy_moves_clamp(const struct device *device, const struct values *changes);
void legacy_warn(const struct profile *profile, const struct device *device);

/* home.c: where a control's value belongs unless somebody says otherwise */
bool finds_the_signal(const char *name);
struct scope natural_home(const struct device *device, size_t index, const struct scope *scope,
			  const struct mode *mode);

/* ledger.c: where each value came from, and what is unsaved */
enum origin {
	ORIGIN_DEFAULT,
	ORIGIN_TIMINGS,
	ORIGIN_COMMON,
	ORIGIN_SECTION,
	ORIGIN_MICROCONTROLLER,
	ORIGIN_FOLLOWER,		/* only of the mode and the picture mute */
	ORIGIN_ADJUSTMENT,
	NUM_ORIGINS
};

struct holding {
	int32_t value;
	enum origin origin;
	struct scope home;		/* of a section's value or an adjustment */
	bool filler;			/* nobody chose it, or its line was taken back */
};

struct adjustment {
	struct scope home;		/* COMMON_SCOPE for the common part */
	unsigned int index;
	int32_t value, was;
};

/* What is known of a chip besides its controls. */
struct facts {
	const struct mode *mode;	/* NULL if the chip does not list the one it has */
	struct scope scope;		/* scope_of_mode(); not looked at if it is @followed */
	unsigned long long default_file;	/* of the default profile, or 0 if there is none */
	bool followed, proxied;
	bool owned[MAX_CONTROLS];	/* the value is the microcontroller's */
	bool owners_unknown;		/* the driver is too old to tell that */
	bool pinned[MAX_CONTROLS];
};

struct ledger {
	unsigned long long node;	/* the inode of the node that it is for */
	unsigned long long serial;	/* how often it was stored */
	unsigned long long file;	/* path_id() of its profile, or 0 */
	struct scope scope;		/* what is shown */
	char mode[WORD_SIZE];		/* the mode that the chip has */
	char saved_mode[WORD_SIZE];	/* that of its own profile, if that is known */
	bool retimed;			/* a person chose it, and has not saved that */
	bool mode_chosen;		/* a person or a profile did */
	bool guessed;			/* without its follower or profile; it is not stored */
	bool muted;			/* its follower has nothing to show */
	unsigned int refresh_ms;	/* as last given or saved */
	struct holding shown[MAX_CONTROLS];	/* what the chip has */
	struct holding base[MAX_CONTROLS];	/* what it would have without adjustments */
	struct values sent;		/* a microcontroller's latest, as far as they were seen */
	struct values copied;		/* adjustments that only a copy has got */
	size_t num_adjustments;
	struct adjustment adjustments[MAX_ADJUSTMENTS];	/* of every format, oldest first */
};

void ledger_start(struct ledger *ledger, const struct device *device);
void ledger_adopt(struct ledger *ledger, const struct device *device, const struct facts *facts,
		  const struct profile *profile, unsigned long long file);
bool ledger_differs(const struct ledger *ledger, const struct device *device);
void ledger_observe(struct ledger *ledger, const struct device *device, const struct facts *facts);
void ledger_adjust(struct ledger *ledger, const struct device *device, const struct facts *facts,
		   size_t index, int32_t value);
void ledger_accept(struct ledger *ledger, const struct device *device, const struct facts *facts);
void ledger_abandon(struct ledger *ledger, const struct device *device, const struct facts *facts);
void ledger_mute(struct ledger *ledger, const struct device *device, bool dark);
const struct adjustment *ledger_top(const struct ledger *ledger, size_t index,
				    const struct scope *scope, const struct holding *base);
void ledger_drop(struct ledger *ledger, const struct adjustment *adjustment);
const struct adjustment *ledger_adjustment(const struct ledger *ledger, size_t index);
struct values ledger_revert(struct ledger *ledger, const struct device *device, const bool *only,
			    bool everywhere);
void ledger_take_edit(struct ledger *ledger, const struct device *device,
		      const struct profile *old, const struct profile *new);
void ledger_withdraw(struct ledger *ledger, const struct device *device,
		     const struct profile *profile);
bool ledger_is_own(const struct ledger *ledger, const struct facts *facts, unsigned long long file);
bool holding_applies(const struct holding *holding, const struct scope *scope);
struct holding holding_of(const struct profile *profile, const struct wanted *wanted, size_t index);
struct holding ledger_mode_origin(const struct ledger *ledger, const struct device *device,
				  const struct facts *facts);
const char *origin_word(enum origin origin);
const char *origin_text(const struct holding *holding, char *text);

/* plan.c: from a profile to the chip */
enum giving {
	GIVE_ALL,			/* a follower's sink: the profile, under the adjustments */
	GIVE_SECTIONS,			/* only what differs between two places */
	GIVE_AFRESH,			/* "restore": the profile, over the adjustments */
};

/* The caller fills in the first four members. */
struct plan {
	enum giving how;
	struct scope scope;
	const struct mode *mode;
	unsigned long long file;	/* path_id() of the profile */

	const char *saved_mode;		/* the profile's */
	struct values first;		/* to write before the chip gets @mode */
	struct values changes;		/* to write once the chip has @mode */
	struct holding shown[MAX_CONTROLS], base[MAX_CONTROLS];
};

void ledger_plan(const struct ledger *ledger, const struct profile *profile,
		 const struct device *device, const struct facts *facts, struct plan *plan);
void ledger_commit(struct ledger *ledger, const struct device *device, const struct plan *plan);
bool ledger_restored(struct ledger *ledger, const struct device *device, const struct facts *facts,
		     const struct plan *plan);
int32_t ledger_picture(const struct ledger *ledger, const struct device *device);
bool timings_are_ours(const struct device *device, const struct facts *facts,
		      const struct profile *profile);
int ledger_undone(const struct ledger *ledger, const struct device *device,
		  const struct facts *facts, const struct values *values);

/* record.c: from the ledger into a profile */
enum keep {
	KEEP_IN_PLACE,			/* where the profile has the value */
	KEEP_FOR_FORMAT,
	KEEP_FOR_INPUT,
	KEEP_AT_HOME,			/* each adjustment in its home */
	KEEP_FOR_ALL,			/* in the common part, and in no section */
};

struct receipt {
	size_t count;
	struct adjustment saved[MAX_ADJUSTMENTS];	/* each with the section that got it */
	bool retimed;			/* it got the timings that a person chose */
	bool copy;			/* it is not the chip's own, so all stays unsaved */
	bool sectional;			/* the chip has values from sections, or a follower */
	unsigned int not_given;		/* values of the profile that the chip never got */
	unsigned int foreign;		/* or has from another file instead */
};

enum status ledger_record(struct ledger *ledger, struct profile *profile,
			  const struct device *device, const struct facts *facts,
			  unsigned long long file, enum keep how, const bool *only,
			  struct receipt *receipt);
enum status record_capture(struct profile *profile, const struct device *device,
			   const struct values *values, const struct mode *mode);
enum status record_format(struct profile *profile, const struct device *device, int format,
			  const struct mode *mode, const struct values *values, const bool *own);

#endif
