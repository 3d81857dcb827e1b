// SPDX-License-Identifier: GPL-2.0
/* From the annotations of sigrok's I2C decoder to bus events. */

#include "layouts.h"

#define WHOLE_ROW	"export the whole row Address/data (sigrok-cli: -A i2c=addr-data)"

static const char * const texts[] = {
	[ANNOTATION_START] = "Start",
	[ANNOTATION_REPEAT] = "Start repeat",
	[ANNOTATION_STOP] = "Stop",
	[ANNOTATION_ACK] = "ACK",
	[ANNOTATION_NACK] = "NACK",
	[ANNOTATION_ADDRESS_WRITE] = "Address write: ",
	[ANNOTATION_ADDRESS_READ] = "Address read: ",
	[ANNOTATION_DATA_WRITE] = "Data write: ",
	[ANNOTATION_DATA_READ] = "Data read: ",
};

/*
 * Returns the length of the I2C decoder's name if @text starts with it, or 0.
 * PulseView writes its raised 2 in the system's code page, or as "?".
 */
size_t annotation_decoder(const char *text)
{
	const char *end = text + 1;

	if (*text != 'i' && *text != 'I')
		return 0;

	while (*end == '2' || *end == '?' || *end & 0x80)
		end++;
	if (end == text + 1 || (*end != 'c' && *end != 'C'))
		return 0;

	if (*++end == '-')
		end += 1 + strspn(end + 1, "0123456789");

	return isalnum((unsigned char)*end) ? 0 : end - text;
}

/* Finds the first in @text, whatever names of rows and classes stand before it. */
bool annotation_find(const char *text, struct annotation *annotation)
{
	for (const char *at = text; *at; at++) {
		if (*at < 'A' || *at > 'S' || (at > text && isalnum((unsigned char)at[-1])))
			continue;

		for (size_t kind = ANNOTATION_START; kind < ARRAY_SIZE(texts); kind++) {
			const char *end = at + starts_as(at, texts[kind]);
			const char *digits = kind >= ANNOTATION_ADDRESS_WRITE ? end : NULL;

			/* Not another decoder's "Start bit". */
			if (end > at && (digits || !islower((unsigned char)end[*end == ' ']))) {
				*annotation = (struct annotation){ kind, at, digits, NO_TIME, NAN };
				return true;
			}
		}
	}

	return false;
}

static void check_data(struct capture *capture, const struct annotations *all,
		       const struct annotation *data)
{
	bool write = data->kind == ANNOTATION_DATA_WRITE;

	/* The recording began inside a transfer, or this kind of address is left out. */
	if (!(all->seen & BIT(write ? ANNOTATION_ADDRESS_WRITE : ANNOTATION_ADDRESS_READ)))
		return;

	if (!capture->open)
		refuse(capture, "data without an address; lines are missing");
	if (write != all->writing)
		refuse(capture, "a byte is %s; lines are missing",
		       write ? "written in a read" : "read in a write");
	if (write && all->stray_ack)
		refuse(capture, "an ACK came without its byte; lines are missing");
	if (data->sample < all->sample)
		refuse(capture, "the lines are out of order; sort them by sample");
}

void annotation_take(struct capture *capture, const struct annotation *annotation)
{
	struct annotations *all = capture->state;
	enum annotation_kind kind = annotation->kind;
	bool waiting = all->last >= ANNOTATION_ADDRESS_WRITE && all->last != ANNOTATION_DATA_READ;
	bool answer = kind == ANNOTATION_ACK || kind == ANNOTATION_NACK;

	/* PulseView sorts the first address in front of its Start. */
	if (kind == ANNOTATION_START && waiting && all->last != ANNOTATION_DATA_WRITE)
		return;

	if (kind >= ANNOTATION_DATA_WRITE)
		check_data(capture, all, annotation);

	if (waiting && !answer && all->seen & BIT(ANNOTATION_ACK))
		bus_mark(capture, BUS_NAK);

	if (kind == ANNOTATION_START && capture->framed) {
		bus_mark(capture, BUS_CUT);
	} else if (kind == ANNOTATION_START || kind == ANNOTATION_REPEAT) {
		bus_mark(capture, BUS_START);
	} else if (kind == ANNOTATION_STOP) {
		bus_mark(capture, BUS_STOP);
	} else if (kind == ANNOTATION_NACK && waiting) {
		all->refused_byte |= all->last == ANNOTATION_DATA_WRITE;
		bus_mark(capture, BUS_NAK);
	} else if (kind == ANNOTATION_ADDRESS_WRITE || kind == ANNOTATION_ADDRESS_READ) {
		all->writing = kind == ANNOTATION_ADDRESS_WRITE;
		all->stray_ack = false;
		bus_number(capture, all->writing ? BUS_WRITE : BUS_READ, annotation->time,
			   annotation->number, true);
	} else if (kind == (all->writing ? ANNOTATION_DATA_WRITE : ANNOTATION_DATA_READ)) {
		bus_number(capture, BUS_BYTE, annotation->time, annotation->number, true);
	}

	if (kind >= ANNOTATION_ADDRESS_WRITE)
		all->sample = annotation->sample;
	all->stray_ack |= answer && !waiting;
	all->seen |= BIT(kind);
	all->last = kind;
}

/* sigrok's own decoder always writes two hex digits. */
void annotation_take_hex(struct capture *capture, struct annotation *annotation)
{
	const char *digits = annotation->digits;

	annotation->number = digits ? number_digits(digits, 2, 16) : 0;
	if (annotation->number < 0 || (digits && isalnum((unsigned char)digits[2])))
		refuse_text(capture, annotation->text, "does not end in two hex digits");

	annotation_take(capture, annotation);
}

void annotations_end(struct capture *capture)
{
	const struct annotations *all = capture->state;
	unsigned int reads = BIT(ANNOTATION_ADDRESS_READ) | BIT(ANNOTATION_DATA_READ);

	if (!(all->seen & (BIT(ANNOTATION_ADDRESS_WRITE) | BIT(ANNOTATION_ADDRESS_READ))))
		refuse(capture, "no I2C address is in the file; " WHOLE_ROW);

	/* Every read ends with a NACK. */
	if (all->refused_byte && !(all->seen & (BIT(ANNOTATION_ACK) | reads)))
		refuse(capture, "a NACK may be a hidden read's; " WHOLE_ROW);
}
