// SPDX-License-Identifier: GPL-2.0
/* The datasheet's field behind each control and status file, by the manual. */

#include "descriptions.h"

#define TA1316_CID(name)	V4L2_CID_TA1316_##name
#define TA1318_CID(name)	V4L2_CID_TA1318_##name
#define TA1383_CID(name)	V4L2_CID_TA1383_##name
#define TB1231_CID(name)	V4L2_CID_TB1231_##name
#define TB1311_CID(name)	V4L2_CID_TB1311_##name

#define FLAG		"0 1"
#define ACTIVE_LOW	"1 0"
#define COLOR_SYSTEMS	"mono pal-443 pal-m pal-n ntsc-358 ntsc-443 secam"
#define H_FORMATS	"15.625/15.75kHz 28.125kHz 31.25/31.5kHz 33.75kHz " \
			"37.5/37.9kHz 45/48kHz 56.25kHz 64/67.5kHz 75kHz"
#define V_FORMATS	"50Hz 60Hz 48Hz 30Hz 25Hz 24Hz"
#define OUTPUT_FORMATS	"576i50 480i60 576p50 480p60 1080i50 1080i60 720p50 " \
			"720p60/xga60 1152i50 svga60 1080p60/sxga60 uxga60 " \
			"1080p50 - - - 480p30 1080p24 1080p25 1080p30 1080sf24"
#define LEVELS		"low mid - high"
#define ASPECTS		"4:3 letterbox - 16:9"
#define D_PLUG		"plugged - - unplugged"
#define D_LINES		"480 720 - 1080"
#define D_SCAN		"interlaced - - progressive"
#define S_PLUG		"unplugged plugged"

static const struct control ta1316_controls[] = {
	{ V4L2_CID_BRIGHTNESS, "BRIGHTNESS" },
	{ V4L2_CID_CONTRAST, "UNI-COLOR" },
	{ V4L2_CID_SATURATION, "COLOR" },
	{ V4L2_CID_HUE, "TINT" },
	{ V4L2_CID_SHARPNESS, "PICTURE SHARPNESS" },
	{ TA1316_CID(PICTURE_MODE), "P-MODE2", .high = "P-MODE1" },
	{ TA1316_CID(INPUT), "YUV-SW" },
	{ TA1316_CID(SYNC_INPUT), "SYNC INPUT-SW" },
	{ TA1316_CID(LINE_FREQUENCY), "H-FREQ" },
	{ TA1316_CID(VERTICAL_PULL_IN), "VERTICAL FREQUENCY" },
	{ TA1316_CID(COLOR_MATRIX), "YUV INPUT MODE" },
	{ TA1316_CID(H_DRIVE_DUTY), "H-DUTY" },
	{ TA1316_CID(HORIZONTAL_POSITION), "HORIZONTAL POSITION" },
	{ TA1316_CID(CLAMP_PULSE_DELAY), "CLP-PHS" },
	{ TA1316_CID(SANDCASTLE_SOURCE), "SCP-SW" },
	{ TA1316_CID(BLACK_PEAK_WINDOW), "HBP-PHS" },
	{ TA1316_CID(SYNC_SLICE_LEVEL), "SYNC SEP-LEVEL" },
	{ TA1316_CID(V_BLANKING_END), "V-BLK PHASE" },
	{ TA1316_CID(COMPRESSION_BLANKING_START), "COMPRESSION-BLK PHASE-1" },
	{ TA1316_CID(COMPRESSION_BLANKING_END), "COMPRESSION-BLK PHASE-2" },
	{ TA1316_CID(DAC2_OPEN), "DAC2" },
	{ TA1316_CID(PULSE_OUTPUTS), "TEST" },
	{ TA1316_CID(SUB_CONTRAST), "SUB CONTRAST" },
	{ TA1316_CID(AUTO_CUTOFF), "ACB-MODE" },
	{ TA1316_CID(RED_CUTOFF), "R CUT OFF" },
	{ TA1316_CID(GREEN_CUTOFF), "G CUT OFF" },
	{ TA1316_CID(BLUE_CUTOFF), "B CUT OFF" },
	{ TA1316_CID(DRIVE_REFERENCE), "DR-B/G", .high = "DR-R" },
	{ TA1316_CID(DRIVE_GAIN_1), "DRIVE GAIN1" },
	{ TA1316_CID(DRIVE_GAIN_2), "DRIVE GAIN2" },
	{ TA1316_CID(RGB_OUTPUT), "RGB OUT MODE" },
	{ TA1316_CID(WHITE_PEAK_LIMIT), "WPS" },
	{ TA1316_CID(WHITE_PEAK_BLUE_POINT), "WP BLUE POINT" },
	{ TA1316_CID(WHITE_PEAK_BLUE_GAIN), "WP BLUE GAIN" },
	{ TA1316_CID(R_Y_GAIN), "R-Y/B-Y GAIN" },
	{ TA1316_CID(R_Y_PHASE), "R-Y/B-Y PHASE" },
	{ TA1316_CID(G_Y_GAIN), "G-Y/B-Y GAIN" },
	{ TA1316_CID(G_Y_PHASE), "G-Y/B-Y PHASE" },
	{ TA1316_CID(COLOR_TRANSIENT_GAIN), "COLOR SRT GAIN" },
	{ TA1316_CID(COLOR_TRANSIENT_FREQUENCY), "C-SRT FREQ" },
	{ TA1316_CID(COLOR_GAMMA), "COLOR GAMMA" },
	{ TA1316_CID(COLOR_LIMITER), "CLT" },
	{ TA1316_CID(COLOR_DETAIL), "C.D.E." },
	{ TA1316_CID(HIGH_BRIGHT_COLOR), "HI BRT" },
	{ TA1316_CID(FLESH_COLOR), "FLESH-COLOR" },
	{ TA1316_CID(Y_C_COMPENSATION_1), "Y/C GAIN COMP1" },
	{ TA1316_CID(Y_C_COMPENSATION_2), "Y/C GAIN COMP2" },
	{ TA1316_CID(Y_C_DELAY), "Y/C-DL1", .high = "Y/C-DL2" },
	{ TA1316_CID(NOISE_REDUCTION), "YNR" },
	{ TA1316_CID(APERTURE_FREQUENCY), "APACON PEAK FREQ" },
	{ TA1316_CID(APERTURE_WHITE_LIMIT), "APACON WPL" },
	{ TA1316_CID(SHARPNESS_TRACKING), "SHR-TRACKING" },
	{ TA1316_CID(Y_DETAIL), "Y DETAIL CONTROL" },
	{ TA1316_CID(Y_GROUP_DELAY), "Y GROUP DELAY CORRECTION" },
	{ TA1316_CID(WHITE_LETTER_LEVEL), "WPL-LEVEL" },
	{ TA1316_CID(WHITE_LETTER_FREQUENCY), "WPL-FREQ" },
	{ TA1316_CID(VSM_GAIN), "VSM GAIN" },
	{ TA1316_CID(VSM_PHASE), "VSM PHASE" },
	{ TA1316_CID(DC_RESTORATION_POINT), "DC REST POINT" },
	{ TA1316_CID(DC_RESTORATION_RATE), "DC REST RATE" },
	{ TA1316_CID(DC_RESTORATION_DIRECTION), "DCRR-SW" },
	{ TA1316_CID(DC_RESTORATION_LIMIT), "DC REST LIMIT" },
	{ TA1316_CID(BLACK_STRETCH_POINT), "BLACK STRETCH POINT" },
	{ TA1316_CID(BLACK_STRETCH_APL_SHIFT), "APL VS BSP" },
	{ TA1316_CID(BLACK_STRETCH_AREA), "BS-ARE", .inverted = true },
	{ TA1316_CID(BLACK_LEVEL_CORRECTION), "B.L.C." },
	{ TA1316_CID(BLACK_DETECTION_LEVEL), "B.D.L" },
	{ TA1316_CID(DYNAMIC_GAMMA_POINT), "DYNC GAMMA POINT" },
	{ TA1316_CID(DYNAMIC_GAMMA_GAIN), "DYNC GAMMA GAIN VS DARK AREA" },
	{ TA1316_CID(STATIC_GAMMA_GAIN), "STATIC GAMMA GAIN" },
	{ TA1316_CID(Y_OUTPUT_GAMMA), "Y-OUT GAMMA" },
	{ TA1316_CID(ABL_POINT), "ABL POINT" },
	{ TA1316_CID(ABL_GAIN), "ABL GAIN" },
	{ TA1316_CID(DYNAMIC_ABL_POINT), "DYNAMIC ABL POINT" },
	{ TA1316_CID(DYNAMIC_ABL_GAIN), "DYNAMIC ABL GAIN" },
	{ TA1316_CID(RGB_BRIGHTNESS), "RGB BRIGHTNESS" },
	{ TA1316_CID(RGB_CONTRAST), "RGB CONTRAST" },
	{ TA1316_CID(RGB_ACL_SENSITIVITY), "RGB-ACL" },
	{ TA1316_CID(OSD_BRIGHTNESS), "OSD BRIGHT" },
	{ TA1316_CID(OSD_CONTRAST), "OSD CONTRAST" },
	{ TA1316_CID(OSD_ACL), "OSD-ACL" },
	{ }
};

static const struct special_case ta1316_special[] = {
	{ TA1316_CID(SYNC_INPUT), 2, 2, "CLP-PHS", 0 },
	{ TA1316_CID(VERTICAL_PULL_IN), 8, 8, "VERTICAL FREQUENCY", 7 },
	{ }
};

static const struct status_file ta1316_files[] = {
	{ "ik_in", "IK-IN", FLAG },
	{ "rgb_out", "RGB-OUT", FLAG },
	{ "yuv_in", "YUV-IN", FLAG },
	{ "h_out", "H-OUT", FLAG },
	{ "vp_out", "VP-OUT", FLAG },
	{ "rgb_in", "RGB-IN", FLAG },
	{ "sync_in", "SYNC-IN", FLAG },
	{ }
};

static const struct control ta1318_controls[] = {
	{ TA1318_CID(SYNC_INPUT), "INPUT SW" },
	{ TA1318_CID(COUNTER_INPUT), "FREQ DET SW" },
	{ TA1318_CID(LINE_FREQUENCY), "H-FREQUENCY" },
	{ TA1318_CID(VERTICAL_PULL_IN), "V-FREQUENCY" },
	{ TA1318_CID(OUTPUT_1_SOURCE), "HD1/VD1-OUT SW" },
	{ TA1318_CID(OUTPUT_2_SOURCE), "HD2/VD2-OUT SW" },
	{ TA1318_CID(SYNC_SLICE_LEVEL), "SEPA LEVEL" },
	{ TA1318_CID(CLAMP_PULSE_DELAY), "CLP-PHS" },
	{ TA1318_CID(HD_PHASE), "HD PHASE" },
	{ TA1318_CID(HD1_INVERT), "HD1-INV" },
	{ TA1318_CID(HD2_INVERT), "HD2-INV" },
	{ TA1318_CID(VD1_INVERT), "VD1-INV" },
	{ TA1318_CID(VD2_INVERT), "VD2-INV" },
	{ TA1318_CID(DAC1_LEVEL), "DAC1" },
	{ TA1318_CID(DAC2_LEVEL), "DAC2" },
	{ TA1318_CID(DAC3_PULL_LOW), "DAC3" },
	{ }
};

static const struct special_case ta1318_special[] = {
	{ }
};

static const struct status_file ta1318_files[] = {
	{ "hd_in", "HD-IN", FLAG },
	{ }
};

static const struct control ta1383_controls[] = {
	{ V4L2_CID_BRIGHTNESS, "Y BLACK ADJ" },
	{ V4L2_CID_CONTRAST, "SUB-CONT" },
	{ V4L2_CID_SATURATION, "SUB-COLOR" },
	{ V4L2_CID_HUE, "SUB-TINT" },
	{ TA1383_CID(INPUT), "INPUT SW" },
	{ TA1383_CID(COUNTER_INPUT), "FREQ DET SW" },
	{ TA1383_CID(SCAN_MODE), "H/V FREQ" },
	{ TA1383_CID(PICTURE_MUTE) },
	{ TA1383_CID(AFC_MODE), "AFC-MODE" },
	{ TA1383_CID(AFC_NARROW_RANGE), "AFC-RAN" },
	{ TA1383_CID(VD_MODE), "V-MODE" },
	{ TA1383_CID(H_SYNC_SLICE_LEVEL), "H-SEP LVL" },
	{ TA1383_CID(V_SYNC_SLICE_LEVEL), "V-SEP LVL" },
	{ TA1383_CID(D_SYNC2_SLICE_LEVEL), "D-SY2 SEP LVL" },
	{ TA1383_CID(GHOST_PROTECTION), "525I-SEP", .inverted = true },
	{ TA1383_CID(NOISE_DETECTION_LEVEL), "NOISE LVL" },
	{ TA1383_CID(MONITOR_OUTPUT), "MONITOR" },
	{ TA1383_CID(COLOR_MATRIX), "MATRIX SW" },
	{ TA1383_CID(PREFILTER), "BANDWIDTH" },
	{ TA1383_CID(OUTPUT_GAIN), "GAIN SW" },
	{ TA1383_CID(HD_POLARITY), "HD-POL" },
	{ TA1383_CID(VD_POLARITY), "VD-POL" },
	{ TA1383_CID(HD_PHASE), "HD POSI" },
	{ TA1383_CID(CHROMA_TRAP), "C-TRAP" },
	{ TA1383_CID(CHROMA_FILTER_FREQUENCY), "TOF f0" },
	{ TA1383_CID(CHROMA_FILTER_Q), "TOF Q" },
	{ TA1383_CID(BASEBAND_Y_DELAY), "Y-DL1" },
	{ TA1383_CID(NTSC_Y_DELAY), "Y-DL2" },
	{ TA1383_CID(CB_BLACK_LEVEL), "Cb BLACK ADJ" },
	{ TA1383_CID(CR_BLACK_LEVEL), "Cr BLACK ADJ" },
	{ TA1383_CID(Y_BLACK_ADJUSTMENT) },
	{ TA1383_CID(CB_BLACK_ADJUSTMENT) },
	{ TA1383_CID(CR_BLACK_ADJUSTMENT) },
	{ }
};

static const struct special_case ta1383_special[] = {
	{ TA1383_CID(INPUT), 6, 7, "V-MODE", 1 },
	{ TA1383_CID(SCAN_MODE), 1, 3, "V-MODE", 1 },
	{ TA1383_CID(SCAN_MODE), 6, 8, "V-MODE", 1 },
	{ TA1383_CID(SCAN_MODE), 6, 8, "AFC-MODE", 7 },
	{ TA1383_CID(SCAN_MODE), 6, 6, "INPUT SW", 4 },
	{ TA1383_CID(SCAN_MODE), 7, 8, "INPUT SW", 7 },
	{ TA1383_CID(SCAN_MODE), 8, 8, "H/V FREQ", 7 },
	{ TA1383_CID(SCAN_MODE), 8, 8, "TEST", 1 },
	{ TA1383_CID(PICTURE_MUTE), 1, 1, "BANDWIDTH", 3 },
	{ TA1383_CID(Y_BLACK_ADJUSTMENT), 0, 0, "Y BLACK ADJ", 0 },
	{ TA1383_CID(CB_BLACK_ADJUSTMENT), 0, 0, "Cb BLACK ADJ", 0 },
	{ TA1383_CID(CR_BLACK_ADJUSTMENT), 0, 0, "Cr BLACK ADJ", 0 },
	{ }
};

static const struct status_file ta1383_files[] = {
	{ "color", "COLOR", FLAG },
	{ "copy_guard", "C-GUARD", FLAG },
	{ "noise", "N-DET", FLAG },
	{ "v_standard", "V-STD", ACTIVE_LOW },
	{ "h_lock", "H-LOCK", FLAG },
	{ "hd_out", "HD-OUT", FLAG },
	{ "vd_out", "VD-OUT", FLAG },
	{ "sync_in", "SYNC-IN", FLAG },
	{ "y12_in", "Y1/2-IN", FLAG },
	{ "y3_in", "Y3-IN", FLAG },
	{ "d_sync2_in", "D-SYNC2", FLAG },
	{ "h_stable", "H-STAB", ACTIVE_LOW },
	{ "v_sync", "V-SYNC", FLAG },
	{ "acc_at_maximum", "ACC", ACTIVE_LOW },
	{ "v_skew", "V-SKEW", FLAG },
	{ "d_sync2_type", "C-SYNC", "bi-level tri-level" },
	{ }
};

static const struct control tb1231_controls[] = {
	{ V4L2_CID_BRIGHTNESS, "Brightness" },
	{ V4L2_CID_CONTRAST, "Uni-Color" },
	{ V4L2_CID_SATURATION, "Color" },
	{ V4L2_CID_HUE, "TINT" },
	{ V4L2_CID_AUDIO_VOLUME, "Audio ATT" },
	{ V4L2_CID_AUDIO_MUTE },
	{ V4L2_CID_SHARPNESS, "Sharpness" },
	{ TB1231_CID(PICTURE_MODE), "Mute (low bit)", .high = "Mute (high bit)" },
	{ TB1231_CID(INPUT), "Video SW" },
	{ TB1231_CID(AUDIO_INPUT), "Au SW" },
	{ TB1231_CID(COLOR_SYSTEM), "Color System" },
	{ TB1231_CID(FIELD_RATE), "V-Freq" },
	{ TB1231_CID(SOUND_DEVIATION), "Au Gain" },
	{ TB1231_CID(SOUND_DE_EMPHASIS), "AF-G" },
	{ TB1231_CID(VIDEO_POLARITY), "Vi Pol" },
	{ TB1231_CID(AFT_POLARITY), "AFT Pol" },
	{ TB1231_CID(AFT_MUTE), "AFT M" },
	{ TB1231_CID(RF_AGC), "RF AGC" },
	{ TB1231_CID(IF_VCO_TUNING), "PIF VCO" },
	{ TB1231_CID(PIN_4_OUTPUT), "Self Adj." },
	{ TB1231_CID(SUB_CONTRAST), "Sub-Contrast" },
	{ TB1231_CID(RGB_CONTRAST), "RGB Contrast" },
	{ TB1231_CID(HALF_TONE), "Half Tone" },
	{ TB1231_CID(BLUE_BACK), "B.B." },
	{ TB1231_CID(BLANKING), "BLK", .inverted = true },
	{ TB1231_CID(WHITE_PEAK_SUPPRESSOR), "WPS", .inverted = true },
	{ TB1231_CID(ABL_GAIN), "ABL Gain" },
	{ TB1231_CID(ABL_START_POINT), "ABL Start Point" },
	{ TB1231_CID(RED_CUTOFF), "R Cut Off" },
	{ TB1231_CID(GREEN_CUTOFF), "G Cut Off" },
	{ TB1231_CID(BLUE_CUTOFF), "B Cut Off" },
	{ TB1231_CID(GREEN_DRIVE), "G Drive Gain" },
	{ TB1231_CID(BLUE_DRIVE), "B Drive Gain" },
	{ TB1231_CID(CHROMA_FILTER), "BPF/TOF SW" },
	{ TB1231_CID(CHROMA_TRAP), "C-Trap" },
	{ TB1231_CID(NTSC_COMB), "N-Com", .inverted = true },
	{ TB1231_CID(SUBCARRIER_OUTPUT), "CW SW" },
	{ TB1231_CID(FORCE_COLOR), "F ID" },
	{ TB1231_CID(COLOR_ID_SENSITIVITY), "ID SW" },
	{ TB1231_CID(SECAM_R_Y_BLACK), "SECAM R-Y Black Adj" },
	{ TB1231_CID(SECAM_B_Y_BLACK), "SECAM B-Y Black Adj" },
	{ TB1231_CID(HORIZONTAL_POSITION), "Horizontal Position" },
	{ TB1231_CID(AFC_GAIN), "AFC Gain" },
	{ TB1231_CID(VERTICAL_POSITION), "Vertical Position" },
	{ TB1231_CID(VERTICAL_SIZE), "Vertical Size" },
	{ TB1231_CID(VERTICAL_LINEARITY), "V Linearity" },
	{ TB1231_CID(VERTICAL_S_CORRECTION), "VS Correction" },
	{ TB1231_CID(FAST_VERTICAL_AGC), "V AGC" },
	{ }
};

static const struct special_case tb1231_special[] = {
	{ TB1231_CID(PICTURE_MODE), 4, 5, "Mute (high bit)", 1 },
	{ TB1231_CID(PICTURE_MODE), 4, 5, "Mute (low bit)", 1 },
	{ TB1231_CID(PICTURE_MODE), 5, 5, "H-STP", 1 },
	{ V4L2_CID_AUDIO_MUTE, 1, 1, "Audio ATT", 0 },
	{ }
};

static const struct status_file tb1231_files[] = {
	{ "if_lock", "IF Lock", FLAG },
	{ "h_lock", "H Lock", FLAG },
	{ "if_agc_gain", "IF Level", "high low" },
	{ "field_rate_hz", "V Freq", "50 60" },
	{ "color_system", "Color System", COLOR_SYSTEMS },
	{ "y_in", "Y-IN", FLAG },
	{ "rgb_out", "RGB OUT", FLAG },
	{ "h_out", "H-OUT", FLAG },
	{ "v_out", "V-OUT", FLAG },
	{ "v_lock", "V Lock", FLAG },
	{ "aft", "AFT", "unlocked high low locked" },
	{ }
};

static const struct control tb1311_controls[] = {
	{ V4L2_CID_AUDIO_VOLUME, "AU1 ATT" },
	{ V4L2_CID_AUDIO_MUTE },
	{ TB1311_CID(CBCR1_AS_CHROMA), "CbCr PIN1" },
	{ TB1311_CID(CBCR2_AS_CHROMA), "CbCr PIN2" },
	{ TB1311_CID(CBCR3_AS_CHROMA), "CbCr PIN3" },
	{ TB1311_CID(CBCR4_AS_CHROMA), "CbCr PIN4" },
	{ TB1311_CID(AUDIO_8_PINS), "AU8 PIN" },
	{ TB1311_CID(AUDIO_9_PINS), "AU9 PIN" },
	{ TB1311_CID(AUDIO_10_PINS), "AU10 PIN" },
	{ TB1311_CID(VIDEO_1_INPUT), "YCbCr1 OUT" },
	{ TB1311_CID(VIDEO_2_INPUT), "YCbCr2 OUT" },
	{ TB1311_CID(VIDEO_1_GAIN), "YCbCr1 GAIN" },
	{ TB1311_CID(VIDEO_2_GAIN), "YCbCr2 GAIN" },
	{ TB1311_CID(VIDEO_1_PREFILTER), "FILPASS1", .inverted = true },
	{ TB1311_CID(VIDEO_2_PREFILTER), "FILPASS2", .inverted = true },
	{ TB1311_CID(VIDEO_1_PREFILTER_RANGE), "f0 SW1" },
	{ TB1311_CID(VIDEO_2_PREFILTER_RANGE), "f0 SW2" },
	{ TB1311_CID(VIDEO_1_PREFILTER_CUTOFF), "BANDWIDTH1" },
	{ TB1311_CID(VIDEO_2_PREFILTER_CUTOFF), "BANDWIDTH2" },
	{ TB1311_CID(VIDEO_1_HALF_CHROMA_CUTOFF), "fc HALF1" },
	{ TB1311_CID(VIDEO_2_HALF_CHROMA_CUTOFF), "fc HALF2" },
	{ TB1311_CID(CVBS_1_INPUT), "CVBS1 OUT" },
	{ TB1311_CID(CVBS_2_INPUT), "CVBS2 OUT" },
	{ TB1311_CID(CVBS_1_GAIN), "CVBS1 GAIN" },
	{ TB1311_CID(CVBS_2_GAIN), "CVBS2 GAIN" },
	{ TB1311_CID(MONITOR_INPUT), "MON OUT" },
	{ TB1311_CID(MONITOR_Y_C_MIX), "YC MIX" },
	{ TB1311_CID(YVI_INPUT), "Yvi OUT" },
	{ TB1311_CID(Y1_CLAMP), "CLAMP1" },
	{ TB1311_CID(Y2_CLAMP), "CLAMP2" },
	{ TB1311_CID(Y3_CLAMP), "CLAMP3" },
	{ TB1311_CID(Y4_CLAMP), "CLAMP4" },
	{ TB1311_CID(FAST_BLANKING_1_INPUT), "FB1 OUT" },
	{ TB1311_CID(FAST_BLANKING_2_INPUT), "FB2 OUT" },
	{ TB1311_CID(FAST_BLANKING_1_MUTE), "FB1 MUTE" },
	{ TB1311_CID(FAST_BLANKING_2_MUTE), "FB2 MUTE" },
	{ TB1311_CID(FAST_BLANKING_1_DELAY), "FB1 DL" },
	{ TB1311_CID(FAST_BLANKING_2_DELAY), "FB2 DL" },
	{ TB1311_CID(AUDIO_1_INPUT), "AU1 OUT" },
	{ TB1311_CID(AUDIO_2_INPUT), "AU2 OUT" },
	{ TB1311_CID(AUDIO_3_INPUT), "AU3 OUT" },
	{ TB1311_CID(AUDIO_1_VARIABLE_GAIN), "AU1 FIX" },
	{ TB1311_CID(AUDIO_2_VARIABLE_GAIN), "AU2 FIX" },
	{ TB1311_CID(AUDIO_2_VOLUME), "AU2 ATT" },
	{ TB1311_CID(AUDIO_2_MUTE) },
	{ TB1311_CID(AUDIO_3_MUTE) },
	{ TB1311_CID(AUTOMATIC_SYNC), "A-SYNC" },
	{ TB1311_CID(SYNC_MODE), "HV FREQ2" },
	{ TB1311_CID(COUNTER_INPUT), "HV DET" },
	{ TB1311_CID(SYNC_OUTPUT_SOURCE), "HV OUT" },
	{ TB1311_CID(FIELD_RATE_RANGE), "V-DET" },
	{ TB1311_CID(HD_WIDTH), "HD WIDTH" },
	{ TB1311_CID(SYNC_OUTPUT_POLARITY), "HV POL" },
	{ TB1311_CID(DUMMY_HD), "H DMY" },
	{ TB1311_CID(DUMMY_VD), "V DMY" },
	{ TB1311_CID(PSEUDO_SYNC_MASK), "PS MASK", .inverted = true },
	{ TB1311_CID(SYNC1_SLICE_LEVEL), "HV-SEP1" },
	{ TB1311_CID(SYNC2_SLICE_LEVEL), "HV-SEP2" },
	{ TB1311_CID(SYNC1_SLOW_CLAMP), "SYNC LPF1" },
	{ TB1311_CID(SYNC2_SLOW_CLAMP), "SYNC LPF2" },
	{ TB1311_CID(SYNC1_NOISE_FILTER), "SIG LPF" },
	{ TB1311_CID(PRESENCE_INPUT), "SIG SW" },
	{ TB1311_CID(PRESENCE_MAX_LINES), "H COUNT MAX" },
	{ TB1311_CID(PRESENCE_MIN_LINES), "H COUNT MIN" },
	{ TB1311_CID(PRESENCE_SET_COUNT), "SIG DET N" },
	{ TB1311_CID(PRESENCE_CLEAR_COUNT), "SIG RESET N" },
	{ TB1311_CID(PRESENCE_FILTER_IMPEDANCE), "SIG DET IMPE" },
	{ TB1311_CID(PRESENCE_THRESHOLD), "SIG DET LVL" },
	{ TB1311_CID(PIN_22_FUNCTION), "FB2 PIN-L", .high = "FB2 PIN-M" },
	{ TB1311_CID(PRESENCE_RESET), "SIG RESET" },
	{ }
};

static const struct special_case tb1311_special[] = {
	{ TB1311_CID(VIDEO_1_INPUT), 11, 11, "CbCr PIN3", 1 },
	{ TB1311_CID(VIDEO_1_INPUT), 12, 12, "CbCr PIN4", 1 },
	{ TB1311_CID(VIDEO_2_INPUT), 11, 11, "CbCr PIN3", 1 },
	{ TB1311_CID(VIDEO_2_INPUT), 12, 12, "CbCr PIN4", 1 },
	{ TB1311_CID(MONITOR_INPUT), 11, 11, "CbCr PIN3", 1 },
	{ TB1311_CID(MONITOR_INPUT), 12, 12, "CbCr PIN4", 1 },
	{ TB1311_CID(YVI_INPUT), 11, 11, "CbCr PIN3", 1 },
	{ TB1311_CID(YVI_INPUT), 12, 12, "CbCr PIN4", 1 },
	{ TB1311_CID(CVBS_1_INPUT), 6, 6, "CbCr PIN3", 1 },
	{ TB1311_CID(CVBS_1_INPUT), 7, 7, "CbCr PIN4", 1 },
	{ TB1311_CID(CVBS_2_INPUT), 6, 6, "CbCr PIN3", 1 },
	{ TB1311_CID(CVBS_2_INPUT), 7, 7, "CbCr PIN4", 1 },
	{ TB1311_CID(AUDIO_1_INPUT), 8, 8, "AU8 PIN", 1 },
	{ TB1311_CID(AUDIO_1_INPUT), 9, 9, "AU9 PIN", 1 },
	{ TB1311_CID(AUDIO_1_INPUT), 10, 10, "AU10 PIN", 1 },
	{ TB1311_CID(AUDIO_2_INPUT), 8, 8, "AU8 PIN", 1 },
	{ TB1311_CID(AUDIO_2_INPUT), 9, 9, "AU9 PIN", 1 },
	{ TB1311_CID(AUDIO_2_INPUT), 10, 10, "AU10 PIN", 1 },
	{ TB1311_CID(AUDIO_3_INPUT), 8, 8, "AU8 PIN", 1 },
	{ TB1311_CID(AUDIO_3_INPUT), 9, 9, "AU9 PIN", 1 },
	{ TB1311_CID(AUDIO_3_INPUT), 10, 10, "AU10 PIN", 1 },
	{ TB1311_CID(PIN_22_FUNCTION), 1, 2, "A-SYNC", 1 },
	{ TB1311_CID(PIN_22_FUNCTION), 1, 2, "FB2 MUTE", 1 },
	{ V4L2_CID_AUDIO_MUTE, 1, 1, "AU1 OUT", 0 },
	{ TB1311_CID(AUDIO_2_MUTE), 1, 1, "AU2 OUT", 0 },
	{ TB1311_CID(AUDIO_3_MUTE), 1, 1, "AU3 OUT", 0 },
	{ }
};

static const struct status_file tb1311_files[] = {
	{ "h_format_known", "H FM2", ACTIVE_LOW },
	{ "v_format_known", "V FM2", ACTIVE_LOW },
	{ "h_in", "H IN", FLAG },
	{ "v_in", "V IN", FLAG },
	{ "v_sync_width", "V-SYNC-W", "wide narrow" },
	{ "hd_polarity", "HD-POL", "positive negative" },
	{ "vd_polarity", "VD-POL", "positive negative" },
	{ "h_format", "H FORMAT", H_FORMATS, .needs = "H IN" },
	{ "v_format", "V FORMAT", V_FORMATS, .needs = "V IN" },
	{ "fast_blanking1_high", "FB DET1", FLAG },
	{ "fast_blanking2_high", "FB DET2", FLAG },
	{ "presence", "SIG DET", FLAG },
	{ "output_format", "HV-OUT FORMAT", OUTPUT_FORMATS },
	{ "dc1", "DC1", LEVELS },
	{ "dc2", "DC2", LEVELS },
	{ "dc3", "DC3", LEVELS },
	{ "dc4", "DC4", LEVELS },
	{ "dc5", "DC5", LEVELS },
	{ "dc6", "DC6", LEVELS },
	{ "dc7", "DC7", LEVELS },
	{ "dc8", "DC8", LEVELS },
	{ "dc9", "DC9", LEVELS },
	{ "dc10", "DC10", LEVELS },
	{ "dc11", "DC11", LEVELS },
	{ "dc12", "DC12", LEVELS },
	{ "d1_plug", "DC3", D_PLUG },
	{ "d1_lines", "DC5", D_LINES },
	{ "d1_scan", "DC4", D_SCAN },
	{ "d1_aspect", "DC6", ASPECTS },
	{ "d2_plug", "DC8", D_PLUG },
	{ "d2_lines", "DC10", D_LINES },
	{ "d2_scan", "DC9", D_SCAN },
	{ "d2_aspect", "DC11", ASPECTS },
	{ "s1_aspect", "DC7", ASPECTS },
	{ "s2_aspect", "DC12", ASPECTS },
	{ "s3_aspect", "DC1", ASPECTS },
	{ "s4_aspect", "DC2", ASPECTS },
	{ "cr1_plug", "S1", S_PLUG },
	{ "cb1_plug", "S2", S_PLUG },
	{ "cb3_plug", "S3", S_PLUG },
	{ "s1_plug", "S4", S_PLUG },
	{ "cr2_plug", "S5", S_PLUG },
	{ "cb2_plug", "S6", S_PLUG },
	{ "cb4_plug", "S7", S_PLUG },
	{ "s2_plug", "S8", S_PLUG },
	{ }
};

static const struct description descriptions[] = {
	{ "ta1316", ta1316_controls, ta1316_files, ta1316_special,
	  .no_control = { "DAC1" }, .service_mode = true },
	{ "ta1318", ta1318_controls, ta1318_files, ta1318_special,
	  .no_control = { "TEST" },
	  .h = { "H FREQUENCY DET", 5 * 474100, 0x55 },
	  .v = { "V FREQUENCY DET", 474100, 0x2a } },
	{ "ta1383", ta1383_controls, ta1383_files, ta1383_special,
	  .no_control = { "READ SW" }, .read_switch = "READ SW",
	  .h = { "H FREQUENCY DET", 12 * 176540, 0x55 },
	  .v = { "V FREQUENCY DET", 176540, 0x2a } },
	{ "tb1231", tb1231_controls, tb1231_files, tb1231_special,
	  .no_control = { "TEST" }, .service_mode = true },
	{ "tb1311", tb1311_controls, tb1311_files, tb1311_special,
	  .no_control = { "TEST1", "TEST2", "TEST3" },
	  .h = { "H FREQ DET", 3000000, 0x55 },
	  .v = { "V FREQ DET", 286070, 0x6a } },
	{ }
};

const struct description *description_of(struct board *b)
{
	const struct description *row = descriptions;

	while (row->chip && strcmp(row->chip, b->part->name))
		row++;

	KUNIT_ASSERT_NOT_NULL_MSG(b->test, row->chip,
				  "descriptions.c has no row for the %s",
				  b->part->name);

	return row;
}
