// SPDX-License-Identifier: GPL-2.0

#include <json-c/json.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"

enum {
	CHIP, DEVICE, NODE, INPUT, SIGNAL, FORMAT, SET_FOR, FAULTS, MUTED, RATES, PROXY, NUM_COLUMNS
};

struct row {
	char cell[NUM_COLUMNS][MESSAGE_SIZE];
};

static void fill_row(struct row *row, const struct report *report)
{
	char format[NAME_SIZE], rates[WORD_SIZE], proxy[MESSAGE_SIZE];
	const char *cells[NUM_COLUMNS] = {
		report->chip.type->name, report->chip.device, report->chip.node, report->input,
		report->signal.lock, report_format(report, format), report->set_for,
		report->faults[0] ? report->faults : "none",
		report->muted[0] ? report->muted : "no", signal_rates(&report->signal, rates),
		*report_proxy(report, proxy) ? proxy : "-",
	};

	for (int c = 0; c < NUM_COLUMNS; c++)
		append(row->cell[c], MESSAGE_SIZE, "%s", cells[c]);
}

/* The last column is there only if a chip has something for it. */
static void print_table(const struct report *reports, size_t count)
{
	struct row *rows = xcalloc(count + 1, sizeof(*rows));
	int width[NUM_COLUMNS] = {}, last = RATES;

	rows[0] = (struct row){ { "CHIP", "DEVICE", "NODE", "INPUT", "SIGNAL", "FORMAT", "SET FOR",
				  "FAULTS", "MUTED", "RATES", "PROXY" } };
	for (size_t i = 0; i < count; i++) {
		fill_row(&rows[i + 1], &reports[i]);
		if (strcmp(rows[i + 1].cell[PROXY], "-"))
			last = PROXY;
	}

	for (size_t i = 0; i <= count; i++)
		for (int c = 0; c < last; c++)
			if ((int)strlen(rows[i].cell[c]) + 2 > width[c])
				width[c] = strlen(rows[i].cell[c]) + 2;

	for (size_t i = 0; i <= count; i++)
		for (int c = 0; c <= last; c++)
			output("%-*s%s", width[c], rows[i].cell[c], c == last ? "\n" : "");

	free(rows);

	/* Advice goes to standard error, so that the output stays one row for each chip. */
	for (const struct report *each = reports; each < reports + count; each++) {
		if (each->declare[0] && !fflush(stdout))
			fail(STATUS_OK, "%s: " DECLARE_ADVICE, each->chip.device, each->declare);
		if (each->bad_samples > 0 && !fflush(stdout))
			fail(STATUS_OK, "%s: %lld bad sample%s; %s", each->chip.device,
			     each->bad_samples, each->bad_samples == 1 ? "" : "s",
			     "if that grows on a steady signal, the bus or the sync is noisy");
	}
}

static void add_count(json_object *chip, const char *key, long long count)
{
	json_object_object_add(chip, key, count < 0 ? NULL : json_object_new_int64(count));
}

static void print_json(const struct report *reports, size_t count, const struct versions *versions)
{
	json_object *array = json_object_new_array();

	for (size_t i = 0; i < count; i++) {
		json_object *chip = report_json(&reports[i]);

		add_count(chip, "transfer_errors", reports[i].transfer_errors);
		add_count(chip, "bad_samples", reports[i].bad_samples);
		json_object_object_add(chip, "driver", versions_json(versions));
		json_object_array_add(array, chip);
	}

	report_print_json(array);
}

enum status command_status(struct request *request)
{
	struct chip chips[MAX_CHIPS];
	size_t count = chips_list(chips);
	struct versions versions;
	struct report *reports;

	versions_read(&versions);
	if (!count) {
		versions_advise(&versions);
		return fail(STATUS_NO_CHIP, "no chip found; is a driver loaded and bound?");
	}

	reports = xcalloc(count, sizeof(*reports));
	for (size_t i = 0; i < count; i++) {
		struct device *device = device_open(&chips[i]);

		report_signal(&chips[i], &reports[i]);
		report_errors(&reports[i]);
		report_settings(device, &reports[i]);
		device_close(device);
	}

	if (request->options & OPTION_JSON) {
		print_json(reports, count, &versions);
	} else {
		print_table(reports, count);
		versions_advise(&versions);
	}
	free(reports);

	return STATUS_OK;
}
