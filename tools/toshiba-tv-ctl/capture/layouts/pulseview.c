// SPDX-License-Identifier: GPL-2.0
/*
 * The CSV of PulseView's Tabular Decoder Output View. Its columns can be moved.
 * Its cells are either all quoted, or have a backslash before each comma.
 */

#include "layouts.h"

enum { VALUE, CLASS, DECODER, SAMPLE, TIME, NUM_COLUMNS };

/* Such as "3.340 ms" or "29.903 s", and from a minute on "1:05.123". */
static double parse_time(const char *cell)
{
	char *end;
	double value = strtod(cell, &end);

	if (end == cell)
		return NO_TIME;
	while (*end == ':')
		value = 60 * value + strtod(end + 1, &end);
	if (!*end)
		return strchr(cell, ':') ? value : NO_TIME;

	/* Without a sample rate, the unit is "sa". What is below a millisecond is as good as 0. */
	if (end[strlen(end) - 1] != 's')
		return NO_TIME;

	return !strcmp(end, " s") ? value : !strcmp(end, " ms") ? value / 1000 : 0;
}

static bool pulseview_claim(struct capture *capture, const char *line)
{
	const char * const *headings = pulseview_layout.headings;
	char copy[MESSAGE_SIZE], *cells[MAX_CELLS];

	if (columns_find(&capture->columns, line, headings, CLASS + 1))
		return true;

	/* PulseView translates the headings, but not the rows. The columns must not have moved. */
	columns_find(&capture->columns, "Sample,Time,Decoder,,Ann Class,Value", headings, 0);
	capture->columns.width = 0;
	snprintf(copy, sizeof(copy), "%s", line);

	return text_fields(copy, ',', cells, MAX_CELLS) == 6 && !isnan(parse_time(cells[1])) &&
	       annotation_decoder(cells[2]);
}

static void pulseview_read(struct capture *capture, char *line)
{
	struct annotation annotation;
	const char *cell[NUM_COLUMNS];

	for (char *comma = line; (comma = strstr(comma, "\\,"));)
		*++comma = ' ';

	cells_split(capture, line, cell);
	if ((*cell[DECODER] && !annotation_decoder(cell[DECODER])) ||
	    !annotation_find(cell[VALUE], &annotation))
		return;

	annotation.time = parse_time(cell[TIME]);
	if (*cell[SAMPLE])
		annotation.sample = strtoull(cell[SAMPLE], NULL, 10);
	annotation_take_hex(capture, &annotation);
}

const struct layout pulseview_layout = {
	.name = "PulseView's table",
	.headings = { "|value|", "|annclass|annrow|", "|decoder|", "|sample|", "|time|" },
	.claim = pulseview_claim,
	.read = pulseview_read,
	.end = annotations_end,
};
