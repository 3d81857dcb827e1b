// SPDX-License-Identifier: GPL-2.0
/* DV timings and analog standards. Both select a row of the chip's modes. */

#include <linux/minmax.h>

#include "settings.h"
#include "setup.h"
#include "timings.h"

static const struct ttv_mode *ttv_modes_end(const struct ttv_dev *tv)
{
	return tv->chip->modes + tv->chip->num_modes;
}

static const struct ttv_mode *ttv_mode(struct ttv_dev *tv)
{
	guard(spinlock)(&tv->snap_lock);

	return tv->snap.mode;
}

static unsigned long ttv_listed_formats(struct ttv_dev *tv)
{
	const struct ttv_mode *mode;
	unsigned long formats = 0;

	guard(mutex)(&tv->lock);

	for (mode = tv->chip->modes; mode < ttv_modes_end(tv); mode++)
		if (ttv_mode_suits(&tv->settings, mode))
			formats |= BIT(mode->format);

	return formats & ~tv->settings.hidden;
}

int ttv_s_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
		     struct v4l2_dv_timings *t)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	const struct ttv_format *format;
	struct ttv_mode_request req = {};
	int ret;

	if (!(tv->chip->flags & TTV_HAS_TIMINGS))
		return -ENOIOCTLCMD;
	if (t->type != V4L2_DV_BT_656_1120)
		return ttv_refuse(sd->dev, -EINVAL, "timings of type %u",
				  t->type);

	format = ttv_format_of_timings(t);
	if (!format)
		return ttv_refuse(sd->dev, -ERANGE,
				  "no format has the rates of these timings");

	guard(mutex)(&tv->lock);

	req.format = format - ttv_formats;
	req.detected = format == tv->snap.signal.format;
	ret = ttv_settings_set_mode(tv, &req);
	if (!ret)
		ttv_timings_of_format(format, t);

	return ret;
}

int ttv_g_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
		     struct v4l2_dv_timings *t)
{
	struct ttv_dev *tv = sd_to_ttv(sd);

	if (!(tv->chip->flags & TTV_HAS_TIMINGS))
		return -ENOIOCTLCMD;

	ttv_timings_of_format(&ttv_formats[ttv_mode(tv)->format], t);

	return 0;
}

int ttv_query_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
			 struct v4l2_dv_timings *t)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	struct ttv_snapshot snap;

	if (!(tv->chip->flags & TTV_HAS_COUNTERS))
		return -ENOIOCTLCMD;

	*t = (struct v4l2_dv_timings){};

	ttv_snapshot(tv, &snap);
	if (snap.silent)
		return -EIO;
	if (snap.signal.lock == TTV_NO_SIGNAL)
		return -ENOLINK;
	if (snap.signal.lock == TTV_UNSTABLE)
		return -ENOLCK;
	if (!snap.signal.format)
		return -ERANGE;

	ttv_timings_of_format(snap.signal.format, t);
	if (snap.polarities)
		t->bt.polarities = snap.polarities & ~TTV_POLARITIES_KNOWN;

	return 0;
}

int ttv_enum_dv_timings(struct v4l2_subdev *sd, struct v4l2_enum_dv_timings *t)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	unsigned long formats = ttv_listed_formats(tv);
	unsigned int i, index = 0;

	if (!(tv->chip->flags & TTV_HAS_TIMINGS))
		return -ENOIOCTLCMD;

	for_each_set_bit(i, &formats, TTV_NUM_FORMATS) {
		if (index++ == t->index) {
			ttv_timings_of_format(&ttv_formats[i], &t->timings);
			memset(t->reserved, 0, sizeof(t->reserved));
			return 0;
		}
	}

	return -EINVAL;
}

int ttv_dv_timings_cap(struct v4l2_subdev *sd, struct v4l2_dv_timings_cap *cap)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	unsigned long formats = ttv_listed_formats(tv);
	struct v4l2_bt_timings_cap all = {
		.min_width = U32_MAX,
		.min_height = U32_MAX,
		.min_pixelclock = U32_MAX,
	};
	unsigned int i;

	if (!(tv->chip->flags & TTV_HAS_TIMINGS))
		return -ENOIOCTLCMD;

	for_each_set_bit(i, &formats, TTV_NUM_FORMATS) {
		const struct ttv_bt_timings *bt = &ttv_formats[i].timings.bt;

		all.min_width = min_t(u32, all.min_width, bt->width);
		all.max_width = max_t(u32, all.max_width, bt->width);
		all.min_height = min_t(u32, all.min_height, bt->height);
		all.max_height = max_t(u32, all.max_height, bt->height);
		all.min_pixelclock = min_t(u32, all.min_pixelclock,
					   bt->pixelclock);
		all.max_pixelclock = max_t(u32, all.max_pixelclock,
					   bt->pixelclock);
		all.standards |= bt->standards;
		all.capabilities |= bt->interlaced ? V4L2_DV_BT_CAP_INTERLACED :
						     V4L2_DV_BT_CAP_PROGRESSIVE;
	}

	cap->type = V4L2_DV_BT_656_1120;
	memset(cap->reserved, 0, sizeof(cap->reserved));
	cap->bt = all;

	return 0;
}

int ttv_s_std(struct v4l2_subdev *sd, v4l2_std_id std)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	struct ttv_mode_request req = { .std = std };

	if (!(tv->chip->flags & TTV_HAS_STANDARD))
		return -ENOIOCTLCMD;
	if (!std)
		return ttv_refuse(sd->dev, -EINVAL, "an empty set of standards");

	guard(mutex)(&tv->lock);

	req.detected = std == ttv_standard_id(&tv->snap.signal);

	return ttv_settings_set_mode(tv, &req);
}

int ttv_g_std(struct v4l2_subdev *sd, v4l2_std_id *std)
{
	struct ttv_dev *tv = sd_to_ttv(sd);

	if (!(tv->chip->flags & TTV_HAS_STANDARD))
		return -ENOIOCTLCMD;

	/* A mode that only timings select leaves the decoder as it was. */
	*std = ttv_mode(tv)->std ?: tv->chip->modes[0].std;

	return 0;
}

int ttv_querystd(struct v4l2_subdev *sd, v4l2_std_id *std)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	struct ttv_snapshot snap;

	if (!(tv->chip->flags & TTV_HAS_STANDARD))
		return -ENOIOCTLCMD;

	ttv_snapshot(tv, &snap);
	if (snap.silent)
		return -EIO;

	/* A bridge passes its candidates. The node passes zero. */
	*std = ttv_standard_id(&snap.signal) & (*std ?: V4L2_STD_ALL);

	return 0;
}

int ttv_g_tvnorms(struct v4l2_subdev *sd, v4l2_std_id *std)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	const struct ttv_mode *mode;

	if (!(tv->chip->flags & TTV_HAS_STANDARD))
		return -ENOIOCTLCMD;

	*std = 0;
	for (mode = tv->chip->modes; mode < ttv_modes_end(tv); mode++)
		*std |= mode->std;

	return 0;
}
