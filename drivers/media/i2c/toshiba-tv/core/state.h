/* SPDX-License-Identifier: GPL-2.0 */
/* What every part of the core shares. Chip drivers see only chip.h. */

#ifndef TOSHIBA_TV_STATE_H
#define TOSHIBA_TV_STATE_H

#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

#include <media/v4l2-subdev.h>

#include "chip.h"

/**
 * struct ttv_callbacks - how the lower layers reach the upper ones
 * @snapshot: the snapshot may have changed. No lock is held.
 * @settings: the settings may have changed. &ttv_dev.lock is held.
 * @release: the last reference has gone
 */
struct ttv_callbacks {
	void (*snapshot)(struct ttv_dev *tv, const struct ttv_snapshot *old,
			 const struct ttv_snapshot *new);
	void (*settings)(struct ttv_dev *tv);
	void (*release)(struct ttv_dev *tv);
};

/**
 * struct ttv_listener - who passes a chip's status on to another bus master
 * @status: there has been a read. @status is the read map as the chip gave it,
 *	or NULL if the chip does not answer or is not being polled. @read_at is
 *	the time of its last answer, in jiffies.
 * @overrides: a user has changed &ttv_dev.overrides
 *
 * Both are called with &ttv_dev.lock held.
 */
struct ttv_listener {
	void (*status)(struct ttv_listener *listener, const u8 *status,
		       u64 read_at, unsigned int resets);
	void (*overrides)(struct ttv_listener *listener);
};

/*
 * One chip. It outlives the I2C binding for as long as a node is open, so it
 * is reference-counted and not device-managed.
 */
struct ttv_dev {
	struct kref ref;
	const struct ttv_chip *chip;
	struct i2c_client *client;
	int irq;
	unsigned long irq_flags;
	bool switched;		/* silence means that the set is in standby */
	const struct ttv_callbacks *callbacks;
	struct list_head memory;

	/* Guards the bus, the monitor, the settings and the controls. */
	struct mutex lock;
	struct ttv_setup settings;	/* the last request that was taken */
	bool unmuted;			/* the power-on mute has been lifted */

	/* Readers of @snap take only this. Writers hold @lock as well. */
	spinlock_t snap_lock;
	struct ttv_snapshot snap;

	/* Each is defined in the file of its name, and private to it. */
	struct ttv_bus *bus;
	struct ttv_regs *regs;
	struct ttv_supplies *supplies;
	struct ttv_debounce *debounce;
	struct ttv_monitor *monitor;
	struct ttv_ctrls *ctrls;
	struct ttv_inherit *inherit;
	struct ttv_graph *graph;
	struct ttv_node *node;
	struct ttv_power *power;
	struct ttv_listener *listener;	/* or NULL */
	struct ttv_overrides *overrides;	/* or NULL */

	u64 priv[];
};

/* The client data of a chip is one of these. */
struct ttv_subdev {
	struct v4l2_subdev sd;
	struct ttv_dev *tv;
	u32 started;		/* a bit for each pad, under &ttv_dev.lock */
};

static inline struct ttv_dev *sd_to_ttv(struct v4l2_subdev *sd)
{
	return container_of(sd, struct ttv_subdev, sd)->tv;
}

static inline struct ttv_dev *dev_to_ttv(struct device *dev)
{
	return sd_to_ttv(dev_get_drvdata(dev));
}

struct ttv_dev *ttv_create(struct i2c_client *client,
			   const struct ttv_chip *chip,
			   const struct ttv_callbacks *callbacks);
struct ttv_dev *ttv_hold(struct ttv_dev *tv);
void ttv_put(struct ttv_dev *tv);
void *ttv_alloc(struct ttv_dev *tv, size_t size);
void ttv_snapshot(struct ttv_dev *tv, struct ttv_snapshot *snap);

#endif /* TOSHIBA_TV_STATE_H */
