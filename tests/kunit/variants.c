// SPDX-License-Identifier: GPL-2.0
/* Detection, whichever way the datasheets mean their counters to work. */

#include <linux/wait.h>

#include "board.h"
#include "deadlines.h"

#define LONG_READ	"toshiba,long-read"
#define SLOW_READ	"toshiba,slow-read"

#define ZERO		"unfinished-zero"
#define STALE		"unfinished-stale"

/*
 * One way to read a datasheet, on a board that suits it.
 * @part: the chip
 * @variants: those of its model
 * @property: the one that the driver then needs, or NULL
 * @limit_ms: for a change between 50 and 60 Hz formats
 * @two_inputs: a TA1318's AFC has an input of its own
 * @irq: a TB1311 has its interrupt
 */
static const struct reading {
	unsigned int part;
	const char *variants[2];
	const char *property;
	unsigned int limit_ms;
	bool two_inputs, irq;
} readings[] = {
	{ TA1318, { ZERO }, NULL, ANY_CHANGE_MS },
	{ TA1318, { STALE }, NULL, ANY_CHANGE_MS },
	{ TA1318, { "needs-ack" }, LONG_READ, ANY_CHANGE_MS },
	{ TA1318, { ZERO }, NULL, TA1318_TWO_INPUTS_MS, .two_inputs = true },
	{ TA1318, { STALE }, NULL, TA1318_TWO_INPUTS_MS, .two_inputs = true },
	{ TA1383, { ZERO }, NULL, TA1383_MS },
	{ TA1383, { STALE }, NULL, TA1383_MS },
	{ TA1383, { "needs-ack" }, LONG_READ, TA1383_MS },
	{ TA1383, { "status-starts-nothing" }, NULL, TA1383_MS },
	{ TB1311, { "read-starts-count" }, SLOW_READ, TB1311_SLOW_READ_MS },
	{ TB1311, { "read-starts-count", ZERO }, SLOW_READ, TB1311_SLOW_READ_MS },
	{ TB1311, { "read-starts-count", STALE }, SLOW_READ, TB1311_SLOW_READ_MS },
	{ TB1311, { "read-starts-count" }, SLOW_READ, ANY_CHANGE_MS, .irq = true },
};

static void describe(const struct reading *r, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s%s%s, %s %s",
		 parts[r->part].name, r->two_inputs ? " with two inputs" : "",
		 r->irq ? " with interrupt" : "", r->variants[0],
		 r->variants[1] ?: "");
}

KUNIT_ARRAY_PARAM(readings, readings, describe);

static struct board *board_for(struct kunit *test, const struct reading *r,
			       const char *property)
{
	static const struct property_entry flags[][2] = {
		{ PROPERTY_ENTRY_BOOL(LONG_READ) },
		{ PROPERTY_ENTRY_BOOL(SLOW_READ) },
	};
	const struct property_entry *flag = flags[r->part == TB1311];
	struct board *b = board_new(test, &parts[r->part], NULL);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(r->variants) && r->variants[i]; i++)
		board_emu(b, "variant %s", r->variants[i]);

	KUNIT_ASSERT_TRUE(test, board_bind(b, property ? flag : NULL, r->irq));
	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "0"), 0);
	if (r->two_inputs)
		SET(b, V4L2_CID_TA1318_SYNC_INPUT, V4L2_TA1318_INPUT_SYNC2);

	return b;
}

static DECLARE_WAIT_QUEUE_HEAD(event_queue);

static void wake_on_event(struct v4l2_subdev *sd, unsigned int notification,
			  void *arg)
{
	atomic_inc(&container_of(sd->v4l2_dev, struct board, bridge)->events);
	wake_up(&event_queue);
}

/* One event, with the new name and in time, and none for @stay_ms after it. */
static void change(struct board *b, const char *pin, const char *to,
		   unsigned int limit_ms, unsigned int stay_ms)
{
	bool nameless = b->part == &parts[TA1383] && !strncmp(to, "1080p", 5);
	const char *name = nameless ? "unknown" : to;
	bool late;

	board_emu(b, "plug %s %s", pin, to);
	late = wait_event_hrtimeout(event_queue, atomic_read(&b->events),
				    ms_to_ktime(limit_ms));
	KUNIT_ASSERT_FALSE_MSG(b->test, late, "%s", to);
	KUNIT_ASSERT_STREQ(b->test, board_read(b, "format"), name);

	fsleep(stay_ms * USEC_PER_MSEC);
	KUNIT_ASSERT_EQ_MSG(b->test, atomic_xchg(&b->events, 0), 1, "%s", to);
}

static void one_right_event_a_change(struct kunit *test)
{
	static const struct { const char *name; bool fast; } sources[] = {
		{ "576i50" }, { "480p60", true }, { "720p50", true },
		{ "1080i60", true }, { "1080p24" }, { "576p50" }, { "1080p25" },
		{ "576i100" }, { "1080p30" }, { "none" },
	};
	const struct reading *r = test->param_value;
	struct board *b = board_for(test, r, r->property);
	const char *pin = r->irq ? "sync2" : b->part->pin;
	struct kmsg_dump_iter mark;
	unsigned int i, n;

	log_mark(&mark);
	AWAIT_FILE(b, "signal", "none");
	b->bridge.notify = wake_on_event;

	for (i = 0; i < 4 * ARRAY_SIZE(sources); i++) {
		n = i % ARRAY_SIZE(sources);
		change(b, pin, sources[n].name,
		       sources[n].fast ? r->limit_ms : ANY_CHANGE_MS,
		       250 + i * 7 % 60);
	}

	KUNIT_EXPECT_EQ(test, log_count(&mark, "-read"), 0);
}

static void a_microcontroller_cuts_no_slow_count_short(struct kunit *test)
{
	static const struct reading r = { TB1311, { "read-starts-count" } };
	struct board *b = board_for(test, &r, SLOW_READ);

	board_add_mcu(b);
	board_mcu(b, "run 1");
	msleep(300);
	board_emu(b, "plug sync1 576i50");
	AWAIT_FILE(b, "format", "576i50");
}

/*
 * A count that spans two sources can fit a third. If the next is unfinished
 * and stale, the chip gives that count twice.
 */
static void ta1318_does_not_confirm_a_stale_count(struct kunit *test)
{
	static const struct reading r = {
		TA1318, { STALE }, .two_inputs = true
	};
	struct board *b = board_for(test, &r, NULL);
	struct emu_chip *emu = b->emu;
	ktime_t start;

	board_emu(b, "error 0");
	board_emu(b, "plug sync1 576i50");
	AWAIT_FILE(b, "format", "576i50");
	EXPECT_EVENTS(b, 1);
	board_wait_reads(b, 3);

	/*
	 * The old source starts the count just after the read. The new one has
	 * V syncs at 16.7, 58, 100 and 142 ms, so its first whole count is
	 * unfinished at 124 ms, the second read at the pace of 50 Hz.
	 */
	start = ktime_add_us(emu->last_read, 1);
	scoped_guard(spinlock_irq, &emu->lock) {
		emu->pins[0].phase = start;
		emu->measured.phase = start;
	}
	board_emu(b, "plug sync1 1080p24");
	scoped_guard(spinlock_irq, &emu->lock) {
		emu->pins[0].phase = ktime_add_us(start, 16683);
		emu->measured.phase = emu->pins[0].phase;
	}

	AWAIT_FILE(b, "format", "1080p24");
	EXPECT_EVENTS(b, 1);
}

static const struct reading symptoms[] = {
	{ TA1318, { "needs-ack" }, LONG_READ },
	{ TA1318, { "needs-ack", ZERO }, LONG_READ },
	{ TA1383, { "needs-ack" }, LONG_READ },
	{ TA1383, { "needs-ack", ZERO }, LONG_READ },
	{ TB1311, { "read-starts-count" }, SLOW_READ },
	{ TB1311, { "read-starts-count", ZERO }, SLOW_READ },
};

KUNIT_ARRAY_PARAM(symptoms, symptoms, describe);

/* A TA chip's symptom takes seconds to show, and a TB1311's takes changes. */
static void come_and_go(struct board *b)
{
	unsigned int i;

	for (i = 0; i < 24; i++) {
		board_emu(b, "plug %s %s", b->part->pin,
			  i == 1 ? "none" : i % 2 ? "576p50" : "480i60");
		msleep(i < 2 ? 5000 : 400 + i);
	}
}

static void the_log_names_the_property_once(struct kunit *test)
{
	const struct reading *r = test->param_value;
	struct board *b = board_for(test, r, NULL);
	struct kmsg_dump_iter mark;

	log_mark(&mark);
	come_and_go(b);
	KUNIT_EXPECT_EQ(test, log_count(&mark, r->property), 1);
}

/* Not even with counts that never vary, from the start, and have no name. */
static void a_healthy_chip_is_told_of_no_property(struct kunit *test)
{
	static const char * const sources[] = { "none", "24000 75", "480i120" };
	struct kmsg_dump_iter mark;
	unsigned int i;

	log_mark(&mark);
	for (i = 0; i < ARRAY_SIZE(sources); i++) {
		struct board *b = board_new(test, test->param_value, NULL);

		board_emu(b, "error 0");
		board_emu(b, "plug %s %s", b->part->pin, sources[i]);
		KUNIT_ASSERT_TRUE(test, board_bind_default(b));
		msleep(5000);
		if (!i)
			come_and_go(b);
		board_remove(b);
	}

	KUNIT_EXPECT_EQ(test, log_count(&mark, "-read"), 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(a_microcontroller_cuts_no_slow_count_short),
	SLOW_CASE_PARAM(one_right_event_a_change, readings_gen_params),
	KUNIT_CASE_SLOW(ta1318_does_not_confirm_a_stale_count),
	SLOW_CASE_PARAM(the_log_names_the_property_once, symptoms_gen_params),
	SLOW_CASE_PARAM(a_healthy_chip_is_told_of_no_property, counting_parts_gen_params),
	{ }
};

TV_SUITE(variants, cases, .init = skip_if_brief);
