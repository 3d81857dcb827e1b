/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a bridge needs to drive the Toshiba analog TV chips.
 *
 * The "output" argument of the video s_routing() operation picks one of the
 * selectors below. "input" is a value of that selector's menu control, from
 * <linux/toshiba-tv.h>. "config" is unused.
 */

#ifndef _MEDIA_I2C_TOSHIBA_TV_H
#define _MEDIA_I2C_TOSHIBA_TV_H

#include <linux/toshiba-tv.h>

#include <dt-bindings/media/toshiba-tv.h>

enum ta1318_route {
	TA1318_ROUTE_SYNC,
	TA1318_ROUTE_COUNTER,
	TA1318_ROUTE_OUTPUT1,
	TA1318_ROUTE_OUTPUT2,
};

enum ta1383_route {
	TA1383_ROUTE_VIDEO,
	TA1383_ROUTE_COUNTER,
};

enum tb1311_route {
	TB1311_ROUTE_VIDEO1,
	TB1311_ROUTE_VIDEO2,
	TB1311_ROUTE_MONITOR,
	TB1311_ROUTE_YVI,
	TB1311_ROUTE_CVBS1,
	TB1311_ROUTE_CVBS2,
	TB1311_ROUTE_AUDIO1,
	TB1311_ROUTE_AUDIO2,
	TB1311_ROUTE_AUDIO3,
	TB1311_ROUTE_SYNC,
	TB1311_ROUTE_COUNTER,
};

enum ta1316_route {
	TA1316_ROUTE_VIDEO,
	TA1316_ROUTE_SYNC,
};

enum tb1231_route {
	TB1231_ROUTE_VIDEO,
	TB1231_ROUTE_AUDIO,
};

#endif
