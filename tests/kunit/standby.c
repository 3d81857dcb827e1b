// SPDX-License-Identifier: GPL-2.0
/* A set in standby: with its chip's supply cut, or its line drive stopped. */

#include <linux/file.h>
#include <linux/fs.h>
#include <linux/mount.h>
#include <linux/poll.h>

#include "dialect.h"

static const u32 line_hz[] = { 31500, 33750 };

static const struct property_entry switched[] = {
	PROPERTY_ENTRY_BOOL("toshiba,switched-supply"),
	PROPERTY_ENTRY_U32_ARRAY("toshiba,line-frequencies-hz", line_hz),
	{ }
};

static const struct property_entry only_switched[] = {
	PROPERTY_ENTRY_BOOL("toshiba,switched-supply"),
	{ }
};

static struct board *in_standby(struct kunit *test, const struct part *part,
				const struct emu_bus_config *config)
{
	struct board *b = board_new(test, part, config);

	board_emu(b, "chassis 31500 33750");
	board_emu(b, "power off");
	KUNIT_ASSERT_TRUE(test, board_bind(b, switched, false));

	return b;
}

static void without_the_property_the_probe_needs_a_chip(struct kunit *test)
{
	struct board *b = board_new(test, test->param_value, NULL);

	board_emu(b, "power off");
	KUNIT_EXPECT_FALSE(test, board_bind(b, NULL, false));
}

static void settings_wait_for_the_supply(struct kunit *test)
{
	struct board *b = in_standby(test, test->param_value, NULL);
	struct board *twin = in_standby(test, b->part, NULL);
	struct kmsg_dump_iter mark;
	u8 regs[EMU_MAX_REGS];
	unsigned int cycle;
	u32 status;

	board_emu(twin, "power on");
	log_mark(&mark);

	for (cycle = 1; cycle <= 7; cycle++) {
		AWAIT_FILE(b, "supply", "off");
		KUNIT_EXPECT_EQ(test,
				v4l2_subdev_call(b->sd, video, g_input_status,
						 &status), 0);
		KUNIT_EXPECT_TRUE(test, status & V4L2_IN_ST_NO_POWER);

		SET(b, b->part->control, cycle);
		SET(twin, b->part->control, cycle);
		msleep(cycle * 433);
		board_registers(twin, regs);

		board_emu(b, "power on");
		KUNIT_EXPECT_TRUE(test, board_wait_registers(b, regs, 150));
		AWAIT_FILE(b, "supply", "on");
		msleep(cycle * 37);

		/* The driver has not seen this yet. */
		board_emu(b, "power off");
		SET(b, b->part->control, 0);
	}

	AWAIT_FILE(b, "supply", "off");
	KUNIT_EXPECT_EQ(test, board_pm(b, suspend), 0);
	KUNIT_EXPECT_EQ(test, board_pm(b, resume), 0);
	EXPECT_FILE(b, "supply", "off");
	EXPECT_FILE(b, "reset_count", "0");
	KUNIT_EXPECT_EQ(test, log_count(&mark, dev_name(&b->client->dev)), 0);
}

static void a_reset_of_a_running_set_still_counts(struct kunit *test)
{
	struct board *b = in_standby(test, &parts[TA1316], NULL);

	board_emu(b, "power on");
	AWAIT_FILE(b, "supply", "on");
	board_emu(b, "power cycle");
	AWAIT_FILE(b, "reset_count", "1");
}

static void settings_that_are_sent_once_arrive(struct kunit *test)
{
	const struct emu_bus_config config = { .dialect = dialect_of(test) };
	struct board *b = in_standby(test, dialect_part(test), &config);
	unsigned int cycle;

	board_emu(b, "raw 1");
	board_add_mcu(b);
	board_mcu(b, "character once");
	hold_calibration(b);

	for (cycle = 0; cycle < 4; cycle++) {
		msleep(1000 + cycle * 7);
		board_mcu(b, "start");
		KUNIT_EXPECT_TRUE_MSG(test,
				      board_wait_registers(b, b->mcu->regs, 50),
				      "%s, cycle %u", b->part->name, cycle);
		msleep(300);
		KUNIT_EXPECT_TRUE(test, board_holds(b, b->mcu->regs));
		board_mcu(b, "standby");
	}

	KUNIT_EXPECT_EQ(test, b->mcu->naks, 0);
}

static void the_cutoffs_are_back_before_an_unmute(struct kunit *test)
{
	struct board *b = in_standby(test, &parts[TA1316], NULL);
	const char *writes;

	board_emu(b, "raw 1");
	board_add_mcu(b);
	board_mcu(b, "send 0f 97");
	msleep(110);
	board_emu(b, "clear");
	board_emu(b, "power on");
	board_mcu(b, "send 05 40");
	settle();

	writes = chip_writes(b);
	KUNIT_EXPECT_TRUE_MSG(test,
			      strstr(strstr(writes, " 97") ?: "", ";w 05 40"),
			      "%s", writes);
}

static void a_mere_repeat_ends_the_wait_for_a_chip(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1316]);
	unsigned int cycle;

	board_emu(b, "raw 1");
	board_add_mcu(b);
	board_mcu(b, "character deaf");
	hold_calibration(b);
	board_mcu(b, "start");

	for (cycle = 0; cycle < 4; cycle++) {
		board_emu(b, "power off");
		msleep(3000 + cycle * 270);
		board_emu(b, "power on");
		KUNIT_EXPECT_TRUE_MSG(test,
				      board_wait_registers(b, b->mcu->regs, 50),
				      "cycle %u", cycle);
	}
}

static void a_standby_behind_a_proxy_fills_no_log(struct kunit *test)
{
	struct board *b = in_standby(test, test->param_value, NULL);
	struct kmsg_dump_iter mark;
	unsigned int cycle;

	board_emu(b, "raw 1");
	board_add_mcu(b);
	hold_calibration(b);
	log_mark(&mark);

	/* It goes on reading and writing while the chip is off. */
	board_mcu(b, "rewrite 1");
	for (cycle = 0; cycle < 2; cycle++) {
		board_mcu(b, "start");
		AWAIT_FILE(b, "supply", "on");
		board_mcu(b, "supply 0");
		AWAIT_FILE(b, "supply", "off");
		msleep(200);
	}

	KUNIT_EXPECT_EQ(test, log_count(&mark, dev_name(&b->client->dev)), 0);
	KUNIT_EXPECT_EQ(test, log_count(&mark, dev_name(&b->proxy->dev)), 0);
}

static void close_file(void *file)
{
	fput(file);
}

/* No file system is mounted where the suite is built into the kernel. */
static struct file *open_supply(struct board *b)
{
	struct file_system_type *type = get_fs_type("sysfs");
	struct vfsmount *sysfs;
	struct file *file;

	KUNIT_ASSERT_NOT_NULL(b->test, type);
	sysfs = vfs_kern_mount(type, 0, "sysfs", NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(b->test, sysfs);
	snprintf(b->page, PAGE_SIZE, "bus/i2c/devices/%s/supply",
		 dev_name(&b->client->dev));
	file = file_open_root_mnt(sysfs, b->page, O_RDONLY, 0);
	mntput(sysfs);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(b->test, file);
	KUNIT_ASSERT_EQ(b->test,
			kunit_add_action_or_reset(b->test, close_file, file),
			0);

	return file;
}

static void the_supply_wakes_a_poll(struct kunit *test)
{
	struct board *b = in_standby(test, &parts[TA1316], NULL);
	struct file *file = open_supply(b);
	unsigned int i;

	AWAIT_FILE(b, "supply", "off");
	for (i = 0; i < 2; i++) {
		const char *state = i ? "off" : "on";
		loff_t pos = 0;

		KUNIT_ASSERT_GT(test, kernel_read(file, b->page, 8, &pos), 0);
		msleep(100);
		KUNIT_EXPECT_FALSE(test, vfs_poll(file, NULL) & EPOLLPRI);
		board_emu(b, "power %s", state);
		AWAIT_FILE(b, "supply", state);
		KUNIT_EXPECT_TRUE(test, vfs_poll(file, NULL) & EPOLLPRI);
	}
}

/* Mute 11 with H-STP. The model objects if Mute 11 is ever there alone. */
static bool halted(struct board *b)
{
	const u8 *regs = b->emu->regs;

	return regs[0x01] & regs[0x02] & 0x80 && regs[0x14] & 0x40;
}

static void a_stopped_line_drive_stays_stopped(struct kunit *test)
{
	struct board *b = dialect_running(test, &parts[TB1231]);
	unsigned int order;

	for (order = 0; order < 2; order++) {
		board_mcu(b, "stop %u", order);
		settle();
		KUNIT_ASSERT_TRUE(test, halted(b));

		SET(b, V4L2_CID_TB1231_PICTURE_MODE, 0);
		KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
		SET(b, V4L2_CID_TB1231_PICTURE_MODE, 1);
		KUNIT_EXPECT_EQ(test,
				v4l2_subdev_call(b->sd, video, s_stream, 1), 0);
		KUNIT_EXPECT_EQ(test,
				v4l2_subdev_call(b->sd, video, s_stream, 0), 0);
		KUNIT_EXPECT_EQ(test, board_pm(b, suspend), 0);
		KUNIT_EXPECT_EQ(test, board_pm(b, resume), 0);
		board_shutdown(b);
		KUNIT_ASSERT_TRUE(test, halted(b));

		/* A reboot, and a profile that shows the picture. */
		board_unbind(b);
		KUNIT_ASSERT_TRUE(test, board_bind_default(b));
		SET(b, V4L2_CID_TB1231_PICTURE_MODE, 0);
		msleep(1500);
		KUNIT_ASSERT_TRUE(test, halted(b));

		board_mcu(b, "start %u", order);
		KUNIT_EXPECT_TRUE(test,
				  board_wait_registers(b, b->mcu->regs, 50));
	}
}

static void without_a_proxy_an_engineer_can_start_it(struct kunit *test)
{
	struct board *b = dialect_running(test, &parts[TB1231]);

	board_mcu(b, "stop");
	board_unbind_proxy(b);
	SET(b, V4L2_CID_TB1231_PICTURE_MODE, 0);
	KUNIT_ASSERT_TRUE(test, halted(b));

	KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
	SET(b, V4L2_CID_TB1231_PICTURE_MODE, V4L2_TB1231_PICTURE_Y_MUTE);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x01] & 0x80, 0);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x14] & 0x40, 0);
}

static void a_failed_write_is_no_standby(struct kunit *test)
{
	struct board *b = in_standby(test, &parts[TA1316], NULL);

	board_emu(b, "power on");
	AWAIT_FILE(b, "supply", "on");
	board_emu(b, "nak 1");
	SET(b, V4L2_CID_BRIGHTNESS, 7);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x06], 7);

	/* A shutdown tries again until the vertical scan runs. */
	board_emu(b, "service 1");
	KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
	SET(b, V4L2_CID_TA1316_VERTICAL_PULL_IN,
	    V4L2_TA1316_PULL_IN_SERVICE_VP_STOPPED);
	board_wait_reads(b, 1);
	board_emu(b, "nak 3");
	board_shutdown(b);
	KUNIT_EXPECT_NE(test, b->emu->regs[0x03] & 7, 7);
}

static void failed_first_reads_release_no_line_frequency(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1316], NULL);

	board_emu(b, "chassis 31500");
	board_emu(b, "corrupt 0 0x40");
	board_emu(b, "nak 9");
	KUNIT_ASSERT_TRUE(test, board_bind(b, only_switched, false));
	AWAIT_FILE(b, "supply", "on");
	KUNIT_EXPECT_EQ(test, b->emu->regs[0], 0x40);
}

/* Bit 5 of register 00 is the duty, and 80h its preset of 33.75 kHz. */
static void no_start_releases_the_line_frequency(struct kunit *test)
{
	static const struct property_entry wide[] = {
		PROPERTY_ENTRY_BOOL("toshiba,switched-supply"),
		PROPERTY_ENTRY_U32("toshiba,h-drive-duty-percent", 47),
		{ }
	};
	struct board *b = board_new(test, &parts[TA1316], NULL);
	unsigned int start;

	board_emu(b, "power off");
	KUNIT_ASSERT_TRUE(test, board_bind(b, wide, false));
	for (start = 0; start < 2; start++) {
		board_emu(b, "power off");
		AWAIT_FILE(b, "supply", "off");
		board_emu(b, "power on");
		AWAIT_FILE(b, "supply", "on");
		KUNIT_EXPECT_EQ(test, b->emu->regs[0], 0x80);
	}
}

static void a_line_drive_without_its_supply_is_not_stopped(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1231]);

	/* Without H.Vcc, H-OUT and V-OUT read as they do with H-STP. */
	board_unbind(b);
	board_emu(b, "force 1 0x30 0");
	board_emu(b, "nak 1");
	KUNIT_ASSERT_TRUE(test, board_bind(b, only_switched, false));
	SET(b, V4L2_CID_TB1231_PICTURE_MODE, 0);
	SET(b, V4L2_CID_BRIGHTNESS, 0x11);
	msleep(1500);
	KUNIT_EXPECT_MEMEQ(test, &b->emu->regs[0x01], "\x40\xc0", 2);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x14], 0);

	board_emu(b, "force 1 0 0");
	msleep(300);
	KUNIT_EXPECT_MEMEQ(test, &b->emu->regs[0x01], "\x11\x40", 2);
	KUNIT_EXPECT_EQ(test, b->emu->regs[0x14], 0);
}

static void other_low_outputs_are_no_standby(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TB1231], NULL);
	unsigned int i;

	/* Both just after power-on, and then V-OUT or H-OUT alone. */
	for (i = 0; i < 3; i++) {
		board_emu(b, "force 1 0x30 %#x", (3 - i) % 3 << 4);
		KUNIT_ASSERT_TRUE(test, board_bind_default(b));
		SET(b, V4L2_CID_TB1231_PICTURE_MODE, 0);
		SET(b, V4L2_CID_BRIGHTNESS, i);
		KUNIT_EXPECT_EQ(test, b->emu->regs[0x01], i);
		KUNIT_EXPECT_EQ(test, b->emu->regs[0x02], 0x40);
		board_unbind(b);
	}
}

static void a_standby_too_short_to_be_seen(struct kunit *test)
{
	struct board *b = dialect_running(test, dialect_part(test));

	board_mcu(b, "character once");
	msleep(1500);
	board_wait_reads(b, 1);
	board_mcu(b, "supply 0");
	board_mcu(b, "start");
	KUNIT_EXPECT_TRUE(test, board_wait_registers(b, b->mcu->regs, 10));
}

static void the_first_check_after_a_start_is_fresh(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1231]);

	board_emu(b, "raw 1");
	board_add_mcu(b);
	board_mcu(b, "character once");
	board_mcu(b, "stop");
	msleep(1500);
	board_wait_reads(b, 1);
	board_mcu(b, "start");
	msleep(20);
	board_mcu(b, "read");
	KUNIT_EXPECT_EQ(test, b->mcu->status[1] & 0x30, 0x30);
}

static struct kunit_case cases[] = {
	SLOW_CASE_PARAM(without_the_property_the_probe_needs_a_chip, all_parts_gen_params),
	SLOW_CASE_PARAM(settings_wait_for_the_supply, all_parts_gen_params),
	KUNIT_CASE_SLOW(a_reset_of_a_running_set_still_counts),
	DIALECT_CASE(settings_that_are_sent_once_arrive),
	KUNIT_CASE_SLOW(the_cutoffs_are_back_before_an_unmute),
	KUNIT_CASE_SLOW(a_mere_repeat_ends_the_wait_for_a_chip),
	SLOW_CASE_PARAM(a_standby_behind_a_proxy_fills_no_log, all_parts_gen_params),
	KUNIT_CASE_SLOW(the_supply_wakes_a_poll),
	DIALECT_CASE(a_stopped_line_drive_stays_stopped),
	DIALECT_CASE(without_a_proxy_an_engineer_can_start_it),
	KUNIT_CASE_SLOW(a_failed_write_is_no_standby),
	KUNIT_CASE_SLOW(failed_first_reads_release_no_line_frequency),
	KUNIT_CASE_SLOW(no_start_releases_the_line_frequency),
	KUNIT_CASE_SLOW(a_line_drive_without_its_supply_is_not_stopped),
	KUNIT_CASE_SLOW(other_low_outputs_are_no_standby),
	DIALECT_CASE(a_standby_too_short_to_be_seen),
	KUNIT_CASE_SLOW(the_first_check_after_a_start_is_fresh),
	{ }
};

TV_SUITE(standby, cases);
