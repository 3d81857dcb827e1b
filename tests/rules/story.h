/* SPDX-License-Identifier: GPL-2.0 */
/* Short stories with fixed values, for the rules that the walk does not reach. */

#ifndef TOSHIBA_TV_TEST_STORY_H
#define TOSHIBA_TV_TEST_STORY_H

#include "rules.h"

#define HEAD	"version = 2\nchip = ta1316\n"

#define EXPECT(found, wanted)	expect(__func__, __LINE__, found, wanted)

extern struct set set;

void expect(const char *story, int line, int found, int wanted);
void begin_with(const char *type, const char *text);
void begin(const char *text);
void adjust(const char *name, int32_t value);
void show(const char *format);
void show_rates(unsigned int h_hz, unsigned int h_error);
int chip(const char *name);
int saved(const char *format, const char *name);

void tell_losses(void);
void tell_scopes(void);
void tell_timings(void);

#endif
