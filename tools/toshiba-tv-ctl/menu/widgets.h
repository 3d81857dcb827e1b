/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the menu's screen that know nothing of chips. All is ASCII, for serial lines. */

#ifndef TOSHIBA_TV_WIDGETS_H
#define TOSHIBA_TV_WIDGETS_H

#include <curses.h>

#include "base/base.h"

#define CONTROL(key)	((key) & 0x1f)
#define ESCAPE		CONTROL('[')
#define DELETE		0x7f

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

/* widgets.c */
__attribute__((LIKE_PRINTF(5, 6)))
void label_put(int row, int column, int width, enum style style, const char *fmt, ...);
void label_rule(int row);
int label_wrap(int row, int rows, int skip, enum style style, const char *text);

/* A text that covers the controls, and scrolls. */
#define BOX_SIZE	(128 * 1024)

struct box {
	const char *title;
	const char *hint;	/* the keys that answer it, or NULL if it asks nothing */
	char text[BOX_SIZE];
	int top;		/* how many rows have scrolled away */
	int rows;		/* how many were shown */
};

void box_draw(struct box *box, int row, int rows);

/* A line that is being typed. */
struct field {
	char name[WORD_SIZE];
	char text[WORD_SIZE];
};

void field_draw(const struct field *field, int row);
void field_edit(struct field *field, int key);

#endif
