// SPDX-License-Identifier: GPL-2.0
/* From a chip's registers to the values of its controls, and the format that they are for. */

#include "import.h"

/*
 * A TB1311 has codes that serve two formats, and the driver's table has the usual
 * one first. A TA1383's RGB mode serves them all. A line frequency that has only
 * one format needs no pull-in to name it. So compare the first @keys controls, and
 * accept so many formats at @most.
 */
static int format_of_timings(const struct ttv_setup *setup, unsigned int keys, int most)
{
	const struct ttv_chip *chip = setup->chip;
	uint32_t formats = 0;
	int first = -1;

	for (unsigned int m = chip->num_modes; m--;) {
		unsigned int i = 0;

		while (i < keys && ttv_get(setup, chip->mode_ids[i]) == chip->modes[m].val[i])
			i++;
		if (i == keys) {
			first = chip->modes[m].format;
			formats |= BIT(first);
		}
	}
	if (!formats && keys > 1)
		return format_of_timings(setup, 1, 1);

	return hweight32(formats) <= most ? first : -1;
}

/* A forced field rate outranks the colour system, and the automatic systems take either. */
static int format_of_standard(const struct device *device, const struct meaning *meaning)
{
	int rate = driver_field(device->chip.type, V4L2_CID_TB1231_FIELD_RATE);

	if (rate >= 0 && meaning->setup.val[rate] != V4L2_TB1231_FIELD_RATE_AUTO)
		return meaning->setup.val[rate] == V4L2_TB1231_FIELD_RATE_FORCED_313_H ?
		       TTV_576I50 : TTV_480I60;

	return mode_format(&meaning->mode);
}

static void name(const struct device *device, struct meaning *meaning)
{
	const struct ttv_setup *setup = &meaning->setup;
	const struct ttv_chip *chip = setup->chip;

	meaning->mode = device->has_timings ?
			*device_mode(device, format_name(setup->mode->format)) :
			(struct mode){ .std = setup->mode->std };
	mode_name(&meaning->mode);
	meaning->format = device->has_timings ? format_of_timings(setup, chip->mode_keys, 2) :
						format_of_standard(device, meaning);

	for (unsigned int i = 0; i < chip->mode_keys; i++)
		if (meaning->left_out.has[ttv_field_index(chip, chip->mode_ids[i])])
			meaning->format = -1;
}

/* @device is from driver_device(). Returns false if the settings conflict with each other. */
bool meaning_of(const struct device *device, const struct registers *registers,
		struct meaning *meaning)
{
	const struct ttv_chip *chip = device->chip.type->driver;
	struct ttv_dev *tv = device->chip.type->bare;
	struct ttv_setup defaults = tv->settings, *setup = &meaning->setup;
	struct ttv_setup request = defaults;

	*meaning = (struct meaning){ .format = -1 };
	ttv_setup_interpret(&request, registers->image, registers->written);
	for (unsigned int i = 0; i < chip->num_fields; i++) {
		if (test_bit(i, request.given) &&
		    (request.val[i] > device->controls[i].max ||
		     !ttv_field_allows(&chip->fields[i], request.val[i]))) {
			values_put(&meaning->left_out, i, request.val[i]);
			__clear_bit(i, request.given);
		}
		if (!test_bit(i, request.given))
			request.val[i] = defaults.val[i];
	}

	/* With nothing given, the driver mends a conflict. The report shows where. */
	*setup = request;
	bitmap_zero(setup->given, TTV_MAX_FIELDS);
	if (ttv_setup_resolve(tv, setup))
		return false;

	memcpy(setup->given, request.given, sizeof(request.given));
	for (unsigned int i = 0; i < chip->num_fields; i++)
		if (test_bit(i, setup->given) && !device->controls[i].read_only)
			values_put(&meaning->values, i, setup->val[i]);
	if (test_bit(driver_field(device->chip.type, chip->mode_ids[0]), setup->given))
		name(device, meaning);

	return true;
}
