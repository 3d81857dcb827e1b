// SPDX-License-Identifier: GPL-2.0
/*
 * The values that are about to be written, for whoever finds them on the chip after a kill.
 * They are the text of a symbolic link, as that is made whole in one system call.
 */

#include "calibration.h"

/* They last until state_store() or pending_drop(). */
bool pending_store(const struct device *device, const struct values *values)
{
	char text[IDS_SIZE];

	return !symlink(ids_print(device, values, text),
			chip_state_path(&device->chip, ".pending"));
}

/* Those of a command that is no longer at work, as the chip is locked. */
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
