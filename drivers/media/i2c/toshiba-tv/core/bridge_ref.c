// SPDX-License-Identifier: GPL-2.0
/*
 * A reference to a chip's state and module, for a bridge that has inherited the
 * chip's controls.
 *
 * V4L2 cannot take a control out of a bridge's handler, and does not say when
 * that handler is freed. So the controls must outlive an unbound chip, and even
 * the last close of a bridge's node looks them up. The reference lasts until
 * the bridge's v4l2_device is released or, if that has no release function,
 * until the bridge is unbound.
 */

#include <linux/module.h>
#include <linux/slab.h>

#include <media/v4l2-ctrls.h>
#include <media/v4l2-device.h>

#include "bridge_ref.h"

struct ttv_bridge_ref {
	struct list_head entry;
	struct v4l2_device *bridge;
	void (*old_release)(struct v4l2_device *bridge);
	struct ttv_dev *tv;
	struct v4l2_ctrl_handler *inherited;
	struct module *owner;
};

/* The references of bridges that have a release function, newest first. */
static LIST_HEAD(ttv_bridge_refs);
static DEFINE_MUTEX(ttv_bridge_refs_lock);

static void ttv_bridge_ref_put(struct ttv_bridge_ref *ref)
{
	struct module *owner = ref->owner;

	ttv_put(ref->tv);
	kfree(ref);
	module_put(owner);
}

/*
 * On close, V4L2 looks a subscribed control up in the bridge's handler. If that
 * handler is gone, V4L2 frees the subscription and leaves it on ctrl->ev_subs.
 */
void ttv_unlink_subscriptions(struct v4l2_ctrl_handler *handler)
{
	struct v4l2_ctrl *ctrl;

	guard(mutex)(handler->lock);

	list_for_each_entry(ctrl, &handler->ctrls, node)
		while (!list_empty(&ctrl->ev_subs))
			list_del_init(ctrl->ev_subs.next);
}

static void ttv_bridge_unbound(void *data)
{
	struct ttv_bridge_ref *ref = data;

	ttv_unlink_subscriptions(ref->inherited);
	ttv_bridge_ref_put(ref);
}

static void ttv_bridge_release(struct v4l2_device *bridge)
{
	struct ttv_bridge_ref *ref, *next;
	LIST_HEAD(refs);

	mutex_lock(&ttv_bridge_refs_lock);
	list_for_each_entry_safe(ref, next, &ttv_bridge_refs, entry) {
		if (ref->bridge != bridge)
			continue;

		/* Restore it, as a bridge may use its v4l2_device again. */
		if (bridge->release == ttv_bridge_release)
			bridge->release = ref->old_release;
		list_move(&ref->entry, &refs);
	}
	mutex_unlock(&ttv_bridge_refs_lock);

	bridge->release(bridge);

	list_for_each_entry_safe(ref, next, &refs, entry)
		ttv_bridge_ref_put(ref);
}

/* Called while a bridge that has a control handler registers @sd. */
int ttv_bridge_ref_get(struct ttv_dev *tv, struct v4l2_subdev *sd)
{
	struct v4l2_device *bridge = sd->v4l2_dev;
	struct ttv_bridge_ref *ref;

	if (!bridge->release && (!bridge->dev || !bridge->dev->driver))
		return 0;

	ref = kzalloc_obj(*ref);
	if (!ref)
		return -ENOMEM;

	ref->bridge = bridge;
	ref->tv = ttv_hold(tv);
	ref->inherited = sd->ctrl_handler;
	ref->owner = sd->owner;
	__module_get(ref->owner);

	if (!bridge->release)
		return devm_add_action_or_reset(bridge->dev, ttv_bridge_unbound,
						ref);

	guard(mutex)(&ttv_bridge_refs_lock);

	ref->old_release = bridge->release;
	bridge->release = ttv_bridge_release;
	list_add(&ref->entry, &ttv_bridge_refs);

	return 0;
}
