// SPDX-License-Identifier: GPL-2.0
/* The part of an import's report that tells what the set showed, and with which values. */

#include "import.h"

#define WIDTH	78

/* Each item of @list ends with a newline. Prints nothing if it has none. */
void print_list(const char *title, char *list)
{
	int column = 0;

	for (char *item; (item = strsep(&list, "\n")) && *item;) {
		if (!column) {
			output("\n%s\n", title);
			column = output("  %s", item);
		} else if (column + 2 + strlen(item) > WIDTH) {
			column = output(",\n  %s", item) - strlen(",\n");
		} else {
			column += output(", %s", item);
		}
	}
	if (column)
		output("\n");
}

/* What the capture gives a control in a section's format, or else as its last value. */
int32_t captured_value(const struct import *im, int format, size_t i)
{
	for (const struct showing *showing = im->formats->showings; showing->number; showing++)
		if (showing->fate == FATE_TAKEN && showing->meaning.format == format &&
		    im->formats->ties[i] && showing->meaning.values.has[i])
			return showing->meaning.values.value[i];

	return im->last.values.value[i];
}

/* Such as " 31.5 kHz, 613 H (480p60)". */
static void print_key(const struct import *im, const struct meaning *meaning)
{
	for (unsigned int key = 0; key < im->chip->mode_keys; key++) {
		size_t i = im->tally->keys[key] - im->chip->fields;

		if (test_bit(i, meaning->setup.given))
			output("%s %s", key ? "," : "", TEXT(im, i, meaning->setup.val[i]));
	}
}

static int print_value(const struct import *im, size_t i, int32_t value)
{
	return output("    %s = %s\n", im->device->controls[i].name, TEXT(im, i, value));
}

/* The report is the only record of these. Returns 0 if there are none. */
static int report_lost_values(const struct import *im, const struct showing *showing)
{
	const struct values *first = &showing->first, *last = &showing->meaning.values;
	int count = 0;

	for (size_t i = 0; i < im->device->num_controls; i++) {
		int32_t kept = captured_value(im, showing->meaning.format, i);

		if (!last->has[i] || im->tally->is_key[i])
			continue;

		if (first->has[i] && first->value[i] != kept && first->value[i] != last->value[i])
			count += print_value(im, i, first->value[i]);
		if (last->value[i] != kept)
			count += print_value(im, i, last->value[i]);
	}

	return count;
}

static int report_fate(const struct import *im, enum fate which, const char *title)
{
	int lost = 0;

	for (const struct showing *showing = im->formats->showings; showing->number; showing++) {
		const struct meaning *meaning = &showing->meaning;
		struct scope scope = { .format = meaning->format };

		if (showing->fate != which)
			continue;

		output("%s ", title);
		title = "";
		print_key(im, meaning);
		if (which == FATE_TAKEN && scope_own_section(im->new, &scope))
			output(": section [%s]", format_name(meaning->format));
		else if (which == FATE_TAKEN)
			output(": %s, which needs no section", format_name(meaning->format));
		output("\n");
		lost += report_lost_values(im, showing);
	}

	return lost;
}

/* Returns how many values control @i had in turn, or 0 if they are not all known. */
static size_t turns_of(const struct import *im, size_t i, int32_t *values)
{
	const struct ttv_field *field = &im->chip->fields[i];
	const struct tally *tally = im->tally;
	struct registers registers = tally->last;
	int reg = field->lo.reg;
	struct meaning meaning;
	size_t count = 0;

	if (!ttv_field_code(field, tally->changed) || field->hi.mask ||
	    tally->num_turns[reg] > MAX_TURNS)
		return 0;

	for (size_t turn = 0; turn < tally->num_turns[reg]; turn++) {
		registers.image[reg] = tally->turns[reg][turn];
		if (meaning_of(im->device, &registers, &meaning) && meaning.values.has[i] &&
		    (!count || values[count - 1] != meaning.values.value[i]))
			values[count++] = meaning.values.value[i];
	}

	return count;
}

/* This needs no guess at where a format begins, so the owner can check ours by it. */
void report_turns(const struct import *im)
{
	const char *title = "\nThe values that changed, in the order in which the set sent them:\n";
	int32_t values[MAX_TURNS];

	for (size_t i = 0; i < im->device->num_controls; i++) {
		size_t count = im->tally->is_key[i] ? 0 : turns_of(im, i, values);

		if (count < 2)
			continue;

		output("%s  %s:", title, im->device->controls[i].name);
		for (size_t turn = 0; turn < count; turn++)
			output("%s %s", turn ? "," : "", TEXT(im, i, values[turn]));
		output("\n");
		title = "";
	}
}

/* As when the set went into standby before the recording was stopped. */
void report_dark_end(const struct import *im)
{
	const struct timeline *line = im->traffic.timeline;
	const int32_t *last = im->last.values.value;
	struct meaning lit;

	if (!im->tally->last.dark)
		return;

	output("\nWarning: the capture ends with no normal picture, and so does the profile.\n");
	if (!line->heeds_mute || !meaning_of(im->device, &line->view.shown, &lit))
		return;

	output("Edit it to have the values of the last picture:\n");
	for (size_t i = 0; i < im->device->num_controls; i++)
		if (lit.values.has[i] && lit.values.value[i] != last[i] && !im->tally->is_key[i])
			print_value(im, i, lit.values.value[i]);
}

void report_formats(const struct import *im)
{
	static const char * const titles[] = {
		[FATE_TAKEN] = "\nFormats that the set showed, and what each was taken for:\n",
		[FATE_UNNAMED] = "\nFormats that could not be named, and so have no section:\n",
		[FATE_REPLACED] = "\nShown too, but a later state has their format's section:\n",
		[FATE_PASSED] = "\nOnly passed through, so not in a section:\n",
	};
	const struct formats *formats = im->formats;
	char untied[LIST_SIZE] = "";
	int lost = 0;

	if (formats->count == 1 && formats->showings[0].fate == FATE_PASSED)
		return;

	for (enum fate fate = 0; fate < ARRAY_SIZE(titles); fate++)
		lost += report_fate(im, fate, titles[fate]);
	if (lost)
		output("The set had each indented value there, but the profile lacks it.\n");

	for (size_t i = 0; i < im->device->num_controls; i++)
		if (formats->varies[i] && !formats->ties[i])
			append(untied, LIST_SIZE, "%s\n", im->device->controls[i].name);
	print_list("Changed, but not for a format; the profile has the last value:", untied);

	if (formats->count > 1 && im->traffic.timeline->pace != BY_TIME)
		output("\nThe capture has no times that show a pause, so the formats were told\n"
		       "apart by the order of the writes. If the set sends some values before it\n"
		       "changes format, they are in the section before. Check the sections.\n");
}

/* A bit for each code of the control @i that had a picture. If none had, the last stands in. */
static unsigned long codes_shown(const struct import *im, size_t i)
{
	unsigned long codes = 0;

	for (const struct showing *showing = im->formats->showings; showing->number; showing++)
		if (showing->fate != FATE_PASSED)
			codes |= BIT(showing->meaning.setup.val[i]);

	return codes ?: BIT(im->last.setup.val[i]);
}

void report_rates(const struct import *im)
{
	size_t index = im->tally->keys[0] - im->chip->fields;
	const struct control *control = &im->device->controls[index];
	char used[LIST_SIZE] = "", passed[LIST_SIZE] = "", list[NAME_SIZE] = "";
	unsigned long shown = codes_shown(im, index);

	for (size_t i = 0; i < im->tally->num_leads && control->roles & ROLE_LINE_RATE; i++) {
		uint8_t code = im->tally->leads[i];

		append(shown & BIT(code) ? used : passed, LIST_SIZE, "%s\n", control->labels[code]);
		if (shown & BIT(code))
			append(list, sizeof(list), "%s%u", *list ? "," : "", line_rate_hz(code));
	}
	print_list("Line frequencies that the set used:", used);
	print_list("It showed no lasting picture with these, so they are left out:", passed);

	if (!*list || !control->read_only)
		return;

	output("Warning: that is only what register 00h said, and pin 22 overrides it. If\n"
	       "anything is wired to that pin, measure the line drive on pin 26 with each\n"
	       "kind of source, and use those frequencies instead.\n"
	       "Declare them before the driver is loaded, in /etc/modprobe.d/toshiba-tv.conf:\n"
	       "  options %s line_frequencies=%s\n", im->device->chip.type->name, list);
	for (char *comma; (comma = strchr(list, ','));)
		*comma = ' ';
	output("or in the device tree:\n  toshiba,line-frequencies-hz = <%s>;\n", list);
}
