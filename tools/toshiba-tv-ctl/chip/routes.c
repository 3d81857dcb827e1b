// SPDX-License-Identifier: GPL-2.0
/* An input is a picture, its sound, its sync, and what is measured. */

#include <linux/toshiba-tv.h>

#include "chip.h"

static void route(const struct device *device, struct values *values, const char *name,
		  int32_t value)
{
	int index = device_control(device, name);

	if (index >= 0 && !device->controls[index].read_only)
		values_put(values, index, value);
}

/*
 * The datasheet pairs no sound with a picture, but lays their pins side by side.
 * Audio 8 to 10 share pins with the connectors' lines, so they have stand-ins.
 */
static int32_t tb1311_sound(const struct device *device, int32_t picture)
{
	static const uint8_t beside[] = { 0, 4, 7, 1, 8, 2, 5, 9, 10, 3, 6, 3, 6 };
	static const uint8_t stand_in[] = { 1, 2, 5 };
	int32_t sound = beside[picture];
	char pins[WORD_SIZE];

	snprintf(pins, sizeof(pins), "audio_%d_pins", sound);

	return device_value(device, pins) ? sound : stand_in[sound - V4L2_TB1311_AUDIO_AUDIO_8];
}

struct values inputs_route_yvi(const struct device *device, int32_t input)
{
	struct values values = {};

	route(device, &values, "yvi_input", input);
	route(device, &values, "counter_input", V4L2_TB1311_DETECT_SYNC1);

	return values;
}

/* Every control that goes with this item of the device's selector. */
struct values inputs_route(const struct device *device, int32_t input)
{
	int32_t counter = device_value(device, "counter_input");
	struct values values = {};

	switch (device->controls[device->selector].id) {
	case V4L2_CID_TB1311_VIDEO_1_INPUT:
		values = inputs_route_yvi(device, input);
		route(device, &values, "sync_output_source", V4L2_TB1311_SYNC_OUT_SYNC2);
		if (input)
			route(device, &values, "audio_1_input", tb1311_sound(device, input));
		break;
	case V4L2_CID_TA1383_INPUT:
		if (input >= V4L2_TA1383_INPUT_COMPONENT_HD_VD)
			counter = V4L2_TA1383_COUNTER_HD_VD;
		else if (input > V4L2_TA1383_INPUT_Y2_C2)
			counter = V4L2_TA1383_COUNTER_D_SYNC2;
		else if (counter >= V4L2_TA1383_COUNTER_D_SYNC2)
			counter = V4L2_TA1383_COUNTER_525I_FILTERED;
		route(device, &values, "counter_input", counter);

		/* Pass-through and RGB mode hold the input that they need. */
		if (device_value(device, "scan_mode") >= V4L2_TA1383_SCAN_1125P_PASS_THROUGH &&
		    input != device_value(device, "input"))
			route(device, &values, "scan_mode", V4L2_TA1383_SCAN_525I);
		break;
	case V4L2_CID_TB1231_INPUT:
		if (input <= V4L2_TB1231_INPUT_EXTERNAL)
			route(device, &values, "audio_input", input);
		break;
	case V4L2_CID_TA1316_INPUT:
	case V4L2_CID_TA1318_COUNTER_INPUT:
		/* Each input has one number throughout. SYNC serves them all. */
		if (counter >= 0 || device_value(device, "sync_input") != V4L2_TA1316_SYNC_SYNC)
			route(device, &values, "sync_input", input);
	}
	values_put(&values, device->selector, input);

	return values;
}
