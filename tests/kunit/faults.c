// SPDX-License-Identifier: GPL-2.0
/* No fault loses a setting, and no user has to step in. */

#include "board.h"

/* A change of several registers, with as much write order as the chip has. */
static int big_change(struct board *b, bool there)
{
	static const struct change {
		u32 id;
		s32 back, there;
	} changes[NUM_PARTS][4] = {
		[TA1318] = { { V4L2_CID_TA1318_OUTPUT_1_SOURCE, 1, 3 },
			     { V4L2_CID_TA1318_DAC2_LEVEL, 1, 2 },
			     { V4L2_CID_TA1318_CLAMP_PULSE_DELAY, 0, 1 },
			     { V4L2_CID_TA1318_HD_PHASE, 3, 60 } },
		[TA1383] = { { V4L2_CID_TA1383_SCAN_MODE, 0, 8 },
			     { V4L2_CID_CONTRAST, 1, 30 },
			     { V4L2_CID_SATURATION, 2, 29 },
			     { V4L2_CID_HUE, 3, 12 } },
		[TB1311] = { { V4L2_CID_TB1311_AUDIO_1_INPUT, 2, 9 },
			     { V4L2_CID_TB1311_AUDIO_9_PINS, 0, 1 },
			     { V4L2_CID_TB1311_AUDIO_1_VARIABLE_GAIN, 0, 1 },
			     { V4L2_CID_TB1311_VIDEO_1_INPUT, 3, 11 } },
		[TB1231] = { { V4L2_CID_TB1231_PICTURE_MODE, 1, 0 },
			     { V4L2_CID_BRIGHTNESS, 1, 99 },
			     { V4L2_CID_HUE, 2, 98 },
			     { V4L2_CID_TB1231_RGB_CONTRAST, 3, 60 } },
		[TA1316] = { { V4L2_CID_TA1316_PICTURE_MODE, 4, 3 },
			     { V4L2_CID_BRIGHTNESS, 1, 99 },
			     { V4L2_CID_SATURATION, 2, 98 },
			     { V4L2_CID_HUE, 3, 97 } },
	};
	struct setting settings[4];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(settings); i++) {
		const struct change *c = &changes[b->part - parts][i];

		settings[i] = (struct setting){ c->id,
						there ? c->there : c->back };
	}

	return board_set_many(b, settings, ARRAY_SIZE(settings));
}

static int timing_change(struct board *b, bool there)
{
	if (b->part == &parts[TB1231])
		return v4l2_subdev_call(b->sd, video, s_std,
					there ? V4L2_STD_NTSC :
						V4L2_STD_SECAM_L);

	return board_set_format(b, !there ? "480i60" :
				   b->part == &parts[TA1383] ? "1080p60" : "720p60");
}

/* With refresh off, so that nothing but the handling of the fault can pass. */
static struct board *unrefreshed(struct kunit *test)
{
	struct board *b = board_up(test, test->param_value);

	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "0"), 0);

	return b;
}

struct fault {
	unsigned int skip, bytes;
};

static void inject(struct board *b, const struct fault *fault,
		   unsigned int count)
{
	board_emu(b, "nak %u %u %u", count, fault->skip, fault->bytes);
}

/*
 * Each transfer in turn, cut short after each byte, until one is never reached.
 */
static bool next_fault(struct board *b, struct fault *fault)
{
	const struct emu_transfer *log = b->emu->log;
	unsigned int i = 0;

	while (i < b->emu->log_count && i < EMU_LOG_SIZE && !log[i].failed)
		i++;

	if (i == b->emu->log_count) {
		KUNIT_EXPECT_GT(b->test, fault->skip, 0);
		return false;
	}

	if (log[i].read || log[i].len < fault->bytes ||
	    (!b->emu->model->bursts && fault->bytes)) {
		fault->skip += !!fault->bytes;
		fault->bytes = fault->bytes ? 0 : 2;
	} else {
		fault->bytes += fault->bytes ? 1 : 2;
	}

	return true;
}

static void expect_recovery(struct board *b, const u8 *regs,
			    const struct fault *fault)
{
	KUNIT_ASSERT_TRUE_MSG(b->test, board_wait_registers(b, regs, 900),
			      "transfer %u, byte %u", fault->skip,
			      fault->bytes);
}

static void fail_each_transfer_of_probe(struct kunit *test)
{
	struct board *twin = board_up(test, test->param_value);
	struct board *b = board_new(test, test->param_value, NULL);
	struct fault fault = {};
	u8 regs[EMU_MAX_REGS];
	bool bound;

	board_registers(twin, regs);
	board_unbind(twin);

	do {
		board_unbind(b);
		board_emu(b, "power cycle");
		board_emu(b, "clear");
		inject(b, &fault, 1);
		bound = board_bind_default(b);
		board_emu(b, "nak 0");
		if (!bound)
			KUNIT_ASSERT_TRUE(test, board_bind_default(b));
		expect_recovery(b, regs, &fault);
	} while (next_fault(b, &fault) && !bound);

	KUNIT_EXPECT_TRUE(test, bound);
}

static void fail_each_transfer(struct kunit *test,
			       int (*change)(struct board *b, bool there))
{
	struct board *twin = board_up(test, test->param_value),
		     *b = unrefreshed(test);
	u8 before[EMU_MAX_REGS], reported[EMU_MAX_REGS];
	unsigned int round;

	/* Both ways; with the way back open, and with it refused too. */
	for (round = 0; round < 4; round++) {
		struct fault fault = {};
		bool more;

		do {
			int ret;

			KUNIT_ASSERT_EQ(test, change(b, !(round & 1)), 0);
			board_registers(b, before);
			board_wait_reads(b, 1);
			board_emu(b, "clear");
			inject(b, &fault, round & 2 ? 2 : 1);
			ret = change(b, round & 1);
			board_emu(b, "nak 0");
			more = next_fault(b, &fault);

			KUNIT_EXPECT_EQ(test, ret < 0, more);
			board_reported(b, twin, reported);
			KUNIT_EXPECT_EQ(test,
					!memcmp(reported, before,
						sizeof(before)),
					more);
			if (!(round & 2))
				KUNIT_EXPECT_TRUE(test,
						  board_holds(b, reported));
			expect_recovery(b, reported, &fault);
		} while (more);
	}
}

static void fail_each_transfer_of_a_control_change(struct kunit *test)
{
	fail_each_transfer(test, big_change);
}

static void fail_each_transfer_of_a_timing_change(struct kunit *test)
{
	fail_each_transfer(test, timing_change);
}

static struct board *calibrated(struct kunit *test, u8 *regs)
{
	struct board *b = unrefreshed(test);

	KUNIT_ASSERT_EQ(test, timing_change(b, true), 0);
	KUNIT_ASSERT_EQ(test, big_change(b, true), 0);
	board_registers(b, regs);

	return b;
}

static void fail_each_transfer_of_a_restore(struct kunit *test)
{
	u8 regs[EMU_MAX_REGS];
	struct board *b = calibrated(test, regs);
	struct fault fault = {};

	do {
		board_wait_reads(b, 4);
		board_emu(b, "clear");
		board_emu(b, "power cycle");
		inject(b, &fault, 1);
		expect_recovery(b, regs, &fault);
		usleep_range(5000, 5001);
		board_emu(b, "nak 0");
	} while (next_fault(b, &fault));
}

static void fail_each_transfer_of_a_resume(struct kunit *test)
{
	u8 regs[EMU_MAX_REGS];
	struct board *b = calibrated(test, regs);
	struct fault fault = {};

	do {
		KUNIT_ASSERT_EQ(test, board_pm(b, suspend), 0);
		board_emu(b, "power cycle");
		board_emu(b, "clear");
		inject(b, &fault, 1);
		KUNIT_ASSERT_EQ(test, board_pm(b, resume), 0);
		board_emu(b, "nak 0");
		expect_recovery(b, regs, &fault);
		board_wait_reads(b, 1);
	} while (next_fault(b, &fault));
}

/*
 * A cache that refills by reading would now read status, and write it back as a
 * register.
 */
static void a_refused_write_leaves_no_hole_in_the_cache(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1318]);

	board_wait_reads(b, 1);
	board_emu(b, "nak 2");
	KUNIT_EXPECT_EQ(test,
			board_set(b, V4L2_CID_TA1318_CLAMP_PULSE_DELAY, 1),
			-ENXIO);
	KUNIT_EXPECT_EQ(test, board_get(b, V4L2_CID_TA1318_CLAMP_PULSE_DELAY),
			0);
	EXPECT_SENT(b, "w  NAK;w  NAK");
	SET(b, V4L2_CID_TA1318_VD1_INVERT, 1);
	EXPECT_SENT(b, "w 82 80 82");
}

static void a_flagged_reset_is_repaired_in_one_poll(struct kunit *test)
{
	const struct part *part = test->param_value;
	u8 regs[EMU_MAX_REGS];
	struct board *b = calibrated(test, regs);
	unsigned int ms, resets = 0;
	char text[8];

	if (part != &parts[TA1316]) {
		board_emu(b, "plug %s ntsc", part->pin);
		AWAIT_FILE(b, "format", "480i60");
		atomic_set(&b->events, 0);
	}

	for (ms = 0; ms < part->poll_ms; ms += 7) {
		board_wait_reads(b, 6);
		usleep_range(ms * 1000, ms * 1000 + 1);
		board_emu(b, "power cycle");
		/*
		 * A TA1383 that was to be read for its counters takes a second
		 * look.
		 */
		board_wait_reads(b, part == &parts[TA1383] ? 2 : 1);
		KUNIT_EXPECT_TRUE_MSG(test, board_holds(b, regs), "at %u ms",
				      ms);
		snprintf(text, sizeof(text), "%u", ++resets);
		EXPECT_FILE(b, "reset_count", text);
	}

	EXPECT_EVENTS(b, 0);
}

static void a_reset_after_any_transfer_is_repaired(struct kunit *test)
{
	const struct part *part = test->param_value;
	u8 regs[EMU_MAX_REGS];
	struct board *b = calibrated(test, regs);
	unsigned int n;

	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "200"), 0);

	/*
	 * Between them these fall in every poll, restore and refresh transfer.
	 */
	for (n = 1; n <= b->emu->model->num_regs + 12; n++) {
		board_emu(b, "cycle-after %u", n);
		while (READ_ONCE(b->emu->cycle_after))
			usleep_range(5000, 5001);
		KUNIT_ASSERT_TRUE_MSG(test,
				      board_wait_registers(b, regs,
							   200 + part->poll_ms),
				      "after transfer %u", n);
	}
}

static void corruption_is_repaired_by_the_refresh(struct kunit *test)
{
	const struct part *part = test->param_value;
	u8 regs[EMU_MAX_REGS];
	struct board *b = calibrated(test, regs);
	unsigned int round, reg;
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	board_emu(b, "corrupt 1 %u", (u8)~regs[1]);
	KUNIT_EXPECT_FALSE(test, board_wait_registers(b, regs, 2500));
	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "1000"), 0);

	for (round = 0; round < 8; round++) {
		board_wait_reads(b, 1 + round);
		for (reg = 0; reg < b->emu->model->num_regs; reg++)
			board_emu(b, "corrupt %u %u", reg,
				  prandom_u32_state(&random) & 0xff);
		KUNIT_ASSERT_TRUE(test,
				  board_wait_registers(b, regs,
						       1000 + part->poll_ms));
	}
}

static void outage(struct kunit *test, const char *begin, const char *end)
{
	const struct part *part = test->param_value;
	bool detects = part != &parts[TA1316];
	u8 regs[EMU_MAX_REGS];
	struct board *b = calibrated(test, regs);
	struct v4l2_dv_timings timings;
	struct kmsg_dump_iter mark;
	v4l2_std_id std = 0;

	board_emu(b, "plug %s ntsc", part->pin);
	/* Long enough for the rate limit to forget other tests' messages. */
	msleep(5500);
	atomic_set(&b->events, 0);
	log_mark(&mark);

	board_emu(b, "%s", begin);
	msleep(2000);
	board_emu(b, "clear");
	msleep(10000);
	KUNIT_EXPECT_LE(test, b->emu->stats.reads, 10000 / 20 + 10);
	KUNIT_EXPECT_EQ(test, log_count(&mark, "does not answer"), 1);
	EXPECT_FILE(b, "reset_count", "0");
	if (detects) {
		EXPECT_FILE(b, "signal", "-5");
		EXPECT_FILE(b, "format", "-5");
		KUNIT_EXPECT_EQ(test,
				part == &parts[TB1231] ?
					v4l2_subdev_call(b->sd, video, querystd,
							 &std) :
					v4l2_subdev_call(b->sd, pad,
							 query_dv_timings, 0,
							 &timings),
				-EIO);
		EXPECT_EVENTS(b, 1);
	}

	board_emu(b, "power cycle");
	board_emu(b, "%s", end);
	KUNIT_EXPECT_TRUE(test, board_wait_registers(b, regs, 100));
	msleep(700);
	KUNIT_EXPECT_EQ(test, log_count(&mark, "answers again"), 1);
	if (detects) {
		EXPECT_FILE(b, "format", "480i60");
		EXPECT_EVENTS(b, 1);
	}
}

static void a_silent_chip(struct kunit *test)
{
	outage(test, "power off", "power on");
}

static void a_chip_that_reads_all_ones(struct kunit *test)
{
	outage(test, "ones 1", "ones 0");
}

/* For this chip that is a healthy status, and must not stop the refresh. */
static void ta1316_reading_all_ones(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1316]);
	u8 regs[EMU_MAX_REGS];

	board_registers(b, regs);
	board_emu(b, "ones 1");
	board_emu(b, "power cycle");
	KUNIT_EXPECT_TRUE(test, board_wait_registers(b, regs, 1100));
	EXPECT_FILE(b, "reset_count", "0");
}

static void one_failed_poll_changes_nothing(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct board *b = board_up(test, part);
	unsigned int i;

	board_emu(b, "plug %s ntsc", part->pin);
	AWAIT_FILE(b, "format", "480i60");

	for (i = 0; i < 40; i++) {
		if (!(i % 10))
			board_emu(b, "nak 1 %u", i / 10);
		board_wait_reads(b, 1);
		EXPECT_FILE(b, "format", "480i60");
	}

	EXPECT_EVENTS(b, 1);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(fail_each_transfer_of_probe, all_parts_gen_params),
	SLOW_CASE_PARAM(fail_each_transfer_of_a_control_change, all_parts_gen_params),
	SLOW_CASE_PARAM(fail_each_transfer_of_a_timing_change, all_parts_gen_params),
	SLOW_CASE_PARAM(fail_each_transfer_of_a_restore, all_parts_gen_params),
	SLOW_CASE_PARAM(fail_each_transfer_of_a_resume, all_parts_gen_params),
	KUNIT_CASE_SLOW(a_refused_write_leaves_no_hole_in_the_cache),
	SLOW_CASE_PARAM(a_flagged_reset_is_repaired_in_one_poll, all_parts_gen_params),
	SLOW_CASE_PARAM(a_reset_after_any_transfer_is_repaired, all_parts_gen_params),
	SLOW_CASE_PARAM(corruption_is_repaired_by_the_refresh, all_parts_gen_params),
	SLOW_CASE_PARAM(a_silent_chip, all_parts_gen_params),
	SLOW_CASE_PARAM(a_chip_that_reads_all_ones, detecting_parts_gen_params),
	KUNIT_CASE_SLOW(ta1316_reading_all_ones),
	SLOW_CASE_PARAM(one_failed_poll_changes_nothing, detecting_parts_gen_params),
	{ }
};

TV_SUITE(faults, cases);
