// SPDX-License-Identifier: GPL-2.0
/*
 * DSView's protocol export: "Id,Time[ns]," and a column for each row of the decoder.
 *
 * Its numbers are in the format that was on the screen, and have no mark. The shape of
 * one leaves at most two formats open, of which one is decimal, so the bus can wait with both.
 */

#include "layouts.h"

struct dsview {
	struct annotations all;
	unsigned int misfits;		/* a bit for each format that some number is not in */
};

/* Returns the byte, or -1 if DSView would not write it so in this format. */
static int parse(const char *digits, size_t length, enum radix format)
{
	switch (format) {
	case RADIX_HEX:
		return length == 2 || (length == 4 && starts_as(digits, "0x")) ?
		       number_digits(digits + length - 2, 2, 16) : -1;
	case RADIX_DECIMAL:
		return length == 1 || *digits != '0' ? number_digits(digits, length, 10) : -1;
	case RADIX_OCTAL:
		return length == 3 ? number_digits(digits, length, 8) : -1;
	case RADIX_BINARY:
		return length == 8 ? number_digits(digits, length, 2) : -1;
	default:
		if (length == 1)
			return *digits > ' ' && *digits <= '~' ? *digits : -1;
		return length == 4 && starts_as(digits, "[##]") ?
		       number_digits(digits + 1, 2, 16) : -1;
	}
}

static bool dsview_claim(struct capture *capture, const char *line)
{
	while (*line && !annotation_decoder(line))
		line++;

	return *line && line[annotation_decoder(line)] == ':';
}

/* DSView quotes nothing, so a number in ASCII can be a comma. */
static int take_digits(struct capture *capture, const struct annotation *annotation)
{
	struct dsview *dsview = capture->state;
	const char *text = annotation->digits;
	size_t length = *text ? 1 + strcspn(text + 1, ",;\t\" ") : 0;
	int other = -1, decimal = -1;

	for (int format = RADIX_HEX; format < NUM_RADIXES; format++) {
		int byte = dsview->misfits & BIT(format) ? -1 : parse(text, length, format);

		if (byte < 0)
			dsview->misfits |= BIT(format);
		else
			*(format == RADIX_DECIMAL ? &decimal : &other) = byte;
	}
	if (other < 0 && decimal < 0)
		refuse_text(capture, annotation->text, "has no byte in the format of the others");

	return other < 0 || decimal < 0 ? max(other, decimal) : NUMBER_EITHER(other, decimal);
}

static void dsview_read(struct capture *capture, char *line)
{
	const char *time = strchr(line, capture->columns.separator);
	struct annotation annotation;

	if (!time)
		refuse(capture, "the row has too few cells");

	/* The last number may have lost digits, and has no acknowledge in any case. */
	if (!annotation_find(line, &annotation) || (annotation.digits && capture->unfinished))
		return;

	if (capture->columns.index[1] == 1)
		annotation.time = strtoull(time + 1 + strspn(time + 1, " \""), NULL, 10) / 1e9;
	annotation.sample = annotation.time;
	if (annotation.digits)
		annotation.number = take_digits(capture, &annotation);
	annotation_take(capture, &annotation);
}

static void dsview_end(struct capture *capture)
{
	const struct dsview *dsview = capture->state;
	unsigned int formats = GENMASK(RADIX_ASCII, RADIX_HEX) & ~dsview->misfits;
	enum radix first = __builtin_ctz(formats), last = 31 - __builtin_clz(formats);

	/* The bus can tell hex from decimal by the chip's address. */
	if (first == last)
		capture->radix = first;
	else if (first != RADIX_HEX)
		refuse(capture,
		       "its numbers could be decimal or %s; choose the format hex in DSView, and export again",
		       radix_names[last]);

	bus_mark(capture, BUS_CUT);
	annotations_end(capture);
}

const struct layout dsview_layout = {
	.name = "DSView's export",
	.headings = { "|id|", "|time|" },
	.required = 2,
	.claim = dsview_claim,
	.read = dsview_read,
	.end = dsview_end,
};
