/* SPDX-License-Identifier: GPL-2.0 */
/* A chip without a node, and the commands as far as the rules see them. */

#ifndef TOSHIBA_TV_TEST_RULES_H
#define TOSHIBA_TV_TEST_RULES_H

#include "calibration/rules/rules.h"

struct set {
	struct device *chip;
	struct profile *file;
	struct calibration cal;
	struct receipt receipt;
};

/* set.c */
void set_build(struct set *set, const char *type, const char *text);
void set_free(struct set *set);
int set_index(const struct set *set, const char *name);
void set_boot(struct set *set);
void set_retime(struct set *set, const char *timings);
void set_write(struct set *set, int index, int32_t value, bool by_microcontroller);
int32_t set_implied_clamp(const struct set *set);
void set_observe(struct set *set);
void set_adjust(struct set *set, int index, int32_t value);
void set_follow(struct set *set, struct scope scope, bool dark);
void set_select(struct set *set, struct scope scope);
void set_restore_from(struct set *set, const struct profile *file, int id, bool keep_timings);
void set_restore(struct set *set, bool keep_timings);
void set_revert(struct set *set, int index, bool everywhere);
void set_save(struct set *set, enum keep how);

/* invariants.c: what a step of the walk may do, and whether it did more */
struct licence {
	bool edited[MAX_CONTROLS];	/* a person wrote its line in the file */
	bool written[MAX_CONTROLS];	/* a person or a microcontroller set it in the chip */
	bool dropped[MAX_CONTROLS];	/* a person gave up its adjustments */
	bool saves, for_all;
};

void invariants_start(const struct set *set);
const char *invariants_check(const struct set *set, const struct licence *licence);

/* promise.c: a save, and then a reboot. Returns what the save has kept quiet about, or NULL. */
const char *promise_save(struct set *set, enum keep how);

/* kills.c: returns what is wrong after a kill at some point of a command, or NULL */
const char *kills_check(struct set *set, struct scope next);

/* Each returns the number of failures. */
int run_cases(void);
int run_walk(long steps, unsigned int seed);

#endif
