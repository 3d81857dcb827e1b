// SPDX-License-Identifier: GPL-2.0
/* The other tests trust the models to object. Show that they do. */

#include "board.h"

static const struct offence {
	const char *rule;
	u8 part;
	/*
	 * Transfers: a length and its bytes, or 0x80 plus the length of a read.
	 */
	u8 script[16];
} offences[] = {
	{ "short read", TA1318, { 0x81 } },
	{ "long read", TA1316, { 0x83 } },
	{ "reads 60 ms or less apart", TA1318, { 0x82, 0x82 } },
	{ "write without data", TA1318, { 1, 0x00 } },
	{ "sub-address without data", TA1318, { 3, 0x00, 0x80, 0x01 } },
	{ "write to a sub-address that does not exist", TA1318, { 3, 0x83, 0x80, 0x80 } },
	{ "a list of pairs", TA1318, { 4, 0x00, 0x80, 0x02, 0x80 } },
	{ "TEST is set", TA1318, { 2, 0x01, 0x84 } },
	{ "status read within 1 field", TA1383, { 0x82, 0x82 } },
	{ "counter read within 3 fields", TA1383, { 0x82, 2, 0x00, 0x00, 0x82 } },
	{ "TEST is 10 or 11", TA1383, { 2, 0x03, 0x82 } },
	{ "TEST 01 without", TA1383, { 0x82, 2, 0x03, 0x81 } },
	{ "H/V FREQ 110 without INPUT SW", TA1383, { 2, 0x00, 0x8c } },
	{ "H/V FREQ 110 or 111 without AFC", TA1383, { 0x82, 4, 0x03, 0x84, 0x00, 0xcc } },
	{ "V-MODE 0", TA1383, { 0x82, 2, 0x00, 0x82 } },
	/* The end of this transfer is legal. Its middle is not. */
	{ "P-MODE", TA1316, { 4, 0x1a, 0x81, 0x05, 0x00 } },
	{ "TEST is not 00", TA1316, { 2, 0x02, 0x82 } },
	{ "DAC1", TA1316, { 2, 0x00, 0x88 } },
	{ "the vertical pulse", TA1316, { 2, 0x03, 0x87 } },
	{ "H-FREQ", TA1316, { 2, 0x00, 0xc0 } },
	{ "more than one register", TB1231, { 4, 0x00, 0x00, 0x03, 0x40 } },
	{ "Mute is 11", TB1231, { 2, 0x01, 0xc0 } },
	{ "H-STP", TB1231, { 2, 0x14, 0x40 } },
	{ "a TEST or (0) bit", TB1231, { 2, 0x11, 0x81 } },
	{ "a video selector", TB1311, { 2, 0x0d, 0x0d } },
	{ "an audio selector", TB1311, { 2, 0x08, 0xb1 } },
	{ "a gain", TB1311, { 2, 0x05, 0xc0 } },
	{ "HV FREQ2", TB1311, { 2, 0x0f, 0x15 } },
	{ "a TEST or (0) bit is set", TB1311, { 2, 0x0e, 0x04 } },
	{ "FB2 PIN-M and PIN-L", TB1311, { 2, 0x0f, 0x20, 2, 0x12, 0x40 } },
	{ "FB2 PIN-M or PIN-L without", TB1311, { 0x89, 2, 0x0f, 0x20 } },
	{ "audio 8, 9 or 10", TB1311, { 0x89, 2, 0x0b, 0x29 } },
	{ "Cr3 or Cr4", TB1311, { 0x89, 2, 0x01, 0xe0 } },
	{ "AU FIX", TB1311, { 0x89, 2, 0x0a, 0x80 } },
};

KUNIT_ARRAY_PARAM_DESC(offences, offences, rule);

static int transfer(struct board *b, bool read, u8 *buf, u16 len)
{
	struct i2c_msg msg = { b->part->address, read ? I2C_M_RD : 0, len,
			       buf };

	return i2c_transfer(b->adapter, &msg, 1);
}

static void a_broken_rule_is_recorded(struct kunit *test)
{
	const struct offence *offence = test->param_value;
	struct board *b = board_new(test, &parts[offence->part], NULL);
	const u8 *step = offence->script;

	while (*step) {
		bool read = *step & 0x80;
		u8 len = *step++ & 0x7f;

		if (!read) {
			memcpy(b->page, step, len);
			step += len;
		}
		KUNIT_ASSERT_EQ(test, transfer(b, read, b->page, len), 1);
	}

	KUNIT_ASSERT_EQ(test, b->emu->num_violations, 1);
	KUNIT_EXPECT_TRUE_MSG(test, strstarts(b->emu->violations[0], offence->rule), "%s",
			      b->emu->violations[0]);
	b->emu->num_violations = 0;
}

static void a_buffer_on_the_stack_is_recorded(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1316], NULL);
	u8 status;

	KUNIT_ASSERT_EQ(test, transfer(b, true, &status, 1), 1);
	KUNIT_EXPECT_EQ(test, b->emu->num_violations, 1);
	b->emu->num_violations = 0;
}

/* 1080i60 is 35.15 ticks and 80.0 lines; 576i50 is 42.2 and 37.04. */
static void a_read_returns_the_count_of_the_last_one(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1318], NULL);
	u8 *buf = b->page;

	board_emu(b, "error 0");
	board_emu(b, "pull 0");
	board_emu(b, "plug sync1 1080i60");
	transfer(b, true, buf, 2);
	KUNIT_EXPECT_EQ(test, buf[0] & 0x80, 0x80);

	msleep(70);
	board_emu(b, "plug sync1 576i50");
	msleep(70);
	transfer(b, true, buf, 2);
	KUNIT_EXPECT_EQ(test, buf[0], 35);
	KUNIT_EXPECT_EQ(test, buf[1], 0x80 | 80);

	board_emu(b, "error 1");
	msleep(70);
	transfer(b, true, buf, 2);
	KUNIT_EXPECT_EQ(test, buf[0], 43);
	KUNIT_EXPECT_EQ(test, buf[1], 0x80 | 38);
}

/*
 * 480p60 is 74.6 lines and 35.2 ticks, or on a time base 6.5 % slow, 79.8 and
 * 32.9.
 */
static void a_source_pulls_the_time_base(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1318], NULL);
	u8 *buf = b->page;

	board_emu(b, "error 0");
	board_emu(b, "pull -65");
	board_emu(b, "plug sync1 480p60");
	transfer(b, true, buf, 2);
	msleep(70);
	transfer(b, true, buf, 2);
	KUNIT_EXPECT_EQ(test, buf[0], 32);
	KUNIT_EXPECT_EQ(test, buf[1], 0x80 | 79);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(a_broken_rule_is_recorded, offences_gen_params),
	KUNIT_CASE_SLOW(a_buffer_on_the_stack_is_recorded),
	KUNIT_CASE_SLOW(a_source_pulls_the_time_base),
	KUNIT_CASE_SLOW(a_read_returns_the_count_of_the_last_one),
	{ }
};

TV_SUITE(model, cases);
