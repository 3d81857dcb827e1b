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

void set_write(struct set *set, int index, int32_t value, bool by_microcontroller)
{
	set->chip->controls[index].value = value;
	set->facts.owned[index] = by_microcontroller;
}

/* From a TA1316's manual: 0.2 us for 720 lines or more on HD/VD, and otherwise 1.1 us. */
int32_t set_implied_clamp(const struct set *set)
{
	int sync = set->chip->controls[set_index(set, "sync_input")].value;

	return set->facts.mode->timings.bt.height >= 720 && sync != V4L2_TA1316_SYNC_SYNC ?
	       V4L2_TA1316_CLAMP_0_2_US : V4L2_TA1316_CLAMP_1_1_US;
}

/* One request. A clamp delay that is the implied one follows the timings and the sync input. */
static void write_all(struct set *set, const struct mode *mode, const struct values *values)
{
	int clamp = legacy_clamp(set->chip);
	bool follows = clamp >= 0 && !values->has[clamp] &&
		       set->chip->controls[clamp].value == set_implied_clamp(set);

	set->facts.mode = mode;
	for (size_t i = 0; i < set->chip->num_controls; i++)
		if (values->has[i])
			set_write(set, i, values->value[i], false);
	if (follows)
		set->chip->controls[clamp].value = set_implied_clamp(set);
}

void set_retime(struct set *set, const char *timings)
{
	const struct mode *mode = device_mode(set->chip, timings);
	struct values values = device_values(set->chip);

	if (mode == set->facts.mode)
		return;

	values = driver_implies(set->chip, mode, &values);
	if (legacy_clamp(set->chip) >= 0)
		values.has[legacy_clamp(set->chip)] = 0;
	write_all(set, mode, &values);
	set->facts.scope = (struct scope){ mode_format(mode) };
}

/* The driver starts at 1080i60 if it has that, and /run is empty. */
void set_boot(struct set *set)
{
	struct values implied;

	set->facts.mode = device_mode(set->chip, "1080i60") ?: set->chip->modes;
	implied = driver_implies(set->chip, set->facts.mode, &(struct values){});
	for (size_t i = 0; i < set->chip->num_controls; i++) {
		if (legacy_bits(set->chip, i))
			set->chip->controls[i].def = implied.value[i];
		set_write(set, i, set->chip->controls[i].def, false);
	}

	set->facts.scope = (struct scope){ mode_format(set->facts.mode) };
	set->facts.followed = false;
	ledger_start(&set->ledger, set->chip);
}

void set_observe(struct set *set)
{
	ledger_observe(&set->ledger, set->chip, &set->facts);
}

void set_adjust(struct set *set, int index, int32_t value)
{
	struct values values = {};

	values_put(&values, index, value);
	set_observe(set);
	write_all(set, set->facts.mode, &values);
	set_observe(set);
	ledger_adjust(&set->ledger, set->chip, &set->facts, index, value);
}

static void give(struct set *set, const struct profile *file, struct plan *plan)
{
	ledger_plan(&set->ledger, file, set->chip, &set->facts, plan);
	write_all(set, set->facts.mode, &plan->first);
	set_retime(set, plan->mode->name);
	write_all(set, set->facts.mode, &plan->changes);
	if (plan->how == GIVE_AFRESH)
		ledger_restored(&set->ledger, set->chip, &set->facts, plan);
	else
		ledger_commit(&set->ledger, set->chip, plan);
}

/* One pass of a follower, which mutes before it looks. */
void set_follow(struct set *set, struct scope scope, bool dark)
{
	struct plan plan = {
		GIVE_ALL, scope, device_mode(set->chip, format_name(scope.format)), FILE_ID
	};
	int mute = set->chip->picture_mute;

	if (!set->facts.followed)
		set_observe(set);
	set->facts.followed = true;
	set_write(set, mute, set->chip->muted, false);
	set_observe(set);

	give(set, set->file, &plan);
	if (!dark)
		set_write(set, mute, ledger_picture(&set->ledger, set->chip), false);
	ledger_mute(&set->ledger, set->chip, dark);
}

/* A source with a profile of its own gets the sections for what it now shows. */
void set_select(struct set *set, struct scope scope)
{
	struct plan plan = { GIVE_SECTIONS, scope, set->facts.mode, FILE_ID };

	set_observe(set);
	give(set, set->file, &plan);
}

void set_restore_from(struct set *set, const struct profile *file, int id, bool keep_timings)
{
	struct plan plan = { GIVE_AFRESH, .mode = set->facts.mode, .file = id };

	set_observe(set);
	if (!set->facts.followed && !keep_timings && file->mode.name[0] &&
	    timings_are_ours(set->chip, &set->facts, file))
		plan.mode = device_mode(set->chip, file->mode.name);
	plan.scope = set->facts.followed ? set->ledger.scope :
					   (struct scope){ mode_format(plan.mode) };
	give(set, file, &plan);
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
	values = ledger_revert(&set->ledger, set->chip, index < 0 ? NULL : only, everywhere);
	write_all(set, set->facts.mode, &values);
}

void set_save(struct set *set, enum keep how)
{
	set_observe(set);
	if (ledger_record(&set->ledger, set->file, set->chip, &set->facts, FILE_ID, how, NULL,
			  &set->receipt))
		exit(STATUS_FAILED);
}
