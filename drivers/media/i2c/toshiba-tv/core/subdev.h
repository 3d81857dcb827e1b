/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_SUBDEV_H
#define TOSHIBA_TV_SUBDEV_H

#include "state.h"

extern const struct v4l2_subdev_ops ttv_subdev_ops;

#endif /* TOSHIBA_TV_SUBDEV_H */
