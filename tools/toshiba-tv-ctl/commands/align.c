// SPDX-License-Identifier: GPL-2.0
/*
 * Tuning a TB1231's IF oscillator onto the carrier. The AFT flags say "locked"
 * in a narrow window, and "high" or "low" for up to 1 MHz beside it. Which word
 * goes with which side is not assumed. The datasheet gives the window no width,
 * and tunes to where the AFT crosses its middle, so no code need be "locked".
 */

#include <signal.h>
#include <sys/param.h>

#include "commands.h"

#define NUM_CODES	128
#define STRIDE		16		/* 500 kHz, so no carrier fits between two */
#define SETTLE_NS	400000000	/* the driver needs two polls that agree */

enum aft { UNREAD, UNLOCKED, HIGH, LOW, LOCKED };

struct tuner {
	const struct device *device;
	int control;
	enum aft seen[NUM_CODES];
	int error;
	sigset_t endings;		/* blocked, and taken while it settles */
};

static enum aft aft_at(struct tuner *tuner, int code)
{
	static const char * const words[] = { "", "unlocked", "high", "low", "locked" };
	struct values pending = {};
	char word[WORD_SIZE];

	if (tuner->seen[code] || tuner->error)
		return tuner->seen[code];

	values_put(&pending, tuner->control, ANY_VALUE);
	pending_store(tuner->device, &pending);
	tuner->error = device_set_one(tuner->device, tuner->control, code);
	if (sigtimedwait(&tuner->endings, NULL, &(struct timespec){ 0, SETTLE_NS }) > 0)
		tuner->error = EINTR;
	chip_read(&tuner->device->chip, "status/aft", word);
	for (enum aft aft = UNLOCKED; aft <= LOCKED; aft++)
		if (!strcmp(word, words[aft]))
			tuner->seen[code] = aft;

	if (!tuner->error && !tuner->seen[code])
		tuner->error = EIO;

	/* Output waits for the lock to go. */
	lock_drop(tuner->device->fd);
	if (!tuner->error)
		say("if_vco_tuning %3d: %s", code, word);
	lock_take(tuner->device->fd);

	return tuner->seen[code];
}

/* From @inside towards @outside, the last code that reads as @inside does. */
static int last_alike(struct tuner *tuner, int inside, int outside)
{
	enum aft aft = aft_at(tuner, inside);

	if (aft_at(tuner, outside) == aft)
		return outside;

	while (inside - outside > 1 || outside - inside > 1) {
		int middle = (inside + outside) / 2;

		*(aft_at(tuner, middle) == aft ? &inside : &outside) = middle;
	}

	return inside;
}

/* A code at which the AFT is locked or has just changed sides, or -1. */
static int find_lock(struct tuner *tuner, bool *carrier)
{
	int previous = 0;

	for (int step = 0; step <= NUM_CODES; step += STRIDE) {
		int code = MIN(step, NUM_CODES - 1), edge;
		enum aft aft = aft_at(tuner, code), before = tuner->seen[previous];

		*carrier |= aft > UNLOCKED;
		if (aft == LOCKED)
			return code;

		if (aft > UNLOCKED && before > UNLOCKED && aft != before) {
			edge = last_alike(tuner, previous, code) + 1;
			return aft_at(tuner, edge) > UNLOCKED ? edge : -1;
		}
		previous = code;
	}

	return -1;
}

enum status command_align(struct request *request)
{
	const struct device *device = request->device;
	struct tuner tuner = { device, device_control(device, "if_vco_tuning") };
	char word[WORD_SIZE];
	struct values found = {};
	bool carrier = false;
	int code, old;

	if (tuner.control < 0)
		return fail(STATUS_USAGE, "a %s has no IF to align", device->chip.type->name);
	if (!device_value(device, "rf_agc") || device_value(device, "aft_mute"))
		return fail(STATUS_FAILED, "aligning needs rf_agc above 0 and aft_mute off");

	if (!strcmp(chip_read(&device->chip, "supply", word), "off"))
		return fail(STATUS_FAILED, "the chip is off; switch the set on");

	for (const int *each = (int []){ SIGINT, SIGTERM, SIGHUP, SIGPIPE, 0 }; *each; each++)
		sigaddset(&tuner.endings, *each);
	sigprocmask(SIG_BLOCK, &tuner.endings, NULL);

	old = device->controls[tuner.control].value;
	code = find_lock(&tuner, &carrier);
	if (code >= 0 && tuner.seen[code] == LOCKED)
		code = (last_alike(&tuner, code, MAX(code - STRIDE, 0)) +
			last_alike(&tuner, code, MIN(code + STRIDE, NUM_CODES - 1))) / 2;

	/* Others have had the lock, and may have stored the state. */
	device_reload(request->device);
	free(request->cal);
	request->cal = calibration_open(request->device, NULL);
	values_put(&found, tuner.control, code);
	if (code >= 0 && !tuner.error) {
		if (calibration_change(request->cal, &found))
			return STATUS_FAILED;
		say("Aligned: if_vco_tuning = %d, was %d. \"save\" keeps it.", code, old);
		return STATUS_OK;
	}

	fail(STATUS_FAILED, "%s", tuner.error ? strerror(tuner.error) :
	     carrier ? "the carrier is beyond the oscillator's range; adjust its coil" :
		       "no carrier at the IF input");
	if (device_set_one(device, tuner.control, old))
		return fail(STATUS_FAILED, "if_vco_tuning could not be put back to %d", old);

	return fail(STATUS_FAILED, "if_vco_tuning stays %d", old);
}
