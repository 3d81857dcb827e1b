/* SPDX-License-Identifier: GPL-2.0 */
/* Video formats and the arithmetic that recognises them. Needs no device. */

#ifndef TOSHIBA_TV_SIGNAL_H
#define TOSHIBA_TV_SIGNAL_H

#include <linux/types.h>
#include <linux/videodev2.h>

enum ttv_format_id {
	TTV_480I60,
	TTV_576I50,
	TTV_480P60,
	TTV_576P50,
	TTV_720P50,
	TTV_720P60,
	TTV_1080I50,
	TTV_1080I60,
	TTV_1080P24,
	TTV_1080SF24,
	TTV_1080P25,
	TTV_1080P30,
	TTV_1080P50,
	TTV_1080P60,
	TTV_1152I50,
	TTV_480P30,
	TTV_480I120,
	TTV_576I100,
	TTV_SVGA60,
	TTV_XGA60,
	TTV_SXGA60,
	TTV_UXGA60,
	TTV_NUM_FORMATS
};

/*
 * A struct v4l2_dv_timings in a quarter of the room. The members keep their
 * order, so that the initialisers of <linux/v4l2-dv-timings.h> fit.
 */
struct ttv_timings {
	u8 type;
	union {
		struct ttv_bt_timings {
			u16 width, height;
			u8 interlaced, polarities;
			u32 pixelclock;
			u16 hfrontporch, hsync, hbackporch;
			u8 vfrontporch, vsync, vbackporch;
			u8 il_vfrontporch, il_vsync, il_vbackporch;
			u16 standards, flags;
			u8 picture_aspect[2];
			u8 cea861_vic, hdmi_vic;
		} bt;
	};
};

/**
 * struct ttv_format - a class of sync rates
 * @name: as sysfs shows it
 * @h_hz: nominal line rate
 * @v_millihz: nominal field rate
 * @timings: the member of the class that the DV timings calls report
 */
struct ttv_format {
	const char *name;
	u32 h_hz;
	u32 v_millihz;
	struct ttv_timings timings;
};

extern const struct ttv_format ttv_formats[TTV_NUM_FORMATS];

enum ttv_lock {
	TTV_NO_SIGNAL,
	TTV_UNSTABLE,
	TTV_LOCKED,
};

enum ttv_standard {
	TTV_STD_NONE,
	TTV_STD_MONO,
	TTV_STD_NTSC,
	TTV_STD_NTSC_443,
	TTV_STD_PAL,
	TTV_STD_PAL_60,
	TTV_STD_PAL_M,
	TTV_STD_PAL_NC,
	TTV_STD_SECAM,
};

/**
 * struct ttv_rate - a measured frequency: Hz for lines, mHz for fields
 * @value: what the datasheet's formula makes of the count
 * @min: the lowest true frequency that can give this count
 * @max: the highest
 */
struct ttv_rate {
	u32 value;
	u32 min;
	u32 max;
};

/**
 * struct ttv_signal - what a chip detects. All zeroes means no signal.
 * @lock: whether there is a signal
 * @standard: its colour system
 * @format: its format, or NULL
 * @h: its line rate
 * @v: its field rate
 */
struct ttv_signal {
	enum ttv_lock lock;
	enum ttv_standard standard;
	const struct ttv_format *format;
	struct ttv_rate h;
	struct ttv_rate v;
};

/**
 * struct ttv_count_range - what one counter can return
 * @min: smaller counts mean no signal
 * @max: the counter stops here; larger counts mean no signal
 * @under: a count may be this far below floor(exact)
 * @over: or this far above it
 */
struct ttv_count_range {
	u8 min;
	u8 max;
	u8 under;
	u8 over;
};

/**
 * struct ttv_counter - a pair of frequency counters
 * @h_window_ns: the H counter counts lines for this long
 * @v_tick_ns: the V counter counts ticks of this length in a field
 * @h: the H counter's range
 * @v: the V counter's range
 */
struct ttv_counter {
	u32 h_window_ns;
	u32 v_tick_ns;
	struct ttv_count_range h;
	struct ttv_count_range v;
};

/**
 * ttv_decode() - turn a pair of counts into a signal
 * @counter: the counters that gave them
 * @h: the H count
 * @v: the V count
 * @narrow_vsync: the V sync is narrow, which tells 1152i50 from 576p50
 * @signal: the result, with no colour system
 */
void ttv_decode(const struct ttv_counter *counter, unsigned int h,
		unsigned int v, bool narrow_vsync, struct ttv_signal *signal);

/**
 * ttv_same_source() - could one steady source have given both measurements?
 * @a: one
 * @b: the other
 *
 * Return: true if the counters' error explains their difference.
 */
bool ttv_same_source(const struct ttv_signal *a, const struct ttv_signal *b);

const struct ttv_format *ttv_format_of_timings(const struct v4l2_dv_timings *t);
void ttv_timings_of_format(const struct ttv_format *format,
			   struct v4l2_dv_timings *t);

const char *ttv_lock_name(const struct ttv_signal *signal);
const char *ttv_format_name(const struct ttv_signal *signal);
const char *ttv_standard_name(const struct ttv_signal *signal);
v4l2_std_id ttv_standard_id(const struct ttv_signal *signal);

#endif /* TOSHIBA_TV_SIGNAL_H */
