// SPDX-License-Identifier: GPL-2.0
/* Reading a profile and checking it against a chip. Nothing here changes the chip. */

#include "lines.h"
#include "profile.h"

#define UNQUOTED	"refused; no more is said of a file that its folder's group may not read"

struct parser {
	struct profile *profile;
	const struct device *device;
	struct line line;
	struct section *section;
	enum status status;
};

/* Only the first complaint is made. */
__attribute__((LIKE_PRINTF(2, 3)))
static void refuse(struct parser *parser, const char *fmt, ...)
{
	const struct profile *profile = parser->profile;
	char why[MESSAGE_SIZE + MAX_LINE];
	va_list args;

	va_start(args, fmt);
	vsnprintf(why, sizeof(why), fmt, args);
	va_end(args);

	if (!parser->status)
		parser->status = fail(STATUS_BAD_PROFILE, "%s:%u: %s", profile->path,
				      parser->line.number, profile->file.secret ? UNQUOTED : why);
}

const char *profile_key(const struct device *device, int key)
{
	static const char * const keys[NUM_HEADS] = { "version", "chip", "timings", "refresh_ms" };

	return key == HEAD_MODE && !device->has_timings ? "standard" : keys[key];
}

/* Finds or adds the section for @scope. profile_fits() tells whether there was room. */
struct section *profile_section(struct profile *profile, const struct scope *scope)
{
	struct section *section = profile->sections;

	for (; section < profile->sections + profile->num_sections; section++)
		if (scope_equals(&section->scope, scope))
			return section;

	profile->full |= profile->num_sections == MAX_SECTIONS;
	section = profile->full ? &profile->spare : &profile->sections[profile->num_sections++];
	section->scope = *scope;

	return section;
}

enum status profile_fits(const struct profile *profile)
{
	return !profile->full ? STATUS_OK :
	       fail(STATUS_FAILED, "%s: more than %d sections", profile->path, MAX_SECTIONS - 1);
}

/* Into the section for @scope, or for rates that are near enough. Returns its heading. */
struct scope profile_put(struct profile *profile, struct scope scope, size_t index, int32_t value)
{
	const struct section *near = scope_own_section(profile, &scope);
	struct section *section = profile_section(profile, near ? &near->scope : &scope);

	values_put(&section->values, index, value);

	return near ? near->scope : scope;
}

static void enter_section(struct parser *parser, const char *line)
{
	char name[NAME_SIZE], why[MESSAGE_SIZE] = "is not a format section such as [1080i60]";
	struct scope scope;
	int end = 0;

	if (text_same_name(line, "[microcontroller]"))
		parser->section = &parser->profile->overrides;
	else if (sscanf(line, "[%90[^]]]%n", name, &end) == 1 && end && !line[end] &&
		 scope_parse(parser->device, name, &scope, why))
		parser->section = profile_section(parser->profile, &scope);
	else
		refuse(parser, "%s %s", line, why);

	if (parser->profile->full)
		refuse(parser, "there are more than %d sections", MAX_SECTIONS - 1);
}

static int find_key(const struct parser *parser, const char *name)
{
	for (int key = 0; key < NUM_HEADS; key++)
		if (text_same_name(name, profile_key(parser->device, key)))
			return key;

	return -1;
}

/* The first pass, so that a wrong chip or version is reported before any wrong setting. */
static void header_entry(struct parser *parser, const char *name, const char *value)
{
	const struct chip_type *type = parser->device->chip.type;
	int key = find_key(parser, name);
	long long version;

	if (key == HEAD_VERSION) {
		if (!text_number(value, &version) || version < 1)
			return refuse(parser, "\"%s\" is not a version number", value);
		if (version > PROFILE_VERSION)
			return refuse(parser, "version %s is newer than this program's, %d",
				      value, PROFILE_VERSION);
		parser->profile->version = version;
	} else if (key == HEAD_CHIP && chip_type_find(value) != type) {
		return refuse(parser, "the profile is for \"%s\", but the chip is a %s", value,
			      type->name);
	}
}

static void key_entry(struct parser *parser, int key, const char *value)
{
	const struct device *device = parser->device;
	const char *name = profile_key(device, key);
	struct profile *profile = parser->profile;
	struct mode modes[MAX_MODES];
	char why[MESSAGE_SIZE];
	long long number;

	if (parser->section != profile->sections)
		return refuse(parser, "%s belongs before the first section", name);
	if (profile->key_line[key])
		return refuse(parser, "%s is already set on line %u", name, profile->key_line[key]);
	profile->key_line[key] = parser->line.number;

	if (key == HEAD_REFRESH) {
		if (!text_number(value, &number) || number < 0 || number > UINT32_MAX)
			return refuse(parser, "%s: \"%s\" is not from 0 to %u", name, value,
				      UINT32_MAX);
		profile->refresh_ms = number;
	}

	for (size_t i = key == HEAD_MODE ? driver_modes(device->chip.type, modes) : 0; i--;)
		if (text_same_label(value, modes[i].name))
			profile->mode = modes[i];
	if (key == HEAD_MODE && !profile->mode.name[0])
		refuse(parser, "%s: %s", name, device_mode_choices(device, value, why));
}

/* "pinned", or an offset. That needs its sign, or it could be taken for a value. */
bool override_parse(const struct control *control, const char *text, int32_t *value, char *why)
{
	bool is_number = control->type == V4L2_CTRL_TYPE_INTEGER;
	long long offset = PINNED;

	snprintf(why, MESSAGE_SIZE, "%s: \"%s\" is not \"pinned\"%s", control->name, text,
		 is_number ? ", or an offset such as +2 within its range" : "");
	if (!text_same_label(text, "pinned") && !text_same_label(text, "pin") &&
	    !(is_number && strchr("+-", *text) && text_number(text, &offset) &&
	      llabs(offset) <= control->max))
		return false;

	*value = offset;

	return true;
}

/* Returns @word, of WORD_SIZE. */
const char *override_text(int32_t value, char *word)
{
	snprintf(word, WORD_SIZE, value == PINNED ? "pinned" : value ? "%+d" : "none", value);

	return word;
}

static void setting_entry(struct parser *parser, const char *name, const char *value)
{
	const struct device *device = parser->device;
	struct values *values = &parser->section->values;
	int key = find_key(parser, name), i = device_control(device, name);
	const struct control *control = &device->controls[i < 0 ? 0 : i];
	char message[MESSAGE_SIZE];
	enum reading reading;
	int32_t number = 0;

	if (key >= 0)
		return key_entry(parser, key, value);
	if (text_same_name(name, "service_mode"))
		return refuse(parser, "a profile cannot set service_mode");
	if (i < 0)
		return refuse(parser, "a %s has no setting \"%s\"", device->chip.type->name, name);
	if (values->has[i])
		return refuse(parser, "%s is already set on line %u", control->name,
			      parser->section->line[i]);

	parser->section->line[i] = parser->line.number;
	values->has[i] = true;
	if (parser->section == &parser->profile->overrides) {
		if (!override_parse(control, value, &values->value[i], message))
			refuse(parser, "%s", message);
		return;
	}

	reading = value_parse(control, value, &number, message);
	if (label_is_service(reading == READ_BAD ? value : control->labels[number % MAX_MENU]))
		return refuse(parser, "%s: a profile cannot hold a service setting", control->name);
	if (reading == READ_BAD)
		return refuse(parser, "%s", message);
	if (reading == READ_AMBIGUOUS && !parser->profile->quiet &&
	    !parser->profile->file.secret)
		fail(STATUS_OK, "%s:%u: warning: %s; it is the first", parser->profile->path,
		     parser->line.number, message);

	/* A listing from v4l2-ctl includes read-only values. It does not ask for them. */
	if (control->read_only && number != control->value && !parser->profile->other_board &&
	    !parser->line.pasted)
		return refuse(parser, "%s is read-only, and is %d", control->name, control->value);

	values->value[i] = number;
}

static void parse_pass(struct parser *parser,
		       void (*entry)(struct parser *parser, const char *name, const char *value))
{
	struct line *line = &parser->line;

	*line = (struct line){ .next = parser->profile->text };
	parser->section = parser->profile->sections;

	while (!parser->status && line_read(line)) {
		if (line->kind == LINE_SECTION)
			enter_section(parser, line->name);
		else if (line->kind == LINE_ENTRY)
			entry(parser, line->name, line->value);
		else if (line->kind == LINE_TOO_LONG)
			refuse(parser, "the line is too long");
		else if (line->kind == LINE_MALFORMED)
			refuse(parser, "expected \"name = value\" or \"[format]\"");

		if (line->kind != LINE_EMPTY)
			parser->section->last_line = line->number;
	}
}

/* Fills in a new profile from its text. */
enum status profile_parse(struct profile *profile, const struct device *device)
{
	struct parser parser = { .profile = profile, .device = device };
	bool headless;

	parse_pass(&parser, header_entry);
	parse_pass(&parser, setting_entry);

	parser.line.number = 1;
	headless = parser.line.pasted && !parser.line.written;
	if (!profile->key_line[HEAD_VERSION] && !headless)
		refuse(&parser, "\"version = 1\" is missing%s",
		       *profile->text ? "" : ", as the file is empty; see \"history\"");
	if (!profile->key_line[HEAD_CHIP] && !headless)
		refuse(&parser, "\"chip = %s\" is missing", device->chip.type->name);

	return parser.status;
}

struct profile *profile_new(const char *path)
{
	struct profile *profile = xcalloc(1, sizeof(*profile));

	profile->path = path;
	profile_section(profile, &COMMON_SCOPE);
	profile->lock = -1;

	return profile;
}

/* Only the text, which may come from a pipe if no lock is held. */
enum status profile_read(struct profile *profile)
{
	struct location at __cleanup(location_close);

	return location_find(profile->path, &at) ?:
	       text_read(&at, at.name, &profile->text, &profile->file);
}

enum status profile_load(struct profile *profile, const struct device *device)
{
	return profile_read(profile) ?: profile_parse(profile, device);
}

void profile_free(struct profile *profile)
{
	if (profile && profile->lock >= 0)
		close(profile->lock);
	if (profile)
		free(profile->text);
	free(profile);
}
