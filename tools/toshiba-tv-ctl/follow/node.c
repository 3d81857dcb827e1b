// SPDX-License-Identifier: GPL-2.0
/* A follower's use of a node: it learns of values from events. */

#include <sys/ioctl.h>

#include "private.h"

/* The driver completes what it is given, so our own writes are reported too. */
void node_subscribe(const struct device *device, int index)
{
	struct v4l2_event_subscription subscription = {
		.type = V4L2_EVENT_CTRL,
		.flags = V4L2_EVENT_SUB_FL_ALLOW_FEEDBACK,
	};

	if (index < 0)
		return;

	subscription.id = device->controls[index].id;
	ioctl(device->fd, VIDIOC_SUBSCRIBE_EVENT, &subscription);
}

/*
 * Bring the subscribed controls up to date. V4L2 merges the events of one
 * control, so its latest value is never lost. Returns 0 or an errno.
 */
int node_catch_up(struct device *device)
{
	struct v4l2_event event = { .pending = 1 };
	bool reload = false;

	while (event.pending && !ioctl(device->fd, VIDIOC_DQEVENT, &event)) {
		int i = device_index(device, event.id);

		if (i < 0)
			continue;

		device->controls[i].value = event.u.ctrl.value;
		device->controls[i].inactive = event.u.ctrl.flags & V4L2_CTRL_FLAG_INACTIVE;

		/* A menu's items or the modes may have changed, which no event lists. */
		reload |= event.u.ctrl.changes & V4L2_EVENT_CTRL_CH_RANGE ||
			  (driver_modes_vary(device->chip.type) && i != device->picture_mute);
	}
	if (event.pending && errno != ENOENT)
		return errno;

	return reload ? device_reload(device) : 0;
}
