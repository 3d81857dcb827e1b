// SPDX-License-Identifier: GPL-2.0
/* The sub-device operations. Timings and standards are in timings.c. */

#include <linux/media-bus-format.h>
#include <linux/timekeeping.h>
#include <linux/utsname.h>

#include <media/v4l2-event.h>

#include "ctrls.h"
#include "debounce.h"
#include "regs.h"
#include "settings.h"
#include "setup.h"
#include "subdev.h"
#include "sysfs.h"
#include "timings.h"
#include "wiring.h"

static void ttv_log_signal(struct v4l2_subdev *sd,
			   const struct ttv_signal *signal)
{
	unsigned int flags = sd_to_ttv(sd)->chip->flags;

	if (flags & TTV_HAS_SIGNAL)
		v4l2_info(sd, "Signal: %s, format %s\n", ttv_lock_name(signal),
			  ttv_format_name(signal));
	if (flags & TTV_HAS_COUNTERS && signal->lock == TTV_LOCKED)
		v4l2_info(sd, "Measured: %u Hz lines, %u.%03u Hz fields\n",
			  signal->h.value, signal->v.value / 1000,
			  signal->v.value % 1000);
	if (flags & TTV_HAS_STANDARD)
		v4l2_info(sd, "Colour system: %s\n", ttv_standard_name(signal));
}

/* Drivers in a kernel tree have only the kernel's version. */
static const char *ttv_version(void)
{
#ifdef MODULE
	if (THIS_MODULE->version)
		return THIS_MODULE->version;
#endif
	return "in-tree";
}

static void ttv_log_hardware(struct v4l2_subdev *sd)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	const struct ttv_chip *chip = tv->chip;
	int len = chip->read_len * (chip->flags & TTV_HAS_READ_SWITCH ? 2 : 1);

	guard(mutex)(&tv->lock);

	ttv_wiring_log(tv);
	if (chip->log_status)
		chip->log_status(tv);

	v4l2_info(sd, "Registers: %*ph\n", chip->num_regs, ttv_image(tv));
	if (!tv->snap.silent)
		v4l2_info(sd, "Status bytes: %*ph\n", len, ttv_regs_status(tv));
	else if (tv->snap.has_status)
		v4l2_info(sd, "Status bytes before the silence: %*ph\n", len,
			  ttv_debounce_last_status(tv));
}

static int ttv_log_status(struct v4l2_subdev *sd)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	const char *silence = tv->has_standby ? "off" : "not answering";
	const struct ttv_chip *chip = tv->chip;
	struct ttv_snapshot snap;
	unsigned int i;

	ttv_snapshot(tv, &snap);

	v4l2_info(sd, "Version: %s, on Linux %s\n", ttv_version(),
		  init_utsname()->release);
	v4l2_info(sd, "Chip: %s, %s, %u resets seen\n", chip->name,
		  snap.silent ? silence : "answering", snap.resets);
	if (snap.resets)
		v4l2_info(sd, "Last reset: %u s ago\n",
			  (u32)ktime_get_boottime_seconds() - snap.reset_at);
	v4l2_info(sd, "Errors: %u failed transfers, %u bad samples\n",
		  snap.transfer_errors, snap.bad_samples);
	ttv_log_hardware(sd);

	if (chip->flags & TTV_HAS_TIMINGS)
		v4l2_info(sd, "Set for: %s\n",
			  ttv_formats[snap.mode->format].name);
	else
		v4l2_info(sd, "Set for: standards %#x\n", snap.mode->std);
	if (snap.stopped)
		v4l2_info(sd, "The bridge has stopped the stream\n");
	if (snap.service)
		v4l2_info(sd, "Service mode: settings that can damage the set are unlocked\n");

	if (!snap.silent) {
		ttv_log_signal(sd, &snap.signal);
		for (i = 0; i < chip->num_status; i++)
			v4l2_info(sd, "Status %s: %s\n",
				  chip->status[i].attr.attr.name,
				  ttv_status_word(&snap, &chip->status[i]));
	}

	v4l2_ctrl_handler_log_status(ttv_ctrls_handler(tv), sd->name);

	return 0;
}

static int ttv_subscribe_event(struct v4l2_subdev *sd, struct v4l2_fh *fh,
			       struct v4l2_event_subscription *sub)
{
	if (sub->type == V4L2_EVENT_SOURCE_CHANGE &&
	    sd_to_ttv(sd)->chip->flags & TTV_HAS_SIGNAL)
		return v4l2_src_change_event_subdev_subscribe(sd, fh, sub);

	return v4l2_ctrl_subdev_subscribe_event(sd, fh, sub);
}

static int ttv_s_routing(struct v4l2_subdev *sd, u32 input, u32 output,
			 u32 config)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	const struct ttv_chip *chip = tv->chip;
	unsigned int i;

	if (output >= chip->num_routes)
		return ttv_refuse(sd->dev, -EINVAL, "no route to output %u",
				  output);

	i = ttv_field_index(chip, chip->routes[output]);
	if (!ttv_field_allows(&chip->fields[i], input))
		return ttv_refuse(sd->dev, -EINVAL, "%s has no input %u",
				  ttv_field_name(&chip->fields[i]), input);

	guard(mutex)(&tv->lock);

	return ttv_settings_set(tv, chip->routes[output], input);
}

static int ttv_g_input_status(struct v4l2_subdev *sd, u32 *status)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	struct ttv_snapshot snap;

	ttv_snapshot(tv, &snap);

	if (snap.silent) {
		*status = V4L2_IN_ST_NO_POWER | V4L2_IN_ST_NO_SIGNAL;
		return 0;
	}

	if (!(tv->chip->flags & TTV_HAS_SIGNAL) ||
	    snap.signal.lock == TTV_LOCKED)
		*status = 0;
	else if (snap.signal.lock == TTV_NO_SIGNAL)
		*status = V4L2_IN_ST_NO_SIGNAL;
	else
		*status = V4L2_IN_ST_NO_H_LOCK;

	if (tv->chip->input_status)
		*status = tv->chip->input_status(&snap, *status);
	if (snap.signal.standard == TTV_STD_MONO)
		*status |= V4L2_IN_ST_NO_COLOR;

	return 0;
}

/* s_stream names no pad, so it counts as one that no chip has. */
#define TTV_NO_PAD	31

/* A chip's outputs are muted together, when the last of them is stopped. */
static noinline int ttv_set_stream(struct v4l2_subdev *sd, u32 pad, bool on)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	int ret;

	guard(mutex)(&tv->lock);

	if (!on) {
		tv->started &= ~BIT(pad);

		return tv->started ? 0 : ttv_settings_set_stream(tv, false);
	}

	ret = ttv_settings_set_stream(tv, true);
	if (!ret)
		tv->started |= BIT(pad);

	return ret;
}

static int ttv_enable_streams(struct v4l2_subdev *sd,
			      struct v4l2_subdev_state *state, u32 pad,
			      u64 streams_mask)
{
	return ttv_set_stream(sd, pad, true);
}

/*
 * The monitor repeats a mute that has failed. After an error, V4L2 would take
 * the pad for enabled, and refuse the call that lifts that mute.
 */
static int ttv_disable_streams(struct v4l2_subdev *sd,
			       struct v4l2_subdev_state *state, u32 pad,
			       u64 streams_mask)
{
	int ret = ttv_set_stream(sd, pad, false);

	if (ret)
		dev_warn(sd->dev, "cannot mute the picture: %pe\n",
			 ERR_PTR(ret));

	return 0;
}

/*
 * v4l2_subdev_s_stream_helper() cannot serve. It is for one source pad, and it
 * needs a media device, which many bridges for analog video do not have.
 */
static int ttv_s_stream(struct v4l2_subdev *sd, int enable)
{
	return ttv_set_stream(sd, TTV_NO_PAD, enable);
}

/*
 * A bridge may leave without having stopped what it started. V4L2 still takes
 * those pads for enabled, but they must not keep the next bridge from muting.
 */
void ttv_subdev_forget_streams(struct ttv_dev *tv)
{
	guard(mutex)(&tv->lock);
	tv->started = 0;
}

static int ttv_enum_mbus_code(struct v4l2_subdev *sd,
			      struct v4l2_subdev_state *state,
			      struct v4l2_subdev_mbus_code_enum *code)
{
	if (code->index)
		return -EINVAL;

	code->code = MEDIA_BUS_FMT_FIXED;

	return 0;
}

static u32 ttv_colorspace(const struct ttv_bt_timings *bt)
{
	if (!(bt->flags & V4L2_DV_FL_IS_CE_VIDEO))
		return V4L2_COLORSPACE_SRGB;

	return bt->height > 576 ? V4L2_COLORSPACE_REC709 :
				  V4L2_COLORSPACE_SMPTE170M;
}

/* Analog pads have no format to choose. They describe the mode that is set. */
static int ttv_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
		       struct v4l2_subdev_format *fmt)
{
	const struct ttv_bt_timings *bt;
	struct ttv_snapshot snap;

	ttv_snapshot(sd_to_ttv(sd), &snap);
	bt = &ttv_formats[snap.mode->format].timings.bt;

	fmt->format = (struct v4l2_mbus_framefmt){
		.code = MEDIA_BUS_FMT_FIXED,
		.width = bt->width,
		.height = bt->height,
		.field = bt->interlaced ? V4L2_FIELD_INTERLACED :
					  V4L2_FIELD_NONE,
		.colorspace = ttv_colorspace(bt),
	};

	return 0;
}

static const struct v4l2_subdev_core_ops ttv_core_ops = {
	.log_status = ttv_log_status,
	.subscribe_event = ttv_subscribe_event,
	.unsubscribe_event = v4l2_event_subdev_unsubscribe,
#ifdef CONFIG_VIDEO_ADV_DEBUG
	.g_register = ttv_g_register,
	.s_register = ttv_s_register,
#endif
};

static const struct v4l2_subdev_video_ops ttv_video_ops = {
	.s_routing = ttv_s_routing,
	.g_input_status = ttv_g_input_status,
	.s_stream = ttv_s_stream,
	.s_std = ttv_s_std,
	.g_std = ttv_g_std,
	.querystd = ttv_querystd,
	.g_tvnorms = ttv_g_tvnorms,
};

static const struct v4l2_subdev_pad_ops ttv_pad_ops = {
	.enum_mbus_code = ttv_enum_mbus_code,
	.get_fmt = ttv_get_fmt,
	.set_fmt = ttv_get_fmt,
	.enum_dv_timings = ttv_enum_dv_timings,
	.dv_timings_cap = ttv_dv_timings_cap,
	.s_dv_timings = ttv_s_dv_timings,
	.g_dv_timings = ttv_g_dv_timings,
	.query_dv_timings = ttv_query_dv_timings,
	.enable_streams = ttv_enable_streams,
	.disable_streams = ttv_disable_streams,
};

const struct v4l2_subdev_ops ttv_subdev_ops = {
	.core = &ttv_core_ops,
	.video = &ttv_video_ops,
	.pad = &ttv_pad_ops,
};
