// SPDX-License-Identifier: GPL-2.0
/*
 * What the chips' settings and flags say against a sink's picture.
 *
 * No chip tells where its tracks lead. A TA1316's Input 1 and HD1/VD1 are taken
 * to come from the follower's other chips, unless its profile switches inputs.
 * Throughout, @chip is the @sink itself or a chip that comes before it.
 */

#include <linux/toshiba-tv.h>

#include "private.h"

#define SHORT_PULL_IN	"does not pull in such fields; change its vertical_pull_in"
#define OFF_PORCH	"puts the clamp off the back porch; change "

static bool is_a(const struct sink *sink, const char *type)
{
	return !strcmp(sink->chip.type->name, type);
}

static int32_t has(const struct sink *chip, const char *control)
{
	return chip && chip->device ? device_value(chip->device, control) : -1;
}

/* What the source's timings would make of a control. */
static int32_t implied(const struct sink *chip, const struct sink *sink, const char *control)
{
	struct target target = target_choose(chip, chip->target.mode, &chip->target.scope);
	struct values now = device_values(chip->device);
	int i = device_control(chip->device, control);

	return target.show && sink->sets_mode ?
	       driver_implies(chip->device, target.mode, &now).value[i] : now.value[i];
}

static bool has_no_mode(const struct sink *chip)
{
	return !target_choose(chip, NULL, &chip->target.scope).show;
}

/* The file stays open among the sink's flags, where it wakes poll() when it changes. */
static bool reads(const struct sink *chip, struct sink *sink, const char *file, const char *text)
{
	int fd = sink->num_flags < MAX_FLAGS ? chip_open_file(&chip->chip, file, O_RDONLY) : -1;
	char word[WORD_SIZE] = "";

	if (fd < 0)
		return false;

	sink->flags[sink->num_flags++] = fd;

	return read(fd, word, sizeof(word)) > 0 && !strncmp(word, text, strlen(text));
}

void check_close(struct sink *sink)
{
	while (sink->num_flags)
		close(sink->flags[--sink->num_flags]);
}

static const struct sink *another(const struct sink *chip, const char *type)
{
	for (struct sink **each = chip->all; *each; each++)
		if (*each != chip && is_a(*each, type))
			return *each;

	return NULL;
}

/* A TA1316 stays on the first item of @input. The state has a write before its event comes. */
static bool keeps_first(const struct sink *sink, const char *input)
{
	int i = is_a(sink, "ta1316") ? device_control(sink->device, input) : -1;

	return i >= 0 && !sink->cal->state.applied.value[i] &&
	       !layers_in_a_section(sink->profile, i);
}

/* An item's label starts with the longest field that it pulls in, if any. */
static bool pull_in_is_short(const struct sink *chip, const struct sink *sink)
{
	const struct scope *scope = &sink->target.scope;
	int i = device_control(chip->device, "vertical_pull_in");
	unsigned int h = scope->h_hz, v = scope->v_millihz;

	if (!h)
		format_rates(scope->format, &h, &v);

	return atoi(device_label(chip->device, i)) < 1000.0 * h / v &&
	       has(chip, "vertical_pull_in") != implied(chip, sink, "vertical_pull_in");
}

/*
 * In us from the falling edge of the sync, which lasts twice as long if it has three levels.
 * HD ends at @hd_end, or with 0 where the sync rises, and is moved by @shift of a line.
 */
static const char *clamp_fault(const struct sink *sink, double hd_end, double shift)
{
	const struct mode *mode = device_mode(sink->device, format_name(sink->target.scope.format));
	int32_t delay = has(sink, "clamp_pulse_delay");

	if (has(sink, "sandcastle_source") || sink->target.scope.h_hz || !mode)
		return NULL;

	const struct v4l2_bt_timings bt = mode->timings.bt;
	double us = 1e6 / bt.pixelclock, porch = bt.hsync * us * (bt.height > 576 ? 2 : 1);
	double start = (hd_end ?: bt.hsync * us) + shift * V4L2_DV_BT_FRAME_WIDTH(&bt) * us +
		       (delay == V4L2_TA1316_CLAMP_0_2_US ? 0.2 : 1.1);

	if (start >= porch && start + 0.7 <= porch + bt.hbackporch * us)
		return NULL;
	if (delay != implied(sink, sink, "clamp_pulse_delay"))
		return OFF_PORCH "the ta1316's clamp_pulse_delay";

	return shift ? OFF_PORCH "its hd_phase" : OFF_PORCH "the ta1316's sandcastle_source";
}

static const char *tb1311_fault(const struct sink *chip, struct sink *sink)
{
	int32_t first = has(chip, "video_1_input"), second = has(chip, "video_2_input");
	int32_t yvi = has(chip, "yvi_input");
	static char text[REASON_SIZE];

	if (!yvi || !keeps_first(sink, "input"))
		return NULL;
	if (!first && !second)
		return "has both video outputs muted; set its video_1_input";
	if (!chip->is_source || has(chip, "counter_input") || has(chip, "automatic_sync"))
		return NULL;
	if (first != yvi && second != yvi)
		return "does not put out the input that it measures; set its video_1_input";

	snprintf(text, sizeof(text), "takes component for Y/C; turn off its cbcr%d_as_chroma",
		 yvi - V4L2_TB1311_VIDEO_COMPONENT_1 + 1);
	if (has(chip, strrchr(text, ' ') + 1) > 0 &&
	    (sink->target.scope.format > format_index("576i50") ||
	     has(another(chip, "ta1383"), "input") > V4L2_TA1383_INPUT_Y2_C2))
		return text;

	return NULL;
}

/* No other chip could give the sync. A TB1311's is too weak. */
static bool only_sync(const struct sink *chip, const struct sink *sink)
{
	return !another(chip, "ta1318") && !another(chip, "ta1383") &&
	       keeps_first(sink, "sync_input");
}

static int ta1318_outputs(const struct sink *chip, int32_t source)
{
	return (has(chip, "output_1_source") == source) + (has(chip, "output_2_source") == source);
}

/* The sink takes the sync that this TA1318 or TA1383 makes. */
static bool gives_sync(const struct sink *chip, const struct sink *sink)
{
	if (is_a(chip, "ta1383"))
		return only_sync(chip, sink) && keeps_first(sink, "input");

	return only_sync(chip, sink) && ta1318_outputs(chip, V4L2_TA1318_OUTPUT_SYNCHRONIZED) &&
	       !ta1318_outputs(chip, V4L2_TA1318_OUTPUT_HD3_VD3);
}

/* This TA1318 or TA1383 locks to the signal that is measured. */
static bool has_source(const struct sink *chip)
{
	if (is_a(chip, "ta1318"))
		return has(chip, "sync_input") == has(chip, "counter_input");

	return has(chip, "input") > V4L2_TA1383_INPUT_Y2_C2 ||
	       has(chip, "counter_input") < V4L2_TA1383_COUNTER_D_SYNC2;
}

static const char *ta1318_fault(const struct sink *chip, struct sink *sink)
{
	if (only_sync(chip, sink) && has_source(chip) &&
	    ta1318_outputs(chip, V4L2_TA1318_OUTPUT_HD1_VD1) == 2)
		return "passes HD1/VD1, not its own sync; set its output_1_source to Synchronized";
	if (!gives_sync(chip, sink))
		return NULL;
	if (!has_source(chip) && reads(chip, sink, "status/hd_in", "0"))
		return "has no HD; check its sync_input";
	if (has(chip, "line_frequency") != has(sink, "line_frequency"))
		return "runs at another rate; change its line_frequency";

	/* HD lasts 1.8 us (note HB03), and HD PHASE spans a tenth of a line. */
	return pull_in_is_short(chip, sink) ? SHORT_PULL_IN :
	       clamp_fault(sink, 1.8, (has(chip, "hd_phase") - 32) * 0.1 / 63);
}

/*
 * Does the picture pass through this TA1383? On Y/C beside a TA1318, it may decode NTSC for
 * another input. As the source alone, before a TA1316 with its own sync, it may only measure.
 */
static bool ta1383_feeds(const struct sink *chip, const struct sink *sink)
{
	return chip && keeps_first(sink, "input") &&
	       (has(chip, "input") > V4L2_TA1383_INPUT_Y2_C2 || !another(chip, "ta1318")) &&
	       (!chip->implied || keeps_first(sink, "sync_input") || has_source(chip));
}

/* Bit 0 is PbPr in, and bit 1 PbPr out. If they are equal, component passes as it is. */
static bool ta1383_matrix_fits(const struct sink *chip, const struct sink *sink, int32_t input)
{
	int32_t matrix = has(chip, "color_matrix"), in = matrix & 1, out = matrix >> 1;
	int32_t source = implied(chip, sink, "color_matrix") & 1;
	int32_t taken = has(sink, "color_matrix");

	if (input <= V4L2_TA1383_INPUT_Y2_C2 || input == V4L2_TA1383_INPUT_RGB_SYNC_ON_G ||
	    input == V4L2_TA1383_INPUT_RGB_HD_VD)
		return taken == out;

	return in == out ? taken == source : in == source && taken == out;
}

static const char *ta1383_fault(const struct sink *chip, struct sink *sink)
{
	int32_t input = has(chip, "input"), scan = has(chip, "scan_mode");
	/* For each line frequency, HD's phase plus its width (note SY12). */
	static const double hd_end[] = { -0.8 + 4.5, 0.04 + 2.25, -0.02 + 2.1, 0.03 + 1.6 };
	bool feeds = ta1383_feeds(chip, sink);

	if (!feeds && chip != sink)
		return NULL;
	if (feeds && has_no_mode(chip))
		return "cannot synchronise to that; set this chip's input to one that bypasses it";
	if (input <= V4L2_TA1383_INPUT_Y2_C2 && sink->target.scope.format != format_index("480i60"))
		return "is on a Y/C input, which takes only 480i60; set its input to Component";
	if (scan == V4L2_TA1383_SCAN_525I_FORCED_262_5_H)
		return "lets its fields run free; change its scan_mode";
	if (feeds && has(chip, "picture_mute"))
		return "is muted; set its picture_mute to off";
	if (feeds && !ta1383_matrix_fits(chip, sink, input))
		return "puts out another matrix; change color_matrix on either chip";
	if (input < V4L2_TA1383_INPUT_COMPONENT_HD_VD && reads(chip, sink, "status/sync_in", "0"))
		return "finds no sync; check its input";
	if (reads(chip, sink, "status/hd_out", "0"))
		return "has no HD to put out; check its input and scan_mode";
	if (scan < V4L2_TA1383_SCAN_1125P_PASS_THROUGH &&
	    (reads(chip, sink, "status/h_lock", "0") || reads(chip, sink, "status/v_sync", "0")))
		return "has no lock; check its afc_mode, input and scan_mode";
	if (scan >= V4L2_TA1383_SCAN_1125P_PASS_THROUGH || !gives_sync(chip, sink) ||
	    !has_source(chip))
		return NULL;

	/* HD POSI spans 4.4 % of a line (note SY13). */
	return clamp_fault(sink, hd_end[has(sink, "line_frequency") & 3],
			   has(chip, "hd_phase") * 0.044 / 15);
}

static const char *ta1316_fault(const struct sink *chip, struct sink *sink)
{
	bool separates = has(chip, "sync_input") == V4L2_TA1316_SYNC_SYNC;

	if (separates && reads(chip, sink, "status/sync_in", "0"))
		return "finds no sync on its SYNC pin; check its sync_input";
	if (reads(chip, sink, "status/h_out", "0"))
		return "has no line output; check pin 26";
	if (reads(chip, sink, "status/vp_out", "0"))
		return "has no field output; check its vertical_pull_in";
	if (keeps_first(sink, "input") && !ta1383_feeds(another(chip, "ta1383"), sink) &&
	    has(chip, "color_matrix") != implied(chip, sink, "color_matrix"))
		return "decodes another matrix than the format's; change its color_matrix";

	return pull_in_is_short(chip, sink) ? SHORT_PULL_IN :
	       separates ? clamp_fault(sink, 0, 0) : NULL;
}

static const char *tb1231_fault(const struct sink *chip, struct sink *sink)
{
	/* The colour systems that do not exist at this field rate. */
	int foreign = sink->target.scope.format == format_index("480i60") ?
		      1 << V4L2_TB1231_SYSTEM_PAL_N | 1 << V4L2_TB1231_SYSTEM_SECAM :
		      1 << V4L2_TB1231_SYSTEM_PAL_M | 1 << V4L2_TB1231_SYSTEM_NTSC_3_58 |
		      1 << V4L2_TB1231_SYSTEM_NTSC_4_43;

	if (reads(chip, sink, "status/h_out", "0"))
		return "has no line output; check its picture_mode";
	if (reads(chip, sink, "status/v_out", "0"))
		return "has no field output; check its picture_mode";
	if (reads(chip, sink, "status/h_lock", "0"))
		return "has no line lock; check its input and afc_gain";
	if (reads(chip, sink, "status/v_lock", "0"))
		return "has no field lock; check its input and field_rate";
	if (foreign >> has(chip, "color_system") & 1 &&
	    reads(chip, sink, "status/color_system", "mono"))
		return "finds no colour; check its color_system";

	return NULL;
}

/* The first fault is told, so the chips stand in the order of the signal. */
static const struct check {
	const char *type;
	const char *(*fault)(const struct sink *chip, struct sink *sink);
	bool feeds;			/* it may come before a TA1316 */
} checks[] = {
	{ "tb1311", tb1311_fault, true }, { "ta1318", ta1318_fault, true },
	{ "ta1383", ta1383_fault, true }, { "ta1316", ta1316_fault }, { "tb1231", tb1231_fault }, {}
};

/* Would the picture roll? If so, the target gets the reason. This makes no system call. */
bool check_rolls(struct sink *sink)
{
	const struct sink *chip = another(sink, "ta1318") ?: another(sink, "ta1383");
	const struct signal *signal = &sink->source->signal;
	char rates[WORD_SIZE];

	if (!chip || !chip->device || !sink->sets_mode || !signal_is_locked(signal) ||
	    !gives_sync(chip, sink) || !has_source(chip) || !has_no_mode(chip))
		return false;

	snprintf(sink->target.why, MESSAGE_SIZE,
		 "the %s at %s gives its sync, and cannot synchronise to %s",
		 chip->chip.type->name, chip->chip.device,
		 sink->target.scope.h_hz ? signal_rates(signal, rates) : signal->format);

	return true;
}

/* Is anything else wrong with the picture? This opens the sink's flags. @why has REASON_SIZE. */
bool check_fault(struct sink *sink, char *why)
{
	/* What a set with a microcontroller puts between the chips is unknown. */
	bool fed = is_a(sink, "ta1316") && sink->sets_mode;

	*why = '\0';
	for (const struct check *check = checks; check->type; check++) {
		for (struct sink **each = sink->all; *each && !*why; each++) {
			bool reaches = *each == sink || (check->feeds && fed);
			const char *text = reaches && (*each)->device && is_a(*each, check->type) ?
					   check->fault(*each, sink) : NULL;

			if (text && *each == sink)
				append(why, REASON_SIZE, "it %s", text);
			else if (text)
				append(why, REASON_SIZE, "the %s at %s %s", check->type,
				       (*each)->chip.device, text);
		}
	}

	return *why;
}
