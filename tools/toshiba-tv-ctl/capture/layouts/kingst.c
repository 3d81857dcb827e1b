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

static enum claim kingst_claim(struct capture *capture, const char *line)
{
	return capture->columns.width == NUM_COLUMNS && capture->columns.index[DATA] == DATA ?
	       CLAIM_HEADING : CLAIM_NONE;
}

static enum status kingst_read(struct capture *capture, const char **cell)
{
	struct rows *rows = capture->state;
	struct row *row = &rows->row;

	if (cell_is(cell[ADDRESS], "|address|"))
		return STATUS_OK;

	row->address = number_in_cell(capture, cell[ADDRESS]);
	if (row->address < 0)
		return refuse_text(capture, cell[ADDRESS], "is not an address");
	if (row_direction(capture, &row->direction, cell[READ]) ||
	    row_bytes(capture, row, cell[DATA]))
		return STATUS_BAD_PROFILE;

	rows->has_transfers |= row->count > 1;
	row->time = number_seconds(cell[TIME]);
	row->packet = cell[PACKET];
	row->whole = rows->has_transfers;
	rows_take(capture, rows, row);
	if (row->whole)
		bus_start(capture);

	return STATUS_OK;
}

static enum status kingst_end(struct capture *capture)
{
	return !(capture->proven & BIT(RADIX_ASCII)) ? STATUS_OK :
	       refuse(capture, "its bytes are characters; export them in hex");
}

const struct layout kingst_layout = {
	.name = "KingstVIS's export",
	.state_size = sizeof(struct rows),
	.remark = "# ",
	.headings = { "|time|", "|packetid|", "|address|", "|readwrite|", "|data|" },
	.required = NUM_COLUMNS,
	.claim = kingst_claim,
	.read_cells = kingst_read,
	.end = kingst_end,
};
