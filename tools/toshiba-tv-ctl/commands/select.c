// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "commands.h"

/* Add what the default profile has for the new input, and take back the old one's. */
static enum status add_sections(const struct device *device, int32_t input, struct values *values,
				struct state *state)
{
	const struct mode *mode = device_get_mode(device);
	struct place old = place_of_mode(device, mode);
	struct profile *profile;
	char path[PATH_MAX];
	enum status status;

	if (!mode || !old.input[0] || !chip_default_profile(&device->chip, path))
		return STATUS_OK;

	profile = profile_new(path);
	profile->other_board = true;
	status = profile_load(profile, device);
	if (!status) {
		struct wanted from = layers_resolve(profile, device, &old, mode, true), to;
		struct values changes;

		memcpy(old.input, device->controls[device->selector].labels[input], LABEL_SIZE);
		to = layers_resolve(profile, device, &old, mode, true);
		changes = layers_changes(&from, &to, true);
		inputs_spare(device, input, &to, &changes);
		values_merge(values, &changes);
		memcpy(state->place.input, old.input, LABEL_SIZE);
	}
	profile_free(profile);

	return status;
}

enum status command_select(struct request *request)
{
	const struct device *device = request->device;
	bool followed = state_is_followed(device), known;
	char message[MESSAGE_SIZE];
	struct signal signal;
	struct values values;
	struct state state;
	enum status status;
	int32_t input;

	if (value_parse(&device->controls[device->selector], request->words[1], &input, message) !=
	    READ_OK)
		return fail(STATUS_USAGE, "%s", message);

	known = state_load(device, &state);
	values = inputs_route(device, input);
	status = (followed ? STATUS_OK : add_sections(device, input, &values, &state)) ?:
		 device_change(device, &values);
	if (status)
		return status;

	if (known && !followed)
		state_store(device, &state);

	/* Whoever looks next sees the new input's signal. */
	inputs_await(device, &signal);

	return STATUS_OK;
}
