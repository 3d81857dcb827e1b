// SPDX-License-Identifier: GPL-2.0
/* Toshiba TA1316AN picture and deflection processor */

#include "../core/regs.h"
#include "../core/setup.h"
#include "ta1316.h"

#define CID(name)		V4L2_CID_TA1316_##name

TTV_WIRING_PARAMETER();

#define TA1316_V_STOP		7
#define TA1316_V_BLK_FIRST_LINE	16
#define TA1316_V_BLK_OFF	31
#define TA1316_CUTOFF_LINES	3

#define TA1316_PRESET		V4L2_TA1316_LINE_RATE_33_75_KHZ

/* A reset puts the chip on that rate. With the repair, this makes 40 ms. */
#define TA1316_POLL_MS		38

/* The map has one byte, but the datasheet draws a read of two. */
#define TA1316_READ_LEN		2
#define TA1316_NO_POR		BIT(7)
#define TA1316_SYNC_IN		BIT(0)

#define TA1316_CUTOFF_PROPERTY	"toshiba,no-cutoff-feedback"
#define TA1316_DUTY_PROPERTY	"toshiba,h-drive-duty-percent"
#define TA1316_DELAY_PROPERTY	"toshiba,i2l-discharge-ms"

static const char * const ta1316_properties[] = {
	TA1316_LINE_PROPERTY, TA1316_CUTOFF_PROPERTY, TA1316_DUTY_PROPERTY,
	TA1316_FIXED_PROPERTY, TA1316_DELAY_PROPERTY, TA1316_GPIOS "-gpios",
	NULL
};

/* The bytes of &ttv_setup.priv */
enum {
	TA1316_CLAMP_CHOSEN,	/* a user's delay is not the implied one */
	TA1316_LAST_SYNC,	/* Sync Input before this request */
};

static const char * const ta1316_picture_menu[] = {
	"Normal", "Y Mute", "Half Tone", "Blue Back", "Picture Mute",
};

static const char * const ta1316_input_menu[] = {
	"Input 1", "Input 2",
};

static const char * const ta1316_sync_menu[] = {
	"HD1/VD1", "HD2/VD2", "SYNC",
};

static const char * const ta1316_line_rate_menu[] = {
	"15.75 kHz", "31.5 kHz", "33.75 kHz", "45 kHz",
};

static const char * const ta1316_pull_in_menu[] = {
	"1281 H (1080p30)", "849 H (720p60)", "725 H (576p50)", "660 H (1080i60)",
	"613 H (480p60)", "363 H (576i)", "307 H (480i)", "", "Service: VP Stopped",
};

static const char * const ta1316_matrix_menu[] = {
	"YCbCr", "YPbPr", "Through", "YUV",
};

static const char * const ta1316_duty_menu[] = {
	"41%", "47%",
};

static const char * const ta1316_clamp_menu[] = {
	"1.1 us", "0.2 us",
};

static const char * const ta1316_acb_menu[] = {
	"Off", "5 IRE", "10 IRE", "20 IRE",
};

static const char * const ta1316_sandcastle_menu[] = {
	"Internal", "External",
};

static const char * const ta1316_peak_window_menu[] = {
	"6.3%", "3.5%",
};

static const char * const ta1316_slice_menu[] = {
	"8.5%", "20%", "30%", "40%",
};

static const char * const ta1316_rgb_acl_menu[] = {
	"-6 dB", "Normal",
};

static const char * const ta1316_dc_direction_menu[] = {
	"Above 100%", "Below 100%",
};

static const char * const ta1316_white_peak_menu[] = {
	"110 IRE", "130 IRE",
};

static const char * const ta1316_drive_menu[] = {
	"Red", "", "Green", "Blue",
};

static const char * const ta1316_cti_menu[] = {
	"4.5 MHz", "5.8 MHz", "8.5 MHz", "Off",
};

static const char * const ta1316_color_gamma_menu[] = {
	"Off", "0.23 Vpp", "0.40 Vpp", "0.58 Vpp",
};

static const char * const ta1316_limiter_menu[] = {
	"1.65 Vpp", "2 Vpp",
};

static const char * const ta1316_strength_menu[] = {
	"Off", "Low", "Medium", "High",
};

static const char * const ta1316_flesh_menu[] = {
	"Off", "Wide, Normal", "Narrow, High", "Narrow, Normal",
};

static const char * const ta1316_aperture_menu[] = {
	"13.5 MHz", "9.5 MHz", "7.3 MHz", "4.7 MHz",
};

static const char * const ta1316_black_detect_menu[] = {
	"3 IRE", "0 IRE",
};

static const char * const ta1316_rgb_out_menu[] = {
	"Normal", "Red Only", "Green Only", "Blue Only",
};

static const char * const ta1316_gamma_point_menu[] = {
	"20 IRE", "21.5 IRE", "23.5 IRE", "25 IRE",
};

static const char * const ta1316_osd_menu[] = {
	"+5 IRE", "0 IRE", "-5 IRE", "-10 IRE",
};

static const char * const ta1316_delay_menu[] = {
	"-10 ns", "-5 ns", "0 ns", "+5 ns",
};

static const struct ttv_field ta1316_fields[] = {
	TTV_INT(V4L2_CID_BRIGHTNESS, NULL, 0x06, 7, 0, 128),
	TTV_INT(V4L2_CID_CONTRAST, NULL, 0x05, 6, 0, 64),
	TTV_INT(V4L2_CID_SATURATION, NULL, 0x07, 6, 0, 64),
	TTV_INT(V4L2_CID_HUE, NULL, 0x08, 7, 1, 64),
	TTV_INT(V4L2_CID_SHARPNESS, NULL, 0x09, 7, 1, 64),
	TTV_MENU(CID(PICTURE_MODE), "Picture Mode", 0x1a, 1, 0, ta1316_picture_menu, 4,
		 .hi = { 0x05, BIT(7) }),
	TTV_MENU(CID(INPUT), "Input", 0x00, 4, 4, ta1316_input_menu, 0),
	TTV_MENU(CID(SYNC_INPUT), "Sync Input", 0x00, 1, 0, ta1316_sync_menu, 0),
	TTV_MENU(CID(LINE_FREQUENCY), "Line Frequency", 0x00, 7, 6, ta1316_line_rate_menu,
		 2, .flags = TTV_READ_ONLY),
	TTV_SERVICE_MENU(CID(VERTICAL_PULL_IN), "Vertical Pull-In", 0x03, 2, 0,
			 ta1316_pull_in_menu, 6, 3),
	TTV_MENU(CID(COLOR_MATRIX), "Color Matrix", 0x0c, 1, 0, ta1316_matrix_menu, 1),
	TTV_MENU(CID(H_DRIVE_DUTY), "H Drive Duty", 0x00, 5, 5, ta1316_duty_menu, 0),
	TTV_INT(CID(HORIZONTAL_POSITION), "Horizontal Position", 0x01, 7, 1, 64),
	TTV_MENU(CID(CLAMP_PULSE_DELAY), "Clamp Pulse Delay", 0x01, 0, 0, ta1316_clamp_menu,
		 0),
	TTV_MENU(CID(SANDCASTLE_SOURCE), "Sandcastle Source", 0x02, 5, 5,
		 ta1316_sandcastle_menu, 0),
	TTV_MENU(CID(BLACK_PEAK_WINDOW), "Black Peak Window", 0x02, 4, 4,
		 ta1316_peak_window_menu, 0),
	TTV_MENU(CID(SYNC_SLICE_LEVEL), "Sync Slice Level", 0x02, 3, 2, ta1316_slice_menu,
		 0),
	TTV_INT(CID(V_BLANKING_END), "V Blanking End", 0x03, 7, 3, 1),
	TTV_INT(CID(COMPRESSION_BLANKING_START), "Compression Blanking Start", 0x04, 7, 4,
		8),
	TTV_INT(CID(COMPRESSION_BLANKING_END), "Compression Blanking End", 0x04, 3, 0, 0),
	TTV_BOOL(CID(DAC2_OPEN), "DAC2 Open", 0x00, 2, 0),
	/* The low bit of TEST. Only the high one is for the factory. */
	TTV_BOOL(CID(PULSE_OUTPUTS), "Pulse Outputs", 0x02, 0, 0),
	TTV_INT(CID(SUB_CONTRAST), "Sub-Contrast", 0x0c, 7, 3, 16),
	TTV_MENU(CID(AUTO_CUTOFF), "Auto Cutoff", 0x02, 7, 6, ta1316_acb_menu, 2),
	TTV_INT(CID(RED_CUTOFF), "Red Cutoff", 0x0f, 7, 0, 128),
	TTV_INT(CID(GREEN_CUTOFF), "Green Cutoff", 0x10, 7, 0, 128),
	TTV_INT(CID(BLUE_CUTOFF), "Blue Cutoff", 0x11, 7, 0, 128),
	TTV_MENU(CID(DRIVE_REFERENCE), "Drive Reference", 0x0e, 0, 0, ta1316_drive_menu, 0,
		 .hi = { 0x0d, BIT(0) }),
	TTV_INT(CID(DRIVE_GAIN_1), "Drive Gain 1", 0x0d, 7, 1, 64),
	TTV_INT(CID(DRIVE_GAIN_2), "Drive Gain 2", 0x0e, 7, 1, 64),
	TTV_MENU(CID(RGB_OUTPUT), "RGB Output", 0x1b, 1, 0, ta1316_rgb_out_menu, 0),
	TTV_MENU(CID(WHITE_PEAK_LIMIT), "White Peak Limit", 0x0c, 2, 2,
		 ta1316_white_peak_menu, 0),
	TTV_INT(CID(WHITE_PEAK_BLUE_POINT), "White Peak Blue Point", 0x1e, 2, 0, 7),
	TTV_INT(CID(WHITE_PEAK_BLUE_GAIN), "White Peak Blue Gain", 0x1f, 2, 0, 0),
	TTV_INT(CID(R_Y_GAIN), "R-Y Gain", 0x12, 7, 4, 8),
	TTV_INT(CID(R_Y_PHASE), "R-Y Phase", 0x12, 3, 0, 0),
	TTV_INT(CID(G_Y_GAIN), "G-Y Gain", 0x13, 7, 4, 8),
	TTV_INT(CID(G_Y_PHASE), "G-Y Phase", 0x13, 3, 0, 0),
	TTV_INT(CID(COLOR_TRANSIENT_GAIN), "Color Transient Gain", 0x14, 7, 5, 4),
	TTV_MENU(CID(COLOR_TRANSIENT_FREQUENCY), "Color Transient Frequency", 0x14, 4, 3,
		 ta1316_cti_menu, 0),
	TTV_MENU(CID(COLOR_GAMMA), "Color Gamma", 0x14, 2, 1, ta1316_color_gamma_menu, 0),
	TTV_MENU(CID(COLOR_LIMITER), "Color Limiter", 0x14, 0, 0, ta1316_limiter_menu, 0),
	TTV_INT(CID(COLOR_DETAIL), "Color Detail", 0x15, 7, 6, 2),
	TTV_BOOL(CID(HIGH_BRIGHT_COLOR), "High Bright Color", 0x0b, 7, 1),
	TTV_MENU(CID(FLESH_COLOR), "Flesh Color", 0x15, 1, 0, ta1316_flesh_menu, 0),
	TTV_MENU(CID(Y_C_COMPENSATION_1), "Y/C Compensation 1", 0x15, 5, 4,
		 ta1316_strength_menu, 0),
	TTV_MENU(CID(Y_C_COMPENSATION_2), "Y/C Compensation 2", 0x15, 3, 2,
		 ta1316_strength_menu, 0),
	TTV_MENU(CID(Y_C_DELAY), "Y/C Delay", 0x1d, 3, 3, ta1316_delay_menu, 2,
		 .hi = { 0x1f, BIT(3) }),
	TTV_BOOL(CID(NOISE_REDUCTION), "Noise Reduction", 0x09, 0, 0),
	TTV_MENU(CID(APERTURE_FREQUENCY), "Aperture Frequency", 0x16, 1, 0,
		 ta1316_aperture_menu, 0),
	TTV_INT(CID(APERTURE_WHITE_LIMIT), "Aperture White Limit", 0x1d, 2, 0, 0),
	TTV_INT(CID(SHARPNESS_TRACKING), "Sharpness Tracking", 0x19, 7, 6, 2),
	TTV_INT(CID(Y_DETAIL), "Y Detail", 0x1e, 7, 3, 16),
	TTV_INT(CID(Y_GROUP_DELAY), "Y Group Delay", 0x1f, 7, 4, 8),
	TTV_INT(CID(WHITE_LETTER_LEVEL), "White Letter Level", 0x19, 5, 3, 0),
	TTV_INT(CID(WHITE_LETTER_FREQUENCY), "White Letter Frequency", 0x19, 2, 0, 0),
	TTV_INT(CID(VSM_GAIN), "VSM Gain", 0x16, 4, 2, 0),
	TTV_INT(CID(VSM_PHASE), "VSM Phase", 0x16, 7, 5, 4),
	TTV_INT(CID(DC_RESTORATION_POINT), "DC Restoration Point", 0x17, 7, 5, 4),
	TTV_INT(CID(DC_RESTORATION_RATE), "DC Restoration Rate", 0x17, 4, 2, 0),
	TTV_MENU(CID(DC_RESTORATION_DIRECTION), "DC Restoration Direction", 0x0a, 0, 0,
		 ta1316_dc_direction_menu, 0),
	TTV_INT(CID(DC_RESTORATION_LIMIT), "DC Restoration Limit", 0x17, 1, 0, 0),
	TTV_INT(CID(BLACK_STRETCH_POINT), "Black Stretch Point", 0x18, 7, 5, 4),
	TTV_INT(CID(BLACK_STRETCH_APL_SHIFT), "Black Stretch APL Shift", 0x18, 4, 3, 0),
	TTV_NBOOL(CID(BLACK_STRETCH_AREA), "Black Stretch Area", 0x18, 0, 1),
	TTV_BOOL(CID(BLACK_LEVEL_CORRECTION), "Black Level Correction", 0x18, 2, 0),
	TTV_MENU(CID(BLACK_DETECTION_LEVEL), "Black Detection Level", 0x18, 1, 1,
		 ta1316_black_detect_menu, 0),
	TTV_MENU(CID(DYNAMIC_GAMMA_POINT), "Dynamic Gamma Point", 0x1c, 7, 6,
		 ta1316_gamma_point_menu, 2),
	TTV_INT(CID(DYNAMIC_GAMMA_GAIN), "Dynamic Gamma Gain", 0x1c, 5, 3, 0),
	TTV_INT(CID(STATIC_GAMMA_GAIN), "Static Gamma Gain", 0x1c, 2, 1, 0),
	TTV_BOOL(CID(Y_OUTPUT_GAMMA), "Y Output Gamma", 0x1c, 0, 0),
	TTV_INT(CID(ABL_POINT), "ABL Point", 0x1b, 7, 5, 4),
	TTV_INT(CID(ABL_GAIN), "ABL Gain", 0x1b, 4, 2, 4),
	TTV_INT(CID(DYNAMIC_ABL_POINT), "Dynamic ABL Point", 0x1a, 7, 5, 4),
	TTV_INT(CID(DYNAMIC_ABL_GAIN), "Dynamic ABL Gain", 0x1a, 4, 2, 0),
	TTV_INT(CID(RGB_BRIGHTNESS), "RGB Brightness", 0x0a, 7, 1, 64),
	TTV_INT(CID(RGB_CONTRAST), "RGB Contrast", 0x0b, 6, 0, 64),
	TTV_MENU(CID(RGB_ACL_SENSITIVITY), "RGB ACL Sensitivity", 0x08, 0, 0,
		 ta1316_rgb_acl_menu, 0),
	TTV_MENU(CID(OSD_BRIGHTNESS), "OSD Brightness", 0x1d, 7, 6, ta1316_osd_menu, 2),
	TTV_INT(CID(OSD_CONTRAST), "OSD Contrast", 0x1d, 5, 4, 0),
	TTV_BOOL(CID(OSD_ACL), "OSD ACL", 0x07, 7, 1),
};

static const struct ttv_alias ta1316_aliases[] = {
	{ CID(SYNC_INPUT), 3, V4L2_TA1316_SYNC_SYNC },
	{ CID(DRIVE_REFERENCE), 1, V4L2_TA1316_DRIVE_RED },
	{ CID(VERTICAL_PULL_IN), TA1316_V_STOP,
	  V4L2_TA1316_PULL_IN_SERVICE_VP_STOPPED },
};

static const struct ttv_stop ta1316_stops[] = {
	{ CID(PICTURE_MODE), V4L2_TA1316_PICTURE_Y_MUTE },
	{ CID(PICTURE_MODE), V4L2_TA1316_PICTURE_PICTURE_MUTE },
};

static const u8 ta1316_presets[] = { [0x00 ... 0x1f] = 0x80 };

static const u32 ta1316_routes[] = {
	[TA1316_ROUTE_VIDEO] = CID(INPUT),
	[TA1316_ROUTE_SYNC] = CID(SYNC_INPUT),
};

#define TA1316_MODE(_format, _khz, _lines) {				\
	.format = (_format),						\
	.val = { V4L2_TA1316_LINE_RATE_##_khz##_KHZ,			\
		 V4L2_TA1316_PULL_IN_##_lines##_H },			\
}

/* The first rows are the default mode of each H-FREQ code. */
static const struct ttv_mode ta1316_modes[] = {
	TA1316_MODE(TTV_480I60, 15_75, 307),
	TA1316_MODE(TTV_480P60, 31_5, 613),
	TA1316_MODE(TTV_1080I60, 33_75, 660),
	TA1316_MODE(TTV_720P60, 45, 849),
	TA1316_MODE(TTV_576I50, 15_75, 363),
	TA1316_MODE(TTV_576P50, 31_5, 725),
	TA1316_MODE(TTV_480I120, 31_5, 307),
	TA1316_MODE(TTV_576I100, 31_5, 363),
	TA1316_MODE(TTV_1080P30, 33_75, 1281),
};

static const struct ttv_status ta1316_status[] = {
	TTV_STATUS(ik_in, 0, BIT(6)),
	TTV_STATUS(rgb_out, 0, BIT(5)),
	TTV_STATUS(yuv_in, 0, BIT(4)),
	TTV_STATUS(h_out, 0, BIT(3)),
	TTV_STATUS(vp_out, 0, BIT(2)),
	TTV_STATUS(rgb_in, 0, BIT(1)),
	TTV_STATUS(sync_in, 0, TA1316_SYNC_IN),
};

static int ta1316_read_drive(struct ttv_dev *tv, struct ttv_setup *setup)
{
	u32 duty;
	int ret;

	ret = ttv_flag(tv, TA1316_CUTOFF_PROPERTY);
	if (ret < 0)
		return ret;

	/* Without feedback the cut-off loop would run to its limit. */
	if (ret)
		ttv_fix(setup, CID(AUTO_CUTOFF), V4L2_TA1316_ACB_OFF);

	ret = ttv_property(tv, TA1316_DUTY_PROPERTY, &duty, 1);
	if (ret == -ENOENT)
		return 0;
	if (ret != 1 || (duty != 41 && duty != 47))
		return dev_err_probe(&tv->client->dev, -EINVAL,
				     "%s must be 41 or 47\n",
				     TA1316_DUTY_PROPERTY);

	ttv_fix(setup, CID(H_DRIVE_DUTY), duty == 47);

	return 0;
}

static int ta1316_board(struct ttv_dev *tv, struct ttv_setup *setup)
{
	struct ta1316 *ta1316 = ttv_priv(tv);
	unsigned int i;
	int ret;

	ret = ta1316_read_line_frequencies(tv) ?: ta1316_read_pin22(tv);
	if (ret)
		return ret;

	/* Nobody has said what this set takes, so only a request moves it. */
	if (!ta1316->declared) {
		dev_notice(&tv->client->dev,
			   "the board declares no line frequency; leaving that alone until timings are set\n");
		setup->skip = BIT(TA1316_REG_LINE);
		ta1316->assumed = true;
		ta1316->declared = BIT(TA1316_PRESET);
		ta1316->first = TA1316_PRESET;
	}
	ttv_set_mode(setup, &ta1316_modes[ta1316->first]);

	for (i = 0; i < ARRAY_SIZE(ta1316_modes); i++)
		if (!test_bit(ta1316_modes[i].val[0], &ta1316->declared))
			__set_bit(ta1316_modes[i].format, &setup->hidden);

	return ta1316_read_drive(tv, setup) ?:
	       ttv_set_read_len(tv, TA1316_READ_LEN);
}

/*
 * The clamp is timed from the end of HD. The HD of a sync processor outlasts
 * tri-level sync by over 1 us, which leaves little of the back porch. Bi-level
 * sync can outlast HD, and the clamp must wait for its end.
 */
static u8 ta1316_implied_clamp(const struct ttv_setup *setup,
			       const struct ttv_mode *mode)
{
	if (ttv_formats[mode->format].timings.bt.height > 576 &&
	    ttv_get(setup, CID(SYNC_INPUT)) != V4L2_TA1316_SYNC_SYNC)
		return V4L2_TA1316_CLAMP_0_2_US;

	return V4L2_TA1316_CLAMP_1_1_US;
}

static void ta1316_mode_set(struct ttv_setup *setup,
			    const struct ttv_mode *mode)
{
	const struct ttv_format *format = &ttv_formats[mode->format];
	const struct ttv_bt_timings *bt = &format->timings.bt;
	int last = bt->vsync + bt->vbackporch - TA1316_CUTOFF_LINES;

	/* The other two matrices belong to whatever feeds the chip. */
	if (ttv_get(setup, CID(COLOR_MATRIX)) <= V4L2_TA1316_MATRIX_YPBPR)
		ttv_set(setup, CID(COLOR_MATRIX),
			bt->height > 576 ? V4L2_TA1316_MATRIX_YPBPR :
					   V4L2_TA1316_MATRIX_YCBCR);

	/* The cut-off lines follow the blanking, and must spare the picture. */
	if (ttv_get(setup, CID(V_BLANKING_END)) != TA1316_V_BLK_OFF)
		ttv_set(setup, CID(V_BLANKING_END),
			max(last - TA1316_V_BLK_FIRST_LINE, 0));

	if (!setup->priv[TA1316_CLAMP_CHOSEN])
		ttv_set(setup, CID(CLAMP_PULSE_DELAY),
			ta1316_implied_clamp(setup, mode));
}

static bool ta1316_line_declared(struct ttv_dev *tv,
				 const struct ttv_setup *setup)
{
	struct ta1316 *ta1316 = ttv_priv(tv);

	return test_bit(ttv_get(setup, CID(LINE_FREQUENCY)), &ta1316->declared);
}

static bool ta1316_v_stopped(const struct ttv_setup *setup)
{
	return ttv_get(setup, CID(VERTICAL_PULL_IN)) ==
	       V4L2_TA1316_PULL_IN_SERVICE_VP_STOPPED;
}

static void ta1316_resolve_clamp(struct ttv_setup *setup)
{
	u8 implied = ta1316_implied_clamp(setup, setup->mode);
	u8 sync = ttv_get(setup, CID(SYNC_INPUT));
	u8 *priv = setup->priv;

	if (ttv_given(setup, CID(CLAMP_PULSE_DELAY)))
		priv[TA1316_CLAMP_CHOSEN] =
			ttv_get(setup, CID(CLAMP_PULSE_DELAY)) != implied;
	else if (ttv_given(setup, CID(SYNC_INPUT)) &&
		 sync != priv[TA1316_LAST_SYNC] && !priv[TA1316_CLAMP_CHOSEN] &&
		 !(setup->flags & TTV_RAW))
		ttv_adjust(setup, CID(CLAMP_PULSE_DELAY), implied);

	priv[TA1316_LAST_SYNC] = sync;
}

static int ta1316_resolve(struct ttv_dev *tv, struct ttv_setup *setup)
{
	u8 code = ttv_get(setup, CID(LINE_FREQUENCY));
	struct ta1316 *ta1316 = ttv_priv(tv);
	bool unlocked = setup->service;

	/* Service mode unlocks an engineer's choice, not another master's. */
	if (setup->flags & TTV_RAW &&
	    code != ttv_get(&tv->settings, CID(LINE_FREQUENCY)))
		unlocked = false;

	/* A wrong line frequency can destroy the deflection transistor. */
	if (!unlocked && !ta1316_line_declared(tv, setup))
		return ttv_refuse(setup->dev, -EPERM,
				  "Line Frequency: the board has not declared %u Hz",
				  ta1316_line_hz[code]);
	if (!test_bit(code, &ta1316->possible))
		return ttv_refuse(setup->dev, -ERANGE,
				  "Line Frequency: pin 22's wiring rules out %u Hz",
				  ta1316_line_hz[code]);

	ta1316_resolve_clamp(setup);

	if (ta1316_v_stopped(setup))
		ttv_force(setup, CID(VERTICAL_PULL_IN), TA1316_V_STOP);
	if (setup->stopped)
		ttv_overrule(setup, CID(PICTURE_MODE),
			     V4L2_TA1316_PICTURE_PICTURE_MUTE);

	return 0;
}

static void ta1316_make_safe(struct ttv_dev *tv, struct ttv_setup *setup)
{
	struct ta1316 *ta1316 = ttv_priv(tv);

	if (!ta1316_line_declared(tv, setup))
		ttv_set_mode(setup, &ta1316_modes[ta1316->first]);
	else if (ta1316_v_stopped(setup))
		ttv_set(setup, CID(VERTICAL_PULL_IN), setup->mode->val[1]);
	else
		return;

	ttv_set(setup, CID(PICTURE_MODE), V4L2_TA1316_PICTURE_PICTURE_MUTE);
}

static int ta1316_drive(struct ttv_dev *tv, const u8 *image, bool changed_only)
{
	u8 code = FIELD_GET(TA1316_H_FREQ, image[TA1316_REG_LINE]);
	struct ta1316 *ta1316 = ttv_priv(tv);

	/* Without a declaration, the chip may have had any rate. */
	if (changed_only && !ta1316->assumed && code == ta1316->code)
		return 0;

	/* A write while SDA is held low seems to succeed, so it goes twice. */
	if (code != ta1316->code || !changed_only || !ttv_is_shared(tv))
		ta1316->new_rate = true;
	ta1316->code = tv->settings.skip ? U8_MAX : code;

	return ta1316_set_pin22(tv, changed_only);
}

static int ta1316_poll(struct ttv_dev *tv, struct ttv_sample *sample)
{
	struct ta1316 *ta1316 = ttv_priv(tv);
	struct ta1316_pin22 *pin22 = &ta1316->pin22;
	bool was_hung = ttv_bus_hung(tv);
	int ret;

	ret = ttv_read_sample(tv, sample);

	if (ta1316->new_rate)
		ttv_mark_stale(tv, BIT(TA1316_REG_LINE));

	/* An expander may share the chip's bus and its supply. */
	if (ret || was_hung || sample->reset)
		pin22->due = 0;
	if (!ret && ktime_get() >= pin22->due)
		ta1316_drive(tv, ttv_image(tv), false);

	ta1316->new_rate = sample->reset;
	sample->wait_ms = pin22->error ? TA1316_POLL_MS / 2 : TA1316_POLL_MS;

	return ret;
}

/*
 * The picture flags need a signal on all three of their pins, which a dark or
 * grey picture lacks. Only the SYNC pin can show that there is no signal.
 */
static u32 ta1316_input_status(const struct ttv_snapshot *snap, u32 measured)
{
	u8 sync = FIELD_GET(TA1316_SYNC_INPUT, snap->image[TA1316_REG_LINE]);

	if (sync != V4L2_TA1316_SYNC_SYNC || snap->status[0] & TA1316_SYNC_IN)
		return 0;

	return V4L2_IN_ST_NO_SIGNAL;
}

static void ta1316_log_status(struct ttv_dev *tv)
{
	struct ta1316 *ta1316 = ttv_priv(tv);
	unsigned int code;

	for_each_set_bit(code, &ta1316->declared, ARRAY_SIZE(ta1316_line_hz))
		dev_info(&tv->client->dev, "%s line frequency: %u Hz%s\n",
			 ta1316->assumed ? "Assumed" : "Declared",
			 ta1316_line_hz[code],
			 code == ta1316->first ? ", at start-up" : "");

	if (ta1316->pin22.error)
		dev_info(&tv->client->dev, "Pin 22: not set (%pe)\n",
			 ERR_PTR(ta1316->pin22.error));
}

static const struct ttv_chip ta1316_chip = {
	.name = "TA1316AN",
	.addresses = { 0x44, 0x44 },
	.flags = TTV_HAS_BURST | TTV_HAS_PAIRS | TTV_HAS_TIMINGS |
		 TTV_ALL_ONES_VALID,
	.priv_size = sizeof(struct ta1316),
	.presets = ta1316_presets,
	.num_regs = ARRAY_SIZE(ta1316_presets),
	.read_len = 1,
	.reset_mask = TA1316_NO_POR,
	/* P-MODE codes 101, 110 and 111 are forbidden. */
	.interlock = { { 0x05, BIT(7) }, { 0x1a, GENMASK(1, 0) } },
	.fields = ta1316_fields,
	.num_fields = ARRAY_SIZE(ta1316_fields),
	.aliases = ta1316_aliases,
	.num_aliases = ARRAY_SIZE(ta1316_aliases),
	.mute_id = CID(PICTURE_MODE),
	.stops = ta1316_stops,
	.num_stops = ARRAY_SIZE(ta1316_stops),
	.properties = ta1316_properties,
	.wiring_parameter = &wiring,
	.routes = ta1316_routes,
	.num_routes = ARRAY_SIZE(ta1316_routes),
	.modes = ta1316_modes,
	.num_modes = ARRAY_SIZE(ta1316_modes),
	.mode_ids = { CID(LINE_FREQUENCY), CID(VERTICAL_PULL_IN) },
	.mode_keys = 2,
	.status = ta1316_status,
	.num_status = ARRAY_SIZE(ta1316_status),
	/* The last line pulse is undefined unless pin 29 is below 1.7 V. */
	.supplies = {
		{ "i2l-vdd", .discharge_ms = 100,
		  .discharge_property = TA1316_DELAY_PROPERTY },
		{ "def-vcc", .off_last = true },
		{ "rgb-vcc" },
		{ "yc-vcc" },
	},
	.function = MEDIA_ENT_F_PROC_VIDEO_PIXEL_ENC_CONV,
	.num_sinks = TA1316_PORT_OUT,
	.num_pads = TA1316_PORT_OUT + 1,
	.board = ta1316_board,
	.mode_set = ta1316_mode_set,
	.resolve = ta1316_resolve,
	.make_safe = ta1316_make_safe,
	.drive = ta1316_drive,
	.poll = ta1316_poll,
	.input_status = ta1316_input_status,
	.log_status = ta1316_log_status,
};

static int ta1316_probe(struct i2c_client *client)
{
	return ttv_probe(client, &ta1316_chip);
}

static const struct i2c_device_id ta1316_ids[] = {
	{ "ta1316" },
	{ "ta1316an" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ta1316_ids);

static const struct of_device_id ta1316_of_ids[] = {
	{ .compatible = "toshiba,ta1316" },
	{ }
};
MODULE_DEVICE_TABLE(of, ta1316_of_ids);

static struct i2c_driver ta1316_driver =
	TTV_I2C_DRIVER("ta1316", ta1316_probe, ta1316_ids, ta1316_of_ids);

static int __init ta1316_register(struct i2c_driver *driver)
{
	return ta1316_check_parameters(&wiring) ?: i2c_add_driver(driver);
}
module_driver(ta1316_driver, ta1316_register, i2c_del_driver);

MODULE_DESCRIPTION("Toshiba TA1316AN picture and deflection processor");
MODULE_IMPORT_NS("TOSHIBA_TV");
MODULE_LICENSE("GPL");
