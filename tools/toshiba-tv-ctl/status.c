// SPDX-License-Identifier: GPL-2.0
/* "status" and "watch". */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "ctl.h"

enum { CHIP, DEVICE, NODE, INPUT, SIGNAL, FORMAT, SET_FOR, FAULTS, NUM_COLUMNS };

#define CELL_SIZE	128

struct row {
	char cell[NUM_COLUMNS][CELL_SIZE];
};

static void append(char *cell, const char *separator, const char *text)
{
	size_t used = strlen(cell);

	snprintf(cell + used, CELL_SIZE - used, "%s%s", used ? separator : "", text);
}

static void describe_faults(const struct chip *chip, bool silent, char *cell)
{
	char word[WORD_SIZE], text[CELL_SIZE];

	if (silent)
		append(cell, ", ", "not answering");

	for (size_t i = 0; i < ARRAY_SIZE(chip->type->self_checks); i++) {
		const char *file = chip->type->self_checks[i];

		if (file && !strcmp(chip_read(chip, file, word), "0")) {
			snprintf(text, sizeof(text), "no %s", strchr(file, '/') + 1);
			append(cell, ", ", text);
		}
	}

	if (atoi(chip_read(chip, "reset_count", word))) {
		snprintf(text, sizeof(text), "%s reset%s", word, strcmp(word, "1") ? "s" : "");
		append(cell, ", ", text);
	}

	if (!strcmp(chip_read(chip, "service_mode", word), "1"))
		append(cell, ", ", "service mode");
	if (!*cell)
		append(cell, "", "none");
}

static void describe_signal(const struct chip *chip, struct row *row)
{
	char word[WORD_SIZE], text[CELL_SIZE];
	const char *probe = chip->type->self_checks[0] ?: "signal";
	bool silent = !strcmp(chip_read(chip, probe, word), "error");

	append(row->cell[CHIP], "", chip->type->name);
	append(row->cell[DEVICE], "", chip->device);
	append(row->cell[NODE], "", chip->node);
	append(row->cell[SIGNAL], "", silent ? "-" : chip_read(chip, "signal", word));
	append(row->cell[FORMAT], "", silent ? "-" : chip_read(chip, "format", word));

	if (!strcmp(row->cell[FORMAT], "unknown")) {
		double h = atof(chip_read(chip, "h_frequency_hz", word));

		snprintf(text, sizeof(text), "(%.1f kHz, %.1f Hz)", h / 1000,
			 atof(chip_read(chip, "v_frequency_millihz", word)) / 1000);
		append(row->cell[FORMAT], " ", text);
	}

	if (!silent && isalpha(*chip_read(chip, "standard", word)) && strcmp(word, "none"))
		append(row->cell[FORMAT], " ", word);

	describe_faults(chip, silent, row->cell[FAULTS]);
}

/* These need the node, which not every user may open. */
static void describe_settings(const struct chip *chip, struct row *row)
{
	struct device *device = device_open(chip);
	int i = device ? device_control(device, chip->type->input) : -1;
	const struct mode *mode = device ? device_get_mode(device) : NULL;

	append(row->cell[INPUT], "",
	       i < 0 ? "?" : device->controls[i].labels[device->controls[i].value % MAX_MENU]);
	append(row->cell[SET_FOR], "", mode ? mode->name : "?");
	device_close(device);
}

enum status command_status(void)
{
	struct chip chips[MAX_CHIPS];
	size_t count = chips_list(chips);
	int width[NUM_COLUMNS] = {};
	struct row *rows;

	if (!count)
		return fail(STATUS_NO_CHIP, "no chip found; is a driver loaded and bound?");

	rows = xcalloc(count + 1, sizeof(*rows));
	rows[0] = (struct row){
		{ "CHIP", "DEVICE", "NODE", "INPUT", "SIGNAL", "FORMAT", "SET FOR", "FAULTS" }
	};

	for (size_t i = 0; i < count; i++) {
		describe_signal(&chips[i], &rows[i + 1]);
		describe_settings(&chips[i], &rows[i + 1]);
	}

	for (size_t i = 0; i <= count; i++)
		for (int c = 0; c < FAULTS; c++)
			if ((int)strlen(rows[i].cell[c]) + 2 > width[c])
				width[c] = strlen(rows[i].cell[c]) + 2;

	for (size_t i = 0; i <= count; i++)
		for (int c = 0; c < NUM_COLUMNS; c++)
			printf("%-*s%s", width[c], rows[i].cell[c], c == FAULTS ? "\n" : "");

	free(rows);

	return STATUS_OK;
}

static void print_change(const struct row *row, bool gone)
{
	const char (*cell)[CELL_SIZE] = row->cell;
	struct timespec now;
	char clock[16];

	clock_gettime(CLOCK_REALTIME, &now);
	strftime(clock, sizeof(clock), "%T", localtime(&now.tv_sec));
	printf("%s.%03ld %s %s: ", clock, now.tv_nsec / 1000000, cell[CHIP], cell[DEVICE]);

	if (gone)
		say("gone");
	else
		say("signal %s, format %s, faults %s", cell[SIGNAL], cell[FORMAT], cell[FAULTS]);
}

static const struct row *find_row(const struct row *rows, size_t count, const struct row *row)
{
	for (size_t i = 0; i < count; i++)
		if (!strcmp(rows[i].cell[DEVICE], row->cell[DEVICE]))
			return &rows[i];

	return NULL;
}

/* Faults send no uevent, but their files wake poll() once they have been read. */
static size_t arm_fault_files(const struct chip *chip, struct pollfd *fds)
{
	const char * const *checks = chip->type->self_checks;
	size_t count = 0;

	for (size_t i = 0; i <= ARRAY_SIZE(chip->type->self_checks); i++) {
		const char *file = i ? checks[i - 1] : "reset_count";
		int fd = file ? chip_open_file(chip, file, O_RDONLY) : -1;
		char word[WORD_SIZE];

		if (fd < 0)
			continue;

		if (read(fd, word, sizeof(word)) < 0 && errno != EIO)
			close(fd);
		else
			fds[count++] = (struct pollfd){ .fd = fd, .events = POLLPRI };
	}

	return count;
}

enum status command_watch(void)
{
	static struct row rows[2][MAX_CHIPS];
	struct pollfd fds[1 + 3 * MAX_CHIPS] = { { .fd = uevents_open(), .events = POLLIN } };
	size_t old_count = 0;

	for (bool turn = false; !ferror(stdout); turn = !turn) {
		struct row *old = rows[turn], *new = rows[!turn];
		struct chip chips[MAX_CHIPS];
		size_t count = chips_list(chips), num_fds = 1;

		for (size_t i = 0; i < count; i++) {
			const struct row *before;

			num_fds += arm_fault_files(&chips[i], fds + num_fds);
			new[i] = (struct row){};
			describe_signal(&chips[i], &new[i]);
			before = find_row(old, old_count, &new[i]);
			if (!before || memcmp(before, &new[i], sizeof(*before)))
				print_change(&new[i], false);
		}

		for (size_t i = 0; i < old_count; i++)
			if (!find_row(new, count, &old[i]))
				print_change(&old[i], true);
		old_count = count;

		if (poll(fds, num_fds, -1) > 0 && fds[0].revents)
			uevents_wait(fds[0].fd);
		while (--num_fds)
			close(fds[num_fds].fd);
	}

	return STATUS_FAILED;
}
