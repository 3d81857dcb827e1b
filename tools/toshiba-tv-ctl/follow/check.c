// SPDX-License-Identifier: GPL-2.0
/*
 * What the chips' settings and flags say against a sink's picture.
 *
 * No chip tells where its tracks lead. A TA1316's Input 1 and HD1/VD1 are taken
 * to come from the follower's other chips, unless its profile switches inputs.
 */

#include <fcntl.h>

#include <linux/toshiba-tv.h>

#include "private.h"

#define SHORT_PULL_IN	"does not pull in such fields; change its vertical_pull_in"
#define OFF_PORCH	"puts the clamp off the back porch; change "

/* A check looks at @chip, which is @sink itself or comes before it. */
struct path {
	const struct sink *chip, *sink;
	const struct source *source;
	struct flags *flags;
};

static bool is_a(const struct sink *sink, const char *type)
{
	return !strcmp(sink->chip.type->name, type);
}

static int32_t has(const struct sink *chip, const char *control)
{
	return chip && chip->device ? device_value(chip->device, control) : -1;
}

/* What the source's timings would make of a control. */
static int32_t implied(const struct path *path, const struct sink *chip, const char *control)
{
	struct values now = device_values(chip->device);
	int i = device_control(chip->device, control);
	struct target target;

	target_choose(&target, path->source, chip->device, chip->target.mode, &chip->target.scope);

	return target.show && path->sink->sets_mode ?
	       driver_implies(chip->device, target.mode, &now).value[i] : now.value[i];
}

static bool has_no_mode(const struct path *path)
{
	struct target target;

	target_choose(&target, path->source, path->chip->device, NULL, &path->chip->target.scope);

	return !target.show;
}

/* The file stays open among the sink's flags, where it wakes poll() when it changes. */
static bool reads(const struct path *path, const char *file, const char *text)
{
	struct flags *flags = path->flags;
	int fd = flags->count < MAX_FLAGS ? chip_open_file(&path->chip->chip, file, O_RDONLY) : -1;
	char word[WORD_SIZE] = "";

	if (fd < 0)
		return false;

	flags->fds[flags->count++] = fd;

	return read(fd, word, sizeof(word)) > 0 && !strncmp(word, text, strlen(text));
}

void check_close(struct flags *flags)
{
	while (flags->count)
		close(flags->fds[--flags->count]);
}

static const struct sink *another(const struct path *path, const char *type)
{
	for (struct sink **each = path->sink->all; *each; each++)
		if (*each != path->chip && is_a(*each, type))
			return *each;

	return NULL;
}

/* The state has what was just written, before the events do. */
static bool keeps_first(const struct path *path, const char *input)
{
	int i = is_a(path->sink, "ta1316") ? device_control(path->sink->device, input) : -1;

	return i >= 0 && !path->sink->cal->state.applied.value[i] &&
	       !layers_in_a_section(path->sink->profile, i);
}

/* An item's label starts with the longest field that it pulls in, if any. */
static bool pull_in_is_short(const struct path *path)
{
	const struct scope *scope = &path->sink->target.scope;
	int i = device_control(path->chip->device, "vertical_pull_in");
	unsigned int h = scope->h_hz, v = scope->v_millihz;

	if (!h)
		format_rates(scope->format, &h, &v);

	return atoi(device_label(path->chip->device, i)) < 1000.0 * h / v &&
	       has(path->chip, "vertical_pull_in") != implied(path, path->chip, "vertical_pull_in");
}

/*
 * In us from the falling edge of the sync, which lasts twice as long if it has three levels.
 * HD ends at @hd_end, or with 0 where the sync rises, and is moved by @shift of a line.
 */
static const char *clamp_fault(const struct path *path, double hd_end, double shift)
{
	const struct sink *sink = path->sink;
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
	if (delay != implied(path, sink, "clamp_pulse_delay"))
		return OFF_PORCH "the ta1316's clamp_pulse_delay";

	return shift ? OFF_PORCH "its hd_phase" : OFF_PORCH "the ta1316's sandcastle_source";
}

static const char *tb1311_fault(const struct path *path)
{
	const struct sink *chip = path->chip;
	int32_t first = has(chip, "video_1_input"), second = has(chip, "video_2_input");
	int32_t yvi = has(chip, "yvi_input");
	static char text[REASON_SIZE];

	if (!yvi || !keeps_first(path, "input"))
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
	    (path->sink->target.scope.format > format_index("576i50") ||
	     has(another(path, "ta1383"), "input") > V4L2_TA1383_INPUT_Y2_C2))
		return text;

	return NULL;
}

/* No other chip could give the sync. A TB1311's is too weak. */
static bool only_sync(const struct path *path)
{
	return !another(path, "ta1318") && !another(path, "ta1383") &&
	       keeps_first(path, "sync_input");
}

static int ta1318_outputs(const struct path *path, int32_t source)
{
	if (!only_sync(path))
		return 0;

	return (has(path->chip, "output_1_source") == source) +
	       (has(path->chip, "output_2_source") == source);
}

static bool ta1318_gives_sync(const struct path *path)
{
	return ta1318_outputs(path, V4L2_TA1318_OUTPUT_SYNCHRONIZED) &&
	       !ta1318_outputs(path, V4L2_TA1318_OUTPUT_HD3_VD3);
}

static bool ta1318_has_source(const struct path *path)
{
	return has(path->chip, "sync_input") == has(path->chip, "counter_input");
}

static const char *ta1318_fault(const struct path *path)
{
	if (ta1318_has_source(path) && ta1318_outputs(path, V4L2_TA1318_OUTPUT_HD1_VD1) == 2)
		return "passes HD1/VD1, not its own sync; set its output_1_source to Synchronized";
	if (!ta1318_gives_sync(path))
		return NULL;
	if (!ta1318_has_source(path) && reads(path, "status/hd_in", "0"))
		return "has no HD; check its sync_input";
	if (has(path->chip, "line_frequency") != has(path->sink, "line_frequency"))
		return "runs at another rate; change its line_frequency";

	/* HD lasts 1.8 us (note HB03), and HD PHASE spans a tenth of a line. */
	return pull_in_is_short(path) ? SHORT_PULL_IN :
	       clamp_fault(path, 1.8, (has(path->chip, "hd_phase") - 32) * 0.1 / 63);
}

static bool ta1383_has_source(const struct sink *chip)
{
	return has(chip, "input") > V4L2_TA1383_INPUT_Y2_C2 ||
	       has(chip, "counter_input") < V4L2_TA1383_COUNTER_D_SYNC2;
}

static bool ta1383_gives_sync(const struct path *path)
{
	return only_sync(path) && keeps_first(path, "input") && ta1383_has_source(path->chip);
}

/*
 * On Y/C beside a TA1318, it may decode NTSC for another input. One that is only the
 * source, before a TA1316 with sync of its own, may be a counter.
 */
static bool ta1383_feeds(const struct path *path, const struct sink *chip)
{
	return chip && keeps_first(path, "input") &&
	       (has(chip, "input") > V4L2_TA1383_INPUT_Y2_C2 || !another(path, "ta1318")) &&
	       (!chip->implied || keeps_first(path, "sync_input") || ta1383_has_source(chip));
}

/* Bit 0 is PbPr in, and bit 1 PbPr out. If they are equal, component passes as it is. */
static bool ta1383_matrix_fits(const struct path *path, int32_t input)
{
	int32_t matrix = has(path->chip, "color_matrix"), in = matrix & 1, out = matrix >> 1;
	int32_t source = implied(path, path->chip, "color_matrix") & 1;
	int32_t taken = has(path->sink, "color_matrix");

	if (input <= V4L2_TA1383_INPUT_Y2_C2 || input == V4L2_TA1383_INPUT_RGB_SYNC_ON_G ||
	    input == V4L2_TA1383_INPUT_RGB_HD_VD)
		return taken == out;

	return in == out ? taken == source : in == source && taken == out;
}

static const char *ta1383_fault(const struct path *path)
{
	int32_t input = has(path->chip, "input"), scan = has(path->chip, "scan_mode");
	/* For each line frequency, HD's phase plus its width (note SY12). */
	static const double hd_end[] = { -0.8 + 4.5, 0.04 + 2.25, -0.02 + 2.1, 0.03 + 1.6 };
	bool feeds = ta1383_feeds(path, path->chip);

	if (!feeds && path->chip != path->sink)
		return NULL;
	if (feeds && has_no_mode(path))
		return "cannot synchronise to that; set this chip's input to one that bypasses it";
	if (input <= V4L2_TA1383_INPUT_Y2_C2 &&
	    path->sink->target.scope.format != format_index("480i60"))
		return "is on a Y/C input, which takes only 480i60; set its input to Component";
	if (scan == V4L2_TA1383_SCAN_525I_FORCED_262_5_H)
		return "lets its fields run free; change its scan_mode";
	if (feeds && has(path->chip, "picture_mute"))
		return "is muted; set its picture_mute to off";
	if (feeds && !ta1383_matrix_fits(path, input))
		return "puts out another matrix; change color_matrix on either chip";
	if (input < V4L2_TA1383_INPUT_COMPONENT_HD_VD && reads(path, "status/sync_in", "0"))
		return "finds no sync; check its input";
	if (reads(path, "status/hd_out", "0"))
		return "has no HD to put out; check its input and scan_mode";
	if (scan < V4L2_TA1383_SCAN_1125P_PASS_THROUGH &&
	    (reads(path, "status/h_lock", "0") || reads(path, "status/v_sync", "0")))
		return "has no lock; check its afc_mode, input and scan_mode";
	if (scan >= V4L2_TA1383_SCAN_1125P_PASS_THROUGH || !ta1383_gives_sync(path))
		return NULL;

	/* HD POSI spans 4.4 % of a line (note SY13). */
	return clamp_fault(path, hd_end[has(path->sink, "line_frequency") & 3],
			   has(path->chip, "hd_phase") * 0.044 / 15);
}

static const char *ta1316_fault(const struct path *path)
{
	bool separates = has(path->chip, "sync_input") == V4L2_TA1316_SYNC_SYNC;

	if (separates && reads(path, "status/sync_in", "0"))
		return "finds no sync on its SYNC pin; check its sync_input";
	if (reads(path, "status/h_out", "0"))
		return "has no line output; check pin 26";
	if (reads(path, "status/vp_out", "0"))
		return "has no field output; check its vertical_pull_in";
	if (keeps_first(path, "input") && !ta1383_feeds(path, another(path, "ta1383")) &&
	    has(path->chip, "color_matrix") != implied(path, path->chip, "color_matrix"))
		return "decodes another matrix than the format's; change its color_matrix";

	return pull_in_is_short(path) ? SHORT_PULL_IN : separates ? clamp_fault(path, 0, 0) : NULL;
}

static const char *tb1231_fault(const struct path *path)
{
	/* The colour systems that do not exist at this field rate. */
	int foreign = path->sink->target.scope.format == format_index("480i60") ?
		      1 << V4L2_TB1231_SYSTEM_PAL_N | 1 << V4L2_TB1231_SYSTEM_SECAM :
		      1 << V4L2_TB1231_SYSTEM_PAL_M | 1 << V4L2_TB1231_SYSTEM_NTSC_3_58 |
		      1 << V4L2_TB1231_SYSTEM_NTSC_4_43;

	if (reads(path, "status/h_out", "0"))
		return "has no line output; check its picture_mode";
	if (reads(path, "status/v_out", "0"))
		return "has no field output; check its picture_mode";
	if (reads(path, "status/h_lock", "0"))
		return "has no line lock; check its input and afc_gain";
	if (reads(path, "status/v_lock", "0"))
		return "has no field lock; check its input and field_rate";
	if (foreign >> has(path->chip, "color_system") & 1 &&
	    reads(path, "status/color_system", "mono"))
		return "finds no colour; check its color_system";

	return NULL;
}

static const char *sync_fault(const struct path *path)
{
	bool gives = is_a(path->chip, "ta1383") ? ta1383_gives_sync(path) :
		     ta1318_gives_sync(path) && ta1318_has_source(path);

	return gives && has_no_mode(path) ? "gives its sync, and cannot synchronise to" : NULL;
}

/* The first fault is told, so the chips stand in the order of the signal. */
static const struct check {
	const char *type;
	const char *(*fault)(const struct path *path);
	bool feeds;			/* it may come before a TA1316 */
} rolls[] = {
	{ "ta1318", sync_fault, true }, { "ta1383", sync_fault, true }, {}
}, faults[] = {
	{ "tb1311", tb1311_fault, true }, { "ta1318", ta1318_fault, true },
	{ "ta1383", ta1383_fault, true }, { "ta1316", ta1316_fault }, { "tb1231", tb1231_fault }, {}
};

/* What a set with a microcontroller puts between the chips is unknown. */
static bool find(const struct check *check, const struct sink *sink, const struct source *source,
		 struct flags *flags, char *why)
{
	for (*why = '\0'; check->type; check++) {
		for (struct sink **each = sink->all; *each && !*why; each++) {
			const struct path path = { *each, sink, source, flags };
			bool reaches = *each == sink || (check->feeds && is_a(sink, "ta1316") &&
							 sink->sets_mode);
			const char *text = reaches && (*each)->device && is_a(*each, check->type) ?
					   check->fault(&path) : NULL;

			if (text && *each == sink)
				append(why, REASON_SIZE, "it %s", text);
			else if (text)
				append(why, REASON_SIZE, "the %s at %s %s", check->type,
				       (*each)->chip.device, text);
		}
	}

	return *why;
}

/* Would the picture roll? This makes no system call. @why has REASON_SIZE. */
bool check_rolls(const struct sink *sink, const struct source *source, char *why)
{
	const struct signal *signal = &source->signal;
	char rates[WORD_SIZE];

	if (!signal_is_locked(signal) || !find(rolls, sink, source, NULL, why))
		return false;

	append(why, REASON_SIZE, " %s",
	       sink->target.scope.h_hz ? signal_rates(signal, rates) : signal->format);

	return true;
}

/* Is anything else wrong with it? This opens the sink's flags. */
bool check_fault(struct sink *sink, const struct source *source, char *why)
{
	return find(faults, sink, source, &sink->flags, why);
}
