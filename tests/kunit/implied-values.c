// SPDX-License-Identifier: GPL-2.0
/* The values that timings imply, and how they give way to a user's. */

#include "board.h"

/* The datasheets' fields */
#define MATRIX_SW(b)	((b)->emu->regs[3] >> 5 & 3)
#define INPUT_SW(b)	((b)->emu->regs[0] >> 4 & 7)
#define CLP_PHS(b)	((b)->emu->regs[1] & 1)

#define EXPECT_AFTER(b, format, field, code)				\
	do {								\
		struct board *_set = (b);				\
									\
		KUNIT_ASSERT_EQ(_set->test,				\
				board_set_format(_set, format), 0);	\
		KUNIT_EXPECT_EQ(_set->test, field(_set), code);		\
	} while (0)

static void a_decoder_puts_out_each_format_s_colorimetry(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1383]);

	EXPECT_AFTER(b, "1080i60", MATRIX_SW, 3);
	EXPECT_AFTER(b, "480p60", MATRIX_SW, 0);
	EXPECT_AFTER(b, "720p60", MATRIX_SW, 3);
}

static void a_chosen_output_stays(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1383]);

	SET(b, V4L2_CID_TA1383_COLOR_MATRIX, V4L2_TA1383_MATRIX_CBCR_TO_PBPR);
	EXPECT_AFTER(b, "1080i60", MATRIX_SW, 3);
	EXPECT_AFTER(b, "480p60", MATRIX_SW, 2);

	SET(b, V4L2_CID_TA1383_COLOR_MATRIX, V4L2_TA1383_MATRIX_CBCR_TO_CBCR);
	EXPECT_AFTER(b, "720p60", MATRIX_SW, 3);

	SET(b, V4L2_CID_TA1383_COLOR_MATRIX, V4L2_TA1383_MATRIX_PBPR_TO_CBCR);
	EXPECT_AFTER(b, "480i60", MATRIX_SW, 0);
	EXPECT_AFTER(b, "1080i60", MATRIX_SW, 1);
}

static void a_board_can_fix_the_output(struct kunit *test)
{
	static const struct property_entry outputs[][2] = {
		{ PROPERTY_ENTRY_U32("toshiba,pbpr-output", 0) },
		{ PROPERTY_ENTRY_U32("toshiba,pbpr-output", 1) },
		{ PROPERTY_ENTRY_U32("toshiba,pbpr-output", 2) },
	};
	struct board *b = board_new(test, &parts[TA1383], NULL);
	unsigned int pbpr;

	for (pbpr = 0; pbpr < 2; pbpr++) {
		KUNIT_ASSERT_TRUE(test, board_bind(b, outputs[pbpr], false));
		KUNIT_EXPECT_EQ(test, MATRIX_SW(b), 2 * pbpr);
		EXPECT_AFTER(b, "1080i60", MATRIX_SW, 2 * pbpr + 1);
		EXPECT_AFTER(b, "480p60", MATRIX_SW, 2 * pbpr);
		board_unbind(b);
	}

	KUNIT_EXPECT_FALSE(test, board_bind(b, outputs[2], false));
}

static void the_input_comes_back(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1383]);

	SET(b, V4L2_CID_TA1383_INPUT, V4L2_TA1383_INPUT_Y2_C2);
	EXPECT_AFTER(b, "xga60", INPUT_SW, 7);
	EXPECT_AFTER(b, "1080p60", INPUT_SW, 4);
	EXPECT_AFTER(b, "480i60", INPUT_SW, 2);
	KUNIT_EXPECT_EQ(test, board_get(b, V4L2_CID_TA1383_INPUT), 2);

	SET(b, V4L2_CID_TA1383_SCAN_MODE, V4L2_TA1383_SCAN_RGB);
	KUNIT_EXPECT_EQ(test, INPUT_SW(b), 7);
	SET(b, V4L2_CID_TA1383_SCAN_MODE, V4L2_TA1383_SCAN_525P);
	KUNIT_EXPECT_EQ(test, INPUT_SW(b), 2);
}

static void an_input_of_the_same_request_stays(struct kunit *test)
{
	static const struct setting both[] = {
		{ V4L2_CID_TA1383_SCAN_MODE, V4L2_TA1383_SCAN_525P },
		{ V4L2_CID_TA1383_INPUT, V4L2_TA1383_INPUT_RGB_HD_VD },
	};
	struct board *b = board_up(test, &parts[TA1383]);

	EXPECT_AFTER(b, "xga60", INPUT_SW, 7);
	KUNIT_ASSERT_EQ(test, board_set_many(b, both, ARRAY_SIZE(both)), 0);
	EXPECT_AFTER(b, "1080i60", INPUT_SW, 7);
}

static void the_clamp_suits_the_format_and_the_sync(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1316]);

	EXPECT_AFTER(b, "1080i60", CLP_PHS, 1);
	EXPECT_AFTER(b, "480i60", CLP_PHS, 0);
	EXPECT_AFTER(b, "576p50", CLP_PHS, 0);
	EXPECT_AFTER(b, "720p60", CLP_PHS, 1);

	SET(b, V4L2_CID_TA1316_SYNC_INPUT, V4L2_TA1316_SYNC_SYNC);
	KUNIT_EXPECT_EQ(test, CLP_PHS(b), 0);
	EXPECT_AFTER(b, "1080i60", CLP_PHS, 0);
	SET(b, V4L2_CID_TA1316_SYNC_INPUT, V4L2_TA1316_SYNC_HD2_VD2);
	KUNIT_EXPECT_EQ(test, CLP_PHS(b), 1);
}

static void a_chosen_clamp_stays(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1316]);

	EXPECT_AFTER(b, "480i60", CLP_PHS, 0);
	SET(b, V4L2_CID_TA1316_CLAMP_PULSE_DELAY, V4L2_TA1316_CLAMP_0_2_US);
	EXPECT_AFTER(b, "1080i60", CLP_PHS, 1);
	EXPECT_AFTER(b, "480p60", CLP_PHS, 1);
	SET(b, V4L2_CID_TA1316_SYNC_INPUT, V4L2_TA1316_SYNC_HD2_VD2);
	KUNIT_EXPECT_EQ(test, CLP_PHS(b), 1);

	SET(b, V4L2_CID_TA1316_CLAMP_PULSE_DELAY, V4L2_TA1316_CLAMP_1_1_US);
	EXPECT_AFTER(b, "720p60", CLP_PHS, 1);
	EXPECT_AFTER(b, "480p60", CLP_PHS, 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(a_decoder_puts_out_each_format_s_colorimetry),
	KUNIT_CASE_SLOW(a_chosen_output_stays),
	KUNIT_CASE_SLOW(a_board_can_fix_the_output),
	KUNIT_CASE_SLOW(the_input_comes_back),
	KUNIT_CASE_SLOW(an_input_of_the_same_request_stays),
	KUNIT_CASE_SLOW(the_clamp_suits_the_format_and_the_sync),
	KUNIT_CASE_SLOW(a_chosen_clamp_stays),
	{ }
};

TV_SUITE(implied_values, cases);
