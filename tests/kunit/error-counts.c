// SPDX-License-Identifier: GPL-2.0
/* The error counts rise with a marginal bus, and with nothing else. */

#include "board.h"

static const struct property_entry switched[] = {
	PROPERTY_ENTRY_BOOL("toshiba,switched-supply"),
	{ }
};

static void fail_once(struct board *b)
{
	board_emu(b, "nak 1");
	while (READ_ONCE(b->emu->nak_count))
		usleep_range(1000, 1001);
}

static void fail_now_and_then(struct board *b, unsigned int count)
{
	while (count--) {
		msleep(1000);
		fail_once(b);
	}
	msleep(1000);
}

static void each_failed_transfer_counts(struct kunit *test)
{
	struct board *b = board_up(test, test->param_value);

	EXPECT_FILE(b, "transfer_errors", "0");
	fail_now_and_then(b, 3);
	EXPECT_FILE(b, "transfer_errors", "3");

	board_wait_reads(b, 1);
	board_emu(b, "nak 1");
	KUNIT_EXPECT_EQ(test, board_set(b, b->part->control, 7), -ENXIO);
	EXPECT_FILE(b, "transfer_errors", "4");
}

static void a_standby_is_no_marginal_bus(struct kunit *test)
{
	struct board *b = board_new(test, test->param_value, NULL);
	unsigned int cycle;

	board_emu(b, "chassis 33750");
	board_emu(b, "power off");
	KUNIT_ASSERT_TRUE(test, board_bind(b, switched, false));

	/* While its supply rises or falls, a chip may answer only at times. */
	for (cycle = 1; cycle <= 3; cycle++) {
		msleep(500);
		board_emu(b, "power on");
		AWAIT_FILE(b, "supply", "on");
		fail_once(b);
		msleep(1000);

		fail_once(b);
		board_wait_reads(b, 1);
		board_emu(b, "power off");
		SET(b, b->part->control, cycle);
		AWAIT_FILE(b, "supply", "off");
	}

	board_emu(b, "power on");
	msleep(1000);
	EXPECT_FILE(b, "transfer_errors", "0");

	fail_now_and_then(b, 3);
	EXPECT_FILE(b, "transfer_errors", "3");
}

static void a_sample_of_another_format_counts(struct kunit *test)
{
	static const char * const bad[NUM_DETECTING] = {
		[TA1318] = "35 0xea",
		[TA1383] = "0xde 95",
		[TB1311] = "0x18 0 0 0 0 0 0 135 58",
		[TB1231] = "0x2c 0x84",
	};
	const struct part *part = test->param_value;
	struct board *b = board_up(test, part);

	board_emu(b, "plug %s pal", part->pin);
	AWAIT_FILE(b, "format", "576i50");
	msleep(2000);

	/* Only every other read of a TA1383 is of its counters. */
	while (part == &parts[TA1383] && b->emu->regs[0x00] & BIT(7))
		board_wait_reads(b, 1);
	board_emu(b, "glitch 0 %s", bad[part - parts]);
	msleep(2000);
	EXPECT_FILE(b, "bad_samples", "1");
	EXPECT_FILE(b, "transfer_errors", "0");
}

static void a_change_of_source_does_not_count(struct kunit *test)
{
	static const char * const sources[] = {
		"pal", "ntsc", "none", "ntsc", "pal", "720p60", "480p60",
		"1080i60", "1080p24", "none", "1080i50",
	};
	const struct part *part = test->param_value;
	struct board *b = board_up(test, part);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sources) + 1; i++) {
		const char *source = sources[i % ARRAY_SIZE(sources)];

		board_emu(b, "plug %s %s", part->pin, source);
		msleep(2000 + 7 * i);
		KUNIT_ASSERT_STREQ_MSG(test, board_read(b, "bad_samples"), "0",
				       "step %u, %s", i, source);
	}
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(each_failed_transfer_counts, all_parts_gen_params),
	SLOW_CASE_PARAM(a_standby_is_no_marginal_bus, all_parts_gen_params),
	SLOW_CASE_PARAM(a_sample_of_another_format_counts, detecting_parts_gen_params),
	SLOW_CASE_PARAM(a_change_of_source_does_not_count, detecting_parts_gen_params),
	{ }
};

TV_SUITE(error_counts, cases);
