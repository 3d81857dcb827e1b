/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_CTRLS_H
#define TOSHIBA_TV_CTRLS_H

#include <media/v4l2-ctrls.h>

#include "state.h"

int ttv_ctrls_init(struct ttv_dev *tv);
void ttv_ctrls_release(struct ttv_dev *tv);
struct v4l2_ctrl_handler *ttv_ctrls_handler(struct ttv_dev *tv);
int ttv_ctrls_copy(struct ttv_dev *tv, struct v4l2_ctrl_handler *handler,
		   const struct v4l2_ctrl_ops *ops, struct v4l2_ctrl **ctrls);

/* These need the lock. */
void ttv_ctrls_sync(struct ttv_dev *tv);
void ttv_ctrls_sync_state(struct ttv_dev *tv, struct v4l2_ctrl **ctrls);

#endif /* TOSHIBA_TV_CTRLS_H */
