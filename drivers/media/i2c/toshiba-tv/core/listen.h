/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The bytes of a write, as a chip takes them. A sub-address with bit 7 set is
 * followed by data for it and its neighbours; any other, by one byte of data
 * and then the next sub-address.
 */

#ifndef TOSHIBA_TV_LISTEN_H
#define TOSHIBA_TV_LISTEN_H

#include "chip.h"

#define TTV_AUTO_INCREMENT	BIT(7)

/* All zeroes at the start of a write. */
struct ttv_listener {
	u8 reg;
	bool wants_data;
	bool burst;
};

/* Returns the register that @byte is data for, or -1 for a sub-address. */
static inline int ttv_listen(struct ttv_listener *listener, u8 byte)
{
	u8 reg = listener->reg;

	if (!listener->wants_data) {
		listener->reg = byte & ~TTV_AUTO_INCREMENT;
		listener->burst = byte & TTV_AUTO_INCREMENT;
		listener->wants_data = true;
		return -1;
	}

	listener->wants_data = listener->burst;
	listener->reg += reg < TTV_MAX_REGS;

	return reg;
}

#endif /* TOSHIBA_TV_LISTEN_H */
