// SPDX-License-Identifier: GPL-2.0
/*
 * A chip's state stays in /run for as long as its node is the same one. After the
 * header, a line is "KIND CONTROL VALUE [was VALUE] [for SCOPE]". The kind is the
 * origin of a given value or of an unsaved change, or the name of a list of values.
 */

#include "calibration.h"

#define IDENTITY	"version 1\nnode %llu\nserial %llu\n"
#define HEADER		IDENTITY "profile %llu\nrefresh_ms %u\nmuted %d\n" \
			"followed %d\noverrides %llu\n"
#define MAX_SIZE	(256 * 1024)
#define LIST(name)	{ #name, offsetof(struct state, name) }
#define VALUES(s, n)	((struct values *)((char *)(s) + lists[n].offset))

/* The lists of values. "applied" has only those that differ from the given ones. */
static const struct {
	const char *name;
	size_t offset;
} lists[] = { LIST(applied), LIST(sent), LIST(copied), LIST(filled), LIST(overridden) };

static void print_scope(FILE *out, const struct scope *s)
{
	if (!scope_equals(s, &COMMON_SCOPE))
		fprintf(out, " for %s %u %u %u %u %.*s", format_name(s->format) ?: "-", s->h_hz,
			s->v_millihz, s->h_error, s->v_error, LABEL_SIZE - 1, s->input);
	fputc('\n', out);
}

static struct scope parse_scope(const char *text)
{
	char format[WORD_SIZE] = "-";
	struct scope s = {};

	if (sscanf(text, " for %47s %u %u %u %u %31[ -~]", format, &s.h_hz, &s.v_millihz,
		   &s.h_error, &s.v_error, s.input) < 5)
		return COMMON_SCOPE;
	s.format = format_index(format);

	return s;
}

/* The caller frees the text. */
static char *print_state(const struct calibration *cal, const struct state *s)
{
	const struct control *controls = cal->device->controls;
	char *text;
	size_t size;
	FILE *out = or_exit(open_memstream(&text, &size));

	fprintf(out, HEADER, cal->node, cal->serial, s->file, s->refresh_ms, s->muted,
		s->followed, s->overrides_file);
	fprintf(out, "mode %.47s saved %.47s retimed %d chosen %d\nshown", *s->mode ? s->mode : "-",
		*s->saved_mode ? s->saved_mode : "-", s->retimed, s->mode_chosen);
	print_scope(out, &s->scope);

	for (size_t i = 0; i < cal->device->num_controls; i++) {
		const struct setting *given = &s->given.of[i];

		fprintf(out, "%s %s %d", origin_word(given->origin), controls[i].name,
			given->value);
		print_scope(out, &given->scope);
		for (size_t n = s->applied.value[i] == given->value; n < ARRAY_SIZE(lists); n++)
			if (VALUES(s, n)->has[i])
				fprintf(out, "%s %s %d\n", lists[n].name, controls[i].name,
					VALUES(s, n)->value[i]);
	}

	for (const struct change *c = s->changes; c < s->changes + s->num_changes; c++) {
		fprintf(out, "%s %s %d was %d", origin_word(ORIGIN_UNSAVED),
			controls[c->index].name, c->value, c->was);
		print_scope(out, &c->scope);
	}
	fputs("end\n", out);
	fclose(out);

	return text;
}

static bool is_value(const struct control *control, int32_t value)
{
	return value >= 0 && (control->type != V4L2_CTRL_TYPE_MENU || value < MAX_MENU);
}

static bool parse_line(const struct device *device, const char *line, struct state *s)
{
	char kind[WORD_SIZE], name[WORD_SIZE];
	enum origin origin = ORIGIN_UNSAVED;
	int value, was = 0, end, i;

	if (sscanf(line, "%47s %47s %d%n was %d%n", kind, name, &value, &end, &was, &end) < 3)
		return false;

	i = device_control(device, name);
	if (i < 0 || !is_value(&device->controls[i], was) ||
	    (!is_value(&device->controls[i], value) && strcmp(kind, "overridden")))
		return false;

	for (size_t n = 0; n < ARRAY_SIZE(lists); n++) {
		if (!strcmp(kind, lists[n].name)) {
			values_put(VALUES(s, n), i, value);
			return true;
		}
	}

	while (origin && strcmp(kind, origin_word(origin)))
		origin--;
	if (origin != ORIGIN_UNSAVED) {
		s->given.of[i] = (struct setting){ value, origin, parse_scope(line + end) };
		s->applied.value[i] = value;
	} else if (s->num_changes < MAX_CHANGES) {
		s->changes[s->num_changes++] =
			(struct change){ parse_scope(line + end), i, value, was };
	}

	return origin;
}

/* Other users can write the file, so any fault makes it as good as none. */
static bool parse_state(struct calibration *cal, char *text)
{
	int muted, followed, retimed, chosen, end = 0;
	unsigned long long node, serial;
	struct state s;
	char *line;

	state_start(&s, cal->device);
	if (sscanf(text,
		   HEADER "mode %47[!-~] saved %47[!-~] retimed %d chosen %d shown%n",
		   &node, &serial, &s.file, &s.refresh_ms, &muted, &followed, &s.overrides_file,
		   s.mode, s.saved_mode, &retimed, &chosen, &end) < 11 || !end)
		return false;

	s.muted = muted;
	s.followed = followed;
	s.retimed = retimed;
	s.mode_chosen = chosen;
	s.mode[0] *= s.mode[0] != '-';
	s.saved_mode[0] *= s.saved_mode[0] != '-';
	text += end;
	s.scope = parse_scope(strsep(&text, "\n"));
	while ((line = strsep(&text, "\n")) && parse_line(cal->device, line, &s))
		;
	if (!line || strcmp(line, "end"))
		return false;

	memcpy(&cal->state, &s, (char *)&s.changes[s.num_changes] - (char *)&s);
	cal->serial = serial;
	cal->scope_unknown = false;
	cal->guessed = false;

	return true;
}

/* Returns whether the file was newer than the state, which is otherwise left as it is. */
bool state_load(struct calibration *cal)
{
	const struct chip *chip = &cal->device->chip;
	unsigned long long node, serial;
	static char text[MAX_SIZE];
	struct state old;

	cal->node = cal->node ?: device_inode(cal->device);

	/* That file goes as soon as we store ours, so it is the later one. */
	if (!cal->serial && upgrade_read_struct(cal, &old)) {
		char *converted = print_state(cal, &old);
		bool sound = parse_state(cal, converted);

		free(converted);
		if (sound)
			return true;
	}

	read_and_close(chip_open_state(chip, ".state"), text, sizeof(text));

	/* On a read-only disk it can be neither kept up nor removed. */
	return sscanf(text, IDENTITY, &node, &serial) == 2 && node == cal->node &&
	       serial > cal->serial &&
	       !(access(chip_state_path(chip, ".state"), W_OK) && errno == EROFS) &&
	       parse_state(cal, text);
}

/*
 * The values that are about to be written, for whoever finds them on the chip after a kill.
 * They are the text of a symbolic link, as that is made whole in one system call.
 */
bool pending_store(const struct device *device, const struct values *values)
{
	char text[IDS_SIZE];

	return !symlink(ids_print(device, values, text),
			chip_state_path(&device->chip, ".pending"));
}

void pending_drop(const struct device *device)
{
	unlink(chip_state_path(&device->chip, ".pending"));
}

/* An old file would make our writes since then look like a person's, so it must not stay. */
void state_store(struct calibration *cal)
{
	const char *path = chip_state_path(&cal->device->chip, ".state");
	char why[MESSAGE_SIZE], *text;
	static bool warned;

	if (cal->guessed)
		return;

	cal->serial++;
	text = print_state(cal, &cal->state);
	messages_catch();
	if (text_replace(path, text, strlen(text)))
		unlink(path);
	messages_take(why);
	unlink(chip_state_path(&cal->device->chip, ".ledger"));
	pending_drop(cal->device);
	free(text);

	if (*why && !warned)
		fail(STATUS_OK, "warning: unsaved adjustments cannot be remembered: %s", why);
	warned = *why;
}

/* The chip is locked, so any pending values are of a command that is no longer at work. */
void pending_recover(struct calibration *cal)
{
	char text[IDS_SIZE] = "";
	struct values values;

	if (readlink(chip_state_path(&cal->device->chip, ".pending"), text, IDS_SIZE - 1) < 0)
		return;

	values = ids_parse(cal->device, text);
	state_abandon(cal, &values);
	state_store(cal);
}

/* Has a follower darkened the picture? This needs no lock. */
bool state_is_muted(const struct device *device)
{
	struct calibration cal = { (struct device *)device };

	return state_load(&cal) && cal.state.muted;
}
