// SPDX-License-Identifier: GPL-2.0
/*
 * What the chips' settings and flags say against a sink's picture.
 *
 * No chip tells where its tracks lead. A TA1316's Input 1 and HD1/VD1 are taken
 * to come from the follower's other chips, unless its profile switches inputs.
 */

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include <linux/toshiba-tv.h>

#include "private.h"

/* A rule looks at @chip, which is @sink itself or comes before it. */
struct path {
	const struct sink *chip, *sink;
	const struct source *source;
};

static bool is_a(const struct sink *sink, const char *type)
{
	return !strcmp(sink->chip.type->name, type);
}

static int32_t chip_has(const struct path *path, uint32_t id)
{
	int i = device_index(path->chip->device, id);

	return i < 0 ? -1 : path->chip->device->controls[i].value;
}

/* The state has what was just written, before the events do. */
static int32_t sink_has(const struct path *path, uint32_t id)
{
	int i = device_index(path->sink->device, id);

	return i < 0 ? -1 : path->sink->cal->state.applied.value[i];
}

static bool keeps_first_input(const struct path *path, uint32_t id)
{
	return !sink_has(path, id) &&
	       !layers_in_a_section(path->sink->profile, device_index(path->sink->device, id));
}

static bool takes_hd_vd(const struct path *path)
{
	return keeps_first_input(path, V4L2_CID_TA1316_SYNC_INPUT);
}

static bool takes_picture(const struct path *path)
{
	return keeps_first_input(path, V4L2_CID_TA1316_INPUT);
}

static bool is_itself(const struct path *path)
{
	return path->chip == path->sink;
}

static bool has_no_mode(const struct path *path)
{
	struct target aim;

	target_choose(&aim, path->source, path->chip->device, NULL, &path->chip->aim.scope);

	return !aim.show;
}

/* It locks to the input that it measures, and no other chip could give the sync. */
static bool ta1318_gives_sync(const struct path *path)
{
	for (struct sink **each = path->sink->all; *each; each++)
		if (*each != path->chip && !is_a(*each, "ta1316") && !is_a(*each, "tb1231"))
			return false;

	return takes_hd_vd(path) && chip_has(path, V4L2_CID_TA1318_SYNC_INPUT) ==
				    chip_has(path, V4L2_CID_TA1318_COUNTER_INPUT);
}

static int ta1318_outputs(const struct path *path, int32_t source)
{
	return (chip_has(path, V4L2_CID_TA1318_OUTPUT_1_SOURCE) == source) +
	       (chip_has(path, V4L2_CID_TA1318_OUTPUT_2_SOURCE) == source);
}

static bool ta1318_rolls(const struct path *path)
{
	return ta1318_outputs(path, V4L2_TA1318_OUTPUT_SYNCHRONIZED) &&
	       !ta1318_outputs(path, V4L2_TA1318_OUTPUT_HD3_VD3) && has_no_mode(path);
}

static bool ta1318_passes_hd1(const struct path *path)
{
	return ta1318_outputs(path, V4L2_TA1318_OUTPUT_HD1_VD1) == 2;
}

static bool ta1383_decodes(const struct path *path)
{
	return chip_has(path, V4L2_CID_TA1383_INPUT) <= V4L2_TA1383_INPUT_Y2_C2;
}

/* Its picture input is known to have the source. */
static bool ta1383_has_source(const struct path *path)
{
	return !ta1383_decodes(path) ||
	       chip_has(path, V4L2_CID_TA1383_COUNTER_INPUT) < V4L2_TA1383_COUNTER_D_SYNC2;
}

/* One that is only the source, before a TA1316 with sync of its own, may be a mere counter. */
static bool ta1383_gives_picture(const struct path *path)
{
	return takes_picture(path) &&
	       (!path->chip->implied || takes_hd_vd(path) || ta1383_has_source(path));
}

static bool ta1383_gives_sync(const struct path *path)
{
	return takes_picture(path) && takes_hd_vd(path) && ta1383_has_source(path);
}

static bool ta1383_is_on_the_way(const struct path *path)
{
	return is_itself(path) || ta1383_gives_picture(path);
}

static bool ta1383_needs_component(const struct path *path)
{
	return ta1383_decodes(path) && path->sink->aim.scope.format != format_index("480i60");
}

static bool ta1383_is_muted(const struct path *path)
{
	return chip_has(path, V4L2_CID_TA1383_PICTURE_MUTE);
}

static bool ta1383_runs_free(const struct path *path)
{
	return chip_has(path, V4L2_CID_TA1383_AFC_MODE) == V4L2_TA1383_AFC_OFF &&
	       chip_has(path, V4L2_CID_TA1383_SCAN_MODE) < V4L2_TA1383_SCAN_1125P_PASS_THROUGH;
}

static bool ta1383_separates_sync(const struct path *path)
{
	return chip_has(path, V4L2_CID_TA1383_INPUT) < V4L2_TA1383_INPUT_COMPONENT_HD_VD;
}

static bool matrices_differ(const struct path *path)
{
	bool pbpr = chip_has(path, V4L2_CID_TA1383_COLOR_MATRIX) >= V4L2_TA1383_MATRIX_CBCR_TO_PBPR;

	return sink_has(path, V4L2_CID_TA1316_COLOR_MATRIX) ==
	       (pbpr ? V4L2_TA1316_MATRIX_YCBCR : V4L2_TA1316_MATRIX_YPBPR);
}

static bool tb1311_only_measures(const struct path *path)
{
	return chip_has(path, V4L2_CID_TB1311_YVI_INPUT) != V4L2_TB1311_VIDEO_MUTE &&
	       chip_has(path, V4L2_CID_TB1311_VIDEO_1_INPUT) == V4L2_TB1311_VIDEO_MUTE &&
	       chip_has(path, V4L2_CID_TB1311_VIDEO_2_INPUT) == V4L2_TB1311_VIDEO_MUTE;
}

static bool ta1316_separates_sync(const struct path *path)
{
	return chip_has(path, V4L2_CID_TA1316_SYNC_INPUT) == V4L2_TA1316_SYNC_SYNC;
}

/* The first that holds is told, so causes come before their effects. */
static const struct rule {
	const char *type;
	bool (*reaches_sink)(const struct path *path);
	bool (*holds)(const struct path *path);		/* NULL for always */
	const char *flag;				/* which must read 0 as well */
	const char *text;
} mutes[] = {
	{ "ta1318", ta1318_gives_sync, ta1318_rolls, NULL,
	  "gives its sync, and cannot synchronise to" },
	{ "ta1383", ta1383_gives_sync, has_no_mode, NULL,
	  "gives its sync, and cannot synchronise to" },
	{}
}, faults[] = {
	{ "tb1311", takes_picture, tb1311_only_measures, NULL,
	  "has both video outputs muted; set its video_1_input" },
	{ "ta1318", ta1318_gives_sync, ta1318_passes_hd1, NULL,
	  "passes HD1/VD1, not the sync it measures; set its output_1_source to Synchronized" },
	{ "ta1383", ta1383_gives_picture, has_no_mode, NULL,
	  "cannot synchronise to that; set this chip's input to one that bypasses it" },
	{ "ta1383", ta1383_is_on_the_way, ta1383_needs_component, NULL,
	  "is on a Y/C input, which takes only 480i60; set its input to Component" },
	{ "ta1383", ta1383_is_on_the_way, ta1383_runs_free, NULL,
	  "runs free; change its afc_mode from Off" },
	{ "ta1383", ta1383_gives_picture, ta1383_is_muted, NULL,
	  "is muted; set its picture_mute to off" },
	{ "ta1383", ta1383_gives_picture, matrices_differ, NULL,
	  "puts out another matrix; change color_matrix on either, or delete it in the profile" },
	{ "ta1383", ta1383_is_on_the_way, ta1383_separates_sync, "status/sync_in",
	  "finds no sync; check its input" },
	{ "ta1383", ta1383_is_on_the_way, NULL, "status/hd_out",
	  "has no HD to put out; check its input and scan_mode" },
	{ "ta1316", is_itself, ta1316_separates_sync, "status/sync_in",
	  "finds no sync on its SYNC pin; check its sync_input" },
	{ "ta1316", is_itself, NULL, "status/h_out", "has no line output; check pin 26" },
	{ "ta1316", is_itself, NULL, "status/vp_out",
	  "has no field output; check its vertical_pull_in" },
	{ "tb1231", is_itself, NULL, "status/h_out", "has no line output; check its picture_mode" },
	{ "tb1231", is_itself, NULL, "status/v_out",
	  "has no field output; check its picture_mode" },
	{ "tb1231", is_itself, NULL, "status/h_lock",
	  "has no line lock; check its input and afc_gain" },
	{ "tb1231", is_itself, NULL, "status/v_lock",
	  "has no field lock; check its input and field_rate" },
	{}
};

/* The file stays open in @flags, where it wakes poll() when it changes. */
static bool reads_0(const struct chip *chip, const char *file, struct flags *flags)
{
	int fd = flags->count < MAX_FLAGS ? chip_open_file(chip, file, O_RDONLY) : -1;
	char word[WORD_SIZE];

	if (fd < 0)
		return false;

	flags->fds[flags->count++] = fd;

	return read(fd, word, sizeof(word)) > 0 && *word == '0';
}

void check_close(struct flags *flags)
{
	while (flags->count)
		close(flags->fds[--flags->count]);
}

/* Only a TA1316 has chips before it. What a set with a microcontroller puts between is unknown. */
static bool may_reach(const struct path *path)
{
	return path->chip->device &&
	       (is_itself(path) || (is_a(path->sink, "ta1316") && path->sink->sets_mode));
}

static bool find(const struct rule *rule, const struct sink *sink, const struct source *source,
		 struct flags *flags, char *why)
{
	for (*why = '\0'; rule->type; rule++) {
		for (struct sink **each = sink->all; *each; each++) {
			const struct path path = { *each, sink, source };
			const struct chip *chip = &path.chip->chip;

			if (!is_a(*each, rule->type) || !may_reach(&path) ||
			    !rule->reaches_sink(&path) || (rule->holds && !rule->holds(&path)) ||
			    (rule->flag && !reads_0(chip, rule->flag, flags)))
				continue;

			if (is_itself(&path))
				append(why, REASON_SIZE, "it %s", rule->text);
			else
				append(why, REASON_SIZE, "the %s at %s %s", rule->type,
				       chip->device, rule->text);
			return true;
		}
	}

	return false;
}

/* Would the picture roll? This makes no system call. @why has REASON_SIZE. */
bool check_rolls(const struct sink *sink, const struct source *source, char *why)
{
	const struct signal *signal = &source->signal;
	char rates[WORD_SIZE];

	if (!signal_is_locked(signal) || !find(mutes, sink, source, NULL, why))
		return false;

	append(why, REASON_SIZE, " %s",
	       sink->aim.scope.h_hz ? signal_rates(signal, rates) : signal->format);

	return true;
}

/* Is anything else wrong with it? This opens the sink's flags. */
bool check_fault(struct sink *sink, const struct source *source, char *why)
{
	return find(faults, sink, source, &sink->flags, why);
}
