// SPDX-License-Identifier: GPL-2.0
/* A text with a title, which scrolls if it is longer than its rows. */

#include <curses.h>

#include "widgets.h"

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

/* Returns whether @key is one that scrolls. The next drawing keeps the text in view. */
bool box_scroll(struct box *box, int key)
{
	struct binding binding = keys_find(key);

	if (binding.action == ACTION_MOVE)
		box->top += binding.amount;
	else if (binding.action == ACTION_PAGE)
		box->top += binding.amount * box->rows;
	else
		return false;

	return true;
}
