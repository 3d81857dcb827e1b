// SPDX-License-Identifier: GPL-2.0
/*
 * The one reader of a chip. The power-on reset flag shows only once and a read
 * restarts the counters, so everyone else looks at the snapshot.
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/math64.h>
#include <linux/moduleparam.h>
#include <linux/workqueue.h>

#include "bus.h"
#include "debounce.h"
#include "monitor.h"
#include "regs.h"

#define TTV_DEFAULT_REFRESH_MS	1000

/* A shorter fault is not worth muting a picture for. */
#define TTV_SILENT_MS		125

#define TTV_FIRST_READ_TRIES	3
#define TTV_FIRST_RETRY_MS	12U

/* Polls for which a changing signal may delay the refresh. */
#define TTV_MAX_DELAYS		4
#define TTV_REFRESH_BURST	16

/* Bounds the traffic that a stuck interrupt line can cause. */
#define TTV_IRQ_GAP_MS		20

/* A read that nobody answers takes 11 clocks: 0.55 % of a 100 kHz bus. */
static ushort retry_ms = 20;
module_param(retry_ms, ushort, 0644);
MODULE_PARM_DESC(retry_ms,
		 "Time between tries to reach a chip that does not answer (default: 20)");

struct ttv_monitor {
	struct ttv_dev *tv;
	struct hrtimer timer;
	struct work_struct work;
	bool running;
	bool has_irq;
	bool answered;			/* status_changed() has been called */
	bool no_extra_reads;		/* no read may come between polls */
	bool woken;			/* the last poll was for an interrupt */
	atomic_t irq_masked;
	ktime_t polled;			/* the end of the last poll */
	ktime_t earliest;		/* the next poll's earliest time */
	ktime_t counted;		/* from when a mismatch counts */
	ktime_t due;			/* the next poll */
	ktime_t read;			/* the end of any last read */
	ktime_t fresh_until;		/* see ttv_keep_fresh() */
	unsigned int fresh_ms;
	unsigned int fresh_offset;
	ktime_t refreshed;
	unsigned int refresh_ms;
	unsigned int num_refreshed;	/* registers, in this period */
	unsigned int delays;		/* polls in a row without a refresh */
	bool failing;			/* the last poll failed */
	ktime_t failed;			/* when failures began */
	unsigned int backoff_ms;	/* the wait after a timeout */
	struct ttv_snapshot told;	/* the last that was announced */
};

unsigned int ttv_ms_since_poll(struct ttv_dev *tv)
{
	return ttv_ms_since(tv->monitor->polled);
}
EXPORT_SYMBOL_NS_GPL(ttv_ms_since_poll, "TOSHIBA_TV");

static bool ttv_keeps_fresh(const struct ttv_monitor *mon)
{
	return TTV_CAN_SHARE && mon->read < mon->fresh_until;
}

bool ttv_wants_fresh(struct ttv_dev *tv)
{
	return ttv_keeps_fresh(tv->monitor) && !tv->monitor->fresh_offset;
}
EXPORT_SYMBOL_NS_GPL(ttv_wants_fresh, "TOSHIBA_TV");

static void ttv_schedule(struct ttv_monitor *mon, unsigned int wait_ms,
			 unsigned int idle_ms)
{
	mon->earliest = ktime_add_ms(mon->polled, wait_ms);
	mon->due = ktime_add_ms(mon->polled, max(wait_ms, idle_ms));
	mon->counted = min(mon->counted, mon->earliest);
}

static unsigned int ttv_retry_ms(struct ttv_dev *tv)
{
	unsigned int ms = TTV_FIRST_RETRY_MS;

	if (tv->monitor->failing)
		ms = max_t(unsigned int, READ_ONCE(retry_ms), 1);

	/* Keep the chip's gap between reads, unless it is in standby. */
	return tv->has_standby && tv->snap.silent ?
	       ms : max(ms, tv->chip->read_gap_ms);
}

/* A failed transfer may have had the reset flag, or have hit any register. */
static void ttv_start_over(struct ttv_dev *tv)
{
	ttv_regs_set_idle_bits(tv);
	ttv_mark_stale(tv, U32_MAX);
	ttv_debounce_discard(tv);
}

static void ttv_poll_failed(struct ttv_dev *tv, int error)
{
	struct ttv_monitor *mon = tv->monitor;
	unsigned int ms;

	ttv_start_over(tv);

	/* Silent after two failures if it has a standby or is kept fresh. */
	if (!mon->failing) {
		mon->failed = mon->polled;
	} else if (!tv->snap.silent &&
		   (tv->has_standby || ttv_keeps_fresh(mon) ||
		    mon->polled >= ktime_add_ms(mon->failed, TTV_SILENT_MS))) {
		if (!tv->has_standby)
			dev_warn_ratelimited(&tv->client->dev,
					     "the chip does not answer (%pe); still trying\n",
					     ERR_PTR(error));
		ttv_regs_lost(tv);
		ttv_regs_forget_status(tv);
		ttv_debounce_silence(tv, true);
	}

	ms = ttv_retry_ms(tv);
	ttv_schedule(mon, ms, 0);
	mon->failing = true;
	mon->backoff_ms = min(2 * max(mon->backoff_ms, ms),
			      TTV_BACKOFF_FACTOR * ttv_bus_hung_ms(tv));
}

static void ttv_count_start(struct ttv_dev *tv, bool fault)
{
	ttv_bus_answered(tv, true);

	guard(spinlock)(&tv->snap_lock);

	tv->snap.starts++;
	tv->snap.resets += fault;
	if (fault)
		tv->snap.reset_at = ktime_get_boottime_seconds();
}

/*
 * Without bursts, a whole refresh takes the bus for 6 ms, or for 100 ms through
 * a USB bridge. A change of format must not wait that long, so we refresh
 * a little at each poll, and cut a long burst into pieces.
 */
static void ttv_refresh(struct ttv_dev *tv)
{
	struct ttv_monitor *mon = tv->monitor;
	u64 elapsed_ms = ttv_ms_since(mon->refreshed);
	unsigned int count = tv->chip->num_regs;

	if (!mon->refresh_ms)
		return;

	if (elapsed_ms < mon->refresh_ms) {
		count = div_u64(elapsed_ms * count, mon->refresh_ms);
		if (tv->chip->flags & TTV_HAS_BURST)
			count = rounddown(count, TTV_REFRESH_BURST);
		else if (tv->chip->guard.mask && !ttv_is_shared(tv))
			return;	/* keep guard and interlock together */
	}

	if (count <= mon->num_refreshed)
		return;

	ttv_mark_stale(tv, GENMASK(count - 1, mon->num_refreshed));
	mon->num_refreshed = count % tv->chip->num_regs;
	if (!mon->num_refreshed)
		mon->refreshed = mon->read;
}

static int ttv_repair(struct ttv_dev *tv, bool reset)
{
	struct ttv_monitor *mon = tv->monitor;

	/* During a change, the event goes before a slow refresh. */
	if (tv->chip->flags & TTV_HAS_BURST || ttv_debounce_steady(tv) ||
	    ++mon->delays > TTV_MAX_DELAYS)
		mon->delays = 0;

	if (reset) {
		/* The reset that ends a standby is no fault. */
		ttv_count_start(tv, !(tv->has_standby && tv->snap.silent));
		ttv_debounce_discard(tv);
		mon->refreshed = mon->read;
		mon->num_refreshed = 0;

		return ttv_regs_restore(tv);
	}

	if (!mon->delays)
		ttv_refresh(tv);

	return ttv_regs_flush(tv);
}

static void ttv_take_sample(struct ttv_dev *tv, const struct ttv_sample *sample,
			    ktime_t now)
{
	const struct ttv_chip *chip = tv->chip;
	struct ttv_monitor *mon = tv->monitor;
	unsigned int idle_ms = mon->has_irq ? chip->irq_idle_ms : chip->idle_ms;
	ktime_t earliest = mon->earliest;
	unsigned int allowed = 0;
	bool agrees = false;

	if (now >= earliest)
		allowed |= TTV_MAY_CONFIRM;
	if (now >= mon->counted)
		allowed |= TTV_MAY_MISS;

	/* After a reset, the chip has measured its preset input. */
	if (!sample->partial && !sample->reset)
		agrees = ttv_debounce_sample(tv, sample, allowed);
	if (sample->withheld)
		ttv_debounce_compare(tv, &sample->signal);
	if (sample->spoils_next)
		ttv_debounce_discard(tv);

	ttv_schedule(mon, sample->wait_ms,
		     ttv_debounce_steady(tv) ? idle_ms : 0);

	/* An early look that finds nothing new does not restart the wait. */
	if (agrees && now < earliest)
		mon->earliest = earliest;
	if (allowed & TTV_MAY_MISS)
		mon->counted = mon->earliest;
	if (sample->peek_ms && !ttv_debounce_steady(tv))
		mon->due = min(mon->earliest,
			       ktime_add_ms(mon->polled, sample->peek_ms));
}

/* A driver with status_changed() sees a status before the first write. */
static bool ttv_awaits_answer(struct ttv_dev *tv)
{
	return tv->chip->status_changed && !tv->monitor->answered;
}

static void ttv_note_answer(struct ttv_dev *tv, const u8 *status)
{
	struct ttv_snapshot first = {};

	if (!ttv_awaits_answer(tv))
		return;

	tv->monitor->answered = true;
	ttv_regs_open(tv);
	memcpy(first.status, status, tv->chip->read_len);
	tv->chip->status_changed(tv, NULL, &first);
}

static void ttv_poll(struct ttv_dev *tv, ktime_t now)
{
	struct ttv_monitor *mon = tv->monitor;
	struct ttv_sample sample = {};
	int ret;

	if (ttv_bus_hung(tv))
		ttv_start_over(tv);

	ret = ttv_debounce_poll(tv, &sample);
	mon->polled = ktime_get();
	mon->read = mon->polled;
	mon->no_extra_reads = sample.no_extra_reads;
	if (!ret && !sample.partial) {
		ttv_note_answer(tv, sample.status);
		ret = ttv_repair(tv, sample.reset);
	}
	if (ret) {
		ttv_poll_failed(tv, ret);
		return;
	}

	if (!sample.partial) {
		if (tv->snap.silent && !tv->has_standby)
			dev_info_ratelimited(&tv->client->dev,
					     "the chip answers again; settings restored\n");
		ttv_bus_answered(tv, tv->snap.silent);
		ttv_debounce_silence(tv, false);
		mon->failing = false;
		mon->backoff_ms = 0;
	}

	ttv_take_sample(tv, &sample, now);

	mon->woken = atomic_xchg(&mon->irq_masked, 0);
	if (mon->woken)
		enable_irq(tv->irq);
}

/*
 * A read between two polls. It gives no sample, and leaves their pace alone.
 * A chip that detects no signal has no pace to keep, and is simply polled.
 */
static void ttv_read_status(struct ttv_dev *tv)
{
	struct ttv_monitor *mon = tv->monitor;
	u8 status[TTV_MAX_READ];
	int ret;

	if (!(tv->chip->flags & TTV_HAS_SIGNAL)) {
		ttv_poll(tv, ktime_get());
		return;
	}

	ret = ttv_read(tv, status);
	mon->read = ktime_get();
	if (!ret && ttv_was_reset(tv->chip, status))
		ret = ttv_repair(tv, true);
	if (ret) {
		mon->polled = mon->read;
		ttv_poll_failed(tv, ret);
	}
}

static ktime_t ttv_next_status_read(const struct ttv_monitor *mon)
{
	if (!ttv_keeps_fresh(mon) || mon->failing || ttv_bus_hung(mon->tv) ||
	    mon->no_extra_reads || mon->tv->chip->read_gap_ms)
		return KTIME_MAX;

	return ktime_add_ms(mon->read, mon->fresh_ms);
}

static ktime_t ttv_next_poll(const struct ttv_monitor *mon)
{
	if (ttv_bus_hung(mon->tv))
		return max(mon->due,
			   ktime_add_ms(mon->polled, mon->backoff_ms));
	if (atomic_read(&mon->irq_masked) && !mon->failing)
		return ktime_add_ms(mon->polled,
				    mon->woken ? TTV_IRQ_GAP_MS : 0);

	return mon->due;
}

static void ttv_tell_listener(struct ttv_dev *tv)
{
	bool alive = tv->monitor->running && !tv->snap.silent;

	if (ttv_is_shared(tv))
		tv->listener->status(tv->listener,
				     alive ? ttv_regs_status(tv) : NULL,
				     ttv_regs_read_at(tv), tv->snap.resets);
}

static void ttv_monitor_work(struct work_struct *work)
{
	struct ttv_monitor *mon = container_of(work, struct ttv_monitor, work);
	struct ttv_dev *tv = mon->tv;
	struct ttv_snapshot snap;
	ktime_t now, next;

	scoped_guard(mutex, &tv->lock) {
		now = ktime_get();
		if (mon->running && now >= ttv_next_poll(mon))
			ttv_poll(tv, now);
		else if (TTV_CAN_SHARE && mon->running &&
			 now >= ttv_next_status_read(mon))
			ttv_read_status(tv);

		if (mon->answered)
			tv->chip->status_changed(tv, &mon->told, &tv->snap);
		ttv_tell_listener(tv);

		next = min(ttv_next_poll(mon), ttv_next_status_read(mon));
		if (mon->running)
			hrtimer_start(&mon->timer, next, HRTIMER_MODE_ABS);
		snap = tv->snap;
	}

	/* Unlocked, because a bridge may answer the event by calling us. */
	tv->callbacks->snapshot(tv, &mon->told, &snap);
	mon->told = snap;
}

/* Detection takes up to six polls; jiffies could add 10 ms to each. */
static enum hrtimer_restart ttv_monitor_timer(struct hrtimer *timer)
{
	schedule_work(&container_of(timer, struct ttv_monitor, timer)->work);

	return HRTIMER_NORESTART;
}

/* The line stays high until the chip is read. Masking it may need to sleep. */
static irqreturn_t ttv_monitor_irq(int irq, void *data)
{
	struct ttv_monitor *mon = data;

	if (!atomic_read(&mon->irq_masked)) {
		disable_irq_nosync(irq);
		atomic_set(&mon->irq_masked, 1);
		schedule_work(&mon->work);
	}

	return IRQ_HANDLED;
}

/* New settings have changed these bits of what &ttv_chip.source returns. */
void ttv_monitor_source_changed(struct ttv_dev *tv, u16 changed)
{
	struct ttv_monitor *mon = tv->monitor;

	if (!changed)
		return;

	ttv_debounce_discard(tv);
	if (changed & TTV_SOURCE_INPUT)
		ttv_debounce_restart(tv);
	else if (!ttv_is_shared(tv))
		return;

	/* The listener wants the next count, so cut the spoiled one short. */
	if (ttv_is_shared(tv) && tv->chip->read_gap_ms)
		mon->earliest = min(mon->earliest,
				    ktime_add_ms(mon->polled,
						 tv->chip->read_gap_ms));
	mon->due = mon->earliest;
	if (mon->running)
		schedule_work(&mon->work);
}

#if TTV_CAN_SHARE
/* Poll as soon as the read rules allow. */
static void ttv_stop_backing_off(struct ttv_dev *tv)
{
	struct ttv_monitor *mon = tv->monitor;

	mon->due = min(mon->due,
		       ktime_add_ms(mon->polled, tv->chip->read_gap_ms));
	schedule_work(&mon->work);
}

/* A silent chip may just have got its supply. Try it now. */
void ttv_monitor_retry(struct ttv_dev *tv)
{
	struct ttv_monitor *mon = tv->monitor;

	if (!mon->running || !mon->failing)
		return;

	if (ttv_awaits_answer(tv) && !ttv_bus_hung(tv))
		ttv_poll(tv, ktime_get());
	if (!ttv_awaits_answer(tv) && !ttv_regs_flush(tv))
		ttv_stop_backing_off(tv);
}
EXPORT_SYMBOL_NS_GPL(ttv_monitor_retry, "TOSHIBA_TV");

void ttv_keep_fresh(struct ttv_dev *tv, unsigned int offset,
		    unsigned int age_ms, unsigned int for_ms)
{
	struct ttv_monitor *mon = tv->monitor;
	bool starts = mon->running && !ttv_keeps_fresh(mon);

	mon->fresh_until = max(mon->fresh_until,
			       ktime_add_ms(ktime_get(), for_ms));
	mon->fresh_ms = age_ms;
	mon->fresh_offset = offset;

	if (starts && mon->failing)
		ttv_stop_backing_off(tv);
	else if (starts)
		schedule_work(&mon->work);
}
EXPORT_SYMBOL_NS_GPL(ttv_keep_fresh, "TOSHIBA_TV");

/* A new listener gets the status at once. After NULL, the old one gets none. */
void ttv_monitor_listen(struct ttv_dev *tv, struct ttv_listener *listener)
{
	guard(mutex)(&tv->lock);

	WRITE_ONCE(tv->listener, listener);
	ttv_tell_listener(tv);

	/* The next poll repeats a write that fails. */
	if (listener && tv->chip->flags & TTV_BITS_IN_FIELD)
		ttv_set_driver_bits(tv, ttv_idle_bits(tv));
}
EXPORT_SYMBOL_NS_GPL(ttv_monitor_listen, "TOSHIBA_TV");
#endif

/* One failure must not make a running set look like one in standby. */
static int ttv_first_read(struct ttv_dev *tv, u8 *status)
{
	unsigned int tries = 1;
	int ret;

	while ((ret = ttv_regs_receive(tv, status)) && tv->has_standby &&
	       !ttv_bus_hung(tv) && tries++ < TTV_FIRST_READ_TRIES)
		fsleep(max(TTV_FIRST_RETRY_MS, tv->chip->read_gap_ms) *
		       USEC_PER_MSEC);

	return ret;
}

/* Write every register of a chip that has just got power, and poll it. */
int ttv_monitor_start(struct ttv_dev *tv)
{
	const struct ttv_chip *chip = tv->chip;
	struct ttv_monitor *mon = tv->monitor;
	u8 status[TTV_MAX_READ];
	int ret;

	if (mon->has_irq) {
		atomic_set(&mon->irq_masked, 0);
		ret = request_threaded_irq(tv->irq, NULL, ttv_monitor_irq,
					   tv->irq_flags | IRQF_ONESHOT,
					   dev_name(&tv->client->dev), mon);
		if (ret) {
			dev_warn(&tv->client->dev,
				 "no interrupt (%pe); polling\n", ERR_PTR(ret));
			mon->has_irq = false;
		}
	}

	if (chip->read_gap_ms)
		fsleep(chip->read_gap_ms * USEC_PER_MSEC);

	guard(mutex)(&tv->lock);

	ttv_regs_open(tv);
	ttv_regs_forget_status(tv);

	/* This clears the reset flag, so that the next one means a reset. */
	ret = ttv_first_read(tv, status);
	if (!ret) {
		if (ttv_was_reset(chip, status))
			ttv_count_start(tv, false);
		ttv_note_answer(tv, status);
		ret = ttv_regs_flush(tv);
	}

	ttv_debounce_discard(tv);
	mon->running = true;
	mon->refreshed = ktime_get();
	mon->polled = mon->refreshed;
	ttv_schedule(mon, chip->read_gap_ms, 0);
	schedule_work(&mon->work);

	if (!ret || !tv->has_standby)
		return ret;

	mon->failing = true;
	ttv_debounce_silence(tv, true);
	if (ttv_awaits_answer(tv))
		ttv_regs_defer(tv);

	return 0;
}

void ttv_monitor_stop(struct ttv_dev *tv)
{
	struct ttv_monitor *mon = tv->monitor;
	bool was_running;

	scoped_guard(mutex, &tv->lock) {
		was_running = mon->running;
		mon->running = false;
		ttv_tell_listener(tv);
	}

	/* A poll that waits for a hung bus may still unmask the interrupt. */
	flush_work(&mon->work);
	if (was_running && mon->has_irq)
		free_irq(tv->irq, mon);
	hrtimer_cancel(&mon->timer);
	cancel_work_sync(&mon->work);
}

/* The monitor is stopped. Announce that the chip cannot answer. */
void ttv_monitor_unpowered(struct ttv_dev *tv)
{
	guard(mutex)(&tv->lock);

	ttv_debounce_silence(tv, true);
	schedule_work(&tv->monitor->work);
}

unsigned int ttv_monitor_refresh_ms(struct ttv_dev *tv)
{
	return READ_ONCE(tv->monitor->refresh_ms);
}

void ttv_monitor_set_refresh_ms(struct ttv_dev *tv, unsigned int ms)
{
	guard(mutex)(&tv->lock);
	WRITE_ONCE(tv->monitor->refresh_ms, ms);
}

int ttv_monitor_init(struct ttv_dev *tv)
{
	struct ttv_monitor *mon = ttv_alloc(tv, sizeof(*mon));

	if (!mon || ttv_debounce_init(tv))
		return -ENOMEM;

	tv->monitor = mon;
	mon->tv = tv;
	hrtimer_setup(&mon->timer, ttv_monitor_timer, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS);
	INIT_WORK(&mon->work, ttv_monitor_work);
	mon->has_irq = ttv_has_irq(tv);
	mon->refresh_ms = TTV_DEFAULT_REFRESH_MS;
	mon->told = tv->snap;

	return 0;
}
