# SPDX-License-Identifier: GPL-2.0
"""A follower with profiles that earlier releases saved."""

import os
import shutil

import emulator
from common import HERE, run
from tool import ToolCase


class OldProfiles(ToolCase):
    """The files are as a release saved them whose timings implied neither control."""

    def setUp(self):
        super().setUp()
        self.source, self.sink = self.chip("ta1383"), self.chip("ta1316")
        os.mkdir("/etc/toshiba-tv")

    def follow(self, decoder, processor):
        said = ""
        for kind, name in ("ta1383", decoder), ("ta1316", processor):
            shutil.copy(f"{HERE}/profiles/v1-{kind}-{name}.conf", f"/etc/toshiba-tv/{kind}.conf")
            said += self.tool("restore", kind)
        self.follower = self.start("follow", "ta1383", "ta1316")
        return said

    def show(self, name, words="showing"):
        """MATRIX SW and CLP-PHS."""
        self.source.emu(f"plug y3 {name}")
        self.source.plug(name)
        self.expect(self.follower, f"{words} {name}")
        return self.source.registers()[3] >> 5 & 3, self.sink.registers()[1] & 1

    def test_old_defaults_hold_with_a_warning_until_their_lines_go(self):
        said = self.follow("hd", "hd")
        self.assertRegex(said, r"ta1383.conf:\d+: warning: color_matrix = PbPr to CbCr .* delete")
        self.assertRegex(said, r"ta1316.conf:\d+: warning: clamp_pulse_delay = 1.1 us .* delete")
        self.expect(self.follower, "warning: clamp_pulse_delay")
        self.assertEqual(self.show("480p60"), (0, 0))
        self.assertEqual(self.show("720p60", "set for"), (1, 1))
        self.assertEqual(self.show("1080i60", "set for"), (1, 0))

        run("sh", "-c", "sed -i '/^clamp_pulse_delay/d; /^color_matrix/d' /etc/toshiba-tv/*.conf")
        self.expect(self.follower, "showing 1080i60")
        for kind in "ta1383", "ta1316":
            self.tool("save", kind)
        self.assertEqual([self.show(name) for name in ("480p60", "1080i60")], [(0, 0), (3, 1)])

    def test_one_that_was_saved_in_sd_gives_the_right_hd(self):
        self.assertEqual(self.follow("sd", "clamp"), "")
        self.assertEqual([self.show(name) for name in ("1080i60", "480p60")], [(3, 1), (0, 1)])

    def test_a_chosen_output_holds_in_every_format(self):
        self.assertEqual(self.follow("adc", "clamp"), "")
        self.assertEqual([self.show("720p60"), self.show("480p60", "set for")], [(3, 1), (2, 1)])

    def test_an_output_that_was_set_by_hand_holds_in_every_format(self):
        self.ctl(self.source, "-c", "input=4")
        self.follower = self.start("follow", "ta1383", "ta1316")
        self.show("480p60")
        self.ctl(self.source, "-c", "color_matrix=2")
        self.assertEqual([self.show("720p60"), self.show("480i60", "set for")], [(3, 1), (2, 0)])

    def test_the_boards_output_holds_in_every_format(self):
        self.source.delete()
        self.addCleanup(run, "sh", "-c", "rmmod ta1383 && modprobe ta1383")
        run("sh", "-c", "rmmod ta1383 && modprobe ta1383 wiring=pbpr-output=0")
        self.source.bind()
        self.follow("sd", "hd")
        for name, matrix in ("480i60", 0), ("1080i60", 1), ("720p60", 1):
            self.assertEqual(self.show(name, "set for" if matrix else "showing")[0], matrix)

    def test_a_clamp_delay_that_was_set_by_hand_stays_with_its_format(self):
        self.ctl(self.source, "-c", "input=4")
        self.follower = self.start("follow", "ta1383", "ta1316")
        self.show("1080i60")
        self.ctl(self.sink, "-c", "clamp_pulse_delay=0")
        self.assertEqual([self.show(name)[1] for name in ("480p60", "720p60")], [0, 1])
        self.assertEqual(self.show("1080i60", "set for")[1], 0)

    def test_a_clamp_delay_that_came_with_the_sync_input_is_not_saved(self):
        self.tool("set", "ta1316", "sync_input=SYNC")
        self.assertEqual(self.sink.registers()[1] & 1, 0)
        self.tool("save", "ta1316")
        self.assertNotIn("clamp_pulse_delay", run("cat", "/etc/toshiba-tv/ta1316.conf").stdout)
        self.ctl(self.sink, "-c", "sync_input=0")
        self.assertEqual(self.sink.registers()[1] & 1, 1)
        self.tool("restore", "ta1316")
        self.assertEqual(self.sink.registers()[1] & 1, 0)

    def test_a_restore_takes_back_what_was_set_by_hand(self):
        for kind, change in ("ta1383", "color_matrix=2"), ("ta1316", "clamp_pulse_delay=0"):
            self.tool("save", kind)
            self.tool("set", kind, change)
            self.tool("restore", kind)
        self.assertEqual((self.source.registers()[3] >> 5 & 3, self.sink.registers()[1] & 1),
                         (0, 1))

    def test_a_section_does_not_outlast_its_format(self):
        emulator.write("/etc/toshiba-tv/ta1383.conf", "version = 1\nchip = ta1383\n"
                       "input = Component\n[1080i60]\ncolor_matrix = PbPr to CbCr\n")
        self.tool("restore", "ta1383")
        self.follower = self.start("follow", "ta1383", "ta1316")
        self.assertEqual(self.show("1080i60", "set for"), (1, 1))
        self.assertEqual([self.show("480p60"), self.show("720p60")], [(0, 0), (3, 1)])
