// SPDX-License-Identifier: GPL-2.0
/*
 * From a microcontroller's registers to a chip's settings.
 *
 * The microcontroller has a claim on a control from when it sends a new code
 * until Linux changes that control. The control takes the value that the code
 * stands for. Where that value gives other bits than were sent, or there is
 * none, the code goes into the overlay. A refused code makes no claim, so it
 * cannot reach the chip later.
 */

#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include <media/v4l2-ctrls.h>

#include "../core/regs.h"
#include "../core/settings.h"
#include "../core/setup.h"
#include "../core/overrides.h"
#include "merge.h"

void __cold ttv_merge_init(struct ttv_merge *merge, struct ttv_dev *tv,
			   struct device *dev)
{
	memset(merge, 0, sizeof(*merge));
	merge->tv = tv;
	merge->dev = dev;
	merge->standby = ttv_standby_state(&tv->settings);
	ttv_merge_assume(merge);
}

/* Must this byte be a request of its own, for the chip to get it in order? */
bool ttv_merge_goes_alone(const struct ttv_merge *merge, u8 reg, u8 val)
{
	const struct ttv_chip *chip = merge->tv->chip;
	u8 changed = merge->image[reg] ^ val;
	unsigned int i;

	if (!(merge->written & BIT(reg)))
		changed = 0xff;

	for (i = 0; i < ARRAY_SIZE(chip->interlock); i++)
		if (reg == chip->interlock[i].reg &&
		    (changed | val) & chip->interlock[i].mask)
			return true;

	return !(chip->flags & TTV_HAS_BURST);
}

/* Returns whether the register is new or has changed. */
bool ttv_merge_hear(struct ttv_merge *merge, u8 reg, u8 val)
{
	const struct ttv_setup *present = &merge->tv->settings;
	bool changed;

	ttv_standby_update(merge, reg);
	changed = merge->image[reg] != val || !(merge->written & BIT(reg));

	/* Bits outside all fields count as new unless they are overlaid. */
	if (!(merge->written & BIT(reg)))
		merge->merged[reg] = present->overlay[reg] &
				     present->overlay_mask[reg];

	merge->image[reg] = val;
	merge->written |= BIT(reg);

	return changed;
}

/*
 * A register's old value has come again. The chip may have lost that in a
 * standby that was too short to be seen, and Linux may have undone a stop.
 */
void ttv_merge_repeat(struct ttv_merge *merge, u8 reg)
{
	const struct ttv_chip *chip = merge->tv->chip;
	unsigned int i;

	ttv_mark_stale(merge->tv, BIT(reg));

	for (i = 0; i < chip->num_fields; i++)
		if (ttv_field_regs(&chip->fields[i]) & BIT(reg) &&
		    ttv_field_stops(chip, &chip->fields[i],
				    merge->claims[i].code))
			merge->claims[i].known = false;
}

static void ttv_note_refusal(struct ttv_merge *merge, unsigned int i)
{
	const struct ttv_field *field = &merge->tv->chip->fields[i];
	struct ttv_claim *claim = &merge->claims[i];

	if (!claim->logged)
		dev_warn(&merge->tv->client->dev,
			 "refused the microcontroller's %s of %u\n",
			 ttv_field_name(field),
			 claim->heard);
	claim->logged = true;
	claim->refused = true;
	claim->active = false;
	merge->refusals++;
	sysfs_notify(&merge->dev->kobj, NULL, "refused");
}

/*
 * Mute the picture in place of a picture mode that would do damage. If the
 * @last mode mutes, keep it: the way to another leads through a lit picture.
 */
static void ttv_claim_picture(struct ttv_merge *merge, unsigned int i, u8 last)
{
	const struct ttv_chip *chip = merge->tv->chip;
	const struct ttv_field *field = &chip->fields[i];
	struct ttv_claim *claim = &merge->claims[i];
	bool serviced = merge->request.service &&
			ttv_field_allows(field, claim->heard) &&
			!test_bit(i, ttv_overrides(merge->tv)->pinned);

	if (!ttv_standby_begin(merge, claim)) {
		if (claim->heard <= field->max || serviced) {
			ttv_standby_end(merge);
			return;
		}
		ttv_note_refusal(merge, i);
	}

	claim->target = ttv_field_stops(chip, field, last) ? last : field->max;
	claim->active = true;
}

/*
 * A skipped register still holds what the microcontroller last sent. Go on
 * skipping it if a read-only control would make us write other bits.
 */
static u32 ttv_skipped_regs(struct ttv_merge *merge,
			    const struct ttv_setup *heard)
{
	struct ttv_dev *tv = merge->tv;
	unsigned int i;
	u32 skipped = 0;

	for (i = 0; i < tv->chip->num_fields; i++)
		if (tv->chip->fields[i].flags & TTV_READ_ONLY &&
		    heard->val[i] != tv->settings.val[i])
			skipped |= ttv_field_regs(&tv->chip->fields[i]);

	return skipped & tv->settings.skip;
}

static void ttv_update_claims(struct ttv_merge *merge)
{
	const struct ttv_chip *chip = merge->tv->chip;
	struct ttv_setup *heard = &merge->trial;
	unsigned int i;
	u32 skipped;

	*heard = merge->request;
	ttv_setup_interpret(heard, merge->image, merge->written);
	skipped = ttv_skipped_regs(merge, heard);
	merge->request.skip &= ~merge->written | skipped;

	for (i = 0; i < chip->num_fields; i++) {
		const struct ttv_field *field = &chip->fields[i];
		struct ttv_claim *claim = &merge->claims[i];
		u8 code = ttv_field_code(field, merge->image);
		bool has_value = test_bit(i, heard->given);
		u32 regs = ttv_field_regs(field);
		u8 last = merge->request.val[i];

		if (last != claim->left)
			claim->active = false;
		if (claim->active)
			last = claim->target;

		if ((!has_value && !(regs & merge->written)) ||
		    (regs & skipped && !(field->flags & TTV_READ_ONLY)))
			continue;
		if (claim->known && code == claim->code &&
		    (!has_value || heard->val[i] == claim->heard))
			continue;

		if (claim->refused)
			sysfs_notify(&merge->dev->kobj, NULL, "refused");

		claim->code = code;
		claim->heard = heard->val[i];
		claim->target = claim->heard;
		claim->has_value = has_value;
		claim->known = true;
		claim->refused = false;
		claim->active = true;
		if (field->id == chip->mute_id)
			ttv_claim_picture(merge, i, last);
	}
}

/* The code that claim @i stands for, once a damaging one has been replaced. */
static u8 ttv_claimed_code(const struct ttv_claim *claim)
{
	return claim->target == claim->heard ? claim->code : claim->target;
}

static noinline bool ttv_claim_stops(const struct ttv_merge *merge,
				     unsigned int i)
{
	const struct ttv_chip *chip = merge->tv->chip;

	return ttv_field_stops(chip, &chip->fields[i],
			       ttv_claimed_code(&merge->claims[i]));
}

/* Neither a pin nor an offset keeps the picture or the sound from stopping. */
static void ttv_apply_overrides(struct ttv_merge *merge)
{
	const struct ttv_overrides *overrides = ttv_overrides(merge->tv);
	unsigned int i;

	for (i = 0; i < merge->tv->chip->num_fields; i++) {
		struct ttv_claim *claim = &merge->claims[i];
		bool stops = ttv_claim_stops(merge, i);
		s16 offset = stops ? 0 : overrides->offset[i];

		if (claim->offset != offset)
			claim->active = claim->known;
		claim->offset = offset;

		if (test_bit(i, overrides->pinned) && !stops)
			claim->active = false;
	}
}

/* The value that control @i is to have, or -1 to leave it. */
static int ttv_wanted(const struct ttv_merge *merge, unsigned int i)
{
	const struct ttv_field *field = &merge->tv->chip->fields[i];
	const struct ttv_claim *claim = &merge->claims[i];

	if (!claim->active || !claim->has_value ||
	    test_bit(i, ttv_overrides(merge->tv)->pinned))
		return -1;
	if (claim->offset)
		return clamp_t(int, claim->target + claim->offset, field->min,
			       ttv_field_max(field));

	return ttv_field_allows(field, claim->target) ? claim->target : -1;
}

/*
 * Give the controls from @first to before @end their wanted values, or change
 * nothing. The chip may complete them, but not by changing a pinned one.
 */
static bool ttv_try_values(struct ttv_merge *merge, unsigned int first,
			   unsigned int end)
{
	struct ttv_setup *trial = &merge->trial;
	int val;

	*trial = merge->request;
	for (; first < end; first++) {
		val = ttv_wanted(merge, first);
		if (val >= 0)
			trial->val[first] = val;
	}

	if (ttv_settings_check(merge->tv, trial))
		return false;

	merge->request = *trial;

	return true;
}

static void ttv_take_values(struct ttv_merge *merge)
{
	const struct ttv_chip *chip = merge->tv->chip;
	struct ttv_setup *request = &merge->request;
	unsigned int i;
	int val;

	if (ttv_try_values(merge, 0, chip->num_fields))
		return;

	/* With none, for the registers that the present values give. */
	ttv_try_values(merge, 0, 0);

	for (i = 0; i < chip->num_fields; i++) {
		val = ttv_wanted(merge, i);
		if (val < 0 || val == request->val[i] ||
		    ttv_try_values(merge, i, i + 1))
			continue;

		/* Other values only conflict, so their codes are overlaid. */
		if (ttv_field_gated(chip, &chip->fields[i]) ||
		    test_bit(i, request->fixed))
			ttv_note_refusal(merge, i);
	}
}

static void ttv_overlay_codes(struct ttv_merge *merge)
{
	const struct ttv_overrides *overrides = ttv_overrides(merge->tv);
	const struct ttv_chip *chip = merge->tv->chip;
	struct ttv_setup *request = &merge->request;
	unsigned int i;

	for (i = 0; i < chip->num_fields; i++) {
		const struct ttv_field *field = &chip->fields[i];
		const struct ttv_claim *claim = &merge->claims[i];
		u8 usual = ttv_field_code(field, request->image);
		u8 code = ttv_claimed_code(claim);
		bool free = claim->has_value && !claim->offset &&
			    !test_bit(i, overrides->pinned) &&
			    !ttv_field_gated(chip, field);

		/* Of two codes that stop the picture, the higher is darker. */
		if (!free && usual > code &&
		    ttv_field_stops(chip, field, usual))
			continue;

		if (claim->active && (free || ttv_claim_stops(merge, i)) &&
		    code != usual) {
			ttv_field_insert(field, request->overlay, code);
			ttv_field_insert(field, request->overlay_mask, 0xff);
		}
	}
}

/* A bit that is part of a value, such as H-STP, can come before the rest. */
static void ttv_overlay_loose_bits(struct ttv_merge *merge)
{
	const struct ttv_chip *chip = merge->tv->chip;
	u8 *mask = merge->request.overlay_mask;
	unsigned int i;

	for (i = 0; i < chip->num_aliases; i++) {
		struct ttv_bits with = chip->aliases[i].with;
		u8 bits = merge->image[with.reg];
		u8 changed = (bits ^ merge->merged[with.reg]) & with.mask;

		/* Never overlay a 0: a control may need the bit set. */
		merge->request.overlay[with.reg] |= with.mask;
		mask[with.reg] = (mask[with.reg] & ~changed) | (bits & changed);
	}
}

static void ttv_note_test_bits(struct ttv_merge *merge)
{
	const struct ttv_chip *chip = merge->tv->chip;
	unsigned int reg, i;

	for (reg = 0; reg < chip->num_regs; reg++) {
		u8 bits = merge->image[reg] & ~merge->merged[reg];

		for (i = 0; i < chip->num_aliases; i++)
			if (chip->aliases[i].with.reg == reg)
				bits &= ~chip->aliases[i].with.mask;

		if (!bits || !(bits & ttv_test_bits(chip, merge->image, reg)))
			continue;

		if (!merge->test_bits_logged)
			dev_warn(&merge->tv->client->dev,
				 "refused the microcontroller's test bits %#04x in register %#04x\n",
				 ttv_test_bits(chip, merge->image, reg), reg);
		merge->test_bits_logged = true;
		merge->refusals++;
	}
}

unsigned int ttv_merge(struct ttv_merge *merge)
{
	struct ttv_setup *request = &merge->request;
	struct ttv_dev *tv = merge->tv;
	unsigned int i;

	merge->refusals = 0;
	ttv_settings_begin(tv, request);
	request->flags = TTV_RAW | TTV_NO_ROLLBACK;

	ttv_update_claims(merge);
	ttv_apply_overrides(merge);
	ttv_overlay_loose_bits(merge);
	ttv_note_test_bits(merge);

	/* The overlay of each claim is worked out anew. */
	for (i = 0; i < tv->chip->num_fields; i++)
		if (merge->claims[i].known)
			ttv_field_insert(&tv->chip->fields[i],
					 request->overlay_mask, 0);

	bitmap_copy(request->given, ttv_overrides(tv)->pinned,
		    TTV_MAX_FIELDS);
	ttv_take_values(merge);
	ttv_overlay_codes(merge);

	/* Mark the controls that have its value already, too. */
	for (i = 0; i < tv->chip->num_fields; i++)
		if (ttv_wanted(merge, i) >= 0)
			__set_bit(i, request->set_by_mcu);

	/* The monitor repeats a write that fails, and reports a silent chip. */
	ttv_settings_commit(tv, request);

	for (i = 0; i < tv->chip->num_fields; i++)
		merge->claims[i].left = tv->settings.val[i];
	memcpy(merge->merged, merge->image, TTV_MAX_REGS);

	return merge->refusals;
}

ssize_t __cold ttv_merge_show_refused(const struct ttv_merge *merge, char *buf)
{
	const struct ttv_chip *chip = merge->tv->chip;
	unsigned int i;
	int len = 0;

	for (i = 0; i < chip->num_fields; i++)
		if (merge->claims[i].refused)
			len += sysfs_emit_at(buf, len, "%s0x%08x:%u",
					     len ? " " : "", chip->fields[i].id,
					     merge->claims[i].heard);

	return len + sysfs_emit_at(buf, len, "\n");
}
