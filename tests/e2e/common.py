# SPDX-License-Identifier: GPL-2.0
"""What the end-to-end tests share. They run as root inside the guest."""

import csv
import os
import subprocess
import unittest

import emulator
import v4l2

HERE = os.path.dirname(__file__)
# The chips that the tests have expected values for. A new chip does not belong here: its model
# puts it in MODELS, for the tests that expect only what its map and the manual say.
KINDS = ["ta1316", "ta1318", "ta1383", "tb1231", "tb1311"]
MODELS = list(emulator.places())
MODULES = MODELS + ["toshiba-tv-core"]
MULTISCAN = "line_frequencies=33750,15750,31500,45000"


def run(*command, check=True, **options):
    result = subprocess.run(command, capture_output=True, text=True, errors="replace",
                            timeout=300, **options)
    if check and result.returncode:
        raise AssertionError(f"{command}: {result.returncode}\n{result.stdout}{result.stderr}")
    return result


def load_ta1316(*parameters):
    run("modprobe", "-r", "ta1316")
    run("modprobe", "ta1316", *parameters)


def datasheet(kind):
    """{direction: {field: (byte, mask, shift)}}, without the unused bits."""
    fields = {}
    with open(f"{HERE}/../kunit/maps/{kind}.tsv") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            msb, lsb = int(row["msb"]), int(row["lsb"])
            if not row["field"].startswith("("):
                fields.setdefault(row["dir"], {})[row["field"]] = (
                    int(row["byte"], 16), (2 << msb) - (1 << lsb), lsb)
    return fields


def decode(fields, registers):
    return {name: (registers[byte] & mask) >> shift
            for name, (byte, mask, shift) in fields.items()}


def for_each(names):
    """Class decorator: turns check_x(self, name) into test_x_NAME for each name."""
    def decorate(cls):
        for attribute, method in list(vars(cls).items()):
            for name in names if attribute.startswith("check_") else ():
                setattr(cls, f"test_{attribute[6:]}_{name}",
                        lambda self, method=method, name=name: method(self, name))
        return cls
    return decorate


class Case(unittest.TestCase):
    maxDiff = None

    def fit(self, kind, more_buses=0):
        chip = emulator.Chip(kind, more_buses)
        self.addCleanup(lambda: self.assertEqual(chip.remove(), "", "broken datasheet rules"))
        chip.emu("chassis 15750 31500 33750 45000")
        return chip

    def chip(self, kind):
        return self.fit(kind).bind()

    def open(self, chip):
        node = v4l2.Node(chip.nodes[0])
        self.addCleanup(node.close)
        return node

    def ctl(self, chip, *arguments, check=True):
        result = run("v4l2-ctl", "-d", chip.nodes[0], *arguments, check=check)
        return result.stdout + result.stderr

    def await_file(self, chip, file, text):
        emulator.wait_for(lambda: chip.read(file) == text)
        self.assertEqual(chip.read(file), text, file)

    def microcontroller(self, chip):
        run("modprobe", "toshiba-tv-proxy")
        self.addCleanup(run, "rmmod", "toshiba-tv-proxy", check=False)
        mcu = emulator.Microcontroller(chip, 1 - chip.bus)
        self.addCleanup(mcu.remove)
        return mcu.bind()

    def settles(self, function, value):
        emulator.wait_for(lambda: function() == value)
        self.assertEqual(function(), value)

    def assert_errno(self, number, function, *arguments):
        with self.assertRaises(OSError) as caught:
            function(*arguments)
        self.assertEqual(caught.exception.errno, number)

    def kernel_log(self):
        """Returns a function that gives what has been logged since now."""
        fd = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, fd)
        os.lseek(fd, 0, os.SEEK_END)

        def since():
            text = b""
            try:
                while True:
                    text += os.read(fd, 4096)
            except BlockingIOError:
                return text.decode()
        return since

    def assert_compliant(self, *arguments):
        report = run("v4l2-compliance", *arguments, check=False).stdout
        self.assertRegex(report, r"Total for .*, Failed: 0, Warnings: 0\s*$")
        self.assertNotIn("fail:", report)
        return report
