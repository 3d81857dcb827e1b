# SPDX-License-Identifier: GPL-2.0
"""scripts/first-contact on each variant of the models. Needs virtual time."""

import os
import re
import shutil

from common import HERE, Case, run
from emulator import Chip

SCRIPT = os.path.normpath(f"{HERE}/../../scripts/first-contact")
ASH = ("/run/busybox", "sh")
DASH = (shutil.which("dash"),)
# The rules that the experiments are about. The script may break no other.
TRIED = {"short read", "long read", "reads 60 ms or less apart",
         "counter read within 3 fields of another read"}
HANGS = "hangs the bus. To recover, switch the chip's supply off and on."
PLAIN = {"property": "none", "counts": "follow the input with reads of 2 bytes"}
LONG = {"property": "toshiba,long-read", "counts": "follow the input with reads of 4 bytes"}


def setUpModule():
    """Virtual time races on while the guest waits for the host. A touched file is in RAM."""
    run("modprobe", "i2c-dev")
    programs = [shutil.which(name) for name in ("dash", "sleep", "i2ctransfer")]
    libraries = ["/lib", "/lib64", "/lib64/ld-linux-x86-64.so.2", "/etc/ld.so.cache",
                 "/lib/x86_64-linux-gnu/libc.so.6", "/lib/x86_64-linux-gnu/libi2c.so.0"]
    for path in (SCRIPT, *programs, *libraries):
        os.utime(path)
        # The host is asked each time that one of its links is followed.
        os.utime(path, follow_symlinks=False)


class FirstContact(Case):
    def setUp(self):
        self.tube = self.fit("ta1316")

    def tearDown(self):
        self.assertEqual(self.tube.stats()["transfers"], 0, "transfers to 0x44")

    def fit(self, kind, *commands):
        chip = Chip(kind)
        self.addCleanup(
            lambda: self.assertEqual(set(chip.remove().splitlines()) - TRIED, set()))
        self.assertEqual(chip.bus, 0)
        for command in commands:
            chip.emu(command)
        return chip

    def script(self, *arguments, shell=ASH):
        return run(*shell, SCRIPT, *arguments, check=False, env={"PATH": "/usr/sbin:/usr/bin"})

    def report(self, kind, *commands, shell=ASH):
        chip = self.fit(kind, *commands)
        result = self.script(kind, "0", hex(chip.address), shell=shell)
        self.assertEqual((result.returncode, result.stderr), (0, ""), result.stdout)
        report = dict(line.split(": ") for line in result.stdout.splitlines())
        self.assertEqual(report.pop("chip"), f"{kind} at {chip.name}")
        return report

    def ta1318(self, permille, *commands, **options):
        report = self.report("ta1318", f"pull {permille}", *commands, **options)
        pull, error = map(int, re.findall(r"\d+", report.pop("pull")))
        self.assertLessEqual(error, 2)
        self.assertAlmostEqual(pull, abs(permille) / 10, delta=error)
        return report

    def test_ta1318_plain(self):
        self.assertEqual(
            self.ta1318(0, "plug sync1 720p60", "variant unfinished-partial"),
            PLAIN | {"unfinished count": "partial", "one-byte read": "harmless"})

    def test_ta1318_needs_ack(self):
        self.assertEqual(
            self.ta1318(100, "plug hdvd3 720p60", "variant needs-ack", "variant unfinished-stale",
                        shell=DASH),
            LONG | {"unfinished count": "stale", "one-byte read": "harmless"})

    def test_ta1318_hangs(self):
        self.assertEqual(
            self.ta1318(-50, "plug sync1 720p60", "variant short-read-hangs",
                        "variant unfinished-zero"),
            PLAIN | {"unfinished count": "zero", "one-byte read": HANGS})

    def test_ta1383_plain(self):
        self.assertEqual(
            self.report("ta1383", "plug dsync2 576i50", "variant unfinished-stale"),
            PLAIN | {"counters": "a read starts them", "status read": "starts a count",
                     "unfinished count": "stale", "one-byte read": "harmless"})

    def test_ta1383_needs_ack(self):
        self.assertEqual(
            self.report("ta1383", "plug hdvd 480p60", "variant needs-ack",
                        "variant unfinished-partial"),
            LONG | {"counters": "a read starts them", "status read": "starts a count",
                    "unfinished count": "partial", "one-byte read": "harmless"})

    def test_ta1383_status_starts_nothing(self):
        self.assertEqual(
            self.report("ta1383", "plug dsync2 1080i60", "variant status-starts-nothing",
                        "variant short-read-hangs", "variant unfinished-zero"),
            PLAIN | {"counters": "a read starts them", "status read": "starts no count",
                     "unfinished count": "zero", "one-byte read": HANGS})

    def test_tb1311_runs_freely(self):
        self.assertEqual(
            self.report("tb1311", "plug y1 1080i50"),
            {"property": "none", "counts": "follow the input with reads of 9 bytes",
             "counters": "run freely", "one-byte read": "harmless"})

    def test_tb1311_read_starts_count(self):
        self.assertEqual(
            self.report("tb1311", "plug hdvd 480i60", "variant read-starts-count",
                        "variant unfinished-partial"),
            {"property": "toshiba,slow-read", "counts": "follow the input with reads of 9 bytes",
             "counters": "a read starts them", "unfinished count": "partial",
             "one-byte read": "harmless"})

    def cannot_tell(self, kind, *commands):
        chip = self.fit(kind, *commands)
        result = self.script(kind, "0", hex(chip.address))
        self.assertEqual(result.returncode, 1)
        self.assertEqual(re.findall(r"^(.*): (cannot tell)?", result.stdout, re.M),
                         [("chip", ""), ("property", "cannot tell")])

    def test_no_signal(self):
        self.cannot_tell("ta1318")

    def test_both_inputs_live(self):
        self.cannot_tell("tb1311", "plug sync1 480i60", "plug hdvd 480i60")

    def test_no_chip(self):
        result = self.script("ta1318", "0", "0x6c")
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertIn("cannot write to 0-006c", result.stderr)

    def test_bound(self):
        self.fit("ta1318").bind()
        result = self.script("ta1318", "0", "0x6c")
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertIn("a driver is bound", result.stderr)

    def test_bad_arguments(self):
        chip = self.fit("ta1318")
        for arguments, error in (("ta1318 0", "usage"),
                                 ("ta1316 0 0x44", "the chip must be"),
                                 ("ta1318 0 0x44", "not at '0x44'"),
                                 ("ta1318 0 0x6c|0x6d", "not at"),
                                 ("tb1311 0 0x6c", "a tb1311 is at 0x6f"),
                                 ("ta1318 00 0x6c", "the bus must be")):
            result = self.script(*arguments.split())
            self.assertEqual((result.returncode, result.stdout), (2, ""), arguments)
            self.assertIn(error, result.stderr)
        self.assertEqual(chip.stats()["transfers"], 0)
