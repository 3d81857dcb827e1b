/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_TERMS_H
#define TOSHIBA_TV_TERMS_H

#include "state.h"

/**
 * struct ttv_terms - users' changes to what the proxy passes on, for each field
 * @pinned: controls that the microcontroller cannot change
 * @offset: what is added to each of its values
 */
struct ttv_terms {
	DECLARE_BITMAP(pinned, TTV_MAX_FIELDS);
	s16 offset[TTV_MAX_FIELDS];
};

extern const struct attribute_group ttv_terms_group;

/* Needs &ttv_dev.lock. */
const struct ttv_terms *ttv_terms(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_TERMS_H */
