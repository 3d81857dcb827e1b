// SPDX-License-Identifier: GPL-2.0
/* What earlier releases left in /run. */

#include <assert.h>

#include "calibration.h"

static_assert(sizeof(struct change) == 64, "DEVICE.ledger needs the old scope and change");

/* DEVICE.ledger was this structure itself, up to its last change. */
struct old_state {
	unsigned long long node, serial, file;
	struct scope scope;
	char mode[48], saved_mode[48];
	unsigned char retimed, mode_chosen, guessed, muted;
	unsigned int refresh_ms;
	struct {
		int32_t value;
		unsigned int origin;	/* 0 is the default */
		struct scope scope;
		unsigned char filled;
	} applied[128], given[128];
	struct {
		unsigned int has[128];
		int32_t value[128];
	} sent, copied;
	size_t num_changes;
	struct change changes[1024];
};

/* The result is only fit to be printed. Reading that text back checks it. */
bool upgrade_read_struct(const struct calibration *cal, struct state *state)
{
	int fd = chip_open_state(&cal->device->chip, ".ledger");
	struct old_state old = {};
	ssize_t size;

	if (fd < 0)
		return false;

	size = read(fd, &old, sizeof(old));
	close(fd);
	if (old.node != (cal->node ^ (unsigned long long)sizeof(old) << 40) ||
	    old.num_changes > ARRAY_SIZE(old.changes) ||
	    size != (char *)&old.changes[old.num_changes] - (char *)&old)
		return false;

	*state = (struct state){ old.file, old.scope, "", "", old.retimed,
				 old.mode_chosen, old.muted, false, old.refresh_ms };
	memcpy(state->mode, old.mode, sizeof(old.mode));
	memcpy(state->saved_mode, old.saved_mode, sizeof(old.saved_mode));

	for (size_t i = 0; i < cal->device->num_controls; i++) {
		values_put(&state->applied, i, old.applied[i].value);
		state->given.of[i] = (struct setting){ old.given[i].value,
						       (old.given[i].origin + 1) % NUM_ORIGINS,
						       old.given[i].scope };
		if (old.given[i].filled)
			values_put(&state->filled, i, old.given[i].value);
		if (old.sent.has[i])
			values_put(&state->sent, i, old.sent.value[i]);
		if (old.copied.has[i])
			values_put(&state->copied, i, old.copied.value[i]);
	}

	for (size_t c = 0; c < old.num_changes; c++)
		if (old.changes[c].index < cal->device->num_controls)
			state->changes[state->num_changes++] = old.changes[c];

	return true;
}

/* Before that, DEVICE had a line on what the chip shows. Returns whether that still holds. */
bool upgrade_read_line(struct calibration *cal)
{
	char mode[WORD_SIZE], format[WORD_SIZE], text[MESSAGE_SIZE];
	int mute = cal->device->picture_mute, muted, count;
	unsigned long long node;
	struct scope s = {};

	read_and_close(chip_open_state(&cal->device->chip, ""), text, sizeof(text));
	count = sscanf(text, "%llu %*u %d %47s %47s %u %u %u %u %31[ -~]", &node, &muted,
		       mode, format, &s.h_hz, &s.v_millihz, &s.h_error, &s.v_error, s.input);
	if (count < 8 || node != cal->node || strcmp(mode, cal->mode->name))
		return false;

	s.format = format_index(format);
	cal->state.scope = s;
	cal->state.muted = muted;
	if (muted && mute >= 0 && cal->device->controls[mute].value == cal->device->muted)
		cal->state.applied.value[mute] = cal->device->muted;

	return true;
}
