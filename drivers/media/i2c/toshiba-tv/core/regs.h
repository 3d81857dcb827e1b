/* SPDX-License-Identifier: GPL-2.0 */
/* All but ttv_regs_init() need the lock. */

#ifndef TOSHIBA_TV_REGS_H
#define TOSHIBA_TV_REGS_H

#include "state.h"

static inline bool ttv_was_reset(const struct ttv_chip *chip, const u8 *status)
{
	return (status[0] & chip->reset_mask) == chip->reset_bits;
}

/* Where a read goes in the status bytes, if the registers are as in @image. */
static inline unsigned int ttv_read_offset(const struct ttv_chip *chip,
					   const u8 *image)
{
	struct ttv_bits bits = chip->driver_bits;
	u8 moved = (image[bits.reg] ^ chip->presets[bits.reg]) & bits.mask;

	return chip->flags & TTV_HAS_READ_SWITCH && moved ? chip->read_len : 0;
}

/* For &ttv_chip.order: the bits of @mask that change, or are unknown. */
u8 ttv_may_change(const struct ttv_plan *plan, u8 reg, u8 mask);
/* The last value that the register is known to have taken. */
u8 ttv_sent(const struct ttv_plan *plan, u8 reg);
/* Write before the rest: the final value, or one to hold until its turn. */
void ttv_write_first(struct ttv_plan *plan, u8 reg, u8 val);
/* Let no burst of higher registers overtake this one. */
void ttv_write_in_turn(struct ttv_plan *plan, u8 reg);
void ttv_write_last(struct ttv_plan *plan, u8 reg);

/* For &ttv_chip.poll: read &ttv_chip.read_len bytes. */
int ttv_read(struct ttv_dev *tv, u8 *buf);
/* The registers as they should be, with the present driver bits. */
const u8 *ttv_image(struct ttv_dev *tv);
/* Have the next write include these registers, a bit for each. */
void ttv_mark_stale(struct ttv_dev *tv, u32 which);
/* What the settings put in &ttv_chip.driver_bits. */
u8 ttv_idle_bits(struct ttv_dev *tv);
/*
 * Write other bits there. They are idle again after a reset or a failed poll,
 * and with TTV_BITS_IN_FIELD, when that field or &ttv_chip.source changes.
 */
int ttv_set_driver_bits(struct ttv_dev *tv, u8 val);

/* For the core. */
int ttv_regs_init(struct ttv_dev *tv);
void ttv_regs_open(struct ttv_dev *tv);
bool ttv_regs_is_open(struct ttv_dev *tv);
void ttv_regs_defer(struct ttv_dev *tv);
void ttv_regs_close(struct ttv_dev *tv, int error);

int ttv_regs_flush(struct ttv_dev *tv);
void ttv_regs_load(struct ttv_dev *tv);
int ttv_regs_write(struct ttv_dev *tv, bool ascending, u32 *tried);
int ttv_regs_strobe(struct ttv_dev *tv, struct ttv_bits bit);
int ttv_regs_receive(struct ttv_dev *tv, u8 *buf);
const u8 *ttv_regs_status(struct ttv_dev *tv);
u64 ttv_regs_read_at(struct ttv_dev *tv);
void ttv_regs_forget_status(struct ttv_dev *tv);

void ttv_regs_lost(struct ttv_dev *tv);
int ttv_regs_restore(struct ttv_dev *tv);
void ttv_regs_set_idle_bits(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_REGS_H */
