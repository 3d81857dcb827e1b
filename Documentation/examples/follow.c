// SPDX-License-Identifier: GPL-2.0
/* Keep a TA1316 set for the format that another chip measures. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/ioctl.h>

#include <linux/toshiba-tv.h>
#include <linux/v4l2-subdev.h>
#include <linux/videodev2.h>

static void set_picture(int sink, int mode)
{
	struct v4l2_control control = { V4L2_CID_TA1316_PICTURE_MODE, mode };

	if (ioctl(sink, VIDIOC_S_CTRL, &control))
		err(1, "cannot set the picture mode");
}

static const char *show(int source, int sink)
{
	struct v4l2_dv_timings timings;

	if (ioctl(source, VIDIOC_SUBDEV_QUERY_DV_TIMINGS, &timings)) {
		if (errno == ENOTTY)
			errx(1, "the source measures no timings");
		return "muted: no format";
	}
	if (ioctl(sink, VIDIOC_SUBDEV_S_DV_TIMINGS, &timings)) {
		if (errno != EPERM && errno != ERANGE)
			err(1, "cannot set the timings");
		return "muted: refused";
	}
	set_picture(sink, V4L2_TA1316_PICTURE_NORMAL);

	return "showing";
}

int main(int argc, char **argv)
{
	struct v4l2_event_subscription changes = { .type = V4L2_EVENT_SOURCE_CHANGE };
	struct pollfd source = { .events = POLLPRI };
	struct v4l2_event event;
	int sink;

	if (argc != 3)
		errx(2, "usage: follow SOURCE-NODE SINK-NODE");

	/* Subscribe before the first query: a change then waits in the queue. */
	source.fd = open(argv[1], O_RDWR);
	if (source.fd < 0 || ioctl(source.fd, VIDIOC_SUBSCRIBE_EVENT, &changes))
		err(1, "%s", argv[1]);
	sink = open(argv[2], O_RDWR);
	if (sink < 0)
		err(1, "%s", argv[2]);

	set_picture(sink, V4L2_TA1316_PICTURE_PICTURE_MUTE);
	do {
		puts(show(source.fd, sink));
		fflush(stdout);
		/* Unlike VIDIOC_DQEVENT, this also returns when the source is unbound. */
		poll(&source, 1, -1);
		set_picture(sink, V4L2_TA1316_PICTURE_PICTURE_MUTE);
	} while (!ioctl(source.fd, VIDIOC_DQEVENT, &event));

	err(1, "%s", argv[1]);
}
