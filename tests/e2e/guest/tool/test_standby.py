# SPDX-License-Identifier: GPL-2.0
"""toshiba-tv-ctl, in a set that cuts its chips' supplies in standby."""

import json
import re

import emulator
from common import MULTISCAN, run
from terminal import RIGHT, Terminal
from tool import FAILED, HEADER, TOOL, ToolCase


class Standby(ToolCase):
    def load(self, kind, *parameters):
        run("modprobe", "-r", kind)
        run("modprobe", kind, *[MULTISCAN] * (kind == "ta1316"), *parameters)

    def chip_in_standby(self, kind):
        self.addCleanup(self.load, kind)
        self.load(kind, "wiring=switched-supply")
        chip = self.fit(kind)
        chip.emu("power off")
        return chip.bind()

    def switch(self, chip, state):
        chip.emu(f"power {state}")
        self.await_file(chip, "supply", state)

    def test_off_is_no_fault(self):
        chips = self.chip_in_standby("ta1316"), self.chip_in_standby("tb1311")
        rows = [re.split(r"  +", line) for line in self.tool("status").splitlines()[1:]]
        self.assertEqual([(row[4], row[7]) for row in rows], [("off", "none")] * 2)
        self.assertIn("the chip is off", self.tool("scan", "tb1311", status=FAILED))

        watch = self.start("watch")
        said = self.expect(watch, "tb1311 0-006f: the chip is off, faults none")
        for state, words in ("on", "signal"), ("off", "the chip is off"), ("on", "signal"):
            for chip in chips:
                self.switch(chip, state)
                said += self.expect(watch, f"{chip.name}: {words}")
            found = json.loads(self.tool("status", "--json"))
            self.assertEqual([(each["supply"], each["faults"]) for each in found],
                             [(state, [])] * 2)
        self.assertEqual([line for line in said if "faults none" not in line], [])

    def test_settings_wait_for_the_supply(self):
        chip = self.chip_in_standby("ta1316")
        for brightness in 9, 10:
            self.tool("restore", "ta1316", self.put(
                HEADER + f"timings = 720p60\nbrightness = {brightness}\npicture_mode = Normal\n"))
            self.tool("set", "ta1316", f"red_cutoff={brightness + 100}")
            self.tool("save", "ta1316", self.path)
            self.assertIn(f"red_cutoff = {brightness + 100}", emulator.read(self.path))
            self.switch(chip, "on")
            self.settles(lambda: [chip.registers()[reg] for reg in (0x00, 0x05, 0x06, 0x0f)],
                         [0xc0, 0x40, brightness, brightness + 100])
            self.switch(chip, "off")

    def test_the_menu_stays_open(self):
        chip = self.chip_in_standby("ta1316")
        menu = Terminal(TOOL, "menu", "ta1316")
        self.addCleanup(menu.close)
        for brightness in 129, 130:
            menu.shows("The chip is off", "Faults: none", "q quit")
            menu.press(RIGHT)
            menu.shows(f"{brightness}  0x")
            self.switch(chip, "on")
            menu.shows("Following", "Faults: none")
            self.settles(lambda: chip.registers()[6], brightness)
            self.switch(chip, "off")

    def test_follow_through_the_standby_of_either_chip(self):
        source, sink = self.chip_in_standby("ta1318"), self.chip_in_standby("ta1316")
        self.ta1318(source)
        self.put(HEADER + "brightness = 9\n[720p60]\nbrightness = 7\n")
        follow = self.start("follow", "ta1318", f"ta1316={self.path}")
        for name, expected in ("720p60", [0xc0, 0x40, 7]), ("480i60", [0x00, 0x40, 9]):
            said = self.expect(follow, "muted: the source chip is off")
            source.plug(name)
            self.switch(source, "on")
            said += self.expect(follow, f"showing {name}")
            self.assertNotRegex("".join(said), "trying again|does not answer")
            for _ in range(2):
                self.switch(sink, "on")
                self.settles(lambda: [sink.registers()[reg] for reg in (0, 5, 6)], expected)
                self.switch(sink, "off")
            self.switch(source, "off")

        self.expect(follow, "muted: the source chip is off")
        self.switch(sink, "on")
        self.settles(lambda: sink.registers()[5:7].hex(), "c009")
        self.assert_idle(follow)
