/* SPDX-License-Identifier: GPL-2.0 */
/* The service menu. What is unsaved, and where it belongs, is for calibration/ to say. */

#ifndef TOSHIBA_TV_MENU_H
#define TOSHIBA_TV_MENU_H

#include "report/report.h"
#include "widgets.h"

#define NUM_GROUPS	6
#define MAX_UNDO	1024
#define NOTE_ROWS	2

/* One change, for undoing it. */
struct step {
	int index;
	int32_t before, after;
	struct scope scope;		/* of its unsaved change, or else what was shown */
};

struct menu;

/* What a key does. It either acts by itself, or is an edit for edit_run(). */
struct binding {
	int key;
	int amount;			/* how far and which way, or an enum keep */
	void (*act)(struct menu *menu, int amount);
	enum status (*edit)(struct menu *menu, int amount);
	bool chipless;			/* it works while the chip is gone */
};

struct menu {
	const struct binding *bindings;	/* up to the key ERR */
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

	struct field field;
	char message[BOX_SIZE];
	enum style tone;		/* of the message */
	bool done;
};

/* cursor.c */
extern const char * const menu_groups[NUM_GROUPS];

void cursor_start(struct menu *menu);
int cursor_control(const struct menu *menu);
void cursor_go_to(struct menu *menu, int index);
void cursor_move(struct menu *menu, int rows);
void cursor_page(struct menu *menu, int pages);
void cursor_turn(struct menu *menu, int direction);

/* view.c: the menu's copy of the chip */
bool view_lock(struct menu *menu);
void view_unlock(struct menu *menu);
void view_refresh(struct menu *menu);
void view_close(struct menu *menu);
size_t view_count_unsaved(const struct menu *menu);
const char *view_scope(const struct scope *scope, char *name);

/* edit.c: what the keys do to the chip and its profile */
bool edit_run(struct menu *menu, enum status (*edit)(struct menu *menu, int amount), int amount);
enum status edit_adjust(struct menu *menu, int amount);
enum status edit_type(struct menu *menu, int index);
enum status edit_offset(struct menu *menu, int index);
enum status edit_pin(struct menu *menu, int unused);
enum status edit_default(struct menu *menu, int unused);
enum status edit_undo(struct menu *menu, int unused);
enum status edit_revert(struct menu *menu, int unused);
enum status edit_revert_all(struct menu *menu, int unused);
enum status edit_save(struct menu *menu, int how);

/* header.c */
int header_draw(const struct menu *menu);

/* list.c */
int list_draw(const struct menu *menu, int row, int rows);
void list_explain(const struct menu *menu, char *text);

/* screen.c */
enum status screen_start(void);
struct binding screen_await_key(struct menu *menu, struct box *box, const struct field *field);

/* dialogs.c: whatever takes more than one key */
struct binding dialog_ask(struct menu *menu, struct box *box);
void dialog_message(struct menu *menu);
void dialog_unsaved(struct menu *menu, int unused);
void dialog_proxy(struct menu *menu, int unused);
void dialog_type(struct menu *menu, int offset);
void dialog_save(struct menu *menu, int how);
void dialog_revert_all(struct menu *menu, int unused);
void dialog_leave(struct menu *menu, int next_chip);

/* keys.c */
void keys_serve(struct menu *menu);

#endif
