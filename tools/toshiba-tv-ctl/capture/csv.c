// SPDX-License-Identifier: GPL-2.0
/*
 * A logic analyser's CSV, read by its headings. A row is one of three things:
 * an event, if there is a column for its type; a byte, with a packet number that
 * tells the transfers apart; or a whole transfer, with its bytes in one cell.
 */

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

#include "capture.h"

#define MAX_CELLS	32
#define MAX_BYTES	8192

/* Whole names, between bars, in lower case and with only their letters. */
static const char * const headings[NUM_COLUMNS] = {
	[COLUMN_ADDRESS] = "|address|addr|slaveaddress|slaveaddr|deviceaddress|icaddress|",
	[COLUMN_DATA] = "|data|databytes|bytes|byte|payload|value|",
	[COLUMN_READ] = "|read|readwrite|rw|wr|direction|dir|record|",
	[COLUMN_ACK] = "|ack|acknak|acknack|acknowledge|",
	[COLUMN_TYPE] = "|type|event|",
	[COLUMN_PACKET] = "|packetid|packet|transaction|transfer|",
	[COLUMN_STOP] = "|sp|",
	[COLUMN_REGISTER] = "|subaddress|subaddr|register|reg|",
};

static void find_column(struct capture *capture, const char *heading, int index)
{
	char name[WORD_SIZE] = "|";

	/* Not "Address (hex)" or "Data [7:0]". */
	for (; *heading && !strchr("([", *heading); heading++)
		if (isalpha((unsigned char)*heading))
			append(name, sizeof(name), "%c", tolower((unsigned char)*heading));
	append(name, sizeof(name), "|");

	for (int column = 0; column < NUM_COLUMNS; column++)
		if (capture->columns[column] < 0 && strstr(headings[column], name))
			capture->columns[column] = index;
}

bool csv_starts(struct capture *capture, const char *line)
{
	for (const char *separator = ",;\t"; *separator; separator++) {
		char copy[MESSAGE_SIZE], *cells[MAX_CELLS];
		size_t count;

		snprintf(copy, sizeof(copy), "%s", line);
		count = text_fields(copy, *separator, cells, MAX_CELLS);
		memset(capture->columns, -1, sizeof(capture->columns));
		for (size_t i = 0; i < count; i++)
			find_column(capture, cells[i], i);

		capture->separator = *separator;
		if (capture->columns[COLUMN_DATA] < 0)
			continue;

		/* A table in the usual order needs no headings, and takes any separator. */
		if (capture->columns[COLUMN_ADDRESS] >= 0 ||
		    capture->columns[COLUMN_REGISTER] > 0 ||
		    (!capture->columns[COLUMN_REGISTER] && capture->columns[COLUMN_DATA] > 1))
			return true;
	}

	return false;
}

/* Returns a byte or -1. Without a mark such as 0x, it is in @radix. */
static int parse_byte(struct capture *capture, const char *word, size_t length, enum radix radix)
{
	int base = radix == HEX ? 16 : 10;
	const char *end = word + length;
	unsigned long number;
	char *stop;

	if (length > 2 && !strncasecmp(word, "0x", 2)) {
		base = 16;
		word += 2;
	} else if (length > 8 && !strncasecmp(word, "0b", 2)) {
		base = 2;
		word += 2;
	} else if (*word == '$' || (length && tolower((unsigned char)end[-1]) == 'h')) {
		base = 16;
		end -= *word != '$';
		word += *word == '$';
	} else if (length == 2 && (*word == '0' || strspn(word, "0123456789") < 2)) {
		capture->uses[HEX] = true;
		base = 16;
	} else if (length == 3 && *word != '0') {
		capture->uses[DECIMAL] = true;
		base = 10;
	}

	number = strtoul(word, &stop, base);

	return isxdigit((unsigned char)*word) && stop == end && number <= 0xff ? (int)number : -1;
}

/*
 * Returns how many bytes a cell has, or -1. "D (0x44)" is one. A star marks one
 * that was refused, and @refused gets its index.
 */
static int parse_cell(struct capture *capture, const char *cell, enum radix radix, uint8_t *bytes,
		      int *refused)
{
	const char *in_brackets = strstr(cell, "(0x");
	int count = 0;

	*refused = -1;
	if (in_brackets)
		cell = in_brackets + 1;

	while (*(cell += strspn(cell, " ,)"))) {
		size_t length = strcspn(cell, " ,)*");
		int byte = parse_byte(capture, cell, length, radix);

		if (byte < 0 || count == MAX_BYTES)
			return -1;

		cell += length;
		if (*cell == '*' && *refused < 0)
			*refused = count;
		cell += *cell == '*';
		bytes[count++] = byte;
	}

	return count;
}

struct row {
	const char *cell[NUM_COLUMNS];
	enum radix radix;
	int address, count, refused;
	bool read, address_refused;
	uint8_t bytes[MAX_BYTES];
};

static bool is_one_of(const char *word, const char *list)
{
	char barred[WORD_SIZE] = "|";
	size_t length = 0;

	for (; word[length] && word[length] != ' ' && length < WORD_SIZE - 3; length++)
		barred[length + 1] = tolower((unsigned char)word[length]);
	barred[length + 1] = '|';

	return length && strstr(list, barred);
}

static enum status parse_address(struct capture *capture, struct row *row)
{
	const char *cell = row->cell[COLUMN_ADDRESS];
	int count = parse_cell(capture, cell, HEX, row->bytes, &row->refused);

	if (count < 0 || count > 1)
		return capture_refuse(capture, "\"%.40s\" is not an address", cell);

	row->address = count ? row->bytes[0] : -1;
	row->address_refused = row->refused >= 0;
	row->radix = count ? HEX : capture->radix;
	if (!count || cell[strspn(cell, "0123456789*")] || *cell == '0')
		return STATUS_OK;

	/* No address of ours is another of ours in the other radix. */
	if (bus_is_ours(capture, atoi(cell))) {
		row->address = atoi(cell);
		row->radix = DECIMAL;
	}

	return STATUS_OK;
}

static enum status parse_row(struct capture *capture, struct row *row)
{
	const char *direction = row->cell[COLUMN_READ], *ack = row->cell[COLUMN_ACK];
	enum status status = parse_address(capture, row);

	if (status)
		return status;

	row->count = parse_cell(capture, row->cell[COLUMN_DATA], row->radix, row->bytes,
				&row->refused);
	if (row->count < 0)
		return capture_refuse(capture, "\"%.40s\" is not data", row->cell[COLUMN_DATA]);

	if (!*direction && capture->columns[COLUMN_READ] < 0)
		row->read = is_one_of(row->cell[COLUMN_TYPE], "|read|");
	else
		row->read = is_one_of(direction, "|true|read|r|rd|1|");
	if (capture->columns[COLUMN_READ] >= 0 && row->address >= 0 && !row->read &&
	    !is_one_of(direction, "|false|write|w|wr|0|"))
		return capture_refuse(capture, "\"%.40s\" is neither read nor write", direction);

	if (is_one_of(ack, "|false|nak|nack|n|no|")) {
		row->address_refused |= !row->count;
		row->refused = row->count - 1;
	} else if (*ack && !is_one_of(ack, "|true|ack|a|y|yes|")) {
		return capture_refuse(capture, "\"%.40s\" is neither ACK nor NAK", ack);
	}

	return STATUS_OK;
}

static enum status act_on_row(struct capture *capture, const struct row *row, bool is_event)
{
	bool numbered = capture->columns[COLUMN_PACKET] >= 0;
	bool whole = !is_event && !numbered && row->count != 1;
	char transfer[NAME_SIZE] = "";

	if (row->address >= 0) {
		snprintf(transfer, sizeof(transfer), "%d %d %.40s", row->address, row->read,
			 row->cell[COLUMN_PACKET]);
		capture->has_transfers |= whole && row->count;
		whole |= capture->has_transfers || capture->columns[COLUMN_STOP] >= 0;

		if (whole || (is_event && !row->count) || !capture->open ||
		    strcmp(transfer, capture->transfer))
			bus_address(capture, row->radix, row->address, row->read);
		memcpy(capture->transfer, transfer, sizeof(transfer));
		capture->radix = row->radix;
		capture->wide[row->radix] |= row->address > 0x7f;
	}

	if (row->address_refused)
		bus_nak(capture);

	for (int i = 0; i < row->count; i++) {
		bus_byte(capture, row->bytes[i]);
		if (i == row->refused)
			bus_nak(capture);
	}

	if (whole && row->address >= 0)
		capture->framed = capture->columns[COLUMN_STOP] >= 0 &&
				  !strchr(row->cell[COLUMN_STOP], 'P');
	else if (numbered)
		capture->framed = !*row->cell[COLUMN_PACKET];
	else if (!is_event && capture->tally && capture->listener.burst)
		return capture_refuse(capture, "no column tells where this transfer ends");

	return STATUS_OK;
}

/* A table of sub-addresses can have the headings "Address" and "Data" too. */
static bool is_table(struct capture *capture, const char *line)
{
	unsigned int reg;

	return !capture->has_rows && capture->columns[COLUMN_ADDRESS] == 0 &&
	       capture->columns[COLUMN_DATA] == 1 && capture->columns[COLUMN_READ] < 0 &&
	       table_starts(line) && sscanf(line + strspn(line, "\"$"), "%x", &reg) == 1 &&
	       reg < capture->type->driver->num_regs;
}

enum status csv_read(struct capture *capture, char *line)
{
	struct row row;
	char *cells[MAX_CELLS], pair[NAME_SIZE];
	enum status status;
	const char *type;
	size_t count;

	/* Not a spreadsheet's "#VALUE!". */
	if (*line == '#' && line[1] == ' ')
		return STATUS_OK;
	if (is_table(capture, line)) {
		capture->reader = table_read;
		return table_read(capture, line);
	}

	capture->has_rows = true;
	count = text_fields(line, capture->separator, cells, MAX_CELLS);
	for (int column = 0; column < NUM_COLUMNS; column++) {
		int index = capture->columns[column];

		if (index >= (int)count)
			return capture_refuse(capture, "the row has too few cells");
		row.cell[column] = index < 0 ? "" : cells[index];
	}

	if (capture->columns[COLUMN_REGISTER] >= 0) {
		if (capture->columns[COLUMN_ADDRESS] >= 0)
			return capture_refuse(capture, "it has both an address and a register");

		snprintf(pair, sizeof(pair), "%s %s", row.cell[COLUMN_REGISTER],
			 row.cell[COLUMN_DATA]);
		return table_read(capture, pair);
	}

	type = row.cell[COLUMN_TYPE];
	if (is_one_of(type, "|start|restart|repeated|stop|")) {
		capture->framed |= is_one_of(type, "|stop|");
		bus_end(capture, true);
		return STATUS_OK;
	}

	status = parse_row(capture, &row);

	return status ?: act_on_row(capture, &row, is_one_of(type, "|address|data|"));
}
