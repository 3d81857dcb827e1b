// SPDX-License-Identifier: GPL-2.0
/* An open node: its controls and modes. Setters return 0 or an errno. */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/v4l2-subdev.h>

#include "ctl.h"

const char * const format_names[NUM_FORMATS] = {
	"480i60", "576i50", "480p60", "576p50", "720p50", "720p60", "1080i50", "1080i60",
	"1080p24", "1080sf24", "1080p25", "1080p30", "1080p50", "1080p60", "1152i50",
	"480p30", "480i120", "576i100", "svga60", "xga60", "sxga60", "uxga60",
};

/* The TB1231's modes, each as VIDIOC_G_STD reports it. */
static const struct {
	const char *name;
	v4l2_std_id std;
} standards[] = {
	{ "pal", V4L2_STD_PAL },
	{ "pal-60", V4L2_STD_PAL_60 },
	{ "pal-m", V4L2_STD_PAL_M },
	{ "pal-nc", V4L2_STD_PAL_N | V4L2_STD_PAL_Nc },
	{ "ntsc", V4L2_STD_NTSC },
	{ "ntsc-443", V4L2_STD_NTSC_443 },
	{ "secam", V4L2_STD_SECAM },
	{ "secam-l", V4L2_STD_SECAM_L | V4L2_STD_SECAM_LC },
	{ "auto", V4L2_STD_PAL | V4L2_STD_PAL_60 | V4L2_STD_NTSC | V4L2_STD_NTSC_443 |
		  V4L2_STD_SECAM },
	{ "auto-mn", V4L2_STD_MN },
};

int format_index(const char *name)
{
	for (int i = 0; i < NUM_FORMATS; i++)
		if (text_same_label(name, format_names[i]))
			return i;

	return -1;
}

/* The section of a profile that goes with a mode, or -1 if it leaves that open. */
int mode_format(const struct mode *mode)
{
	if (!mode)
		return -1;
	if (!mode->std)
		return format_index(mode->name);
	if (mode->std & V4L2_STD_525_60 && mode->std & V4L2_STD_625_50)
		return -1;

	return format_index(mode->std & V4L2_STD_525_60 ? "480i60" : "576i50");
}

static void timings_name(const struct v4l2_bt_timings *bt, char *name)
{
	uint64_t frame = (uint64_t)V4L2_DV_BT_FRAME_WIDTH(bt) * V4L2_DV_BT_FRAME_HEIGHT(bt);
	unsigned int rate = (bt->pixelclock * (bt->interlaced + 1) + frame / 2) / frame;

	if (!(bt->flags & V4L2_DV_FL_IS_CE_VIDEO))
		snprintf(name, WORD_SIZE, "%sga%u", bt->height == 600 ? "sv" :
			 bt->height == 768 ? "x" : bt->height == 1024 ? "sx" : "ux", rate);
	else if (bt->interlaced && rate == 48)
		snprintf(name, WORD_SIZE, "%usf24", bt->height);
	else
		snprintf(name, WORD_SIZE, "%u%c%u", bt->height, bt->interlaced ? 'i' : 'p', rate);
}

static void list_modes(struct device *device)
{
	struct v4l2_enum_dv_timings listed = {};

	while (device->num_modes < MAX_MODES &&
	       !ioctl(device->fd, VIDIOC_SUBDEV_ENUM_DV_TIMINGS, &listed)) {
		struct mode *mode = &device->modes[device->num_modes++];

		mode->timings = listed.timings;
		timings_name(&mode->timings.bt, mode->name);
		listed.index++;
	}

	device->has_timings = device->num_modes;

	for (size_t i = 0; !device->has_timings && i < ARRAY_SIZE(standards); i++) {
		struct mode *mode = &device->modes[device->num_modes++];

		mode->std = standards[i].std;
		snprintf(mode->name, sizeof(mode->name), "%s", standards[i].name);
	}
}

/* "Y/C Delay" is "y_c_delay", as in v4l2-ctl. */
static void control_name(const char *title, char *name)
{
	for (char *start = name; *title; title++) {
		if (isalnum((unsigned char)*title))
			*name++ = tolower((unsigned char)*title);
		else if (name > start && name[-1] != '_')
			*name++ = '_';
	}
}

static void list_labels(const struct device *device, struct control *control)
{
	for (int i = 0; i <= control->max && i < MAX_MENU; i++) {
		struct v4l2_querymenu item = { .id = control->id, .index = i };

		if (!ioctl(device->fd, VIDIOC_QUERYMENU, &item))
			memcpy(control->labels[i], item.name, sizeof(item.name));
	}
}

static int list_controls(struct device *device)
{
	struct v4l2_queryctrl query = {};

	for (;;) {
		struct control *control = &device->controls[device->num_controls];
		struct v4l2_control current;

		query.id |= V4L2_CTRL_FLAG_NEXT_CTRL;
		if (device->num_controls == MAX_CONTROLS)
			return E2BIG;
		if (ioctl(device->fd, VIDIOC_QUERYCTRL, &query))
			return errno == EINVAL ? 0 : errno;
		if (query.flags & V4L2_CTRL_FLAG_WRITE_ONLY)
			continue;

		current = (struct v4l2_control){ .id = query.id };
		if (ioctl(device->fd, VIDIOC_G_CTRL, &current))
			return errno;

		control->id = query.id;
		control->type = query.type;
		control->read_only = query.flags & V4L2_CTRL_FLAG_READ_ONLY;
		control->min = query.minimum;
		control->max = query.maximum;
		control->value = current.value;
		control_name((const char *)query.name, control->name);

		if (query.type == V4L2_CTRL_TYPE_MENU)
			list_labels(device, control);
		device->num_controls++;
	}
}

/*
 * The node comes locked, so that no other run of this program sees or spoils
 * a change half-way. Returns NULL with errno set.
 */
struct device *device_open(const struct chip *chip)
{
	struct device *device = xcalloc(1, sizeof(*device));
	int error;

	device->chip = *chip;
	device->fd = open(chip->node, O_RDWR | O_CLOEXEC | O_NONBLOCK);
	error = device->fd < 0 || flock(device->fd, LOCK_EX) ? errno : list_controls(device);
	if (error) {
		device_close(device);
		errno = error;
		return NULL;
	}

	list_modes(device);

	return device;
}

void device_close(struct device *device)
{
	if (device && device->fd >= 0)
		close(device->fd);
	free(device);
}

int device_control(const struct device *device, uint32_t id)
{
	for (size_t i = 0; i < device->num_controls; i++)
		if (device->controls[i].id == id)
			return i;

	return -1;
}

const struct mode *device_mode(const struct device *device, const char *name)
{
	for (size_t i = 0; i < device->num_modes; i++)
		if (text_same_label(name, device->modes[i].name))
			return &device->modes[i];

	return NULL;
}

/* NULL if the chip is set to a mode that it does not list, as in service mode. */
const struct mode *device_get_mode(const struct device *device)
{
	struct v4l2_dv_timings timings;
	char name[WORD_SIZE];
	v4l2_std_id std;

	if (device->has_timings) {
		if (ioctl(device->fd, VIDIOC_SUBDEV_G_DV_TIMINGS, &timings))
			return NULL;
		timings_name(&timings.bt, name);
		return device_mode(device, name);
	}

	if (!ioctl(device->fd, VIDIOC_SUBDEV_G_STD, &std))
		for (size_t i = 0; i < device->num_modes; i++)
			if (device->modes[i].std == std)
				return &device->modes[i];

	return NULL;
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

	for (size_t i = 0; i < device->num_controls; i++) {
		if (values->line[i] && !device->controls[i].read_only) {
			list[all.count].id = device->controls[i].id;
			list[all.count++].value = values->value[i];
		}
	}

	return ioctl(device->fd, only_try ? VIDIOC_TRY_EXT_CTRLS : VIDIOC_S_EXT_CTRLS, &all) ?
	       errno : 0;
}

/* An ID of 0 stands for a control that the chip lacks. */
int device_set_one(const struct device *device, uint32_t id, int32_t value)
{
	struct v4l2_control control = { .id = id, .value = value };

	return id && ioctl(device->fd, VIDIOC_S_CTRL, &control) ? errno : 0;
}

bool label_is_service(const char *label)
{
	return !strncasecmp(label, "Service", strlen("Service"));
}
