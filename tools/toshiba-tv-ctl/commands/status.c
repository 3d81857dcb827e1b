// SPDX-License-Identifier: GPL-2.0

#include <sys/param.h>

#include "commands.h"

#define NUM_COLUMNS	11

struct row {
	struct report report;
	char refusal[MESSAGE_SIZE];			/* of its profile */
	long long transfer_errors, bad_samples;		/* -1 from older drivers */
};

struct line {
	const char *cell[NUM_COLUMNS];
};

/* Would a chip that has just come take the profile? Behind a proxy, any timings will do. */
static enum status check_profile(struct profile *profile, struct device *device, bool proxied)
{
	const struct mode *mode = &profile->mode;

	for (size_t i = 0; i < device->num_controls; i++)
		device->controls[i].value = device->controls[i].def;

	/* What this user may not read, root may. */
	if (profile_read(profile) == STATUS_FAILED)
		return geteuid() ? STATUS_OK : STATUS_FAILED;
	if (!profile->text || profile_parse(profile, device))
		return STATUS_BAD_PROFILE;
	if (*mode->name && !device_mode(device, mode->name) && !proxied &&
	    !device->chip.type->modes_vary)
		return fail(STATUS_BAD_PROFILE, "%s:%u: timings: this board does not take %s",
			    profile->path, profile->key_line[HEAD_MODE], mode->name);

	return !profile_conflicts(profile, device) ? STATUS_OK :
	       fail(STATUS_BAD_PROFILE, "%s: its settings conflict with each other", profile->path);
}

/* A follower chooses the timings, and passes over what only this board refuses. */
static bool is_refused(const char *path, struct device *device, const struct report *report,
		       bool following)
{
	struct profile *profile = profile_new(path);
	enum status status;

	profile->other_board = following || device->fd < 0;
	profile->quiet = true;
	status = check_profile(profile, device, following || *report->proxy.device);
	profile_free(profile);

	return status;
}

/* Bad samples are no fault, as a cut between two sources can cause one. */
static void read_row(struct row *row, const struct chip *chip)
{
	struct device *device = device_open(chip);
	struct report *report = &row->report;
	char path[PATH_MAX];

	report_signal(chip, report);
	report_settings(device, report);
	row->transfer_errors = chip_read_number(chip, "transfer_errors");
	row->bad_samples = chip_read_number(chip, "bad_samples");
	if (row->transfer_errors > 0 && !strstr(report->faults, "not answering"))
		REPORT_FAULT(report, "%lld transfer error%s", row->transfer_errors,
			     row->transfer_errors == 1 ? "" : "s");

	device = device ?: driver_device(chip->type);
	messages_catch();
	if ((chip_default_profile(chip, path) && is_refused(path, device, report, false)) ||
	    (device_is_followed(device, AS_SINK) && follower_profile(chip, path) &&
	     is_refused(path, device, report, true)))
		REPORT_FAULT(report, "bad profile");
	messages_take(row->refusal);
	device_close(device);
}

static struct line line_of(const struct report *report)
{
	return (struct line){ {
		report->chip.type->name, report->chip.device, report->chip.node, report->input,
		report->signal.lock, report->format, report->set_for,
		*report->faults ? report->faults : "none", *report->muted ? report->muted : "no",
		report->rates, *report->proxy.text ? report->proxy.text : "-",
	} };
}

/* The last column is there only if a chip needs it. */
static void print_table(const struct row *rows, size_t count)
{
	struct line lines[1 + MAX_CHIPS] = {
		{ { "CHIP", "DEVICE", "NODE", "INPUT", "SIGNAL", "FORMAT", "SET FOR", "FAULTS",
		    "MUTED", "RATES", "PROXY" } },
	};
	int width[NUM_COLUMNS] = {}, last = NUM_COLUMNS - 2;

	for (size_t i = 0; i < count; i++) {
		lines[1 + i] = line_of(&rows[i].report);
		if (*rows[i].report.proxy.text)
			last = NUM_COLUMNS - 1;
	}

	for (size_t i = 0; i <= count; i++)
		for (int c = 0; c < last; c++)
			width[c] = MAX(width[c], (int)strlen(lines[i].cell[c]) + 2);

	for (size_t i = 0; i <= count; i++)
		for (int c = 0; c <= last; c++)
			output("%-*s%s", width[c], lines[i].cell[c], c == last ? "\n" : "");

	/* Advice goes to standard error, so that the output stays one row for each chip. */
	for (const struct row *row = rows; row < rows + count && !fflush(stdout); row++) {
		const char *name = row->report.chip.device;

		if (strstr(row->report.faults, "bad profile"))
			fail(STATUS_OK, "%s: the next boot will refuse %s", name, row->refusal);
		if (*row->report.declare)
			fail(STATUS_OK, "%s: " DECLARE_ADVICE, name, row->report.declare);
		if (row->bad_samples > 0)
			fail(STATUS_OK, "%s: %lld bad sample%s; %s", name, row->bad_samples,
			     row->bad_samples == 1 ? "" : "s",
			     "if that grows on a steady signal, the bus or the sync is noisy");
	}
}

static void print_json(const struct row *rows, size_t count)
{
	json_object *array = json_object_new_array(), *versions = report_versions(false);

	for (const struct row *row = rows; row < rows + count; row++) {
		json_object *chip = report_json(&row->report);

		report_add_count(chip, "transfer_errors", row->transfer_errors);
		report_add_count(chip, "bad_samples", row->bad_samples);
		json_object_object_add(chip, "driver", json_object_get(versions));
		json_object_array_add(array, chip);
	}

	json_object_put(versions);
	report_print_json(array);
}

enum status command_status(struct request *request)
{
	static struct row rows[MAX_CHIPS];
	struct chip chips[MAX_CHIPS];
	size_t count = chips_list(NULL, chips);
	bool json = count && request->options & OPTION_JSON;

	for (size_t i = 0; i < count; i++)
		read_row(&rows[i], &chips[i]);

	if (json)
		print_json(rows, count);
	else if (count)
		print_table(rows, count);
	if (!json)
		json_object_put(report_versions(true));

	return count ? STATUS_OK :
	       fail(STATUS_NO_CHIP, "no chip found; is a driver loaded and bound?");
}
