# SPDX-License-Identifier: GPL-2.0
"""The one rule through the real commands. tests/rules has the long walk."""

import itertools
import json
import os
import random
import re
import signal

import emulator
from common import run
from tool import FAILED, HEADER, TOOL, ToolCase

PROFILE = "/etc/toshiba-tv/ta1316.conf"


class Rule(ToolCase):
    def setUp(self):
        super().setUp()
        self.tv = self.chip("ta1316")

    def test_a_factory_calibration_outlives_a_chip_that_never_got_it(self):
        self.tool("import", "ta1316", "-", PROFILE, input="00 00\n03 06\n0f 5b\n")
        self.ctl(self.tv, "-c", "picture_mode=0")
        self.assertEqual(self.tool("diff", "ta1316"), "picture_mode = Normal  # was Picture Mute\n")
        self.assertIn("toshiba-tv-ctl restore", self.tool("save", "ta1316"))
        self.assertRegex(emulator.read(PROFILE), r"(?s)timings = 480i60\n.*red_cutoff = 91\n")
        self.assertEqual(self.tool("diff", "ta1316"), "")

        self.tool("restore", "ta1316")
        self.tool("set", "ta1316", "red_cutoff=92", "horizontal_position=58", "v_blanking_end=19")
        self.assertEqual(self.tool("save", "--home", "ta1316").splitlines(), [
            "horizontal_position = 58  # for 480i60", "v_blanking_end = 19  # for 480i60",
            "red_cutoff = 92  # for all", f"toshiba-tv-ctl: wrote {PROFILE}"])
        self.assertEqual(
            [row for row in json.loads(self.tool("diff", "--json", "ta1316", "import"))
             if row["was"] is not None],
            [{"name": "red_cutoff", "value": 92, "section": None, "was": 91}])

        self.assertIn("\nred_cutoff = 92  # was 91\n", self.tool("diff", "ta1316", "import"))

        # Of the adjustments of two formats, one is in effect.
        self.tool("set", "ta1316", "horizontal_position=1")
        self.tool("set", "ta1316", "timings=480p60", "horizontal_position=2", "hue=2")
        self.tool("revert", "--format", "ta1316")
        self.tool("set", "ta1316", "timings=480i60", "brightness=3")
        self.assertEqual(self.tool("diff", "ta1316"), "brightness = 3  # was 128\n\n"
                         "[480i60]\nhorizontal_position = 1  # was 58\n")
        self.tool("revert", "ta1316")
        self.assertEqual((self.tool("diff", "ta1316"), self.tv.registers()[6]), ("", 128))
        self.tool("restore", "ta1316")

        self.tool("set", "ta1316", "horizontal_position=59", "hue=1")
        self.assertEqual(json.loads(self.tool("get", "--json", "ta1316", "horizontal_position")), [
            {"name": "horizontal_position", "section": "480i60", "value": 59,
             "origin": "adjustment"}])
        self.assertEqual(self.tool("get", "--origin", "ta1316", "timings", "v_blanking_end",
                                   "horizontal_position", "red_cutoff").splitlines(), [
            "timings = 480i60  # common", "v_blanking_end = 19  # [480i60]",
            "horizontal_position = 59  # adjustment for [480i60]", "red_cutoff = 92  # common"])
        self.tool("revert", "ta1316", "hue")
        self.tool("save", "--all", "ta1316")
        self.assertRegex(emulator.read(PROFILE), r"(?s)\nhue = 64\n.*\nhorizontal_position = 59\n"
                         r".*\[480i60\]\nv_blanking_end = 19$")

        # A state that is cut short is as good as none.
        os.truncate(f"/run/toshiba-tv/{self.tv.name}.state", 999)
        self.assertEqual(self.tool("diff", "ta1316"), "")

    def test_other_files_and_older_versions(self):
        self.tool("import", "ta1316", "-", PROFILE, input="00 00\n03 06\n0f 5b\n")
        self.tool("restore", "ta1316")
        self.tool("set", "ta1316", "hue=1")
        self.tool("save", "ta1316", self.path)
        self.assertIn("\nhue = 1\n", emulator.read(self.path))
        self.assertEqual(self.tool("diff", "ta1316"), "hue = 1  # was 64\n")

        self.tool("restore", "ta1316", self.put(HEADER + "red_cutoff = 20\n"))
        self.assertIn("gives red_cutoff = 91 (not 20)", self.tool("save", "ta1316"))
        self.assertRegex(emulator.read(PROFILE), r"(?s)(?=.*\nhue = 1\n).*\nred_cutoff = 91\n")

        self.tool("history", "--back", "ta1316", "import")
        self.tool("restore", "ta1316")
        self.assertEqual((self.tv.registers()[0x0f], self.tv.registers()[8] >> 1), (0x5b, 64))

        self.tool("set", "ta1316", "timings=480p60")
        self.assertEqual(self.tool("diff", "ta1316"), "timings = 480p60  # was 480i60\n")
        self.assertEqual(self.tool("save", "--home", "ta1316"),
                         f"timings = 480p60  # for all\ntoshiba-tv-ctl: wrote {PROFILE}\n")

    def test_a_failed_save_keeps_the_adjustments(self):
        self.tool("save", "ta1316")
        self.tool("set", "ta1316", "red_cutoff=9")
        os.chmod(PROFILE, 0o444)
        self.assertIn("write-protected", self.tool("save", "ta1316", status=FAILED))
        self.assertEqual(self.tool("diff", "ta1316"), "red_cutoff = 9  # was 128\n")

        os.chmod(PROFILE, 0o644)
        self.tool("save", "ta1316")
        self.assertIn("\nred_cutoff = 9\n", emulator.read(PROFILE))
        self.assertEqual(self.tool("diff", "ta1316"), "")

    def test_a_save_changes_refresh_ms_only_if_a_person_did(self):
        self.tool("save", "ta1316", self.put(HEADER + "refresh_ms = 500\n"))
        self.assertRegex(emulator.read(self.path), "(?m)^refresh_ms = 500$")
        self.tv.write("refresh_ms", "700")
        self.tool("save", "ta1316", self.path)
        self.assertRegex(emulator.read(self.path), "(?m)^refresh_ms = 700$")

    def test_nothing_works_against_a_follower(self):
        source = self.ta1318()
        follower = self.start("follow", "ta1318", "ta1316", "ta1318")
        self.expect(follower, "ta1316 0-0044: muted")
        self.assertIn("no picture to show",
                      self.tool("set", "ta1316", "picture_mode=Normal", status=FAILED))
        source.plug("480p60")
        self.expect(follower, "ta1316 0-0044: showing")
        self.assertIn("chooses its timings",
                      self.tool("set", "ta1318", "line_frequency=45 kHz", status=FAILED))
        self.tool("set", "ta1316", "hue=1")
        self.tool("reset", "ta1316", "all")
        self.assertEqual((self.tv.registers()[5], self.tv.registers()[8] >> 1), (0x40, 64))

    def test_a_microcontroller_keeps_its_timings_and_is_not_saved(self):
        self.microcontroller(self.tv).emu("hold 06 21", "run 1")
        self.settles(lambda: self.tv.registers()[6], 0x21)
        self.put(HEADER + "timings = 480i60\nbrightness = 9\n")
        self.assertEqual(self.tool("get", "--origin", "ta1316", "brightness"),
                         "brightness = 33  # microcontroller\n")
        self.tool("save", "--format", "ta1316", self.path)
        self.assertRegex(emulator.read(self.path), r"timings = 480i60\nbrightness = 9\n")
        self.assertNotIn("brightness = 33", emulator.read(self.path))
        rate = self.tv.registers()[0] >> 6
        self.tool("restore", "ta1316", self.path)
        self.assertEqual((rate, self.tv.registers()[0] >> 6), (2, 2))


class Walk(ToolCase):
    """The file is a stack of layers, each with unsaved values on it. The chip shows its top."""

    DEFAULTS = {"brightness": 128, "hue": 64, "horizontal_position": 64}
    # The source, the name that its layers go by, and its H-FREQ.
    SOURCES = [("480i60", ["480i60"], 0), ("480p60", ["480p60"], 1), ("720p60", ["720p60"], 3),
               ("15810 54.7", ["480i60", "arcade"], 0)]
    INPUTS = ["cvbs3", "cvbs4"]

    def layers(self):
        names = self.source[1]
        return ["common"] + names + [(name, self.input) for name in names]

    def strongest(self, *layers):
        return max(layers, key=self.layers().index)

    def top(self, name, lines):
        return [layer for layer in self.layers() if (layer, name) in lines][-1]

    def shown(self, name):
        lines = self.file | self.unsaved
        return lines[self.top(name, lines), name]

    def parts(self):
        """The profile's text, by layer."""
        common, *sections = re.split(r"(?m)^(?=\[)", emulator.read(PROFILE) + "\n")
        parts = {"common": common}
        for section in sections:
            source, _, pin = section[1:section.index("]")].partition(" on ")
            source = "arcade" if "Hz" in source else source
            layer = (source, pin.lower()) if pin else source
            self.assertNotIn(layer, parts)
            parts[layer] = section
        return parts

    def saved(self):
        return {(layer, name): int(value) for layer, text in self.parts().items()
                for name, value in re.findall(r"(?m)^(\w+) = (.*)", text)
                if name in self.DEFAULTS or layer != "common"}

    def adjust(self, name=None):
        name = name or self.random.choice(list(self.DEFAULTS))
        value = next(self.values)
        if self.random.random() < 0.3:
            self.ctl(self.tv, "-c", f"{name}={value}")
        else:
            self.tool("set", "ta1316", f"{name}={value}")
        home = self.strongest(self.top(name, self.file | self.unsaved),
                              self.source[1][-1] if "position" in name else "common")
        self.unsaved.pop((home, name), None)
        if value != self.shown(name):
            self.unsaved[home, name] = value

    def save(self, option=None):
        option = option or next(self.options)
        target = {"--format": self.source[1][-1], "--input": self.layers()[-1]}.get(
            option, "common")
        self.tool("save", *option.split(), "ta1316")
        here = [(self.top(name, self.file | self.unsaved), name) for name in self.DEFAULTS]
        self.file |= {line: value for line, value in self.unsaved.items() if line not in here}
        for home, name in set(here) & set(self.unsaved):
            layer, value = self.top(name, self.file), self.unsaved[home, name]
            covers = sum((each, name) in self.unsaved for each in self.layers()) > 1
            wish = home if option == "--home" or covers and option == " " else target
            if option == "--all":
                self.file = {line: old for line, old in self.file.items() if line[1] != name}
                self.file["common", name] = value
            elif value != self.file[layer, name]:
                self.file[self.strongest(layer, wish), name] = value
        self.unsaved = {}

    def edit(self):
        """Of a line that shows, so that the chip tells when the follower has read the file."""
        name, value = self.random.choice(list(self.DEFAULTS)), next(self.values)
        layer, parts = self.top(name, self.file | self.unsaved), self.parts()
        heading = " on ".join([layer] if isinstance(layer, str) else layer)
        text = parts.get(layer, f"[{heading}]\n".replace("arcade", "15810 Hz / 54.7 Hz"))
        parts[layer] = re.sub(rf"(?m)^{name} = .*\n", "", text) + f"{name} = {value}\n"
        with open(PROFILE + "~", "w") as draft:
            draft.write("".join(parts.values()).replace("version = 1", "version = 2"))
        os.rename(draft.name, PROFILE)
        self.file[layer, name] = value
        self.unsaved.pop((layer, name), None)
        self.settles(self.held, self.expected())

    def import_and_edit(self):
        value = next(self.values)
        self.tool("import", "ta1316", "-", PROFILE, input=f"06 {value:02x}\n")
        self.file["common", "brightness"] = value
        self.unsaved.pop(("common", "brightness"), None)
        self.edit()

    def microcontroller_writes(self):
        """A common value becomes its own, a section's holds, and the profile gets neither."""
        for name, option in ("brightness", "--all"), ("horizontal_position", "--home"):
            self.adjust(name)
            self.save(option)
        self.microcontroller(self.tv).emu(f"send 01 {next(self.values) << 1:02x}", "send 06 c8")
        self.settles(self.held, [0xc8, *self.expected()[1:]])
        self.save("--home")
        self.assertEqual(self.saved(), self.file)

    def revert(self):
        name = self.random.choice(list(self.DEFAULTS))
        self.tool("revert", "ta1316", name)
        self.unsaved = {line: value for line, value in self.unsaved.items() if line[1] != name}

    def change_source(self):
        if self.random.random() < 0.3:
            self.input = self.INPUTS[self.input == self.INPUTS[0]]
            self.tool("select", "tb1311", self.input)
        else:
            self.source = self.random.choice([s for s in self.SOURCES if s != self.source])
            self.plug()
            self.expect(self.follower, "as 480i60" if "arcade" in self.source[1] else
                        f"showing {self.source[0]}")
        self.settles(self.has_noted_the_input, True)

    def has_noted_the_input(self):
        state = emulator.read(f"/run/toshiba-tv/{self.tv.name}.state")
        return bool(re.search(f"(?im)^shown .* {self.input}$", state))

    def restore(self):
        self.tool("restore", "ta1316")
        for name in self.DEFAULTS:
            while (line := (self.top(name, self.file | self.unsaved), name)) in self.unsaved:
                del self.unsaved[line]

    def restart(self):
        # Any command waits until the follower has finished its pass.
        self.tool("get", "ta1316", "hue")
        self.follower.send_signal(self.random.choice([signal.SIGTERM, signal.SIGKILL]))
        self.follower.wait()
        if self.random.random() < 0.5:
            self.tv.driver("unbind")
            self.tv.driver("bind")
            self.unsaved = {}
        self.follow()

    def killed_save(self):
        self.adjust()
        before = emulator.read(PROFILE)
        result = run("strace", "-o", "/dev/null", "--inject=fsync:signal=KILL",
                     TOOL, "save", "--format", "ta1316", check=False)
        self.assertEqual(result.returncode, -signal.SIGKILL, result.stderr)
        self.assertEqual(emulator.read(PROFILE), before)

    def plug(self):
        for pin in self.INPUTS:
            self.switch.emu(f"plug {pin} {self.source[0]}")

    def follow(self):
        self.follower = self.start("follow", "tb1311", "ta1316")
        self.expect(self.follower, "showing")

    def held(self):
        held = self.tv.registers()
        return [held[6], held[8] >> 1, held[1] >> 1, held[0] >> 6, held[5]]

    def expected(self):
        return [*map(self.shown, self.DEFAULTS), self.source[2], 0x40]

    def test_walk(self):
        self.random = random.Random(int(os.environ.get("SEED", 1)))
        self.values = itertools.cycle(self.random.sample([*range(64), *range(65, 128)], 127))
        self.options = itertools.cycle([" ", "--format", "--all", "--input", "--home"])
        self.switch, self.tv = self.chip("tb1311"), self.chip("ta1316")
        self.file = {("common", name): value for name, value in self.DEFAULTS.items()}
        self.unsaved = {}
        self.source, self.input = self.SOURCES[0], self.INPUTS[0]
        self.plug()
        self.tool("select", "tb1311", self.input)
        self.follow()
        self.tool("save", "ta1316")

        steps = [self.adjust] * 6 + [self.change_source] * 4 + [self.save] * 2 + [
            self.revert, self.restore, self.restart, self.killed_save, self.edit,
            self.import_and_edit]
        for number in range(int(os.environ.get("STEPS", 72))):
            if number % len(steps) == 0:
                self.random.shuffle(steps)
            (step := steps[number % len(steps)])()
            self.assertEqual(
                (self.held(), self.saved()), (self.expected(), self.file),
                f"step {number}, {step.__name__}: {self.file}, {self.unsaved}\n" +
                emulator.read(PROFILE)[-500:])

        rows = json.loads(self.tool("diff", "--json", "ta1316"))
        self.assertCountEqual(
            [(row["name"], row["value"]) for row in rows],
            [(name, value) for (_, name), value in self.unsaved.items()])
        self.microcontroller_writes()
