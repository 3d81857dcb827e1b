// SPDX-License-Identifier: GPL-2.0
/* What a chip tells a bridge of its state and of what it can do. */

#include <linux/v4l2-dv-timings.h>

#include "board.h"

/* How often the status that the chip logs has @text. */
static unsigned int logged(struct board *b, const char *text)
{
	struct kmsg_dump_iter mark;

	log_mark(&mark);
	KUNIT_EXPECT_EQ(b->test, v4l2_subdev_call(b->sd, core, log_status), 0);

	return log_count(&mark, text);
}

static void the_log_has_the_signal(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1318]);

	KUNIT_ASSERT_EQ(test, board_set_format(b, "720p60"), 0);
	board_emu(b, "plug sync1 720p60");
	AWAIT_FILE(b, "format", "720p60");
	KUNIT_EXPECT_EQ(test, logged(b, "Set for: 720p60"), 1);
	KUNIT_EXPECT_EQ(test, logged(b, "Signal: locked, format 720p60"), 1);

	board_emu(b, "power off");
	msleep(2000);
	KUNIT_EXPECT_EQ(test, logged(b, "TA1318N, not answering"), 1);
	KUNIT_EXPECT_EQ(test, logged(b, "Signal:"), 0);
}

static void the_log_has_what_overrules_the_controls(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1231]);

	KUNIT_EXPECT_EQ(test, logged(b, "Service mode"), 0);
	KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
	KUNIT_EXPECT_EQ(test, logged(b, "Service mode"), 1);

	KUNIT_EXPECT_EQ(test, logged(b, "stopped the stream"), 0);
	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, s_stream, 1), 0);
	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, s_stream, 0), 0);
	KUNIT_EXPECT_EQ(test, logged(b, "stopped the stream"), 1);
}

static void the_capabilities_go_by_the_declared_frequencies(struct kunit *test)
{
	static const struct property_entry progressive[] = {
		PROPERTY_ENTRY_U32("toshiba,line-frequencies-hz", 45000),
		{ }
	};
	struct board *b = board_new(test, &parts[TA1316], NULL);
	struct v4l2_dv_timings_cap cap = {};

	board_emu(b, "chassis 45000");
	KUNIT_ASSERT_TRUE(test, board_bind(b, progressive, false));
	KUNIT_ASSERT_EQ(test,
			v4l2_subdev_call(b->sd, pad, dv_timings_cap, &cap), 0);
	KUNIT_EXPECT_EQ(test, (u32)cap.bt.min_height, 720);
	KUNIT_EXPECT_EQ(test, (u32)cap.bt.max_width, 1280);
	KUNIT_EXPECT_EQ(test, (u32)cap.bt.capabilities,
			V4L2_DV_BT_CAP_PROGRESSIVE);
}

static void the_timings_are_the_kernels_to_the_byte(struct kunit *test)
{
	static const struct v4l2_dv_timings known[] = {
		V4L2_DV_BT_CEA_720X480I59_94, V4L2_DV_BT_CEA_720X576I50,
		V4L2_DV_BT_CEA_1280X720P50, V4L2_DV_BT_CEA_1920X1080I60,
		V4L2_DV_BT_CEA_1920X1080P60, V4L2_DV_BT_DMT_1024X768P60,
	};
	struct board *b = board_up(test, &parts[TB1311]);
	struct v4l2_dv_timings t;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(known); i++) {
		t = known[i];
		KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, pad, s_dv_timings,
						       0, &t), 0);
		memset(&t, 0xff, sizeof(t));
		v4l2_subdev_call(b->sd, pad, g_dv_timings, 0, &t);
		KUNIT_EXPECT_MEMEQ(test, &t, &known[i], sizeof(t));
	}
}

static void only_a_decoder_has_standards(struct kunit *test)
{
	const v4l2_std_id some = V4L2_STD_PAL_B | V4L2_STD_NTSC_M |
				 V4L2_STD_SECAM_L;
	struct board *b = board_up(test, &parts[TB1231]);
	v4l2_std_id std;

	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, g_tvnorms, &std),
			0);
	KUNIT_EXPECT_EQ(test, std & some, some);

	b = board_up(test, &parts[TA1316]);
	KUNIT_EXPECT_EQ(test, v4l2_subdev_call(b->sd, video, g_tvnorms, &std),
			-ENOIOCTLCMD);
}

static void the_log_has_the_wiring_from_firmware(struct kunit *test)
{
	static const u32 hz[] = { 45000, 31500 };
	static const struct property_entry firmware[] = {
		PROPERTY_ENTRY_U32_ARRAY("toshiba,line-frequencies-hz", hz),
		PROPERTY_ENTRY_BOOL("toshiba,switched-supply"),
		{ }
	};
	struct board *b = board_new(test, &parts[TA1316], NULL);

	board_emu(b, "power off");
	KUNIT_ASSERT_TRUE(test, board_bind(b, firmware, false));
	KUNIT_EXPECT_EQ(test, logged(b, "Wiring from firmware:"), 2);
	KUNIT_EXPECT_EQ(test, logged(b, "line-frequencies-hz=45000+31500"), 1);
	KUNIT_EXPECT_EQ(test, logged(b, "Declared line frequency:"), 2);
	KUNIT_EXPECT_EQ(test, logged(b, "Status bytes"), 0);

	board_unbind(b);
	board_emu(b, "power on");
	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	KUNIT_EXPECT_EQ(test, logged(b, "Assumed line frequency: 33750"), 1);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(the_log_has_the_signal),
	KUNIT_CASE(the_log_has_what_overrules_the_controls),
	KUNIT_CASE(the_capabilities_go_by_the_declared_frequencies),
	KUNIT_CASE(the_timings_are_the_kernels_to_the_byte),
	KUNIT_CASE(only_a_decoder_has_standards),
	KUNIT_CASE(the_log_has_the_wiring_from_firmware),
	{ }
};

TV_SUITE(queries, cases);
