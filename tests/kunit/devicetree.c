// SPDX-License-Identifier: GPL-2.0
/* The chips of tests/vm/board.dtsi, as the kernel probed them while booting. */

#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>

#include "board.h"
#include "bridge/bridge.h"

#if IS_ENABLED(CONFIG_OF)

static void put(void *dev)
{
	put_device(dev);
}

static struct device_node *node_at(struct kunit *test, const char *path)
{
	struct device_node *node = of_find_node_by_path(path);

	if (!node)
		kunit_skip(test, "needs the test board's device tree");

	/* The tree is static, so the pointer stays good. */
	of_node_put(node);

	return node;
}

static struct board *board_at(struct kunit *test, const char *path,
			      unsigned int part)
{
	struct board *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, b);
	wait_for_device_probe();
	b->test = test;
	b->part = &parts[part];
	b->page = kunit_kzalloc(test, PAGE_SIZE, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, b->page);
	b->client = of_find_i2c_device_by_node(node_at(test, path));
	KUNIT_ASSERT_NOT_NULL(test, b->client);
	KUNIT_ASSERT_EQ(test,
			kunit_add_action_or_reset(test, put, &b->client->dev),
			0);
	b->sd = i2c_get_clientdata(b->client);
	b->ctrls = b->sd ? board_node_handler(b) : NULL;
	b->emu = emu_chip_of(b->client);
	KUNIT_EXPECT_EQ_MSG(test, b->emu->num_violations, 0, "%s",
			    b->emu->violations[0]);

	return b;
}

static bool has_node(struct board *b)
{
	struct device *child = device_find_any_child(&b->client->dev);

	put_device(child);

	return child && strstarts(dev_name(child), "v4l-subdev");
}

static void ta1316_obeys_its_properties(struct kunit *test)
{
	struct board *b = board_at(test, "/i2c-a/video@44", TA1316);

	KUNIT_ASSERT_TRUE(test, has_node(b));
	KUNIT_EXPECT_EQ(test, b->emu->regs[0], 0x40);
	KUNIT_EXPECT_EQ(test, b->emu->regs[2], 0x00);
	KUNIT_EXPECT_EQ(test, board_set_format(b, "720p60"), -EPERM);
	KUNIT_EXPECT_EQ(test, board_set_format(b, "1080i60"), 0);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0], 0x80);
}

/* A connector is no bridge, so the chip makes its own node. */
static void tb1231_behind_a_connector(struct kunit *test)
{
	struct board *b = board_at(test, "/i2c-b/video@44", TB1231);

	KUNIT_ASSERT_TRUE(test, has_node(b));
	board_emu(b, "plug tv secam");
	AWAIT_FILE(b, "standard", "secam");
}

static void expect_proxy(struct kunit *test, const char *host, const char *chip)
{
	struct board *b = board_at(test, chip, TB1231);

	b->proxy = of_find_i2c_device_by_node(node_at(test, host));
	KUNIT_ASSERT_NOT_NULL(test, b->proxy);
	put_device(&b->proxy->dev);
	EXPECT_FILE(b, "chip", dev_name(&b->client->dev));

	b->mcu = emu_mcu_create(i2c_get_adapdata(b->proxy->adapter), "tb1231",
				0x44);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, b->mcu);
	board_mcu(b, "send 07 99");
	board_wait_reads(b, 1);
	KUNIT_EXPECT_EQ(test, b->emu->regs[7], 0x99);
}

static void a_proxy_finds_its_chip(struct kunit *test)
{
	expect_proxy(test, "/i2c-mcu/microcontroller@44", "/i2c-b/video@44");
}

static void a_proxy_takes_no_other_type_of_chip(struct kunit *test)
{
	struct board *b = board_at(test, "/i2c-a/video@44", TA1316);
	struct device_node *host = node_at(test, "/i2c-mcu/microcontroller@44");

	b->proxy = of_find_i2c_device_by_node(host);
	KUNIT_ASSERT_NOT_NULL(test, b->proxy);
	put_device(&b->proxy->dev);
	KUNIT_EXPECT_EQ(test, board_write(b, "chip", dev_name(&b->client->dev)),
			-EINVAL);
}

static void the_deprecated_compatible_gets_a_proxy(struct kunit *test)
{
	expect_proxy(test, "/i2c-old-mcu/proxy@44", "/i2c-c/video@44");
}

static void a_bad_value_fails_probe(struct kunit *test)
{
	struct board *b = board_at(test, "/i2c-b/video@6c", TA1318);
	struct kmsg_dump_iter mark;

	log_mark(&mark);
	KUNIT_EXPECT_EQ(test, device_attach(&b->client->dev), 0);
	KUNIT_EXPECT_EQ(test, log_count(&mark, "toshiba,hd1-invert must be"),
			1);
	KUNIT_EXPECT_EQ(test, b->emu->stats.transfers, 0);
}

#define LATE_COMPATIBLE	"test,late-regulator"

static int late_probe(struct platform_device *pdev)
{
	static const struct regulator_ops ops;
	static const struct regulator_desc desc = { .name = "late",
						    .ops = &ops };
	struct regulator_config config = { .dev = &pdev->dev,
					   .of_node = pdev->dev.of_node };

	return PTR_ERR_OR_ZERO(devm_regulator_register(&pdev->dev, &desc,
						       &config));
}

static void probe_waits_for_a_late_supply(struct kunit *test)
{
	static const struct of_device_id ids[] = {
		{ .compatible = LATE_COMPATIBLE },
		{}
	};
	static struct platform_driver driver = {
		.driver = { .name = "late-regulator", .of_match_table = ids },
		.probe = late_probe,
	};
	struct board *b = board_at(test, "/i2c-a/video@6c", TA1318);

	KUNIT_ASSERT_NULL(test, b->client->dev.driver);
	KUNIT_EXPECT_EQ(test, b->emu->stats.transfers, 0);

	KUNIT_ASSERT_EQ(test, platform_driver_register(&driver), 0);
	wait_for_device_probe();
	KUNIT_EXPECT_TRUE(test, has_node(b));
	KUNIT_EXPECT_EQ(test, b->emu->regs[3], 0x82);

	device_release_driver(&b->client->dev);
	platform_driver_unregister(&driver);
}

static void expect_link(struct kunit *test, struct media_pad *from,
			struct media_pad *to)
{
	KUNIT_EXPECT_PTR_EQ(test, media_pad_remote_pad_first(from), to);
}

static void the_chain_reaches_the_bridge(struct kunit *test)
{
	struct board *sw = board_at(test, "/i2c-a/video@6f", TB1311);
	struct board *decoder = board_at(test, "/i2c-a/video@6d", TA1383);
	struct platform_device *pdev = of_find_device_by_node(node_at(test, "/bridge"));
	struct test_bridge *bridge = platform_get_drvdata(pdev);

	put_device(&pdev->dev);
	KUNIT_ASSERT_NOT_NULL(test, bridge);
	KUNIT_ASSERT_PTR_EQ(test, sw->sd->v4l2_dev, &bridge->v4l2_dev);
	KUNIT_EXPECT_TRUE(test, has_node(sw) && has_node(decoder));
	expect_link(test, &sw->sd->entity.pads[13],
		    &decoder->sd->entity.pads[2]);
	expect_link(test, &sw->sd->entity.pads[19],
		    &decoder->sd->entity.pads[4]);
	expect_link(test, &decoder->sd->entity.pads[5], &bridge->pads[0]);

	KUNIT_EXPECT_EQ(test, decoder->emu->regs[4] & 0x60, 0x40);
	KUNIT_EXPECT_EQ(test, sw->emu->regs[0x0b] & 0xe0, 0x20);

	/* Through the interrupt: the next poll is 300 ms away. */
	AWAIT_FILE(sw, "signal", "none");
	board_wait_reads(sw, 1);
	board_emu(sw, "plug sync2 1080i60");
	KUNIT_EXPECT_TRUE(test, board_wait(sw, "format", "1080i60", 250));
	KUNIT_EXPECT_EQ(test, sw->emu->regs[0x0f] & 0x20, 0x20);
	KUNIT_EXPECT_EQ(test, atomic_read(&bridge->source_changes), 1);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(ta1316_obeys_its_properties),
	KUNIT_CASE_SLOW(tb1231_behind_a_connector),
	KUNIT_CASE_SLOW(a_proxy_finds_its_chip),
	KUNIT_CASE_SLOW(a_proxy_takes_no_other_type_of_chip),
	KUNIT_CASE_SLOW(the_deprecated_compatible_gets_a_proxy),
	KUNIT_CASE_SLOW(a_bad_value_fails_probe),
	KUNIT_CASE_SLOW(probe_waits_for_a_late_supply),
	KUNIT_CASE_SLOW(the_chain_reaches_the_bridge),
	{ }
};

TV_SUITE(devicetree, cases);

#endif
