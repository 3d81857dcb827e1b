// SPDX-License-Identifier: GPL-2.0
/*
 * The firmware graph. A chip's feeders are the devices wired to its inputs. Its
 * notifier brings them into the chip's bridge, and links their pads to its own.
 *
 * v4l2-async recurses from a notifier to those of its sub-devices, for ever if
 * they form a loop. Analog boards have loops, such as a switch that feeds a
 * decoder and takes its output back. Where to break one depends on where the
 * bridge enters it, and firmware does not say which device is the bridge. So a
 * chip chooses the feeders to wait for only when a bridge registers it.
 */

#include <linux/property.h>
#include <linux/string.h>

#include <media/v4l2-async.h>
#include <media/v4l2-device.h>
#include <media/v4l2-mc.h>

#include "graph.h"

struct ttv_graph {
	struct v4l2_subdev *sd;
	struct v4l2_async_notifier notifier;
	struct list_head unused;	/* connections not waited for */
	struct list_head entry;		/* in ttv_joined */
	bool linked;			/* firmware links it to a device */
	bool registered;		/* with v4l2-async */
};

struct ttv_connection {
	struct v4l2_async_connection base;
	struct fwnode_handle *feeder;
};

/* The linked chips that are registered with a bridge. */
static LIST_HEAD(ttv_joined);
static DEFINE_MUTEX(ttv_joined_lock);

static const struct ttv_chip *ttv_graph_chip(const struct ttv_graph *graph)
{
	return sd_to_ttv(graph->sd)->chip;
}

static const char *ttv_compatible(const struct fwnode_handle *node)
{
	const char *compatible = "";

	fwnode_property_read_string(node, "compatible", &compatible);

	return compatible;
}

/* Is a port of @from, numbered @first or higher, wired to @to? */
static bool ttv_is_wired(struct fwnode_handle *from, unsigned int first,
			 const struct fwnode_handle *to)
{
	struct fwnode_handle *endpoint, *peer;
	struct fwnode_endpoint parsed;
	bool found = false;

	fwnode_graph_for_each_endpoint(from, endpoint) {
		peer = fwnode_graph_get_remote_port_parent(endpoint);
		found |= peer == to &&
			 !fwnode_graph_parse_endpoint(endpoint, &parsed) &&
			 parsed.port >= first;
		fwnode_handle_put(peer);
	}

	return found;
}

/* Is @feeder this chip, or does one of the two wait for the other already? */
static bool ttv_is_covered(struct ttv_graph *graph,
			   struct fwnode_handle *feeder)
{
	const char *compatible = ttv_compatible(feeder);
	struct ttv_connection *connection;

	if (graph->sd->fwnode == feeder)
		return true;

	list_for_each_entry(connection, &graph->notifier.waiting_list,
			    base.asc_entry)
		if (connection->feeder == feeder)
			return true;

	/* Another vendor's driver always waits for a chip that feeds it. */
	return compatible[0] && !strstarts(compatible, "toshiba,") &&
	       ttv_is_wired(graph->sd->fwnode, ttv_graph_chip(graph)->num_sinks,
			    feeder);
}

/* Not if @bridge has @feeder already, or will get it through another device. */
static bool ttv_must_wait_for(struct v4l2_device *bridge,
			      struct fwnode_handle *feeder)
{
	struct ttv_graph *graph;
	struct v4l2_subdev *sd;

	if (bridge->dev && ttv_is_wired(dev_fwnode(bridge->dev), 0, feeder))
		return false;

	v4l2_device_for_each_subdev(sd, bridge)
		if (sd->dev && dev_fwnode(sd->dev) == feeder)
			return false;

	list_for_each_entry(graph, &ttv_joined, entry)
		if (ttv_is_covered(graph, feeder))
			return false;

	return true;
}

/*
 * Edit the notifier's waiting list. This runs in internal_ops->registered(),
 * where v4l2-async holds the lock of all such lists and has yet to read this
 * one. Its calls that add a connection take the same lock, and none removes
 * one. A notifier that was registered later would miss the bridge's complete().
 */
static void ttv_choose_connections(struct ttv_graph *graph)
{
	struct list_head *waiting = &graph->notifier.waiting_list;
	struct ttv_connection *connection, *next;

	list_splice_init(waiting, &graph->unused);
	list_for_each_entry_safe(connection, next, &graph->unused,
				 base.asc_entry)
		if (ttv_must_wait_for(graph->sd->v4l2_dev, connection->feeder))
			list_move_tail(&connection->base.asc_entry, waiting);
}

/* Links stand for the board's wiring, so they are immutable. */
static int ttv_link(struct v4l2_subdev *from, struct ttv_graph *to)
{
	const u32 flags = MEDIA_LNK_FL_ENABLED | MEDIA_LNK_FL_IMMUTABLE;
	struct media_pad *pads = to->sd->entity.pads;
	unsigned int i;
	int ret = 0;

	/*
	 * A link from an entity to itself is on its list twice, and
	 * media_entity_remove_links() would use the second after freeing it.
	 */
	if (from == to->sd || !from->fwnode ||
	    from->v4l2_dev != to->sd->v4l2_dev || !from->v4l2_dev->mdev)
		return 0;

	for (i = 0; i < ttv_graph_chip(to)->num_sinks && !ret; i++)
		ret = v4l2_create_fwnode_links_to_pad(from, &pads[i], flags);

	return ret;
}

static int ttv_link_to_all(struct v4l2_subdev *from)
{
	struct ttv_graph *graph;
	int ret = 0;

	list_for_each_entry(graph, &ttv_joined, entry)
		ret = ret ?: ttv_link(from, graph);

	return ret;
}

static int __cold ttv_feeder_bound(struct v4l2_async_notifier *notifier,
				   struct v4l2_subdev *feeder,
				   struct v4l2_async_connection *connection)
{
	guard(mutex)(&ttv_joined_lock);

	return ttv_link_to_all(feeder);
}

static void ttv_connection_destroy(struct v4l2_async_connection *base)
{
	fwnode_handle_put(container_of(base, struct ttv_connection,
				       base)->feeder);
}

static const struct v4l2_async_notifier_operations ttv_notifier_ops = {
	.bound = ttv_feeder_bound,
	.destroy = ttv_connection_destroy,
};

static int ttv_create_pads(struct ttv_dev *tv)
{
	const struct ttv_chip *chip = tv->chip;
	struct media_pad *pads;
	unsigned int i;

	pads = ttv_alloc(tv, array_size(chip->num_pads, sizeof(*pads)));
	if (!pads)
		return -ENOMEM;

	for (i = 0; i < chip->num_pads; i++) {
		pads[i].flags = i < chip->num_sinks ? MEDIA_PAD_FL_SINK :
						      MEDIA_PAD_FL_SOURCE;
		pads[i].sig_type = PAD_SIGNAL_ANALOG;
	}

	return media_entity_pads_init(&tv->graph->sd->entity, i, pads);
}

/* Called while a bridge registers the sub-device. */
int __cold ttv_graph_join(struct ttv_dev *tv)
{
	struct ttv_graph *graph = tv->graph;
	struct v4l2_subdev *sd;
	int ret;

	/* Only bridges use the pads and the active state. Both are kept. */
	ret = graph->sd->entity.pads ? 0 : ttv_create_pads(tv);
	if (!ret && !graph->sd->active_state)
		ret = v4l2_subdev_init_finalize(graph->sd);
	if (ret || !graph->linked)
		return ret;

	guard(mutex)(&ttv_joined_lock);

	list_add_tail(&graph->entry, &ttv_joined);
	ttv_choose_connections(graph);

	ret = ttv_link_to_all(graph->sd);
	v4l2_device_for_each_subdev(sd, graph->sd->v4l2_dev)
		ret = ret ?: ttv_link(sd, graph);
	if (ret)
		list_del_init(&graph->entry);

	return ret;
}

void ttv_graph_leave(struct ttv_dev *tv)
{
	guard(mutex)(&ttv_joined_lock);
	list_del_init(&tv->graph->entry);
}

/*
 * The remote device, or NULL if it is disabled or only a connector.
 * v4l2_fwnode_connector_parse() knows only composite and S-Video connectors,
 * and these chips take component, RGB and VGA signals as well.
 */
static struct fwnode_handle *ttv_get_peer(struct fwnode_handle *endpoint)
{
	struct fwnode_handle *peer;

	peer = fwnode_graph_get_remote_port_parent(endpoint);
	if (peer && fwnode_device_is_available(peer) &&
	    !strstr(ttv_compatible(peer), "-connector"))
		return peer;

	fwnode_handle_put(peer);

	return NULL;
}

static int ttv_add_endpoint(struct ttv_dev *tv, struct fwnode_handle *endpoint)
{
	struct ttv_connection *connection = NULL;
	struct fwnode_endpoint parsed;
	struct fwnode_handle *peer;

	if (fwnode_graph_parse_endpoint(endpoint, &parsed) ||
	    parsed.port >= tv->chip->num_pads)
		return dev_err_probe(&tv->client->dev, -EINVAL,
				     "%pfw: the reg of a port must be below %u\n",
				     endpoint, tv->chip->num_pads);

	peer = ttv_get_peer(endpoint);
	if (!peer)
		return 0;

	tv->graph->linked = true;
	if (parsed.port < tv->chip->num_sinks)
		connection =
			v4l2_async_nf_add_fwnode_remote(&tv->graph->notifier,
							endpoint,
							struct ttv_connection);
	if (IS_ERR_OR_NULL(connection))
		fwnode_handle_put(peer);
	else
		connection->feeder = peer;

	return PTR_ERR_OR_ZERO(connection);
}

static const struct media_entity_operations ttv_entity_ops = {
	.get_fwnode_pad = v4l2_subdev_get_fwnode_pad_1_to_1,
};

/* Reads the firmware. ttv_graph_unregister() undoes it, even if it fails. */
int __cold ttv_graph_init(struct ttv_dev *tv, struct v4l2_subdev *sd)
{
	struct fwnode_handle *endpoint;
	struct ttv_graph *graph;
	int ret;

	graph = ttv_alloc(tv, sizeof(*graph));
	if (!graph)
		return -ENOMEM;

	tv->graph = graph;
	graph->sd = sd;
	INIT_LIST_HEAD(&graph->unused);
	INIT_LIST_HEAD(&graph->entry);
	v4l2_async_subdev_nf_init(&graph->notifier, sd);
	graph->notifier.ops = &ttv_notifier_ops;
	sd->fwnode = dev_fwnode(sd->dev);
	sd->entity.function = tv->chip->function;
	sd->entity.ops = &ttv_entity_ops;

	fwnode_graph_for_each_endpoint(sd->fwnode, endpoint) {
		ret = ttv_add_endpoint(tv, endpoint);
		if (ret) {
			fwnode_handle_put(endpoint);
			return ret;
		}
	}

	return 0;
}

/* Offer the chip to the bridge that firmware may link it to. */
int ttv_graph_register(struct ttv_dev *tv)
{
	struct ttv_graph *graph = tv->graph;
	int ret;

	if (!graph->linked)
		return 0;

	ret = v4l2_async_nf_register(&graph->notifier);
	if (ret)
		return ret;

	/* The plain call would pin the core's module, and not the chip's. */
	ret = __v4l2_async_register_subdev(graph->sd, graph->sd->owner);
	if (ret)
		v4l2_async_nf_unregister(&graph->notifier);
	graph->registered = !ret;

	return ret;
}

void ttv_graph_unregister(struct ttv_dev *tv)
{
	struct ttv_graph *graph = tv->graph;

	if (!graph)
		return;

	/* Leave the bridge first: until then, other chips read our list. */
	if (graph->registered) {
		v4l2_async_nf_unregister(&graph->notifier);
		v4l2_async_unregister_subdev(graph->sd);
	}
	v4l2_device_unregister_subdev(graph->sd);

	/* v4l2_async_nf_cleanup() frees only what is on the waiting list. */
	list_splice_init(&graph->unused, &graph->notifier.waiting_list);
	v4l2_async_nf_cleanup(&graph->notifier);
	media_entity_cleanup(&graph->sd->entity);
}
