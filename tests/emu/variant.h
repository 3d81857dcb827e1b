/* SPDX-License-Identifier: GPL-2.0 */
/* What the datasheets leave open. A model can go each way. */

#ifndef TOSHIBA_TV_EMU_VARIANT_H
#define TOSHIBA_TV_EMU_VARIANT_H

#include <linux/types.h>

struct emu_variant {
	/* After a read of one byte, a TA chip holds SDA low until it is off. */
	bool short_read_hangs;
	/* A count starts only if the master acknowledges the second byte. */
	bool needs_ack;
};

int emu_choose_variant(struct emu_variant *variant, const char *name);

#endif
