// SPDX-License-Identifier: GPL-2.0
/* What a chip detects, from its sysfs files. */

#include "chip.h"

static void read_range(const struct chip *chip, const char *file, struct range *range)
{
	char word[WORD_SIZE];

	if (sscanf(chip_read(chip, file, word), "%u %u", &range->min, &range->max) != 2)
		*range = (struct range){};
}

static void read_once(const struct chip *chip, struct signal *signal)
{
	memset(signal, 0, sizeof(*signal));
	chip_read(chip, "signal", signal->lock);
	chip_read(chip, "format", signal->format);
	chip_read(chip, "standard", signal->standard);
	read_range(chip, "h_frequency_range_hz", &signal->h_hz);
	read_range(chip, "v_frequency_range_millihz", &signal->v_millihz);
	chip_read(chip, "supply", signal->supply);
	if (signal_is_off(signal))
		*signal = (struct signal){ "off", "-", "-", .supply = "off" };
}

/* The signal can change between two files, so read them until they hold still. */
void signal_read(const struct chip *chip, struct signal *signal)
{
	struct signal before;

	read_once(chip, signal);
	do {
		before = *signal;
		read_once(chip, signal);
	} while (memcmp(&before, signal, sizeof(before)));
}

/* The set is in standby, and has cut the chip's supply. That is no fault. */
bool signal_is_off(const struct signal *signal)
{
	return !strcmp(signal->supply, "off");
}

bool signal_is_locked(const struct signal *signal)
{
	return !strcmp(signal->lock, "locked");
}

static void append_range(char *text, struct range range, const char *unit)
{
	/* Rounded outwards. A counter at its limit leaves one end open. */
	unsigned int low = range.min / 100, high = range.max / 100 + !!(range.max % 100);

	if (range.max == UINT32_MAX)
		append(text, WORD_SIZE, ">%u.%u %s", low / 10, low % 10, unit);
	else if (!range.min)
		append(text, WORD_SIZE, "<%u.%u %s", high / 10, high % 10, unit);
	else
		append(text, WORD_SIZE, "%u.%u-%u.%u %s", low / 10, low % 10, high / 10, high % 10,
		       unit);
}

/* The rates that the counts stand for, or "-", in @text of WORD_SIZE. */
const char *signal_rates(const struct signal *signal, char *text)
{
	snprintf(text, WORD_SIZE, "%s", signal->h_hz.max ? "" : "-");

	if (signal->h_hz.max) {
		append_range(text, signal->h_hz, "kHz, ");
		append_range(text, signal->v_millihz, "Hz");
	}

	return text;
}
