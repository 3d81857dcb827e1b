// SPDX-License-Identifier: GPL-2.0
/* From registers back to the values of controls. */

#include <linux/export.h>

#include "setup.h"

bool ttv_field_stops(const struct ttv_chip *chip, const struct ttv_field *field,
		     u8 code)
{
	unsigned int i;

	for (i = 0; i < chip->num_stops; i++)
		if (chip->stops[i].id == field->id &&
		    chip->stops[i].code == code)
			return true;

	return false;
}
EXPORT_SYMBOL_NS_GPL(ttv_field_stops, "TOSHIBA_TV");

static void ttv_apply_alias(struct ttv_setup *setup, const u8 *image,
			    const struct ttv_alias *alias)
{
	unsigned int i = ttv_field_index(setup->chip, alias->id);
	const struct ttv_bits with = alias->with;
	bool match;

	if (!test_bit(i, setup->given))
		return;

	match = ttv_field_code(&setup->chip->fields[i], image) == alias->code &&
		(image[with.reg] & with.mask) == with.mask;

	if (alias->switch_id) {
		ttv_set(setup, alias->switch_id, alias->val ^ !match);
		if (match)
			__clear_bit(i, setup->given);
	} else if (match) {
		setup->val[i] = alias->val;
	}
}

/*
 * Give each field in the registers @written the value that its bits in @image
 * stand for. That value may be one that its control does not allow.
 */
void ttv_setup_interpret(struct ttv_setup *setup, const u8 *image, u32 written)
{
	const struct ttv_chip *chip = setup->chip;
	unsigned int i;

	bitmap_zero(setup->given, TTV_MAX_FIELDS);

	for (i = 0; i < chip->num_fields; i++) {
		const struct ttv_field *field = &chip->fields[i];
		u8 code = ttv_field_code(field, image);

		if (!(ttv_field_regs(field) & written))
			continue;

		setup->val[i] = field->flags & TTV_INVERTED ? !code : code;
		__set_bit(i, setup->given);
	}

	for (i = 0; i < chip->num_aliases; i++)
		ttv_apply_alias(setup, image, &chip->aliases[i]);
}
EXPORT_SYMBOL_NS_GPL(ttv_setup_interpret, "TOSHIBA_TV");

/* The bits of @reg that @image sets, and that no control or strobe can. */
u8 ttv_test_bits(const struct ttv_chip *chip, const u8 *image, u8 reg)
{
	u8 used = chip->driver_bits.reg == reg ? chip->driver_bits.mask : 0;
	const struct ttv_field *field = chip->strobe;
	unsigned int i;

	if (field && field->lo.reg == reg)
		used |= field->lo.mask;

	for (i = 0; i < chip->num_fields; i++) {
		field = &chip->fields[i];
		used |= field->lo.reg == reg ? field->lo.mask : 0;
		used |= field->hi.reg == reg ? field->hi.mask : 0;
	}

	for (i = 0; i < chip->num_aliases; i++) {
		const struct ttv_alias *alias = &chip->aliases[i];

		field = &chip->fields[ttv_field_index(chip, alias->id)];
		if (alias->with.reg == reg &&
		    ttv_field_code(field, image) == alias->code)
			used |= alias->with.mask;
	}

	return image[reg] & ~used;
}
EXPORT_SYMBOL_NS_GPL(ttv_test_bits, "TOSHIBA_TV");
