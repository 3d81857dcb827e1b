// SPDX-License-Identifier: GPL-2.0
/* Short stories, each of a way in which a calibration could get lost. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "story.h"

static void a_chip_that_never_got_its_profile(void)
{
	begin(HEAD "timings = 480i60\nred_cutoff = 91\n");
	adjust("picture_mode", 0);
	set_save(&set, KEEP_IN_PLACE);
	EXPECT(saved("480i60", "red_cutoff"), 91);
	EXPECT(strcmp(set.file->mode.name, "480i60"), 0);
	EXPECT(set.receipt.count, 1);
}

static void a_copy_does_not_launder_the_defaults(void)
{
	struct profile *copy = profile_new("copy");

	begin(HEAD "timings = 480i60\nred_cutoff = 91\n");
	adjust("green_cutoff", 7);
	record_changes(&set.cal, copy, 99, KEEP_IN_PLACE, NULL, &set.receipt);
	set_save(&set, KEEP_IN_PLACE);
	EXPECT(saved("480i60", "red_cutoff"), 91);
	EXPECT(saved("480i60", "green_cutoff"), 7);
	EXPECT(strcmp(set.file->mode.name, "480i60"), 0);
	profile_free(copy);
}

static void a_copy_under_a_follower_leaves_it_unsaved(void)
{
	struct profile *copy = profile_new("copy");

	begin(HEAD);
	show("480p60");
	adjust("hue", 7);
	record_changes(&set.cal, copy, 99, KEEP_IN_PLACE, NULL, &set.receipt);
	EXPECT(copy->sections[0].values.value[set_index(&set, "hue")], 7);
	EXPECT(set.cal.state.num_changes, 1);
	profile_free(copy);
}

static void the_microcontrollers_values_are_not_saved(void)
{
	begin(HEAD "hue = 1\n[480p60]\nhorizontal_position = 58\n");
	set.cal.proxied = true;
	show("480p60");
	set_write(&set, set_index(&set, "horizontal_position"), 72, true);
	set_write(&set, set_index(&set, "hue"), 9, true);
	set_save(&set, KEEP_FOR_FORMAT);
	EXPECT(saved("480p60", "horizontal_position"), 58);
	EXPECT(saved("480p60", "hue"), 1);

	show("480p60");
	EXPECT(chip("horizontal_position"), 58);
	EXPECT(chip("hue"), 9);
}

static void after_a_section_the_microcontroller_has_its_latest_value(void)
{
	begin(HEAD "horizontal_position = 58\n[480p60]\nhorizontal_position = 20\n");
	set.cal.proxied = true;
	show("480p60");
	set_write(&set, set_index(&set, "horizontal_position"), 70, true);
	show("480p60");
	EXPECT(chip("horizontal_position"), 20);
	show("1080i60");
	EXPECT(chip("horizontal_position"), 70);
}

static void an_edit_does_not_bring_the_microcontrollers_value_back(void)
{
	struct profile *old = profile_new("old");

	begin(HEAD "timings = 480i60\nhue = 1\n[720p60]\nhue = 5\n");
	set.cal.proxied = true;
	set_write(&set, set_index(&set, "hue"), 9, true);
	show("720p60");
	adjust("hue", 3);
	show("480i60");
	set_restore(&set, false);
	adjust("hue", 3);
	*old = *set.file;
	set.file->sections[0].values.value[set_index(&set, "hue")] = 2;
	changes_take_edit(&set.cal, old, set.file);
	show("480i60");
	EXPECT(chip("hue"), 2);
	free(old);
}

static void a_restore_leaves_a_running_set_its_picture(void)
{
	int mute;

	begin(HEAD "timings = 480p60\nhorizontal_position = 58\nhue = 1\n");
	mute = set_index(&set, "picture_mode");
	set.cal.proxied = true;
	set_write(&set, mute, 2, true);
	set_save(&set, KEEP_IN_PLACE);

	/* That was in standby. Now the set shows 1080i60. */
	set_write(&set, mute, 0, true);
	set_write(&set, set_index(&set, "horizontal_position"), 70, true);
	set_write(&set, set_index(&set, "hue"), 9, true);
	set_restore(&set, false);
	EXPECT(chip("horizontal_position"), 70);
	EXPECT(chip("picture_mode"), 0);
	EXPECT(chip("hue"), 1);
}

static void a_copy_gets_what_the_chip_got(void)
{
	struct profile *copy = profile_new("copy");
	const struct values *common = &copy->sections[0].values;

	begin(HEAD "timings = 480i60\nhue = 1\n");
	set_restore(&set, false);
	set_retime(&set, "480p60");
	set_save(&set, KEEP_IN_PLACE);

	copy->text = strdup(HEAD "timings = 720p60\nhue = 9\nred_cutoff = 91\n");
	EXPECT(profile_parse(copy, set.chip), STATUS_OK);
	record_changes(&set.cal, copy, 99, KEEP_IN_PLACE, NULL, &set.receipt);
	EXPECT(common->value[set_index(&set, "hue")], 1);
	EXPECT(common->value[set_index(&set, "red_cutoff")], 91);
	EXPECT(strcmp(copy->mode.name, "480p60"), 0);
	profile_free(copy);
}

/* Another file, with the ID 99, beside the default profile. */
static struct profile *other_file(const char *text)
{
	struct profile *other = profile_new("other");

	other->text = strdup(text);
	EXPECT(profile_parse(other, set.chip), STATUS_OK);
	set.cal.default_file = 1;

	return other;
}

static void save_to(struct profile *other)
{
	set_observe(&set);
	record_changes(&set.cal, other, 99, KEEP_IN_PLACE, NULL, &set.receipt);
}

static void a_file_that_was_only_tried_is_not_saved(void)
{
	struct profile *night;

	begin(HEAD "timings = 480i60\nred_cutoff = 91\nhue = 1\n");
	night = other_file(HEAD "timings = 480p60\nred_cutoff = 20\n");
	set_restore(&set, false);
	set_restore_from(&set, night, 99, false);
	adjust("hue", 7);
	set_save(&set, KEEP_IN_PLACE);
	EXPECT(saved("480i60", "red_cutoff"), 91);
	EXPECT(saved("480i60", "hue"), 7);
	EXPECT(strcmp(set.file->mode.name, "480i60"), 0);
	profile_free(night);
}

static void a_followers_own_file_stays_out_of_the_default_one(void)
{
	struct profile *night;

	begin(HEAD "timings = 480i60\nred_cutoff = 91\n");
	night = other_file(HEAD "timings = 480i60\nred_cutoff = 20\n");
	set_restore_from(&set, night, 99, false);
	set.cal.followed = true;
	set_save(&set, KEEP_IN_PLACE);
	EXPECT(saved("480i60", "red_cutoff"), 91);
	profile_free(night);
}

/* As after an upgrade. Only a chip that holds some of its profile can have been given it. */
static void a_chip_without_a_state(void)
{
	for (int given = 0; given < 2; given++) {
		begin(HEAD "red_cutoff = 91\ngreen_cutoff = 92\n");
		if (given)
			set_write(&set, set_index(&set, "red_cutoff"), 91, false);
		state_adopt(&set.cal, set.file, 1);
		set_observe(&set);
		EXPECT(set.cal.state.file, given);
		EXPECT(set.cal.state.num_changes, 0);
		set_save(&set, KEEP_IN_PLACE);
		EXPECT(saved("480i60", "green_cutoff"), 92);
	}
}

static void an_inputs_value_is_saved_without_a_state_too(void)
{
	for (int given = 0; given < 2; given++) {
		begin(HEAD "red_cutoff = 91\nhue = 1\n[1080i60 on SYNC1]\nhue = 5\n");
		set_write(&set, set_index(&set, "red_cutoff"), given ? 91 : 128, false);
		set_write(&set, set_index(&set, "hue"), 5, false);
		state_adopt(&set.cal, set.file, 1);
		set_save(&set, KEEP_IN_SCOPE);
		EXPECT(saved("1080i60", "hue"), 1);
	}
}

static void a_backup_uses_up_no_adjustment(void)
{
	struct profile *backup;

	begin(HEAD "timings = 480i60\nhue = 1\n");
	backup = other_file(HEAD);
	set_restore(&set, false);
	adjust("hue", 7);
	save_to(backup);
	EXPECT(set.receipt.copy, true);
	EXPECT(set.cal.state.num_changes, 1);

	adjust("hue", 9);
	set_restore_from(&set, backup, 99, false);
	EXPECT(chip("hue"), 7);
	set_save(&set, KEEP_IN_PLACE);
	EXPECT(saved("480i60", "hue"), 7);
	profile_free(backup);
}

static void a_value_goes_with_the_version_that_had_it(void)
{
	struct profile *first;

	begin(HEAD "timings = 480i60\nred_cutoff = 91\nhue = 9\n");
	set_restore(&set, false);
	first = other_file(HEAD "timings = 480i60\nred_cutoff = 91\n");
	profile_free(set.file);
	set.file = first;
	state_withdraw(&set.cal, first);
	set_restore(&set, false);
	EXPECT(chip("hue"), 64);
	set_save(&set, KEEP_IN_PLACE);
	EXPECT(saved("480i60", "hue"), 64);
}

static void a_microcontroller_can_write_the_default(void)
{
	begin(HEAD);
	set_write(&set, set_index(&set, "hue"), 64, true);
	set_observe(&set);
	EXPECT(resolve_shown(&set.cal).of[set_index(&set, "hue")].origin, ORIGIN_MCU);
}

static void a_full_profile_refuses_a_save(void)
{
	char text[MAX_SECTIONS * WORD_SIZE] = HEAD, message[MESSAGE_SIZE] = "";

	for (int s = 1; s < MAX_SECTIONS; s++)
		append(text, sizeof(text), "[%d Hz / 50 Hz]\nhue = 1\n", 16000 + 100 * s);
	begin(text);
	adjust("horizontal_position", 58);

	messages_catch();
	EXPECT(record_changes(&set.cal, set.file, 1, KEEP_IN_SCOPE, NULL,
			      &set.receipt), STATUS_FAILED);
	messages_take(message);
	EXPECT(!!strstr(message, "more than 127 sections"), true);
	EXPECT(set.cal.state.num_changes, 1);
}

static void only_the_oldest_of_too_many_adjustments_goes(void)
{
	char message[MESSAGE_SIZE] = "";

	begin(HEAD);
	messages_catch();
	for (int n = 0; n <= 1024; n++) {
		show_rates(15000 + n, 0);
		adjust("horizontal_position", 1 + n % 50);
	}
	messages_take(message);

	EXPECT(!!strstr(message, "one of horizontal_position is lost"), true);
	EXPECT(set.cal.state.num_changes, 1024);
	show_rates(15001, 0);
	EXPECT(chip("horizontal_position"), 2);
	show_rates(15000, 0);
	EXPECT(chip("horizontal_position"), 64);
}

static void a_text_that_would_not_open_replaces_nothing(void)
{
	char folder[] = "/tmp/test-rules-XXXXXX", path[PATH_MAX], message[MESSAGE_SIZE] = "";
	struct profile *file;

	begin(HEAD);
	EXPECT(!mkdtemp(folder), false);
	snprintf(path, sizeof(path), "%s/tv.conf", folder);
	file = profile_new(path);
	EXPECT(profile_write(file, HEAD "hue = 1\n", set.chip), STATUS_OK);

	messages_catch();
	EXPECT(profile_write(file, HEAD "hue = 128\n", set.chip), STATUS_FAILED);
	EXPECT(profile_read(file), STATUS_OK);
	messages_take(message);
	EXPECT(!!strstr(message, "the file is unchanged"), true);
	EXPECT(strcmp(file->text ?: "", HEAD "hue = 1\n"), 0);
	EXPECT(unlink(path), 0);
	snprintf(path, sizeof(path), "%s/.tv.conf.1", folder);
	EXPECT(unlink(path) || rmdir(folder), 0);
	profile_free(file);
}

void tell_losses(void)
{
	a_chip_that_never_got_its_profile();
	a_copy_does_not_launder_the_defaults();
	a_copy_under_a_follower_leaves_it_unsaved();
	the_microcontrollers_values_are_not_saved();
	after_a_section_the_microcontroller_has_its_latest_value();
	an_edit_does_not_bring_the_microcontrollers_value_back();
	a_restore_leaves_a_running_set_its_picture();
	a_copy_gets_what_the_chip_got();
	a_file_that_was_only_tried_is_not_saved();
	a_followers_own_file_stays_out_of_the_default_one();
	a_chip_without_a_state();
	an_inputs_value_is_saved_without_a_state_too();
	a_backup_uses_up_no_adjustment();
	a_value_goes_with_the_version_that_had_it();
	a_microcontroller_can_write_the_default();
	a_full_profile_refuses_a_save();
	only_the_oldest_of_too_many_adjustments_goes();
	a_text_that_would_not_open_replaces_nothing();
}
