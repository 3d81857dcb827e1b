# SPDX-License-Identifier: GPL-2.0
"""toshiba-tv-ctl select, scan and follow --auto-input."""

import os
import time

import emulator
from tool import USAGE, ToolCase


class Inputs(ToolCase):
    def setUp(self):
        super().setUp()
        self.switch = self.chip("tb1311")
        for pin, name in ("y1", "480i60"), ("y2", "480i60"), ("cvbs4", "576i50"):
            self.switch.emu(f"plug {pin} {name}")

    def test_select_switches_everything(self):
        self.tool("select", "tb1311", "cvbs4")
        self.assertEqual(self.switch.read("format"), "576i50")
        self.assertEqual(
            self.tool("get", "tb1311", "video_1_input", "yvi_input", "audio_1_input").split()[2::3],
            ["CVBS4", "CVBS4", "Audio"])
        self.switch.emu("clear")
        self.assertIn("is not one of", self.tool("select", "tb1311", "hdmi", status=USAGE))
        self.assertEqual(self.switch.model("sent"), "")

        counter, decoder = self.chip("ta1318"), self.chip("ta1383")
        self.tool("select", "ta1318", "sync2")
        self.assertEqual(counter.registers()[2] & 15, 5)
        self.tool("select", "ta1383", "RGB, HD/VD")
        self.assertEqual(decoder.registers()[0] >> 4 & 7, 7)
        self.assertIn("HD/VD", self.tool("get", "ta1383", "counter_input"))

    def test_scan_leaves_the_picture_alone(self):
        sink = self.chip("ta1316")
        self.tool("select", "tb1311", "7")
        self.expect(self.start("follow", "tb1311", "ta1316"), "showing 480i60")
        held = self.switch.registers()
        for chip in self.switch, sink:
            chip.emu("clear")
        lines = [line.split("  ") for line in self.tool("scan", "tb1311").splitlines()]
        self.assertEqual([line[0] for line in lines], ["CVBS4", "Component 1", "Component 2"])
        self.assertEqual({line[:4] for line in self.switch.model("sent").splitlines()}, {"w 0d"})
        self.assertEqual((self.switch.registers(), sink.model("sent")), (held, ""))
        self.tool("scan", "ta1316", status=USAGE)

    def test_a_dead_input_is_left_late_and_returned_to(self):
        self.chip("ta1316")
        self.tool("select", "tb1311", "cvbs4")
        follow = self.start("follow", "--auto-input", "tb1311", "ta1316")
        self.expect(follow, "showing 576i50")

        # The console changes its mode.
        self.switch.emu("plug cvbs4 none")
        self.expect(follow, "muted: no signal")
        time.sleep(1)
        self.switch.emu("plug cvbs4 480p60")
        self.assertNotIn("selected", "".join(self.expect(follow, "showing 480p60")))

        self.switch.emu("plug cvbs4 none")
        self.expect(follow, "selected Component 1")
        self.expect(follow, "showing 480i60")
        self.assertEqual(self.switch.registers()[0xd] & 15, 7)
        self.switch.emu("plug cvbs4 576i50")
        self.expect(follow, "selected CVBS4")
        self.expect(follow, "showing 576i50")

        selected = time.monotonic()
        self.tool("select", "tb1311", "cvbs3")
        self.expect(follow, "selected CVBS4")
        self.assertGreater(time.monotonic() - selected, 5)

    def test_two_consoles_of_one_format(self):
        sink = self.chip("ta1316")
        self.tool("select", "tb1311", "7")
        self.expect(self.start("follow", "tb1311", "ta1316"), "showing 480i60")
        self.tool("set", "ta1316", "brightness=7")
        self.tool("save", "--input", "ta1316")
        self.assertRegex(emulator.read("/etc/toshiba-tv/ta1316.conf"),
                         r"(?s)version = 2.*\[480i60 on Component 1\]\nbrightness = 7$")
        for item, brightness in ("8", 128), ("7", 7):
            self.tool("select", "tb1311", item)
            self.settles(lambda: sink.registers()[6], brightness)

    def test_a_sections_sound_outlasts_every_select(self):
        self.chip("ta1316")
        self.switch.emu("plug cvbs3 480i60")
        os.mkdir("/etc/toshiba-tv")
        emulator.write("/etc/toshiba-tv/tb1311.conf",
                       "version = 2\nchip = tb1311\n[on CVBS4]\naudio_1_input = Audio 3\n")
        for followed in False, True:
            if followed:
                self.expect(self.start("follow", "tb1311", "ta1316"), "showing")
            for name, sound in ("cvbs4", 3), ("cvbs4", 3), ("cvbs3", 1), ("cvbs4", 3), ("cvbs4", 3):
                self.tool("select", "tb1311", name)
                self.settles(lambda: self.tool("get", "tb1311", "audio_1_input"),
                             f"audio_1_input = Audio {sound}\n")
                self.assertNotIn("[", self.tool("diff", "tb1311"))

        # By way of a dead input, which is no new scope to a follower.
        for name in "cvbs5", "cvbs4":
            self.tool("select", "tb1311", name)
            time.sleep(2)
        self.assertEqual(self.tool("get", "--origin", "tb1311", "audio_1_input"),
                         "audio_1_input = Audio 3  # [on CVBS4]\n")

    def test_revert_leaves_all_that_select_has_switched(self):
        self.tool("select", "tb1311", "cvbs3")
        self.tool("save", "tb1311")
        self.tool("select", "tb1311", "cvbs4")
        self.tool("revert", "tb1311")
        self.assertEqual(self.tool("get", "tb1311", "video_1_input", "yvi_input"),
                         "video_1_input = CVBS4\nyvi_input = CVBS4\n")

    def test_select_applies_the_section_of_its_input(self):
        os.mkdir("/etc/toshiba-tv")
        emulator.write("/etc/toshiba-tv/tb1311.conf",
                       "version = 2\nchip = tb1311\nvolume = 50\n[on CVBS4]\nvolume = 9\n")
        for name, volume in ("cvbs4", 9), ("cvbs3", 50):
            self.tool("select", "tb1311", name)
            self.assertEqual(self.switch.registers()[9] & 127, volume)
