/* SPDX-License-Identifier: GPL-2.0 */
/* All but ttv_bus_init() need the lock. */

#ifndef TOSHIBA_TV_BUS_H
#define TOSHIBA_TV_BUS_H

#include "state.h"

#define TTV_MAX_TRANSFER	(1U + TTV_MAX_REGS)

int ttv_bus_init(struct ttv_dev *tv);
unsigned int ttv_bus_max_write(const struct ttv_dev *tv);

int ttv_bus_write(struct ttv_dev *tv, const void *data, unsigned int len);
int ttv_bus_read(struct ttv_dev *tv, u8 *buf, bool zeroes_are_reset);

unsigned int ttv_bus_hung_ms(struct ttv_dev *tv);
void ttv_bus_forget_hang(struct ttv_dev *tv);

int ttv_bus_count_failure(struct ttv_dev *tv, int error);
void ttv_bus_answered(struct ttv_dev *tv, bool was_off);

#endif /* TOSHIBA_TV_BUS_H */
