/* SPDX-License-Identifier: GPL-2.0 */
/* All but ttv_debounce_init() need the lock. */

#ifndef TOSHIBA_TV_DEBOUNCE_H
#define TOSHIBA_TV_DEBOUNCE_H

#include "state.h"

/* Any sample can start a change. One that has waited long enough may also: */
#define TTV_MAY_CONFIRM		BIT(0)	/* confirm the sample before it */
#define TTV_MAY_MISS		BIT(1)	/* count towards "unstable" */

int ttv_debounce_init(struct ttv_dev *tv);
int ttv_debounce_poll(struct ttv_dev *tv, struct ttv_sample *sample);
bool ttv_debounce_sample(struct ttv_dev *tv, const struct ttv_sample *sample,
			 unsigned int allowed);
void ttv_debounce_compare(struct ttv_dev *tv, const struct ttv_signal *new);
void ttv_debounce_discard(struct ttv_dev *tv);
void ttv_debounce_restart(struct ttv_dev *tv);
void ttv_debounce_silence(struct ttv_dev *tv, bool silent);
bool ttv_debounce_steady(struct ttv_dev *tv);
const u8 *ttv_debounce_last_status(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_DEBOUNCE_H */
