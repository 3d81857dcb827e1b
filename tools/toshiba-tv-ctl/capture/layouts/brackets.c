// SPDX-License-Identifier: GPL-2.0
/*
 * The sniffers that write "[" for a start, "]" for a stop, and each byte in hex
 * with "+" or "-" for its acknowledge. The address is the first byte, as it is sent.
 *
 *	[88+0F+97+]			pigpio
 *	[0x88+0x0F+0x97+]		Bus Pirate 3 and 4, all on one line
 *	[ [0x88]+ [0x0F]+ [0x97]+]	Bus Pirate 5
 *
 * A terminal's log can break a line anywhere. Between the transfers it has prompts, menus,
 * times and the escapes of a status bar.
 */

#include "layouts.h"

#define ALPHABET	"0123456789ABCDEFabcdefx[]+- \t\""
/* These brackets are no start and stop. */
#define BOXED		"[0x##]~"

/* As in a title's "[21-12-2026]". A last byte would have a sign. */
static bool is_date(const char *text)
{
	size_t length = strspn(text, "0123456789-");

	return isdigit((unsigned char)text[length - !!length]) && text[length] &&
	       strchr("] ", text[length]);
}

/* As after the plus in "12:00:00+01:00" or "12:00:00+0100". */
static bool is_zone(const char *text)
{
	return starts_as(text, "##:") || starts_as(text, "####");
}

/* Only one that has a byte after it. */
static bool is_start(const char *text)
{
	const char *byte = text + (starts_as(text, "[ ") ?: starts_as(text, "["));
	const char *digits = byte + starts_as(byte, "0x");

	return byte > text &&
	       (starts_as(byte, BOXED) || (starts_as(digits, "##~") && !is_date(digits)));
}

static const char *find_start(const char *line)
{
	while ((line = strchr(line, '[')) && !is_start(line))
		line++;

	return line;
}

static bool brackets_claim(struct capture *capture, const char *line)
{
	bool tail = !line[strspn(line, ALPHABET)] && matches(line, "[-+]]", 0);
	bool prompt_or_noise = matches(line, "(HiZ|I2C)>|^[][]+$", 0);

	return *line != '#' && (tail || prompt_or_noise || find_start(line));
}

/* Every byte is as wide as the first: 2, or 4 with its 0x. */
static int parse_byte(struct capture *capture, const char *word, size_t length)
{
	struct sniffer *sniffer = capture->state;

	if (!sniffer->width) {
		sniffer->width = length == 4 ? 4 : 2;
		capture->reading->layout = length == 4 ? "a Bus Pirate's log" : "pigpio's log";
	}

	return length != sniffer->width || (length == 4 && strncmp(word, "0x", 2)) ? -1 :
	       number_digits(word + length - 2, 2, 16);
}

static const struct notation notation = { '[', ']', '+', '-', parse_byte };

/* Skips what is between two transfers, up to a start or to a byte that has lost its start. */
static const char *skip_text(const char *at)
{
	const char *start = find_start(at), *last = strrchr(at, '[');

	/* The line may break between a start and the end of its address. */
	if (!start && last && strlen(last) < strlen("[ [0x88]+") &&
	    !last[strspn(last, "0123456789ABCDEFabcdefx[ ")])
		start = last - (last > at + 1 && !strncmp(last - 2, "[ ", 2) ? 2 : 0);

	/* In a remark, a number has a space before it. */
	for (const char *first = at; *at && at != start; at++)
		if ((starts_as(at, "##+") && !is_zone(at + 3)) ||
		    (starts_as(at, "0x") && (at == first || !strchr(" (", at[-1]))))
			break;

	return at;
}

static void brackets_read(struct capture *capture, char *line)
{
	struct sniffer *sniffer = capture->state;
	const char *at = sniffer->begun ? line : find_start(line);

	if (!at)
		return;

	/* A prompt or a message: the sniffer was stopped. */
	if (line[strspn(line, ALPHABET)] && !strchr(line, '+') && !find_start(line)) {
		sniffer->length = 0;
		sniffer->begun = false;
		bus_mark(capture, BUS_CUT);
		return;
	}

	for (sniffer->begun = true; *at;) {
		if (!capture->open && !sniffer->started && !sniffer->length && !is_start(at))
			at = skip_text(at);
		if (!*at)
			break;

		/* Take the byte out of its box. */
		if (starts_as(at, BOXED))
			at = memmove(line + (at - line) + 2, at + 1, 4);
		if (sniffer_take(capture, &notation, *at)) {
			at++;
		} else {
			sniffer_damage(capture, line, at);
			at = find_start(at) ?: "";
		}
	}
}

const struct layout brackets_layout = {
	.address_bits = 8,
	.long_lines = true,
	.remark = "#",
	.claim = brackets_claim,
	.read = brackets_read,
	.end = sniffer_end,
};
