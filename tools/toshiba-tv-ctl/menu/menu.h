/* SPDX-License-Identifier: GPL-2.0 */
/* The service menu. What is unsaved, and where it belongs, is for calibration/ to say. */

#ifndef TOSHIBA_TV_MENU_H
#define TOSHIBA_TV_MENU_H

#include "report/report.h"
#include "widgets.h"

#define NUM_GROUPS	6
#define MAX_UNDO	1024

/* One change, for undoing it. */
struct step {
	int index;
	int32_t before, after;
	struct scope scope;		/* of its unsaved change, or else what was shown */
};

struct menu {
	struct chip chip;
	const char *path;		/* of the profile, or NULL for the default */
	struct device *device;		/* NULL while the chip is gone */
	struct calibration *cal;	/* likewise */
	struct settings shown;		/* where its values came from */
	long long read_at;		/* when those were last read, in ms */
	struct report report;

	int group_of[MAX_CONTROLS];
	int group;
	int cursor[NUM_GROUPS];		/* the index of a control, or -1 in an empty group */
	int page;			/* how many rows the list has */

	struct step steps[MAX_UNDO];
	size_t num_steps;
	bool strays[MAX_CONTROLS];	/* common values that the last save put into a section */
	struct scope strayed_at;	/* what was shown then */

	char message[BOX_SIZE];
	enum style tone;		/* of the message */
};

/* What the screen shows while it waits for a key. All of it may be NULL. */
struct dialog {
	const char *hint;		/* in place of the usual keys */
	struct box *box;
	const struct field *field;
};

/* cursor.c */
extern const char * const menu_groups[NUM_GROUPS];

void cursor_start(struct menu *menu);
int cursor_control(const struct menu *menu);
void cursor_go_to(struct menu *menu, int index);
void cursor_move(struct menu *menu, int rows);
void cursor_turn(struct menu *menu, int direction);

/* view.c: the menu's copy of the chip */
bool view_lock(struct menu *menu);
void view_unlock(struct menu *menu);
void view_refresh(struct menu *menu);
void view_close(struct menu *menu);
size_t view_count_unsaved(const struct menu *menu);
const char *view_scope(const struct scope *scope, char *name);

/* edit.c: what the keys do to the chip and its profile */
void edit_adjust(struct menu *menu, int amount);
bool edit_type(struct menu *menu, int index, const char *text);
bool edit_override(struct menu *menu, int index, const char *text);
void edit_default(struct menu *menu);
void edit_undo(struct menu *menu);
void edit_revert(struct menu *menu);
bool edit_revert_all(struct menu *menu);
bool edit_save(struct menu *menu, enum keep how);

/* header.c */
int header_draw(const struct menu *menu);
void header_draw_groups(const struct menu *menu, int row);

/* list.c */
int list_draw(const struct menu *menu, int row, int rows);
void list_explain(const struct menu *menu, char *text);

/* screen.c */
enum status screen_start(void);
void screen_stop(void);
bool screen_has_room_for(const char *message);
int screen_await_key(struct menu *menu, const struct dialog *dialog);

/* dialogs.c: whatever takes more than one key */
void dialog_help(struct menu *menu);
void dialog_message(struct menu *menu);
void dialog_unsaved(struct menu *menu);
void dialog_proxy(struct menu *menu);
void dialog_type(struct menu *menu, bool offset);
bool dialog_save(struct menu *menu, enum keep how);
void dialog_revert_all(struct menu *menu);
bool dialog_may_leave(struct menu *menu);

#endif
