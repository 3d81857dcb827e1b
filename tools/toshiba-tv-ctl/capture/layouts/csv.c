// SPDX-License-Identifier: GPL-2.0
/*
 * Any other CSV, read by its headings. A row is one of three things: an event, if there is a
 * column for its type; a byte; or a whole transfer, with its bytes in one cell.
 */

#include "layouts.h"

enum { DATA, ADDRESS, READ, ACK, TYPE, PACKET, STOP, REGISTER, TIME, NUM_COLUMNS };

struct csv {
	struct rows rows;
	bool in_seconds;
	bool has_rows;
	bool has_stops;
	bool strange_ack;	/* a heading that we do not know is about acknowledges */
};

static bool csv_claim(struct capture *capture, const char *line)
{
	struct csv *csv = capture->state;
	const int *index = capture->columns.index;

	/* A table in the usual order needs no headings, and takes any separator. */
	if (index[ADDRESS] < 0 && (index[REGISTER] < 0 || (!index[REGISTER] && index[DATA] == 1)))
		return false;

	csv->in_seconds = strstr(line, "[s]") || strstr(line, "(s)");
	csv->strange_ack = index[ACK] < 0 && matches(line, "(^|[^a-z])ack", REG_ICASE);

	return true;
}

static void parse_row(struct capture *capture, struct csv *csv, const char **cell)
{
	struct row *row = &csv->rows.row;
	bool unanswered;

	row_bytes(capture, row, cell[ADDRESS], "is not an address");
	if (row->count > 1)
		refuse_text(capture, cell[ADDRESS], "is not an address");

	row->address = row->count ? row->bytes[0] : -1;
	unanswered = !row->accepted;
	row->direction = cell_is(cell[TYPE], "|read|rd|r|") ? BUS_READ : BUS_ADDRESS;
	if (capture->columns.index[READ] >= 0 && row->address >= 0)
		row->direction = row_direction(capture, cell[READ]);

	row_bytes(capture, row, cell[DATA], NOT_DATA);
	row_acknowledge(capture, row, cell[ACK]);
	if (unanswered)
		row->accepted = -1;
}

static void take_row(struct capture *capture, struct csv *csv, const char **cell)
{
	bool is_event = cell_is(cell[TYPE], "|address|data|");
	const int *index = capture->columns.index;
	struct rows *rows = &csv->rows;
	struct row *row = &rows->row;

	if (is_event && row->count && capture->open && row->address == rows->address &&
	    row->direction == rows->direction && cell_is(cell[TYPE], "|data|"))
		row->address = -1;

	rows->has_transfers |= !is_event && row->address >= 0 && row->count > 1 &&
			       (index[PACKET] < 0 || !rows->numbered);
	rows_take(capture, csv->in_seconds ? cell[TIME] : "", cell[PACKET],
		  is_event || index[STOP] >= 0 || (rows->has_transfers && !rows->numbered));

	if (index[STOP] >= 0 && row->address >= 0)
		capture->framed = !strchr(cell[STOP], 'P');
	capture->framed |= csv->has_stops;
	capture->whole = rows->has_transfers && !rows->numbered && index[STOP] < 0;
}

/* A table of sub-addresses can have the headings "Address" and "Data" too. */
static bool starts_table(struct capture *capture, const char *line)
{
	const char *first = line + strspn(line, "\"$");
	const int *index = capture->columns.index;
	bool decimal = capture->request->decimal && !strcasestr(first, "0x");

	return index[ADDRESS] == 0 && index[DATA] == 1 && index[READ] < 0 &&
	       table_claim(capture, line) &&
	       strtoul(first, NULL, decimal ? 10 : 16) < capture->request->type->driver->num_regs;
}

static bool says_read(const char *line)
{
	for (const char *at = line; (at = strpbrk(at, "Rr")); at++) {
		size_t length = strcspn(at, ",;\t\"");

		if (at > line && !strchr(",;\t\" ", at[-1]))
			continue;
		if (length == 1 || (length == 2 && !strncasecmp(at, "rd", 2)) ||
		    (length == 4 && !strncasecmp(at, "read", 4)))
			return true;
	}

	return false;
}

static void csv_read(struct capture *capture, char *line)
{
	struct csv *csv = capture->state;
	const int *index = capture->columns.index;
	const char *cell[NUM_COLUMNS];
	char pair[NAME_SIZE];
	bool read;

	if (!csv->has_rows && (capture->reading->typed || starts_table(capture, line))) {
		table_read(capture, line);
		return;
	}

	csv->has_rows = true;
	if (index[ACK] < 0 && index[REGISTER] < 0 && strchr(line, 'K') &&
	    (strstr(line, "NAK") || strstr(line, "NACK")))
		refuse(capture, "a NAK is in a column without the heading ACK");
	read = index[READ] < 0 && says_read(line);
	cells_split(capture, line, cell);

	if (index[REGISTER] >= 0) {
		if (index[ADDRESS] >= 0)
			refuse(capture, "it has both an address and a register");

		snprintf(pair, sizeof(pair), "%s %s", cell[REGISTER], cell[DATA]);
		table_read(capture, pair);
		return;
	}

	if (csv->strange_ack)
		refuse(capture, "%s; head it ACK, with ACK or NAK in each cell",
		       "the column of acknowledges has an unknown heading");
	if (read && !cell_is(cell[TYPE], "|read|rd|r|"))
		refuse(capture, "a read is in a column without the heading Read/Write");

	if (cell_is(cell[TYPE], "|start|restart|repeated|stop|")) {
		csv->has_stops |= cell_is(cell[TYPE], "|stop|");
		bus_mark(capture, BUS_START);
	} else {
		parse_row(capture, csv, cell);
		take_row(capture, csv, cell);
	}
}

const struct layout csv_layout = {
	.name = "a CSV with Address and Data",
	.remark = "# ",		/* not a spreadsheet's "#VALUE!" */
	.headings = {
		[DATA] = "|data|databytes|bytes|byte|payload|value|",
		[ADDRESS] = "|address|addr|slaveaddress|slaveaddr|deviceaddress|icaddress|",
		[READ] = "|read|readwrite|rw|wr|direction|dir|record|operation|",
		[ACK] = "|ack|acknak|acknack|acknowledge|",
		[TYPE] = "|type|event|",
		[PACKET] = "|packetid|packet|transaction|transfer|",
		[STOP] = "|sp|",
		[REGISTER] = "|subaddress|subaddr|register|reg|",
		[TIME] = "|time|",
	},
	.required = DATA + 1,
	.claim = csv_claim,
	.read = csv_read,
};
