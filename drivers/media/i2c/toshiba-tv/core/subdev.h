/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_SUBDEV_H
#define TOSHIBA_TV_SUBDEV_H

#include "state.h"

extern const struct v4l2_subdev_ops ttv_subdev_ops;

void ttv_subdev_forget_streams(struct ttv_dev *tv);

/* debug.c */
int ttv_g_register(struct v4l2_subdev *sd, struct v4l2_dbg_register *reg);
int ttv_s_register(struct v4l2_subdev *sd, const struct v4l2_dbg_register *reg);

#endif /* TOSHIBA_TV_SUBDEV_H */
