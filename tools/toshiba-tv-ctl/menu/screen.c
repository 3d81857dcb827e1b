// SPDX-License-Identifier: GPL-2.0
/* The whole screen, and the wait for a key. No lock is held while anything here draws or waits. */

#include <poll.h>

#include "menu.h"

/* Changes of controls wake us. The signal and the faults are looked at this often. */
#define REFRESH_MS	250

/* The keys, in the last row. A narrow screen gets the short list. */
#define LONG_HINT	"Tab group  Enter type  s save  u undo  r revert  d default  ? help  q quit"
#define SHORT_HINT	"Tab group  Enter type  s save  u undo  ? help  q quit"
#define BOX_HINT	"Esc go back"
#define FIELD_HINT	"Enter set  Ctrl-U clear  Esc go back"

enum status screen_start(void)
{
	if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
		return fail(STATUS_USAGE, "the menu needs a terminal; scripts use get and set");

	/* A serial console may have no TERM, or one that a small system does not know. */
	if (!newterm(NULL, stdout, stdin) && !newterm("vt100", stdout, stdin))
		return fail(STATUS_FAILED, "no terminal description for TERM or for vt100");

	raw();
	noecho();
	keypad(stdscr, true);
	nodelay(stdscr, true);
	set_escdelay(100);
	colors_start();

	return STATUS_OK;
}

/* Below the list stands what the chosen control does, and below that a message or its origin. */
static void draw_controls(struct menu *menu, int row, const struct field *field)
{
	uint32_t id = menu->device->controls[cursor_control(menu)].id;
	int second = LINES - 1 - NOTE_ROWS, first = second - NOTE_ROWS;
	char text[MESSAGE_SIZE];

	menu->page = list_draw(menu, row, first - row);

	if (field && *menu->message)
		label_wrap(first, NOTE_ROWS + 1, 0, menu->tone, menu->message);
	else if (!field)
		label_wrap(first, NOTE_ROWS, 0, STYLE_PLAIN,
			   manual_lookup(menu->chip.type, id).effect);

	list_explain(menu, text);
	if (field)
		field_draw(field, LINES - 2);
	else if (*menu->message)
		label_wrap(second, NOTE_ROWS, 0, menu->tone, menu->message);
	else
		label_wrap(second, NOTE_ROWS, 0, STYLE_FRAME, text);
}

static void draw(struct menu *menu, struct box *box, const struct field *field)
{
	const char *hint = box ? box->hint ?: BOX_HINT : field ? FIELD_HINT : NULL;
	const char *usual = (int)strlen(LONG_HINT) < COLS ? LONG_HINT : SHORT_HINT;
	int row;

	use_style(STYLE_PLAIN);
	erase();
	if (COLS < 60 || LINES < 14) {
		row = label_wrap(0, LINES, 0, STYLE_PLAIN, "The menu needs 60 by 14 characters.");
		label_wrap(row, LINES - row, 0, STYLE_PLAIN, hint ?: "");
		return;
	}

	label_put(LINES - 1, 0, COLS, STYLE_BAND, " %s", hint ?: usual);
	row = header_draw(menu);
	if (box)
		box_draw(box, row, LINES - 1 - row);
	else if (menu->device)
		draw_controls(menu, row, field);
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

static struct binding binding_of(const struct menu *menu, int key)
{
	for (const struct binding *binding = menu->bindings; binding->key != ERR; binding++)
		if (binding->key == key)
			return *binding;

	return (struct binding){ key };
}

/* Shows any @box or @field until there is a key, which is ERR if the terminal has gone. */
struct binding screen_await_key(struct menu *menu, struct box *box, const struct field *field)
{
	for (;;) {
		struct pollfd fds[] = { { STDIN_FILENO, POLLIN }, { -1, POLLPRI } };
		int key;

		view_refresh(menu);
		key = read_key();
		if (key == CONTROL('l'))
			clearok(curscr, true);
		else if (key != ERR && key != KEY_RESIZE)
			return binding_of(menu, key);

		/* Only when no key waits, so that a slow line keeps up with a held key. */
		draw(menu, box, field);
		curs_set(!!field);
		refresh();

		fds[1].fd = menu->device ? menu->device->fd : -1;
		poll(fds, ARRAY_SIZE(fds), REFRESH_MS);
		if (fds[0].revents & (POLLHUP | POLLERR | POLLNVAL))
			return binding_of(menu, ERR);
	}
}
