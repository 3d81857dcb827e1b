// SPDX-License-Identifier: GPL-2.0
/* How a capture was read, and what went into the profile. */

#include "import.h"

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
		output("The numbers were taken as hex. If they are decimal,\n"
		       "%s, and import the table with --decimal.\n",
		       im->old->text && *im->old->text ? "undo this with \"history --back\"" :
		       "delete the new profile");
	if (reading->typed)
		output("If the table is from a service menu, do not use this profile: a menu's\n"
		       "item numbers are no sub-addresses.\n");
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

static void report_controls(const struct import *im)
{
	char absent[LIST_SIZE] = "", kept[LIST_SIZE] = "", busy[LIST_SIZE] = "";
	char forbidden[LIST_SIZE] = "";

	for (unsigned int i = 0; i < im->chip->num_fields; i++) {
		const struct ttv_field *field = &im->chip->fields[i];
		const char *name = im->device->controls[i].name;
		bool by_format = layers_in_a_section(im->new, i) && im->formats->ties[i] &&
				 im->formats->varies[i];

		if (field->lo.mask && !(ttv_field_regs(field) & im->tally->last.written))
			append(im->old->sections[0].values.has[i] ? kept : absent, LIST_SIZE,
			       "%s\n", name);
		if (ttv_field_code(field, im->tally->busy) && !by_format && !im->tally->is_key[i])
			append(busy, LIST_SIZE, "%s\n", name);
		if (im->last.left_out.has[i])
			append(forbidden, LIST_SIZE, "%s = %d\n", name, im->last.left_out.value[i]);
	}
	print_list("Never written, so not in the profile:", absent);
	print_list("Never written, so as in the old profile:", kept);
	print_list("Kept changing; the profile has the last value:", busy);
	print_list("Forbidden or for service only, so not in the profile:", forbidden);
}

static void report_registers(const struct import *im)
{
	const struct ttv_chip *chip = im->chip;
	char tests[LIST_SIZE] = "", mended[LIST_SIZE] = "";

	for (int reg = 0; reg < chip->num_regs; reg++) {
		uint8_t sent = im->tally->last.image[reg], ours = im->last.setup.image[reg];
		uint8_t test_bits = im->tally->test_bits[reg];
		uint8_t compared = im->tally->last.written & BIT(reg) ? ~test_bits : 0;

		/* The driver sets these as it polls. */
		if (reg == chip->driver_bits.reg)
			compared &= ~chip->driver_bits.mask;
		if (chip->strobe && reg == chip->strobe->lo.reg)
			compared &= ~chip->strobe->lo.mask;

		if (test_bits)
			append(tests, LIST_SIZE, "%02Xh in register %02Xh\n", test_bits, reg);
		if ((ours ^ sent) & compared)
			append(mended, LIST_SIZE, "%02Xh for %02Xh in register %02Xh\n", ours, sent,
			       reg);
	}
	print_list("Test bits that were set; the driver keeps them at 0:", tests);
	print_list("The driver will write an equal or the nearest allowed code:", mended);
}

/* The old lines for inputs, rates and formats that the capture did not show are the user's. */
static void report_overriding(const struct import *im)
{
	const char *title =
		"\nKept for what the capture did not show, they override what was imported:\n";
	char name[NAME_SIZE];

	for (size_t s = 1; s < im->old->num_sections; s++) {
		const struct section *old = &im->old->sections[s], *new = &im->new->sections[s];

		for (size_t i = 0; i < im->device->num_controls; i++) {
			int32_t value = captured_value(im, old->scope.format, i);

			if (!old->values.has[i] || !im->last.values.has[i] ||
			    new->values.value[i] != old->values.value[i] ||
			    new->values.value[i] == value)
				continue;

			output("%s  [%s] %s = %s; elsewhere it is %s\n", title,
			       scope_name(&old->scope, name), im->device->controls[i].name,
			       TEXT(im, i, old->values.value[i]), TEXT(im, i, value));
			title = "";
		}
	}
}

/* The title shows only if a value has changed, so the old text is the last version but one. */
static void report_changes(const struct import *im)
{
	char title[MESSAGE_SIZE] = "\nChanged in the profile";
	struct history history;

	if (!history_open(&history, im->old->path) && history.count > 1)
		append(title, sizeof(title), "; \"history\" keeps the old one as version %u",
		       history.versions[1].number);
	history_close(&history);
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
