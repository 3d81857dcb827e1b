/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_SYSFS_H
#define TOSHIBA_TV_SYSFS_H

#include "state.h"

int ttv_sysfs_add(struct ttv_dev *tv);
void ttv_sysfs_remove(struct ttv_dev *tv);
void ttv_sysfs_notify(struct ttv_dev *tv, const struct ttv_snapshot *old,
		      const struct ttv_snapshot *new);
const char *ttv_status_word(const struct ttv_snapshot *snap,
			    const struct ttv_status *status);

#endif /* TOSHIBA_TV_SYSFS_H */
