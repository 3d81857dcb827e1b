/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For &ttv_chip.board: properties from firmware, or else from the module's
 * parameter. @name is the firmware's name.
 */

#ifndef TOSHIBA_TV_WIRING_H
#define TOSHIBA_TV_WIRING_H

#include "state.h"

struct gpio_desc;

/* Returns the number of values, -ENOENT if it is absent, or -EINVAL. */
int ttv_property(struct ttv_dev *tv, const char *name, u32 *vals, int max);
/* The same for what a parameter declares for all devices. */
int ttv_wiring_numbers(const struct ttv_parameter *wiring, const char *name,
		       u32 *vals, int max);

/* These return 1 if the board has it, 0 if not, or an error that they log. */
int ttv_number(struct ttv_dev *tv, const char *name, u32 *val, u32 max);
int ttv_flag(struct ttv_dev *tv, const char *name);

/* A line of "@con_id-gpios", left as it is; or NULL, or an error pointer. */
struct gpio_desc *ttv_gpio(struct ttv_dev *tv, const char *con_id,
			   unsigned int index);

int ttv_wiring_init(struct ttv_dev *tv);
void ttv_wiring_log(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_WIRING_H */
