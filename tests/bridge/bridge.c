// SPDX-License-Identifier: GPL-2.0
/*
 * A capture bridge for tests. It captures nothing: it binds the chip that its
 * firmware node links to, and makes the media device and the nodes.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>

#include <media/media-device.h>
#include <media/v4l2-device.h>
#include <media/v4l2-mc.h>

#include "bridge.h"

static int bridge_bound(struct v4l2_async_notifier *notifier, struct v4l2_subdev *sd,
			struct v4l2_async_connection *connection)
{
	struct test_bridge *bridge = container_of(notifier, struct test_bridge, notifier);

	return v4l2_create_fwnode_links_to_pad(sd, &bridge->pad, MEDIA_LNK_FL_ENABLED |
						MEDIA_LNK_FL_IMMUTABLE);
}

static int bridge_complete(struct v4l2_async_notifier *notifier)
{
	struct test_bridge *bridge = container_of(notifier, struct test_bridge, notifier);

	return v4l2_device_register_subdev_nodes(&bridge->v4l2_dev);
}

static const struct v4l2_async_notifier_operations bridge_notifier_ops = {
	.bound = bridge_bound,
	.complete = bridge_complete,
};

static void bridge_notify(struct v4l2_subdev *sd, unsigned int notification, void *arg)
{
	struct test_bridge *bridge = container_of(sd->v4l2_dev, struct test_bridge, v4l2_dev);
	const struct v4l2_event *event = arg;

	if (notification == V4L2_DEVICE_NOTIFY_EVENT && event->type == V4L2_EVENT_SOURCE_CHANGE)
		atomic_inc(&bridge->source_changes);
}

static ssize_t source_changes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct test_bridge *bridge = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", atomic_read(&bridge->source_changes));
}
static DEVICE_ATTR_RO(source_changes);

static struct attribute *bridge_attrs[] = { &dev_attr_source_changes.attr, NULL };
ATTRIBUTE_GROUPS(bridge);

static void bridge_release(struct v4l2_device *v4l2_dev)
{
	struct test_bridge *bridge = container_of(v4l2_dev, struct test_bridge, v4l2_dev);

	media_device_unregister(&bridge->mdev);
	media_device_cleanup(&bridge->mdev);
	kfree(bridge);
}

static void bridge_remove(void *data)
{
	struct test_bridge *bridge = data;

	v4l2_async_nf_unregister(&bridge->notifier);
	v4l2_async_nf_cleanup(&bridge->notifier);
	v4l2_device_unregister(&bridge->v4l2_dev);
	v4l2_device_put(&bridge->v4l2_dev);
}

static int bridge_add_input(struct test_bridge *bridge, struct device *dev)
{
	static const struct v4l2_subdev_ops no_ops;
	struct v4l2_async_connection *connection;
	struct fwnode_handle *endpoint;

	v4l2_subdev_init(&bridge->sd, &no_ops);
	strscpy(bridge->sd.name, "test bridge", sizeof(bridge->sd.name));
	bridge->sd.owner = THIS_MODULE;
	bridge->sd.entity.function = MEDIA_ENT_F_VID_IF_BRIDGE;
	bridge->pad.flags = MEDIA_PAD_FL_SINK;

	endpoint = fwnode_graph_get_next_endpoint(dev_fwnode(dev), NULL);
	if (!endpoint)
		return -EINVAL;

	connection = v4l2_async_nf_add_fwnode_remote(&bridge->notifier, endpoint,
						     struct v4l2_async_connection);
	fwnode_handle_put(endpoint);

	return PTR_ERR_OR_ZERO(connection) ?:
	       media_entity_pads_init(&bridge->sd.entity, 1, &bridge->pad) ?:
	       v4l2_device_register_subdev(&bridge->v4l2_dev, &bridge->sd);
}

static int bridge_probe(struct platform_device *pdev)
{
	struct test_bridge *bridge = kzalloc(sizeof(*bridge), GFP_KERNEL);
	struct device *dev = &pdev->dev;
	int ret;

	if (!bridge)
		return -ENOMEM;

	platform_set_drvdata(pdev, bridge);
	bridge->mdev.dev = dev;
	strscpy(bridge->mdev.model, "toshiba-tv test bridge", sizeof(bridge->mdev.model));
	media_device_init(&bridge->mdev);

	bridge->v4l2_dev.mdev = &bridge->mdev;
	bridge->v4l2_dev.notify = bridge_notify;
	bridge->v4l2_dev.release = bridge_release;
	ret = v4l2_device_register(dev, &bridge->v4l2_dev);
	if (ret) {
		bridge_release(&bridge->v4l2_dev);
		return ret;
	}

	v4l2_async_nf_init(&bridge->notifier, &bridge->v4l2_dev);
	bridge->notifier.ops = &bridge_notifier_ops;

	return devm_add_action_or_reset(dev, bridge_remove, bridge) ?:
	       bridge_add_input(bridge, dev) ?:
	       v4l2_async_nf_register(&bridge->notifier) ?:
	       media_device_register(&bridge->mdev);
}

static const struct of_device_id bridge_of_ids[] = {
	{ .compatible = "test,toshiba-tv-bridge" },
	{ }
};

static struct platform_driver bridge_driver = {
	.driver = {
		.name = TEST_BRIDGE_NAME,
		.of_match_table = bridge_of_ids,
		.dev_groups = bridge_groups,
	},
	.probe = bridge_probe,
};
module_platform_driver(bridge_driver);

MODULE_DESCRIPTION("Capture bridge for testing the Toshiba analog TV drivers");
MODULE_LICENSE("GPL");
