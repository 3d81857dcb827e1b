// SPDX-License-Identifier: GPL-2.0
/* A chip's state lasts for as long as V4L2 can reach it, and no longer. */

#include "board.h"

static void put_client(void *dev)
{
	put_device(dev);
}

/* Keeps the chip's I2C device for state_exists(). */
static struct device *unbind(struct board *b)
{
	struct device *dev = get_device(&b->client->dev);
	int ret = kunit_add_action_or_reset(b->test, put_client, dev);

	KUNIT_ASSERT_EQ(b->test, ret, 0);
	board_unbind(b);

	return dev;
}

/* The state holds the only reference besides that of unbind(). */
static bool state_exists(struct device *dev)
{
	return kref_read(&dev->kobj.kref) > 1;
}

/* This bridge inherits no controls, so only the node keeps the state. */
static void an_open_node_keeps_the_state(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1318]);
	struct device *node = get_device(&b->sd->devnode->dev); /* as open() */
	struct device *dev = unbind(b);

	KUNIT_ASSERT_TRUE(test, state_exists(dev));
	put_device(node);
	KUNIT_EXPECT_FALSE(test, state_exists(dev));
}

static unsigned int releases;

static void release_bridge(struct v4l2_device *bridge)
{
	v4l2_ctrl_handler_free(bridge->ctrl_handler);
	releases++;
}

/* The chip is bound twice, so the bridge has two states to keep. */
static void a_bridge_keeps_the_state(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1318], NULL);
	static struct v4l2_ctrl_handler hdl;
	struct device *first, *second;

	releases = 0;
	v4l2_ctrl_handler_init(&hdl, 8);
	b->bridge.ctrl_handler = &hdl;
	b->bridge.release = release_bridge;
	KUNIT_ASSERT_TRUE(test, board_bind_default(b));
	first = unbind(b);
	KUNIT_ASSERT_TRUE(test, board_bind_default(b));
	second = unbind(b);

	v4l2_device_unregister(&b->bridge);
	KUNIT_EXPECT_TRUE(test, state_exists(first) && state_exists(second));

	v4l2_device_put(&b->bridge);
	KUNIT_EXPECT_FALSE(test, state_exists(first) || state_exists(second));
	KUNIT_EXPECT_EQ(test, releases, 1);
	KUNIT_EXPECT_TRUE(test, b->bridge.release == release_bridge);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(an_open_node_keeps_the_state),
	KUNIT_CASE_SLOW(a_bridge_keeps_the_state),
	{ }
};

TV_SUITE(lifetime, cases);
