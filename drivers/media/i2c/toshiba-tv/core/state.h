/* SPDX-License-Identifier: GPL-2.0 */
/* The state of one chip, which every part of the core shares. */

#ifndef TOSHIBA_TV_STATE_H
#define TOSHIBA_TV_STATE_H

#include <linux/bitmap.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

#include <media/v4l2-subdev.h>

#include "chip.h"

/* Can there be a listener, a demand for fresh status, or an overlay? */
#define TTV_CAN_SHARE	IS_ENABLED(CONFIG_VIDEO_TOSHIBA_TV_PROXY)

/* The request stands even if a write fails. The monitor repeats that write. */
#define TTV_NO_ROLLBACK	BIT(0)
/* It passes on another bus master's writes, in order and with nothing added. */
#define TTV_RAW		(TTV_CAN_SHARE * BIT(1))

/* All of a chip's settings: those that it has, or a request for new ones. */
struct ttv_setup {
	const struct ttv_chip *chip;
	struct device *dev;		/* for ttv_refuse(); NULL in a trial */
	const struct ttv_mode *mode;	/* the nearest to the values */
	unsigned long hidden;	/* a bit for each format that the board lacks */
	bool service;		/* service mode is on */
	bool stopped;		/* a bridge has stopped the stream: mute */
	u8 flags;		/* TTV_NO_ROLLBACK, TTV_RAW */
	u8 priv[4];		/* the driver's memory of earlier requests */

	/* By the index of each field. */
	u8 val[TTV_MAX_FIELDS];			/* its control's value */
	u8 code[TTV_MAX_FIELDS];		/* its bits, if @forced */
	DECLARE_BITMAP(forced, TTV_MAX_FIELDS);
	DECLARE_BITMAP(given, TTV_MAX_FIELDS);	/* chosen by this request */
	DECLARE_BITMAP(fixed, TTV_MAX_FIELDS);	/* by the board's wiring */
	DECLARE_BITMAP(inactive, TTV_MAX_FIELDS);
	DECLARE_BITMAP(set_by_mcu, TTV_MAX_FIELDS);

	/*
	 * Bits that replace those of the controls, but not forced ones. A field
	 * loses its overlay when its control changes.
	 */
	u8 overlay[TTV_MAX_REGS];
	u8 overlay_mask[TTV_MAX_REGS];

	/* The result, with the driver bits idle. */
	u8 image[TTV_MAX_REGS];

	/*
	 * A bit for each register that must not be written. A request that
	 * changes the register, or sets a mode, clears the bit, unless
	 * &ttv_chip.resolve sets it again.
	 */
	u32 skip;
};

/* All that readers may know, without bus traffic. */
struct ttv_snapshot {
	/* From the samples, debounced. */
	struct ttv_signal signal;
	u8 status[TTV_MAX_READ];
	u8 polarities;
	bool has_status;
	bool silent;			/* the chip does not answer */

	/* From the settings. */
	u8 image[TTV_MAX_REGS];
	const struct ttv_mode *mode;
	bool service;
	bool stopped;

	/* Counted since the probe. */
	unsigned int resets;
	u32 reset_at;			/* the last, in seconds since boot */
	unsigned int starts;		/* @resets, and the ends of standbys */
	unsigned int changes;		/* of the source */
	unsigned int transfer_errors;	/* but for those of a standby */
	unsigned int bad_samples;	/* against a signal that stayed */
};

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
 * @status: there has been a read. @status are the bytes as the chip gave them,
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
	bool has_standby;	/* silence means that the set is in standby */
	const struct ttv_callbacks *callbacks;
	struct list_head memory;

	/* Guards the bus, the monitor, the settings and the controls. */
	struct mutex lock;
	struct ttv_setup settings;	/* the last request that was taken */
	bool unmuted;			/* the power-on mute has been lifted */
	u32 started;			/* a bit for each pad that streams */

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
};

static inline struct ttv_dev *sd_to_ttv(struct v4l2_subdev *sd)
{
	return container_of(sd, struct ttv_subdev, sd)->tv;
}

static inline struct ttv_dev *dev_to_ttv(struct device *dev)
{
	return sd_to_ttv(dev_get_drvdata(dev));
}

/* The chip driver's own state, of &ttv_chip.priv_size bytes. */
static inline void *ttv_priv(struct ttv_dev *tv)
{
	return tv->priv;
}

static inline bool ttv_has_irq(struct ttv_dev *tv)
{
	return tv->irq > 0;
}

/* If another bus master relies on the chip, its driver must add no writes. */
static inline bool ttv_is_shared(struct ttv_dev *tv)
{
	return TTV_CAN_SHARE && tv->listener;
}

/* Yields @_error, and gives the reason to dynamic debug if there is a @_dev. */
#define ttv_refuse(_dev, _error, _fmt, ...) ({				\
	struct device *__dev = (_dev);					\
									\
	if (__dev)							\
		dev_dbg(__dev, "refused: " _fmt "\n", ##__VA_ARGS__);	\
	_error;								\
})

struct ttv_dev *ttv_create(struct i2c_client *client,
			   const struct ttv_chip *chip,
			   const struct ttv_callbacks *callbacks);
struct ttv_dev *ttv_hold(struct ttv_dev *tv);
void ttv_put(struct ttv_dev *tv);
void *ttv_alloc(struct ttv_dev *tv, size_t size);
void ttv_snapshot(struct ttv_dev *tv, struct ttv_snapshot *snap);

#endif /* TOSHIBA_TV_STATE_H */
