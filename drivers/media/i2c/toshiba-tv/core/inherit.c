// SPDX-License-Identifier: GPL-2.0
/*
 * The controls that a bridge finds in the sub-device's handler.
 *
 * A chip's controls form one cluster, and V4L2 looks a cluster's master up by
 * its ID in the handler that was called. A bridge's handler may have another
 * control under that ID, or none. So a bridge inherits unclustered copies.
 */

#include <media/v4l2-device.h>

#include "bridge_ref.h"
#include "ctrls.h"
#include "inherit.h"
#include "settings.h"

struct ttv_inherit {
	struct ttv_dev *tv;
	struct v4l2_ctrl_handler handler;
	bool syncing;			/* the chip has the new value already */
	struct v4l2_ctrl *setting;	/* the copy whose s_ctrl is running */
	struct v4l2_ctrl *ctrls[];
};

static struct ttv_inherit *ctrl_to_inherit(const struct v4l2_ctrl *ctrl)
{
	return container_of(ctrl->handler, struct ttv_inherit, handler);
}

static int ttv_inherit_try_ctrl(struct v4l2_ctrl *ctrl)
{
	struct ttv_inherit *inherit = ctrl_to_inherit(ctrl);
	struct ttv_setup request;

	if (inherit->syncing)
		return 0;

	ttv_settings_begin(inherit->tv, &request);
	ttv_set(&request, ctrl->id, ctrl->val);

	return ttv_settings_check(inherit->tv, &request);
}

static int ttv_inherit_s_ctrl(struct v4l2_ctrl *ctrl)
{
	struct ttv_inherit *inherit = ctrl_to_inherit(ctrl);
	int ret;

	if (inherit->syncing)
		return 0;

	inherit->setting = ctrl;
	ret = ttv_settings_set(inherit->tv, ctrl->id, ctrl->val);
	inherit->setting = NULL;

	return ret;
}

static const struct v4l2_ctrl_ops ttv_inherit_ops = {
	.try_ctrl = ttv_inherit_try_ctrl,
	.s_ctrl = ttv_inherit_s_ctrl,
};

/* Update the copies after a change of the settings. */
void ttv_inherit_sync(struct ttv_dev *tv)
{
	const struct ttv_setup *present = &tv->settings;
	struct ttv_inherit *inherit = tv->inherit;
	unsigned int i;

	if (!inherit)
		return;

	inherit->syncing = true;
	for (i = 0; i < tv->chip->num_fields; i++) {
		struct v4l2_ctrl *ctrl = inherit->ctrls[i];

		if (ctrl != inherit->setting &&
		    ctrl->cur.val != present->val[i])
			__v4l2_ctrl_s_ctrl(ctrl, present->val[i]);
	}
	inherit->syncing = false;

	ttv_ctrls_sync_state(tv, inherit->ctrls);
}

/* Most chips never get a bridge, so the first bridge creates the copies. */
static int ttv_inherit_create(struct ttv_dev *tv)
{
	unsigned int count = tv->chip->num_fields;
	struct ttv_inherit *inherit;
	int ret;

	inherit = ttv_alloc(tv, struct_size(inherit, ctrls, count));
	if (!inherit)
		return -ENOMEM;

	inherit->tv = tv;
	v4l2_ctrl_handler_init(&inherit->handler, count);
	inherit->handler.lock = &tv->lock;
	ret = ttv_ctrls_copy(tv, &inherit->handler, &ttv_inherit_ops,
			     inherit->ctrls);
	if (ret) {
		v4l2_ctrl_handler_free(&inherit->handler);
		return ret;
	}

	guard(mutex)(&tv->lock);

	tv->inherit = inherit;
	ttv_inherit_sync(tv);

	return 0;
}

/* Called while a bridge registers @sd. */
int ttv_inherit_offer(struct ttv_dev *tv, struct v4l2_subdev *sd)
{
	struct v4l2_ctrl_handler *bridge = sd->v4l2_dev->ctrl_handler;
	int ret;

	ret = tv->inherit ? 0 : ttv_inherit_create(tv);
	if (ret)
		return ret;

	sd->ctrl_handler = &tv->inherit->handler;
	if (!bridge)
		return 0;

	/* V4L2 has just added the old handler, whose controls are private. */
	return ttv_bridge_ref_get(tv, sd) ?:
	       v4l2_ctrl_add_handler(bridge, sd->ctrl_handler, NULL, true);
}

/* Called while any bridge unregisters @sd. */
void ttv_inherit_withdraw(struct ttv_dev *tv, struct v4l2_subdev *sd)
{
	/* Such a bridge may free its handler while its node is still open. */
	if (!sd->v4l2_dev->release)
		ttv_unlink_subscriptions(sd->ctrl_handler);

	/* These are private, so no bridge inherits them without a reference. */
	sd->ctrl_handler = ttv_ctrls_handler(tv);
}

void ttv_inherit_release(struct ttv_dev *tv)
{
	if (tv->inherit)
		v4l2_ctrl_handler_free(&tv->inherit->handler);
}
