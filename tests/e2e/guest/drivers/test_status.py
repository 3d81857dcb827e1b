# SPDX-License-Identifier: GPL-2.0
"""The files in sysfs. KUnit checks the bits behind each."""

import errno
import os
import pathlib
import re
import select
import time

import emulator
from common import HERE, MODELS, Case, for_each

ABI = pathlib.Path(HERE, "../../Documentation/ABI/testing/sysfs-driver-toshiba-tv").read_text()


def documented(kind):
    """{file: whether this chip has it}. An entry starts with its chips, unless all have it."""
    entries = re.findall(r"((?:What:.*\n)+).*\n.*\n\s+\(R[OW]\) (Only|(?:T[AB]\d+[,.] )*)", ABI)
    return {file: not chips or kind.upper() in chips
            for paths, chips in entries for file in re.findall(r"<address>/(\w+)", paths)}


def documented_status(kind):
    items = "".join(re.findall(rf"(?s)\t{kind.upper()}:\n\n(.*?)(?:\n\n|$)", ABI))
    items = items.replace("dc1 to dc12", " ".join(f"dc{n}" for n in range(1, 13)))
    return set(re.findall(r"\w+", " ".join(re.findall(r"\t- ([^:]*):", items))))


@for_each(MODELS)
class Status(Case):
    def check_the_files_are_those_of_the_manual(self, kind):
        chip = self.chip(kind)
        files = documented(kind)
        self.assertEqual({file: os.path.exists(f"{chip.sysfs}/{file}") for file in files}, files)
        self.assertEqual(set(os.listdir(chip.sysfs + "/status")), documented_status(kind))
        self.assertEqual(chip.read("refresh_ms"), "1000")

    def check_a_silent_chip_reads_eio(self, kind):
        chip = self.chip(kind)
        file = "status/" + min(documented_status(kind))

        def fails():
            try:
                chip.read(file)
            except OSError as error:
                return error.errno == errno.EIO

        chip.emu("power off")
        self.assertTrue(emulator.wait_for(fails))
        chip.emu("power on")
        self.assertTrue(emulator.wait_for(lambda: not fails()))

    def test_the_period_of_retries_can_be_set(self):
        chip, parameter = self.chip("ta1316"), "/sys/module/toshiba_tv_core/parameters/retry_ms"
        self.addCleanup(emulator.write, parameter, emulator.read(parameter))
        emulator.write(parameter, "30000")
        chip.emu("power off")
        self.await_file(chip, "transfer_errors", "2")
        time.sleep(0.3)
        self.assertEqual(chip.read("transfer_errors"), "2")

    def test_a_marginal_bus_shows(self):
        chip = self.chip("tb1231")
        chip.plug("pal")
        self.await_file(chip, "standard", "pal")
        self.assertEqual((chip.read("transfer_errors"), chip.read("bad_samples")), ("0", "0"))
        chip.emu("glitch 0 0 0")
        self.await_file(chip, "bad_samples", "1")
        chip.emu("nak 1")
        self.await_file(chip, "transfer_errors", "1")

    def test_ta1383_tells_the_sync_type(self):
        chip = self.chip("ta1383")
        chip.plug("1080i60")
        self.await_file(chip, "status/d_sync2_type", "tri-level")
        chip.plug("480p60")
        self.await_file(chip, "status/d_sync2_type", "bi-level")

    def test_a_connector_wakes_poll(self):
        chip = self.chip("tb1311")
        for file, level in (("d1_plug", "dc3 low"), ("s2_plug", "s8 high")):
            self.await_file(chip, f"status/{file}", "unplugged")
            with open(f"{chip.sysfs}/status/{file}") as attribute:
                attribute.read()
                self.assertFalse(select.select([], [], [attribute], 0.2)[2])
                chip.emu(f"level {level}")
                self.assertTrue(select.select([], [], [attribute], 20)[2])
            self.assertEqual(chip.read(f"status/{file}"), "plugged")

    def test_pins_taken_for_audio_are_unavailable(self):
        chip = self.chip("tb1311")
        self.await_file(chip, "status/d1_lines", "480")
        self.ctl(chip, "-c", "audio_2_input=9")
        self.assertEqual([chip.read(f"status/{file}") for file in ("d1_lines", "dc4", "dc6")],
                         ["unavailable", "unavailable", "low"])

    def test_bad_writes_change_nothing(self):
        chip = self.chip("tb1231")
        for text in ("-1", "soon", "1.5", "\n"):
            self.assert_errno(errno.EINVAL, chip.write, "refresh_ms", text)
        self.assert_errno(errno.ERANGE, chip.write, "refresh_ms", "4294967296")
        self.assert_errno(errno.EINVAL, chip.write, "service_mode", "2")
        self.assertEqual((chip.read("refresh_ms"), chip.read("service_mode")), ("1000", "0"))
