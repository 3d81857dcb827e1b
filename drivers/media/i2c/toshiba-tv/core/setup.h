/* SPDX-License-Identifier: GPL-2.0 */
/* Editing a struct ttv_setup. A field is named by the ID of its control. */

#ifndef TOSHIBA_TV_SETUP_H
#define TOSHIBA_TV_SETUP_H

#include <linux/bitops.h>

#include <media/v4l2-ctrls.h>

#include "state.h"

/* What a caller has asked a chip to be set for. */
struct ttv_mode_request {
	v4l2_std_id std;	/* some standards, or 0 for @format */
	u8 format;		/* an enum ttv_format_id */
	bool detected;		/* it is what the chip detects at present */
};

u8 ttv_get(const struct ttv_setup *setup, u32 id);
/* Choose a value, as a user would. */
void ttv_set(struct ttv_setup *setup, u32 id, u8 val);
/* Choose every value that one of &ttv_chip.modes implies. */
void ttv_set_mode(struct ttv_setup *setup, const struct ttv_mode *mode);
/* Does the request choose this value, even if it stays the same? */
bool ttv_given(const struct ttv_setup *setup, u32 id);
/* Change a value without making it a choice. */
void ttv_adjust(struct ttv_setup *setup, u32 id, u8 val);
/* Set a value and make the control read-only, from &ttv_chip.board. */
void ttv_fix(struct ttv_setup *setup, u32 id, u8 val);
/* Set the value that control @by needs. -EINVAL if another has been chosen. */
int ttv_require(struct ttv_setup *setup, u32 id, u8 val, u32 by);

/* Write @code to the field's bits, and leave its control as it is. */
void ttv_force(struct ttv_setup *setup, u32 id, u8 code);
/* The same, unless the field has an overlay. */
void ttv_imply(struct ttv_setup *setup, u32 id, u8 code);
/* Flag a control as having no effect. */
void ttv_inactive(struct ttv_setup *setup, u32 id);

static inline void ttv_overrule(struct ttv_setup *setup, u32 id, u8 code)
{
	ttv_force(setup, id, code);
	ttv_inactive(setup, id);
}

/* FIELD_GET() for a mask that is not a constant, and may be empty. */
static inline u8 ttv_extract(u8 byte, u8 mask)
{
	return mask ? (byte & mask) >> __ffs(mask) : 0;
}

static inline u8 ttv_field_max(const struct ttv_field *field)
{
	return field->max ?: ttv_extract(0xff, field->lo.mask);
}

static inline const char *ttv_field_name(const struct ttv_field *field)
{
	return field->name ?: v4l2_ctrl_get_name(field->id);
}

/* A bit for each register that holds a part of the field. */
static inline u32 ttv_field_regs(const struct ttv_field *field)
{
	return (field->lo.mask ? BIT(field->lo.reg) : 0) |
	       (field->hi.mask ? BIT(field->hi.reg) : 0);
}

/* Some of its codes do damage, so an overlay must not bypass the control. */
static inline bool ttv_field_gated(const struct ttv_chip *chip,
				   const struct ttv_field *field)
{
	return field->service_max || field->flags & TTV_READ_ONLY ||
	       field->id == chip->mute_id;
}

unsigned int ttv_field_index(const struct ttv_chip *chip, u32 id);
u8 ttv_field_code(const struct ttv_field *field, const u8 *image);
void ttv_field_insert(const struct ttv_field *field, u8 *image, u8 code);
bool ttv_field_allows(const struct ttv_field *field, u32 val);
bool ttv_mode_suits(const struct ttv_setup *setup, const struct ttv_mode *mode);
int ttv_choose_mode(struct ttv_setup *setup,
		    const struct ttv_mode_request *req);
int ttv_setup_defaults(struct ttv_dev *tv, struct ttv_setup *setup);
void ttv_drop_overlay(struct ttv_setup *setup, u32 id);
int ttv_setup_resolve(struct ttv_dev *tv, struct ttv_setup *setup);

/* interpret.c */
bool ttv_field_stops(const struct ttv_chip *chip, const struct ttv_field *field,
		     u8 code);
void ttv_setup_interpret(struct ttv_setup *setup, const u8 *image, u32 written);
u8 ttv_test_bits(const struct ttv_chip *chip, const u8 *image, u8 reg);

#endif /* TOSHIBA_TV_SETUP_H */
