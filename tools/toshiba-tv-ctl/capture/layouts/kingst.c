// SPDX-License-Identifier: GPL-2.0
/*
 * KingstVIS, with a row for each transfer and no acknowledges:
 *
 *	Time[s],Packet ID,Address,Read/Write,Data
 *	0.1000000,0,0x88,Write,0x0F 0x97
 *
 * Its older export, with a row for each byte, is the same as Logic's.
 */

#include "layouts.h"

enum { TIME, PACKET, ADDRESS, READ, DATA, NUM_COLUMNS };

static bool kingst_claim(struct capture *capture, const char *line)
{
	return capture->columns.width == NUM_COLUMNS && capture->columns.index[DATA] == DATA;
}

static void kingst_read(struct capture *capture, const char **cell)
{
	struct rows *rows = capture->state;
	struct row *row = &rows->row;

	if (cell_is(cell[ADDRESS], "|address|"))
		return;

	row->address = number_in_cell(capture, cell[ADDRESS]);
	if (row->address < 0)
		refuse_text(capture, cell[ADDRESS], "is not an address");

	row->direction = row_direction(capture, cell[READ]);
	row_bytes(capture, row, cell[DATA], NOT_DATA);
	rows->has_transfers |= row->count > 1;
	rows_take(capture, cell[TIME], cell[PACKET], rows->has_transfers);
	if (rows->has_transfers)
		bus_mark(capture, BUS_START);
}

static void kingst_end(struct capture *capture)
{
	if (capture->proven & BIT(RADIX_ASCII))
		refuse(capture, "its bytes are characters; export them in hex");
}

const struct layout kingst_layout = {
	.name = "KingstVIS's export",
	.remark = "# ",
	.headings = { "|time|", "|packetid|", "|address|", "|readwrite|", "|data|" },
	.required = NUM_COLUMNS,
	.claim = kingst_claim,
	.read_cells = kingst_read,
	.end = kingst_end,
};
