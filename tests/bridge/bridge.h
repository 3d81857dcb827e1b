/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_TEST_BRIDGE_H
#define TOSHIBA_TV_TEST_BRIDGE_H

#include <media/media-device.h>
#include <media/v4l2-async.h>
#include <media/v4l2-ctrls.h>
#include <media/v4l2-dev.h>
#include <media/v4l2-device.h>

#define TEST_BRIDGE_NAME	"toshiba-tv-bridge"

/* The driver data of the platform device. */
struct test_bridge {
	struct v4l2_device v4l2_dev;
	struct media_device mdev;
	struct v4l2_async_notifier notifier;
	struct v4l2_subdev sd;
	struct media_pad pads[2];
	struct v4l2_ctrl_handler video_ctrls, radio_ctrls;
	struct video_device video, radio;
	struct media_pad video_pad;
	atomic_t source_changes;
};

#endif
