// SPDX-License-Identifier: GPL-2.0
/*
 * A seeded walk over every way into a driver, with requests that are taken,
 * refused or only tried. The TA1316 is on a chassis that takes neither a
 * register 00 of all zeroes nor one of all ones.
 */

#include <linux/module.h>

#include "dialect.h"

static unsigned int gates_seed = 1;
module_param(gates_seed, uint, 0444);
MODULE_PARM_DESC(gates_seed, "Seed of the walk over the entry points");

#define STEPS		1200
#define CHECK_EVERY	40

/* A result that is no error, of a call that must not write either. */
#define QUIET		1

struct walk {
	struct board *b;
	struct rnd_state random;
	bool streaming;
};

static u32 below(struct walk *w, u32 limit)
{
	return prandom_u32_state(&w->random) % limit;
}

/* That of the node, or the one that bridges inherit. */
static struct v4l2_ctrl_handler *any_handler(struct walk *w)
{
	return below(w, 2) ? w->b->ctrls : w->b->sd->ctrl_handler;
}

/* Half of the time one of the first twelve, which have the gates among them. */
static struct v4l2_ctrl *any_control(struct walk *w,
				     struct v4l2_ctrl_handler *handler)
{
	unsigned int skip = below(w, below(w, 2) ? 12 : 88);
	struct v4l2_ctrl *ctrl;

	for (;;)
		list_for_each_entry(ctrl, &handler->ctrls, node)
			if (ctrl->type != V4L2_CTRL_TYPE_CTRL_CLASS && !skip--)
				return ctrl;
}

static s32 any_value(struct walk *w, const struct v4l2_ctrl *ctrl)
{
	return below(w, ctrl->maximum + 4);
}

static int extended(struct walk *w, bool set)
{
	struct v4l2_ctrl_handler *handler = any_handler(w);
	struct v4l2_ext_control controls[3] = {};
	struct v4l2_ext_controls all = { .controls = controls };
	unsigned int i;

	/* A bridge's handler sets them one by one, so it may stop half way. */
	all.count = handler == w->b->ctrls || !set ? 1 + below(w, 3) : 1;
	for (i = 0; i < all.count; i++) {
		struct v4l2_ctrl *ctrl;

		do
			ctrl = any_control(w, handler);
		while (all.count > 1 && ctrl->type == V4L2_CTRL_TYPE_BUTTON);

		controls[i].id = ctrl->id;
		controls[i].value = any_value(w, ctrl);
	}

	if (set)
		return v4l2_s_ext_ctrls(NULL, handler, w->b->sd->devnode, NULL,
					&all);

	return v4l2_try_ext_ctrls(handler, w->b->sd->devnode, NULL,
				  &all) ?: QUIET;
}

static int s_ext_ctrls(struct walk *w)
{
	return extended(w, true);
}

static int try_ext_ctrls(struct walk *w)
{
	return extended(w, false);
}

static int s_ctrl(struct walk *w)
{
	struct v4l2_ctrl *ctrl = any_control(w, any_handler(w));
	struct v4l2_control control = { ctrl->id, any_value(w, ctrl) };

	return v4l2_s_ctrl(NULL, ctrl->handler, &control);
}

/* This one does not look at the read-only flag. */
static int s_ctrl_in_the_kernel(struct walk *w)
{
	struct v4l2_ctrl *ctrl = any_control(w, any_handler(w));

	return v4l2_ctrl_s_ctrl(ctrl, any_value(w, ctrl));
}

static int handler_setup(struct walk *w)
{
	KUNIT_EXPECT_EQ(w->b->test, v4l2_ctrl_handler_setup(any_handler(w)), 0);

	return QUIET;
}

static int s_dv_timings(struct walk *w)
{
	static const char * const names[] = {
		"480i60", "576i50", "480p60", "576p50", "720p50", "720p60", "1080i60",
		"1080p30", "1080p60", "xga60", "2160p60",
	};

	return board_set_format(w->b, names[below(w, ARRAY_SIZE(names))]);
}

static int s_std(struct walk *w)
{
	return v4l2_subdev_call(w->b->sd, video, s_std, BIT(below(w, 26)));
}

static int s_routing(struct walk *w)
{
	return v4l2_subdev_call(w->b->sd, video, s_routing, below(w, 15),
				below(w, 12), 0);
}

static int s_stream(struct walk *w)
{
	w->streaming = !w->streaming;

	return v4l2_subdev_call(w->b->sd, video, s_stream, w->streaming);
}

static int s_register(struct walk *w)
{
#ifdef CONFIG_VIDEO_ADV_DEBUG
	struct v4l2_dbg_register reg = {
		.reg = below(w, below(w, 2) ? 4 : 33),
		.val = below(w, 256),
	};

	return v4l2_subdev_call(w->b->sd, core, s_register, &reg);
#else
	return QUIET;
#endif
}

/* Half of the time to one of the first four registers, which have gates. */
static int microcontroller(struct walk *w)
{
	if (w->b->mcu)
		board_mcu(w->b, "send %02x %02x",
			  below(w, below(w, 2) ? 4 : 33), below(w, 256));
	usleep_range(2000, 2001);

	return QUIET;
}

static int set_fmt(struct walk *w)
{
	struct v4l2_subdev_format fmt = { .which = V4L2_SUBDEV_FORMAT_ACTIVE };

	fmt.format.height = below(w, 1200);

	return v4l2_subdev_call(w->b->sd, pad, set_fmt, NULL, &fmt) ?: QUIET;
}

static void set_service(struct board *b, bool on)
{
	if (b->part != &parts[TA1316] && b->part != &parts[TB1231])
		return;

	board_emu(b, "service 1");
	KUNIT_EXPECT_EQ(b->test, board_write(b, "service_mode", on ? "1" : "0"),
			0);
	board_emu(b, "service %d", on);
}

static int service_mode(struct walk *w)
{
	set_service(w->b, !below(w, 4));

	return 0;
}

/* Sleep ends service mode, and must not bring back what that allowed. */
static int sleep_and_wake(struct walk *w)
{
	struct board *b = w->b;
	u32 way = below(w, 3);

	KUNIT_EXPECT_EQ(b->test,
			way == 0 ? board_pm(b, suspend) :
			way == 1 ? board_pm(b, freeze) :
				   board_pm(b, poweroff),
			0);
	board_emu(b, "service 0");
	board_emu(b, "clear");
	s_dv_timings(w);
	s_ctrl_in_the_kernel(w);
	EXPECT_SENT(b, "");

	return way == 0 ? board_pm(b, resume) :
	       way == 1 ? board_pm(b, thaw) : board_pm(b, restore);
}

#define ENTRY(_call, _weight)	{ #_call, _call, _weight }

static const struct entry {
	const char *name;
	int (*call)(struct walk *w);
	u8 weight;
} entries[] = {
	ENTRY(s_ext_ctrls, 10), ENTRY(try_ext_ctrls, 10), ENTRY(s_ctrl, 8),
	ENTRY(s_ctrl_in_the_kernel, 12), ENTRY(handler_setup, 8), ENTRY(s_dv_timings, 12),
	ENTRY(s_std, 5), ENTRY(s_routing, 5), ENTRY(s_stream, 3), ENTRY(s_register, 10),
	ENTRY(set_fmt, 1), ENTRY(service_mode, 4), ENTRY(sleep_and_wake, 2),
	ENTRY(microcontroller, 10),
};

static const struct entry *any_entry(struct walk *w)
{
	const struct entry *entry = entries;
	int percent = below(w, 100);

	while ((percent -= entry->weight) >= 0)
		entry++;

	return entry;
}

static struct board *guarded_board(struct kunit *test)
{
	static const u32 hz[] = { 31500, 33750 };
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32_ARRAY("toshiba,line-frequencies-hz", hz),
		PROPERTY_ENTRY_BOOL("toshiba,no-cutoff-feedback"),
		{ }
	};
	struct board *b = board_new(test, test->param_value, NULL);

	board_emu(b, "chassis 31500 33750");
	KUNIT_ASSERT_TRUE_MSG(test, board_bind(b, properties, false),
			      "the driver %s is not built, or its probe failed",
			      b->part->name);

	return b;
}

/* The twin is never unlocked, so it refuses whatever has got past a gate. */
static void check(struct walk *w, struct board *twin, unsigned int step)
{
	u8 regs[EMU_MAX_REGS];

	set_service(w->b, false);
	if (!w->streaming)
		KUNIT_EXPECT_EQ(w->b->test, s_stream(w), 0);

	if (w->b->mcu)
		mcu_comes_to_order(w->b, twin);

	board_reported(w->b, twin, regs);
	KUNIT_ASSERT_TRUE_MSG(w->b->test, board_holds(w->b, regs),
			      "step %u: %*ph for %*ph", step, EMU_MAX_REGS,
			      w->b->emu->regs, EMU_MAX_REGS, regs);
}

static void walk(struct kunit *test, bool with_mcu)
{
	struct board *twin = guarded_board(test);
	struct walk w = { .b = guarded_board(test) };
	unsigned int step, refusals = 0;

	if (with_mcu) {
		board_emu(w.b, "raw 1");
		board_add_mcu(w.b);
	}
	prandom_seed_state(&w.random, gates_seed);

	for (step = 1; step <= STEPS; step++) {
		const struct entry *entry = any_entry(&w);
		unsigned int bytes = w.b->emu->stats.caller_bytes;
		int result = entry->call(&w);

		refusals += result < 0;
		if (result)
			KUNIT_ASSERT_EQ_MSG(test, w.b->emu->stats.caller_bytes,
					    bytes, "%s wrote at step %u",
					    entry->name, step);
		KUNIT_ASSERT_EQ_MSG(test, w.b->emu->num_violations, 0, "%s at step %u",
				    entry->name, step);
		if (!(step % CHECK_EVERY))
			check(&w, twin, step);
	}

	KUNIT_EXPECT_GT(test, refusals, STEPS / 10);
	KUNIT_EXPECT_LT(test, refusals, STEPS * 3 / 4);
}

static void every_entry_point(struct kunit *test)
{
	walk(test, false);
}

/* It sends any bytes at all, so the model objects only to harm. */
static void every_entry_point_and_a_microcontroller(struct kunit *test)
{
	walk(test, true);
}

static void setting_up_the_handler_after_refused_timings(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1316], NULL);

	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	board_emu(b, "clear");
	KUNIT_EXPECT_EQ(test, board_set_format(b, "720p60"), -EPERM);
	KUNIT_EXPECT_EQ(test, v4l2_ctrl_handler_setup(b->ctrls), 0);
	KUNIT_EXPECT_EQ(test, v4l2_ctrl_handler_setup(b->sd->ctrl_handler), 0);
	EXPECT_SENT(b, "");
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(every_entry_point, models_gen_params),
	SLOW_CASE_PARAM(every_entry_point_and_a_microcontroller, models_gen_params),
	KUNIT_CASE_SLOW(setting_up_the_handler_after_refused_timings),
	{ }
};

TV_SUITE(random_requests, cases);
