// SPDX-License-Identifier: GPL-2.0
/* With --auto-input: when to leave a dead input, and when to go back to it. */

#include <sys/param.h>

#include "private.h"

/* A console is dark for some seconds while it starts, or changes its mode. */
#define DEAD_MS	5000
#define AGAIN_MS	1000

/* Each look at the input that was left makes the counters miss the picture for a moment. */
#define LOOK_BACK_MS	3000
#define RETURN_MS	30000

/* Returns when it is to look at other inputs, or 0. */
long long auto_input_due(struct auto_input *state, const struct source *source)
{
	const struct device *device = source->device;

	/* An input that is muted on purpose has not died. */
	if (!device || source->stale || !strcmp(source->input, "Mute"))
		return 0;

	if (!state->selected_at || state->input != device->controls[device->selector].value)
		*state = (struct auto_input){
			.input = device->controls[device->selector].value,
			.selected_at = now_ms(),
			.previous = -1,
		};

	if (source->lost_at)
		return MAX(MAX(source->lost_at, state->selected_at) + DEAD_MS,
			   state->scanned_at + AGAIN_MS);
	if (state->previous >= 0 && signal_is_locked(&source->signal) &&
	    state->scanned_at < state->selected_at + RETURN_MS)
		return state->scanned_at + LOOK_BACK_MS;

	return 0;
}

void auto_input_scan(struct auto_input *state, struct source *source)
{
	struct device *device = source->device;
	int input = -1;

	if (lock_try(device->fd)) {
		if (!device_reload(device) &&
		    state->input == device->controls[device->selector].value)
			input = inputs_move(device, source->lost_at, state->previous);
		lock_end_try(device->fd);
	}

	source->stale = true;
	state->scanned_at = now_ms();
	if (input < 0)
		return;

	state->previous = input == state->previous ? -1 : state->input;
	state->input = input;
	state->selected_at = state->scanned_at;
	say("%s %s: selected %s", source->chip.type->name, source->chip.device,
	    device->controls[device->selector].labels[input]);
}
