// SPDX-License-Identifier: GPL-2.0
/* From the bytes of a capture of any size to its lines, which go to its layout. */

#include "events.h"

#define CHUNK		65536
#define MAX_TITLES	20
#define PROGRESS_STEP	(4 * 1000 * 1000)

static void refuse_layout(struct capture *capture)
{
	table_check_titles(capture);
	refuse(capture,
	       "this is not sigrok-cli's I2C output, an analyser's export that we know, or a table in hex; captures.rst in the manual says what to export");
}

struct stream {
	struct capture capture;
	struct bus bus;
	bool may_drop;			/* the line that is being read */
	long long done;			/* bytes of the file */
	size_t length;
	char previous;
	char line[MAX_LINE + 1];
	char raw[CHUNK], text[2 * CHUNK];
};

static void show_progress(struct stream *stream, int fd, size_t more)
{
	bool due = stream->done % PROGRESS_STEP + more >= PROGRESS_STEP;
	struct stat file;

	stream->done += more;
	if (!due || !isatty(STDERR_FILENO))
		return;

	fprintf(stderr, "Reading the capture: %lld", stream->done / 1000000);
	/* A pipe has no size. */
	if (!fstat(fd, &file) && file.st_size >= stream->done)
		fprintf(stderr, " of %lld", file.st_size / 1000000LL);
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

/* A line ends with LF, CR or both. */
static void take_character(struct stream *stream, char c)
{
	struct capture *capture = &stream->capture;

	if (!c)
		refuse(capture, "a NUL byte: this is not a text file");

	if (c != '\r' && c != '\n') {
		if (stream->length == MAX_LINE)
			take_piece(stream);
		stream->line[stream->length++] = c;
	} else if (c == '\r' || stream->previous != '\r') {
		take_line(capture, stream->line, stream->line + stream->length, false);
		stream->length = 0;
		capture->line++;
	}
	stream->previous = c;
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
		show_progress(stream, fd, got);
		if (got && stream->done < 4)
			continue;
		if (starts) {
			raw_check_start(capture, in, size);
			encoding = text_wide_encoding(in, size);
		}

		/* The next read finishes a character that this one has begun. */
		error = text_convert(encoding, &in, &size, &out);
		memmove(stream->raw, in, size);
		for (const char *at = stream->text; at < out; at++)
			take_character(stream, *at);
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
		bus_mark(capture, capture->whole ? BUS_START : BUS_CUT);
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

	*reading = (struct capture_reading){};
	capture->request = request;
	capture->reading = reading;
	capture->bus = &stream->bus;
	capture->line = 1;

	status = take_file(stream, fd);
	if (stream->done >= PROGRESS_STEP && isatty(STDERR_FILENO))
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
