// SPDX-License-Identifier: GPL-2.0
/*
 * Answering in a chip's place. The events come in interrupt context, so writes
 * go into a queue and reads come from a copy of the status. A work item takes
 * the queue to the chip, in order.
 */

#include <linux/jiffies.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../core/monitor.h"
#include "../core/regs.h"
#include "../core/settings.h"
#include "target.h"

/* Some sets send every register in each field. Drop such repeats. */
#define TTV_REPEAT_MS	40

/*
 * A chip that holds its bus fails no transfer until the adapter times out. This
 * is longer than any time between two polls, with one of them repeated.
 */
#define TTV_STATUS_MS	500

/*
 * While the microcontroller polls, the chip is read this often. That leaves
 * room for a refresh and a write before a flag is 20 ms old. One that has only
 * written may be about to check the result.
 */
#define TTV_FRESH_MS		12
#define TTV_AFTER_READ_MS	1100
#define TTV_AFTER_WRITE_MS	300

static struct ttv_target *listener_to_target(struct ttv_listener *listener)
{
	return container_of(listener, struct ttv_target, listener);
}

static struct ttv_target *wire_to_target(struct ttv_wire *wire)
{
	return container_of(wire, struct ttv_target, wire);
}

static noinline void ttv_target_kick(struct ttv_target *target)
{
	queue_work(system_highpri_wq, &target->work);
}

static bool ttv_strobes(const struct ttv_chip *chip, struct ttv_write write)
{
	return chip->strobe && write.reg == chip->strobe->lo.reg &&
	       write.val & chip->strobe->lo.mask;
}

/* A byte for a silent chip is kept too: it may just have been switched on. */
static void ttv_target_write(struct ttv_wire *wire, u8 reg, u8 val)
{
	struct ttv_target *target = wire_to_target(wire);
	struct ttv_write write = { reg, val };
	bool repeat;

	if (reg >= target->chip->num_regs)
		return;

	repeat = target->written & BIT(reg) && target->image[reg] == val &&
		 jiffies - target->when[reg] <= msecs_to_jiffies(TTV_REPEAT_MS);
	target->when[reg] = jiffies;
	target->wrote = true;
	if (repeat && !ttv_strobes(target->chip, write))
		return;

	target->image[reg] = val;
	target->written |= BIT(reg);

	/* If the chip's bus falls behind, only states on the way are lost. */
	if (target->overflow || !kfifo_put(&target->queue, write))
		target->overflow |= BIT(reg);
}

static void ttv_target_pause(struct ttv_wire *wire)
{
	struct ttv_target *target = wire_to_target(wire);

	if (target->chip && target->wrote)
		ttv_target_kick(target);
}

static bool ttv_target_answers(const struct ttv_target *target)
{
	return target->alive && time_is_after_jiffies64(target->expires);
}

/*
 * A target cannot refuse a read, and all ones would say that all is well. In
 * zeroes, every self-check of every chip has failed.
 */
static unsigned int ttv_target_read(struct ttv_wire *wire, u8 *buf)
{
	struct ttv_target *target = wire_to_target(wire);
	const struct ttv_chip *chip = target->chip;
	unsigned int offset;

	if (!chip)
		return 0;

	target->asked = true;
	ttv_target_kick(target);

	if (!ttv_target_answers(target)) {
		memset(buf, 0, chip->read_len);
		return chip->read_len;
	}

	offset = ttv_read_offset(chip, target->image);
	memcpy(buf, &target->status[offset], chip->read_len);
	if (!offset && ttv_was_reset(chip, buf) != target->reset)
		buf[0] ^= chip->reset_mask;

	return chip->read_len;
}

static void ttv_target_taken(struct ttv_wire *wire)
{
	struct ttv_target *target = wire_to_target(wire);

	if (target->chip && ttv_target_answers(target) &&
	    !ttv_read_offset(target->chip, target->image))
		target->reset = false;
}

static const struct ttv_wire_ops ttv_target_wire_ops = {
	.write = ttv_target_write,
	.pause = ttv_target_pause,
	.read = ttv_target_read,
	.taken = ttv_target_taken,
};

int ttv_target_event(struct ttv_target *target, enum i2c_slave_event event,
		     u8 *val)
{
	guard(raw_spinlock_irqsave)(&target->lock);

	return ttv_wire_event(&target->wire, event, val);
}

/* Take the oldest write, if it can share a merge that ends with @last. */
static bool ttv_target_next(struct ttv_target *target, int last,
			    struct ttv_write *write)
{
	guard(raw_spinlock_irqsave)(&target->lock);

	if (kfifo_is_empty(&target->queue)) {
		for (; target->overflow; target->overflow &= ~BIT(write->reg)) {
			write->reg = __ffs(target->overflow);
			write->val = target->image[write->reg];
			kfifo_put(&target->queue, *write);
		}
	}

	if (!kfifo_peek(&target->queue, write))
		return false;
	if (last >= 0 &&
	    (write->reg <= last ||
	     ttv_merge_goes_alone(&target->merge, write->reg, write->val)))
		return false;

	kfifo_skip(&target->queue);

	return true;
}

/*
 * Take one write to the chip, or a run of them with ascending registers, which
 * can then go as a burst. Returns false if there was none.
 */
static bool ttv_target_pass_on(struct ttv_target *target, bool *changed)
{
	struct ttv_merge *merge = &target->merge;
	struct ttv_dev *tv = target->tv;
	struct ttv_write write;
	bool alone, strobe;

	guard(mutex)(&tv->lock);

	if (!ttv_target_next(target, -1, &write))
		return false;

	/* Restore the settings first, or an unmute could show the presets. */
	ttv_monitor_retry(tv);

	do {
		alone = ttv_merge_goes_alone(merge, write.reg, write.val);
		strobe = ttv_strobes(tv->chip, write);
		if (!ttv_merge_hear(merge, write.reg, write.val) && !strobe)
			ttv_merge_repeat(merge, write.reg);
		else
			*changed = true;
	} while (!alone && !strobe &&
		 ttv_target_next(target, write.reg, &write));

	atomic_add(ttv_merge(merge), &target->refusals);
	if (strobe)
		ttv_settings_strobe(tv);

	return true;
}

static void ttv_target_work(struct work_struct *work)
{
	struct ttv_target *target = container_of(work, struct ttv_target, work);
	bool wrote = false, asked = false, new_overrides = false;
	struct ttv_dev *tv = target->tv;
	unsigned int offset = 0;
	bool changed = false;

	scoped_guard(raw_spinlock_irqsave, &target->lock) {
		swap(wrote, target->wrote);
		swap(asked, target->asked);
		swap(new_overrides, target->new_overrides);
		offset = ttv_read_offset(tv->chip, target->image);
	}

	while (ttv_target_pass_on(target, &changed))
		cond_resched();

	guard(mutex)(&tv->lock);

	if (new_overrides) {
		atomic_add(ttv_merge(&target->merge), &target->refusals);
		kobject_uevent(&target->dev->kobj, KOBJ_CHANGE);
	}
	if (wrote)
		ttv_monitor_retry(tv);
	if (asked || changed)
		ttv_keep_fresh(tv, offset, TTV_FRESH_MS,
			       asked ? TTV_AFTER_READ_MS : TTV_AFTER_WRITE_MS);
}

static void ttv_target_status(struct ttv_listener *listener, const u8 *status,
			      u64 read_at, unsigned int resets)
{
	struct ttv_target *target = listener_to_target(listener);
	const struct ttv_chip *chip = target->tv->chip;
	struct ttv_bits read_switch = chip->driver_bits;

	guard(raw_spinlock_irqsave)(&target->lock);

	/* After a standby the read switch is expected at its preset. */
	if (target->alive && !status && chip->flags & TTV_HAS_READ_SWITCH) {
		target->image[read_switch.reg] &= ~read_switch.mask;
		target->image[read_switch.reg] |=
			chip->presets[read_switch.reg] & read_switch.mask;
	}

	/* The chip may have lost what the microcontroller keeps repeating. */
	if (status && (!target->alive || resets != target->resets))
		target->written = 0;

	target->reset |= !status || resets != target->resets;
	target->resets = resets;
	target->alive = status;
	target->expires = read_at + msecs_to_jiffies(TTV_STATUS_MS);
	if (status)
		memcpy(target->status, status, TTV_MAX_READ);
}

static void ttv_target_overrides(struct ttv_listener *listener)
{
	struct ttv_target *target = listener_to_target(listener);

	guard(raw_spinlock_irqsave)(&target->lock);

	target->new_overrides = true;
	ttv_target_kick(target);
}

/* What has been acknowledged still reaches the chip. */
static void ttv_target_leave(struct ttv_target *target)
{
	scoped_guard(raw_spinlock_irqsave, &target->lock) {
		target->chip = NULL;
		target->wire.refuse = true;
	}

	ttv_monitor_listen(target->tv, NULL);
	ttv_target_kick(target);
	flush_work(&target->work);
}

static void ttv_target_join(struct ttv_target *target)
{
	struct ttv_dev *tv = target->tv;

	scoped_guard(mutex, &tv->lock)
		ttv_merge_init(&target->merge, tv, target->dev);
	ttv_monitor_listen(tv, &target->listener);

	guard(raw_spinlock_irqsave)(&target->lock);

	memcpy(target->image, tv->chip->presets, tv->chip->num_regs);
	target->written = 0;
	target->reset = true;
	target->wire.refuse = false;
	target->chip = tv->chip;
}

void ttv_target_set_chip(struct ttv_target *target, struct ttv_dev *tv)
{
	if (target->tv)
		ttv_target_leave(target);

	target->tv = tv;
	if (tv)
		ttv_target_join(target);
}

ssize_t ttv_target_show_refused(struct ttv_target *target, char *buf)
{
	if (!target->tv)
		return sysfs_emit(buf, "\n");

	guard(mutex)(&target->tv->lock);

	return ttv_merge_show_refused(&target->merge, buf);
}

void ttv_target_init(struct ttv_target *target, struct device *dev)
{
	target->dev = dev;
	ttv_wire_init(&target->wire, &ttv_target_wire_ops, dev);
	target->listener.status = ttv_target_status;
	target->listener.overrides = ttv_target_overrides;
	INIT_WORK(&target->work, ttv_target_work);
	INIT_KFIFO(target->queue);
	raw_spin_lock_init(&target->lock);
}
