/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_TIMINGS_H
#define TOSHIBA_TV_TIMINGS_H

#include "state.h"

int ttv_s_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
		     struct v4l2_dv_timings *t);
int ttv_g_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
		     struct v4l2_dv_timings *t);
int ttv_query_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
			 struct v4l2_dv_timings *t);
int ttv_enum_dv_timings(struct v4l2_subdev *sd, struct v4l2_enum_dv_timings *t);
int ttv_dv_timings_cap(struct v4l2_subdev *sd, struct v4l2_dv_timings_cap *cap);
int ttv_s_std(struct v4l2_subdev *sd, v4l2_std_id std);
int ttv_g_std(struct v4l2_subdev *sd, v4l2_std_id *std);
int ttv_querystd(struct v4l2_subdev *sd, v4l2_std_id *std);
int ttv_g_tvnorms(struct v4l2_subdev *sd, v4l2_std_id *std);

#endif /* TOSHIBA_TV_TIMINGS_H */
