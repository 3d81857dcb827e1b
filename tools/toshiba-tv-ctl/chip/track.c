// SPDX-License-Identifier: GPL-2.0
/* The controls of a mode can be set one by one, and the driver then takes the mode that fits. */

#include "drivers.h"

/* Would a chip that has @mode and the device's values still have it after @changes? */
bool driver_keeps_mode(const struct device *device, const struct mode *mode,
		       const struct values *changes)
{
	const struct ttv_mode_request wish = { mode->std, mode_format(mode) };
	const struct chip_type *type = device->chip.type;
	const struct ttv_mode *before;
	struct ttv_setup setup;
	struct ttv_dev *tv = driver_start(type, &setup);
	int fields[MAX_CONTROLS];

	for (size_t i = 0; i < device->num_controls; i++) {
		fields[i] = driver_field(type, device->controls[i].id);
		if (fields[i] >= 0)
			setup.val[fields[i]] = device->controls[i].value;
	}

	ttv_choose_mode(&setup, &wish);
	before = setup.mode;
	bitmap_zero(setup.given, TTV_MAX_FIELDS);
	for (size_t i = 0; i < device->num_controls; i++) {
		if (fields[i] < 0)
			continue;

		setup.val[fields[i]] = device->controls[i].value;
		if (changes->has[i])
			ttv_set(&setup, device->controls[i].id, changes->value[i]);
	}

	ttv_setup_resolve(tv, &setup);
	free(tv);

	return setup.mode->format == before->format && setup.mode->std == before->std;
}
