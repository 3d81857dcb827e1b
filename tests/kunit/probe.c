// SPDX-License-Identifier: GPL-2.0
/* Binding: what is written first, what is refused, and who gets the node. */

#include <linux/interrupt.h>

#include <media/v4l2-common.h>

#include "board.h"

/* The presets, but for the defaults that give a picture or full detection. */
static const u8 first_registers[NUM_PARTS][EMU_MAX_REGS] = {
	[TA1318] = { [0 ... 3] = 0x80 },
	[TA1383] = { [0 ... 10] = 0x80 },
	[TB1311] = { [0x03] = 23, 23, [0x08] = 0x11, [0x0b] = 0x01, [0x0e] = 0x20, [0x10] = 0x40 },
	[TB1231] = { 0x20, 0x40, 0xc0, 0x40, 0x20, 0x40, 0x08, 0x80, 0x80, 0x80, 0x40,
		     0x40, 0x10, 0x00, 0x20, 0x20, 0x88, 0x80, 0x88, 0x20, 0x00, 0x00 },
	[TA1316] = { 0x80, 0x81, 0x80, 0x0b, 0x80, 0xc0, 0x80, 0xc0, 0x80, 0x80, 0x80, 0xc0,
		     0x81, [0x0d ... 0x1a] = 0x80, 0x90, 0x80, 0x80, 0x87, 0x88 },
};

static void probe_writes_every_register(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct board *b = board_new(test, part, NULL);

	KUNIT_ASSERT_NE(test, b->emu->lost, 0);
	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	/* But for a line frequency that the board does not declare. */
	KUNIT_EXPECT_EQ(test, b->emu->lost, part == &parts[TA1316]);
	KUNIT_EXPECT_TRUE(test, board_holds(b, first_registers[part - parts]));
}

/* The first count after power-on is undefined, so it may be that. */
static void a_first_read_of_all_ones_is_no_fault(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1318], NULL);

	board_emu(b, "glitch 0 0xff 0xff");
	KUNIT_EXPECT_TRUE(test, board_bind(b, NULL, false));
}

static void removal_leaves_the_chip_alone(struct kunit *test)
{
	struct board *b = board_up(test, test->param_value);

	SET(b, b->part->control, 5);
	board_emu(b, "clear");
	board_unbind(b);
	EXPECT_SENT(b, "");
	msleep(1500);
	KUNIT_EXPECT_EQ(test, b->emu->stats.transfers, 0);
}

static void expect_refusal(struct board *b,
			   const struct property_entry *properties,
			   const char *message)
{
	struct kmsg_dump_iter mark;

	log_mark(&mark);
	KUNIT_EXPECT_FALSE(b->test, board_bind(b, properties, false));
	KUNIT_EXPECT_EQ_MSG(b->test, log_count(&mark, message), 1, "%s",
			    message);
	KUNIT_EXPECT_EQ(b->test, b->emu->stats.transfers, b->emu->stats.reads);
}

static void an_absent_chip(struct kunit *test)
{
	struct board *b = board_new(test, test->param_value, NULL);

	board_emu(b, "power off");
	expect_refusal(b, NULL, "answers at address 0x");
}

static void an_unfit_adapter(struct kunit *test)
{
	static const struct emu_bus_config smbus = { .smbus_only = true };
	static const struct emu_bus_config short_read = { .max_read = 8 };
	static const struct emu_bus_config short_write = { .max_write = 1 };

	expect_refusal(board_new(test, &parts[TA1318], &smbus), NULL, "cannot do plain I2C");
	expect_refusal(board_new(test, &parts[TB1311], &short_read), NULL, "read 9 bytes at once");
	expect_refusal(board_new(test, &parts[TA1316], &short_write), NULL, "write 2 bytes");
}

static const u32 five[] = { 15750, 31500, 33750, 45000, 15750 };

static const struct bad_property {
	const char *name;
	u8 part;
	struct property_entry properties[2];
} bad_properties[] = {
	{ "no such frequency", TA1316,
	  { PROPERTY_ENTRY_U32("toshiba,line-frequencies-hz", 15625) } },
	{ "no frequency", TA1316, { PROPERTY_ENTRY_BOOL("toshiba,line-frequencies-hz") } },
	{ "five frequencies", TA1316,
	  { PROPERTY_ENTRY_U32_ARRAY("toshiba,line-frequencies-hz", five) } },
	{ "no such duty", TA1316, { PROPERTY_ENTRY_U32("toshiba,h-drive-duty-percent", 1) } },
	{ "polarity of 2", TA1383, { PROPERTY_ENTRY_U32("toshiba,hsync-active", 2) } },
	{ "no value", TA1318, { PROPERTY_ENTRY_BOOL("toshiba,vd2-invert") } },
	{ "five values", TB1311, { PROPERTY_ENTRY_U32_ARRAY("toshiba,audio8-pins", five) } },
};

KUNIT_ARRAY_PARAM_DESC(bad_properties, bad_properties, name);

static void a_bad_property_is_named(struct kunit *test)
{
	const struct bad_property *c = test->param_value;

	expect_refusal(board_new(test, &parts[c->part], NULL), c->properties,
		       c->properties[0].name);
}

#define WIRING(_part, _property, _value, _id, _reg, _mask, _bits)	\
	{ _part, { PROPERTY_ENTRY_U32("toshiba," _property, _value) },	\
	  V4L2_CID_##_part##_##_id, _reg, _mask, _bits }

static const struct wiring_case {
	u8 part;
	struct property_entry properties[3];
	u32 id;
	u8 reg, mask, bits;
} wiring_cases[] = {
	WIRING(TA1318, "hd1-invert", 1, HD1_INVERT, 0x01, 0x03, 0x02),
	WIRING(TA1318, "hd2-invert", 1, HD2_INVERT, 0x01, 0x03, 0x01),
	WIRING(TA1318, "vd1-invert", 1, VD1_INVERT, 0x03, 0x03, 0x02),
	WIRING(TA1318, "vd2-invert", 1, VD2_INVERT, 0x03, 0x03, 0x01),
	WIRING(TA1383, "hsync-active", 0, HD_POLARITY, 0x04, 0x60, 0x40),
	WIRING(TA1383, "vsync-active", 0, VD_POLARITY, 0x04, 0x60, 0x20),
	WIRING(TB1311, "sync-active", 0, SYNC_OUTPUT_POLARITY, 0x0e, 0x08, 0x08),
	WIRING(TB1311, "cbcr1-chroma", 1, CBCR1_AS_CHROMA, 0x06, 0xf0, 0x10),
	WIRING(TB1311, "cbcr2-chroma", 1, CBCR2_AS_CHROMA, 0x06, 0xf0, 0x20),
	WIRING(TB1311, "cbcr3-chroma", 1, CBCR3_AS_CHROMA, 0x06, 0xf0, 0x40),
	WIRING(TB1311, "cbcr4-chroma", 1, CBCR4_AS_CHROMA, 0x06, 0xf0, 0x80),
	WIRING(TB1311, "audio8-pins", 1, AUDIO_8_PINS, 0x0b, 0xe0, 0x20),
	WIRING(TB1311, "audio9-pins", 1, AUDIO_9_PINS, 0x0b, 0xe0, 0x40),
	WIRING(TB1311, "audio10-pins", 1, AUDIO_10_PINS, 0x0b, 0xe0, 0x80),
	{ TA1316, { PROPERTY_ENTRY_U32("toshiba,h-drive-duty-percent", 47),
		    PROPERTY_ENTRY_U32("toshiba,line-frequencies-hz", 33750) },
	  V4L2_CID_TA1316_H_DRIVE_DUTY, 0x00, 0x20, 0x20 },
	{ TA1316, { PROPERTY_ENTRY_BOOL("toshiba,no-cutoff-feedback") },
	  V4L2_CID_TA1316_AUTO_CUTOFF, 0x02, 0xc0, 0x00 },
};

KUNIT_ARRAY_PARAM_DESC(wiring_cases, wiring_cases, properties[0].name);

static void wiring_applies_from_the_first_write(struct kunit *test)
{
	const struct wiring_case *c = test->param_value;
	struct board *b = board_new(test, &parts[c->part], NULL);
	unsigned int i, n, writes = 0;

	KUNIT_ASSERT_TRUE(test, board_bind(b, c->properties, false));

	for (i = 0; i < b->emu->log_count; i++) {
		const struct emu_transfer *t = &b->emu->log[i];

		for (n = 1; !t->read && n < t->len;
		     n += t->data[0] & 0x80 ? 1 : 2) {
			if ((t->data[0] & 0x80 ? t->data[0] - 0x81 + n :
						 t->data[n - 1]) != c->reg)
				continue;
			KUNIT_EXPECT_EQ(test, t->data[n] & c->mask, c->bits);
			writes++;
		}
	}

	KUNIT_EXPECT_GT(test, writes, 0);
	KUNIT_EXPECT_EQ(test, board_set(b, c->id, !board_get(b, c->id)),
			-EACCES);

#ifdef CONFIG_VIDEO_ADV_DEBUG
	struct v4l2_dbg_register opposite = {
		.reg = c->reg,
		.val = b->emu->regs[c->reg] ^ (c->bits ?: c->mask),
	};

	KUNIT_EXPECT_EQ(test,
			v4l2_subdev_call(b->sd, core, s_register, &opposite),
			-EPERM);
#endif
}

static void unwired_inputs_are_not_offered(struct kunit *test)
{
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("toshiba,audio9-pins", 0),
		PROPERTY_ENTRY_U32("toshiba,cbcr3-chroma", 0),
		{ }
	};
	struct board *b = board_new(test, &parts[TB1311], NULL);
	struct v4l2_querymenu item = { .id = V4L2_CID_TB1311_AUDIO_3_INPUT,
				       .index = 9 };

	KUNIT_ASSERT_TRUE(test, board_bind(b, properties, false));
	KUNIT_EXPECT_EQ(test, v4l2_querymenu(b->sd->ctrl_handler, &item),
			-EINVAL);
	KUNIT_EXPECT_EQ(test, board_set(b, V4L2_CID_TB1311_CVBS_2_INPUT, 6),
			-EINVAL);
	KUNIT_EXPECT_EQ(test, board_set(b, V4L2_CID_TB1311_CVBS_2_INPUT, 7), 0);
	KUNIT_EXPECT_EQ(test, board_set(b, V4L2_CID_TB1311_AUDIO_3_INPUT, 8),
			0);
}

static void a_port_that_does_not_exist(struct kunit *test)
{
	static const struct software_node chip = { "kunit-tb1231" };
	static const struct software_node port = { "port@7", &chip };
	static const struct software_node endpoint = { "endpoint@0", &port };
	static const struct software_node *nodes[] = { &chip, &port, &endpoint,
						       NULL };
	struct i2c_board_info info = { I2C_BOARD_INFO("tb1231", 0x44) };
	struct board *b = board_new(test, &parts[TB1231], NULL);
	struct kmsg_dump_iter mark;
	struct i2c_client *client;

	KUNIT_ASSERT_EQ(test, software_node_register_node_group(nodes), 0);
	info.swnode = &chip;
	log_mark(&mark);
	client = i2c_new_client_device(&b->bus->adapter, &info);
	KUNIT_EXPECT_TRUE(test, !IS_ERR(client) && !client->dev.driver);
	KUNIT_EXPECT_EQ(test,
			log_count(&mark, "the reg of a port must be below 7"),
			1);
	KUNIT_EXPECT_EQ(test, b->emu->stats.transfers, 0);
	i2c_unregister_device(client);
	software_node_unregister_node_group(nodes);
}

static int count_node(struct device *dev, void *count)
{
	*(int *)count += strstarts(dev_name(dev), "v4l-subdev");

	return 0;
}

static int nodes_of(struct i2c_client *client)
{
	int count = 0;

	device_for_each_child(&client->dev, &count, count_node);

	return count;
}

static void a_bridge_creates_the_client(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct board *b = board_new(test, part, NULL);

	b->sd = v4l2_i2c_new_subdev(&b->bridge, &b->bus->adapter, part->name,
				    part->address, NULL);
	KUNIT_ASSERT_NOT_NULL(test, b->sd);
	b->client = v4l2_get_subdevdata(b->sd);
	KUNIT_EXPECT_EQ(test, nodes_of(b->client), 0);
	KUNIT_ASSERT_EQ(test, v4l2_device_register_subdev_nodes(&b->bridge), 0);
	KUNIT_EXPECT_EQ(test, nodes_of(b->client), 1);

	board_emu(b, "plug %s pal", part->pin);
	msleep(700);
	EXPECT_EVENTS(b, part != &parts[TA1316]);

	/* The bridge takes its client with it. */
	b->client = NULL;
	v4l2_device_unregister(&b->bridge);
	board_emu(b, "clear");
	msleep(300);
	KUNIT_EXPECT_EQ(test, b->emu->stats.transfers, 0);
}

static void a_bridge_that_makes_no_nodes(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TB1231], NULL);

	b->sd = v4l2_i2c_new_subdev(&b->bridge, &b->bus->adapter, "tb1231",
				    0x44, NULL);
	KUNIT_ASSERT_NOT_NULL(test, b->sd);
	b->client = v4l2_get_subdevdata(b->sd);
	msleep(1500);
	KUNIT_EXPECT_EQ(test, nodes_of(b->client), 1);

	KUNIT_ASSERT_EQ(test, v4l2_device_register_subdev_nodes(&b->bridge), 0);
	msleep(1500);
	KUNIT_EXPECT_EQ(test, nodes_of(b->client), 1);
}

static void a_busy_interrupt_falls_back_to_polling(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TB1311], NULL);
	int unused;

	KUNIT_ASSERT_EQ(test,
			request_irq(b->emu->irq, no_action, 0, "other",
				    &unused),
			0);
	KUNIT_EXPECT_TRUE(test, board_bind(b, NULL, true));
	free_irq(b->emu->irq, &unused);

	board_emu(b, "clear");
	msleep(1000);
	KUNIT_EXPECT_GE(test, b->emu->stats.reads, 15);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(probe_writes_every_register, all_parts_gen_params),
	KUNIT_CASE_SLOW(a_first_read_of_all_ones_is_no_fault),
	SLOW_CASE_PARAM(removal_leaves_the_chip_alone, all_parts_gen_params),
	SLOW_CASE_PARAM(an_absent_chip, models_gen_params),
	KUNIT_CASE_SLOW(an_unfit_adapter),
	SLOW_CASE_PARAM(a_bad_property_is_named, bad_properties_gen_params),
	SLOW_CASE_PARAM(wiring_applies_from_the_first_write, wiring_cases_gen_params),
	KUNIT_CASE_SLOW(unwired_inputs_are_not_offered),
	KUNIT_CASE_SLOW(a_port_that_does_not_exist),
	SLOW_CASE_PARAM(a_bridge_creates_the_client, all_parts_gen_params),
	KUNIT_CASE_SLOW(a_bridge_that_makes_no_nodes),
	KUNIT_CASE_SLOW(a_busy_interrupt_falls_back_to_polling),
	{ }
};

TV_SUITE(probe, cases);
