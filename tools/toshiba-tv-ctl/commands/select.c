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

enum status command_select(struct request *request)
{
	struct calibration *cal = request->cal;
	struct device *device = request->device;
	bool ours = !cal->followed && cal->mode && cal->chip_scope.input[0];
	char why[MESSAGE_SIZE];
	struct values values;
	struct signal signal;
	enum status status;
	int32_t input;

	if (value_parse(&device->controls[device->selector], request->words[1], &input, why) !=
	    READ_OK)
		return fail(STATUS_USAGE, "%s", why);

	values = inputs_route(device, input);
	status = (ours ? add_sections(cal, device, &values) : STATUS_OK) ?:
		 device_change(device, &values);
	if (status)
		return status;

	calibration_update(cal, NULL);
	state_store(cal);

	/* Whoever looks next sees the new input's signal. */
	inputs_await(device, &signal);

	return STATUS_OK;
}
