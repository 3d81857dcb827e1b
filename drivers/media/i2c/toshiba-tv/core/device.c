// SPDX-License-Identifier: GPL-2.0
/* Probe, removal and power. */

#include <linux/module.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "core.h"

void *ttv_priv(struct ttv_dev *tv)
{
	return tv->priv;
}
EXPORT_SYMBOL_GPL(ttv_priv);

struct i2c_client *ttv_client(struct ttv_dev *tv)
{
	return tv->client;
}
EXPORT_SYMBOL_GPL(ttv_client);

static void ttv_release(struct kref *ref)
{
	struct ttv_dev *tv = container_of(ref, struct ttv_dev, ref);

	v4l2_ctrl_handler_free(&tv->handler);
	kfree(tv->ctrls);
	media_entity_cleanup(&tv->bridged.sd.entity);
	kfree(tv->pads);
	mutex_destroy(&tv->node_lock);
	mutex_destroy(&tv->lock);
	put_device(&tv->client->dev);
	kfree(tv);
}

void ttv_put(struct ttv_dev *tv)
{
	kref_put(&tv->ref, ttv_release);
}

static unsigned int ttv_num_supplies(const struct ttv_chip *chip)
{
	unsigned int n = 0;

	while (n < TTV_MAX_SUPPLIES && chip->supplies[n])
		n++;

	return n;
}

/* Optional, as a board without firmware gets no dummy regulators either. */
static int ttv_get_supplies(struct ttv_dev *tv)
{
	struct device *dev = &tv->client->dev;
	unsigned int i;

	for (i = 0; i < ttv_num_supplies(tv->chip); i++) {
		const char *name = tv->chip->supplies[i];
		struct regulator *supply = devm_regulator_get_optional(dev, name);

		if (!IS_ERR(supply))
			tv->supplies[i] = supply;
		else if (PTR_ERR(supply) != -ENODEV)
			return dev_err_probe(dev, PTR_ERR(supply),
					     "cannot get %s-supply\n", name);
	}

	return 0;
}

static void ttv_power_off(struct ttv_dev *tv)
{
	const u8 *order = tv->chip->power_down;
	unsigned int i, n = ttv_num_supplies(tv->chip);

	for (i = 0; i < n; i++) {
		unsigned int index = order ? order[i] : n - 1 - i;

		if (__test_and_clear_bit(index, &tv->supplies_on))
			regulator_disable(tv->supplies[index]);
	}
}

/* One by one: regulator_bulk_enable() would raise them all at once. */
static int ttv_power_on(struct ttv_dev *tv)
{
	unsigned int i;
	int ret;

	for (i = 0; i < TTV_MAX_SUPPLIES; i++) {
		if (!tv->supplies[i])
			continue;

		ret = regulator_enable(tv->supplies[i]);
		if (ret) {
			dev_err(&tv->client->dev, "cannot enable %s-supply: %pe\n",
				tv->chip->supplies[i], ERR_PTR(ret));
			ttv_power_off(tv);
			return ret;
		}
		__set_bit(i, &tv->supplies_on);
	}

	return 0;
}

/* An open node can still call in, but the regmap is about to be freed. */
static void ttv_shut_down(struct ttv_dev *tv)
{
	mutex_lock(&tv->lock);
	tv->gone = true;
	mutex_unlock(&tv->lock);

	ttv_monitor_stop(tv);
	ttv_power_off(tv);
}

int ttv_probe(struct i2c_client *client, const struct ttv_chip *chip)
{
	struct device *dev = &client->dev;
	struct ttv_dev *tv;
	int ret;

	if (WARN_ON(chip->num_fields > TTV_MAX_FIELDS))
		return -EINVAL;

	tv = kzalloc(size_add(sizeof(*tv), chip->priv_size), GFP_KERNEL);
	if (!tv)
		return -ENOMEM;

	kref_init(&tv->ref);
	tv->chip = chip;
	tv->client = client;
	get_device(dev);
	mutex_init(&tv->lock);
	mutex_init(&tv->node_lock);
	spin_lock_init(&tv->snap_lock);
	ttv_monitor_init(tv);
	ttv_node_init(tv);

	ret = ttv_regs_init(tv) ?: ttv_get_supplies(tv) ?: ttv_ctrls_init(tv) ?:
	      ttv_power_on(tv);
	if (ret)
		goto put;

	ret = ttv_monitor_start(tv);
	if (ret) {
		dev_err_probe(dev, ret, "no %s answers at address %#04x\n",
			      chip->name, client->addr);
		goto shut_down;
	}

	ret = ttv_sysfs_add_status(tv);
	if (ret)
		goto shut_down;

	ret = ttv_node_register(tv);
	if (ret)
		goto remove_status;

	return 0;

remove_status:
	ttv_sysfs_remove_status(tv);
shut_down:
	ttv_shut_down(tv);
put:
	ttv_put(tv);

	return ret;
}
EXPORT_SYMBOL_GPL(ttv_probe);

/* Nothing is written: a set that has power keeps its picture. */
void ttv_remove(struct i2c_client *client)
{
	struct ttv_dev *tv = dev_to_ttv(&client->dev);

	ttv_node_unregister(tv);
	ttv_sysfs_remove_status(tv);
	ttv_shut_down(tv);
	ttv_put(tv);
}
EXPORT_SYMBOL_GPL(ttv_remove);

static int ttv_suspend(struct device *dev)
{
	struct ttv_dev *tv = dev_to_ttv(dev);

	ttv_monitor_stop(tv);
	ttv_power_off(tv);

	return 0;
}

static int ttv_resume(struct device *dev)
{
	struct ttv_dev *tv = dev_to_ttv(dev);
	int ret;

	ret = ttv_power_on(tv);
	if (ret)
		return ret;

	/* The monitor keeps trying, so a late chip does not fail the resume. */
	ret = ttv_monitor_start(tv);
	if (ret)
		dev_warn(dev, "settings not restored yet: %pe\n", ERR_PTR(ret));

	return 0;
}

const struct dev_pm_ops ttv_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(ttv_suspend, ttv_resume)
};
EXPORT_SYMBOL_GPL(ttv_pm_ops);

MODULE_DESCRIPTION("Core of the drivers for Toshiba analog TV chips");
MODULE_LICENSE("GPL");
