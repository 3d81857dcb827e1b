// SPDX-License-Identifier: GPL-2.0
/* Settings in, bytes out. controls.c tests each field's own bits. */

#include "board.h"

#define EXPECT_REG(b, reg, mask, value) \
	WITH_BOARD(b, KUNIT_EXPECT_EQ, _b->emu->regs[reg] & (mask), value)

/* The TA1383's read switch shares register 00 with its mode. Hold it at 1. */
static void in_status_mode(struct board *b)
{
	while (b->part == &parts[TA1383]) {
		board_wait_reads(b, 1);
		if (b->emu->regs[0] & 0x80)
			return;
	}
}

static const struct timing_case {
	const char *name;
	u8 part;
	const char *from, *to, *sent;
} timing_cases[] = {
	{ "ta1318 480i", TA1318, "720p60", "480i60", "w 80 00 80 c0" },
	{ "ta1318 VGA is 480p", TA1318, "720p60", "vga", "w 80 40 80 80" },
	{ "ta1318 same line rate", TA1318, "480i60", "576i50", "w 02 a0" },
	{ "ta1318 unchanged", TA1318, "480i60", "480i60", "" },
	{ "ta1318 576p", TA1318, "480p60", "576p50", "w 02 60" },
	{ "ta1383 720p", TA1383, "480i60", "720p60", "w 03 e4 00 86" },
	{ "ta1383 back to 480i", TA1383, "720p60", "480i60", "w 00 80 03 80" },
	{ "ta1383 pass-through", TA1383, "480i60", "1080p60", "w 03 e4 02 e0 00 cc" },
	{ "ta1383 out of pass-through", TA1383, "1080p60", "1080i60", "w 00 84 02 80" },
	{ "ta1383 RGB", TA1383, "1080i60", "xga60", "w 02 e0 00 fe" },
	{ "ta1316 480i", TA1316, "1080i60", "480i60", "w 80 00 80 80 06;w 0c 80" },
	{ "ta1316 720p", TA1316, "1080i60", "720p60", "w 00 c0 03 31" },
	{ "tb1311 1080p", TB1311, "480i60", "1080p60", "w 02 20;w 03 ff;w 0e 30;w 0f 0a" },
};

KUNIT_ARRAY_PARAM_DESC(timing_cases, timing_cases, name);

static void timings_take_the_fewest_bytes(struct kunit *test)
{
	const struct timing_case *c = test->param_value;
	struct board *b = board_up(test, &parts[c->part]);

	KUNIT_ASSERT_EQ(test, board_set_format(b, c->from), 0);
	in_status_mode(b);
	board_emu(b, "clear");
	KUNIT_ASSERT_EQ(test, board_set_format(b, c->to), 0);
	EXPECT_SENT(b, c->sent);
}

static void unsupported_timings_write_nothing(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct board *b = board_up(test, part);
	struct v4l2_dv_timings bad = *timings_of("480i60");

	if (part == &parts[TB1231]) {
		KUNIT_EXPECT_EQ(test, board_set_format(b, "480i60"),
				-ENOIOCTLCMD);
		KUNIT_EXPECT_EQ(test,
				v4l2_subdev_call(b->sd, video, s_std,
						 V4L2_STD_ATSC),
				-EINVAL);
	} else {
		KUNIT_EXPECT_EQ(test, board_set_format(b, "2160p60"), -ERANGE);
		if (part != &parts[TB1311])
			KUNIT_EXPECT_EQ(test, board_set_format(b, "720p50"),
					-ERANGE);
		bad.bt = (struct v4l2_bt_timings){};
		KUNIT_EXPECT_EQ(test,
				v4l2_subdev_call(b->sd, pad, s_dv_timings, 0,
						 &bad),
				-ERANGE);
		bad.bt = (struct v4l2_bt_timings){ .width = 1,
						   .height = 1,
						   .pixelclock = U32_MAX };
		KUNIT_EXPECT_EQ(test,
				v4l2_subdev_call(b->sd, pad, s_dv_timings, 0,
						 &bad),
				-ERANGE);
		bad.type = 9;
		KUNIT_EXPECT_EQ(test,
				v4l2_subdev_call(b->sd, pad, s_dv_timings, 0,
						 &bad),
				-EINVAL);
	}

	EXPECT_SENT(b, "");
}

static u32 set_height(struct board *b)
{
	struct v4l2_dv_timings timings;

	KUNIT_ASSERT_EQ(b->test,
			v4l2_subdev_call(b->sd, pad, g_dv_timings, 0, &timings),
			0);

	return timings.bt.height;
}

static void timings_follow_their_controls(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1383]);

	SET(b, V4L2_CID_TA1383_SCAN_MODE, V4L2_TA1383_SCAN_750P);
	KUNIT_EXPECT_EQ(test, set_height(b), 720);
	SET(b, V4L2_CID_TA1383_SCAN_MODE, V4L2_TA1383_SCAN_525I_MULTI_WINDOW);
	KUNIT_EXPECT_EQ(test, set_height(b), 480);
	KUNIT_ASSERT_EQ(test,
			v4l2_subdev_call(b->sd, video, s_std, V4L2_STD_NTSC_M),
			0);
	EXPECT_REG(b, 0, 0x0e, 5 << 1);

	SET(b, V4L2_CID_TA1383_COLOR_MATRIX, V4L2_TA1383_MATRIX_CBCR_TO_PBPR);
	KUNIT_ASSERT_EQ(test, board_set_format(b, "xga60"), 0);
	EXPECT_REG(b, 3, 0x60, 0x60);
	SET(b, V4L2_CID_TA1383_SCAN_MODE, V4L2_TA1383_SCAN_RGB_WIDE_PULL_IN);
	KUNIT_EXPECT_EQ(test, set_height(b), 768);
}

static const struct std_case {
	const char *name;
	v4l2_std_id std;
	u8 system, v_freq;
	bool sound_4_5, positive;
} std_cases[] = {
	{ "PAL-B/G", V4L2_STD_PAL_BG, 2, 0 },
	{ "PAL-60", V4L2_STD_PAL_60, 2, 1 },
	{ "PAL-M", V4L2_STD_PAL_M, 3, 1, true },
	{ "PAL-Nc", V4L2_STD_PAL_Nc, 4, 0, true },
	{ "NTSC-J", V4L2_STD_NTSC_M_JP, 5, 1, true },
	{ "NTSC-443", V4L2_STD_NTSC_443, 6, 1 },
	{ "SECAM", V4L2_STD_SECAM, 7, 0 },
	{ "SECAM-D/K", V4L2_STD_SECAM_DK, 7, 0 },
	{ "SECAM-L", V4L2_STD_SECAM_L, 7, 0, false, true },
	{ "the Americas", V4L2_STD_MN, 1, 0, true },
	{ "all", V4L2_STD_ALL, 0, 0 },
};

KUNIT_ARRAY_PARAM_DESC(std_cases, std_cases, name);

static void tb1231_standard_sets_all_it_implies(struct kunit *test)
{
	const struct std_case *c = test->param_value;
	struct board *b = board_up(test, &parts[TB1231]);
	v4l2_std_id std = c->positive ? V4L2_STD_NTSC : V4L2_STD_SECAM_L;

	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, s_std, std), 0);
	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, s_std, c->std), 0);
	EXPECT_REG(b, 0x06, 0xe0, c->system << 5);
	EXPECT_REG(b, 0x0e, 0xc0, c->v_freq << 6);
	EXPECT_REG(b, 0x00, 0x80, c->sound_4_5 << 7);
	EXPECT_REG(b, 0x04, 0xc0, c->sound_4_5 << 7 | c->positive << 6);
	EXPECT_REG(b, 0x0a, 0x80, c->positive << 7);

	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, g_std, &std), 0);
	KUNIT_EXPECT_TRUE(test,
			  c->std == V4L2_STD_ALL || (std & c->std) == c->std);
}

static const struct change_case {
	const char *name;
	u8 part;
	struct setting before, change[5];
	int result;
	const char *sent;
} change_cases[] = {
	{ "one register", TA1316, {}, { { V4L2_CID_BRIGHTNESS, 1 } }, 0, "w 06 01" },
	{ "unchanged", TA1316, {}, { { V4L2_CID_BRIGHTNESS, 128 } }, 0, "" },
	{ "contrast while muted", TA1316, {}, { { V4L2_CID_CONTRAST, 1 } }, 0, "w 1a 80 05 81" },
	{ "neighbours make a burst", TA1316, {},
	  { { V4L2_CID_TA1316_RED_CUTOFF, 1 }, { V4L2_CID_TA1316_GREEN_CUTOFF, 2 },
	    { V4L2_CID_TA1316_BLUE_CUTOFF, 3 } }, 0, "w 8f 01 02 03" },
	{ "a burst crosses one clean register", TA1316, {},
	  { { V4L2_CID_TA1316_RED_CUTOFF, 1 }, { V4L2_CID_TA1316_GREEN_CUTOFF, 2 },
	    { V4L2_CID_TA1316_R_Y_GAIN, 3 }, { V4L2_CID_TA1316_G_Y_GAIN, 4 } },
	  0, "w 8f 01 02 80 30 40" },
	{ "strays share one list", TA1316, {},
	  { { V4L2_CID_BRIGHTNESS, 9 }, { V4L2_CID_TA1316_RED_CUTOFF, 1 },
	    { V4L2_CID_TA1316_GREEN_CUTOFF, 2 }, { V4L2_CID_TA1316_Y_DETAIL, 1 } },
	  0, "w 8f 01 02;w 06 09 1e 0f" },
	{ "no burst crosses an interlock", TA1316,
	  { V4L2_CID_TA1316_PICTURE_MODE, V4L2_TA1316_PICTURE_BLUE_BACK },
	  { { V4L2_CID_TA1316_BLACK_STRETCH_POINT, 0 }, { V4L2_CID_TA1316_SHARPNESS_TRACKING, 0 },
	    { V4L2_CID_TA1316_ABL_POINT, 0 } }, 0, "w 98 00 00;w 1b 10" },
	{ "one register a transfer", TB1231, {},
	  { { V4L2_CID_TB1231_RED_CUTOFF, 1 }, { V4L2_CID_TB1231_GREEN_CUTOFF, 2 } },
	  0, "w 07 01;w 08 02" },
	{ "pass-through comes whole", TA1383, {},
	  { { V4L2_CID_TA1383_SCAN_MODE, 6 } }, 0, "w 03 84 02 e0 00 cc" },
	{ "wide pull-in comes last", TA1383, {},
	  { { V4L2_CID_TA1383_SCAN_MODE, 8 } }, 0, "w 03 84 02 e0 00 fe 03 85" },
	{ "no burst overtakes the scan mode", TA1383, { V4L2_CID_TA1383_SCAN_MODE, 6 },
	  { { V4L2_CID_TA1383_SCAN_MODE, 8 }, { V4L2_CID_TA1383_HD_PHASE, 1 } },
	  0, "w 00 fe;w 83 85 81" },
	{ "pass-through from another input", TA1383, {},
	  { { V4L2_CID_TA1383_SCAN_MODE, 6 }, { V4L2_CID_TA1383_INPUT, 7 } }, -EINVAL, "" },
	{ "another input while in RGB mode", TA1383, { V4L2_CID_TA1383_SCAN_MODE, 7 },
	  { { V4L2_CID_TA1383_INPUT, 0 } }, -EINVAL, "" },
	{ "AFC stays off in RGB mode", TA1383, { V4L2_CID_TA1383_SCAN_MODE, 7 },
	  { { V4L2_CID_TA1383_AFC_MODE, 0 } }, 0, "" },
	{ "audio 9 takes its pins first", TB1311, {},
	  { { V4L2_CID_TB1311_AUDIO_1_INPUT, 9 } }, 0, "w 0b 41;w 08 19" },
	{ "pins in use stay", TB1311, { V4L2_CID_TB1311_AUDIO_2_INPUT, 10 },
	  { { V4L2_CID_TB1311_AUDIO_10_PINS, 0 } }, -EINVAL, "" },
	{ "Cr4 takes its pin first", TB1311, {},
	  { { V4L2_CID_TB1311_MONITOR_INPUT, 12 } }, 0, "w 06 80;w 02 0c" },
	{ "Cr3 gives its pin up last", TB1311, { V4L2_CID_TB1311_YVI_INPUT, 11 },
	  { { V4L2_CID_TB1311_YVI_INPUT, 1 }, { V4L2_CID_TB1311_CBCR3_AS_CHROMA, 0 } },
	  0, "w 0d 01;w 06 00" },
	{ "mute around the attenuator", TB1311, {},
	  { { V4L2_CID_TB1311_AUDIO_2_VARIABLE_GAIN, 1 } }, 0, "w 08 01;w 0a 80;w 08 11" },
	{ "no need if muted", TB1311, { V4L2_CID_AUDIO_MUTE, 1 },
	  { { V4L2_CID_TB1311_AUDIO_1_VARIABLE_GAIN, 1 } }, 0, "w 09 80" },
	{ "a change signal without automatic sync", TB1311, {},
	  { { V4L2_CID_TB1311_PIN_22_FUNCTION, 2 }, { V4L2_CID_TB1311_AUTOMATIC_SYNC, 0 } },
	  -EINVAL, "" },
	{ "a sync mode that does not exist", TB1311, {},
	  { { V4L2_CID_TB1311_SYNC_MODE, 13 } }, -EINVAL, "" },
	{ "the strobe", TB1311, {},
	  { { V4L2_CID_TB1311_PRESENCE_RESET, 0 } }, 0, "w 12 20;w 12 00" },
};

KUNIT_ARRAY_PARAM_DESC(change_cases, change_cases, name);

static void a_change_sends(struct kunit *test)
{
	const struct change_case *c = test->param_value;
	struct board *b = board_up(test, &parts[c->part]);
	unsigned int count = 0;

	if (c->before.id)
		SET(b, c->before.id, c->before.value);
	while (c->change[count].id)
		count++;

	in_status_mode(b);
	board_emu(b, "clear");
	KUNIT_EXPECT_EQ(test, board_set_many(b, c->change, count), c->result);
	EXPECT_SENT(b, c->sent);
}

static void tb1311_refresh_neither_strobes_nor_mutes(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1311]);

	SET(b, V4L2_CID_TB1311_AUDIO_1_VARIABLE_GAIN, 1);
	SET(b, V4L2_CID_TB1311_PRESENCE_RESET, 0);
	board_emu(b, "nak 1 1 1");
	KUNIT_EXPECT_EQ(test, board_set(b, V4L2_CID_TB1311_PRESENCE_RESET, 0),
			-EREMOTEIO);
	board_emu(b, "clear");
	msleep(1200);

	emu_print_log(b->emu, b->page, PAGE_SIZE, false);
	KUNIT_EXPECT_NOT_NULL(test, strstr(b->page, "w 08 11"));
	KUNIT_EXPECT_NULL(test, strstr(b->page, "w 08 10"));
	KUNIT_EXPECT_EQ(test, b->emu->stats.strobes, 0);
}

static int stream(struct board *b, bool on)
{
	return v4l2_subdev_call(b->sd, video, s_stream, on);
}

static const struct stream_case {
	const char *name;
	u8 part;
	struct setting choice;
	const char *first_on, *off, *on;
} stream_cases[] = {
	{ "ta1316", TA1316, { V4L2_CID_TA1316_PICTURE_MODE, 3 },
	  "w 05 40", "w 1a 80 05 c0", "w 05 40 1a 83" },
	{ "ta1316 muted by its user", TA1316, { V4L2_CID_TA1316_PICTURE_MODE, 4 },
	  "w 05 40", "", "" },
	{ "tb1231", TB1231, { V4L2_CID_TB1231_PICTURE_MODE, 1 },
	  "w 02 40", "w 02 40;w 01 c0", "w 01 40;w 02 c0" },
	{ "ta1383", TA1383, { V4L2_CID_TA1383_PREFILTER, 1 }, "", "w 03 98", "w 03 88" },
	{ "tb1311", TB1311, { V4L2_CID_TB1311_VIDEO_2_INPUT, 7 }, "", "w 01 00", "w 01 07" },
	{ "ta1318", TA1318, { V4L2_CID_TA1318_HD_PHASE, 7 }, "", "", "" },
};

KUNIT_ARRAY_PARAM_DESC(stream_cases, stream_cases, name);

static void streaming_mutes_and_keeps_the_controls(struct kunit *test)
{
	const struct stream_case *c = test->param_value;
	struct board *b = board_up(test, &parts[c->part]);

	KUNIT_ASSERT_EQ(test, stream(b, true), 0);
	EXPECT_SENT(b, c->first_on);

	SET(b, c->choice.id, c->choice.value);
	board_emu(b, "clear");
	KUNIT_ASSERT_EQ(test, stream(b, false), 0);
	EXPECT_SENT(b, c->off);
	KUNIT_EXPECT_EQ(test, board_get(b, c->choice.id), c->choice.value);
	KUNIT_ASSERT_EQ(test, stream(b, true), 0);
	EXPECT_SENT(b, c->on);
	KUNIT_EXPECT_EQ(test, board_get(b, c->choice.id), c->choice.value);
}

static const struct route_case {
	u8 part, output, input, reg, mask, bits;
} routes[] = {
	{ TA1318, TA1318_ROUTE_SYNC, 2, 0x02, 0x03, 0x02 },
	{ TA1318, TA1318_ROUTE_COUNTER, 1, 0x02, 0x0c, 0x04 },
	{ TA1318, TA1318_ROUTE_OUTPUT1, 3, 0x00, 0x30, 0x30 },
	{ TA1318, TA1318_ROUTE_OUTPUT2, 2, 0x00, 0x0c, 0x08 },
	{ TA1383, TA1383_ROUTE_VIDEO, 5, 0x00, 0x70, 0x50 },
	{ TA1383, TA1383_ROUTE_COUNTER, 3, 0x01, 0xc0, 0xc0 },
	{ TB1311, TB1311_ROUTE_VIDEO1, 7, 0x00, 0x0f, 0x07 },
	{ TB1311, TB1311_ROUTE_VIDEO2, 8, 0x01, 0x0f, 0x08 },
	{ TB1311, TB1311_ROUTE_MONITOR, 9, 0x02, 0x0f, 0x09 },
	{ TB1311, TB1311_ROUTE_YVI, 3, 0x0d, 0x0f, 0x03 },
	{ TB1311, TB1311_ROUTE_CVBS1, 2, 0x00, 0xe0, 0x40 },
	{ TB1311, TB1311_ROUTE_CVBS2, 3, 0x01, 0xe0, 0x60 },
	{ TB1311, TB1311_ROUTE_AUDIO1, 4, 0x08, 0x0f, 0x04 },
	{ TB1311, TB1311_ROUTE_AUDIO2, 5, 0x08, 0xf0, 0x50 },
	{ TB1311, TB1311_ROUTE_AUDIO3, 6, 0x0b, 0x0f, 0x06 },
	{ TB1311, TB1311_ROUTE_SYNC, 1, 0x0e, 0x01, 0x01 },
	{ TB1311, TB1311_ROUTE_COUNTER, 1, 0x0e, 0x02, 0x02 },
	{ TB1231, TB1231_ROUTE_VIDEO, 1, 0x05, 0x18, 0x08 },
	{ TB1231, TB1231_ROUTE_AUDIO, 1, 0x05, 0x20, 0x20 },
	{ TA1316, TA1316_ROUTE_VIDEO, 1, 0x00, 0x10, 0x10 },
	{ TA1316, TA1316_ROUTE_SYNC, 2, 0x00, 0x03, 0x02 },
};

static int route(struct board *b, u32 input, u32 output)
{
	return v4l2_subdev_call(b->sd, video, s_routing, input, output, 0);
}

static void routing(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct board *b = board_up(test, part);
	const struct route_case *r;

	KUNIT_EXPECT_EQ(test, route(b, 13, 0), -EINVAL);
	KUNIT_EXPECT_EQ(test, route(b, 0, 11), -EINVAL);
	EXPECT_SENT(b, "");

	for (r = routes; r < routes + ARRAY_SIZE(routes); r++) {
		if (&parts[r->part] != part)
			continue;

		KUNIT_EXPECT_EQ(test, route(b, r->input, r->output), 0);
		EXPECT_REG(b, r->reg, r->mask, r->bits);
	}
}

#ifdef CONFIG_VIDEO_ADV_DEBUG
static int poke(struct board *b, u64 reg, u64 val)
{
	struct v4l2_dbg_register r = { .reg = reg, .val = val };

	return v4l2_subdev_call(b->sd, core, s_register, &r);
}

static s64 peek(struct board *b, u64 reg)
{
	struct v4l2_dbg_register r = { .reg = reg };

	return v4l2_subdev_call(b->sd, core, g_register, &r) ?: (s64)r.val;
}

static void register_access(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1316], NULL);

	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	board_wait_reads(b, 1);
	board_emu(b, "clear");

	KUNIT_EXPECT_EQ(test, poke(b, 0x18, 0x41), 0);
	EXPECT_SENT(b, "w 18 41");
	KUNIT_EXPECT_EQ(test, board_get(b, V4L2_CID_TA1316_BLACK_STRETCH_POINT),
			2);
	KUNIT_EXPECT_EQ(test, board_get(b, V4L2_CID_TA1316_BLACK_STRETCH_AREA),
			0);
	KUNIT_EXPECT_EQ(test, peek(b, 0x18), 0x41);
	KUNIT_EXPECT_EQ(test, peek(b, 0x100), 0xcc);

	KUNIT_EXPECT_EQ(test, poke(b, 0x00, 0xc0), -EPERM);	/* 45 kHz */
	KUNIT_EXPECT_EQ(test, poke(b, 0x00, 0x88), -EINVAL);	/* DAC1 */
	KUNIT_EXPECT_EQ(test, poke(b, 0x02, 0x82), -EINVAL);	/* TEST */
	KUNIT_EXPECT_EQ(test, poke(b, 0x03, 0x87), -EINVAL);	/* V stop */
	KUNIT_EXPECT_EQ(test, poke(b, 0x1a, 0x81), -EINVAL);	/* P-MODE 101 */
	KUNIT_EXPECT_EQ(test, poke(b, 0x06, 0x100), -EINVAL);
	KUNIT_EXPECT_EQ(test, poke(b, 0x20, 0), -EINVAL);
	KUNIT_EXPECT_EQ(test, peek(b, 0x20), -EINVAL);
	KUNIT_EXPECT_EQ(test, peek(b, 0x101), -EINVAL);
	EXPECT_SENT(b, "");

	/* The read switch is the driver's, whatever the caller asks. */
	b = board_up(test, &parts[TA1383]);
	in_status_mode(b);
	KUNIT_EXPECT_EQ(test, poke(b, 0x00, 0x21), 0);
	EXPECT_SENT(b, "w 00 a1");
}
#else
static void register_access(struct kunit *test)
{
	kunit_skip(test, "needs CONFIG_VIDEO_ADV_DEBUG");
}
#endif

static void limited_adapter(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct board *twin = board_up(test, part);
	u8 regs[EMU_MAX_REGS];
	u16 limit;

	board_set_format(twin, "480p60");
	board_registers(twin, regs);

	for (limit = 2; limit <= 6; limit++) {
		struct board *b = board_new(test, part,
					    &(struct emu_bus_config){
						    .max_write = limit });

		KUNIT_ASSERT_TRUE(test, board_bind_default(b));
		KUNIT_EXPECT_EQ(test, board_set_format(b, "480p60"),
				part == &parts[TB1231] ? -ENOIOCTLCMD : 0);
		KUNIT_EXPECT_TRUE(test, board_holds(b, regs));
		KUNIT_EXPECT_EQ(test, b->emu->lost, 0);
		board_unbind(b);
	}
}

static void limited_adapter_gets_full_transfers(struct kunit *test)
{
	static const struct setting neighbours[] = {
		{ V4L2_CID_TA1316_RED_CUTOFF, 1 }, { V4L2_CID_TA1316_GREEN_CUTOFF, 2 },
		{ V4L2_CID_TA1316_BLUE_CUTOFF, 3 }, { V4L2_CID_TA1316_R_Y_GAIN, 3 },
	};
	static const struct setting strays[] = {
		{ V4L2_CID_BRIGHTNESS, 9 }, { V4L2_CID_TA1316_RED_CUTOFF, 5 },
		{ V4L2_CID_TA1316_Y_DETAIL, 1 },
	};
	struct board *b = board_new(test, &parts[TA1316],
				    &(struct emu_bus_config){ .max_write = 4 });

	KUNIT_ASSERT_TRUE(test, board_bind_default(b));
	board_emu(b, "clear");

	KUNIT_ASSERT_EQ(test,
			board_set_many(b, neighbours, ARRAY_SIZE(neighbours)),
			0);
	EXPECT_SENT(b, "w 8f 01 02 03;w 92 30");
	KUNIT_ASSERT_EQ(test, board_set_many(b, strays, ARRAY_SIZE(strays)), 0);
	EXPECT_SENT(b, "w 06 09 0f 05;w 1e 0f");
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(timings_take_the_fewest_bytes, timing_cases_gen_params),
	SLOW_CASE_PARAM(unsupported_timings_write_nothing, all_parts_gen_params),
	KUNIT_CASE_SLOW(timings_follow_their_controls),
	SLOW_CASE_PARAM(tb1231_standard_sets_all_it_implies, std_cases_gen_params),
	SLOW_CASE_PARAM(a_change_sends, change_cases_gen_params),
	KUNIT_CASE_SLOW(tb1311_refresh_neither_strobes_nor_mutes),
	SLOW_CASE_PARAM(streaming_mutes_and_keeps_the_controls, stream_cases_gen_params),
	SLOW_CASE_PARAM(routing, all_parts_gen_params),
	KUNIT_CASE_SLOW(register_access),
	SLOW_CASE_PARAM(limited_adapter, all_parts_gen_params),
	KUNIT_CASE_SLOW(limited_adapter_gets_full_transfers),
	{ }
};

TV_SUITE(settings, cases);
