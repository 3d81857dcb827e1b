// SPDX-License-Identifier: GPL-2.0
/* Which key does what, and the help that says so. */

#include "menu.h"

/* Each line fits the narrowest screen. */
static const char help[] =
	"Up, Down     Choose a control (also k, j)\n"
	"Left, Right  Adjust it by 1 (also h, l); - and + by 8\n"
	"Enter        Type a value, such as 140, 8Ch or a label\n"
	"Tab          Go to the next group; Shift-Tab goes back\n"
	"s            Save everything, each value where it belongs\n"
	"u            Undo the last step\n"
	"r            Revert this control to its saved value\n"
	"R            Revert all but the timings and the input\n"
	"d            Set this control to its default\n"
	"f            Save for the format that is shown\n"
	"i            Save for that format on this input\n"
	"a            Save for all formats\n"
	"v            View what is unsaved, in every format\n"
	"P            Pin this control, or end its pin or offset\n"
	"o            Type an offset for it, such as +5\n"
	"p            View the proxy, its pins and its refusals\n"
	"c            Go to the next chip\n"
	"PgUp, PgDn   Turn the page; Home and End go to the ends\n"
	"Ctrl-L       Draw the screen again\n"
	"q            Quit\n"
	"\n"
	"The last column says where each value comes from. Marks:\n"
	"*  It is adjusted, and not saved yet\n"
	"R  It is read-only\n"
	"P  It is pinned, so the microcontroller cannot change it\n"
	"O  An offset is added to the microcontroller's value\n"
	"!  The microcontroller's latest value was refused\n";

static void show_help(struct menu *menu, int unused)
{
	struct box box = { "Keys" };

	memcpy(box.text, help, sizeof(help));
	dialog_ask(menu, &box);
}

static const struct binding bindings[] = {
	{ KEY_UP,	-1, cursor_move },
	{ 'k',		-1, cursor_move },
	{ KEY_DOWN,	1, cursor_move },
	{ 'j',		1, cursor_move },
	{ KEY_PPAGE,	-1, cursor_page },
	{ KEY_NPAGE,	1, cursor_page },
	{ KEY_HOME,	-BOX_SIZE, cursor_move },
	{ KEY_END,	BOX_SIZE, cursor_move },
	{ KEY_BTAB,	-1, cursor_turn },
	{ '\t',		1, cursor_turn },
	{ KEY_LEFT,	-1, .edit = edit_adjust },
	{ 'h',		-1, .edit = edit_adjust },
	{ KEY_RIGHT,	1, .edit = edit_adjust },
	{ 'l',		1, .edit = edit_adjust },
	{ '-',		-8, .edit = edit_adjust },
	{ '+',		8, .edit = edit_adjust },
	{ '\n',		false, dialog_type },
	{ KEY_ENTER,	false, dialog_type },
	{ '=',		false, dialog_type },
	{ 'o',		true, dialog_type },
	{ 'P',		.edit = edit_pin },
	{ 'd',		.edit = edit_default },
	{ 'u',		.edit = edit_undo },
	{ 'r',		.edit = edit_revert },
	{ 'R',		.act = dialog_revert_all },
	{ 's',		KEEP_IN_SCOPE, dialog_save },
	{ 'f',		KEEP_FOR_FORMAT, dialog_save },
	{ 'i',		KEEP_FOR_INPUT, dialog_save },
	{ 'a',		KEEP_FOR_ALL, dialog_save },
	{ 'v',		.act = dialog_unsaved },
	{ 'p',		.act = dialog_proxy },
	{ '?',		.act = show_help, .chipless = true },
	{ KEY_F(1),	.act = show_help, .chipless = true },
	{ 'c',		true, dialog_leave, .chipless = true },
	{ 'q',		false, dialog_leave, .chipless = true },
	{ CONTROL('c'),	false, dialog_leave, .chipless = true },
	{ ERR },
};

/* Until a key ends the menu, or the terminal has gone. */
void keys_serve(struct menu *menu)
{
	menu->bindings = bindings;
	while (!menu->done) {
		struct binding binding;

		dialog_message(menu);
		binding = screen_await_key(menu, NULL, NULL);
		*menu->message = '\0';
		menu->tone = STYLE_MESSAGE;
		menu->done = binding.key == ERR;
		if (binding.edit)
			edit_run(menu, binding.edit, binding.amount);
		else if (binding.act && (menu->device || binding.chipless))
			binding.act(menu, binding.amount);
	}
}
