/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_SETUP_H
#define TOSHIBA_TV_SETUP_H

#include <linux/bitops.h>

#include <media/v4l2-ctrls.h>

#include "state.h"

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
bool ttv_field_stops(const struct ttv_chip *chip, const struct ttv_field *field,
		     u8 code);
bool ttv_mode_suits(const struct ttv_setup *setup, const struct ttv_mode *mode);
int ttv_choose_mode(struct ttv_setup *setup,
		    const struct ttv_mode_request *req);
int ttv_setup_defaults(struct ttv_dev *tv, struct ttv_setup *setup);
void ttv_drop_overlay(struct ttv_setup *setup, u32 id);
int ttv_setup_resolve(struct ttv_dev *tv, struct ttv_setup *setup);
void ttv_setup_interpret(struct ttv_setup *setup, const u8 *image, u32 written);
u8 ttv_test_bits(const struct ttv_chip *chip, const u8 *image, u8 reg);
int ttv_setup_from_register(struct ttv_setup *setup, u8 reg, u8 val);

#endif /* TOSHIBA_TV_SETUP_H */
