// SPDX-License-Identifier: GPL-2.0
/* Controls through the handler of a bridge that inherits them. */

#include <media/v4l2-event.h>
#include <media/v4l2-fh.h>

#include "board.h"

static void free_handler(void *handler)
{
	v4l2_ctrl_handler_free(handler);
}

static struct v4l2_ctrl_handler *new_handler(struct kunit *test)
{
	struct v4l2_ctrl_handler *handler = kunit_kzalloc(test,
							  sizeof(*handler),
							  GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, handler);
	v4l2_ctrl_handler_init(handler, 8);
	KUNIT_ASSERT_EQ(test,
			kunit_add_action_or_reset(test, free_handler, handler),
			0);

	return handler;
}

static int set(struct v4l2_ctrl_handler *handler, u32 id, s32 value)
{
	struct v4l2_ext_control control = { .id = id, .value = value };
	struct v4l2_ext_controls all = { .count = 1, .controls = &control };
	static struct video_device node;

	return v4l2_s_ext_ctrls(NULL, handler, &node, NULL, &all);
}

static void a_bridge_with_its_own_brightness(struct kunit *test)
{
	struct board *b = board_new(test, &parts[TA1316], NULL);
	struct v4l2_ctrl_handler *parent = new_handler(test);

	v4l2_ctrl_new_std(parent, NULL, V4L2_CID_BRIGHTNESS, 0, 9, 1, 0);
	b->bridge.ctrl_handler = parent;
	KUNIT_ASSERT_TRUE(test, board_bind_default(b));
	board_emu(b, "clear");

	KUNIT_EXPECT_EQ(test, set(parent, V4L2_CID_TA1316_RED_CUTOFF, 0x21), 0);
	KUNIT_EXPECT_EQ(test, set(parent, V4L2_CID_BRIGHTNESS, 3), 0);
	KUNIT_EXPECT_EQ(test, set(parent, V4L2_CID_TA1316_VERTICAL_PULL_IN, 8),
			-EPERM);
	KUNIT_EXPECT_EQ(test, set(parent, V4L2_CID_TA1316_LINE_FREQUENCY, 0),
			-EACCES);
	EXPECT_SENT(b, "w 0f 21");
	KUNIT_EXPECT_EQ(test, board_get(b, V4L2_CID_TA1316_RED_CUTOFF), 0x21);
}

/* The first chip keeps the IDs that both have. */
static void two_chips_in_one_handler(struct kunit *test)
{
	struct board *first = board_up(test, &parts[TA1316]);
	struct board *second = board_up(test, &parts[TB1231]);
	struct v4l2_ctrl_handler *parent = new_handler(test);

	KUNIT_ASSERT_EQ(test,
			v4l2_ctrl_add_handler(parent, first->sd->ctrl_handler,
					      NULL, true),
			0);
	KUNIT_ASSERT_EQ(test,
			v4l2_ctrl_add_handler(parent, second->sd->ctrl_handler,
					      NULL, true),
			0);

	KUNIT_EXPECT_EQ(test, set(parent, V4L2_CID_TB1231_RED_CUTOFF, 0x21), 0);
	KUNIT_EXPECT_EQ(test, set(parent, V4L2_CID_BRIGHTNESS, 3), 0);
	EXPECT_SENT(first, "w 06 03");
	EXPECT_SENT(second, "w 07 21");
}

static void the_radio_filter(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TB1231]);
	struct v4l2_ctrl_handler *parent = new_handler(test);

	KUNIT_ASSERT_EQ(test,
			v4l2_ctrl_add_handler(parent, b->sd->ctrl_handler,
					      v4l2_ctrl_radio_filter, true),
			0);
	KUNIT_EXPECT_EQ(test, set(parent, V4L2_CID_AUDIO_VOLUME, 0x55), 0);
	KUNIT_EXPECT_EQ(test, set(parent, V4L2_CID_AUDIO_MUTE, 1), 0);
	EXPECT_SENT(b, "w 0d 55;w 0d 00");
}

static void a_bridge_without_a_release_function(struct kunit *test)
{
	struct board *host = board_up(test, &parts[TA1318]);
	struct board *b = board_new(test, &parts[TA1316], NULL);
	struct v4l2_ctrl_handler *parent = new_handler(test);

	/* Any bound device can stand for the bridge's. */
	b->bridge.dev = get_device(&host->client->dev);
	b->bridge.ctrl_handler = parent;
	KUNIT_ASSERT_TRUE(test, board_bind_default(b));

	board_unbind(b);
	KUNIT_EXPECT_EQ(test, set(parent, V4L2_CID_BRIGHTNESS, 3), -ENODEV);
}

/* A file on a bridge's node that waits for changes of Brightness. */
struct watcher {
	struct video_device node;
	struct v4l2_fh fh;
	struct v4l2_ctrl *ctrl;
};

static struct watcher *watch(struct kunit *test,
			     struct v4l2_ctrl_handler *handler)
{
	struct watcher *watcher = kunit_kzalloc(test, sizeof(*watcher),
						GFP_KERNEL);
	struct v4l2_event_subscription brightness = {
		.type = V4L2_EVENT_CTRL,
		.id = V4L2_CID_BRIGHTNESS,
	};

	KUNIT_ASSERT_NOT_NULL(test, watcher);
	spin_lock_init(&watcher->node.fh_lock);
	watcher->node.ctrl_handler = handler;
	watcher->ctrl = v4l2_ctrl_find(handler, brightness.id);
	v4l2_fh_init(&watcher->fh, &watcher->node);
	KUNIT_ASSERT_EQ(test,
			v4l2_ctrl_subscribe_event(&watcher->fh, &brightness),
			0);

	return watcher;
}

/* Like many old bridges, it frees its handler while its node may be open. */
static void a_bridge_goes_before_its_subscriber(struct kunit *test)
{
	struct board *host = board_up(test, &parts[TA1318]);
	struct board *b = board_new(test, &parts[TA1316], NULL);
	struct v4l2_ctrl_handler *parent = new_handler(test);
	struct watcher *watcher;

	b->bridge.dev = get_device(&host->client->dev);
	b->bridge.ctrl_handler = parent;
	KUNIT_ASSERT_TRUE(test, board_bind_default(b));
	watcher = watch(test, parent);
	KUNIT_EXPECT_EQ(test, set(parent, V4L2_CID_BRIGHTNESS, 3), 0);
	KUNIT_EXPECT_EQ(test, v4l2_event_pending(&watcher->fh), 1);

	v4l2_device_unregister_subdev(b->sd);
	KUNIT_EXPECT_TRUE(test, list_empty(&watcher->ctrl->ev_subs));
	v4l2_fh_exit(&watcher->fh);

	/* The control is still in the bridge's handler, for others to find. */
	watcher = watch(test, parent);
	board_unbind(host);
	KUNIT_EXPECT_TRUE(test, list_empty(&watcher->ctrl->ev_subs));
	v4l2_fh_exit(&watcher->fh);
}

static u32 wanted_id;

static bool only_the_wanted(const struct v4l2_ctrl *ctrl)
{
	return ctrl->id == wanted_id;
}

static void expect_same_controls(struct board *b)
{
	struct v4l2_ctrl *ctrl, *copy;

	list_for_each_entry(ctrl, &b->ctrls->ctrls, node) {
		copy = v4l2_ctrl_find(b->sd->ctrl_handler, ctrl->id);
		KUNIT_ASSERT_NOT_NULL(b->test, copy);
		KUNIT_ASSERT_TRUE_MSG(b->test,
				      copy->cur.val == ctrl->cur.val &&
					      copy->flags == ctrl->flags &&
					      copy->maximum == ctrl->maximum &&
					      copy->default_value ==
						      ctrl->default_value,
				      "%s", ctrl->name);
	}
}

/* Whatever a filter leaves, it does what the same control does on the node. */
static void any_control_alone(struct kunit *test)
{
	struct board *twin = board_up(test, test->param_value);
	struct board *b = board_up(test, test->param_value);
	struct v4l2_ctrl_handler *parent = new_handler(test);
	u8 regs[EMU_MAX_REGS];
	struct v4l2_ctrl *ctrl;

	list_for_each_entry(ctrl, &twin->ctrls->ctrls, node) {
		s32 value = ctrl->cur.val == ctrl->maximum ? ctrl->minimum :
							     ctrl->maximum;

		if (ctrl->type == V4L2_CTRL_TYPE_CTRL_CLASS)
			continue;

		wanted_id = ctrl->id;
		v4l2_ctrl_handler_free(parent);
		v4l2_ctrl_handler_init(parent, 1);
		KUNIT_ASSERT_EQ(test,
				v4l2_ctrl_add_handler(parent,
						      b->sd->ctrl_handler,
						      only_the_wanted, true),
				0);
		KUNIT_EXPECT_EQ(test, set(parent, ctrl->id, value),
				board_set(twin, ctrl->id, value));
		board_registers(twin, regs);
		KUNIT_EXPECT_TRUE_MSG(test, board_holds(b, regs), "%s",
				      ctrl->name);
		expect_same_controls(b);
	}
}

static void changes_from_elsewhere_show(struct kunit *test)
{
	struct board *b = board_up(test, &parts[TA1316]);

	SET(b, V4L2_CID_BRIGHTNESS, 1);
	KUNIT_ASSERT_EQ(test, board_set_format(b, "480i60"), 0);
	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, s_stream, 1), 0);
	KUNIT_ASSERT_EQ(test, v4l2_subdev_call(b->sd, video, s_stream, 0), 0);
	KUNIT_ASSERT_EQ(test, board_write(b, "service_mode", "1"), 0);
	expect_same_controls(b);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(a_bridge_with_its_own_brightness),
	KUNIT_CASE_SLOW(two_chips_in_one_handler),
	KUNIT_CASE_SLOW(the_radio_filter),
	KUNIT_CASE_SLOW(a_bridge_without_a_release_function),
	KUNIT_CASE_SLOW(a_bridge_goes_before_its_subscriber),
	SLOW_CASE_PARAM(any_control_alone, all_parts_gen_params),
	KUNIT_CASE_SLOW(changes_from_elsewhere_show),
	{ }
};

TV_SUITE(inherit, cases);
