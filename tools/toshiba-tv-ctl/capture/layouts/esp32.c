// SPDX-License-Identifier: GPL-2.0
/*
 * I2C-sniffer, on an ESP32. A start is "S" and a stop "s". Each byte is in binary with "+" or
 * "-" for its acknowledge, and the last bit of an address is "W" or "R":
 *
 *	S1000100W+00001111+10010111+s
 *
 * It prints what it has every few seconds, between lines of its own, even within a byte.
 */

#include "layouts.h"

static int parse_byte(struct capture *capture, const char *word, size_t length)
{
	const struct sniffer *sniffer = capture->state;
	const char *bits = sniffer->started ? "WR" : "01";
	int high = length == 8 ? number_digits(word, 7, 2) : -1;

	return high < 0 || !strchr(bits, word[7]) ? -1 : high << 1 | (word[7] == bits[1]);
}

/* The clock rises once before a repeated start, which the program takes for a bit. */
static const struct notation notation = { 'S', 's', '+', '-', parse_byte, "01", .spare = 1 };

static void esp32_read(struct capture *capture, char *line)
{
	if (!strstr(line, "Start delay") && !strstr(line, "End delay") && !strstr(line, "SCL up:"))
		sniffer_read(capture, &notation, line);
}

const struct layout esp32_layout = {
	.name = "an ESP32 sniffer's log",
	.address_bits = 8,
	.radix = RADIX_BINARY,
	.remark = "#",
	.pattern = "S[01]{7}[WR][-+]|SCL up: [0-9]+ SDA up|(Start|End) delay$",
	.read = esp32_read,
	.end = sniffer_end,
};
