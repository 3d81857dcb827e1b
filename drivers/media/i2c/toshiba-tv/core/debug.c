// SPDX-License-Identifier: GPL-2.0
/* VIDIOC_DBG_G_REGISTER and VIDIOC_DBG_S_REGISTER. */

#include <linux/string.h>

#include "debounce.h"
#include "regs.h"
#include "settings.h"
#include "subdev.h"

#define TTV_DEBUG_STATUS	0x100

/* Set the controls that change when @reg of the image becomes @val. */
static int ttv_setup_from_register(struct ttv_setup *setup, u8 reg, u8 val)
{
	u8 image[TTV_MAX_REGS], before[TTV_MAX_FIELDS], own[TTV_MAX_FIELDS];
	unsigned int i;

	memcpy(own, setup->val, sizeof(own));
	memcpy(image, setup->image, sizeof(image));
	ttv_setup_interpret(setup, image, U32_MAX);
	memcpy(before, setup->val, sizeof(before));
	image[reg] = val;
	ttv_setup_interpret(setup, image, U32_MAX);

	for (i = 0; i < setup->chip->num_fields; i++) {
		const struct ttv_field *field = &setup->chip->fields[i];

		if (!test_bit(i, setup->given) || setup->val[i] == before[i]) {
			__clear_bit(i, setup->given);
			setup->val[i] = own[i];
		} else if (setup->val[i] > ttv_field_max(field) ||
			   !ttv_field_allows(field, setup->val[i])) {
			return ttv_refuse(setup->dev, -EINVAL,
					  "a register cannot set %s = %u",
					  ttv_field_name(field), setup->val[i]);
		}
	}

	return 0;
}

/* A raw write becomes a change of controls, so it lasts and obeys the gates. */
static int ttv_set_register(struct ttv_dev *tv, u8 reg, u8 val)
{
	struct ttv_bits bits = tv->chip->driver_bits;
	struct ttv_setup request;
	int ret;

	if (reg == bits.reg && !(tv->chip->flags & TTV_BITS_IN_FIELD))
		val = (val & ~bits.mask) | ttv_idle_bits(tv);

	ttv_settings_begin(tv, &request);
	ret = ttv_setup_from_register(&request, reg, val) ?:
	      ttv_settings_check(tv, &request);
	if (ret)
		return ret;

	/* Driver bits can stay idle until a poll sets them. */
	if ((request.image[reg] ^ val) & ~(reg == bits.reg ? bits.mask : 0))
		return ttv_refuse(request.dev, -EINVAL,
				  "the controls would make register %#04x %#04x, not %#04x",
				  reg, request.image[reg], val);

	return ttv_settings_commit(tv, &request);
}

int ttv_g_register(struct v4l2_subdev *sd, struct v4l2_dbg_register *reg)
{
	struct ttv_dev *tv = sd_to_ttv(sd);
	u64 status = reg->reg - TTV_DEBUG_STATUS;

	guard(mutex)(&tv->lock);

	reg->size = 1;
	if (reg->reg < tv->chip->num_regs)
		reg->val = ttv_image(tv)[reg->reg];
	else if (status < tv->chip->read_len)
		reg->val = ttv_debounce_last_status(tv)[status];
	else
		return ttv_refuse(sd->dev, -EINVAL, "no register %#llx",
				  reg->reg);

	return 0;
}

int ttv_s_register(struct v4l2_subdev *sd, const struct v4l2_dbg_register *reg)
{
	struct ttv_dev *tv = sd_to_ttv(sd);

	if (reg->reg >= tv->chip->num_regs || reg->val > U8_MAX)
		return ttv_refuse(sd->dev, -EINVAL,
				  "no register %#llx that can hold %#llx",
				  reg->reg, reg->val);

	guard(mutex)(&tv->lock);

	return ttv_set_register(tv, reg->reg, reg->val);
}
