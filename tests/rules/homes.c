// SPDX-License-Identifier: GPL-2.0
/* Stories of the section that a value comes from, or goes to. */

#include <string.h>

#include "story.h"

static void each_value_goes_home(void)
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
	set_save(&set, KEEP_AT_HOME);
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
	ledger_record(&set.ledger, set.file, set.chip, &set.facts, set.ledger.file, KEEP_FOR_ALL,
		      only, &set.receipt);
	EXPECT(saved("720p60", "red_cutoff"), 140);
	EXPECT(saved("720p60", "hue"), 64);
	EXPECT(set.ledger.num_adjustments, 1);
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
	set_save(&set, KEEP_AT_HOME);
	EXPECT(set.receipt.count, 2);
	for (const struct adjustment *a = set.receipt.saved; a < set.receipt.saved + 2; a++)
		EXPECT(a->home.format, a->value == 58 ? format_index("480p60") : -1);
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
	EXPECT(saved("480p60", "input"), 1);
}

static void what_detects_the_signal_is_common(void)
{
	begin_with("tb1311", NULL);
	adjust("presence_max_lines", 9);
	adjust("sync_output_source", 1);
	adjust("automatic_sync", 1);
	set_save(&set, KEEP_AT_HOME);
	EXPECT(set.receipt.count, 3);
	for (const struct adjustment *a = set.receipt.saved; a < set.receipt.saved + 3; a++)
		EXPECT(a->home.format, -1);
}

static void all_that_timings_imply_belongs_to_the_format(void)
{
	static const char * const types[] = { "ta1316", "ta1318", "ta1383" };

	for (size_t t = 0; t < ARRAY_SIZE(types); t++) {
		struct values values;

		begin_with(types[t], NULL);
		values = device_values(set.chip);
		values = driver_implies(set.chip, set.facts.mode, &values);
		for (size_t i = 0; i < set.chip->num_controls; i++)
			if (values.has[i])
				set_adjust(&set, i, !set.chip->controls[i].value);

		EXPECT(set.ledger.num_adjustments > 0, true);
		for (size_t a = 0; a < set.ledger.num_adjustments; a++)
			EXPECT(set.ledger.adjustments[a].home.format, set.facts.scope.format);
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
	set_select(&set, (struct scope){ set.facts.scope.format, .input = "CVBS4" });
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
	set.facts.followed = true;
	set_select(&set, (struct scope){ set.facts.scope.format, .input = "CVBS3" });
	adjust("video_1_input", CVBS4);
	adjust("presence_max_lines", 9);
	set_save(&set, KEEP_FOR_INPUT);
	EXPECT(set.receipt.count, 2);
	for (const struct adjustment *a = set.receipt.saved; a < set.receipt.saved + 2; a++)
		EXPECT(strcmp(a->home.input, a->value == 9 ? "CVBS4" : ""), 0);
}

static void only_a_sections_values_are_held_against_a_microcontroller(void)
{
	begin(HEAD "hue = 1\n[1080i60]\nbrightness = 2\n");
	set.facts.proxied = true;
	show("1080i60");
	set_write(&set, set_index(&set, "brightness"), 8, true);
	set_write(&set, set_index(&set, "hue"), 9, true);
	show("1080i60");
	EXPECT(chip("brightness"), 2);
	EXPECT(chip("hue"), 9);
}

void tell_homes(void)
{
	each_value_goes_home();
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
