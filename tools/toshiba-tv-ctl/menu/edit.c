// SPDX-License-Identifier: GPL-2.0
/* What the menu's keys do. The chip is locked only while one of them acts. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "menu.h"

const char * const menu_groups[NUM_GROUPS] = {
	"picture", "white balance", "geometry", "sync", "inputs", "audio",
};

static void sort_controls(struct menu *menu)
{
	const struct device *device = menu->device;
	char group[WORD_SIZE], effect[MESSAGE_SIZE];

	memset(menu->cursor, -1, sizeof(menu->cursor));
	for (int i = device->num_controls - 1; i >= 0; i--) {
		int g = NUM_GROUPS - 1;

		if (!manual_lookup(device->chip.type, device->controls[i].name, group, effect))
			g = 0;
		while (g && strcmp(group, menu_groups[g]))
			g--;
		menu->group_of[i] = g;
		menu->cursor[g] = i;
	}

	if (menu->cursor[menu->group] < 0)
		menu_turn(menu, 1);
}

void menu_refresh(struct menu *menu)
{
	if (menu->device) {
		device_drain_events(menu->device);
		if (device_reload(menu->device)) {
			device_close(menu->device);
			menu->device = NULL;
		}
	}

	/* A chip that comes back has none of our changes. */
	if (!menu->device && chip_refind(&menu->chip)) {
		menu->device = device_open(&menu->chip);
		menu->saved = (struct values){};
		menu->num_steps = 0;
		if (menu->device) {
			device_subscribe(menu->device);
			sort_controls(menu);
		}
	}

	report_signal(&menu->chip, &menu->report);
	report_settings(menu->device, &menu->report);
	if (menu->device && !(state_is_followed(menu->device) &&
			      state_load(menu->device, &menu->state)))
		menu->state.place = ANYWHERE;
}

bool menu_is_unsaved(const struct menu *menu, size_t index)
{
	return menu->saved.line[index] &&
	       menu->saved.value[index] != menu->device->controls[index].value;
}

int menu_count_unsaved(const struct menu *menu)
{
	int count = 0;

	for (size_t i = 0; menu->device && i < menu->device->num_controls; i++)
		count += menu_is_unsaved(menu, i);

	return count;
}

void menu_move(struct menu *menu, int rows)
{
	int *cursor = &menu->cursor[menu->group], way = rows < 0 ? -1 : 1;

	for (int i = *cursor + way; rows && i >= 0 && i < (int)menu->device->num_controls;
	     i += way) {
		if (menu->group_of[i] == menu->group) {
			*cursor = i;
			rows -= way;
		}
	}
}

void menu_turn(struct menu *menu, int direction)
{
	do
		menu->group = (menu->group + NUM_GROUPS + direction) % NUM_GROUPS;
	while (menu->cursor[menu->group] < 0);
}

static int change(struct menu *menu, int index, int32_t value, bool record)
{
	struct control *control = &menu->device->controls[index];
	char word[WORD_SIZE];
	int error;

	if (value == control->value)
		return 0;

	device_lock(menu->device, true);
	error = label_is_service(value_text(control, value, word)) ? EPERM :
		device_set_one(menu->device, index, value);
	device_lock(menu->device, false);
	if (error) {
		snprintf(menu->message, MESSAGE_SIZE, "Not %s: %s.", word, device_refusal(error));
		return error;
	}

	if (!menu->saved.line[index])
		values_put(&menu->saved, index, control->value);
	if (record && menu->num_steps == MAX_UNDO)
		memmove(menu->steps, menu->steps + 1, --menu->num_steps * sizeof(*menu->steps));
	if (record)
		menu->steps[menu->num_steps++] = (struct step){ index, control->value, value };
	control->value = value;

	return 0;
}

void menu_adjust(struct menu *menu, int amount)
{
	int index = menu->cursor[menu->group], way = amount < 0 ? -1 : 1;
	const struct control *control = &menu->device->controls[index];
	int32_t value = control->value + amount;

	if (control->type != V4L2_CTRL_TYPE_MENU) {
		change(menu, index, value < control->min ? control->min :
				    value > control->max ? control->max : value, true);
		return;
	}

	/* An item that is refused must not bar the way to the next. */
	for (value = control->value + way; value >= control->min && value <= control->max;
	     value += way)
		if (control->labels[value][0] && !change(menu, index, value, true))
			return;
}

void menu_reset(struct menu *menu)
{
	int index = menu->cursor[menu->group];

	change(menu, index, device_defaults(menu->device).value[index], true);
}

void menu_undo(struct menu *menu)
{
	const struct control *control;
	const struct step *step;

	if (!menu->num_steps) {
		snprintf(menu->message, MESSAGE_SIZE, "Nothing to undo.");
		return;
	}

	step = &menu->steps[--menu->num_steps];
	control = &menu->device->controls[step->index];
	menu->group = menu->group_of[step->index];
	menu->cursor[menu->group] = step->index;

	/* By now it may hold the value of another format. */
	if (control->value != step->after)
		snprintf(menu->message, MESSAGE_SIZE, "Not undone: something else has changed %s.",
			 control->name);
	else
		change(menu, step->index, step->before, false);
}

bool menu_save(struct menu *menu, enum keep how)
{
	char where[NAME_SIZE] = "", note[MESSAGE_SIZE] = "";
	enum status status;

	captured_message = note;
	device_lock(menu->device, true);
	device_reload(menu->device);
	status = keep(menu->device, menu->path, how, where);
	device_lock(menu->device, false);
	captured_message = NULL;

	menu->message[0] = '\0';
	append(menu->message, MESSAGE_SIZE, "%s%s%s%s %s", status ? "Not saved" : "Saved",
	       *where && !status ? " for " : "", status ? "" : where, status ? ":" : ".", note);
	if (!status)
		menu->saved = (struct values){};

	return !status;
}
