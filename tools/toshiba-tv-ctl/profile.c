// SPDX-License-Identifier: GPL-2.0
/* Reading a profile and checking it against a chip. Nothing here changes the chip. */

#include <ctype.h>
#include <ini.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ctl.h"

struct parser {
	struct profile *profile;
	const struct device *device;
	int (*entry)(struct parser *parser, const char *name, const char *value);
	const char *cursor;
	unsigned int line;
	struct values *section;
	unsigned int error_line;
	char error[1024];
};

/* Keeps the first complaint. Returns 0, which is failure to inih. */
__attribute__((LIKE_PRINTF(2, 3)))
static int refuse(struct parser *parser, const char *fmt, ...)
{
	va_list args;

	if (parser->error_line)
		return 0;

	va_start(args, fmt);
	vsnprintf(parser->error, sizeof(parser->error), fmt, args);
	va_end(args);
	parser->error_line = parser->line ?: 1;

	return 0;
}

const char *profile_key(const struct device *device, int key)
{
	static const char * const keys[NUM_KEYS] = { "version", "chip", "timings", "refresh_ms" };

	return key == KEY_MODE && !device->has_timings ? "standard" : keys[key];
}

/* What a word processor or a web page makes of ASCII. */
static size_t unprettify(const char *from, char *to)
{
	static const struct {
		const char *utf8;
		char ascii;
	} twins[] = {
		{ "\u00a0", ' ' }, { "\u202f", ' ' }, { "\u3000", ' ' }, { "\u200b", ' ' },
		{ "\ufeff", ' ' }, { "\u2212", '-' }, { "\u2013", '-' }, { "\u00b5", 'u' },
		{ "\u03bc", 'u' }, { "\u201c", '"' }, { "\u201d", '"' },
	};

	for (size_t i = 0; *from & 0x80 && i < ARRAY_SIZE(twins); i++) {
		if (!strncmp(from, twins[i].utf8, strlen(twins[i].utf8))) {
			*to = twins[i].ascii;
			return strlen(twins[i].utf8);
		}
	}

	*to = *from;

	return 1;
}

/* inih reports a section only with its first entry, and an empty one never. */
static void enter_section(struct parser *parser, const char *line)
{
	struct profile *profile = parser->profile;
	char name[WORD_SIZE];
	int end = 0, format = -1;

	if (sscanf(line, "[%47[^]]]%n", name, &end) == 1 && end && !line[end])
		format = format_index(name);

	if (format < 0)
		refuse(parser, "%s is not a format section such as [1080i60]", line);
	else
		parser->section = &profile->sections[format];

	if (!profile->first_section_line)
		profile->first_section_line = parser->line;
}

/*
 * Hands inih one line with no comment, indentation or runs of blanks, so that
 * its line length and continuation rules never come into play.
 */
static char *read_line(char *buffer, int size, void *data)
{
	struct parser *parser = data;
	const char *from = parser->cursor, *end;
	int used = 0;

	if (!*from || parser->error_line)
		return NULL;

	end = from + text_line(&parser->cursor);
	parser->line++;

	while (from < end && *from != '#' && *from != ';') {
		char c;

		from += unprettify(from, &c);
		if (isspace((unsigned char)c) && (!used || buffer[used - 1] == ' '))
			continue;

		if (used == size - 3) {
			refuse(parser, "the line is too long");
			return NULL;
		}
		buffer[used++] = isspace((unsigned char)c) ? ' ' : c;
	}

	used -= used && buffer[used - 1] == ' ';
	buffer[used] = '\0';

	if (buffer[0] == '[') {
		enter_section(parser, buffer);
		buffer[0] = '\0';
	}

	return buffer;
}

static int handle_entry(void *data, const char *section, const char *name, const char *value)
{
	struct parser *parser = data;
	size_t length = value ? strlen(value) : 0;
	char bare[INI_MAX_LINE];

	if (length >= 2 && strchr("\"'", value[0]) && value[length - 1] == value[0]) {
		value++;
		length -= 2;
	}
	snprintf(bare, sizeof(bare), "%.*s", (int)length, value ?: "");

	return parser->entry(parser, name, bare);
}

static int find_key(const struct parser *parser, const char *name)
{
	for (int key = 0; key < NUM_KEYS; key++)
		if (text_same_name(name, profile_key(parser->device, key)))
			return key;

	return -1;
}

/* The first pass: a file for another chip or version is that, whatever else it holds. */
static int header_entry(struct parser *parser, const char *name, const char *value)
{
	const struct chip_type *type = parser->device->chip.type;
	int key = find_key(parser, name);
	long long version;

	if (key == KEY_VERSION) {
		if (!text_number(value, &version) || version < 1)
			return refuse(parser, "\"%s\" is not a version number", value);
		if (version > PROFILE_VERSION)
			return refuse(parser, "version %s is newer than this program's, %d",
				      value, PROFILE_VERSION);
	} else if (key == KEY_CHIP && chip_type_find(value) != type) {
		return refuse(parser, "the profile is for \"%s\", but the chip is a %s", value,
			      type->name);
	}

	return 1;
}

static void list_add(char *list, size_t size, const char *item)
{
	size_t used = strlen(list);

	snprintf(list + used, size - used, "%s\"%s\"", used ? ", " : "", item);
}

static int key_entry(struct parser *parser, int key, const char *value)
{
	const struct device *device = parser->device;
	const char *name = profile_key(device, key);
	struct profile *profile = parser->profile;
	char choices[512] = "";
	long long number;

	if (parser->section != &profile->base)
		return refuse(parser, "%s belongs before the first section", name);
	if (profile->key_line[key])
		return refuse(parser, "%s is already set on line %u", name, profile->key_line[key]);
	profile->key_line[key] = parser->line;

	if (key == KEY_REFRESH) {
		if (!text_number(value, &number) || number < 0 || number > UINT32_MAX)
			return refuse(parser, "%s: \"%s\" is not from 0 to %u", name, value,
				      UINT32_MAX);
		profile->refresh_ms = number;
	} else if (key == KEY_MODE) {
		profile->mode = device_mode(device, value);
		for (size_t i = 0; i < device->num_modes; i++)
			list_add(choices, sizeof(choices), device->modes[i].name);
		if (!profile->mode)
			return refuse(parser, "%s: this chip and board take %s, not \"%s\"", name,
				      choices, value);
	}

	return 1;
}

static bool parse_boolean(const char *value, long long *number)
{
	static const char * const words[] = { "off", "on", "false", "true", "no", "yes" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (text_same_label(value, words[i])) {
			*number = i % 2;
			return true;
		}
	}

	return false;
}

static int parse_menu(struct parser *parser, const struct control *control, const char *value,
		      long long *number)
{
	char choices[768] = "";
	int found = -1;

	/* Labels first: "1281 H" must not be taken for hex. */
	for (int i = 0; i < MAX_MENU; i++) {
		const char *label = control->labels[i];
		char brief[32];

		snprintf(brief, sizeof(brief), "%.*s", (int)strcspn(label, "("), label);
		if (*label && (text_same_label(value, label) ||
			       (found < 0 && text_same_label(value, brief))))
			found = i;
		if (*label && !label_is_service(label))
			list_add(choices, sizeof(choices), label);
	}

	if (found < 0 && text_number(value, number) && *number >= 0 && *number < MAX_MENU &&
	    control->labels[*number][0])
		found = *number;

	if (label_is_service(found < 0 ? value : control->labels[found]))
		return refuse(parser, "%s: a profile cannot hold a service setting", control->name);
	if (found < 0)
		return refuse(parser, "%s: \"%s\" is not one of %s", control->name, value, choices);

	*number = found;

	return 1;
}

static int parse_value(struct parser *parser, const struct control *control, const char *value,
		       long long *number)
{
	if (control->type == V4L2_CTRL_TYPE_MENU)
		return parse_menu(parser, control, value, number);

	if (control->type == V4L2_CTRL_TYPE_BOOLEAN) {
		if (!parse_boolean(value, number) && !text_number(value, number))
			return refuse(parser, "%s: \"%s\" is not on or off", control->name, value);
	} else if (!text_number(value, number)) {
		return refuse(parser, "%s: \"%s\" is not a number; write hex as 0x1F, $1F or 1Fh",
			      control->name, value);
	}

	if (*number < control->min || *number > control->max)
		return refuse(parser, "%s: %s is outside %d to %d", control->name, value,
			      control->min, control->max);

	return 1;
}

static int setting_entry(struct parser *parser, const char *name, const char *value)
{
	const struct device *device = parser->device;
	struct values *section = parser->section;
	int key = find_key(parser, name);
	const struct control *control;
	long long number = 0;
	size_t i = 0;

	if (key >= 0)
		return key_entry(parser, key, value);
	if (text_same_name(name, "service_mode"))
		return refuse(parser, "a profile cannot set service_mode");

	while (i < device->num_controls && !text_same_name(name, device->controls[i].name))
		i++;
	if (i == device->num_controls)
		return refuse(parser, "a %s has no setting \"%s\"", device->chip.type->name, name);

	control = &device->controls[i];
	if (section->line[i])
		return refuse(parser, "%s is already set on line %u", control->name,
			      section->line[i]);
	if (!parse_value(parser, control, value, &number))
		return 0;
	if (control->read_only && number != control->value)
		return refuse(parser, "%s is read-only, and is %d", control->name, control->value);

	section->line[i] = parser->line;
	section->value[i] = number;

	return 1;
}

static void parse_pass(struct parser *parser,
		       int (*entry)(struct parser *parser, const char *name, const char *value))
{
	int line;

	parser->entry = entry;
	parser->cursor = parser->profile->text;
	parser->section = &parser->profile->base;
	parser->line = 0;

	line = ini_parse_stream(read_line, parser, handle_entry, parser);
	if (line && (!parser->error_line || (unsigned int)line < parser->error_line)) {
		parser->error_line = 0;
		parser->line = line;
		refuse(parser, "expected \"name = value\" or \"[format]\"");
	}
}

/* Fills in a zeroed profile from its path and text. */
enum status profile_parse(struct profile *profile, const struct device *device)
{
	struct parser parser = { .profile = profile, .device = device };

	parse_pass(&parser, header_entry);
	if (!parser.error_line)
		parse_pass(&parser, setting_entry);

	parser.line = 1;
	if (!profile->key_line[KEY_VERSION])
		refuse(&parser, "\"version = %d\" is missing", PROFILE_VERSION);
	if (!profile->key_line[KEY_CHIP])
		refuse(&parser, "\"chip = %s\" is missing", device->chip.type->name);

	if (!parser.error_line)
		return STATUS_OK;

	return fail(STATUS_BAD_PROFILE, "%s:%u: %s", profile->path, parser.error_line,
		    parser.error);
}

enum status profile_load(const char *path, const struct device *device, struct profile **result)
{
	struct profile *profile = xcalloc(1, sizeof(*profile));
	enum status status;

	profile->path = path;
	status = text_load(path, &profile->text) ?: profile_parse(profile, device);
	if (status)
		profile_free(profile);
	else
		*result = profile;

	return status;
}

void profile_free(struct profile *profile)
{
	if (profile)
		free(profile->text);
	free(profile);
}

void values_merge(struct values *into, const struct values *from)
{
	for (size_t i = 0; i < MAX_CONTROLS; i++) {
		if (from->line[i]) {
			into->line[i] = from->line[i];
			into->value[i] = from->value[i];
		}
	}
}
