// SPDX-License-Identifier: GPL-2.0
/* From rows with an address, a direction and bytes to events. */

#include "layouts.h"

enum bus_event row_direction(struct capture *capture, const char *cell)
{
	if (cell_is(cell, "|write|false|w|wr|0|"))
		return BUS_WRITE;
	if (!cell_is(cell, "|read|true|r|rd|1|"))
		refuse_text(capture, cell, "is neither read nor write");

	return BUS_READ;
}

static bool is_between(char c)
{
	return c == ' ' || c == ',' || c == ')';
}

/* "D (0x44)" is one byte. A star marks one that was refused. */
void row_bytes(struct capture *capture, struct row *row, const char *cell, const char *why_not)
{
	const char *word = cell;
	bool in_brackets = strchr(cell, '(') && strstr(cell, "(0x");

	row->count = 0;
	row->accepted = MAX_TRANSFER;
	for (;;) {
		size_t length = 0;
		int byte;

		if (in_brackets)
			word = (strstr(word, "(0x") ?: "(") + 1;
		while (is_between(*word))
			word++;
		if (!*word)
			return;

		while (word[length] && word[length] != '*' && !is_between(word[length]))
			length++;
		byte = number_parse(capture, word, length);
		if (byte < 0 || row->count == MAX_TRANSFER)
			refuse_text(capture, cell, why_not);

		word += length;
		if (*word == '*' && row->accepted > row->count)
			row->accepted = row->count;
		word += *word == '*';
		row->bytes[row->count++] = byte;
	}
}

/* It is the last byte's. "Missing ACK/NAK" is for one that a start or stop cut short. */
void row_acknowledge(struct capture *capture, struct row *row, const char *cell)
{
	if (!*cell || cell_is(cell, "|ack|true|a|y|yes|"))
		return;
	if (!cell_is(cell, "|nak|nack|false|n|no|missing|"))
		refuse_text(capture, cell, "is neither ACK nor NAK");

	if (row->accepted >= row->count)
		row->accepted = row->count - 1;
}

/* Returns whether the row's packet number shows that a new transfer starts. */
static bool take_packet(struct capture *capture, struct rows *rows, const char *packet)
{
	bool was_blank = rows->blank;

	rows->blank = !*packet;
	if (rows->blank || !strncmp(packet, rows->packet, WORD_SIZE - 1))
		return rows->numbered && rows->blank != was_blank;

	if (*rows->packet && !rows->numbered) {
		rows->numbered = true;
		bus_tighten(capture);
	}
	*stpncpy(rows->packet, packet, strnlen(packet, WORD_SIZE - 1)) = '\0';

	return rows->numbered;
}

/* Takes the row that has been read. A @whole one is known to be a transfer of its own. */
void rows_take(struct capture *capture, const char *time, const char *packet, bool whole)
{
	struct rows *rows = capture->state;
	struct row *row = &rows->row;
	enum bus_event first = BUS_BYTE;

	row->time = number_seconds(time);
	if (row->address >= 0) {
		bool starts = take_packet(capture, rows, packet) || whole || !row->count ||
			      !capture->open || row->address != rows->address ||
			      row->direction != rows->direction;

		if (starts)
			bus_number(capture, row->direction, row->time, row->address, true);
		else if (!rows->numbered || rows->blank)
			first = BUS_LOOSE_BYTE;
		rows->address = row->accepted < 0 ? -1 : row->address;
		rows->direction = row->direction;

		/* Logic numbers a packet once it has ended. */
		capture->framed = rows->blank && *rows->packet && row->count;
	}

	if (row->accepted < 0)
		bus_mark(capture, BUS_NAK);
	for (int i = 0; i < row->count; i++)
		bus_number(capture, i ? BUS_BYTE : first, row->time, row->bytes[i],
			   i != row->accepted);
}
