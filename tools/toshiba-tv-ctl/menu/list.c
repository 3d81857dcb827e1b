// SPDX-License-Identifier: GPL-2.0
/* The controls of one group, a row each, and what is to be said of the chosen one. */

#include <curses.h>

#include "menu.h"

#define NAME_COLUMN	2
#define NUMBER_WIDTH	11
#define MARKS_WIDTH	4
#define MIN_GAUGE	6

/* The widths that depend on the screen and on the names on the page. */
struct columns {
	int name, value, origin;
};

/* What is to be said of a control besides its value. */
struct row {
	const struct change *unsaved;
	int32_t override;
	bool refused;
	char origin[NAME_SIZE];
};

static struct row look_up(const struct menu *menu, int index)
{
	int field = menu->device->controls[index].field;
	struct row facts = {
		change_in_effect(&menu->cal->state, index), menu->cal->overrides.value[index],
		field >= 0 && menu->report.proxy.refused.has[field],
	};
	const struct setting *shown = &menu->shown.of[index];

	if (shown->origin == ORIGIN_SECTION)
		scope_name(&shown->scope, facts.origin);
	else
		append(facts.origin, sizeof(facts.origin), "%s", origin_word(shown->origin));

	return facts;
}

static struct columns share_columns(const struct menu *menu, const int *list, int count)
{
	struct columns widths = {};
	int room;

	for (int i = 0; i < count; i++) {
		int width = strlen(menu->device->controls[list[i]].name) + 1;

		if (width > widths.name)
			widths.name = width;
	}

	room = COLS - NAME_COLUMN - widths.name - MARKS_WIDTH;
	widths.origin = room < 44 ? 11 : room < 60 ? 16 : 26;
	widths.value = room - widths.origin;

	return widths;
}

static void draw_gauge(const struct control *control, int row, int column, int width, bool chosen)
{
	int span = control->max - control->min;
	int filled = span ? (control->value - control->min) * (width - 2) / span : 0;

	use_style(chosen ? STYLE_CHOSEN : STYLE_FRAME);
	mvaddch(row, column, '[');
	for (int i = 0; i < width - 2; i++) {
		use_style(chosen ? STYLE_CHOSEN : i < filled ? STYLE_GAUGE : STYLE_IDLE);
		addch(i < filled ? '#' : '.');
	}
	use_style(chosen ? STYLE_CHOSEN : STYLE_FRAME);
	addch(']');
}

/* Where room is short, an integer loses its gauge, and a label its number. */
static void draw_value(const struct control *control, int row, int column, int width,
		       enum style style)
{
	char word[WORD_SIZE], text[NAME_SIZE];
	int room = width - NUMBER_WIDTH;

	if (control->type != V4L2_CTRL_TYPE_INTEGER) {
		value_text(control, control->value, word);
		snprintf(text, sizeof(text), control->read_only ? "  %s" : "< %s >", word);
		label_put(row, column, width, style, text);
		if ((int)strlen(text) > room)
			return;
	} else if (room >= MIN_GAUGE) {
		draw_gauge(control, row, column, room, style == STYLE_CHOSEN);
	}

	snprintf(word, sizeof(word), "%s0x%02X", control->value < 0 ? "-" : "",
		 abs(control->value));
	snprintf(text, sizeof(text), "%5d %5s", control->value, word);
	label_put(row, column + room, NUMBER_WIDTH, style, text);
}

static void draw_control(const struct menu *menu, int row, int index, struct columns widths)
{
	const struct control *control = &menu->device->controls[index];
	struct row facts = look_up(menu, index);
	bool chosen = index == cursor_control(menu);
	enum style style = chosen ? STYLE_CHOSEN : facts.unsaved ? STYLE_UNSAVED :
			   control->read_only || control->inactive ? STYLE_IDLE : STYLE_PLAIN;
	const char *origin = facts.origin;
	char text[NAME_SIZE];

	snprintf(text, sizeof(text), "%c%c%s", chosen ? '>' : ' ',
		 facts.unsaved || menu->cal->state.overridden.has[index] ? '*' : ' ',
		 control->name);
	label_put(row, 0, COLS, style, text);
	draw_value(control, row, NAME_COLUMN + widths.name, widths.value, style);

	snprintf(text, sizeof(text), " %c%c",
		 control->read_only ? 'R' : facts.override == PINNED ? 'P' :
		 facts.override ? 'O' : ' ', facts.refused ? '!' : ' ');
	label_put(row, COLS - widths.origin - MARKS_WIDTH, MARKS_WIDTH,
		  chosen || control->read_only ? style : STYLE_PROXY, text);

	if (menu->shown.of[index].origin == ORIGIN_MCU &&
	    (int)strlen(origin) > widths.origin)
		origin = "MCU";
	label_put(row, COLS - widths.origin, widths.origin, style, origin);
}

/* Returns how many controls a page has. The last of the @rows is a rule. */
int list_draw(const struct menu *menu, int row, int rows)
{
	int list[MAX_CONTROLS], count = 0, top = 0, page = rows - 1;
	struct columns widths;

	/* By whole pages, which is the least to send down a slow line. */
	for (int i = 0; i < (int)menu->device->num_controls; i++) {
		if (i == cursor_control(menu))
			top = count / page * page;
		if (menu->group_of[i] == menu->group)
			list[count++] = i;
	}

	widths = share_columns(menu, list + top, count - top < page ? count - top : page);
	for (int i = top; i < count && i < top + page; i++)
		draw_control(menu, row + i - top, list[i], widths);

	label_rule(row + page);
	mvprintw(row + page, 1, " * unsaved  P pinned  R read-only ");
	if (count > page)
		mvprintw(row + page, COLS - 17, " page %d of %d ", top / page + 1,
			 (count - 1) / page + 1);

	return page;
}

/* Puts the chosen row's origin and marks into words. @text has MESSAGE_SIZE. */
void list_explain(const struct menu *menu, char *text)
{
	const struct control *control = &menu->device->controls[cursor_control(menu)];
	struct row facts = look_up(menu, cursor_control(menu));
	char word[WORD_SIZE], name[NAME_SIZE];

	if (facts.unsaved)
		snprintf(text, MESSAGE_SIZE, "Unsaved; it was %s. The key s saves it for %s.",
			 value_text(control, facts.unsaved->was, word),
			 view_scope(&facts.unsaved->scope, name));
	else
		snprintf(text, MESSAGE_SIZE, "Origin: %s.", facts.origin);

	if (control->read_only)
		append(text, MESSAGE_SIZE, " Read-only: the wiring or the timings decide it.");
	if (control->inactive)
		append(text, MESSAGE_SIZE, " It has no effect at present.");
	if (facts.override)
		append(text, MESSAGE_SIZE, facts.override == PINNED ? " Pinned." : " Offset %+d.",
		       facts.override);
	if (facts.refused)
		append(text, MESSAGE_SIZE, " The microcontroller's latest value was refused.");
}
