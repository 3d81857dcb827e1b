/* SPDX-License-Identifier: GPL-2.0 */
/* The core's own state. Chip drivers see only chip.h. */

#ifndef TOSHIBA_TV_CORE_H
#define TOSHIBA_TV_CORE_H

#include <linux/bitops.h>
#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include <media/v4l2-ctrls.h>
#include <media/v4l2-device.h>

#include "chip.h"

struct ttv_regs {
	struct regmap *map;
	unsigned int max_write;		/* bytes that the adapter allows */
	u8 image[TTV_MAX_REGS];		/* what the chip should hold */
	u8 sent[TTV_MAX_REGS];		/* what it last acknowledged */
	u8 doubt[TTV_MAX_REGS];		/* bits that may differ from @sent */
	u32 stale;			/* registers to write even if unchanged */
	bool distrust;			/* any bit may have been corrupted */
};

struct ttv_ctrls {
	struct ttv_setup setup;		/* the change in progress */
	bool applied;			/* @setup has been written already */
	bool service;
	bool stopped;
	bool shown;			/* the power-on mute has been lifted */
	struct v4l2_ctrl *cluster[];	/* one for each field */
};

struct ttv_monitor {
	struct hrtimer timer;
	struct work_struct work;
	bool running;
	bool has_irq;
	atomic_t irq_masked;
	ktime_t polled;			/* the end of the last poll */
	ktime_t earliest;		/* when the rules allow the next */
	ktime_t due;			/* when it is wanted */
	ktime_t refreshed;
	unsigned int refresh_ms;
	unsigned int failures;		/* polls in a row that failed */
	unsigned int misses;		/* samples in a row that confirmed nothing */
	bool discard;			/* the next sample is of no use */
	bool has_last;
	bool steady;			/* the last sample showed no change */
	struct ttv_signal last;		/* the last valid sample */
	struct ttv_signal announced;	/* what the last event stood for */
	u8 last_status[TTV_MAX_READ];
	struct ttv_snapshot told;	/* what listeners know; the work's own */
};

struct ttv_subdev {
	struct v4l2_subdev sd;
	struct ttv_dev *tv;
	bool listening;			/* registered, so events can be sent */
};

/*
 * The state outlives the I2C binding for as long as a node is open, so it is
 * reference-counted and not device-managed.
 *
 * Lock order: node_lock, lock, snap_lock.
 */
struct ttv_dev {
	struct kref ref;
	const struct ttv_chip *chip;
	struct i2c_client *client;
	struct regulator *supplies[TTV_MAX_SUPPLIES];
	unsigned long supplies_on;

	/* Guards the bus and the members down to @monitor; the handler's lock. */
	struct mutex lock;
	bool suspended;
	bool gone;
	const struct ttv_mode *mode;	/* may be read without the lock */
	unsigned long hidden_formats;
	struct ttv_regs regs;
	struct v4l2_ctrl_handler handler;
	struct ttv_ctrls *ctrls;
	struct ttv_monitor monitor;

	/* Readers of @snap take only this. Writers hold @lock as well. */
	spinlock_t snap_lock;
	struct ttv_snapshot snap;

	/* Keeps the sub-devices registered while an event is sent. */
	struct mutex node_lock;
	struct ttv_subdev bridged;	/* for a bridge; the client data */
	struct media_pad *pads;		/* of @bridged */
	struct ttv_subdev own;		/* for @v4l2_dev, until a bridge comes */
	struct v4l2_device v4l2_dev;
	struct v4l2_async_notifier notifier;
	bool async;
	void (*bridge_node_release)(struct video_device *vdev);

	u64 priv[];
};

static inline struct ttv_dev *sd_to_ttv(struct v4l2_subdev *sd)
{
	return container_of(sd, struct ttv_subdev, sd)->tv;
}

static inline struct ttv_dev *dev_to_ttv(struct device *dev)
{
	return sd_to_ttv(dev_get_drvdata(dev));
}

/* field_get() for masks that are not compile-time constants. */
static inline u8 ttv_extract(u8 byte, u8 mask)
{
	return mask ? (byte & mask) >> __ffs(mask) : 0;
}

static inline u8 ttv_field_max(const struct ttv_field *field)
{
	return field->max ?: ttv_extract(0xff, field->lo.mask);
}

/* device.c */
void ttv_put(struct ttv_dev *tv);

/* regs.c; all but the first need the lock */
int ttv_regs_init(struct ttv_dev *tv);
int ttv_regs_flush(struct ttv_dev *tv);
int ttv_regs_commit(struct ttv_dev *tv, const u8 *image, bool keep);
void ttv_regs_distrust(struct ttv_dev *tv);
void ttv_regs_lost(struct ttv_dev *tv);
void ttv_regs_unknown(struct ttv_dev *tv);
void ttv_regs_reset_owned(struct ttv_dev *tv);

/* setup.c */
unsigned int ttv_field_index(const struct ttv_chip *chip, u32 id);
bool ttv_field_allows(const struct ttv_field *field, u32 val);
int ttv_setup_defaults(struct ttv_dev *tv, struct ttv_setup *setup);
int ttv_setup_resolve(struct ttv_dev *tv, struct ttv_setup *setup);
int ttv_setup_from_register(struct ttv_setup *setup, const u8 *image, u8 reg,
			    u8 val);

/* ctrls.c; begin and commit need the lock */
int ttv_ctrls_init(struct ttv_dev *tv);
struct ttv_setup *ttv_ctrls_begin(struct ttv_dev *tv);
int ttv_ctrls_commit(struct ttv_dev *tv);
int ttv_ctrls_set_service(struct ttv_dev *tv, bool on);
int ttv_ctrls_set_stream(struct ttv_dev *tv, bool on);

/* modes.c */
void ttv_mode_track(struct ttv_dev *tv, const struct ttv_setup *setup);
int ttv_s_dv_timings(struct v4l2_subdev *sd, unsigned int pad, struct v4l2_dv_timings *t);
int ttv_g_dv_timings(struct v4l2_subdev *sd, unsigned int pad, struct v4l2_dv_timings *t);
int ttv_query_dv_timings(struct v4l2_subdev *sd, unsigned int pad, struct v4l2_dv_timings *t);
int ttv_enum_dv_timings(struct v4l2_subdev *sd, struct v4l2_enum_dv_timings *t);
int ttv_dv_timings_cap(struct v4l2_subdev *sd, struct v4l2_dv_timings_cap *cap);
int ttv_s_std(struct v4l2_subdev *sd, v4l2_std_id std);
int ttv_g_std(struct v4l2_subdev *sd, v4l2_std_id *std);
int ttv_querystd(struct v4l2_subdev *sd, v4l2_std_id *std);
int ttv_g_tvnorms(struct v4l2_subdev *sd, v4l2_std_id *std);

/* debounce.c; they need the lock */
void ttv_debounce_sample(struct ttv_dev *tv, const struct ttv_sample *sample,
			 bool may_confirm);
void ttv_debounce_restart(struct ttv_dev *tv);

/* monitor.c */
void ttv_monitor_init(struct ttv_dev *tv);
int ttv_monitor_start(struct ttv_dev *tv);
void ttv_monitor_stop(struct ttv_dev *tv);
void ttv_monitor_image_changed(struct ttv_dev *tv);
void ttv_snapshot(struct ttv_dev *tv, struct ttv_snapshot *snap);

/* subdev.c */
extern const struct v4l2_subdev_ops ttv_subdev_ops;

/* node.c */
void ttv_node_init(struct ttv_dev *tv);
int ttv_node_register(struct ttv_dev *tv);
void ttv_node_unregister(struct ttv_dev *tv);
void ttv_node_source_changed(struct ttv_dev *tv);

/* sysfs.c */
int ttv_sysfs_add_status(struct ttv_dev *tv);
void ttv_sysfs_remove_status(struct ttv_dev *tv);
void ttv_sysfs_notify(struct ttv_dev *tv, const struct ttv_snapshot *old,
		      const struct ttv_snapshot *new);
const char *ttv_status_word(const struct ttv_chip *chip,
			    const struct ttv_snapshot *snap,
			    const struct ttv_status *status);

#endif /* TOSHIBA_TV_CORE_H */
