// SPDX-License-Identifier: GPL-2.0
/*
 * The terminal view of Saleae Logic 2. A line is a transfer, and only its address shows
 * whether it was acknowledged:
 *
 *	write to 0x44 ack data: 0x0F 0x97
 */

#include "layouts.h"

/* Moves @cursor past @text, if that is what it points to. */
static bool skip(const char **cursor, const char *text)
{
	bool found = !strncmp(*cursor, text, strlen(text));

	*cursor += found ? strlen(text) : 0;

	return found;
}

static int next_byte(const char **cursor)
{
	int byte = skip(cursor, " 0x") ? number_digits(*cursor, 2, 16) : -1;

	*cursor += byte < 0 ? 0 : 2;

	return byte;
}

static void terminal_read(struct capture *capture, char *line)
{
	const char *at = line;
	bool read = skip(&at, "read to"), ack;
	int byte = read || skip(&at, "write to") ? next_byte(&at) : -1;

	ack = skip(&at, " ack");
	if (byte < 0 || byte > 0x7f || (!ack && !skip(&at, " nak")))
		refuse_text(capture, line, "is no transfer in hex; use \"Export Table\"");

	bus_address(capture, NO_TIME, byte, read ? BUS_READ : BUS_WRITE, ack);
	for (skip(&at, " data:"); *at; bus_byte(capture, NO_TIME, byte, true)) {
		const char *word = at;

		byte = next_byte(&at);
		if (byte < 0)
			refuse_text(capture, word, "is not data; use \"Export Table\"");
	}
	bus_end(capture, BUS_STOP);
}

const struct layout logic2_terminal_layout = {
	.name = "Saleae Logic 2's terminal",
	.address_bits = 7,
	.radix = RADIX_HEX,
	.remark = "#",
	/* With any kind of space, or a first line that is refused would pass for a title. */
	.pattern = "(write|read)[^!-~]+to[^!-~]+[!-~]+[^!-~]+(ack|nak)([^!-~]+data:|[^a-z]*$)",
	.read = terminal_read,
};
