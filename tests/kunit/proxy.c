// SPDX-License-Identifier: GPL-2.0
/* The proxy, between a modelled microcontroller and a modelled chip. */

#include "board.h"

static void settle(void)
{
	usleep_range(2000, 2001);
}

/* Returns the writes that it causes. The next poll must not come first. */
static const char *mcu_sends(struct board *b, const char *bytes)
{
	board_wait_reads(b, 1);
	board_emu(b, "clear");
	board_mcu(b, "send %s", bytes);
	settle();
	emu_print_log(b->emu, b->page, PAGE_SIZE, false);

	return strreplace(strim(b->page), '\n', ';');
}

#define EXPECT_PASSED(b, bytes, text) \
	WITH_BOARD(b, KUNIT_EXPECT_STREQ, mcu_sends(_b, bytes), text)

static struct board *proxied(struct kunit *test, const struct part *part)
{
	struct board *b = board_up(test, part);

	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "0"), 0);
	board_add_mcu(b);

	return b;
}

/* Legal by the datasheets, and with the picture on. */
static void hold_calibration(struct board *b)
{
	static const char * const calibrations[NUM_PARTS] = {
		[TA1318] = "75 69 b9 4e",
		[TA1383] = "fe 99 e9 bd 37 6b 95 5e 00 41 c3",
		[TB1311] = "4b 29 13 9f 21 61 c5 19 09 c4 30 42 62 07 39 07 53 21 1e 00 00",
		[TB1231] = "a9 3b 47 c1 5c 6e a5 71 82 93 35 c4 6d 50 19 62 79 8a 97 2b 09 00",
		[TA1316] = "56 71 64 34 95 51 77 c2 83 65 7a b3 6d 8b 75 71 82 93 a4 5b c6 1d",
	};

	board_mcu(b, "hold 0 %s", calibrations[b->part - parts]);
	if (b->part == &parts[TA1316])
		board_mcu(b, "hold 16 3e 49 57 68 90 b4 2d 9b 3c 7a");
}

static struct board *running(struct kunit *test, const struct part *part)
{
	struct board *b = proxied(test, part);

	hold_calibration(b);
	board_mcu(b, "patience 0a");
	board_mcu(b, "run 1");
	KUNIT_ASSERT_TRUE_MSG(test, board_wait_registers(b, b->mcu->regs, 100), "%*ph",
			      EMU_MAX_REGS, b->emu->regs);

	return b;
}

static void the_calibration_arrives_and_the_watchdog_is_fed(struct kunit *test)
{
	struct board *b = running(test, test->param_value),
		     *twin = board_up(test, b->part);
	u8 reported[EMU_MAX_REGS];

	board_reported(b, twin, reported);
	KUNIT_EXPECT_MEMEQ(test, reported, b->mcu->regs, EMU_MAX_REGS);

	/* Repeats cost nothing, and a busy chip delays no answer. */
	board_mcu(b, "rewrite 1");
	scoped_guard(mutex, b->ctrls->lock)
		msleep(300);
	board_emu(b, "clear");
	msleep(300);
	if (b->part != &parts[TA1383])
		KUNIT_EXPECT_EQ(test, b->emu->stats.transfers,
				b->emu->stats.reads);

	KUNIT_EXPECT_EQ(test, b->mcu->startups, 1);
	KUNIT_EXPECT_EQ(test, b->mcu->naks, 0);
	KUNIT_EXPECT_FALSE(test, b->mcu->tripped);
	EXPECT_FILE(b, "refusals", "0");
}

static void every_transfer_format(struct kunit *test)
{
	struct board *b = proxied(test, &parts[TA1316]);

	EXPECT_PASSED(b, "06 11", "w 06 11");
	EXPECT_PASSED(b, "06 12 0f 13", "w 06 12 0f 13");
	EXPECT_PASSED(b, "8f 01 02 03", "w 8f 01 02 03");
	EXPECT_PASSED(b, "9f 81 55 55", "w 1f 81");
	EXPECT_PASSED(b, "06", "");
	EXPECT_PASSED(b, "20 01 06 14 0f", "w 06 14");
}

static void the_last_change_wins(struct kunit *test)
{
	struct board *b = running(test, &parts[TA1316]);

	board_mcu(b, "rewrite 1");
	SET(b, V4L2_CID_TA1316_R_Y_GAIN, 1);
	msleep(100);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x12], 0x14);

	/* Its neighbour in the register is another control. */
	board_mcu(b, "key 12 01");
	msleep(100);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x12], 0x15);
	board_mcu(b, "key 12 10");
	settle();
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x12], 0xb5);
}

static void pins_and_offsets(struct kunit *test)
{
	static const char * const bad[] = {
		"0x00980900:256", "0x00980900", "1:1", "0x00980900:1 x", "0x00980900:",
	};
	struct board *b = running(test, &parts[TA1316]);
	unsigned int i;

	/* Contrast and brightness. */
	KUNIT_ASSERT_EQ(test, board_write(b, "proxy_pinned", "0x00980901\n"),
			0);
	KUNIT_ASSERT_EQ(test,
			board_write(b, "proxy_offsets", "0x00980900:+5\n"), 0);
	settle();
	KUNIT_EXPECT_EQ(test, b->emu->regs[6], 0x77 + 5);
	EXPECT_PASSED(b, "05 92 06 fe", "w 85 d1 ff");

	for (i = 0; i < ARRAY_SIZE(bad); i++)
		KUNIT_EXPECT_EQ(test, board_write(b, "proxy_offsets", bad[i]),
				-EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(b, "proxy_pinned", "0x00980901:1"),
			-EINVAL);
	EXPECT_FILE(b, "proxy_pinned", "0x00980901");
	EXPECT_FILE(b, "proxy_offsets", "0x00980900:+5");

	KUNIT_ASSERT_EQ(test, board_write(b, "proxy_pinned", "\n"), 0);
	EXPECT_PASSED(b, "05 93", "w 05 93");
	EXPECT_FILE(b, "refusals", "0");
}

static void a_collapsed_scan_on_the_way_is_never_sent(struct kunit *test)
{
	struct board *b = proxied(test, &parts[TB1231]);
	struct kmsg_dump_iter mark;
	unsigned int i;

	log_mark(&mark);
	for (i = 0; i < 20; i++) {
		mcu_sends(b, "01 40");
		mcu_sends(b, "02 c0");
		EXPECT_PASSED(b, "01 c1", "w 01 41");
		EXPECT_PASSED(b, "02 40", "w 02 40;w 01 c1");
	}
	EXPECT_FILE(b, "refusals", "20");
	KUNIT_EXPECT_EQ(test,
			log_count(&mark,
				  "refused the microcontroller's Picture Mode"),
			1);

	board_emu(b, "service 1");
	KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
	EXPECT_PASSED(b, "02 c0", "w 02 c0");
	KUNIT_EXPECT_EQ(test, mcu_sends(b, "14 40")[0], 'w');
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x14], 0x40);
}

static void an_undeclared_line_frequency_is_never_sent(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1316], NULL);

	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "0"), 0);
	board_add_mcu(b);
	EXPECT_PASSED(b, "00 d0", "w 00 90");
	EXPECT_PASSED(b, "03 0f 02 83", "");
	EXPECT_FILE(b, "refusals", "3");

	/* Loaded onto a running set, the driver only guesses at register 00. */
	board_unbind(b);
	board_emu(b, "chassis 31500");
	board_emu(b, "corrupt 0 0x40");
	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	EXPECT_PASSED(b, "00 50 06 01", "w 06 01");
}

static void coupled_settings_arrive_in_any_order(struct kunit *test)
{
	struct board *b = proxied(test, &parts[TB1311]);

	/*
	 * Audio 8 before its pins, then a mute through the selector, then the
	 * strobe.
	 */
	mcu_sends(b, "0b 01");
	EXPECT_PASSED(b, "08 18", "");
	EXPECT_PASSED(b, "0b 21", "w 0b 21;w 08 18");
	EXPECT_PASSED(b, "08 10", "w 08 10");
	KUNIT_EXPECT_EQ(test, board_get(b, V4L2_CID_AUDIO_MUTE), 1);
	EXPECT_PASSED(b, "12 20 12 00", "w 12 20;w 12 00");

	/* Two codes select HD3/VD3. */
	b = proxied(test, &parts[TA1318]);
	EXPECT_PASSED(b, "02 83", "w 02 82");
}

static void a_short_mute_is_not_lost_behind_a_busy_chip(struct kunit *test)
{
	struct board *b = running(test, &parts[TA1316]);
	unsigned int i;

	board_wait_reads(b, 1);
	scoped_guard(mutex, b->ctrls->lock) {
		emu_command(b->emu, "clear");
		emu_mcu_command(b->mcu, "send 05 d1");
		emu_mcu_command(b->mcu, "send 01 10");
		emu_mcu_command(b->mcu, "send 05 51");
	}
	settle();
	emu_print_log(b->emu, b->page, PAGE_SIZE, false);
	KUNIT_EXPECT_STREQ(test, b->page, "w 05 d1\nw 01 10\nw 05 51\n");

	/* Beyond what it can queue, the end is still right. */
	scoped_guard(mutex, b->ctrls->lock)
		for (i = 0; i < 200; i++)
			emu_mcu_command(b->mcu, "send %02x %02x", 0x0f + i % 3,
					i);
	msleep(50);
	KUNIT_EXPECT_MEMEQ(test, &b->emu->regs[0x0f], "\xc6\xc7\xc5", 3);
}

static void expect_read(struct board *b, const char *bytes)
{
	board_mcu(b, "read");
	snprintf(b->page, PAGE_SIZE, "%*ph", b->mcu->model->read_len,
		 b->mcu->status);
	KUNIT_EXPECT_STREQ(b->test, b->page, bytes);
}

static void reads_follow_the_read_switch(struct kunit *test)
{
	struct board *b = proxied(test, &parts[TA1383]);

	board_emu(b, "error 0");
	board_emu(b, "plug y1 ntsc");
	board_emu(b, "plug dsync2 480p60");
	AWAIT_FILE(b, "format", "480p60");
	board_wait_reads(b, 4);

	/*
	 * 1 / (59.94 Hz * 176.54 us) is 94, and 31469 Hz * 12 * 176.54 us is
	 * 66.
	 */
	mcu_sends(b, "00 00");
	expect_read(b, "5e 42");
	mcu_sends(b, "00 80");
	expect_read(b, "47 d6");
	expect_read(b, "c7 d6");
}

static void the_reset_flag_shows_once(struct kunit *test)
{
	struct board *b = proxied(test, &parts[TA1318]);

	board_emu(b, "error 0");
	board_emu(b, "plug sync1 1080i60");
	AWAIT_FILE(b, "format", "1080i60");
	board_wait_reads(b, 2);

	/* 1 / (60 Hz * 474.1 us) is 35, and 33750 Hz * 5 * 474.1 us is 80. */
	expect_read(b, "a3 d0");
	expect_read(b, "23 d0");
	board_emu(b, "power cycle");
	AWAIT_FILE(b, "reset_count", "1");
	expect_read(b, "a3 d0");
}

static void a_dead_chip_trips_the_watchdog(struct kunit *test)
{
	struct board *b = running(test, test->param_value);

	board_emu(b, "power off");
	msleep(3000);
	KUNIT_EXPECT_TRUE(test, b->mcu->tripped);

	/* Out of standby, the set does not wait for the driver's back-off. */
	board_emu(b, "power on");
	board_mcu(b, "run 1");
	msleep(400);
	KUNIT_EXPECT_TRUE(test, board_holds(b, b->mcu->regs));
	KUNIT_EXPECT_EQ(test, b->mcu->startups, 2);
	KUNIT_EXPECT_FALSE(test, b->mcu->tripped);
}

#if IS_ENABLED(CONFIG_I2C_SLAVE)
static int slow_target(struct i2c_client *client, enum i2c_slave_event event,
		       u8 *val)
{
	if (event == I2C_SLAVE_READ_REQUESTED)
		mdelay(100);
	*val = 0x80;

	return 0;
}
#endif

static void a_late_answer_trips_the_watchdog(struct kunit *test)
{
	struct board *b = running(test, &parts[TA1316]);

	if (hrtimer_resolution > NSEC_PER_USEC)
		kunit_skip(test, "needs a clock that runs while interrupts are off");

#if IS_ENABLED(CONFIG_I2C_SLAVE)
	board_mcu(b, "run 0");
	KUNIT_ASSERT_FALSE(test, b->mcu->tripped);
	i2c_slave_unregister(b->proxy);
	i2c_slave_register(b->proxy, slow_target);
#endif
	board_mcu(b, "read");
	KUNIT_EXPECT_TRUE(test, b->mcu->tripped);
}

static void either_side_goes_and_comes_back(struct kunit *test)
{
	struct board *b = running(test, test->param_value);
	unsigned int round;

	board_mcu(b, "rewrite 1");
	for (round = 0; round < 6; round++) {
		usleep_range(round * 3100, round * 3100 + 1);
		if (round % 2)
			board_unbind_proxy(b);
		else
			board_unbind(b);
		msleep(120);
		KUNIT_EXPECT_TRUE(test, b->mcu->tripped);

		if (round % 2)
			board_bind_proxy(b);
		else
			KUNIT_ASSERT_TRUE(test, board_bind_default(b));
		board_mcu(b, "run 1");
		msleep(50);
		KUNIT_EXPECT_TRUE(test, board_holds(b, b->mcu->regs));
		KUNIT_EXPECT_EQ(test, b->mcu->startups, round + 2);
	}
}

static void a_write_that_began_before_attaching_is_refused(struct kunit *test)
{
	struct board *b = proxied(test, &parts[TA1316]);
	struct emu_bus *bus = b->mcu->bus;
	u8 byte = 0;

	KUNIT_ASSERT_EQ(test, board_write(b, "chip", "\n"), 0);
	KUNIT_EXPECT_LT(test,
			emu_target_event(bus, 0x44, I2C_SLAVE_WRITE_REQUESTED,
					 &byte),
			0);
	KUNIT_ASSERT_EQ(test, board_write(b, "chip", dev_name(&b->client->dev)),
			0);
	KUNIT_EXPECT_LT(test,
			emu_target_event(bus, 0x44, I2C_SLAVE_WRITE_RECEIVED,
					 &byte),
			0);
}

/*
 * The microcontroller has had its acknowledge, so the write must not be
 * dropped.
 */
static void fail_each_transfer_of_a_proxied_write(struct kunit *test)
{
	struct board *b = proxied(test, test->param_value);
	u8 plain[EMU_MAX_REGS];
	unsigned int n;

	board_registers(b, plain);
	board_mcu(b, "rewrite 1");
	board_mcu(b, "run 1");

	for (n = 0; n < 3 * (b->emu->model->num_regs + 2); n++) {
		board_wait_reads(b, 1);
		board_emu(b, "nak 1 %u %u", n / 3, n % 3 * 2);
		hold_calibration(b);
		KUNIT_ASSERT_TRUE_MSG(test,
				      board_wait_registers(b, b->mcu->regs,
							   900),
				      "%u", n);
		board_emu(b, "nak 0");
		board_mcu(b, "hold 0 %*ph", b->emu->model->num_regs, plain);
		KUNIT_ASSERT_TRUE_MSG(test, board_wait_registers(b, plain, 900),
				      "back, %u", n);
	}
}

static void the_refresh_goes_on_beside_a_proxy(struct kunit *test)
{
	struct board *b = running(test, test->param_value);
	unsigned int reg;

	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "1000"), 0);
	msleep(1500);
	for (reg = 0; reg < b->emu->model->num_regs; reg++)
		board_emu(b, "corrupt %u %u", reg, b->mcu->regs[reg] ^ 0x81);
	KUNIT_EXPECT_TRUE(test,
			  board_wait_registers(b, b->mcu->regs,
					       1000 + 2 * b->part->poll_ms));
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(the_calibration_arrives_and_the_watchdog_is_fed, all_parts_gen_params),
	KUNIT_CASE_SLOW(every_transfer_format),
	KUNIT_CASE_SLOW(the_last_change_wins),
	KUNIT_CASE_SLOW(pins_and_offsets),
	KUNIT_CASE_SLOW(a_collapsed_scan_on_the_way_is_never_sent),
	KUNIT_CASE_SLOW(an_undeclared_line_frequency_is_never_sent),
	KUNIT_CASE_SLOW(coupled_settings_arrive_in_any_order),
	KUNIT_CASE_SLOW(a_short_mute_is_not_lost_behind_a_busy_chip),
	KUNIT_CASE_SLOW(reads_follow_the_read_switch),
	KUNIT_CASE_SLOW(the_reset_flag_shows_once),
	SLOW_CASE_PARAM(a_dead_chip_trips_the_watchdog, all_parts_gen_params),
	KUNIT_CASE_SLOW(a_late_answer_trips_the_watchdog),
	SLOW_CASE_PARAM(either_side_goes_and_comes_back, all_parts_gen_params),
	KUNIT_CASE_SLOW(a_write_that_began_before_attaching_is_refused),
	SLOW_CASE_PARAM(fail_each_transfer_of_a_proxied_write, all_parts_gen_params),
	SLOW_CASE_PARAM(the_refresh_goes_on_beside_a_proxy, all_parts_gen_params),
	{ }
};

TV_SUITE(proxy, cases);
