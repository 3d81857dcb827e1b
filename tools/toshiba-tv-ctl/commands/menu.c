// SPDX-License-Identifier: GPL-2.0
/* The service menu: which chip it is for, and what each action calls. */

#include <curses.h>

#include "commands.h"
#include "menu/menu.h"

/* A file that was named is for the chip that was named. */
static void next_chip(struct menu *menu)
{
	struct chip chips[MAX_CHIPS];
	size_t count = chips_list(chips), next = 0;

	if (menu->path || !count) {
		append(menu->message, BOX_SIZE, "This menu is for one chip only.");
		return;
	}

	if (!dialog_may_leave(menu))
		return;

	for (size_t i = 0; i < count; i++)
		if (!strcmp(chips[i].device, menu->chip.device))
			next = (i + 1) % count;

	view_close(menu);
	menu->chip = chips[next];
	menu->group = 0;
}

static void act_on_chip(struct menu *menu, struct binding binding)
{
	switch (binding.action) {
	case ACTION_MOVE:
		cursor_move(menu, binding.amount);
		break;
	case ACTION_PAGE:
		cursor_move(menu, binding.amount * menu->page);
		break;
	case ACTION_GROUP:
		cursor_turn(menu, binding.amount);
		break;
	case ACTION_ADJUST:
		edit_adjust(menu, binding.amount);
		break;
	case ACTION_TYPE:
		dialog_type(menu, binding.amount);
		break;
	case ACTION_PIN:
		edit_override(menu, cursor_control(menu),
			      menu->cal->overrides.has[cursor_control(menu)] ? "0" : "pinned");
		break;
	case ACTION_DEFAULT:
		edit_default(menu);
		break;
	case ACTION_UNDO:
		edit_undo(menu);
		break;
	case ACTION_REVERT:
		edit_revert(menu);
		break;
	case ACTION_REVERT_ALL:
		dialog_revert_all(menu);
		break;
	case ACTION_SAVE:
		dialog_save(menu, binding.amount);
		break;
	case ACTION_UNSAVED:
		dialog_unsaved(menu);
		break;
	case ACTION_PROXY:
		dialog_proxy(menu);
		break;
	default:
		break;
	}
}

static void run(struct menu *menu)
{
	for (;;) {
		struct binding binding = keys_find(screen_await_key(menu, &(struct dialog){}));

		*menu->message = '\0';
		menu->tone = STYLE_MESSAGE;
		if (binding.key == ERR || (binding.action == ACTION_QUIT && dialog_may_leave(menu)))
			return;

		if (binding.action == ACTION_CHIP)
			next_chip(menu);
		else if (binding.action == ACTION_HELP)
			dialog_help(menu);
		else if (menu->device)
			act_on_chip(menu, binding);
		dialog_message(menu);
	}
}

enum status command_menu(struct request *request)
{
	static struct menu menu;
	struct chip chips[MAX_CHIPS];
	enum status status;

	if (!request->count && !chips_list(chips))
		return fail(STATUS_NO_CHIP, "no chip found; is a driver loaded and bound?");

	status = device_take(request->words[0] ?: chips->device, &request->device);
	if (status)
		return status;

	device_lock(request->device, false);
	menu.chip = request->device->chip;
	menu.path = request->count > 1 ? request->words[1] : NULL;
	status = screen_start();
	if (status)
		return status;

	run(&menu);
	screen_stop();
	view_close(&menu);

	/* What a save on the way out did has not been seen yet. */
	for (char *line = strtok(menu.message, "\n"); line; line = strtok(NULL, "\n"))
		say("%s", line);

	return STATUS_OK;
}
