// SPDX-License-Identifier: GPL-2.0
/* The driver stops a TB1231's line drive only if the set has just asked. */

#include "dialect.h"

static const struct property_entry switched[] = {
	PROPERTY_ENTRY_BOOL("toshiba,switched-supply"),
	{ }
};

static struct board *with_a_proxy(struct board *b)
{
	board_emu(b, "raw 1");
	KUNIT_ASSERT_TRUE(b->test, board_bind(b, switched, false));
	board_add_mcu(b);
	board_mcu(b, "character once");

	return b;
}

static void a_halt_ends_with_the_supply(struct kunit *test)
{
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));
	unsigned int changes, wait_ms;

	hold_calibration(b);
	board_mcu(b, "start");

	for (wait_ms = 0; wait_ms <= 400; wait_ms += 200) {
		board_mcu(b, "stop");
		msleep(wait_ms);
		board_mcu(b, "supply 0");
		msleep(1000);

		/* Register 14 changes once, from its preset to 09h. */
		changes = b->emu->changes[0x14];
		board_mcu(b, "supply 1");
		msleep(wait_ms);
		board_mcu(b, "start");
		msleep(300);
		KUNIT_EXPECT_EQ(test, b->emu->changes[0x14], changes + 1);
		KUNIT_EXPECT_TRUE(test, board_holds(b, b->mcu->regs));
	}

	/* A set can also ask for it again as soon as the supply is back. */
	board_mcu(b, "standby");
	msleep(1000);
	board_mcu(b, "supply 1");
	board_mcu(b, "stop");
	msleep(1000);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x14] & 0x40, 0x40);
	KUNIT_EXPECT_EQ(test, b->emu->regs[1] & b->emu->regs[2] & 0x80, 0x80);
}

static void a_halt_outlasts_a_bus_fault(struct kunit *test)
{
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));

	board_mcu(b, "stop");
	msleep(500);
	board_emu(b, "nak -1");
	AWAIT_FILE(b, "supply", "off");
	board_emu(b, "nak 0");
	msleep(1500);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x14] & 0x40, 0x40);
}

static bool stopped(struct board *b)
{
	const u8 *regs = b->emu->regs;

	return regs[0x01] & regs[0x02] & 0x80 && regs[0x14] & 0x40;
}

static void a_start_need_not_clear_h_stp(struct kunit *test)
{
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));
	unsigned int cycle;

	for (cycle = 0; cycle < 3; cycle++) {
		board_emu(b, "power on");
		board_mcu(b, "send 01 40");
		board_mcu(b, "send 02 40");
		msleep(500);
		KUNIT_EXPECT_MEMEQ(test, &b->emu->regs[0x01], "\x40\x40", 2);

		board_mcu(b, "send 01 c0");
		board_mcu(b, "send 02 c0");
		board_mcu(b, "send 14 40");
		msleep(500);
		KUNIT_EXPECT_TRUE_MSG(test, stopped(b), "cycle %u", cycle);
		board_emu(b, "power off");
		msleep(500);
	}
}

static void a_stop_in_or_before_a_bus_fault_holds(struct kunit *test)
{
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));
	unsigned int ms;

	hold_calibration(b);
	for (ms = 0; ms < 60; ms += 4) {
		board_mcu(b, "start");
		msleep(500);
		if (!ms)
			board_emu(b, "nak -1");
		board_mcu(b, "stop");
		usleep_range(ms * 1000 + 1, ms * 1000 + 2);
		board_emu(b, "nak -1");
		AWAIT_FILE(b, "supply", "off");
		board_emu(b, "nak 0");
		msleep(1500);
		KUNIT_EXPECT_TRUE_MSG(test, stopped(b), "after %u ms", ms);
	}
}

static void a_stop_in_every_field_outlasts_the_supply(struct kunit *test)
{
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));
	unsigned int field;

	for (field = 0; field < 55; field++) {
		if (field == 25 || field == 50)
			board_emu(b, "power %s", field == 25 ? "off" : "on");
		board_mcu(b, "send 14 40");
		board_mcu(b, "send 01 c0");
		board_mcu(b, "send 02 c0");
		usleep_range(17000, 17001);
	}

	KUNIT_EXPECT_TRUE(test, stopped(b));
}

/* Register 02's preset is C0h, which with this 01 is Y mute. */
static void half_a_start_does_not_light_the_picture(struct kunit *test)
{
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));

	board_mcu(b, "send 01 40 02 40");
	msleep(500);
	board_mcu(b, "send 14 40 01 c0 02 c0");
	msleep(500);
	board_emu(b, "power off");
	msleep(1000);
	board_emu(b, "power on");
	msleep(100);
	board_mcu(b, "send 01 40");
	msleep(20);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x01], 0x40);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x02] & 0x80, 0x80);
}

static void h_stp_can_be_sent_once_for_good(struct kunit *test)
{
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));
	unsigned int cycle;

	board_mcu(b, "send 14 40");
	for (cycle = 0; cycle < 2; cycle++) {
		board_mcu(b, "send 01 40");
		board_mcu(b, "send 02 40");
		msleep(500);
		board_mcu(b, "send 01 c0");
		board_mcu(b, "send 02 c0");
		msleep(500);
		KUNIT_EXPECT_TRUE_MSG(test, stopped(b), "cycle %u", cycle);

		board_emu(b, "nak -1");
		AWAIT_FILE(b, "supply", "off");
		board_mcu(b, "send 0d 00");
		msleep(20);
		board_emu(b, "nak 0");
		msleep(500);
	}
}

static void rebind(struct board *b)
{
	board_unbind_proxy(b);
	board_unbind(b);
	KUNIT_ASSERT_TRUE(b->test, board_bind(b, switched, false));
	board_bind_proxy(b);
}

static const struct standby_change {
	const char *name;
	const char *before;
	bool rebind;
	const char *change;	/* or NULL for the end of service mode */
} standby_changes[] = {
	{ "start", "14 40 01 c0 02 c0", false, "01 40 02 40 14 00" },
	{ "start after a rebind", "14 40 01 c0 02 c0", true, "01 40" },
	{ "stop", "01 40 02 40 14 00", false, "01 c0 02 c0 14 40" },
	{ "end of service mode" },
};

KUNIT_ARRAY_PARAM_DESC(standby_changes, standby_changes, name);

static void change_with_sda_low(struct board *b, unsigned int us,
				unsigned int after)
{
	const struct standby_change *change = b->test->param_value;

	if (change->before) {
		board_mcu(b, "send 01 40 02 40 14 00");
		board_mcu(b, "send %s", change->before);
	} else {
		board_set_service(b, true);
		SET(b, V4L2_CID_TB1231_PICTURE_MODE,
		    V4L2_TB1231_PICTURE_SERVICE_NO_V_OR_H_SCAN);
	}
	msleep(300);
	if (change->rebind)
		rebind(b);

	board_wait_reads(b, 2);
	board_emu(b, "hold sda %u %u", us, after);
	if (change->change)
		board_mcu(b, "send %s", change->change);
	else
		board_write(b, "service_mode", "0");
	usleep_range(10000, 10001);

	if (b->emu->regs[0x01] & b->emu->regs[0x02] & 0x80)
		KUNIT_EXPECT_TRUE_MSG(b->test, stopped(b), "%u us after %u", us,
				      after);
	msleep(1200);
}

static void a_lost_write_collapses_no_scan(struct kunit *test)
{
	static const struct emu_bus_config real = { .khz = 100 };
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], &real));
	unsigned int us;

	for (us = 0; us < 2400; us += 150) {
		change_with_sda_low(b, 300, us);
		change_with_sda_low(b, 300 + us, 0);
	}
}

static void a_halt_outlasts_a_probe_on_a_bad_bus(struct kunit *test)
{
	static const char * const faults[] = { "nak -1", "hold sda" };
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));
	unsigned int i;

	board_mcu(b, "stop");
	msleep(500);
	board_unbind_proxy(b);

	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		board_unbind(b);
		board_emu(b, "%s", faults[i]);
		KUNIT_ASSERT_TRUE(test, board_bind(b, switched, false));
		board_emu(b, "hold none");
		board_emu(b, "nak 0");
		SET(b, V4L2_CID_BRIGHTNESS, 10);
		msleep(1500);
		KUNIT_EXPECT_TRUE_MSG(test, stopped(b), "%s", faults[i]);
	}
}

static void what_is_sent_before_the_first_answer_holds(struct kunit *test)
{
	static const char * const faults[] = { "hold scl", "nak -1" };
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));
	unsigned int i;

	/* A stop and a start under each fault. */
	for (i = 0; i < 4; i++) {
		board_emu(b, "%s", faults[i / 2]);
		rebind(b);
		msleep(200);
		board_mcu(b, "send %s",
			  i % 2 ? "01 40 02 40 14 00" : "14 40 01 c0 02 c0");
		msleep(2000);
		board_emu(b, "hold none");
		board_emu(b, "nak 0");
		msleep(6000);
		KUNIT_EXPECT_EQ_MSG(test, stopped(b), !(i % 2), "round %u", i);
	}
}

/* The set stops the line drive, and then the chip misses a probe. */
static void stop_and_probe_in_vain(struct board *b)
{
	board_mcu(b, "send 01 40 02 40 14 00");
	board_mcu(b, "send 14 40 01 c0 02 c0");
	msleep(500);
	board_emu(b, "nak -1");
	rebind(b);
	msleep(200);
}

static void part_of_a_stop_is_no_start(struct kunit *test)
{
	static const char * const halves[] = {
		"02 c0", "01 c0", "02 c0 01 c0"
	};
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));
	unsigned int i;

	/* Each before the chip's first answer, and after it. */
	for (i = 0; i < 2 * ARRAY_SIZE(halves); i++) {
		stop_and_probe_in_vain(b);
		board_emu(b, i % 2 ? "nak 0" : "nak -1");
		msleep(500);
		board_mcu(b, "send %s", halves[i / 2]);
		msleep(100);
		board_emu(b, "nak 0");
		msleep(3000);
		KUNIT_EXPECT_TRUE_MSG(test, stopped(b), "round %u", i);
	}
}

static void an_early_start_may_begin_with_either_half(struct kunit *test)
{
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));

	stop_and_probe_in_vain(b);
	board_mcu(b, "send 02 c0 01 40 14 00");
	msleep(100);
	board_emu(b, "nak 0");
	msleep(3000);
	KUNIT_EXPECT_MEMEQ(test, &b->emu->regs[0x01], "\x40\xc0", 2);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x14] & 0x40, 0);
}

static void an_early_stop_is_the_sets_own(struct kunit *test)
{
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], NULL));

	stop_and_probe_in_vain(b);
	board_mcu(b, "send 14 40 01 c5 02 c0");
	msleep(100);
	board_emu(b, "nak 0");
	msleep(500);
	KUNIT_EXPECT_TRUE(test, stopped(b));
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x01], 0xc5);
}

static void an_early_start_that_is_lost_collapses_no_scan(struct kunit *test)
{
	static const struct emu_bus_config real = { .khz = 100 };
	struct board *b = with_a_proxy(board_new(test, &parts[TB1231], &real));
	const u8 *regs = b->emu->regs;
	unsigned int us, reads;

	for (us = 0; us < 3000; us += 100) {
		stop_and_probe_in_vain(b);
		board_mcu(b, "send 01 40 02 40 14 00");
		msleep(100);
		scoped_guard(mutex, b->ctrls->lock)
			emu_command(b->emu, "nak 0");
		reads = b->emu->stats.reads;
		while (READ_ONCE(b->emu->stats.reads) == reads)
			usleep_range(20, 21);
		board_emu(b, "hold sda 900 %u", us);
		msleep(20);
		KUNIT_EXPECT_TRUE_MSG(test, stopped(b) ||
				      !(regs[0x01] & regs[0x02] & 0x80),
				      "SDA low after %u us", us);
		msleep(1500);
	}
}

static void a_guess_at_probe_makes_no_halt(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1231]);

	/* Without H.Vcc, H-OUT and V-OUT read as they do with H-STP. */
	board_unbind(b);
	board_emu(b, "force 1 0x30 0");
	with_a_proxy(b);
	board_emu(b, "force 1 0 0");
	msleep(1000);
	EXPECT_PASSED(b, "02 c1", "w 01 40;w 02 c1");
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(a_halt_ends_with_the_supply),
	KUNIT_CASE_SLOW(a_halt_outlasts_a_bus_fault),
	KUNIT_CASE_SLOW(a_start_need_not_clear_h_stp),
	KUNIT_CASE_SLOW(a_stop_in_or_before_a_bus_fault_holds),
	KUNIT_CASE_SLOW(a_stop_in_every_field_outlasts_the_supply),
	KUNIT_CASE_SLOW(half_a_start_does_not_light_the_picture),
	KUNIT_CASE_SLOW(h_stp_can_be_sent_once_for_good),
	SLOW_CASE_PARAM(a_lost_write_collapses_no_scan,
			standby_changes_gen_params),
	KUNIT_CASE_SLOW(a_halt_outlasts_a_probe_on_a_bad_bus),
	KUNIT_CASE_SLOW(what_is_sent_before_the_first_answer_holds),
	KUNIT_CASE_SLOW(part_of_a_stop_is_no_start),
	KUNIT_CASE_SLOW(an_early_start_may_begin_with_either_half),
	KUNIT_CASE_SLOW(an_early_stop_is_the_sets_own),
	KUNIT_CASE_SLOW(an_early_start_that_is_lost_collapses_no_scan),
	KUNIT_CASE_SLOW(a_guess_at_probe_makes_no_halt),
	{ }
};

TV_SUITE(line_drive, cases);
