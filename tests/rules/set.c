// SPDX-License-Identifier: GPL-2.0
/* A chip without a node, and the commands as far as the rules see them. */

#include <stdlib.h>
#include <string.h>

#include <linux/toshiba-tv.h>

#include "rules.h"

#define FILE_ID	1

void set_build(struct set *set, const char *type, const char *text)
{
	memset(set, 0, sizeof(*set));
	set->chip = driver_device(chip_type_find(type));
	set->cal.device = set->chip;
	set->file = profile_new("test");
	set->file->text = text ? strdup(text) : NULL;
	if (text && profile_parse(set->file, set->chip))
		exit(STATUS_BAD_PROFILE);

	set_boot(set);
}

void set_free(struct set *set)
{
	profile_free(set->file);
	device_close(set->chip);
}

int set_index(const struct set *set, const char *name)
{
	int index = device_control(set->chip, name);

	if (index < 0)
		exit(fail(STATUS_USAGE, "no control %s", name));

	return index;
}

static void put(struct set *set, int index, int32_t value)
{
	if (index < 0)
		return;

	set->chip->controls[index].value = value;
	set->cal.by_mcu[index] = false;
}

/* From a TA1316's manual: 0.2 us for 720 lines or more on HD/VD, and otherwise 1.1 us. */
int32_t set_implied_clamp(const struct set *set)
{
	int sync = set->chip->controls[set_index(set, "sync_input")].value;

	return set->cal.mode->timings.bt.height >= 720 && sync != V4L2_TA1316_SYNC_SYNC ?
	       V4L2_TA1316_CLAMP_0_2_US : V4L2_TA1316_CLAMP_1_1_US;
}

/* One request. A clamp delay that is the implied one follows the timings and the sync input. */
static void write_all(struct set *set, const struct mode *mode, const struct values *values)
{
	int clamp = set->chip->clamp;
	bool follows = clamp >= 0 && !values->has[clamp] &&
		       set->chip->controls[clamp].value == set_implied_clamp(set);

	set->cal.mode = mode;
	for (size_t i = 0; i < set->chip->num_controls; i++)
		if (values->has[i])
			put(set, i, values->value[i]);
	if (follows)
		set->chip->controls[clamp].value = set_implied_clamp(set);
}

void set_write(struct set *set, int index, int32_t value, bool by_microcontroller)
{
	struct values values = {};

	if (index < 0)
		return;

	values_put(&values, index, value);
	write_all(set, set->cal.mode, &values);
	set->cal.by_mcu[index] = by_microcontroller;
}

void set_retime(struct set *set, const char *timings)
{
	const struct mode *mode = device_mode(set->chip, timings);
	struct values values = device_values(set->chip);

	if (mode == set->cal.mode)
		return;

	values = driver_implied_values(set->chip, mode, &values);
	if (set->chip->clamp >= 0)
		values.has[set->chip->clamp] = false;
	write_all(set, mode, &values);
	set->cal.chip_scope = (struct scope){ mode_format(mode) };
}

/* The driver starts at 1080i60 if it has that, and /run is empty. */
void set_boot(struct set *set)
{
	struct implied implied;

	set->cal.mode = device_mode(set->chip, "1080i60") ?: set->chip->modes;
	implied = driver_implies(set->chip, set->cal.mode, &(struct values){});
	for (size_t i = 0; i < set->chip->num_controls; i++) {
		if (legacy_bits(set->chip, i))
			set->chip->controls[i].def = implied.value[i];
		put(set, i, set->chip->controls[i].def);
	}

	set->cal.chip_scope = (struct scope){ mode_format(set->cal.mode) };
	set->cal.followed = false;
	state_start(&set->cal.state, set->chip);
}

void set_observe(struct set *set)
{
	state_observe(&set->cal);
}

void set_adjust(struct set *set, int index, int32_t value)
{
	set_observe(set);
	set_write(set, index, value, false);
	set_observe(set);
	change_note(&set->cal, index, value);
}

/* Returns the mute that shows the picture. */
static struct setting give(struct set *set, struct query to)
{
	struct result result;

	resolve(&set->cal, &to, &result);
	write_all(set, set->cal.mode, &result.first);
	set_retime(set, to.mode->name);
	write_all(set, set->cal.mode, &result.writes);
	state_commit(&set->cal, &to, &result);

	return result.picture;
}

/* One pass of a follower, which mutes before it looks. */
void set_follow(struct set *set, struct scope scope, bool dark)
{
	const struct mode *mode = device_mode(set->chip, format_name(scope.format));
	int mute = set->chip->picture_mute;
	struct setting picture;

	if (!set->cal.followed)
		set_observe(set);
	set->cal.followed = true;
	put(set, mute, set->chip->muted);
	set_observe(set);

	picture = give(set, (struct query){ FOLLOW, set->file, FILE_ID, scope, mode });
	if (mute < 0)
		return;
	if (!dark)
		put(set, mute, picture.value);
	set->cal.state.given.of[mute] = picture;
	set->cal.state.applied.value[mute] = set->chip->controls[mute].value;
	set->cal.state.muted = dark;
}

/* A source with a profile of its own gets the sections for what it now shows. */
void set_select(struct set *set, struct scope scope)
{
	set_observe(set);
	give(set, (struct query){ SELECT, set->file, FILE_ID, scope, set->cal.mode });
}

void set_restore_from(struct set *set, const struct profile *file, int id, bool keep_timings)
{
	struct query to = { RESTORE, file, id, .mode = set->cal.mode };

	set_observe(set);
	if (!set->cal.followed && !keep_timings && file->mode.name[0] &&
	    timings_are_ours(&set->cal, file))
		to.mode = device_mode(set->chip, file->mode.name);
	to.scope = set->cal.followed ? set->cal.state.scope :
				       (struct scope){ mode_format(to.mode) };
	give(set, to);
}

void set_restore(struct set *set, bool keep_timings)
{
	set_restore_from(set, set->file, FILE_ID, keep_timings);
}

void set_revert(struct set *set, int index, bool everywhere)
{
	bool only[MAX_CONTROLS] = {};
	struct values values;

	if (index >= 0)
		only[index] = true;

	set_observe(set);
	values = changes_revert(&set->cal, index < 0 ? NULL : only, everywhere);
	write_all(set, set->cal.mode, &values);
}

void set_save(struct set *set, enum keep how)
{
	set_observe(set);
	if (record_changes(&set->cal, set->file, FILE_ID, how, NULL, &set->receipt))
		exit(STATUS_FAILED);
}
