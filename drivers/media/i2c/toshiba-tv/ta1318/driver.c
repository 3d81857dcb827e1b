// SPDX-License-Identifier: GPL-2.0
/* Toshiba TA1318N sync processor and frequency counter */

#include "ta1318.h"

#define CID(name)		V4L2_CID_TA1318_##name

TTV_WIRING_PARAMETER();

static const char * const ta1318_line_rate_menu[] = {
	"15.75 kHz", "31.5 kHz", "33.75 kHz", "45 kHz",
};

static const char * const ta1318_output_menu[] = {
	"HD1/VD1", "HD2/VD2", "HD3/VD3", "Synchronized",
};

static const char * const ta1318_input_menu[] = {
	"SYNC1", "SYNC2", "HD3/VD3",
};

static const char * const ta1318_slice_menu[] = {
	"10 IRE", "15 IRE", "20 IRE", "25 IRE",
};

static const char * const ta1318_dac_menu[] = {
	"1 V", "3 V", "5 V", "7 V",
};

static const char * const ta1318_pull_in_menu[] = {
	"1281 H (1080p30)", "849 H (720p60)", "Free-Run", "637 H (1080i60)",
	"613 H (480p60)", "363 H (576i)", "307 H (480i)", "VD Stopped",
};

static const char * const ta1318_clamp_menu[] = {
	"1.0 us", "0.5 us",
};

static const struct ttv_field ta1318_fields[] = {
	TTV_MENU(CID(SYNC_INPUT), "Sync Input", 0x02, 1, 0, ta1318_input_menu, 0),
	TTV_MENU(CID(COUNTER_INPUT), "Counter Input", 0x02, 3, 2, ta1318_input_menu, 0),
	TTV_MENU(CID(LINE_FREQUENCY), "Line Frequency", 0x00, 7, 6, ta1318_line_rate_menu,
		 2),
	TTV_MENU(CID(VERTICAL_PULL_IN), "Vertical Pull-In", 0x02, 7, 5, ta1318_pull_in_menu,
		 4),
	TTV_MENU(CID(OUTPUT_1_SOURCE), "Output 1 Source", 0x00, 5, 4, ta1318_output_menu,
		 0),
	TTV_MENU(CID(OUTPUT_2_SOURCE), "Output 2 Source", 0x00, 3, 2, ta1318_output_menu,
		 0),
	TTV_MENU(CID(SYNC_SLICE_LEVEL), "Sync Slice Level", 0x00, 1, 0, ta1318_slice_menu,
		 0),
	TTV_MENU(CID(CLAMP_PULSE_DELAY), "Clamp Pulse Delay", 0x02, 4, 4, ta1318_clamp_menu,
		 0),
	TTV_INT(CID(HD_PHASE), "HD Phase", 0x03, 7, 2, 32),
	TTV_BOOL(CID(HD1_INVERT), "HD1 Invert", 0x01, 1, 0),
	TTV_BOOL(CID(HD2_INVERT), "HD2 Invert", 0x01, 0, 0),
	TTV_BOOL(CID(VD1_INVERT), "VD1 Invert", 0x03, 1, 0),
	TTV_BOOL(CID(VD2_INVERT), "VD2 Invert", 0x03, 0, 0),
	TTV_MENU(CID(DAC1_LEVEL), "DAC1 Level", 0x01, 7, 6, ta1318_dac_menu, 2),
	TTV_MENU(CID(DAC2_LEVEL), "DAC2 Level", 0x01, 5, 4, ta1318_dac_menu, 0),
	TTV_BOOL(CID(DAC3_PULL_LOW), "DAC3 Pull Low", 0x01, 3, 0),
};

static const struct ttv_alias ta1318_aliases[] = {
	{ CID(SYNC_INPUT), 3, V4L2_TA1318_INPUT_HD3_VD3 },
	{ CID(COUNTER_INPUT), 3, V4L2_TA1318_INPUT_HD3_VD3 },
};

static const u8 ta1318_presets[] = { 0x80, 0x80, 0x80, 0x80 };

static const struct ttv_wiring ta1318_wiring[] = {
	{ "toshiba,hd1-invert", CID(HD1_INVERT) },
	{ "toshiba,hd2-invert", CID(HD2_INVERT) },
	{ "toshiba,vd1-invert", CID(VD1_INVERT) },
	{ "toshiba,vd2-invert", CID(VD2_INVERT) },
};

static const u32 ta1318_routes[] = {
	[TA1318_ROUTE_SYNC] = CID(SYNC_INPUT),
	[TA1318_ROUTE_COUNTER] = CID(COUNTER_INPUT),
	[TA1318_ROUTE_OUTPUT1] = CID(OUTPUT_1_SOURCE),
	[TA1318_ROUTE_OUTPUT2] = CID(OUTPUT_2_SOURCE),
};

#define TA1318_MODE(_format, _khz, _lines) {				\
	.format = (_format),						\
	.val = { V4L2_TA1318_LINE_RATE_##_khz##_KHZ,			\
		 V4L2_TA1318_PULL_IN_##_lines##_H },			\
}

static const struct ttv_mode ta1318_modes[] = {
	TA1318_MODE(TTV_1080I60, 33_75, 637),
	TA1318_MODE(TTV_1080P30, 33_75, 1281),
	TA1318_MODE(TTV_480I60, 15_75, 307),
	TA1318_MODE(TTV_576I50, 15_75, 363),
	TA1318_MODE(TTV_480P60, 31_5, 613),
	/* The datasheet lists no such use, but 625 lines are in this range. */
	TA1318_MODE(TTV_576P50, 31_5, 637),
	TA1318_MODE(TTV_480I120, 31_5, 307),
	TA1318_MODE(TTV_576I100, 31_5, 363),
	TA1318_MODE(TTV_720P60, 45, 849),
};

static const struct ttv_status ta1318_status[] = {
	TTV_STATUS(hd_in, 1, TA1318_HD_IN),
};

static const char * const ta1318_properties[] = { TTV_LONG_READ, NULL };

static int ta1318_board(struct ttv_dev *tv, struct ttv_setup *setup)
{
	struct ta1318 *ta1318 = ttv_priv(tv);

	return ttv_trigger_init(tv, &ta1318->trigger);
}

/*
 * HD-IN tells whether there are lines to count, if the AFC has the measured
 * input. If the counts have had it parked, they should soon name a format.
 */
static void ta1318_check_trigger(struct ttv_dev *tv,
				 const struct ttv_sample *sample)
{
	u8 inputs = ttv_image(tv)[TA1318_REG_INPUT];
	u8 afc = FIELD_GET(TA1318_INPUT_SW, inputs);
	u8 h = FIELD_GET(TA1318_COUNT, sample->status[1]);
	u8 v = FIELD_GET(TA1318_COUNT, sample->status[0]);
	struct ta1318 *ta1318 = ttv_priv(tv);
	bool misfit;

	if (afc == FIELD_GET(TA1318_FREQ_DET_SW, inputs))
		misfit = !h != !(sample->status[1] & TA1318_HD_IN);
	else
		misfit = afc != ttv_idle_bits(tv) && !sample->signal.format;

	ttv_trigger_check(tv, &ta1318->trigger, h, v, misfit);
}

static int ta1318_poll(struct ttv_dev *tv, struct ttv_sample *sample)
{
	int ret;

	ret = ta1318_read_count(tv, sample);
	if (ret)
		return ret;

	if (!sample->reset)
		ta1318_check_trigger(tv, sample);

	ret = ta1318_watch_afc(tv, sample);

	/* A count that will be thrown away needs no time. */
	if (sample->spoils_next || (sample->discarded && ttv_is_shared(tv)))
		sample->wait_ms = TA1318_READ_GAP_MS;

	return ret;
}

static u16 ta1318_source(const u8 *image)
{
	u8 counter = image[TA1318_REG_INPUT] & TA1318_FREQ_DET_SW;
	u8 oscillator = (image[TA1318_REG_H] & TA1318_H_FREQUENCY) |
			(image[TA1318_REG_INPUT] & TA1318_INPUT_SW);

	return FIELD_PREP(TTV_SOURCE_INPUT, counter) |
	       FIELD_PREP(TTV_SOURCE_SETUP, oscillator);
}

static u32 ta1318_input_status(const struct ttv_snapshot *snap, u32 measured)
{
	u8 inputs = snap->image[TA1318_REG_INPUT];

	if (FIELD_GET(TA1318_INPUT_SW, inputs) ==
	    FIELD_GET(TA1318_FREQ_DET_SW, inputs))
		return measured;

	return snap->status[1] & TA1318_HD_IN ? 0 : V4L2_IN_ST_NO_SIGNAL;
}

static const struct ttv_chip ta1318_chip = {
	.name = "TA1318N",
	.addresses = { 0x6c, 0x6e },
	.flags = TTV_HAS_BURST | TTV_HAS_SIGNAL | TTV_HAS_COUNTERS |
		 TTV_HAS_TIMINGS | TTV_BITS_IN_FIELD,
	.priv_size = sizeof(struct ta1318),
	.presets = ta1318_presets,
	.num_regs = ARRAY_SIZE(ta1318_presets),
	.read_len = 2,
	.reset_mask = TA1318_POR,
	.reset_bits = TA1318_POR,
	.driver_bits = { TA1318_REG_INPUT, TA1318_INPUT_SW },
	.fields = ta1318_fields,
	.num_fields = ARRAY_SIZE(ta1318_fields),
	.aliases = ta1318_aliases,
	.num_aliases = ARRAY_SIZE(ta1318_aliases),
	.wiring = ta1318_wiring,
	.num_wiring = ARRAY_SIZE(ta1318_wiring),
	.wiring_parameter = &wiring,
	.properties = ta1318_properties,
	.routes = ta1318_routes,
	.num_routes = ARRAY_SIZE(ta1318_routes),
	.modes = ta1318_modes,
	.num_modes = ARRAY_SIZE(ta1318_modes),
	.mode_ids = { CID(LINE_FREQUENCY), CID(VERTICAL_PULL_IN) },
	.mode_keys = 2,
	.status = ta1318_status,
	.num_status = ARRAY_SIZE(ta1318_status),
	.read_gap_ms = TA1318_READ_GAP_MS,
	.supplies = { { "vcc" } },
	.function = MEDIA_ENT_F_VID_MUX,
	.num_sinks = TA1318_PORT_OUT1,
	.num_pads = TA1318_PORT_OUT2 + 1,
	.board = ta1318_board,
	.poll = ta1318_poll,
	.source = ta1318_source,
	.input_status = ta1318_input_status,
	.log_status = ta1318_log_afc,
};

static int ta1318_probe(struct i2c_client *client)
{
	return ttv_probe(client, &ta1318_chip);
}

static const struct i2c_device_id ta1318_ids[] = {
	{ "ta1318" },
	{ "ta1318n" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ta1318_ids);

static const struct of_device_id ta1318_of_ids[] = {
	{ .compatible = "toshiba,ta1318" },
	{ }
};
MODULE_DEVICE_TABLE(of, ta1318_of_ids);

static struct i2c_driver ta1318_driver =
	TTV_I2C_DRIVER("ta1318", ta1318_probe, ta1318_ids, ta1318_of_ids);
module_i2c_driver(ta1318_driver);

MODULE_DESCRIPTION("Toshiba TA1318N sync processor and frequency counter");
MODULE_IMPORT_NS("TOSHIBA_TV");
MODULE_LICENSE("GPL");
