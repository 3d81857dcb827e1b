// SPDX-License-Identifier: GPL-2.0
/* The groups of controls, and the cursor that each of them has. */

#include "menu.h"

const char * const menu_groups[NUM_GROUPS] = {
	"picture", "white balance", "geometry", "sync", "inputs", "audio",
};

int cursor_control(const struct menu *menu)
{
	return menu->cursor[menu->group];
}

void cursor_turn(struct menu *menu, int direction)
{
	do
		menu->group = (menu->group + NUM_GROUPS + direction) % NUM_GROUPS;
	while (cursor_control(menu) < 0);
}

/* Sorts the controls as the manual does, and goes to the top of each group. */
void cursor_start(struct menu *menu)
{
	const struct device *device = menu->device;

	memset(menu->cursor, -1, sizeof(menu->cursor));
	for (int i = device->num_controls - 1; i >= 0; i--) {
		const char *group = manual_lookup(device->chip.type, device->controls[i].id).group;
		int g = NUM_GROUPS - 1;

		while (g && strcmp(group, menu_groups[g]))
			g--;
		menu->group_of[i] = g;
		menu->cursor[g] = i;
	}

	if (cursor_control(menu) < 0)
		cursor_turn(menu, 1);
}

void cursor_go_to(struct menu *menu, int index)
{
	menu->group = menu->group_of[index];
	menu->cursor[menu->group] = index;
}

void cursor_move(struct menu *menu, int rows)
{
	int count = menu->device->num_controls, way = rows < 0 ? -1 : 1;

	for (int i = cursor_control(menu) + way; rows && i >= 0 && i < count; i += way) {
		if (menu->group_of[i] == menu->group) {
			cursor_go_to(menu, i);
			rows -= way;
		}
	}
}

void cursor_page(struct menu *menu, int pages)
{
	cursor_move(menu, pages * menu->page);
}
