// SPDX-License-Identifier: GPL-2.0
/* Whatever takes more than one key: texts to read, questions, and typing a value. */

#include "menu.h"

#define add(box, ...)	append((box)->text, BOX_SIZE, __VA_ARGS__)

/* Returns the first key that does not scroll. The next drawing keeps the text in view. */
struct binding dialog_ask(struct menu *menu, struct box *box)
{
	for (;;) {
		struct binding answer = screen_await_key(menu, box, NULL);

		if (answer.act != cursor_move && answer.act != cursor_page)
			return answer;
		box->top += answer.amount * (answer.act == cursor_page ? box->rows : 1);
	}
}

/* A message that is too long for its rows gets a box, so that none of it is lost. */
void dialog_message(struct menu *menu)
{
	struct box box = { "Result" };

	if (label_wrap(0, 0, 0, STYLE_PLAIN, menu->message) <= NOTE_ROWS)
		return;

	add(&box, "%s", menu->message);
	*menu->message = '\0';
	dialog_ask(menu, &box);
}

/* Returns @box, with the list after its text. */
static struct box *list_unsaved(const struct menu *menu, struct box *box)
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

	return box;
}

void dialog_unsaved(struct menu *menu, int unused)
{
	dialog_ask(menu, list_unsaved(menu, &(struct box){ "Unsaved, in every format" }));
}

void dialog_proxy(struct menu *menu, int unused)
{
	const struct report *report = &menu->report;
	struct box box = { "The proxy" };

	add(&box, "Proxy: %s\n", *report->proxy.text ? report->proxy.text : "none");
	if (*report->declare)
		add(&box, "If the set is made for that line frequency, declare it:\n%s\n",
		    report->declare);
	dialog_ask(menu, &box);
}

/* A value that is refused stays in the field, to be corrected. */
void dialog_type(struct menu *menu, int offset)
{
	int index = cursor_control(menu);
	struct field *field = memset(&menu->field, 0, sizeof(*field));

	append(field->name, WORD_SIZE, "%s%s", offset ? "offset of " : "",
	       menu->device->controls[index].name);
	for (;;) {
		int key = screen_await_key(menu, NULL, field).key;
		bool enter = key == '\n' || key == KEY_ENTER;

		if (key == ERR || key == ESCAPE || key == CONTROL('c') || !menu->device ||
		    (enter && !*field->text))
			break;
		if (!enter)
			field_edit(field, key);
		else if (edit_run(menu, offset ? edit_offset : edit_type, index))
			return;
	}
	*menu->message = '\0';
}

void dialog_revert_all(struct menu *menu, int unused)
{
	struct box box = { "Revert all of these?", "y revert them  Esc go back" };

	if (!view_count_unsaved(menu))
		dialog_unsaved(menu, 0);
	else if (dialog_ask(menu, list_unsaved(menu, &box)).key == 'y')
		edit_run(menu, edit_revert_all, 0);
}

static bool may_save(struct menu *menu, enum keep how)
{
	struct box box = {
		"Save for all formats?", "y save for all  Esc go back",
		"This removes the adjusted controls from every section of the profile.\n\n",
	};

	return how != KEEP_FOR_ALL || dialog_ask(menu, list_unsaved(menu, &box)).key == 'y';
}

void dialog_save(struct menu *menu, int how)
{
	if (may_save(menu, how))
		edit_run(menu, edit_save, how);
}

static bool may_leave(struct menu *menu)
{
	struct box box = {
		"Save the changes first?", "s save  r revert  n leave unsaved  Esc go back",
	};
	struct binding answer;

	if (view_lock(menu))
		view_unlock(menu);
	if (!view_count_unsaved(menu))
		return true;

	add(list_unsaved(menu, &box), "\nUnsaved, they last until the next restore or boot.");
	answer = dialog_ask(menu, &box);

	if (answer.act == dialog_save)
		return may_save(menu, answer.amount) && edit_run(menu, edit_save, answer.amount);
	if (answer.edit == edit_revert || answer.act == dialog_revert_all)
		return edit_run(menu, edit_revert_all, 0);

	return answer.key == ERR || answer.key == 'n';
}

/* A file that was named is for the chip that was named. */
void dialog_leave(struct menu *menu, int next_chip)
{
	struct chip chips[MAX_CHIPS];
	size_t count = chips_list(NULL, chips), next = 0;

	for (size_t i = 0; i < count; i++)
		if (!strcmp(chips[i].device, menu->chip.device))
			next = (i + 1) % count;

	if (!next_chip) {
		menu->done = may_leave(menu);
	} else if (menu->path || !count) {
		append(menu->message, BOX_SIZE, "This menu is for one chip only.");
	} else if (may_leave(menu)) {
		view_close(menu);
		menu->chip = chips[next];
		menu->group = 0;
	}
}
