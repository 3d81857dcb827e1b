/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_TARGET_H
#define TOSHIBA_TV_TARGET_H

#include <linux/kfifo.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "merge.h"
#include "wire.h"

/* Enough for a new value in every register, eight times over. */
#define TTV_QUEUED_WRITES	(8 * TTV_MAX_REGS)

struct ttv_write {
	u8 reg;
	u8 val;
};

/* The side that the microcontroller sees. It is private to target.c. */
struct ttv_target {
	struct ttv_listener listener;
	struct device *dev;
	struct ttv_dev *tv;
	struct work_struct work;
	struct ttv_merge merge;		/* the work's own */
	atomic_t refusals;

	/* Guards the rest. Some controllers call in hard interrupt context. */
	raw_spinlock_t lock;
	const struct ttv_chip *chip;	/* NULL while there is none */
	struct ttv_wire wire;

	u8 image[TTV_MAX_REGS];		/* the last byte for each register */
	unsigned long when[TTV_MAX_REGS];	/* in jiffies */
	u32 written;			/* registers that have had one */
	u32 overflow;			/* those whose last is not queued */
	DECLARE_KFIFO(queue, struct ttv_write, TTV_QUEUED_WRITES);

	/* What the work has still to see to. */
	bool wrote;
	bool asked;
	bool new_overrides;

	bool alive;			/* the chip answers */
	bool reset;			/* the flag is still to be read */
	unsigned int resets;
	u64 expires;			/* the status, in jiffies */
	u8 status[TTV_MAX_READ];
};

void ttv_target_init(struct ttv_target *target, struct device *dev);
int ttv_target_event(struct ttv_target *target, enum i2c_slave_event event,
		     u8 *val);

/* Calls must not overlap. @tv must stay bound until it is replaced. */
void ttv_target_set_chip(struct ttv_target *target, struct ttv_dev *tv);
ssize_t ttv_target_show_refused(struct ttv_target *target, char *buf);

#endif /* TOSHIBA_TV_TARGET_H */
