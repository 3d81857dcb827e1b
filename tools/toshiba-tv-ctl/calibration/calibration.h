/* SPDX-License-Identifier: GPL-2.0 */
/* What joins the rules to real chips and files. The chip must be locked. */

#ifndef TOSHIBA_TV_CALIBRATION_H
#define TOSHIBA_TV_CALIBRATION_H

#include "rules/rules.h"

/* open.c: what sysfs and the node tell */
struct calibration *calibration_open(struct device *device, const struct profile *profile);
void calibration_update(struct calibration *cal, void (*account)(struct calibration *cal));
void calibration_read_proxy(struct calibration *cal);
enum status calibration_is_known(const struct calibration *cal);

/* store.c: the state in /run */
bool state_load(struct calibration *cal);
void state_store(struct calibration *cal);
bool state_is_muted(const struct device *device);
bool pending_store(const struct device *device, const struct values *values);
void pending_drop(const struct device *device);
void pending_recover(struct calibration *cal);

/* upgrade.c: what earlier releases left there */
bool upgrade_read_struct(const struct calibration *cal, struct state *state);
bool upgrade_read_line(struct calibration *cal);

/* change.c: changes that a person asks for */
enum status device_setting(const struct device *device, const char *name, int *index);
struct values device_defaults(const struct device *device);
enum status device_change(const struct device *device, const struct values *values);
enum status calibration_change(struct calibration *cal, const struct values *values);
enum status calibration_revert(struct calibration *cal, const bool *only, bool everywhere);

/* overrides.c */
enum list { PINS, OFFSETS };

enum status overrides_ask(const struct device *device, int index, const char *text,
			  struct values *values);
enum status overrides_change(struct calibration *cal, const struct values *values);
bool overrides_come_from(const struct calibration *cal, const struct profile *profile);
enum status overrides_apply(struct calibration *cal, const struct profile *profile,
			    enum list which, bool only_try);
enum status overrides_check(struct calibration *cal, const struct profile *profile);
void overrides_record(struct calibration *cal, struct profile *profile);

/* account.c: a save in words. Each text is of whole lines. */
#define TEXT_SIZE	(512 * 1024)

struct account {
	char path[PATH_MAX];		/* of the file that was written */
	char saved[TEXT_SIZE];		/* each as "NAME = VALUE  # WHERE" */
	char notes[TEXT_SIZE];
};

void account_for_save(const struct calibration *cal, const struct profile *old,
		      const struct profile *new, enum keep how, const char *boot_path,
		      const struct receipt *receipt, struct account *account);

/* paths.c */
void follower_name_profile(const struct chip *chip, const char *path);
bool follower_profile(const struct chip *chip, char *path);
const char *profile_in_use(const struct chip *chip, const char *given, char *path);

/* save.c */
bool profile_conflicts(const struct profile *profile, const struct device *device);
enum status profile_store_checked(const struct profile *old, struct profile *new,
				  const struct device *device);
enum status calibration_save(struct calibration *cal, const char *path, enum keep how,
			     const bool *only, struct account *account);

#endif
