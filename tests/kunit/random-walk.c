// SPDX-License-Identifier: GPL-2.0
/*
 * A seeded random walk of controls, timings, sources, resets and NAKs. In each
 * dialect of the proxy's controller, a microcontroller joins in.
 */

#include <linux/module.h>

#include "dialect.h"
#include "rates.h"

static unsigned int walk_steps = 2500;
module_param(walk_steps, uint, 0444);
MODULE_PARM_DESC(walk_steps, "Steps of the random walk, over all chips");

static unsigned int walk_seed = 1;
module_param(walk_seed, uint, 0444);
MODULE_PARM_DESC(walk_seed, "Seed of the random walk");

/* KUnit gives a case five minutes, so a long walk is cut into legs. */
#define LEG_STEPS	2000U
#define CHECK_EVERY	100

struct walker {
	struct board *b;
	struct rnd_state random;
	struct v4l2_ctrl *ctrls[96];
	unsigned int num_ctrls;
	bool engineer;		/* sets service mode, pins and offsets */
};

static u32 below(struct walker *w, u32 limit)
{
	return prandom_u32_state(&w->random) % limit;
}

static void walk_controls(struct walker *w)
{
	struct setting settings[6];
	unsigned int i, count = 1 + below(w, ARRAY_SIZE(settings));

	for (i = 0; i < count; i++) {
		const struct v4l2_ctrl *ctrl = w->ctrls[below(w, w->num_ctrls)];

		/*
		 * Now and then beyond the range, which reaches the service
		 * items.
		 */
		settings[i].id = ctrl->id;
		settings[i].value = below(w, ctrl->maximum +
						     (below(w, 8) ? 1 : 4));
	}

	board_set_many(w->b, settings, count);
}

static void walk_timings(struct walker *w)
{
	struct v4l2_enum_dv_timings listed = {
		.index = below(w, ARRAY_SIZE(nominal_rates))
	};
	struct v4l2_subdev *sd = w->b->sd;

	if (!v4l2_subdev_call(sd, pad, enum_dv_timings, &listed))
		v4l2_subdev_call(sd, pad, s_dv_timings, 0, &listed.timings);
	else
		v4l2_subdev_call(sd, video, s_std, BIT(below(w, 24)));
}

/* Any bytes at all, and now and then a proxy that goes and comes back. */
static void walk_mcu(struct walker *w)
{
	struct board *b = w->b;
	unsigned int len = 2 + below(w, 4);
	u8 bytes[5];

	prandom_bytes_state(&w->random, bytes, len);
	bytes[0] = (bytes[0] & 0x80) | below(w, b->emu->model->num_regs);

	if (below(w, 20)) {
		board_mcu(b, "send %*ph", len, bytes);
	} else {
		board_unbind_proxy(b);
		board_bind_proxy(b);
	}
}

/* Half of it is about the line frequency, which is in register 00. */
static void walk_engineer(struct walker *w)
{
	u32 id = below(w, 2) ? V4L2_CID_TA1316_LINE_FREQUENCY :
			       w->ctrls[below(w, w->num_ctrls)]->id;
	struct board *b = w->b;
	char text[24];

	switch (below(w, 4)) {
	case 0:
		board_set_service(b, below(w, 2));
		break;
	case 1:
		snprintf(text, sizeof(text), "%#x", id);
		board_write(b, "proxy_pinned", text);
		break;
	case 2:
		snprintf(text, sizeof(text), "%#x:%+d", id,
			 (int)below(w, 7) - 3);
		board_write(b, "proxy_offsets", text);
		break;
	default:
		board_mcu(b, "send 00 %02x", below(w, 256));
		settle();
	}
}

static void walk_step(struct walker *w)
{
	struct board *b = w->b;
	u32 choice = below(w, 100);

	if (w->engineer && !below(w, 3)) {
		walk_engineer(w);
	} else if (choice < 20 && b->mcu) {
		walk_mcu(w);
	} else if (choice < 50) {
		walk_controls(w);
	} else if (choice < 62) {
		/* In service mode, Linux may choose any line frequency. */
		if (!b->emu->service)
			walk_timings(w);
	} else if (choice < 70) {
		board_emu(b, "plug %s %s", b->part->pin,
			  !below(w, 5) ?
				  "none" :
				  nominal_rates
					  [below(w, ARRAY_SIZE(nominal_rates))]
						  .name);
	} else if (choice < 75) {
		/*
		 * A TB1231 has one window that no driver can close: see
		 * safety.c.
		 */
		if (b->part == &parts[TB1231])
			v4l2_ctrl_lock(w->ctrls[0]);
		emu_command(b->emu, "power cycle");
		if (b->part == &parts[TB1231])
			v4l2_ctrl_unlock(w->ctrls[0]);
	} else if (choice < 78 && b->part != &parts[TB1231]) {
		board_emu(b, "cycle-after %u", 1 + below(w, 6));
	} else if (choice < 86) {
		board_emu(b, "nak %u %u %u", 1 + below(w, 3), below(w, 4),
			  below(w, 12));
	} else {
		fsleep(1000 * (1 + below(w, 100)));
	}
}

/* Once the faults stop, the chip must come to hold what the controls say. */
static void walk_check(struct walker *w, struct board *twin, unsigned int step)
{
	struct board *b = w->b;
	u8 regs[EMU_MAX_REGS];

	board_emu(b, "nak 0");
	board_emu(b, "cycle-after 0");
	if (w->engineer) {
		board_set_service(b, false);
		KUNIT_ASSERT_EQ(b->test, board_write(b, "proxy_pinned", "\n"),
				0);
		KUNIT_ASSERT_EQ(b->test, board_write(b, "proxy_offsets", "\n"),
				0);
	}
	if (b->mcu)
		mcu_comes_to_order(b, twin);
	usleep_range(20000, 20001);
	board_reported(b, twin, regs);
	KUNIT_ASSERT_TRUE_MSG(b->test,
			      board_wait_registers(b, regs,
						   1000 + b->part->poll_ms),
			      "step %u", step);
}

static const void *legs_gen_params(struct kunit *test, const void *prev,
				   char *desc)
{
	unsigned long leg = (unsigned long)prev;

	if (leg / EMU_NUM_MODELS * LEG_STEPS >= walk_steps / EMU_NUM_MODELS)
		return NULL;

	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s, leg %lu",
		 part_of_model(leg % EMU_NUM_MODELS)->name,
		 leg / EMU_NUM_MODELS + 1);

	return (const void *)(leg + 1);
}

static void walk(struct board *b, u64 seed, unsigned int steps, bool engineer)
{
	struct walker *w = kunit_kzalloc(b->test, sizeof(*w), GFP_KERNEL);
	struct board *twin = board_up(b->test, b->part);
	struct v4l2_ctrl *ctrl;
	unsigned int step;

	KUNIT_ASSERT_NOT_NULL(b->test, w);
	w->b = b;
	w->engineer = engineer;
	prandom_seed_state(&w->random, seed);

	list_for_each_entry(ctrl, &b->ctrls->ctrls, node)
		if (!(ctrl->flags & V4L2_CTRL_FLAG_READ_ONLY))
			w->ctrls[w->num_ctrls++] = ctrl;

	for (step = 1; step <= steps; step++) {
		walk_step(w);
		KUNIT_ASSERT_EQ_MSG(b->test, b->emu->num_violations, 0,
				    "step %u", step);
		if (!(step % CHECK_EVERY))
			walk_check(w, twin, step);
	}
}

static void random_walk(struct kunit *test)
{
	unsigned int leg = (unsigned long)test->param_value - 1;

	walk(board_up(test, part_of_model(leg % EMU_NUM_MODELS)),
	     (u64)walk_seed * 100003 + leg,
	     min(LEG_STEPS, walk_steps / EMU_NUM_MODELS -
			    leg / EMU_NUM_MODELS * LEG_STEPS), false);
}

static void random_walk_with_a_microcontroller(struct kunit *test)
{
	struct board *b = dialect_board(test, dialect_part(test), NULL);

	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "1000"), 0);
	walk(b, (u64)walk_seed * 100019 + (unsigned long)test->param_value,
	     min(LEG_STEPS, walk_steps / 12), false);
}

/* The model's own rule about the chassis is waived in service mode. */
static void note_line_frequency(struct emu_chip *chip)
{
	__set_bit(emu_bits(chip->regs[0], 7, 6), chip->observer);
}

static void random_walk_with_an_engineer(struct kunit *test)
{
	static const u32 hz[] = { 33750, 31500 };
	static const struct property_entry declared[] = {
		PROPERTY_ENTRY_U32_ARRAY("toshiba,line-frequencies-hz", hz),
		{ }
	};
	unsigned long *codes = kunit_kzalloc(test, sizeof(*codes), GFP_KERNEL);
	struct board *b = dialect_board(test, &parts[TA1316], declared);

	KUNIT_ASSERT_NOT_NULL(test, codes);
	board_emu(b, "chassis 31500 33750");
	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "1000"), 0);
	scoped_guard(spinlock_irqsave, &b->emu->lock) {
		b->emu->observer = codes;
		b->emu->wrote = note_line_frequency;
	}
	walk(b, (u64)walk_seed * 100043, min(LEG_STEPS, walk_steps / 4), true);

	/* 01 is 31.5 kHz, and 10 is 33.75 kHz. */
	KUNIT_EXPECT_EQ(test, *codes & ~(BIT(1) | BIT(2)), 0);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(random_walk, legs_gen_params),
	DIALECT_CASE(random_walk_with_a_microcontroller),
	KUNIT_CASE_SLOW(random_walk_with_an_engineer),
	{ }
};

TV_SUITE(random_walk, cases);
