/* SPDX-License-Identifier: GPL-2.0 */
/* For the files that look into the drivers' tables. */

#ifndef TOSHIBA_TV_DRIVERS_H
#define TOSHIBA_TV_DRIVERS_H

/* The kernel's "struct device" is not ours. */
#define device kernel_device
#include "kernel.h"
#include "core/bus.h"
#include "core/monitor.h"
#include "core/regs.h"
#include "core/settings.h"
#include "core/wiring.h"
#undef device

#include "chip.h"

#endif
