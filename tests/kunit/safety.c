// SPDX-License-Identifier: GPL-2.0
/* Nothing forbidden, even for one byte. The models do the judging. */

#include "board.h"

/* A setting that spans two registers, and their bits for each of its values. */
static const struct split {
	const char *name;
	u8 part;
	u32 id;
	u8 reg[2], mask[2];
	unsigned int count;
	struct { u8 value, bits[2]; } states[5];
} splits[] = {
	{ "ta1316 P-MODE", TA1316, V4L2_CID_TA1316_PICTURE_MODE, { 0x05, 0x1a }, { 0x80, 0x03 }, 5,
	  { { 0, { 0, 0 } }, { 1, { 0, 1 } }, { 2, { 0, 2 } }, { 3, { 0, 3 } }, { 4, { 0x80 } } } },
	{ "ta1316 Y/C-DL", TA1316, V4L2_CID_TA1316_Y_C_DELAY, { 0x1d, 0x1f }, { 0x08, 0x08 }, 4,
	  { { 0, { 0, 0 } }, { 1, { 8, 0 } }, { 2, { 0, 8 } }, { 3, { 8, 8 } } } },
	{ "ta1316 DR", TA1316, V4L2_CID_TA1316_DRIVE_REFERENCE, { 0x0d, 0x0e }, { 0x01, 0x01 }, 3,
	  { { 0, { 0, 0 } }, { 2, { 1, 0 } }, { 3, { 1, 1 } } } },
	{ "tb1231 Mute", TB1231, V4L2_CID_TB1231_PICTURE_MODE, { 0x01, 0x02 }, { 0x80, 0x80 }, 3,
	  { { 0, { 0, 0 } }, { 1, { 0, 0x80 } }, { 2, { 0x80, 0 } } } },
	{ "tb1311 PIN-M/L", TB1311, V4L2_CID_TB1311_PIN_22_FUNCTION, { 0x0f, 0x12 }, { 0x20, 0x40 },
	  3, { { 0, { 0, 0 } }, { 1, { 0, 0x40 } }, { 2, { 0x20, 0 } } } },
	{ "tb1311 AU FIX", TB1311, V4L2_CID_TB1311_AUDIO_1_VARIABLE_GAIN, { 0x08, 0x09 },
	  { 0x0f, 0x80 }, 2, { { 0, { 1, 0 } }, { 1, { 1, 0x80 } } } },
	{ "ta1383 H/V FREQ", TA1383, V4L2_CID_TA1383_SCAN_MODE, { 0x00, 0x03 }, { 0x0e, 0x03 }, 5,
	  { { 0, { 0, 0 } }, { 3, { 6, 0 } }, { 6, { 12, 0 } }, { 7, { 14, 0 } },
	    { 8, { 14, 1 } } } },
};

KUNIT_ARRAY_PARAM_DESC(splits, splits, name);

static bool holds(struct board *b, const struct split *s, unsigned int state)
{
	return (b->emu->regs[s->reg[0]] & s->mask[0]) ==
		       s->states[state].bits[0] &&
	       (b->emu->regs[s->reg[1]] & s->mask[1]) ==
		       s->states[state].bits[1];
}

/* Whatever the control now says, the chip must come to hold. */
static void settle(struct board *b, const struct split *s, unsigned int state)
{
	unsigned int reads;

	for (reads = 0; reads < 30 && (!holds(b, s, state) || b->emu->lost);
	     reads++)
		board_wait_reads(b, 1);

	KUNIT_ASSERT_EQ(b->test, board_get(b, s->id), s->states[state].value);
	KUNIT_ASSERT_TRUE(b->test, holds(b, s, state));
	KUNIT_ASSERT_EQ_MSG(b->test, b->emu->num_violations, 0, "%s",
			    b->emu->violations[0]);
}

static void for_every_pair(struct kunit *test,
			   void (*try)(struct board *b, const struct split *s,
				       unsigned int from, unsigned int to))
{
	const struct split *s = test->param_value;
	struct board *b = board_up(test, &parts[s->part]);
	unsigned int from, to;

	for (from = 0; from < s->count; from++) {
		for (to = 0; to < s->count; to++) {
			SET(b, s->id, s->states[from].value);
			settle(b, s, from);
			try(b, s, from, to);
		}
	}
}

static void plain(struct board *b, const struct split *s, unsigned int from,
		  unsigned int to)
{
	SET(b, s->id, s->states[to].value);
	KUNIT_EXPECT_TRUE(b->test, holds(b, s, to));
}

static void every_pair(struct kunit *test)
{
	for_every_pair(test, plain);
}

/* Refuse each transfer after each of its bytes, and the way back as well. */
static void refused(struct board *b, const struct split *s, unsigned int from,
		    unsigned int to)
{
	unsigned int skip, bytes, naks;

	for (skip = 0; from != to; skip++) {
		for (bytes = 0; bytes <= (b->emu->model->bursts ? 8 : 2);
		     bytes += 2) {
			for (naks = 1; naks <= 2; naks++) {
				int ret;

				board_wait_reads(b, 1);
				board_emu(b, "nak %u %u %u", naks, skip, bytes);
				ret = board_set(b, s->id, s->states[to].value);
				board_emu(b, "nak 0");
				settle(b, s, ret ? from : to);
				if (!ret) {
					KUNIT_EXPECT_GT(b->test, skip, 0);
					return;
				}
			}
		}
	}
}

static void every_pair_with_a_write_refused(struct kunit *test)
{
	for_every_pair(test, refused);
}

/* The driver still believes in the old value; the chip holds its presets. */
static void unseen(struct board *b, const struct split *s, unsigned int from,
		   unsigned int to)
{
	board_wait_reads(b, 1);
	board_emu(b, "power cycle");
	SET(b, s->id, s->states[to].value);
	settle(b, s, to);
}

static void every_pair_after_an_unseen_reset(struct kunit *test)
{
	for_every_pair(test, unseen);
}

/* With SDA low, the change to @to seems to succeed. Any other follows it. */
static void lost(struct board *b, const struct split *s, unsigned int from,
		 unsigned int to)
{
	unsigned int next;

	for (next = 0; next < s->count; next++) {
		SET(b, s->id, s->states[from].value);
		settle(b, s, from);
		board_wait_reads(b, 1);
		board_emu(b, "hold sda");
		SET(b, s->id, s->states[to].value);
		board_emu(b, "hold none");
		SET(b, s->id, s->states[next].value);
		settle(b, s, next);
	}
}

static void every_mute_after_a_lost_write(struct kunit *test)
{
	const struct split *s;

	for (s = splits; s < splits + ARRAY_SIZE(splits); s++) {
		test->param_value = s;
		if (s->id == V4L2_CID_TA1316_PICTURE_MODE ||
		    s->id == V4L2_CID_TB1231_PICTURE_MODE)
			for_every_pair(test, lost);
	}
}

static void interrupted(struct board *b, const struct split *s,
			unsigned int from, unsigned int to)
{
	unsigned int skip;

	for (skip = 1; skip <= 4; skip++) {
		SET(b, s->id, s->states[from].value);
		board_wait_reads(b, 1);
		board_emu(b, "power cycle");
		board_emu(b, "nak 1 %u 6", skip);
		board_wait_reads(b, 1);
		board_emu(b, "nak 0");
		SET(b, s->id, s->states[to].value);
		settle(b, s, to);
	}
}

static void every_pair_during_a_restore(struct kunit *test)
{
	for_every_pair(test, interrupted);
}

/* A flashover, or the last driver, left the chip in another legal state. */
static void flashed(struct board *b, const struct split *s, unsigned int from,
		    unsigned int to)
{
	unsigned int i;

	board_wait_reads(b, 1);
	for (i = 0; i < 2; i++)
		board_emu(b, "corrupt %u %u", s->reg[i],
			  (b->emu->regs[s->reg[i]] & ~s->mask[i]) |
				  s->states[to].bits[i]);
	KUNIT_ASSERT_EQ(b->test, board_write(b, "refresh_ms", "100"), 0);
	settle(b, s, from);
}

static void every_pair_in_a_refresh(struct kunit *test)
{
	for_every_pair(test, flashed);
}

static void every_state_before_probe(struct kunit *test)
{
	const struct split *s = test->param_value;
	struct board *b = board_up(test, &parts[s->part]);
	u8 defaults[EMU_MAX_REGS];
	unsigned int i;

	board_registers(b, defaults);

	for (i = 0; i < s->count; i++) {
		SET(b, s->id, s->states[i].value);
		board_unbind(b);
		KUNIT_EXPECT_TRUE(test, holds(b, s, i));
		KUNIT_ASSERT_TRUE(test, board_bind_default(b));
		KUNIT_EXPECT_TRUE(test, board_holds(b, defaults));
	}
}

/* Register 1A must not follow 05 in a transfer of its own. */
static void ta1316_reset_in_the_middle_of_a_change(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1316]);
	struct setting change[] = {
		{ V4L2_CID_TA1316_PICTURE_MODE, V4L2_TA1316_PICTURE_BLUE_BACK },
		{ V4L2_CID_TA1316_BLACK_STRETCH_POINT, 0 },
		{ V4L2_CID_TA1316_SHARPNESS_TRACKING, 0 },
		{ V4L2_CID_TA1316_ABL_POINT, 0 },
		{ V4L2_CID_TA1316_DYNAMIC_GAMMA_POINT, 0 },
	};

	board_wait_reads(b, 1);
	board_emu(b, "clear");
	board_emu(b, "cycle-after 1");
	KUNIT_ASSERT_EQ(test, board_set_many(b, change, ARRAY_SIZE(change)), 0);
	EXPECT_SENT(b, "w 05 40 1a 83;w 98 00 00;w 9b 10 00");
}

static void ta1316_muted_restore_is_one_burst(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1316]);

	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "0"), 0);
	board_wait_reads(b, 1);
	board_emu(b, "power cycle");
	board_emu(b, "clear");
	board_wait_reads(b, 1);
	KUNIT_EXPECT_EQ(test, b->emu->log[1].data[0], 0x80);
	KUNIT_EXPECT_EQ(test, b->emu->log[1].len, 33);

	/* The refresh keeps the order, here after a flashover into Y Mute. */
	flashed(b, splits, V4L2_TA1316_PICTURE_PICTURE_MUTE,
		V4L2_TA1316_PICTURE_Y_MUTE);
}

/* The chip still has Y Mute, and one wrong bit makes it look reset. */
static void ta1316_false_reset_after_a_lost_mute(struct kunit *test)
{
	const struct split *s = splits;
	struct board *b = board_up(test, &parts[TA1316]);

	SET(b, s->id, V4L2_TA1316_PICTURE_Y_MUTE);
	board_wait_reads(b, 1);
	board_emu(b, "hold sda");
	SET(b, s->id, V4L2_TA1316_PICTURE_PICTURE_MUTE);
	board_emu(b, "hold none");
	board_emu(b, "flip 7");
	settle(b, s, V4L2_TA1316_PICTURE_PICTURE_MUTE);
	EXPECT_FILE(b, "reset_count", "1");
}

/* The last driver left Blue Back, and this one has written nothing yet. */
static void ta1316_false_reset_before_any_write(struct kunit *test)
{
	static const struct property_entry standby[] = {
		PROPERTY_ENTRY_BOOL("toshiba,off-in-standby"),
		{ }
	};
	struct board *b = board_up(test, &parts[TA1316]);

	SET(b, splits->id, V4L2_TA1316_PICTURE_BLUE_BACK);
	board_unbind(b);
	board_emu(b, "nak -1");
	KUNIT_ASSERT_TRUE(test, board_bind(b, standby, false));
	board_emu(b, "flip 7");
	board_emu(b, "nak 0");
	settle(b, splits, V4L2_TA1316_PICTURE_PICTURE_MUTE);
}

/* Brightness shares a register with the high Mute bit. */
static void tb1231_brightness_after_an_unseen_reset(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1231]);

	SET(b, V4L2_CID_TB1231_PICTURE_MODE, V4L2_TB1231_PICTURE_RGB_CUTOFF);
	board_wait_reads(b, 1);
	board_emu(b, "power cycle");
	board_emu(b, "clear");
	SET(b, V4L2_CID_BRIGHTNESS, 1);
	EXPECT_SENT(b, "w 02 40;w 01 81");
}

/*
 * No order can cover a whole power cycle that fits between those two writes.
 * This is the one known way to Mute 11, and the next poll ends it.
 */
static void tb1231_reset_between_the_two_mute_writes(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1231]);

	board_wait_reads(b, 1);
	SET(b, V4L2_CID_TB1231_PICTURE_MODE, V4L2_TB1231_PICTURE_NORMAL);
	board_emu(b, "cycle-after 1");
	SET(b, V4L2_CID_TB1231_PICTURE_MODE, V4L2_TB1231_PICTURE_RGB_CUTOFF);
	KUNIT_EXPECT_EQ(test, b->emu->num_violations, 1);
	b->emu->num_violations = 0;

	board_emu(b, "clear");
	board_wait_reads(b, 1);
	KUNIT_EXPECT_EQ(test, b->emu->log[1].data[0], 0x02);
	KUNIT_EXPECT_EQ(test, b->emu->log[1].data[1], 0x40);
}

static struct board *fixed_frequency_set(struct kunit *test)
{
	static const u32 hz[] = { 31500, 15750 };
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32_ARRAY("toshiba,line-frequencies-hz", hz),
		{ }
	};
	struct board *b = board_new(test, &parts[TA1316], NULL);

	board_emu(b, "chassis 15750 31500");
	KUNIT_ASSERT_TRUE(test, board_bind(b, properties, false));

	return b;
}

static void ta1316_line_frequency_gate(struct kunit *test)
{
	struct board *b = fixed_frequency_set(test);
	struct v4l2_enum_dv_timings listed = {};

	/* The very first data byte is H-FREQ = 31.5 kHz. */
	KUNIT_EXPECT_TRUE_MSG(test, strstarts(board_sent(b), "r 4c ff;w 80 40 80 80 8c 80;"), "%s",
			      b->page);

	KUNIT_EXPECT_EQ(test, board_set_format(b, "1080i60"), -EPERM);
	KUNIT_EXPECT_EQ(test, board_set_format(b, "720p60"), -EPERM);
	KUNIT_EXPECT_EQ(test, board_set(b, V4L2_CID_TA1316_LINE_FREQUENCY, 3),
			-EACCES);
	KUNIT_EXPECT_EQ(test, board_set(b, V4L2_CID_TA1316_VERTICAL_PULL_IN, 8),
			-EPERM);
	KUNIT_EXPECT_EQ(test, board_set(b, V4L2_CID_TA1316_VERTICAL_PULL_IN, 7),
			-ERANGE);
	EXPECT_SENT(b, "");
	KUNIT_EXPECT_EQ(test, board_set_format(b, "576i50"), 0);

	while (!v4l2_subdev_call(b->sd, pad, enum_dv_timings, &listed)) {
		KUNIT_EXPECT_LE(test, listed.timings.bt.height, 576);
		listed.index++;
	}
	KUNIT_EXPECT_EQ(test, listed.index, 6);
}

static void ta1316_undeclared_board_stays_at_33750(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1316], NULL);

	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	KUNIT_EXPECT_EQ(test, board_set_format(b, "480i60"), -EPERM);
	KUNIT_EXPECT_EQ(test, board_set_format(b, "1080i60"), 0);
}

static void unlock(struct board *b, bool on)
{
	if (on)
		board_emu(b, "service 1");
	KUNIT_ASSERT_EQ(b->test,
			board_write(b, "service_mode", on ? "1\n" : "0\n"), 0);
	EXPECT_FILE(b, "service_mode", on ? "1" : "0");
	board_emu(b, "service %d", on);
}

static void ta1316_leaving_service_mode(struct kunit *test)
{
	struct board *b = fixed_frequency_set(test);

	SET(b, V4L2_CID_TA1316_PICTURE_MODE, V4L2_TA1316_PICTURE_NORMAL);
	board_emu(b, "clear");
	unlock(b, true);
	unlock(b, false);
	EXPECT_SENT(b, "");

	unlock(b, true);
	KUNIT_ASSERT_EQ(test, board_set_format(b, "720p60"), 0);
	EXPECT_SENT(b, "w 80 c0 81 80 31;w 0c 81");
	unlock(b, false);
	EXPECT_SENT(b, "w 80 40 80 80 8c;w 0c 80 1a 80 05 c0");

	KUNIT_ASSERT_EQ(test, board_set_format(b, "576i50"), 0);
	unlock(b, true);
	SET(b, V4L2_CID_TA1316_VERTICAL_PULL_IN,
	    V4L2_TA1316_PULL_IN_SERVICE_VP_STOPPED);
	KUNIT_EXPECT_EQ(test, b->emu->regs[3], 0x1f);
	unlock(b, false);
	KUNIT_EXPECT_EQ(test, b->emu->regs[3], 0x1d);
	KUNIT_EXPECT_EQ(test, board_set(b, V4L2_CID_TA1316_VERTICAL_PULL_IN, 8),
			-EPERM);
}

static void tb1231_service_mode(struct kunit *test)
{
	const u32 id = V4L2_CID_TB1231_PICTURE_MODE;
	struct board *b = board_up(test, &parts[TB1231]);

	KUNIT_EXPECT_EQ(test, board_write(b, "service_mode", "yes"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_set(b, id, 3), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_set(b, id, 4), -EPERM);
	KUNIT_EXPECT_EQ(test, board_set(b, id, 5), -EPERM);
	EXPECT_SENT(b, "");

	unlock(b, true);
	KUNIT_EXPECT_EQ(test, v4l2_ctrl_find(b->sd->ctrl_handler, id)->maximum,
			5);
	SET(b, id, V4L2_TB1231_PICTURE_SERVICE_NO_V_SCAN);
	EXPECT_SENT(b, "w 01 c0");
	SET(b, id, V4L2_TB1231_PICTURE_SERVICE_NO_V_OR_H_SCAN);
	EXPECT_SENT(b, "w 14 40;w 14 40");

	unlock(b, false);
	EXPECT_SENT(b, "w 02 40;w 02 40;w 14 00");
	KUNIT_EXPECT_EQ(test, board_get(b, id), V4L2_TB1231_PICTURE_RGB_CUTOFF);
	KUNIT_EXPECT_EQ(test, v4l2_ctrl_find(b->sd->ctrl_handler, id)->maximum,
			2);
}

static void service_mode_locks_even_if_the_bus_fails(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1231]);

	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "0"), 0);
	unlock(b, true);
	SET(b, V4L2_CID_TB1231_PICTURE_MODE,
	    V4L2_TB1231_PICTURE_SERVICE_NO_V_SCAN);
	board_wait_reads(b, 1);
	board_emu(b, "nak 1");
	KUNIT_EXPECT_EQ(test, board_write(b, "service_mode", "0"), -ENXIO);
	EXPECT_FILE(b, "service_mode", "0");
	board_wait_reads(b, 1);
	KUNIT_EXPECT_EQ(test, b->emu->regs[2], 0x40);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(every_pair, splits_gen_params),
	SLOW_CASE_PARAM(every_pair_with_a_write_refused, splits_gen_params),
	SLOW_CASE_PARAM(every_pair_after_an_unseen_reset, splits_gen_params),
	KUNIT_CASE_SLOW(every_mute_after_a_lost_write),
	SLOW_CASE_PARAM(every_pair_during_a_restore, splits_gen_params),
	SLOW_CASE_PARAM(every_pair_in_a_refresh, splits_gen_params),
	SLOW_CASE_PARAM(every_state_before_probe, splits_gen_params),
	KUNIT_CASE_SLOW(ta1316_reset_in_the_middle_of_a_change),
	KUNIT_CASE_SLOW(ta1316_muted_restore_is_one_burst),
	KUNIT_CASE_SLOW(ta1316_false_reset_after_a_lost_mute),
	KUNIT_CASE_SLOW(ta1316_false_reset_before_any_write),
	KUNIT_CASE_SLOW(tb1231_brightness_after_an_unseen_reset),
	KUNIT_CASE_SLOW(tb1231_reset_between_the_two_mute_writes),
	KUNIT_CASE_SLOW(ta1316_line_frequency_gate),
	KUNIT_CASE_SLOW(ta1316_undeclared_board_stays_at_33750),
	KUNIT_CASE_SLOW(ta1316_leaving_service_mode),
	KUNIT_CASE_SLOW(tb1231_service_mode),
	KUNIT_CASE_SLOW(service_mode_locks_even_if_the_bus_fails),
	{ }
};

TV_SUITE(safety, cases);
