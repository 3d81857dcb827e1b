/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_WIRING_H
#define TOSHIBA_TV_WIRING_H

#include "state.h"

int ttv_wiring_init(struct ttv_dev *tv);
void ttv_wiring_log(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_WIRING_H */
