// SPDX-License-Identifier: GPL-2.0
/* A TA1316 that drives a real tube: pin 22, a running set, and blanking. */

#include "board.h"

static const struct {
	u32 hz;
	const char *format;
} switchable[] = { { 31500, "480p60" },
		   { 33750, "1080i60" },
		   { 45000, "720p60" } };

static struct board *with_transistors(struct kunit *test, bool expander)
{
	struct board *b = board_new(test, &parts[TA1316], NULL);

	board_wire_pin22(b, expander);

	return b;
}

static bool bind_with(struct board *b, const u32 *hz, unsigned int count,
		      const char *flag)
{
	struct property_entry *properties = kunit_kcalloc(b->test, 3,
							  sizeof(*properties),
							  GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(b->test, properties);
	properties[0] =
		PROPERTY_ENTRY_U32_ARRAY_LEN("toshiba,line-frequencies-hz", hz,
					     count);
	properties[1].name = flag;

	return board_bind(b, properties, false);
}

static void switch_to(struct board *b, unsigned int row)
{
	KUNIT_ASSERT_EQ(b->test, board_set_format(b, switchable[row].format),
			0);
}

/* The chassis takes two of the three, so the model objects to the third. */
static void gpios_show_no_third_frequency(struct kunit *test)
{
	unsigned int from, to, i;

	for (from = 0; from < 3; from++) {
		for (to = 0; to < 3; to++) {
			const u32 hz[] = { switchable[from].hz,
					   switchable[to].hz };
			struct board *b = with_transistors(test, false);

			board_emu(b, "chassis %u %u", hz[0], hz[1]);
			KUNIT_ASSERT_TRUE(test, bind_with(b, hz, 2, NULL));

			for (i = 0; i < 3; i++) {
				KUNIT_EXPECT_EQ(test,
						emu_ta1316_line_hz(b->emu),
						hz[i % 2]);
				KUNIT_EXPECT_EQ(test, b->emu->regs[0] >> 6,
						1 + (i % 2 ? to : from));
				board_emu(b, "power cycle");
				KUNIT_EXPECT_EQ(test,
						emu_ta1316_line_hz(b->emu),
						hz[i % 2]);
				board_wait_reads(b, 1);
				switch_to(b, i % 2 ? from : to);
			}
			board_unbind(b);
		}
	}
}

static void gpios_follow_refusals_and_service_mode(struct kunit *test)
{
	static const u32 hz[] = { 33750, 31500, 15750 };
	struct board *b = with_transistors(test, false);

	board_emu(b, "chassis 31500 33750");
	KUNIT_EXPECT_FALSE(test, bind_with(b, hz, 3, NULL));
	KUNIT_EXPECT_FALSE(test, board_bind(b, NULL, false));
	KUNIT_ASSERT_TRUE(test, bind_with(b, hz, 2, NULL));

	KUNIT_EXPECT_EQ(test, board_set_format(b, "720p60"), -EPERM);
	board_emu(b, "nak -1");
	KUNIT_EXPECT_EQ(test, board_set_format(b, "480p60"), -ENXIO);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 33750);
	board_emu(b, "nak 0");

	board_emu(b, "service 1");
	KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
	KUNIT_EXPECT_EQ(test, board_set_format(b, "480i60"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_set_format(b, "720p60"), 0);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 45000);
	board_emu(b, "nak -1");
	KUNIT_EXPECT_EQ(test, board_write(b, "service_mode", "0"), -ENXIO);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 33750);
}

static void service_mode_ends_on_a_hung_bus(struct kunit *test)
{
	static const u32 hz[] = { 31500 };
	struct board *b = with_transistors(test, false);

	board_emu(b, "chassis 31500");
	KUNIT_ASSERT_TRUE(test, bind_with(b, hz, 1, "toshiba,off-in-standby"));
	board_set_service(b, true);
	KUNIT_ASSERT_EQ(test, board_set_format(b, "720p60"), 0);
	board_emu(b, "hold scl");
	msleep(1100);
	KUNIT_ASSERT_EQ(test, board_set_format(b, "480p60"), 0);
	board_set_service(b, false);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 31500);
}

/* The driver then reads between its polls, and any read can take the flag. */
static void a_dip_of_both_while_a_microcontroller_polls(struct kunit *test)
{
	static const u32 hz[] = { 45000, 31500 };
	struct board *b = with_transistors(test, true);
	unsigned int i;

	board_emu(b, "chassis 31500 45000");
	KUNIT_ASSERT_TRUE(test, bind_with(b, hz, 2, NULL));
	board_add_mcu(b);
	board_mcu(b, "character hasty");
	board_mcu(b, "run 1");

	for (i = 0; i < 10; i++) {
		fsleep(300000 + i * 7300);
		scoped_guard(mutex, b->ctrls->lock) {
			emu_command(b->emu, "power cycle");
			emu_expander_reset(b->bus);
		}
		usleep_range(40000, 40001);
		KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 45000);
	}
}

static void a_lost_rate_is_repeated_beside_a_proxy(struct kunit *test)
{
	static const u32 hz[] = { 45000, 31500 };
	struct board *b = board_new(test, &parts[TA1316], NULL);

	board_emu(b, "chassis 31500 45000");
	KUNIT_ASSERT_TRUE(test, bind_with(b, hz, 2, NULL));
	board_add_mcu(b);
	board_wait_reads(b, 3);
	board_emu(b, "hold sda");
	KUNIT_EXPECT_EQ(test, board_set_format(b, "480p60"), 0);
	board_emu(b, "hold none");
	usleep_range(40000, 40001);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 31500);
}

static void a_lost_first_rate_is_repeated_too(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1316], NULL);

	board_emu(b, "corrupt 0 0x40");
	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	board_add_mcu(b);
	board_wait_reads(b, 3);
	board_emu(b, "hold sda");
	KUNIT_EXPECT_EQ(test, board_set_format(b, "1080i60"), 0);
	board_emu(b, "hold none");
	usleep_range(40000, 40001);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 33750);
}

static void a_resume_while_the_expander_is_in_standby(struct kunit *test)
{
	static const u32 hz[] = { 45000, 31500 };
	struct board *b = with_transistors(test, true);

	board_emu(b, "chassis 31500 45000");
	KUNIT_ASSERT_TRUE(test, bind_with(b, hz, 2, "toshiba,off-in-standby"));
	KUNIT_ASSERT_EQ(test, board_pm(b, suspend), 0);
	board_emu(b, "power off");
	emu_expander_reset(b->bus);
	emu_expander_fail(b->bus, -1, 0, false);
	KUNIT_EXPECT_EQ(test, board_pm(b, resume), 0);
	SET(b, V4L2_CID_BRIGHTNESS, 7);
	msleep(100);

	emu_expander_fail(b->bus, 0, 0, false);
	board_emu(b, "power on");
	usleep_range(40000, 40001);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 45000);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x06], 7);
}

static void a_failing_expander(struct kunit *test)
{
	static const u32 hz[] = { 31500, 45000 };
	struct board *b = with_transistors(test, true);
	struct kmsg_dump_iter mark;
	unsigned int writes, skip;

	board_emu(b, "chassis 31500 45000");
	KUNIT_ASSERT_TRUE(test, bind_with(b, hz, 2, NULL));
	board_wait_reads(b, 1);

	writes = b->bus->expander.writes;
	SET(b, V4L2_CID_BRIGHTNESS, 7);
	KUNIT_EXPECT_EQ(test, b->bus->expander.writes, writes);

	/* The pull resistors give the same rate, but its levels are all 1. */
	emu_expander_reset(b->bus);
	msleep(1100);
	KUNIT_EXPECT_EQ(test, b->bus->expander.regs[1] & 3, 0);

	/* Each transfer in turn. Their number depends on the kernel. */
	for (skip = 0; ; skip++) {
		board_wait_reads(b, 1);
		emu_expander_fail(b->bus, 1, skip, true);
		if (!board_set_format(b, "720p60"))
			break;
		KUNIT_ASSERT_EQ(test, emu_ta1316_line_hz(b->emu), 31500);
	}
	KUNIT_EXPECT_GT(test, skip, 0);

	/* It forgets which lines are outputs, and its driver does not. */
	emu_expander_fail(b->bus, 0, 0, false);
	emu_expander_reset(b->bus);
	msleep(1100);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 45000);

	/* Until the rate limit has forgotten those. */
	msleep(5500);
	log_mark(&mark);
	emu_expander_fail(b->bus, -1, 0, false);
	msleep(1500);
	SET(b, V4L2_CID_TA1316_PICTURE_MODE, V4L2_TA1316_PICTURE_Y_MUTE);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x1a] & 3, 1);
	KUNIT_EXPECT_EQ(test, log_count(&mark, "GPIOs of pin 22"), 1);
	KUNIT_EXPECT_EQ(test, log_count(&mark, "does not answer"), 0);
}

static void an_expander_that_times_out_once(struct kunit *test)
{
	static const u32 hz[] = { 31500 };
	struct board *b = with_transistors(test, true);

	board_emu(b, "chassis 31500");
	KUNIT_ASSERT_TRUE(test, bind_with(b, hz, 1, NULL));
	board_set_service(b, true);
	KUNIT_ASSERT_EQ(test, board_set_format(b, "720p60"), 0);
	emu_expander_fail(b->bus, -1, 0, false);
	msleep(1300);
	board_wait_reads(b, 1);
	emu_expander_fail(b->bus, 0, 0, false);
	board_emu(b, "hold scl 5000");
	board_set_service(b, false);
	board_wait_reads(b, 2);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 31500);
}

static void an_expander_that_fails_in_the_probe(struct kunit *test)
{
	static const u32 hz[] = { 45000, 31500 };
	unsigned int skip, bound = 0;

	for (skip = 0; skip < 12; skip++) {
		struct board *b = with_transistors(test, true);

		board_emu(b, "chassis 31500 45000");
		emu_expander_fail(b->bus, 1, skip, false);
		if (bind_with(b, hz, 2, NULL)) {
			bound++;
			emu_expander_fail(b->bus, 0, 0, false);
			emu_expander_reset(b->bus);
			msleep(1100);
			KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu),
					45000);
		}
		board_remove(b);
	}
	KUNIT_EXPECT_GT(test, bound, 0);
}

/* The chip is left on its preset, as by a write while SDA is low. */
static void a_lost_repair_is_repeated(struct kunit *test)
{
	static const u32 hz[] = { 31500 };
	struct board *b = board_new(test, &parts[TA1316], NULL);

	board_emu(b, "chassis 31500");
	board_emu(b, "raw 1");
	KUNIT_ASSERT_TRUE(test, bind_with(b, hz, 1, NULL));
	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "0"), 0);
	board_add_mcu(b);
	board_wait_reads(b, 3);

	board_emu(b, "power cycle");
	board_wait_reads(b, 1);
	board_emu(b, "corrupt 0 0x80");
	board_wait_reads(b, 1);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 31500);

	KUNIT_ASSERT_EQ(test, board_pm(b, suspend), 0);
	board_emu(b, "power cycle");
	KUNIT_ASSERT_EQ(test, board_pm(b, resume), 0);
	board_emu(b, "corrupt 0 0x80");
	board_wait_reads(b, 2);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 31500);
}

static void a_fixed_pin_allows_one_frequency(struct kunit *test)
{
	static const u32 hz[] = { 15750, 31500 };
	struct board *b = board_new(test, &parts[TA1316], NULL);

	board_emu(b, "chassis 15750");
	board_emu(b, "pin22 15750");
	KUNIT_EXPECT_FALSE(test, bind_with(b, hz, 2, "toshiba,line-frequency-fixed"));
	KUNIT_ASSERT_TRUE(test, bind_with(b, hz, 1, "toshiba,line-frequency-fixed"));
	KUNIT_EXPECT_EQ(test, board_set_format(b, "576i50"), 0);
	KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
	KUNIT_EXPECT_EQ(test, board_set_format(b, "480p60"), -ERANGE);
}

/* Its microcontroller has set 15.75 kHz, and has never read the reset flag. */
static struct board *running_set(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1316], NULL);
	struct kmsg_dump_iter mark;

	board_emu(b, "chassis 15750");
	board_emu(b, "corrupt 0 0x02");
	log_mark(&mark);
	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	KUNIT_EXPECT_EQ(test, log_count(&mark, "declares no line frequency"),
			1);

	return b;
}

static void a_running_set_keeps_its_line_frequency(struct kunit *test)
{
	struct board *b = running_set(test);

	SET(b, V4L2_CID_TA1316_HORIZONTAL_POSITION, 3);
	KUNIT_EXPECT_EQ(test, board_set_format(b, "720p60"), -EPERM);
	KUNIT_EXPECT_EQ(test, v4l2_ctrl_handler_setup(b->ctrls), 0);
	KUNIT_EXPECT_EQ(test, v4l2_subdev_call(b->sd, video, s_stream, 1), 0);
	board_emu(b, "nak -1");
	msleep(1500);
	board_emu(b, "nak 0");
	KUNIT_ASSERT_EQ(test, board_pm(b, suspend), 0);
	KUNIT_ASSERT_EQ(test, board_pm(b, resume), 0);
	msleep(2500);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0], 0x02);
	KUNIT_EXPECT_EQ(test, b->emu->regs[1], 0x07);
	KUNIT_EXPECT_EQ(test, b->emu->lost, BIT(0));
}

static void no_flag_ends_the_wait(struct kunit *test)
{
	static const char * const faults[] = {
		"flip 7", "hold sda 39000", "power cycle",
	};
	struct board *b = running_set(test);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		board_wait_reads(b, 1);
		board_emu(b, "%s", faults[i]);
		msleep(1200);
		KUNIT_EXPECT_EQ_MSG(test, b->emu->lost, BIT(0), "%s",
				    faults[i]);
	}
}

static void a_write_that_lands_and_fails_ends_the_wait(struct kunit *test)
{
	struct board *b = running_set(test);

	board_emu(b, "chassis 33750");
	board_set_service(b, true);
	board_wait_reads(b, 1);
	board_emu(b, "nak 1 0 2");
	KUNIT_EXPECT_LT(test, board_set_format(b, "720p60"), 0);
	board_set_service(b, false);
	KUNIT_EXPECT_EQ(test, emu_ta1316_line_hz(b->emu), 33750);
}

static void what_ends_the_wait(struct kunit *test)
{
	unsigned int way;

	for (way = 0; way < 2; way++) {
		struct board *b = running_set(test);

		board_emu(b, "chassis 33750");
		if (way == 0)
			KUNIT_EXPECT_EQ(test, board_set_format(b, "1080i60"),
					0);
		else
			SET(b, V4L2_CID_TA1316_DAC2_OPEN, 1);

		board_wait_reads(b, 1);
		KUNIT_EXPECT_EQ(test, b->emu->lost, 0);
		KUNIT_EXPECT_EQ(test, b->emu->regs[0], way == 1 ? 0x84 : 0x80);
	}
}

/* Lines from the start of V sync to the picture, by each format's standard. */
static void blanking_ends_in_time(struct kunit *test)
{
	static const struct { const char *format; int lines; } starts[] = {
		{ "480i60", 18 }, { "576i50", 22 }, { "480p60", 36 }, { "576p50", 44 },
		{ "720p60", 25 }, { "1080i60", 20 }, { "1080p30", 41 },
	};
	struct board *b = board_up(test, &parts[TA1316]);
	unsigned int i;

	/* Code 0 is line 16, and three lines of cut-off pulses follow. */
	for (i = 0; i < ARRAY_SIZE(starts); i++) {
		KUNIT_ASSERT_EQ(test, board_set_format(b, starts[i].format), 0);
		KUNIT_EXPECT_EQ(test, 16 + (b->emu->regs[3] >> 3) + 3,
				max(starts[i].lines, 19));
	}

	SET(b, V4L2_CID_TA1316_V_BLANKING_END, 31);
	SET(b, V4L2_CID_TA1316_COLOR_MATRIX, V4L2_TA1316_MATRIX_YUV);
	KUNIT_ASSERT_EQ(test, board_set_format(b, "480p60"), 0);
	KUNIT_EXPECT_EQ(test, b->emu->regs[3] >> 3, 31);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x0c] & 3, 3);
}

static void a_grey_picture_is_a_signal(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1316]);
	u32 status;

	board_emu(b, "plug yuv1 480i60");
	board_wait_reads(b, 3);
	KUNIT_ASSERT_EQ(test,
			v4l2_subdev_call(b->sd, video, g_input_status, &status),
			0);
	KUNIT_EXPECT_EQ(test, status, 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(gpios_show_no_third_frequency),
	KUNIT_CASE_SLOW(gpios_follow_refusals_and_service_mode),
	KUNIT_CASE_SLOW(service_mode_ends_on_a_hung_bus),
	KUNIT_CASE_SLOW(a_dip_of_both_while_a_microcontroller_polls),
	KUNIT_CASE_SLOW(a_lost_rate_is_repeated_beside_a_proxy),
	KUNIT_CASE_SLOW(a_lost_first_rate_is_repeated_too),
	KUNIT_CASE_SLOW(a_resume_while_the_expander_is_in_standby),
	KUNIT_CASE_SLOW(a_failing_expander),
	KUNIT_CASE_SLOW(an_expander_that_times_out_once),
	KUNIT_CASE_SLOW(an_expander_that_fails_in_the_probe),
	KUNIT_CASE_SLOW(a_lost_repair_is_repeated),
	KUNIT_CASE_SLOW(a_fixed_pin_allows_one_frequency),
	KUNIT_CASE_SLOW(a_running_set_keeps_its_line_frequency),
	KUNIT_CASE_SLOW(no_flag_ends_the_wait),
	KUNIT_CASE_SLOW(a_write_that_lands_and_fails_ends_the_wait),
	KUNIT_CASE_SLOW(what_ends_the_wait),
	KUNIT_CASE_SLOW(blanking_ends_in_time),
	KUNIT_CASE_SLOW(a_grey_picture_is_a_signal),
	{ }
};

TV_SUITE(tube, cases);
