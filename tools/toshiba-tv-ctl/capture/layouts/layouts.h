/* SPDX-License-Identifier: GPL-2.0 */
/* What several layouts share. The state of such a layout starts with the struct named here. */

#ifndef TOSHIBA_TV_LAYOUTS_H
#define TOSHIBA_TV_LAYOUTS_H

#include "capture/layout.h"

extern const struct layout logic_export_layout, logic1_table_layout, logic2_table_layout,
	kingst_layout, pulseview_layout, dsview_layout, picoscope_layout, totalphase_layout,
	raw_layout, sigrok_layout, brackets_layout, logic2_terminal_layout, pico_layout,
	esp32_layout, csv_layout, table_layout;

/* The length of @shape if @text starts so, or 0. In it, '#' is a hex digit and '~' is + or -. */
static inline size_t starts_as(const char *text, const char *shape)
{
	size_t i;

	for (i = 0; shape[i]; i++)
		if (shape[i] == '#' ? !isxdigit((unsigned char)text[i]) :
		    shape[i] == '~' ? text[i] != '+' && text[i] != '-' : text[i] != shape[i])
			return 0;

	return i;
}

/* annotation.c: what sigrok's I2C decoder says of a stretch of signal, as "Data write: 8C" */
enum annotation_kind {
	ANNOTATION_NONE,
	ANNOTATION_START,
	ANNOTATION_REPEAT,
	ANNOTATION_STOP,
	ANNOTATION_ACK,
	ANNOTATION_NACK,

	/* These have a number. */
	ANNOTATION_ADDRESS_WRITE,
	ANNOTATION_ADDRESS_READ,
	ANNOTATION_DATA_WRITE,
	ANNOTATION_DATA_READ,
};

struct annotation {
	enum annotation_kind kind;
	const char *text;	/* from its first letter to the end of the line */
	const char *digits;	/* where its number starts, or NULL */
	double time;
	double sample;		/* NAN if the file does not say */
	int number;
};

/* Users can leave out any kind of annotation, so the meaning of one depends on the others. */
struct annotations {
	unsigned int seen;		/* a bit for each kind */
	enum annotation_kind last;
	double sample;			/* of the last address or byte */
	bool writing;
	bool stray_ack;			/* one has come in this transfer without its byte */
	bool refused_byte;		/* a NACK has followed a written byte */
};

size_t annotation_decoder(const char *text);
bool annotation_find(const char *text, struct annotation *annotation);
void annotation_take(struct capture *capture, const struct annotation *annotation);
void annotation_take_hex(struct capture *capture, struct annotation *annotation);
void annotations_end(struct capture *capture);

/* rows.c: rows that each name their address, and may have a packet number */
struct row {
	double time;
	int address;		/* or -1, for more bytes of the row before */
	enum bus_event direction;
	int count;
	int accepted;		/* bytes before the first NAK; -1 if the address got it */
	int bytes[MAX_TRANSFER];
};

struct rows {
	char packet[WORD_SIZE];	/* the latest number */
	bool numbered;		/* the numbers change, so they do tell transfers apart */
	bool blank;		/* the latest row had none */
	bool has_transfers;	/* a row has had more than one byte, so each is a transfer */
	int address;
	enum bus_event direction;
	struct row row;		/* the one that is being read */
};

enum bus_event row_direction(struct capture *capture, const char *cell);
#define NOT_DATA	"is not data; export it in hex"
void row_bytes(struct capture *capture, struct row *row, const char *cell, const char *why_not);
void row_acknowledge(struct capture *capture, struct row *row, const char *cell);
void rows_take(struct capture *capture, const char *time, const char *packet, bool whole);

/*
 * logic-analysers.c: a table of Logic's has the rows of all analysers, in the order of time.
 * Each I2C analyser collects its transfer, so that those of two buses do not mix.
 */
#define MAX_ANALYSERS	8
/* Logic marks hex and binary, and an address that is a character shows ASCII. */
#define LOGIC_RADIX	RADIX_DECIMAL

struct analyser {
	char name[NAME_SIZE];
	bool open;
	bool started;		/* a start has come, and no address yet */
	bool cut_short;		/* the latest byte has no acknowledge bit */
	bool has_starts, has_stops;
	struct row row;
};

struct analysers {
	size_t count;
	struct analyser list[MAX_ANALYSERS];
	const struct analyser *writer[256];	/* of each address of our chip */
	const struct analyser *rivals[2];	/* two that write to the same one */
};

int logic_byte(struct capture *capture, const char *cell, const char *what);
struct analyser *analyser_find(struct capture *capture, const char *name);
void analyser_address(struct capture *capture, const char *name, const char *time,
		      const char *address, enum bus_event direction, bool ack);
void analyser_byte(struct capture *capture, struct analyser *analyser, const char *byte, bool ack);
void analyser_end(struct capture *capture, struct analyser *analyser, bool whole);
void analysers_end(struct capture *capture);

/* sniffer.c: logs that have a character for each start, stop, acknowledge and refusal */
struct notation {
	char start, stop, ack, nak;
	/* Returns the byte that the word before an acknowledge stands for, or -1. */
	int (*byte)(struct capture *capture, const char *word, size_t length);
	const char *digits;	/* for sniffer_read() */
	size_t spare;		/* digits before a start that mean nothing */
};

struct sniffer {
	bool begun;		/* the first start has come */
	bool started;		/* the next byte is an address */
	size_t width;		/* of the latest byte's word, or 0 */
	char word[8];
	size_t length;
};

bool sniffer_take(struct capture *capture, const struct notation *notation, char c);
void sniffer_damage(struct capture *capture, const char *line, const char *at);
void sniffer_read(struct capture *capture, const struct notation *notation, char *line);
void sniffer_end(struct capture *capture);

/* raw.c */
void raw_count_levels(struct capture *capture, const char *line);

/* table.c */
bool table_claim(struct capture *capture, const char *line);
void table_read(struct capture *capture, char *line);

#endif
