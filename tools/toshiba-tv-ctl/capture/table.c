// SPDX-License-Identifier: GPL-2.0
/* A typed table: a sub-address and a value in hex on each line, and perhaps a remark. */

#include <ctype.h>

#include "capture.h"

#define BETWEEN		" \t,;:=|\"\xc2\xa0"

/* Moves @cursor past one word. Returns its value, or -1 if it is no byte in hex. */
static int next_byte(const char **cursor)
{
	const char *word = *cursor + strspn(*cursor, BETWEEN);
	size_t length = strcspn(word, BETWEEN "#");
	unsigned long number;
	char *end;

	*cursor = word + length;
	word += *word == '$';
	number = strtoul(word, &end, 16);
	end += tolower((unsigned char)*end) == 'h';
	if (!isxdigit((unsigned char)*word) || end != *cursor)
		return -1;

	return number <= 0xff ? (int)number : -1;
}

/* A first row that is mistyped must not pass for a title. A date may. */
bool table_starts(const char *line)
{
	const char *word = line + strspn(line, BETWEEN);

	if (next_byte(&line) >= 0 && isdigit((unsigned char)*word))
		return true;

	return *word == '$' || (*word == '0' && line - word <= 4);
}

enum status table_read(struct capture *capture, char *line)
{
	const struct ttv_chip *chip = capture->type->driver;
	const char *cursor = line, *start = line + strspn(line, BETWEEN "-");
	int reg, value;

	if (!*start || *start == '#' || (*line == ';' && line[1] == ' '))
		return STATUS_OK;

	reg = next_byte(&cursor);
	value = next_byte(&cursor);
	if (reg < 0 || value < 0)
		return capture_refuse(capture, "\"%.40s\" is not a sub-address and a value in hex",
				      line);
	if (reg >= chip->num_regs)
		return capture_refuse(capture, "a %s has no sub-address %02X", capture->type->name,
				      reg);
	if (next_byte(&cursor) >= 0)
		return capture_refuse(capture, "more than one value; put # before a remark");

	bus_address(capture, HEX, capture->address ?: chip->addresses[0], false);
	bus_byte(capture, reg);
	bus_byte(capture, value);
	bus_end(capture, true);

	return STATUS_OK;
}
