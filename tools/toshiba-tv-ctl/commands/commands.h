/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_COMMANDS_H
#define TOSHIBA_TV_COMMANDS_H

#include "follow/follow.h"
#include "report/report.h"

enum option {
	OPTION_JSON = 1,
	OPTION_FORMAT = 2,
	OPTION_INPUT = 4,
	OPTION_KEEP_TIMINGS = 8,
	OPTION_AUTO_INPUT = 16,
	OPTION_CHOICES = 32,
	OPTION_BACK = 64,
	OPTION_HOME = 128,
	OPTION_ALL = 256,
	OPTION_ORIGIN = 512,
	OPTION_FORCE = 1024,
	OPTION_DECIMAL = 2048,
	OPTION_NEW_CHIP = 4096,
};

struct request {
	const char *name;
	unsigned int options;
	int count;
	char **words;			/* the operands, and then NULL */
	struct device *device;		/* the first, locked, if the command takes it */
	struct calibration *cal;	/* of that device, likewise */
};

/* listing.c */
struct json_object *listing_value(const struct control *control, int32_t value);
struct json_object *listing_row(struct json_object *array, const char *name, const char *section,
				struct json_object *value);

/* diff.c */
void diff_print(const char *title, const struct device *device, const struct profile *old,
		struct profile *new);

enum status command_align(struct request *request);
enum status command_diff(struct request *request);
enum status command_follow(struct request *request);
enum status command_get(struct request *request);
enum status command_history(struct request *request);
enum status command_import(struct request *request);
enum status command_menu(struct request *request);
enum status command_pin(struct request *request);
enum status command_reset(struct request *request);
enum status command_restore(struct request *request);
enum status command_revert(struct request *request);
enum status command_save(struct request *request);
enum status command_scan(struct request *request);
enum status command_select(struct request *request);
enum status command_set(struct request *request);
enum status command_status(struct request *request);
enum status command_watch(struct request *request);

#endif
