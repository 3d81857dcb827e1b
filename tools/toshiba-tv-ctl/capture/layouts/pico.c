// SPDX-License-Identifier: GPL-2.0
/*
 * pico_i2c_sniffer, on a Raspberry Pi Pico. A start is "s" and a stop "p". Each byte is in hex
 * with "a" or "n" for its acknowledge, and the first is the address as it is sent:
 *
 *	s88a0Fa97ap
 */

#include "layouts.h"

static int parse_byte(struct capture *capture, const char *word, size_t length)
{
	return length == 2 && *word < 'a' && word[1] < 'a' ? number_digits(word, 2, 16) : -1;
}

static const struct notation notation = { 's', 'p', 'a', 'n', parse_byte, "0123456789ABCDEF" };

static void pico_read(struct capture *capture, char *line)
{
	sniffer_read(capture, &notation, line);
}

const struct layout pico_layout = {
	.name = "a Pico sniffer's log",
	.address_bits = 8,
	.remark = "#",
	.pattern = "s([0-9A-F]{2}[an])+[sp]|^s([0-9A-F]{2}[an]){2}|^s*p$",
	.read = pico_read,
	.end = sniffer_end,
};
