// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

/* Add what is due on the new input to @values, and take back what was the old one's. */
static enum status add_sections(struct calibration *cal, struct device *device,
				struct values *values)
{
	struct query to = { SELECT, .mode = cal->mode };
	struct values old = device_values(device);
	enum status status = STATUS_OK;
	struct profile *profile;
	struct result result;
	char path[PATH_MAX];

	profile = profile_new(path);
	profile->other_board = true;
	if (chip_default_profile(&device->chip, path))
		status = profile_load(profile, device);

	/* Resolve as if the input had been switched, so that the chip gets it all in one write. */
	for (size_t i = 0; i < device->num_controls; i++)
		if (values->has[i])
			device->controls[i].value = values->value[i];
	memcpy(cal->chip_scope.input, device_label(device, device->selector), LABEL_SIZE);
	memcpy(cal->state.scope.input, cal->chip_scope.input, LABEL_SIZE);
	state_observe(cal);

	to.profile = profile;
	to.scope = cal->state.scope;
	resolve(cal, &to, &result);
	state_commit(cal, &to, &result);
	values_merge(values, &result.writes);
	pending_store(device, &result.writes);

	for (size_t i = 0; i < device->num_controls; i++)
		device->controls[i].value = old.value[i];
	profile_free(profile);

	return status;
}

static enum status select_input(struct calibration *cal, struct device *device, int32_t input)
{
	struct values values = inputs_route(device, input);
	bool ours = !cal->followed && cal->mode && cal->chip_scope.input[0];
	enum status status = ours ? add_sections(cal, device, &values) : STATUS_OK;

	status = status ?: device_change(device, &values);
	if (status)
		return status;

	calibration_update(cal, NULL);
	state_store(cal);

	return STATUS_OK;
}

enum status command_select(struct request *request)
{
	struct device *device = request->device;
	char message[MESSAGE_SIZE];
	struct signal signal;
	enum status status;
	int32_t input;

	if (value_parse(&device->controls[device->selector], request->words[1], &input, message) !=
	    READ_OK)
		return fail(STATUS_USAGE, "%s", message);

	status = select_input(request->cal, device, input);

	/* Whoever looks next sees the new input's signal. */
	if (!status)
		inputs_await(device, &signal);

	return status;
}
