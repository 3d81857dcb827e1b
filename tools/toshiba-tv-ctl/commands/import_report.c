// SPDX-License-Identifier: GPL-2.0
/* How a capture was read, what went into the profile, and what that leaves open. */

#include "import.h"

#define WIDTH	78

static const char *list_title;
static int column;

static void list_end(void)
{
	if (list_title)
		output("\n");
	list_title = NULL;
}

/* Adds to a list that wraps. A new @title ends the list before it, and starts the next. */
__attribute__((LIKE_PRINTF(2, 3)))
static void list_item(const char *title, const char *fmt, ...)
{
	char item[NAME_SIZE];
	va_list args;

	va_start(args, fmt);
	vsnprintf(item, sizeof(item), fmt, args);
	va_end(args);

	if (title != list_title) {
		list_end();
		output("\n%s\n", title);
		column = output("  %s", item);
	} else if (column + 2 + strlen(item) > WIDTH) {
		column = output(",\n  %s", item) - strlen(",\n");
	} else {
		column += output(", %s", item);
	}
	list_title = title;
}

static void report_reading(const struct import *im)
{
	const struct capture_reading *reading = &im->traffic.reading;

	output("Read as %s, with numbers in %s", reading->layout, reading->radix);
	if (reading->address_bits)
		output(" and %u-bit addresses", reading->address_bits);
	output(".\n%s: %lu used, %lu ignored.\n", reading->typed ? "Rows" : "Transfers",
	       reading->used, reading->ignored);

	if (reading->typed && reading->titles)
		output("Lines before them that were taken for a title or heading: %u.\n",
		       reading->titles);
	if (reading->damaged)
		output("Warning: damaged places that were skipped: %lu. Check the values.\n",
		       reading->damaged);
	if (reading->parted_by_time)
		output("The file does not mark where a transfer ends, so its times told that.\n");
	if (reading->typed && !im->traffic.request.decimal)
		output("The numbers were taken as hex. If they are decimal, as in many service\n"
		       "menus, %s, and import the table with --decimal.\n",
		       im->old->text && *im->old->text ? "undo this with \"history --back\"" :
		       "delete the new profile");
	if (im->mismatch.refused)
		output("Warning: imported by force, though this does not look like a %s:\n%s",
		       im->chip->name, im->mismatch.signs);
	else if (im->mismatch.signs[0])
		output("This is unusual for a %s, so check the chip's marking:\n%s",
		       im->chip->name, im->mismatch.signs);
}

static void report_traffic(const struct import *im)
{
	const struct tally *tally = im->tally;

	output("%s: %lu writes gave %d of its %d registers.\n", im->chip->name, tally->writes,
	       __builtin_popcount(tally->last.written), im->chip->num_regs);
	if (tally->refused || tally->cut_off || tally->strays)
		output("Ignored: %lu refused, %lu cut off, %lu for registers that it lacks.\n",
		       tally->refused, tally->cut_off, tally->strays);
	if (tally->long_writes && !(im->chip->flags & TTV_HAS_BURST))
		output("%lu had several registers, in a format that our datasheet does not show.\n"
		       "They were read as the TA chips take them.\n", tally->long_writes);
}

/* If there was no picture, the last line frequency stands for one. */
static bool had_a_picture(const struct import *im, uint8_t code)
{
	int field = im->tally->rate_field;
	bool any = false;

	for (const struct showing *showing = im->formats->showings; showing->number; showing++) {
		if (showing->fate != FATE_PASSED && showing->meaning.setup.val[field] == code)
			return true;
		any |= showing->fate != FATE_PASSED;
	}

	return !any && im->last.setup.val[field] == code;
}

static void report_rates(const struct import *im)
{
	const struct tally *tally = im->tally;
	int field = tally->rate_field;
	char list[NAME_SIZE] = "";

	for (size_t i = 0; i < tally->num_rates; i++) {
		if (!had_a_picture(im, tally->rates[i]))
			continue;

		list_item("Line frequencies that the set used:", "%s",
			  im->device->controls[field].labels[tally->rates[i]]);
		append(list, sizeof(list), "%s%u", *list ? "," : "", line_rate_hz(tally->rates[i]));
	}

	for (size_t i = 0; i < tally->num_rates; i++)
		if (!had_a_picture(im, tally->rates[i]))
			list_item("It showed no lasting picture with these, so they are left out:",
				  "%s", im->device->controls[field].labels[tally->rates[i]]);
	list_end();

	if (!*list || !im->device->controls[field].read_only)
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

/* Such as " 31.5 kHz, 613 H (480p60)". */
static void print_key(const struct import *im, const struct meaning *meaning)
{
	char word[WORD_SIZE];

	for (unsigned int key = 0; key < im->chip->mode_keys; key++) {
		size_t i = im->tally->keys[key] - im->chip->fields;

		if (test_bit(i, meaning->setup.given))
			output("%s %s", key ? "," : "",
			       value_text(&im->device->controls[i], meaning->setup.val[i], word));
	}
}

/* What the capture gives a control in a section's format, or else as its last value. */
static int32_t captured_value(const struct import *im, const struct scope *scope, size_t i)
{
	for (const struct showing *showing = im->formats->showings; showing->number; showing++)
		if (showing->fate == FATE_TAKEN && showing->meaning.format == scope->format &&
		    im->formats->ties[i] && showing->meaning.values.has[i])
			return showing->meaning.values.value[i];

	return im->last.values.value[i];
}

static bool is_key(const struct import *im, size_t index)
{
	for (unsigned int key = 0; key < im->chip->mode_keys; key++)
		if (im->chip->fields[index].id == im->chip->mode_ids[key])
			return true;

	return false;
}

static int print_value(const struct import *im, size_t i, int32_t value)
{
	const struct control *control = &im->device->controls[i];
	char word[WORD_SIZE];

	return output("    %s = %s\n", control->name, value_text(control, value, word));
}

/* The report is the only record of these. Returns 0 if there are none. */
static int report_lost_values(const struct import *im, const struct showing *showing)
{
	const struct values *first = &showing->first, *last = &showing->meaning.values;
	struct scope scope = { .format = showing->meaning.format };
	int count = 0;

	for (size_t i = 0; i < im->device->num_controls; i++) {
		int32_t kept = captured_value(im, &scope, i);

		if (!last->has[i] || is_key(im, i))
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
static void report_turns(const struct import *im)
{
	const char *title = "\nThe values that changed, in the order in which the set sent them:\n";
	int32_t values[MAX_TURNS];
	char word[WORD_SIZE];

	for (size_t i = 0; i < im->device->num_controls; i++) {
		const struct control *control = &im->device->controls[i];
		size_t count = is_key(im, i) ? 0 : turns_of(im, i, values);

		if (count < 2)
			continue;

		output("%s  %s:", title, control->name);
		for (size_t turn = 0; turn < count; turn++)
			output("%s %s", turn ? "," : "", value_text(control, values[turn], word));
		output("\n");
		title = "";
	}
}

/* As when the set went into standby before the recording was stopped. */
static void report_dark_end(const struct import *im)
{
	const struct timeline *line = im->traffic.timeline;
	const struct values *last = &im->last.values;
	struct meaning lit;

	if (!im->tally->dark)
		return;

	output("\nWarning: the capture ends with no normal picture, and so does the profile.\n");
	if (!line->heeds_mute || !meaning_of(im->device, &line->view.shown, &lit))
		return;

	output("Edit it to have the values of the last picture:\n");
	for (size_t i = 0; i < im->device->num_controls; i++)
		if (lit.values.has[i] && lit.values.value[i] != last->value[i] && !is_key(im, i))
			print_value(im, i, lit.values.value[i]);
}

static void report_formats(const struct import *im)
{
	static const char * const titles[] = {
		[FATE_TAKEN] = "\nFormats that the set showed, and what each was taken for:\n",
		[FATE_UNNAMED] = "\nFormats that could not be named, and so have no section:\n",
		[FATE_REPLACED] = "\nShown too, but a later state has their format's section:\n",
		[FATE_PASSED] = "\nOnly passed through, so not in a section:\n",
	};
	const struct formats *formats = im->formats;
	int lost = 0;

	if (formats->count == 1 && formats->showings[0].fate == FATE_PASSED)
		return;

	for (enum fate fate = 0; fate < ARRAY_SIZE(titles); fate++)
		lost += report_fate(im, fate, titles[fate]);
	if (lost)
		output("The set had each indented value there, but the profile lacks it.\n");

	for (size_t i = 0; i < im->device->num_controls; i++)
		if (formats->varies[i] && !formats->ties[i])
			list_item("Changed, but not for a format; the profile has the last value:",
				  "%s", im->device->controls[i].name);
	list_end();

	if (formats->count > 1 && im->traffic.timeline->pace != BY_TIME)
		output("\nThe capture has no times that show a pause, so the formats were told\n"
		       "apart by the order of the writes. If the set sends some values before it\n"
		       "changes format, they are in the section before. Check the sections.\n");
}

static bool in_a_section(const struct import *im, size_t index)
{
	for (size_t s = 1; s < im->new->num_sections; s++)
		if (im->new->sections[s].values.has[index])
			return im->formats->ties[index] && im->formats->varies[index];

	return false;
}

static void report_controls(const struct import *im)
{
	const struct ttv_field *fields = im->chip->fields;
	const struct control *controls = im->device->controls;

	for (int kept = 0; kept < 2; kept++)
		for (unsigned int i = 0; i < im->chip->num_fields; i++)
			if (fields[i].lo.mask && kept == !!im->old->sections[0].values.has[i] &&
			    !(ttv_field_regs(&fields[i]) & im->tally->last.written))
				list_item(kept ? "Never written, so as in the old profile:" :
					  "Never written, so not in the profile:", "%s",
					  controls[i].name);

	for (unsigned int i = 0; i < im->chip->num_fields; i++)
		if (ttv_field_code(&fields[i], im->tally->busy) && !in_a_section(im, i) &&
		    !is_key(im, i))
			list_item("Kept changing; the profile has the last value:", "%s",
				  controls[i].name);

	for (unsigned int i = 0; i < im->chip->num_fields; i++)
		if (im->last.left_out.has[i])
			list_item("Forbidden or for service only, so not in the profile:",
				  "%s = %d", controls[i].name, im->last.left_out.value[i]);
}

static void report_registers(const struct import *im)
{
	const struct tally *tally = im->tally;
	const struct ttv_chip *chip = im->chip;

	for (int reg = 0; reg < chip->num_regs; reg++)
		if (tally->test_bits[reg])
			list_item("Test bits that were set; the driver keeps them at 0:",
				  "%02Xh in register %02Xh", tally->test_bits[reg], reg);

	for (int reg = 0; reg < chip->num_regs; reg++) {
		uint8_t compared = tally->last.written & BIT(reg) ? ~tally->test_bits[reg] : 0;

		/* The driver sets these as it polls. */
		if (reg == chip->driver_bits.reg)
			compared &= ~chip->driver_bits.mask;
		if (chip->strobe && reg == chip->strobe->lo.reg)
			compared &= ~chip->strobe->lo.mask;

		if ((im->last.setup.image[reg] ^ tally->last.image[reg]) & compared)
			list_item("The driver will write an equal or the nearest allowed code:",
				  "%02Xh for %02Xh in register %02Xh", im->last.setup.image[reg],
				  tally->last.image[reg], reg);
	}
	list_end();
}

/* The old lines for inputs, rates and formats that the capture did not show are the user's. */
static void report_overriding(const struct import *im)
{
	const char *title =
		"\nKept for what the capture did not show, they override what was imported:\n";
	char name[NAME_SIZE], kept[WORD_SIZE], captured[WORD_SIZE];

	for (size_t s = 1; s < im->old->num_sections; s++) {
		const struct section *old = &im->old->sections[s], *new = &im->new->sections[s];

		for (size_t i = 0; i < im->device->num_controls; i++) {
			const struct control *control = &im->device->controls[i];
			int32_t value = captured_value(im, &old->scope, i);

			if (!old->values.has[i] || !im->last.values.has[i] ||
			    new->values.value[i] != old->values.value[i] ||
			    new->values.value[i] == value)
				continue;

			output("%s  [%s] %s = %s; elsewhere it is %s\n", title,
			       scope_name(&old->scope, name), control->name,
			       value_text(control, old->values.value[i], kept),
			       value_text(control, value, captured));
			title = "";
		}
	}
}

/* A text that an earlier import made is not kept twice, so it has to be looked for. */
static unsigned int old_version(const struct import *im)
{
	struct history history = {};
	char number[WORD_SIZE];
	unsigned int found = 0;

	history_open(&history, im->old->path);
	for (size_t i = 0; i < history.count && !found; i++) {
		struct profile *kept = profile_new(im->old->path);

		snprintf(number, sizeof(number), "%u", history.versions[i].number);
		kept->quiet = true;
		messages_catch();
		if (!history_load(kept, number, im->device) && !strcmp(kept->text, im->old->text))
			found = history.versions[i].number;
		messages_take(NULL);
		profile_free(kept);
	}
	history_close(&history);

	return found;
}

static void report_changes(const struct import *im)
{
	char title[MESSAGE_SIZE] = "\nChanged in the profile";
	unsigned int version = old_version(im);

	if (version)
		append(title, sizeof(title), "; \"history\" keeps the old one as version %u",
		       version);
	append(title, sizeof(title), ":\n");
	diff_print(title, im->device, im->old, im->new);
	if (im->old->num_sections > 1)
		output("Common values also count for formats that this capture lacks.\n");
}

void import_report(const struct import *im)
{
	report_reading(im);
	report_traffic(im);
	report_formats(im);
	report_turns(im);
	report_dark_end(im);
	report_controls(im);
	report_registers(im);

	if (im->old->text && *im->old->text) {
		report_changes(im);
		report_overriding(im);
	}
	report_rates(im);
}
