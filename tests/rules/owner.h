/* SPDX-License-Identifier: GPL-2.0 */
/* What an owner expects, from the man page. It uses nothing of the tool. */

#ifndef TOSHIBA_TV_TEST_OWNER_H
#define TOSHIBA_TV_TEST_OWNER_H

#include <stdbool.h>

#define NONE	-1

enum { S_480I, S_480P, S_720P, S_1080I, S_ARCADE, SOURCES };
enum way { PLAIN, FOR_FORMAT, FOR_INPUT, IN_SCOPE, FOR_ALL, WAYS };

#define INPUTS	2
#define KNOBS	128	/* by the index of their controls; the spare ones stay at 0 */

/* A layer is a part of the profile. Either of the two can be NONE, for any. */
#define LAYER(source, input)	(((source) + 1) * (INPUTS + 1) + (input) + 1)
#define LAYERS			LAYER(SOURCES, NONE)
#define COMMON			LAYER(NONE, NONE)

struct owner {
	int defaults[KNOBS];
	bool geometry[KNOBS];		/* it belongs to the format */
	int selector;			/* the knob that picks the input */
	bool is_source;			/* the chip has no picture, and so is no sink */
	bool picks_signal[KNOBS];	/* it stays with a chosen input */
	bool selected[KNOBS];		/* "select" sets it, and would leave a sound as it is */
	bool timed[KNOBS];		/* it comes with the timings */
	int implied[SOURCES][KNOBS];	/* with this value */

	int source, input;
	int timings;			/* the profile's */
	bool retimed;			/* by hand, and not saved */
	bool saved_muted;		/* a save found the chip as its driver started it */
	int file[LAYERS][KNOBS], unsaved[LAYERS][KNOBS], was[LAYERS][KNOBS];
	int given[KNOBS], given_by[KNOBS];	/* the value under the unsaved ones; its layer */
	bool from_microcontroller[KNOBS];	/* that value */
	bool overwritten[KNOBS];		/* and no person has changed it since */
	int sent[KNOBS];			/* the microcontroller's latest, or NONE */
	int seen_in[KNOBS];			/* the layer that showed before a move */
	bool has_implied[KNOBS];	/* the profile has a line for that of its own timings */
};

int owner_timings(int source);
int owner_saved(const struct owner *owner, int source, int input, int knob);
int owner_unsaved(const struct owner *owner, int knob);
int owner_sees(const struct owner *owner, int knob);

void owner_boots(struct owner *owner);
void owner_adjusts(struct owner *owner, int knob, int value);
void owner_is_overwritten(struct owner *owner, int knob, int value);
void owner_moves(struct owner *owner, int source, int input);
void owner_retimes(struct owner *owner, int source);
void owner_is_followed(struct owner *owner);
void owner_restores(struct owner *owner, bool following);
void owner_reverts(struct owner *owner, int knob, bool everywhere);
void owner_saves(struct owner *owner, enum way way);

#endif
