// SPDX-License-Identifier: GPL-2.0
/* The commands for a chip's inputs: "select" and "scan". */

#include "commands.h"

/* Add what is due on the new input to @values, and take back what was the old one's. */
static enum status add_sections(struct calibration *cal, struct device *device,
				struct values *values)
{
	enum status status = STATUS_OK;
	char path[PATH_MAX] = "";
	struct profile *profile = profile_new(path);
	struct query to = { SELECT, profile, .mode = cal->mode };
	struct result result;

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

	to.scope = cal->state.scope;
	resolve(cal, &to, &result);
	state_commit(cal, &to, &result);
	values_merge(values, &result.writes);
	if (!status)
		pending_store(device, &result.writes);
	profile_free(profile);

	return status;
}

enum status command_select(struct request *request)
{
	struct calibration *cal = request->cal;
	struct device *device = request->device;
	const struct control *selector = &device->controls[device->selector];
	bool ours = !cal->followed && cal->mode && cal->chip_scope.input[0];
	struct settings shown = resolve_shown(cal);
	char why[MESSAGE_SIZE];
	struct values values;
	struct signal signal;
	enum status status;
	int32_t input;

	if (value_parse(selector, request->words[1], &input, why) != READ_OK)
		return fail(STATUS_USAGE, "%s", why);

	/* What the chosen input's sections have given already stays. */
	values = inputs_route(device, input);
	for (size_t i = 0; i < device->num_controls; i++)
		if (shown.of[i].origin == ORIGIN_SECTION && (int)i != device->selector)
			values.has[i] &= input != selector->value &&
					 strcmp(shown.of[i].scope.input, selector->labels[input]);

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

enum status command_scan(struct request *request)
{
	const struct device *device = request->device;
	struct signal signals[MAX_MENU];
	int error = inputs_scan(device, EVERY, signals), live = 0;
	char rates[WORD_SIZE];

	if (error == ENOTTY)
		return fail(STATUS_USAGE, "a %s cannot scan its inputs", device->chip.type->name);
	if (error == EBUSY)
		return fail(STATUS_FAILED, "with automatic_sync on, it measures only the picture");
	if (error)
		return fail(STATUS_FAILED, "%s: %s", device->chip.node, device_refusal(error));

	for (int i = 0; i < MAX_MENU; i++)
		if (signal_is_locked(&signals[i]))
			live += output("%-13s%-9s%s\n",
				       device->controls[device->selector].labels[i],
				       signals[i].format, signal_rates(&signals[i], rates));

	return live ? STATUS_OK : fail(STATUS_OK, "no input has a signal");
}
