/* SPDX-License-Identifier: GPL-2.0 */
/* Messages, numbers, encodings and safe file writes. */

#ifndef TOSHIBA_TV_BASE_H
#define TOSHIBA_TV_BASE_H

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof((a)[0]))
#define LIKE_PRINTF(a, b)	format(printf, a, b)

/* As in the kernel: @function gets the address of a variable that goes out of scope. */
#define __cleanup(function)	__attribute__((cleanup(function)))

#define PROFILE_MAX_BYTES	(1024 * 1024)
#define PROFILE_DIR		SYSCONFDIR "/toshiba-tv"
#define STATE_DIR		"/run/toshiba-tv"

#define WORD_SIZE	48
#define NAME_SIZE	96
#define MESSAGE_SIZE	1024

/* Functions that return one of these have given the reason to fail(). */
enum status {
	STATUS_OK,
	STATUS_FAILED,
	STATUS_USAGE,
	STATUS_NO_CHIP,
	STATUS_BAD_PROFILE,
};

/* output.c: all that is printed */
__attribute__((LIKE_PRINTF(1, 2))) int output(const char *fmt, ...);
__attribute__((LIKE_PRINTF(3, 4)))
enum status print_line(FILE *stream, enum status status, const char *fmt, ...);
#define say(...)		((void)print_line(stdout, STATUS_OK, __VA_ARGS__))
#define fail(status, ...)	print_line(stderr, status, __VA_ARGS__)
void messages_catch(void);
void messages_take(char *first);
void output_hold(void);
void output_release(void);
void output_never_block(void);
int output_pending(void);
void output_send(void);
int output_flush(void);
void *or_exit(void *memory);
void *xcalloc(size_t number, size_t size);

/* lock.c */
void lock_take(int fd);
void lock_drop(int fd);
bool lock_try(int fd);
void lock_end_try(int fd);
bool lock_is_held(void);

/* util.c */
__attribute__((LIKE_PRINTF(3, 4)))
void append(char *text, size_t size, const char *fmt, ...);
void list_add(char *list, size_t size, const char *item);
long long now_ms(void);

/* path.c: where a path leads, by no link that another user could have planted */
struct location {
	const char *path;		/* as it was given, for messages */
	int folder;
	char name[NAME_MAX + 1];
	bool nameless;			/* @name is a link in /proc to an open file */
	bool exposed;			/* others can write to a folder on the way */
	gid_t shared_with;		/* the group that root has opened it to, or 0 */
};

enum status location_find(const char *path, struct location *at);
void location_close(struct location *at);
void make_own_folder(const char *path);
unsigned long long path_id(const char *path);

/* file.c: whole files */
#define DRAFT_PREFIX	".toshiba-tv.new-"

struct source_file {
	struct stat stat;		/* zeroes if there was no file */
	bool secret;			/* root read it, and its folder's group may not */
	bool roots_alone;		/* nobody but root can have written it */
};

struct content {
	char *bytes;
	size_t size;
	struct source_file file;
};

enum status file_read(const struct location *at, const char *name, struct content *content);
enum status file_open(const char *path, int *fd);
int file_create(const struct location *at, const char *name, const struct content *content);
enum status text_replace(const char *path, const char *text, size_t size);
unsigned long long text_stamp(const char *path);

/* text.c: encodings, lines, names and numbers */
enum status text_read(const struct location *at, const char *name, char **text,
		      struct source_file *file);
const char *text_wide_encoding(const char *raw, size_t size);
int text_convert(const char *encoding, char **raw, size_t *size, char **text);
enum status text_decode(const char *path, const char *raw, size_t size, char **text);
enum quotes { QUOTES_ANYWHERE, QUOTES_AROUND /* a whole field; others are text */, QUOTES_NONE };
size_t text_split(char *line, char separator, enum quotes quotes, uint64_t bare, char **fields,
		  size_t max);
#define text_fields(line, sep, ...)	text_split(line, sep, QUOTES_ANYWHERE, 0, __VA_ARGS__)
bool text_same_name(const char *a, const char *b);
bool text_same_label(const char *a, const char *b);
bool text_number(const char *text, long long *number);

#endif
