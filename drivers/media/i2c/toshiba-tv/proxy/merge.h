/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_MERGE_H
#define TOSHIBA_TV_MERGE_H

#include "../core/state.h"

/**
 * struct ttv_claim - the microcontroller's part in one control
 * @offset: what was added to its value in the last merge
 * @code: the bits that it last sent, if @known
 * @heard: the value that they stand for, if @has_value
 * @target: @heard, or what is done instead
 * @left: the control's value after the last merge
 * @known: it has sent some
 * @has_value: they stand for a value of this control
 * @active: that is the last change, and has not been refused
 * @refused: @heard has been refused
 * @logged: a refusal has been logged
 */
struct ttv_claim {
	s16 offset;
	u8 code;
	u8 heard;
	u8 target;
	u8 left;
	bool known;
	bool has_value;
	bool active;
	bool refused;
	bool logged;
};

/**
 * struct ttv_merge - what merge.c and standby.c keep between merges
 * @tv: the chip
 * @dev: the proxy
 * @image: the registers as the microcontroller has left them
 * @merged: the same at the last merge
 * @written: a bit for each register that it has written
 * @standby: the state of a TB1231's standby that @image goes with
 * @claims: by the index of each field
 * @test_bits_logged: a refusal of test bits has been logged
 * @refusals: in this merge
 * @request: the one that is being made
 * @trial: room for another
 */
struct ttv_merge {
	struct ttv_dev *tv;
	struct device *dev;
	u8 image[TTV_MAX_REGS];
	u8 merged[TTV_MAX_REGS];
	u32 written;
	u8 standby;
	struct ttv_claim claims[TTV_MAX_FIELDS];
	bool test_bits_logged;
	unsigned int refusals;
	struct ttv_setup request;
	struct ttv_setup trial;
};

/* It may send only one half of a field that spans two registers. */
static inline void ttv_merge_assume(struct ttv_merge *merge)
{
	unsigned int reg;

	for (reg = 0; reg < TTV_MAX_REGS; reg++) {
		if (merge->written & BIT(reg))
			continue;

		merge->image[reg] = merge->tv->settings.image[reg];
		merge->merged[reg] = merge->image[reg];
	}
}

/* All need the chip's lock. */
u8 ttv_standby_state(const struct ttv_setup *setup);
bool ttv_standby_begin(struct ttv_merge *merge, struct ttv_claim *claim);
void ttv_standby_end(struct ttv_merge *merge);
void ttv_standby_update(struct ttv_merge *merge, u8 reg);

void ttv_merge_init(struct ttv_merge *merge, struct ttv_dev *tv,
		    struct device *dev);
bool ttv_merge_goes_alone(const struct ttv_merge *merge, u8 reg, u8 val);
bool ttv_merge_hear(struct ttv_merge *merge, u8 reg, u8 val);
void ttv_merge_repeat(struct ttv_merge *merge, u8 reg);
ssize_t ttv_merge_show_refused(const struct ttv_merge *merge, char *buf);

/**
 * ttv_merge() - give the chip what has been heard, as far as the gates allow
 * @merge: the state
 *
 * The registers that have changed are written in ascending order.
 *
 * Return: the number of new refusals.
 */
unsigned int ttv_merge(struct ttv_merge *merge);

#endif /* TOSHIBA_TV_MERGE_H */
