// SPDX-License-Identifier: GPL-2.0
/* From the bytes of a capture of any size to its lines, and which format they are in. */

#include <iconv.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "capture.h"

#define CHUNK		65536
#define MAX_LINE	16384
#define MAX_TITLES	20

static const char not_a_capture[] =
	"this is not sigrok-cli's I2C output, a CSV with Address and Data, or a table in hex";

struct stream {
	struct capture *capture;
	size_t length;
	bool after_cr;
	char line[MAX_LINE + 1];
	char raw[CHUNK], text[2 * CHUNK];
};

enum status capture_refuse(struct capture *capture, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(capture->error, sizeof(capture->error), fmt, args);
	va_end(args);

	return STATUS_BAD_PROFILE;
}

static enum status find_format(struct capture *capture, char *line)
{
	if (sigrok_starts(line)) {
		capture->reader = sigrok_read;
	} else if (csv_starts(capture, line)) {
		capture->reader = csv_read;
		return STATUS_OK;
	} else if (table_starts(line)) {
		capture->reader = table_read;
	} else if (*line == '#' || ++capture->titles <= MAX_TITLES) {
		return STATUS_OK;
	} else {
		return capture_refuse(capture, "%s", not_a_capture);
	}

	return capture->reader(capture, line);
}

static enum status end_line(struct stream *stream)
{
	struct capture *capture = stream->capture;
	char *line = stream->line, *end = line + stream->length;
	enum status status = STATUS_OK;

	/* Ctrl-Z ends a DOS file. Joined files have a byte order mark each. */
	while (end > line && (end[-1] == ' ' || end[-1] == 0x1a))
		end--;
	*end = '\0';
	while (!strncmp(line, "\xef\xbb\xbf", 3))
		line += 3;
	while (*line == ' ')
		line++;

	if (line[strspn(line, ",; \t")] && strncmp(line, "```", 3))
		status = (capture->reader ?: find_format)(capture, line);

	stream->length = 0;
	capture->line += !status;

	return status;
}

static enum status take_text(struct stream *stream, const char *text, size_t size)
{
	enum status status = STATUS_OK;

	for (const char *end = text + size; text < end && !status; text++) {
		bool after_cr = stream->after_cr;

		stream->after_cr = *text == '\r';
		if (*text == '\r' || (*text == '\n' && !after_cr))
			status = end_line(stream);
		else if (!*text)
			status = capture_refuse(stream->capture,
						"a NUL byte: this is not a text file");
		else if (stream->length == MAX_LINE)
			status = capture_refuse(stream->capture, "the line is too long");
		else if (*text != '\n')
			stream->line[stream->length++] = *text;
	}

	return status;
}

/* Leaves the start of a character that the next read will finish. */
static enum status take_wide(struct stream *stream, iconv_t converter, size_t *size)
{
	char *in = stream->raw, *out = stream->text;
	size_t room = sizeof(stream->text);
	bool invalid = iconv(converter, &in, size, &out, &room) == (size_t)-1 && errno != EINVAL;
	enum status status = take_text(stream, stream->text, out - stream->text);

	memmove(stream->raw, in, *size);

	return status ?: invalid ? capture_refuse(stream->capture, "not valid Unicode") : STATUS_OK;
}

static enum status take_all(struct stream *stream, int fd)
{
	iconv_t converter = (iconv_t)-1;
	enum status status = STATUS_OK;
	bool started = false;
	size_t size = 0;
	ssize_t got = 1;

	while (got && !status) {
		got = read(fd, stream->raw + size, CHUNK - size);
		if (got < 0) {
			status = fail(STATUS_FAILED, "%s: %s", stream->capture->path,
				      strerror(errno));
			break;
		}

		size += got;
		if (!started && size < 4 && got)
			continue;
		if (!started && text_wide_encoding(stream->raw, size))
			converter = iconv_open("UTF-8", text_wide_encoding(stream->raw, size));
		started = true;

		if (converter != (iconv_t)-1) {
			status = take_wide(stream, converter, &size);
		} else {
			status = take_text(stream, stream->raw, size);
			size = 0;
		}
	}

	if (converter != (iconv_t)-1)
		iconv_close(converter);

	return status;
}

/* Free it with free(). */
struct capture *capture_new(const char *path, const struct chip_type *type, unsigned int address)
{
	struct capture *capture = xcalloc(1, sizeof(*capture));

	capture->path = path;
	capture->type = type;
	capture->address = address;
	capture->line = 1;
	capture->rate_field = -1;
	for (unsigned int i = 0; i < type->driver->num_fields; i++)
		if (!strcmp(type->driver->fields[i].name ?: "", "Line Frequency"))
			capture->rate_field = i;

	for (uint8_t reg = 0; reg < type->driver->num_regs; reg++) {
		uint8_t image[TTV_MAX_REGS] = {};

		image[reg] = 0xff;
		capture->spare[reg] = ttv_test_bits(type->driver, image, reg);
	}

	return capture;
}

enum status capture_read(struct capture *capture, int fd, const struct tally **tally)
{
	struct stream *stream = xcalloc(1, sizeof(*stream));
	enum status status;
	bool whole = true;

	stream->capture = capture;
	status = take_all(stream, fd);

	/* A recording can stop in the middle of a line. A typed table cannot. */
	if (!status && stream->length) {
		status = end_line(stream);
		whole = !status;
		if (capture->reader == sigrok_read ||
		    (capture->reader == csv_read && capture->columns[COLUMN_REGISTER] < 0))
			status = STATUS_OK;
	}
	free(stream);

	if (!status) {
		capture->line -= whole && capture->line > 1;
		bus_end(capture, whole && !capture->framed);
		status = capture->reader ? bus_result(capture, tally) :
					   capture_refuse(capture, "%s", not_a_capture);
	}

	return status != STATUS_BAD_PROFILE ? status :
	       fail(status, "%s:%lu: %s", capture->path, capture->line, capture->error);
}
