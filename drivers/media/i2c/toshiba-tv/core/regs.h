/* SPDX-License-Identifier: GPL-2.0 */
/* All but ttv_regs_init() need the lock. */

#ifndef TOSHIBA_TV_REGS_H
#define TOSHIBA_TV_REGS_H

#include "state.h"

int ttv_regs_init(struct ttv_dev *tv);
void ttv_regs_open(struct ttv_dev *tv);
bool ttv_regs_is_open(struct ttv_dev *tv);
void ttv_regs_defer(struct ttv_dev *tv);
void ttv_regs_close(struct ttv_dev *tv, int error);

int ttv_regs_flush(struct ttv_dev *tv);
void ttv_regs_load(struct ttv_dev *tv);
int ttv_regs_write(struct ttv_dev *tv, bool in_order, u32 *tried);
int ttv_regs_strobe(struct ttv_dev *tv, struct ttv_bits bit);
int ttv_regs_receive(struct ttv_dev *tv, u8 *buf);
const u8 *ttv_regs_map(struct ttv_dev *tv);
u64 ttv_regs_read_at(struct ttv_dev *tv);
void ttv_regs_forget_map(struct ttv_dev *tv);

void ttv_regs_lost(struct ttv_dev *tv);
void ttv_regs_set_idle_bits(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_REGS_H */
