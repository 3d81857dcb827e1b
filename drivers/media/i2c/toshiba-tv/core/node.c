// SPDX-License-Identifier: GPL-2.0
/*
 * Giving each chip exactly one device node.
 *
 * V4L2 makes nodes only for a v4l2_device, and most TV boards have no bridge
 * to provide one. A probe cannot tell whether a bridge will come. So a chip has
 * two sub-devices: "bridged" is offered to bridges, and while that has no node,
 * "own" provides one from a v4l2_device of the chip's own.
 */

#include <linux/slab.h>
#include <linux/workqueue.h>

#include <media/v4l2-device.h>
#include <media/v4l2-event.h>

#include "ctrls.h"
#include "graph.h"
#include "inherit.h"
#include "node.h"
#include "subdev.h"

/* V4L2 does not say when a bridge makes a sub-device's node, so poll. */
#define TTV_NODE_POLL	HZ

/* Freed on the last close of its node. The chip may have a new one by then. */
struct ttv_own {
	struct ttv_subdev subdev;
	struct v4l2_device v4l2_dev;
};

struct ttv_node {
	struct ttv_subdev bridged;	/* what i2c_get_clientdata() gives */
	struct delayed_work work;
	void (*old_release)(struct video_device *vdev);

	/* Guards all below and @bridged's node. Taken before ttv_dev.lock. */
	struct mutex lock;
	struct ttv_own *own;
	bool has_bridge;
	bool removing;
};

/*
 * V4L2 sets sd->devnode before the node can take events, and leaves it set once
 * the node is unregistered. v4l2_subdev_notify_event() checks for neither.
 */
static struct video_device *ttv_live_node(struct v4l2_subdev *sd)
{
	struct video_device *vdev = READ_ONCE(sd->devnode);

	return vdev && video_is_registered(vdev) ? vdev : NULL;
}

void ttv_node_source_changed(struct ttv_dev *tv)
{
	static const struct v4l2_event event = {
		.type = V4L2_EVENT_SOURCE_CHANGE,
		.u.src_change.changes = V4L2_EVENT_SRC_CH_RESOLUTION,
	};
	struct ttv_node *node = tv->node;
	struct v4l2_subdev *sd = &node->bridged.sd;

	guard(mutex)(&node->lock);

	if (node->own)
		v4l2_subdev_notify_event(&node->own->subdev.sd, &event);

	if (node->has_bridge) {
		v4l2_event_queue(ttv_live_node(sd), &event);
		v4l2_subdev_notify(sd, V4L2_DEVICE_NOTIFY_EVENT,
				   (void *)&event);
	}
}

static void ttv_own_release(struct v4l2_device *v4l2_dev)
{
	struct ttv_own *own = container_of(v4l2_dev, struct ttv_own, v4l2_dev);

	ttv_put(own->subdev.tv);
	kfree(own);
}

static void ttv_own_put(struct ttv_own *own)
{
	v4l2_device_disconnect(&own->v4l2_dev);
	v4l2_device_put(&own->v4l2_dev);
}

static void ttv_subdev_setup(struct ttv_dev *tv, struct ttv_subdev *subdev)
{
	subdev->tv = tv;
	subdev->sd.ctrl_handler = ttv_ctrls_handler(tv);
	subdev->sd.flags |= V4L2_SUBDEV_FL_HAS_DEVNODE |
			    V4L2_SUBDEV_FL_HAS_EVENTS;
}

static int ttv_own_add(struct ttv_dev *tv)
{
	struct device *dev = &tv->client->dev;
	struct v4l2_subdev *sd;
	struct ttv_own *own;
	int ret;

	if (tv->node->own)
		return 0;

	own = kzalloc_obj(*own);
	if (!own)
		return -ENOMEM;

	/* v4l2_i2c_subdev_init() would replace the client data. */
	sd = &own->subdev.sd;
	v4l2_subdev_init(sd, &ttv_subdev_ops);
	v4l2_i2c_subdev_set_name(sd, tv->client, NULL, NULL);
	sd->dev = dev;
	sd->owner = dev->driver->owner;
	ttv_subdev_setup(ttv_hold(tv), &own->subdev);

	own->v4l2_dev.release = ttv_own_release;
	ret = v4l2_device_register(dev, &own->v4l2_dev) ?:
	      __v4l2_device_register_subdev(&own->v4l2_dev, sd, sd->owner) ?:
	      v4l2_device_register_subdev_nodes(&own->v4l2_dev);
	if (ret) {
		v4l2_device_unregister_subdev(sd);
		ttv_own_put(own);
		return ret;
	}

	tv->node->own = own;

	return 0;
}

/*
 * Unregister only the node. v4l2_device_unregister_subdev() would clear
 * sd->v4l2_dev, which a running open() or ioctl() uses without a lock.
 */
static void ttv_own_remove(struct ttv_node *node)
{
	if (!node->own)
		return;

	video_unregister_device(node->own->subdev.sd.devnode);
	ttv_own_put(node->own);
	node->own = NULL;
}

static void ttv_node_schedule(struct ttv_node *node, unsigned long delay)
{
	if (!node->removing)
		mod_delayed_work(system_freezable_wq, &node->work, delay);
}

/* Keep the chip's own node for exactly as long as no bridge provides one. */
static void ttv_node_work(struct work_struct *work)
{
	struct ttv_node *node = container_of(work, struct ttv_node, work.work);

	guard(mutex)(&node->lock);

	if (node->removing)
		return;

	if (node->has_bridge && ttv_live_node(&node->bridged.sd))
		ttv_own_remove(node);
	else if (ttv_own_add(node->bridged.tv) || node->has_bridge)
		ttv_node_schedule(node, TTV_NODE_POLL);
}

static int ttv_bridge_registered(struct v4l2_subdev *sd)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	struct ttv_node *node = tv->node;
	int ret;

	ret = ttv_inherit_offer(tv, sd) ?: ttv_graph_join(tv);
	if (ret)
		return ret;

	guard(mutex)(&node->lock);

	node->has_bridge = true;
	ttv_own_remove(node);
	ttv_node_schedule(node, TTV_NODE_POLL);

	return 0;
}

static void ttv_bridge_node_release(struct video_device *vdev)
{
	struct ttv_dev *tv = sd_to_ttv(vdev_to_v4l2_subdev(vdev));

	scoped_guard(mutex, &tv->node->lock)
		tv->node->old_release(vdev);
	ttv_put(tv);
}

/*
 * The node may stay open, so hold the chip's state until the node's release
 * function has returned. internal_ops->release() is too early to free it:
 * v4l2_subdev_release() writes to the sub-device after that call.
 */
static void ttv_bridge_unregistered(struct v4l2_subdev *sd)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	struct ttv_node *node = tv->node;

	ttv_graph_leave(tv);
	ttv_inherit_withdraw(tv, sd);
	ttv_subdev_forget_streams(tv);

	guard(mutex)(&node->lock);

	node->has_bridge = false;
	/* Wait, since a bridge that created the I2C client removes it next. */
	ttv_node_schedule(node, HZ / 10);

	if (sd->devnode && sd->devnode->release != ttv_bridge_node_release) {
		ttv_hold(tv);
		node->old_release = sd->devnode->release;
		sd->devnode->release = ttv_bridge_node_release;
	}
}

/* Users get the cluster, not the copies that sd->ctrl_handler holds. */
static int ttv_bridge_node_open(struct v4l2_subdev *sd,
				struct v4l2_subdev_fh *fh)
{
	fh->vfh.ctrl_handler = ttv_ctrls_handler(sd_to_ttv(sd));

	return 0;
}

static const struct v4l2_subdev_internal_ops ttv_bridged_ops = {
	.registered = ttv_bridge_registered,
	.unregistered = ttv_bridge_unregistered,
	.open = ttv_bridge_node_open,
};

/* ttv_node_unregister() undoes this, even if it fails. */
int ttv_node_init(struct ttv_dev *tv)
{
	struct ttv_node *node = ttv_alloc(tv, sizeof(*node));

	if (!node)
		return -ENOMEM;

	tv->node = node;
	mutex_init(&node->lock);
	INIT_DELAYED_WORK(&node->work, ttv_node_work);
	v4l2_i2c_subdev_init(&node->bridged.sd, tv->client, &ttv_subdev_ops);
	ttv_subdev_setup(tv, &node->bridged);
	node->bridged.sd.internal_ops = &ttv_bridged_ops;

	return ttv_graph_init(tv, &node->bridged.sd);
}

int ttv_node_register(struct ttv_dev *tv)
{
	int ret;

	ret = ttv_graph_register(tv);
	if (ret)
		return ret;

	guard(mutex)(&tv->node->lock);

	return tv->node->has_bridge ? 0 : ttv_own_add(tv);
}

void ttv_node_unregister(struct ttv_dev *tv)
{
	struct ttv_node *node = tv->node;

	if (!node)
		return;

	scoped_guard(mutex, &node->lock) {
		node->removing = true;
		ttv_own_remove(node);
	}
	cancel_delayed_work_sync(&node->work);
	ttv_graph_unregister(tv);
}

/* After the last close, since ioctls use the sub-device's active state. */
void ttv_node_release(struct ttv_dev *tv)
{
	if (tv->node)
		v4l2_subdev_cleanup(&tv->node->bridged.sd);
}
