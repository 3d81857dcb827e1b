/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One chip on a bus of its own, seen as a bridge and a user see it. A rule
 * that its model records as broken fails the test.
 */

#ifndef TOSHIBA_TV_KUNIT_BOARD_H
#define TOSHIBA_TV_KUNIT_BOARD_H

#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/kmsg_dump.h>
#include <linux/property.h>

#include <media/i2c/toshiba-tv.h>
#include <media/v4l2-ctrls.h>
#include <media/v4l2-device.h>

#include "emu/mcu.h"

struct part {
	const char *name;
	u8 address;
	const char *pin;	/* the input that is measured by default */
	unsigned int poll_ms;	/* the longest time between two polls at rest */
	u32 control;		/* an integer control of 0 to 7 or more */
};

/*
 * The chips whose datasheets the suites' expected values come from. Those with
 * counters come first, and then the other one that detects a signal.
 *
 * A new chip does not belong here. Its model puts it in the cases that take
 * models_gen_params, which expect only what its map and description say.
 */
enum { TA1318, TA1383, TB1311, TB1231, TA1316, NUM_PARTS };
#define NUM_COUNTING	(TB1311 + 1)
#define NUM_DETECTING	(TB1231 + 1)

extern const struct part parts[NUM_PARTS];
const void *models_gen_params(struct kunit *test, const void *prev, char *desc);
const void *all_parts_gen_params(struct kunit *test, const void *prev,
				 char *desc);
const void *counting_parts_gen_params(struct kunit *test, const void *prev,
				      char *desc);
const void *detecting_parts_gen_params(struct kunit *test, const void *prev,
				       char *desc);

struct board {
	struct kunit *test;
	const struct part *part;
	struct emu_bus *bus;
	struct i2c_adapter *adapter;	/* that of the chip */
	struct emu_chip *emu;
	struct software_node firmware;
	struct i2c_client *client;
	struct v4l2_subdev *sd;
	struct v4l2_ctrl_handler *ctrls;	/* those of its node */
	struct v4l2_device bridge;
	atomic_t events;
	struct emu_mcu *mcu;	/* or NULL */
	struct i2c_client *proxy;
	char *page;
};

struct setting {
	u32 id;
	s32 value;
};

#define SLOW_CASE_PARAM(_test, _params) \
	KUNIT_CASE_PARAM_ATTR(_test, _params, { .speed = KUNIT_SPEED_SLOW })

/* For suites that take long, and test nothing that depends on the kernel. */
int skip_if_brief(struct kunit *test);

#define TV_SUITE(_name, _cases, ...)					\
	static struct kunit_suite _name##_suite = {			\
		.name = "toshiba-tv-" #_name,				\
		.test_cases = (_cases),					\
		__VA_ARGS__						\
	};								\
	kunit_test_suite(_name##_suite)

/* Each model's part, even if it has no row in parts[]. NULL at the end. */
const struct part *part_of_model(unsigned int index);

/* A chip with no driver yet. */
struct board *board_new(struct kunit *test, const struct part *part,
			const struct emu_bus_config *config);
/* Before the end of the test, which removes it otherwise. */
void board_remove(struct board *b);
/* Returns whether the driver took the chip. */
bool board_bind(struct board *b, const struct property_entry *properties,
		bool irq);
/* The handler that a user of the node gets. */
struct v4l2_ctrl_handler *board_node_handler(struct board *b);
void board_unbind(struct board *b);
/* Both at once. A TA1316 gets a chassis that takes every line frequency. */
struct board *board_up(struct kunit *test, const struct part *part);
bool board_bind_default(struct board *b);

/* Another device on its bus. Without its @driver, the test is skipped. */
void board_add_part(struct board *b, const struct i2c_board_info *info,
		    bool driver);
/* A TA1316's transistors, on plain GPIOs or on an @expander's. */
void board_wire_pin22(struct board *b, bool expander);
/* Service mode ends even if the chip misses the write. */
void board_set_service(struct board *b, bool on);

/*
 * A microcontroller that holds what the chip does, and has a proxy. It does not
 * run yet.
 */
void board_add_mcu(struct board *b);
/* The same, wired straight to the chip, which must have no driver. */
void board_add_straight_mcu(struct board *b);
void board_bind_proxy(struct board *b);
void board_unbind_proxy(struct board *b);

/* Run an assertion with the board as "_b". */
#define WITH_BOARD(b, assertion, ...)					\
	do {								\
		struct board *_b = (b);					\
									\
		assertion(_b->test, __VA_ARGS__);			\
	} while (0)

#define board_emu(b, ...) \
	WITH_BOARD(b, KUNIT_ASSERT_EQ, emu_command(_b->emu, __VA_ARGS__), 0)

#define board_mcu(b, ...) \
	WITH_BOARD(b, KUNIT_ASSERT_EQ, emu_mcu_command(_b->mcu, __VA_ARGS__), 0)

int board_set_many(struct board *b, const struct setting *settings,
		   unsigned int count);
int board_set(struct board *b, u32 id, s32 value);
s32 board_get(struct board *b, u32 id);
int board_set_format(struct board *b, const char *name);
const struct v4l2_dv_timings *timings_of(const char *name);

#define board_pm(b, phase) \
	board_call_pm(b, offsetof(const struct dev_pm_ops, phase))

static inline int board_call_pm(struct board *b, size_t offset)
{
	struct device *dev = &b->client->dev;
	int (*call)(struct device *dev);

	memcpy(&call, (const char *)dev->driver->pm + offset, sizeof(call));

	return call(dev);
}

/* What reboot, kexec and power-off do to a device. */
void board_shutdown(struct board *b);

/* A sysfs file without its newline, or the error as in "-5". */
const char *board_read(struct board *b, const char *file);
int board_write(struct board *b, const char *file, const char *text);
/* Returns false if @file has not read @text within @ms. */
bool board_wait(struct board *b, const char *file, const char *text,
		unsigned int ms);
/* Waits until the next @count reads of the chip have been dealt with. */
void board_wait_reads(struct board *b, unsigned int count);
/* The transfers that callers caused since the last call, or "clear". */
const char *board_sent(struct board *b);

#define EXPECT_FILE(b, file, text)                                             \
	WITH_BOARD(b, KUNIT_EXPECT_STREQ_MSG, board_read(_b, file), text,      \
		   "%s", _b->part->name)
#define AWAIT_FILE(b, file, text) \
	WITH_BOARD(b, KUNIT_ASSERT_TRUE_MSG, board_wait(_b, file, text, 2000), \
		   "%s reads %s", _b->part->name, _b->page)
#define EXPECT_SENT(b, text) \
	WITH_BOARD(b, KUNIT_EXPECT_STREQ, board_sent(_b), text)
#define EXPECT_EVENTS(b, n) \
	WITH_BOARD(b, KUNIT_EXPECT_EQ, atomic_xchg(&_b->events, 0), n)
#define SET(b, id, value) \
	WITH_BOARD(b, KUNIT_ASSERT_EQ, board_set(_b, id, value), 0)

/* The registers, with the bits that a driver changes by itself at rest. */
void board_registers(struct board *b, u8 *regs);
bool board_holds(struct board *b, const u8 *regs);
/*
 * What the controls of @b say that it should hold, going by a faultless @twin.
 */
void board_reported(struct board *b, struct board *twin, u8 *regs);
/* Returns false if the chip has not come to hold @regs within @ms. */
bool board_wait_registers(struct board *b, const u8 *regs, unsigned int ms);

void log_mark(struct kmsg_dump_iter *mark);
unsigned int log_count(const struct kmsg_dump_iter *mark, const char *text);

#endif
