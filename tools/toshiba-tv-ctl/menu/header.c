// SPDX-License-Identifier: GPL-2.0
/* The top of the screen: the chip, its signal, its faults and its proxy. */

#include <curses.h>

#include "menu.h"

#define FAULT_ROWS	2

static void draw_title(const struct menu *menu)
{
	char line[MESSAGE_SIZE] = "";
	size_t unsaved = view_count_unsaved(menu);

	append(line, sizeof(line), "%s at %s", menu->chip.type->part, menu->chip.device);
	if (unsaved)
		append(line, sizeof(line), "   %zu unsaved", unsaved);
	if (menu->device)
		append(line, sizeof(line), "   %s   set for %s", menu->report.input,
		       menu->report.set_for);
	label_band(0, line);
}

/* A chip that measures nothing can only say what its follower gave it. */
static void describe_signal(const struct menu *menu, char *line)
{
	const struct report *report = &menu->report;
	const struct state *state = &menu->cal->state;
	char text[NAME_SIZE];

	if (signal_is_off(&report->signal))
		append(line, MESSAGE_SIZE, "The chip is off; it gets changes when it comes on");
	else if (strcmp(report->signal.lock, "-"))
		append(line, MESSAGE_SIZE, "Signal: %s   Format: %s", report->signal.lock,
		       report_format(report, text));
	else if (!menu->cal->followed)
		append(line, MESSAGE_SIZE, "Following: nothing");
	else if (state->muted || !*scope_name(&state->scope, text))
		append(line, MESSAGE_SIZE, "Following: no picture to show");
	else
		append(line, MESSAGE_SIZE, "Following: %s", text);
}

static int draw_faults(const struct report *report, int row)
{
	char line[MESSAGE_SIZE];
	int rows;

	snprintf(line, sizeof(line), "Muted: %s   Faults: %s",
		 report->muted[0] ? report->muted : "no",
		 report->faults[0] ? report->faults : "none");
	rows = label_wrap(row, FAULT_ROWS, 0, report->faults[0] ? STYLE_FAULT : STYLE_PLAIN, line);

	return rows < FAULT_ROWS ? rows : FAULT_ROWS;
}

static void draw_proxy(const struct menu *menu, int row)
{
	const struct report *report = &menu->report;
	unsigned int refusals = report->proxy.refusals;
	size_t offsets = values_count(&report->proxy.offsets);
	char line[MESSAGE_SIZE];

	snprintf(line, sizeof(line), "Proxy %s: %zu pinned, %zu offset%s, %u refusal%s (key p)",
		 report->proxy.device, values_count(&report->proxy.pinned), offsets,
		 offsets == 1 ? "" : "s", refusals, refusals == 1 ? "" : "s");
	label_put(row, 1, COLS - 1, STYLE_PROXY, line);
}

/* Returns how many rows it took. */
int header_draw(const struct menu *menu)
{
	char line[MESSAGE_SIZE] = "";
	int row = 1;

	draw_title(menu);
	if (!menu->device)
		return row;

	describe_signal(menu, line);
	label_put(row++, 1, COLS - 1, STYLE_PLAIN, line);
	row += draw_faults(&menu->report, row);
	if (*menu->report.declare)
		label_put(row++, 1, COLS - 1, STYLE_FAULT, menu->report.declare);
	if (*menu->report.proxy.device)
		draw_proxy(menu, row++);

	return row;
}

void header_draw_groups(const struct menu *menu, int row)
{
	label_rule(row);
	move(row, 1);
	for (int g = 0; g < NUM_GROUPS; g++) {
		use_style(g == menu->group ? STYLE_CHOSEN : STYLE_FRAME);
		if (menu->cursor[g] >= 0)
			printw(g == menu->group ? "[%s]" : " %s ", menu_groups[g]);
	}
}
