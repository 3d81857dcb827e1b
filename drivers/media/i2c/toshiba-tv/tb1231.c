// SPDX-License-Identifier: GPL-2.0
/* Toshiba TB1231CN PAL/NTSC/SECAM one-chip TV */

#include "core/settings.h"
#include "core/setup.h"
#include "tb1231.h"

#define CID(name)		V4L2_CID_TB1231_##name

TTV_WIRING_PARAMETER();

/* Written */
#define TB1231_REG_SWITCHES	0x05
#define TB1231_VIDEO_SW		GENMASK(4, 3)

#define TB1231_MUTE_NO_V_SCAN	3

/* Read, byte 0 */
#define TB1231_POR		BIT(7)
#define TB1231_H_LOCK		BIT(5)
#define TB1231_60_HZ		BIT(3)
#define TB1231_COLOR_SYSTEM	GENMASK(2, 0)
/* and byte 1. */
#define TB1231_Y_IN		BIT(7)
#define TB1231_H_OUT		BIT(5)
#define TB1231_V_OUT		BIT(4)
#define TB1231_V_LOCK		BIT(2)

static const char * const tb1231_picture_menu[] = {
	"Normal", "Y Mute", "RGB Cutoff", "", "Service: No V Scan",
	"Service: No V or H Scan",
};

/* The text of the datasheet does not say what the last two select. */
static const char * const tb1231_video_menu[] = {
	"TV", "External", "Switch Code 10", "Switch Code 11",
};

static const char * const tb1231_audio_menu[] = {
	"TV", "External",
};

static const char * const tb1231_system_menu[] = {
	"Auto PAL/NTSC/SECAM", "Auto NTSC/PAL-M/PAL-N", "PAL 4.43", "PAL-M", "PAL-N",
	"NTSC 3.58", "NTSC 4.43", "SECAM",
};

static const char * const tb1231_field_rate_menu[] = {
	"Auto", "60 Hz", "Forced 263 H", "Forced 313 H",
};

static const char * const tb1231_deviation_menu[] = {
	"50 kHz", "25 kHz",
};

static const char * const tb1231_deemphasis_menu[] = {
	"50 us", "75 us",
};

static const char * const tb1231_polarity_menu[] = {
	"Normal", "Reverse",
};

static const char * const tb1231_chroma_filter_menu[] = {
	"Band-Pass", "Take-Off",
};

static const char * const tb1231_abl_gain_menu[] = {
	"-0.74 V", "-0.64 V", "-0.37 V", "-0.12 V",
};

static const char * const tb1231_abl_point_menu[] = {
	"-0.01 V", "-0.11 V", "-0.30 V", "-0.45 V",
};

static const char * const tb1231_carrier_menu[] = {
	"Auto", "4.43 MHz",
};

static const char * const tb1231_afc_menu[] = {
	"Normal", "One Third", "Triple in V Blanking", "Off",
};

static const char * const tb1231_pin4_menu[] = {
	"AFT", "Blue", "Red", "Half RF AGC",
};

static const char * const tb1231_sensitivity_menu[] = {
	"Normal", "Low",
};

static const struct ttv_field tb1231_fields[] = {
	TTV_INT(V4L2_CID_BRIGHTNESS, NULL, 0x01, 6, 0, 64),
	TTV_INT(V4L2_CID_CONTRAST, NULL, 0x00, 5, 0, 32),
	TTV_INT(V4L2_CID_SATURATION, NULL, 0x02, 6, 0, 64),
	TTV_INT(V4L2_CID_HUE, NULL, 0x03, 6, 0, 64),
	TTV_INT(V4L2_CID_AUDIO_VOLUME, NULL, 0x0d, 6, 0, 0),
	TTV_SWITCH(V4L2_CID_AUDIO_MUTE, NULL, 0),
	TTV_INT(V4L2_CID_SHARPNESS, NULL, 0x04, 5, 0, 32),
	TTV_SERVICE_MENU(CID(PICTURE_MODE), "Picture Mode", 0x02, 7, 7, tb1231_picture_menu,
			 2, 1, .hi = { 0x01, BIT(7) }),
	TTV_MENU(CID(INPUT), "Input", 0x05, 4, 3, tb1231_video_menu, 0),
	TTV_MENU(CID(AUDIO_INPUT), "Audio Input", 0x05, 5, 5, tb1231_audio_menu, 0),
	TTV_MENU(CID(COLOR_SYSTEM), "Color System", 0x06, 7, 5, tb1231_system_menu, 0),
	TTV_MENU(CID(FIELD_RATE), "Field Rate", 0x0e, 7, 6, tb1231_field_rate_menu, 0),
	TTV_MENU(CID(SOUND_DEVIATION), "Sound Deviation", 0x00, 7, 7, tb1231_deviation_menu,
		 0),
	TTV_MENU(CID(SOUND_DE_EMPHASIS), "Sound De-Emphasis", 0x04, 7, 7,
		 tb1231_deemphasis_menu, 0),
	TTV_MENU(CID(VIDEO_POLARITY), "Video Polarity", 0x04, 6, 6, tb1231_polarity_menu,
		 0),
	TTV_MENU(CID(AFT_POLARITY), "AFT Polarity", 0x0a, 7, 7, tb1231_polarity_menu, 0),
	TTV_BOOL(CID(AFT_MUTE), "AFT Mute", 0x0b, 7, 0),
	TTV_INT(CID(RF_AGC), "RF AGC", 0x0e, 5, 0, 32),
	TTV_INT(CID(IF_VCO_TUNING), "IF VCO Tuning", 0x11, 7, 1, 64),
	TTV_MENU(CID(PIN_4_OUTPUT), "Pin 4 Output", 0x14, 4, 3, tb1231_pin4_menu, 0),
	TTV_INT(CID(SUB_CONTRAST), "Sub-Contrast", 0x06, 3, 0, 8),
	TTV_INT(CID(RGB_CONTRAST), "RGB Contrast", 0x13, 5, 0, 32),
	TTV_BOOL(CID(HALF_TONE), "Half Tone", 0x05, 2, 0),
	TTV_BOOL(CID(BLUE_BACK), "Blue Back", 0x0d, 7, 0),
	TTV_NBOOL(CID(BLANKING), "Blanking", 0x13, 6, 1),
	TTV_NBOOL(CID(WHITE_PEAK_SUPPRESSOR), "White Peak Suppressor", 0x00, 6, 1),
	TTV_MENU(CID(ABL_GAIN), "ABL Gain", 0x05, 1, 0, tb1231_abl_gain_menu, 0),
	TTV_MENU(CID(ABL_START_POINT), "ABL Start Point", 0x14, 1, 0, tb1231_abl_point_menu,
		 0),
	TTV_INT(CID(RED_CUTOFF), "Red Cutoff", 0x07, 7, 0, 128),
	TTV_INT(CID(GREEN_CUTOFF), "Green Cutoff", 0x08, 7, 0, 128),
	TTV_INT(CID(BLUE_CUTOFF), "Blue Cutoff", 0x09, 7, 0, 128),
	TTV_INT(CID(GREEN_DRIVE), "Green Drive", 0x0a, 6, 0, 64),
	TTV_INT(CID(BLUE_DRIVE), "Blue Drive", 0x0b, 6, 0, 64),
	TTV_MENU(CID(CHROMA_FILTER), "Chroma Filter", 0x05, 7, 7, tb1231_chroma_filter_menu,
		 0),
	TTV_BOOL(CID(CHROMA_TRAP), "Chroma Trap", 0x05, 6, 1),
	TTV_NBOOL(CID(NTSC_COMB), "NTSC Comb", 0x13, 7, 1),
	TTV_MENU(CID(SUBCARRIER_OUTPUT), "Subcarrier Output", 0x06, 4, 4,
		 tb1231_carrier_menu, 0),
	TTV_BOOL(CID(FORCE_COLOR), "Force Color", 0x14, 5, 0),
	TTV_MENU(CID(COLOR_ID_SENSITIVITY), "Color ID Sensitivity", 0x14, 2, 2,
		 tb1231_sensitivity_menu, 0),
	TTV_INT(CID(SECAM_R_Y_BLACK), "SECAM R-Y Black", 0x12, 7, 4, 8),
	TTV_INT(CID(SECAM_B_Y_BLACK), "SECAM B-Y Black", 0x12, 3, 0, 8),
	TTV_INT(CID(HORIZONTAL_POSITION), "Horizontal Position", 0x0c, 4, 0, 16),
	TTV_MENU(CID(AFC_GAIN), "AFC Gain", 0x0f, 7, 6, tb1231_afc_menu, 0),
	TTV_INT(CID(VERTICAL_POSITION), "Vertical Position", 0x0c, 7, 5, 0),
	TTV_INT(CID(VERTICAL_SIZE), "Vertical Size", 0x0f, 5, 0, 32),
	TTV_INT(CID(VERTICAL_LINEARITY), "Vertical Linearity", 0x10, 7, 4, 8),
	TTV_INT(CID(VERTICAL_S_CORRECTION), "Vertical S Correction", 0x10, 3, 0, 8),
	TTV_BOOL(CID(FAST_VERTICAL_AGC), "Fast Vertical AGC", 0x03, 7, 0),
};

static const struct ttv_alias tb1231_aliases[] = {
	{ CID(PICTURE_MODE), TB1231_MUTE_NO_V_SCAN,
	  V4L2_TB1231_PICTURE_SERVICE_NO_V_SCAN },
	{ CID(PICTURE_MODE), TB1231_MUTE_NO_V_SCAN,
	  V4L2_TB1231_PICTURE_SERVICE_NO_V_OR_H_SCAN,
	  .with = { TB1231_REG_SERVICE, TB1231_H_STOP } },
};

static const struct ttv_stop tb1231_stops[] = {
	{ CID(PICTURE_MODE), V4L2_TB1231_PICTURE_Y_MUTE },
	{ CID(PICTURE_MODE), V4L2_TB1231_PICTURE_RGB_CUTOFF },
	{ V4L2_CID_AUDIO_VOLUME, 0 },
	{ CID(RF_AGC), 0 },		/* mutes the IF stage */
};

static const u8 tb1231_presets[] = {
	0x00, 0x40, 0xc0, 0x40, 0x20, 0x00, 0x08, 0x80, 0x80, 0x80, 0x40,
	0x40, 0x10, 0x00, 0x00, 0x20, 0x88, 0x80, 0x88, 0x00, 0x00, 0x00,
};

static const u32 tb1231_routes[] = {
	[TB1231_ROUTE_VIDEO] = CID(INPUT),
	[TB1231_ROUTE_AUDIO] = CID(AUDIO_INPUT),
};

#define TB1231_MODE(_std, _format, _system, _rate, _polarity)		\
	{ _std, _format, { V4L2_TB1231_SYSTEM_##_system,		\
			   V4L2_TB1231_POLARITY_##_polarity,		\
			   V4L2_TB1231_FIELD_RATE_##_rate } }

#define TB1231_STD_PAL_N	(V4L2_STD_PAL_N | V4L2_STD_PAL_Nc)
#define TB1231_STD_SECAM_L	(V4L2_STD_SECAM_L | V4L2_STD_SECAM_LC)
#define TB1231_STD_AUTO1	(V4L2_STD_PAL | V4L2_STD_PAL_60 | \
				 V4L2_STD_NTSC | V4L2_STD_NTSC_443 | \
				 V4L2_STD_SECAM)

static const struct ttv_mode tb1231_modes[] = {
	TB1231_MODE(V4L2_STD_PAL, TTV_576I50, PAL_4_43, AUTO, NORMAL),
	TB1231_MODE(V4L2_STD_PAL_60, TTV_480I60, PAL_4_43, 60_HZ, NORMAL),
	TB1231_MODE(V4L2_STD_PAL_M, TTV_480I60, PAL_M, 60_HZ, NORMAL),
	TB1231_MODE(TB1231_STD_PAL_N, TTV_576I50, PAL_N, AUTO, NORMAL),
	TB1231_MODE(V4L2_STD_NTSC, TTV_480I60, NTSC_3_58, 60_HZ, NORMAL),
	TB1231_MODE(V4L2_STD_NTSC_443, TTV_480I60, NTSC_4_43, 60_HZ, NORMAL),
	TB1231_MODE(TB1231_STD_SECAM_L, TTV_576I50, SECAM, AUTO, REVERSE),
	TB1231_MODE(V4L2_STD_SECAM, TTV_576I50, SECAM, AUTO, NORMAL),
	TB1231_MODE(V4L2_STD_MN, TTV_480I60, AUTO_NTSC_PAL_M_PAL_N, AUTO, NORMAL),
	TB1231_MODE(TB1231_STD_AUTO1, TTV_576I50, AUTO_PAL_NTSC_SECAM, AUTO, NORMAL),
};

static const char * const tb1231_if_gains[] = { "high", "low" };
static const char * const tb1231_field_rates[] = { "50", "60" };

static const char * const tb1231_aft[] = {
	"unlocked", "high", "low", "locked",
};

static const char * const tb1231_systems[] = {
	"mono", "pal-443", "pal-m", "pal-n", "ntsc-358", "ntsc-443", "secam", "undefined",
};

static const struct ttv_status tb1231_status[] = {
	TTV_STATUS(if_lock, 0, BIT(6)),
	TTV_STATUS(h_lock, 0, TB1231_H_LOCK),
	TTV_STATUS(if_agc_gain, 0, BIT(4), tb1231_if_gains),
	TTV_STATUS(field_rate_hz, 0, TB1231_60_HZ, tb1231_field_rates),
	TTV_STATUS(color_system, 0, TB1231_COLOR_SYSTEM, tb1231_systems),
	TTV_STATUS(y_in, 1, TB1231_Y_IN),
	TTV_STATUS(rgb_out, 1, BIT(6)),
	TTV_STATUS(h_out, 1, TB1231_H_OUT),
	TTV_STATUS(v_out, 1, TB1231_V_OUT),
	TTV_STATUS(v_lock, 1, TB1231_V_LOCK),
	TTV_STATUS(aft, 1, GENMASK(1, 0), tb1231_aft),
};

static bool tb1231_suits(const struct ttv_setup *setup,
			 const struct ttv_mode *mode,
			 const struct ttv_mode_request *req)
{
	bool grey = req->std == V4L2_STD_525_60 ||
		    req->std == V4L2_STD_625_50;

	/* A picture without colour says nothing against the present system. */
	if (grey && req->detected && setup->mode->std & req->std)
		return mode == setup->mode;

	/* It cannot tell SECAM-L, but locks only to the right polarity. */
	if (req->std == V4L2_STD_SECAM && req->detected)
		return mode->val[1] == ttv_get(setup, CID(VIDEO_POLARITY));

	/* Every 60 Hz broadcast system has its sound at 4.5 MHz. */
	return req->std != V4L2_STD_525_60 || mode->std == V4L2_STD_MN;
}

static void tb1231_mode_set(struct ttv_setup *setup,
			    const struct ttv_mode *mode)
{
	/* Systems M and N have their sound at 4.5 MHz. */
	bool narrow = !(mode->std & ~V4L2_STD_MN);

	ttv_set(setup, CID(SOUND_DEVIATION),
		narrow ? V4L2_TB1231_DEVIATION_25_KHZ :
			 V4L2_TB1231_DEVIATION_50_KHZ);
	ttv_set(setup, CID(SOUND_DE_EMPHASIS),
		narrow ? V4L2_TB1231_DEEMPHASIS_75_US :
			 V4L2_TB1231_DEEMPHASIS_50_US);
	ttv_set(setup, CID(AFT_POLARITY), ttv_get(setup, CID(VIDEO_POLARITY)));
}

static int tb1231_resolve(struct ttv_dev *tv, struct ttv_setup *setup)
{
	u8 picture = ttv_get(setup, CID(PICTURE_MODE));
	u8 standby = setup->priv[TB1231_STANDBY];

	/* If there is no microcontroller to end a standby, an engineer can. */
	if (standby && picture != setup->priv[TB1231_LAST_PICTURE] &&
	    setup->service && !(setup->flags & TTV_RAW) && !ttv_is_shared(tv))
		standby = TB1231_RUNNING;

	setup->priv[TB1231_STANDBY] = standby;
	setup->priv[TB1231_LAST_PICTURE] = picture;
	setup->skip = standby > TB1231_STOPPED ? TB1231_STANDBY_REGS : 0;

	/* Y mute would leave the colour on the screen. */
	if (standby)
		ttv_overrule(setup, CID(PICTURE_MODE), TB1231_MUTE_NO_V_SCAN);
	else if (setup->stopped)
		ttv_overrule(setup, CID(PICTURE_MODE),
			     V4L2_TB1231_PICTURE_RGB_CUTOFF);
	else if (picture >= V4L2_TB1231_PICTURE_SERVICE_NO_V_SCAN)
		ttv_force(setup, CID(PICTURE_MODE), TB1231_MUTE_NO_V_SCAN);

	if (standby ||
	    (picture == V4L2_TB1231_PICTURE_SERVICE_NO_V_OR_H_SCAN &&
	     !setup->stopped))
		setup->image[TB1231_REG_SERVICE] |= TB1231_H_STOP;

	if (ttv_get(setup, V4L2_CID_AUDIO_MUTE))
		ttv_force(setup, V4L2_CID_AUDIO_VOLUME, 0);
	if (ttv_get(setup, CID(COLOR_SYSTEM)) < V4L2_TB1231_SYSTEM_PAL_4_43)
		ttv_inactive(setup, CID(FORCE_COLOR));

	return 0;
}

static void tb1231_make_safe(struct ttv_dev *tv, struct ttv_setup *setup)
{
	if (ttv_get(setup, CID(PICTURE_MODE)) >=
	    V4L2_TB1231_PICTURE_SERVICE_NO_V_SCAN)
		ttv_set(setup, CID(PICTURE_MODE),
			V4L2_TB1231_PICTURE_RGB_CUTOFF);
}

static bool tb1231_is_stopped(const u8 *status)
{
	return !(status[1] & (TB1231_H_OUT | TB1231_V_OUT));
}

/* Linux may have rebooted while the set was in standby. */
static enum tb1231_standby tb1231_first_standby(const u8 *priv,
						const u8 *status)
{
	if (priv[TB1231_STANDBY] || priv[TB1231_STARTED] ||
	    status[0] & TB1231_POR || !tb1231_is_stopped(status))
		return priv[TB1231_STANDBY];

	return TB1231_FOUND_STOPPED;
}

static enum tb1231_standby tb1231_next_standby(enum tb1231_standby standby,
					       const struct ttv_snapshot *old,
					       const struct ttv_snapshot *new)
{
	switch (standby) {
	case TB1231_STOPPED:
		if (new->silent && !old->silent)
			return TB1231_WAS_STOPPED;
		break;
	case TB1231_WAS_STOPPED:
		/* After a reset the chip starts its line drive by itself. */
		if (new->starts != old->starts)
			return TB1231_RUNNING;
		if (!new->silent)
			return TB1231_STOPPED;
		break;
	case TB1231_FOUND_STOPPED:
		if (new->has_status && !tb1231_is_stopped(new->status))
			return TB1231_RUNNING;
		break;
	case TB1231_RUNNING:
		break;
	}

	return standby;
}

static void tb1231_status_changed(struct ttv_dev *tv,
				  const struct ttv_snapshot *old,
				  const struct ttv_snapshot *new)
{
	u8 standby = tv->settings.priv[TB1231_STANDBY];
	u8 next = old ? tb1231_next_standby(standby, old, new) :
			tb1231_first_standby(tv->settings.priv, new->status);
	struct ttv_setup request;

	if (next == standby)
		return;
	if (next == TB1231_FOUND_STOPPED)
		dev_notice(&tv->client->dev,
			   "the line drive is stopped; leaving it to the set, or to a new picture mode in service mode\n");

	ttv_settings_begin(tv, &request);
	request.flags = TTV_NO_ROLLBACK;
	request.priv[TB1231_STANDBY] = next;
	ttv_drop_overlay(&request, CID(PICTURE_MODE));
	ttv_settings_commit(tv, &request);
}

static void tb1231_log_status(struct ttv_dev *tv)
{
	if (tv->settings.priv[TB1231_STANDBY])
		dev_info(&tv->client->dev,
			 "The set is in standby, with its line drive stopped\n");
}

static int tb1231_poll(struct ttv_dev *tv, struct ttv_sample *sample)
{
	/* These are not the codes that select a system. */
	static const u8 standards[] = {
		TTV_STD_MONO, TTV_STD_PAL, TTV_STD_PAL_M, TTV_STD_PAL_NC,
		TTV_STD_NTSC, TTV_STD_NTSC_443, TTV_STD_SECAM, TTV_STD_NONE,
	};
	struct ttv_signal *signal = &sample->signal;
	const u8 *status = sample->status;
	bool h_lock, v_lock, is_60hz;
	int ret;

	ret = ttv_read_sample(tv, sample);
	if (ret)
		return ret;

	/* More than two fields, so that no transient is seen twice. */
	sample->wait_ms = 45;

	h_lock = status[0] & TB1231_H_LOCK;
	v_lock = status[1] & TB1231_V_LOCK;
	is_60hz = status[0] & TB1231_60_HZ;

	if (h_lock && v_lock) {
		signal->lock = TTV_LOCKED;
		signal->format =
			&ttv_formats[is_60hz ? TTV_480I60 : TTV_576I50];
		signal->standard =
			standards[FIELD_GET(TB1231_COLOR_SYSTEM, status[0])];
		if (signal->standard == TTV_STD_PAL && is_60hz)
			signal->standard = TTV_STD_PAL_60;
		sample->invalid = signal->standard == TTV_STD_NONE;
	} else if (h_lock || (v_lock && status[1] & TB1231_Y_IN)) {
		signal->lock = TTV_UNSTABLE;
	}

	return 0;
}

static u16 tb1231_source(const u8 *image)
{
	return image[TB1231_REG_SWITCHES] & TB1231_VIDEO_SW;
}

static const struct ttv_chip tb1231_chip = {
	.name = "TB1231CN",
	.addresses = { 0x44, 0x44 },
	.flags = TTV_HAS_SIGNAL | TTV_HAS_STANDARD,
	.presets = tb1231_presets,
	.num_regs = ARRAY_SIZE(tb1231_presets),
	.read_len = 2,
	.reset_mask = TB1231_POR,
	.reset_bits = TB1231_POR,
	/* Mute code 11 collapses the vertical scan and burns the tube. */
	.interlock = { { TB1231_REG_MUTE_HIGH, TB1231_MUTE },
		       { TB1231_REG_MUTE_LOW, TB1231_MUTE } },
	.guard = { TB1231_REG_SERVICE, TB1231_H_STOP },
	.fields = tb1231_fields,
	.num_fields = ARRAY_SIZE(tb1231_fields),
	.aliases = tb1231_aliases,
	.num_aliases = ARRAY_SIZE(tb1231_aliases),
	.mute_id = CID(PICTURE_MODE),
	.stops = tb1231_stops,
	.num_stops = ARRAY_SIZE(tb1231_stops),
	.wiring_parameter = &wiring,
	.routes = tb1231_routes,
	.num_routes = ARRAY_SIZE(tb1231_routes),
	.modes = tb1231_modes,
	.num_modes = ARRAY_SIZE(tb1231_modes),
	.mode_ids = { CID(COLOR_SYSTEM), CID(VIDEO_POLARITY), CID(FIELD_RATE) },
	.mode_keys = 3,
	.status = tb1231_status,
	.num_status = ARRAY_SIZE(tb1231_status),
	.idle_ms = 95,
	/* The datasheet gives no order. Logic comes before the line drive. */
	.supplies = { { "dig-vdd" }, { "yc-vcc" }, { "if-vcc" }, { "vco-vcc" },
		      { "rgb-vcc" }, { "h-vcc" } },
	.function = MEDIA_ENT_F_ATV_DECODER,
	.num_sinks = TB1231_PORT_RGB_OUT,
	.num_pads = TB1231_PORT_IF_OUT + 1,
	.suits = tb1231_suits,
	.mode_set = tb1231_mode_set,
	.resolve = tb1231_resolve,
	.make_safe = tb1231_make_safe,
	.poll = tb1231_poll,
	.status_changed = tb1231_status_changed,
	.source = tb1231_source,
	.log_status = tb1231_log_status,
};

static int tb1231_probe(struct i2c_client *client)
{
	return ttv_probe(client, &tb1231_chip);
}

static const struct i2c_device_id tb1231_ids[] = {
	{ "tb1231" },
	{ "tb1231cn" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, tb1231_ids);

static const struct of_device_id tb1231_of_ids[] = {
	{ .compatible = "toshiba,tb1231" },
	{ }
};
MODULE_DEVICE_TABLE(of, tb1231_of_ids);

static struct i2c_driver tb1231_driver =
	TTV_I2C_DRIVER("tb1231", tb1231_probe, tb1231_ids, tb1231_of_ids);
module_i2c_driver(tb1231_driver);

MODULE_DESCRIPTION("Toshiba TB1231CN PAL/NTSC/SECAM one-chip TV");
MODULE_IMPORT_NS("TOSHIBA_TV");
MODULE_LICENSE("GPL");
