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
		key = screen_await_key(menu, &(struct dialog){ hint ?: "Esc go back", box });
	while (box_scroll(box, key));

	return key;
}

void dialog_help(struct menu *menu)
{
	struct box box = {};

	keys_help(&box);
	ask(menu, &box, NULL);
}

/* A message that is too long for its rows gets a box, so that none of it is lost. */
void dialog_message(struct menu *menu)
{
	struct box box = { "Result" };

	if (screen_has_room_for(menu->message))
		return;

	add(&box, "%s", menu->message);
	*menu->message = '\0';
	ask(menu, &box, NULL);
}

static void list_unsaved(const struct menu *menu, struct box *box)
{
	char value[WORD_SIZE], was[WORD_SIZE], name[NAME_SIZE];

	for (size_t i = 0; menu->cal && i < menu->cal->state.num_changes; i++) {
		const struct change *unsaved = &menu->cal->state.changes[i];
		const struct control *control = &menu->device->controls[unsaved->index];

		add(box, "%s = %s (was %s) for %s\n", control->name,
		    value_text(control, unsaved->value, value),
		    value_text(control, unsaved->was, was), view_scope(&unsaved->scope, name));
	}

	for (size_t i = 0; menu->cal && i < menu->device->num_controls; i++)
		if (menu->cal->state.overridden.has[i])
			add(box, "%s = %s (was %s) for the microcontroller\n",
			    menu->device->controls[i].name,
			    override_text(menu->cal->overrides.value[i], value),
			    override_text(menu->cal->state.overridden.value[i], was));

	if (!view_count_unsaved(menu))
		add(box, "Nothing is unsaved.\n");
}

void dialog_unsaved(struct menu *menu)
{
	struct box box = { "Unsaved, in every format" };

	list_unsaved(menu, &box);
	ask(menu, &box, NULL);
}

void dialog_proxy(struct menu *menu)
{
	const struct report *report = &menu->report;
	struct box box = { "The proxy" };
	char text[MESSAGE_SIZE];

	add(&box, "Proxy: %s\n", *report_proxy(report, text) ? text : "none");
	if (*report->declare)
		add(&box, "If the set is made for that line frequency, declare it:\n%s\n",
		    report->declare);
	ask(menu, &box, NULL);
}

/* A value that is refused stays in the field, to be corrected. */
void dialog_type(struct menu *menu, bool offset)
{
	int index = cursor_control(menu);
	struct field field = {};
	struct dialog dialog = { "Enter set  Ctrl-U clear  Esc go back", .field = &field };

	append(field.name, WORD_SIZE, "%s%s", offset ? "offset of " : "",
	       menu->device->controls[index].name);
	for (;;) {
		int key = screen_await_key(menu, &dialog);
		bool enter = key == '\n' || key == KEY_ENTER;

		if (cancels(key) || !menu->device || (enter && !*field.text)) {
			*menu->message = '\0';
			return;
		}

		if (!enter)
			field_edit(&field, key);
		else if ((offset ? edit_override : edit_type)(menu, index, field.text))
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

bool dialog_save(struct menu *menu, enum keep how)
{
	struct box box = { "Save for all formats?" };

	add(&box, "This removes the adjusted controls from every section of the profile.\n\n");
	list_unsaved(menu, &box);

	return (how != KEEP_FOR_ALL || ask(menu, &box, "y save for all  Esc go back") == 'y') &&
	       edit_save(menu, how);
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
		return dialog_save(menu, answer.amount);
	if (answer.action == ACTION_REVERT || answer.action == ACTION_REVERT_ALL)
		return edit_revert_all(menu);

	return answer.key == ERR || answer.key == 'n';
}
