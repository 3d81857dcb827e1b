/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The TB1231's standby, which its driver runs and the proxy can ask for.
 *
 * A set's microcontroller stops the line drive with H-STP and Mute 11. Without
 * H-STP, Mute 11 collapses the vertical scan and burns the tube. A reset clears
 * H-STP, so none of those registers is written while there may have been one.
 */

#ifndef TOSHIBA_TV_TB1231_H
#define TOSHIBA_TV_TB1231_H

#include <linux/bits.h>

#define TB1231_REG_MUTE_HIGH	0x01
#define TB1231_REG_MUTE_LOW	0x02
#define TB1231_MUTE		BIT(7)
#define TB1231_REG_SERVICE	0x14
#define TB1231_H_STOP		BIT(6)

#define TB1231_MUTE_REGS	(BIT(TB1231_REG_MUTE_HIGH) | \
				 BIT(TB1231_REG_MUTE_LOW))
#define TB1231_STANDBY_REGS	(TB1231_MUTE_REGS | BIT(TB1231_REG_SERVICE))

enum tb1231_standby {
	TB1231_RUNNING,
	TB1231_STOPPED,		/* by the microcontroller */
	TB1231_WAS_STOPPED,	/* and the chip has fallen silent since */
	TB1231_FOUND_STOPPED,	/* at probe, perhaps for lack of a supply */
};

/* The bytes of &ttv_setup.priv */
enum {
	TB1231_STANDBY,		/* an enum tb1231_standby */
	TB1231_LAST_PICTURE,	/* Picture Mode before this request */
	TB1231_STARTED,		/* the microcontroller has sent a start */
};

#endif /* TOSHIBA_TV_TB1231_H */
