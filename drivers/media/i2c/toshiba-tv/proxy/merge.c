// SPDX-License-Identifier: GPL-2.0
/*
 * From a microcontroller's registers to a chip's controls. It owns a control
 * from when it sends a new value until Linux changes that control. A value that
 * the gates refuse stays owned, and is offered again with each later change.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include <media/v4l2-ctrls.h>

#include "../core/guest.h"
#include "../core/regs.h"
#include "../core/settings.h"
#include "../core/setup.h"
#include "merge.h"

static u8 ttv_add_offset(const struct ttv_field *field,
			 const struct ttv_claim *claim)
{
	return clamp_t(int, claim->heard + claim->offset, field->min,
		       ttv_field_max(field));
}

static void ttv_update_claims(struct ttv_merge *merge, struct ttv_dev *tv,
			      const struct ttv_view *view)
{
	const struct ttv_terms *terms = ttv_guest_terms(tv);
	struct ttv_setup *wish = &merge->request;
	unsigned int i;

	ttv_settings_begin(tv, wish);
	ttv_setup_interpret(wish, view->image, view->written);

	for (i = 0; i < tv->chip->num_fields; i++) {
		const struct ttv_field *field = &tv->chip->fields[i];
		struct ttv_claim *claim = &merge->claims[i];

		if (ttv_settings(tv)->val[i] != claim->left)
			claim->owned = false;

		if (test_bit(i, wish->given) &&
		    (!claim->known || claim->heard != wish->val[i])) {
			claim->heard = wish->val[i];
			claim->known = true;
			claim->owned = true;
			claim->counted = false;
		}

		if (claim->offset != terms->offset[i])
			claim->owned = claim->known;
		if (test_bit(i, terms->pinned))
			claim->owned = false;

		claim->offset = terms->offset[i];
		claim->target = claim->heard;
		if (claim->offset)
			claim->target = ttv_add_offset(field, claim);

		claim->taken = claim->owned &&
			       ttv_field_allows(field, claim->target);
	}
}

/*
 * Make the request for the claims that are taken. The chip may complete it, but
 * not with a value that nobody wants for a control that is owned or pinned.
 */
static bool ttv_try_claims(struct ttv_merge *merge, struct ttv_dev *tv)
{
	const struct ttv_setup *present = ttv_settings(tv);
	struct ttv_setup *request = &merge->request;
	const struct ttv_claim *claims = merge->claims;
	unsigned int i;

	ttv_settings_begin(tv, request);
	bitmap_copy(request->given, ttv_guest_terms(tv)->pinned,
		    TTV_MAX_FIELDS);

	for (i = 0; i < tv->chip->num_fields; i++) {
		if (claims[i].taken) {
			request->val[i] = claims[i].target;
			__set_bit(i, request->given);
		}
	}

	if (ttv_settings_check(tv, request))
		return false;

	for (i = 0; i < tv->chip->num_fields; i++)
		if (claims[i].owned && request->val[i] != claims[i].target &&
		    request->val[i] != present->val[i])
			return false;

	return true;
}

/* Start from what the chip has, and add claims for as long as one more fits. */
static void ttv_take_what_fits(struct ttv_merge *merge, struct ttv_dev *tv)
{
	const struct ttv_setup *present = ttv_settings(tv);
	struct ttv_claim *claims = merge->claims;
	bool progress;
	unsigned int i;

	for (i = 0; i < tv->chip->num_fields; i++)
		claims[i].taken &= claims[i].target == present->val[i];

	do {
		progress = false;
		for (i = 0; i < tv->chip->num_fields; i++) {
			const struct ttv_field *field = &tv->chip->fields[i];

			if (claims[i].taken || !claims[i].owned ||
			    !ttv_field_allows(field, claims[i].target))
				continue;

			claims[i].taken = true;
			if (ttv_try_claims(merge, tv))
				progress = true;
			else
				claims[i].taken = false;
		}
	} while (progress);
}

/*
 * A running chip has what the microcontroller last sent to a held register, and
 * the settings only guess at it. So that is written as sent, or not at all.
 */
static void ttv_spare_held(struct ttv_merge *merge, struct ttv_dev *tv)
{
	const struct ttv_field *fields = tv->chip->fields;
	struct ttv_claim *claims = merge->claims;
	unsigned int i;
	u32 spared = 0;

	for (i = 0; i < tv->chip->num_fields; i++)
		if (claims[i].known &&
		    claims[i].heard != merge->request.val[i] &&
		    fields[i].flags & TTV_READ_ONLY)
			spared |= ttv_field_regs(&fields[i]) &
				  ttv_regs_held(tv);

	for (i = 0; i < tv->chip->num_fields; i++)
		if (ttv_field_regs(&fields[i]) & spared)
			claims[i].taken = false;
}

/* Each value counts once however often it comes, and each control logs once. */
static unsigned int ttv_note_refusals(struct ttv_merge *merge,
				      struct ttv_dev *tv)
{
	unsigned int i, count = 0;

	for (i = 0; i < tv->chip->num_fields; i++) {
		const struct ttv_field *field = &tv->chip->fields[i];
		struct ttv_claim *claim = &merge->claims[i];

		claim->left = ttv_settings(tv)->val[i];
		if (!claim->owned || claim->left == claim->target ||
		    claim->counted)
			continue;

		if (!claim->logged)
			dev_warn(&tv->client->dev,
				 "refused the microcontroller's %s of %u\n",
				 field->name ?: v4l2_ctrl_get_name(field->id),
				 claim->target);
		claim->logged = true;
		claim->counted = true;
		count++;
	}

	return count;
}

static unsigned int ttv_note_test_bits(struct ttv_merge *merge,
				       struct ttv_dev *tv,
				       const struct ttv_view *view)
{
	unsigned int reg, count = 0;

	for (reg = 0; reg < tv->chip->num_regs; reg++) {
		u8 bits = ttv_test_bits(tv->chip, view->image, reg);

		if (bits & ~merge->test_bits[reg]) {
			if (!merge->test_bits_logged)
				dev_warn(&tv->client->dev,
					 "refused the microcontroller's test bits %#04x in register %#04x\n",
					 bits, reg);
			merge->test_bits_logged = true;
			count++;
		}
		merge->test_bits[reg] = bits;
	}

	return count;
}

unsigned int ttv_merge(struct ttv_merge *merge, struct ttv_dev *tv,
		       const struct ttv_view *view)
{
	bool fits;

	ttv_update_claims(merge, tv, view);
	fits = ttv_try_claims(merge, tv);
	if (!fits) {
		ttv_take_what_fits(merge, tv);
		fits = ttv_try_claims(merge, tv);
	}
	if (fits && ttv_regs_held(tv)) {
		ttv_spare_held(merge, tv);
		fits = ttv_try_claims(merge, tv);
	}

	/* The monitor repeats a write that fails, and reports a silent chip. */
	if (fits &&
	    memcmp(merge->request.val, ttv_settings(tv)->val, TTV_MAX_FIELDS))
		ttv_settings_insist(tv, &merge->request);
	if (view->strobe)
		ttv_settings_strobe(tv);

	return ttv_note_refusals(merge, tv) +
	       ttv_note_test_bits(merge, tv, view);
}
