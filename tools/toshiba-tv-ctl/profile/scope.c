// SPDX-License-Identifier: GPL-2.0
/* The headings of sections: [480i60], [15810 Hz / 54.7 Hz], [on SY1], [480i60 on SY1]. */

#include "profile.h"

static const char *skip_blanks(const char *text)
{
	return text + strspn(text, " ");
}

/* A number with an optional unit. A line rate below 1000 is in kHz. @rate is as in a scope. */
static bool parse_rate(const char **text, bool lines, unsigned int *rate)
{
	const char *start = skip_blanks(*text);
	size_t length = strspn(start, "0123456789.,");
	char digits[16], *end, *comma;
	double hz;

	if (!length || length >= sizeof(digits))
		return false;

	/* In "15,810" the comma groups digits. In "54,7" it is a decimal point. */
	snprintf(digits, sizeof(digits), "%.*s", (int)length, start);
	comma = strchr(digits, ',');
	if (comma && lines && strlen(comma) == 4)
		memmove(comma, comma + 1, 4);
	else if (comma)
		*comma = '.';

	hz = strtod(digits, &end);
	*text = skip_blanks(start + length);
	*text += tolower((unsigned char)**text) == 'k' && lines;
	*text = skip_blanks(*text + (strncasecmp(*text, "hz", 2) ? 0 : 2));
	if (lines && hz < 1000)
		hz *= 1000;
	if (*end || hz < (lines ? 5000 : 10) || hz > (lines ? 200000 : 1000))
		return false;

	*rate = hz * (lines ? 1 : 1000) + 0.5;

	return true;
}

/* A format's name, another name for its rates, or one that lacks the field rate. */
static bool parse_format(const struct device *device, const char *text, struct scope *scope,
			 char *message)
{
	static const char * const aliases[][2] = {
		{ "240p", "480i60" }, { "240p60", "480i60" }, { "288p", "576i50" },
		{ "288p50", "576i50" }, { "vga", "480p60" }, { "vga60", "480p60" },
	};
	char all[MESSAGE_SIZE / 2] = "", near[MESSAGE_SIZE / 2] = "";
	int meanings = 0, listed = 0;

	for (size_t i = 0; i < ARRAY_SIZE(aliases); i++)
		if (text_same_label(text, aliases[i][0]))
			text = aliases[i][1];

	scope->format = format_index(text);
	if (scope->format >= 0)
		return true;

	for (int f = 0; format_name(f); f++) {
		char stem[WORD_SIZE];
		size_t length = snprintf(stem, sizeof(stem), "%s", format_name(f));
		bool taken = device_mode(device, stem);

		list_add(all, sizeof(all), stem);
		while (isdigit((unsigned char)stem[length - 1]))
			stem[--length] = '\0';
		if (!text_same_label(text, stem))
			continue;

		list_add(near, sizeof(near), format_name(f));
		if (taken || !listed)
			scope->format = f;
		meanings++;
		listed += taken;
	}

	snprintf(message, MESSAGE_SIZE, "is not a format section; write one of %s",
		 meanings ? near : all);

	return meanings == 1 || listed == 1;
}

/* If it fails, @message continues a sentence that starts with the heading. */
bool scope_parse(const struct device *device, const char *text, struct scope *scope,
		 char *message)
{
	char copy[NAME_SIZE], *on;
	size_t length = snprintf(copy, sizeof(copy), " %.*s", NAME_SIZE - 2, text);

	*scope = COMMON_SCOPE;
	while (length > 1 && copy[length - 1] == ' ')
		copy[--length] = '\0';

	on = strcasestr(copy, " on ");
	if (on) {
		*on = '\0';
		snprintf(message, MESSAGE_SIZE, "names no input that a chip has");
		if (strlen(on + 4) >= LABEL_SIZE || !driver_has_label(on + 4))
			return false;

		snprintf(scope->input, sizeof(scope->input), "%s", skip_blanks(on + 4));
		if (!*skip_blanks(copy))
			return true;
	}

	if (!strchr(copy, '/'))
		return parse_format(device, copy, scope, message);

	snprintf(message, MESSAGE_SIZE, "is not a pair of rates such as [15810 Hz / 54.7 Hz]");
	text = copy;

	return parse_rate(&text, true, &scope->h_hz) && *text++ == '/' &&
	       parse_rate(&text, false, &scope->v_millihz) && !*text;
}

/* Returns @name, of NAME_SIZE. */
const char *scope_name(const struct scope *scope, char *name)
{
	*name = '\0';

	if (scope->h_hz)
		append(name, NAME_SIZE, "%u Hz / %g Hz", scope->h_hz, scope->v_millihz / 1000.0);
	else if (scope->format >= 0)
		append(name, NAME_SIZE, "%s", format_name(scope->format));
	if (scope->input[0])
		append(name, NAME_SIZE, "%son %s", *name ? " " : "", scope->input);

	return name;
}

bool scope_equals(const struct scope *a, const struct scope *b)
{
	return a->format == b->format && a->h_hz == b->h_hz && a->v_millihz == b->v_millihz &&
	       text_same_label(a->input, b->input);
}

/* What a chip shows when no follower has told it. */
struct scope scope_of_mode(const struct device *device, const struct mode *mode)
{
	struct scope scope = { .format = mode_format(mode) };
	char word[WORD_SIZE];

	/* An automatic standard takes either scan, and the chip knows which it has. */
	if (mode && scope.format < 0)
		scope.format = format_index(chip_read(&device->chip, "format", word));
	if (device->chip.type->detects)
		snprintf(scope.input, sizeof(scope.input), "%s",
			 device_label(device, device->selector));

	return scope;
}

/* The heading for the format or the rates that are @shown. */
struct scope scope_heading(const struct scope *shown, bool with_input)
{
	struct scope heading = *shown;

	if (!with_input)
		memset(heading.input, 0, sizeof(heading.input));
	if (heading.h_hz)
		heading.format = -1;

	return heading;
}

#define distance(a, b)	llabs((long long)(a) - (b))

/*
 * The section with the highest rank wins: common 0, input 1, format 2, rates 3, format on an
 * input 4, rates on an input 5. Returns -1 if the section with the heading @own is not for @shown.
 */
int scope_rank(const struct scope *own, const struct scope *shown)
{
	bool input = own->input[0];

	if (input && !text_same_label(own->input, shown->input))
		return -1;
	if (own->h_hz)
		return shown->h_hz && distance(own->h_hz, shown->h_hz) <= shown->h_error &&
		       distance(own->v_millihz, shown->v_millihz) <= shown->v_error ?
		       3 + 2 * input : -1;
	if (own->format >= 0)
		return own->format == shown->format ? 2 + 2 * input : -1;

	return input;
}

bool scope_covers(const struct scope *own, const struct scope *shown)
{
	return scope_rank(own, shown) >= 0;
}

static double remoteness(const struct scope *a, const struct scope *b)
{
	return !a->h_hz ? 0 : distance(a->h_hz, b->h_hz) / (double)a->h_hz +
			      distance(a->v_millihz, b->v_millihz) / (double)a->v_millihz;
}

/* The section of that @rank, or NULL. Of several sections of rates, the nearest counts. */
const struct section *scope_section(const struct profile *profile, const struct scope *shown,
				    int rank)
{
	const struct section *s = profile->sections, *best = NULL;

	for (; s < profile->sections + profile->num_sections; s++)
		if (scope_rank(&s->scope, shown) == rank &&
		    (!best || remoteness(&s->scope, shown) < remoteness(&best->scope, shown)))
			best = s;

	return best;
}

/* The section for just @scope, or NULL. Measured rates vary, so near enough will do. */
const struct section *scope_own_section(const struct profile *profile, const struct scope *scope)
{
	return scope_section(profile, scope, scope_rank(scope, scope));
}
