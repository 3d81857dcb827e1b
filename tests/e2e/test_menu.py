# SPDX-License-Identifier: GPL-2.0
"""toshiba-tv-ctl menu, through a terminal."""

import csv
import os
import re

import emulator
from common import HERE, KINDS, for_each
from terminal import DOWN, LEFT, RIGHT, Terminal
from tool import TOOL, USAGE, ToolCase


@for_each(KINDS)
class Menu(ToolCase):
    def menu(self, *arguments, **options):
        terminal = Terminal(TOOL, "menu", *arguments, **options)
        self.addCleanup(terminal.close)
        terminal.shows("q quit")
        return terminal

    def check_every_control_is_in_its_group(self, kind):
        self.chip(kind)
        with open(f"{HERE}/../../Documentation/controls/{kind}.csv") as file:
            rows = [row for row in csv.DictReader(file) if row["Control"] != "presence_reset"]
        menu = self.menu(kind)
        for group in "picture", "white balance", "geometry", "sync", "inputs", "audio":
            own = [row for row in rows if row["Group"] == group]
            if not own:
                continue
            screen = menu.shows(f"[{group}]", own[0]["Effect"][:40])
            for page in range(2, (len(own) - 1) // 13 + 2):
                menu.press("\x1b[6~")
                screen += menu.shows(f"page {page} of")
            self.assertEqual(set(re.findall(r"(?m)^[> ] (\w+) +[\[< ]", screen)),
                             {row["Control"] for row in own})
            menu.press("\t")

    def test_adjust_undo_default_save_and_quit(self):
        source, tv = self.chip("ta1318"), self.chip("ta1316")
        source.plug("480p60")
        self.expect(self.start("follow", "ta1318", "ta1316"), "showing 480p60")
        menu = self.menu("ta1316")
        menu.shows("Following: 480p60", "Muted: no", "128  0x80", "-40 IRE")
        for keys, brightness in (RIGHT * 3, 131), ("u", 130), ("d", 128), ("u-", 122):
            menu.press(keys)
            menu.shows(f"{brightness}  0x{brightness:02X}")
            self.assertEqual(tv.registers()[6], brightness)

        menu.press("f")
        menu.shows("Saved for 480p60.")
        menu.press("\t" + DOWN * 2 + "++")
        menu.shows("1 unsaved", "144  0x90")
        if os.path.isdir("/run/out"):
            emulator.write("/run/out/menu.svg", menu.svg())

        menu.press("q")
        menu.shows("Save the changes first?")
        menu.press("\x1b")
        menu.shows("q quit")
        menu.press("qa")
        self.assertEqual(menu.process.wait(30), 0)
        self.assertRegex(emulator.read("/etc/toshiba-tv/ta1316.conf"),
                         r"(?s)brightness = 128\n.*red_cutoff = 144\n.*p60\]\nbrightness = 122$")

    def test_it_is_live(self):
        tv = self.chip("tb1231")
        menu = self.menu()
        tv.plug("pal")
        menu.shows("Signal: locked   Format: 576i50 pal", "Muted: picture")
        menu.press(LEFT)
        menu.shows("63  0x3F")
        self.ctl(tv, "-c", "brightness=77")
        menu.shows("77  0x4D")
        menu.press("u")
        menu.shows("Not undone")
        tv.emu("power cycle")
        menu.shows("1 reset")

        tv.driver("unbind")
        menu.shows("The chip is gone")
        menu.press(RIGHT + "ufa")
        menu.text()
        tv.driver("bind")
        menu.shows("> brightness", "64  0x40")

        menu.resize(40, 10)
        menu.shows("needs 60 by 14")
        menu.resize(100, 30)
        self.assertIn("q quit", menu.shows("> brightness", "q quit").splitlines()[29])
        menu.press("q")
        self.assertEqual(menu.process.wait(30), 0)

    def test_service_items_are_refused_in_words(self):
        tv = self.chip("tb1231")
        menu = self.menu("tb1231", self.folder, term="no-such-terminal")
        menu.press("\x1bOB" * 5)
        menu.shows("> picture_mode")
        for service_mode in "01":
            tv.write("service_mode", service_mode)
            menu.press("\x1bOC" * 6)
            menu.shows("can damage the set" if service_mode == "1" else "RGB Cutoff")
            self.assertEqual(tv.read("service_mode"), service_mode)
            self.assertNotIn("Service", self.tool("get", "tb1231", "picture_mode"))
            menu.press("a")
            menu.shows("Not saved:", "not a regular file")

    def test_it_needs_a_terminal(self):
        self.chip("ta1318")
        self.assertIn("needs a terminal", self.tool("menu", status=USAGE))
