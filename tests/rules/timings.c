// SPDX-License-Identifier: GPL-2.0
/* Stories of the timings, and of the values that come with them. */

#include <stdlib.h>
#include <string.h>

#include "story.h"

static void what_timings_imply_stays_with_its_format(void)
{
	int at_1080i, at_480i;

	begin(HEAD);
	at_1080i = saved("1080i60", "v_blanking_end");
	at_480i = saved("480i60", "v_blanking_end");
	set_retime(&set, "480p60");
	adjust("v_blanking_end", 19);
	set_save(&set, KEEP_IN_PLACE);
	EXPECT(saved("480p60", "v_blanking_end"), 19);
	EXPECT(saved("1080i60", "v_blanking_end"), at_1080i);
	EXPECT(saved("480i60", "v_blanking_end"), at_480i);
}

static void for_all_holds_even_if_some_timings_imply_it(void)
{
	int at_1080i;

	begin(HEAD "timings = 1080i60\n");
	at_1080i = saved("1080i60", "v_blanking_end");
	show("720p60");
	EXPECT(chip("v_blanking_end") == at_1080i, false);
	adjust("v_blanking_end", at_1080i);
	set_save(&set, KEEP_FOR_ALL);
	EXPECT(saved("720p60", "v_blanking_end"), at_1080i);
	EXPECT(saved("480i60", "v_blanking_end"), at_1080i);
}

static void another_formats_value_is_not_saved_here(void)
{
	begin(HEAD "timings = 480p60\nhue = 1\n[480p60]\nhue = 2\n");
	set_restore(&set, false);
	adjust("horizontal_position", 58);
	set_retime(&set, "720p60");
	set_save(&set, KEEP_FOR_FORMAT);
	EXPECT(saved("720p60", "hue"), 1);
	EXPECT(saved("720p60", "horizontal_position"), 64);
	EXPECT(saved("480p60", "horizontal_position"), 58);

	/* Unless it is asked for. */
	adjust("hue", 2);
	set_save(&set, KEEP_FOR_FORMAT);
	EXPECT(saved("720p60", "hue"), 2);
}

static void unpinned_timings_are_the_microcontrollers(void)
{
	int pull_in;

	begin(HEAD "timings = 480i60\nvertical_pull_in = 307 H\nhue = 1\n");
	pull_in = chip("vertical_pull_in");
	set.cal.proxied = true;
	set_restore(&set, false);
	EXPECT(strcmp(set.cal.mode->name, "1080i60"), 0);
	EXPECT(chip("vertical_pull_in"), pull_in);
	EXPECT(chip("hue"), 1);

	set.file->overrides.values.value[set_index(&set, "line_frequency")] = PINNED;
	set.file->overrides.values.value[set_index(&set, "vertical_pull_in")] = PINNED;
	set_restore(&set, false);
	EXPECT(strcmp(set.cal.mode->name, "480i60"), 0);
}

static int implied(const char *format, const char *name)
{
	begin(HEAD);
	set_retime(&set, format);

	return chip(name);
}

/* The chip resets every register to 80h, and this control is bits 7 to 3. */
static void a_preset_stays_with_the_old_timings(void)
{
	int at_720p = implied("720p60", "v_blanking_end");

	EXPECT(at_720p == 16 || implied("480i60", "v_blanking_end") == 16, false);
	begin(HEAD "timings = 480i60\nv_blanking_end = 16\n");
	EXPECT(saved("720p60", "v_blanking_end"), at_720p);

	set_restore(&set, false);
	set_retime(&set, "720p60");
	set_save(&set, KEEP_IN_PLACE);
	EXPECT(strcmp(set.file->mode.name, "720p60"), 0);
	EXPECT(saved("480i60", "v_blanking_end"), 16);
	EXPECT(saved("720p60", "v_blanking_end"), at_720p);
}

static void a_chosen_value_outlasts_timings_that_imply_it(void)
{
	int at_720p = implied("720p60", "v_blanking_end");
	char text[NAME_SIZE] = HEAD;

	append(text, sizeof(text), "timings = 480i60\nv_blanking_end = %d\n", at_720p);
	begin(text);
	EXPECT(saved("1080i60", "v_blanking_end"), at_720p);

	set_restore(&set, false);
	set_retime(&set, "720p60");
	set_save(&set, KEEP_IN_PLACE);
	EXPECT(saved("480i60", "v_blanking_end"), at_720p);
	EXPECT(saved("1080i60", "v_blanking_end"), at_720p);
}

static void nothing_common_keeps_a_follower_from_its_timings(void)
{
	int at_480i = implied("480i60", "vertical_pull_in");
	int at_720p = implied("720p60", "vertical_pull_in");

	begin(HEAD "vertical_pull_in = 307 H\n");
	show("720p60");
	EXPECT(chip("vertical_pull_in"), at_720p);

	/* While the format is not known, every adjustment is common. */
	begin(HEAD);
	set.cal.chip_scope = COMMON_SCOPE;
	adjust("vertical_pull_in", at_480i);
	EXPECT(set.cal.state.num_changes, 1);
	show("720p60");
	EXPECT(chip("vertical_pull_in"), at_720p);
}

static void the_microcontrollers_timings_are_not_saved(void)
{
	begin(HEAD "timings = 480i60\n");
	set_restore(&set, false);
	set.cal.proxied = true;
	set_retime(&set, "720p60");
	set.cal.by_mcu[set_index(&set, "line_frequency")] = true;
	set.cal.by_mcu[set_index(&set, "vertical_pull_in")] = true;
	set_save(&set, KEEP_IN_SCOPE);
	EXPECT(strcmp(set.file->mode.name, "480i60"), 0);
	EXPECT(set.receipt.count, 0);
}

static void a_restore_puts_no_default_over_the_microcontrollers_value(void)
{
	static const char * const formats[] = { "480i60", "480p60" };

	for (size_t f = 0; f < ARRAY_SIZE(formats); f++) {
		begin(HEAD "timings = 480i60\n[720p60]\nhorizontal_position = 58\nhue = 2\n");
		set.cal.proxied = true;
		show(formats[f]);
		set_write(&set, set_index(&set, "horizontal_position"), 19, true);
		set_write(&set, set_index(&set, "hue"), 9, true);
		set_restore(&set, false);
		EXPECT(chip("horizontal_position"), 19);
		EXPECT(chip("hue"), 9);
	}
}

static void a_restore_that_ends_a_section_gives_the_microcontrollers_value(void)
{
	begin(HEAD "timings = 480i60\n[15810 Hz / 54.7 Hz]\nhorizontal_position = 58\n");
	set.cal.proxied = true;
	show("480i60");
	set_write(&set, set_index(&set, "horizontal_position"), 19, true);
	show_rates(15810, 60);
	EXPECT(chip("horizontal_position"), 58);
	set.cal.followed = false;
	set_restore(&set, false);
	EXPECT(chip("horizontal_position"), 19);
}

/* The timings choose between the first two matrices, and leave the third alone. */
static void a_line_that_moves_with_the_timings_is_no_edit(void)
{
	struct profile *old = profile_new("old");

	begin(HEAD "timings = 480i60\ncolor_matrix = YCbCr\n");
	show("480i60");
	adjust("color_matrix", 2);
	*old = *set.file;
	record_capture(set.file, set.chip, &(struct values){}, device_mode(set.chip, "720p60"));
	EXPECT(set.file->sections[0].values.value[set_index(&set, "color_matrix")], 1);
	changes_take_edit(&set.cal, old, set.file);
	show("480i60");
	EXPECT(chip("color_matrix"), 2);
	free(old);
}

/* A chip does not tell which came first, the value or the timings. */
static void a_change_belongs_to_the_format_at_which_it_is_noticed(void)
{
	for (int noticed = 0; noticed < 2; noticed++) {
		begin(HEAD "timings = 480p60\n");
		set_restore(&set, false);
		set_write(&set, set_index(&set, "horizontal_position"), 58, false);
		if (noticed)
			set_observe(&set);
		set_retime(&set, "720p60");
		set_save(&set, KEEP_IN_SCOPE);
		EXPECT(saved("480p60", "horizontal_position"), noticed ? 58 : 64);
		EXPECT(saved("720p60", "horizontal_position"), noticed ? 64 : 58);
	}
}

/* The datasheet's CLP-PHS: 0 is 1.1 us, and 1 is 0.2 us. Sync Input 2 is the sync pin. */
static void a_clamp_delay_that_came_with_the_sync_input_is_no_adjustment(void)
{
	begin(HEAD "timings = 1080i60\n");
	show("1080i60");
	adjust("sync_input", 2);
	EXPECT(set.cal.state.num_changes, 1);
	show("720p60");
	EXPECT(chip("clamp_pulse_delay"), 0);
	set_revert(&set, -1, false);
	EXPECT(chip("clamp_pulse_delay"), 1);
}

static void a_chosen_clamp_delay_is_saved_beside_a_sections_sync_input(void)
{
	begin(HEAD "timings = 1080i60\n[720p60]\nsync_input = SYNC\n");
	show("720p60");
	EXPECT(saved("720p60", "clamp_pulse_delay"), 0);
	adjust("clamp_pulse_delay", 1);
	show("480p60");
	EXPECT(chip("clamp_pulse_delay"), 0);
	show("720p60");
	set_save(&set, KEEP_IN_PLACE);
	EXPECT(saved("720p60", "clamp_pulse_delay"), 1);
}

static void a_matrix_that_was_taken_back_stays_away(void)
{
	begin(HEAD);
	show("1080i60");
	adjust("color_matrix", 3);
	adjust("color_matrix", 1);
	show("480p60");
	EXPECT(chip("color_matrix"), 0);
	show("1080i60");
	EXPECT(chip("color_matrix"), 1);
}

/* The datasheet's Color System: 0 finds PAL and NTSC, and 5 is NTSC 3.58. */
static void an_automatic_standard_wins_over_an_imported_system(void)
{
	begin_with("tb1231", "version = 1\nchip = tb1231\nstandard = auto\n"
		   "color_system = NTSC 3.58\n");
	set_restore(&set, false);
	EXPECT(chip("color_system"), 0);
}

void tell_timings(void)
{
	a_matrix_that_was_taken_back_stays_away();
	an_automatic_standard_wins_over_an_imported_system();
	what_timings_imply_stays_with_its_format();
	for_all_holds_even_if_some_timings_imply_it();
	another_formats_value_is_not_saved_here();
	unpinned_timings_are_the_microcontrollers();
	a_preset_stays_with_the_old_timings();
	a_chosen_value_outlasts_timings_that_imply_it();
	nothing_common_keeps_a_follower_from_its_timings();
	the_microcontrollers_timings_are_not_saved();
	a_restore_puts_no_default_over_the_microcontrollers_value();
	a_restore_that_ends_a_section_gives_the_microcontrollers_value();
	a_line_that_moves_with_the_timings_is_no_edit();
	a_change_belongs_to_the_format_at_which_it_is_noticed();
	a_clamp_delay_that_came_with_the_sync_input_is_no_adjustment();
	a_chosen_clamp_delay_is_saved_beside_a_sections_sync_input();
}
