/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the supported kernels, 6.1 and 6.12. */

#ifndef TOSHIBA_TV_COMPAT_H
#define TOSHIBA_TV_COMPAT_H

#include <linux/version.h>

#include <media/v4l2-async.h>
#include <media/v4l2-device.h>

#define TTV_DV_OPS(_s, _g, _query) \
	.s_dv_timings = (_s), .g_dv_timings = (_g), .query_dv_timings = (_query)

#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 2

#define TTV_I2C_PROBE		probe_new

/* Setting, getting and querying DV timings are video operations. */
#define TTV_DV_VIDEO_OPS	TTV_DV_OPS
#define TTV_DV_PAD_OPS(...)
#define TTV_DV_PAD

#define ttv_async_connection	v4l2_async_subdev
#define ttv_register_subdev	v4l2_device_register_subdev
#define ttv_async_register	v4l2_async_register_subdev

static inline void ttv_nf_init(struct v4l2_async_notifier *nf,
			       struct v4l2_device *v4l2_dev,
			       struct v4l2_subdev *sd)
{
	v4l2_async_nf_init(nf);
}

static inline int ttv_nf_register(struct v4l2_async_notifier *nf,
				  struct v4l2_device *v4l2_dev,
				  struct v4l2_subdev *sd)
{
	return sd ? v4l2_async_subdev_nf_register(sd, nf) :
		    v4l2_async_nf_register(v4l2_dev, nf);
}

#else

#define TTV_I2C_PROBE		probe

#define TTV_DV_VIDEO_OPS(...)
#define TTV_DV_PAD_OPS		TTV_DV_OPS
#define TTV_DV_PAD		unsigned int pad,

#define ttv_async_connection	v4l2_async_connection

/* The plain calls would make the core the owner, not the chip's module. */
static inline int ttv_register_subdev(struct v4l2_device *v4l2_dev,
				      struct v4l2_subdev *sd)
{
	return __v4l2_device_register_subdev(v4l2_dev, sd, sd->owner);
}

static inline int ttv_async_register(struct v4l2_subdev *sd)
{
	return __v4l2_async_register_subdev(sd, sd->owner);
}

static inline void ttv_nf_init(struct v4l2_async_notifier *nf,
			       struct v4l2_device *v4l2_dev,
			       struct v4l2_subdev *sd)
{
	if (sd)
		v4l2_async_subdev_nf_init(nf, sd);
	else
		v4l2_async_nf_init(nf, v4l2_dev);
}

static inline int ttv_nf_register(struct v4l2_async_notifier *nf,
				  struct v4l2_device *v4l2_dev,
				  struct v4l2_subdev *sd)
{
	return v4l2_async_nf_register(nf);
}

#endif

#endif /* TOSHIBA_TV_COMPAT_H */
