/* SPDX-License-Identifier: GPL-2.0 */
/* All but ttv_bus_init() and ttv_ms_since() need the lock. */

#ifndef TOSHIBA_TV_BUS_H
#define TOSHIBA_TV_BUS_H

#include "state.h"

#define TTV_MAX_TRANSFER	(1U + TTV_MAX_REGS)

/* In a sub-address: data for the next registers follows. */
#define TTV_AUTO_INCREMENT	BIT(7)

/*
 * A failure that takes this long is a timeout, and not a NAK. The master may
 * have spun meanwhile, so the next try waits up to so many times as long.
 */
#define TTV_TIMEOUT_MS		40
#define TTV_BACKOFF_FACTOR	25

unsigned int ttv_ms_since(ktime_t start);

/* From &ttv_chip.board: read more bytes than the status has. Logs any error. */
int ttv_set_read_len(struct ttv_dev *tv, unsigned int len);

/* The error of a last transfer that timed out. Writes fail until a read. */
int ttv_bus_hung(struct ttv_dev *tv);

int ttv_bus_init(struct ttv_dev *tv);
unsigned int ttv_bus_max_write(const struct ttv_dev *tv);

int ttv_bus_write(struct ttv_dev *tv, const void *data, unsigned int len);
int ttv_bus_read(struct ttv_dev *tv, u8 *buf, bool zeroes_are_reset);
int ttv_bus_check_sda(struct ttv_dev *tv, bool now);

unsigned int ttv_bus_hung_ms(struct ttv_dev *tv);
void ttv_bus_forget_hang(struct ttv_dev *tv);

int ttv_bus_count_failure(struct ttv_dev *tv, int error);
void ttv_bus_answered(struct ttv_dev *tv, bool was_off);

#endif /* TOSHIBA_TV_BUS_H */
