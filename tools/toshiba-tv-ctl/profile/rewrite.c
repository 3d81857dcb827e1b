// SPDX-License-Identifier: GPL-2.0
/* Writing a profile changes the lines whose values have changed, and no others. */

#include "lines.h"
#include "profile.h"

struct writer {
	FILE *out;
	const struct profile *old, *new;
	const struct device *device;
};

static const char *key_text(const struct writer *w, const struct profile *profile, int key,
			    char *word)
{
	sprintf(word, "%u", key == HEAD_VERSION ? profile->version : profile->refresh_ms);

	return key == HEAD_CHIP ? w->device->chip.type->name :
	       key == HEAD_MODE ? profile->mode.name : word;
}

/* [microcontroller] counts as the section after the last. A new one is empty in the old profile. */
static const struct section *section_at(const struct writer *w, const struct profile *profile,
					size_t s)
{
	return s < w->new->num_sections ? &profile->sections[s] : &profile->overrides;
}

static int write_entry(const struct writer *w, size_t s, size_t i, const char *end)
{
	const struct control *control = &w->device->controls[i];
	int32_t value = section_at(w, w->new, s)->values.value[i];
	char word[WORD_SIZE];

	return fprintf(w->out, "%s = %s%s", control->name, s < w->new->num_sections ?
		       value_text(control, value, word) : override_text(value, word), end);
}

/* Returns whether a line of the old file goes. If so, prints the entry that replaces it, if any. */
static bool write_change(const struct writer *w, unsigned int line)
{
	char word[WORD_SIZE], was[WORD_SIZE];

	for (int key = 0; key < NUM_HEADS; key++) {
		const char *text = key_text(w, w->new, key, word);

		if (w->old->key_line[key] == line && strcmp(text, key_text(w, w->old, key, was)))
			return fprintf(w->out, "%s = %s", profile_key(w->device, key), text);
	}

	for (size_t s = 0; s <= w->new->num_sections; s++) {
		const struct section *old = section_at(w, w->old, s);
		const struct values *new = &section_at(w, w->new, s)->values;

		for (size_t i = 0; i < w->device->num_controls; i++)
			if (old->line[i] == line &&
			    !(new->has[i] && old->values.value[i] == new->value[i]))
				return !new->has[i] || write_entry(w, s, i, "");
	}

	return false;
}

/* A comment outlives its entry, but the items of a pasted menu go with theirs. */
static void write_line(const struct writer *w, const struct line *line, bool *entry_went)
{
	long start = ftell(w->out);
	size_t from = 0;

	if (line->kind == LINE_ENTRY)
		*entry_went = write_change(w, line->number);
	if (*entry_went && (line->kind == LINE_ENTRY || line->kind == LINE_ITEM))
		from = line->comment;

	if (from && ftell(w->out) == start) {
		from += strspn(line->raw + from, " \t");
		if (from == line->length)
			return;
	}
	fprintf(w->out, "%.*s\n", (int)(line->length - from), line->raw + from);
}

static void write_new_entries(const struct writer *w, size_t section)
{
	char word[WORD_SIZE];

	for (int key = 0; key < NUM_HEADS && !section; key++)
		if (w->new->key_line[key] == NO_LINE)
			fprintf(w->out, "%s = %s\n", profile_key(w->device, key),
				key_text(w, w->new, key, word));

	for (size_t i = 0; i < w->device->num_controls; i++)
		if (section_at(w, w->new, section)->values.has[i] &&
		    !section_at(w, w->old, section)->values.has[i])
			write_entry(w, section, i, "\n");
}

/* New entries go after their section's last old one, clear of the next one's comment. */
static void write_profile(const struct writer *w)
{
	struct line line = { .next = w->old->text ?: "" };
	bool entry_went = false;
	char name[NAME_SIZE];

	if (!*line.next)
		fputs("# A profile for toshiba-tv-ctl(1)\n", w->out);
	if (!w->new->sections[0].last_line)
		write_new_entries(w, 0);

	while (line_read(&line)) {
		write_line(w, &line, &entry_went);
		for (size_t s = 0; s <= w->new->num_sections; s++)
			if (section_at(w, w->new, s)->last_line == line.number)
				write_new_entries(w, s);
	}

	for (size_t s = 1; s <= w->new->num_sections; s++) {
		const struct section *section = section_at(w, w->new, s);

		if (section->last_line || values_are_empty(&section->values))
			continue;

		fprintf(w->out, "\n[%s]\n", s < w->new->num_sections ?
			scope_name(&section->scope, name) : "microcontroller");
		write_new_entries(w, s);
	}
}

/*
 * @new began as a copy of @old, and an entry that it has no more is deleted. A file
 * gets the oldest version that can hold it. The caller frees the text.
 */
char *profile_rewrite(const struct profile *old, struct profile *new, const struct device *device)
{
	char *text = NULL;
	size_t size;
	struct writer w = { or_exit(open_memstream(&text, &size)), old, new, device };

	new->key_line[HEAD_VERSION] = new->key_line[HEAD_VERSION] ?: NO_LINE;
	new->key_line[HEAD_CHIP] = new->key_line[HEAD_CHIP] ?: NO_LINE;
	new->version = !new->overrides.last_line && values_count(&new->overrides.values) ?
		       PROFILE_VERSION : new->version ?: 1;
	for (size_t s = 1; s < new->num_sections; s++)
		if ((new->sections[s].scope.h_hz || new->sections[s].scope.input[0]) &&
		    !values_are_empty(&new->sections[s].values))
			new->version = PROFILE_VERSION;

	write_profile(&w);

	return or_exit(fclose(w.out) ? NULL : text);
}

enum status profile_store(const struct profile *old, struct profile *new,
			  const struct device *device)
{
	char *text = profile_rewrite(old, new, device);
	enum status status = profile_fits(new) ?: profile_write(new, text, device);

	free(text);

	return status;
}
