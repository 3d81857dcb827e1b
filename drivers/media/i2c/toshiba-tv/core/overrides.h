/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_OVERRIDES_H
#define TOSHIBA_TV_OVERRIDES_H

#include "state.h"

/**
 * struct ttv_overrides - users' changes to the microcontroller's values
 * @pinned: controls that the microcontroller cannot change
 * @offset: what is added to each of its values
 */
struct ttv_overrides {
	DECLARE_BITMAP(pinned, TTV_MAX_FIELDS);
	s16 offset[TTV_MAX_FIELDS];
};

extern const struct attribute_group ttv_overrides_group;

/* Needs &ttv_dev.lock. */
const struct ttv_overrides *ttv_overrides(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_OVERRIDES_H */
