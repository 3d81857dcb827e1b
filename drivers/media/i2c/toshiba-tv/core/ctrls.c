// SPDX-License-Identifier: GPL-2.0
/*
 * The controls of a chip's node, made from its field table.
 *
 * They form one cluster, so that the values of one ioctl make one request,
 * which is taken or refused whole. A cluster breaks in another handler, so
 * they are private, and bridges get the copies in inherit.c.
 */

#include "ctrls.h"
#include "settings.h"
#include "setup.h"

struct ttv_ctrls {
	struct ttv_dev *tv;
	struct v4l2_ctrl_handler handler;
	struct v4l2_ctrl_type_ops type_ops;
	bool setting;		/* the change in progress came from here */
	bool syncing;		/* it came from elsewhere and is done */
	struct v4l2_ctrl *cluster[];
};

static struct ttv_ctrls *ctrl_to_ctrls(const struct v4l2_ctrl *ctrl)
{
	return container_of(ctrl->handler, struct ttv_ctrls, handler);
}

static void ttv_ctrls_request(struct v4l2_ctrl *master,
			      struct ttv_setup *request)
{
	unsigned int i;

	ttv_settings_begin(ctrl_to_ctrls(master)->tv, request);
	for (i = 0; i < master->ncontrols; i++) {
		request->val[i] = master->cluster[i]->val;
		__assign_bit(i, request->given, master->cluster[i]->is_new);
	}
}

static int ttv_try_ctrl(struct v4l2_ctrl *master)
{
	struct ttv_ctrls *ctrls = ctrl_to_ctrls(master);
	struct ttv_setup request;
	unsigned int i;
	int ret;

	if (ctrls->syncing) {
		ttv_settings_begin(ctrls->tv, &request);
	} else {
		ttv_ctrls_request(master, &request);
		ret = ttv_settings_check(ctrls->tv, &request);
		if (ret)
			return ret;
	}

	for (i = 0; i < master->ncontrols; i++)
		master->cluster[i]->val = request.val[i];

	return 0;
}

/* V4L2 may call this without trying first, so it makes its own request. */
static int ttv_s_ctrl(struct v4l2_ctrl *master)
{
	struct ttv_ctrls *ctrls = ctrl_to_ctrls(master);
	struct ttv_setup request;
	int ret;

	if (ctrls->syncing)
		return 0;

	ttv_ctrls_request(master, &request);
	ctrls->setting = true;
	ret = ttv_settings_commit(ctrls->tv, &request);
	ctrls->setting = false;

	return ret;
}

static const struct v4l2_ctrl_ops ttv_ctrl_ops = {
	.try_ctrl = ttv_try_ctrl,
	.s_ctrl = ttv_s_ctrl,
};

static int ttv_strobe(struct v4l2_ctrl *ctrl)
{
	return ttv_settings_strobe(ctrl->priv);
}

static const struct v4l2_ctrl_ops ttv_strobe_ops = {
	.s_ctrl = ttv_strobe,
};

/* Give a control for each field its present flags and range, with events. */
void ttv_ctrls_sync_state(struct ttv_dev *tv, struct v4l2_ctrl **ctrls)
{
	const struct ttv_setup *present = &tv->settings;
	unsigned int i;

	for (i = 0; i < tv->chip->num_fields; i++) {
		const struct ttv_field *field = &tv->chip->fields[i];
		u8 max = present->service ? field->service_max : field->max;
		struct v4l2_ctrl *ctrl = ctrls[i];

		v4l2_ctrl_activate(ctrl, !test_bit(i, present->inactive));

		if (field->service_max && ctrl->maximum != max)
			__v4l2_ctrl_modify_range(ctrl, field->min, max,
						 ctrl->menu_skip_mask,
						 ctrl->default_value);
	}
}

void ttv_ctrls_sync(struct ttv_dev *tv)
{
	struct ttv_ctrls *ctrls = tv->ctrls;

	/* Setting one control lets try_ctrl update them all, with events. */
	if (!ctrls->setting) {
		ctrls->syncing = true;
		__v4l2_ctrl_s_ctrl(ctrls->cluster[0], tv->settings.val[0]);
		ctrls->syncing = false;
	}

	ttv_ctrls_sync_state(tv, ctrls->cluster);
}

/* A bridge's copies have these operations too, but another handler. */
static int ttv_validate(const struct v4l2_ctrl *ctrl, union v4l2_ctrl_ptr ptr)
{
	const struct ttv_ctrls *ctrls =
		container_of(ctrl->type_ops, struct ttv_ctrls, type_ops);
	const struct ttv_field *field = ctrl->priv;
	s32 val = *ptr.p_s32;
	int ret;

	/* Let service items through even when unlisted, for their EPERM. */
	if (val > field->max && ttv_field_allows(field, val))
		return 0;

	ret = v4l2_ctrl_type_op_validate(ctrl, ptr);
	if (!ret)
		return 0;

	return ttv_refuse(&ctrls->tv->client->dev, ret, "%s = %d %s",
			  ctrl->name, val,
			  ttv_field_allows(field, val) ?
			  "contradicts the wiring" : "is no item of the menu");
}

/* The items of a menu that the board's wiring rules out. */
static u64 ttv_unwired_items(struct ttv_dev *tv, const struct ttv_field *field)
{
	struct ttv_setup trial;
	u64 items = 0;
	u8 val;

	guard(mutex)(&tv->lock);

	if (bitmap_empty(tv->settings.fixed, TTV_MAX_FIELDS))
		return 0;

	for (val = field->min; val <= field->max; val++) {
		ttv_settings_begin(tv, &trial);
		trial.dev = NULL;
		ttv_set(&trial, field->id, val);
		if (ttv_setup_resolve(tv, &trial) == -EINVAL)
			items |= BIT_ULL(val);
	}

	return items;
}

static struct v4l2_ctrl *ttv_new_ctrl(struct v4l2_ctrl_handler *handler,
				      const struct ttv_field *field,
				      struct v4l2_ctrl_config *config)
{
	config->id = field->id;
	config->name = field->name;
	config->min = field->min;
	config->max = ttv_field_max(field);
	config->qmenu = field->menu;

	if (field->menu) {
		config->type = V4L2_CTRL_TYPE_MENU;
	} else if (field->flags & TTV_BOOLEAN) {
		config->type = V4L2_CTRL_TYPE_BOOLEAN;
		config->step = 1;
	} else {
		config->type = V4L2_CTRL_TYPE_INTEGER;
		config->flags = V4L2_CTRL_FLAG_SLIDER;
		config->step = 1;
	}

	return v4l2_ctrl_new_custom(handler, config, (void *)field);
}

static void ttv_new_strobe(struct ttv_dev *tv,
			   struct v4l2_ctrl_handler *handler, bool private)
{
	const struct v4l2_ctrl_config config = {
		.ops = &ttv_strobe_ops,
		.id = tv->chip->strobe->id,
		.name = tv->chip->strobe->name,
		.type = V4L2_CTRL_TYPE_BUTTON,
		.is_private = private,
	};

	v4l2_ctrl_new_custom(handler, &config, tv);
}

/* Fill @handler and @ctrls with a public copy of each control. */
int ttv_ctrls_copy(struct ttv_dev *tv, struct v4l2_ctrl_handler *handler,
		   const struct v4l2_ctrl_ops *ops, struct v4l2_ctrl **ctrls)
{
	unsigned int i;

	for (i = 0; i < tv->chip->num_fields; i++) {
		const struct ttv_field *field = &tv->chip->fields[i];
		const struct v4l2_ctrl *model = tv->ctrls->cluster[i];
		struct v4l2_ctrl_config config = {
			.ops = ops,
			.type_ops = model->type_ops,
			.def = model->default_value,
		};

		if (field->menu)
			config.menu_skip_mask = model->menu_skip_mask;

		ctrls[i] = ttv_new_ctrl(handler, field, &config);
		if (!ctrls[i])
			return handler->error;

		ctrls[i]->flags |= model->flags & V4L2_CTRL_FLAG_READ_ONLY;
	}

	if (tv->chip->strobe)
		ttv_new_strobe(tv, handler, false);

	return handler->error;
}

static struct v4l2_ctrl *ttv_new_member(struct ttv_dev *tv, unsigned int i)
{
	const struct ttv_field *field = &tv->chip->fields[i];
	const struct ttv_setup *defaults = &tv->settings;
	struct ttv_ctrls *ctrls = tv->ctrls;
	struct v4l2_ctrl_config config = {
		.ops = &ttv_ctrl_ops,
		.def = defaults->val[i],
		.is_private = true,
	};
	struct v4l2_ctrl *ctrl;

	if (field->menu)
		config.menu_skip_mask = ttv_unwired_items(tv, field);

	ctrl = ttv_new_ctrl(&ctrls->handler, field, &config);
	if (!ctrl)
		return NULL;

	if (field->flags & TTV_READ_ONLY || test_bit(i, defaults->fixed))
		ctrl->flags |= V4L2_CTRL_FLAG_READ_ONLY;

	/* V4L2 calls every type operation, but does not export them all. */
	if (field->menu) {
		ctrls->type_ops = *ctrl->type_ops;
		ctrls->type_ops.validate = ttv_validate;
		ctrl->type_ops = &ctrls->type_ops;
	}

	return ctrl;
}

int __cold ttv_ctrls_init(struct ttv_dev *tv)
{
	unsigned int i, count = tv->chip->num_fields;
	struct ttv_ctrls *ctrls;

	ctrls = ttv_alloc(tv, struct_size(ctrls, cluster, count));
	if (!ctrls)
		return -ENOMEM;

	tv->ctrls = ctrls;
	ctrls->tv = tv;
	v4l2_ctrl_handler_init(&ctrls->handler, count);
	ctrls->handler.lock = &tv->lock;

	for (i = 0; i < count; i++)
		ctrls->cluster[i] = ttv_new_member(tv, i);
	if (tv->chip->strobe)
		ttv_new_strobe(tv, &ctrls->handler, true);
	if (ctrls->handler.error)
		return ctrls->handler.error;

	v4l2_ctrl_cluster(count, ctrls->cluster);

	guard(mutex)(&tv->lock);
	ttv_ctrls_sync_state(tv, ctrls->cluster);

	return 0;
}

struct v4l2_ctrl_handler *ttv_ctrls_handler(struct ttv_dev *tv)
{
	return &tv->ctrls->handler;
}

void ttv_ctrls_release(struct ttv_dev *tv)
{
	if (tv->ctrls)
		v4l2_ctrl_handler_free(&tv->ctrls->handler);
}
