# SPDX-License-Identifier: GPL-2.0
"""The recipes of Documentation/sets.rst as printed, and what the tube then shows."""

import os
import re
import select
import shutil
import subprocess
import time
from typing import NamedTuple

import emulator
import manual
import signal_path
from common import Case, for_each, run
from recipe import Recipe

BUS = 1
# In seconds. Virtual time runs on while the guest waits for the host's files.
PATIENCE = 60
# The follower tells of a fault when it has lasted a second.
TOLD = 1.5
ASH = "/run/busybox", "sh", "-ec"
FORMATS = """480i60 576i50 480p60 576p50 720p50 720p60 1080i50 1080i60 1080p24 1080sf24 1080p25
    1080p30 1080p50 1080p60 1152i50 480p30 480i120 576i100 svga60 xga60 sxga60 uxga60""".split()
STANDARDS = {"ntsc": "480i60", "ntsc-443": "480i60", "pal-60": "480i60", "pal": "576i50"}
OTHER_STANDARDS = {"secam": "576i50", "pal-m": "480i60", "pal-nc": "576i50"}

# From the datasheets: what each chip locks to, and for the TA1316 at which line frequency.
LINE_HZ = {"480i60": 15750, "576i50": 15750, "480p60": 31500, "576p50": 31500, "480i120": 31500,
           "576i100": 31500, "1080i60": 33750, "1080p30": 33750, "720p60": 45000}
LOCKS = {"ta1316": set(LINE_HZ), "ta1318": set(LINE_HZ), "tb1231": {"480i60", "576i50"},
         "ta1383": {"480i60", "480p60", "720p60", "1080i60"}, "tb1311": set(FORMATS)}
# What a chip passes on without locking to it.
PASSES = {"ta1383": {"1080p60", "svga60", "xga60", "sxga60", "uxga60"}}
# What a chip reads, where that is not the source's name. A TA1318 counts up to 53 kHz.
READS = {"tb1231": dict.fromkeys(FORMATS, "none") | STANDARDS | OTHER_STANDARDS, "tb1311": {},
         "ta1318": dict.fromkeys(("1080p50", "1080p60", "sxga60", "uxga60"), "unknown")
         | {"1152i50": "576p50"}}
# The true faults of a format that is shown as another.
MISTAKEN = {"1152i50": ("The TA1316 decodes BT.709 as BT.601.",)}
# The emulator's name for each input that a track leads to. It joins a TB1311's own pins itself.
PINS = {"tb1231.41": "ext", "ta1318.21": "sync1", "tb1311.49": "y1", "ta1383.30": "y3",
        "ta1316.3": "yuv1", "ta1316.16": "hdvd1"}


class Set(NamedTuple):
    title: str
    source: str
    shows: list[str]
    sources: list[str] = FORMATS


SETS = {
    "tb1231": Set("A TB1231 alone", "tb1231", [*STANDARDS], [*STANDARDS, *FORMATS[2:]]),
    "ta1318": Set("A TA1318 and a TA1316", "ta1318",
                  "480p60 576p50 480i120 576i100 720p60 1080i60 1080p30".split()),
    "tb1311": Set("A TB1311, a TA1383 and a TA1316", "tb1311",
                  "480i60 480p60 720p60 1080i60".split()),
}


def circuit(names):
    """A round in which each name follows each other name once."""
    first, *rest = names
    if not rest:
        return [first]
    return [name for other in rest[1:] for name in (first, other)] + [first, *circuit(rest), first]


def wiring(properties):
    """The module parameter that stands for an overlay's properties."""
    words = []
    for name, value in properties.items():
        values = re.findall(r"\w+", value)
        if name.endswith("-gpios"):
            values = [f"emu-{BUS}:{line}" for line in range(value.count("&"))]
        if name != "reg":
            words.append(f"{name}={'+'.join(values)}".rstrip("="))
    return [f"wiring={word}" for word in words]


class Television(Case):
    """One set, from its recipe. A subclass is one way to follow the source."""

    def build(self, name):
        self.set = SETS[name]
        self.recipe = Recipe(self.set.title)
        devices = self.recipe.devices
        switched = "line-frequency-gpios" in devices[self.recipe.sink]
        self.assertEqual({end.split(".")[0] for track in self.recipe.tracks for end in track},
                         {"source", "tube", *devices, *["transistors"] * switched})
        self.declared = re.findall(r"\d+", devices[self.recipe.sink].get("line-frequencies-hz", ""))

        self.assertCountEqual(self.recipe.shows, self.set.shows)
        if "tb1311" in devices:
            self.assertIn(("tb1311.34", "tb1311.33"), self.recipe.tracks, "its model has this")

        # Whatever else is dark has a reason: a chip cannot lock to it, or the tube cannot take it.
        self.assertEqual({self.reading(name) for name in self.set.shows},
                         {name for name, hz in LINE_HZ.items()
                          if all(name in LOCKS[kind] for kind in devices)
                          and (str(hz) in self.declared or not self.declared)})

        self.chips = {kind: self.fit(kind, BUS - emulator.places()[kind][0]) for kind in devices}
        self.sink = self.chips[self.recipe.sink]
        if self.declared:
            self.sink.emu("chassis " + " ".join(self.declared))
        if switched:
            self.sink.emu("pin22 switched")
        self.inputs = [(self.chips[pin.split(".")[0]], PINS[pin])
                       for _, pin in self.recipe.tracks if pin in PINS]

        self.process = None
        self.name = "none"
        self.first = {}
        self.addCleanup(shutil.rmtree, "/etc/toshiba-tv", ignore_errors=True)
        self.addCleanup(self.switch_off)
        self.switch_on()

    def switch_on(self):
        run("modprobe", "-r", *self.chips)
        for kind, chip in self.chips.items():
            properties = self.recipe.devices[kind]
            self.assertEqual(properties["reg"], f"<{chip.address:#x}>")
            chip.emu("power cycle")
            run("modprobe", kind, *wiring(properties))
            self.assertTrue(chip.bind().nodes, kind)
        self.format = os.open(f"{self.chips[self.set.source].sysfs}/format", os.O_RDONLY)

    def switch_off(self):
        if self.process:
            self.process.kill()
            self.process.communicate()
            os.close(self.format)
        self.process = None
        for chip in self.chips.values():
            chip.delete()
        shutil.rmtree("/run/toshiba-tv", ignore_errors=True)

    def start(self, script):
        self.process = subprocess.Popen([*ASH, script], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, bufsize=0)

    def listen(self, seconds):
        """The lines that have come, or the next ones."""
        if not select.select([self.process.stdout], [], [], seconds)[0]:
            return []
        lines = self.process.stdout.read(65536).decode().splitlines()
        self.assertTrue(lines, "the follower has ended")
        return lines

    def reading(self, name):
        return READS[self.set.source].get(name, name)

    def plug(self, name):
        """Returns when the source chip has read it."""
        same = self.reading(name) == self.reading(self.name)
        self.name = name
        for chip, pin in self.inputs:
            chip.emu(f"plug {pin} {name}")
        if same:
            time.sleep(0.3)

        end = time.monotonic() + PATIENCE
        while (read := os.pread(self.format, 32, 0).decode().strip()) != self.reading(name):
            self.assertLess(time.monotonic(), end, f"{name} reads as {read}")
            select.select([], [], [self.format], PATIENCE)

    def look(self):
        """The tube, with the registers that make its picture."""
        registers = {kind: chip.registers() for kind, chip in self.chips.items()}
        # No chip can know that it has taken one format for another. go_to() judges that apart.
        name = self.reading(self.name) if self.reading(self.name) in self.set.shows else self.name
        return signal_path.show(registers, self.recipe.tracks, name), registers

    def must_show(self):
        return self.name in self.set.shows or self.reading(self.name) in self.set.shows

    def go_to(self, name):
        change = f"from {self.name} to {name}"
        self.plug(name)
        said = self.settle()
        tube, registers = self.look()
        if self.must_show():
            self.assertEqual(tube.faults, (), change)
            self.assertTrue(tube.locked, change)
            self.assertEqual(tube.clamps[self.sink.kind].place, "back porch", change)
            self.assertLess(tube.error, 0.02, change)
            if name not in self.set.shows:
                self.assertEqual(signal_path.show(registers, self.recipe.tracks, name).faults,
                                 MISTAKEN[name], change)
            if self.declared:
                self.assertEqual(self.sink.stats()["line_hz"], LINE_HZ[self.reading(name)], change)
        else:
            self.assertTrue(tube.dark and tube.muted, change)
            registers = None
        self.assertEqual((said, registers), self.first.setdefault(name, (said, registers)), change)

    def each_format_and_a_reboot(self, name):
        self.build(name)
        self.begin()
        for source in *self.set.sources, "none", *self.set.shows:
            self.go_to(source)

        neutral, _ = self.look()
        self.calibrate()
        calibrated, registers = self.look()
        self.assertGreater(calibrated.bars[-1][0], neutral.bars[-1][0] + 0.01, "no more red")
        self.assertEqual(calibrated.faults, ())

        self.switch_off()
        self.switch_on()
        self.assertNotEqual(self.look()[0].faults, ())
        self.boot()
        self.plug(self.name)
        self.settle()
        self.assertEqual(self.look(), (calibrated, registers))

    def each_pair(self, name):
        self.build(name)
        self.begin()
        names = ["none", *self.set.sources]
        walk = circuit(names)
        self.assertEqual(sorted(zip(walk, walk[1:])),
                         sorted((a, b) for a in names for b in names if a != b))
        for source in walk:
            self.go_to(source)

    def standards_that_need_more(self):
        self.build("tb1231")
        self.begin()
        for name, fault in (("secam", "no SECAM decoder"), ("pal-m", "not set to decode PAL-M"),
                            ("pal-nc", "not set to decode PAL-N")):
            self.plug(name)
            time.sleep(TOLD)
            self.assertIn(fault, "".join(self.look()[0].faults))

        self.recipe.tracks += ("source.b-y", "tb1231.37"), ("source.r-y", "tb1231.38")
        for name, standard in ("secam", None), ("pal-m", "pal-M"), ("pal-nc", "pal-Nc"):
            if standard:
                self.process.kill()
                self.process.communicate()
                self.ctl(self.sink, "--set-standard", standard)
                self.begin()
            self.plug(name)
            time.sleep(TOLD)
            tube, _ = self.look()
            self.assertEqual(tube.faults, (), name)
            self.assertLess(tube.error, 0.02, name)


@for_each(SETS)
class Tool(Television):
    check_formats = Television.each_format_and_a_reboot
    check_pairs = Television.each_pair
    test_secam_pal_m_and_pal_n = Television.standards_that_need_more

    def begin(self):
        run(*ASH, self.recipe.settings + self.recipe.save)
        self.follow()

    def check_notes(self, name):
        self.build(name)
        notes = re.findall("note: .*", run(*ASH, self.recipe.settings + self.recipe.save).stderr)
        self.assertEqual(notes, [])

    def calibrate(self):
        run(*ASH, self.recipe.calibrate_with_tool)

    def boot(self):
        restore = manual.block("Documentation/boot.rst", "$MDEV").split("@/usr/bin/")[1]
        for chip in self.chips.values():
            run(*ASH, f"MDEV={os.path.basename(chip.nodes[0])}; {restore}")
        self.follow()

    def follow(self):
        self.start("exec " + self.recipe.follow)
        chips = self.recipe.follow.split()[2:]
        self.said = dict.fromkeys(chips[1:] or chips, "")

    def is_true(self, kind, text):
        """Is that why this chip is muted, or what it shows?"""
        read = self.reading(self.name)
        if match := re.fullmatch(r"muted: the (\w+) .*cannot synchronise to (\w+)", text):
            return match[2] == read and read not in LOCKS[match[1].replace("chip", kind)]
        if text == f"muted: the board does not declare the line frequency of {read}":
            return read in LINE_HZ and str(LINE_HZ[read]) not in self.declared
        if text.startswith("muted: the signal is in no known format"):
            return read == "unknown"
        if text == "muted: the signal is unstable":
            return self.name != read == "none"
        if text == "muted: no signal":
            return read == "none"
        if any(kind.upper() in fault for fault in self.look()[0].faults):
            return kind != self.sink.kind and text.startswith(f"set for {read}, but")
        return text == f"showing {read}"

    def hear(self, line):
        if ": warning: if the set drives pin 22" in line:
            return
        kind, _, text = line.split(" ", 2)
        self.assertIn(kind, self.said, line)
        self.said[kind] = re.sub(r" \(.*Hz\)", "", text)
        if text.startswith("showing"):
            self.assertIn(text.split()[1], LOCKS[kind] | PASSES.get(kind, set()), line)
            if kind == self.sink.kind:
                self.assertEqual(self.look()[0].faults, (), f"{line}, of {self.name}")

    def settle(self):
        """Returns what is said of the tube. A TB1231 may call one scan either none or unstable."""
        lines = self.listen(0)
        while True:
            for line in lines:
                self.hear(line)
            if all(self.is_true(*each) for each in self.said.items()):
                return self.said[self.sink.kind].replace("the signal is unstable", "no signal")
            lines = self.listen(PATIENCE)
            self.assertTrue(lines, f"{self.said} is untrue of {self.name}")


@for_each(SETS)
class Alone(Television):
    check_formats = Television.each_format_and_a_reboot
    check_pairs = Television.each_pair
    test_secam_pal_m_and_pal_n = Television.standards_that_need_more

    # This tells of each turn of the loop, and takes its time without starting a process.
    SLEEP = "sleep() { echo asleep; read -t $1 nothing || true; }\n"
    # The formats that a test has added to the script's list, and that the set cannot show.
    wrong = ()

    def begin(self, calibration=""):
        self.start(self.SLEEP + self.recipe.settings + calibration + self.recipe.loop)
        self.settle()

    def calibrate(self):
        run(*ASH, self.recipe.functions + self.recipe.calibrate_alone)

    def boot(self):
        self.begin(self.recipe.calibrate_alone)

    def settle(self):
        """The first turn to end may have begun before the change."""
        lines = self.listen(0)
        turns = lines.count("asleep") + 2
        while lines.count("asleep") < turns:
            more = self.listen(PATIENCE)
            self.assertTrue(more, lines)
            lines += more
        # A refused format is tried again in each turn, so only the last is sure to be of this one.
        if self.wrong:
            lines = "\n".join(lines).split("asleep")[-2].strip().splitlines()
        said = [line for line in lines if line not in ("asleep", "BT timings set")]
        self.assertEqual(said[-1:], [f"muted: {self.name} was refused"] * (self.name in self.wrong))

    def go_to(self, name):
        changes = self.must_show() and self.reading(name) != self.reading(self.name)
        self.sink.emu("clear")
        super().go_to(name)
        # P-MODE1 is the top bit of register 05.
        if changes and self.sink.kind == "ta1316":
            self.assertRegex(self.sink.model("sent"), r"^w (1a .. )?05 [89a-f].\b", "no mute first")

    def test_formats_in_the_list_that_only_the_ta1383_takes(self):
        self.build("tb1311")
        self.wrong = sorted(PASSES["ta1383"])
        self.recipe.loop = self.recipe.loop.replace("follow '", f"follow '{' '.join(self.wrong)} ")
        self.begin()
        self.go_to("720p60")
        for name in self.wrong:
            self.go_to(name)
            self.go_to("720p60")

    def test_a_chip_that_does_not_answer_at_a_change(self):
        self.build("tb1311")
        self.begin()
        self.go_to("1080i60")
        for kind, name in ("ta1383", "480p60"), ("ta1316", "720p60"):
            self.chips[kind].emu("power off")
            self.plug(name)
            time.sleep(3)
            self.assertNotEqual(set(self.listen(0)), {"asleep"}, "nothing has failed")
            self.chips[kind].emu("power on")
            time.sleep(3)
            self.listen(0)
            self.go_to(name)
