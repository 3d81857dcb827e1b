/* SPDX-License-Identifier: GPL-2.0 */
/* What joins the rules to real chips and files. */

#ifndef TOSHIBA_TV_CALIBRATION_H
#define TOSHIBA_TV_CALIBRATION_H

#include "rules/rules.h"

/* state.c: the facts from sysfs, and the ledger in /run. The chip must be locked. */
struct calibration {
	struct facts facts;
	struct ledger ledger;
	bool scope_unknown;			/* no record told what the chip shows */
};

void state_read_proxy(const struct device *device, struct facts *facts);
bool ledger_load(const struct device *device, struct ledger *ledger);
void ledger_store(const struct device *device, struct ledger *ledger);
bool state_claim(const struct device *device);
bool state_is_followed(const struct device *device);
struct calibration *calibration_open(const struct device *device);
struct calibration *calibration_open_for(const struct device *device,
					 const struct profile *profile);
void calibration_weigh_guess(struct calibration *cal);
enum status calibration_is_known(const struct calibration *cal, const struct device *device);
void calibration_update(struct calibration *cal, struct device *device, bool ours);
void calibration_abandon(struct calibration *cal, struct device *device);

/* recover.c: for a chip that is found without a ledger. @profile can be NULL. */
bool ledger_recover(struct ledger *ledger, const struct device *device, const struct facts *facts,
		    const struct profile *profile);
void ledger_recover_at(struct ledger *ledger, const struct device *device,
		       const struct facts *facts, const struct profile *profile,
		       const struct scope *scope);

/* change.c: changes that a person asks for */
enum status device_setting(const struct device *device, const char *name, int *index);
struct values device_defaults(const struct device *device);
enum status device_change(const struct device *device, const struct values *values);
enum status calibration_change(struct calibration *cal, struct device *device,
			       const struct values *values);
enum status calibration_revert(struct calibration *cal, struct device *device, const bool *only,
			       bool everywhere);

/* keep.c: a whole save */
enum status calibration_save(struct calibration *cal, const struct device *device, const char *path,
			     enum keep how, const bool *only, struct receipt *receipt);

#endif
