/* SPDX-License-Identifier: GPL-2.0 */
/* What the datasheets leave open. A model can go each way. */

#ifndef TOSHIBA_TV_EMU_VARIANT_H
#define TOSHIBA_TV_EMU_VARIANT_H

#include <linux/ktime.h>
#include <linux/types.h>

/* What a read finds in counters that have not finished. */
enum emu_unfinished {
	EMU_UNFINISHED_PARTIAL,	/* what they have counted so far */
	EMU_UNFINISHED_ZERO,
	EMU_UNFINISHED_STALE,	/* what the read before found */
};

struct emu_variant {
	/* After a read of one byte, a TA chip holds SDA low until it is off. */
	bool short_read_hangs;
	/* A count starts only if the master acknowledges the second byte. */
	bool needs_ack;
	/* A TA1383's status read starts no count. */
	bool status_starts_nothing;
	/* A TB1311's counters do not run freely. Each read starts them anew. */
	bool read_starts_count;
	enum emu_unfinished unfinished;

	/* What the chip has to remember for those. */
	u8 last_h, last_v;	/* the counts that the last read found */
	ktime_t started;	/* emu_chip.triggered before the last read */
};

int emu_choose_variant(struct emu_variant *variant, const char *name);
bool emu_hide_unfinished(const struct emu_variant *variant, int *h, int *v);

#endif
