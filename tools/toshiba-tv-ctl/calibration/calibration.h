/* SPDX-License-Identifier: GPL-2.0 */
/* What joins the rules to real chips and files. The chip must be locked. */

#ifndef TOSHIBA_TV_CALIBRATION_H
#define TOSHIBA_TV_CALIBRATION_H

#include "rules/rules.h"

/* open.c: what sysfs and the node tell */
struct calibration *calibration_open(struct device *device, const struct profile *profile);
void calibration_read_proxy(struct calibration *cal);
void calibration_update(struct calibration *cal, void (*account)(struct calibration *cal));
enum status calibration_is_known(const struct calibration *cal);

/* store.c: the state in /run */
bool state_load(struct calibration *cal);
void state_store(struct calibration *cal);
bool state_is_muted(const struct device *device);

/* upgrade.c: what earlier releases left there */
bool upgrade_read_struct(const struct calibration *cal, struct state *state);
bool upgrade_read_line(struct calibration *cal);

/* change.c: changes that a person asks for */
enum status device_setting(const struct device *device, const char *name, int *index);
struct values device_defaults(const struct device *device);
enum status device_change(const struct device *device, const struct values *values);
enum status calibration_change(struct calibration *cal, const struct values *values);
enum status calibration_revert(struct calibration *cal, const bool *only, bool everywhere);

/* save.c */
enum status calibration_save(struct calibration *cal, const char *path, enum keep how,
			     const bool *only, struct receipt *receipt);

#endif
