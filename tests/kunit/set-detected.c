// SPDX-License-Identifier: GPL-2.0
/* Setting what was detected changes nothing that was right. */

#include "board.h"
#include "rates.h"

static int set_detected_timings(struct board *b)
{
	struct v4l2_dv_timings timings;

	KUNIT_ASSERT_EQ(b->test,
			v4l2_subdev_call(b->sd, pad, query_dv_timings, 0,
					 &timings),
			0);

	return v4l2_subdev_call(b->sd, pad, s_dv_timings, 0, &timings);
}

static void set_detected_standard(struct board *b)
{
	v4l2_std_id std = V4L2_STD_ALL;

	KUNIT_ASSERT_EQ(b->test, v4l2_subdev_call(b->sd, video, querystd, &std),
			0);
	KUNIT_ASSERT_EQ(b->test, v4l2_subdev_call(b->sd, video, s_std, std), 0);
}

static bool connect(struct board *b, const char *pin, const struct rates *rates)
{
	if ((b->part == &parts[TA1318] && rates->h_hz > 53000) ||
	    (b->part == &parts[TA1383] && rates->v_millihz < 44600) ||
	    (b->part != &parts[TB1311] && !strcmp(rates->name, "1152i50")))
		return false;

	board_emu(b, "plug %s %s", pin, rates->name);
	AWAIT_FILE(b, "format", rates->name);

	return true;
}

/*
 * The datasheet's INPUT SW for a format that has been set, or -1 if it has
 * none.
 */
static int ta1383_input_for(const struct rates *rates, int input)
{
	if (strstr("480i60 480p60 1080i60 720p60", rates->name) || input == 7)
		return input;
	if (strstr(rates->name, "ga60"))
		return 7;

	return !strcmp(rates->name, "1080p60") && input != 5 ? 4 : -1;
}

static void ta1383_every_format_and_input(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1383]);
	unsigned int i;
	int input;

	for (i = 0; i < ARRAY_SIZE(nominal_rates); i++) {
		if (!connect(b, "dsync2", &nominal_rates[i]))
			continue;

		for (input = 0; input < 8; input++) {
			int expected = ta1383_input_for(&nominal_rates[i],
							input);

			SET(b, V4L2_CID_TA1383_SCAN_MODE, 1);
			SET(b, V4L2_CID_TA1383_INPUT, input);
			KUNIT_EXPECT_EQ_MSG(test, set_detected_timings(b),
					    expected < 0 ? -ERANGE : 0,
					    "%s on %d", nominal_rates[i].name,
					    input);
			KUNIT_EXPECT_EQ(test, b->emu->regs[0] >> 4 & 7,
					expected < 0 ? input : expected);
		}

		/* RGB mode is right for all of them. */
		SET(b, V4L2_CID_TA1383_SCAN_MODE,
		    V4L2_TA1383_SCAN_RGB_WIDE_PULL_IN);
		KUNIT_EXPECT_EQ(test, set_detected_timings(b), 0);
		KUNIT_EXPECT_EQ(test, b->emu->regs[0] & 0x7e, 0x7e);
		KUNIT_EXPECT_EQ(test, b->emu->regs[3] & 7, 5);
	}
}

/* Tune something that timings imply, on each input, and set them again. */
static void tuning_stays(struct kunit *test)
{
	static const struct { u32 input, inputs, tuned; } cases[] = {
		[TA1318] = { V4L2_CID_TA1318_SYNC_INPUT, 3, V4L2_CID_TA1318_HD_PHASE },
		[TA1383] = { V4L2_CID_TA1383_INPUT, 8, V4L2_CID_TA1383_COLOR_MATRIX },
		[TB1311] = { V4L2_CID_TB1311_VIDEO_1_INPUT, 13,
			     V4L2_CID_TB1311_VIDEO_1_PREFILTER_CUTOFF },
		[TA1316] = { V4L2_CID_TA1316_INPUT, 2, V4L2_CID_TA1316_V_BLANKING_END },
	};
	const struct part *part = test->param_value;
	struct v4l2_enum_dv_timings listed = {};
	struct board *b = board_up(test, part);
	const typeof(*cases) *c = &cases[part - parts];
	unsigned int input;

	if (part == &parts[TB1231]) {
		KUNIT_ASSERT_EQ(test,
				v4l2_subdev_call(b->sd, video, s_std,
						 V4L2_STD_NTSC_443),
				0);
		SET(b, V4L2_CID_TB1231_SOUND_DEVIATION,
		    V4L2_TB1231_DEVIATION_25_KHZ);
		board_emu(b, "clear");
		KUNIT_ASSERT_EQ(test,
				v4l2_subdev_call(b->sd, video, s_std,
						 V4L2_STD_NTSC_443),
				0);
		EXPECT_SENT(b, "");
		return;
	}

	for (; !v4l2_subdev_call(b->sd, pad, enum_dv_timings, &listed);
	     listed.index++) {
		KUNIT_ASSERT_EQ(test,
				v4l2_subdev_call(b->sd, pad, s_dv_timings, 0,
						 &listed.timings),
				0);
		SET(b, c->tuned, board_get(b, c->tuned) ^ 1);

		for (input = 0; input < c->inputs; input++) {
			if (board_set(b, c->input, input))
				continue;

			board_emu(b, "clear");
			KUNIT_EXPECT_EQ(test,
					v4l2_subdev_call(b->sd, pad,
							 s_dv_timings, 0,
							 &listed.timings),
					0);
			EXPECT_SENT(b, "");
		}
		board_set(b, c->input, 0);
	}

	KUNIT_EXPECT_GE(test, listed.index, 8);
}

static const struct standard_case {
	const char *source;
	v4l2_std_id right;
	const char *seen;
} standard_cases[] = {
	{ "pal", V4L2_STD_PAL, "pal" },
	{ "pal-60", V4L2_STD_PAL_60, "pal-60" },
	{ "pal-m", V4L2_STD_PAL_M, "pal-m" },
	{ "pal-nc", V4L2_STD_PAL_Nc, "pal-nc" },
	{ "ntsc", V4L2_STD_NTSC, "ntsc" },
	{ "ntsc-443", V4L2_STD_NTSC_443, "ntsc-443" },
	{ "secam", V4L2_STD_SECAM_DK, "secam" },
	{ "secam-l", V4L2_STD_SECAM_L, "secam" },
	{ "480i60", V4L2_STD_NTSC, "mono" },
	{ "576i50", V4L2_STD_PAL_Nc, "mono" },
};

KUNIT_ARRAY_PARAM_DESC(standard_cases, standard_cases, source);

static void tb1231_every_standard_and_input(struct kunit *test)
{
	const struct standard_case *c = test->param_value;
	struct board *b = board_up(test, &parts[TB1231]);
	int input;

	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, s_std, c->right),
			0);
	for (input = 0; input < 2; input++) {
		SET(b, V4L2_CID_TB1231_INPUT, input);
		board_emu(b, "plug %s %s", input ? "ext" : "tv", c->source);
		AWAIT_FILE(b, "standard", c->seen);
		board_emu(b, "clear");
		set_detected_standard(b);
		EXPECT_SENT(b, "");
	}
}

static void tb1231_grey_60_hz_gets_its_sound(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1231]);

	KUNIT_ASSERT_EQ(test,
			v4l2_subdev_call(b->sd, video, s_std, V4L2_STD_PAL), 0);
	board_emu(b, "plug tv 480i60");
	AWAIT_FILE(b, "standard", "mono");
	set_detected_standard(b);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0] & b->emu->regs[4] & 0x80, 0x80);
}

static void ta1383_standard_keeps_its_variant(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1383]);

	SET(b, V4L2_CID_TA1383_SCAN_MODE, V4L2_TA1383_SCAN_525I_MULTI_WINDOW);
	board_emu(b, "plug y1 ntsc");
	AWAIT_FILE(b, "standard", "ntsc");
	board_emu(b, "clear");
	set_detected_standard(b);
	EXPECT_SENT(b, "");

	/* The vertical PLL is for composite sync only. */
	SET(b, V4L2_CID_TA1383_INPUT, V4L2_TA1383_INPUT_COMPONENT_HD_VD);
	KUNIT_EXPECT_EQ(test, b->emu->regs[3] & 4, 4);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(ta1383_every_format_and_input),
	SLOW_CASE_PARAM(tuning_stays, all_parts_gen_params),
	SLOW_CASE_PARAM(tb1231_every_standard_and_input, standard_cases_gen_params),
	KUNIT_CASE_SLOW(tb1231_grey_60_hz_gets_its_sound),
	KUNIT_CASE_SLOW(ta1383_standard_keeps_its_variant),
	{ }
};

TV_SUITE(set_detected, cases);
