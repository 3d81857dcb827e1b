// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

#define WAYS	(OPTION_FORMAT | OPTION_INPUT | OPTION_HOME | OPTION_ALL)

static void print_receipt(const struct device *device, const struct mode *mode,
			  const struct receipt *receipt)
{
	char word[WORD_SIZE], name[NAME_SIZE];

	if (receipt->retimed)
		output("%s = %s  # for all\n", profile_key(device, HEAD_MODE), mode->name);

	for (const struct change *c = receipt->saved; c < receipt->saved + receipt->count; c++) {
		const struct control *control = &device->controls[c->index];

		output("%s = %s  # for %s\n", control->name, value_text(control, c->value, word),
		       *scope_name(&c->scope, name) ? name : "all");
	}
}

enum status command_save(struct request *request)
{
	unsigned int way = request->options & WAYS;
	enum keep how = way & OPTION_HOME ? KEEP_IN_SCOPE : way & OPTION_ALL ? KEEP_FOR_ALL :
			way & OPTION_INPUT ? KEEP_FOR_INPUT :
			way & OPTION_FORMAT ? KEEP_FOR_FORMAT : KEEP_IN_PLACE;
	struct device *device = request->device;
	const struct mode *mode;
	struct calibration *cal;
	struct receipt receipt;
	enum status status;

	if (way & (OPTION_HOME | OPTION_ALL) && way & (way - 1))
		return fail(STATUS_USAGE, "--home and --all go with no other option");

	cal = calibration_open(device, NULL);
	status = calibration_save(cal, request->words[1], how, NULL, &receipt);
	mode = cal->mode;
	free(cal);
	if (status)
		return status;

	if (how == KEEP_IN_SCOPE || how == KEEP_FOR_ALL)
		print_receipt(device, mode, &receipt);
	if ((how == KEEP_IN_SCOPE || how == KEEP_FOR_ALL) && !receipt.count && !receipt.retimed)
		fail(STATUS_OK, "note: no adjustment was unsaved");
	if (receipt.copy && !request->words[1]) {
		fail(STATUS_OK, "note: %s; to save to the follower's, name that file",
		     "this went to the default profile");
		return STATUS_OK;
	}
	if (receipt.copy && receipt.sectional)
		fail(STATUS_OK, "note: a copy gets only what is shown now; %s",
		     "for every format, save and then use \"cp\"");
	if (receipt.not_given)
		fail(STATUS_OK, "note: the %s lacks %u of the profile's values; try \"restore\"",
		     device->chip.type->name, receipt.not_given);
	if (receipt.foreign)
		fail(STATUS_OK, "note: %u of the %s's values came from another file, %s",
		     receipt.foreign, device->chip.type->name,
		     "and are not saved; \"cp -b\" that file over the profile to keep them");

	return STATUS_OK;
}
