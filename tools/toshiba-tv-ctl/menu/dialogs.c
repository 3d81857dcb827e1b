// SPDX-License-Identifier: GPL-2.0
/* Whatever takes more than one key: texts to read, questions, and typing a value. */

#include <curses.h>

#include "menu.h"

#define add(box, ...)	append((box)->text, BOX_SIZE, __VA_ARGS__)

static bool cancels(int key)
{
	return key == ERR || key == ESCAPE || key == CONTROL('c');
}

/* Returns the first key that does not scroll. */
static int ask(struct menu *menu, struct box *box, const char *hint)
{
	int key;

	do
		key = screen_await_key(menu, &(struct dialog){ hint, box });
	while (box_scroll(box, key));

	return key;
}

static void show(struct menu *menu, struct box *box)
{
	ask(menu, box, "Esc go back");
}

void dialog_help(struct menu *menu)
{
	struct box box = {};

	keys_help(&box);
	show(menu, &box);
}

/* A message that is too long for its rows gets a box, so that none of it is lost. */
void dialog_message(struct menu *menu)
{
	struct box box = { "Result" };

	if (screen_has_room_for(menu->message))
		return;

	add(&box, "%s", menu->message);
	*menu->message = '\0';
	show(menu, &box);
}

static void list_unsaved(const struct menu *menu, struct box *box)
{
	char value[WORD_SIZE], was[WORD_SIZE], name[NAME_SIZE];

	for (size_t i = 0; i < view_count_unsaved(menu); i++) {
		const struct change *unsaved = &menu->cal->state.changes[i];
		const struct control *control = &menu->device->controls[unsaved->index];

		add(box, "%s = %s (was %s) for %s\n", control->name,
		    value_text(control, unsaved->value, value),
		    value_text(control, unsaved->was, was), view_scope(&unsaved->scope, name));
	}

	if (!view_count_unsaved(menu))
		add(box, "Nothing is unsaved.\n");
}

void dialog_unsaved(struct menu *menu)
{
	struct box box = { "Unsaved, in every format" };

	list_unsaved(menu, &box);
	show(menu, &box);
}

static void list_controls(const struct menu *menu, struct box *box, const char *heading,
			  const struct id_list *list)
{
	char word[WORD_SIZE];
	int count = 0;

	add(box, "%s:", heading);
	for (size_t i = 0; i < menu->device->num_controls; i++) {
		const struct control *control = &menu->device->controls[i];
		const int32_t *value = id_list_find(list, control->id);

		if (!value)
			continue;

		add(box, "%s %s", count++ ? "," : "", control->name);
		if (list == &menu->report.proxy.offsets)
			add(box, " %+d", *value);
		else if (list == &menu->report.proxy.refused && *value_text(control, *value, word))
			add(box, " = %s", word);
	}
	add(box, "%s\n", count ? "" : " none");
}

void dialog_proxy(struct menu *menu)
{
	const struct report *report = &menu->report;
	struct box box = { "The proxy" };

	if (*report->proxy.device)
		add(&box, "Device: %s\nRefusals: %u\n", report->proxy.device,
		    report->proxy.refusals);
	else
		add(&box, "This chip has no proxy.\n");

	list_controls(menu, &box, "Pinned", &report->proxy.pinned);
	list_controls(menu, &box, "Offsets", &report->proxy.offsets);
	list_controls(menu, &box, "Refused", &report->proxy.refused);
	if (*report->declare)
		add(&box, "If the set is made for that line frequency, declare it:\n%s\n",
		    report->declare);
	show(menu, &box);
}

/* A value that is refused stays in the field, to be corrected. */
void dialog_type(struct menu *menu)
{
	int index = cursor_control(menu);
	struct field field = {};
	struct dialog dialog = { "Enter set  Ctrl-U clear  Esc go back", .field = &field };

	memcpy(field.name, menu->device->controls[index].name, WORD_SIZE);
	for (;;) {
		int key = screen_await_key(menu, &dialog);
		bool enter = key == '\n' || key == KEY_ENTER;

		if (cancels(key) || !menu->device || (enter && !*field.text)) {
			*menu->message = '\0';
			return;
		}

		if (!enter)
			field_edit(&field, key);
		else if (edit_type(menu, index, field.text))
			return;
	}
}

void dialog_revert_all(struct menu *menu)
{
	struct box box = { "Revert all of these?" };

	list_unsaved(menu, &box);
	if (!view_count_unsaved(menu))
		dialog_unsaved(menu);
	else if (ask(menu, &box, "y revert them  Esc go back") == 'y')
		edit_revert_all(menu);
}

bool dialog_may_leave(struct menu *menu)
{
	struct box box = { "Save the changes first?" };
	struct binding answer;

	if (view_lock(menu))
		view_unlock(menu);
	if (!view_count_unsaved(menu))
		return true;

	list_unsaved(menu, &box);
	add(&box, "\nUnsaved, they last until the next restore or boot.");
	answer = keys_find(ask(menu, &box, "s save  r revert  n leave unsaved  Esc go back"));

	if (answer.action == ACTION_SAVE)
		return edit_save(menu, answer.amount);
	if (answer.action == ACTION_REVERT || answer.action == ACTION_REVERT_ALL)
		return edit_revert_all(menu);

	return answer.key == ERR || answer.key == 'n';
}
