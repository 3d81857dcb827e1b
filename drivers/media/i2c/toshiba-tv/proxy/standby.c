// SPDX-License-Identifier: GPL-2.0
/* A microcontroller's part in the standby of a TB1231; see ../tb1231.h. */

#include "../core/setup.h"
#include "../tb1231.h"
#include "merge.h"

static bool ttv_has_standby(const struct ttv_setup *setup)
{
	return setup->chip->mute_id == V4L2_CID_TB1231_PICTURE_MODE;
}

noinline u8 ttv_standby_state(const struct ttv_setup *setup)
{
	return ttv_has_standby(setup) ? setup->priv[TB1231_STANDBY] :
					TB1231_RUNNING;
}

static void ttv_standby_set(struct ttv_merge *merge, enum tb1231_standby state)
{
	if (state == ttv_standby_state(&merge->request))
		return;

	merge->request.priv[TB1231_STANDBY] = state;
	merge->standby = state;
}

/* Returns whether the picture mode in @claim is the one that asks for it. */
bool ttv_standby_begin(struct ttv_merge *merge, struct ttv_claim *claim)
{
	if (!ttv_has_standby(&merge->request) ||
	    claim->heard != V4L2_TB1231_PICTURE_SERVICE_NO_V_OR_H_SCAN)
		return false;

	if (merge->written & BIT(TB1231_REG_SERVICE))
		ttv_standby_set(merge, TB1231_STOPPED);
	else
		claim->known = false;	/* H-STP is only assumed */

	return true;
}

static bool ttv_sent_unmuted(const struct ttv_merge *merge, u8 reg)
{
	return merge->written & BIT(reg) && !(merge->image[reg] & TB1231_MUTE);
}

/* A half of Mute that is only assumed to be clear is no start. */
void ttv_standby_end(struct ttv_merge *merge)
{
	if (ttv_has_standby(&merge->request) &&
	    (ttv_sent_unmuted(merge, TB1231_REG_MUTE_HIGH) ||
	     ttv_sent_unmuted(merge, TB1231_REG_MUTE_LOW)))
		merge->request.priv[TB1231_STARTED] = true;
	ttv_standby_set(merge, TB1231_RUNNING);
}

/* Mute spans two registers. After a reset, assume the preset in each half. */
static void ttv_assume_preset_mute(struct ttv_merge *merge, u8 reg)
{
	if (merge->written & BIT(reg))
		return;

	merge->image[reg] &= ~TB1231_MUTE;
	merge->image[reg] |= merge->tv->chip->presets[reg] & TB1231_MUTE;
}

/*
 * The microcontroller is about to write @reg. Forget the stop that it has sent
 * if a reset has ended the standby. While the chip is silent that is unknown,
 * and only a write to one of the stop's registers takes it for ended.
 */
void ttv_standby_update(struct ttv_merge *merge, u8 reg)
{
	const struct ttv_chip *chip = merge->tv->chip;
	u8 now = merge->tv->settings.priv[TB1231_STANDBY];
	u8 before = merge->standby;
	struct ttv_claim *claim;

	if (!ttv_has_standby(&merge->tv->settings))
		return;

	/* A half of Mute that was assumed is news, whatever its value. */
	claim = &merge->claims[ttv_field_index(chip, chip->mute_id)];
	if (~merge->written & TB1231_MUTE_REGS & BIT(reg))
		claim->known = false;

	if (before == TB1231_RUNNING && now != TB1231_FOUND_STOPPED)
		return;

	if (before == TB1231_STOPPED) {
		if (now == TB1231_STOPPED ||
		    (now != TB1231_RUNNING &&
		     !(TB1231_STANDBY_REGS & BIT(reg))))
			return;
		merge->written &= ~TB1231_STANDBY_REGS;
	}

	merge->standby = now;
	claim->known = false;
	ttv_merge_assume(merge);
	if (now == TB1231_RUNNING && before != TB1231_FOUND_STOPPED) {
		ttv_assume_preset_mute(merge, TB1231_REG_MUTE_HIGH);
		ttv_assume_preset_mute(merge, TB1231_REG_MUTE_LOW);
	}
}
