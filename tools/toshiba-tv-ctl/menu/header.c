// SPDX-License-Identifier: GPL-2.0
/* The top of the screen: the chip, its signal, its faults and its proxy. */

#include <sys/param.h>

#include "menu.h"

#define FAULT_ROWS	2

#define put(row, ...)	label_put(row, 1, COLS - 1, __VA_ARGS__)

/* A chip that measures nothing can only say what its follower gave it. */
static void draw_signal(const struct menu *menu, int row)
{
	const struct report *report = &menu->report;
	const struct state *state = &menu->cal->state;
	char text[NAME_SIZE];

	if (signal_is_off(&report->signal))
		put(row, STYLE_PLAIN, "The chip is off; it gets changes when it comes on");
	else if (strcmp(report->signal.lock, "-"))
		put(row, STYLE_PLAIN, "Signal: %s   Format: %s", report->signal.lock,
		    report->format);
	else
		put(row, STYLE_PLAIN, "Following: %s", !menu->cal->followed ? "nothing" :
		    !state->muted && *scope_name(&state->scope, text) ? text :
		    "no picture to show");
}

/* Returns how many rows it took. */
int header_draw(const struct menu *menu)
{
	const struct report *report = &menu->report;
	const struct proxy *proxy = &report->proxy;
	size_t offsets = values_count(&proxy->offsets), unsaved = view_count_unsaved(menu);
	char line[MESSAGE_SIZE] = "";
	int row = 1, rows;

	if (unsaved)
		append(line, sizeof(line), "   %zu unsaved", unsaved);
	if (menu->device)
		append(line, sizeof(line), "   %s   set for %s", report->input, report->set_for);
	label_put(0, 0, COLS, STYLE_BAND, " %s at %s%s", menu->chip.type->part, menu->chip.device,
		  line);
	if (!menu->device)
		return row;

	draw_signal(menu, row++);
	snprintf(line, sizeof(line), "Muted: %s   Faults: %s",
		 *report->muted ? report->muted : "no", *report->faults ? report->faults : "none");
	rows = label_wrap(row, FAULT_ROWS, 0, *report->faults ? STYLE_FAULT : STYLE_PLAIN, line);
	row += MIN(rows, FAULT_ROWS);
	if (*report->declare)
		put(row++, STYLE_FAULT, "%s", report->declare);
	if (*proxy->device)
		put(row++, STYLE_PROXY, "Proxy %s: %zu pinned, %zu offset%s, %u refusal%s (key p)",
		    proxy->device, values_count(&proxy->pinned), offsets, offsets == 1 ? "" : "s",
		    proxy->refusals, proxy->refusals == 1 ? "" : "s");

	return row;
}
