# SPDX-License-Identifier: GPL-2.0
"""Pins and offsets as unsaved changes, and a follower beside a microcontroller."""

import signal

import emulator
from tool import USAGE, ToolCase

PROFILE = "/etc/toshiba-tv/ta1316.conf"
HEAD = "version = 2\nchip = ta1316\n"
HUE, BRIGHTNESS = "0x00980903", "0x00980900"


class Pins(ToolCase):
    def setUp(self):
        super().setUp()
        self.tv = self.chip("ta1316")

    def lists(self):
        return self.tv.read("proxy_pinned"), self.tv.read("proxy_offsets")

    def follow(self):
        self.ta1318().plug("480p60")
        follower = self.start("follow", "ta1318", f"ta1316={self.path}")
        self.expect(follower, "showing")
        return follower

    def test_diff_save_and_revert(self):
        self.tool("pin", "ta1316", "hue")
        self.tool("offset", "ta1316", "brightness=+5")
        self.assertEqual(self.lists(), (HUE, BRIGHTNESS + ":+5"))
        self.assertEqual(self.tool("diff", "ta1316"),
                         "[microcontroller]\nbrightness = +5  # new\nhue = pinned  # new\n")
        self.tool("revert", "ta1316", "hue")
        self.assertEqual(self.lists(), ("", BRIGHTNESS + ":+5"))
        self.tool("save", "ta1316")
        self.assertRegex(emulator.read(PROFILE),
                         r"(?s)version = 2.*\n\[microcontroller\]\nbrightness = \+5\Z")
        self.assertEqual(self.tool("diff", "ta1316"), "")

        for undo in "revert", "restore":
            self.tool("pin", "ta1316", "brightness")
            self.assertEqual(self.lists(), (BRIGHTNESS, ""))
            self.tool(undo, "ta1316")
            self.assertEqual(self.lists(), ("", BRIGHTNESS + ":+5"))
            self.assertEqual(self.tool("diff", "ta1316"), "")

        self.tool("unpin", "ta1316", "brightness")
        self.tool("pin", "ta1316", "hue")
        self.assertIn("# brightness is gone; was +5", self.tool("diff", "ta1316"))
        self.tool("save", "ta1316")
        self.assertRegex(emulator.read(PROFILE), r"\n\[microcontroller\]\nhue = pinned\Z")

    def test_a_copy_leaves_a_pin_unsaved_and_a_new_section_takes_those_of_sysfs(self):
        self.tool("save", "ta1316")
        self.tool("restore", "ta1316")
        self.tv.write("proxy_pinned", BRIGHTNESS)
        self.tool("pin", "ta1316", "hue")
        self.tool("save", "ta1316", self.path)
        self.tool("save", "ta1316")
        self.assertRegex(emulator.read(PROFILE), r"\]\nbrightness = pinned\nhue = pinned\Z")

    def test_bad_input_changes_nothing(self):
        for command, *names in (("pin", "hue", "nothing"), ("pin", "timings"), ("pin", "hue=5"),
                                ("offset", "hue"), ("offset", "hue=+1", "brightness=5"),
                                ("offset", "brightness=+256"), ("offset", "input=+1")):
            self.tool(command, "ta1316", *names, status=USAGE)
        self.assertEqual((self.lists(), self.tool("diff", "ta1316")), (("", ""), ""))

    def test_a_follower_keeps_unsaved_ones_over_its_profile(self):
        self.put(HEAD + "[microcontroller]\nbrightness = pinned\n")
        follower = self.follow()
        self.tool("unpin", "ta1316", "brightness")
        self.tool("pin", "ta1316", "hue")
        self.put(HEAD + "[microcontroller]\nbrightness = pinned\ncontrast = -1\n")
        follower.send_signal(signal.SIGHUP)
        self.settles(self.lists, (HUE, "0x00980901:-1"))
        self.tool("revert", "ta1316")
        self.assertEqual(self.lists(), (BRIGHTNESS, "0x00980901:-1"))

    def test_an_offset_outlasts_a_restore_and_an_undone_key_is_logged(self):
        self.put(HEAD + "brightness = 7\n[480p60]\nred_cutoff = 9\n"
                 "[microcontroller]\nbrightness = +5\n")
        mcu = self.microcontroller(self.tv)
        follower = self.follow()
        mcu.emu("send 06 20")
        self.settles(lambda: self.tv.registers()[6], 0x25)
        self.tool("restore", "ta1316", self.path)
        self.assertEqual(self.tv.registers()[6], 0x25)

        mcu.emu("send 0f 33")
        self.expect(follower, "[480p60] undoes the microcontroller's change of red_cutoff")
        self.settles(lambda: self.tv.registers()[0x0f], 9)
