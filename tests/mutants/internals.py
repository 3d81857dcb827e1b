# SPDX-License-Identifier: GPL-2.0
"""Each of these undoes one use of V4L2's internals, as a change in V4L2 might."""

from mutant import Mutant, guest, kunit

MUTANTS = [
    Mutant("bridge-release-unseen", "core/bridge_ref.c", "bridge->release = ttv_bridge_release;",
           "", kunit("lifetime.a_bridge*")),
    Mutant("bridge-unbind-unseen", "core/bridge_ref.c",
           "devm_add_action_or_reset(bridge->dev,", "devm_add_action_or_reset(sd->dev,",
           kunit("inherit.a_bridge_goes*")),
    Mutant("subscription-left", "core/bridge_ref.c", "while (!list_empty(&ctrl->ev_subs))",
           "while (false)", kunit("inherit.a_bridge_goes*")),
    Mutant("node-release-unseen", "core/node.c",
           "if (sd->devnode && sd->devnode->release !=", "if (false && sd->devnode->release !=",
           kunit("lifetime.an_open*")),
    Mutant("late-node-unseen", "core/node.c", " || node->has_bridge)", ")",
           kunit("probe.a_bridge_that*")),
    Mutant("own-node-stays", "core/node.c",
           "video_unregister_device(node->own->subdev.sd.devnode);", "",
           kunit("probe.a_bridge_that*")),
    Mutant("node-gets-the-copies", "core/node.c",
           "fh->vfh.ctrl_handler = ttv_ctrls_handler(sd_to_ttv(sd));", "", guest("test_bridges")),
    Mutant("usual-type-ops", "core/ctrls.c", "ctrl->type_ops = &ctrls->type_ops;", "",
           kunit("safety")),
    Mutant("no-active-state", "core/graph.c", "if (!ret && !graph->sd->active_state)", "if (false)",
           kunit("streams")),
    Mutant("core-pinned", "core/graph.c", "(graph->sd, graph->sd->owner)",
           "(graph->sd, THIS_MODULE)",
           guest("test_bridges.Chain.test_all_leave_while_the_bridges_node_waits_for_a_control")),
]
