/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_SUPPLIES_H
#define TOSHIBA_TV_SUPPLIES_H

#include "state.h"

int ttv_supplies_init(struct ttv_dev *tv);
int ttv_supplies_on(struct ttv_dev *tv);
void ttv_supplies_off(struct ttv_dev *tv);
bool ttv_has_supplies(struct ttv_dev *tv);
bool ttv_supplies_dropped(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_SUPPLIES_H */
