// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C analyser's own export in Saleae Logic 1 and 2, and in older versions of KingstVIS:
 *
 *	Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
 *	0.102090000000000,0,0x44,0x0F,Write,ACK
 *
 * A row is a data byte, or an address that got no acknowledge. Logic 2 gives every packet the
 * number 0, so only the times part two transfers to one address.
 */

#include "layouts.h"

enum { TIME, PACKET, ADDRESS, DATA, READ, ACK, NUM_COLUMNS };

static bool export_claim(struct capture *capture, const char *line)
{
	if (capture->columns.index[DATA] != capture->columns.index[ADDRESS] + 1)
		return false;
	if (!strcasestr(line, "ACK/N"))
		capture->reading->layout = "KingstVIS's export";

	return true;
}

static void export_read(struct capture *capture, const char **cell)
{
	struct rows *rows = capture->state;
	struct row *row = &rows->row;

	/* Joined files have a heading each. */
	if (cell_is(cell[ADDRESS], "|address|")) {
		bus_mark(capture, BUS_START);
		return;
	}

	/* What is left of "NAK" must not pass for an acknowledge. */
	if (capture->unfinished && strlen(cell[ACK]) < 3)
		refuse(capture, "the row is cut short");

	/* The first row has no address if a start or stop cut the first address short. */
	if (!*cell[ADDRESS] && !*cell[READ] && cell_is(cell[ACK], "|missing|"))
		return;

	row->address = logic_byte(capture, cell[ADDRESS], "an address");
	row->direction = row_direction(capture, cell[READ]);

	/* The row of an address has neither an acknowledge nor a packet number; a space's has. */
	row->count = *cell[DATA] || (capture->proven & BIT(RADIX_ASCII) &&
				     (*cell[PACKET] || cell_is(cell[ACK], "|ack|")));
	if (row->count)
		row->bytes[0] = logic_byte(capture, cell[DATA], "data");
	row->accepted = MAX_TRANSFER;
	row_acknowledge(capture, row, cell[ACK]);
	rows_take(capture, cell[TIME], cell[PACKET], false);

	/* A read ends with its NAK. After one in a write, a set may stop or carry on. */
	if (row->accepted < row->count &&
	    (row->direction == BUS_READ || cell_is(cell[ACK], "|missing|")))
		bus_mark(capture, BUS_START);
}

const struct layout logic_export_layout = {
	.name = "Saleae Logic's export",
	.radix = LOGIC_RADIX,
	.remark = "# ",
	.headings = {
		"|time|", "|packetid|", "|address|", "|data|", "|readwrite|",
		"|acknak|acknack|ack|",
	},
	.required = NUM_COLUMNS,
	.characters = BIT(ADDRESS) | BIT(DATA),
	.claim = export_claim,
	.read_cells = export_read,
};
