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
	return (int)index == device->clamp ? V4L2_TA1316_CLAMP_0_2_US :
	       (int)index == device->matrix ? V4L2_TA1383_MATRIX_CBCR_TO_PBPR : 0;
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
