// SPDX-License-Identifier: GPL-2.0
/* Saving updates the values in a file and keeps everything else that is in it. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "ctl.h"

struct entry {
	const char *name;
	char value[WORD_SIZE];
	unsigned int line;	/* in the old file, or 0 */
	bool keep;		/* leave the old line as it is */
};

struct entries {
	struct entry list[NUM_KEYS + MAX_CONTROLS];
	size_t count;
};

static enum status refuse_service(const struct device *device)
{
	return fail(STATUS_FAILED, "the %s has a service setting; leave service mode first",
		    device->chip.type->name);
}

static enum status add_keys(struct entries *entries, const struct device *device,
			    const struct profile *old, const struct mode *mode)
{
	struct entry *list = entries->list;

	for (int key = 0; key < NUM_KEYS; key++)
		list[key] = (struct entry){ profile_key(device, key), .line = old->key_line[key] };
	entries->count = NUM_KEYS;

	if (!mode)
		return refuse_service(device);

	snprintf(list[KEY_VERSION].value, WORD_SIZE, "%d", PROFILE_VERSION);
	snprintf(list[KEY_CHIP].value, WORD_SIZE, "%s", device->chip.type->name);
	snprintf(list[KEY_MODE].value, WORD_SIZE, "%s", mode->name);
	if (!strspn(chip_read(&device->chip, "refresh_ms", list[KEY_REFRESH].value), "0123456789"))
		return fail(STATUS_FAILED, "cannot read refresh_ms of %s", device->chip.device);

	return STATUS_OK;
}

static enum status add_controls(struct entries *entries, const struct device *device,
				const struct profile *old, int format)
{
	const struct values *section = format < 0 ? NULL : &old->sections[format];

	for (size_t i = 0; i < device->num_controls; i++) {
		const struct control *control = &device->controls[i];
		struct entry *entry = &entries->list[entries->count];

		if (control->read_only)
			continue;

		*entry = (struct entry){ control->name, .line = old->base.line[i] };
		entry->keep = entry->line && old->base.value[i] == control->value;
		entries->count++;

		if (control->type == V4L2_CTRL_TYPE_MENU)
			snprintf(entry->value, WORD_SIZE, "%s",
				 control->labels[control->value % MAX_MENU]);
		else if (control->type == V4L2_CTRL_TYPE_BOOLEAN)
			snprintf(entry->value, WORD_SIZE, control->value ? "on" : "off");
		else
			snprintf(entry->value, WORD_SIZE, "%d", control->value);

		if (label_is_service(entry->value))
			return refuse_service(device);

		/* The value belongs to this format. The other formats keep theirs. */
		if (section && section->line[i] && section->value[i] == control->value)
			entry->keep = entry->line;
		else if (section && section->line[i])
			fail(STATUS_OK, "%s:%u: note: [%s] overrides the saved %s", old->path,
			     section->line[i], format_names[format], control->name);
	}

	return STATUS_OK;
}

static void write_new_entries(FILE *out, const struct entries *entries)
{
	for (size_t i = 0; i < entries->count; i++)
		if (!entries->list[i].line)
			fprintf(out, "%s = %s\n", entries->list[i].name, entries->list[i].value);
}

static void write_line(FILE *out, const struct entries *entries, unsigned int number,
		       const char *line, size_t length)
{
	for (size_t i = 0; i < entries->count; i++) {
		const struct entry *entry = &entries->list[i];
		size_t comment = strcspn(line, "#;\r\n");

		if (entry->line != number || entry->keep)
			continue;

		while (comment && strchr(" \t", line[comment - 1]))
			comment--;
		fprintf(out, "%s = %s", entry->name, entry->value);
		line += comment;
		length -= comment;
	}

	fprintf(out, "%.*s\n", (int)length, line);
}

/* New entries go after the last old one, clear of a comment above a section. */
static void write_profile(FILE *out, const struct entries *entries, const struct profile *old)
{
	const char *cursor = old->text ?: "";
	unsigned int number = 0, last = 0;

	for (size_t i = 0; i < entries->count; i++)
		if (entries->list[i].line > last)
			last = entries->list[i].line;

	if (!last) {
		fputs("# A profile for toshiba-tv-ctl(1)\n", out);
		write_new_entries(out, entries);
	}

	while (*cursor) {
		const char *line = cursor;

		write_line(out, entries, ++number, line, text_line(&cursor));
		if (number == last)
			write_new_entries(out, entries);
	}
}

enum status command_save(const struct device *device, const char *path)
{
	const struct mode *mode = device_get_mode(device);
	struct profile *old = NULL;
	struct entries entries;
	enum status status;
	char *text = NULL;
	struct stat file;
	size_t size;
	FILE *out;

	if (stat(path, &file))
		file = (struct stat){ .st_mode = S_IFREG };
	if (!S_ISREG(file.st_mode))
		return fail(STATUS_FAILED, "%s: not a regular file", path);

	if (file.st_size) {
		status = profile_load(path, device, &old);
		if (status)
			return fail(status, "%s: not overwritten; mend or remove it", path);
	} else {
		old = xcalloc(1, sizeof(*old));
	}

	status = add_keys(&entries, device, old, mode) ?:
		 add_controls(&entries, device, old, mode_format(mode));
	if (!status) {
		out = open_memstream(&text, &size);
		if (out)
			write_profile(out, &entries, old);

		if (!out || fclose(out))
			status = fail(STATUS_FAILED, "%s", strerror(errno));
		else if (size > PROFILE_MAX_BYTES)
			status = fail(STATUS_FAILED, "%s: it would be larger than 1 MiB", path);
		else
			status = text_store(path, text, size);
	}

	free(text);
	profile_free(old);

	return status;
}
