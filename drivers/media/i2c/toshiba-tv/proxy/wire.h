/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a master writes and reads, recovered from the events of an I2C
 * controller. Documentation/controllers.rst says how controllers differ.
 */

#ifndef TOSHIBA_TV_WIRE_H
#define TOSHIBA_TV_WIRE_H

#include <linux/i2c.h>

#include "controller.h"
#include "parser.h"

struct ttv_wire;

/**
 * struct ttv_wire_ops - the layer above, which knows nothing of controllers
 * @write: The master has written @val to @reg, which the chip may not have.
 * @pause: A transfer may have ended. It can also come in the middle of one.
 * @read: Fill @buf with the whole answer to a read, and return its length, up
 *	to TTV_MAX_READ. It must use nothing up, since the answer may be thrown
 *	away. An empty answer reads as zeroes.
 * @taken: The master gets the answer that @read has just given, in the same
 *	event.
 *
 * All are called from ttv_wire_event(), so perhaps in hard interrupt context,
 * even on PREEMPT_RT.
 */
struct ttv_wire_ops {
	void (*write)(struct ttv_wire *wire, u8 reg, u8 val);
	void (*pause)(struct ttv_wire *wire);
	unsigned int (*read)(struct ttv_wire *wire, u8 *buf);
	void (*taken)(struct ttv_wire *wire);
};

/* The caller's lock guards it. All but @refuse is private to wire.c. */
struct ttv_wire {
	/* Drop writes, and refuse them where the controller can. */
	bool refuse;

	const struct ttv_wire_ops *ops;
	struct device *dev;
	const struct ttv_controller *controller;
	enum i2c_slave_event last;

	bool open;		/* the latest transfer has had no STOP */
	bool stop_owed;		/* nor has the one before it */
	ktime_t stopped;

	struct ttv_parser parser;
	bool listening;		/* to this write, from its start */
	bool sees_starts;	/* the controller requests every write */
	bool warned;		/* that it does not */

	u8 answer[TTV_MAX_READ];
	u8 len;
	u8 next;		/* the index of the byte to give */
	bool rewound;		/* the next answer starts a read */
};

void ttv_wire_init(struct ttv_wire *wire, const struct ttv_wire_ops *ops,
		   struct device *dev);
int ttv_wire_event(struct ttv_wire *wire, enum i2c_slave_event event, u8 *val);

#endif /* TOSHIBA_TV_WIRE_H */
