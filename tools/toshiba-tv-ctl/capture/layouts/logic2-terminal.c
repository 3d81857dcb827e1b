// SPDX-License-Identifier: GPL-2.0
/*
 * The terminal view of Saleae Logic 2. A line is a transfer, and only its address shows
 * whether it was acknowledged:
 *
 *	write to 0x44 ack data: 0x0F 0x97
 */

#include "layouts.h"

static void terminal_read(struct capture *capture, char *line)
{
	const char *at = line + (starts_as(line, "read to ") ?: starts_as(line, "write to "));
	size_t length = starts_as(at, "0x## ack") ?: starts_as(at, "0x## nak");

	if (at == line || !length || at[2] > '7')
		refuse_text(capture, line, "is no transfer in hex; use \"Export Table\"");

	bus_number(capture, *line == 'r' ? BUS_READ : BUS_WRITE, NO_TIME,
		   number_digits(at + 2, 2, 16), starts_as(at, "0x## ack"));
	at += length;
	for (at += starts_as(at, " data:"); *at; at += strlen(" 0x##")) {
		if (!starts_as(at, " 0x##"))
			refuse_text(capture, at, "is not data; use \"Export Table\"");
		bus_number(capture, BUS_BYTE, NO_TIME, number_digits(at + 3, 2, 16), true);
	}
	bus_mark(capture, BUS_STOP);
}

const struct layout logic2_terminal_layout = {
	.name = "Saleae Logic 2's terminal",
	.address_bits = 7,
	.remark = "#",
	/* With any kind of space, or a first line that is refused would pass for a title. */
	.pattern = "(write|read)[^!-~]+to[^!-~]+[!-~]+[^!-~]+(ack|nak)([^!-~]+data:|[^a-z]*$)",
	.read = terminal_read,
};
