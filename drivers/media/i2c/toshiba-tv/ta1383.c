// SPDX-License-Identifier: GPL-2.0
/* Toshiba TA1383AFG NTSC decoder and sync processor */

#include "core/monitor.h"
#include "core/regs.h"
#include "core/setup.h"
#include "core/trigger.h"

#define CID(name)		V4L2_CID_TA1383_##name

TTV_WIRING_PARAMETER();

/* Written: what the read modes and the write order depend on. */
#define TA1383_REG_MODE		0x00
#define TA1383_READ_STATUS	BIT(7)
#define TA1383_INPUT_SW		GENMASK(6, 4)
#define TA1383_HV_FREQ		GENMASK(3, 1)
#define TA1383_REG_COUNTER	0x01
#define TA1383_FREQ_DET_SW	GENMASK(7, 6)
#define TA1383_REG_AFC		0x02
#define TA1383_AFC_MODE		GENMASK(7, 5)
#define TA1383_REG_VERTICAL	0x03
#define TA1383_V_DIRECT		BIT(2)
#define TA1383_WIDE_PULL_IN	BIT(0)		/* TEST = 01 */

#define TA1383_BANDWIDTH_MUTE	3
#define TA1383_PBPR_INPUT	BIT(0)
#define TA1383_PBPR_OUTPUT	BIT(1)

#define TA1383_OUTPUT_PROPERTY	"toshiba,pbpr-output"

/* Read in status mode, byte 0 */
#define TA1383_NO_POR		BIT(7)
#define TA1383_COLOR		BIT(6)
#define TA1383_C_GUARD		BIT(5)
#define TA1383_H_LOCK		BIT(2)
#define TA1383_HD_OUT		BIT(1)
/* and byte 1. */
#define TA1383_SYNC_IN		BIT(7)
#define TA1383_D_SYNC2_IN	BIT(4)
#define TA1383_V_SYNC		BIT(2)
#define TA1383_V_SKEW		BIT(0)

/* Read in counter mode, byte 0. Byte 1 is the H count. */
#define TA1383_C_SYNC		BIT(7)
#define TA1383_V_COUNT		GENMASK(6, 0)

/* The sample keeps the counter bytes after the status bytes. */
#define TA1383_COUNTER_BYTES	2

/* One and three fields at 44.6 Hz, the least that the chip can measure. */
#define TA1383_STATUS_GAP_MS	23
#define TA1383_COUNTER_GAP_MS	68

/* On demand, the status is read this often between two steady counts. */
#define TA1383_FRESH_READS	10

/* The bytes of &ttv_setup.priv */
enum {
	TA1383_BOARD_OUTPUT,	/* 1 + the value of the property, or 0 */
	TA1383_MATRIX_CHOSEN,	/* a user's is not what the timings imply */
	TA1383_INPUT_TAKEN,	/* a coupled mode has set Input */
	TA1383_USER_INPUT,	/* what it was before */
};

struct ta1383 {
	unsigned int fresh_reads;	/* left before the next count */
	u8 count[2];	/* the last read in counter mode */
	bool counted;	/* it waits for its status read */
	bool suspect;	/* it may have been status */
	struct ttv_trigger trigger;
};

static const char * const ta1383_input_menu[] = {
	"Y1/C1", "Y1/C1, Sync 2", "Y2/C2", "Component, Sync 2", "Component",
	"RGB, Sync on G", "Component, HD/VD", "RGB, HD/VD",
};

static const char * const ta1383_scan_menu[] = {
	"525i", "525p", "1125i", "750p", "525i, Forced 262.5 H", "525i, Multi-Window",
	"1125p Pass-Through", "RGB", "RGB, Wide Pull-In",
};

static const char * const ta1383_counter_menu[] = {
	"525i, Filtered", "525i, AFC Sync", "D-SYNC2", "HD/VD",
};

static const char * const ta1383_h_slice_menu[] = {
	"20%", "27%", "34%", "40%",
};

static const char * const ta1383_v_slice_menu[] = {
	"40%", "50%", "60%", "70%",
};

static const char * const ta1383_d_slice_menu[] = {
	"20%", "30%", "40%", "50%",
};

static const char * const ta1383_afc_menu[] = {
	"Auto", "Auto, Weak Signal", "Auto, Video", "Auto, RF", "+6 dB", "0 dB", "-12 dB",
	"Off",
};

static const char * const ta1383_monitor_menu[] = {
	"High", "Low", "Field ID", "Noise", "V Sync", "Skew", "Clamp Pulse", "D-SYNC2 Sync",
};

static const char * const ta1383_matrix_menu[] = {
	"CbCr to CbCr", "PbPr to CbCr", "CbCr to PbPr", "PbPr to PbPr",
};

static const char * const ta1383_filter_menu[] = {
	"Off", "10.3 MHz", "14.6 MHz",
};

static const char * const ta1383_vd_mode_menu[] = {
	"PLL", "Direct",
};

static const char * const ta1383_gain_menu[] = {
	"+6 dB", "0 dB",
};

static const char * const ta1383_polarity_menu[] = {
	"Positive", "Negative",
};

static const char * const ta1383_tof_menu[] = {
	"Off", "Step 1 (0.56 fsc)", "Step 2", "Step 3", "Step 4", "Step 5", "Step 6",
	"Step 7 (1.05 fsc)",
};

static const char * const ta1383_delay1_menu[] = {
	"-10 ns", "0 ns", "+10 ns", "+10 ns (Code 3)",
};

static const char * const ta1383_delay2_menu[] = {
	"0 ns", "+40 ns", "+80 ns", "+120 ns",
};

static const struct ttv_field ta1383_fields[] = {
	TTV_INT(V4L2_CID_BRIGHTNESS, NULL, 0x08, 7, 0, 128, .min = 1),
	TTV_INT(V4L2_CID_CONTRAST, NULL, 0x05, 7, 3, 16),
	TTV_INT(V4L2_CID_SATURATION, NULL, 0x06, 7, 3, 16),
	TTV_INT(V4L2_CID_HUE, NULL, 0x07, 7, 4, 8),
	TTV_MENU(CID(INPUT), "Input", 0x00, 6, 4, ta1383_input_menu, 0),
	TTV_MENU(CID(COUNTER_INPUT), "Counter Input", 0x01, 7, 6, ta1383_counter_menu, 2),
	TTV_MENU(CID(SCAN_MODE), "Scan Mode", 0x00, 3, 1, ta1383_scan_menu, 0),
	TTV_SWITCH(CID(PICTURE_MUTE), "Picture Mute", 0),
	TTV_MENU(CID(AFC_MODE), "AFC Mode", 0x02, 7, 5, ta1383_afc_menu, 4),
	TTV_BOOL(CID(AFC_NARROW_RANGE), "AFC Narrow Range", 0x00, 0, 0),
	TTV_MENU(CID(VD_MODE), "VD Mode", 0x03, 2, 2, ta1383_vd_mode_menu, 0),
	TTV_MENU(CID(H_SYNC_SLICE_LEVEL), "H Sync Slice Level", 0x01, 5, 4,
		 ta1383_h_slice_menu, 0),
	TTV_MENU(CID(V_SYNC_SLICE_LEVEL), "V Sync Slice Level", 0x01, 3, 2,
		 ta1383_v_slice_menu, 0),
	TTV_MENU(CID(D_SYNC2_SLICE_LEVEL), "D-SYNC2 Slice Level", 0x01, 1, 0,
		 ta1383_d_slice_menu, 0),
	TTV_NBOOL(CID(GHOST_PROTECTION), "Ghost Protection", 0x03, 7, 0),
	TTV_INT(CID(NOISE_DETECTION_LEVEL), "Noise Detection Level", 0x02, 4, 3, 0),
	TTV_MENU(CID(MONITOR_OUTPUT), "Monitor Output", 0x02, 2, 0, ta1383_monitor_menu, 0),
	TTV_MENU(CID(COLOR_MATRIX), "Color Matrix", 0x03, 6, 5, ta1383_matrix_menu, 0),
	TTV_MENU(CID(PREFILTER), "Prefilter", 0x03, 4, 3, ta1383_filter_menu, 0),
	TTV_MENU(CID(OUTPUT_GAIN), "Output Gain", 0x04, 7, 7, ta1383_gain_menu, 1),
	TTV_MENU(CID(HD_POLARITY), "HD Polarity", 0x04, 6, 6, ta1383_polarity_menu, 0),
	TTV_MENU(CID(VD_POLARITY), "VD Polarity", 0x04, 5, 5, ta1383_polarity_menu, 0),
	TTV_INT(CID(HD_PHASE), "HD Phase", 0x04, 3, 0, 0),
	TTV_BOOL(CID(CHROMA_TRAP), "Chroma Trap", 0x04, 4, 0),
	TTV_MENU(CID(CHROMA_FILTER_FREQUENCY), "Chroma Filter Frequency", 0x05, 2, 0,
		 ta1383_tof_menu, 0),
	TTV_INT(CID(CHROMA_FILTER_Q), "Chroma Filter Q", 0x06, 2, 0, 0),
	TTV_MENU(CID(BASEBAND_Y_DELAY), "Baseband Y Delay", 0x07, 3, 2, ta1383_delay1_menu,
		 0),
	TTV_MENU(CID(NTSC_Y_DELAY), "NTSC Y Delay", 0x07, 1, 0, ta1383_delay2_menu, 0),
	TTV_INT(CID(CB_BLACK_LEVEL), "Cb Black Level", 0x0a, 7, 0, 128, .min = 1),
	TTV_INT(CID(CR_BLACK_LEVEL), "Cr Black Level", 0x09, 7, 0, 128, .min = 1),
	TTV_SWITCH(CID(Y_BLACK_ADJUSTMENT), "Y Black Adjustment", 1),
	TTV_SWITCH(CID(CB_BLACK_ADJUSTMENT), "Cb Black Adjustment", 1),
	TTV_SWITCH(CID(CR_BLACK_ADJUSTMENT), "Cr Black Adjustment", 1),
};

static const struct ttv_alias ta1383_aliases[] = {
	{ CID(PREFILTER), TA1383_BANDWIDTH_MUTE, 1, CID(PICTURE_MUTE) },
	{ V4L2_CID_BRIGHTNESS, 0, 0, CID(Y_BLACK_ADJUSTMENT) },
	{ CID(CB_BLACK_LEVEL), 0, 0, CID(CB_BLACK_ADJUSTMENT) },
	{ CID(CR_BLACK_LEVEL), 0, 0, CID(CR_BLACK_ADJUSTMENT) },
	{ CID(SCAN_MODE), V4L2_TA1383_SCAN_RGB,
	  V4L2_TA1383_SCAN_RGB_WIDE_PULL_IN,
	  .with = { TA1383_REG_VERTICAL, TA1383_WIDE_PULL_IN } },
};

static const struct ttv_stop ta1383_stops[] = {
	{ CID(PREFILTER), TA1383_BANDWIDTH_MUTE },
};

static const u8 ta1383_presets[] = { [0x00 ... 0x0a] = 0x80 };

static const struct ttv_wiring ta1383_wiring[] = {
	{ "toshiba,hsync-active", CID(HD_POLARITY), true },
	{ "toshiba,vsync-active", CID(VD_POLARITY), true },
};

static const char * const ta1383_properties[] = {
	TTV_LONG_READ, TA1383_OUTPUT_PROPERTY, NULL
};

static const u32 ta1383_routes[] = {
	[TA1383_ROUTE_VIDEO] = CID(INPUT),
	[TA1383_ROUTE_COUNTER] = CID(COUNTER_INPUT),
};

/* RGB mode takes 5.7 to 120 kHz, and 47 to 688 Hz. */
#define TA1383_RGB(_format)	{ 0, _format, { V4L2_TA1383_SCAN_RGB } }
#define TA1383_WIDE(_format) \
	{ 0, _format, { V4L2_TA1383_SCAN_RGB_WIDE_PULL_IN } }

static const struct ttv_mode ta1383_modes[] = {
	{ V4L2_STD_NTSC, TTV_480I60, { V4L2_TA1383_SCAN_525I } },
	{ V4L2_STD_NTSC, TTV_480I60, { V4L2_TA1383_SCAN_525I_FORCED_262_5_H } },
	{ V4L2_STD_NTSC, TTV_480I60, { V4L2_TA1383_SCAN_525I_MULTI_WINDOW } },
	{ 0, TTV_480P60, { V4L2_TA1383_SCAN_525P } },
	{ 0, TTV_1080I60, { V4L2_TA1383_SCAN_1125I } },
	{ 0, TTV_720P60, { V4L2_TA1383_SCAN_750P } },
	{ 0, TTV_1080P60, { V4L2_TA1383_SCAN_1125P_PASS_THROUGH } },
	TA1383_RGB(TTV_SVGA60), TA1383_WIDE(TTV_SVGA60),
	TA1383_RGB(TTV_XGA60), TA1383_WIDE(TTV_XGA60),
	TA1383_RGB(TTV_SXGA60), TA1383_WIDE(TTV_SXGA60),
	TA1383_RGB(TTV_UXGA60), TA1383_WIDE(TTV_UXGA60),
	TA1383_RGB(TTV_1080P60), TA1383_WIDE(TTV_1080P60),
	TA1383_RGB(TTV_576I50), TA1383_WIDE(TTV_576I50),
	TA1383_RGB(TTV_576P50), TA1383_WIDE(TTV_576P50),
	TA1383_RGB(TTV_720P50), TA1383_WIDE(TTV_720P50),
	TA1383_RGB(TTV_1080I50), TA1383_WIDE(TTV_1080I50),
	TA1383_RGB(TTV_1080SF24), TA1383_WIDE(TTV_1080SF24),
	TA1383_RGB(TTV_1080P50), TA1383_WIDE(TTV_1080P50),
	TA1383_RGB(TTV_1152I50), TA1383_WIDE(TTV_1152I50),
	TA1383_RGB(TTV_480I120), TA1383_WIDE(TTV_480I120),
	TA1383_RGB(TTV_576I100), TA1383_WIDE(TTV_576I100),
	TA1383_RGB(TTV_480I60), TA1383_WIDE(TTV_480I60),
	TA1383_RGB(TTV_480P60), TA1383_WIDE(TTV_480P60),
	TA1383_RGB(TTV_1080I60), TA1383_WIDE(TTV_1080I60),
	TA1383_RGB(TTV_720P60), TA1383_WIDE(TTV_720P60),
};

static const char * const ta1383_sync_levels[] = { "bi-level", "tri-level" };

static const struct ttv_status ta1383_status[] = {
	TTV_STATUS(color, 0, TA1383_COLOR),
	TTV_STATUS(copy_guard, 0, TA1383_C_GUARD),
	TTV_STATUS(noise, 0, BIT(4)),
	TTV_STATUS(v_standard, 0, BIT(3), ttv_active_low),
	TTV_STATUS(h_lock, 0, TA1383_H_LOCK),
	TTV_STATUS(hd_out, 0, TA1383_HD_OUT),
	TTV_STATUS(vd_out, 0, BIT(0)),
	TTV_STATUS(sync_in, 1, TA1383_SYNC_IN),
	TTV_STATUS(y12_in, 1, BIT(6)),
	TTV_STATUS(y3_in, 1, BIT(5)),
	TTV_STATUS(d_sync2_in, 1, TA1383_D_SYNC2_IN),
	TTV_STATUS(h_stable, 1, BIT(3), ttv_active_low),
	TTV_STATUS(v_sync, 1, TA1383_V_SYNC),
	TTV_STATUS(acc_at_maximum, 1, BIT(1), ttv_active_low),
	TTV_STATUS(v_skew, 1, TA1383_V_SKEW),
	TTV_STATUS(d_sync2_type, TA1383_COUNTER_BYTES, TA1383_C_SYNC, ta1383_sync_levels),
};

static const struct ttv_counter ta1383_counter = {
	.h_window_ns = 12 * 176540,
	.v_tick_ns = 176540,
	.h = { .min = 1, .max = 255, .under = 1, .over = 2 },
	.v = { .min = 29, .max = 127, .under = 1, .over = 1 },
};

static bool ta1383_is_525i(u8 scan)
{
	return scan == V4L2_TA1383_SCAN_525I ||
	       scan == V4L2_TA1383_SCAN_525I_FORCED_262_5_H ||
	       scan == V4L2_TA1383_SCAN_525I_MULTI_WINDOW;
}

/* The vertical PLL and the skew detector are for 525i composite sync alone. */
static bool ta1383_has_v_pll(u8 scan, u8 input)
{
	return ta1383_is_525i(scan) &&
	       input < V4L2_TA1383_INPUT_COMPONENT_HD_VD;
}

/* In these modes the sync goes around the oscillator. */
static bool ta1383_is_coupled(u8 scan)
{
	return scan >= V4L2_TA1383_SCAN_1125P_PASS_THROUGH;
}

/* The formats that the oscillator can lock to. */
static bool ta1383_is_tv_format(u8 format)
{
	return format == TTV_480I60 || format == TTV_480P60 ||
	       format == TTV_1080I60 || format == TTV_720P60;
}

/* A raw write has the input beside the scan mode, in one register. */
static bool ta1383_chooses_input(const struct ttv_setup *setup)
{
	return ttv_given(setup, CID(INPUT)) || setup->flags & TTV_RAW;
}

static u8 ta1383_user_input(const struct ttv_setup *setup)
{
	if (setup->priv[TA1383_INPUT_TAKEN] && !ta1383_chooses_input(setup))
		return setup->priv[TA1383_USER_INPUT];

	return ttv_get(setup, CID(INPUT));
}

/* The coupled modes fix the input. They must not turn RGB into component. */
static bool ta1383_suits(const struct ttv_setup *setup,
			 const struct ttv_mode *mode,
			 const struct ttv_mode_request *req)
{
	u8 input = ta1383_user_input(setup);
	bool rgb = input == V4L2_TA1383_INPUT_RGB_HD_VD;

	if (mode->val[0] == V4L2_TA1383_SCAN_1125P_PASS_THROUGH)
		return !rgb && input != V4L2_TA1383_INPUT_RGB_SYNC_ON_G;
	if (!ta1383_is_coupled(mode->val[0]))
		return true;
	if (ta1383_is_tv_format(mode->format))
		return rgb && req->detected;

	/* A computer's formats are RGB wherever they were seen. */
	return rgb || !(ttv_formats[mode->format].timings.bt.flags &
			V4L2_DV_FL_IS_CE_VIDEO);
}

/* The next chip expects a format's own colorimetry, as a TA1316 does. */
static u8 ta1383_implied_matrix(const struct ttv_setup *setup,
				const struct ttv_mode *mode)
{
	bool input = ttv_formats[mode->format].timings.bt.height > 576;
	u8 board = setup->priv[TA1383_BOARD_OUTPUT];
	bool output = board ? board - 1 : input;

	return input * TA1383_PBPR_INPUT | output * TA1383_PBPR_OUTPUT;
}

static void ta1383_mode_set(struct ttv_setup *setup,
			    const struct ttv_mode *mode)
{
	u8 output = ttv_get(setup, CID(COLOR_MATRIX)) & TA1383_PBPR_OUTPUT;
	u8 implied = ta1383_implied_matrix(setup, mode);

	if (setup->priv[TA1383_MATRIX_CHOSEN])
		ttv_adjust(setup, CID(COLOR_MATRIX),
			   (implied & TA1383_PBPR_INPUT) | output);
	else
		ttv_set(setup, CID(COLOR_MATRIX), implied);
}

static int ta1383_board(struct ttv_dev *tv, struct ttv_setup *setup)
{
	struct ta1383 *ta1383 = ttv_priv(tv);
	u32 pbpr;
	int ret;

	ret = ttv_number(tv, TA1383_OUTPUT_PROPERTY, &pbpr, 1);
	if (ret < 0)
		return ret;
	if (ret) {
		setup->priv[TA1383_BOARD_OUTPUT] = 1 + pbpr;
		ta1383_mode_set(setup, setup->mode);
	}

	return ttv_trigger_init(tv, &ta1383->trigger);
}

static int ta1383_resolve(struct ttv_dev *tv, struct ttv_setup *setup)
{
	u8 scan = ttv_get(setup, CID(SCAN_MODE));

	if (ttv_given(setup, CID(COLOR_MATRIX)))
		setup->priv[TA1383_MATRIX_CHOSEN] =
			ttv_get(setup, CID(COLOR_MATRIX)) !=
			ta1383_implied_matrix(setup, setup->mode);

	ttv_adjust(setup, CID(INPUT), ta1383_user_input(setup));
	if (!ta1383_is_coupled(scan) || ta1383_chooses_input(setup))
		setup->priv[TA1383_USER_INPUT] = ttv_get(setup, CID(INPUT));
	setup->priv[TA1383_INPUT_TAKEN] = ta1383_is_coupled(scan);

	if (ttv_get(setup, CID(PICTURE_MUTE)) || setup->stopped)
		ttv_overrule(setup, CID(PREFILTER), TA1383_BANDWIDTH_MUTE);

	if (!ttv_get(setup, CID(Y_BLACK_ADJUSTMENT)))
		ttv_overrule(setup, V4L2_CID_BRIGHTNESS, 0);
	if (!ttv_get(setup, CID(CB_BLACK_ADJUSTMENT)))
		ttv_overrule(setup, CID(CB_BLACK_LEVEL), 0);
	if (!ttv_get(setup, CID(CR_BLACK_ADJUSTMENT)))
		ttv_overrule(setup, CID(CR_BLACK_LEVEL), 0);

	if (!ta1383_has_v_pll(scan, ttv_get(setup, CID(INPUT)))) {
		ttv_inactive(setup, CID(VD_MODE));
		ttv_imply(setup, CID(VD_MODE), V4L2_TA1383_VD_MODE_DIRECT);
	}

	if (!ta1383_is_coupled(scan))
		return 0;

	if (scan == V4L2_TA1383_SCAN_RGB_WIDE_PULL_IN) {
		ttv_force(setup, CID(SCAN_MODE), V4L2_TA1383_SCAN_RGB);
		setup->image[TA1383_REG_VERTICAL] |= TA1383_WIDE_PULL_IN;
	}

	ttv_inactive(setup, CID(AFC_MODE));
	ttv_imply(setup, CID(AFC_MODE), V4L2_TA1383_AFC_OFF);

	if (scan == V4L2_TA1383_SCAN_1125P_PASS_THROUGH)
		return ttv_require(setup, CID(INPUT),
				   V4L2_TA1383_INPUT_COMPONENT, CID(SCAN_MODE));

	return ttv_require(setup, CID(INPUT), V4L2_TA1383_INPUT_RGB_HD_VD,
			   CID(SCAN_MODE));
}

/*
 * What a scan mode needs goes before it. What only it allows comes after it.
 * Register 03 can hold one of each.
 */
static void ta1383_order(struct ttv_plan *plan, const u8 *image)
{
	u8 scan = FIELD_GET(TA1383_HV_FREQ, image[TA1383_REG_MODE]);
	u8 input = FIELD_GET(TA1383_INPUT_SW, image[TA1383_REG_MODE]);
	u8 needed = 0;

	if (!ta1383_has_v_pll(scan, input))
		needed |= TA1383_V_DIRECT;
	if (scan != V4L2_TA1383_SCAN_RGB)
		needed |= TA1383_WIDE_PULL_IN;

	if (ttv_may_change(plan, TA1383_REG_VERTICAL, needed))
		ttv_write_first(plan, TA1383_REG_VERTICAL,
				(image[TA1383_REG_VERTICAL] | TA1383_V_DIRECT) &
				~TA1383_WIDE_PULL_IN);

	if (ta1383_is_coupled(scan) &&
	    ttv_may_change(plan, TA1383_REG_AFC, TA1383_AFC_MODE))
		ttv_write_first(plan, TA1383_REG_AFC, image[TA1383_REG_AFC]);

	if (ttv_may_change(plan, TA1383_REG_MODE,
			   TA1383_HV_FREQ | TA1383_INPUT_SW))
		ttv_write_in_turn(plan, TA1383_REG_MODE);
}

static void ta1383_decode(const u8 *count, struct ttv_signal *signal)
{
	ttv_decode(&ta1383_counter, count[1],
		   FIELD_GET(TA1383_V_COUNT, count[0]), false, signal);
}

/*
 * A reset puts the chip back into status mode, so this read may be status with
 * the reset flag, a 0 in the place of C-SYNC. If it looks new and odd, read
 * again without writing: status comes back the same but for that flag.
 */
static int ta1383_read_counters(struct ttv_dev *tv, struct ttv_sample *sample)
{
	struct ta1383 *ta1383 = ttv_priv(tv);
	struct ttv_signal old, new;
	u8 count[2];
	int ret;

	ret = ttv_read(tv, count);
	if (ret)
		return ret;

	if (ta1383->suspect && count[1] == ta1383->count[1] &&
	    count[0] == (ta1383->count[0] | TA1383_NO_POR)) {
		memset(ta1383->count, 0, sizeof(ta1383->count));
		sample->reset = true;
		return 0;
	}

	ta1383_decode(ta1383->count, &old);
	ta1383_decode(count, &new);
	ta1383->suspect = !ta1383->suspect && !(count[0] & TA1383_C_SYNC) &&
			  (count[0] || count[1]) && !new.format &&
			  (new.lock == TTV_NO_SIGNAL ||
			   !ttv_same_source(&old, &new));
	memcpy(ta1383->count, count, sizeof(count));
	sample->partial = true;

	if (ta1383->suspect) {
		sample->signal = new;
		sample->withheld = true;
		sample->wait_ms = TA1383_COUNTER_GAP_MS;
		return 0;
	}

	ta1383->counted = true;
	sample->signal = sample->previous->signal;	/* until the status */

	return ttv_set_driver_bits(tv, TA1383_READ_STATUS);
}

static enum ttv_standard ta1383_standard(const u8 *image, const u8 *status)
{
	u8 scan = FIELD_GET(TA1383_HV_FREQ, image[TA1383_REG_MODE]);

	if (!ta1383_is_525i(scan) || !(status[0] & TA1383_H_LOCK) ||
	    !(status[1] & TA1383_V_SYNC))
		return TTV_STD_NONE;

	return status[0] & TA1383_COLOR ? TTV_STD_NTSC : TTV_STD_MONO;
}

/* The flags tell what there is to count, on all counter inputs but HD/VD. */
static void ta1383_check_trigger(struct ttv_dev *tv,
				 const struct ttv_sample *sample)
{
	u8 input = FIELD_GET(TA1383_FREQ_DET_SW,
			     ttv_image(tv)[TA1383_REG_COUNTER]);
	struct ta1383 *ta1383 = ttv_priv(tv);
	u8 v = FIELD_GET(TA1383_V_COUNT, ta1383->count[0]);
	u8 h = ta1383->count[1];
	bool misfit = false;

	if (input == V4L2_TA1383_COUNTER_D_SYNC2)
		misfit = !h != !(sample->status[1] & TA1383_D_SYNC2_IN);
	else if (input != V4L2_TA1383_COUNTER_HD_VD)
		misfit = sample->signal.standard != TTV_STD_NONE &&
			 !sample->signal.format;

	ttv_trigger_check(tv, &ta1383->trigger, h, v, misfit);
}

/* The status read completes a sample. It or the read before starts a count. */
static int ta1383_read_status(struct ttv_dev *tv, struct ttv_sample *sample)
{
	struct ta1383 *ta1383 = ttv_priv(tv);
	int ret;

	/* This writes only if an earlier switch failed. */
	ret = ttv_set_driver_bits(tv, TA1383_READ_STATUS) ?:
	      ttv_read_sample(tv, sample);
	if (ret)
		return ret;

	/* A raw write can come before a suspect count's second read. */
	if (ta1383->suspect && sample->status[1] == ta1383->count[1] &&
	    sample->status[0] == (ta1383->count[0] | TA1383_NO_POR))
		sample->reset = true;

	sample->partial = !sample->reset && !ta1383->counted;
	ta1383->counted = false;
	ta1383->suspect = false;
	if (sample->reset)
		return 0;

	memcpy(&sample->status[TA1383_COUNTER_BYTES], ta1383->count,
	       sizeof(ta1383->count));
	ta1383_decode(ta1383->count, &sample->signal);
	sample->signal.standard = ta1383_standard(ttv_image(tv),
						  sample->status);

	if (!sample->partial) {
		bool steady = !sample->discarded &&
			      ttv_same_source(&sample->previous->signal,
					      &sample->signal);

		ta1383->fresh_reads = steady ? TA1383_FRESH_READS : 0;
		ta1383_check_trigger(tv, sample);
	}
	if (ta1383->fresh_reads && ttv_wants_fresh(tv)) {
		ta1383->fresh_reads--;
		return 0;
	}

	sample->wait_ms = TA1383_COUNTER_GAP_MS;

	/* Switch now: just before the read, it would hide a reset meanwhile. */
	return ttv_set_driver_bits(tv, 0);
}

static int ta1383_poll(struct ttv_dev *tv, struct ttv_sample *sample)
{
	sample->wait_ms = TA1383_STATUS_GAP_MS;

	/* Nobody knows where the read switch is, so this only tries the bus. */
	if (ttv_bus_hung(tv)) {
		sample->partial = true;
		return ttv_read(tv, sample->status);
	}

	if (ttv_image(tv)[TA1383_REG_MODE] & TA1383_READ_STATUS)
		return ta1383_read_status(tv, sample);

	return ta1383_read_counters(tv, sample);
}

static u16 ta1383_source(const u8 *image)
{
	u8 counter = image[TA1383_REG_COUNTER] & TA1383_FREQ_DET_SW;

	if (FIELD_GET(TA1383_FREQ_DET_SW, counter) >=
	    V4L2_TA1383_COUNTER_D_SYNC2)
		return counter;

	return counter | FIELD_GET(TA1383_INPUT_SW, image[TA1383_REG_MODE]);
}

/* The counters usually watch another pin than the picture comes from. */
static u32 ta1383_input_status(const struct ttv_snapshot *snap, u32 measured)
{
	u8 input = FIELD_GET(TA1383_INPUT_SW, snap->image[TA1383_REG_MODE]);
	u8 scan = FIELD_GET(TA1383_HV_FREQ, snap->image[TA1383_REG_MODE]);
	u8 counter = FIELD_GET(TA1383_FREQ_DET_SW,
			       snap->image[TA1383_REG_COUNTER]);
	u32 status = 0;

	if (input < V4L2_TA1383_INPUT_COMPONENT_HD_VD) {
		if (!(snap->status[1] & TA1383_SYNC_IN))
			return V4L2_IN_ST_NO_SIGNAL;
	} else if (counter == V4L2_TA1383_COUNTER_HD_VD) {
		status = measured;
	} else if (ta1383_is_coupled(scan)) {
		/* V-SYNC is undefined here, but HD is passed on. */
		if (!(snap->status[0] & TA1383_HD_OUT))
			return V4L2_IN_ST_NO_SIGNAL;
	} else if (!(snap->status[1] & TA1383_V_SYNC)) {
		return V4L2_IN_ST_NO_SIGNAL;
	}

	if (!ta1383_is_coupled(scan) && !(snap->status[0] & TA1383_H_LOCK))
		status |= V4L2_IN_ST_NO_H_LOCK;
	if (snap->status[0] & TA1383_C_GUARD)
		status |= V4L2_IN_ST_MACROVISION;
	if (ta1383_has_v_pll(scan, input) && snap->status[0] & TA1383_H_LOCK &&
	    snap->status[1] & TA1383_V_SKEW)
		status |= V4L2_IN_ST_VTR;

	return status;
}

static const struct ttv_chip ta1383_chip = {
	.name = "TA1383AFG",
	.addresses = { 0x6c, 0x6f },
	.max_khz = 100,
	.flags = TTV_HAS_BURST | TTV_HAS_PAIRS | TTV_HAS_SIGNAL |
		 TTV_HAS_COUNTERS | TTV_HAS_TIMINGS | TTV_HAS_STANDARD |
		 TTV_HAS_READ_SWITCH,
	.priv_size = sizeof(struct ta1383),
	.presets = ta1383_presets,
	.num_regs = ARRAY_SIZE(ta1383_presets),
	.read_len = 2,
	.reset_mask = TA1383_NO_POR,
	.driver_bits = { TA1383_REG_MODE, TA1383_READ_STATUS },
	.fields = ta1383_fields,
	.num_fields = ARRAY_SIZE(ta1383_fields),
	.aliases = ta1383_aliases,
	.num_aliases = ARRAY_SIZE(ta1383_aliases),
	.stops = ta1383_stops,
	.num_stops = ARRAY_SIZE(ta1383_stops),
	.wiring = ta1383_wiring,
	.num_wiring = ARRAY_SIZE(ta1383_wiring),
	.wiring_parameter = &wiring,
	.properties = ta1383_properties,
	.routes = ta1383_routes,
	.num_routes = ARRAY_SIZE(ta1383_routes),
	.modes = ta1383_modes,
	.num_modes = ARRAY_SIZE(ta1383_modes),
	.mode_ids = { CID(SCAN_MODE) },
	.mode_keys = 1,
	.status = ta1383_status,
	.num_status = ARRAY_SIZE(ta1383_status),
	.read_gap_ms = TA1383_COUNTER_GAP_MS,
	.supplies = { { "vcc1" }, { "vcc2" } },
	.function = MEDIA_ENT_F_ATV_DECODER,
	.num_sinks = TA1383_PORT_OUT,
	.num_pads = TA1383_PORT_OUT + 1,
	.board = ta1383_board,
	.suits = ta1383_suits,
	.mode_set = ta1383_mode_set,
	.resolve = ta1383_resolve,
	.order = ta1383_order,
	.poll = ta1383_poll,
	.source = ta1383_source,
	.input_status = ta1383_input_status,
};

static int ta1383_probe(struct i2c_client *client)
{
	return ttv_probe(client, &ta1383_chip);
}

static const struct i2c_device_id ta1383_ids[] = {
	{ "ta1383" },
	{ "ta1383afg" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ta1383_ids);

static const struct of_device_id ta1383_of_ids[] = {
	{ .compatible = "toshiba,ta1383" },
	{ }
};
MODULE_DEVICE_TABLE(of, ta1383_of_ids);

static struct i2c_driver ta1383_driver =
	TTV_I2C_DRIVER("ta1383", ta1383_probe, ta1383_ids, ta1383_of_ids);
module_i2c_driver(ta1383_driver);

MODULE_DESCRIPTION("Toshiba TA1383AFG NTSC decoder and sync processor");
MODULE_IMPORT_NS("TOSHIBA_TV");
MODULE_LICENSE("GPL");
