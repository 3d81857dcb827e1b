/* SPDX-License-Identifier: GPL-2.0 */
/* A layout is the way in which one program writes a capture. It turns lines into bus events. */

#ifndef TOSHIBA_TV_LAYOUT_H
#define TOSHIBA_TV_LAYOUT_H

#include <regex.h>
#include <setjmp.h>
#include <stdnoreturn.h>

#include "capture.h"

#define MAX_LINE	65536
#define MAX_CELLS	64
#define MAX_COLUMNS	10

/* The ways to write a number. A file may show only late which one it uses. */
enum radix { RADIX_UNKNOWN, RADIX_HEX, RADIX_DECIMAL, RADIX_OCTAL, RADIX_BINARY, RADIX_ASCII };
#define NUM_RADIXES	(RADIX_ASCII + 1)

struct columns {
	char separator;
	int width;			/* of the heading, in cells; 0 if there is none */
	int index[MAX_COLUMNS];		/* the cell of each of the layout's headings, or -1 */
	unsigned int missing;		/* a bit for each of the latter */
};

struct capture {
	const struct layout *layout;
	const struct capture_request *request;
	struct capture_reading *reading;	/* a layout may put a more exact name here */
	void *state;			/* the layout's own, all zeroes at first; see layouts.c */
	struct columns columns;
	unsigned long line;
	bool unfinished;		/* this line is the last, and has no line ending */
	bool dropped;			/* and it was refused */

	/* They start as the layout has them. */
	unsigned int address_bits;
	enum radix radix;

	bool open;			/* an address has come, and its transfer has not ended */
	bool framed;			/* a stop has come, so a transfer without one is cut off */
	bool whole;			/* the open transfer is, even if the next line is dropped */

	unsigned int marked;		/* a bit for each radix that a mark has named */
	unsigned int proven;		/* and for each that a number without a mark must be in */
	unsigned int headed;		/* and for each that a title or heading names */
	unsigned int in_columns;	/* the same, for the heading that a layout has claimed */
	unsigned int menu_signs;	/* in the titles */
	bool vague;			/* one could be a menu's, if a table follows */
	bool swapped;			/* a heading has the value before the sub-address */
	bool names_registers;		/* a heading says where the sub-addresses are */
	unsigned long levels;		/* rows of a table that look like raw samples */
	struct bus *bus;
	jmp_buf refused;		/* where refuse() goes on */
	char error[MESSAGE_SIZE / 2];
	char cells[MAX_LINE + 1];
};

/*
 * Lines come in UTF-8 or a code page, without their ending and the spaces around them, and
 * never empty. Until a layout claims one, each is offered to all in the order of layouts.c.
 */
struct layout {
	const char *name;		/* for the report */
	unsigned int address_bits;	/* 7 or 8; with 0 the addresses have to show it */
	enum radix radix;		/* of numbers that show none, if that is known */
	bool long_lines;		/* a line above MAX_LINE comes in pieces that end in ']' */
	const char *remark;		/* lines that start so are skipped */

	/*
	 * Whole headings between bars, in lower case, with only their letters and nothing from a
	 * bracket on: "|address|addr|". A line that has the first @required of them is claimed,
	 * and the rows start with the next line.
	 */
	const char *headings[MAX_COLUMNS];
	int required;
	unsigned int characters;	/* a bit for each column that may hold an unquoted comma */
	/* Or else a regular expression for a first row. */
	const char *pattern;
	/* Optional. It has the last word, and may change @capture only if it claims the line. */
	bool (*claim)(struct capture *capture, const char *line);

	/* One of the two. To refuse an unfinished line only cuts off the open transfer. */
	void (*read)(struct capture *capture, char *line);
	void (*read_cells)(struct capture *capture, const char **cell);
	/* Optional. It is called after the last line. */
	void (*end)(struct capture *capture);
};

/* layouts.c */
void layout_choose(struct capture *capture, const char *line);
void layout_read(struct capture *capture, char *line);

/*
 * refuse.c: refuse() does not return, so a layout must hold nothing that has to be freed.
 * Its message gets the file's name and the line's number.
 */
#define WORD(pattern)	"(^|[^a-z])(" pattern ")([^a-z]|$)"
bool matches(const char *text, const char *pattern, int flags);
__attribute__((LIKE_PRINTF(2, 3)))
noreturn void refuse(struct capture *capture, const char *fmt, ...);
#define refuse_text(capture, text, why)	refuse(capture, "\"%.40s\" %s", text, why)

/* layouts/table.c and raw.c */
void table_note_title(struct capture *capture, const char *line);
void table_check_titles(struct capture *capture);
void raw_check_start(struct capture *capture, const char *head, size_t size);

/*
 * number.c: these return a byte, or -1. Digits that may or may not be decimal come back with
 * both values, above 0xff. Pass them on to the bus as they are.
 */
#define NUMBER_EITHER(other, decimal)	(0x10000 | (decimal) << 8 | (other))

extern const char * const radix_names[NUM_RADIXES];
int number_digits(const char *text, size_t length, int base);
int number_parse(struct capture *capture, const char *word, size_t length);
int number_in_cell(struct capture *capture, const char *cell);
unsigned int number_radixes_named(const char *line);
int number_value(int number, bool decimal);
double number_seconds(const char *text);

/* cells.c */
bool columns_find(struct columns *columns, const char *line, const char * const *headings,
		  int required);
void cells_split(struct capture *capture, char *line, const char **cell);
/* Whether the first word of @cell is in a list such as "|nak|nack|", in any case. */
bool cell_is(const char *cell, const char *list);

/*
 * bus.c: the events. An address ends the transfer before it, as a start does. Bytes outside
 * a transfer are dropped.
 */
enum bus_event {
	/* These have a number. The first three are addresses. */
	BUS_WRITE,
	BUS_READ,
	BUS_ADDRESS,		/* bit 0 tells the direction, if there are 8 */
	BUS_BYTE,
	BUS_LOOSE_BYTE,		/* a stop, a start and the address may be hidden before it */

	BUS_NAK,		/* it takes back the acknowledge of the latest number */
	BUS_START,
	BUS_STOP,
	BUS_CUT,		/* the open transfer has lost its end, or some of its bytes */
};

void bus_number(struct capture *capture, enum bus_event kind, double time, int number, bool ack);
void bus_mark(struct capture *capture, enum bus_event kind);
/* The file has shown that it does mark its transfers, so no byte until now was loose. */
void bus_tighten(struct capture *capture);

#endif
