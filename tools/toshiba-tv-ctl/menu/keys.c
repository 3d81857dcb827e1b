// SPDX-License-Identifier: GPL-2.0
/* Which key does what, and the help that says so. */

#include <curses.h>
#include <string.h>

#include "calibration/calibration.h"
#include "widgets.h"

static const struct binding bindings[] = {
	{ KEY_UP,	ACTION_MOVE, -1 },
	{ 'k',		ACTION_MOVE, -1 },
	{ KEY_DOWN,	ACTION_MOVE, 1 },
	{ 'j',		ACTION_MOVE, 1 },
	{ KEY_PPAGE,	ACTION_PAGE, -1 },
	{ KEY_NPAGE,	ACTION_PAGE, 1 },
	{ KEY_HOME,	ACTION_MOVE, -BOX_SIZE },
	{ KEY_END,	ACTION_MOVE, BOX_SIZE },
	{ KEY_BTAB,	ACTION_GROUP, -1 },
	{ '\t',		ACTION_GROUP, 1 },
	{ KEY_LEFT,	ACTION_ADJUST, -1 },
	{ 'h',		ACTION_ADJUST, -1 },
	{ KEY_RIGHT,	ACTION_ADJUST, 1 },
	{ 'l',		ACTION_ADJUST, 1 },
	{ '-',		ACTION_ADJUST, -8 },
	{ '+',		ACTION_ADJUST, 8 },
	{ '\n',		ACTION_TYPE },
	{ KEY_ENTER,	ACTION_TYPE },
	{ '=',		ACTION_TYPE },
	{ 'o',		ACTION_TYPE, true },
	{ 'P',		ACTION_PIN },
	{ 'd',		ACTION_DEFAULT },
	{ 'u',		ACTION_UNDO },
	{ 'r',		ACTION_REVERT },
	{ 'R',		ACTION_REVERT_ALL },
	{ 's',		ACTION_SAVE, KEEP_IN_SCOPE },
	{ 'f',		ACTION_SAVE, KEEP_FOR_FORMAT },
	{ 'i',		ACTION_SAVE, KEEP_FOR_INPUT },
	{ 'a',		ACTION_SAVE, KEEP_FOR_ALL },
	{ 'v',		ACTION_UNSAVED },
	{ 'p',		ACTION_PROXY },
	{ 'c',		ACTION_CHIP },
	{ '?',		ACTION_HELP },
	{ KEY_F(1),	ACTION_HELP },
	{ 'q',		ACTION_QUIT },
	{ CONTROL('c'),	ACTION_QUIT },
};

/* Each line fits the narrowest screen. */
static const char * const help[] = {
	"Up, Down     Choose a control (also k, j)",
	"Left, Right  Adjust it by 1 (also h, l); - and + by 8",
	"Enter        Type a value, such as 140, 8Ch or a label",
	"Tab          Go to the next group; Shift-Tab goes back",
	"s            Save everything, each value to its home",
	"u            Undo the last step",
	"r            Revert this control to its saved value",
	"R            Revert everything that is unsaved",
	"d            Set this control to its default",
	"f            Save for the format that is shown",
	"i            Save for that format on this input",
	"a            Save for all formats",
	"v            View what is unsaved, in every format",
	"P            Pin this control, or end its pin or offset",
	"o            Type an offset for it, such as +5",
	"p            View the proxy, its pins and its refusals",
	"c            Go to the next chip",
	"PgUp, PgDn   Turn the page; Home and End go to the ends",
	"Ctrl-L       Draw the screen again",
	"q            Quit",
	"",
	"The last column says where each value comes from. Marks:",
	"*  It is adjusted, and not saved yet",
	"R  It is read-only",
	"P  It is pinned, so the microcontroller cannot change it",
	"O  An offset is added to the microcontroller's value",
	"!  The microcontroller's latest value was refused",
};

/* The first that fits is shown. */
static const char * const hints[] = {
	"Tab group  Enter type  s save  u undo  r revert  d default  ? help  q quit",
	"Tab group  Enter type  s save  u undo  ? help  q quit",
};

struct binding keys_find(int key)
{
	for (size_t i = 0; i < ARRAY_SIZE(bindings); i++)
		if (bindings[i].key == key)
			return bindings[i];

	return (struct binding){ key, ACTION_NONE };
}

const char *keys_hint(void)
{
	return hints[(int)strlen(hints[0]) >= COLS];
}

void keys_help(struct box *box)
{
	box->title = "Keys";
	for (size_t i = 0; i < ARRAY_SIZE(help); i++)
		append(box->text, BOX_SIZE, "%s\n", help[i]);
}
