// SPDX-License-Identifier: GPL-2.0
/* Text files as people save them, and words as people type them. */

#include <iconv.h>

#include "base.h"

/* Is the field here in quotes from its start to its end? */
static bool is_quoted(const char *at, char separator)
{
	do {
		at = *at == '"' ? strchr(at + 1, '"') : NULL;
		if (!at)
			return false;
	} while (*++at == '"');
	at += strspn(at, " ");

	return !*at || *at == separator;
}

/*
 * Splits one row of a CSV file in place. Returns the number of fields, up to @max. @bare has
 * a bit for each field that can be the separator itself, alone or as in ", (0x2C)".
 */
size_t text_split(char *line, char separator, enum quotes quotes, uint64_t bare, char **fields,
		  size_t max)
{
	size_t count = 0;

	for (bool more = true; more && count < max; line++, count++) {
		bool whole, quoted = false;
		char *to, *kept;

		while (*line == ' ')
			line++;
		fields[count] = line;
		kept = line;
		whole = quotes == QUOTES_AROUND && is_quoted(line, separator);
		if (bare >> count & 1 && *line == separator &&
		    (!line[1] || line[1] == separator || !strncmp(line + 1, " (", 2)))
			line++;

		for (to = line; *line && (quoted || *line != separator); line++) {
			if (*line != '"' || !(whole || quotes == QUOTES_ANYWHERE)) {
				*to++ = *line;
			} else if (quoted && line[1] == '"') {
				*to++ = *line++;
			} else {
				quoted = !quoted;
				kept = whole ? to : kept;
			}
		}

		more = *line;
		/* Spaces count only in a field that is quoted as a whole. */
		while (to > kept && to[-1] == ' ')
			to--;
		*to = '\0';
	}

	return count;
}

/* The line on which a string ends. */
static unsigned int last_line(const char *text)
{
	unsigned int line = 1;

	for (; *text; text++)
		line += *text == '\n' || (*text == '\r' && text[1] != '\n');

	return line;
}

/* A profile starts with ASCII, so UTF-16 shows even without its mark. */
const char *text_wide_encoding(const char *raw, size_t size)
{
	if (size >= 4 && !memcmp(raw, "\xff\xfe\0\0", 4))
		return "UTF-32LE";
	if (size >= 2 && (!memcmp(raw, "\xff\xfe", 2) || (raw[0] && !raw[1])))
		return "UTF-16LE";
	if (size >= 2 && (!memcmp(raw, "\xfe\xff", 2) || (!raw[0] && raw[1])))
		return "UTF-16BE";

	return NULL;
}

/*
 * Moves @size bytes from @raw to @text, which has room for twice as many, as UTF-8. Without an
 * @encoding they pass as they are. Returns 0, EINVAL if a part of a character is left, or an errno.
 */
int text_convert(const char *encoding, char **raw, size_t *size, char **text)
{
	size_t room = 2 * *size;
	iconv_t converter;
	int error;

	if (!encoding) {
		*text = mempcpy(*text, *raw, *size);
		*size = 0;
		return 0;
	}

	converter = iconv_open("UTF-8", encoding);
	if (converter == (iconv_t)-1)
		return ENOTSUP;

	error = iconv(converter, raw, size, text, &room) == (size_t)-1 ? errno : 0;
	iconv_close(converter);

	return error;
}

/* Only comments can hold anything but ASCII, so a code page does no harm. */
enum status text_decode(const char *path, const char *raw, size_t size, char **text)
{
	const char *encoding = text_wide_encoding(raw, size);
	char *start = xcalloc(2 * size + 1, 1), *end = start, *in = (char *)raw;
	int error = text_convert(encoding, &in, &size, &end);
	enum status status = STATUS_OK;

	/* DOS ends a file with Ctrl-Z. */
	if (end > start && end[-1] == 0x1a)
		*--end = '\0';

	if (error == ENOTSUP)
		status = fail(STATUS_FAILED, "%s: iconv lacks %s", path, encoding);
	else if (error)
		status = fail(STATUS_BAD_PROFILE, "%s:%u: not valid %s", path, last_line(start),
			      encoding);
	else if (start + strlen(start) != end)
		status = fail(STATUS_BAD_PROFILE, "%s:%u: a NUL byte: this is not a text file",
			      path, last_line(start));
	if (status) {
		free(start);
		return status;
	}

	while (!strncmp(start, "\xef\xbb\xbf", 3))
		memmove(start, start + 3, strlen(start + 3) + 1);
	*text = start;

	return STATUS_OK;
}

/* The text of the file @name in the folder of @at. */
enum status text_read(const struct location *at, const char *name, char **text,
		      struct source_file *file)
{
	struct content content;
	enum status status = file_read(at, name, &content);

	if (!status && content.size > PROFILE_MAX_BYTES)
		status = fail(STATUS_BAD_PROFILE, "%s:%u: the file is larger than 1 MiB", at->path,
			      last_line(content.bytes));
	status = status ?: text_decode(at->path, content.bytes, content.size, text);
	*file = content.file;
	free(content.bytes);

	return status;
}

static bool same_but_for(const char *a, const char *b, const char *ignored)
{
	for (;; a++, b++) {
		while (*a && strchr(ignored, *a))
			a++;
		while (*b && strchr(ignored, *b))
			b++;
		if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
			return false;
		if (!*a)
			return true;
	}
}

/* "Y/C Delay" names y_c_delay. */
bool text_same_name(const char *a, const char *b)
{
	return same_but_for(a, b, " \t_-/");
}

/* Signs matter here: "+6 dB" is not "-6 dB". */
bool text_same_label(const char *a, const char *b)
{
	return same_but_for(a, b, " \t");
}

/* Decimal, whatever zeroes lead it, or hex as 0x1F, $1F or 1Fh. */
bool text_number(const char *text, long long *number)
{
	const char *digits = text + (*text == '-' || *text == '+');
	size_t prefix = !strncasecmp(digits, "0x", 2) ? 2 : *digits == '$';
	size_t length = strspn(digits + prefix, "0123456789abcdefABCDEF");
	const char *rest = digits + prefix + length;
	bool hex = prefix ? !*rest : !strcasecmp(rest, "h");

	if (!length || (!hex && digits[strspn(digits, "0123456789")]))
		return false;

	/* What overflows becomes LLONG_MAX, which is in nobody's range. */
	*number = strtoll(digits + prefix, NULL, hex ? 16 : 10);
	if (*text == '-')
		*number = -*number;

	return true;
}
