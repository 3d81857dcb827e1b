# SPDX-License-Identifier: GPL-2.0
"""What the tests of Documentation/v4l2-ctl.rst and of its two followers share."""

import os
import re
import shutil
import subprocess
import tempfile
import textwrap

import emulator
from common import HERE, Case, datasheet, decode, run

TOP = os.path.abspath(f"{HERE}/../..")
ASH = "/run/busybox", "sh"
# A TA1316's H-FREQ, and VERTICAL FREQUENCY from table 1 of its datasheet.
SCANS = {"480i60": [0, 6], "576i50": [0, 5], "480p60": [1, 4], "576p50": [1, 2],
         "480i120": [1, 6], "576i100": [1, 5], "1080i60": [2, 3], "1080p30": [2, 0],
         "720p60": [3, 1]}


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
