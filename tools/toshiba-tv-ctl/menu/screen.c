// SPDX-License-Identifier: GPL-2.0
/* The whole screen, and the wait for a key. No lock is held while anything here draws or waits. */

#include <curses.h>
#include <poll.h>

#include "menu.h"

#define MIN_COLUMNS	60
#define MIN_ROWS	14
#define NOTE_ROWS	2

/* Changes of controls wake us. The signal and the faults are looked at this often. */
#define REFRESH_MS	250

static SCREEN *screen;

enum status screen_start(void)
{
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
	colors_start();

	return STATUS_OK;
}

void screen_stop(void)
{
	endwin();
	delscreen(screen);
}

bool screen_has_room_for(const char *message)
{
	return label_wrap(0, 0, 0, STYLE_PLAIN, message) <= NOTE_ROWS;
}

/* Below the list stands what the chosen control does, and below that a message or its origin. */
static void draw_controls(struct menu *menu, int row, const struct field *field)
{
	const char *name = menu->device->controls[cursor_control(menu)].name;
	int second = LINES - 1 - NOTE_ROWS, first = second - NOTE_ROWS;
	char group[WORD_SIZE], text[MESSAGE_SIZE];

	header_draw_groups(menu, row++);
	menu->page = list_draw(menu, row, first - row);

	if (field && *menu->message)
		label_wrap(first, NOTE_ROWS + 1, 0, menu->tone, menu->message);
	else if (!field && manual_lookup(menu->chip.type, name, group, text))
		label_wrap(first, NOTE_ROWS, 0, STYLE_PLAIN, text);

	list_explain(menu, text);
	if (field)
		field_draw(field, LINES - 2);
	else if (*menu->message)
		label_wrap(second, NOTE_ROWS, 0, menu->tone, menu->message);
	else
		label_wrap(second, NOTE_ROWS, 0, STYLE_FRAME, text);
}

static void draw(struct menu *menu, const struct dialog *dialog)
{
	char text[NAME_SIZE];
	int row;

	use_style(STYLE_PLAIN);
	erase();
	if (COLS < MIN_COLUMNS || LINES < MIN_ROWS) {
		snprintf(text, sizeof(text), "The menu needs %d by %d characters.", MIN_COLUMNS,
			 MIN_ROWS);
		row = label_wrap(0, LINES, 0, STYLE_PLAIN, text);
		label_wrap(row, LINES - row, 0, STYLE_PLAIN, dialog->hint ?: "");
		return;
	}

	label_band(LINES - 1, dialog->hint ?: keys_hint());
	row = header_draw(menu);
	if (dialog->box)
		box_draw(dialog->box, row, LINES - 1 - row);
	else if (menu->device)
		draw_controls(menu, row, dialog->field);
	else
		label_wrap(row + 1, 1, 0, STYLE_FAULT, "The chip is gone. Waiting for its return.");
}

/* A key that TERM does not describe comes as Esc, "[" or "O", and more, which is all dropped. */
static int read_key(void)
{
	int key = getch();

	while (key == ESCAPE) {
		key = getch();
		if (key != '[' && key != 'O') {
			if (key != ERR)
				ungetch(key);
			return ESCAPE;
		}

		do
			key = getch();
		while (key != ERR && (key < '@' || key == '['));
		key = getch();
	}

	return key;
}

/* Keeps the screen up to date until there is a key. Returns ERR if the terminal has gone. */
int screen_await_key(struct menu *menu, const struct dialog *dialog)
{
	for (;;) {
		struct pollfd fds[] = { { STDIN_FILENO, POLLIN }, { -1, POLLPRI } };
		int key;

		view_refresh(menu);
		key = read_key();
		if (key == CONTROL('l'))
			clearok(curscr, true);
		else if (key != ERR && key != KEY_RESIZE)
			return key;

		/* Only when no key waits, so that a slow line does not fall behind a held one. */
		draw(menu, dialog);
		curs_set(!!dialog->field);
		refresh();

		fds[1].fd = menu->device ? menu->device->fd : -1;
		poll(fds, ARRAY_SIZE(fds), REFRESH_MS);
		if (fds[0].revents & (POLLHUP | POLLERR | POLLNVAL))
			break;
	}

	return ERR;
}
