// SPDX-License-Identifier: GPL-2.0
/* Looking for a chip's live inputs, and moving to one. */

#include <signal.h>

#include <linux/toshiba-tv.h>

#include "private.h"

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
	       try_each(device, yvi, only, signals, inputs_route_yvi);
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
