// SPDX-License-Identifier: GPL-2.0
/* A bridge with a media device, which starts and stops the chips pad by pad. */

#include <dt-bindings/media/toshiba-tv.h>

#include <media/media-device.h>

#include "board.h"

static void free_media_device(void *mdev)
{
	media_device_cleanup(mdev);
}

static struct board *board_in_graph(struct kunit *test, unsigned int part)
{
	struct media_device *mdev = kunit_kzalloc(test, sizeof(*mdev),
						  GFP_KERNEL);
	struct board *b;

	KUNIT_ASSERT_NOT_NULL(test, mdev);
	media_device_init(mdev);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_media_device,
							mdev), 0);

	b = board_new(test, &parts[part], NULL);
	b->bridge.mdev = mdev;
	KUNIT_ASSERT_TRUE(test, board_bind_default(b));
	board_emu(b, "clear");

	return b;
}

static int enable(struct board *b, u32 pad)
{
	return v4l2_subdev_enable_streams(b->sd, pad, BIT(0));
}

static int disable(struct board *b, u32 pad)
{
	return v4l2_subdev_disable_streams(b->sd, pad, BIT(0));
}

static int s_stream(struct board *b, bool on)
{
	return v4l2_subdev_call(b->sd, video, s_stream, on);
}

#define EXPECT_CALL_SENDS(b, call, text)				\
	do {								\
		struct board *_called = (b);				\
									\
		KUNIT_EXPECT_EQ(_called->test, call, 0);		\
		EXPECT_SENT(_called, text);				\
	} while (0)

static const struct pad_case {
	const char *name;
	u8 part, pad;
	const char *first_on, *off, *on;
} pad_cases[] = {
	{ "ta1316", TA1316, TA1316_PORT_OUT, "w 05 40", "w 1a 80 05 c0", "w 05 40" },
	{ "ta1318", TA1318, TA1318_PORT_OUT2, "", "", "" },
	{ "ta1383", TA1383, TA1383_PORT_OUT, "", "w 03 98", "w 03 80" },
	{ "tb1231", TB1231, TB1231_PORT_RGB_OUT, "w 02 40", "w 02 40;w 01 c0", "w 01 40" },
};

KUNIT_ARRAY_PARAM_DESC(pad_cases, pad_cases, name);

static void a_pad_shows_and_mutes_the_picture(struct kunit *test)
{
	const struct pad_case *c = test->param_value;
	struct board *b = board_in_graph(test, c->part);

	EXPECT_CALL_SENDS(b, enable(b, c->pad), c->first_on);
	EXPECT_CALL_SENDS(b, disable(b, c->pad), c->off);
	EXPECT_CALL_SENDS(b, enable(b, c->pad), c->on);
}

/* Its video 2 selector, in register 01, is at 7. Code 0 mutes. */
static struct board *switch_in_graph(struct kunit *test)
{
	struct board *b = board_in_graph(test, TB1311);

	SET(b, V4L2_CID_TB1311_VIDEO_2_INPUT, 7);
	board_emu(b, "clear");

	return b;
}

static void only_the_last_pad_mutes(struct kunit *test)
{
	struct board *b = switch_in_graph(test);

	EXPECT_CALL_SENDS(b, enable(b, TB1311_PORT_VIDEO2_OUT), "");
	EXPECT_CALL_SENDS(b, enable(b, TB1311_PORT_SYNC_OUT), "");
	EXPECT_CALL_SENDS(b, disable(b, TB1311_PORT_SYNC_OUT), "");
	EXPECT_CALL_SENDS(b, disable(b, TB1311_PORT_VIDEO2_OUT), "w 01 00");
	EXPECT_CALL_SENDS(b, enable(b, TB1311_PORT_SYNC_OUT), "w 01 07");
}

static void a_stopped_switch_goes_on_measuring(struct kunit *test)
{
	struct board *b = switch_in_graph(test);
	struct v4l2_dv_timings timings;

	SET(b, V4L2_CID_TB1311_AUTOMATIC_SYNC, 1);
	SET(b, V4L2_CID_TB1311_VIDEO_1_INPUT, V4L2_TB1311_VIDEO_CVBS3);
	board_emu(b, "clear");
	EXPECT_CALL_SENDS(b, s_stream(b, true), "");
	EXPECT_CALL_SENDS(b, s_stream(b, false), "w 01 00");

	board_emu(b, "plug cvbs3 576i50");
	AWAIT_FILE(b, "format", "576i50");
	KUNIT_EXPECT_EQ(test, v4l2_subdev_call(b->sd, pad, query_dv_timings, 0,
					       &timings), 0);

	/* It has no use for the picture while it measures HD and VD. */
	SET(b, V4L2_CID_TB1311_SYNC_OUTPUT_SOURCE, V4L2_TB1311_SYNC_OUT_HD_VD);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0] & 15, 0);
}

static void s_stream_counts_as_one_more_pad(struct kunit *test)
{
	struct board *b = switch_in_graph(test);

	EXPECT_CALL_SENDS(b, enable(b, TB1311_PORT_VIDEO1_OUT), "");
	EXPECT_CALL_SENDS(b, s_stream(b, true), "");
	EXPECT_CALL_SENDS(b, s_stream(b, false), "");
	EXPECT_CALL_SENDS(b, s_stream(b, true), "");
	EXPECT_CALL_SENDS(b, disable(b, TB1311_PORT_VIDEO1_OUT), "");
	EXPECT_CALL_SENDS(b, s_stream(b, false), "w 01 00");
}

static void a_failed_stop_stands_and_a_failed_start_does_not(struct kunit *test)
{
	struct board *b = switch_in_graph(test);

	EXPECT_CALL_SENDS(b, enable(b, TB1311_PORT_VIDEO1_OUT), "");
	board_emu(b, "power off");
	KUNIT_EXPECT_EQ(test, disable(b, TB1311_PORT_VIDEO1_OUT), 0);
	KUNIT_EXPECT_LT(test, enable(b, TB1311_PORT_VIDEO2_OUT), 0);

	board_emu(b, "power on");
	msleep(2500);
	KUNIT_EXPECT_EQ(test, b->emu->regs[1], 0x00);
	board_emu(b, "clear");
	EXPECT_CALL_SENDS(b, enable(b, TB1311_PORT_VIDEO1_OUT), "w 01 07");
	EXPECT_CALL_SENDS(b, disable(b, TB1311_PORT_VIDEO1_OUT), "w 01 00");
}

static void the_next_bridge_inherits_no_stream(struct kunit *test)
{
	struct board *b = switch_in_graph(test);

	EXPECT_CALL_SENDS(b, enable(b, TB1311_PORT_VIDEO1_OUT), "");
	v4l2_device_unregister_subdev(b->sd);
	KUNIT_ASSERT_EQ(test, v4l2_device_register_subdev(&b->bridge, b->sd),
			0);
	EXPECT_CALL_SENDS(b, enable(b, TB1311_PORT_VIDEO2_OUT), "");
	EXPECT_CALL_SENDS(b, disable(b, TB1311_PORT_VIDEO2_OUT), "w 01 00");
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(a_pad_shows_and_mutes_the_picture, pad_cases_gen_params),
	KUNIT_CASE_SLOW(only_the_last_pad_mutes),
	KUNIT_CASE_SLOW(a_stopped_switch_goes_on_measuring),
	KUNIT_CASE_SLOW(s_stream_counts_as_one_more_pad),
	KUNIT_CASE_SLOW(a_failed_stop_stands_and_a_failed_start_does_not),
	KUNIT_CASE_SLOW(the_next_bridge_inherits_no_stream),
	{ }
};

TV_SUITE(streams, cases);
