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
			bus_address(capture, NO_TIME, byte, byte & 1 ? BUS_READ : BUS_WRITE, ack);
		else
			bus_byte(capture, NO_TIME, byte, ack);
		sniffer->width = sniffer->length;
		sniffer->length = 0;
		sniffer->started = false;
	} else if (c == notation->start || c == notation->stop) {
		if (sniffer->length)
			return false;
		sniffer->started = c == notation->start;
		bus_start(capture);
	} else if (isalnum((unsigned char)c) && sniffer->length < sizeof(sniffer->word)) {
		sniffer->word[sniffer->length++] = c;
	} else {
		return !sniffer->length && strchr(" \t\",;", c);
	}

	return true;
}

/* If this returns STATUS_OK, the caller goes on with the next start. */
enum status sniffer_damage(struct capture *capture, const char *line, const char *at)
{
	struct sniffer *sniffer = capture->state;

	sniffer->length = 0;
	sniffer->started = false;
	bus_cut(capture);
	capture->reading->damaged++;
	if (capture->request->force)
		return STATUS_OK;

	return refuse(capture, "%s at \"%.24s\", so bytes may be wrong; %s, or %s",
		      "characters are lost or out of place", at - line > 12 ? at - 12 : line,
		      "record again (a Bus Pirate may need a faster serial line)",
		      "add --force to use the transfers that look whole");
}

enum status sniffer_end(struct capture *capture)
{
	struct sniffer *sniffer = capture->state;

	bus_cut(capture);

	return sniffer->width ? STATUS_OK :
	       refuse(capture, "no sniffed transfer is in the log; %s",
		      "on a Bus Pirate, run macro (2), or sniff without options");
}
