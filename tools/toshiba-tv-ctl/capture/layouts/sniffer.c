// SPDX-License-Identifier: GPL-2.0
/* From the characters of a sniffer's log to events. A line can break anywhere. */

#include "layouts.h"

/* Returns false for a character that is out of place. */
bool sniffer_take(struct capture *capture, const struct notation *notation, char c)
{
	struct sniffer *sniffer = capture->state;
	bool ack = c == notation->ack;

	if (ack || c == notation->nak) {
		int byte = notation->byte(capture, sniffer->word, sniffer->length);

		if (byte < 0 || !(sniffer->started || capture->open))
			return false;
		if (sniffer->started)
			bus_number(capture, byte & 1 ? BUS_READ : BUS_WRITE, NO_TIME, byte, ack);
		else
			bus_number(capture, BUS_BYTE, NO_TIME, byte, ack);
		sniffer->width = sniffer->length;
		sniffer->length = 0;
		sniffer->started = false;
	} else if (c == notation->start || c == notation->stop) {
		if (sniffer->length > (c == notation->start ? notation->spare : 0))
			return false;
		sniffer->length = 0;
		sniffer->started = c == notation->start;
		bus_mark(capture, BUS_START);
	} else if (isalnum((unsigned char)c) && sniffer->length < sizeof(sniffer->word)) {
		sniffer->word[sniffer->length++] = c;
	} else {
		return !sniffer->length && strchr(" \t\",;", c);
	}

	return true;
}

/* If this returns, the caller goes on with the next start. */
void sniffer_damage(struct capture *capture, const char *line, const char *at)
{
	struct sniffer *sniffer = capture->state;

	sniffer->length = 0;
	sniffer->started = false;
	bus_mark(capture, BUS_CUT);
	capture->reading->damaged++;
	if (!capture->request->force)
		refuse(capture, "%s at \"%.24s\", so bytes may be wrong; %s, or %s",
		       "characters are lost or out of place", at - line > 12 ? at - 12 : line,
		       "record again (the bus may be too busy for the sniffer or its serial line)",
		       "add --force to use the transfers that look whole");
}

static bool is_digit(const struct notation *notation, char c)
{
	return c && strchr(notation->digits, c);
}

/* Is this the end of a transfer, which has lost its start if it comes between two others? */
static bool is_tail(const struct notation *notation, const char *at)
{
	return is_digit(notation, at[0]) && (at[1] == notation->ack || at[1] == notation->nak) &&
	       (at[2] == notation->stop || at[2] == notation->start);
}

/* Between the transfers, a terminal's log can have times, banners and remarks. */
void sniffer_read(struct capture *capture, const struct notation *notation, char *line)
{
	struct sniffer *sniffer = capture->state;

	for (const char *at = line; *at; at++) {
		bool starts = *at == notation->start &&
			      (is_digit(notation, at[1]) || (!at[1] && at == line));
		bool inside = starts || capture->open || sniffer->started;

		sniffer->begun |= starts;
		if (inside ? sniffer_take(capture, notation, *at) :
			     !sniffer->begun || !is_tail(notation, at))
			continue;
		sniffer_damage(capture, line, at);

		/* The rest of this transfer is the same damage. */
		sniffer->begun = false;
		at -= starts;
	}
}

void sniffer_end(struct capture *capture)
{
	struct sniffer *sniffer = capture->state;

	bus_mark(capture, BUS_CUT);
	if (!sniffer->width)
		refuse(capture, "no sniffed transfer is in the log; %s",
		       "check the wires; on a Bus Pirate, run macro (2), or sniff without options");
}
