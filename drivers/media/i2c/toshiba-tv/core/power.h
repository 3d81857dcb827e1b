/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_POWER_H
#define TOSHIBA_TV_POWER_H

#include "state.h"

int ttv_power_init(struct ttv_dev *tv);
int ttv_power_on(struct ttv_dev *tv);
void ttv_power_remove(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_POWER_H */
