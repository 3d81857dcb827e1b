// SPDX-License-Identifier: GPL-2.0
/*
 * PicoScope's serial decoding table, with a row for each transfer. Its two ACK
 * columns have the level on the wire, so 0 is an acknowledge and 1 a refusal.
 */

#include "layouts.h"

enum { ANY_ACK, DATA, ADDRESS, WITH_DIRECTION, DIRECTION, BITS, ADDRESS_ACK, DATA_ACK };

static void take_data(struct capture *capture, const char *data, const char *levels)
{
	struct row *row = capture->state;
	int count = 0;

	row_bytes(capture, row, data, NOT_DATA);
	for (; *(levels += strspn(levels, " ,")); levels++) {
		if (count == row->count)
			refuse(capture, "the row has more acknowledges than bytes");
		bus_number(capture, BUS_BYTE, NO_TIME, row->bytes[count++], *levels != '1');
	}

	/* The scope's buffer can end before a byte's acknowledge. */
	bus_mark(capture, count < row->count ? BUS_CUT : BUS_STOP);
}

static void picoscope_read(struct capture *capture, const char **cells)
{
	bool read = cell_is(cells[DIRECTION], "|read|");
	int address;

	if (capture->columns.missing & ~(BIT(WITH_DIRECTION) | BIT(BITS)))
		refuse(capture, "a column is missing; export them all");

	/* No chip of ours has an address of 10 bits. Without any, the buffer began too late. */
	if (!strcmp(cells[BITS], "10") || !cells[ADDRESS][strspn(cells[ADDRESS], "-")])
		return;

	for (int column = ADDRESS_ACK; column <= DATA_ACK; column++) {
		if (!strcmp(cells[column], "-"))
			cells[column] = "";
		if (cells[column][strspn(cells[column], "01 ,")])
			refuse_text(capture, cells[column], "is neither 0 nor 1");
	}

	address = number_parse(capture, cells[ADDRESS], strlen(cells[ADDRESS]));
	if (address < 0)
		refuse_text(capture, cells[ADDRESS], "is not an address; export it in hex");
	if (!read && !cell_is(cells[DIRECTION], "|write|"))
		refuse_text(capture, cells[DIRECTION], "is neither read nor write");

	/* It often shows the radix where the address alone does not. */
	number_parse(capture, cells[WITH_DIRECTION], strlen(cells[WITH_DIRECTION]));

	bus_number(capture, read ? BUS_READ : BUS_WRITE, NO_TIME, address,
		   *cells[ADDRESS_ACK] != '1');
	take_data(capture, strcmp(cells[DATA], "-") ? cells[DATA] : "", cells[DATA_ACK]);
}

const struct layout picoscope_layout = {
	.name = "PicoScope's table",
	.address_bits = 7,
	.headings = {
		"|addressack|dataack|", "|data|", "|address|", "|addressrw|", "|rw|",
		"|addressbits|", "|addressack|", "|dataack|",
	},
	.required = DATA + 1,
	.read_cells = picoscope_read,
};
