/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_MONITOR_H
#define TOSHIBA_TV_MONITOR_H

#include "state.h"

int ttv_monitor_init(struct ttv_dev *tv);
int ttv_monitor_start(struct ttv_dev *tv);
void ttv_monitor_stop(struct ttv_dev *tv);
void ttv_monitor_listen(struct ttv_dev *tv, struct ttv_listener *listener);
void ttv_monitor_unpowered(struct ttv_dev *tv);
unsigned int ttv_monitor_refresh_ms(struct ttv_dev *tv);
void ttv_monitor_set_refresh_ms(struct ttv_dev *tv, unsigned int ms);

/* These need the lock. */
unsigned int ttv_ms_since_poll(struct ttv_dev *tv);
/* For @for_ms, read the status at @offset every @age_ms, if the chip allows. */
void ttv_keep_fresh(struct ttv_dev *tv, unsigned int offset,
		    unsigned int age_ms, unsigned int for_ms);
/* Is there such a demand for the start of the status bytes? */
bool ttv_wants_fresh(struct ttv_dev *tv);
void ttv_monitor_retry(struct ttv_dev *tv);
void ttv_monitor_source_changed(struct ttv_dev *tv, u16 changed);

#endif /* TOSHIBA_TV_MONITOR_H */
