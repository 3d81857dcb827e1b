// SPDX-License-Identifier: GPL-2.0
/*
 * The register cache of a write-only chip, and the order of its writes.
 *
 * Regmap has nothing to offer here. Its cache skips defaults when it syncs,
 * takes a value before the chip has, and refills a dropped entry by reading,
 * which on these chips returns status.
 */

#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/string.h>

#include "bus.h"
#include "regs.h"

#define TTV_MAX_PAIRS		(TTV_MAX_TRANSFER / 2)

static_assert(TTV_MAX_REGS <= 32, "a set of registers is a u32");

struct ttv_regs {
	int closed;		/* the error that every write gets, or 0 */
	bool deferred;		/* writes wait for ttv_regs_open() */
	bool had_guard;		/* &ttv_chip.guard may be set in the chip */
	bool restoring;		/* the chip has just shown its reset flag */
	u32 tried;		/* registers that a write may have reached */
	u32 stale;		/* registers to write even if unchanged */
	u8 image[TTV_MAX_REGS];	/* what the chip should hold */
	u8 sent[TTV_MAX_REGS];	/* what it last acknowledged */
	u8 unknown[TTV_MAX_REGS];	/* bits that may differ from @sent */
	u8 used[TTV_MAX_REGS];	/* bits that any write has had set */
	u8 status[TTV_MAX_READ];	/* as last read, or zeroes */
	u64 read_at;		/* when it last answered, in jiffies */
};

/* The writes that take the chip to the image. Each u32 is a register set. */
struct ttv_plan {
	struct ttv_dev *tv;
	u32 todo;		/* still to get its final value */
	u32 last;		/* after all the others */
	u32 leading;		/* no later write may overtake it */
	u32 no_filler;		/* not safe to rewrite to fill a burst */
	u8 pairs[TTV_MAX_PAIRS][2];	/* a sub-address and its data */
	unsigned int num_pairs;
	bool pairs_lead;
	int error;
};

static u32 ttv_all_regs(const struct ttv_dev *tv)
{
	return GENMASK(tv->chip->num_regs - 1, 0);
}

static unsigned int ttv_max_pairs(const struct ttv_dev *tv)
{
	return tv->chip->flags & TTV_HAS_PAIRS ? ttv_bus_max_write(tv) / 2 : 1;
}

/* A transfer can fail after any byte, so a failed write may have landed. */
static void ttv_record(struct ttv_regs *regs, u8 reg, u8 val, int error)
{
	regs->tried |= BIT(reg);
	regs->used[reg] |= val;
	if (error) {
		regs->unknown[reg] |= regs->sent[reg] ^ val;
		regs->stale |= BIT(reg);
	} else {
		regs->sent[reg] = val;
		regs->unknown[reg] = 0;
		regs->stale &= ~BIT(reg);
	}
}

static void ttv_send_pairs(struct ttv_plan *plan)
{
	struct ttv_regs *regs = plan->tv->regs;
	unsigned int i, len = 2 * plan->num_pairs;

	if (len && !plan->error) {
		plan->error = ttv_bus_write(plan->tv, plan->pairs, len);

		for (i = 0; i < plan->num_pairs; i++)
			ttv_record(regs, plan->pairs[i][0], plan->pairs[i][1],
				   plan->error);
	}

	plan->num_pairs = 0;
	plan->pairs_lead = false;
}

static void ttv_add_pair(struct ttv_plan *plan, u8 reg, u8 val, bool leads)
{
	plan->pairs[plan->num_pairs][0] = reg;
	plan->pairs[plan->num_pairs++][1] = val;
	plan->pairs_lead |= leads;

	if (plan->num_pairs == ttv_max_pairs(plan->tv))
		ttv_send_pairs(plan);
}

static void ttv_send_burst(struct ttv_plan *plan, u8 reg, u8 end)
{
	unsigned int max_count = ttv_bus_max_write(plan->tv) - 1;
	struct ttv_regs *regs = plan->tv->regs;
	u8 buf[TTV_MAX_TRANSFER];

	if (plan->pairs_lead)
		ttv_send_pairs(plan);

	while (reg < end && !plan->error) {
		u8 count = min_t(u8, end - reg, max_count);

		buf[0] = reg | TTV_AUTO_INCREMENT;
		memcpy(&buf[1], &regs->image[reg], count);
		plan->error = ttv_bus_write(plan->tv, buf, 1 + count);

		for (; count--; reg++)
			ttv_record(regs, reg, regs->image[reg], plan->error);
	}
}

/*
 * Write a set of registers in the fewest bytes. A burst costs two bytes and
 * one a register, so it pays wherever two registers are neighbours, and it
 * pays to rewrite one clean register rather than start again. The rest share
 * one list of pairs, at two bytes each, if the chip takes those.
 */
static void ttv_send(struct ttv_plan *plan, u64 set)
{
	struct ttv_dev *tv = plan->tv;
	unsigned int flags = tv->chip->flags;
	u64 fillers = ~(u64)(plan->todo | plan->no_filler);

	while (set) {
		unsigned int reg = __ffs64(set), end = reg + 1;
		u64 run;

		while (set & BIT_ULL(end) ||
		       (fillers & BIT_ULL(end) && set & BIT_ULL(end + 1)))
			end++;

		run = set & (BIT_ULL(end) - 1);
		set &= ~run;

		/* Burst two or more; with pairs, only if adjacent. */
		if (flags & TTV_HAS_BURST &&
		    run & (flags & TTV_HAS_PAIRS ? run >> 1 : run - 1)) {
			ttv_send_burst(plan, reg, end);
			continue;
		}

		for (; reg < end; reg++)
			if (run & BIT_ULL(reg))
				ttv_add_pair(plan, reg, tv->regs->image[reg],
					     plan->leading & BIT(reg));
	}
}

u8 ttv_may_change(const struct ttv_plan *plan, u8 reg, u8 mask)
{
	const struct ttv_regs *regs = plan->tv->regs;

	return mask &
	       ((regs->sent[reg] ^ regs->image[reg]) | regs->unknown[reg]);
}
EXPORT_SYMBOL_NS_GPL(ttv_may_change, "TOSHIBA_TV");

u8 ttv_sent(const struct ttv_plan *plan, u8 reg)
{
	return plan->tv->regs->sent[reg];
}
EXPORT_SYMBOL_NS_GPL(ttv_sent, "TOSHIBA_TV");

void ttv_write_first(struct ttv_plan *plan, u8 reg, u8 val)
{
	ttv_add_pair(plan, reg, val, true);

	if (val == plan->tv->regs->image[reg])
		plan->todo &= ~BIT(reg);
	else
		plan->todo |= BIT(reg);
}
EXPORT_SYMBOL_NS_GPL(ttv_write_first, "TOSHIBA_TV");

void ttv_write_in_turn(struct ttv_plan *plan, u8 reg)
{
	plan->leading |= BIT(reg);
}
EXPORT_SYMBOL_NS_GPL(ttv_write_in_turn, "TOSHIBA_TV");

void ttv_write_last(struct ttv_plan *plan, u8 reg)
{
	plan->last |= BIT(reg);
}
EXPORT_SYMBOL_NS_GPL(ttv_write_last, "TOSHIBA_TV");

/*
 * Leave a reset no room between two writes: put them in one transfer, or where
 * the chip takes only one register a transfer, at least back to back.
 */
static void ttv_write_together(struct ttv_plan *plan, u8 first, u8 second)
{
	const struct ttv_dev *tv = plan->tv;

	if (first < second &&
	    (plan->todo | tv->settings.skip) == ttv_all_regs(tv) &&
	    tv->chip->flags & TTV_HAS_BURST &&
	    ttv_bus_max_write(tv) > tv->chip->num_regs)
		return;		/* a single burst */

	if (plan->num_pairs + 2 > ttv_max_pairs(tv))
		ttv_send_pairs(plan);

	ttv_write_first(plan, first, tv->regs->image[first]);
	ttv_write_first(plan, second, tv->regs->image[second]);
}

/*
 * Before a write that carries the bits @set, clear the bits @clear, even if
 * the cache has them clear: the chip may have been reset since the last poll,
 * and a write seems to succeed while SDA is held low.
 *
 * A restore stays one burst if the reset flag and the cache agree: the reset
 * has cleared @clear, and so has every write, of which one has landed.
 */
static void ttv_interlock(struct ttv_plan *plan, struct ttv_bits set,
			  struct ttv_bits clear)
{
	const struct ttv_chip *chip = plan->tv->chip;
	const struct ttv_regs *regs = plan->tv->regs;

	if (!(regs->image[set.reg] & set.mask) ||
	    regs->image[clear.reg] & clear.mask)
		return;

	plan->no_filler |= BIT(set.reg);
	if (!(plan->todo & BIT(set.reg)))
		return;

	plan->todo |= BIT(clear.reg);

	if (chip->presets[clear.reg] & clear.mask)
		ttv_write_together(plan, clear.reg, set.reg);
	else if (clear.reg < set.reg)
		ttv_write_in_turn(plan, clear.reg);
	else if (!regs->restoring || !(chip->flags & TTV_HAS_BURST) ||
		 clear.mask & (regs->used[clear.reg] |
			       regs->unknown[clear.reg]))
		ttv_write_last(plan, set.reg);
}

/*
 * Write what keeps the interlock harmless first: the guard or, to end it, the
 * group that is clear. A write seems to succeed while SDA is held low, so
 * at those two changes it goes twice, and SDA is checked in between.
 */
static void ttv_guard(struct ttv_plan *plan)
{
	const struct ttv_chip *chip = plan->tv->chip;
	struct ttv_regs *regs = plan->tv->regs;
	bool on = regs->image[chip->guard.reg] & chip->guard.mask;
	struct ttv_bits first = on ? chip->guard : chip->interlock[0];

	regs->had_guard |= on;
	if (!regs->had_guard || plan->tv->settings.skip & BIT(chip->guard.reg))
		return;

	if (!on && regs->image[first.reg] & first.mask)
		first = chip->interlock[1];

	if (!on || ttv_may_change(plan, first.reg, first.mask)) {
		ttv_write_first(plan, first.reg, regs->image[first.reg]);
		ttv_send_pairs(plan);
		plan->error = plan->error ?: ttv_bus_check_sda(plan->tv, true);
	}
	ttv_write_first(plan, first.reg, regs->image[first.reg]);
	regs->had_guard = on || plan->error;
}

/* With @ascending, only the guard and the interlock change the order. */
static int ttv_flush(struct ttv_dev *tv, bool ascending)
{
	const struct ttv_chip *chip = tv->chip;
	struct ttv_regs *regs = tv->regs;
	struct ttv_plan plan = { .tv = tv, .todo = regs->stale };
	unsigned int reg;

	lockdep_assert_held(&tv->lock);

	if (regs->closed)
		return regs->closed;

	for (reg = 0; reg < chip->num_regs; reg++)
		if (ttv_may_change(&plan, reg, 0xff))
			plan.todo |= BIT(reg);

	plan.no_filler = tv->settings.skip;
	plan.todo &= ~plan.no_filler;
	if (!plan.todo || regs->deferred)
		return 0;

	if (ttv_bus_hung(tv))
		return ttv_bus_hung(tv);

	ttv_guard(&plan);
	if (ascending)
		plan.leading = U32_MAX;
	else if (chip->order)
		chip->order(&plan, regs->image);
	ttv_interlock(&plan, chip->interlock[0], chip->interlock[1]);
	ttv_interlock(&plan, chip->interlock[1], chip->interlock[0]);

	ttv_send(&plan, plan.todo & ~plan.last);
	plan.pairs_lead = true;
	ttv_send(&plan, plan.todo & plan.last);
	ttv_send_pairs(&plan);

	return plan.error;
}

/*
 * Bring the chip to the image. Whatever fails is tried again next time.
 * chip->order() cannot handle the codes of an overlay, so write in ascending
 * order while there is one.
 */
int ttv_regs_flush(struct ttv_dev *tv)
{
	const u8 *mask = tv->settings.overlay_mask;

	return ttv_flush(tv, TTV_CAN_SHARE &&
			     memchr_inv(mask, 0, TTV_MAX_REGS));
}

static noinline void ttv_store_driver_bits(struct ttv_dev *tv, u8 val)
{
	struct ttv_bits bits = tv->chip->driver_bits;

	tv->regs->image[bits.reg] &= ~bits.mask;
	tv->regs->image[bits.reg] |= val & bits.mask;
}

/* Take the image of new settings, and keep the driver's bits as they are. */
void ttv_regs_load(struct ttv_dev *tv)
{
	u8 bits = tv->regs->image[tv->chip->driver_bits.reg];

	memcpy(tv->regs->image, tv->settings.image, TTV_MAX_REGS);
	ttv_store_driver_bits(tv, bits);
}

/*
 * Write what has been loaded. @tried gets the registers that a write may have
 * reached. A chip with a switched supply that fails twice, or times out, is
 * off. That is no error: it gets its registers when it comes back.
 */
int ttv_regs_write(struct ttv_dev *tv, bool ascending, u32 *tried)
{
	int ret;

	tv->regs->tried = 0;
	ret = ttv_flush(tv, ascending);
	*tried = tv->regs->tried;
	if (!ret || !tv->has_standby || tv->regs->closed)
		return ret;

	ttv_flush(tv, ascending);

	return 0;
}

int ttv_regs_strobe(struct ttv_dev *tv, struct ttv_bits bit)
{
	int rise, fall;

	/* A pulse leaves nothing in the image that could be sent later. */
	if (tv->regs->deferred)
		return ttv_refuse(&tv->client->dev, -EBUSY,
				  "a button cannot wait for the system to resume");

	tv->regs->image[bit.reg] |= bit.mask;
	rise = ttv_regs_flush(tv);

	/* The bit must leave the image, or a refresh would strobe again. */
	tv->regs->image[bit.reg] &= ~bit.mask;
	fall = ttv_regs_flush(tv);

	return rise ?: fall;
}

void ttv_mark_stale(struct ttv_dev *tv, u32 which)
{
	tv->regs->stale |= which & ttv_all_regs(tv);
}
EXPORT_SYMBOL_NS_GPL(ttv_mark_stale, "TOSHIBA_TV");

/* The chip may have been reset: each register has its preset or @sent. */
void ttv_regs_lost(struct ttv_dev *tv)
{
	struct ttv_regs *regs = tv->regs;
	unsigned int reg;

	regs->stale = ttv_all_regs(tv);
	for (reg = 0; reg < tv->chip->num_regs; reg++)
		regs->unknown[reg] |= regs->sent[reg] ^ tv->chip->presets[reg];
}

/* Write everything to a chip whose last read had the reset flag. */
int ttv_regs_restore(struct ttv_dev *tv)
{
	int ret;

	ttv_regs_set_idle_bits(tv);
	ttv_regs_lost(tv);

	tv->regs->restoring = true;
	ret = ttv_regs_flush(tv);
	tv->regs->restoring = false;

	return ret;
}

/* Start to use the bus. The chip holds whatever its last user left. */
void ttv_regs_open(struct ttv_dev *tv)
{
	struct ttv_regs *regs = tv->regs;

	regs->closed = 0;
	regs->deferred = false;
	ttv_bus_forget_hang(tv);
	ttv_regs_set_idle_bits(tv);
	regs->stale = ttv_all_regs(tv);
	memcpy(regs->sent, regs->image, TTV_MAX_REGS);
	memset(regs->unknown, 0xff, TTV_MAX_REGS);
}

bool ttv_regs_is_open(struct ttv_dev *tv)
{
	return !tv->regs->closed && !tv->regs->deferred;
}

/* Leave the bus alone. Changes succeed, as ttv_regs_open() is to follow. */
void ttv_regs_defer(struct ttv_dev *tv)
{
	struct ttv_bits guard = tv->chip->guard;

	tv->regs->deferred = true;
	tv->regs->had_guard |= tv->regs->unknown[guard.reg] & guard.mask;
}

/* Leave the bus alone. Changes fail with @error. */
void ttv_regs_close(struct ttv_dev *tv, int error)
{
	tv->regs->closed = error;
}

void ttv_regs_set_idle_bits(struct ttv_dev *tv)
{
	ttv_store_driver_bits(tv, ttv_idle_bits(tv));
}

u8 ttv_idle_bits(struct ttv_dev *tv)
{
	struct ttv_bits bits = tv->chip->driver_bits;

	return tv->settings.image[bits.reg] & bits.mask;
}
EXPORT_SYMBOL_NS_GPL(ttv_idle_bits, "TOSHIBA_TV");

int ttv_set_driver_bits(struct ttv_dev *tv, u8 val)
{
	ttv_store_driver_bits(tv, val);

	return ttv_regs_flush(tv);
}
EXPORT_SYMBOL_NS_GPL(ttv_set_driver_bits, "TOSHIBA_TV");

const u8 *ttv_image(struct ttv_dev *tv)
{
	return tv->regs->image;
}
EXPORT_SYMBOL_NS_GPL(ttv_image, "TOSHIBA_TV");

/* All ones are what a bus reads that nothing drives. */
static bool ttv_is_answer(const struct ttv_chip *chip, const u8 *buf)
{
	return chip->flags & TTV_ALL_ONES_VALID ||
	       memchr_inv(buf, 0xff, chip->read_len);
}

int ttv_regs_receive(struct ttv_dev *tv, u8 *buf)
{
	const struct ttv_chip *chip = tv->chip;
	bool zeroes_are_reset = !chip->reset_bits &&
				!ttv_read_offset(chip, tv->regs->image);
	int ret;

	ret = ttv_bus_read(tv, buf, zeroes_are_reset);
	if (ret)
		return ret;

	if (ttv_is_answer(chip, buf))
		tv->regs->read_at = get_jiffies_64();

	return 0;
}

int ttv_read(struct ttv_dev *tv, u8 *buf)
{
	const struct ttv_chip *chip = tv->chip;
	struct ttv_regs *regs = tv->regs;
	int ret;

	ret = ttv_regs_receive(tv, buf);
	if (ret)
		return ret;

	if (!ttv_is_answer(chip, buf))
		return ttv_bus_count_failure(tv, -EIO);

	memcpy(&regs->status[ttv_read_offset(chip, regs->image)], buf,
	       chip->read_len);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(ttv_read, "TOSHIBA_TV");

/* The last answer to each kind of read, as the chip gave it. */
const u8 *ttv_regs_status(struct ttv_dev *tv)
{
	return tv->regs->status;
}

u64 ttv_regs_read_at(struct ttv_dev *tv)
{
	return tv->regs->read_at;
}

void ttv_regs_forget_status(struct ttv_dev *tv)
{
	memset(tv->regs->status, 0, TTV_MAX_READ);
}

int ttv_read_sample(struct ttv_dev *tv, struct ttv_sample *sample)
{
	int ret = ttv_read(tv, sample->status);

	if (!ret)
		sample->reset = ttv_was_reset(tv->chip, sample->status);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(ttv_read_sample, "TOSHIBA_TV");

int ttv_regs_init(struct ttv_dev *tv)
{
	tv->regs = ttv_alloc(tv, sizeof(*tv->regs));
	if (!tv->regs)
		return -ENOMEM;

	tv->regs->deferred = true;

	return 0;
}
