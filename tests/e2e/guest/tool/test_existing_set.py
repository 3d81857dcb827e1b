# SPDX-License-Identifier: GPL-2.0
"""The two ways into a set that has a microcontroller, as a user takes them."""

import contextlib
import random
import re

import emulator
import v4l2
from common import KINDS, MULTISCAN, for_each, load_ta1316
from tool import BAD_PROFILE, ToolCase
from waveform import Bus


@for_each(KINDS)
class InASet(ToolCase):
    def any_calibration(self, chip, seed):
        """Registers that the model has no objection to. The chip is left without them."""
        rng = random.Random(seed)
        with contextlib.closing(v4l2.Node(chip.nodes[0])) as node:
            if chip.kind == "ta1316":
                node.set_timings(rng.choice(list(node.listed_timings())))
            for name, control in node.controls().items():
                # The driver holds dummy pulses back while there is sync.
                if control.type != v4l2.BUTTON and "dummy" not in name:
                    with contextlib.suppress(OSError):
                        node.set(control.id, rng.randint(control.minimum, control.maximum))
        registers = chip.registers()
        chip.driver("unbind")
        chip.emu("power cycle")
        chip.driver("bind")
        self.assertNotEqual(chip.registers(), registers)
        return registers

    def check_restoring_an_import_gives_the_captured_registers(self, kind):
        chip = self.chip(kind)
        for seed in range(6):
            registers = self.any_calibration(chip, seed)
            pairs = [f"{reg:02x} {value:02x}" for reg, value in enumerate(registers)]
            capture, bus = "\n".join(pairs), Bus()
            if not seed:
                for data in pairs if kind.startswith("tb") else ["80" + registers.hex()]:
                    bus.write(chip.address, data)
                capture = bus.decoded()

            report = self.tool("import", kind, "-", self.path, input=capture)
            self.assertNotRegex(report, "Never|Test bits|Forbidden|will write")
            self.tool("restore", kind, self.path)
            self.assertEqual(chip.registers().hex(" "), registers.hex(" "), seed)

    def check_users_see_what_the_microcontroller_sends(self, kind):
        chip = self.chip(kind)
        registers = self.any_calibration(chip, 9)
        mcu = self.microcontroller(chip)
        mcu.emu("hold 0 " + registers.hex(" "), "rewrite 1", "run 1")
        self.settles(chip.registers, registers)
        self.tool("save", kind, self.path)
        self.assertEqual([mcu.state()[key] for key in ("startups", "naks", "tripped")], list("100"))
        # From a TB1231's presets, the way to RGB cut-off passes a collapsed scan.
        self.assertEqual(int(emulator.read(f"{mcu.sysfs}/refusals")),
                         kind == "tb1231" and registers[1] >> 7)

        emulator.write(f"{mcu.sysfs}/chip", "\n")
        self.tool("reset", kind, "all")
        self.tool("restore", kind, self.path)
        self.assertEqual(chip.registers(), registers)

    def test_the_line_that_import_prints_declares_the_frequency(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        report = self.tool("import", "ta1316", "-", self.path, input="00 40\n03 04\n")
        load_ta1316(re.search("options ta1316 (.*)", report)[1])
        chip = self.chip("ta1316")
        chip.emu("chassis 31500")
        self.tool("restore", "ta1316", self.path)
        self.assertEqual(chip.registers()[:4:3], b"\x40\x04")

    def test_a_profile_pins_and_offsets(self):
        source, chip = self.ta1318(), self.chip("ta1316")
        head = "version = 2\nchip = ta1316\nred_cutoff = 7\n[Microcontroller]\n"
        self.tool("restore", "ta1316", self.put(head + "red_cutoff = pinned\nbrightness = -10h\n"))
        mcu = self.microcontroller(chip)
        mcu.emu("hold 0f 33 44", "rewrite 1", "run 1")
        self.settles(lambda: chip.registers()[0x0f:0x11] + chip.registers()[6:7], b"\x07\x44\x70")
        mcu.emu("key 06 02")
        self.settles(lambda: chip.registers()[6], 0x72)
        self.tool("save", "ta1316", self.path)
        self.assertRegex(emulator.read(self.path), r"\]\nred_cutoff = pinned\nbrightness = -10h\b")

        source.plug("480p60")
        self.expect(self.start("follow", "ta1318", f"ta1316={self.path}"), "showing")
        self.put(head + "brightness = +1\n")
        self.settles(lambda: (chip.registers()[6], chip.read("proxy_pinned")), (0x83, ""))

        for entry in "brightness = 5", "brightness = +256", "input = +1", "hue =":
            self.assertIn(":5: " + entry.split()[0], self.tool(
                "restore", "ta1316", self.put(head + entry), status=BAD_PROFILE))
        self.assertEqual(chip.read("proxy_offsets"), "0x00980900:+1")
