// SPDX-License-Identifier: GPL-2.0
/* A typed table: a sub-address and a value on each line, and perhaps a remark. */

#include "layouts.h"

/* A title's word for a menu's items is two signs, and a name with a value, as "RCUT 20H", one. */
#define MENU_SIGNS	2
#define MENU_WORDS	WORD("menus?|items?") "|(^|[,;|\t\"])(no|nr)[.,;|\t\"]"
/* Any file can have these words. Over a table, they need a heading that names the registers. */
#define VAGUE_WORDS	WORD("service|design|factory|mode|value|data")
#define GAP		"[ ,;:=|\t\"]+"
#define NAME		"[a-z][-a-z0-9 ./_]+[a-z0-9]"
#define NAMED_VALUE	"^[|\" ]*" NAME GAP "([$]|0x)?[0-9][0-9a-f]{0,2}h?[|\" ]*$"
#define NAMED_ROW	"^[0-9]+[.)]?" GAP "([$0-9a-fxh]+" GAP "[a-z]|" NAME GAP "[$0-9])"
#define REGISTERS	"sub.?addr|(^|[,;|\t\"] *)(reg|register|addr|address)([^a-z]|$)"
#define SWAPPED		"^[| ]*(value|data)( *[(][a-z]+[)])?[| ]+" \
			"(sub.?addr|(reg|register|addr|address)([| ]|$))"

/* The last two are the bytes of a no-break space. */
#define BETWEEN		" \t,;:=|\"\xc2\xa0"
#define ONLY_MARKED	0

static const char *next_word(const char *text)
{
	return text + strspn(text, BETWEEN);
}

/* Moves @cursor past one word. Returns its value, in @base unless it is marked as hex, or -1. */
static int next_byte(const char **cursor, int base)
{
	const char *word = next_word(*cursor), *digits = word + (*word == '$');
	const char *end = word + strcspn(word, BETWEEN "#");

	*cursor = end;
	digits += starts_as(digits, "0x") ?: starts_as(digits, "0X");
	if (end > digits && (end[-1] == 'h' || end[-1] == 'H'))
		end--;

	return number_digits(digits, end - digits, digits == word && end == *cursor ? base : 16);
}

/* A first row that is mistyped must not pass for a title. A date may. */
bool table_claim(struct capture *capture, const char *line)
{
	const char *word = next_word(line), *second;
	int first = next_byte(&line, 16);

	if (*word == '$' || (*word == '0' && line - word <= 4))
		return true;
	if (isdigit((unsigned char)*word))
		return first >= 0;

	/* As in "F 97", or "OF 97" with a letter for the zero. */
	if (toupper((unsigned char)*word) == 'O' && line - word == 2)
		first = number_digits(word + 1, 1, 16);

	second = line;

	return first >= 0 && first <= 0xf &&
	       (next_byte(&line, 16) >= 0 || next_byte(&second, 10) >= 0);
}

void table_note_title(struct capture *capture, const char *line)
{
	capture->headed |= number_radixes_named(line);
	capture->menu_signs += matches(line, MENU_WORDS, REG_ICASE) ? MENU_SIGNS :
			       matches(line, NAMED_VALUE, REG_ICASE);
	capture->swapped |= matches(line, SWAPPED, REG_ICASE);
	capture->vague |= matches(line, VAGUE_WORDS, REG_ICASE);
	capture->names_registers |= matches(line, REGISTERS, REG_ICASE);
}

void table_check_titles(struct capture *capture)
{
	if (capture->menu_signs >= MENU_SIGNS && !capture->names_registers)
		refuse(capture,
		       "this looks like a service menu, whose items are no sub-addresses; record the set's bus, or give each value to its control with \"set\" or \"menu\"; if these are the chip's registers, head them Sub-address and Value");
}

/* Under "Sub-address (hex), Value (decimal)", no one radix is right for numbers without marks. */
static void check_radix(struct capture *capture, const char *line)
{
	bool decimal = capture->request->decimal;

	if (!capture->headed || capture->headed == BIT(decimal ? RADIX_DECIMAL : RADIX_HEX) ||
	    (next_byte(&line, ONLY_MARKED) >= 0 && next_byte(&line, ONLY_MARKED) >= 0))
		return;
	if (capture->headed & BIT(RADIX_BINARY))
		refuse(capture, "a heading names binary or octal; write each number as 0Fh");
	if (capture->headed & BIT(RADIX_HEX))
		refuse(capture, "only some numbers are hex, by the headings; %s",
		       "write each of those as 0Fh, then delete the word hex");

	refuse(capture,
	       "a heading names decimal numbers; add --decimal, and write each one that is hex as 0Fh; or put # before a date");
}

void table_read(struct capture *capture, char *line)
{
	const struct capture_request *request = capture->request;
	const struct ttv_chip *chip = request->type->driver;
	const char *cursor = line, *start = next_word(line);
	bool first = !capture->reading->typed;
	int base = request->decimal ? 10 : 16, reg, value;

	capture->reading->layout = table_layout.name;
	capture->reading->typed = true;
	capture->radix = request->decimal ? RADIX_DECIMAL : RADIX_HEX;
	capture->address_bits = 7;
	while (*start == '-')
		start = next_word(start + 1);
	if (!*start || *start == '#' || starts_as(line, "; "))
		return;

	/* A menu shows an item's number, its name and its value. */
	if (first && (capture->vague || matches(start, NAMED_ROW, REG_ICASE)))
		capture->menu_signs += MENU_SIGNS;
	table_check_titles(capture);
	check_radix(capture, line);
	if (capture->swapped)
		refuse(capture, "put the sub-address before the value, or commas between them");

	reg = next_byte(&cursor, base);
	value = next_byte(&cursor, base);
	if (reg < 0 || value < 0)
		refuse(capture, "\"%.40s\" is not a sub-address and a value in %s", line,
		       request->decimal ? "decimal; write hex as 0Fh" : "hex; see --decimal");
	if (reg >= chip->num_regs)
		refuse(capture, "a %s has no sub-address %02X", request->type->name, reg);
	/* Such as "A 21 inch set". */
	if (first && isalpha((unsigned char)*start) && *cursor == ' ' &&
	    !strchr("#", *next_word(cursor)))
		refuse(capture, "put # before a title, or 0 before a sub-address");
	if (next_byte(&cursor, base) >= 0)
		refuse(capture, "more than one value; put # before a remark");

	bus_number(capture, BUS_WRITE, NO_TIME, request->address ?: chip->addresses[0], true);
	bus_number(capture, BUS_BYTE, NO_TIME, reg, true);
	bus_number(capture, BUS_BYTE, NO_TIME, value, true);
	bus_mark(capture, BUS_STOP);
	raw_count_levels(capture, line);
}

const struct layout table_layout = {
	.name = "a typed table",
	.claim = table_claim,
	.read = table_read,
};
