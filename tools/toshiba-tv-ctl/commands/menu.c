// SPDX-License-Identifier: GPL-2.0
/* The service menu's terminal and keys. */

#include <curses.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "menu/menu.h"

/* Changes of controls wake us. The signal and the faults are looked at this often. */
#define REFRESH_MS	250
#define CONTROL(key)	((key) & 0x1f)

static const char keys[] =
	"Tab group  u undo  d default  f save format  a save all  ? help  q quit";
static const char * const help[] = {
	"Arrows choose and adjust; + and - step by 8. f saves for this format,",
	"i for it on this input, a for all. c goes to the next chip.",
};

/* Redraws until there is a key. Returns ERR if the terminal has gone. */
static int next_key(struct menu *menu, const char *hint)
{
	for (;;) {
		struct pollfd fds[] = { { STDIN_FILENO, POLLIN }, { -1, POLLPRI } };
		int key;

		menu_refresh(menu);
		key = getch();
		if (key == CONTROL('l'))
			clearok(curscr, true);
		else if (key != ERR && key != KEY_RESIZE)
			return key;

		menu_draw(menu, hint);
		fds[1].fd = menu->device ? menu->device->fd : -1;
		poll(fds, ARRAY_SIZE(fds), REFRESH_MS);
		if (fds[0].revents & (POLLHUP | POLLERR | POLLNVAL))
			break;
	}

	return ERR;
}

static bool save_by_key(struct menu *menu, int key)
{
	return menu->device &&
	       menu_save(menu, key == 'f' ? KEEP_FOR_FORMAT : key == 'i' ? KEEP_FOR_INPUT :
							      KEEP_IN_PLACE);
}

static bool may_leave(struct menu *menu)
{
	int key;

	if (!menu_count_unsaved(menu))
		return true;

	snprintf(menu->message, MESSAGE_SIZE,
		 "Save the changes first? Unsaved, they last until the next restore or boot.");
	key = next_key(menu, "f save for this format  a save for all  n do not save  Esc go back");
	menu->message[0] = '\0';

	return key == ERR || key == 'n' ||
	       ((key == 'f' || key == 'i' || key == 'a') && save_by_key(menu, key));
}

static void act(struct menu *menu, int key)
{
	switch (key) {
	case KEY_UP:
	case KEY_DOWN:
		menu_move(menu, key == KEY_UP ? -1 : 1);
		break;
	case KEY_PPAGE:
	case KEY_NPAGE:
		menu_move(menu, (key == KEY_PPAGE ? -1 : 1) * (LINES - 11));
		break;
	case KEY_LEFT:
	case KEY_RIGHT:
		menu_adjust(menu, key == KEY_LEFT ? -1 : 1);
		break;
	case '-':
	case '+':
		menu_adjust(menu, key == '-' ? -8 : 8);
		break;
	case '\t':
	case KEY_BTAB:
		menu_turn(menu, key == '\t' ? 1 : -1);
		break;
	case 'u':
		menu_undo(menu);
		break;
	case 'd':
		menu_reset(menu);
		break;
	case 'f':
	case 'i':
	case 'a':
		save_by_key(menu, key);
		break;
	case '?':
		snprintf(menu->message, MESSAGE_SIZE, "%s %s", help[0], help[1]);
	}
}

/* A file that was named is for the chip that was named. */
static void next_chip(struct menu *menu)
{
	struct chip chips[MAX_CHIPS];
	size_t count = chips_list(chips), next = 0;

	if (menu->path || !count) {
		snprintf(menu->message, MESSAGE_SIZE, "This menu is for one chip only.");
		return;
	}

	for (size_t i = 0; i < count; i++)
		if (!strcmp(chips[i].device, menu->chip.device))
			next = (i + 1) % count;

	device_close(menu->device);
	*menu = (struct menu){ chips[next] };
}

static void run(struct menu *menu)
{
	for (;;) {
		int key = next_key(menu, keys);

		menu->message[0] = '\0';
		if (key == ERR || ((key == 'q' || key == CONTROL('c')) && may_leave(menu)))
			return;

		if (key == 'c' && (menu->path || may_leave(menu)))
			next_chip(menu);
		else if (menu->device)
			act(menu, key);
	}
}

enum status command_menu(struct request *request)
{
	static struct menu menu;
	struct chip chips[MAX_CHIPS];
	enum status status;
	SCREEN *screen;

	if (!request->count && !chips_list(chips))
		return fail(STATUS_NO_CHIP, "no chip found; is a driver loaded and bound?");

	status = device_take(request->words[0] ?: chips->device, &request->device);
	if (status)
		return status;

	device_lock(request->device, false);
	menu.chip = request->device->chip;
	menu.path = request->count > 1 ? request->words[1] : NULL;
	if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
		return fail(STATUS_USAGE, "the menu needs a terminal; scripts use get and set");

	/* A serial console may have no TERM, or one that a small system does not know. */
	screen = newterm(NULL, stdout, stdin) ?: newterm("vt100", stdout, stdin);
	if (!screen)
		return fail(STATUS_FAILED, "no terminal description for TERM or for vt100");

	raw();
	noecho();
	keypad(stdscr, true);
	nodelay(stdscr, true);
	set_escdelay(100);
	curs_set(0);
	run(&menu);
	endwin();
	delscreen(screen);
	device_close(menu.device);

	return STATUS_OK;
}
