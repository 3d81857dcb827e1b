/* SPDX-License-Identifier: GPL-2.0 */
/* Keeping sinks on a source, and finding an input with a signal. */

#ifndef TOSHIBA_TV_FOLLOW_H
#define TOSHIBA_TV_FOLLOW_H

#include "calibration/calibration.h"

/* inputs.c */
#define EVERY	-1

int inputs_await(const struct device *device, struct signal *signal);
int inputs_scan(const struct device *device, int only, struct signal *signals);

/* follower.c: the loop */
enum status follower_run(const struct chip *source, char **sinks, bool auto_input);

#endif
