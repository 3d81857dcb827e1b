// SPDX-License-Identifier: GPL-2.0
/*
 * The time that a TA1318 with one input takes to name a new source. Nothing is
 * left to a seed: each change is made at a chosen time, with a chosen phase,
 * pull and counter error. By default only the worst changes known are made.
 */

#include <linux/module.h>
#include <linux/wait.h>

#include "board.h"
#include "deadlines.h"
#include "rates.h"

static unsigned int sweep_points;
module_param(sweep_points, uint, 0444);
MODULE_PARM_DESC(sweep_points,
		 "Times and phases at which to sweep each change of a TA1318's source, up to 32");

#define GIVE_UP_MS	3000
#define MAX_POINTS	32U

/* Long enough for the AFC to get its source back, and for one more poll. */
#define MAX_DELAY_MS	320

/* In 0.1 %. Half a count of the fastest oscillator is 4.7 of them. */
#define PULL_STEP	4

/* A digit has the errors of two counts, lowest first: H is bit 0, V bit 1. */
static const u16 error_patterns[] = { 0x0000, 0x5555, 0xaaaa, 0xffff, 0x3333,
				      0xe4e4 };

static const struct rates no_signal = { "none" };
static const char * const settings[] = { "480i60", "480p60", "1080i60",
					 "720p60" };

/**
 * struct change - a change of source, and the change back
 * @setting: the timings that the chip is set for
 * @from: the old source
 * @to: the new source
 * @pull: what a source that cannot lock does to the oscillator, in 0.1 %
 * @errors: the counters' errors from the change on, as in error_patterns[]
 * @delay_ms: the time from the event for the old source to the change
 * @phase: the time from then to the first V sync, in percent of a field
 */
struct change {
	const char *setting;
	const char *from;
	const char *to;
	int pull;
	u16 errors;
	unsigned int delay_ms;
	unsigned int phase;
};

static const struct change worst_known[] = {
	{ "1080i60", "1080p30", "480p60", -62, 0xffff, 90, 64 },
	{ "480p60", "480p60", "1080p30", 58, 0x5555, 3, 62 },
	{ "480p60", "480p60", "1080i60", 46, 0x3333, 13, 47 },
	{ "1080i60", "none", "480p60", -62, 0xffff, 230, 52 },
	{ "480p60", "480p60", "1080p25", -100, 0x0000, 20, 70 },
	{ "480p60", "none", "1080p25", -100, 0xe4e4, 16, 9 },
};

enum { TO_FAST, TO_SLOW, FROM_NONE, TO_NONE, NUM_CLASSES };

static struct figures {
	unsigned int changes, late, misnamed, disturbed;
	unsigned int worst_ms;
	struct change worst;
} figures[NUM_CLASSES];

static DECLARE_WAIT_QUEUE_HEAD(event_queue);

static void sweep_notify(struct v4l2_subdev *sd, unsigned int notification,
			 void *arg)
{
	atomic_inc(&container_of(sd->v4l2_dev, struct board, bridge)->events);
	wake_up(&event_queue);
}

static const struct rates *rates_of(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(nominal_rates); i++)
		if (!strcmp(name, nominal_rates[i].name))
			return &nominal_rates[i];

	return &no_signal;
}

static struct figures *class_of(const struct change *c)
{
	if (rates_of(c->to) == &no_signal)
		return &figures[TO_NONE];
	if (rates_of(c->from) == &no_signal)
		return &figures[FROM_NONE];

	return &figures[rates_of(c->to)->v_millihz > 30000 ? TO_FAST : TO_SLOW];
}

/* The format, or "none" or "unstable". */
static const char *shown(struct board *b)
{
	const char *format = board_read(b, "format");

	return strcmp(format, "none") ? format : board_read(b, "signal");
}

static void start_source(struct board *b, const char *name, unsigned int phase)
{
	u32 v_millihz = rates_of(name)->v_millihz;
	struct emu_chip *emu = b->emu;

	board_emu(b, "plug sync1 %s", name);
	if (!v_millihz)
		return;

	guard(spinlock_irq)(&emu->lock);
	emu->measured.phase = emu->switched +
			      div_u64(phase * 10ULL * NSEC_PER_SEC, v_millihz);
	emu->pins[0].phase = emu->measured.phase;
}

/* Returns the ms until the new source shows, with its event. */
static unsigned int time_change(struct board *b, const struct change *c,
				bool *misnamed)
{
	unsigned int reads, error, us, ms;
	const char *name;
	ktime_t start;
	bool told;

	usleep_range(c->delay_ms * 1000 + 500, c->delay_ms * 1000 + 501);
	*misnamed = strcmp(shown(b), c->from);
	reads = READ_ONCE(b->emu->stats.reads);
	start = ktime_get();
	start_source(b, c->to, c->phase);

	do {
		error = c->errors >> (b->emu->stats.reads - reads) % 8 * 2;
		board_emu(b, "error %u %u", error & 1, error >> 1 & 1);

		/* Reads are further apart than this, so none is missed. */
		told = !wait_event_hrtimeout(event_queue,
					     atomic_xchg(&b->events, 0),
					     ms_to_ktime(55));
		us = ktime_us_delta(ktime_get(), start);
		ms = DIV_ROUND_UP(us, 1000);
		name = shown(b);
		if (strcmp(name, c->to))
			*misnamed |= strcmp(name, c->from) &&
				     strcmp(name, "unstable");
		else if (told)
			break;
	} while (ms < GIVE_UP_MS);

	return ms;
}

static void describe(const struct change *c, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE,
		 "set for %s, %s to %s, pull %d, errors %04x, delay %u, phase %u",
		 c->setting, c->from, c->to, c->pull, c->errors, c->delay_ms,
		 c->phase);
}

static void check_change(struct board *b, const struct change *c)
{
	unsigned int unlocks = b->emu->stats.unlocks, ms;
	struct figures *f = class_of(c);
	char desc[KUNIT_PARAM_DESC_SIZE];
	bool misnamed, disturbed;

	ms = time_change(b, c, &misnamed);
	disturbed = b->emu->stats.unlocks != unlocks;

	f->changes++;
	f->late += ms > ANY_CHANGE_MS;
	f->misnamed += misnamed;
	f->disturbed += disturbed;
	if (ms > f->worst_ms) {
		f->worst_ms = ms;
		f->worst = *c;
	}

	describe(c, desc);
	if (ms > ANY_CHANGE_MS || misnamed || disturbed)
		KUNIT_FAIL(b->test, "%s: %u ms%s%s", desc, ms,
			   misnamed ? ", another name showed" : "",
			   disturbed ? ", a locked picture was disturbed" : "");
}

static void check_there_and_back(struct board *b, struct change c)
{
	check_change(b, &c);
	swap(c.from, c.to);
	check_change(b, &c);
}

/* A board that has just named the old source of @c. */
static struct board *board_before(struct kunit *test, struct change c)
{
	struct board *b = board_up(test, &parts[TA1318]);
	bool misnamed;

	b->bridge.notify = sweep_notify;
	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "0"), 0);
	KUNIT_ASSERT_EQ(test, board_set_format(b, c.setting), 0);
	board_emu(b, "pull %d", c.pull);
	board_emu(b, "error 0");
	AWAIT_FILE(b, "signal", "none");

	time_change(b, &c, &misnamed);	/* no event, if it is to no signal */
	swap(c.from, c.to);
	KUNIT_ASSERT_LT(test, time_change(b, &c, &misnamed), GIVE_UP_MS);

	return b;
}

KUNIT_ARRAY_PARAM(worst_known, worst_known, describe);

static void the_worst_changes_known(struct kunit *test)
{
	const struct change *c = test->param_value;

	check_there_and_back(board_before(test, *c), *c);
}

/* The sources that the chip can name, after no signal at 0. Otherwise NULL. */
static const struct rates *source_at(unsigned int index)
{
	const struct rates *rates = &no_signal;

	if (index)
		rates = &nominal_rates[index - 1];
	if (rates->h_hz >= 53000 || !strcmp(rates->name, "1152i50"))
		return NULL;

	return rates;
}

/* Does this pull bring a source that cannot lock near the count of a lock? */
static bool mimics_lock(const struct rates *source, u32 set_hz, int pull)
{
	return !emu_near(source->h_hz, set_hz, 4) &&
	       emu_near(source->h_hz * 1000 / (1000 + pull), set_hz, 3);
}

/*
 * Every setting and pair, at the strongest pull each way. The pulls between
 * those are taken where they can make a source pass for a locked one.
 */
static const void *pairs_gen_params(struct kunit *test, const void *prev,
				    char *desc)
{
	const unsigned int num_pulls = 2 * EMU_MAX_PULL / PULL_STEP + 1;
	const unsigned int num_sources = ARRAY_SIZE(nominal_rates) + 1;
	static unsigned int next;
	static struct change c;

	if (!prev)
		next = 0;
	else if (!sweep_points)
		return NULL;

	for (;;) {
		unsigned int pair = next / num_pulls;
		unsigned int to = pair % num_sources;
		unsigned int from = pair / num_sources % num_sources;
		unsigned int setting = pair / num_sources / num_sources;
		u32 set_hz;

		if (setting == ARRAY_SIZE(settings))
			return NULL;

		c.pull = (int)(next++ % num_pulls) * PULL_STEP - EMU_MAX_PULL;
		if (from >= to || !source_at(from) || !source_at(to))
			continue;

		set_hz = rates_of(settings[setting])->h_hz;
		if (abs(c.pull) != EMU_MAX_PULL &&
		    !mimics_lock(source_at(from), set_hz, c.pull) &&
		    !mimics_lock(source_at(to), set_hz, c.pull))
			continue;

		c.setting = settings[setting];
		c.from = source_at(from)->name;
		c.to = source_at(to)->name;
		snprintf(desc, KUNIT_PARAM_DESC_SIZE, "set for %s, %s and %s, pull %d",
			 c.setting, c.from, c.to, c.pull);

		return &c;
	}
}

/*
 * The points of all error patterns together are evenly spread over the delays.
 * The phase goes up in steps of the golden ratio, which spreads it evenly over
 * any run of them. More points would outlast KUnit's time limit for a case.
 */
static void every_change(struct kunit *test)
{
	unsigned int i, count = sweep_points * ARRAY_SIZE(error_patterns);
	struct change c = *(const struct change *)test->param_value;
	struct board *b;

	if (!sweep_points)
		kunit_skip(test, "needs toshiba_tv_kunit.sweep_points");
	KUNIT_ASSERT_LE(test, sweep_points, MAX_POINTS);

	b = board_before(test, c);
	for (i = 0; i < count; i++) {
		c.errors = error_patterns[i % ARRAY_SIZE(error_patterns)];
		c.delay_ms = i * MAX_DELAY_MS / count;
		c.phase = 1 + i * 61 % 99;
		check_there_and_back(b, c);
	}
}

static int clear_figures(struct kunit_suite *suite)
{
	memset(figures, 0, sizeof(figures));

	return 0;
}

static void print_figures(struct kunit_suite *suite)
{
	static const char * const names[NUM_CLASSES] = {
		[TO_FAST] = "to 48 Hz or more",
		[TO_SLOW] = "to 24-30 Hz",
		[FROM_NONE] = "from no signal",
		[TO_NONE] = "to no signal",
	};
	char desc[KUNIT_PARAM_DESC_SIZE];
	const struct figures *f;

	for (f = figures; f < figures + NUM_CLASSES; f++) {
		if (!f->changes)
			continue;

		describe(&f->worst, desc);
		pr_info("# sweep: %s: %u ms; %u changes, %u late, %u misnamed, %u disturbed; worst %s\n",
			names[f - figures], f->worst_ms, f->changes, f->late,
			f->misnamed, f->disturbed, desc);
	}
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(the_worst_changes_known, worst_known_gen_params),
	SLOW_CASE_PARAM(every_change, pairs_gen_params),
	{ }
};

static struct kunit_suite sweep_suite = {
	.name = "toshiba-tv-sweep",
	.suite_init = clear_figures,
	.suite_exit = print_figures,
	.test_cases = cases,
};

kunit_test_suite(sweep_suite);
