// SPDX-License-Identifier: GPL-2.0
/* From a value for every control to a register image. No bus traffic. */

#include <linux/export.h>
#include <linux/string.h>

#include "setup.h"
#include "wiring.h"

unsigned int ttv_field_index(const struct ttv_chip *chip, u32 id)
{
	unsigned int i;

	for (i = 0; i < chip->num_fields; i++)
		if (chip->fields[i].id == id)
			return i;

	WARN_ONCE(1, "%s has no control %#x\n", chip->name, id);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(ttv_field_index, "TOSHIBA_TV");

/* Is @val a value of the field at all, in or out of service mode? */
bool ttv_field_allows(const struct ttv_field *field, u32 val)
{
	return val >= field->min &&
	       val <= (field->service_max ?: ttv_field_max(field)) &&
	       (!field->menu || field->menu[val][0]);
}
EXPORT_SYMBOL_NS_GPL(ttv_field_allows, "TOSHIBA_TV");

u8 ttv_field_code(const struct ttv_field *field, const u8 *image)
{
	return ttv_extract(image[field->lo.reg], field->lo.mask) |
	       ttv_extract(image[field->hi.reg], field->hi.mask) <<
	       hweight8(field->lo.mask);
}
EXPORT_SYMBOL_NS_GPL(ttv_field_code, "TOSHIBA_TV");

static void ttv_insert(u8 *image, struct ttv_bits bits, u8 code)
{
	if (bits.mask)
		image[bits.reg] = (image[bits.reg] & ~bits.mask) |
				  (code << __ffs(bits.mask) & bits.mask);
}

void ttv_field_insert(const struct ttv_field *field, u8 *image, u8 code)
{
	ttv_insert(image, field->lo, code);
	if (field->hi.mask)
		ttv_insert(image, field->hi, code >> hweight8(field->lo.mask));
}
EXPORT_SYMBOL_NS_GPL(ttv_field_insert, "TOSHIBA_TV");

/* The field, and any bits that go with its codes, follow the control again. */
void ttv_drop_overlay(struct ttv_setup *setup, u32 id)
{
	const struct ttv_chip *chip = setup->chip;
	u8 *mask = setup->overlay_mask;
	unsigned int i;

	if (!TTV_CAN_SHARE)
		return;

	ttv_field_insert(&chip->fields[ttv_field_index(chip, id)], mask, 0);
	for (i = 0; i < chip->num_aliases; i++)
		if (chip->aliases[i].id == id)
			ttv_insert(mask, chip->aliases[i].with, 0);
}
EXPORT_SYMBOL_NS_GPL(ttv_drop_overlay, "TOSHIBA_TV");

u8 ttv_get(const struct ttv_setup *setup, u32 id)
{
	return setup->val[ttv_field_index(setup->chip, id)];
}
EXPORT_SYMBOL_NS_GPL(ttv_get, "TOSHIBA_TV");

void ttv_set(struct ttv_setup *setup, u32 id, u8 val)
{
	unsigned int i = ttv_field_index(setup->chip, id);

	setup->val[i] = val;
	__set_bit(i, setup->given);
}
EXPORT_SYMBOL_NS_GPL(ttv_set, "TOSHIBA_TV");

bool ttv_given(const struct ttv_setup *setup, u32 id)
{
	return test_bit(ttv_field_index(setup->chip, id), setup->given);
}
EXPORT_SYMBOL_NS_GPL(ttv_given, "TOSHIBA_TV");

void ttv_adjust(struct ttv_setup *setup, u32 id, u8 val)
{
	setup->val[ttv_field_index(setup->chip, id)] = val;
}
EXPORT_SYMBOL_NS_GPL(ttv_adjust, "TOSHIBA_TV");

void ttv_fix(struct ttv_setup *setup, u32 id, u8 val)
{
	ttv_set(setup, id, val);
	__set_bit(ttv_field_index(setup->chip, id), setup->fixed);
}
EXPORT_SYMBOL_NS_GPL(ttv_fix, "TOSHIBA_TV");

int ttv_require(struct ttv_setup *setup, u32 id, u8 val, u32 by)
{
	const struct ttv_field *fields = setup->chip->fields;
	unsigned int i = ttv_field_index(setup->chip, id);
	bool fixed = test_bit(i, setup->fixed);

	if (setup->val[i] == val)
		return 0;
	if (fixed || test_bit(i, setup->given)) {
		by = ttv_field_index(setup->chip, by);

		return ttv_refuse(setup->dev, -EINVAL,
				  "%s = %u needs %s = %u, but the %s has %u",
				  ttv_field_name(&fields[by]), setup->val[by],
				  ttv_field_name(&fields[i]), val,
				  fixed ? "wiring" : "request", setup->val[i]);
	}

	setup->val[i] = val;
	ttv_drop_overlay(setup, id);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(ttv_require, "TOSHIBA_TV");

void ttv_force(struct ttv_setup *setup, u32 id, u8 code)
{
	unsigned int i = ttv_field_index(setup->chip, id);

	setup->code[i] = code;
	__set_bit(i, setup->forced);
}
EXPORT_SYMBOL_NS_GPL(ttv_force, "TOSHIBA_TV");

void ttv_inactive(struct ttv_setup *setup, u32 id)
{
	__set_bit(ttv_field_index(setup->chip, id), setup->inactive);
}
EXPORT_SYMBOL_NS_GPL(ttv_inactive, "TOSHIBA_TV");

void ttv_imply(struct ttv_setup *setup, u32 id, u8 code)
{
	unsigned int i = ttv_field_index(setup->chip, id);

	if (!ttv_field_code(&setup->chip->fields[i], setup->overlay_mask))
		ttv_force(setup, id, code);
}
EXPORT_SYMBOL_NS_GPL(ttv_imply, "TOSHIBA_TV");

void ttv_set_mode(struct ttv_setup *setup, const struct ttv_mode *mode)
{
	const u32 *ids = setup->chip->mode_ids;
	unsigned int i;

	for (i = 0; i < TTV_MAX_MODE_FIELDS && ids[i]; i++)
		ttv_set(setup, ids[i], mode->val[i]);

	if (setup->chip->mode_set)
		setup->chip->mode_set(setup, mode);
	setup->mode = mode;
}
EXPORT_SYMBOL_NS_GPL(ttv_set_mode, "TOSHIBA_TV");

static noinline unsigned int ttv_keys_matched(const struct ttv_setup *setup,
					      const struct ttv_mode *mode)
{
	const struct ttv_chip *chip = setup->chip;
	unsigned int i = 0;

	while (i < chip->mode_keys &&
	       ttv_get(setup, chip->mode_ids[i]) == mode->val[i])
		i++;

	return i;
}

/* Would the mode be chosen for its own format or standards? */
bool ttv_mode_suits(const struct ttv_setup *setup, const struct ttv_mode *mode)
{
	const struct ttv_mode_request req = { mode->std, mode->format };

	return !setup->chip->suits || setup->chip->suits(setup, mode, &req);
}

/*
 * Take the first mode that has the format, or most of the standards. Where two
 * do, prefer the one that the controls match. If the chip is in that mode
 * already, change nothing, so that fine tuning stays.
 */
int ttv_choose_mode(struct ttv_setup *setup,
		    const struct ttv_mode_request *req)
{
	const struct ttv_chip *chip = setup->chip;
	const struct ttv_mode *best = NULL;
	unsigned int i, most = 0;
	bool in_place = false;

	for (i = 0; i < chip->num_modes; i++) {
		const struct ttv_mode *mode = &chip->modes[i];
		bool kept = ttv_keys_matched(setup, mode) == chip->mode_keys;
		unsigned int cover = mode->format == req->format;

		if (req->std)
			cover = hweight32(mode->std & req->std);
		if (!cover || (chip->suits && !chip->suits(setup, mode, req)))
			continue;

		if (cover > most ||
		    (cover == most && kept &&
		     (!req->std || mode->std == best->std))) {
			most = cover;
			best = mode;
			in_place = mode == setup->mode &&
				   (kept || (req->std && req->detected));
		}
	}

	if (!best && req->std)
		return ttv_refuse(setup->dev, -EINVAL,
				  "no mode for standards %#llx with these settings",
				  req->std);
	if (!best)
		return ttv_refuse(setup->dev, -ERANGE,
				  "no mode for %s with these settings",
				  ttv_formats[req->format].name);
	if (!in_place)
		ttv_set_mode(setup, best);

	return 0;
}

/* A mode's controls can also be set one by one. Follow them. */
static void ttv_track_mode(struct ttv_setup *setup)
{
	const struct ttv_chip *chip = setup->chip;
	unsigned int i, most = ttv_keys_matched(setup, setup->mode);
	u8 format = setup->mode->format;

	if (most == chip->mode_keys)
		return;

	for (i = 0; i < chip->num_modes; i++) {
		const struct ttv_mode *mode = &chip->modes[i];
		unsigned int matched = ttv_keys_matched(setup, mode);

		if (!ttv_mode_suits(setup, mode))
			continue;

		if (matched > most ||
		    (matched == most && setup->mode->format != format &&
		     mode->format == format)) {
			most = matched;
			setup->mode = mode;
		}
	}
}

/* Check and complete the values, then derive the image from them. */
int ttv_setup_resolve(struct ttv_dev *tv, struct ttv_setup *setup)
{
	const struct ttv_chip *chip = tv->chip;
	struct ttv_bits bits = chip->driver_bits;
	unsigned int i;
	int ret;

	bitmap_zero(setup->forced, TTV_MAX_FIELDS);
	bitmap_zero(setup->inactive, TTV_MAX_FIELDS);
	memset(setup->image, 0, sizeof(setup->image));
	setup->image[bits.reg] = chip->presets[bits.reg] & bits.mask;

	ret = chip->resolve ? chip->resolve(tv, setup) : 0;
	if (ret)
		return ret;

	for (i = 0; i < chip->num_fields; i++) {
		const struct ttv_field *field = &chip->fields[i];
		u8 code = setup->val[i];

		if (field->service_max && code > field->max && !setup->service)
			return ttv_refuse(setup->dev, -EPERM,
					  "%s = %u needs service mode",
					  ttv_field_name(field), code);

		ttv_field_insert(field, setup->image,
				 field->flags & TTV_INVERTED ? !code : code);
	}

	for (i = 0; TTV_CAN_SHARE && i < chip->num_regs; i++)
		setup->image[i] ^= (setup->image[i] ^ setup->overlay[i]) &
				   setup->overlay_mask[i];

	for_each_set_bit(i, setup->forced, TTV_MAX_FIELDS)
		ttv_field_insert(&chip->fields[i], setup->image,
				 setup->code[i]);

	ttv_track_mode(setup);

	return 0;
}

/* The defaults on this board, resolved. */
int __cold ttv_setup_defaults(struct ttv_dev *tv, struct ttv_setup *setup)
{
	const struct ttv_chip *chip = tv->chip;
	unsigned int i;
	int ret;
	u32 val;

	setup->chip = chip;
	setup->mode = chip->modes;
	for (i = 0; i < chip->num_fields; i++)
		setup->val[i] = chip->fields[i].def;

	for (i = 0; i < chip->num_wiring; i++) {
		const struct ttv_wiring *wiring = &chip->wiring[i];

		ret = ttv_number(tv, wiring->property, &val, 1);
		if (ret < 0)
			return ret;
		if (ret)
			ttv_fix(setup, wiring->id, val ^ wiring->inverted);
	}

	ret = chip->board ? chip->board(tv, setup) : 0;

	return ret ?: ttv_setup_resolve(tv, setup);
}
