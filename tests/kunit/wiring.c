// SPDX-License-Identifier: GPL-2.0
/* The module parameter "wiring", for boards whose firmware says nothing. */

#include "board.h"
#include "core/state.h"

struct parameter {
	struct ttv_parameter *variable;
	struct ttv_parameter before;
};

static void put_back(void *data)
{
	struct parameter *parameter = data;

	param_free_charp(parameter->variable);
	*parameter->variable = parameter->before;
}

/* A test cannot load a driver anew, so it has to reach the variable. */
static struct ttv_parameter *parameter_of(struct kunit *test,
					  const struct part *part)
{
	struct parameter *parameter = kunit_kzalloc(test, sizeof(*parameter),
						    GFP_KERNEL);
	struct board *b = board_up(test, part);

	KUNIT_ASSERT_NOT_NULL(test, parameter);
	parameter->variable = (void *)sd_to_ttv(b->sd)->chip->wiring_parameter;
	parameter->before = *parameter->variable;
	board_remove(b);
	*parameter->variable = (struct ttv_parameter){};
	KUNIT_ASSERT_EQ(test, kunit_add_action(test, put_back, parameter), 0);

	return parameter->variable;
}

/* What the kernel does with each "wiring=" that it meets. */
static int give(struct ttv_parameter *wiring, const char *text)
{
	const struct kernel_param kp = { .name = "wiring", .arg = wiring };

	return ttv_wiring_add(text, &kp);
}

static void an_entry_can_name_its_device(struct kunit *test)
{
	struct ttv_parameter *wiring = parameter_of(test, &parts[TA1318]);
	struct board *b = board_new(test, &parts[TA1318], NULL);
	char *text = kunit_kzalloc(test, 80, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, text);
	wiring->text = "hd1-invert=1,999-006c/hd2-invert=1";
	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x01] & 3, 2);

	snprintf(text, 80, "hd1-invert=1,%s/hd1-invert=0,hd2-invert=1",
		 dev_name(&b->client->dev));
	board_unbind(b);
	wiring->text = text;
	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x01] & 3, 1);
}

static void the_first_of_several_frequencies_starts(struct kunit *test)
{
	struct ttv_parameter *wiring = parameter_of(test, &parts[TA1316]);
	struct board *b = board_new(test, &parts[TA1316], NULL);

	board_emu(b, "chassis 31500 45000");
	wiring->text = "line-frequencies-hz=45000+31500,no-cutoff-feedback";
	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x00] >> 6, 3);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x02] >> 6, 0);
	KUNIT_EXPECT_EQ(test, board_set_format(b, "1080i60"), -EPERM);
}

static void a_mistake_fails_the_probe_before_any_write(struct kunit *test)
{
	static const struct { char *text, *message; } mistakes[] = {
		{ "no-cutof-feedback", "has no property" },
		{ "0-44/no-cutoff-feedback", "is no I2C device" },
		{ "i2c-0/no-cutoff-feedback", "is no I2C device" },
		{ "no-cutoff-feedback=0", "takes no value" },
		{ "line-frequencies-hz=31500+", "must have 1 to 4 values" },
		{ "line-frequency-gpios=pin:x+pin:1", "must be two lines" },
	};
	struct ttv_parameter *wiring = parameter_of(test, &parts[TA1316]);
	struct kmsg_dump_iter mark;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mistakes); i++) {
		struct board *b = board_new(test, &parts[TA1316], NULL);

		wiring->text = mistakes[i].text;
		log_mark(&mark);
		KUNIT_EXPECT_FALSE(test, board_bind(b, NULL, false));
		KUNIT_EXPECT_EQ_MSG(test, log_count(&mark, mistakes[i].message),
				    1, "%s", wiring->text);
		KUNIT_EXPECT_EQ(test, b->emu->stats.transfers, 0);
		board_remove(b);
	}
}

static void repeats_add_up(struct kunit *test)
{
	struct ttv_parameter *wiring = parameter_of(test, &parts[TA1316]);
	struct board *b = board_new(test, &parts[TA1316], NULL);

	board_emu(b, "chassis 31500");
	KUNIT_EXPECT_EQ(test, give(wiring, "line-frequencies-hz=31500"), 0);
	KUNIT_EXPECT_EQ(test, give(wiring, ""), 0);
	KUNIT_EXPECT_EQ(test, give(wiring, "switched-supply,"), 0);
	KUNIT_EXPECT_EQ(test, give(wiring, "line-frequencies-hz=31500"), 0);
	KUNIT_ASSERT_TRUE(test, board_bind(b, NULL, false));
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x00] >> 6, 1);
	EXPECT_FILE(b, "supply", "on");
}

/* The kernel boots on after a parameter that a built-in driver has refused. */
static void a_contradiction_fails_the_probe_too(struct kunit *test)
{
	struct ttv_parameter *wiring = parameter_of(test, &parts[TA1316]);
	struct board *b = board_new(test, &parts[TA1316], NULL);

	KUNIT_EXPECT_EQ(test, give(wiring, "line-frequencies-hz=31500"), 0);
	KUNIT_EXPECT_EQ(test, give(wiring, "line-frequencies-hz=33750"),
			-EINVAL);
	KUNIT_EXPECT_FALSE(test, board_bind(b, NULL, false));
	KUNIT_EXPECT_EQ(test, b->emu->stats.transfers, 0);
}

static void firmware_wins_and_says_so(struct kunit *test)
{
	static const struct property_entry firmware[] = {
		PROPERTY_ENTRY_U32("toshiba,hd1-invert", 1),
		{ }
	};
	struct ttv_parameter *wiring = parameter_of(test, &parts[TA1318]);
	struct board *b = board_new(test, &parts[TA1318], NULL);
	struct kmsg_dump_iter mark;

	KUNIT_EXPECT_EQ(test, give(wiring, "hd1-invert=0,hd2-invert=1"), 0);
	log_mark(&mark);
	KUNIT_ASSERT_TRUE(test, board_bind(b, firmware, false));
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x01] & 3, 3);
	KUNIT_EXPECT_EQ(test, log_count(&mark, "ignoring hd1-invert"), 1);
	KUNIT_EXPECT_EQ(test, log_count(&mark, "ignoring hd2-invert"), 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(an_entry_can_name_its_device),
	KUNIT_CASE(the_first_of_several_frequencies_starts),
	KUNIT_CASE(a_mistake_fails_the_probe_before_any_write),
	KUNIT_CASE(repeats_add_up),
	KUNIT_CASE(a_contradiction_fails_the_probe_too),
	KUNIT_CASE(firmware_wins_and_says_so),
	{ }
};

TV_SUITE(wiring, cases);
