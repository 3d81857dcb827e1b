// SPDX-License-Identifier: GPL-2.0
/* Under the kernel's own bus drivers, and on lines that are held low. */

#include "board.h"

#define TIMEOUT_MS	50

static const struct emu_bus_config plain = { .timeout_ms = TIMEOUT_MS };

/* Fast and impatient, as an emulator has to spin through every delay. */
static const struct emu_bus_config lines = {
	.master = EMU_MASTER_GPIO, .khz = 500, .timeout_ms = 5,
};

static const struct property_entry standby[] = {
	PROPERTY_ENTRY_BOOL("toshiba,off-in-standby"),
	PROPERTY_ENTRY_U32("toshiba,line-frequencies-hz", 33750),
	{ }
};

static struct board *bound(struct kunit *test, const struct part *part,
			   const struct emu_bus_config *config)
{
	struct board *b = board_new(test, part, config);

	KUNIT_ASSERT_TRUE(test, board_bind_default(b));

	return b;
}

static void expect_as_twin(struct board *b, unsigned int ms)
{
	struct board *twin = board_up(b->test, b->part);
	u8 regs[EMU_MAX_REGS];

	board_reported(b, twin, regs);
	board_remove(twin);
	KUNIT_EXPECT_TRUE(b->test, board_wait_registers(b, regs, ms));
}

static void works(struct kunit *test, const struct emu_bus_config *config)
{
	struct board *b = bound(test, test->param_value, config);

	SET(b, b->part->control, 5);
	expect_as_twin(b, 0);

	if (b->part != &parts[TA1316]) {
		board_emu(b, "plug %s pal", b->part->pin);
		AWAIT_FILE(b, "format", "576i50");
	}

	board_emu(b, "power cycle");
	expect_as_twin(b, 1200);
	EXPECT_FILE(b, "transfer_errors", "0");
}

static void on_i2c_gpio(struct kunit *test)
{
	works(test, &lines);
}

static void on_a_usb_bridge(struct kunit *test)
{
	works(test, &(struct emu_bus_config){ .master = EMU_MASTER_USB });
}

static void i2c_gpio_acknowledges_all_but_the_last_byte(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1318], &lines);
	struct i2c_msg msg = {
		.addr = 0x6c, .flags = I2C_M_RD, .buf = (u8 *)b->page,
	};

	board_emu(b, "variant needs-ack");
	for (msg.len = 2; msg.len <= 3; msg.len++) {
		KUNIT_ASSERT_EQ(test, i2c_transfer(b->adapter, &msg, 1), 1);
		KUNIT_EXPECT_EQ(test, msg.buf[0] >> 7, msg.len == 2);
		KUNIT_EXPECT_EQ(test, !!b->emu->triggered, msg.len == 3);
		msleep(70);
	}
}

static void a_ta1316_that_a_short_read_would_hang(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1316], &lines);

	board_emu(b, "variant short-read-hangs");
	KUNIT_ASSERT_TRUE(test, board_bind_default(b));
	SET(b, V4L2_CID_BRIGHTNESS, 7);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x06], 7);

	KUNIT_ASSERT_EQ(test, i2c_master_recv(b->client, b->page, 1), 1);
	KUNIT_EXPECT_TRUE(test, b->emu->holds_sda);
}

static void sda_low_is_silence(struct kunit *test)
{
	struct board *b = board_new(test, test->param_value, &lines);

	board_emu(b, "hold sda");
	KUNIT_EXPECT_FALSE(test, board_bind(b, NULL, false));

	board_emu(b, "hold none");
	KUNIT_ASSERT_TRUE(test, board_bind(b, standby, false));
	board_wait_reads(b, 3);

	/* Without a signal, a healthy chip can read as zeroes too. */
	EXPECT_FILE(b, "supply", "on");
	board_emu(b, "hold sda");
	board_emu(b, "power off");
	AWAIT_FILE(b, "supply", "off");
	SET(b, b->part->control, 5);
	msleep(200);
	EXPECT_FILE(b, "supply", "off");

	board_emu(b, "power on");
	board_emu(b, "hold none");
	AWAIT_FILE(b, "supply", "on");
	EXPECT_FILE(b, "reset_count", "0");
	expect_as_twin(b, 0);
}

/* The tests run in virtual time, so this counts and does not measure. */
static unsigned int timeouts_since(ktime_t start)
{
	unsigned int ms = ktime_ms_delta(ktime_get(), start);

	return DIV_ROUND_CLOSEST(ms, TIMEOUT_MS);
}

static void a_hung_bus_is_left_alone(struct kunit *test)
{
	struct board *b = board_new(test, test->param_value, &plain);
	unsigned int i, before;
	ktime_t start;

	KUNIT_ASSERT_TRUE(test, board_bind(b, standby, false));
	board_emu(b, "hold both");
	msleep(4000);
	EXPECT_FILE(b, "supply", "off");

	/* Some of these come while the monitor is waiting for the bus. */
	before = b->bus->timeouts;
	for (i = 0; i < 200; i++) {
		start = ktime_get();
		SET(b, b->part->control, i % 7);
		KUNIT_ASSERT_LT(test, ktime_ms_delta(ktime_get(), start),
				TIMEOUT_MS / 5);
		usleep_range(20000, 20001);
	}

	/* Four would be 5 % of the time. */
	KUNIT_EXPECT_GT(test, b->bus->timeouts - before, 0);
	KUNIT_EXPECT_LE(test, b->bus->timeouts - before, 4);

	board_emu(b, "power cycle");
	board_emu(b, "hold none");
	AWAIT_FILE(b, "supply", "on");
	expect_as_twin(b, 0);
}

static void scl_low_under_i2c_gpio(struct kunit *test)
{
	struct board *b = bound(test, &parts[TA1316], &lines);

	board_emu(b, "hold scl");
	KUNIT_EXPECT_LT(test, board_set(b, V4L2_CID_BRIGHTNESS, 7), 0);
	board_emu(b, "hold none");
	KUNIT_EXPECT_EQ(test, board_get(b, V4L2_CID_BRIGHTNESS), 128);
	board_wait_reads(b, 1);
	SET(b, V4L2_CID_BRIGHTNESS, 9);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x06], 9);
}

static void leaving_a_hung_bus(struct kunit *test)
{
	unsigned int way, i;
	ktime_t start;

	for (way = 0; way < 4; way++) {
		struct board *b = bound(test, &parts[TA1316], &plain);

		board_emu(b, "raw 1");
		board_add_mcu(b);
		board_emu(b, "hold scl");
		for (i = 0; i < 30; i++)
			board_mcu(b, "send 06 %02x", i);

		start = ktime_get();
		if (way == 0)
			board_unbind(b);
		else if (way == 1)
			board_unbind_proxy(b);
		else if (way == 2)
			board_shutdown(b);
		else
			KUNIT_EXPECT_EQ(test, board_pm(b, suspend), 0);
		KUNIT_EXPECT_LE_MSG(test, timeouts_since(start), 3, "way %u",
				    way);
		board_remove(b);
	}
}

static int is_adapter(struct device *dev, void *found)
{
	*(struct i2c_adapter **)found = i2c_verify_adapter(dev);

	return !!i2c_verify_adapter(dev);
}

/* The driver of the mux believes that the last channel is still selected. */
static void behind_a_mux_that_shares_a_dip(struct kunit *test)
{
	static const struct property_entry idle[] = {
		PROPERTY_ENTRY_BOOL("i2c-mux-idle-disconnect"),
		{ }
	};
	static const struct software_node firmware = { .properties = idle };
	struct i2c_board_info info = {
		I2C_BOARD_INFO("pca9548", EMU_MUX_ADDRESS),
	};
	unsigned int disconnects;

	for (disconnects = 0; disconnects < 2; disconnects++) {
		struct board *b = board_new(test, &parts[TA1316], NULL);

		info.swnode = disconnects ? &firmware : NULL;
		emu_mux_reset(b->bus);
		board_add_part(b, &info, IS_REACHABLE(CONFIG_I2C_MUX_PCA954x));
		KUNIT_ASSERT_TRUE(test,
				  device_for_each_child(&b->bus->master->dev,
							&b->adapter,
							is_adapter));
		KUNIT_ASSERT_TRUE(test, board_bind_default(b));
		SET(b, V4L2_CID_BRIGHTNESS, 7);

		emu_mux_reset(b->bus);
		board_emu(b, "power cycle");
		msleep(300);
		KUNIT_EXPECT_EQ(test, b->emu->regs[0x06],
				disconnects ? 7 : 0x80);
		board_remove(b);
	}
}

static void a_fast_clock_is_warned_of(struct kunit *test)
{
	static const struct property_entry fast[] = {
		PROPERTY_ENTRY_U32("clock-frequency", 400000),
		{ }
	};
	const struct emu_bus_config config = {
		.dialect = emu_dialect("designware"),
	};
	struct board *b = board_new(test, test->param_value, &config);
	struct kmsg_dump_iter mark;

	KUNIT_ASSERT_EQ(test,
			device_create_managed_software_node(b->bus->controller,
							    fast, NULL), 0);
	log_mark(&mark);
	KUNIT_ASSERT_TRUE(test, board_bind_default(b));
	KUNIT_EXPECT_EQ(test, log_count(&mark, "runs at 400 kHz"),
			b->part != &parts[TB1311]);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(on_i2c_gpio, all_parts_gen_params),
	SLOW_CASE_PARAM(on_a_usb_bridge, all_parts_gen_params),
	KUNIT_CASE_SLOW(i2c_gpio_acknowledges_all_but_the_last_byte),
	KUNIT_CASE_SLOW(a_ta1316_that_a_short_read_would_hang),
	SLOW_CASE_PARAM(sda_low_is_silence, all_parts_gen_params),
	SLOW_CASE_PARAM(a_hung_bus_is_left_alone, all_parts_gen_params),
	KUNIT_CASE_SLOW(scl_low_under_i2c_gpio),
	KUNIT_CASE_SLOW(leaving_a_hung_bus),
	KUNIT_CASE_SLOW(behind_a_mux_that_shares_a_dip),
	SLOW_CASE_PARAM(a_fast_clock_is_warned_of, all_parts_gen_params),
	{ }
};

TV_SUITE(bus_masters, cases);
