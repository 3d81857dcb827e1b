// SPDX-License-Identifier: GPL-2.0
/* The controls of one group, a row each, and what is to be said of the chosen one. */

#include <sys/param.h>

#include "menu.h"

#define NAME_COLUMN	2
#define NUMBER_WIDTH	11
#define MARKS_WIDTH	4
#define MIN_GAUGE	6

static bool is_refused(const struct menu *menu, const struct control *control)
{
	return control->field >= 0 && menu->report.proxy.refused.has[control->field];
}

static const char *origin_text(const struct setting *shown, char *name)
{
	return shown->origin == ORIGIN_SECTION ? scope_name(&shown->scope, name) :
						 origin_word(shown->origin);
}

static void draw_gauge(const struct control *control, int row, int column, int width, bool chosen)
{
	int span = control->max - control->min;
	int filled = span ? (control->value - control->min) * (width - 2) / span : 0;

	use_style(chosen ? STYLE_CHOSEN : STYLE_FRAME);
	mvaddch(row, column, '[');
	mvaddch(row, column + width - 1, ']');
	use_style(chosen ? STYLE_CHOSEN : STYLE_IDLE);
	mvhline(row, column + 1, '.', width - 2);
	use_style(chosen ? STYLE_CHOSEN : STYLE_GAUGE);
	mvhline(row, column + 1, '#', filled);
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
		label_put(row, column, width, style, "%s", text);
		if ((int)strlen(text) > room)
			return;
	} else if (room >= MIN_GAUGE) {
		draw_gauge(control, row, column, room, style == STYLE_CHOSEN);
	}

	snprintf(word, sizeof(word), "%s0x%02X", control->value < 0 ? "-" : "",
		 abs(control->value));
	label_put(row, column + room, NUMBER_WIDTH, style, "%5d %5s", control->value, word);
}

/* The marks and the origin share with the value what is left after the page's @longest name. */
static void draw_control(const struct menu *menu, int row, int index, int longest)
{
	int column = NAME_COLUMN + longest + 1, room = COLS - column - MARKS_WIDTH;
	int origin_width = room < 44 ? 11 : room < 60 ? 16 : 26;
	const struct control *control = &menu->device->controls[index];
	const struct change *unsaved = change_in_effect(&menu->cal->state, index);
	int32_t override = menu->cal->overrides.value[index];
	bool chosen = index == cursor_control(menu);
	enum style style = chosen ? STYLE_CHOSEN : unsaved ? STYLE_UNSAVED :
			   control->read_only || control->inactive ? STYLE_IDLE : STYLE_PLAIN;
	char name[NAME_SIZE];
	const char *origin = origin_text(&menu->shown.of[index], name);

	label_put(row, 0, COLS, style, "%c%c%s", chosen ? '>' : ' ',
		  unsaved || menu->cal->state.overridden.has[index] ? '*' : ' ', control->name);
	draw_value(control, row, column, room - origin_width, style);
	label_put(row, COLS - origin_width - MARKS_WIDTH, MARKS_WIDTH,
		  chosen || control->read_only ? style : STYLE_PROXY, " %c%c",
		  control->read_only ? 'R' : override == PINNED ? 'P' : override ? 'O' : ' ',
		  is_refused(menu, control) ? '!' : ' ');

	if (menu->shown.of[index].origin == ORIGIN_MCU && (int)strlen(origin) > origin_width)
		origin = "MCU";
	label_put(row, COLS - origin_width, origin_width, style, "%s", origin);
}

/* Returns how many controls a page has. The first and the last of the @rows are rules. */
int list_draw(const struct menu *menu, int row, int rows)
{
	int list[MAX_CONTROLS], count = 0, top = 0, page = rows - 2, longest = 0;

	label_rule(row);
	move(row++, 1);
	for (int g = 0; g < NUM_GROUPS; g++) {
		use_style(g == menu->group ? STYLE_CHOSEN : STYLE_FRAME);
		if (menu->cursor[g] >= 0)
			printw(g == menu->group ? "[%s]" : " %s ", menu_groups[g]);
	}

	/* By whole pages, which is the least to send down a slow line. */
	for (int i = 0; i < (int)menu->device->num_controls; i++) {
		if (i == cursor_control(menu))
			top = count / page * page;
		if (menu->group_of[i] == menu->group)
			list[count++] = i;
	}

	for (int i = top; i < count && i < top + page; i++)
		longest = MAX(longest, (int)strlen(menu->device->controls[list[i]].name));
	for (int i = top; i < count && i < top + page; i++)
		draw_control(menu, row + i - top, list[i], longest);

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
	int index = cursor_control(menu);
	const struct control *control = &menu->device->controls[index];
	const struct change *unsaved = change_in_effect(&menu->cal->state, index);
	int32_t override = menu->cal->overrides.value[index];
	char word[WORD_SIZE], name[NAME_SIZE];

	if (unsaved)
		snprintf(text, MESSAGE_SIZE, "Unsaved; it was %s. The key s saves it for %s.",
			 value_text(control, unsaved->was, word),
			 view_scope(&unsaved->scope, name));
	else
		snprintf(text, MESSAGE_SIZE, "Origin: %s.",
			 origin_text(&menu->shown.of[index], name));

	if (control->read_only)
		append(text, MESSAGE_SIZE, " Read-only: the wiring or the timings decide it.");
	if (control->inactive)
		append(text, MESSAGE_SIZE, " It has no effect at present.");
	if (override)
		append(text, MESSAGE_SIZE, override == PINNED ? " Pinned." : " Offset %+d.",
		       override);
	if (is_refused(menu, control))
		append(text, MESSAGE_SIZE, " The microcontroller's latest value was refused.");
}
