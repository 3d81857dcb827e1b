// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

enum status command_scan(struct request *request)
{
	const struct device *device = request->device;
	struct signal signals[MAX_MENU];
	int error = inputs_scan(device, signals), live = 0;
	char rates[WORD_SIZE];

	if (error == ENOTTY)
		return fail(STATUS_USAGE, "a %s cannot scan its inputs", device->chip.type->name);
	if (error == EBUSY)
		return fail(STATUS_FAILED, "with automatic_sync on, it measures only the picture");
	if (error)
		return fail(STATUS_FAILED, "%s: %s", device->chip.node, device_refusal(error));

	for (int i = 0; i < MAX_MENU; i++)
		if (signal_is_locked(&signals[i]))
			live += output("%-13s%-9s%s\n",
				       device->controls[device->selector].labels[i],
				       signals[i].format, signal_rates(&signals[i], rates));

	return live ? STATUS_OK : fail(STATUS_OK, "no input has a signal");
}
