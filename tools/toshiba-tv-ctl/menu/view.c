// SPDX-License-Identifier: GPL-2.0
/* The menu's copy of the chip. It is read under the chip's lock, and drawn without it. */

#include <poll.h>

#include "menu.h"

/* A save or a change of source by another program need not cause an event. */
#define REREAD_MS	1000

void view_close(struct menu *menu)
{
	device_close(menu->device);
	free(menu->cal);
	menu->device = NULL;
	menu->cal = NULL;
}

/* Locks the chip and reads it. Returns false, holding no lock, if it is gone. */
bool view_lock(struct menu *menu)
{
	if (!menu->device)
		return false;

	lock_take(menu->device->fd);
	device_catch_up(menu->device);
	if (device_reload(menu->device)) {
		lock_drop(menu->device->fd);
		view_close(menu);
		return false;
	}

	free(menu->cal);
	menu->cal = calibration_open(menu->device, NULL);
	menu->read_at = now_ms();

	return true;
}

void view_unlock(struct menu *menu)
{
	menu->shown = resolve_shown(menu->cal);
	lock_drop(menu->device->fd);
}

void view_refresh(struct menu *menu)
{
	/* Look for an open chip too, so that chip_refind() sees a second one of its type. */
	if (chip_refind(&menu->chip) && !menu->device)
		menu->device = device_open(&menu->chip);

	/* A chip that comes back has none of our changes. */
	if (menu->device && !menu->cal) {
		menu->num_steps = 0;
		memset(menu->strays, 0, sizeof(menu->strays));
		for (size_t i = 0; i < menu->device->num_controls; i++)
			device_subscribe(menu->device, i);
		cursor_start(menu);
	}

	/* A node that has gone wakes poll() too. */
	if (menu->device &&
	    (!menu->cal || poll(&(struct pollfd){ menu->device->fd, POLLPRI }, 1, 0) ||
	     now_ms() - menu->read_at >= REREAD_MS) && view_lock(menu))
		view_unlock(menu);

	report_signal(&menu->chip, &menu->report);
	report_settings(menu->device, &menu->report);
}

/* Of every format, and not only of the one that is shown. */
size_t view_count_unsaved(const struct menu *menu)
{
	return !menu->cal ? 0 :
	       menu->cal->state.num_changes + values_count(&menu->cal->state.overridden);
}

/* Words to follow "for". @name has NAME_SIZE. */
const char *view_scope(const struct scope *scope, char *name)
{
	return *scope_name(scope, name) ? name : "all formats";
}
