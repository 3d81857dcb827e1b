// SPDX-License-Identifier: GPL-2.0
/* A whole save: read the profile, record the ledger in it, and write both. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "calibration.h"

static enum status refuse_service(const struct device *device)
{
	return fail(STATUS_FAILED, "the %s has a service setting; leave service mode first",
		    device->chip.type->name);
}

/* Twins must not share a file. Each starts its own from the one that they shared. */
static void default_paths(const struct chip *chip, char *from, char *to)
{
	struct chip chips[MAX_CHIPS];
	size_t count = chips_list(chips);

	chip_default_profile(chip, from);
	snprintf(to, PATH_MAX, "%s", from);
	for (size_t i = 0; i < count; i++)
		if (chips[i].type == chip->type && strcmp(chips[i].device, chip->device))
			snprintf(to, PATH_MAX, PROFILE_DIR "/%s-%s.conf", chip->type->name,
				 chip->device);
}

static enum status check(const struct calibration *cal, const struct device *device, enum keep how)
{
	const struct scope *scope = &cal->ledger.scope;
	const char *name = device->chip.type->name;
	char word[WORD_SIZE];

	if ((how == KEEP_FOR_FORMAT || how == KEEP_FOR_INPUT) && scope->format < 0 && !scope->h_hz)
		return fail(STATUS_FAILED, "the %s shows no format to save for", name);
	if (how == KEEP_FOR_INPUT && !scope->input[0])
		return fail(STATUS_FAILED, "only \"follow\" can tell which input the %s shows",
			    name);

	for (size_t i = 0; i < device->num_controls; i++)
		if (label_is_service(value_text(&device->controls[i], device->controls[i].value,
						word)))
			return refuse_service(device);

	for (size_t a = 0; a < cal->ledger.num_adjustments; a++) {
		const struct adjustment *each = &cal->ledger.adjustments[a];
		const struct control *control = &device->controls[each->index];

		if (label_is_service(value_text(control, each->value, word)) || !*word)
			return fail(STATUS_FAILED, "%s has an unsaved service setting; revert it",
				    control->name);
	}

	return STATUS_OK;
}

/* A follower goes on with a profile that was deleted. A new one would replace all of that. */
static enum status check_present(const struct calibration *cal, const struct device *device,
				 const struct profile *old)
{
	if (!cal->facts.followed || cal->ledger.file != path_id(old->path) ||
	    (old->text && *old->text))
		return STATUS_OK;

	for (size_t i = 0; i < device->num_controls; i++)
		if (cal->ledger.base[i].origin == ORIGIN_COMMON ||
		    cal->ledger.base[i].origin == ORIGIN_SECTION)
			return fail(STATUS_FAILED, "%s: gone or empty under a follower; %s",
				    old->path,
				    "put it back, or save while the follower is stopped");

	return STATUS_OK;
}

/* After an upgrade, the old drivers run until a reboot. A new file has nothing to lose. */
static enum status check_owners(const struct calibration *cal, const struct profile *old)
{
	if (!cal->facts.owners_unknown || !old->text || !*old->text)
		return STATUS_OK;

	return fail(STATUS_FAILED, "%s: %s; save to a new file, or reboot first", old->path,
		    "the loaded drivers cannot tell your values from the microcontroller's");
}

/* The rule holds for this file in sysfs as it does for a control. */
static enum status record_refresh(struct ledger *ledger, struct profile *profile,
				  const struct chip *chip)
{
	char word[WORD_SIZE];
	unsigned int present;

	if (!strspn(chip_read(chip, "refresh_ms", word), "0123456789"))
		return fail(STATUS_FAILED, "cannot read refresh_ms of %s", chip->device);

	present = strtoul(word, NULL, 10);
	if (!profile->key_line[HEAD_REFRESH] || present != ledger->refresh_ms)
		profile->refresh_ms = present;
	profile->key_line[HEAD_REFRESH] = profile->key_line[HEAD_REFRESH] ?: NO_LINE;
	ledger->refresh_ms = present;

	return STATUS_OK;
}

/* @path and @only can be NULL. If it fails, nothing counts as saved. */
enum status calibration_save(struct calibration *cal, const struct device *device, const char *path,
			     enum keep how, const bool *only, struct receipt *receipt)
{
	struct ledger after = cal->ledger;
	char from[PATH_MAX], to[PATH_MAX];
	struct facts facts = cal->facts;
	struct profile *old, *new;
	enum status status;

	if (!cal->facts.mode)
		return refuse_service(device);
	default_paths(&device->chip, from, to);

	old = profile_new(path ?: from);
	status = profile_load_to_update(old, device) ?:
		 (facts.followed ? calibration_is_known(cal, device) : STATUS_OK) ?:
		 check(cal, device, how) ?: check_present(cal, device, old) ?:
		 check_owners(cal, old);
	new = memcpy(xcalloc(1, sizeof(*new)), old, sizeof(*old));
	new->path = path ?: to;

	/* A twin's own file continues the one that they shared. */
	if (after.file == path_id(old->path))
		after.file = path_id(new->path);
	if (path_id(from) == path_id(old->path))
		facts.default_file = path_id(new->path);

	status = status ?: record_refresh(&after, new, &device->chip) ?:
		 ledger_record(&after, new, device, &facts, path_id(new->path), how, only,
			       receipt) ?:
		 profile_store(old, new, device);
	if (!status) {
		if (receipt->copy)
			after.refresh_ms = cal->ledger.refresh_ms;
		cal->ledger = after;
		ledger_store(device, &cal->ledger);
	}

	free(new);
	profile_free(old);

	return status;
}
