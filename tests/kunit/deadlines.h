/* SPDX-License-Identifier: GPL-2.0 */
/* The manual's limits on the time from a change of source to its event. */

#ifndef TOSHIBA_TV_KUNIT_DEADLINES_H
#define TOSHIBA_TV_KUNIT_DEADLINES_H

#define ANY_CHANGE_MS		600

/* Between formats of 50 and 60 Hz. */
#define TA1318_TWO_INPUTS_MS	225
#define TA1383_MS		300
#define TB1311_SLOW_READ_MS	300

#endif
