// SPDX-License-Identifier: GPL-2.0
/* Supplies, sleep, hibernation and shutdown. */

#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "board.h"

#define MAX_RAILS	6

/* The chip has power while all of its rails are up. */
struct rails {
	struct board *b;
	struct regulator_desc desc[MAX_RAILS];
	unsigned long on, all, faulty;
	char history[128];
	ktime_t logic_dropped;
};

static int rail_switch(struct regulator_dev *rdev, bool on)
{
	struct rails *rails = rdev_get_drvdata(rdev);
	size_t used = strlen(rails->history);

	if (rails->faulty & BIT(rdev->desc->id))
		return -EIO;

	/*
	 * The TA1316's pin 29 must have discharged by the time that pin 19
	 * goes.
	 */
	if (!on && !strcmp(rdev->desc->name, "i2l-vdd"))
		rails->logic_dropped = ktime_get();
	if (!on && !strcmp(rdev->desc->name, "def-vcc"))
		KUNIT_EXPECT_GE(rails->b->test,
				ktime_ms_delta(ktime_get(),
					       rails->logic_dropped),
				100);

	__assign_bit(rdev->desc->id, &rails->on, on);
	snprintf(rails->history + used, sizeof(rails->history) - used, "%c%s ",
		 on ? '+' : '-', rdev->desc->name);

	return emu_command(rails->b->emu, "power %s", rails->on == rails->all ? "on" : "off");
}

static int rail_enable(struct regulator_dev *rdev)
{
	return rail_switch(rdev, true);
}

static int rail_disable(struct regulator_dev *rdev)
{
	return rail_switch(rdev, false);
}

static int rail_is_enabled(struct regulator_dev *rdev)
{
	struct rails *rails = rdev_get_drvdata(rdev);

	return test_bit(rdev->desc->id, &rails->on);
}

static const struct regulator_ops rail_ops = {
	.enable = rail_enable,
	.disable = rail_disable,
	.is_enabled = rail_is_enabled,
};

static const struct {
	const char *names[MAX_RAILS];
	const char *up, *down;
} supplies[NUM_PARTS] = {
	[TA1318] = { { "vcc" }, "+vcc ", "-vcc " },
	[TA1383] = { { "vcc2", "vcc1" }, "+vcc1 +vcc2 ", "-vcc2 -vcc1 " },
	[TB1311] = { { "au-vcc", "vdd", "vs-vcc" },
		     "+vs-vcc +vdd +au-vcc ", "-au-vcc -vdd -vs-vcc " },
	[TB1231] = { { "dig-vdd", "h-vcc", "if-vcc", "rgb-vcc", "vco-vcc", "yc-vcc" },
		     "+dig-vdd +yc-vcc +if-vcc +vco-vcc +rgb-vcc +h-vcc ",
		     "-h-vcc -rgb-vcc -vco-vcc -if-vcc -yc-vcc -dig-vdd " },
	/* Up: pin 29, 19, then 40 and 55. Down: pin 29 before pin 19. */
	[TA1316] = { { "def-vcc", "i2l-vdd", "rgb-vcc", "yc-vcc" },
		     "+i2l-vdd +def-vcc +rgb-vcc +yc-vcc ",
		     "-yc-vcc -rgb-vcc -i2l-vdd -def-vcc " },
};

static void unbind(void *b)
{
	board_unbind(b);
}

static void unregister(void *dev)
{
	root_device_unregister(dev);
}

static void remove_rail(void *rdev)
{
	regulator_unregister(rdev);
}

/* Rails that are not @given to the chip only have the names of its supplies. */
static struct rails *rails_for(struct kunit *test, const struct part *part,
			       bool given)
{
	struct rails *rails = kunit_kzalloc(test, sizeof(*rails), GFP_KERNEL);
	const char * const *names = supplies[part - parts].names;
	struct regulator_dev *rdev;
	struct device *dev;
	char client[16];
	unsigned int i;

	KUNIT_ASSERT_NOT_NULL(test, rails);
	rails->b = board_new(test, part, NULL);
	board_emu(rails->b, "power off");
	snprintf(client, sizeof(client), "%d-%04x", rails->b->bus->adapter.nr,
		 part->address);
	dev = root_device_register("toshiba-tv-rails");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, unregister, dev),
			0);

	for (i = 0; i < MAX_RAILS && names[i]; i++) {
		struct regulator_consumer_supply *consumer =
			kunit_kzalloc(test, sizeof(*consumer), GFP_KERNEL);
		struct regulator_init_data init = {
			.constraints.name = given ? "rail" : names[i],
			.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
			.consumer_supplies = consumer,
			.num_consumer_supplies = given,
		};
		struct regulator_config config = {
			.dev = dev, .init_data = &init, .driver_data = rails,
		};

		KUNIT_ASSERT_NOT_NULL(test, consumer);
		consumer->supply = names[i];
		consumer->dev_name = client;
		rails->desc[i] = (struct regulator_desc){
			.name = names[i],
			.id = i,
			.ops = &rail_ops,
			.owner = THIS_MODULE,
		};
		rails->all |= BIT(i);
		rdev = regulator_register(dev, &rails->desc[i], &config);
		KUNIT_ASSERT_NOT_ERR_OR_NULL(test, rdev);
		KUNIT_ASSERT_EQ(test,
				kunit_add_action_or_reset(test, remove_rail,
							  rdev),
				0);
	}

	/* The consumer must go before its supplies. */
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, unbind, rails->b),
			0);

	return rails;
}

static struct rails *rails_new(struct kunit *test, const struct part *part)
{
	return rails_for(test, part, true);
}

static void expect_history(struct rails *rails, const char *expected)
{
	KUNIT_EXPECT_STREQ(rails->b->test, rails->history, expected);
	rails->history[0] = '\0';
}

static void a_namesake_is_no_supply(struct kunit *test)
{
	struct rails *rails = rails_for(test, test->param_value, false);

	board_emu(rails->b, "power on");
	KUNIT_ASSERT_TRUE(test, board_bind_default(rails->b));
	board_unbind(rails->b);
	expect_history(rails, "");
}

static void supplies_suspend_and_resume(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct board *twin = board_up(test, part);
	struct rails *rails = rails_new(test, part);
	struct board *b = rails->b;
	u8 regs[EMU_MAX_REGS];

	KUNIT_ASSERT_TRUE(test, board_bind_default(b));
	expect_history(rails, supplies[part - parts].up);
	board_set_format(b, "720p60");
	board_emu(b, "plug %s pal", part->pin);
	msleep(700);
	atomic_set(&b->events, 0);

	KUNIT_ASSERT_EQ(test, board_pm(b, suspend), 0);
	expect_history(rails, supplies[part - parts].down);
	board_emu(b, "clear");
	SET(b, part->control, 5);
	msleep(2500);
	KUNIT_EXPECT_EQ(test, b->emu->stats.transfers, 0);

	KUNIT_ASSERT_EQ(test, board_pm(b, resume), 0);
	expect_history(rails, supplies[part - parts].up);
	board_reported(b, twin, regs);
	KUNIT_EXPECT_TRUE(test, board_holds(b, regs));
	KUNIT_EXPECT_EQ(test, board_get(b, part->control), 5);

	msleep(700);
	EXPECT_FILE(b, "reset_count", "0");
	EXPECT_EVENTS(b, 0);

	board_unbind(b);
	expect_history(rails, supplies[part - parts].down);
}

static void a_supply_that_fails(struct kunit *test)
{
	struct rails *rails = rails_new(test, &parts[TA1316]);
	struct board *b = rails->b;

	rails->faulty = BIT(2);
	KUNIT_EXPECT_FALSE(test, board_bind_default(b));
	expect_history(rails, "+i2l-vdd +def-vcc -i2l-vdd -def-vcc ");
}

static struct rails *running(struct kunit *test, const struct part *part)
{
	struct rails *rails = rails_new(test, part);

	KUNIT_ASSERT_TRUE(test, board_bind_default(rails->b));
	SET(rails->b, part->control, 5);
	rails->history[0] = '\0';

	return rails;
}

static void expect_silence(struct board *b)
{
	board_emu(b, "clear");
	msleep(2500);
	KUNIT_EXPECT_EQ(b->test, b->emu->stats.transfers, 0);
}

/* Each way to change a setting must fail, and leave it as it was. */
static void expect_refusals(struct board *b, int error)
{
	KUNIT_EXPECT_EQ(b->test, board_set(b, b->part->control, 6), error);
	KUNIT_EXPECT_EQ(b->test, board_get(b, b->part->control), 5);
	KUNIT_EXPECT_EQ(b->test,
			v4l2_subdev_call(b->sd, video, s_routing, 1, 0, 0),
			error);
	KUNIT_EXPECT_EQ(b->test, v4l2_subdev_call(b->sd, video, s_stream, 1),
			error);
	KUNIT_EXPECT_EQ(b->test, b->part == &parts[TB1231] ?
			v4l2_subdev_call(b->sd, video, s_std, V4L2_STD_NTSC) :
			board_set_format(b, "720p60"), error);
}

static void a_failed_resume_is_retried(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct rails *rails = running(test, part);
	const char *file = part == &parts[TA1316] ? "status/rgb_out" : "signal";
	struct board *b = rails->b;
	u8 regs[EMU_MAX_REGS];

	board_registers(b, regs);
	KUNIT_ASSERT_EQ(test, board_pm(b, suspend), 0);
	rails->faulty = BIT(0);
	KUNIT_EXPECT_EQ(test, board_pm(b, resume), -EIO);
	KUNIT_EXPECT_EQ(test, rails->on, 0);
	expect_refusals(b, -EIO);
	EXPECT_FILE(b, file, "-5");
	expect_silence(b);

	rails->faulty = 0;
	KUNIT_EXPECT_TRUE(test, board_wait_registers(b, regs, 1200));
	SET(b, part->control, 6);
	board_wait_reads(b, 4);
	KUNIT_EXPECT_STRNEQ(test, board_read(b, file), "-5");
}

static void no_retry_follows_a_shutdown(struct kunit *test)
{
	struct rails *rails = running(test, &parts[TA1316]);

	KUNIT_ASSERT_EQ(test, board_pm(rails->b, suspend), 0);
	rails->faulty = BIT(0);
	KUNIT_EXPECT_EQ(test, board_pm(rails->b, resume), -EIO);
	board_shutdown(rails->b);
	rails->faulty = 0;
	expect_silence(rails->b);
	KUNIT_EXPECT_EQ(test, rails->on, 0);
}

static void shutdown(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct rails *rails = running(test, part);

	board_shutdown(rails->b);
	expect_history(rails, supplies[part - parts].down);
	expect_refusals(rails->b, -ESHUTDOWN);
	expect_silence(rails->b);
}

static void hibernation(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct rails *rails = running(test, part);
	struct board *b = rails->b;
	u8 regs[EMU_MAX_REGS];

	board_registers(b, regs);
	KUNIT_ASSERT_EQ(test, board_pm(b, freeze), 0);
	expect_silence(b);
	KUNIT_ASSERT_EQ(test, board_pm(b, thaw), 0);
	expect_history(rails, "");

	KUNIT_ASSERT_EQ(test, board_pm(b, poweroff), 0);
	expect_history(rails, supplies[part - parts].down);
	expect_refusals(b, -ESHUTDOWN);
	expect_silence(b);
	KUNIT_ASSERT_EQ(test, board_pm(b, restore), 0);
	expect_history(rails, supplies[part - parts].up);
	KUNIT_EXPECT_TRUE(test, board_holds(b, regs));

	/* A real restore starts from the frozen image, with the rails down. */
	KUNIT_ASSERT_EQ(test, board_pm(b, freeze), 0);
	rails->on = 0;
	board_emu(b, "power off");
	KUNIT_ASSERT_EQ(test, board_pm(b, restore), 0);
	KUNIT_EXPECT_NOT_NULL(test, strstr(rails->history,
					   supplies[part - parts].up));
	KUNIT_EXPECT_TRUE(test, board_holds(b, regs));
}

/* These sets have no supplies to drop, so they go on scanning. */
static void no_service_setting_is_left_unwatched(struct kunit *test)
{
	unsigned int way;

	for (way = 0; way < 8; way++) {
		bool tv = way & 4;
		struct board *b = board_up(test, &parts[tv ? TB1231 : TA1316]);

		board_emu(b, "service 1");
		KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
		SET(b,
		    tv ? V4L2_CID_TB1231_PICTURE_MODE :
			 V4L2_CID_TA1316_VERTICAL_PULL_IN,
		    tv ? 5 : 8);
		board_wait_reads(b, 1);
		board_emu(b, "nak 2");

		if (way % 4 == 0)
			board_shutdown(b);
		else
			KUNIT_EXPECT_EQ(test,
					way % 4 == 1 ? board_pm(b, suspend) :
					way % 4 == 2 ? board_pm(b, freeze) :
						       board_pm(b, poweroff),
					0);

		EXPECT_FILE(b, "service_mode", "0");
		if (tv)
			KUNIT_EXPECT_EQ(test,
					(b->emu->regs[2] & 0x80) |
						b->emu->regs[0x14],
					0);
		else
			KUNIT_EXPECT_EQ(test, b->emu->regs[3] & 7, 3);
	}
}

static void a_button_cannot_wait_for_the_resume(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1311]);

	KUNIT_ASSERT_EQ(test, board_pm(b, suspend), 0);
	KUNIT_EXPECT_EQ(test, board_set(b, V4L2_CID_TB1311_PRESENCE_RESET, 0),
			-EBUSY);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(supplies_suspend_and_resume, all_parts_gen_params),
	SLOW_CASE_PARAM(a_namesake_is_no_supply, all_parts_gen_params),
	KUNIT_CASE_SLOW(a_supply_that_fails),
	SLOW_CASE_PARAM(a_failed_resume_is_retried, all_parts_gen_params),
	KUNIT_CASE_SLOW(no_retry_follows_a_shutdown),
	SLOW_CASE_PARAM(shutdown, all_parts_gen_params),
	SLOW_CASE_PARAM(hibernation, all_parts_gen_params),
	KUNIT_CASE_SLOW(no_service_setting_is_left_unwatched),
	KUNIT_CASE_SLOW(a_button_cannot_wait_for_the_resume),
	{ }
};

TV_SUITE(power, cases);
