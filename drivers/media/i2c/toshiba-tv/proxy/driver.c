// SPDX-License-Identifier: GPL-2.0
/*
 * A stand-in for a Toshiba TV chip on the bus of a set's microcontroller.
 * This file keeps it attached to that chip whenever the chip has its driver.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/notifier.h>
#include <linux/property.h>

#include "controller.h"
#include "target.h"

struct ttv_proxy {
	struct i2c_client *client;
	struct notifier_block notifier;
	bool shut_down;

	/* Guards the rest. The chip's device lock comes before it. */
	struct mutex lock;
	struct fwnode_handle *fwnode;	/* the chip by firmware, or NULL */
	char name[32];			/* the chip by name, or empty */
	struct ttv_target target;
};

static int ttv_proxy_event(struct i2c_client *client,
			   enum i2c_slave_event event, u8 *val)
{
	struct ttv_proxy *proxy = i2c_get_clientdata(client);

	return ttv_target_event(&proxy->target, event, val);
}

/* Not another proxy, or this one: it may hold its lock and wait for us. */
static bool ttv_proxy_may_lock(struct device *dev)
{
	struct i2c_client *client = dev ? i2c_verify_client(dev) : NULL;

	return client && !(client->flags & I2C_CLIENT_SLAVE);
}

/* Does firmware say that the microcontroller expects another chip? */
static bool ttv_proxy_is_for_another(struct ttv_proxy *proxy,
				     struct device *chip)
{
	const char *type = device_get_match_data(&proxy->client->dev);

	return type && strcmp(type, chip->driver->name);
}

/* Needs both locks. After an error, nothing has changed. */
static int ttv_proxy_attach(struct ttv_proxy *proxy, struct device *dev)
{
	struct i2c_client *own = proxy->client;
	struct ttv_dev *tv;

	if (!dev->driver || to_i2c_driver(dev->driver)->remove != ttv_remove)
		return -ENODEV;

	tv = dev_to_ttv(dev);
	if (tv == proxy->target.tv)
		return 0;
	if (READ_ONCE(tv->listener))
		return -EBUSY;
	if (ttv_proxy_is_for_another(proxy, dev))
		return -EINVAL;

	/* The driver would be talking to the proxy. */
	if (tv->client->adapter == own->adapter &&
	    tv->client->addr == own->addr)
		return -EINVAL;

	ttv_target_set_chip(&proxy->target, tv);
	strscpy(proxy->name, dev_name(dev));
	dev_info(&own->dev, "answering for the %s at %s\n", tv->chip->name,
		 proxy->name);

	return 0;
}

static bool ttv_proxy_wants(struct ttv_proxy *proxy, struct device *dev)
{
	if (proxy->fwnode)
		return device_match_fwnode(dev, proxy->fwnode);

	return device_match_name(dev, proxy->name);
}

/* Needs the device's lock. */
static void ttv_proxy_offer(struct ttv_proxy *proxy, struct device *dev)
{
	int ret;

	guard(mutex)(&proxy->lock);

	ret = ttv_proxy_wants(proxy, dev) ? ttv_proxy_attach(proxy, dev) : 0;
	if (ret && dev->driver)
		dev_err(&proxy->client->dev, "cannot answer for %s: %pe\n",
			dev_name(dev), ERR_PTR(ret));
}

static void ttv_proxy_withdraw(struct ttv_proxy *proxy, struct device *dev)
{
	guard(mutex)(&proxy->lock);

	if (proxy->target.tv && dev == &proxy->target.tv->client->dev)
		ttv_target_set_chip(&proxy->target, NULL);
}

static int ttv_proxy_notify(struct notifier_block *notifier,
			    unsigned long action, void *dev)
{
	struct ttv_proxy *proxy;

	proxy = container_of(notifier, struct ttv_proxy, notifier);
	if (action == BUS_NOTIFY_BOUND_DRIVER)
		ttv_proxy_offer(proxy, dev);
	else if (action == BUS_NOTIFY_UNBIND_DRIVER)
		ttv_proxy_withdraw(proxy, dev);

	return NOTIFY_DONE;
}

/* Take the user's choice of a chip, or of none, over firmware's. */
static int __cold ttv_proxy_choose(struct ttv_proxy *proxy, struct device *dev)
{
	int ret;

	guard(mutex)(&proxy->lock);

	if (dev) {
		ret = ttv_proxy_attach(proxy, dev);
		if (ret)
			return ret;
	} else {
		ttv_target_set_chip(&proxy->target, NULL);
		proxy->name[0] = '\0';
	}

	fwnode_handle_put(proxy->fwnode);
	proxy->fwnode = NULL;
	kobject_uevent(&proxy->client->dev.kobj, KOBJ_CHANGE);

	return 0;
}

static ssize_t chip_show(struct device *dev, struct device_attribute *attr,
			 char *buf)
{
	struct ttv_proxy *proxy = dev_get_drvdata(dev);

	guard(mutex)(&proxy->lock);

	return sysfs_emit(buf, "%s\n", proxy->name);
}

static ssize_t chip_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct ttv_proxy *proxy = dev_get_drvdata(dev);
	struct device *chip;
	int ret = -ENODEV;

	if (sysfs_streq(buf, ""))
		return ttv_proxy_choose(proxy, NULL) ?: (ssize_t)count;

	chip = bus_find_device_by_name(&i2c_bus_type, NULL, buf);
	if (ttv_proxy_may_lock(chip)) {
		device_lock(chip);
		ret = ttv_proxy_choose(proxy, chip);
		device_unlock(chip);
	}
	put_device(chip);

	return ret ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(chip);

static ssize_t refusals_show(struct device *dev, struct device_attribute *attr,
			     char *buf)
{
	struct ttv_proxy *proxy = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", atomic_read(&proxy->target.refusals));
}
static DEVICE_ATTR_RO(refusals);

static ssize_t refused_show(struct device *dev, struct device_attribute *attr,
			    char *buf)
{
	struct ttv_proxy *proxy = dev_get_drvdata(dev);

	guard(mutex)(&proxy->lock);

	return ttv_target_show_refused(&proxy->target, buf);
}
static DEVICE_ATTR_RO(refused);

static struct attribute *ttv_proxy_attrs[] = {
	&dev_attr_chip.attr,
	&dev_attr_refusals.attr,
	&dev_attr_refused.attr,
	NULL
};
ATTRIBUTE_GROUPS(ttv_proxy);

/*
 * This serves for a shutdown too, which a removal may follow. A controller that
 * still had the address once its interrupt is no longer served would hold SCL
 * low, and so cut the microcontroller off from all its devices.
 */
static void ttv_proxy_remove(struct i2c_client *client)
{
	struct ttv_proxy *proxy = i2c_get_clientdata(client);

	if (proxy->shut_down)
		return;
	proxy->shut_down = true;

	/* In this order, so that no chip in use can go unnoticed. */
	ttv_proxy_choose(proxy, NULL);
	bus_unregister_notifier(&i2c_bus_type, &proxy->notifier);
	i2c_slave_unregister(client);
}

static int ttv_proxy_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev, *chip;
	struct fwnode_handle *fwnode;
	struct ttv_proxy *proxy;
	int ret;

	if (!(client->flags & I2C_CLIENT_SLAVE))
		return dev_err_probe(dev, -EINVAL,
				     "the address must be a target's, such as 0x1044\n");

	proxy = devm_kzalloc(dev, sizeof(*proxy), GFP_KERNEL);
	if (!proxy)
		return -ENOMEM;

	proxy->client = client;
	proxy->notifier.notifier_call = ttv_proxy_notify;
	mutex_init(&proxy->lock);
	ttv_target_init(&proxy->target, dev);
	i2c_set_clientdata(client, proxy);

	ret = ttv_controller_register(client, ttv_proxy_event);
	if (ret)
		return ret;

	ret = bus_register_notifier(&i2c_bus_type, &proxy->notifier);
	if (ret) {
		i2c_slave_unregister(client);
		return dev_err_probe(dev, ret, "cannot watch for the chip\n");
	}

	fwnode = fwnode_find_reference(dev_fwnode(dev), "toshiba,chip", 0);
	if (IS_ERR(fwnode))
		return 0;

	scoped_guard(mutex, &proxy->lock)
		proxy->fwnode = fwnode;

	chip = bus_find_device_by_fwnode(&i2c_bus_type, fwnode);
	if (ttv_proxy_may_lock(chip)) {
		device_lock(chip);
		ttv_proxy_offer(proxy, chip);
		device_unlock(chip);
	}
	put_device(chip);

	return 0;
}

static const struct i2c_device_id ttv_proxy_ids[] = {
	{ "toshiba-tv-proxy" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ttv_proxy_ids);

static const struct of_device_id ttv_proxy_of_ids[] = {
	{ .compatible = "toshiba,ta1316-host", .data = "ta1316" },
	{ .compatible = "toshiba,ta1318-host", .data = "ta1318" },
	{ .compatible = "toshiba,ta1383-host", .data = "ta1383" },
	{ .compatible = "toshiba,tb1231-host", .data = "tb1231" },
	{ .compatible = "toshiba,tb1311-host", .data = "tb1311" },
	{ .compatible = "linux,toshiba-tv-proxy" },	/* deprecated */
	{ }
};
MODULE_DEVICE_TABLE(of, ttv_proxy_of_ids);

static struct i2c_driver ttv_proxy_driver = {
	.driver = {
		.name = "toshiba-tv-proxy",
		.of_match_table = ttv_proxy_of_ids,
		.dev_groups = ttv_proxy_groups,
	},
	.probe = ttv_proxy_probe,
	.remove = ttv_proxy_remove,
	.shutdown = ttv_proxy_remove,
	.id_table = ttv_proxy_ids,
};
module_i2c_driver(ttv_proxy_driver);
