/* SPDX-License-Identifier: GPL-2.0 */
/* The formats' rates from their standards, for comparing with the drivers'. */

#ifndef TOSHIBA_TV_KUNIT_RATES_H
#define TOSHIBA_TV_KUNIT_RATES_H

#include <linux/types.h>

struct rates {
	const char *name;
	u32 h_hz;
	u32 v_millihz;
};

static const struct rates nominal_rates[] = {
	{ "480i60", 15734, 59940 }, { "576i50", 15625, 50000 },
	{ "480p60", 31469, 59940 }, { "576p50", 31250, 50000 },
	{ "720p50", 37500, 50000 }, { "720p60", 45000, 60000 },
	{ "1080i50", 28125, 50000 }, { "1080i60", 33750, 60000 },
	{ "1080p24", 27000, 24000 }, { "1080sf24", 27000, 48000 },
	{ "1080p25", 28125, 25000 }, { "1080p30", 33750, 30000 },
	{ "1080p50", 56250, 50000 }, { "1080p60", 67500, 60000 },
	{ "1152i50", 31250, 50000 }, { "480p30", 15734, 29970 },
	{ "480i120", 31469, 119880 }, { "576i100", 31250, 100000 },
	{ "svga60", 37879, 60317 }, { "xga60", 48363, 60004 },
	{ "sxga60", 63981, 60020 }, { "uxga60", 75000, 60000 },
};

#endif
