// SPDX-License-Identifier: GPL-2.0
/* Text on the screen. It may quote a file, so no byte of it gets to steer the terminal. */

#include "widgets.h"

/* Returns a copy, until the next call, in which all but ASCII and line ends is spelt out. */
static char *spell_out(const char *text)
{
	static char copy[BOX_SIZE * sizeof("\\xff")];
	char *end = copy;

	for (; *text; text++) {
		unsigned char byte = *text;

		if (byte == '\n' || (byte >= ' ' && byte <= '~'))
			*end++ = byte;
		else
			end += sprintf(end, "\\x%02x", byte);
	}
	*end = '\0';

	return copy;
}

/* Fills @width columns. A text that is too long for them ends in "~". */
void label_put(int row, int column, int width, enum style style, const char *fmt, ...)
{
	char text[MESSAGE_SIZE], *safe;
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	safe = spell_out(text);
	if ((int)strlen(safe) > width)
		safe[width - 1] = '~';
	use_style(style);
	mvprintw(row, column, "%-*.*s", width, width, safe);
}

void label_rule(int row)
{
	use_style(STYLE_FRAME);
	mvhline(row, 0, '-', COLS);
}

/* How much of @text goes into one row, which ends between words if it can. */
static int row_length(const char *text, int width)
{
	int length = strcspn(text, "\n");

	if (length <= width)
		return length;

	for (length = width; length && text[length] != ' ';)
		length--;

	return length ?: width;
}

/* Shows at most @rows rows of @text, after the first @skip. Returns how many it has in all. */
int label_wrap(int row, int rows, int skip, enum style style, const char *text)
{
	int count = 0;

	use_style(style);
	for (const char *rest = spell_out(text); *rest; count++) {
		int length = row_length(rest, COLS > 2 ? COLS - 2 : 1);

		if (count >= skip && count < skip + rows)
			mvaddnstr(row + count - skip, 1, rest, length);
		rest += length;
		rest += *rest == ' ' || *rest == '\n';
	}

	return count;
}

/* The title and the closing rule are among the @rows. */
void box_draw(struct box *box, int row, int rows)
{
	int length = label_wrap(0, 0, 0, STYLE_PLAIN, box->text), last = row + rows - 1;

	box->rows = rows - 2;
	if (box->top > length - box->rows)
		box->top = length - box->rows;
	if (box->top < 0)
		box->top = 0;

	label_rule(row);
	use_style(STYLE_MESSAGE);
	mvprintw(row, 1, " %s ", box->title);
	label_wrap(row + 1, box->rows, box->top, STYLE_PLAIN, box->text);
	label_rule(last);
	if (length > box->rows)
		mvprintw(last, 1, " rows %d to %d of %d; Up and Down scroll ", box->top + 1,
			 box->top + box->rows, length);
}

/* Leaves the cursor after the text, whose end stays in view. */
void field_draw(const struct field *field, int row)
{
	int room, length = strlen(field->text);

	use_style(STYLE_MESSAGE);
	mvprintw(row, 1, "%s = ", field->name);
	room = COLS - getcurx(stdscr) - 1;
	use_style(STYLE_PLAIN);
	addstr(field->text + (length > room ? length - room : 0));
}

void field_edit(struct field *field, int key)
{
	size_t length = strlen(field->text);

	if (key == CONTROL('u'))
		field->text[0] = '\0';
	else if (length && (key == KEY_BACKSPACE || key == CONTROL('h') || key == DELETE))
		field->text[length - 1] = '\0';
	else if (key >= ' ' && key <= '~')
		append(field->text, sizeof(field->text), "%c", key);
}
