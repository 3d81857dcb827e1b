// SPDX-License-Identifier: GPL-2.0
/* Sleep, hibernation and shutdown. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/workqueue.h>

#include "bus.h"
#include "monitor.h"
#include "power.h"
#include "regs.h"
#include "settings.h"
#include "supplies.h"

#define TTV_SAFE_TRIES		3
#define TTV_SAFE_RETRY_US	10000

struct ttv_power {
	struct ttv_dev *tv;
	struct delayed_work retry;
};

static void ttv_stop(struct ttv_dev *tv)
{
	cancel_delayed_work_sync(&tv->power->retry);
	ttv_monitor_stop(tv);
}

/*
 * Nobody will watch the set, and it may keep its power, so end service mode.
 * Later writes fail with @error, or if that is 0, wait for ttv_wake().
 */
static void __cold ttv_quiesce(struct ttv_dev *tv, int error)
{
	unsigned int tries = 1;
	int ret;

	ttv_stop(tv);

	guard(mutex)(&tv->lock);

	ttv_bus_forget_hang(tv);
	ret = ttv_settings_set_service(tv, false) ?: ttv_regs_flush(tv);
	while (ret && !ttv_bus_hung(tv) && tries++ < TTV_SAFE_TRIES) {
		fsleep(TTV_SAFE_RETRY_US);
		ret = ttv_regs_flush(tv);
	}
	if (!ttv_bus_hung(tv))
		ret = ttv_settings_drive(tv, false) ?: ret;
	if (ret && !(tv->has_standby && tv->snap.silent))
		dev_warn(&tv->client->dev, "settings left unwritten: %pe\n",
			 ERR_PTR(ret));

	if (error)
		ttv_regs_close(tv, error);
	else
		ttv_regs_defer(tv);
}

int ttv_power_on(struct ttv_dev *tv)
{
	int ret = 0;

	scoped_guard(mutex, &tv->lock)
		ret = ttv_settings_drive(tv, false);

	return ret ?: ttv_supplies_on(tv);
}

static int __cold ttv_wake(struct ttv_dev *tv)
{
	int ret;

	/* Failing GPIOs hold the supplies back. If there are none, go on. */
	ret = ttv_power_on(tv);
	if (ret && ttv_has_supplies(tv)) {
		scoped_guard(mutex, &tv->lock)
			ttv_regs_close(tv, ret);
		ttv_monitor_unpowered(tv);
		queue_delayed_work(system_freezable_wq, &tv->power->retry, HZ);
		return ret;
	}

	/* The monitor keeps trying, so a late chip does not fail the resume. */
	ret = ttv_monitor_start(tv);
	if (ret)
		dev_warn(&tv->client->dev, "settings not restored yet: %pe\n",
			 ERR_PTR(ret));

	return 0;
}

static void ttv_retry_work(struct work_struct *work)
{
	ttv_wake(container_of(work, struct ttv_power, retry.work)->tv);
}

/* Taking the image for hibernation is no reason to cycle a deflection stage. */
static int ttv_freeze(struct device *dev)
{
	ttv_quiesce(dev_to_ttv(dev), 0);

	return 0;
}

static int ttv_suspend(struct device *dev)
{
	ttv_freeze(dev);
	ttv_supplies_off(dev_to_ttv(dev));

	return 0;
}

/* The image has been taken, so it would not hold a change made from now on. */
static int ttv_poweroff(struct device *dev)
{
	ttv_quiesce(dev_to_ttv(dev), -ESHUTDOWN);
	ttv_supplies_off(dev_to_ttv(dev));

	return 0;
}

static int ttv_resume(struct device *dev)
{
	return ttv_wake(dev_to_ttv(dev));
}

/* The image says that the supplies are on, whatever became of them since. */
static int ttv_restore(struct device *dev)
{
	struct ttv_dev *tv = dev_to_ttv(dev);

	if (ttv_supplies_dropped(tv))
		ttv_supplies_off(tv);

	return ttv_wake(tv);
}

const struct dev_pm_ops ttv_pm_ops = {
	.suspend = pm_sleep_ptr(ttv_suspend),
	.resume = pm_sleep_ptr(ttv_resume),
	.freeze = pm_sleep_ptr(ttv_freeze),
	.thaw = pm_sleep_ptr(ttv_resume),
	.poweroff = pm_sleep_ptr(ttv_poweroff),
	.restore = pm_sleep_ptr(ttv_restore),
};
EXPORT_SYMBOL_NS_GPL(ttv_pm_ops, "TOSHIBA_TV");

/* Also for reboot and kexec, which would drop the supplies in any order. */
void ttv_shutdown(struct i2c_client *client)
{
	ttv_poweroff(&client->dev);
}
EXPORT_SYMBOL_NS_GPL(ttv_shutdown, "TOSHIBA_TV");

int ttv_power_init(struct ttv_dev *tv)
{
	tv->power = ttv_alloc(tv, sizeof(*tv->power));
	if (!tv->power)
		return -ENOMEM;

	tv->power->tv = tv;
	INIT_DELAYED_WORK(&tv->power->retry, ttv_retry_work);

	return ttv_supplies_init(tv);
}

/* Nothing is written: a set that has power keeps its picture. */
void ttv_power_remove(struct ttv_dev *tv)
{
	ttv_stop(tv);
	scoped_guard(mutex, &tv->lock)
		ttv_regs_close(tv, -ENODEV);
	ttv_supplies_off(tv);
}
