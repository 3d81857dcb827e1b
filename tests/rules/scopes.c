// SPDX-License-Identifier: GPL-2.0
/* Stories of the section that a value comes from, or goes to. */

#include <fnmatch.h>
#include <string.h>

#include "story.h"

static void each_value_goes_to_its_scope(void)
{
	begin(HEAD);
	show("480p60");
	adjust("red_cutoff", 140);
	adjust("horizontal_position", 58);
	show("720p60");
	EXPECT(chip("red_cutoff"), 140);
	EXPECT(chip("horizontal_position"), 64);
	show("480p60");
	EXPECT(chip("horizontal_position"), 58);

	show("720p60");
	set_save(&set, KEEP_IN_SCOPE);
	EXPECT(saved("1080i60", "red_cutoff"), 140);
	EXPECT(saved("480p60", "horizontal_position"), 58);
	EXPECT(saved("720p60", "horizontal_position"), 64);
}

static void a_saved_value_can_be_made_common(void)
{
	bool only[MAX_CONTROLS] = {};

	begin(HEAD "[480p60]\nred_cutoff = 140\n[720p60]\nred_cutoff = 3\n");
	show("480p60");
	adjust("hue", 7);
	only[set_index(&set, "red_cutoff")] = true;
	record_changes(&set.cal, set.file, set.cal.state.file, KEEP_FOR_ALL,
		       only, &set.receipt);
	EXPECT(saved("720p60", "red_cutoff"), 140);
	EXPECT(saved("720p60", "hue"), 64);
	EXPECT(set.cal.state.num_changes, 1);
}

static void an_adjustment_does_not_replace_the_one_that_it_covers(void)
{
	begin(HEAD);
	show("480i60");
	adjust("horizontal_position", 58);
	show_rates(15810, 60);
	adjust("horizontal_position", 70);
	set_save(&set, KEEP_IN_PLACE);
	EXPECT(saved("480i60", "horizontal_position"), 58);
	show_rates(15810, 60);
	EXPECT(chip("horizontal_position"), 70);
}

static void the_receipt_names_each_section(void)
{
	begin(HEAD);
	show("480p60");
	adjust("hue", 7);
	adjust("horizontal_position", 58);
	set_save(&set, KEEP_IN_SCOPE);
	EXPECT(set.receipt.count, 2);
	for (const struct change *a = set.receipt.saved; a < set.receipt.saved + 2; a++)
		EXPECT(a->scope.format, a->value == 58 ? format_index("480p60") : -1);
}

static void what_picks_the_signal_is_common(void)
{
	begin(HEAD);
	show("480p60");
	adjust("sync_input", 1);
	show("720p60");
	EXPECT(chip("sync_input"), 1);

	begin(HEAD "picture_mode = Picture Mute\ninput = Input 1\n");
	adjust("picture_mode", 0);
	adjust("input", 1);
	set_save(&set, KEEP_FOR_FORMAT);
	EXPECT(saved("480p60", "picture_mode"), 0);
	EXPECT(saved("480p60", "input"), 0);
	EXPECT(saved("1080i60", "input"), 1);
}

static void what_detects_the_signal_is_common(void)
{
	begin_with("tb1311", NULL);
	adjust("presence_max_lines", 9);
	adjust("sync_output_source", 1);
	adjust("automatic_sync", 1);
	set_save(&set, KEEP_IN_SCOPE);
	EXPECT(set.receipt.count, 3);
	for (const struct change *a = set.receipt.saved; a < set.receipt.saved + 3; a++)
		EXPECT(a->scope.format, -1);
}

static void all_that_timings_imply_belongs_to_the_format(void)
{
	static const char * const types[] = { "ta1316", "ta1318", "ta1383" };

	for (size_t t = 0; t < ARRAY_SIZE(types); t++) {
		struct implied implied;

		begin_with(types[t], NULL);
		implied = driver_implies(set.chip, set.cal.mode, &set.cal.state.applied);
		for (size_t i = 0; i < set.chip->num_controls; i++)
			if (implied.has[i])
				set_adjust(&set, i, !set.chip->controls[i].value);

		EXPECT(set.cal.state.num_changes > 0, true);
		for (size_t a = 0; a < set.cal.state.num_changes; a++)
			EXPECT(set.cal.state.changes[a].scope.format, set.cal.chip_scope.format);
	}
}

static void the_nearest_rates_count_if_they_are_near(void)
{
	begin(HEAD "hue = 1\n[15810 Hz / 54.7 Hz]\nhue = 2\n[15850 Hz / 54.7 Hz]\nhue = 3\n");
	show_rates(15820, 60);
	EXPECT(chip("hue"), 2);
	show_rates(15840, 60);
	EXPECT(chip("hue"), 3);
	show_rates(15911, 60);
	EXPECT(chip("hue"), 1);

	begin(HEAD "hue = 1\n[15810 Hz / 60.1 Hz]\nhue = 2\n");
	show_rates(15810, 60);
	EXPECT(chip("hue"), 1);
}

/* The codes of a TB1311's video_1_input. */
enum { CVBS3 = 3, CVBS4 };

static void a_new_input_brings_only_its_section(void)
{
	begin_with("tb1311", "version = 2\nchip = tb1311\npresence_max_lines = 9\n"
		   "[on CVBS4]\naudio_1_input = Audio 5\nvideo_1_input = CVBS3\n");
	adjust("video_1_input", CVBS4);
	set_select(&set, (struct scope){ set.cal.chip_scope.format, .input = "CVBS4" });
	EXPECT(chip("audio_1_input"), 5);
	EXPECT(chip("presence_max_lines"), 4);
	EXPECT(chip("video_1_input"), CVBS4);

	set_revert(&set, set_index(&set, "video_1_input"), true);
	EXPECT(chip("video_1_input") == CVBS3, false);
}

static void a_save_is_for_the_input_that_its_follower_has_yet_to_see(void)
{
	begin_with("tb1311", NULL);
	adjust("video_1_input", CVBS3);
	set.cal.followed = true;
	set_select(&set, (struct scope){ set.cal.chip_scope.format, .input = "CVBS3" });
	adjust("video_1_input", CVBS4);
	adjust("volume", 9);
	set_save(&set, KEEP_FOR_INPUT);
	EXPECT(set.receipt.count, 2);
	for (const struct change *a = set.receipt.saved; a < set.receipt.saved + 2; a++)
		EXPECT(strcmp(a->scope.input, a->value == CVBS4 ? "" : "CVBS4"), 0);
}

static void only_a_sections_values_are_held_against_a_microcontroller(void)
{
	begin(HEAD "hue = 1\n[1080i60]\nbrightness = 2\n");
	set.cal.proxied = true;
	show("1080i60");
	set_write(&set, set_index(&set, "brightness"), 8, true);
	set_write(&set, set_index(&set, "hue"), 9, true);
	show("1080i60");
	EXPECT(chip("brightness"), 2);
	EXPECT(chip("hue"), 9);
}

static void the_roles_agree_with_the_manual(void)
{
	for (size_t t = 0; chip_type_at(t); t++) {
		int selectors = 0;

		begin_with(chip_type_at(t)->name, NULL);
		for (size_t i = 0; i < set.chip->num_controls; i++) {
			const struct control *control = &set.chip->controls[i];
			struct manual_row row = manual_lookup(chip_type_at(t), control->id);
			const char *group = row.group;
			bool signal = !fnmatch("@(*input|*_source|presence_*|automatic_sync)",
					       control->name, FNM_EXTMATCH);

			EXPECT(strcmp(row.name, control->name), 0);
			EXPECT(!!(control->roles & ROLE_SIGNAL), signal);
			EXPECT(!!(control->roles & ROLE_GEOMETRY),
			       !signal && (!strcmp(group, "geometry") || !strcmp(group, "sync")));
			EXPECT(!!(control->roles & ROLE_AUDIO_MUTE),
			       !strcmp(group, "audio") && strstr(control->name, "mute"));
			selectors += !!(control->roles & ROLE_SELECTOR);
		}
		EXPECT(selectors, 1);
	}
}

static void under_a_matrix_lies_that_of_the_present_timings(void)
{
	begin(HEAD);
	set_retime(&set, "480p60");
	adjust("color_matrix", 3);
	set_retime(&set, "720p60");
	set_revert(&set, -1, true);
	EXPECT(chip("color_matrix"), 1);
}

static void no_format_gets_a_sources_input(void)
{
	begin_with("tb1311", "version = 2\nchip = tb1311\n");
	show("480p60");
	adjust("video_1_input", 2);
	adjust("yvi_input", 2);
	adjust("volume", 5);
	set_save(&set, KEEP_FOR_FORMAT);
	EXPECT(saved("720p60", "video_1_input"), 2);
	EXPECT(saved("720p60", "yvi_input"), 2);
	EXPECT(saved("720p60", "volume") == 5, false);
}

static void a_save_for_all_tells_of_the_rates_that_it_drops(void)
{
	static struct calibration before;
	static struct verdict verdict;
	static struct profile old;
	int told = 0;

	begin(HEAD);
	show_rates(15810, 60);
	adjust("horizontal_position", 3);
	show("1080i60");
	adjust("horizontal_position", 23);
	before = set.cal;
	old = *set.file;
	set_save(&set, KEEP_FOR_ALL);
	compare_save(&before, &old, set.file, KEEP_FOR_ALL, &verdict);
	for (const struct difference *d = verdict.of; d < verdict.of + verdict.count; d++)
		told += d->of.scope.h_hz == 15810 && d->of.was == 3 && d->of.value == 23;
	EXPECT(told, 1);
}

void tell_scopes(void)
{
	under_a_matrix_lies_that_of_the_present_timings();
	no_format_gets_a_sources_input();
	a_save_for_all_tells_of_the_rates_that_it_drops();
	the_roles_agree_with_the_manual();
	each_value_goes_to_its_scope();
	a_saved_value_can_be_made_common();
	an_adjustment_does_not_replace_the_one_that_it_covers();
	the_receipt_names_each_section();
	what_picks_the_signal_is_common();
	what_detects_the_signal_is_common();
	all_that_timings_imply_belongs_to_the_format();
	the_nearest_rates_count_if_they_are_near();
	a_new_input_brings_only_its_section();
	a_save_is_for_the_input_that_its_follower_has_yet_to_see();
	only_a_sections_values_are_held_against_a_microcontroller();
}
