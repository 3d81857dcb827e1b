// SPDX-License-Identifier: GPL-2.0
/* The proxy, between a modelled microcontroller and a modelled chip. */

#include "dialect.h"

/* The manual's table of controllers says which cannot give them. */
static bool has_fresh_reads(struct kunit *test)
{
	return !dialect_of(test)->stale_reads && !dialect_of(test)->no_reads;
}

static void needs_fresh_reads(struct kunit *test)
{
	if (!has_fresh_reads(test))
		kunit_skip(test, "the controller gives old answers, or none");
}

static void the_calibration_arrives_and_the_watchdog_is_fed(struct kunit *test)
{
	struct board *b = dialect_running(test, dialect_part(test)),
		     *twin = board_up(test, b->part);
	u8 reported[EMU_MAX_REGS];

	board_reported(b, twin, reported);
	KUNIT_EXPECT_MEMEQ(test, reported, b->mcu->regs, EMU_MAX_REGS);

	/* Repeats cost nothing, and a busy chip delays no answer. */
	board_mcu(b, "rewrite 1");
	scoped_guard(mutex, b->ctrls->lock)
		msleep(300);
	msleep(30);
	board_emu(b, "clear");
	msleep(300);
	if (b->part != &parts[TA1383])
		KUNIT_EXPECT_EQ(test, b->emu->stats.transfers,
				b->emu->stats.reads);

	if (has_fresh_reads(test))
		KUNIT_EXPECT_EQ(test, b->mcu->startups, 1);
	KUNIT_EXPECT_EQ(test, b->mcu->naks, 0);
	KUNIT_EXPECT_FALSE(test, b->mcu->tripped);
	EXPECT_FILE(b, "refusals", "0");
}

static void every_transfer_format(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TA1316], NULL);

	EXPECT_PASSED(b, "06 11", "w 06 11");
	EXPECT_PASSED(b, "06 12 0f 13", "w 06 12 0f 13");
	EXPECT_PASSED(b, "0f 14 06 13", "w 0f 14;w 06 13");
	EXPECT_PASSED(b, "8f 01 02 03", "w 8f 01 02 03");
	EXPECT_PASSED(b, "9f 81 55 55", "w 1f 81");
	EXPECT_PASSED(b, "06", "");
	EXPECT_PASSED(b, "20 01 06 14 0f", "w 06 14");
}

static void the_last_change_wins(struct kunit *test)
{
	struct board *b = dialect_running(test, &parts[TA1316]);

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

static void sysfs_tells_whose_a_value_is(struct kunit *test)
{
	static const struct property_entry nothing[] = { { } };
	struct board *b = dialect_board(test, &parts[TA1316], nothing);
	char refused[16];

	/* Brightness, though it has that value already. */
	EXPECT_FILE(b, "proxy_owned", "");
	mcu_sends(b, "06 80");
	EXPECT_FILE(b, "proxy_owned", "0x00980900");
	SET(b, V4L2_CID_BRIGHTNESS, 1);
	mcu_sends(b, "06 80");
	EXPECT_FILE(b, "proxy_owned", "");

	snprintf(refused, sizeof(refused), "0x%08x:%u",
		 V4L2_CID_TA1316_LINE_FREQUENCY, V4L2_TA1316_LINE_RATE_45_KHZ);
	mcu_sends(b, "00 c0");
	EXPECT_FILE(b, "refused", refused);
	mcu_sends(b, "00 80");
	EXPECT_FILE(b, "refused", "");
}

static void pins_and_offsets(struct kunit *test)
{
	static const char * const bad[] = {
		"0x00980900:256", "0x00980900", "1:1", "0x00980900:1 x", "0x00980900:",
	};
	struct board *b = dialect_running(test, &parts[TA1316]);
	unsigned int i;

	board_mcu(b, "run 0");

	/* Contrast and brightness. */
	KUNIT_ASSERT_EQ(test, board_write(b, "proxy_pinned", "0x00980901\n"),
			0);
	KUNIT_ASSERT_EQ(test,
			board_write(b, "proxy_offsets", "0x00980900:+5\n"), 0);
	settle();
	KUNIT_EXPECT_EQ(test, b->emu->regs[6], 0x77 + 5);
	EXPECT_PASSED(b, "05 92 06 fe", "w 1a 90 05 d1;w 06 ff");
	KUNIT_ASSERT_EQ(test,
			board_write(b, "proxy_offsets", "0x00980900:-16\n"), 0);
	settle();
	EXPECT_PASSED(b, "06 05", "w 06 00");
	KUNIT_ASSERT_EQ(test,
			board_write(b, "proxy_offsets", "0x00980900:+5\n"), 0);
	settle();

	for (i = 0; i < ARRAY_SIZE(bad); i++)
		KUNIT_EXPECT_EQ(test, board_write(b, "proxy_offsets", bad[i]),
				-EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(b, "proxy_pinned", "0x00980901:1"),
			-EINVAL);
	EXPECT_FILE(b, "proxy_pinned", "0x00980901");
	EXPECT_FILE(b, "proxy_offsets", "0x00980900:+5");

	KUNIT_ASSERT_EQ(test, board_write(b, "proxy_pinned", "\n"), 0);
	EXPECT_PASSED(b, "05 93", "w 1a 90 05 93");
	EXPECT_FILE(b, "refusals", "0");
}

static void a_stop_passes_pins_and_offsets(struct kunit *test)
{
	struct board *b = dialect_running(test, &parts[TB1231]);
	char pins[32];

	board_mcu(b, "run 0");
	snprintf(pins, sizeof(pins), "%#x", V4L2_CID_TB1231_PICTURE_MODE);
	KUNIT_ASSERT_EQ(test, board_write(b, "proxy_pinned", pins), 0);
	snprintf(pins, sizeof(pins), "%#x:+9", V4L2_CID_AUDIO_VOLUME);
	KUNIT_ASSERT_EQ(test, board_write(b, "proxy_offsets", pins), 0);
	msleep(1500);

	EXPECT_PASSED(b, "0d 00", "w 0d 00");
	EXPECT_PASSED(b, "0d 01", "w 0d 0a");

	/* The pinned value is back when the mute ends. */
	mcu_sends(b, "02 c7");
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x02], 0xc7);
	KUNIT_EXPECT_EQ(test, board_get(b, V4L2_CID_TB1231_PICTURE_MODE), 0);
	SET(b, V4L2_CID_SATURATION, 1);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x02], 0x81);
	EXPECT_PASSED(b, "02 47", "w 02 01");
}

static void a_collapsed_scan_on_the_way_is_never_sent(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TB1231], NULL);
	struct kmsg_dump_iter mark;
	unsigned int i;

	log_mark(&mark);
	for (i = 0; i < 3; i++) {
		mcu_sends(b, "01 40");
		mcu_sends(b, "02 c0");
		EXPECT_PASSED(b, "01 c1", "w 01 41");
		EXPECT_PASSED(b, "02 40", "w 02 40;w 01 c1");
	}
	EXPECT_FILE(b, "refusals", "3");
	KUNIT_EXPECT_EQ(test,
			log_count(&mark,
				  "refused the microcontroller's Picture Mode"),
			1);

	/* Service mode does not release what was refused before it. */
	EXPECT_PASSED(b, "02 c0", "");
	KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
	EXPECT_PASSED(b, "00 21", "w 00 21");

	board_emu(b, "service 1");
	mcu_sends(b, "02 40");
	EXPECT_PASSED(b, "02 c0", "w 02 c0");
}

static void an_undeclared_line_frequency_is_never_sent(struct kunit *test)
{
	static const struct property_entry nothing[] = { { } };
	struct board *b = dialect_board(test, &parts[TA1316], nothing);
	char pin[16];

	EXPECT_PASSED(b, "00 80", "w 00 80");
	EXPECT_PASSED(b, "00 10", "w 00 90");
	EXPECT_PASSED(b, "03 0f 02 82", "");
	EXPECT_FILE(b, "refusals", "3");

	/* Nothing releases it, and service mode lets no other through. */
	KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
	EXPECT_PASSED(b, "06 01", "w 06 01");
	snprintf(pin, sizeof(pin), "%#x", V4L2_CID_TA1316_LINE_FREQUENCY);
	KUNIT_ASSERT_EQ(test, board_write(b, "proxy_pinned", pin), 0);
	EXPECT_PASSED(b, "00 d0", "");
	KUNIT_ASSERT_EQ(test, board_write(b, "proxy_pinned", "\n"), 0);
	EXPECT_PASSED(b, "00 50", "");
	KUNIT_EXPECT_EQ(test, b->emu->regs[0], 0x90);

	/* Loaded onto a running set, the driver only guesses at register 00. */
	board_unbind(b);
	board_emu(b, "chassis 31500 33750");
	board_emu(b, "corrupt 0 0x40");
	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	EXPECT_PASSED(b, "00 50 06 01", "w 06 01");

	/* The next poll repeats a new rate, in case the bus has lost it. */
	mcu_sends(b, "00 90");
	board_wait_reads(b, 2);
	KUNIT_EXPECT_STREQ(test, chip_writes(b), "w 00 90;w 00 90");
}

static void any_code_arrives_in_its_order(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TB1311], NULL);

	/* Audio 8 before its pins, then a mute through the selector. */
	mcu_sends(b, "0b 01");
	EXPECT_PASSED(b, "08 18", "w 08 18");
	EXPECT_PASSED(b, "0b 21", "w 0b 21");
	EXPECT_PASSED(b, "08 10", "w 08 10");
	KUNIT_EXPECT_EQ(test, board_get(b, V4L2_CID_AUDIO_MUTE), 1);

	EXPECT_PASSED(b, "12 20", "w 12 20;w 12 00");
	EXPECT_PASSED(b, "12 20", "w 12 20;w 12 00");

	/* A code that has no value stays until Linux changes its control. */
	EXPECT_PASSED(b, "00 0e", "w 00 0e");
	SET(b, V4L2_CID_TB1311_VIDEO_1_HALF_CHROMA_CUTOFF, 1);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0], 0x1e);
	SET(b, V4L2_CID_TB1311_VIDEO_1_INPUT, V4L2_TB1311_VIDEO_SY2);
	EXPECT_PASSED(b, "03 01", "w 03 01");
	KUNIT_EXPECT_EQ(test, b->emu->regs[0], 0x12);
	EXPECT_FILE(b, "refusals", "0");

	/* Two codes select HD3/VD3. */
	b = dialect_board(test, &parts[TA1318], NULL);
	EXPECT_PASSED(b, "02 83", "w 02 83");
	KUNIT_EXPECT_EQ(test, board_get(b, V4L2_CID_TA1318_SYNC_INPUT),
			V4L2_TA1318_INPUT_HD3_VD3);

	b = dialect_board(test, &parts[TA1316], NULL);
	mcu_sends(b, "05 40");
	EXPECT_PASSED(b, "05 c0 00 90 05 40", "w 1a 80 05 c0;w 00 90;w 05 40");
}

static void a_short_mute_is_not_lost_behind_a_busy_chip(struct kunit *test)
{
	struct board *b = dialect_running(test, &parts[TA1316]);
	unsigned int i;

	board_mcu(b, "run 0");
	board_wait_reads(b, 1);
	scoped_guard(mutex, b->ctrls->lock) {
		emu_command(b->emu, "clear");
		emu_mcu_command(b->mcu, "send 05 d1");
		emu_mcu_command(b->mcu, "send 01 10");
		emu_mcu_command(b->mcu, "send 05 51");
	}
	settle();
	KUNIT_EXPECT_STREQ(test, chip_writes(b), "w 1a 90 05 d1;w 01 10;w 05 51");

	/* Beyond what it can queue, the end is still right. */
	scoped_guard(mutex, b->ctrls->lock)
		for (i = 0; i < 456; i++)
			emu_mcu_command(b->mcu, "send %02x %02x", 0x0f + i % 3,
					i & 0xff);
	msleep(50);
	KUNIT_EXPECT_MEMEQ(test, &b->emu->regs[0x0f], "\xc5\xc6\xc7", 3);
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
	struct board *b = dialect_board(test, &parts[TA1383], NULL);

	needs_fresh_reads(test);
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
	struct board *b = dialect_board(test, &parts[TA1318], NULL);

	needs_fresh_reads(test);
	board_emu(b, "error 0");
	board_emu(b, "plug sync1 1080i60");
	AWAIT_FILE(b, "format", "1080i60");
	board_wait_reads(b, 2);

	/* 1 / (60 Hz * 474.1 us) is 35, and 33750 Hz * 5 * 474.1 us is 80. */
	expect_read(b, "a3 d0");
	expect_read(b, "23 d0");
	board_emu(b, "power cycle");
	AWAIT_FILE(b, "reset_count", "1");
	board_wait_reads(b, 2);
	expect_read(b, "a3 d0");
}

/* Zeroes: no output, no input and no lock, on each of the chips. */
static void expect_dead(struct board *b)
{
	unsigned int i;

	if (dialect_of(b->test)->no_reads)
		return;

	/* The first few flush what a controller may have fetched ahead. */
	for (i = 0; i <= (dialect_of(b->test)->stale_reads ? 32 : 0); i++)
		board_mcu(b, "read");
	KUNIT_EXPECT_NULL(b->test, memchr_inv(b->mcu->status, 0,
					      b->mcu->model->read_len));
}

static void a_dead_chip_never_reads_as_healthy(struct kunit *test)
{
	struct board *b = dialect_running(test, dialect_part(test));

	board_emu(b, "plug %s 480i60", b->part->pin);
	msleep(500);
	board_emu(b, "power off");
	msleep(b->part == &parts[TA1318] || b->part == &parts[TA1383] ? 200 :
									30);
	expect_dead(b);

	/* The set does not wait for the driver's back-off. */
	board_mcu(b, "run 0");
	msleep(5000);
	board_mcu(b, "start");
	fsleep(10000);
	KUNIT_EXPECT_TRUE(test, board_holds(b, b->mcu->regs));

	/* Nobody watches it during a suspend. */
	msleep(500);
	KUNIT_ASSERT_EQ(test, board_pm(b, freeze), 0);
	expect_dead(b);
	KUNIT_ASSERT_EQ(test, board_pm(b, thaw), 0);

	msleep(500);
	board_unbind(b);
	expect_dead(b);
}

static void reads_are_quick_only_while_it_polls(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TB1231], NULL);

	/* The carrier is in tune for 30 ms, as in a search. AFT is then 11. */
	needs_fresh_reads(test);
	board_emu(b, "plug tv pal");
	board_emu(b, "carrier 500");
	board_mcu(b, "read");
	msleep(300);
	board_emu(b, "carrier 0");
	msleep(30);
	board_mcu(b, "read");
	board_emu(b, "carrier 500");
	KUNIT_EXPECT_EQ(test, b->mcu->status[1] & 3, 3);

	/* Writes ask for nothing. */
	board_mcu(b, "character deaf");
	board_mcu(b, "run 1");
	msleep(2000);
	board_emu(b, "clear");
	msleep(1000);
	KUNIT_EXPECT_LE(test, b->emu->stats.reads, 11);
}

#if IS_ENABLED(CONFIG_I2C_SLAVE)
static int slow_target(struct i2c_client *client, enum i2c_slave_event event,
		       u8 *val)
{
	if (event == I2C_SLAVE_READ_REQUESTED) {
		mdelay(100);
		*val = 0x80;
	}

	return 0;
}
#endif

static void a_late_answer_trips_the_watchdog(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1316]);

	board_add_mcu(b);
	board_mcu(b, "patience 0a");
	board_mcu(b, "read");
	if (hrtimer_resolution > NSEC_PER_USEC)
		kunit_skip(test, "needs a clock that runs while interrupts are off");

#if IS_ENABLED(CONFIG_I2C_SLAVE)
	KUNIT_ASSERT_FALSE(test, b->mcu->tripped);
	i2c_slave_unregister(b->proxy);
	i2c_slave_register(b->proxy, slow_target);
#endif
	board_mcu(b, "read");
	KUNIT_EXPECT_TRUE(test, b->mcu->tripped);
}

static void either_side_goes_and_comes_back(struct kunit *test)
{
	struct board *b = dialect_running(test, dialect_part(test));
	unsigned int round;

	board_mcu(b, "rewrite 1");
	for (round = 0; round < 6; round++) {
		usleep_range(round * 3100, round * 3100 + 1);
		if (round % 2)
			board_unbind_proxy(b);
		else
			board_unbind(b);
		msleep(120);
		if (round % 2)
			KUNIT_EXPECT_TRUE(test, b->mcu->tripped);
		else
			expect_dead(b);

		if (round % 2)
			board_bind_proxy(b);
		else
			KUNIT_ASSERT_TRUE(test, board_bind_default(b));
		board_mcu(b, "run 1");
		msleep(50);
		KUNIT_EXPECT_TRUE(test, board_holds(b, b->mcu->regs));
	}
}

static void a_write_that_began_before_attaching_is_dropped(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TA1316], NULL);
	u8 bytes[] = { 0x86, 0x00, 0x40 }, spare = 0;
	struct emu_bus *bus = b->mcu->bus;

	KUNIT_ASSERT_EQ(test, board_write(b, "chip", "\n"), 0);
	emu_target_event(bus, 0x44, I2C_SLAVE_WRITE_REQUESTED, &spare);
	emu_target_event(bus, 0x44, I2C_SLAVE_WRITE_RECEIVED, &bytes[0]);
	KUNIT_ASSERT_EQ(test, board_write(b, "chip", dev_name(&b->client->dev)),
			0);
	emu_target_event(bus, 0x44, I2C_SLAVE_WRITE_RECEIVED, &bytes[1]);
	emu_target_event(bus, 0x44, I2C_SLAVE_WRITE_RECEIVED, &bytes[2]);
	emu_target_event(bus, 0x44, I2C_SLAVE_STOP, &spare);
	settle();
	KUNIT_EXPECT_EQ(test, b->emu->regs[0], 0x80);
}

/*
 * The microcontroller has had its acknowledge, so the write must not be
 * dropped.
 */
static void fail_each_transfer_of_a_proxied_write(struct kunit *test)
{
	struct board *b = dialect_board(test, dialect_part(test), NULL);
	u8 plain[EMU_MAX_REGS];
	unsigned int n;

	board_registers(b, plain);
	board_mcu(b, "rewrite 1");
	board_mcu(b, "run 1");

	/* The dialects that have the same part share the work. */
	for (n = (unsigned long)test->param_value / NUM_PARTS % 2;
	     n < 3 * (b->emu->model->num_regs + 2); n += 2) {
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
	struct board *b = dialect_running(test, dialect_part(test));
	unsigned int reg;

	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "1000"), 0);
	msleep(1500);
	for (reg = 0; reg < b->emu->model->num_regs; reg++)
		board_emu(b, "corrupt %u %u", reg, b->mcu->regs[reg] ^ 0x81);
	KUNIT_EXPECT_TRUE(test,
			  board_wait_registers(b, b->mcu->regs,
					       1000 + 2 * b->part->poll_ms));
}

static void a_stop_that_is_sent_again_counts_again(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TA1316], NULL);
	char pin[16];

	mcu_sends(b, "05 c0");
	SET(b, V4L2_CID_TA1316_PICTURE_MODE, 0);
	msleep(100);
	mcu_sends(b, "05 c0");
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x05], 0xc0);

	/* Y mute would show the colour that a pinned picture mute hides. */
	snprintf(pin, sizeof(pin), "%#x", V4L2_CID_TA1316_PICTURE_MODE);
	KUNIT_ASSERT_EQ(test, board_write(b, "proxy_pinned", pin), 0);
	mcu_sends(b, "05 40 1a 81");
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x05], 0xc0);
}

/* A controller with an address and no interrupt handler holds SCL low. */
static void a_shutdown_frees_the_bus(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TA1316], NULL);
	u8 bytes[] = { 0x06, 0x11 };
	struct i2c_msg write = { .addr = 0x44, .len = 2, .buf = bytes };

	KUNIT_ASSERT_EQ(test, emu_mcu_transfer(b->mcu, &write, 1), 0);
	b->proxy->dev.bus->shutdown(&b->proxy->dev);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x06], 0x11);
	KUNIT_EXPECT_EQ(test, emu_mcu_transfer(b->mcu, &write, 1), -ENXIO);
}

static struct kunit_case cases[] = {
	DIALECT_CASE(the_calibration_arrives_and_the_watchdog_is_fed),
	DIALECT_CASE(every_transfer_format),
	DIALECT_CASE(the_last_change_wins),
	DIALECT_CASE(sysfs_tells_whose_a_value_is),
	DIALECT_CASE(pins_and_offsets),
	DIALECT_CASE(a_stop_passes_pins_and_offsets),
	DIALECT_CASE(a_collapsed_scan_on_the_way_is_never_sent),
	DIALECT_CASE(an_undeclared_line_frequency_is_never_sent),
	DIALECT_CASE(any_code_arrives_in_its_order),
	DIALECT_CASE(a_short_mute_is_not_lost_behind_a_busy_chip),
	DIALECT_CASE(reads_follow_the_read_switch),
	DIALECT_CASE(the_reset_flag_shows_once),
	DIALECT_CASE(a_dead_chip_never_reads_as_healthy),
	DIALECT_CASE(reads_are_quick_only_while_it_polls),
	KUNIT_CASE_SLOW(a_late_answer_trips_the_watchdog),
	DIALECT_CASE(either_side_goes_and_comes_back),
	DIALECT_CASE(a_write_that_began_before_attaching_is_dropped),
	DIALECT_CASE(fail_each_transfer_of_a_proxied_write),
	DIALECT_CASE(the_refresh_goes_on_beside_a_proxy),
	DIALECT_CASE(a_stop_that_is_sent_again_counts_again),
	DIALECT_CASE(a_shutdown_frees_the_bus),
	{ }
};

TV_SUITE(proxy, cases);
