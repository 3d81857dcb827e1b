// SPDX-License-Identifier: GPL-2.0
/*
 * DSView's protocol export: "Id,Time[ns]," and a column for each row of the decoder.
 *
 * Its numbers are in the format that was on the screen, and have no mark. Each
 * format has its own shape, so annotations are held back until only one fits all.
 */

#include "layouts.h"

#define MAX_HELD	4096
#define MAX_DIGITS	8

enum format { HEX, DECIMAL, OCTAL, BINARY, ASCII, NUM_FORMATS };

static const char * const format_names[NUM_FORMATS] = {
	"hex", "decimal", "octal", "binary", "ASCII",
};

struct held {
	enum annotation_kind kind;
	double time;
	char digits[MAX_DIGITS + 1];
};

struct dsview {
	struct annotations all;
	unsigned int misfits;		/* a bit for each format that some number is not in */
	size_t count;
	struct held held[MAX_HELD];
};

/* Returns the byte, or -1 if DSView would not write it so in this format. */
static int parse(const char *digits, enum format format)
{
	size_t length = strlen(digits);

	switch (format) {
	case HEX:
		return length == 2 || (length == 4 && !strncmp(digits, "0x", 2)) ?
		       number_digits(digits + length - 2, 2, 16) : -1;
	case DECIMAL:
		return length == 1 || *digits != '0' ? number_digits(digits, length, 10) : -1;
	case OCTAL:
		return length == 3 ? number_digits(digits, length, 8) : -1;
	case BINARY:
		return length == 8 ? number_digits(digits, length, 2) : -1;
	default:
		if (length == 1)
			return *digits > ' ' && *digits <= '~' ? *digits : -1;
		return length == 4 && *digits == '[' && digits[3] == ']' ?
		       number_digits(digits + 1, 2, 16) : -1;
	}
}

static unsigned int fitting(const struct dsview *dsview)
{
	return (BIT(NUM_FORMATS) - 1) & ~dsview->misfits;
}

static enum status release(struct capture *capture)
{
	struct dsview *dsview = capture->state;
	enum format format = __builtin_ctz(fitting(dsview));
	bool settled = fitting(dsview) == BIT(format);
	enum status status = STATUS_OK;

	/* The bus can tell hex from decimal by itself, and has more room to wait. */
	if (!settled && fitting(dsview) != (BIT(HEX) | BIT(DECIMAL)))
		return refuse(capture, "its numbers could be %s or %s; %s",
			      format_names[format],
			      format_names[31 - __builtin_clz(fitting(dsview))],
			      "choose the format hex in DSView, and export again");

	if (settled) {
		capture->radix = format == DECIMAL ? RADIX_DECIMAL : RADIX_HEX;
		capture->reading->radix = format_names[format];
	}

	for (size_t i = 0; i < dsview->count && !status; i++) {
		const struct held *held = &dsview->held[i];
		struct annotation annotation = {
			.kind = held->kind, .time = held->time, .sample = held->time,
		};

		if (*held->digits)
			annotation.number = settled ? parse(held->digits, format) :
					    number_parse(capture, held->digits, 2);
		status = annotation_take(capture, &annotation);
	}
	dsview->count = 0;

	return status;
}

static enum claim dsview_claim(struct capture *capture, const char *line)
{
	while (*line && !annotation_decoder(line))
		line++;

	return *line && line[annotation_decoder(line)] == ':' ? CLAIM_HEADING : CLAIM_NONE;
}

/* DSView quotes nothing, so a number in ASCII can be a comma. */
static enum status take_digits(struct capture *capture, const struct annotation *annotation,
			       char *digits)
{
	struct dsview *dsview = capture->state;
	const char *text = annotation->digits;
	size_t length = *text ? 1 + strcspn(text + 1, ",;\t\" ") : 0;
	unsigned int misfits = dsview->misfits;

	memcpy(digits, text, length <= MAX_DIGITS ? length : 0);
	for (int format = 0; format < NUM_FORMATS; format++)
		if (!(misfits & BIT(format)) && parse(digits, format) < 0)
			misfits |= BIT(format);
	if (hweight8(misfits) == NUM_FORMATS)
		return refuse_text(capture, annotation->text,
				   "has no byte in the format of the others");
	dsview->misfits = misfits;

	return STATUS_OK;
}

static enum status dsview_read(struct capture *capture, char *line)
{
	struct dsview *dsview = capture->state;
	const char *time = strchr(line, capture->columns.separator);
	struct held *held = &dsview->held[dsview->count];
	struct annotation annotation;

	if (!time)
		return refuse(capture, "the row has too few cells");
	if (!annotation_find(line, &annotation))
		return STATUS_OK;

	/* The last number may have lost digits, and has no acknowledge in any case. */
	if (annotation.digits && capture->unfinished)
		return STATUS_OK;

	*held = (struct held){ .kind = annotation.kind, .time = NO_TIME };
	if (capture->columns.index[1] == 1)
		held->time = strtoull(time + 1 + strspn(time + 1, " \""), NULL, 10) / 1e9;
	if (annotation.digits && take_digits(capture, &annotation, held->digits))
		return STATUS_BAD_PROFILE;

	return ++dsview->count == MAX_HELD || hweight8(fitting(dsview)) == 1 ? release(capture) :
									   STATUS_OK;
}

static enum status dsview_end(struct capture *capture)
{
	struct dsview *dsview = capture->state;

	if (dsview->misfits && release(capture))
		return STATUS_BAD_PROFILE;

	bus_cut(capture);

	return annotations_end(capture);
}

const struct layout dsview_layout = {
	.name = "DSView's export",
	.state_size = sizeof(struct dsview),
	.headings = { "|id|", "|time|" },
	.required = 2,
	.claim = dsview_claim,
	.read = dsview_read,
	.end = dsview_end,
};
