// SPDX-License-Identifier: GPL-2.0
/* From the bytes of a capture of any size to its lines, which go to its layout. */

#include <sys/stat.h>

#include "events.h"

#define CHUNK		65536
#define MAX_TITLES	20
#define PROGRESS_STEP	(4 * 1000 * 1000)

static enum status refuse_layout(struct capture *capture)
{
	return table_check_titles(capture) ?:
	       refuse(capture,
		      "this is not sigrok-cli's I2C output, an analyser's export that we know, or a table in hex; see CAPTURES in toshiba-tv-ctl(1)");
}

struct stream {
	struct capture capture;
	bool on_terminal;
	long long done, total;		/* bytes of the file; a pipe has no total */
	size_t length;
	bool after_cr;
	char line[MAX_LINE + 1];
	char raw[CHUNK + 1], text[2 * CHUNK + 1];
};

static void show_progress(struct stream *stream, size_t more)
{
	bool due = stream->done % PROGRESS_STEP + more >= PROGRESS_STEP;

	stream->done += more;
	if (!due || !stream->on_terminal)
		return;

	fprintf(stderr, "\rReading the capture: %lld", stream->done / 1000000);
	if (stream->total >= stream->done)
		fprintf(stderr, " of %lld", stream->total / 1000000);
	fputs(" MB", stderr);
}

static enum status take_line(struct stream *stream, char *line, char *end)
{
	struct capture *capture = &stream->capture;
	enum claim claim = CLAIM_ROW;

	/* Ctrl-Z ends a DOS file. Joined files have a byte order mark each. */
	while (end > line && (end[-1] == ' ' || end[-1] == 0x1a))
		end--;
	*end = '\0';
	while (*line == '\xef' && !strncmp(line, "\xef\xbb\xbf", 3))
		line += 3;
	while (*line == ' ')
		line++;

	if (!line[strspn(line, ",; \t")] || !strncmp(line, "```", 3))
		return STATUS_OK;

	if (!capture->layout)
		claim = layout_choose(capture, line);
	if (claim == CLAIM_ROW)
		return layout_read(capture, line);
	if (!claim && *line == '#')
		return STATUS_OK;

	table_note_title(capture, line);
	if (claim)
		capture->in_columns = number_radixes_named(line);

	return claim || ++capture->reading->titles <= MAX_TITLES ? STATUS_OK :
								   refuse_layout(capture);
}

/* Hands over the front of a line that fills the buffer. */
static enum status take_piece(struct stream *stream)
{
	char *end = memrchr(stream->line, ']', stream->length), kept;
	struct capture *capture = &stream->capture;
	enum status status = STATUS_OK;

	if (end && (!capture->layout || capture->layout->long_lines)) {
		kept = *++end;
		status = take_line(stream, stream->line, end);
		*end = kept;
		stream->length -= end - stream->line;
		memmove(stream->line, end, stream->length);
	}

	return end && capture->layout && capture->layout->long_lines ? status :
	       refuse(capture, "the line is too long");
}

/* @text has room for a NUL after its @size bytes. */
static enum status take_text(struct stream *stream, char *text, size_t size)
{
	enum status status = STATUS_OK;
	char *end = text + size;

	*end = '\0';
	while (text < end && !status) {
		size_t length = strcspn(text, "\r\n"), room = MAX_LINE - stream->length;
		bool after_cr = stream->after_cr;

		stream->after_cr = *text == '\r';
		if (length && !room) {
			status = take_piece(stream);
		} else if (length) {
			length = length < room ? length : room;
			memcpy(stream->line + stream->length, text, length);
			stream->length += length;
			text += length;
		} else if (!*text) {
			status = refuse(&stream->capture, "a NUL byte: this is not a text file");
		} else if (*text++ == '\r' || !after_cr) {
			status = take_line(stream, stream->line, stream->line + stream->length);
			stream->length = 0;
			stream->capture.line += !status;
		}
	}

	return status;
}

static enum status take_all(struct stream *stream, int fd)
{
	struct capture *capture = &stream->capture;
	const char *encoding = NULL;
	enum status status = STATUS_OK;
	size_t size = 0;

	for (ssize_t got = 1; got && !status;) {
		char *in = stream->raw, *out = stream->text;
		bool starts = stream->done < 4;
		int error;

		got = read(fd, in + size, CHUNK - size);
		if (got < 0)
			return fail(STATUS_FAILED, "%s: %s", capture->request->path,
				    strerror(errno));

		size += got;
		show_progress(stream, got);
		if (got && stream->done < 4)
			continue;
		if (starts && raw_check_start(capture, in, size))
			return STATUS_BAD_PROFILE;
		if (starts)
			encoding = text_wide_encoding(in, size);

		/* The next read finishes a character that this one has begun. */
		error = text_convert(encoding, &in, &size, &out);
		memmove(stream->raw, in, size);
		status = take_text(stream, stream->text, out - stream->text);
		if (!status && error && error != EINVAL)
			return refuse(capture, "not valid Unicode");
	}

	return status;
}

static enum status take_end(struct stream *stream)
{
	struct capture *capture = &stream->capture;
	bool had_layout = capture->layout;
	enum status status;

	if (!stream->done)
		return refuse(capture, "the file is empty");

	capture->unfinished = stream->length;
	capture->line -= !stream->length && capture->line > 1;
	status = take_line(stream, stream->line, stream->line + stream->length);

	/* A recording can stop in the middle of a line. That is no excuse for typing or damage. */
	if (status && (!had_layout || capture->reading->typed || capture->reading->damaged))
		return status;
	capture->dropped = status;
	if (status)
		bus_cut(capture);

	if (!capture->layout)
		return refuse_layout(capture);

	return (capture->layout->end ? capture->layout->end(capture) : 0) ?: bus_finish(capture);
}

enum status capture_read(const struct capture_request *request, int fd,
			 struct capture_reading *reading)
{
	struct stream *stream = xcalloc(1, sizeof(*stream));
	struct capture *capture = &stream->capture;
	enum status status;
	struct stat file;

	*reading = (struct capture_reading){};
	capture->request = request;
	capture->reading = reading;
	capture->line = 1;
	stream->on_terminal = isatty(STDERR_FILENO);
	stream->total = fstat(fd, &file) ? 0 : file.st_size;
	bus_new(capture);

	status = take_all(stream, fd);
	if (stream->on_terminal && stream->done >= PROGRESS_STEP)
		fprintf(stderr, "\r%50s\r", "");
	status = status ?: take_end(stream);
	reading->lines = capture->line;
	if (status == STATUS_BAD_PROFILE)
		fail(status, "%s:%lu: %s", request->path, capture->line, capture->error);

	bus_free(capture);
	free(capture->state);
	free(stream);

	return status;
}
