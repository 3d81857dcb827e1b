// SPDX-License-Identifier: GPL-2.0
/*
 * A seeded random walk of a TA1316's line rate through every fault of a bus.
 * The model objects at any time to a rate that the chassis cannot take. When
 * the faults pause, the tube must have the rate that the controls say.
 */

#include <linux/module.h>

#include "board.h"

static unsigned int rate_rounds = 100;
module_param(rate_rounds, uint, 0444);
MODULE_PARM_DESC(rate_rounds, "Rounds of the walk of the line rate, on each board");

static unsigned int rate_seed = 1;
module_param(rate_seed, uint, 0444);
MODULE_PARM_DESC(rate_seed, "Seed of that walk");

#define FREQUENCIES	"toshiba,line-frequencies-hz"
#define ROUND_STEPS	8
#define REPAIR_MS	40
#define REFRESH_MS	1100

/* In the order of the H-FREQ codes. */
static const struct {
	unsigned int hz;
	const char *format;
} rates[] = {
	{ 15750, "480i60" }, { 31500, "480p60" },
	{ 33750, "1080i60" }, { 45000, "720p60" },
};

static const struct set {
	const char *name;
	bool declares, in_standby, expander, polled;
	enum emu_master master;
	unsigned int khz;
} sets[] = {
	{ "nothing declared" },
	{ "nothing declared, with standby", .in_standby = true },
	{ "pin 22 open", .declares = true },
	{ "pin 22 open, with standby", .declares = true, .in_standby = true },
	{ "pin 22 open, i2c-gpio", .declares = true, .master = EMU_MASTER_GPIO,
	  .khz = 500 },
	{ "pin 22 on an expander", .declares = true, .expander = true },
	{ "pin 22 open, polled through a proxy", .declares = true, .polled = true },
	{ "pin 22 on an expander, polled through a proxy", .declares = true,
	  .expander = true, .polled = true },
};

static void set_name(const struct set *set, char *desc)
{
	strscpy(desc, set->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(sets, sets, set_name);

struct walker {
	struct board *b;
	const struct set *set;
	struct property_entry properties[3];
	struct rnd_state random;
	bool promised;		/* register 00 is to be left alone */
	bool changed;		/* a request for it has succeeded */
};

static u32 below(struct walker *w, u32 limit)
{
	return prandom_u32_state(&w->random) % limit;
}

static void ask_for_a_rate(struct walker *w)
{
	unsigned int code = below(w, ARRAY_SIZE(rates));
	struct board *b = w->b;

	/* Whoever asks for one has a set that takes the default. */
	if (w->promised && (code == 2 || b->emu->service)) {
		board_emu(b, "chassis 33750");
		w->promised = false;
	}

	w->changed |= !board_set_format(b, rates[code].format);
}

/*
 * A fault that begins within a poll can lose the repair of another in silence.
 * Only the refresh mends that, so these begin between polls.
 */
static void pull_low(struct walker *w, const char *lines, unsigned int us)
{
	guard(mutex)(w->b->ctrls->lock);
	KUNIT_EXPECT_EQ(w->b->test,
			emu_command(w->b->emu, "hold %s %u", lines, us), 0);
}

static void dip(struct walker *w, unsigned int ms)
{
	scoped_guard(mutex, w->b->ctrls->lock)
		emu_command(w->b->emu, "power off");
	if (w->set->expander && below(w, 2))
		emu_expander_reset(w->b->bus);
	if (ms)
		fsleep(ms * USEC_PER_MSEC);
	board_emu(w->b, "power on");
}

static void walk_step(struct walker *w)
{
	static const char * const lines[] = { "sda", "sda", "scl", "both" };
	/* A master that spins is slow to emulate. */
	bool spins = w->set->master == EMU_MASTER_GPIO;
	u32 choice = below(w, 100);
	struct board *b = w->b;

	if (choice < 24)
		ask_for_a_rate(w);
	else if (choice < 36)
		board_set_service(b, below(w, 3));
	else if (choice < 42)
		board_set(b, V4L2_CID_TA1316_PICTURE_MODE, below(w, 5));
	else if (choice < 48)
		dip(w, below(w, 3) ? 0 : below(w, spins ? 200 : 1500));
	else if (choice < 62)
		board_emu(b, "nak %u %u %u", 1 + below(w, 3), below(w, 2),
			  below(w, 5));
	else if (choice < 68)
		board_emu(b, "flip %u", below(w, 2) ? 7 : below(w, 16));
	else if (choice < 78)
		pull_low(w, lines[below(w, spins ? 2 : 4)],
			 1 + below(w, 100000));
	else if (choice < 88 && w->set->expander)
		emu_expander_fail(b->bus, below(w, 4) ?: -1, below(w, 4),
				  below(w, 2));
	else
		fsleep((1 + below(w, 60)) * USEC_PER_MSEC);
}

static void walk_check(struct walker *w, unsigned int round)
{
	struct board *b = w->b;
	unsigned int ms, hz;

	board_emu(b, "nak 0");
	board_emu(b, "hold none");
	if (w->set->expander)
		emu_expander_fail(b->bus, 0, 0, false);
	board_set_service(b, false);

	for (ms = 0; READ_ONCE(b->emu->awaits_retry); ms += 2) {
		KUNIT_ASSERT_LT_MSG(b->test, ms, 2000, "round %u", round);
		fsleep(2000);
	}
	usleep_range(REPAIR_MS * 1000, REPAIR_MS * 1000 + 1);

	/* Only the refresh can repair a reset whose flag nobody has seen. */
	if (w->set->declares && b->emu->lost && !b->emu->warned)
		msleep(REFRESH_MS);

	hz = rates[board_get(b, V4L2_CID_TA1316_LINE_FREQUENCY)].hz;
	if (w->promised)
		KUNIT_ASSERT_TRUE_MSG(b->test, b->emu->lost & BIT(0),
				      "round %u", round);
	else if (w->set->declares || w->changed)
		KUNIT_ASSERT_EQ_MSG(b->test, emu_ta1316_line_hz(b->emu), hz,
				    "round %u", round);

	board_emu(b, "clear");
	KUNIT_ASSERT_EQ_MSG(b->test, b->emu->num_violations, 0, "round %u",
			    round);
}

/* Without a declaration, Linux meets a set that runs at 15.75 kHz. */
static void walk_bind(struct walker *w)
{
	struct board *b = w->b;

	board_unbind(b);
	if (w->set->declares) {
		board_emu(b, "chassis 31500 45000");
	} else {
		board_emu(b, "corrupt 0 0x02");
		board_emu(b, "chassis 15750");
		w->promised = true;
		w->changed = false;
	}

	KUNIT_ASSERT_TRUE(b->test, board_bind(b, w->properties, false));
	board_emu(b, "watched %d", w->set->declares);

	/* The driver then reads between its polls. Nothing is written. */
	if (w->set->polled) {
		board_add_mcu(b);
		board_mcu(b, "character hasty");
		board_mcu(b, "run 1");
	}
}

static void random_walk(struct kunit *test)
{
	static const u32 hz[] = { 45000, 31500 };
	struct walker *w = kunit_kzalloc(test, sizeof(*w), GFP_KERNEL);
	const struct set *set = test->param_value;
	const struct emu_bus_config config = {
		.master = set->master, .timeout_ms = 45,
		.khz = set->khz,
	};
	unsigned int round, step, rounds = rate_rounds;
	struct property_entry *property;

	KUNIT_ASSERT_NOT_NULL(test, w);
	w->set = set;
	w->b = board_new(test, &parts[TA1316], &config);
	prandom_seed_state(&w->random, (u64)rate_seed * 16 + (set - sets));

	property = w->properties;
	if (set->declares)
		*property++ = PROPERTY_ENTRY_U32_ARRAY(FREQUENCIES, hz);
	if (set->in_standby)
		*property = PROPERTY_ENTRY_BOOL("toshiba,off-in-standby");
	if (set->expander)
		board_wire_pin22(w->b, true);
	if (set->master == EMU_MASTER_GPIO)
		rounds /= 4;

	for (round = 0; round < rounds; round++) {
		if (!round || (!set->declares && !w->promised))
			walk_bind(w);
		for (step = 0; step < ROUND_STEPS; step++)
			walk_step(w);
		walk_check(w, round);
	}
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(random_walk, sets_gen_params),
	{ }
};

TV_SUITE(line_rate, cases);
