// SPDX-License-Identifier: GPL-2.0
/*
 * Answering in a chip's place. The events come in interrupt context, so they
 * touch only a copy of its registers and its status. A work item takes each
 * write that changed the copy to the chip, in order.
 */

#include <linux/string.h>

#include "../core/monitor.h"
#include "target.h"

static void ttv_target_kick(struct ttv_target *target)
{
	queue_work(system_highpri_wq, &target->work);
}

/* If the chip's bus falls behind, only states on the way are left out. */
static void ttv_target_end_write(struct ttv_target *target)
{
	target->listener = (struct ttv_listener){};
	if (!target->changed)
		return;

	if (target->overflowed || !kfifo_put(&target->queue, target->view)) {
		if (target->overflowed && target->overflow.strobe)
			target->view.strobe = true;
		target->overflow = target->view;
		target->overflowed = true;
	}

	target->view.strobe = false;
	target->changed = false;
	ttv_target_kick(target);
}

/* A byte is kept even if the chip is silent, but is not acknowledged then. */
static int ttv_target_receive(struct ttv_target *target, u8 byte)
{
	const struct ttv_field *strobe = target->chip->strobe;
	int reg = ttv_listen(&target->listener, byte);
	struct ttv_view *view = &target->view;

	if (reg < 0)
		return 0;

	if (reg < target->chip->num_regs &&
	    (view->image[reg] != byte || !(view->written & BIT(reg)))) {
		if (strobe && reg == strobe->lo.reg &&
		    byte & ~view->image[reg] & strobe->lo.mask)
			view->strobe = true;

		view->image[reg] = byte;
		view->written |= BIT(reg);
		target->changed = true;
	}

	return target->silent ? -EIO : 0;
}

static void ttv_target_prepare_answer(struct ttv_target *target)
{
	const struct ttv_chip *chip = target->chip;
	unsigned int i, offset = 0;

	if (chip->read_offset)
		offset = chip->read_offset(target->view.image);

	for (i = 0; i < chip->read_len; i++)
		target->answer[i] = target->status[offset + i];
	target->answer_len = chip->read_len;
	if (offset)
		return;

	target->answer[0] &= ~chip->reset_mask;
	target->answer[0] |= chip->reset_bits;
	if (!target->reset)
		target->answer[0] ^= chip->reset_mask;
	target->reset = false;
}

/* A target cannot refuse a read. All ones are what an empty socket gives. */
static u8 ttv_target_next_byte(struct ttv_target *target)
{
	if (target->answered >= target->answer_len)
		return 0xff;

	return target->answer[target->answered++];
}

int ttv_target_event(struct ttv_target *target, enum i2c_slave_event event,
		     u8 *val)
{
	guard(spinlock_irqsave)(&target->lock);

	switch (event) {
	case I2C_SLAVE_WRITE_REQUESTED:
		ttv_target_end_write(target);
		target->missed = false;
		return target->chip ? 0 : -ENODEV;
	case I2C_SLAVE_WRITE_RECEIVED:
		if (!target->chip || target->missed)
			return -ENODEV;
		return ttv_target_receive(target, *val);
	case I2C_SLAVE_READ_REQUESTED:
		ttv_target_end_write(target);
		target->answered = 0;
		target->answer_len = 0;
		if (target->chip && !target->silent)
			ttv_target_prepare_answer(target);
		fallthrough;
	case I2C_SLAVE_READ_PROCESSED:
		*val = ttv_target_next_byte(target);
		return 0;
	default:
		ttv_target_end_write(target);
		/* The set may have left standby, and given the chip power. */
		if (target->chip && target->silent)
			ttv_target_kick(target);
		return 0;
	}
}

static bool ttv_target_next_view(struct ttv_target *target)
{
	guard(spinlock_irqsave)(&target->lock);

	if (kfifo_get(&target->queue, &target->merged))
		return true;
	if (!target->overflowed)
		return false;

	target->merged = target->overflow;
	target->overflowed = false;

	return true;
}

/* With no new view, the last one is merged again, for new terms. */
static void ttv_target_work(struct work_struct *work)
{
	struct ttv_target *target = container_of(work, struct ttv_target, work);
	struct ttv_dev *tv = target->tv;

	ttv_target_next_view(target);
	do {
		guard(mutex)(&tv->lock);

		ttv_monitor_hurry(tv);
		atomic_add(ttv_merge(&target->merge, tv, &target->merged),
			   &target->refusals);
		target->merged.strobe = false;
	} while (ttv_target_next_view(target));
}

static void ttv_target_status(struct ttv_guest *guest, const u8 *status,
			      unsigned int resets)
{
	struct ttv_target *target = container_of(guest, typeof(*target), guest);

	guard(spinlock_irqsave)(&target->lock);

	/* During a silence it may give up on writes that it must repeat. */
	target->reset |= !status || resets != target->resets;
	target->resets = resets;
	target->silent = !status;
	if (status)
		memcpy(target->status, status, TTV_MAX_READ);
}

static void ttv_target_terms(struct ttv_guest *guest)
{
	ttv_target_kick(container_of(guest, struct ttv_target, guest));
}

/* What has been acknowledged still reaches the chip. */
static void ttv_target_leave(struct ttv_target *target)
{
	scoped_guard(spinlock_irqsave, &target->lock) {
		ttv_target_end_write(target);
		target->chip = NULL;
	}

	ttv_guest_set(target->tv, NULL);
	flush_work(&target->work);
}

static void ttv_target_join(struct ttv_target *target)
{
	const struct ttv_chip *chip = target->tv->chip;

	memset(&target->merge, 0, sizeof(target->merge));
	target->merged = (struct ttv_view){};
	memcpy(target->merged.image, chip->presets, chip->num_regs);

	scoped_guard(spinlock_irqsave, &target->lock)
		target->view = target->merged;

	ttv_guest_set(target->tv, &target->guest);

	guard(spinlock_irqsave)(&target->lock);
	target->reset = true;
	target->missed = true;
	target->chip = chip;
}

void ttv_target_set_chip(struct ttv_target *target, struct ttv_dev *tv)
{
	if (target->tv)
		ttv_target_leave(target);

	target->tv = tv;
	if (tv)
		ttv_target_join(target);
}

void ttv_target_init(struct ttv_target *target)
{
	target->guest.status = ttv_target_status;
	target->guest.terms = ttv_target_terms;
	INIT_WORK(&target->work, ttv_target_work);
	INIT_KFIFO(target->queue);
	spin_lock_init(&target->lock);
}
