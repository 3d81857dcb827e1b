// SPDX-License-Identifier: GPL-2.0
/* The headings and cells of a CSV file. */

#include "layout.h"

static bool heading_is(const char *heading, const char *list)
{
	char name[WORD_SIZE] = "|";
	size_t length = 1;

	/* Not all of "Address (hex)" or "Data [7:0]". */
	for (; *heading && !strchr("([", *heading) && length < WORD_SIZE - 2; heading++)
		if (isalpha((unsigned char)*heading))
			name[length++] = tolower((unsigned char)*heading);
	name[length] = '|';

	return strstr(list, name);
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
		for (; headings[columns->count]; columns->count++) {
			const char *names = headings[columns->count];
			int i = 0;

			while (i < columns->width && !heading_is(cells[i], names))
				i++;
			columns->index[columns->count] = i < columns->width ? i : -1;
			columns->missing |= (i == columns->width) << columns->count;
		}

		if (!(columns->missing & (BIT(required) - 1)))
			return true;
	}

	return false;
}

/* Returns the end of a cell that is properly quoted, or NULL. */
static const char *unquote(const char *cell, char separator, char **to)
{
	char *out = *to;

	for (cell++; *cell && (*cell != '"' || cell[1] == '"'); cell++) {
		cell += *cell == '"';
		*out++ = *cell;
	}
	if (!*cell)
		return NULL;

	for (cell++; *cell == ' '; cell++)
		;
	if (*cell && *cell != separator)
		return NULL;
	*to = out;

	return cell;
}

/* A separator at the start of a cell is the cell's byte, in the columns that @bare has. */
static int split(const char *line, char separator, bool quotes, uint64_t bare, char *to,
		 char **cells)
{
	int count = 0;

	do {
		const char *end;

		while (*line == ' ')
			line++;
		cells[count] = to;
		end = quotes && *line == '"' ? unquote(line, separator, &to) : NULL;
		if (end) {
			line = end;
		} else {
			if (bare >> count & 1 && *line == separator &&
			    (!line[1] || line[1] == separator || !strncmp(line + 1, " (", 2)))
				*to++ = *line++;
			while (*line && *line != separator)
				*to++ = *line++;
			while (to > cells[count] && to[-1] == ' ')
				to--;
		}
		*to++ = '\0';
	} while (++count < MAX_CELLS && *line++);

	return count;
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
	const struct { bool quotes; uint64_t bare; } ways[] = {
		{ true }, { true, data }, { true, address }, { true, address | data }, { false },
		{ true },
	};
	int width = -1;

	for (size_t i = 0; i < ARRAY_SIZE(ways) && width != columns->width; i++)
		width = split(line, columns->separator, ways[i].quotes, ways[i].bare,
			      capture->cells, cells);

	return width;
}

/* Gives a cell for each of the layout's headings, and "" for a missing column. */
void cells_split(struct capture *capture, char *line, const char **cell)
{
	const struct columns *columns = &capture->columns;
	char *all[MAX_CELLS];
	int width = capture->layout->characters ? split_characters(capture, line, all) :
		    (int)text_fields(line, columns->separator, all, MAX_CELLS);

	for (int i = 0; i < columns->count; i++) {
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
