// SPDX-License-Identifier: GPL-2.0
/* Splitting a profile into headings, entries and comments, however they were typed. */

#include "lines.h"

/* What a word processor or a web page makes of ASCII. */
static size_t unprettify(const char *from, char *to)
{
	static const struct {
		const char *utf8;
		char ascii;
	} twins[] = {
		{ "\u00a0", ' ' }, { "\u202f", ' ' }, { "\u3000", ' ' }, { "\u200b", ' ' },
		{ "\ufeff", ' ' }, { "\u2212", '-' }, { "\u2013", '-' }, { "\u00b5", 'u' },
		{ "\u03bc", 'u' }, { "\u201c", '"' }, { "\u201d", '"' },
	};

	for (size_t i = 0; *from & 0x80 && i < ARRAY_SIZE(twins); i++) {
		if (!strncmp(from, twins[i].utf8, strlen(twins[i].utf8))) {
			*to = twins[i].ascii;
			return strlen(twins[i].utf8);
		}
	}

	*to = *from;

	return 1;
}

/* Copies the line without its comment, indentation and runs of blanks, if that fits. */
static bool tidy(const struct line *line, char *text)
{
	size_t used = 0;

	for (const char *from = line->raw; from < line->raw + line->comment;) {
		char c;

		from += unprettify(from, &c);
		if (isspace((unsigned char)c) && (!used || text[used - 1] == ' '))
			continue;
		if (used == MAX_LINE - 1)
			return false;

		text[used++] = isspace((unsigned char)c) ? ' ' : c;
	}
	text[used - (used && text[used - 1] == ' ')] = '\0';

	return true;
}

/* "name = value" or "name: value", where the value may be in quotes. */
static enum line_kind split(struct line *line, const char *text)
{
	size_t length = strcspn(text, "=:");
	const char *value = text + length + 1;

	if (!text[length])
		return LINE_MALFORMED;

	length -= length && text[length - 1] == ' ';
	sprintf(line->name, "%.*s", (int)length, text);

	value += *value == ' ';
	length = strlen(value);
	if (length >= 2 && strchr("\"'", value[0]) && value[length - 1] == value[0]) {
		value++;
		length -= 2;
	}
	sprintf(line->value, "%.*s", (int)length, value);

	return LINE_ENTRY;
}

/* In hex, the number of a menu's item cannot be taken for its label. */
static enum line_kind pasted_entry(struct line *line, int number)
{
	sprintf(line->value, number < 0 ? "%d" : "0x%x", number);

	return LINE_ENTRY;
}

/*
 * v4l2-ctl prints "name: 4 (Label)" for -C. For -l it prints a heading, "name
 * 0x00980900 (int) : ... value=4 flags=...", and "4: Label" for each item of a menu.
 */
static enum line_kind classify(struct line *line, const char *text)
{
	const char *listed = strstr(text, " value=");
	int number, end = 0;
	char type[16];

	if (!*text || !strcmp(text, "User Controls"))
		return LINE_EMPTY;
	if (*text == '[') {
		sprintf(line->name, "%s", text);
		return LINE_SECTION;
	}
	if (line->pasted && sscanf(text, "%d:%n", &number, &end) == 1 && end)
		return LINE_ITEM;

	if (sscanf(text, "%47s 0x%*x (%15[a-z]) :%n", line->name, type, &end) == 2 && end) {
		line->pasted = true;
		if (!strcmp(type, "button"))
			return LINE_EMPTY;
		if (listed && sscanf(listed, " value=%d", &number) == 1)
			return pasted_entry(line, number);
	} else if (sscanf(text, "%47[a-z0-9_]: %d%n", line->name, &number, &end) == 2 &&
		   (!text[end] || !strncmp(text + end, " (", 2))) {
		line->pasted = true;
		if (text[end])
			return pasted_entry(line, number);
	} else {
		line->written = true;
	}

	return split(line, text);
}

/* A line ends with LF, CRLF or CR. Returns false after the last one. */
bool line_read(struct line *line)
{
	char text[MAX_LINE];

	if (!*line->next)
		return false;

	line->number++;
	line->raw = line->next;
	line->length = strcspn(line->raw, "\r\n");
	line->next += line->length;
	line->next += *line->next == '\r';
	line->next += *line->next == '\n';
	line->comment = strcspn(line->raw, "#;\r\n");
	while (line->comment && strchr(" \t", line->raw[line->comment - 1]))
		line->comment--;
	line->kind = tidy(line, text) ? classify(line, text) : LINE_TOO_LONG;

	return true;
}
