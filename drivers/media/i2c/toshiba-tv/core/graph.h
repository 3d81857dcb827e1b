/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_GRAPH_H
#define TOSHIBA_TV_GRAPH_H

#include "state.h"

int ttv_graph_init(struct ttv_dev *tv, struct v4l2_subdev *sd);
int ttv_graph_register(struct ttv_dev *tv);
void ttv_graph_unregister(struct ttv_dev *tv);
int ttv_graph_join(struct ttv_dev *tv);
void ttv_graph_leave(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_GRAPH_H */
