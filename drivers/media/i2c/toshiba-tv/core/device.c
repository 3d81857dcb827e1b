// SPDX-License-Identifier: GPL-2.0
/* Probe and removal, and the wiring between the other parts of the core. */

#include <linux/module.h>
#include <linux/slab.h>

#include "bus.h"
#include "ctrls.h"
#include "inherit.h"
#include "monitor.h"
#include "node.h"
#include "power.h"
#include "regs.h"
#include "settings.h"
#include "sysfs.h"
#include "wiring.h"

static void ttv_snapshot_changed(struct ttv_dev *tv,
				 const struct ttv_snapshot *old,
				 const struct ttv_snapshot *new)
{
	ttv_sysfs_notify(tv, old, new);
	if (new->changes != old->changes && tv->chip->flags & TTV_HAS_SIGNAL)
		ttv_node_source_changed(tv);
}

static void ttv_settings_changed(struct ttv_dev *tv)
{
	ttv_ctrls_sync(tv);
	ttv_inherit_sync(tv);
}

static void ttv_released(struct ttv_dev *tv)
{
	ttv_node_release(tv);
	kfree(tv->overrides);
	ttv_inherit_release(tv);
	ttv_ctrls_release(tv);
}

static const struct ttv_callbacks ttv_callbacks = {
	.snapshot = ttv_snapshot_changed,
	.settings = ttv_settings_changed,
	.release = ttv_released,
};

/* All that firmware can get wrong is found before the chip is touched. */
static int ttv_prepare(struct ttv_dev *tv)
{
	static const struct {
		int (*run)(struct ttv_dev *tv);
		const char *what;
	} steps[] = {
		{ ttv_bus_init, "use the adapter" },
		{ ttv_regs_init, "create the register cache" },
		{ ttv_wiring_init, "read the wiring" },
		{ ttv_power_init, "get the supplies" },
		{ ttv_monitor_init, "set up polling" },
		{ ttv_settings_init, "apply the board's properties" },
		{ ttv_ctrls_init, "create the controls" },
		{ ttv_node_init, "read the ports" },
	};
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		ret = steps[i].run(tv);
		if (ret == -EPROBE_DEFER)
			return ret;
		if (ret)
			return dev_err_probe(&tv->client->dev, ret,
					     "cannot %s\n", steps[i].what);
	}

	return 0;
}

static int ttv_start(struct ttv_dev *tv)
{
	struct device *dev = &tv->client->dev;
	int ret;

	ret = ttv_power_on(tv);
	if (ret)
		return dev_err_probe(dev, ret, "cannot power the chip\n");

	ret = ttv_monitor_start(tv);
	if (ret)
		return dev_err_probe(dev, ret,
				     "no %s answers at address %#04x (the lowest that it can have is %#04x, the highest %#04x)\n",
				     tv->chip->name, tv->client->addr,
				     tv->chip->addresses[0],
				     tv->chip->addresses[1]);

	ret = ttv_sysfs_add(tv);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add the sysfs files\n");

	ret = ttv_node_register(tv);
	if (ret) {
		ttv_sysfs_remove(tv);
		return dev_err_probe(dev, ret, "cannot register with V4L2\n");
	}

	return 0;
}

int __ttv_probe(struct i2c_client *client, const struct ttv_chip *chip)
{
	struct ttv_dev *tv;
	int ret;

	tv = ttv_create(client, chip, &ttv_callbacks);
	if (!tv)
		return -ENOMEM;

	ret = ttv_prepare(tv);
	if (ret)
		goto unregister;

	ret = ttv_start(tv);
	if (ret)
		goto stop;

	return 0;

stop:
	ttv_power_remove(tv);
unregister:
	ttv_node_unregister(tv);
	ttv_put(tv);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(__ttv_probe, "TOSHIBA_TV");

void ttv_remove(struct i2c_client *client)
{
	struct ttv_dev *tv = dev_to_ttv(&client->dev);

	ttv_node_unregister(tv);
	ttv_sysfs_remove(tv);
	ttv_power_remove(tv);
	ttv_put(tv);
}
EXPORT_SYMBOL_NS_GPL(ttv_remove, "TOSHIBA_TV");
