// SPDX-License-Identifier: GPL-2.0
/* An input is a picture, its sound, its sync, and what is measured. */

#include <signal.h>

#include <linux/toshiba-tv.h>

#include "private.h"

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

static struct values through_yvi(const struct device *device, int32_t input)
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
		values = through_yvi(device, input);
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
	default:
		/* On the others each input has one number throughout. SYNC serves them all. */
		if (counter >= 0 || device_value(device, "sync_input") != V4L2_TA1316_SYNC_SYNC)
			route(device, &values, "sync_input", input);
	}
	values_put(&values, device->selector, input);

	return values;
}

/* Wait for the verdict on an input that has just been given to the counters. */
int inputs_await(const struct device *device, struct signal *signal)
{
	long long end = now_ms() + SETTLE_MS;
	char word[WORD_SIZE];

	while (!strcmp(chip_read(&device->chip, "signal", word), "unstable") && now_ms() < end)
		usleep(5000);

	signal_read(&device->chip, signal);

	return signal_is_off(signal) ? EHOSTDOWN :
	       !strcmp(signal->lock, "error") ? EIO : !strcmp(signal->lock, "-") ? ENODEV : 0;
}

/* Nobody knows which pins a TB1231's last two codes select. */
static bool is_worth_trying(const struct control *menu, int item)
{
	return menu->labels[item][0] && strcmp(menu->labels[item], "Mute") &&
	       (menu->id != V4L2_CID_TB1231_INPUT || item <= V4L2_TB1231_INPUT_EXTERNAL);
}

/*
 * Measure each item of a menu, or @only one, with @values_for it, then put
 * everything back. An item that needs any other change, such as a pin of its
 * own, is passed over.
 */
static int try_each(const struct device *device, int menu, int only, struct signal *signals,
		    struct values (*values_for)(const struct device *device, int32_t item))
{
	const struct control *control = &device->controls[menu];
	unsigned int roles = ROLE_SIGNAL | (menu == device->selector ? ROLE_GEOMETRY : 0);
	struct values old = device_values(device), pending = {};
	struct signal ignored;
	sigset_t all, before;
	int error = 0;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	memset(signals, 0, MAX_MENU * sizeof(*signals));
	for (size_t i = 0; i < device->num_controls; i++)
		if (device->controls[i].roles & roles)
			values_put(&pending, i, ANY_VALUE);
	pending_store(device, &pending);

	for (int item = 0; item < MAX_MENU && !error; item++) {
		struct values values = old, routes;

		if (!is_worth_trying(control, item) || (only != EVERY && item != only))
			continue;

		routes = values_for(device, item);
		values_merge(&values, &routes);
		if (device_set(device, &values, true))
			continue;

		error = device_set(device, &values, false) ?: inputs_await(device, &signals[item]);
	}

	error = device_set(device, &old, false) ?: error ?: inputs_await(device, &ignored);
	pending_drop(device);
	sigprocmask(SIG_SETMASK, &before, NULL);

	return error;
}

/*
 * What is on each input of a locked TB1311, or on @only one, in @signals of MAX_MENU.
 * Its Yvi feeds only the counters. Automatic sync takes the counters off Yvi: EBUSY.
 */
int inputs_scan(const struct device *device, int only, struct signal *signals)
{
	int yvi = device_control(device, "yvi_input");

	return yvi < 0 ? ENOTTY : device_value(device, "automatic_sync") ? EBUSY :
	       try_each(device, yvi, only, signals, through_yvi);
}

/*
 * Move a locked chip to a live input, and return that or -1. From a @dead one it takes the
 * @preferred input, if that is not -1, and otherwise the next. From a live one it tries
 * only @preferred, and only where measuring that leaves the picture alone.
 */
int inputs_move(const struct device *device, bool dead, int preferred)
{
	int present = device->controls[device->selector].value, input;
	struct signal signals[MAX_MENU] = {};
	int error = inputs_scan(device, dead ? EVERY : preferred, signals);
	struct values values;

	if (dead && (error == ENOTTY || error == EBUSY))
		error = try_each(device, device->selector, EVERY, signals, inputs_route);

	input = preferred < 0 ? present : preferred;
	for (int step = 0; step < MAX_MENU && !signal_is_locked(&signals[input]); step++)
		input = (present + step) % MAX_MENU;
	if (error || input == present || !signal_is_locked(&signals[input]))
		return -1;

	values = inputs_route(device, input);
	if (device_set(device, &values, false))
		return -1;

	inputs_await(device, &signals[input]);

	return input;
}
