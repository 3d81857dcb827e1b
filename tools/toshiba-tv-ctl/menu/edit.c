// SPDX-License-Identifier: GPL-2.0
/* What the keys do to the chip and its profile. Each leaves a message, and draws nothing. */

#include <sys/param.h>

#include "menu.h"

#define tell(menu, ...)	append((menu)->message, BOX_SIZE, __VA_ARGS__)
#define MARK		"  # "	/* between a saved value and its place */

/* An edit may choose how its message starts: if it fails, and if it succeeds after a refusal. */
static const char *failure, *remark;

/* Make an @edit with the chip locked, and tell what it gave to fail(). Returns true if done. */
bool edit_run(struct menu *menu, enum status (*edit)(struct menu *menu, int amount), int amount)
{
	char note[MESSAGE_SIZE];
	enum status status;

	if (!view_lock(menu))
		return false;

	*menu->message = '\0';
	failure = "Not changed";
	remark = NULL;
	messages_catch();
	status = edit(menu, amount);
	view_unlock(menu);
	messages_take(note);

	menu->tone = status ? STYLE_FAULT : STYLE_MESSAGE;
	if (status || (remark && *note))
		tell(menu, "%s: %s.", status ? failure : remark, note);
	else if (*note)
		tell(menu, "%s%s", *menu->message ? " " : "", note);

	return !status;
}

/* Notes for edit_undo() that the control had the value @before. */
static void remember(struct menu *menu, int index, int32_t before)
{
	const struct state *state = &menu->cal->state;
	const struct change *unsaved = change_in_effect(state, index);
	int32_t after = menu->device->controls[index].value;

	if (after == before)
		return;

	if (menu->num_steps == MAX_UNDO)
		memmove(menu->steps, menu->steps + 1, --menu->num_steps * sizeof(*menu->steps));
	menu->steps[menu->num_steps++] = (struct step){
		index, before, after, unsaved ? unsaved->scope : state->scope,
	};
}

static enum status step_to(struct menu *menu, int index, int32_t value)
{
	const struct control *control = &menu->device->controls[index];
	int32_t before = control->value;
	struct values values = {};
	char word[WORD_SIZE];

	if (value == before)
		return STATUS_OK;
	if (control->read_only)
		return fail(STATUS_FAILED, "%s", device_refusal(EACCES));
	if (label_is_service(value_text(control, value, word)))
		return fail(STATUS_FAILED, "%s can damage the set, so the menu never chooses it",
			    word);

	values_put(&values, index, value);
	if (calibration_change(menu->cal, &values))
		return STATUS_FAILED;

	remember(menu, index, before);

	return STATUS_OK;
}

enum status edit_adjust(struct menu *menu, int amount)
{
	int index = cursor_control(menu), way = amount < 0 ? -1 : 1;
	const struct control *control = &menu->device->controls[index];
	enum status status = STATUS_OK;

	if (control->type != V4L2_CTRL_TYPE_MENU)
		return step_to(menu, index,
			       MAX(control->min, MIN(control->value + amount, control->max)));

	/* An item that is refused must not bar the way to the next. */
	remark = "An item was passed over";
	for (int item = control->value + way; item >= control->min && item <= control->max;
	     item += way) {
		if (!control->labels[item][0])
			continue;

		status = step_to(menu, index, item);
		if (!status)
			break;
	}

	return status;
}

/* As with "set", a number that could mean two items is refused. */
enum status edit_type(struct menu *menu, int index)
{
	char why[MESSAGE_SIZE];
	int32_t value;

	if (value_parse(&menu->device->controls[index], menu->field.text, &value, why) != READ_OK)
		return fail(STATUS_USAGE, "%s", why);

	return step_to(menu, index, value);
}

static enum status override(struct menu *menu, int index, const char *text)
{
	struct values values = {};

	return overrides_ask(menu->device, index, text, &values) ?:
	       overrides_change(menu->cal, &values);
}

enum status edit_offset(struct menu *menu, int index)
{
	return override(menu, index, menu->field.text);
}

enum status edit_pin(struct menu *menu, int unused)
{
	int index = cursor_control(menu);

	return override(menu, index, menu->cal->overrides.has[index] ? "0" : "pinned");
}

enum status edit_default(struct menu *menu, int unused)
{
	int index = cursor_control(menu);

	return step_to(menu, index, device_defaults(menu->device).value[index]);
}

enum status edit_undo(struct menu *menu, int unused)
{
	const struct step *step;
	enum status status;
	char name[NAME_SIZE];

	failure = "Not undone";
	if (!menu->num_steps)
		return fail(STATUS_FAILED, "there is no step left; r reverts a control");

	step = &menu->steps[menu->num_steps - 1];
	cursor_go_to(menu, step->index);

	/* The step stays, for when its format is back. */
	if (scope_rank(&step->scope, &menu->cal->state.scope) < 0)
		return fail(STATUS_FAILED, "that step was for %s, which is not shown now",
			    view_scope(&step->scope, name));

	menu->num_steps--;
	if (menu->device->controls[step->index].value != step->after)
		return fail(STATUS_FAILED, "something else has changed %s",
			    menu->device->controls[step->index].name);

	/* Going back is not itself a step. */
	status = step_to(menu, step->index, step->before);
	menu->num_steps = step - menu->steps;

	return status;
}

enum status edit_revert(struct menu *menu, int unused)
{
	int index = cursor_control(menu);
	const struct control *control = &menu->device->controls[index];
	int32_t before = control->value;
	bool only[MAX_CONTROLS] = {};

	failure = "Not reverted";
	only[index] = true;
	if (!change_in_effect(&menu->cal->state, index) && !menu->cal->state.overridden.has[index])
		return fail(STATUS_FAILED, "%s has no unsaved change here", control->name);
	if (calibration_revert(menu->cal, only, false))
		return STATUS_FAILED;

	remember(menu, index, before);
	tell(menu, "Reverted %s.", control->name);

	return STATUS_OK;
}

enum status edit_revert_all(struct menu *menu, int unused)
{
	failure = "Not reverted";
	if (calibration_revert(menu->cal, NULL, true))
		return STATUS_FAILED;

	menu->num_steps = 0;
	tell(menu, "Reverted the adjustments. The timings and the input stay.");

	return STATUS_OK;
}

/* A sentence for each place that the lines of @saved name. */
static void tell_saved(struct menu *menu, const char *saved)
{
	for (const char *at = saved; (at = strstr(at, MARK)); at++) {
		char ending[MESSAGE_SIZE + WORD_SIZE] = "", separator = ':';
		int length = strcspn(at, "\n");

		append(ending, sizeof(ending), "%.*s", length + 1, at);
		if (strstr(saved, ending) != at)
			continue;

		tell(menu, "%sSaved %.*s%s", *menu->message ? "\n" : "", length - (int)strlen(MARK),
		     at + strlen(MARK), strcmp(ending, MARK "for all\n") ? "" : " formats");
		for (const char *line = saved; *line; line = strchr(line, '\n') + 1) {
			if (!strncmp(strstr(line, MARK), ending, strlen(ending))) {
				tell(menu, "%c %.*s", separator, (int)strcspn(line, " "), line);
				separator = ',';
			}
		}
		tell(menu, ".");
	}
}

/*
 * Saving for a format takes every adjustment there, the white balance too. Saving
 * for all straight after it fetches back those that are common by nature.
 */
enum status edit_save(struct menu *menu, int how)
{
	bool to_section = how == KEEP_FOR_FORMAT || how == KEEP_FOR_INPUT;
	bool strays[MAX_CONTROLS] = {}, fetch = false;
	static struct account account;

	for (size_t i = 0; i < menu->device->num_controls; i++) {
		const struct state *state = &menu->cal->state;
		const struct change *unsaved = change_in_effect(state, i);

		strays[i] = to_section && unsaved && scope_equals(&unsaved->scope, &COMMON_SCOPE);
		fetch |= how == KEEP_FOR_ALL && menu->strays[i] && !view_count_unsaved(menu) &&
			 scope_equals(&menu->strayed_at, &state->scope);
	}

	failure = "Not saved";
	if (calibration_save(menu->cal, menu->path, how, fetch ? menu->strays : NULL, &account))
		return STATUS_FAILED;

	memcpy(menu->strays, strays, sizeof(strays));
	menu->strayed_at = menu->cal->state.scope;
	tell_saved(menu, account.saved);
	if (!*account.saved)
		tell(menu, "Saved. Nothing was adjusted.");
	if (!strstr(account.path, PROFILE_DIR "/"))
		tell(menu, " Wrote %s.", account.path);
	for (char *line = strtok(account.notes, "\n"); line; line = strtok(NULL, "\n"))
		tell(menu, "\nNote: %s", line);

	return STATUS_OK;
}
