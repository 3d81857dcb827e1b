// SPDX-License-Identifier: GPL-2.0
/*
 * A TA1318 whose AFC has the input that it measures, and pulls its time base.
 */

#include "board.h"
#include "deadlines.h"
#include "rates.h"

static const char * const settings[] = { "480i60", "480p60", "1080i60",
					 "720p60" };

static void describe(const char * const *name, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "set for %s", *name);
}

KUNIT_ARRAY_PARAM(settings, settings, describe);

static struct board *set_for(struct kunit *test, const char *format)
{
	struct board *b = board_up(test, &parts[TA1318]);

	KUNIT_ASSERT_EQ(test, board_write(b, "refresh_ms", "0"), 0);
	KUNIT_ASSERT_EQ(test, board_set_format(b, format), 0);

	return b;
}

static bool is_measurable(const struct rates *rates)
{
	return rates->h_hz < 53000 && strcmp(rates->name, "1152i50");
}

/* No other name may show on the way, and the new one must stay. */
static void change(struct board *b, const char *from, const char *to,
		   unsigned int ms)
{
	ktime_t start = ktime_get();
	const char *name;

	board_emu(b, "plug sync1 %s", to);
	while (strcmp(name = board_read(b, "format"), to)) {
		KUNIT_ASSERT_TRUE_MSG(b->test,
				      !strcmp(name, from) ||
					      !strcmp(name, "none"),
				      "%s to %s, pulled by %d, read as %s",
				      from, to, b->emu->pulled, name);
		KUNIT_ASSERT_LE_MSG(b->test, ktime_ms_delta(ktime_get(), start),
				    ms, "%s to %s, pulled by %d", from, to,
				    b->emu->pulled);
		usleep_range(20000, 20001);
	}

	usleep_range(b->emu->stats.reads % 13 * 20000 + 1,
		     b->emu->stats.reads % 13 * 20000 + 2);
	KUNIT_ASSERT_STREQ_MSG(b->test, board_read(b, "format"), to, "after %s",
			       from);
}

static void every_pair(struct kunit *test)
{
	struct board *b = set_for(test,
				  *(const char * const *)test->param_value);
	const struct rates *end = nominal_rates + ARRAY_SIZE(nominal_rates),
			   *from, *to;
	const char *now = "none";

	for (from = nominal_rates; from < end; from++) {
		if (!is_measurable(from))
			continue;

		change(b, now, from->name, 2 * ANY_CHANGE_MS);
		now = from->name;
		for (to = from + 1; to < end; to++) {
			if (!is_measurable(to))
				continue;

			change(b, from->name, to->name, ANY_CHANGE_MS);
			change(b, to->name, from->name, ANY_CHANGE_MS);
		}
	}

	KUNIT_EXPECT_EQ(test, b->emu->stats.unlocks, 0);
}

/* These two can be pulled until they count like each other. */
static void neighbours_at_every_pull(struct kunit *test)
{
	static const char * const names[] = { "480p60", "1080i60" };
	int own, pull, error;

	for (own = 0; own < 2; own++) {
		struct board *b = set_for(test, names[own]);

		change(b, "none", names[own], 2 * ANY_CHANGE_MS);
		for (error = 0; error < 4; error++) {
			board_emu(b, "error %d %d", error & 1, error >> 1);
			for (pull = 30; pull <= EMU_MAX_PULL; pull += 5) {
				board_emu(b, "pull %d", own ? -pull : pull);
				change(b, names[own], names[!own],
				       ANY_CHANGE_MS);
				change(b, names[!own], names[own],
				       ANY_CHANGE_MS);
			}
		}
		board_unbind(b);
	}
}

static void a_locked_picture_is_left_alone(struct kunit *test)
{
	static const struct { const char *setting, *source; } locks[] = {
		{ "480i60", "576i50" }, { "480i60", "15746 60.099" }, { "480i60", "15810 54.71" },
		{ "480p60", "480p60" }, { "480p60", "31469 70.086" }, { "480p60", "576i100" },
		{ "1080i60", "1080i60" }, { "1080i60", "1080p30" }, { "720p60", "720p60" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(locks); i++) {
		struct board *b = set_for(test, locks[i].setting);

		board_emu(b, "plug sync1 %s", locks[i].source);
		AWAIT_FILE(b, "signal", "locked");
		board_emu(b, "glitch 5 35 0xe0");
		msleep(3000);
		KUNIT_EXPECT_EQ_MSG(test, b->emu->stats.unlocks, 0, "%s",
				    locks[i].source);
		KUNIT_EXPECT_EQ(test, b->emu->regs[2] & 3, 0);
		EXPECT_EVENTS(b, 1);
		board_unbind(b);
	}
}

/* With these errors, every count of this source could be a neighbour's. */
static void rare_bad_samples_do_not_add_up(struct kunit *test)
{
	struct board *b = set_for(test, "480p60");
	unsigned int i;

	board_emu(b, "error 1 1");
	board_emu(b, "plug sync1 31469 59.939");
	AWAIT_FILE(b, "signal", "locked");
	msleep(5000);
	board_emu(b, "clear");
	for (i = 0; i < 6; i++) {
		board_emu(b, "glitch 5 35 0xe0");
		msleep(5000);
	}

	KUNIT_EXPECT_EQ(test, b->emu->stats.unlocks, 0);
}

static void a_source_that_bounces_gets_its_lock(struct kunit *test)
{
	struct board *b = set_for(test, "720p60");
	unsigned int first, second;

	for (first = 120; first <= 300; first += 30)
		for (second = 90; second <= 270; second += 60) {
			board_emu(b, "plug sync1 480p60");
			msleep(1000);
			board_emu(b, "plug sync1 720p60");
			msleep(first);
			board_emu(b, "plug sync1 480p60");
			msleep(second);
			board_emu(b, "plug sync1 720p60");
			msleep(4000);
			KUNIT_EXPECT_EQ_MSG(test, b->emu->regs[2] & 3, 0,
					    "%u and %u ms", first, second);
		}
}

static void the_afc_gets_its_input_back(struct kunit *test)
{
	struct board *b = set_for(test, "1080i60");

	board_emu(b, "plug sync2 576i50");
	change(b, "none", "720p60", 2 * ANY_CHANGE_MS);
	KUNIT_EXPECT_EQ(test, b->emu->regs[2] & 3, 2);
	KUNIT_EXPECT_EQ(test, board_get(b, V4L2_CID_TA1318_SYNC_INPUT), 0);

	/* In the same transfer as the timings that let it lock. */
	board_emu(b, "clear");
	KUNIT_ASSERT_EQ(test, board_set_format(b, "720p60"), 0);
	EXPECT_SENT(b, "w 80 c0 80 20");

	change(b, "720p60", "480p60", 2 * ANY_CHANGE_MS);
	change(b, "480p60", "720p60", ANY_CHANGE_MS);
	KUNIT_EXPECT_EQ(test, b->emu->regs[2] & 3, 0);

	change(b, "720p60", "480p60", 2 * ANY_CHANGE_MS);
	change(b, "480p60", "none", ANY_CHANGE_MS);
	KUNIT_EXPECT_EQ(test, b->emu->regs[2] & 3, 0);
}

static void with_every_input_live_no_name_is_guessed(struct kunit *test)
{
	struct board *b = set_for(test, "1080i60");

	board_emu(b, "pull -40");
	board_emu(b, "plug sync2 576i50");
	board_emu(b, "plug hdvd3 576i50");
	board_emu(b, "plug sync1 480p60");
	AWAIT_FILE(b, "signal", "locked");
	EXPECT_FILE(b, "format", "unknown");

	KUNIT_ASSERT_EQ(test, board_set_format(b, "480p60"), 0);
	AWAIT_FILE(b, "format", "480p60");
}

static void two_inputs_need_no_write(struct kunit *test)
{
	struct board *b = set_for(test, "1080i60");

	SET(b, V4L2_CID_TA1318_SYNC_INPUT, V4L2_TA1318_INPUT_SYNC2);
	board_emu(b, "plug sync2 1080i60");
	change(b, "none", "576i50", ANY_CHANGE_MS);
	board_emu(b, "clear");
	change(b, "576i50", "480p60", ANY_CHANGE_MS);
	KUNIT_EXPECT_EQ(test, b->emu->stats.transfers, b->emu->stats.reads);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(every_pair, settings_gen_params),
	KUNIT_CASE_SLOW(neighbours_at_every_pull),
	KUNIT_CASE_SLOW(a_locked_picture_is_left_alone),
	KUNIT_CASE_SLOW(rare_bad_samples_do_not_add_up),
	KUNIT_CASE_SLOW(a_source_that_bounces_gets_its_lock),
	KUNIT_CASE_SLOW(the_afc_gets_its_input_back),
	KUNIT_CASE_SLOW(with_every_input_live_no_name_is_guessed),
	KUNIT_CASE_SLOW(two_inputs_need_no_write),
	{ }
};

TV_SUITE(timebase, cases, .init = skip_if_brief);
