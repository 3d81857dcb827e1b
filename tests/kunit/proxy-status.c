// SPDX-License-Identifier: GPL-2.0
/* How the driver reads a chip for a microcontroller, and what it passes on. */

#include "dialect.h"

static unsigned int reads_in(struct board *b, unsigned int ms)
{
	board_emu(b, "clear");
	msleep(ms);

	return b->emu->stats.reads;
}

/* The first two bytes. */
static unsigned int mcu_reads(struct board *b)
{
	board_mcu(b, "read");

	return b->mcu->status[0] << 8 | b->mcu->status[1];
}

static void one_read_a_second_keeps_the_pace_up(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TB1231], NULL);

	msleep(500);
	mcu_reads(b);
	msleep(800);
	KUNIT_EXPECT_GE(test, reads_in(b, 200), 8);
	msleep(200);
	KUNIT_EXPECT_LE(test, reads_in(b, 200), 3);
}

/* It waits for the pin in place of polling, and only a read lowers that. */
static void tb1311_pin_22_keeps_the_pace_up(struct kunit *test)
{
	static const char * const enables[] = { "0f 20", "12 40" };
	struct board *b = dialect_board(test, &parts[TB1311], NULL);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(enables); i++) {
		board_mcu(b, "send %s", enables[i]);
		msleep(1300);
		KUNIT_EXPECT_GE(test, reads_in(b, 300), 12);
		board_mcu(b, "send %.2s 00", enables[i]);
		msleep(1300);
		KUNIT_EXPECT_LE(test, reads_in(b, 300), 7);
	}
}

/* The driver moves INPUT SW while the AFC is pulled by a foreign rate. */
static void ta1318_gets_its_borrowed_bits_back(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1318]);
	u8 at_rest = b->emu->regs[0x02];
	unsigned int i;

	board_emu(b, "pull 50");
	board_emu(b, "plug sync1 720p60");
	for (i = 0; i < 20 && b->emu->regs[0x02] == at_rest; i++)
		board_wait_reads(b, 1);
	KUNIT_ASSERT_NE(test, b->emu->regs[0x02], at_rest);

	board_add_mcu(b);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x02], at_rest);
}

/* Reads must be 60 ms apart, and a count of 1080p24 takes longer than that. */
static void ta1318_does_not_finish_a_spoiled_count(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TA1318], NULL);

	board_emu(b, "error 0");
	board_emu(b, "plug sync1 1080p24");
	board_emu(b, "plug sync2 720p60");
	board_mcu(b, "send 02 82");
	msleep(1500);
	mcu_sends(b, "02 86");
	fsleep(62000);
	KUNIT_EXPECT_EQ(test, b->emu->stats.reads, 1);
	msleep(80);

	/* 5 * 474.1 us hold 106 lines of 45000 Hz. */
	KUNIT_EXPECT_EQ(test, mcu_reads(b) & 0x7f, 106);
}

/* It counts 94 and 66, and its flags read 47 d6 with the reset flag. */
static struct board *ta1383_with_signals(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TA1383], NULL);

	board_emu(b, "error 0");
	board_emu(b, "plug y1 ntsc");
	board_emu(b, "plug dsync2 480p60");
	AWAIT_FILE(b, "format", "480p60");
	board_wait_reads(b, 4);

	return b;
}

/* Each count takes two writes of READ SW, and leaves the flags unread. */
static void ta1383_counts_seldom_while_flags_are_polled(struct kunit *test)
{
	struct board *b = ta1383_with_signals(test);
	unsigned int reads;

	board_mcu(b, "run 1");
	msleep(200);
	reads = reads_in(b, 1000);
	KUNIT_EXPECT_GT(test, reads, 3 * (b->emu->stats.transfers - reads));
	KUNIT_EXPECT_GT(test, b->emu->stats.transfers, reads);
}

static void ta1383_starts_afresh_after_a_silence(struct kunit *test)
{
	struct board *b = ta1383_with_signals(test);
	unsigned int i;

	/* READ SW is back at its preset. */
	mcu_sends(b, "00 00");
	KUNIT_ASSERT_EQ(test, mcu_reads(b), 0x5e42);
	board_emu(b, "power off");
	msleep(400);
	board_emu(b, "power on");
	msleep(500);
	KUNIT_EXPECT_EQ(test, mcu_reads(b), 0x47d6);

	/* The counts of a source that has gone meanwhile do not come back. */
	board_emu(b, "power off");
	board_emu(b, "plug dsync2 none");
	msleep(400);
	board_mcu(b, "send 00 00");
	board_emu(b, "power on");
	for (i = 0; i < 20; i++) {
		KUNIT_ASSERT_NE(test, mcu_reads(b), 0x5e42);
		msleep(20);
	}
	EXPECT_FILE(b, "reset_count", "2");
}

/* A read for the counts has taken the flag, and a write comes next. */
static void ta1383_reset_is_not_hidden_by_a_write(struct kunit *test)
{
	struct board *b = ta1383_with_signals(test);
	unsigned int i;

	mcu_sends(b, "09 41");
	for (i = 0; i < 20 && b->emu->regs[0] & 0x80; i++)
		board_wait_reads(b, 1);
	KUNIT_ASSERT_FALSE(test, b->emu->regs[0] & 0x80);
	board_emu(b, "power cycle");
	mcu_sends(b, "00 81");
	AWAIT_FILE(b, "reset_count", "1");
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x09], 0x41);
}

/* The driver hears of it only when a transfer times out, a second later. */
static void a_chip_that_holds_the_bus_reads_as_dead(struct kunit *test)
{
	struct board *b = dialect_board(test, &parts[TA1316], NULL);
	unsigned int healthy, i;

	msleep(500);
	mcu_reads(b);
	healthy = mcu_reads(b) >> 8;

	/* No reset, H-OUT and VP-OUT. */
	KUNIT_ASSERT_EQ(test, healthy & 0x8c, 0x8c);

	board_emu(b, "hang 1");
	msleep(520);
	for (i = 0; i < 25; i++) {
		KUNIT_EXPECT_EQ_MSG(test, mcu_reads(b) >> 8, 0, "read %u", i);
		msleep(100);
	}

	board_emu(b, "hang 0");
	msleep(1200);
	mcu_reads(b);
	KUNIT_EXPECT_EQ(test, mcu_reads(b) >> 8, healthy);
}

static void expect_zeroes_for_400_ms(struct board *b)
{
	unsigned int i;

	for (i = 0; i < 100; i++) {
		board_mcu(b, "read");
		KUNIT_ASSERT_NULL_MSG(b->test,
				      memchr_inv(b->mcu->status, 0,
						 b->mcu->model->read_len),
				      "%s, read %u", b->part->name, i);
		fsleep(4000);
	}
}

/* Only a TA1316 can read all ones while it is healthy. */
static void all_ones_renew_no_status(struct kunit *test)
{
	static const int chips[] = { TA1318, TA1383, TB1231, TB1311 };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chips); i++) {
		struct board *b = board_up(test, &parts[chips[i]]);

		board_emu(b, "raw 1");
		board_add_mcu(b);
		board_emu(b, "plug %s 480i60", b->part->pin);
		msleep(800);
		board_mcu(b, "read");
		KUNIT_ASSERT_NOT_NULL(test, memchr_inv(b->mcu->status, 0, 2));

		i2c_lock_bus(b->client->adapter, I2C_LOCK_SEGMENT);
		board_emu(b, "ones 1");
		msleep(1000);
		i2c_unlock_bus(b->client->adapter, I2C_LOCK_SEGMENT);
		expect_zeroes_for_400_ms(b);

		board_emu(b, "ones 0");
		msleep(1500);
		board_pm(b, freeze);
		board_emu(b, "ones 1");
		msleep(600);
		board_pm(b, thaw);
		expect_zeroes_for_400_ms(b);
		board_emu(b, "ones 0");
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(one_read_a_second_keeps_the_pace_up),
	KUNIT_CASE_SLOW(tb1311_pin_22_keeps_the_pace_up),
	KUNIT_CASE_SLOW(ta1318_gets_its_borrowed_bits_back),
	KUNIT_CASE_SLOW(ta1318_does_not_finish_a_spoiled_count),
	KUNIT_CASE_SLOW(ta1383_counts_seldom_while_flags_are_polled),
	KUNIT_CASE_SLOW(ta1383_starts_afresh_after_a_silence),
	KUNIT_CASE_SLOW(ta1383_reset_is_not_hidden_by_a_write),
	KUNIT_CASE_SLOW(a_chip_that_holds_the_bus_reads_as_dead),
	KUNIT_CASE_SLOW(all_ones_renew_no_status),
	{ }
};

TV_SUITE(proxy_status, cases);
