// SPDX-License-Identifier: GPL-2.0
/* A chip's calibration: what sysfs and the node tell, and the state brought up to date. */

#include "calibration.h"

/* A pin or an offset that is back at what it was is no unsaved change. */
void calibration_read_proxy(struct calibration *cal)
{
	struct values *was = &cal->state.overridden, owned, pins;
	const struct device *device = cal->device;
	struct chip proxy;

	cal->proxied = chip_find_proxy(&device->chip, &proxy);
	cal->by_mcu_unknown = !ids_read(device, &device->chip, "proxy_owned", &owned) &&
			      cal->proxied;
	ids_read(device, &device->chip, "proxy_pinned", &pins);
	ids_read(device, &device->chip, "proxy_offsets", &cal->overrides);
	for (size_t i = 0; i < device->num_controls; i++) {
		cal->by_mcu[i] = owned.has[i];
		if (pins.has[i])
			values_put(&cal->overrides, i, PINNED);
		was->has[i] &= was->value[i] != cal->overrides.value[i];
	}
}

static void read_chip(struct calibration *cal)
{
	char path[PATH_MAX];

	cal->default_file = chip_default_profile(&cal->device->chip, path) ? path_id(path) : 0;
	cal->mode = device_get_mode(cal->device);
	cal->chip_scope = scope_of_mode(cal->device, cal->mode);
	cal->followed = device_is_followed(cal->device, AS_SINK);
	cal->is_source = device_is_followed(cal->device, AS_SOURCE);
	calibration_read_proxy(cal);
}

/*
 * A chip has no state when its driver is new, after an upgrade from a release that
 * kept none, or when /run has been emptied or cannot be written.
 */
static void recover(struct calibration *cal, const struct profile *profile)
{
	char path[PATH_MAX] = "";
	struct profile *fallback = profile_new(path), empty = *fallback;

	chip_default_profile(&cal->device->chip, path);
	messages_catch();
	cal->guessed = !profile && profile_load_to_update(fallback, cal->device);
	messages_take(NULL);

	profile = profile ?: cal->guessed ? &empty : fallback;
	cal->scope_unknown = !upgrade_read_line(cal);
	state_adopt(cal, profile, path_id(profile->path));
	cal->state.retimed &= cal->scope_unknown;
	profile_free(fallback);
}

/* A guess without the profile is good enough if it has found nothing to be unsaved. */
static void observe(struct calibration *cal)
{
	state_observe(cal);
	cal->guessed &= cal->followed || cal->state.num_changes || cal->state.retimed;
}

/* Load the state and update it. A @profile of NULL is the default one. Free it with free(). */
struct calibration *calibration_open(struct device *device, const struct profile *profile)
{
	struct calibration *cal = xcalloc(1, sizeof(*cal));
	struct state before;
	bool loaded;

	cal->device = device;
	loaded = state_load(cal);
	memcpy(&before, &cal->state, sizeof(before));
	read_chip(cal);
	if (!loaded && !cal->followed)
		unlink(chip_state_path(&device->chip, ".profile"));
	if (!loaded) {
		state_start(&cal->state, device);
		cal->state.scope = cal->chip_scope;
		cal->scope_unknown = true;
		if (cal->mode)
			recover(cal, profile);
		cal->guessed |= cal->scope_unknown && cal->followed;
	}

	if (cal->serial)
		pending_recover(cal);
	observe(cal);
	if (!cal->serial || memcmp(&before, &cal->state, sizeof(before)))
		state_store(cal);

	return cal;
}

/* Look at the chip again. The caller can @account for its own writes; the rest is a person's. */
void calibration_update(struct calibration *cal, void (*account)(struct calibration *cal))
{
	device_reload(cal->device);
	read_chip(cal);
	if (account)
		account(cal);
	observe(cal);
}

/* By a guess, a follower's or a profile's values could be saved or reverted as a person's. */
enum status calibration_is_known(const struct calibration *cal)
{
	const char *name = cal->device->chip.type->name;

	if (!cal->guessed)
		return STATUS_OK;
	if (!cal->followed)
		return fail(STATUS_FAILED, "the %s's profile cannot be read, %s", name,
			    "so its values look like adjustments; \"restore\" says why");

	return fail(STATUS_FAILED, "the %s's follower has left no record in %s; %s; %s", name,
		    STATE_DIR, "see that it can write there, then send it SIGHUP",
		    "failing that, restart it on a picture, and lose other formats' adjustments");
}
