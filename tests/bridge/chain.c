// SPDX-License-Identifier: GPL-2.0
/*
 * Describes TB1311 -> TA1383 -> test bridge on I2C bus 0 with software nodes,
 * for kernels that have no device tree.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <dt-bindings/media/toshiba-tv.h>

#include "bridge.h"

enum { SWITCH, DECODER, BRIDGE, NUM_DEVICES };
enum { VIDEO_OUT, SYNC_OUT, VIDEO_IN, SYNC_IN, DECODER_OUT, BRIDGE_IN, NUM_PORTS };

static const struct software_node devices[NUM_DEVICES] = {
	[SWITCH] = { "chain-tb1311" },
	[DECODER] = { "chain-ta1383" },
	[BRIDGE] = { "chain-bridge" },
};

#define PORT(_device, _number) { "port@" __stringify(_number), &devices[_device] }

static const struct software_node ports[NUM_PORTS] = {
	[VIDEO_OUT] = PORT(SWITCH, TB1311_PORT_VIDEO1_OUT),
	[SYNC_OUT] = PORT(SWITCH, TB1311_PORT_SYNC_OUT),
	[VIDEO_IN] = PORT(DECODER, TA1383_PORT_COMPONENT),
	[SYNC_IN] = PORT(DECODER, TA1383_PORT_HDVD),
	[DECODER_OUT] = PORT(DECODER, TA1383_PORT_OUT),
	[BRIDGE_IN] = PORT(BRIDGE, 0),
};

static const u8 far_end[NUM_PORTS] = {
	VIDEO_IN, SYNC_IN, VIDEO_OUT, SYNC_OUT, BRIDGE_IN, DECODER_OUT,
};

static struct software_node endpoints[NUM_PORTS];
static struct software_node_ref_args remotes[NUM_PORTS][1];
static struct property_entry properties[NUM_PORTS][2];
static const struct software_node *nodes[NUM_DEVICES + 2 * NUM_PORTS + 1];

static struct i2c_client *clients[BRIDGE];
static struct platform_device *bridge;

static int chain_add_client(struct i2c_adapter *adapter, unsigned int device,
			    const char *type, u16 address)
{
	struct i2c_board_info info = { .addr = address, .swnode = &devices[device] };

	strscpy(info.type, type, sizeof(info.type));
	clients[device] = i2c_new_client_device(adapter, &info);

	return PTR_ERR_OR_ZERO(clients[device]);
}

static int chain_add_bridge(void)
{
	const struct platform_device_info info = {
		.name = TEST_BRIDGE_NAME,
		.id = PLATFORM_DEVID_NONE,
		.fwnode = software_node_fwnode(&devices[BRIDGE]),
	};

	bridge = platform_device_register_full(&info);

	return PTR_ERR_OR_ZERO(bridge);
}

static void chain_exit(void)
{
	i2c_unregister_device(clients[SWITCH]);
	platform_device_unregister(bridge);
	i2c_unregister_device(clients[DECODER]);
	software_node_unregister_node_group(nodes);
}
module_exit(chain_exit);

static int __init chain_init(void)
{
	struct i2c_adapter *adapter;
	unsigned int i, n = 0;
	int ret;

	for (i = 0; i < NUM_DEVICES; i++)
		nodes[n++] = &devices[i];

	for (i = 0; i < NUM_PORTS; i++) {
		remotes[i][0] = SOFTWARE_NODE_REFERENCE(&endpoints[far_end[i]]);
		properties[i][0] = PROPERTY_ENTRY_REF_ARRAY("remote-endpoint", remotes[i]);
		endpoints[i] = (struct software_node){ "endpoint@0", &ports[i], properties[i] };
		nodes[n++] = &ports[i];
		nodes[n++] = &endpoints[i];
	}

	adapter = i2c_get_adapter(0);
	if (!adapter)
		return -ENODEV;

	/* The bridge in the middle, so that one chip is early and one late. */
	ret = software_node_register_node_group(nodes) ?:
	      chain_add_client(adapter, DECODER, "ta1383", 0x6d) ?:
	      chain_add_bridge() ?:
	      chain_add_client(adapter, SWITCH, "tb1311", 0x6f);
	i2c_put_adapter(adapter);
	if (ret)
		chain_exit();

	return ret;
}
module_init(chain_init);

MODULE_DESCRIPTION("A test board with a chain of Toshiba analog TV chips");
MODULE_LICENSE("GPL");
