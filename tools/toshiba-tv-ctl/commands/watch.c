// SPDX-License-Identifier: GPL-2.0

#include <glob.h>
#include <poll.h>
#include <sys/socket.h>

#include "commands.h"

#define LINE_SIZE	(2 * MESSAGE_SIZE)
#define NUM_FILES	(ARRAY_SIZE(fault_files) + 2)	/* with "supply" and "refused" */

static const char *describe(const struct report *report, char *line)
{
	if (signal_is_off(&report->signal))
		snprintf(line, LINE_SIZE, "the chip is off");
	else
		snprintf(line, LINE_SIZE, "signal %s, format %s", report->signal.lock,
			 report->format);
	append(line, LINE_SIZE, ", faults %s", report->faults[0] ? report->faults : "none");
	if (report->declare[0])
		append(line, LINE_SIZE, "; " DECLARE_ADVICE, report->declare);

	return line;
}

static void print_change(const struct report *report, bool gone, bool json)
{
	char clock[16], line[LINE_SIZE];
	struct timespec now;
	json_object *object;

	clock_gettime(CLOCK_REALTIME, &now);
	if (!json) {
		strftime(clock, sizeof(clock), "%T", localtime(&now.tv_sec));
		say("%s.%03ld %s %s: %s", clock, now.tv_nsec / 1000000, report->chip.type->name,
		    report->chip.device, gone ? "gone" : describe(report, line));
		return;
	}

	object = report_json(gone ? &(struct report){ report->chip } : report);
	json_object_object_add(object, "gone", json_object_new_boolean(gone));
	report_add_count(object, "time_ms", now.tv_sec * 1000LL + now.tv_nsec / 1000000);
	say("%s", json_object_to_json_string_ext(object, JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(object);
}

static const struct report *find(const struct report *reports, size_t count,
				 const struct chip *chip)
{
	for (size_t i = 0; i < count; i++)
		if (!strcmp(reports[i].chip.device, chip->device))
			return &reports[i];

	return NULL;
}

/* A file wakes poll() once it has been read. Takes over @fd, and returns whether it is armed. */
static bool arm(int fd, struct pollfd *entry)
{
	char word[WORD_SIZE];
	bool armed = fd >= 0 && (read(fd, word, sizeof(word)) >= 0 || errno == EIO);

	*entry = (struct pollfd){ fd, POLLPRI };
	if (fd >= 0 && !armed)
		close(fd);

	return armed;
}

/* Every proxy, as older drivers send no uevent when one is given its chip. */
static size_t arm_all(const struct chip *chips, size_t count, struct pollfd *fds)
{
	glob_t proxies = {};
	size_t n = 0;

	glob(PROXIES "/refused", 0, NULL, &proxies);
	for (size_t i = 0; i < proxies.gl_pathc && i < MAX_CHIPS; i++)
		n += arm(open(proxies.gl_pathv[i], O_RDONLY | O_CLOEXEC), fds + n);
	globfree(&proxies);

	for (const struct chip *chip = chips; chip < chips + count; chip++) {
		n += arm(chip_open_file(chip, "supply", O_RDONLY), fds + n);
		for (size_t i = 0; i < ARRAY_SIZE(fault_files); i++)
			n += arm(chip_open_file(chip, fault_files[i], O_RDONLY), fds + n);
	}

	return n;
}

enum status command_watch(struct request *request)
{
	struct pollfd fds[1 + NUM_FILES * MAX_CHIPS] = { { uevents_open(), POLLIN } };
	static struct report reports[2][MAX_CHIPS];
	bool json = request->options & OPTION_JSON;
	size_t old_count = 0;

	for (bool turn = false; !ferror(stdout); turn = !turn) {
		struct report *old = reports[turn], *new = reports[!turn];
		struct chip chips[MAX_CHIPS];
		size_t count = chips_list(NULL, chips);
		size_t num_fds = 1 + arm_all(chips, count, fds + 1);

		for (size_t i = 0; i < count; i++) {
			const struct report *before = find(old, old_count, &chips[i]);
			char was[LINE_SIZE], is[LINE_SIZE];

			report_signal(&chips[i], &new[i]);
			if (!before || strcmp(describe(before, was), describe(&new[i], is)))
				print_change(&new[i], false, json);
		}

		for (size_t i = 0; i < old_count; i++)
			if (!find(new, count, &old[i].chip))
				print_change(&old[i], true, json);
		old_count = count;

		if (poll(fds, num_fds, -1) > 0 && fds[0].revents)
			recv(fds[0].fd, NULL, 0, 0);
		while (--num_fds)
			close(fds[num_fds].fd);
	}

	return STATUS_FAILED;
}
