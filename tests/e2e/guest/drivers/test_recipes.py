# SPDX-License-Identifier: GPL-2.0
"""The manual's recipes as printed, and boards that have no device tree."""

import tempfile
import textwrap

import emulator
from common import HERE, KINDS, MULTISCAN, Case, datasheet, decode, for_each, load_ta1316, run

# What is plugged in, and the datasheet's fields when that reaches the output.
FIRST_PICTURE = {
    "ta1316": (["chassis 31500", "plug yuv1 480p60", "plug sync 480p60"],
               {"H-FREQ": 1, "VERTICAL FREQUENCY": 4, "SYNC INPUT-SW": 2, "YUV-SW": 0,
                "P-MODE1": 0, "P-MODE2": 0, "ACB-MODE": 0}),
    "ta1318": (["plug sync1 480p60"],
               {"H-FREQUENCY": 1, "V-FREQUENCY": 4, "INPUT SW": 0, "HD1/VD1-OUT SW": 3}),
    "ta1383": (["plug y1 ntsc"], {"INPUT SW": 0, "H/V FREQ": 0, "C-TRAP": 1, "BANDWIDTH": 0}),
    "tb1231": (["plug ext pal"],
               {"Video SW": 1, "Au SW": 1, "Mute (high bit)": 0, "Mute (low bit)": 0}),
    "tb1311": (["plug y1 720p60"], {"YCbCr1 OUT": 7, "Yvi OUT": 7, "HV FREQ2": 7, "AU1 OUT": 1}),
}


def recipe(kind):
    with open(f"{HERE}/../../Documentation/{kind}.rst") as file:
        first_section = file.read().split("\n-------------\n")[1]
    return textwrap.dedent(first_section.split("::\n\n")[1].split("\n\n")[0])


def reload(kind, *parameters):
    run("modprobe", "-r", kind)
    run("modprobe", kind, *parameters)


@for_each(KINDS)
class Recipes(Case):
    def check_from_power_on_to_first_picture(self, kind):
        self.addCleanup(load_ta1316, MULTISCAN)
        run("modprobe", "-r", kind)
        chip = self.fit(kind, 1 - emulator.places()[kind][0])
        commands, expected = FIRST_PICTURE[kind]
        for command in commands:
            chip.emu(command)

        chip.by_user = True
        run("sh", "-ec", recipe(kind))
        held = decode(datasheet(kind)["W"], chip.registers())
        self.assertEqual({name: held[name] for name in expected}, expected)
        if kind in ("ta1316", "tb1231"):
            self.await_file(chip, "status/rgb_out", "1")


@for_each(KINDS)
class Wiring(Case):
    def load(self, kind, wiring):
        self.addCleanup(reload, kind, *[MULTISCAN] * (kind == "ta1316"))
        reload(kind, f"wiring={wiring}")

    def fields(self, chip, *names):
        held = decode(datasheet(chip.kind)["W"], chip.registers())
        return [held[name] for name in names]

    def test_every_ta1316_property(self):
        self.load("ta1316", "line-frequencies-hz=45000+31500,no-cutoff-feedback,"
                  "h-drive-duty-percent=47,i2l-discharge-ms=20,"
                  "line-frequency-gpios=emu-0:0+emu-0:1")
        chip = self.fit("ta1316")
        chip.emu("chassis 31500 45000")
        chip.emu("pin22 switched")
        chip.bind()
        self.assertEqual(self.fields(chip, "H-FREQ", "ACB-MODE", "H-DUTY"), [3, 0, 1])
        chip.emu("power off")
        self.assertEqual(chip.stats()["line_hz"], 45000)
        chip.emu("power on")
        node = self.open(chip)
        node.set_timings(next(node.listed_timings()))
        self.assertEqual(chip.stats()["line_hz"], 31500)

    def test_one_of_two_chips(self):
        self.load("ta1318", "hd1-invert=1,1-006c/hd1-invert=0,1-006c/vd2-invert=1")
        chips = self.chip("ta1318"), self.fit("ta1318", 1).bind()
        self.assertEqual([self.fields(chip, "HD1-INV", "VD2-INV") for chip in chips],
                         [[1, 0], [0, 1]])
        self.assertIn("Permission denied", self.ctl(chips[0], "-c", "hd1_invert=0", check=False))

    def test_polarities(self):
        self.load("ta1383", "hsync-active=0,vsync-active=1")
        self.assertEqual(self.fields(self.chip("ta1383"), "HD-POL", "VD-POL"), [1, 0])

    def test_an_interrupt(self):
        self.load("tb1311", "audio9-pins=1,interrupt-gpios=emu-0:2")
        chip = self.chip("tb1311")
        self.assertEqual(self.fields(chip, "AU9 PIN", "FB2 PIN-M"), [1, 1])
        # A poll can come first and take the line down, but not every time.
        for name in "480i60", "1080i60", "576p50", "720p60":
            chip.emu(f"plug sync2 {name}")
            self.await_file(chip, "format", name)
        self.assertRegex(emulator.read("/proc/interrupts"), r"\s[1-9]\d*\s.*emu.*0-006f")

    def check_a_chip_that_no_entry_names_is_logged(self, kind):
        chip, log = self.chip(kind), self.kernel_log()
        other = f"{chip.bus + 7}-{chip.address:04x}/switched-supply"
        for wiring, logged in ((other, True), (f"switched-supply,{other}", True),
                               ("i2c-PRP0001:00/switched-supply", True),
                               (f"{chip.name}/switched-supply,{other}", False),
                               ("switched-supply", False)):
            self.load(kind, wiring)
            self.assertEqual(f"{chip.name}: wiring: entries name other" in log(), logged, wiring)
            self.assertTrue(chip.nodes, wiring)

    def test_two_options_lines_add_up(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        conf = self.enterContext(tempfile.NamedTemporaryFile("w", suffix=".conf"))
        conf.write("options ta1316 wiring=line-frequencies-hz=31500\n"
                   "options ta1316 wiring=switched-supply\n")
        conf.flush()
        load_ta1316("-C", conf.name, "wiring=no-cutoff-feedback")
        self.assertEqual(emulator.read("/sys/module/ta1316/parameters/wiring").strip(),
                         "line-frequencies-hz=31500,switched-supply,no-cutoff-feedback")
        chip = self.fit("ta1316")
        chip.emu("chassis 31500")
        chip.bind()
        self.assertEqual(self.fields(chip, "H-FREQ", "ACB-MODE"), [1, 0])
        self.assertEqual(chip.read("supply"), "on")

    def test_declarations_that_agree(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        chip, hz = self.fit("ta1316").bind(), "line-frequencies-hz"
        for words in (f"wiring={hz}=15750,{chip.name}/{hz}=31500",
                      f"wiring={chip.name}/{hz}=31500 wiring=9-0044/{hz}=15750",
                      f"wiring={chip.name}/{hz}=31500 line_frequencies=15750",
                      f"wiring={hz}=31500+45000 line_frequencies=31500,45000",
                      "line_frequencies=31500 line_frequencies=31500"):
            load_ta1316(*words.split())
            self.assertEqual(self.fields(chip, "H-FREQ"), [1], words)

        log = self.kernel_log()
        load_ta1316(f"wiring={hz}=15750,{hz}=45000")
        self.assertEqual(self.fields(chip, "H-FREQ"), [3])
        self.assertIn(f'"{hz}=45000" contradicts the earlier "{hz}=15750"', log())

    def test_a_contradiction_fails_the_load(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        chip, log, hz = self.fit("ta1316").bind(), self.kernel_log(), "line-frequencies-hz"
        run("modprobe", "-r", "ta1316")
        chip.emu("clear")
        cases = [(f"wiring={old},switched-supply wiring={new}",
                  f'"{new}" contradicts the earlier "{old}"')
                 for old, new in ((f"{hz}=31500+33750", f"{hz}=31500"),
                                  (f"0-0044/{hz}=31500", f"0-0044/{hz}=33750"),
                                  (f"{hz}=31500", f"0-0044/{hz}=33750"),
                                  (f"0-0044/{hz}=31500", f"{hz}=33750"))]
        for words, message in cases + [
                ("line_frequencies=31500,33750 line_frequencies=31500",
                 "line_frequencies contradicts an earlier line_frequencies"),
                (f"line_frequencies=31500 wiring={hz}=33750",
                 f"line_frequencies contradicts wiring={hz}")]:
            self.assertIn("Invalid argument",
                          run("modprobe", "ta1316", *words.split(), check=False).stderr, words)
            self.assertIn(message, log())
            self.assertEqual((chip.nodes, chip.model("sent")), ([], ""), words)

    def test_mistakes_are_named(self):
        chip, log = self.fit("ta1316").bind(), self.kernel_log()
        for wiring, message in (
                ("no-cutof-feedback", 'has no property "no-cutof-feedback"'),
                *((f"{device}/line-frequencies-hz=31500", f'"{device}" is no I2C device')
                  for device in ("0-44", "0-0x44", "0-0088", "00-0044", "0-0044 ", "i2c-0", "")),
                ("no-cutoff-feedback=0", "no-cutoff-feedback takes no value"),
                ("h-drive-duty-percent=4x", "must be 41 or 47"),
                ("line-frequencies-hz=31500+", "must have 1 to 4 values"),
                ("line-frequencies-hz=", "must have 1 to 4 values"),
                ("line-frequency-fixed", "needs one declared frequency"),
                ("line-frequencies-hz=31500,line-frequency-gpios=emu-0:0", "must be two lines")):
            chip.emu("clear")
            self.load("ta1316", wiring)
            self.assertEqual((chip.nodes, chip.model("sent")), ([], ""), wiring)
            self.assertIn(message, log())
