// SPDX-License-Identifier: GPL-2.0
/* What a microcontroller gets past pins, offsets and the board's wiring. */

#include "dialect.h"

/* Each way of stopping a picture or a sound, by the datasheets. */
static const struct stop {
	unsigned int part;
	u32 id;
	u32 mute_id;	/* a switch that gives the same code, or 0 */
	u8 reg, running, stopped;
} stops[] = {
	{ TA1316, V4L2_CID_TA1316_PICTURE_MODE, 0, 0x1a, 0x80, 0x81 },
	{ TA1316, V4L2_CID_TA1316_PICTURE_MODE, 0, 0x05, 0x40, 0xc0 },
	{ TA1383, V4L2_CID_TA1383_PREFILTER, V4L2_CID_TA1383_PICTURE_MUTE, 0x03, 0x84, 0x9c },
	{ TB1231, V4L2_CID_TB1231_PICTURE_MODE, 0, 0x02, 0x40, 0xc0 },
	{ TB1231, V4L2_CID_TB1231_PICTURE_MODE, 0, 0x01, 0x40, 0xc0 },
	{ TB1231, V4L2_CID_AUDIO_VOLUME, V4L2_CID_AUDIO_MUTE, 0x0d, 0x20, 0x00 },
	{ TB1231, V4L2_CID_TB1231_RF_AGC, 0, 0x0e, 0x20, 0x00 },
	{ TB1311, V4L2_CID_TB1311_VIDEO_1_INPUT, 0, 0x00, 0x02, 0x00 },
	{ TB1311, V4L2_CID_TB1311_VIDEO_2_INPUT, 0, 0x01, 0x02, 0x00 },
	{ TB1311, V4L2_CID_TB1311_AUDIO_1_INPUT, V4L2_CID_AUDIO_MUTE, 0x08, 0x22, 0x20 },
	{ TB1311, V4L2_CID_TB1311_AUDIO_2_INPUT, V4L2_CID_TB1311_AUDIO_2_MUTE, 0x08, 0x22, 0x02 },
	{ TB1311, V4L2_CID_TB1311_AUDIO_3_INPUT, V4L2_CID_TB1311_AUDIO_3_MUTE, 0x0b, 0x02, 0x00 },
	{ TB1311, V4L2_CID_AUDIO_VOLUME, 0, 0x09, 0x20, 0x00 },
	{ TB1311, V4L2_CID_TB1311_AUDIO_2_VOLUME, 0, 0x0a, 0x20, 0x00 },
};

static void pin(struct board *b, u32 id, u32 other)
{
	char text[24];

	snprintf(text, sizeof(text), other ? "%#x %#x" : "%#x", id, other);
	KUNIT_ASSERT_EQ(b->test, board_write(b, "proxy_pinned", text), 0);
}

/* Returns the register as the chip then has it. */
static u8 land(struct board *b, u8 reg, u8 val)
{
	board_mcu(b, "send %02x %02x", reg, val);
	msleep(20);

	return b->emu->regs[reg];
}

static void expect_stop(struct board *b, const struct stop *stop,
			const char *under)
{
	KUNIT_EXPECT_EQ_MSG(b->test, land(b, stop->reg, stop->stopped),
			    stop->stopped, "%s, register %02x, under %s",
			    b->part->name, stop->reg, under);
	KUNIT_EXPECT_NE(b->test, land(b, stop->reg, stop->running),
			stop->stopped);
}

static void every_stop_passes(struct kunit *test)
{
	const struct stop *stop;
	struct board *b;
	char offset[24];

	for (stop = stops; stop < stops + ARRAY_SIZE(stops); stop++) {
		b = dialect_board(test, &parts[stop->part], NULL);
		if (stop->part == TA1316 || stop->part == TB1231)
			land(b, stop->part == TA1316 ? 0x05 : 0x02, 0x40);
		KUNIT_ASSERT_EQ(test, land(b, stop->reg, stop->running),
				stop->running);

		pin(b, stop->id, stop->mute_id);
		expect_stop(b, stop, "a pin");
		KUNIT_ASSERT_EQ(test, board_write(b, "proxy_pinned", "\n"), 0);

		/* A menu takes no offset. */
		snprintf(offset, sizeof(offset), "%#x:+1", stop->id);
		KUNIT_ASSERT_EQ(test, board_write(b, "proxy_offsets", offset),
				v4l2_ctrl_find(b->ctrls, stop->id)->type ==
				V4L2_CTRL_TYPE_MENU ? -EINVAL : 0);
		expect_stop(b, stop, "an offset");
		board_remove(b);
	}
}

/* Mute is bit 7 of registers 01 and 02, and H-STP is bit 6 of register 14. */
static void a_pinned_picture_mode_lets_the_line_drive_stop(struct kunit *test)
{
	struct board *b = dialect_running(test, &parts[TB1231]);
	const u8 *regs = b->emu->regs;
	unsigned int order;

	pin(b, V4L2_CID_TB1231_PICTURE_MODE, 0);
	for (order = 0; order < 2; order++) {
		board_mcu(b, "stop %u", order);
		msleep(20);
		KUNIT_EXPECT_TRUE(test, regs[0x01] & regs[0x02] & 0x80);
		KUNIT_EXPECT_TRUE(test, regs[0x14] & 0x40);
		board_mcu(b, "start %u", order);
		KUNIT_EXPECT_TRUE(test,
				  board_wait_registers(b, b->mcu->regs, 50));
	}
}

static void a_pin_keeps_a_collapsed_scan_dark_in_service(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TB1231], NULL);

	land(b, 0x02, 0x40);
	pin(b, V4L2_CID_TB1231_PICTURE_MODE, 0);
	KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
	land(b, 0x02, 0xc0);
	KUNIT_EXPECT_EQ(test, land(b, 0x01, 0xc0), 0x40);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x02], 0xc0);
	EXPECT_FILE(b, "refusals", "1");
}

/* P-MODE is bits 7 of register 05 and 1:0 of 1a. All ones is forbidden. */
static void a_forbidden_picture_mode_mutes_in_service_too(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TA1316], NULL);

	land(b, 0x05, 0x40);
	KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
	land(b, 0x1a, 0x83);
	KUNIT_EXPECT_EQ(test, land(b, 0x05, 0xc0), 0xc0);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x1a], 0x80);
	EXPECT_FILE(b, "refusals", "1");
}

static void a_stopped_stream_holds_back_only_the_picture(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TA1316], NULL);

	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, s_stream, 1), 0);
	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, s_stream, 0), 0);
	KUNIT_EXPECT_EQ(test, land(b, 0x05, 0x40), 0xc0);
	KUNIT_EXPECT_EQ(test, land(b, 0x06, 0x11), 0x11);
}

static void a_first_stream_leaves_the_sets_mute(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TA1316], NULL);

	land(b, 0x05, 0xc0);
	land(b, 0x1a, 0x80);
	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, s_stream, 1), 0);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x05], 0xc0);
}

static void a_wired_control_is_refused(struct kunit *test)
{
	static const struct property_entry wired[] = {
		PROPERTY_ENTRY_U32("toshiba,audio8-pins", 1),
		{ }
	};
	struct board *b = dialect_board(test, &parts[TB1311], wired);

	KUNIT_EXPECT_EQ(test, land(b, 0x0b, 0x02), 0x22);
	EXPECT_FILE(b, "refusals", "1");
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(every_stop_passes),
	KUNIT_CASE_SLOW(a_pinned_picture_mode_lets_the_line_drive_stop),
	KUNIT_CASE_SLOW(a_pin_keeps_a_collapsed_scan_dark_in_service),
	KUNIT_CASE_SLOW(a_forbidden_picture_mode_mutes_in_service_too),
	KUNIT_CASE_SLOW(a_stopped_stream_holds_back_only_the_picture),
	KUNIT_CASE_SLOW(a_first_stream_leaves_the_sets_mute),
	KUNIT_CASE_SLOW(a_wired_control_is_refused),
	{ }
};

TV_SUITE(proxy_stops, cases);
