# SPDX-License-Identifier: GPL-2.0
"""The two followers in Documentation/examples."""

import fcntl
import os
import re
import select
import shutil

import emulator
from common import MULTISCAN, load_ta1316, run
from without_tool import ASH, SCANS, TOP, Plain, blocks, fields, scan

SCRIPT = f"{TOP}/Documentation/examples/follow.sh"
# Its register 05, with P-MODE1 on top of the default contrast. The rest of P-MODE, in 1A, is first.
MUTE, UNMUTE = "w 1a 80 05 c0", "w 05 40"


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
