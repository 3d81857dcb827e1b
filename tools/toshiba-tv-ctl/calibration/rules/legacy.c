// SPDX-License-Identifier: GPL-2.0
/*
 * Earlier releases' timings left a TA1316's clamp delay and a TA1383's output
 * matrix alone, and every profile got a common line for them. Such a line keeps
 * its meaning: any value but the preset is a choice for all formats.
 */

#include <linux/toshiba-tv.h>

#include "rules.h"

/* The bits of a control's value that this is about, or 0. */
int32_t legacy_bits(const struct device *device, size_t index)
{
	switch (device->controls[index].id) {
	case V4L2_CID_TA1316_CLAMP_PULSE_DELAY:
		return V4L2_TA1316_CLAMP_0_2_US;
	case V4L2_CID_TA1383_COLOR_MATRIX:
		return V4L2_TA1383_MATRIX_CBCR_TO_PBPR;
	default:
		return 0;
	}
}

/* Does a common line with this value hold those bits against the timings? */
bool legacy_holds(const struct device *device, size_t index, int32_t common)
{
	return legacy_bits(device, index) && common != driver_preset(device, index);
}

/* What becomes of a common value under timings that imply another. */
int32_t legacy_merge(const struct device *device, size_t index, int32_t common, int32_t implied)
{
	int32_t bits = legacy_holds(device, index, common) ? legacy_bits(device, index) : 0;

	return (common & bits) | (implied & ~bits);
}

static int index_of(const struct device *device, uint32_t id)
{
	for (size_t i = 0; i < device->num_controls; i++)
		if (device->controls[i].id == id)
			return i;

	return -1;
}

/* The index of the clamp delay, or -1. What timings imply for it depends on the sync input. */
int legacy_clamp(const struct device *device)
{
	return index_of(device, V4L2_CID_TA1316_CLAMP_PULSE_DELAY);
}

/* Can the driver move the clamp for these, unless its delay is among them? */
bool legacy_moves_clamp(const struct device *device, const struct values *changes)
{
	int sync = index_of(device, V4L2_CID_TA1316_SYNC_INPUT);

	return sync >= 0 && changes->has[sync];
}

/* At the profile's own timings, an old default cannot be told from a choice. It holds. */
void legacy_warn(const struct profile *profile, const struct device *device)
{
	const struct values *common = &profile->sections[0].values;
	struct scope scope = { .format = mode_format(&profile->mode) };
	struct values implied;
	struct wanted wanted;

	if (!profile->mode.name[0] || profile->file.secret)
		return;

	implied = driver_implies(device, &profile->mode, common);
	wanted = layers_resolve(profile, device, &scope, &profile->mode, false);

	for (size_t i = 0; i < device->num_controls; i++) {
		const struct control *control = &device->controls[i];

		if (common->has[i] && !wanted.home[i] &&
		    implied.value[i] & ~common->value[i] & legacy_bits(device, i))
			fail(STATUS_OK, "%s:%u: warning: %s = %s %s, as %s implies %s; %s [%s]",
			     profile->path, common->has[i], control->name,
			     control->labels[common->value[i]],
			     "may be an earlier release's default", profile->mode.name,
			     control->labels[implied.value[i]],
			     "delete the line, or if you chose it, repeat it under",
			     profile->mode.name);
	}
}
