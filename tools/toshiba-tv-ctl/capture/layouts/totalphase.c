// SPDX-License-Identifier: GPL-2.0
/*
 * The CSV of Total Phase's Data Center, for a Beagle. A row is a transfer, or a
 * remark such as "Capture started". Numbers are in hex, with a star if refused.
 */

#include "layouts.h"

enum { TIME, ADDRESS, RECORD, DATA, CONDITIONS, ERRORS, LENGTH };

/* As in "1:02.345.678". */
static double parse_time(const char *text)
{
	char *end;
	double time = 60.0 * strtoul(text, &end, 10);

	if (*end != ':')
		return NO_TIME;

	for (double unit = 1; *end == ':' || *end == '.'; unit /= 1000)
		time += unit * strtoul(end + 1, &end, 10);

	return time;
}

static void take_data(struct capture *capture, const char **cells, double time)
{
	const char *data = cells[DATA];
	unsigned long count = 0;

	for (; *(data += strspn(data, " ")); count++) {
		char *end;
		long byte = strtol(data, &end, 16);

		/* A spreadsheet drops the leading zero of a byte that stands alone. */
		if (!isxdigit((unsigned char)*data) || end > data + 2 || (count && end < data + 2))
			refuse_text(capture, data, "is not data");

		bus_number(capture, BUS_BYTE, time, byte, *end != '*');
		data = end + (*end == '*');
	}

	if (*cells[LENGTH] && strtoul(cells[LENGTH], NULL, 10) != count)
		refuse(capture, "the row has %lu bytes, but its Len is %.20s", count,
		       cells[LENGTH]);
}

static void totalphase_read(struct capture *capture, const char **cells)
{
	bool read = !strcasecmp(cells[RECORD], "Read Transaction");
	double time = parse_time(cells[TIME]);
	char *end;
	unsigned long address = strtoul(cells[ADDRESS], &end, 16);

	if (capture->columns.missing & ~(BIT(ERRORS) | BIT(LENGTH)))
		refuse(capture, "a column is missing; export them all");

	if (cell_is(cells[RECORD], "|capture|"))
		bus_mark(capture, BUS_CUT);

	if (!read && strcasecmp(cells[RECORD], "Write Transaction")) {
		if (*cells[CONDITIONS] && *cells[DATA] && !*cells[ERRORS])
			refuse_text(capture, cells[RECORD], "is no plain I2C transaction");
		return;
	}

	if (cells[CONDITIONS][strspn(cells[CONDITIONS], "SPr/ ")])
		refuse_text(capture, cells[CONDITIONS], "is neither S nor P");

	/* Without its start, the row is the rest of a transfer. */
	if (!strchr(cells[CONDITIONS], 'S')) {
		bus_mark(capture, BUS_CUT);
		return;
	}

	capture->framed = true;
	bus_mark(capture, BUS_START);

	/* It has no whole address, or one of 10 bits. */
	if (end == cells[ADDRESS] || end == cells[ADDRESS] + 3)
		return;

	if (address > 0x7f || end[*end == '*'])
		refuse_text(capture, cells[ADDRESS], "is not an address");

	bus_number(capture, read ? BUS_READ : BUS_WRITE, time, address, *end != '*');

	/* After a timeout or a partial byte, the data is not what the chip took. */
	if (*cells[ERRORS])
		bus_mark(capture, BUS_CUT);
	else
		take_data(capture, cells, time);

	if (strchr(cells[CONDITIONS], 'P'))
		bus_mark(capture, BUS_STOP);
}

const struct layout totalphase_layout = {
	.name = "Total Phase's export",
	.address_bits = 7,
	.remark = "#",
	.headings = {
		"|msmsus|msmsusns|", "|addr|", "|record|", "|data|", "|sp|", "|err|", "|len|",
	},
	.required = TIME + 1,
	.read_cells = totalphase_read,
};
