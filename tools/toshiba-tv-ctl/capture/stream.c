// SPDX-License-Identifier: GPL-2.0
/* From the bytes of a capture of any size to its lines, which go to its layout. */

#include <sys/stat.h>

#include "events.h"

#define CHUNK		65536
#define MAX_TITLES	20
#define PROGRESS_STEP	(4 * 1000 * 1000)

static void refuse_layout(struct capture *capture)
{
	table_check_titles(capture);
	refuse(capture,
	       "this is not sigrok-cli's I2C output, an analyser's export that we know, or a table in hex; see CAPTURES in toshiba-tv-ctl(1)");
}

struct stream {
	struct capture capture;
	struct bus bus;
	bool may_drop;			/* the line that is being read */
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

	fprintf(stderr, "Reading the capture: %lld", stream->done / 1000000);
	if (stream->total >= stream->done)
		fprintf(stderr, " of %lld", stream->total / 1000000);
	fputs(" MB\r", stderr);
}

/* A @piece is the front of a line that fills the buffer. */
static void take_line(struct capture *capture, char *line, char *end, bool piece)
{
	bool first = !capture->layout, blank;

	/* Ctrl-Z ends a DOS file. Joined files have a byte order mark each. */
	while (end > line && (end[-1] == ' ' || end[-1] == 0x1a))
		end--;
	*end = '\0';
	while (*line == '\xef' && !strncmp(line, "\xef\xbb\xbf", 3))
		line += 3;
	while (*line == ' ')
		line++;

	blank = !line[strspn(line, ",; \t")] || !strncmp(line, "```", 3);
	if (first && !blank)
		layout_choose(capture, line);
	if (piece && !(capture->layout && capture->layout->long_lines))
		refuse(capture, "the line is too long");
	/* A remark, unless the # is a cell of a heading. */
	if (blank || (!capture->layout && *line == '#' && !matches(line, "^#[,;|\t][\"A-Za-z]", 0)))
		return;

	if (!capture->layout) {
		table_note_title(capture, line);
		if (++capture->reading->titles > MAX_TITLES)
			refuse_layout(capture);
	} else if (first && capture->columns.width) {
		table_note_title(capture, line);
		capture->in_columns = number_radixes_named(line);
	} else {
		layout_read(capture, line);
	}
}

static void take_piece(struct stream *stream)
{
	char *end = memrchr(stream->line, ']', stream->length), kept;

	if (!end)
		refuse(&stream->capture, "the line is too long");

	kept = *++end;
	take_line(&stream->capture, stream->line, end, true);
	*end = kept;
	stream->length -= end - stream->line;
	memmove(stream->line, end, stream->length);
}

/* @text has room for a NUL after its @size bytes. */
static void take_text(struct stream *stream, char *text, size_t size)
{
	struct capture *capture = &stream->capture;
	char *end = text + size;

	*end = '\0';
	while (text < end) {
		size_t length = strcspn(text, "\r\n"), room = MAX_LINE - stream->length;
		bool after_cr = stream->after_cr;

		stream->after_cr = *text == '\r';
		if (length && !room) {
			take_piece(stream);
		} else if (length) {
			length = length < room ? length : room;
			memcpy(stream->line + stream->length, text, length);
			stream->length += length;
			text += length;
		} else if (!*text) {
			refuse(capture, "a NUL byte: this is not a text file");
		} else if (*text++ == '\r' || !after_cr) {
			take_line(capture, stream->line, stream->line + stream->length, false);
			stream->length = 0;
			capture->line++;
		}
	}
}

static enum status take_all(struct stream *stream, int fd)
{
	struct capture *capture = &stream->capture;
	const char *encoding = NULL;
	size_t size = 0;

	for (ssize_t got = 1; got;) {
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
		if (starts) {
			raw_check_start(capture, in, size);
			encoding = text_wide_encoding(in, size);
		}

		/* The next read finishes a character that this one has begun. */
		error = text_convert(encoding, &in, &size, &out);
		memmove(stream->raw, in, size);
		take_text(stream, stream->text, out - stream->text);
		if (error && error != EINVAL)
			refuse(capture, "not valid Unicode");
	}
	if (!stream->done)
		refuse(capture, "the file is empty");

	capture->unfinished = stream->length;
	capture->line -= !stream->length && capture->line > 1;
	stream->may_drop = capture->layout;
	take_line(capture, stream->line, stream->line + stream->length, false);

	return STATUS_OK;
}

/* A recording can stop in the middle of a line. That is no excuse for typing or damage. */
static enum status take_file(struct stream *stream, int fd)
{
	struct capture *capture = &stream->capture;

	if (!setjmp(capture->refused)) {
		if (take_all(stream, fd))
			return STATUS_FAILED;
	} else if (stream->may_drop && !capture->reading->typed && !capture->reading->damaged) {
		capture->dropped = true;
		(capture->whole ? bus_start : bus_cut)(capture);
	} else {
		return STATUS_BAD_PROFILE;
	}

	stream->may_drop = false;
	if (!capture->layout)
		refuse_layout(capture);
	if (capture->layout->end)
		capture->layout->end(capture);
	bus_finish(capture);

	return STATUS_OK;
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
	capture->bus = &stream->bus;
	capture->line = 1;
	stream->on_terminal = isatty(STDERR_FILENO);
	stream->total = fstat(fd, &file) ? 0 : file.st_size;

	status = take_file(stream, fd);
	if (stream->on_terminal && stream->done >= PROGRESS_STEP)
		fprintf(stderr, "%50s\r", "");
	reading->lines = capture->line;
	if (status == STATUS_BAD_PROFILE)
		fail(status, "%s:%lu: %s", request->path, capture->line, capture->error);

	if (stream->bus.spool.file)
		fclose(stream->bus.spool.file);
	free(capture->state);
	free(stream);

	return status;
}
