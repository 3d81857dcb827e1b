// SPDX-License-Identifier: GPL-2.0
/* The headings and cells of a CSV file. */

#include "layout.h"

static bool heading_is(const char *heading, const char *list)
{
	char name[WORD_SIZE] = "";

	/* Not all of "Address (hex)" or "Data [7:0]". */
	for (size_t n = 0; *heading && !strchr("([", *heading) && n < WORD_SIZE - 1; heading++)
		if (isalpha((unsigned char)*heading))
			name[n++] = *heading;

	return cell_is(name, list);
}

/* Tries commas, semicolons and tabs. */
bool columns_find(struct columns *columns, const char *line, const char * const *headings,
		  int required)
{
	for (const char *separator = ",;\t"; *separator; separator++) {
		char copy[MESSAGE_SIZE], *cells[MAX_CELLS];

		snprintf(copy, sizeof(copy), "%s", line);
		*columns = (struct columns){ *separator };
		columns->width = text_fields(copy, *separator, cells, MAX_CELLS);
		for (int n = 0; headings[n]; n++) {
			int i = 0;

			while (i < columns->width && !heading_is(cells[i], headings[n]))
				i++;
			columns->index[n] = i < columns->width ? i : -1;
			columns->missing |= (i == columns->width) << n;
		}

		if (!(columns->missing & (BIT(required) - 1)))
			return true;
	}

	return false;
}

/*
 * With the ASCII radix a byte can be a quote or a comma, and Logic does not always quote it as
 * CSV would. The number of cells in the heading shows what was meant.
 */
static int split_characters(struct capture *capture, const char *line, char **cells)
{
	const struct columns *columns = &capture->columns;
	unsigned int which = capture->layout->characters & ~columns->missing;
	uint64_t address = which ? 1ULL << columns->index[__builtin_ctz(which)] : 0;
	uint64_t data = which ? 1ULL << columns->index[31 - __builtin_clz(which)] : 0;
	const struct { enum quotes quotes; uint64_t bare; } ways[] = {
		{ QUOTES_AROUND }, { QUOTES_AROUND, data }, { QUOTES_AROUND, address },
		{ QUOTES_AROUND, address | data }, { QUOTES_NONE }, { QUOTES_AROUND },
	};
	int width = -1;

	for (size_t i = 0; i < ARRAY_SIZE(ways) && width != columns->width; i++) {
		memcpy(capture->cells, line, strlen(line) + 1);
		width = text_split(capture->cells, columns->separator, ways[i].quotes, ways[i].bare,
				   cells, MAX_CELLS);
	}

	return width;
}

/* Gives a cell for each of the layout's headings, and "" for a missing column. */
void cells_split(struct capture *capture, char *line, const char **cell)
{
	const struct columns *columns = &capture->columns;
	char *all[MAX_CELLS];
	int width = capture->layout->characters ? split_characters(capture, line, all) :
		    (int)text_fields(line, columns->separator, all, MAX_CELLS);

	for (int i = 0; capture->layout->headings[i]; i++) {
		if (columns->index[i] >= width)
			refuse(capture, "the row has too few cells");
		cell[i] = columns->index[i] < 0 ? "" : all[columns->index[i]];
	}
}

bool cell_is(const char *cell, const char *list)
{
	while (*cell && *++list) {
		const char *c = cell;

		for (; *list != '|' && (*c >= 'A' && *c <= 'Z' ? *c | 0x20 : *c) == *list; list++)
			c++;
		if (*list == '|' && (!*c || *c == ' '))
			return true;
		while (*list != '|')
			list++;
	}

	return false;
}
