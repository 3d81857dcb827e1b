// SPDX-License-Identifier: GPL-2.0
/* Signals in; files, queries and events out. */

#include "board.h"
#include "rates.h"

static struct board *locked_to(struct kunit *test, const struct part *part,
			       const char *source, const char *format)
{
	struct board *b = board_up(test, part);

	board_emu(b, "plug %s %s", part->pin, source);
	AWAIT_FILE(b, "format", format);
	EXPECT_EVENTS(b, 1);

	return b;
}

static int query(struct board *b, struct v4l2_dv_timings *timings)
{
	return v4l2_subdev_call(b->sd, pad, query_dv_timings, 0, timings);
}

static u32 input_status(struct board *b)
{
	u32 status;

	KUNIT_ASSERT_EQ(b->test,
			v4l2_subdev_call(b->sd, video, g_input_status, &status),
			0);

	return status;
}

static void expect_near(struct board *b, const char *file, u32 nominal)
{
	u32 value;

	KUNIT_ASSERT_EQ(b->test, kstrtou32(board_read(b, file), 10, &value), 0);
	/* Two counts of the TA1383's 33 at 15.7 kHz, or one of 17 at 120 Hz. */
	KUNIT_EXPECT_TRUE_MSG(b->test, emu_near(value, nominal, 7), "%s is %u",
			      file, value);
}

/*
 * Plug @source into each counting chip, at each corner of the counters' error.
 */
static void measure(struct kunit *test, const char *source,
		    const struct rates *rates, const char * const *expected,
		    bool in_range)
{
	struct board *b[NUM_COUNTING];
	unsigned int corner, i;

	for (i = 0; i < NUM_COUNTING; i++)
		b[i] = board_up(test, &parts[i]);

	for (corner = 0; corner < 4; corner++) {
		for (i = 0; i < NUM_COUNTING; i++) {
			AWAIT_FILE(b[i], "signal", "none");
			atomic_set(&b[i]->events, 0);
			board_emu(b[i], "error %d %d", corner & 1 ? 9 : -9,
				  corner & 2 ? 9 : -9);
			board_emu(b[i], "plug %s %s", parts[i].pin, source);
		}

		for (i = 0; i < NUM_COUNTING; i++) {
			struct v4l2_dv_timings timings;
			bool named = strcmp(expected[i], "unknown");

			AWAIT_FILE(b[i], "signal", "locked");
			EXPECT_FILE(b[i], "format", expected[i]);
			EXPECT_EVENTS(b[i], 1);
			KUNIT_EXPECT_EQ(test, query(b[i], &timings),
					named ? 0 : -ERANGE);
			if (named || in_range) {
				expect_near(b[i], "h_frequency_hz",
					    rates->h_hz);
				expect_near(b[i], "v_frequency_millihz",
					    rates->v_millihz);
			}
			board_emu(b[i], "plug %s none", parts[i].pin);
		}
	}
}

KUNIT_ARRAY_PARAM_DESC(formats, nominal_rates, name);

static void every_format(struct kunit *test)
{
	const struct rates *rates = test->param_value;
	const char *seen = strcmp(rates->name, "1152i50") ? rates->name : "576p50";
	const char * const expected[] = {
		[TA1318] = rates->h_hz > 53000 ? "unknown" : seen,
		[TA1383] = rates->v_millihz < 44600 ? "unknown" : seen,
		[TB1311] = rates->name,
	};

	measure(test, rates->name, rates, expected, false);
}

static const struct real_source {
	struct rates rates;
	const char *format;
} real_sources[] = {
	{ { "NES, SNES (NTSC)", 15746, 60099 }, "480i60" },
	{ { "Mega Drive (NTSC)", 15700, 59920 }, "480i60" },
	{ { "Nintendo 64 (PAL)", 15625, 49920 }, "576i50" },
	{ { "Neo Geo MVS", 15625, 59186 }, "480i60" },
	{ { "Dreamcast VGA", 31469, 59940 }, "480p60" },
	{ { "DOS text mode", 31469, 70086 }, "unknown" },
	{ { "Midway T-unit arcade", 15810, 54710 }, "unknown" },
};

KUNIT_ARRAY_PARAM_DESC(real_sources, real_sources, rates.name);

static void every_real_source(struct kunit *test)
{
	const struct real_source *s = test->param_value;
	const char * const expected[] = { s->format, s->format, s->format };
	char source[32];

	snprintf(source, sizeof(source), "%u %u.%03u", s->rates.h_hz,
		 s->rates.v_millihz / 1000, s->rates.v_millihz % 1000);
	measure(test, source, &s->rates, expected, true);
}

/* The datasheets' formulas, worked by hand for 720p60 with no error. */
static void frequencies_follow_the_formulas(struct kunit *test)
{
	static const char * const h[] = { "44716", "44843", "45000" };
	static const char * const v[] = { "60264", "60259", "60269" };
	const struct part *part = test->param_value;
	struct board *b = board_up(test, part);

	board_emu(b, "error 0");
	board_emu(b, "plug %s 720p60", part->pin);
	AWAIT_FILE(b, "format", "720p60");
	EXPECT_FILE(b, "h_frequency_hz", h[part - parts]);
	EXPECT_FILE(b, "v_frequency_millihz", v[part - parts]);

	if (part != &parts[TA1318])
		return;

	/* The time base changes with the oscillator: 107 lines in 2381 us. */
	board_emu(b, "plug sync1 none");
	AWAIT_FILE(b, "signal", "none");
	KUNIT_ASSERT_EQ(test, board_set_format(b, "480i60"), 0);
	board_emu(b, "plug sync1 720p60");
	AWAIT_FILE(b, "h_frequency_hz", "44939");
}

static void unstable_until_confirmed(struct kunit *test)
{
	struct board *b = board_up(test, test->param_value);
	struct v4l2_dv_timings timings;

	EXPECT_FILE(b, "signal", "unstable");
	EXPECT_FILE(b, "format", "none");
	KUNIT_EXPECT_EQ(test, query(b, &timings), -ENOLCK);
	AWAIT_FILE(b, "signal", "none");
	KUNIT_EXPECT_EQ(test, query(b, &timings), -ENOLINK);
	EXPECT_FILE(b, "h_frequency_hz", "0");
	EXPECT_EVENTS(b, 0);
	EXPECT_FILE(b, "reset_count", "0");
}

static void one_bad_sample_changes_nothing(struct kunit *test)
{
	/* Another format, no signal, and what the datasheets say to discard. */
	static const char * const bad[NUM_DETECTING][4] = {
		[TA1318] = { "35 0xea", "0 0", "127 0xff", "13 0x81" },
		[TA1383] = { "0xde 95", "0x80 0", "0xff 0xfe", "0x90 3" },
		[TB1311] = { "0x18 0 0 0 0 0 0 135 58", "0 0 0 0 0 0 0 1 255",
			     "0x18 0 0 0 0 0 0 255 0", "0x1c 0 0 0 0 0 0 94 70" },
		[TB1231] = { "0x2c 0x84", "0 0", "0x27 0x84", "0 0x84" },
	};
	const struct part *part = test->param_value;
	struct board *b = locked_to(test, part, "pal", "576i50");
	unsigned int i, reads;

	for (i = 0; i < 8; i++) {
		board_emu(b, "glitch %u %s", i / 4, bad[part - parts][i % 4]);
		for (reads = 0; reads < 7; reads++) {
			board_wait_reads(b, 1);
			EXPECT_FILE(b, "format", "576i50");
		}
	}

	EXPECT_EVENTS(b, 0);
}

static void ta1318_never_believes_forbidden_counts(struct kunit *test)
{
	static const u8 counts[][2] = { { 127, 37 }, { 35, 127 }, { 13, 1 } };
	struct board *b = locked_to(test, &parts[TA1318], "480i60", "480i60");
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(counts); i++) {
		board_emu(b, "force 0 0x7f %u", counts[i][0]);
		board_emu(b, "force 1 0x7f %u", counts[i][1]);
		AWAIT_FILE(b, "signal", "unstable");
		EXPECT_EVENTS(b, 1);
		board_emu(b, "force 0 0 0");
		board_emu(b, "force 1 0 0");
		AWAIT_FILE(b, "format", "480i60");
		EXPECT_EVENTS(b, 1);
	}
}

/* The next two reads give these counts, whatever is plugged in. */
static void ta1318_expect_two_reads_ignored(struct board *b, u8 h, u8 v)
{
	board_emu(b, "force 0 0x7f %u", v);
	board_emu(b, "force 1 0x7f %u", h);
	board_wait_reads(b, 2);
	board_emu(b, "force 0 0 0");
	board_emu(b, "force 1 0 0");

	msleep(700);
	EXPECT_FILE(b, "format", "480i60");
}

/*
 * At the pace of a 60 Hz source, a 24 Hz count cannot have had its two fields.
 */
static void ta1318_never_believes_a_hurried_count(struct kunit *test)
{
	struct board *b = locked_to(test, &parts[TA1318], "480i60", "480i60");

	board_wait_reads(b, 3);
	ta1318_expect_two_reads_ignored(b, 64, 87);
	EXPECT_EVENTS(b, 0);
}

/* The first count is undefined, so it may even equal a bad sample after it. */
static void ta1318_discards_the_first_count(struct kunit *test)
{
	struct board *b = locked_to(test, &parts[TA1318], "480i60", "480i60");

	board_wait_reads(b, 3);
	KUNIT_ASSERT_EQ(test, board_set_format(b, "480i60"), 0);
	ta1318_expect_two_reads_ignored(b, 107, 35);
	EXPECT_EVENTS(b, 0);

	board_emu(b, "plug sync2 480i60");
	board_wait_reads(b, 1);
	SET(b, V4L2_CID_TA1318_COUNTER_INPUT, V4L2_TA1318_INPUT_SYNC2);
	ta1318_expect_two_reads_ignored(b, 107, 35);
	EXPECT_EVENTS(b, 1);
}

static void jitter_changes_nothing(struct kunit *test)
{
	/* One in the middle of nowhere, and one on the edge of 480p60. */
	static const char * const sources[] = { "24000 75", "31469 62.7" };
	const struct part *part = test->param_value;
	struct board *b = board_up(test, part);
	char h[16];
	int i;

	board_emu(b, "pull 0");
	for (i = 0; i < ARRAY_SIZE(sources); i++) {
		board_emu(b, "plug %s %s", part->pin, sources[i]);
		msleep(1000);
		EXPECT_FILE(b, "signal", "locked");
		EXPECT_EVENTS(b, 1);
		strscpy(h, board_read(b, "h_frequency_hz"));
		msleep(5000);
		EXPECT_FILE(b, "h_frequency_hz", h);
		EXPECT_EVENTS(b, 0);
	}
}

static void lost_and_back(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct board *b = locked_to(test, part, "ntsc", "480i60");
	unsigned int i;

	for (i = 0; i < 8; i++) {
		board_emu(b, "plug %s none", part->pin);
		msleep(700 + 13 * i);
		EXPECT_FILE(b, "signal", "none");
		EXPECT_EVENTS(b, 1);
		board_emu(b, "plug %s ntsc", part->pin);
		msleep(700);
		EXPECT_FILE(b, "format", "480i60");
		EXPECT_EVENTS(b, 1);
	}
}

static void expect_one_event_each(struct board *b, const char * const *names,
				  unsigned int count, unsigned int rounds)
{
	unsigned int i;

	for (i = 0; i < rounds * count; i++) {
		board_emu(b, "plug %s %s", b->part->pin, names[i % count]);
		msleep(650 + i);
		EXPECT_FILE(b, "signal", "locked");
		KUNIT_EXPECT_EQ_MSG(b->test, atomic_xchg(&b->events, 0), 1,
				    "change %u", i);
	}
}

/* Among them slow formats, whose unfinished counts look like other formats. */
static void one_event_a_change(struct kunit *test)
{
	static const char * const names[] = {
		"480i60", "720p50", "1080p24", "1080i60", "1080p25", "576i100", "480p30",
	};
	struct board *b = locked_to(test, test->param_value, "xga60", "xga60");

	expect_one_event_each(b, names, ARRAY_SIZE(names), 6);
}

/*
 * The old field time can then be counted once more, beside the new line rate.
 */
static void genlocked_change_shows_no_mixed_format(struct kunit *test)
{
	static const char * const names[] = {
		"1080p24", "1080i60", "1080p25", "480p30", "720p50", "1080p30", "720p50",
	};
	struct board *b = locked_to(test, test->param_value, "720p50", "720p50");

	board_emu(b, "genlock 1");
	expect_one_event_each(b, names, ARRAY_SIZE(names), 30);
}

static void disagreeing_samples_are_unstable(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct board *b = locked_to(test, part, "480i60", "480i60");
	unsigned int i;

	/* No rate lasts for two counts, or returns within a poll. */
	for (i = 0; i < 100; i++) {
		board_emu(b, "plug %s %u 60", part->pin, 18000 + i % 12 * 3000);
		usleep_range(20000, 20001);
	}

	EXPECT_FILE(b, "signal", "unstable");
	EXPECT_EVENTS(b, 1);
}

static void only_the_selected_input_counts(struct kunit *test)
{
	static const struct {
		const char *pin;
		struct setting select;
	} other[] = {
		[TA1318] = { "hdvd3", { V4L2_CID_TA1318_COUNTER_INPUT, 2 } },
		[TA1383] = { "hdvd", { V4L2_CID_TA1383_COUNTER_INPUT, 3 } },
		[TB1311] = { "hdvd", { V4L2_CID_TB1311_COUNTER_INPUT, 1 } },
		[TB1231] = { "ext", { V4L2_CID_TB1231_INPUT, 1 } },
	};
	const struct part *part = test->param_value;
	struct board *b = locked_to(test, part, "480i60", "480i60");

	/* A TA1318's counters need its AFC to be locked, or free. */
	if (part == &parts[TA1318])
		KUNIT_ASSERT_EQ(test, board_set_format(b, "480i60"), 0);

	board_emu(b, "plug %s 576i50", other[part - parts].pin);
	msleep(500);
	EXPECT_FILE(b, "format", "480i60");

	KUNIT_ASSERT_EQ(test, board_set_many(b, &other[part - parts].select, 1),
			0);
	EXPECT_FILE(b, "signal", "unstable");
	/* The first sample is discarded, and two more must agree. */
	board_wait_reads(b, 2);
	EXPECT_FILE(b, "signal", "unstable");
	AWAIT_FILE(b, "signal", "locked");
	EXPECT_FILE(b, "format", "576i50");
	EXPECT_EVENTS(b, 1);
}

/* Or a program that follows the source would never come to rest. */
static void setting_timings_is_no_source_change(struct kunit *test)
{
	struct board *b = locked_to(test, test->param_value, "480p60", "480p60");

	KUNIT_ASSERT_EQ(test, board_set_format(b, "480p60"), 0);
	EXPECT_FILE(b, "signal", "locked");
	msleep(700);
	EXPECT_EVENTS(b, 0);
}

/* Waits for the status read, whose end is the switch to counter mode. */
static void ta1383_wait_for_switch(struct board *b)
{
	do
		board_wait_reads(b, 1);
	while (b->emu->regs[0] & 0x80);
}

static void ta1383_reset_between_switch_and_read(struct kunit *test)
{
	struct board *b = locked_to(test, &parts[TA1383], "480p60", "480p60");
	u8 regs[EMU_MAX_REGS];
	char resets[8];
	int i;

	SET(b, V4L2_CID_CONTRAST, 3);
	board_registers(b, regs);
	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "0"), 0);
	/* With this, the status bytes would pass for 101 kHz and 80 Hz. */
	board_emu(b, "plug y1 ntsc");
	AWAIT_FILE(b, "standard", "ntsc");
	EXPECT_EVENTS(b, 1);

	for (i = 1; i <= 4; i++) {
		ta1383_wait_for_switch(b);
		board_emu(b, "power cycle");
		snprintf(resets, sizeof(resets), "%d", i);
		AWAIT_FILE(b, "reset_count", resets);
		KUNIT_EXPECT_TRUE(test, board_holds(b, regs));
		EXPECT_FILE(b, "format", "480p60");
	}

	msleep(500);
	EXPECT_FILE(b, "format", "480p60");
	EXPECT_EVENTS(b, 0);
}

static v4l2_std_id querystd(struct board *b)
{
	v4l2_std_id std = V4L2_STD_ALL;

	KUNIT_ASSERT_EQ(b->test, v4l2_subdev_call(b->sd, video, querystd, &std),
			0);

	return std;
}

static void ta1383_standard_and_format_are_one_change(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1383]);

	SET(b, V4L2_CID_TA1383_COUNTER_INPUT,
	    V4L2_TA1383_COUNTER_525I_FILTERED);
	AWAIT_FILE(b, "signal", "none");
	KUNIT_EXPECT_EQ(test, querystd(b), V4L2_STD_UNKNOWN);

	board_emu(b, "plug y1 ntsc");
	msleep(600);
	EXPECT_FILE(b, "standard", "ntsc");
	EXPECT_FILE(b, "format", "480i60");
	KUNIT_EXPECT_EQ(test, querystd(b), V4L2_STD_NTSC);
	EXPECT_EVENTS(b, 1);

	board_emu(b, "plug y1 480i60");
	AWAIT_FILE(b, "standard", "mono");
	KUNIT_EXPECT_EQ(test, querystd(b), V4L2_STD_525_60);
	KUNIT_EXPECT_EQ(test, input_status(b), V4L2_IN_ST_NO_COLOR);

	SET(b, V4L2_CID_TA1383_INPUT, V4L2_TA1383_INPUT_Y2_C2);
	EXPECT_FILE(b, "signal", "unstable");
}

static const struct colour_case {
	const char *source;
	const char *standard;
	v4l2_std_id std;
} colours[] = {
	{ "ntsc", "ntsc", V4L2_STD_NTSC },
	{ "ntsc-443", "ntsc-443", V4L2_STD_NTSC_443 },
	{ "pal", "pal", V4L2_STD_PAL },
	{ "pal-60", "pal-60", V4L2_STD_PAL_60 },
	{ "pal-m", "pal-m", V4L2_STD_PAL_M },
	{ "pal-nc", "pal-nc", V4L2_STD_PAL_Nc },
	{ "secam", "secam", V4L2_STD_SECAM },
	{ "576i50", "mono", V4L2_STD_625_50 },
	{ "480i60", "mono", V4L2_STD_525_60 },
};

KUNIT_ARRAY_PARAM_DESC(colours, colours, source);

static void tb1231_every_colour_system(struct kunit *test)
{
	const struct colour_case *c = test->param_value;
	struct board *b = board_up(test, &parts[TB1231]);

	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, s_std, c->std), 0);
	board_emu(b, "plug tv %s", c->source);
	AWAIT_FILE(b, "standard", c->standard);
	EXPECT_FILE(b, "format", c->std & V4L2_STD_525_60 ? "480i60" : "576i50");
	KUNIT_EXPECT_EQ(test, querystd(b), c->std);
}

static void tb1231_v_lock_alone_is_no_lock(struct kunit *test)
{
	struct board *b = locked_to(test, &parts[TB1231], "pal", "576i50");

	board_emu(b, "plug tv 576p50");
	AWAIT_FILE(b, "signal", "unstable");
	KUNIT_EXPECT_EQ(test, input_status(b), V4L2_IN_ST_NO_H_LOCK);
	EXPECT_FILE(b, "standard", "none");

	board_emu(b, "plug tv none");
	board_emu(b, "force 1 4 4");
	AWAIT_FILE(b, "signal", "none");
}

static void tb1311_measures_the_sync_output_when_automatic(struct kunit *test)
{
	struct board *b = locked_to(test, &parts[TB1311], "480i60", "480i60");

	board_emu(b, "plug sync2 720p60");
	board_emu(b, "plug hdvd xga60");
	SET(b, V4L2_CID_TB1311_AUTOMATIC_SYNC, 1);
	EXPECT_FILE(b, "signal", "unstable");
	AWAIT_FILE(b, "format", "720p60");
	SET(b, V4L2_CID_TB1311_COUNTER_INPUT, V4L2_TB1311_DETECT_HD_VD);
	EXPECT_FILE(b, "format", "720p60");
	SET(b, V4L2_CID_TB1311_SYNC_OUTPUT_SOURCE, V4L2_TB1311_SYNC_OUT_HD_VD);
	AWAIT_FILE(b, "format", "xga60");

	SET(b, V4L2_CID_TB1311_FIELD_RATE_RANGE, V4L2_TB1311_V_RANGE_50_60_HZ);
	board_emu(b, "plug hdvd 1080p30");
	AWAIT_FILE(b, "format", "unknown");
}

static void tb1311_presence_is_steady(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1311]);
	unsigned int i;

	board_emu(b, "plug sync2 480i60");
	SET(b, V4L2_CID_TB1311_PRESENCE_INPUT, V4L2_TB1311_PRESENCE_SYNC1);
	SET(b, V4L2_CID_TB1311_AUTOMATIC_SYNC, 1);
	board_emu(b, "clear");
	board_wait_reads(b, 12);

	for (i = 0; i < b->emu->log_count; i++)
		if (b->emu->log[i].read)
			KUNIT_EXPECT_EQ(test, b->emu->log[i].data[2] & 0x20,
					0x20);
}

/* A picture from CVBS3, which is measured too, with both dummies asked for. */
static struct board *tb1311_with_dummies(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1311]);

	board_emu(b, "plug cvbs3 480i60");
	SET(b, V4L2_CID_TB1311_VIDEO_1_INPUT, V4L2_TB1311_VIDEO_CVBS3);
	SET(b, V4L2_CID_TB1311_YVI_INPUT, V4L2_TB1311_VIDEO_CVBS3);
	AWAIT_FILE(b, "signal", "locked");
	SET(b, V4L2_CID_TB1311_DUMMY_HD, 1);
	SET(b, V4L2_CID_TB1311_DUMMY_VD, 1);

	return b;
}

static void tb1311_dummy_sync_waits_for_no_signal(struct kunit *test)
{
	struct board *b = tb1311_with_dummies(test);

	KUNIT_ASSERT_EQ(test, board_set_format(b, "480i60"), 0);
	msleep(1500);
	KUNIT_EXPECT_EQ(test, b->emu->stats.unlocks, 0);

	board_emu(b, "plug cvbs3 none");
	board_wait_reads(b, 5);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x0f], 0xc1);
	AWAIT_FILE(b, "signal", "none");

	board_emu(b, "plug cvbs3 480i60");
	AWAIT_FILE(b, "signal", "locked");
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x0f], 0x01);
}

static void tb1311_dummy_sync_spares_the_picture(struct kunit *test)
{
	/* Each of these leaves the counters without a signal, or ends that. */
	static const struct setting steps[] = {
		{ V4L2_CID_TB1311_YVI_INPUT, V4L2_TB1311_VIDEO_CVBS4 },
		{ V4L2_CID_TB1311_YVI_INPUT, V4L2_TB1311_VIDEO_MUTE },
		{ V4L2_CID_TB1311_YVI_INPUT, V4L2_TB1311_VIDEO_CVBS3 },
		{ V4L2_CID_TB1311_COUNTER_INPUT, V4L2_TB1311_DETECT_HD_VD },
		{ V4L2_CID_TB1311_COUNTER_INPUT, V4L2_TB1311_DETECT_SYNC1 },
		{ V4L2_CID_TB1311_AUTOMATIC_SYNC, 1 },
		{ V4L2_CID_TB1311_AUTOMATIC_SYNC, 0 },
	};
	struct board *b = tb1311_with_dummies(test);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		SET(b, steps[i].id, steps[i].value);
		board_wait_reads(b, 6);
		KUNIT_EXPECT_EQ_MSG(test, b->emu->stats.unlocks, 0, "step %u",
				    i);
	}

	/* One read without H IN and V IN, and then one that fails. */
	board_emu(b, "glitch 0 00");
	board_wait_reads(b, 3);
	board_emu(b, "nak 1");
	board_wait_reads(b, 3);
	KUNIT_EXPECT_EQ(test, b->emu->stats.unlocks, 0);

	/* The outputs have HD/VD, while the counters have a dead SYNC1. */
	board_emu(b, "plug hdvd xga60");
	SET(b, V4L2_CID_TB1311_SYNC_OUTPUT_SOURCE, V4L2_TB1311_SYNC_OUT_HD_VD);
	board_emu(b, "plug cvbs3 none");
	board_wait_reads(b, 6);
	KUNIT_EXPECT_EQ(test, b->emu->stats.unlocks, 0);

	board_emu(b, "plug hdvd none");
	SET(b, V4L2_CID_TB1311_COUNTER_INPUT, V4L2_TB1311_DETECT_HD_VD);
	board_wait_reads(b, 6);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x0f] & 0xc0, 0xc0);
}

static void tb1311_timings_have_the_measured_polarity(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1311]);
	struct v4l2_dv_timings timings;

	SET(b, V4L2_CID_TB1311_COUNTER_INPUT, V4L2_TB1311_DETECT_HD_VD);
	board_emu(b, "negative 1 0");
	board_emu(b, "plug hdvd xga60");
	AWAIT_FILE(b, "format", "xga60");
	KUNIT_ASSERT_EQ(test, query(b, &timings), 0);
	KUNIT_EXPECT_EQ(test, timings.bt.polarities, V4L2_DV_VSYNC_POS_POL);
}

static void tb1311_interrupt(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TB1311], NULL);

	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, true));
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x0f] & 0x20, 0x20);
	KUNIT_EXPECT_EQ(test, board_set(b, V4L2_CID_TB1311_AUTOMATIC_SYNC, 0),
			-EACCES);
	AWAIT_FILE(b, "signal", "none");

	board_emu(b, "clear");
	msleep(3000);
	KUNIT_EXPECT_LE(test, b->emu->stats.reads, 11);

	/*
	 * Right after a poll, so only the interrupt can bring the next so soon.
	 */
	board_wait_reads(b, 1);
	board_emu(b, "plug sync2 720p60");
	KUNIT_EXPECT_TRUE(test, board_wait(b, "format", "720p60", 250));

	KUNIT_ASSERT_EQ(test, board_pm(b, suspend), 0);
	board_emu(b, "power cycle");
	KUNIT_ASSERT_EQ(test, board_pm(b, resume), 0);
	board_wait_reads(b, 5);
	board_emu(b, "plug sync2 576p50");
	KUNIT_EXPECT_TRUE(test, board_wait(b, "format", "576p50", 250));
	EXPECT_EVENTS(b, 2);
}

/*
 * It describes the input that is passed on, which need not be the measured one.
 */
static void input_status_tells_the_truth(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct board *b = board_up(test, part);

	if (part == &parts[TA1318])
		SET(b, V4L2_CID_TA1318_SYNC_INPUT, V4L2_TA1318_INPUT_SYNC2);
	if (part == &parts[TA1316])
		SET(b, V4L2_CID_TA1316_SYNC_INPUT, V4L2_TA1316_SYNC_SYNC);
	if (part - parts <= TA1383)
		board_emu(b, "plug %s ntsc", part->pin);
	msleep(700);
	KUNIT_EXPECT_EQ(test, input_status(b), V4L2_IN_ST_NO_SIGNAL);

	board_emu(b, "plug %s ntsc",
		  part == &parts[TA1318] ? "sync2" :
		  part == &parts[TA1383] ? "y1" :
		  part == &parts[TA1316] ? "sync" :
					   part->pin);
	msleep(700);
	KUNIT_EXPECT_EQ(test, input_status(b), 0);

	board_emu(b, "power off");
	msleep(700);
	KUNIT_EXPECT_EQ(test, input_status(b),
			V4L2_IN_ST_NO_POWER | V4L2_IN_ST_NO_SIGNAL);
}

static void ta1383_input_status_flags(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1383]);

	board_emu(b, "plug y1 720p60");
	board_emu(b, "force 0 0x20 0x20");
	board_emu(b, "force 1 0x01 0x01");
	msleep(500);
	KUNIT_EXPECT_EQ(test, input_status(b),
			V4L2_IN_ST_NO_H_LOCK | V4L2_IN_ST_MACROVISION);
	board_emu(b, "plug y1 ntsc");
	msleep(500);
	KUNIT_EXPECT_EQ(test, input_status(b),
			V4L2_IN_ST_MACROVISION | V4L2_IN_ST_VTR);

	board_emu(b, "force 0 0 0");
	board_emu(b, "force 1 0 0");
	KUNIT_ASSERT_EQ(test, board_set_format(b, "xga60"), 0);
	msleep(500);
	KUNIT_EXPECT_EQ(test, input_status(b), V4L2_IN_ST_NO_SIGNAL);

	board_emu(b, "plug hdvd 49000 75");
	msleep(500);
	KUNIT_EXPECT_EQ(test, input_status(b), 0);

	SET(b, V4L2_CID_TA1383_COUNTER_INPUT, V4L2_TA1383_COUNTER_HD_VD);
	AWAIT_FILE(b, "signal", "locked");
	KUNIT_EXPECT_EQ(test, input_status(b), 0);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(every_format, formats_gen_params),
	SLOW_CASE_PARAM(every_real_source, real_sources_gen_params),
	SLOW_CASE_PARAM(frequencies_follow_the_formulas, counting_parts_gen_params),
	SLOW_CASE_PARAM(unstable_until_confirmed, counting_parts_gen_params),
	SLOW_CASE_PARAM(one_bad_sample_changes_nothing, detecting_parts_gen_params),
	KUNIT_CASE_SLOW(ta1318_never_believes_forbidden_counts),
	KUNIT_CASE_SLOW(ta1318_never_believes_a_hurried_count),
	KUNIT_CASE_SLOW(ta1318_discards_the_first_count),
	SLOW_CASE_PARAM(jitter_changes_nothing, counting_parts_gen_params),
	SLOW_CASE_PARAM(lost_and_back, detecting_parts_gen_params),
	SLOW_CASE_PARAM(one_event_a_change, counting_parts_gen_params),
	SLOW_CASE_PARAM(genlocked_change_shows_no_mixed_format, counting_parts_gen_params),
	SLOW_CASE_PARAM(disagreeing_samples_are_unstable, counting_parts_gen_params),
	SLOW_CASE_PARAM(only_the_selected_input_counts, detecting_parts_gen_params),
	SLOW_CASE_PARAM(setting_timings_is_no_source_change, counting_parts_gen_params),
	KUNIT_CASE_SLOW(ta1383_reset_between_switch_and_read),
	KUNIT_CASE_SLOW(ta1383_standard_and_format_are_one_change),
	SLOW_CASE_PARAM(tb1231_every_colour_system, colours_gen_params),
	KUNIT_CASE_SLOW(tb1231_v_lock_alone_is_no_lock),
	KUNIT_CASE_SLOW(tb1311_measures_the_sync_output_when_automatic),
	KUNIT_CASE_SLOW(tb1311_presence_is_steady),
	KUNIT_CASE_SLOW(tb1311_dummy_sync_waits_for_no_signal),
	KUNIT_CASE_SLOW(tb1311_dummy_sync_spares_the_picture),
	KUNIT_CASE_SLOW(tb1311_timings_have_the_measured_polarity),
	KUNIT_CASE_SLOW(tb1311_interrupt),
	SLOW_CASE_PARAM(input_status_tells_the_truth, all_parts_gen_params),
	KUNIT_CASE_SLOW(ta1383_input_status_flags),
	{ }
};

TV_SUITE(detect, cases);
