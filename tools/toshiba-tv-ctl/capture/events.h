/* SPDX-License-Identifier: GPL-2.0 */
/* The way from the bus's events to transfers. Layouts see none of it. */

#ifndef TOSHIBA_TV_EVENTS_H
#define TOSHIBA_TV_EVENTS_H

#include "layout.h"

#include "proxy/parser.h"

struct event {
	enum bus_event kind : 8;
	int number : 23;
	bool brief : 1;		/* it has neither of the following */
	uint32_t line;		/* of a loose byte */
	double time;
};

/* spool.c: events that wait for the end of the file, which may tell what they mean */
#define IN_MEMORY	(128 * 1024)

struct spool {
	size_t count;
	struct event first[IN_MEMORY];
	FILE *file;		/* for the rest, or NULL; the owner closes it */
	char buffer[65536];
};

void spool_put(struct spool *spool, const struct event *event);
void spool_get(struct spool *spool, size_t index, struct event *event);

/* boundary.c: where transfers end, from the gaps between their bytes */
enum survey { SURVEY_PACE, SURVEY_PAUSES, SURVEY_BREAKS, NUM_SURVEYS };
enum verdict { GAP_INSIDE, GAP_BETWEEN, GAP_UNCLEAR };

/* All in seconds from the start of one data byte to the start of the next. */
struct gaps {
	double bus_pace;	/* the shortest gap of all */
	double pace;		/* the shortest in writes to our chip */
	double pause;		/* the longest that is known to be inside such a write */
	double idle;		/* the shortest that is known to be between transfers */
	double idle_sum;	/* of all those */
	double breaks[3];	/* the shortest that are too long for a pause */
	unsigned long idles, pauses, lookalikes;
	unsigned long writes;	/* to our chip, whose start is known */
	unsigned long hasty;	/* breaks that are no long rest */

	/* Where a survey is. */
	double last;
	size_t count;
	int address;
	bool ours;
};

void gaps_start(struct gaps *gaps);
void gaps_survey(struct gaps *gaps, const struct capture_request *request, enum survey survey,
		 const struct event *event);
enum verdict gaps_judge(const struct gaps *gaps, const struct capture_request *request,
			bool burst, bool has_value, double gap, uint8_t byte);

/* transfer.c: it takes events whose numbers are bytes, and whose addresses have 7 bits */
struct assembly {
	struct gaps gaps;
	struct transfer transfer;
	uint8_t bytes[MAX_TRANSFER];
	struct ttv_parser parser;
	bool open, ours, too_long;
	bool has_value;			/* the latest byte was a value, not a sub-address */
	double last;			/* the time of the latest byte */
	uint32_t parted;		/* the line where only the times ended a burst, or 0 */
};

void transfer_take(struct capture *capture, struct assembly *assembly, const struct event *event);

/* bus.c */
struct bus {
	/* A bit for each direction of each address, if unsure digits are not decimal, or are. */
	uint8_t seen[2][256];
	bool unsure;			/* such digits have come */
	bool decimal;
	bool loose;
	unsigned long tight_until;	/* the line before which no byte is loose */
	struct spool spool;
	struct assembly assembly;
};

void bus_finish(struct capture *capture);

#endif
