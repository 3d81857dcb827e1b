// SPDX-License-Identifier: GPL-2.0
/* The proxy behind each of the kernel's target controllers. */

#include "board.h"

#define CUTOFFS		0x0f	/* a TA1316's three, which take any value */
#define BRIGHTNESS	0x06
#define ROUNDS		24	/* for each order that timing can choose */

static const void *dialects_gen_params(struct kunit *test, const void *prev,
				       char *desc)
{
	const struct emu_dialect *next;
	unsigned int i = 0;

	while (prev && emu_dialect_at(i++) != prev)
		;

	next = emu_dialect_at(i);
	if (next)
		strscpy(desc, next->name, KUNIT_PARAM_DESC_SIZE);

	return next;
}

/* Its microcontroller does not run. The test is the master. */
static struct board *behind(struct kunit *test, unsigned int part,
			    const struct emu_dialect *dialect)
{
	struct emu_bus_config config = { .dialect = dialect };
	struct board *b = board_new(test, &parts[part], &config);

	KUNIT_ASSERT_TRUE(test, board_bind_default(b));
	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "0"), 0);
	board_add_mcu(b);

	return b;
}

static struct i2c_msg message(struct board *b, u16 flags, u8 *buf, u16 len)
{
	return (struct i2c_msg){
		.addr = b->part->address,
		.flags = flags,
		.len = len,
		.buf = buf,
	};
}

static int transfer(struct board *b, u16 flags, u8 *buf, u16 len)
{
	struct i2c_msg msg = message(b, flags, buf, len);

	return emu_target_transfer(b->mcu->bus, &msg, 1);
}

#define OFFER(b, flags, ...)						\
	transfer(b, flags, (u8 []){ __VA_ARGS__ },			\
		 sizeof((u8 []){ __VA_ARGS__ }))
#define SEND(b, ...) \
	WITH_BOARD(b, KUNIT_ASSERT_EQ, OFFER(_b, 0, __VA_ARGS__), 0)

static const char *receive(struct board *b, u16 len)
{
	u8 buf[2 * EMU_MAX_READ];

	KUNIT_ASSERT_EQ(b->test, transfer(b, I2C_M_RD, buf, len), 0);
	snprintf(b->page, PAGE_SIZE, "%*ph", len, buf);

	return b->page;
}

#define EXPECT_READ(b, len, text) \
	WITH_BOARD(b, KUNIT_EXPECT_STREQ, receive(_b, len), text)

static void settle(void)
{
	usleep_range(5000, 5001);
}

/*
 * 1 / (60 Hz * 474.1 us) is 35, and 33750 Hz * 5 * 474.1 us is 80. So it reads
 * 23 d0, or a3 d0 with the reset flag.
 */
static struct board *counting(struct kunit *test,
			      const struct emu_dialect *dialect)
{
	struct board *b;

	if (dialect->no_reads)
		kunit_skip(test, "the controller reports no reads");

	b = behind(test, TA1318, dialect);
	board_emu(b, "error 0");
	board_emu(b, "plug sync1 1080i60");
	AWAIT_FILE(b, "format", "1080i60");
	board_wait_reads(b, 2);

	return b;
}

static void every_byte_lands_in_its_register(struct kunit *test)
{
	struct board *b = behind(test, TA1316, test->param_value);
	u8 regs[EMU_MAX_REGS], *cut = &regs[CUTOFFS];
	unsigned int i, changes[4];

	board_registers(b, regs);
	memcpy(changes, b->emu->changes, sizeof(changes));

	/* Taken for sub-addresses, these values reach registers 0 to 3. */
	for (i = 0; i < ROUNDS; i++) {
		cut[0] = i % 4;
		cut[1] = 0x80 + i % 3;
		cut[2] = 0x40 + i;
		regs[BRIGHTNESS] = i;

		SEND(b, CUTOFFS, 0, CUTOFFS + 1, 1, CUTOFFS + 2, 2);
		if (i % 2)
			receive(b, 1);
		if (i % 3)
			SEND(b, BRIGHTNESS, 0x80);
		else
			SEND(b, BRIGHTNESS);
		SEND(b, BRIGHTNESS, i);
		KUNIT_ASSERT_EQ(test, transfer(b, 0, NULL, 0), 0);
		SEND(b, 0x80 | CUTOFFS, cut[0], cut[1], cut[2]);

		settle();
		KUNIT_EXPECT_MEMEQ_MSG(test, b->emu->regs, regs, EMU_MAX_REGS,
				       "round %u", i);
	}

	KUNIT_EXPECT_MEMEQ(test, b->emu->changes, changes, sizeof(changes));
	EXPECT_FILE(b, "refusals", "0");
}

static void every_read_gives_the_status(struct kunit *test)
{
	struct board *b = counting(test, test->param_value);
	unsigned int i;

	EXPECT_READ(b, 2, "a3 d0");
	for (i = 0; i < 4 * ROUNDS; i++) {
		EXPECT_READ(b, 2, "23 d0");
		if (i % 5 == 0)
			SEND(b, 0x03);
		if (i % 15 == 0)
			SEND(b, 0x03);
		if (i % 7 == 0)
			settle();
	}
}

static void a_long_answer_stays_in_step(struct kunit *test)
{
	const struct emu_dialect *dialect = test->param_value;
	char status[3 * EMU_MAX_READ];
	struct board *b;
	unsigned int i;

	if (dialect->no_reads)
		kunit_skip(test, "the controller reports no reads");

	b = behind(test, TB1311, dialect);
	board_emu(b, "force 8 0xff 0x55");
	/* The model gives this undefined bit at random. */
	board_emu(b, "force 1 1 0");
	board_wait_reads(b, 6);

	receive(b, 9);
	strscpy(status, receive(b, 9));
	KUNIT_EXPECT_STREQ(test, status + 3 * 8, "55");
	for (i = 0; i < ROUNDS; i++)
		EXPECT_READ(b, 9, status);
}

/* Once a 50 Hz field, which leaves a late interrupt time to catch up. */
static void a_read_of_another_length_does_not_shift_the_next(struct kunit *test)
{
	const struct emu_dialect *dialect = test->param_value;
	struct board *b;
	unsigned int i;

	if (dialect->stale_reads)
		kunit_skip(test, "the controller sends the unread bytes later");

	b = counting(test, dialect);
	receive(b, 2);
	for (i = 0; i < ROUNDS; i++) {
		msleep(20);
		EXPECT_READ(b, 1, "23");
		msleep(20);
		EXPECT_READ(b, 3, "23 d0 23");
	}
}

/* A byte that was fetched and not sent must not use the flag up. */
static void the_reset_flag_is_never_lost(struct kunit *test)
{
	const struct emu_dialect *dialect = test->param_value;
	struct board *b = counting(test, dialect);
	unsigned int round, seen, i;
	char count[4];

	receive(b, 2);
	for (round = 1; round <= 3; round++) {
		board_emu(b, "power cycle");
		snprintf(count, sizeof(count), "%u", round);
		AWAIT_FILE(b, "reset_count", count);

		for (i = 0, seen = 0; i < 6; i++) {
			seen += receive(b, 2)[0] >= '8';
			if (i == round)
				SEND(b, 0x03);
		}
		KUNIT_EXPECT_EQ(test, seen, 1);
	}
}

static void a_repeated_start_parts_two_messages(struct kunit *test)
{
	const struct emu_dialect *dialect = test->param_value;
	u8 cutoffs[] = { 0x80 | CUTOFFS, 0, 0 }, pair[] = { BRIGHTNESS, 0 };
	u8 regs[EMU_MAX_REGS], status, alone;
	struct i2c_msg msgs[3];
	struct board *b;
	unsigned int i;

	if (dialect->no_restart)
		kunit_skip(test, "the controller hides a repeated START");

	b = behind(test, TA1316, dialect);
	board_registers(b, regs);
	msgs[0] = message(b, 0, cutoffs, sizeof(cutoffs));
	msgs[1] = message(b, 0, pair, sizeof(pair));
	msgs[2] = message(b, I2C_M_RD, &status, 1);
	receive(b, 1);
	KUNIT_ASSERT_EQ(test, transfer(b, I2C_M_RD, &alone, 1), 0);

	for (i = 0; i < ROUNDS; i++) {
		memset(&cutoffs[1], i, 2);
		memset(&regs[CUTOFFS], i, 2);
		pair[1] = 0x80 + i;
		regs[BRIGHTNESS] = 0x80 + i;
		KUNIT_ASSERT_EQ(test, emu_target_transfer(b->mcu->bus, msgs, 3),
				0);
		KUNIT_EXPECT_EQ(test, status, alone);
	}

	/* So many writes take a while, above all with KASAN. */
	msleep(30);
	KUNIT_EXPECT_MEMEQ(test, b->emu->regs, regs, EMU_MAX_REGS);
}

static void without_a_chip_writes_are_refused_if_they_can_be(struct kunit *test)
{
	const struct emu_dialect *dialect = test->param_value;
	struct board *b = behind(test, TA1316, dialect);
	u8 regs[EMU_MAX_REGS];

	board_registers(b, regs);
	KUNIT_ASSERT_EQ(test, board_write(b, "chip", "\n"), 0);
	KUNIT_EXPECT_EQ(test, OFFER(b, 0, BRIGHTNESS, 1),
			dialect->never_refuses ? 0 : -EIO);
	KUNIT_EXPECT_EQ(test, OFFER(b, I2C_M_IGNORE_NAK, BRIGHTNESS, 2), 0);

	KUNIT_ASSERT_EQ(test, board_write(b, "chip", dev_name(&b->client->dev)),
			0);
	SEND(b, CUTOFFS, 3);
	regs[CUTOFFS] = 3;
	settle();
	KUNIT_EXPECT_MEMEQ(test, b->emu->regs, regs, EMU_MAX_REGS);
}

/* All ones would say that the line drive and the field output are good. */
static void without_a_chip_every_byte_reads_as_zero(struct kunit *test)
{
	const struct emu_dialect *dialect = test->param_value;
	u8 buf[2 * EMU_MAX_READ];
	struct board *b;
	unsigned int i;

	if (dialect->no_reads)
		kunit_skip(test, "the controller reports no reads");

	b = behind(test, TA1316, dialect);
	KUNIT_ASSERT_EQ(test, board_write(b, "chip", "\n"), 0);
	for (i = 0; i < 2 * ROUNDS; i++) {
		u16 len = 1 + i % sizeof(buf);

		KUNIT_ASSERT_EQ(test, transfer(b, I2C_M_RD, buf, len), 0);
		KUNIT_EXPECT_NULL_MSG(test, memchr_inv(buf, 0, len), "%*ph",
				      len, buf);
		if (i % 5 == 0)
			OFFER(b, 0, BRIGHTNESS, i);
	}
}

static void the_log_names_a_limit_once(struct kunit *test)
{
	const struct emu_dialect *dialect = test->param_value;
	struct kmsg_dump_iter mark;
	struct board *b;

	log_mark(&mark);
	b = behind(test, TA1316, dialect);
	SEND(b, BRIGHTNESS, 1);
	receive(b, 1);
	SEND(b, BRIGHTNESS, 2);
	KUNIT_EXPECT_EQ(test, log_count(&mark, "this controller"),
			dialect->no_restart || dialect->stale_reads ||
			dialect->no_reads);
}

static void writes_that_run_together_never_reach_the_chip(struct kunit *test)
{
	struct kmsg_dump_iter mark;
	u8 regs[EMU_MAX_REGS];
	struct board *b;
	unsigned int i;

	log_mark(&mark);
	b = behind(test, TA1316, emu_dialect("designware-unmarked"));
	board_registers(b, regs);
	for (i = 0; i < ROUNDS; i++) {
		SEND(b, 0x80 | CUTOFFS, i);
		if (i % 3 == 2)
			receive(b, 1);
	}
	settle();
	KUNIT_EXPECT_MEMEQ(test, b->emu->regs, regs, EMU_MAX_REGS);
	KUNIT_EXPECT_EQ(test, log_count(&mark, "where a write starts"), 1);
}

static void a_lost_last_byte_shifts_no_other(struct kunit *test)
{
	u8 pairs[] = { BRIGHTNESS, 1, CUTOFFS, 2 }, regs[EMU_MAX_REGS], status;
	struct kmsg_dump_iter mark;
	struct i2c_msg msgs[2];
	struct board *b;

	log_mark(&mark);
	b = behind(test, TA1316, emu_dialect("bcm-iproc"));
	board_registers(b, regs);
	msgs[0] = message(b, 0, pairs, sizeof(pairs));
	msgs[1] = message(b, I2C_M_RD, &status, 1);
	KUNIT_ASSERT_EQ(test, emu_target_transfer(b->mcu->bus, msgs, 2), 0);
	SEND(b, CUTOFFS + 1, 3);
	regs[BRIGHTNESS] = 1;
	regs[CUTOFFS + 1] = 3;
	settle();
	KUNIT_EXPECT_MEMEQ(test, b->emu->regs, regs, EMU_MAX_REGS);
	KUNIT_EXPECT_EQ(test, log_count(&mark, "a write's last byte"), 1);
}

static bool another_proxy_binds(struct kunit *test, struct emu_bus *bus)
{
	struct i2c_board_info info = {
		.type = "toshiba-tv-proxy",
		.addr = 0x6c,
		.flags = I2C_CLIENT_SLAVE,
	};
	struct i2c_client *client = i2c_new_client_device(&bus->adapter, &info);
	bool bound;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, client);
	bound = client->dev.driver;
	i2c_unregister_device(client);

	return bound;
}

static void a_second_address_leaves_the_first_alone(struct kunit *test)
{
	const struct emu_dialect *dialect = test->param_value;
	struct board *b = behind(test, TA1316, dialect);
	struct kmsg_dump_iter mark;
	char cause[40];

	snprintf(cause, sizeof(cause), "is taken by %s",
		 dev_name(&b->proxy->dev));
	log_mark(&mark);
	KUNIT_EXPECT_EQ(test, another_proxy_binds(test, b->mcu->bus),
			!dialect->one_address);
	KUNIT_EXPECT_EQ(test, log_count(&mark, cause), dialect->one_address);
	KUNIT_EXPECT_EQ(test, log_count(&mark, "target mode"), 0);

	SEND(b, BRIGHTNESS, 0x12);
	settle();
	KUNIT_EXPECT_EQ(test, b->emu->regs[BRIGHTNESS], 0x12);
}

static void expect_cause(struct kunit *test, const char *dialect,
			 const char *cause)
{
	struct emu_bus_config config = {
		.dialect = emu_dialect(dialect),
		.master_only = true,
	};
	struct board *b = board_new(test, &parts[TA1316], &config);
	struct kmsg_dump_iter mark;

	if (!IS_ENABLED(CONFIG_I2C_SLAVE))
		kunit_skip(test, "needs CONFIG_I2C_SLAVE");

	log_mark(&mark);
	KUNIT_EXPECT_FALSE(test, another_proxy_binds(test, b->bus));
	KUNIT_EXPECT_EQ_MSG(test, log_count(&mark, cause), 1, "%s", dialect);
}

static void a_probe_says_why_there_is_no_target_mode(struct kunit *test)
{
	expect_cause(test, "documented", "the controller has no target mode");
	expect_cause(test, "at91", "I2C_OWN_SLAVE_ADDRESS");
	expect_cause(test, "designware", "CONFIG_I2C_DESIGNWARE_SLAVE");
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(every_byte_lands_in_its_register, dialects_gen_params),
	SLOW_CASE_PARAM(every_read_gives_the_status, dialects_gen_params),
	SLOW_CASE_PARAM(a_long_answer_stays_in_step, dialects_gen_params),
	SLOW_CASE_PARAM(a_read_of_another_length_does_not_shift_the_next, dialects_gen_params),
	SLOW_CASE_PARAM(the_reset_flag_is_never_lost, dialects_gen_params),
	SLOW_CASE_PARAM(a_repeated_start_parts_two_messages, dialects_gen_params),
	SLOW_CASE_PARAM(without_a_chip_writes_are_refused_if_they_can_be, dialects_gen_params),
	SLOW_CASE_PARAM(without_a_chip_every_byte_reads_as_zero, dialects_gen_params),
	SLOW_CASE_PARAM(the_log_names_a_limit_once, dialects_gen_params),
	KUNIT_CASE_SLOW(writes_that_run_together_never_reach_the_chip),
	KUNIT_CASE_SLOW(a_lost_last_byte_shifts_no_other),
	SLOW_CASE_PARAM(a_second_address_leaves_the_first_alone, dialects_gen_params),
	KUNIT_CASE(a_probe_says_why_there_is_no_target_mode),
	{ }
};

TV_SUITE(proxy_target, cases);
