/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_MERGE_H
#define TOSHIBA_TV_MERGE_H

#include "../core/state.h"

/**
 * struct ttv_view - a chip as the microcontroller believes it to be
 * @image: its registers
 * @written: a bit for each that the microcontroller has written
 * @strobe: it has raised &ttv_chip.strobe since the last view
 */
struct ttv_view {
	u8 image[TTV_MAX_REGS];
	u32 written;
	bool strobe;
};

/**
 * struct ttv_claim - the microcontroller's part in one control
 * @offset: the offset that @target has
 * @heard: its last value, if @known
 * @target: what that makes of the control
 * @left: the control's value after the last merge
 * @known: it has sent a value
 * @owned: that is the last change, so the control should have @target
 * @taken: @target is in the request that is being made
 * @counted: the refusal of @heard has been counted
 * @logged: a refusal has been logged
 */
struct ttv_claim {
	s16 offset;
	u8 heard;
	u8 target;
	u8 left;
	bool known;
	bool owned;
	bool taken;
	bool counted;
	bool logged;
};

/**
 * struct ttv_merge - what is kept between merges; zeroed for a new chip
 * @claims: by the index of each field
 * @test_bits: those of the last view
 * @test_bits_logged: some have been logged
 * @request: room for a request
 */
struct ttv_merge {
	struct ttv_claim claims[TTV_MAX_FIELDS];
	u8 test_bits[TTV_MAX_REGS];
	bool test_bits_logged;
	struct ttv_setup request;
};

/**
 * ttv_merge() - give a chip what is new in a view, as far as the gates allow
 * @merge: the state
 * @tv: the chip, with its lock held
 * @view: the view
 *
 * Return: the number of new refusals.
 */
unsigned int ttv_merge(struct ttv_merge *merge, struct ttv_dev *tv,
		       const struct ttv_view *view);

#endif /* TOSHIBA_TV_MERGE_H */
