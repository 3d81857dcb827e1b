// SPDX-License-Identifier: GPL-2.0
/* How a capture was read, what went into the profile, and what that leaves open. */

#include "import.h"

#define WIDTH	78

static const char *list_title;
static int column;

void list_end(void)
{
	if (list_title)
		output("\n");
	list_title = NULL;
}

/* Adds to a list that wraps. A new @title ends the list before it, and starts the next. */
void list_item(const char *title, const char *fmt, ...)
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
