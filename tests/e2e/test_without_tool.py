# SPDX-License-Identifier: GPL-2.0
"""The commands of Documentation/v4l2-ctl.rst as printed, and its two followers."""

import fcntl
import os
import re
import select
import shutil
import subprocess
import tempfile
import textwrap

import emulator
import v4l2
from common import HERE, KINDS, MULTISCAN, Case, datasheet, decode, for_each, load_ta1316, run

TOP = os.path.abspath(f"{HERE}/../..")
ASH = "/run/busybox", "sh"
SCRIPT = f"{TOP}/Documentation/examples/follow.sh"
# A TA1316's H-FREQ, and VERTICAL FREQUENCY from table 1 of its datasheet.
SCANS = {"480i60": [0, 6], "576i50": [0, 5], "480p60": [1, 4], "576p50": [1, 2],
         "480i120": [1, 6], "576i100": [1, 5], "1080i60": [2, 3], "1080p30": [2, 0],
         "720p60": [3, 1]}
# Its register 05, with P-MODE1 on top of the default contrast.
MUTE, UNMUTE = "w 05 c0", "w 05 40"
VIDIOC_DQEVENT = "80885659"


def blocks(title):
    """Those of one section. A test unpacks them all, so none can be added untested."""
    page = emulator.read(f"{TOP}/Documentation/v4l2-ctl.rst")
    parts = re.split(r"(?m)^(.+)\n-+\n", page)
    section = dict(zip(parts[1::2], parts[2::2]))[title]
    return [textwrap.dedent(block) for block in re.findall(r"::\n\n((?:   .*\n)+)", section)]


def fields(chip, *names):
    held = decode(datasheet(chip.kind)["W"], chip.registers())
    return [held[name] for name in names]


def scan(chip):
    return fields(chip, "H-FREQ", "VERTICAL FREQUENCY")


class Plain(Case):
    """Programs find nothing but v4l2-ctl and BusyBox."""

    @classmethod
    def setUpClass(cls):
        cls.folder = cls.enterClassContext(tempfile.TemporaryDirectory())
        run(ASH[0], "--install", "-s", cls.folder)
        os.symlink(shutil.which("v4l2-ctl"), f"{cls.folder}/v4l2-ctl")

    def start(self, *command, stdout=subprocess.PIPE):
        process = self.enterContext(subprocess.Popen(
            command, stdout=stdout, stderr=subprocess.STDOUT, text=True, cwd=self.folder,
            env={"PATH": self.folder}))
        self.addCleanup(process.kill)
        return process

    def measure(self, chip, name):
        chip.plug(name)
        self.await_file(chip, "format", name)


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


class Follower(Plain):
    def follow(self, command, kind, names):
        """From 480p60 through the named formats, on a set that cannot take 45 kHz."""
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316("line_frequencies=33750,15750,31500")
        source, sink = self.chip(kind), self.chip("ta1316")
        sink.emu("chassis 15750 31500 33750")
        self.measure(source, "480p60")

        # A full pipe holds the follower up in its first message, so it is not waiting.
        ours, theirs = os.pipe()
        output = self.enterContext(open(ours, "rb", buffering=0))
        os.write(theirs, bytes(size := fcntl.fcntl(theirs, fcntl.F_GETPIPE_SZ)))
        process = self.start(*command, source.nodes[0], sink.nodes[0], stdout=theirs)
        os.close(theirs)
        self.settles(lambda: scan(sink) + fields(sink, "P-MODE1"), SCANS["480p60"] + [0])
        self.measure(source, "1080i60")
        output.read(size)

        def expect(message):
            line = ""
            while line != message + "\n":
                self.assertTrue(select.select([output], [], [], 20)[0], f"no {message}")
                line = output.readline().decode()
                self.assertRegex(line, "^(showing|muted: .*)$")

        def change(name, message):
            """The first write, how often the mute changed, and the scan at the end."""
            sink.emu("clear")
            before = sink.changes(0x05)
            source.plug(name)
            # The model's log holds only a few seconds.
            emulator.wait_for(lambda: sink.model("sent"))
            first = sink.model("sent").split("\n")[0]
            expect(message)
            return first, sink.changes(0x05) - before, scan(sink)

        expect("showing")
        expect("showing")
        self.assertEqual(scan(sink), SCANS["1080i60"])

        for name in names:
            self.assertEqual(change(name, "showing"), (MUTE, 2, SCANS[name]), name)
            self.assertGreater(sink.changed(0x05), sink.changed(0x03), "unmuted too early")
        kept = SCANS[names[-1]]
        for name, why in ("720p60", "refused"), ("1080i50", "refused"), ("none", "no format"):
            self.assertEqual(change(name, f"muted: {why}"), (MUTE, 1, kept), name)
            self.assertEqual(change(names[-1], "showing"), (UNMUTE, 1, kept), name)

        source.driver("unbind")
        self.settles(lambda: fields(sink, "P-MODE1"), [1])
        return process

    def refuses(self, command, message, *kinds):
        chips = [self.chip(kind) for kind in kinds]
        for chip in chips:
            chip.emu("clear")
        process = self.start(*command, *(chip.nodes[0] for chip in chips))
        self.assertIn(message, process.communicate(timeout=20)[0])
        self.assertEqual([process.returncode] + [chip.model("sent") for chip in chips],
                         [1, "", ""])


class Shell(Follower):
    def test_ash_follows_a_ta1318(self):
        self.follow([*ASH, SCRIPT], "ta1318", ["480i60"])

    def test_dash_follows_a_tb1311(self):
        self.follow([shutil.which("dash"), SCRIPT], "tb1311", ["576i50"])

    def test_wrong_chips(self):
        self.refuses([*ASH, SCRIPT], "is no TA1316", "ta1318", "tb1231")

    def test_each_format_has_its_totals(self):
        chip = self.chip("ta1316")
        totals = dict(re.findall(r"(\w+)\) totals=(\S+)", emulator.read(SCRIPT)))
        for name, codes in SCANS.items():
            self.ctl(chip, "--set-dv-bt-timings", "clear," + totals[name])
            self.assertEqual(scan(chip), codes, name)


class C(Follower):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        (command,) = blocks("Two followers")
        os.symlink(f"{TOP}/Documentation", f"{cls.folder}/Documentation")
        run("sh", "-ec", f"{command.strip()} -Werror -I{TOP}/include/uapi", cwd=cls.folder)

    def test_it_follows_a_ta1318(self):
        process = self.follow(["./follow"], "ta1318", ["480i60", "576i50", "1080p30"])
        self.assertEqual(process.wait(20), 1)

    def test_wrong_chips(self):
        self.refuses(["./follow"], "cannot set the picture mode", "ta1318", "tb1231")
