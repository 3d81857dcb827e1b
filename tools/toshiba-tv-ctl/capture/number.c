// SPDX-License-Identifier: GPL-2.0
/* Bytes and times as analysers write them, and what each shows about the file's radix. */

#include "layout.h"

#define DECIMAL		WORD("(value|data)?de[cz](imals?|value|data)?") "|base.?10"
#define RANGE		"(^|[^0-9])0+([^0-9a-z]+| ?to ?)(63|127|255)"
#define INITIAL(letters)	"[([][" letters "][])]"

const char * const radix_names[NUM_RADIXES] = {
	[RADIX_UNKNOWN] = "hex", [RADIX_HEX] = "hex", [RADIX_DECIMAL] = "decimal",
	[RADIX_OCTAL] = "octal", [RADIX_BINARY] = "binary", [RADIX_ASCII] = "ASCII",
};

/* Binary digits can be in groups. */
int number_digits(const char *text, size_t length, int base)
{
	int value = -1;

	for (; length; text++, length--) {
		unsigned char c = *text;
		int digit = isdigit(c) ? c - '0' : isxdigit(c) ? (c | 0x20) - 'a' + 10 : 16;

		if (base == 2 && c == ' ')
			continue;

		value = (value < 0 ? 0 : value * base) + digit;
		if (digit >= base || value > 0xff)
			return -1;
	}

	return value;
}

static int note(unsigned int *radixes, enum radix radix, int value)
{
	if (value >= 0)
		*radixes |= BIT(radix);

	return value;
}

static int unmarked(struct capture *capture, const char *word, size_t length)
{
	int hex = number_digits(word, length, 16), decimal = number_digits(word, length, 10);

	if (length == 7 || length == 8)
		return note(&capture->marked, RADIX_BINARY, number_digits(word, length, 2));

	if (decimal < 0 || (length == 2 && *word == '0'))
		return note(&capture->proven, RADIX_HEX, hex);
	if (hex < 0)
		return note(&capture->proven, RADIX_DECIMAL, decimal);

	return hex == decimal ? hex : NUMBER_EITHER(hex, decimal);
}

/* A recording that stops within "0x7C" must not give 0 or 7. */
static bool is_cut_short(const struct capture *capture, const char *word, size_t length)
{
	return capture->unfinished && capture->marked && !word[length] && *word == '0' &&
	       (length == 1 || (length == 3 && word[1] == 'x') || (length < 10 && word[1] == 'b'));
}

int number_parse(struct capture *capture, const char *word, size_t length)
{
	if (is_cut_short(capture, word, length))
		return -1;

	if (length > 2 && *word == '0' && (word[1] | 0x20) == 'x')
		return note(&capture->marked, RADIX_HEX, number_digits(word + 2, length - 2, 16));
	if (length > 3 && *word == '0' && word[1] == 'b')
		return note(&capture->marked, RADIX_BINARY, number_digits(word + 2, length - 2, 2));
	if (length > 1 && (*word == '$' || (word[length - 1] | 0x20) == 'h'))
		return note(&capture->marked, RADIX_HEX,
			    number_digits(word + (*word == '$'), length - 1, 16));

	return unmarked(capture, word, length);
}

/* Logic 1 writes '151', ' ' and COMMA, and Logic 2 also writes \x97 and \0. */
static int character(const char *text, size_t length)
{
	static const char letters[] = "0abtnvfr\\\"'", codes[] = "\0\a\b\t\n\v\f\r\\\"'";
	const char *escape = length == 2 && *text == '\\' ? strchr(letters, text[1]) : NULL;

	if (length == 1)
		return *text & 0x80 ? -1 : *text;
	if (escape)
		return codes[escape - letters];
	if (length == 4 && !strncmp(text, "\\x", 2))
		return number_digits(text + 2, 2, 16);
	if (length > 2 && *text == '\'' && text[length - 1] == '\'')
		return text[1] == ' ' && length == 3 ? ' ' :
		       number_digits(text + 1, length - 2, 10);

	return strcmp(text, "COMMA") ? -1 : ',';
}

/* For a cell with one byte, which may also be a character, or both as in "D (0x44)". */
int number_in_cell(struct capture *capture, const char *cell)
{
	size_t length = strlen(cell);
	int value;

	if (length >= 6 && cell[length - 1] == ')' && !strncmp(cell + length - 6, "(0x", 3))
		return number_parse(capture, cell + length - 5, 4);
	if (length == 1 && isdigit((unsigned char)*cell))
		return is_cut_short(capture, cell, length) ? -1 : NUMBER_EITHER(*cell, *cell - '0');

	value = note(&capture->proven, RADIX_ASCII, character(cell, length));

	return value >= 0 ? value : number_parse(capture, cell, length);
}

/* Returns a bit for each radix that a title or heading names. A date's "Dec" counts too. */
unsigned int number_radixes_named(const char *line)
{
	return matches(line, "hex|" INITIAL("h"), REG_ICASE) << RADIX_HEX |
	       matches(line, DECIMAL "|" RANGE "|" INITIAL("d"), REG_ICASE) << RADIX_DECIMAL |
	       matches(line, WORD("bin|binary|octal") "|" INITIAL("bo"), REG_ICASE) << RADIX_BINARY;
}

int number_value(int number, bool decimal)
{
	return (decimal && number > 0xff ? number >> 8 : number) & 0xff;
}

/* Takes "-1.5", "1,5" and "15e-1". Anything else, such as a date, is no time. */
double number_seconds(const char *text)
{
	size_t length = strspn(text, "0123456789.,eE+-");
	char copy[WORD_SIZE] = "", *end;
	double time;

	if (!length || text[length] || length >= sizeof(copy))
		return NO_TIME;

	for (size_t i = 0; i < length; i++)
		copy[i] = text[i] == ',' ? '.' : text[i];
	time = strtod(copy, &end);

	return *end || !(fabs(time) < 1e20) ? NO_TIME : time;
}
