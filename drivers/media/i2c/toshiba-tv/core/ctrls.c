// SPDX-License-Identifier: GPL-2.0
/*
 * V4L2 controls made from a chip's field table.
 *
 * All of them form one cluster. Any change, by a user or by the driver, is
 * thus checked as a whole, written as one plan, and taken or refused whole.
 */

#include <linux/slab.h>
#include <linux/string.h>

#include "core.h"

static struct ttv_dev *ctrl_to_ttv(const struct v4l2_ctrl *ctrl)
{
	return container_of(ctrl->handler, struct ttv_dev, handler);
}

/* Start a change from the present settings. */
struct ttv_setup *ttv_ctrls_begin(struct ttv_dev *tv)
{
	struct ttv_setup *setup = &tv->ctrls->setup;
	unsigned int i;

	lockdep_assert_held(&tv->lock);

	setup->service = tv->ctrls->service;
	setup->stopped = tv->ctrls->stopped;
	bitmap_zero(setup->given, TTV_MAX_FIELDS);
	for (i = 0; i < tv->chip->num_fields; i++)
		setup->val[i] = tv->ctrls->cluster[i]->cur.val;

	return setup;
}

/* Make the resolved setup the present one, in all but the controls' values. */
static void ttv_ctrls_adopt(struct ttv_dev *tv)
{
	const struct ttv_chip *chip = tv->chip;
	struct ttv_ctrls *ctrls = tv->ctrls;
	const struct ttv_setup *setup = &ctrls->setup;
	unsigned int i;

	WRITE_ONCE(ctrls->service, setup->service);
	WRITE_ONCE(ctrls->stopped, setup->stopped);

	for (i = 0; i < chip->num_fields; i++) {
		v4l2_ctrl_activate(ctrls->cluster[i], !test_bit(i, setup->inactive));

		if (chip->fields[i].id == chip->mute_id &&
		    setup->val[i] != chip->fields[i].def)
			ctrls->shown = true;
	}

	ttv_mode_track(tv, setup);
	ttv_monitor_image_changed(tv);
}

static int ttv_try_ctrl(struct v4l2_ctrl *master)
{
	struct ttv_dev *tv = ctrl_to_ttv(master);
	struct ttv_setup *setup = &tv->ctrls->setup;
	unsigned int i;
	int ret;

	if (!tv->ctrls->applied) {
		ttv_ctrls_begin(tv);
		for (i = 0; i < master->ncontrols; i++) {
			setup->val[i] = master->cluster[i]->val;
			__assign_bit(i, setup->given, master->cluster[i]->is_new);
		}

		ret = ttv_setup_resolve(tv, setup);
		if (ret)
			return ret;
	}

	for (i = 0; i < master->ncontrols; i++)
		master->cluster[i]->val = setup->val[i];

	return 0;
}

static int ttv_s_ctrl(struct v4l2_ctrl *master)
{
	struct ttv_dev *tv = ctrl_to_ttv(master);
	int ret;

	if (tv->ctrls->applied)
		return 0;

	ret = ttv_regs_commit(tv, tv->ctrls->setup.image, false);
	if (!ret)
		ttv_ctrls_adopt(tv);

	return ret;
}

static const struct v4l2_ctrl_ops ttv_ctrl_ops = {
	.try_ctrl = ttv_try_ctrl,
	.s_ctrl = ttv_s_ctrl,
};

static int ttv_ctrls_apply(struct ttv_dev *tv, bool even_if_unwritten)
{
	struct ttv_ctrls *ctrls = tv->ctrls;
	int ret;

	ret = ttv_setup_resolve(tv, &ctrls->setup);
	if (ret)
		return ret;

	ret = ttv_regs_commit(tv, ctrls->setup.image, even_if_unwritten);
	if (ret && !even_if_unwritten)
		return ret;

	ttv_ctrls_adopt(tv);

	/* Setting one control lets try_ctrl update them all, with events. */
	ctrls->applied = true;
	__v4l2_ctrl_s_ctrl(ctrls->cluster[0], ctrls->setup.val[0]);
	ctrls->applied = false;

	return ret;
}

/* Finish the change that ttv_ctrls_begin() started. */
int ttv_ctrls_commit(struct ttv_dev *tv)
{
	return ttv_ctrls_apply(tv, false);
}

/* Locking always takes effect. If the write fails, the monitor repeats it. */
int ttv_ctrls_set_service(struct ttv_dev *tv, bool on)
{
	const struct ttv_chip *chip = tv->chip;
	struct ttv_setup *setup;
	unsigned int i;
	int ret;

	mutex_lock(&tv->lock);

	setup = ttv_ctrls_begin(tv);
	setup->service = on;
	if (!on)
		chip->make_safe(tv, setup);
	ret = ttv_ctrls_apply(tv, !on);

	for (i = 0; i < chip->num_fields; i++) {
		const struct ttv_field *field = &chip->fields[i];
		struct v4l2_ctrl *ctrl = tv->ctrls->cluster[i];

		if (field->service_max)
			__v4l2_ctrl_modify_range(ctrl, field->min,
						 tv->ctrls->service ?
						 field->service_max : field->max,
						 ctrl->menu_skip_mask,
						 ctrl->default_value);
	}

	mutex_unlock(&tv->lock);

	return ret;
}

/*
 * Stopping mutes over the controls' heads. The first start also lifts the
 * power-on mute, unless the user has already taken charge of it.
 */
int ttv_ctrls_set_stream(struct ttv_dev *tv, bool on)
{
	struct ttv_setup *setup;
	int ret;

	mutex_lock(&tv->lock);

	setup = ttv_ctrls_begin(tv);
	setup->stopped = !on;
	if (on && tv->chip->mute_id && !tv->ctrls->shown)
		ttv_set(setup, tv->chip->mute_id, 0);
	/* V4L2 takes a stream for stopped whatever the result. */
	ret = ttv_ctrls_apply(tv, !on);

	mutex_unlock(&tv->lock);

	return ret;
}

static int ttv_strobe(struct v4l2_ctrl *ctrl)
{
	struct ttv_dev *tv = ctrl_to_ttv(ctrl);
	struct ttv_bits bit = tv->chip->strobe->lo;
	u8 image[TTV_MAX_REGS];
	int ret;

	memcpy(image, tv->regs.image, sizeof(image));
	image[bit.reg] |= bit.mask;
	ret = ttv_regs_commit(tv, image, false);
	if (ret)
		return ret;

	/* The bit must leave the image, or a refresh would strobe again. */
	image[bit.reg] &= ~bit.mask;

	return ttv_regs_commit(tv, image, true);
}

static const struct v4l2_ctrl_ops ttv_strobe_ops = {
	.s_ctrl = ttv_strobe,
};

/* Let service items through even when unlisted, so that they get EPERM. */
static int ttv_validate(const struct v4l2_ctrl *ctrl, union v4l2_ctrl_ptr ptr)
{
	const struct ttv_field *field = ctrl->priv;

	if (*ptr.p_s32 > field->max && ttv_field_allows(field, *ptr.p_s32))
		return 0;

	return v4l2_ctrl_type_op_validate(ctrl, ptr);
}

static const struct v4l2_ctrl_type_ops ttv_service_type_ops = {
	.equal = v4l2_ctrl_type_op_equal,
	.init = v4l2_ctrl_type_op_init,
	.log = v4l2_ctrl_type_op_log,
	.validate = ttv_validate,
};

/* The items of menu @i that the board's wiring rules out. */
static u64 ttv_unwired_items(struct ttv_dev *tv, unsigned int i)
{
	const struct ttv_field *field = &tv->chip->fields[i];
	struct ttv_setup trial;
	u64 items = 0;
	u8 val;

	if (bitmap_empty(tv->ctrls->setup.fixed, TTV_MAX_FIELDS))
		return 0;

	for (val = field->min; val <= field->max; val++) {
		trial = tv->ctrls->setup;
		bitmap_zero(trial.given, TTV_MAX_FIELDS);
		ttv_set(&trial, field->id, val);
		if (ttv_setup_resolve(tv, &trial) == -EINVAL)
			items |= BIT_ULL(val);
	}

	return items;
}

static struct v4l2_ctrl *ttv_new_ctrl(struct ttv_dev *tv, unsigned int i)
{
	const struct ttv_field *field = &tv->chip->fields[i];
	struct v4l2_ctrl_config config = {
		.ops = &ttv_ctrl_ops,
		.type_ops = field->service_max ? &ttv_service_type_ops : NULL,
		.id = field->id,
		.name = field->name,
		.min = field->min,
		.max = ttv_field_max(field),
		.def = tv->ctrls->setup.val[i],
		.qmenu = field->menu,
	};
	struct v4l2_ctrl *ctrl;

	if (field->menu) {
		config.type = V4L2_CTRL_TYPE_MENU;
		config.menu_skip_mask = ttv_unwired_items(tv, i);
	} else if (field->flags & TTV_BOOLEAN) {
		config.type = V4L2_CTRL_TYPE_BOOLEAN;
		config.step = 1;
	} else {
		config.type = V4L2_CTRL_TYPE_INTEGER;
		config.flags = V4L2_CTRL_FLAG_SLIDER;
		config.step = 1;
	}

	ctrl = v4l2_ctrl_new_custom(&tv->handler, &config, (void *)field);
	if (ctrl && (field->flags & TTV_READ_ONLY ||
		     test_bit(i, tv->ctrls->setup.fixed)))
		ctrl->flags |= V4L2_CTRL_FLAG_READ_ONLY;

	return ctrl;
}

/* Create the controls and the first image. They are freed with @tv. */
int ttv_ctrls_init(struct ttv_dev *tv)
{
	const struct ttv_chip *chip = tv->chip;
	struct ttv_ctrls *ctrls;
	unsigned int i;
	int ret;

	ctrls = kzalloc(struct_size(ctrls, cluster, chip->num_fields), GFP_KERNEL);
	if (!ctrls)
		return -ENOMEM;
	tv->ctrls = ctrls;

	ttv_regs_reset_owned(tv);
	ret = ttv_setup_defaults(tv, &ctrls->setup);
	if (ret)
		return ret;

	v4l2_ctrl_handler_init(&tv->handler, chip->num_fields);
	tv->handler.lock = &tv->lock;

	for (i = 0; i < chip->num_fields; i++)
		ctrls->cluster[i] = ttv_new_ctrl(tv, i);

	if (chip->strobe) {
		const struct v4l2_ctrl_config config = {
			.ops = &ttv_strobe_ops,
			.id = chip->strobe->id,
			.name = chip->strobe->name,
			.type = V4L2_CTRL_TYPE_BUTTON,
		};

		v4l2_ctrl_new_custom(&tv->handler, &config, NULL);
	}

	if (tv->handler.error)
		return tv->handler.error;

	v4l2_ctrl_cluster(chip->num_fields, ctrls->cluster);

	mutex_lock(&tv->lock);
	memcpy(tv->regs.image, ctrls->setup.image, TTV_MAX_REGS);
	ttv_regs_unknown(tv);
	tv->mode = chip->modes;
	ttv_ctrls_adopt(tv);
	mutex_unlock(&tv->lock);

	return 0;
}
