// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded random traffic, straight and through the proxy: any bytes, in each
 * form of transfer that the chip's datasheet shows.
 */

#include <linux/module.h>

#include "compare.h"

static unsigned int compare_rounds = 40;
module_param(compare_rounds, uint, 0444);
MODULE_PARM_DESC(compare_rounds, "Rounds of random traffic for each chip and dialect");

#define MAX_MSGS	3
#define MAX_PAIRS	5
#define MAX_TRANSFERS	3

struct traffic {
	struct set_pair *p;
	const struct emu_model *model;
	struct rnd_state random;
	struct i2c_msg msgs[MAX_MSGS];
	u8 bytes[MAX_MSGS][2 + EMU_MAX_REGS];
};

/* The registers with mutes, interlocks, strobes and switches for reading. */
static const u8 busy_regs[NUM_PARTS][4] = {
	[TA1318] = { 0x00, 0x01, 0x02, 0x02 },
	[TA1383] = { 0x00, 0x00, 0x02, 0x03 },
	[TB1311] = { 0x08, 0x0d, 0x0f, 0x12 },
	[TB1231] = { 0x01, 0x02, 0x05, 0x14 },
	[TA1316] = { 0x00, 0x03, 0x05, 0x1a },
};

/* The bits of a read that follow from the registers and the sources alone. */
static const u8 steady_bits[NUM_PARTS][EMU_MAX_READ] = {
	[TA1318] = { 0x00, 0x80 },
	[TA1383] = { 0x7f, 0xff },
	[TB1311] = { 0x7f, 0x00, 0xc0, 0xff, 0xff, 0xff, 0xff },
	[TB1231] = { 0x7f, 0xf7 },
	[TA1316] = { 0x7f },
};

static u32 below(struct traffic *t, u32 limit)
{
	return prandom_u32_state(&t->random) % limit;
}

/* Now and then the first that does not exist. */
static u8 any_register(struct traffic *t)
{
	if (below(t, 2))
		return busy_regs[t->p->part - parts][below(t, 4)];

	return below(t, t->model->num_regs + 1);
}

static void make_write(struct traffic *t, struct i2c_msg *msg)
{
	unsigned int i, form = below(t, 3);
	u8 *buf = msg->buf;

	prandom_bytes_state(&t->random, buf, sizeof(t->bytes[0]));
	buf[0] = any_register(t);
	msg->len = 2;

	if (form == 1 && t->model->bursts) {
		/* It may run over the last register by one. */
		msg->len += below(t, t->model->num_regs + 1 - buf[0]);
		buf[0] |= 0x80;
	} else if (form == 2 && t->model->pairs) {
		msg->len *= 2 + below(t, MAX_PAIRS - 1);
		for (i = 2; i < msg->len; i += 2)
			buf[i] = below(t, 3) ? any_register(t) : buf[0];
	}

	if (!below(t, 8))
		buf[1] = below(t, 2) ? 0xff : 0x00;
}

static void make_read(struct traffic *t, struct i2c_msg *msg)
{
	msg->flags = I2C_M_RD;
	msg->len = t->model->read_len;
	if (!t->p->dialect->whole_reads && !below(t, 4))
		msg->len = 1 + below(t, msg->len);
}

/* Returns the number of messages. */
static int make_transfer(struct traffic *t)
{
	const struct emu_dialect *dialect = t->p->dialect;
	int i, num = 1;

	if (!dialect->no_restart && !below(t, 3))
		num += 1 + below(t, MAX_MSGS - 1);

	for (i = 0; i < num; i++) {
		t->msgs[i] = (struct i2c_msg){ .addr = t->p->part->address,
					       .buf = t->bytes[i] };
		if (dialect->no_reads || below(t, 5))
			make_write(t, &t->msgs[i]);
		else
			make_read(t, &t->msgs[i]);
	}

	return num;
}

/* The transfers of a round follow each other without a pause. */
static void send_round(struct traffic *t, unsigned int round)
{
	unsigned int i, n, count = 1 + below(t, MAX_TRANSFERS);
	struct rnd_state start = t->random;
	struct set_pair *p = t->p;
	int ret;

	for (i = 0; i < NUM_SETS; i++) {
		t->random = start;
		for (n = 0; n < count; n++) {
			ret = emu_mcu_transfer(p->sets[i].b->mcu, t->msgs,
					       make_transfer(t));
			PAIR_EXPECT(p, !ret, "the next round was refused: %d",
				    ret);
		}
	}

	pair_check(p, "round %u", round);
}

/* Both get their calibration back, so that their chips are quite alike. */
static void compare_flags(struct traffic *t)
{
	const u8 *steady = steady_bits[t->p->part - parts];
	u8 status[NUM_SETS][EMU_MAX_READ];
	struct set_pair *p = t->p;
	unsigned int i;

	/* Or one would see its reset flag, and resend, before the start. */
	pair_mcu(p, "run 0");
	pair_mcu(p, "character hasty");
	pair_mcu(p, "start");
	pair_wait(300);
	pair_mcu(p, "run 0");
	pair_mcu(p, "character once");
	pair_check(p, "back at the calibration");

	for (i = 0; i < NUM_SETS; i++)
		memcpy(status[i], p->sets[i].b->mcu->status, EMU_MAX_READ);

	for (i = 0; i < t->model->read_len; i++)
		PAIR_EXPECT(p, !((status[STRAIGHT][i] ^ status[PROXIED][i]) &
				 steady[i]),
			    "byte %u reads as %02x, not %02x", i,
			    status[PROXIED][i], status[STRAIGHT][i]);
}

/*
 * The supply goes in whatever state the traffic has left. The driver restores
 * that state, so the calibration arrives over it and not over the presets, and
 * may break other harmless rules on its way.
 */
static void cycle_supply(struct traffic *t)
{
	struct set_pair *p = t->p;

	board_emu(p->sets[PROXIED].b, "raw 1");
	pair_mcu(p, "supply 0");
	pair_wait(1 + below(t, 150));
	pair_mcu(p, "start %u", below(t, 2));
	pair_check(p, "after standby");
	board_emu(p->sets[PROXIED].b, "raw 0");
}

static void play_traffic(struct set_pair *p)
{
	struct emu_chip *chip = p->sets[STRAIGHT].b->emu;
	struct traffic t = { .p = p, .model = chip->model };
	unsigned int round, dialect = 0;

	/* The emulator's seed has chosen the chip's numbers. */
	while (emu_dialect_at(dialect) != p->dialect)
		dialect++;
	prandom_seed_state(&t.random,
			   (u64)prandom_u32_state(&chip->random) + dialect);

	pair_emu(p, "plug %s ntsc", p->part->pin);
	pair_mcu(p, "character once");
	pair_start(p, false);

	for (round = 1; round <= compare_rounds && !p->failed; round++) {
		if (below(&t, 15))
			send_round(&t, round);
		else
			cycle_supply(&t);
	}

	if (!p->dialect->no_reads)
		compare_flags(&t);
}

static void random_traffic(struct kunit *test)
{
	pair_in_each_dialect(test, test->param_value, WRITES, play_traffic);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(random_traffic, all_parts_gen_params),
	{ }
};

TV_SUITE(compare_random, cases);
