// SPDX-License-Identifier: GPL-2.0
/* An open node: its controls and modes. Setters return 0 or an errno. */

#include <sys/ioctl.h>

#include <linux/v4l2-subdev.h>

#include "chip.h"

static void list_modes(struct device *device)
{
	struct v4l2_enum_dv_timings listed = {};

	while (listed.index < MAX_MODES &&
	       !ioctl(device->fd, VIDIOC_SUBDEV_ENUM_DV_TIMINGS, &listed)) {
		struct mode *mode = &device->modes[listed.index++];

		*mode = (struct mode){ .timings = listed.timings };
		mode_name(mode);
	}

	device->has_timings = listed.index;
	device->num_modes = listed.index ?: driver_modes(device->chip.type, device->modes);
}

static void list_labels(int fd, const struct v4l2_queryctrl *menu, struct control *control)
{
	memset(control->labels, 0, sizeof(control->labels));
	for (int i = 0; i <= menu->maximum && i < MAX_MENU; i++) {
		struct v4l2_querymenu item = { .id = menu->id, .index = i };

		if (!ioctl(fd, VIDIOC_QUERYMENU, &item))
			memcpy(control->labels[i], item.name, sizeof(item.name));
	}
}

static int list_controls(struct device *device)
{
	struct v4l2_queryctrl query = {};

	for (size_t count = 0;;) {
		struct control *control = &device->controls[count];
		struct v4l2_control current;

		query.id |= V4L2_CTRL_FLAG_NEXT_CTRL;
		if (count == MAX_CONTROLS)
			return E2BIG;
		if (ioctl(device->fd, VIDIOC_QUERYCTRL, &query))
			return errno == EINVAL ? 0 : errno;
		if (query.flags & V4L2_CTRL_FLAG_WRITE_ONLY)
			continue;

		current = (struct v4l2_control){ .id = query.id };
		if (ioctl(device->fd, VIDIOC_G_CTRL, &current))
			return errno;

		if (query.type == V4L2_CTRL_TYPE_MENU &&
		    (control->id != query.id || control->max != query.maximum))
			list_labels(device->fd, &query, control);
		control->id = query.id;
		control->field = driver_field(device->chip.type, query.id);
		control->inactive = query.flags & V4L2_CTRL_FLAG_INACTIVE;
		control->def = query.default_value;
		control->type = query.type;
		control->read_only = query.flags & V4L2_CTRL_FLAG_READ_ONLY;
		control->min = query.minimum;
		control->max = query.maximum;
		control->value = current.value;
		control_name((const char *)query.name, control->name);
		if (++count > device->num_controls)
			device->num_controls = count;
	}
}

/* Read the controls and the modes again. Each control keeps its index. */
int device_reload(struct device *device)
{
	int error = list_controls(device);

	if (!error) {
		list_modes(device);
		device_find_roles(device);
	}

	return error;
}

/* Returns NULL with errno set. */
struct device *device_open(const struct chip *chip)
{
	struct device *device = xcalloc(1, sizeof(*device));
	int error;

	device->chip = *chip;
	device->fd = open(chip->node, O_RDWR | O_CLOEXEC | O_NONBLOCK);
	error = device->fd < 0 ? errno : device_reload(device);
	if (error) {
		device_close(device);
		errno = error;
	}

	return error ? NULL : device;
}

/* A follower locks a byte of the node, so its claim ends even if it is killed. */
bool device_claim(const struct device *device, enum claim as)
{
	struct flock lock = { .l_type = as == AS_SINK ? F_WRLCK : F_RDLCK, .l_start = as,
			      .l_len = 1 };

	return !fcntl(device->fd, F_OFD_SETLK, &lock);
}

bool device_is_followed(const struct device *device, enum claim as)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = as, .l_len = 1 };

	return !fcntl(device->fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
}

/* The node gets a new inode each time that the driver is bound. */
unsigned long long device_inode(const struct device *device)
{
	struct stat node;

	return fstat(device->fd, &node) ? 0 : node.st_ino;
}

/* Find a chip by the user's name for it, open it and lock it. */
enum status device_take(const char *name, struct device **device)
{
	struct chip chip;
	int error;

	if (chip_find(name, &chip))
		return STATUS_NO_CHIP;

	*device = device_open(&chip);
	if (*device)
		lock_take((*device)->fd);
	error = *device ? device_reload(*device) : errno;

	return !error ? STATUS_OK :
	       fail(STATUS_FAILED, "%s: %s%s", chip.node, strerror(error),
		    error == EACCES ? "; it is for the group \"video\"" : "");
}

bool device_is_alive(const struct device *device)
{
	struct v4l2_queryctrl query = { .id = V4L2_CTRL_FLAG_NEXT_CTRL };

	return device && !ioctl(device->fd, VIDIOC_QUERYCTRL, &query);
}

/* Have poll() report POLLPRI for a change, even our own, which the driver may complete. */
void device_subscribe(const struct device *device, int index)
{
	struct v4l2_event_subscription subscription = {
		.type = V4L2_EVENT_CTRL,
		.id = index < 0 ? 0 : device->controls[index].id,
		.flags = V4L2_EVENT_SUB_FL_ALLOW_FEEDBACK,
	};

	if (index >= 0)
		ioctl(device->fd, VIDIOC_SUBSCRIBE_EVENT, &subscription);
}

/*
 * Bring the subscribed controls up to date. V4L2 merges the events of one
 * control, so its latest value is never lost. Returns 0 or an errno.
 */
int device_catch_up(struct device *device)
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
			  (device->chip.type->modes_vary && i != device->picture_mute);
	}
	if (event.pending && errno != ENOENT)
		return errno;

	return reload ? device_reload(device) : 0;
}

void device_close(struct device *device)
{
	if (device && device->fd >= 0) {
		lock_drop(device->fd);
		close(device->fd);
	}
	free(device);
}

/* NULL if the chip is set to a mode that it does not list, as in service mode. */
const struct mode *device_get_mode(const struct device *device)
{
	struct mode mode = {};

	if (device->has_timings ? ioctl(device->fd, VIDIOC_SUBDEV_G_DV_TIMINGS, &mode.timings) :
				  ioctl(device->fd, VIDIOC_SUBDEV_G_STD, &mode.std))
		return NULL;

	mode_name(&mode);

	return device_mode(device, mode.name);
}

int device_set_mode(const struct device *device, const struct mode *mode)
{
	struct mode copy = *mode;

	if (device->has_timings)
		return ioctl(device->fd, VIDIOC_SUBDEV_S_DV_TIMINGS, &copy.timings) ? errno : 0;

	return ioctl(device->fd, VIDIOC_SUBDEV_S_STD, &copy.std) ? errno : 0;
}

/* In one call, so that the driver takes all of them or none. */
int device_set(const struct device *device, const struct values *values, bool only_try)
{
	struct v4l2_ext_control list[MAX_CONTROLS] = {};
	struct v4l2_ext_controls all = { .controls = list };

	for (size_t i = 0; i < device->num_controls; i++)
		if (values->has[i] && !device->controls[i].read_only)
			list[all.count++] = (struct v4l2_ext_control){ device->controls[i].id,
								       .value = values->value[i] };

	return all.count &&
	       ioctl(device->fd, only_try ? VIDIOC_TRY_EXT_CTRLS : VIDIOC_S_EXT_CTRLS, &all) ?
	       errno : 0;
}

int device_set_one(const struct device *device, int index, int32_t value)
{
	struct v4l2_control control = { device->controls[index].id, value };

	return ioctl(device->fd, VIDIOC_S_CTRL, &control) ? errno : 0;
}

/* What a setter's error means. */
const char *device_refusal(int error)
{
	static const char * const reasons[] = {
		[EPERM] = "that can damage the set, so the driver refuses it outside service mode",
		[EACCES] = "it is read-only: the board's wiring or the timings decide it",
		[EINVAL] = "it conflicts with another setting or with the board's wiring",
		[ERANGE] = "the chip cannot take that on this board or input",
		[ENODEV] = "the chip is gone",
		[EHOSTDOWN] = "the chip is off",
		[ENXIO] = "the chip does not answer",
		[EREMOTEIO] = "the chip does not answer",
	};

	return (size_t)error < ARRAY_SIZE(reasons) && reasons[error] ? reasons[error] :
	       strerror(error);
}
