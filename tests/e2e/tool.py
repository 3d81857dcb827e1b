# SPDX-License-Identifier: GPL-2.0
"""What the tests of toshiba-tv-ctl share."""

import os
import re
import select
import shutil
import subprocess
import tempfile
import time

import emulator
from common import Case, run

TOOL = os.environ.get("TOOL", "toshiba-tv-ctl")
FAILED, USAGE, NO_CHIP, BAD_PROFILE = 1, 2, 3, 4
HEADER = "version = 1\nchip = ta1316\n"


class FileCase(Case):
    """For tests that need no chip, and so run on the host too."""
    parent = None

    def setUp(self):
        self.folder = self.enterContext(tempfile.TemporaryDirectory(dir=self.parent))
        self.path = f"{self.folder}/tv.conf"

    def tool(self, *arguments, status=0, **options):
        result = run(TOOL, *arguments, check=False, **options)
        self.assertEqual(result.returncode, status, result.stderr)
        self.assertNotRegex(result.stderr, "Sanitizer|runtime error")
        return result.stdout + result.stderr

    def put(self, content):
        with open(self.path, "wb") as file:
            file.write(content if isinstance(content, bytes) else content.encode())
        return self.path


class ToolCase(FileCase):
    parent = "/run"

    def setUp(self):
        super().setUp()
        self.addCleanup(shutil.rmtree, "/etc/toshiba-tv", ignore_errors=True)

    def ta1318(self, chip=None):
        """Its second output leaves the tracks open: its own HD does not suit 15.75 kHz."""
        chip = chip or self.chip("ta1318")
        self.ctl(chip, "-c", "output_1_source=3,output_2_source=2")
        return chip

    def start(self, *arguments, under=(), program=TOOL):
        process = subprocess.Popen([*under, program, *arguments], stdout=subprocess.PIPE,
                                   stderr=subprocess.STDOUT, bufsize=0)

        def stop():
            alive = process.returncode is not None or process.poll() is None
            process.kill()
            rest = process.communicate()[0].decode()
            self.assertTrue(alive, rest)
            self.assertNotRegex(rest, "Sanitizer|runtime error")
        self.addCleanup(stop)
        return process

    def expect(self, process, text, seconds=30):
        """Returns the lines before the one with this text."""
        lines = []
        while select.select([process.stdout], [], [], seconds)[0]:
            line = process.stdout.readline().decode()
            if text in line:
                return lines
            self.assertTrue(line, lines)
            lines.append(line)
        self.fail(f"no {text!r} in {lines}")

    def assert_idle(self, process):
        def wake_ups():
            return re.findall(r"ctxt_switches:\s+(\d+)",
                              emulator.read(f"/proc/{process.pid}/status"))
        time.sleep(0.5)
        before = wake_ups()
        time.sleep(1.5)
        self.assertEqual(wake_ups(), before)
