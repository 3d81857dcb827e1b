// SPDX-License-Identifier: GPL-2.0
/*
 * A chip has no ledger when its driver is new, but also after an upgrade from a
 * release that kept none, or when /run has been emptied or cannot be written.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "calibration.h"

/* Such a release left a line on what the chip shows. Returns whether that still holds. */
static bool read_old_state(const struct device *device, const struct mode *mode,
			   struct scope *shown, int *muted)
{
	char path[PATH_MAX], name[WORD_SIZE], format[WORD_SIZE], *text;
	struct scope scope = {};
	unsigned long long inode;
	struct stat node;
	bool holds;

	snprintf(path, sizeof(path), STATE_DIR "/%s", device->chip.device);
	text = text_recall(path);
	holds = text && sscanf(text, "%llu %*u %d %47s %47s %u %u %u %u %31[^\n]", &inode, muted,
			       name, format, &scope.h_hz, &scope.v_millihz, &scope.h_error,
			       &scope.v_error, scope.input) >= 8 &&
		!fstat(device->fd, &node) && inode == node.st_ino && !strcmp(name, mode->name);
	free(text);
	if (!holds)
		return false;

	scope.format = format_index(format);
	*shown = scope;

	return true;
}

/* One that is missing or @refused counts as empty. */
static struct profile *default_profile(const struct device *device, char *path, bool *refused)
{
	struct profile *profile;

	chip_default_profile(&device->chip, path);
	profile = profile_new(path);
	messages_catch();
	*refused = profile_load_to_update(profile, device);
	if (*refused) {
		profile_free(profile);
		profile = profile_new(path);
	}
	messages_take(NULL);

	return profile;
}

/*
 * @ledger is as ledger_start() left it. Without @profile, the default one is consulted.
 * Returns whether an earlier release has told what the chip shows.
 */
bool ledger_recover(struct ledger *ledger, const struct device *device, const struct facts *facts,
		    const struct profile *profile)
{
	int mute = device->picture_mute, muted;
	struct profile *fallback = NULL;
	char path[PATH_MAX];
	bool known;

	ledger->scope = facts->scope;
	if (!facts->mode)
		return false;

	if (!profile) {
		fallback = default_profile(device, path, &ledger->guessed);
		profile = fallback;
	}
	known = read_old_state(device, facts->mode, &ledger->scope, &muted);
	ledger_adopt(ledger, device, facts, profile, path_id(profile->path));
	profile_free(fallback);

	if (known)
		ledger->retimed = false;
	if (known && muted && (mute < 0 || device->controls[mute].value == device->muted))
		ledger_mute(ledger, device, true);

	return known;
}

/* Once more, for a follower that has learnt the rates and the input of what the chip shows. */
void ledger_recover_at(struct ledger *ledger, const struct device *device,
		       const struct facts *facts, const struct profile *profile,
		       const struct scope *scope)
{
	unsigned long long serial = ledger->serial;

	ledger_start(ledger, device);
	ledger->serial = serial;
	ledger->scope = *scope;
	ledger_adopt(ledger, device, facts, profile, path_id(profile->path));
	ledger_observe(ledger, device, facts);
}
