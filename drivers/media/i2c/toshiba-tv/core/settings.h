/* SPDX-License-Identifier: GPL-2.0 */
/* All but ttv_settings_init() need the lock. */

#ifndef TOSHIBA_TV_SETTINGS_H
#define TOSHIBA_TV_SETTINGS_H

#include "setup.h"

int ttv_settings_init(struct ttv_dev *tv);

void ttv_settings_begin(struct ttv_dev *tv, struct ttv_setup *request);
int ttv_settings_check(struct ttv_dev *tv, struct ttv_setup *request);
int ttv_settings_commit(struct ttv_dev *tv, struct ttv_setup *request);

int ttv_settings_set(struct ttv_dev *tv, u32 id, u8 val);
int ttv_settings_set_mode(struct ttv_dev *tv,
			  const struct ttv_mode_request *req);
int ttv_settings_set_service(struct ttv_dev *tv, bool on);
int ttv_settings_set_stream(struct ttv_dev *tv, bool on);
int ttv_settings_drive(struct ttv_dev *tv, bool changed_only);
int ttv_settings_strobe(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_SETTINGS_H */
