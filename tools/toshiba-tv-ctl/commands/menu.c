// SPDX-License-Identifier: GPL-2.0

#include "commands.h"
#include "menu/menu.h"

enum status command_menu(struct request *request)
{
	static struct menu menu;
	struct chip chips[MAX_CHIPS];
	enum status status;

	if (!request->count && !chips_list(NULL, chips))
		return fail(STATUS_NO_CHIP, "no chip found; is a driver loaded and bound?");

	status = device_take(request->words[0] ?: chips->device, &request->device);
	if (status)
		return status;

	lock_drop(request->device->fd);
	menu.chip = request->device->chip;
	menu.path = request->count > 1 ? request->words[1] : NULL;
	status = screen_start();
	if (status)
		return status;

	keys_serve(&menu);
	endwin();
	view_close(&menu);

	/* What a save on the way out did has not been seen yet. */
	for (char *line = strtok(menu.message, "\n"); line; line = strtok(NULL, "\n"))
		say("%s", line);

	return STATUS_OK;
}
