// SPDX-License-Identifier: GPL-2.0
/* Toshiba TB1311AFG A/V switch and format detector */

#include "core/monitor.h"
#include "core/regs.h"
#include "core/setup.h"
#include "core/wiring.h"

#define CID(name)		V4L2_CID_TB1311_##name

TTV_WIRING_PARAMETER();

/* Written: what detection and the write order depend on. */
#define TB1311_REG_VIDEO1	0x00
#define TB1311_REG_VIDEO2	0x01
#define TB1311_VIDEO_OUT	GENMASK(3, 0)
#define TB1311_REG_CBCR_PINS	0x06
#define TB1311_CVBS_PINS	GENMASK(7, 6)
#define TB1311_REG_AUDIO	0x08
#define TB1311_AU1_OUT		GENMASK(3, 0)
#define TB1311_AU2_OUT		GENMASK(7, 4)
#define TB1311_REG_AU1		0x09
#define TB1311_REG_AU2		0x0a
#define TB1311_AU_FIX		BIT(7)
#define TB1311_REG_AUDIO_PINS	0x0b
#define TB1311_AUDIO_PINS	GENMASK(7, 5)
#define TB1311_AU8_PIN		BIT(5)
#define TB1311_AU9_PIN		BIT(6)
#define TB1311_AU10_PIN		BIT(7)
#define TB1311_REG_AUTO		0x0d
#define TB1311_A_SYNC		BIT(7)
#define TB1311_YVI		GENMASK(3, 0)
#define TB1311_REG_SYNC		0x0e
#define TB1311_V_DET		BIT(5)
#define TB1311_HV_DET		BIT(1)
#define TB1311_HV_OUT		BIT(0)
#define TB1311_REG_PIN_M	0x0f
#define TB1311_H_DMY		BIT(7)
#define TB1311_V_DMY		BIT(6)
#define TB1311_DUMMIES		(TB1311_H_DMY | TB1311_V_DMY)
#define TB1311_PIN_M		BIT(5)
#define TB1311_REG_PIN_L	0x12
#define TB1311_PIN_L		BIT(6)

/* Read, byte 0 */
#define TB1311_POR		BIT(7)
#define TB1311_V_UNKNOWN	BIT(5)
#define TB1311_H_IN		BIT(4)
#define TB1311_V_IN		BIT(3)
#define TB1311_V_SYNC_NARROW	BIT(2)
#define TB1311_HD_NEGATIVE	BIT(1)
#define TB1311_VD_NEGATIVE	BIT(0)
/* and the other bytes. */
#define TB1311_BYTE_H		7
#define TB1311_BYTE_V		8

#define TB1311_H_WINDOW_MS	3
#define TB1311_V_TICK_NS	286070
#define TB1311_PEEK_MS		20
#define TB1311_FRESH_MS		12
#define TB1311_FRESH_FOR_MS	1100

/* The longest field is 24 Hz at this line rate, and 25 Hz at the others. */
#define TB1311_FILM_HZ		27000
#define TB1311_FILM_MS		42
#define TB1311_SLOWEST_MS	40

/* The datasheet says to trust a flag only if several reads agree. */
#define TB1311_QUIET_READS	3

/*
 * The datasheet does not say that the counters run freely. If each read starts
 * them, as on the TA chips, a count needs up to two of the longest fields.
 */
#define TB1311_SLOW_READ	"toshiba,slow-read"
#define TB1311_SLOW_READ_MS	(2 * TB1311_FILM_MS + 2)

/* Less than any field that the chip knows: 60 Hz counts 58. */
#define TB1311_SHORT_COUNT	50
#define TB1311_SHORT_READS	16

struct tb1311 {
	u8 quiet_h, quiet_v;	/* reads in a row that found no such sync */
	bool slow_read;
	u8 short_reads;		/* early reads that found too short a field */
};

static const char * const tb1311_properties[] = { TB1311_SLOW_READ, NULL };

static const char * const tb1311_video_menu[] = {
	"Mute", "SY1", "SY2", "CVBS3", "CVBS4", "CVBS5", "CVBS6", "Component 1",
	"Component 2", "Component 3", "Component 4", "Cr3 as CVBS", "Cr4 as CVBS",
};

static const char * const tb1311_cvbs_menu[] = {
	"Mute", "Same as Y", "CVBS3", "CVBS4", "CVBS5", "CVBS6", "Cr3 as CVBS",
	"Cr4 as CVBS",
};

static const char * const tb1311_audio_menu[] = {
	"", "Audio 1", "Audio 2", "Audio 3", "Audio 4", "Audio 5", "Audio 6", "Audio 7",
	"Audio 8", "Audio 9", "Audio 10",
};

static const char * const tb1311_gain_menu[] = {
	"0 dB", "-3 dB", "+3 dB",
};

static const char * const tb1311_range_menu[] = {
	"Low", "High",
};

static const char * const tb1311_clamp_menu[] = {
	"Sync Tip", "Bias",
};

static const char * const tb1311_blanking_menu[] = {
	"FB1", "FB2", "FB3", "FB4",
};

static const char * const tb1311_sync_menu[] = {
	"625i", "525i", "625p", "525p", "1125/50i", "1125/60i", "750/50p", "750/60p, XGA",
	"1250i", "SVGA", "1125/60p, SXGA", "UXGA", "1125/50p", "", "", "", "525/30p",
	"1125/24p", "1125/25p", "1125/30p", "1125/24sf",
};

static const char * const tb1311_detect_menu[] = {
	"SYNC1", "HD/VD",
};

static const char * const tb1311_sync_out_menu[] = {
	"SYNC2", "HD/VD",
};

static const char * const tb1311_v_range_menu[] = {
	"50/60 Hz", "Full",
};

static const char * const tb1311_hd_width_menu[] = {
	"Wide", "Narrow",
};

static const char * const tb1311_polarity_menu[] = {
	"Positive", "Negative",
};

static const char * const tb1311_presence_menu[] = {
	"SYNC2", "SYNC1",
};

static const char * const tb1311_impedance_menu[] = {
	"20 kOhm", "15 kOhm", "10 kOhm", "6 kOhm",
};

static const char * const tb1311_threshold_menu[] = {
	"0.55 V", "0.80 V", "1.05 V", "1.30 V",
};

static const char * const tb1311_pin22_menu[] = {
	"Fast Blanking", "Presence Change", "Format Change",
};

static const struct ttv_field tb1311_fields[] = {
	TTV_INT(V4L2_CID_AUDIO_VOLUME, NULL, 0x09, 6, 0, 0),
	TTV_SWITCH(V4L2_CID_AUDIO_MUTE, NULL, 0),
	TTV_BOOL(CID(CBCR1_AS_CHROMA), "CbCr1 as Chroma", 0x06, 4, 0),
	TTV_BOOL(CID(CBCR2_AS_CHROMA), "CbCr2 as Chroma", 0x06, 5, 0),
	TTV_BOOL(CID(CBCR3_AS_CHROMA), "CbCr3 as Chroma", 0x06, 6, 0),
	TTV_BOOL(CID(CBCR4_AS_CHROMA), "CbCr4 as Chroma", 0x06, 7, 0),
	TTV_BOOL(CID(AUDIO_8_PINS), "Audio 8 Pins", 0x0b, 5, 0),
	TTV_BOOL(CID(AUDIO_9_PINS), "Audio 9 Pins", 0x0b, 6, 0),
	TTV_BOOL(CID(AUDIO_10_PINS), "Audio 10 Pins", 0x0b, 7, 0),
	TTV_MENU(CID(VIDEO_1_INPUT), "Video 1 Input", 0x00, 3, 0, tb1311_video_menu, 0),
	TTV_MENU(CID(VIDEO_2_INPUT), "Video 2 Input", 0x01, 3, 0, tb1311_video_menu, 0),
	TTV_MENU(CID(VIDEO_1_GAIN), "Video 1 Gain", 0x05, 1, 0, tb1311_gain_menu, 0),
	TTV_MENU(CID(VIDEO_2_GAIN), "Video 2 Gain", 0x05, 5, 4, tb1311_gain_menu, 0),
	TTV_NBOOL(CID(VIDEO_1_PREFILTER), "Video 1 Prefilter", 0x02, 5, 1),
	TTV_NBOOL(CID(VIDEO_2_PREFILTER), "Video 2 Prefilter", 0x02, 6, 1),
	TTV_MENU(CID(VIDEO_1_PREFILTER_RANGE), "Video 1 Prefilter Range", 0x03, 7, 7,
		 tb1311_range_menu, 0),
	TTV_MENU(CID(VIDEO_2_PREFILTER_RANGE), "Video 2 Prefilter Range", 0x04, 7, 7,
		 tb1311_range_menu, 0),
	TTV_INT(CID(VIDEO_1_PREFILTER_CUTOFF), "Video 1 Prefilter Cutoff", 0x03, 6, 0, 23),
	TTV_INT(CID(VIDEO_2_PREFILTER_CUTOFF), "Video 2 Prefilter Cutoff", 0x04, 6, 0, 23),
	TTV_BOOL(CID(VIDEO_1_HALF_CHROMA_CUTOFF), "Video 1 Half Chroma Cutoff", 0x00, 4, 0),
	TTV_BOOL(CID(VIDEO_2_HALF_CHROMA_CUTOFF), "Video 2 Half Chroma Cutoff", 0x01, 4, 0),
	TTV_MENU(CID(CVBS_1_INPUT), "CVBS 1 Input", 0x00, 7, 5, tb1311_cvbs_menu, 0),
	TTV_MENU(CID(CVBS_2_INPUT), "CVBS 2 Input", 0x01, 7, 5, tb1311_cvbs_menu, 0),
	TTV_MENU(CID(CVBS_1_GAIN), "CVBS 1 Gain", 0x05, 3, 2, tb1311_gain_menu, 0),
	TTV_MENU(CID(CVBS_2_GAIN), "CVBS 2 Gain", 0x05, 7, 6, tb1311_gain_menu, 0),
	TTV_MENU(CID(MONITOR_INPUT), "Monitor Input", 0x02, 3, 0, tb1311_video_menu, 0),
	TTV_BOOL(CID(MONITOR_Y_C_MIX), "Monitor Y/C Mix", 0x02, 4, 0),
	TTV_MENU(CID(YVI_INPUT), "Yvi Input", 0x0d, 3, 0, tb1311_video_menu, 0),
	TTV_MENU(CID(Y1_CLAMP), "Y1 Clamp", 0x06, 0, 0, tb1311_clamp_menu, 0),
	TTV_MENU(CID(Y2_CLAMP), "Y2 Clamp", 0x06, 1, 1, tb1311_clamp_menu, 0),
	TTV_MENU(CID(Y3_CLAMP), "Y3 Clamp", 0x06, 2, 2, tb1311_clamp_menu, 0),
	TTV_MENU(CID(Y4_CLAMP), "Y4 Clamp", 0x06, 3, 3, tb1311_clamp_menu, 0),
	TTV_MENU(CID(FAST_BLANKING_1_INPUT), "Fast Blanking 1 Input", 0x07, 1, 0,
		 tb1311_blanking_menu, 0),
	TTV_MENU(CID(FAST_BLANKING_2_INPUT), "Fast Blanking 2 Input", 0x07, 5, 4,
		 tb1311_blanking_menu, 0),
	TTV_BOOL(CID(FAST_BLANKING_1_MUTE), "Fast Blanking 1 Mute", 0x07, 2, 0),
	TTV_BOOL(CID(FAST_BLANKING_2_MUTE), "Fast Blanking 2 Mute", 0x07, 6, 0),
	TTV_BOOL(CID(FAST_BLANKING_1_DELAY), "Fast Blanking 1 Delay", 0x07, 3, 0),
	TTV_BOOL(CID(FAST_BLANKING_2_DELAY), "Fast Blanking 2 Delay", 0x07, 7, 0),
	TTV_MENU(CID(AUDIO_1_INPUT), "Audio 1 Input", 0x08, 3, 0, tb1311_audio_menu, 1,
		 .min = 1),
	TTV_MENU(CID(AUDIO_2_INPUT), "Audio 2 Input", 0x08, 7, 4, tb1311_audio_menu, 1,
		 .min = 1),
	TTV_MENU(CID(AUDIO_3_INPUT), "Audio 3 Input", 0x0b, 3, 0, tb1311_audio_menu, 1,
		 .min = 1),
	TTV_BOOL(CID(AUDIO_1_VARIABLE_GAIN), "Audio 1 Variable Gain", 0x09, 7, 0),
	TTV_BOOL(CID(AUDIO_2_VARIABLE_GAIN), "Audio 2 Variable Gain", 0x0a, 7, 0),
	TTV_INT(CID(AUDIO_2_VOLUME), "Audio 2 Volume", 0x0a, 6, 0, 0),
	TTV_SWITCH(CID(AUDIO_2_MUTE), "Audio 2 Mute", 0),
	TTV_SWITCH(CID(AUDIO_3_MUTE), "Audio 3 Mute", 0),
	TTV_BOOL(CID(AUTOMATIC_SYNC), "Automatic Sync", 0x0d, 7, 0),
	TTV_MENU(CID(SYNC_MODE), "Sync Mode", 0x0f, 4, 0, tb1311_sync_menu, 0),
	TTV_MENU(CID(COUNTER_INPUT), "Counter Input", 0x0e, 1, 1, tb1311_detect_menu, 0),
	TTV_MENU(CID(SYNC_OUTPUT_SOURCE), "Sync Output Source", 0x0e, 0, 0,
		 tb1311_sync_out_menu, 0),
	TTV_MENU(CID(FIELD_RATE_RANGE), "Field Rate Range", 0x0e, 5, 5, tb1311_v_range_menu,
		 1),
	TTV_MENU(CID(HD_WIDTH), "HD Width", 0x0e, 4, 4, tb1311_hd_width_menu, 0),
	TTV_MENU(CID(SYNC_OUTPUT_POLARITY), "Sync Output Polarity", 0x0e, 3, 3,
		 tb1311_polarity_menu, 0),
	TTV_BOOL(CID(DUMMY_HD), "Dummy HD", 0x0f, 7, 0),
	TTV_BOOL(CID(DUMMY_VD), "Dummy VD", 0x0f, 6, 0),
	TTV_NBOOL(CID(PSEUDO_SYNC_MASK), "Pseudo-Sync Mask", 0x0e, 6, 1),
	TTV_INT(CID(SYNC1_SLICE_LEVEL), "SYNC1 Slice Level", 0x0c, 5, 4, 0),
	TTV_INT(CID(SYNC2_SLICE_LEVEL), "SYNC2 Slice Level", 0x0c, 7, 6, 0),
	TTV_BOOL(CID(SYNC1_SLOW_CLAMP), "SYNC1 Slow Clamp", 0x0c, 0, 0),
	TTV_BOOL(CID(SYNC2_SLOW_CLAMP), "SYNC2 Slow Clamp", 0x0c, 1, 0),
	TTV_BOOL(CID(SYNC1_NOISE_FILTER), "SYNC1 Noise Filter", 0x0d, 6, 0),
	TTV_MENU(CID(PRESENCE_INPUT), "Presence Input", 0x12, 4, 4, tb1311_presence_menu,
		 0),
	TTV_INT(CID(PRESENCE_MAX_LINES), "Presence Max Lines", 0x10, 7, 4, 4),
	TTV_INT(CID(PRESENCE_MIN_LINES), "Presence Min Lines", 0x10, 2, 0, 0),
	TTV_INT(CID(PRESENCE_SET_COUNT), "Presence Set Count", 0x11, 7, 4, 0),
	TTV_INT(CID(PRESENCE_CLEAR_COUNT), "Presence Clear Count", 0x11, 3, 0, 0),
	TTV_MENU(CID(PRESENCE_FILTER_IMPEDANCE), "Presence Filter Impedance", 0x12, 3, 2,
		 tb1311_impedance_menu, 0),
	TTV_MENU(CID(PRESENCE_THRESHOLD), "Presence Threshold", 0x12, 1, 0,
		 tb1311_threshold_menu, 0),
	TTV_MENU(CID(PIN_22_FUNCTION), "Pin 22 Function", 0x12, 6, 6, tb1311_pin22_menu, 0,
		 .hi = { 0x0f, BIT(5) }),
};

static const struct ttv_field tb1311_strobe =
	TTV_BOOL(CID(PRESENCE_RESET), "Presence Reset", 0x12, 5, 0);

static const struct ttv_alias tb1311_aliases[] = {
	{ CID(AUDIO_1_INPUT), 0, 1, V4L2_CID_AUDIO_MUTE },
	{ CID(AUDIO_2_INPUT), 0, 1, CID(AUDIO_2_MUTE) },
	{ CID(AUDIO_3_INPUT), 0, 1, CID(AUDIO_3_MUTE) },
};

static const struct ttv_stop tb1311_stops[] = {
	{ CID(VIDEO_1_INPUT), V4L2_TB1311_VIDEO_MUTE },
	{ CID(VIDEO_2_INPUT), V4L2_TB1311_VIDEO_MUTE },
	{ CID(MONITOR_INPUT), V4L2_TB1311_VIDEO_MUTE },
	{ CID(CVBS_1_INPUT), V4L2_TB1311_CVBS_MUTE },
	{ CID(CVBS_2_INPUT), V4L2_TB1311_CVBS_MUTE },
	{ CID(AUDIO_1_INPUT), 0 },
	{ CID(AUDIO_2_INPUT), 0 },
	{ CID(AUDIO_3_INPUT), 0 },
	{ V4L2_CID_AUDIO_VOLUME, 0 },
	{ CID(AUDIO_2_VOLUME), 0 },
};

static const u8 tb1311_presets[0x15] = { [0x08] = 0x11, [0x0b] = 0x01 };

static const struct ttv_wiring tb1311_wiring[] = {
	{ "toshiba,sync-active", CID(SYNC_OUTPUT_POLARITY), true },
	{ "toshiba,cbcr1-chroma", CID(CBCR1_AS_CHROMA) },
	{ "toshiba,cbcr2-chroma", CID(CBCR2_AS_CHROMA) },
	{ "toshiba,cbcr3-chroma", CID(CBCR3_AS_CHROMA) },
	{ "toshiba,cbcr4-chroma", CID(CBCR4_AS_CHROMA) },
	{ "toshiba,audio8-pins", CID(AUDIO_8_PINS) },
	{ "toshiba,audio9-pins", CID(AUDIO_9_PINS) },
	{ "toshiba,audio10-pins", CID(AUDIO_10_PINS) },
};

static const u32 tb1311_routes[] = {
	[TB1311_ROUTE_VIDEO1] = CID(VIDEO_1_INPUT),
	[TB1311_ROUTE_VIDEO2] = CID(VIDEO_2_INPUT),
	[TB1311_ROUTE_MONITOR] = CID(MONITOR_INPUT),
	[TB1311_ROUTE_YVI] = CID(YVI_INPUT),
	[TB1311_ROUTE_CVBS1] = CID(CVBS_1_INPUT),
	[TB1311_ROUTE_CVBS2] = CID(CVBS_2_INPUT),
	[TB1311_ROUTE_AUDIO1] = CID(AUDIO_1_INPUT),
	[TB1311_ROUTE_AUDIO2] = CID(AUDIO_2_INPUT),
	[TB1311_ROUTE_AUDIO3] = CID(AUDIO_3_INPUT),
	[TB1311_ROUTE_SYNC] = CID(SYNC_OUTPUT_SOURCE),
	[TB1311_ROUTE_COUNTER] = CID(COUNTER_INPUT),
};

/*
 * The prefilter is set to half the pixel clock, or bypassed above 46 MHz. Its
 * codes are interpolated from the datasheet's three points a range.
 */
#define TB1311_MODE(_format, _sync, _width, _filter, _range, _cutoff) {	\
	.format = (_format),						\
	.val = { V4L2_TB1311_SYNC_##_sync, V4L2_TB1311_HD_WIDTH_##_width, \
		 _filter, V4L2_TB1311_RANGE_##_range, _cutoff },	\
}

static const struct ttv_mode tb1311_modes[] = {
	TB1311_MODE(TTV_576I50, 625I, WIDE, true, LOW, 23),
	TB1311_MODE(TTV_480I60, 525I, WIDE, true, LOW, 23),
	TB1311_MODE(TTV_576P50, 625P, WIDE, true, LOW, 96),
	TB1311_MODE(TTV_480P60, 525P, WIDE, true, LOW, 96),
	TB1311_MODE(TTV_1080I50, 1125_50I, WIDE, true, HIGH, 91),
	TB1311_MODE(TTV_1080I60, 1125_60I, WIDE, true, HIGH, 91),
	TB1311_MODE(TTV_720P50, 750_50P, WIDE, true, HIGH, 91),
	TB1311_MODE(TTV_720P60, 750_60P_XGA, WIDE, true, HIGH, 91),
	TB1311_MODE(TTV_XGA60, 750_60P_XGA, WIDE, true, HIGH, 73),
	TB1311_MODE(TTV_1152I50, 1250I, WIDE, true, HIGH, 91),
	TB1311_MODE(TTV_SVGA60, SVGA, WIDE, true, HIGH, 25),
	TB1311_MODE(TTV_1080P60, 1125_60P_SXGA, NARROW, false, HIGH, 127),
	TB1311_MODE(TTV_SXGA60, 1125_60P_SXGA, WIDE, false, HIGH, 127),
	TB1311_MODE(TTV_UXGA60, UXGA, WIDE, false, HIGH, 127),
	TB1311_MODE(TTV_1080P50, 1125_50P, NARROW, false, HIGH, 127),
	TB1311_MODE(TTV_480P30, 525_30P, WIDE, true, LOW, 23),
	TB1311_MODE(TTV_1080P24, 1125_24P, WIDE, true, HIGH, 91),
	TB1311_MODE(TTV_1080P25, 1125_25P, WIDE, true, HIGH, 91),
	TB1311_MODE(TTV_1080P30, 1125_30P, WIDE, true, HIGH, 91),
	TB1311_MODE(TTV_1080SF24, 1125_24SF, WIDE, true, HIGH, 91),
	/* The double-scan formats borrow the code of their line rate. */
	TB1311_MODE(TTV_480I120, 525P, WIDE, true, LOW, 96),
	TB1311_MODE(TTV_576I100, 625P, WIDE, true, LOW, 96),
};

#define UNDEFINED "undefined"

static const char * const tb1311_widths[] = { "wide", "narrow" };
static const char * const tb1311_polarities[] = { "positive", "negative" };
static const char * const tb1311_levels[] = { "low", "mid", UNDEFINED, "high" };
static const char * const tb1311_s_plug[] = { "unplugged", "plugged" };

static const char * const tb1311_d_plug[] = {
	"plugged", UNDEFINED, UNDEFINED, "unplugged",
};

static const char * const tb1311_lines[] = { "480", "720", UNDEFINED, "1080" };

static const char * const tb1311_scans[] = {
	"interlaced", UNDEFINED, UNDEFINED, "progressive",
};

static const char * const tb1311_aspects[] = {
	"4:3", "letterbox", UNDEFINED, "16:9",
};

static const char * const tb1311_h_formats[] = {
	"15.625/15.75kHz", "28.125kHz", "31.25/31.5kHz", "33.75kHz", "37.5/37.9kHz",
	"45/48kHz", "56.25kHz", "64/67.5kHz", "75kHz", [9 ... 15] = UNDEFINED,
};

static const char * const tb1311_v_formats[] = {
	"50Hz", "60Hz", "48Hz", "30Hz", "25Hz", "24Hz", UNDEFINED, UNDEFINED,
};

static const char * const tb1311_out_formats[] = {
	"576i50", "480i60", "576p50", "480p60", "1080i50", "1080i60", "720p50",
	"720p60/xga60", "1152i50", "svga60", "1080p60/sxga60", "uxga60", "1080p50",
	[13 ... 15] = UNDEFINED, "480p30", "1080p24", "1080p25", "1080p30", "1080sf24",
	[21 ... 31] = UNDEFINED,
};

/* The pins of these levels can be an audio input instead. */
#define OR_AUDIO(_input) \
	.unless = { TB1311_REG_AUDIO_PINS, TB1311_AU##_input##_PIN }

static const struct ttv_status tb1311_status[] = {
	TTV_STATUS(h_format_known, 0, BIT(6), ttv_active_low),
	TTV_STATUS(v_format_known, 0, TB1311_V_UNKNOWN, ttv_active_low),
	TTV_STATUS(h_in, 0, TB1311_H_IN),
	TTV_STATUS(v_in, 0, TB1311_V_IN),
	TTV_STATUS(v_sync_width, 0, TB1311_V_SYNC_NARROW, tb1311_widths),
	TTV_STATUS(hd_polarity, 0, TB1311_HD_NEGATIVE, tb1311_polarities),
	TTV_STATUS(vd_polarity, 0, TB1311_VD_NEGATIVE, tb1311_polarities),
	TTV_STATUS(h_format, 1, GENMASK(7, 4), tb1311_h_formats, .needs = TB1311_H_IN),
	TTV_STATUS(v_format, 1, GENMASK(3, 1), tb1311_v_formats, .needs = TB1311_V_IN),
	TTV_STATUS(fast_blanking2_high, 2, BIT(7)),
	TTV_STATUS(fast_blanking1_high, 2, BIT(6)),
	TTV_STATUS(presence, 2, BIT(5)),
	TTV_STATUS(output_format, 2, GENMASK(4, 0), tb1311_out_formats),
	TTV_STATUS(dc1, 3, GENMASK(1, 0), tb1311_levels, OR_AUDIO(8)),
	TTV_STATUS(dc2, 3, GENMASK(3, 2), tb1311_levels, OR_AUDIO(8)),
	TTV_STATUS(dc3, 3, GENMASK(5, 4), tb1311_levels),
	TTV_STATUS(dc4, 3, GENMASK(7, 6), tb1311_levels, OR_AUDIO(9)),
	TTV_STATUS(dc5, 4, GENMASK(1, 0), tb1311_levels, OR_AUDIO(9)),
	TTV_STATUS(dc6, 4, GENMASK(3, 2), tb1311_levels),
	TTV_STATUS(dc7, 4, GENMASK(5, 4), tb1311_levels),
	TTV_STATUS(dc8, 4, GENMASK(7, 6), tb1311_levels),
	TTV_STATUS(dc9, 5, GENMASK(1, 0), tb1311_levels, OR_AUDIO(10)),
	TTV_STATUS(dc10, 5, GENMASK(3, 2), tb1311_levels, OR_AUDIO(10)),
	TTV_STATUS(dc11, 5, GENMASK(5, 4), tb1311_levels),
	TTV_STATUS(dc12, 5, GENMASK(7, 6), tb1311_levels),
	TTV_STATUS(d1_plug, 3, GENMASK(5, 4), tb1311_d_plug),	/* DC3 */
	TTV_STATUS(d1_lines, 4, GENMASK(1, 0), tb1311_lines, OR_AUDIO(9)),	/* DC5 */
	TTV_STATUS(d1_scan, 3, GENMASK(7, 6), tb1311_scans, OR_AUDIO(9)),	/* DC4 */
	TTV_STATUS(d1_aspect, 4, GENMASK(3, 2), tb1311_aspects),	/* DC6 */
	TTV_STATUS(d2_plug, 4, GENMASK(7, 6), tb1311_d_plug),	/* DC8 */
	TTV_STATUS(d2_lines, 5, GENMASK(3, 2), tb1311_lines, OR_AUDIO(10)),	/* DC10 */
	TTV_STATUS(d2_scan, 5, GENMASK(1, 0), tb1311_scans, OR_AUDIO(10)),	/* DC9 */
	TTV_STATUS(d2_aspect, 5, GENMASK(5, 4), tb1311_aspects),	/* DC11 */
	TTV_STATUS(s1_aspect, 4, GENMASK(5, 4), tb1311_aspects),	/* DC7 */
	TTV_STATUS(s2_aspect, 5, GENMASK(7, 6), tb1311_aspects),	/* DC12 */
	TTV_STATUS(s3_aspect, 3, GENMASK(1, 0), tb1311_aspects, OR_AUDIO(8)),	/* DC1 */
	TTV_STATUS(s4_aspect, 3, GENMASK(3, 2), tb1311_aspects, OR_AUDIO(8)),	/* DC2 */
	TTV_STATUS(s1_plug, 6, BIT(3), tb1311_s_plug),
	TTV_STATUS(s2_plug, 6, BIT(7), tb1311_s_plug),
	TTV_STATUS(cr1_plug, 6, BIT(0), tb1311_s_plug),
	TTV_STATUS(cb1_plug, 6, BIT(1), tb1311_s_plug),
	TTV_STATUS(cb3_plug, 6, BIT(2), tb1311_s_plug),
	TTV_STATUS(cr2_plug, 6, BIT(4), tb1311_s_plug),
	TTV_STATUS(cb2_plug, 6, BIT(5), tb1311_s_plug),
	TTV_STATUS(cb4_plug, 6, BIT(6), tb1311_s_plug),
};

#define TB1311_COUNTER(_v_max) {					\
	.h_window_ns = TB1311_H_WINDOW_MS * NSEC_PER_MSEC,		\
	.v_tick_ns = TB1311_V_TICK_NS,					\
	.h = { .min = 2, .max = 255, .under = 1, .over = 1 },		\
	.v = { .min = 0, .max = (_v_max), .under = 1, .over = 1 },	\
}

static const struct ttv_counter tb1311_full_counter = TB1311_COUNTER(153);
static const struct ttv_counter tb1311_short_counter = TB1311_COUNTER(79);

static int tb1311_board(struct ttv_dev *tv, struct ttv_setup *setup)
{
	struct tb1311 *tb1311 = ttv_priv(tv);
	int ret;

	ret = ttv_flag(tv, TB1311_SLOW_READ);
	if (ret < 0)
		return ret;
	tb1311->slow_read = ret;

	/* Pin 22 can only be the interrupt in this one state. */
	if (ttv_has_irq(tv)) {
		ttv_fix(setup, CID(PIN_22_FUNCTION),
			V4L2_TB1311_PIN22_FORMAT_CHANGE);
		ttv_fix(setup, CID(AUTOMATIC_SYNC), 1);
		ttv_fix(setup, CID(FAST_BLANKING_2_MUTE), 1);
	}

	return 0;
}

/* Two neighbouring items of a video selector are the Cr3 and Cr4 pins. */
static noinline int tb1311_claim_cr(struct ttv_setup *setup, u32 selector,
				    u8 cr3)
{
	u8 input = ttv_get(setup, selector);

	if (input < cr3)
		return 0;

	return ttv_require(setup, input == cr3 ? CID(CBCR3_AS_CHROMA) :
						 CID(CBCR4_AS_CHROMA),
			   1, selector);
}

static int tb1311_audio(struct ttv_setup *setup, u32 selector, u32 mute)
{
	static const u32 pins[] = {
		CID(AUDIO_8_PINS), CID(AUDIO_9_PINS), CID(AUDIO_10_PINS),
	};
	u8 input = ttv_get(setup, selector);

	/* Through the selector: the attenuator is not always in the path. */
	if (ttv_get(setup, mute))
		ttv_force(setup, selector, 0);

	if (input < V4L2_TB1311_AUDIO_AUDIO_8)
		return 0;

	return ttv_require(setup, pins[input - V4L2_TB1311_AUDIO_AUDIO_8], 1,
			   selector);
}

static int tb1311_claim_pins(struct ttv_setup *setup)
{
	const u8 video = V4L2_TB1311_VIDEO_CR3_AS_CVBS;
	const u8 cvbs = V4L2_TB1311_CVBS_CR3_AS_CVBS;

	return tb1311_claim_cr(setup, CID(VIDEO_1_INPUT), video) ?:
	       tb1311_claim_cr(setup, CID(VIDEO_2_INPUT), video) ?:
	       tb1311_claim_cr(setup, CID(MONITOR_INPUT), video) ?:
	       tb1311_claim_cr(setup, CID(YVI_INPUT), video) ?:
	       tb1311_claim_cr(setup, CID(CVBS_1_INPUT), cvbs) ?:
	       tb1311_claim_cr(setup, CID(CVBS_2_INPUT), cvbs) ?:
	       tb1311_audio(setup, CID(AUDIO_1_INPUT), V4L2_CID_AUDIO_MUTE) ?:
	       tb1311_audio(setup, CID(AUDIO_2_INPUT), CID(AUDIO_2_MUTE)) ?:
	       tb1311_audio(setup, CID(AUDIO_3_INPUT), CID(AUDIO_3_MUTE));
}

/*
 * With manual sync, the chip's dummy pulses replace sync that is present. They
 * are then off when idle, and only a poll or an overlay turns them on.
 */
static bool tb1311_gates_dummies(const struct ttv_setup *setup)
{
	return !ttv_get(setup, CID(AUTOMATIC_SYNC));
}

/*
 * With Automatic Sync the chip can measure SYNC2, which has the picture of
 * Video 1, or else of Video 2. A mute of that channel would blind it.
 */
static void tb1311_stop_video(struct ttv_setup *setup)
{
	bool measures = ttv_get(setup, CID(AUTOMATIC_SYNC)) &&
			ttv_get(setup, CID(SYNC_OUTPUT_SOURCE)) ==
			V4L2_TB1311_SYNC_OUT_SYNC2;

	if (!measures)
		ttv_overrule(setup, CID(VIDEO_1_INPUT), V4L2_TB1311_VIDEO_MUTE);
	if (!measures ||
	    ttv_get(setup, CID(VIDEO_1_INPUT)) != V4L2_TB1311_VIDEO_MUTE)
		ttv_overrule(setup, CID(VIDEO_2_INPUT), V4L2_TB1311_VIDEO_MUTE);
}

static int tb1311_resolve(struct ttv_dev *tv, struct ttv_setup *setup)
{
	u8 pin22 = ttv_get(setup, CID(PIN_22_FUNCTION));
	int ret;

	ret = tb1311_claim_pins(setup);
	if (!ret && pin22 != V4L2_TB1311_PIN22_FAST_BLANKING)
		ret = ttv_require(setup, CID(AUTOMATIC_SYNC), 1,
				  CID(PIN_22_FUNCTION)) ?:
		      ttv_require(setup, CID(FAST_BLANKING_2_MUTE), 1,
				  CID(PIN_22_FUNCTION));

	if (setup->stopped)
		tb1311_stop_video(setup);

	if (tb1311_gates_dummies(setup)) {
		ttv_imply(setup, CID(DUMMY_HD), 0);
		ttv_imply(setup, CID(DUMMY_VD), 0);
	}

	if (ttv_get(setup, CID(AUTOMATIC_SYNC))) {
		ttv_inactive(setup, CID(SYNC_MODE));
		ttv_inactive(setup, CID(COUNTER_INPUT));
		ttv_inactive(setup, CID(PRESENCE_INPUT));
		ttv_imply(setup, CID(PRESENCE_INPUT),
			  V4L2_TB1311_PRESENCE_SYNC2);
	}
	if (!ttv_get(setup, CID(AUDIO_1_VARIABLE_GAIN)))
		ttv_inactive(setup, V4L2_CID_AUDIO_VOLUME);
	if (!ttv_get(setup, CID(AUDIO_2_VARIABLE_GAIN)))
		ttv_inactive(setup, CID(AUDIO_2_VOLUME));

	return ret;
}

/* Claim shared pins before any selector uses them, and free them last. */
static void tb1311_order_pins(struct ttv_plan *plan, const u8 *image, u8 reg,
			      u8 pins)
{
	u8 changing = ttv_may_change(plan, reg, pins);

	if (changing & image[reg])
		ttv_write_first(plan, reg,
				image[reg] | (ttv_sent(plan, reg) & pins));
	if (changing & ~image[reg])
		ttv_write_last(plan, reg);
}

static void tb1311_order(struct ttv_plan *plan, const u8 *image)
{
	u8 automatic = TB1311_PIN_M, mute = 0;

	if (!(image[TB1311_REG_AUTO] & TB1311_A_SYNC))
		automatic |= TB1311_DUMMIES;

	/* Pin 22 and the dummies stop before what they need is taken away. */
	if (ttv_may_change(plan, TB1311_REG_PIN_M, automatic) &
	    ~image[TB1311_REG_PIN_M])
		ttv_write_first(plan, TB1311_REG_PIN_M,
				image[TB1311_REG_PIN_M]);
	if (ttv_may_change(plan, TB1311_REG_PIN_L, TB1311_PIN_L) &
	    ~image[TB1311_REG_PIN_L])
		ttv_write_first(plan, TB1311_REG_PIN_L,
				image[TB1311_REG_PIN_L]);

	tb1311_order_pins(plan, image, TB1311_REG_CBCR_PINS, TB1311_CVBS_PINS);
	tb1311_order_pins(plan, image, TB1311_REG_AUDIO_PINS,
			  TB1311_AUDIO_PINS);

	/* Switching the attenuator in or out steps the DC level. */
	if (ttv_may_change(plan, TB1311_REG_AU1, TB1311_AU_FIX))
		mute |= TB1311_AU1_OUT;
	if (ttv_may_change(plan, TB1311_REG_AU2, TB1311_AU_FIX))
		mute |= TB1311_AU2_OUT;

	if (image[TB1311_REG_AUDIO] & mute) {
		ttv_write_first(plan, TB1311_REG_AUDIO,
				image[TB1311_REG_AUDIO] & ~mute);
		ttv_write_last(plan, TB1311_REG_AUDIO);
	}
}

/*
 * The next sample must come late enough that no transient is seen twice. Most
 * last for one field. But a new line rate shows at once, while the old field
 * time stays until the next V sync, and for one more field if that sync comes
 * when the old source's was due.
 */
static unsigned int tb1311_wait_ms(const struct ttv_sample *sample)
{
	const struct ttv_signal *last = &sample->previous->signal;
	const struct ttv_signal *signal = &sample->signal;
	u8 v = sample->status[TB1311_BYTE_V];
	int field_ms = DIV_ROUND_UP(v * TB1311_V_TICK_NS, NSEC_PER_MSEC);
	bool film = signal->h.min <= TB1311_FILM_HZ &&
		    signal->h.max >= TB1311_FILM_HZ;
	bool stale = abs(v - sample->previous->status[TB1311_BYTE_V]) <= 2 &&
		     !ttv_same_source(last, signal);

	if (last->format)
		field_ms = DIV_ROUND_UP(1000000, last->format->v_millihz);

	if (!stale)
		return TB1311_FILM_MS;

	return max(TB1311_FILM_MS, field_ms - TB1311_H_WINDOW_MS +
				   (film ? TB1311_FILM_MS : TB1311_SLOWEST_MS));
}

/*
 * With manual sync, do H IN and V IN describe the sync that is put out? That
 * comes from HD/VD or SYNC2, and the flags from HD/VD or SYNC1. Boards wire
 * Yvi OUT to SYNC1, and the picture to SYNC2.
 */
static bool tb1311_measures_output(const u8 *image)
{
	u8 picture = image[TB1311_REG_VIDEO1] & TB1311_VIDEO_OUT ?:
		     image[TB1311_REG_VIDEO2] & TB1311_VIDEO_OUT;
	u8 hd_vd = image[TB1311_REG_SYNC] & (TB1311_HV_DET | TB1311_HV_OUT);

	if (hd_vd)
		return hd_vd == (TB1311_HV_DET | TB1311_HV_OUT);

	return !picture || picture == (image[TB1311_REG_AUTO] & TB1311_YVI);
}

static bool tb1311_stays_quiet(u8 *reads, bool quiet)
{
	*reads = quiet ? min(*reads + 1, TB1311_QUIET_READS) : 0;

	return *reads == TB1311_QUIET_READS;
}

static int tb1311_gate_dummies(struct ttv_dev *tv,
			       const struct ttv_sample *sample)
{
	const struct ttv_setup *setup = &tv->settings;
	u8 absent = 0, dummies = ttv_idle_bits(tv);
	struct tb1311 *tb1311 = ttv_priv(tv);

	if (tb1311_gates_dummies(setup) && !sample->discarded &&
	    tb1311_measures_output(setup->image))
		absent = ~sample->status[0];

	if (tb1311_stays_quiet(&tb1311->quiet_h, absent & TB1311_H_IN) &&
	    ttv_get(setup, CID(DUMMY_HD)))
		dummies |= TB1311_H_DMY;
	if (tb1311_stays_quiet(&tb1311->quiet_v, absent & TB1311_V_IN) &&
	    ttv_get(setup, CID(DUMMY_VD)))
		dummies |= TB1311_V_DMY;

	return ttv_set_driver_bits(tv, dummies);
}

/*
 * If reads cut counts short, an early read finds a V count that belies the
 * chip's verdict. Counters that run freely do that only for the first field of
 * a new source, and then give early reads the same count twice.
 */
static void tb1311_check_early_count(struct ttv_dev *tv,
				     const struct ttv_sample *sample)
{
	struct tb1311 *tb1311 = ttv_priv(tv);
	const u8 *status = sample->status;
	u8 v = status[TB1311_BYTE_V];

	if (!(status[0] & TB1311_V_IN) || status[0] & TB1311_V_UNKNOWN ||
	    tb1311->short_reads == TB1311_SHORT_READS)
		return;

	if (v < TB1311_SHORT_COUNT)
		tb1311->short_reads++;
	else if (abs(v - sample->previous->status[TB1311_BYTE_V]) < 3)
		tb1311->short_reads = 0;

	if (tb1311->short_reads == TB1311_SHORT_READS)
		dev_warn(&tv->client->dev,
			 "reads cut the counts short; set %s\n",
			 TB1311_SLOW_READ);
}

enum tb1311_sync_input { SYNC1, SYNC2, HD_VD };

static u16 tb1311_source(const u8 *image)
{
	enum tb1311_sync_input input;
	u8 sync = image[TB1311_REG_SYNC], yvi = 0;
	bool dummies = tb1311_measures_output(image);	/* can be judged */

	if (image[TB1311_REG_AUTO] & TB1311_A_SYNC)
		input = sync & TB1311_HV_OUT ? HD_VD : SYNC2;
	else
		input = sync & TB1311_HV_DET ? HD_VD : SYNC1;

	/* Boards wire Yvi OUT to SYNC1. */
	if (input == SYNC1)
		yvi = FIELD_GET(TB1311_YVI, image[TB1311_REG_AUTO]);

	return FIELD_PREP(TTV_SOURCE_INPUT, yvi << 2 | input) |
	       FIELD_PREP(TTV_SOURCE_SETUP,
			  (sync & TB1311_V_DET) | (dummies ? 1 : 0));
}

/* Only the HD and VD pins have a polarity to measure. */
static u8 tb1311_sync_polarities(const u8 *image, u8 status)
{
	if (FIELD_GET(TTV_SOURCE_INPUT, tb1311_source(image)) != HD_VD)
		return 0;

	return TTV_POLARITIES_KNOWN |
	       (status & TB1311_HD_NEGATIVE ? 0 : V4L2_DV_HSYNC_POS_POL) |
	       (status & TB1311_VD_NEGATIVE ? 0 : V4L2_DV_VSYNC_POS_POL);
}

/* Only the counters are used: the chip's verdict goes stale without input. */
static int tb1311_poll(struct ttv_dev *tv, struct ttv_sample *sample)
{
	unsigned int elapsed_ms = ttv_ms_since_poll(tv);
	struct tb1311 *tb1311 = ttv_priv(tv);
	const u8 *status = sample->status;
	int ret;

	ret = ttv_read_sample(tv, sample);
	if (ret)
		return ret;

	ttv_decode(ttv_image(tv)[TB1311_REG_SYNC] & TB1311_V_DET ?
		   &tb1311_full_counter : &tb1311_short_counter,
		   status[TB1311_BYTE_H], status[TB1311_BYTE_V],
		   status[0] & TB1311_V_SYNC_NARROW, &sample->signal);
	sample->polarities = tb1311_sync_polarities(ttv_image(tv), status[0]);
	if (tb1311->slow_read) {
		sample->invalid = elapsed_ms < TB1311_SLOW_READ_MS;
		sample->wait_ms = TB1311_SLOW_READ_MS;
		sample->no_extra_reads = true;
	} else {
		if (elapsed_ms < TB1311_FILM_MS)
			tb1311_check_early_count(tv, sample);
		sample->wait_ms = tb1311_wait_ms(sample);
		sample->peek_ms = TB1311_PEEK_MS;
	}

	/* Pin 22 tells another master of a change, which then reads at once. */
	if (ttv_is_shared(tv) && !ttv_has_irq(tv) &&
	    (ttv_image(tv)[TB1311_REG_PIN_M] & TB1311_PIN_M ||
	     ttv_image(tv)[TB1311_REG_PIN_L] & TB1311_PIN_L))
		ttv_keep_fresh(tv, 0, TB1311_FRESH_MS, TB1311_FRESH_FOR_MS);

	return sample->reset ? 0 : tb1311_gate_dummies(tv, sample);
}

static const struct ttv_chip tb1311_chip = {
	.name = "TB1311AFG",
	.addresses = { 0x6f, 0x6f },
	.max_khz = 400,
	.flags = TTV_HAS_SIGNAL | TTV_HAS_COUNTERS | TTV_HAS_TIMINGS |
		 TTV_HAS_IRQ | TTV_BITS_IN_FIELD,
	.priv_size = sizeof(struct tb1311),
	.presets = tb1311_presets,
	.num_regs = ARRAY_SIZE(tb1311_presets),
	.read_len = 9,
	.reset_mask = TB1311_POR,
	.reset_bits = TB1311_POR,
	.driver_bits = { TB1311_REG_PIN_M, TB1311_DUMMIES },
	.interlock = { { TB1311_REG_PIN_M, TB1311_PIN_M },
		       { TB1311_REG_PIN_L, TB1311_PIN_L } },
	.fields = tb1311_fields,
	.num_fields = ARRAY_SIZE(tb1311_fields),
	.aliases = tb1311_aliases,
	.num_aliases = ARRAY_SIZE(tb1311_aliases),
	.stops = tb1311_stops,
	.num_stops = ARRAY_SIZE(tb1311_stops),
	.strobe = &tb1311_strobe,
	.wiring = tb1311_wiring,
	.num_wiring = ARRAY_SIZE(tb1311_wiring),
	.wiring_parameter = &wiring,
	.properties = tb1311_properties,
	.routes = tb1311_routes,
	.num_routes = ARRAY_SIZE(tb1311_routes),
	.modes = tb1311_modes,
	.num_modes = ARRAY_SIZE(tb1311_modes),
	.mode_ids = { CID(SYNC_MODE), CID(HD_WIDTH), CID(VIDEO_1_PREFILTER),
		      CID(VIDEO_1_PREFILTER_RANGE),
		      CID(VIDEO_1_PREFILTER_CUTOFF) },
	.mode_keys = 1,
	.status = tb1311_status,
	.num_status = ARRAY_SIZE(tb1311_status),
	.idle_ms = 48,
	.irq_idle_ms = 300,
	.supplies = { { "vs-vcc" }, { "vdd" }, { "au-vcc" } },
	.function = MEDIA_ENT_F_VID_MUX,
	.num_sinks = TB1311_PORT_VIDEO1_OUT,
	.num_pads = TB1311_PORT_SYNC_OUT + 1,
	.board = tb1311_board,
	.resolve = tb1311_resolve,
	.order = tb1311_order,
	.poll = tb1311_poll,
	.source = tb1311_source,
};

static int tb1311_probe(struct i2c_client *client)
{
	return ttv_probe(client, &tb1311_chip);
}

static const struct i2c_device_id tb1311_ids[] = {
	{ "tb1311" },
	{ "tb1311afg" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, tb1311_ids);

static const struct of_device_id tb1311_of_ids[] = {
	{ .compatible = "toshiba,tb1311" },
	{ }
};
MODULE_DEVICE_TABLE(of, tb1311_of_ids);

static struct i2c_driver tb1311_driver =
	TTV_I2C_DRIVER("tb1311", tb1311_probe, tb1311_ids, tb1311_of_ids);
module_i2c_driver(tb1311_driver);

MODULE_DESCRIPTION("Toshiba TB1311AFG A/V switch and format detector");
MODULE_IMPORT_NS("TOSHIBA_TV");
MODULE_LICENSE("GPL");
