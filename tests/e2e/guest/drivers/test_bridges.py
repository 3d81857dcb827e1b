# SPDX-License-Identifier: GPL-2.0
"""Boards that firmware describes, with and without a capture bridge."""

import contextlib
import glob
import itertools
import re

import emulator
import v4l2
from common import Case, for_each, run

BRIDGE = "/sys/bus/platform/drivers/toshiba-tv-bridge"

# Each board's tracks. A star marks one that cannot be a link, because an end of
# it does not feed the bridge, or because it leads from a chip to itself.
BOARDS = {
    "chain": "tb1311:13-ta1383:2 tb1311:19-ta1383:4 ta1383:5-bridge:0",
    "self_loop": "*tb1311:18-tb1311:10 tb1311:13-bridge:0",
    "loop_left_at_the_switch": "tb1231:6-tb1311:2 tb1311:15-tb1231:1 tb1311:13-bridge:0",
    "loop_left_at_the_tv": "tb1231:6-tb1311:2 tb1311:15-tb1231:1 tb1231:4-bridge:0",
    "one_feeds_two": "*tb1311:13-ta1316:0 tb1311:13-ta1383:2 ta1383:5-bridge:0",
    "diamond": "tb1311:19-ta1318:0 ta1318:5-ta1383:4 tb1311:13-ta1383:2 ta1383:5-bridge:0",
    "two_inputs": "tb1311:13-ta1383:2 ta1383:5-bridge:0 tb1311:14-bridge:1",
    "no_bridge": "*ta1318:5-ta1316:5",
    "loop_with_no_bridge": "*tb1231:6-tb1311:2 *tb1311:15-tb1231:1",
    "loop_through_another_part": "*tb1311:15-other:0 *other:1-tb1311:2 tb1311:13-bridge:0",
}


class Board(Case):
    def build(self, tracks):
        self.chips = {kind: self.fit(kind) for kind in sorted(set(re.findall(r"t[ab]\d+", tracks)))}
        run("modprobe", "toshiba-tv-bridge")
        run("modprobe", "toshiba-tv-chain", "tracks=" + ",".join(tracks.replace("*", "").split()))
        self.addCleanup(run, "rmmod", "toshiba-tv-chain")

    def driver(self, device, verb):
        if device == "bridge":
            emulator.write(f"{BRIDGE}/{verb}", "toshiba-tv-bridge")
        else:
            self.chips[device].driver(verb)

    def assert_one_node_each(self):
        def counts():
            return {kind: len(chip.nodes) for kind, chip in self.chips.items()}
        emulator.wait_for(lambda: set(counts().values()) == {1})
        self.assertEqual(counts(), dict.fromkeys(self.chips, 1))


@for_each(BOARDS)
class Graphs(Board):
    def check_every_probe_order(self, name):
        tracks = BOARDS[name]
        self.build(tracks)
        devices = list(self.chips) + ["bridge"] * ("bridge" in tracks)
        links = {track for track in tracks.split() if track[0] != "*"}

        for order in itertools.permutations(devices):
            with self.subTest(order=order):
                for verb in "unbind", "bind":
                    for device in order:
                        self.driver(device, verb)
                if links:
                    found, with_nodes = v4l2.topology("/dev/media0")
                    self.assertEqual(found, links)
                    self.assertEqual(with_nodes, set(re.findall(r"t[ab]\d+", " ".join(links))))
                self.assert_one_node_each()


class Chain(Board):
    def setUp(self):
        self.build(BOARDS["chain"])
        self.switch, self.decoder = self.chips["tb1311"], self.chips["ta1383"]

    def bridge_ctl(self, node, *arguments, check=True):
        result = run("v4l2-ctl", "-d", glob.glob(f"/dev/{node}*")[0], *arguments, check=check)
        return result.stdout + result.stderr

    def test_graph_compliance_and_notification(self):
        graph = run("media-ctl", "-p").stdout
        for line in ('-> "ta1383 0-006d":2 [ENABLED,IMMUTABLE]',
                     '-> "bridge":0 [ENABLED,IMMUTABLE]',
                     "tb1311 0-006f (20 pads, 2 links",
                     "fmt:FIXED/720x480 field:interlaced colorspace:smpte170m"):
            self.assertIn(line, graph)

        self.switch.plug("1080i60")
        self.assertTrue(emulator.wait_for(lambda: emulator.read(
            "/sys/devices/platform/toshiba-tv-bridge/source_changes") == "1"))

        self.decoder.plug("480i60")
        self.assert_compliant("-M", "/dev/media0")
        for chip in self.switch, self.decoder:
            self.assert_compliant("-u", chip.nodes[0])

    def test_controls_through_the_video_and_radio_nodes(self):
        node = self.open(self.decoder)
        node.subscribe(v4l2.EVENT_CTRL, node.controls()["contrast"].id)
        for chip in self.switch, self.decoder:
            chip.emu("clear")
        self.bridge_ctl("video", "-c", "brightness=1,contrast=2,video_1_input=3")
        self.bridge_ctl("radio", "-c", "volume=4")
        self.assertEqual(self.decoder.model("sent"), "w 05 10")
        self.assertEqual(self.switch.model("sent"), "w 00 03\nw 09 04")
        self.assertIsNotNone(node.wait_event(0))

        self.ctl(self.decoder, "-c", "hue=5")
        self.assertEqual(self.bridge_ctl("video", "-C", "hue"), "hue: 5\n")

    def test_the_chips_node_still_takes_a_call_whole(self):
        self.decoder.emu("clear")
        self.assertIn("Invalid argument",
                      self.ctl(self.decoder, "-c", "hue=1,scan_mode=6,input=7", check=False))
        self.assertEqual(self.decoder.model("sent"), "")

    def test_a_chip_leaves_with_its_node_open_and_comes_back(self):
        with open(self.switch.nodes[0]):
            self.switch.driver("unbind")
        self.assertNotIn("tb1311", run("media-ctl", "-p").stdout)
        self.assertIn("No such device", self.bridge_ctl("video", "-c", "volume=1", check=False))
        self.switch.driver("bind")
        self.assertIn("tb1311 0-006f (20 pads, 2 links", run("media-ctl", "-p").stdout)
        self.assert_one_node_each()

    def test_the_bridge_leaves_and_comes_back(self):
        self.driver("bridge", "unbind")
        self.assert_one_node_each()
        self.ctl(self.switch, "-c", "volume=7")
        self.driver("bridge", "bind")
        self.assert_one_node_each()
        self.assertEqual(self.bridge_ctl("video", "-C", "volume"), "volume: 7\n")

    def test_the_bridge_comes_back_while_its_old_node_is_open(self):
        with open(self.switch.nodes[0]):
            self.driver("bridge", "unbind")
            self.driver("bridge", "bind")
        self.assert_one_node_each()

    def test_all_leave_while_the_bridges_node_waits_for_a_control(self):
        def users():
            return int(emulator.read("/sys/module/ta1383/refcnt"))

        with contextlib.closing(v4l2.Node(self.decoder.nodes[0])) as node:
            contrast = node.controls()["contrast"].id
        for order in ("ta1383", "tb1311", "bridge"), ("bridge", "ta1383", "tb1311"):
            with contextlib.closing(v4l2.Node(glob.glob("/dev/video*")[0])) as video:
                video.subscribe(v4l2.EVENT_CTRL, contrast)
                for device in order:
                    self.driver(device, "unbind")
                held = users()
            # The close looks the control up, so it must have lasted until then.
            self.assertEqual(users(), held - 1)
            for device in order:
                self.driver(device, "bind")


class Waiting(Board):
    def test_a_feeder_that_never_comes_costs_no_node(self):
        self.build("other:0-tb1311:6 tb1311:13-bridge:0")
        self.assert_one_node_each()
        self.assertEqual(v4l2.topology("/dev/media0"), ({"tb1311:13-bridge:0"}, set()))
