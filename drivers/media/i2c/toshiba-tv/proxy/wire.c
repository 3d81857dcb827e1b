// SPDX-License-Identifier: GPL-2.0
/*
 * From a controller's events to registers written and answers read.
 *
 * A STOP can be reported inside the next transfer, or before the last byte of
 * its own. So only a request starts a write, and a STOP never ends one. Reads
 * get one answer after another without padding, so a master that takes whole
 * answers stays in step even where nothing shows that a new read has begun.
 */

#include <linux/device.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "wire.h"

/* Longer than a byte takes on any bus, and shorter than a field. */
#define TTV_READ_GAP_MS		5

/* The next byte to be fetched is the first that a read sends. */
static void ttv_wire_rewind(struct ttv_wire *wire)
{
	wire->len = 0;
	wire->next = 0;
	wire->rewound = true;
}

static noinline void ttv_wire_begin(struct ttv_wire *wire)
{
	wire->stop_owed = wire->open;
	wire->open = true;
}

static int ttv_wire_request_write(struct ttv_wire *wire)
{
	wire->ops->pause(wire);
	wire->parser = (struct ttv_parser){};
	wire->listening = !wire->refuse;

	/* The first write is requested for its direction, and for its mark. */
	if (wire->last == I2C_SLAVE_WRITE_REQUESTED)
		wire->sees_starts = true;

	return wire->refuse ? -ENODEV : 0;
}

static int ttv_wire_receive(struct ttv_wire *wire, u8 byte)
{
	int reg;

	if (wire->last == I2C_SLAVE_WRITE_REQUESTED)
		ttv_wire_begin(wire);
	ttv_wire_rewind(wire);

	if (!wire->sees_starts && !wire->warned) {
		dev_err(wire->dev,
			"this controller does not show where a write starts, so all are dropped\n");
		wire->warned = true;
	}

	if (wire->refuse || !wire->sees_starts)
		wire->listening = false;
	if (!wire->listening)
		return -ENODEV;

	reg = ttv_parse_byte(&wire->parser, byte);
	if (reg >= 0)
		wire->ops->write(wire, reg, byte);

	/* If that was this write's own STOP, no other will follow. */
	if (wire->last == I2C_SLAVE_STOP)
		wire->ops->pause(wire);

	return 0;
}

static void ttv_wire_next_answer(struct ttv_wire *wire)
{
	memset(wire->answer, 0, sizeof(wire->answer));
	wire->len = wire->ops->read(wire, wire->answer) ?: TTV_MAX_READ;
	wire->next = 0;

	/* Most controllers fetch ahead, so a further answer may go unsent. */
	if (wire->rewound || wire->controller->turns_only)
		wire->ops->taken(wire);
	wire->rewound = false;
	ttv_wire_begin(wire);
}

static u8 ttv_wire_send(struct ttv_wire *wire)
{
	/* The read has not gone on, so the STOP was its own after all. */
	if (wire->controller->turns_only && wire->last == I2C_SLAVE_STOP &&
	    ktime_get() >= ktime_add_ms(wire->stopped, TTV_READ_GAP_MS)) {
		wire->open = false;
		ttv_wire_rewind(wire);
	}

	if (wire->next == wire->len)
		ttv_wire_next_answer(wire);

	return wire->answer[wire->next++];
}

/*
 * Where a read after a read is not requested, the STOP between them is all
 * that parts them. A late one comes just after the second read's first byte.
 */
static void ttv_wire_stop(struct ttv_wire *wire)
{
	wire->ops->pause(wire);
	if (!wire->controller->turns_only)
		return;

	if (!wire->stop_owed || wire->next > 1) {
		wire->open = false;
		ttv_wire_rewind(wire);
	}
	wire->stop_owed = false;
	wire->stopped = ktime_get();
}

/* Some drivers pass no @val with the events that have no byte. */
int ttv_wire_event(struct ttv_wire *wire, enum i2c_slave_event event, u8 *val)
{
	int ret = 0;

	switch (event) {
	case I2C_SLAVE_WRITE_REQUESTED:
		ret = ttv_wire_request_write(wire);
		break;
	case I2C_SLAVE_WRITE_RECEIVED:
		ret = ttv_wire_receive(wire, *val);
		break;
	case I2C_SLAVE_READ_REQUESTED:
		wire->ops->pause(wire);
		if (!wire->controller->keeps_bytes)
			ttv_wire_rewind(wire);
		fallthrough;
	case I2C_SLAVE_READ_PROCESSED:
		*val = ttv_wire_send(wire);
		break;
	case I2C_SLAVE_STOP:
		ttv_wire_stop(wire);
		break;
	}
	wire->last = event;

	return wire->controller->drops_read ? 0 : ret;
}

/* @dev is the I2C client. Writes are refused until @wire->refuse is cleared. */
void ttv_wire_init(struct ttv_wire *wire, const struct ttv_wire_ops *ops,
		   struct device *dev)
{
	*wire = (struct ttv_wire){
		.refuse = true,
		.ops = ops,
		.dev = dev,
		.controller = ttv_controller_of(to_i2c_client(dev)->adapter),
		.last = I2C_SLAVE_STOP,
		.rewound = true,
	};
	wire->sees_starts = !wire->controller->turns_only;
}
