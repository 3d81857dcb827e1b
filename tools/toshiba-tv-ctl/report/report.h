/* SPDX-License-Identifier: GPL-2.0 */
/* A chip's state in words, for the commands and the menu. */

#ifndef TOSHIBA_TV_REPORT_H
#define TOSHIBA_TV_REPORT_H

#include <json-c/json.h>

#include "calibration/calibration.h"

/* Between a chip and its microcontroller. The lists are by the indices of driver_device(). */
struct proxy {
	char device[WORD_SIZE];		/* empty if the chip has none */
	unsigned int refusals;
	struct values pinned, offsets;
	struct values refused;		/* the microcontroller's latest values, where refused */
	char text[MESSAGE_SIZE];	/* all that in words; empty without proxy, pin or offset */
};

#define FAULTS_SIZE	(2 * NAME_SIZE)

struct report {
	struct chip chip;
	struct signal signal;
	struct proxy proxy;
	char format[NAME_SIZE];		/* with its rates if it has no name, and its standard */
	char rates[WORD_SIZE], faults[FAULTS_SIZE];
	char declare[MESSAGE_SIZE];	/* the line that would allow a refused frequency */
	char input[LABEL_SIZE], set_for[WORD_SIZE], muted[WORD_SIZE];
};

#define DECLARE_ADVICE	"if the set is built for that line frequency, declare it: %s"

#define REPORT_FAULT(report, fmt, ...) ({						\
	char *faults = (report)->faults;						\
	append(faults, FAULTS_SIZE, "%s" fmt, *faults ? ", " : "", ##__VA_ARGS__); })

/* proxy.c */
void proxy_read(struct report *report);
const char *proxy_refused_text(const struct control *control, int32_t code, char *word);

/* version.c: the drivers that run, and those that the next boot would load */
json_object *report_versions(bool advise);

/* report.c */
extern const char * const fault_files[4];

void report_signal(const struct chip *chip, struct report *report);
void report_settings(const struct device *device, struct report *report);
void report_add_word(json_object *object, const char *key, const char *word);
json_object *report_json(const struct report *report);
void report_add_count(json_object *object, const char *key, long long count);
void report_print_json(json_object *object);

#endif
