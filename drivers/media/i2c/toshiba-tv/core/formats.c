// SPDX-License-Identifier: GPL-2.0
/* The formats and colour systems, and their names. */

#include <linux/export.h>
#include <linux/string.h>
#include <linux/v4l2-dv-timings.h>

#include "signal.h"

/* Television formats that CTA-861 lacks, or defines only pixel-doubled. */
#define TTV_TIMINGS(...) {						\
	.type = V4L2_DV_BT_656_1120,					\
	V4L2_INIT_BT_TIMINGS(__VA_ARGS__)				\
}

#define POSITIVE	(V4L2_DV_HSYNC_POS_POL | V4L2_DV_VSYNC_POS_POL)
#define CE		V4L2_DV_FL_IS_CE_VIDEO
#define CE_HALF_LINE	(V4L2_DV_FL_IS_CE_VIDEO | V4L2_DV_FL_HALF_LINE)

const struct ttv_format ttv_formats[TTV_NUM_FORMATS] = {
	[TTV_480I60] = { "480i60", 15734, 59940, V4L2_DV_BT_CEA_720X480I59_94 },
	[TTV_576I50] = { "576i50", 15625, 50000, V4L2_DV_BT_CEA_720X576I50 },
	[TTV_480P60] = { "480p60", 31469, 59940, V4L2_DV_BT_CEA_720X480P59_94 },
	[TTV_576P50] = { "576p50", 31250, 50000, V4L2_DV_BT_CEA_720X576P50 },
	[TTV_720P50] = { "720p50", 37500, 50000, V4L2_DV_BT_CEA_1280X720P50 },
	[TTV_720P60] = { "720p60", 45000, 60000, V4L2_DV_BT_CEA_1280X720P60 },
	[TTV_1080I50] = { "1080i50", 28125, 50000, V4L2_DV_BT_CEA_1920X1080I50 },
	[TTV_1080I60] = { "1080i60", 33750, 60000, V4L2_DV_BT_CEA_1920X1080I60 },
	[TTV_1080P24] = { "1080p24", 27000, 24000, V4L2_DV_BT_CEA_1920X1080P24 },
	[TTV_1080SF24] = { "1080sf24", 27000, 48000,
		TTV_TIMINGS(1920, 1080, 1, POSITIVE, 74250000, 638, 44, 148,
			    2, 5, 15, 2, 5, 16, 0, CE_HALF_LINE) },
	[TTV_1080P25] = { "1080p25", 28125, 25000, V4L2_DV_BT_CEA_1920X1080P25 },
	[TTV_1080P30] = { "1080p30", 33750, 30000, V4L2_DV_BT_CEA_1920X1080P30 },
	[TTV_1080P50] = { "1080p50", 56250, 50000, V4L2_DV_BT_CEA_1920X1080P50 },
	[TTV_1080P60] = { "1080p60", 67500, 60000, V4L2_DV_BT_CEA_1920X1080P60 },
	[TTV_1152I50] = { "1152i50", 31250, 50000,
		TTV_TIMINGS(1920, 1152, 1, POSITIVE, 72000000, 32, 168, 184,
			    5, 5, 39, 5, 5, 39, 0, CE) },
	[TTV_480P30] = { "480p30", 15734, 29970,
		TTV_TIMINGS(720, 480, 0, 0, 13500000, 16, 62, 60,
			    9, 6, 30, 0, 0, 0, 0, CE) },
	[TTV_480I120] = { "480i120", 31469, 119880,
		TTV_TIMINGS(720, 480, 1, 0, 27000000, 19, 62, 57,
			    4, 3, 15, 4, 3, 16, 0, CE_HALF_LINE) },
	[TTV_576I100] = { "576i100", 31250, 100000,
		TTV_TIMINGS(720, 576, 1, 0, 27000000, 12, 63, 69,
			    2, 3, 19, 2, 3, 20, 0, CE_HALF_LINE) },
	[TTV_SVGA60] = { "svga60", 37879, 60317, V4L2_DV_BT_DMT_800X600P60 },
	[TTV_XGA60] = { "xga60", 48363, 60004, V4L2_DV_BT_DMT_1024X768P60 },
	[TTV_SXGA60] = { "sxga60", 63981, 60020, V4L2_DV_BT_DMT_1280X1024P60 },
	[TTV_UXGA60] = { "uxga60", 75000, 60000, V4L2_DV_BT_DMT_1600X1200P60 },
};
EXPORT_SYMBOL_NS_GPL(ttv_formats, "TOSHIBA_TV");

void ttv_timings_of_format(const struct ttv_format *format,
			   struct v4l2_dv_timings *t)
{
	const struct ttv_bt_timings *bt = &format->timings.bt;

	memset(t, 0, sizeof(*t));
	t->type = format->timings.type;
	t->bt = (struct v4l2_bt_timings){
		.width = bt->width,
		.height = bt->height,
		.interlaced = bt->interlaced,
		.polarities = bt->polarities,
		.pixelclock = bt->pixelclock,
		.hfrontporch = bt->hfrontporch,
		.hsync = bt->hsync,
		.hbackporch = bt->hbackporch,
		.vfrontporch = bt->vfrontporch,
		.vsync = bt->vsync,
		.vbackporch = bt->vbackporch,
		.il_vfrontporch = bt->il_vfrontporch,
		.il_vsync = bt->il_vsync,
		.il_vbackporch = bt->il_vbackporch,
		.standards = bt->standards,
		.flags = bt->flags,
		.picture_aspect.numerator = bt->picture_aspect[0],
		.picture_aspect.denominator = bt->picture_aspect[1],
		.cea861_vic = bt->cea861_vic,
		.hdmi_vic = bt->hdmi_vic,
	};
}

static const struct {
	const char *name;
	u32 id;
} ttv_standards[] = {
	[TTV_STD_NONE] = { "none", V4L2_STD_UNKNOWN },
	[TTV_STD_MONO] = { "mono", V4L2_STD_525_60 },
	[TTV_STD_NTSC] = { "ntsc", V4L2_STD_NTSC },
	[TTV_STD_NTSC_443] = { "ntsc-443", V4L2_STD_NTSC_443 },
	[TTV_STD_PAL] = { "pal", V4L2_STD_PAL },
	[TTV_STD_PAL_60] = { "pal-60", V4L2_STD_PAL_60 },
	[TTV_STD_PAL_M] = { "pal-m", V4L2_STD_PAL_M },
	[TTV_STD_PAL_NC] = { "pal-nc", V4L2_STD_PAL_Nc },
	[TTV_STD_SECAM] = { "secam", V4L2_STD_SECAM },
};

const char *ttv_lock_name(const struct ttv_signal *signal)
{
	static const char * const names[] = {
		[TTV_NO_SIGNAL] = "none",
		[TTV_UNSTABLE] = "unstable",
		[TTV_LOCKED] = "locked",
	};

	return names[signal->lock];
}

const char *ttv_format_name(const struct ttv_signal *signal)
{
	if (signal->format)
		return signal->format->name;

	return signal->lock == TTV_LOCKED ? "unknown" : "none";
}

const char *ttv_standard_name(const struct ttv_signal *signal)
{
	return ttv_standards[signal->standard].name;
}

v4l2_std_id ttv_standard_id(const struct ttv_signal *signal)
{
	/* Without colour, only the field rate narrows the choice. */
	if (signal->standard == TTV_STD_MONO &&
	    signal->format == &ttv_formats[TTV_576I50])
		return V4L2_STD_625_50;

	return ttv_standards[signal->standard].id;
}
