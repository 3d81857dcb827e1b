# SPDX-License-Identifier: GPL-2.0
"""The commands of Documentation/v4l2-ctl.rst, as printed."""

import emulator
import v4l2
from common import KINDS, MULTISCAN, datasheet, for_each, load_ta1316
from without_tool import ASH, SCANS, Plain, blocks, fields, scan

VIDIOC_DQEVENT = "80885659"


@for_each(KINDS)
class Page(Plain):
    def begin(self, block):
        (functions,) = blocks("Find a chip")
        return self.start(*ASH, "-ec", functions + block)

    def end(self, process):
        output = process.communicate(timeout=60)[0]
        self.assertEqual(process.returncode, 0, output)
        return output

    def sh(self, block):
        return self.end(self.begin(block))

    def test_controls(self):
        chip, (block,) = self.chip("ta1316"), blocks("Controls")
        self.assertRegex(self.sh(block), r"(?s)1: Input 2\n.*\nbrightness: 140\n$")
        self.assertEqual(fields(chip, "BRIGHTNESS", "R CUT OFF", "YUV-SW"), [140, 150, 1])

    def test_set_and_read_a_format(self):
        query, totals, standards, ntsc_443 = blocks("Set a format")
        measured, set_for = blocks("Read the format")
        chips = {kind: self.chip(kind) for kind in KINDS}
        chips["tb1231"].plug("pal")
        for kind in "ta1318", "ta1383", "tb1311":
            chips[kind].plug("720p60")
        for kind in "ta1318", "ta1383", "tb1311":
            self.await_file(chips[kind], "format", "720p60")
        self.await_file(chips["tb1231"], "standard", "pal")
        self.assertEqual(self.sh(measured), "locked\n720p60\npal\n")

        self.sh(query)
        self.assertEqual(fields(chips["ta1318"], "H-FREQUENCY", "V-FREQUENCY"), [3, 1])
        self.assertEqual(fields(chips["ta1383"], "H/V FREQ"), [3])
        self.assertEqual(fields(chips["tb1311"], "HV FREQ2"), [7])
        self.assertRegex(self.sh(totals), r"width: 858\s+Total height: 525\s+"
                         r"Frame format: progressive\n.*\s+Pixelclock: 27000000 Hz")
        self.assertEqual(scan(chips["ta1316"]), SCANS["480p60"])
        self.sh(standards)
        self.assertEqual(fields(chips["tb1231"], "Color System"), [3])
        self.assertEqual(fields(chips["ta1383"], "H/V FREQ"), [0])
        self.sh(ntsc_443)
        self.assertEqual(fields(chips["tb1231"], "Color System"), [6])
        self.assertRegex(self.sh(set_for), r"(?s)720x480p59\.94.*NTSC-443")

    def test_wait_for_a_change(self):
        chip, (event, file) = self.chip("ta1318"), blocks("Wait for a change")
        self.await_file(chip, "signal", "none")
        for_file, for_event = self.begin(file), self.begin("exec " + event)
        self.assertTrue(emulator.wait_for(
            lambda: VIDIOC_DQEVENT in emulator.read(f"/proc/{for_event.pid}/syscall")))
        self.assertIsNone(for_file.poll())
        chip.plug("1080i60")
        self.assertIn("source_change", self.end(for_event))
        self.end(for_file)
        self.assertEqual(chip.read("signal"), "locked")

    def test_mute(self):
        (block,) = blocks("Mute")
        muted = {"ta1316": {"P-MODE1": 1, "P-MODE2": 0}, "ta1383": {"BANDWIDTH": 3},
                 "tb1231": {"Mute (high bit)": 1, "Mute (low bit)": 0, "Audio ATT": 0},
                 "tb1311": {"AU1 OUT": 0}}
        before = {"ta1316": {"picture_mode": 0}, "ta1383": {}, "tb1311": {"audio_1_input": 1},
                  "tb1231": {"picture_mode": 0, "volume": 64}}
        chips = {kind: self.chip(kind) for kind in muted}
        for kind, chip in chips.items():
            node = self.open(chip)
            for name, value in before[kind].items():
                node.set(node.controls()[name].id, value)
            self.assertNotEqual(fields(chip, *muted[kind]), list(muted[kind].values()))
        self.sh(block)
        for kind, chip in chips.items():
            self.assertEqual(fields(chip, *muted[kind]), list(muted[kind].values()), kind)

    def test_service_mode(self):
        chip, (enter, leave) = self.chip("ta1316"), blocks("Service mode")
        chip.emu("service 1")
        self.ctl(chip, "-c", "picture_mode=0")
        self.sh(enter)
        self.assertEqual(fields(chip, "VERTICAL FREQUENCY", "P-MODE1"), [7, 0])
        self.sh(leave)
        self.assertEqual(fields(chip, "VERTICAL FREQUENCY", "P-MODE1"), [3, 1])

    def check_keep_the_settings(self, kind):
        save, restore = (block.replace("ta1316", kind) for block in blocks("Keep the settings"))
        chip = self.chip(kind)
        defaults, node = chip.registers(), self.open(chip)
        # Every number and menu that a user can set, moved off its default.
        for control in node.controls().values():
            if control.maximum > 1 and not control.flags & v4l2.READ_ONLY:
                node.set(control.id, 2 if control.default != 2 else 0)
        calibrated = chip.registers()
        self.assertNotEqual(calibrated, defaults)
        self.sh(save)
        chip.driver("unbind")
        chip.driver("bind")
        self.assertEqual(chip.registers(), defaults)
        self.sh(restore)
        self.assertEqual(chip.registers(), calibrated)

    def test_the_proxy(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316("line_frequencies=33750")
        chip, (overrule, look) = self.chip("ta1316"), blocks("The proxy")
        mcu = self.microcontroller(chip)
        self.sh(overrule)
        red = datasheet("ta1316")["W"]["R CUT OFF"][0]
        for command in f"send {red:02x} 11", "send 00 c0", "send 06 20":
            mcu.emu(command)
        self.settles(lambda: fields(chip, "BRIGHTNESS", "R CUT OFF", "H-FREQ"), [0x25, 128, 2])
        self.assertRegex(self.sh(look), r"^.*0x00980900.*\n0x00982a83:3\n$")
