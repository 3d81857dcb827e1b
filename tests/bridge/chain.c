// SPDX-License-Identifier: GPL-2.0
/*
 * Describes a board with software nodes, for kernels that have no device tree,
 * and creates the devices that its tracks name.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "bridge.h"

#define MAX_TRACKS	8

static char *tracks[MAX_TRACKS] = {
	"tb1311:13-ta1383:2", "tb1311:19-ta1383:4", "ta1383:5-bridge:0",
};

static unsigned int num_tracks = 3;
module_param_array(tracks, charp, &num_tracks, 0444);
MODULE_PARM_DESC(tracks, "FROM:PORT-TO:PORT,... between chips, bridge and other");

static const struct property_entry foreign[] = {
	PROPERTY_ENTRY_STRING("compatible", "test,no-driver"),
	{ }
};

static struct chain_device {
	struct software_node node;
	u8 bus;
	u8 address;
	bool used;
	struct i2c_client *client;
} devices[] = {
	{ { "bridge" } },
	{ { "other", NULL, foreign } },
	{ { "ta1316" }, 0, 0x44 },
	{ { "ta1318" }, 0, 0x6c },
	{ { "ta1383" }, 0, 0x6d },
	{ { "tb1231" }, 1, 0x44 },
	{ { "tb1311" }, 0, 0x6f },
};

/* Two for each track. Those on one port all use the first one's @port. */
static struct chain_end {
	char port_name[12], name[16];
	struct software_node port, endpoint;
	struct software_node_ref_args remote[1];
	struct property_entry properties[2];
} ends[2 * MAX_TRACKS];

static const struct software_node
	*nodes[ARRAY_SIZE(devices) + 4 * MAX_TRACKS + 1];
static unsigned int num_nodes;
static struct platform_device *bridge;

static int chain_add_end(u8 n, const char *name, u8 port)
{
	struct chain_end *end = &ends[n], *first = ends;
	struct chain_device *device = devices;

	while (strcmp(device->node.name, name))
		if (++device == devices + ARRAY_SIZE(devices))
			return -EINVAL;

	if (!device->used)
		nodes[num_nodes++] = &device->node;
	device->used = true;

	snprintf(end->port_name, sizeof(end->port_name), "port@%u", port);
	end->port = (struct software_node){ end->port_name, &device->node };
	while (first->port.parent != &device->node ||
	       strcmp(first->port_name, end->port_name))
		first++;
	if (first == end)
		nodes[num_nodes++] = &end->port;

	snprintf(end->name, sizeof(end->name), "endpoint@%u", n);
	end->remote[0] = SOFTWARE_NODE_REFERENCE(&ends[n ^ 1].endpoint);
	end->properties[0] = PROPERTY_ENTRY_REF_ARRAY("remote-endpoint",
						      end->remote);
	end->endpoint = (struct software_node){ end->name, &first->port,
						end->properties };
	nodes[num_nodes++] = &end->endpoint;

	return 0;
}

static int chain_add_client(struct chain_device *device)
{
	struct i2c_board_info info = { .addr = device->address,
				       .swnode = &device->node };
	struct i2c_adapter *adapter = i2c_get_adapter(device->bus);

	if (!adapter)
		return -ENODEV;

	strscpy(info.type, device->node.name);
	device->client = i2c_new_client_device(adapter, &info);
	i2c_put_adapter(adapter);

	return PTR_ERR_OR_ZERO(device->client);
}

static int chain_add_bridge(void)
{
	const struct platform_device_info info = {
		.name = TEST_BRIDGE_NAME,
		.id = PLATFORM_DEVID_NONE,
		.fwnode = software_node_fwnode(&devices[0].node),
	};

	bridge = platform_device_register_full(&info);

	return PTR_ERR_OR_ZERO(bridge);
}

static void chain_exit(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(devices); i++)
		i2c_unregister_device(devices[i].client);
	platform_device_unregister(bridge);
	software_node_unregister_node_group(nodes);
}
module_exit(chain_exit);

static int __init chain_init(void)
{
	char from[8], to[8];
	u8 out, in;
	unsigned int i;
	int ret;

	for (i = 0; i < num_tracks; i++)
		if (sscanf(tracks[i], "%7[^:]:%hhu-%7[^:]:%hhu", from, &out, to,
			   &in) != 4 ||
		    chain_add_end(2 * i, from, out) ||
		    chain_add_end(2 * i + 1, to, in))
			return -EINVAL;

	ret = software_node_register_node_group(nodes);
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(devices) && !ret; i++)
		if (devices[i].used && devices[i].address)
			ret = chain_add_client(&devices[i]);
	if (!ret && devices[0].used)
		ret = chain_add_bridge();
	if (ret)
		chain_exit();

	return ret;
}
module_init(chain_init);

MODULE_DESCRIPTION("A test board of linked Toshiba analog TV chips");
MODULE_LICENSE("GPL");
