// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "commands.h"

/* Add what is due on the new input to @values, and take back what was the old one's. */
static enum status add_sections(struct calibration *cal, struct device *device,
				struct values *values)
{
	struct plan plan = { GIVE_SECTIONS, .mode = cal->facts.mode };
	struct values old = device_values(device);
	enum status status = STATUS_OK;
	struct profile *profile;
	char path[PATH_MAX];

	profile = profile_new(path);
	profile->other_board = true;
	if (chip_default_profile(&device->chip, path))
		status = profile_load(profile, device);

	/* Plan as if the input had been switched, so that the chip gets it all in one write. */
	for (size_t i = 0; i < device->num_controls; i++)
		if (values->has[i])
			device->controls[i].value = values->value[i];
	memcpy(cal->facts.scope.input, device_label(device, device->selector), LABEL_SIZE);
	memcpy(cal->ledger.scope.input, cal->facts.scope.input, LABEL_SIZE);
	ledger_observe(&cal->ledger, device, &cal->facts);

	plan.scope = cal->ledger.scope;
	ledger_plan(&cal->ledger, profile, device, &cal->facts, &plan);
	ledger_commit(&cal->ledger, device, &plan);
	values_merge(values, &plan.changes);

	for (size_t i = 0; i < device->num_controls; i++)
		device->controls[i].value = old.value[i];
	profile_free(profile);

	return status;
}

static enum status select_input(struct calibration *cal, struct device *device, int32_t input)
{
	struct values values = inputs_route(device, input);
	bool ours = !cal->facts.followed && cal->facts.mode && cal->facts.scope.input[0];
	enum status status = ours ? add_sections(cal, device, &values) : STATUS_OK;

	status = status ?: device_change(device, &values);
	if (status)
		return status;

	calibration_update(cal, device, false);
	ledger_store(device, &cal->ledger);

	return STATUS_OK;
}

enum status command_select(struct request *request)
{
	struct device *device = request->device;
	char message[MESSAGE_SIZE];
	struct calibration *cal;
	struct signal signal;
	enum status status;
	int32_t input;

	if (value_parse(&device->controls[device->selector], request->words[1], &input, message) !=
	    READ_OK)
		return fail(STATUS_USAGE, "%s", message);

	cal = calibration_open(device);
	status = select_input(cal, device, input);
	free(cal);

	/* Whoever looks next sees the new input's signal. */
	if (!status)
		inputs_await(device, &signal);

	return status;
}
