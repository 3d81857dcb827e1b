// SPDX-License-Identifier: GPL-2.0
/* Supplies, suspend and resume. */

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
};

static int rail_switch(struct regulator_dev *rdev, bool on)
{
	struct rails *rails = rdev_get_drvdata(rdev);
	size_t used = strlen(rails->history);

	if (rails->faulty & BIT(rdev->desc->id))
		return -EIO;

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

static struct rails *rails_new(struct kunit *test, const struct part *part)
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
	snprintf(client, sizeof(client), "%d-%04x", rails->b->bus->adapter.nr, part->address);
	dev = root_device_register("toshiba-tv-rails");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, unregister, dev), 0);

	for (i = 0; i < MAX_RAILS && names[i]; i++) {
		struct regulator_consumer_supply *consumer =
			kunit_kzalloc(test, sizeof(*consumer), GFP_KERNEL);
		struct regulator_init_data init = {
			.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
			.consumer_supplies = consumer,
			.num_consumer_supplies = 1,
		};
		struct regulator_config config = {
			.dev = dev, .init_data = &init, .driver_data = rails,
		};

		KUNIT_ASSERT_NOT_NULL(test, consumer);
		*consumer = (struct regulator_consumer_supply)REGULATOR_SUPPLY(names[i], client);
		rails->desc[i] = (struct regulator_desc){
			.name = names[i], .id = i, .ops = &rail_ops, .owner = THIS_MODULE,
		};
		rails->all |= BIT(i);
		rdev = regulator_register(dev, &rails->desc[i], &config);
		KUNIT_ASSERT_NOT_ERR_OR_NULL(test, rdev);
		KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_rail, rdev), 0);
	}

	/* The consumer must go before its supplies. */
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, unbind, rails->b), 0);

	return rails;
}

static void expect_history(struct rails *rails, const char *expected)
{
	KUNIT_EXPECT_STREQ(rails->b->test, rails->history, expected);
	rails->history[0] = '\0';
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

	KUNIT_ASSERT_EQ(test, board_suspend(b), 0);
	expect_history(rails, supplies[part - parts].down);
	board_emu(b, "clear");
	SET(b, part->control, 5);
	msleep(2500);
	KUNIT_EXPECT_EQ(test, b->emu->stats.transfers, 0);

	KUNIT_ASSERT_EQ(test, board_resume(b), 0);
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

	rails->faulty = 0;
	KUNIT_ASSERT_TRUE(test, board_bind_default(b));
	KUNIT_ASSERT_EQ(test, board_suspend(b), 0);
	rails->faulty = BIT(3);
	KUNIT_EXPECT_EQ(test, board_resume(b), -EIO);
	KUNIT_EXPECT_EQ(test, rails->on, 0);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(supplies_suspend_and_resume, all_parts_gen_params),
	KUNIT_CASE_SLOW(a_supply_that_fails),
	{ }
};

TV_SUITE(power, cases);
