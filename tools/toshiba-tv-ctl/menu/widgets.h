/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the menu's screen that know nothing of chips. All is ASCII, for serial lines. */

#ifndef TOSHIBA_TV_WIDGETS_H
#define TOSHIBA_TV_WIDGETS_H

#include "base/base.h"

#define CONTROL(key)	((key) & 0x1f)
#define ESCAPE		CONTROL('[')

/* colors.c */
enum style {
	STYLE_PLAIN,
	STYLE_BAND,		/* the first and the last row */
	STYLE_FRAME,
	STYLE_CHOSEN,
	STYLE_GAUGE,
	STYLE_IDLE,		/* what cannot be changed, or has no effect now */
	STYLE_UNSAVED,
	STYLE_PROXY,
	STYLE_MESSAGE,
	STYLE_FAULT,
	NUM_STYLES
};

void colors_start(void);
void use_style(enum style style);

/* label.c */
void label_put(int row, int column, int width, enum style style, const char *text);
void label_band(int row, const char *text);
void label_rule(int row);
int label_wrap(int row, int rows, int skip, enum style style, const char *text);

/* box.c: a text that covers the controls, and scrolls */
#define BOX_SIZE	(128 * 1024)

struct box {
	const char *title;
	char text[BOX_SIZE];
	int top;		/* how many rows have scrolled away */
	int rows;		/* how many were shown */
};

void box_draw(struct box *box, int row, int rows);
bool box_scroll(struct box *box, int key);

/* field.c: a line that is being typed */
struct field {
	char name[WORD_SIZE];
	char text[WORD_SIZE];
};

void field_draw(const struct field *field, int row);
void field_edit(struct field *field, int key);

/* keys.c */
enum action {
	ACTION_NONE,
	ACTION_MOVE,
	ACTION_PAGE,
	ACTION_GROUP,
	ACTION_ADJUST,
	ACTION_TYPE,
	ACTION_PIN,
	ACTION_DEFAULT,
	ACTION_UNDO,
	ACTION_REVERT,
	ACTION_REVERT_ALL,
	ACTION_SAVE,
	ACTION_UNSAVED,
	ACTION_PROXY,
	ACTION_CHIP,
	ACTION_HELP,
	ACTION_QUIT,
};

struct binding {
	int key;
	enum action action;
	int amount;		/* how far and which way, or an enum keep */
};

struct binding keys_find(int key);
const char *keys_hint(void);
void keys_help(struct box *box);

#endif
