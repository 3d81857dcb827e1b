// SPDX-License-Identifier: GPL-2.0
/*
 * Registration with V4L2, and the lifetime that follows from it.
 *
 * V4L2 makes nodes only for a v4l2_device, and most TV boards have no bridge
 * to provide one. A probe cannot tell whether a bridge created the client and
 * is about to register its sub-device. So each chip has two: one that waits
 * for a bridge, and one on a v4l2_device of its own, which gives way if a
 * bridge comes.
 */

#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <media/v4l2-event.h>
#include <media/v4l2-mc.h>

#include "core.h"

static void ttv_set_listening(struct ttv_subdev *subdev, bool listening)
{
	mutex_lock(&subdev->tv->node_lock);
	subdev->listening = listening;
	mutex_unlock(&subdev->tv->node_lock);
}

static void ttv_send_source_change(struct ttv_subdev *subdev)
{
	static const struct v4l2_event event = {
		.type = V4L2_EVENT_SOURCE_CHANGE,
		.u.src_change.changes = V4L2_EVENT_SRC_CH_RESOLUTION,
	};
	struct v4l2_subdev *sd = &subdev->sd;
	struct video_device *node = READ_ONCE(sd->devnode);

	if (!subdev->listening)
		return;

	/* A bridge sets the pointer before the node is ready for events. */
	if (node && video_is_registered(node))
		v4l2_event_queue(node, &event);
	v4l2_subdev_notify(sd, V4L2_DEVICE_NOTIFY_EVENT, (void *)&event);
}

void ttv_node_source_changed(struct ttv_dev *tv)
{
	mutex_lock(&tv->node_lock);
	ttv_send_source_change(&tv->own);
	ttv_send_source_change(&tv->bridged);
	mutex_unlock(&tv->node_lock);
}

static void ttv_own_release(struct v4l2_device *v4l2_dev)
{
	ttv_put(container_of(v4l2_dev, struct ttv_dev, v4l2_dev));
}

static void ttv_own_put(struct ttv_dev *tv)
{
	v4l2_device_disconnect(&tv->v4l2_dev);
	v4l2_device_put(&tv->v4l2_dev);
}

static int ttv_own_register(struct ttv_dev *tv)
{
	int ret;

	tv->v4l2_dev.release = ttv_own_release;
	ret = v4l2_device_register(&tv->client->dev, &tv->v4l2_dev);
	if (ret)
		return ret;
	kref_get(&tv->ref);

	ret = __v4l2_device_register_subdev(&tv->v4l2_dev, &tv->own.sd, tv->own.sd.owner) ?:
	      v4l2_device_register_subdev_nodes(&tv->v4l2_dev);
	if (ret) {
		v4l2_device_unregister_subdev(&tv->own.sd);
		ttv_own_put(tv);
		return ret;
	}

	ttv_set_listening(&tv->own, true);

	return 0;
}

/*
 * Only the node goes. Unregistering the sub-device would clear sd->v4l2_dev,
 * which an open() or ioctl() in flight dereferences without a lock. Both are
 * freed together after the last close.
 */
static void ttv_own_unregister(struct ttv_dev *tv)
{
	bool registered;

	mutex_lock(&tv->node_lock);
	registered = tv->own.listening;
	tv->own.listening = false;
	mutex_unlock(&tv->node_lock);

	if (registered) {
		video_unregister_device(tv->own.sd.devnode);
		ttv_own_put(tv);
	}
}

/* Only a bridge has a media graph to show pads in. They stay for the next one. */
static int ttv_create_pads(struct ttv_dev *tv)
{
	const struct ttv_chip *chip = tv->chip;
	unsigned int i;

	if (tv->pads)
		return 0;

	tv->pads = kcalloc(chip->num_pads, sizeof(*tv->pads), GFP_KERNEL);
	if (!tv->pads)
		return -ENOMEM;

	for (i = 0; i < chip->num_pads; i++) {
		tv->pads[i].flags = i < chip->num_sinks ? MEDIA_PAD_FL_SINK :
							  MEDIA_PAD_FL_SOURCE;
		tv->pads[i].sig_type = PAD_SIGNAL_ANALOG;
	}

	return media_entity_pads_init(&tv->bridged.sd.entity, chip->num_pads, tv->pads);
}

static int ttv_bridge_registered(struct v4l2_subdev *sd)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	int ret;

	ret = ttv_create_pads(tv);
	if (ret)
		return ret;

	ttv_own_unregister(tv);
	ttv_set_listening(&tv->bridged, true);

	return 0;
}

static void ttv_bridge_node_release(struct video_device *vdev)
{
	struct ttv_dev *tv = sd_to_ttv(vdev_to_v4l2_subdev(vdev));

	tv->bridge_node_release(vdev);
	ttv_put(tv);
}

/*
 * The bridge's node may stay open. The release operation of a sub-device is
 * too early to free it, as V4L2 writes to it afterwards, so hold a reference
 * until the node's own release has returned.
 */
static void ttv_bridge_unregistered(struct v4l2_subdev *sd)
{
	struct ttv_dev *tv = sd_to_ttv(sd);

	ttv_set_listening(&tv->bridged, false);

	if (sd->devnode && sd->devnode->release != ttv_bridge_node_release) {
		kref_get(&tv->ref);
		tv->bridge_node_release = sd->devnode->release;
		sd->devnode->release = ttv_bridge_node_release;
	}
}

static const struct v4l2_subdev_internal_ops ttv_bridged_ops = {
	.registered = ttv_bridge_registered,
	.unregistered = ttv_bridge_unregistered,
};

static const struct media_entity_operations ttv_entity_ops = {
	.get_fwnode_pad = v4l2_subdev_get_fwnode_pad_1_to_1,
};

/* Links stand for tracks on the board, so they cannot be changed. */
static int ttv_upstream_bound(struct v4l2_async_notifier *notifier,
			      struct v4l2_subdev *upstream,
			      struct v4l2_async_connection *connection)
{
	struct ttv_dev *tv = container_of(notifier, struct ttv_dev, notifier);
	unsigned int i;
	int ret = 0;

	if (!upstream->v4l2_dev->mdev)
		return 0;

	for (i = 0; i < tv->chip->num_sinks && !ret; i++)
		ret = v4l2_create_fwnode_links_to_pad(upstream, &tv->pads[i],
						      MEDIA_LNK_FL_ENABLED |
						      MEDIA_LNK_FL_IMMUTABLE);

	return ret;
}

static const struct v4l2_async_notifier_operations ttv_notifier_ops = {
	.bound = ttv_upstream_bound,
};

/* The device at the far end, unless it is one that no driver will register. */
static struct fwnode_handle *ttv_get_peer(struct fwnode_handle *endpoint)
{
	struct fwnode_handle *peer = fwnode_graph_get_remote_port_parent(endpoint);
	const char *compatible;

	if (peer && fwnode_device_is_available(peer) &&
	    (fwnode_property_read_string(peer, "compatible", &compatible) ||
	     !strstr(compatible, "-connector")))
		return peer;

	fwnode_handle_put(peer);

	return NULL;
}

/*
 * Wait for each chip that feeds this one, once however many tracks it has.
 * @feeders has an entry for each sink pad, and only serves to compare.
 */
static int ttv_add_endpoint(struct ttv_dev *tv, struct fwnode_handle *endpoint,
			    struct fwnode_handle **feeders)
{
	struct v4l2_async_connection *connection;
	struct fwnode_endpoint parsed;
	struct fwnode_handle *peer;
	unsigned int i;

	if (fwnode_graph_parse_endpoint(endpoint, &parsed) ||
	    parsed.port >= tv->chip->num_pads)
		return dev_err_probe(&tv->client->dev, -EINVAL,
				     "%pfw: the reg of a port must be below %u\n",
				     endpoint, tv->chip->num_pads);

	peer = ttv_get_peer(endpoint);
	if (!peer)
		return 0;
	fwnode_handle_put(peer);

	tv->async = true;
	if (parsed.port >= tv->chip->num_sinks)
		return 0;

	for (i = 0; i < tv->chip->num_sinks; i++)
		if (feeders[i] == peer)
			return 0;
	feeders[parsed.port] = peer;

	connection = v4l2_async_nf_add_fwnode_remote(&tv->notifier, endpoint,
						     struct v4l2_async_connection);

	return PTR_ERR_OR_ZERO(connection);
}

static int ttv_parse_graph(struct ttv_dev *tv)
{
	struct fwnode_handle *endpoint, **feeders;
	int ret = 0;

	feeders = kcalloc(tv->chip->num_sinks, sizeof(*feeders), GFP_KERNEL);
	if (!feeders)
		return -ENOMEM;

	fwnode_graph_for_each_endpoint(dev_fwnode(&tv->client->dev), endpoint) {
		ret = ttv_add_endpoint(tv, endpoint, feeders);
		if (ret) {
			fwnode_handle_put(endpoint);
			break;
		}
	}

	kfree(feeders);

	return ret;
}

static int ttv_graph_register(struct ttv_dev *tv)
{
	int ret;

	ret = v4l2_async_nf_register(&tv->notifier);
	if (ret)
		return ret;

	ret = __v4l2_async_register_subdev(&tv->bridged.sd, tv->bridged.sd.owner);
	if (ret)
		v4l2_async_nf_unregister(&tv->notifier);

	return ret;
}

static void ttv_subdev_init(struct ttv_dev *tv, struct ttv_subdev *subdev)
{
	struct v4l2_subdev *sd = &subdev->sd;

	subdev->tv = tv;
	v4l2_i2c_subdev_init(sd, tv->client, &ttv_subdev_ops);
	sd->flags |= V4L2_SUBDEV_FL_HAS_DEVNODE | V4L2_SUBDEV_FL_HAS_EVENTS;
	sd->ctrl_handler = &tv->handler;
}

void ttv_node_init(struct ttv_dev *tv)
{
	struct v4l2_subdev *sd = &tv->bridged.sd;

	/* The one initialised last becomes the client data. */
	ttv_subdev_init(tv, &tv->own);
	ttv_subdev_init(tv, &tv->bridged);
	sd->internal_ops = &ttv_bridged_ops;
	sd->entity.function = tv->chip->function;
	sd->entity.ops = &ttv_entity_ops;
}

int ttv_node_register(struct ttv_dev *tv)
{
	int ret;

	v4l2_async_subdev_nf_init(&tv->notifier, &tv->bridged.sd);
	tv->notifier.ops = &ttv_notifier_ops;

	ret = ttv_parse_graph(tv);
	if (!ret)
		ret = tv->async ? ttv_graph_register(tv) : ttv_own_register(tv);
	if (ret)
		v4l2_async_nf_cleanup(&tv->notifier);

	return ret;
}

void ttv_node_unregister(struct ttv_dev *tv)
{
	if (tv->async) {
		v4l2_async_nf_unregister(&tv->notifier);
		v4l2_async_unregister_subdev(&tv->bridged.sd);
	}
	v4l2_async_nf_cleanup(&tv->notifier);

	v4l2_device_unregister_subdev(&tv->bridged.sd);
	ttv_own_unregister(tv);
}
