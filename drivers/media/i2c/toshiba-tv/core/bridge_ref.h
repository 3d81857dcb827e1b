/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_BRIDGE_REF_H
#define TOSHIBA_TV_BRIDGE_REF_H

#include "state.h"

int ttv_bridge_ref_get(struct ttv_dev *tv, struct v4l2_subdev *sd);
void ttv_unlink_subscriptions(struct v4l2_ctrl_handler *handler);

#endif /* TOSHIBA_TV_BRIDGE_REF_H */
