// SPDX-License-Identifier: GPL-2.0
/* How each part of the screen looks. Colour only repeats what a mark or a word says. */

#include "widgets.h"

/* The colour that the terminal has by itself, which may be light or dark. */
#define OWN	-1

static const struct {
	attr_t without_color, with_color;
	short text, ground;
} looks[NUM_STYLES] = {
	[STYLE_PLAIN]	= { A_NORMAL,	A_NORMAL, OWN,		OWN },
	[STYLE_BAND]	= { A_REVERSE,	A_BOLD,	  COLOR_WHITE,	COLOR_BLUE },
	[STYLE_FRAME]	= { A_NORMAL,	A_NORMAL, COLOR_CYAN,	OWN },
	[STYLE_CHOSEN]	= { A_REVERSE,	A_NORMAL, COLOR_BLACK,	COLOR_CYAN },
	[STYLE_GAUGE]	= { A_NORMAL,	A_NORMAL, COLOR_GREEN,	OWN },
	[STYLE_IDLE]	= { A_DIM,	A_DIM,	  OWN,		OWN },
	[STYLE_UNSAVED]	= { A_BOLD,	A_BOLD,	  COLOR_YELLOW,	OWN },
	[STYLE_PROXY]	= { A_NORMAL,	A_NORMAL, COLOR_MAGENTA, OWN },
	[STYLE_MESSAGE]	= { A_BOLD,	A_BOLD,	  OWN,		OWN },
	[STYLE_FAULT]	= { A_BOLD,	A_BOLD,	  COLOR_RED,	OWN },
};

static bool in_color;

void colors_start(void)
{
	const char *unwanted = getenv("NO_COLOR");

	in_color = !(unwanted && *unwanted) && has_colors() && start_color() == OK &&
		   use_default_colors() == OK && COLOR_PAIRS > NUM_STYLES;

	for (int i = 0; in_color && i < NUM_STYLES; i++)
		init_pair(i + 1, looks[i].text, looks[i].ground);
}

void use_style(enum style style)
{
	attrset(in_color ? looks[style].with_color | COLOR_PAIR(style + 1) :
			   looks[style].without_color);
}
