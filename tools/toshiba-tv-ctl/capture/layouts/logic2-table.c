// SPDX-License-Identifier: GPL-2.0
/*
 * "Export Table" in Saleae Logic 2. The columns after the fourth depend on the analysers:
 *
 *	name,type,start_time,duration,"ack","address","read","data"
 *	"I2C","start",0.102000,4e-08,,,,
 *	"I2C","address",0.102005,8.7e-05,true,0x44,false,
 *	"I2C","data",0.102090,8.7e-05,true,,,0x0F
 *
 * Users can rename an analyser, and others have rows of the type "data" too.
 */

#include "layouts.h"

enum { TYPE, TIME, NAME, ADDRESS, DATA, READ, ACK };

#define I2C_COLUMNS	(BIT(ADDRESS) | BIT(DATA) | BIT(READ))

static bool logic2_claim(struct capture *capture, const char *line)
{
	return !(capture->columns.missing & BIT(NAME) && capture->columns.missing & I2C_COLUMNS);
}

static void logic2_read(struct capture *capture, const char **cell)
{
	struct analyser *analyser = analyser_find(capture, cell[NAME]);
	bool ack = capture->columns.missing & BIT(ACK) || cell_is(cell[ACK], "|true|");

	if (capture->columns.missing & I2C_COLUMNS)
		refuse(capture,
		       "the table lacks an I2C analyser's columns address, read and data; show them, and export again");

	/* An extension that only shows the address again has no direction. */
	if (!analyser && !(*cell[READ] && cell_is(cell[TYPE], "|address|")))
		return;

	if (cell_is(cell[TYPE], "|start|stop|")) {
		analyser->started = cell_is(cell[TYPE], "|start|");
		analyser->has_starts |= analyser->started;
		analyser->has_stops |= !analyser->started;
		analyser_end(capture, analyser, true);
		return;
	}

	/* Logic leaves the cell empty for a byte that a start or stop cut short. */
	if (!ack && *cell[ACK] && !cell_is(cell[ACK], "|false|"))
		refuse_text(capture, cell[ACK], "is neither true nor false");
	if (cell_is(cell[TYPE], "|address|")) {
		analyser_address(capture, cell[NAME], cell[TIME], cell[ADDRESS],
				 row_direction(capture, cell[READ]), ack);
		return;
	}
	if (!cell_is(cell[TYPE], "|data|"))
		refuse_text(capture, cell[TYPE], "is no type of row of an I2C analyser");

	/* Nothing follows a byte that was cut short, so that one was another analyser's. */
	if (analyser->open && analyser->cut_short && *cell[ACK])
		refuse(capture,
		       "data follows a byte without ack or nak; give each analyser a name of its own, and show the column of names");
	analyser->cut_short = !*cell[ACK];
	analyser_byte(capture, analyser, cell[DATA], ack);
}

const struct layout logic2_table_layout = {
	.name = "Saleae Logic 2's table",
	.address_bits = 7,
	.radix = LOGIC_RADIX,
	.remark = "# ",
	.headings = { "|type|", "|starttime|", "|name|", "|address|", "|data|", "|read|", "|ack|" },
	.required = TIME + 1,
	.characters = BIT(ADDRESS) | BIT(DATA),
	.claim = logic2_claim,
	.read_cells = logic2_read,
	.end = analysers_end,
};
