// SPDX-License-Identifier: GPL-2.0
/*
 * "Export search results" under "Decoded Protocols" in Saleae Logic 1:
 *
 *	Time [s], Analyzer Name, Decoded Protocol Result
 *	0.231491000000000,I2C,Setup Write to [0x88] + ACK
 *	0.231815200000000,I2C,0x20 + ACK
 */

#include "layouts.h"

enum { TIME, NAME, RESULT, NUM_COLUMNS };

/* Cuts " + ACK" or the like off @text, and returns whether it was an ACK. */
static bool cut_ack(struct capture *capture, char *text)
{
	char *plus = strrchr(text, '+');

	if (!plus || plus == text || !starts_as(plus - 1, " + ") ||
	    !cell_is(plus + 2, "|ack|nak|missing|"))
		refuse_text(capture, text, "ends in neither ACK nor NAK");

	plus[-1] = '\0';

	return cell_is(plus + 2, "|ack|");
}

static void read_address(struct capture *capture, const char **cell)
{
	enum bus_event direction = cell[RESULT][strlen("Setup ")] == 'R' ? BUS_READ : BUS_WRITE;
	char *number = strchr(cell[RESULT], '[') + 1;
	bool ack = cut_ack(capture, number);

	if (strrchr(number, ']'))
		*strrchr(number, ']') = '\0';
	analyser_address(capture, cell[NAME], cell[TIME], number, direction, ack);
}

static void logic1_read(struct capture *capture, const char **cell)
{
	struct analyser *analyser = analyser_find(capture, cell[NAME]);
	char *text = (char *)cell[RESULT];

	/* If an address passed for another analyser's row, its bytes would be dropped too. */
	if (starts_as(text, "Setup Write to [") || starts_as(text, "Setup Read to ["))
		read_address(capture, cell);
	else if (strstr(text, "Setup") && strchr(text, '['))
		refuse_text(capture, text, "is not an address as Logic writes it");
	else if (analyser)
		analyser_byte(capture, analyser, text, cut_ack(capture, text));
}

const struct layout logic1_table_layout = {
	.name = "Saleae Logic 1's table",
	.radix = LOGIC_RADIX,
	.remark = "# ",
	.headings = { "|time|", "|analyzername|", "|decodedprotocolresult|" },
	.required = NUM_COLUMNS,
	.characters = BIT(RESULT),
	.read_cells = logic1_read,
	.end = analysers_end,
};
