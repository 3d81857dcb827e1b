# SPDX-License-Identifier: GPL-2.0
"""The files in sysfs. KUnit checks the bits behind each."""

import errno
import os
import re
import select
import time

import emulator
from common import HERE, KINDS, Case, for_each

FILES = {
    "ta1318": ["hd_in"],
    "ta1383": ["color", "copy_guard", "noise", "v_standard", "h_lock", "hd_out", "vd_out",
               "sync_in", "y12_in", "y3_in", "d_sync2_in", "h_stable", "v_sync", "acc_at_maximum",
               "v_skew", "d_sync2_type"],
    "ta1316": ["ik_in", "rgb_out", "yuv_in", "h_out", "vp_out", "rgb_in", "sync_in"],
    "tb1231": ["if_lock", "h_lock", "v_lock", "if_agc_gain", "field_rate_hz", "color_system",
               "y_in", "rgb_out", "h_out", "v_out", "aft"],
    "tb1311": ["h_format_known", "v_format_known", "h_in", "v_in", "presence", "v_sync_width",
               "hd_polarity", "vd_polarity", "h_format", "v_format", "fast_blanking1_high",
               "fast_blanking2_high", "output_format",
               *(f"dc{n}" for n in range(1, 13)),
               *(f"d{n}_{what}" for n in (1, 2) for what in ("plug", "lines", "scan", "aspect")),
               *(f"s{n}_aspect" for n in range(1, 5)),
               *(f"{pin}_plug" for pin in ("cr1", "cb1", "cb3", "s1", "cr2", "cb2", "cb4", "s2"))],
}

TOP_FILES = {
    "signal": "ta1318 ta1383 tb1311 tb1231", "format": "ta1318 ta1383 tb1311 tb1231",
    "h_frequency_range_hz": "ta1318 ta1383 tb1311",
    "v_frequency_range_millihz": "ta1318 ta1383 tb1311",
    "h_frequency_hz": "ta1318 ta1383 tb1311", "v_frequency_millihz": "ta1318 ta1383 tb1311",
    "standard": "ta1383 tb1231", "service_mode": "ta1316 tb1231",
    "reset_count": " ".join(KINDS), "refresh_ms": " ".join(KINDS),
    "transfer_errors": " ".join(KINDS), "bad_samples": " ".join(KINDS),
}


@for_each(KINDS)
class Status(Case):
    def check_the_files(self, kind):
        chip = self.chip(kind)
        self.assertEqual(set(os.listdir(chip.sysfs)) & set(TOP_FILES),
                         {file for file, kinds in TOP_FILES.items() if kind in kinds})
        files = set(os.listdir(chip.sysfs + "/status"))
        self.assertEqual(files, set(FILES[kind]))
        self.assertEqual(chip.read("refresh_ms"), "1000")

        with open(f"{HERE}/../../Documentation/ABI/testing/sysfs-driver-toshiba-tv") as abi:
            words = set(re.findall(r"\w+", abi.read()))
        self.assertEqual({re.sub(r"^dc\d+", "dc1", file) for file in files} - words, set())

    def check_a_silent_chip_reads_eio(self, kind):
        chip = self.chip(kind)
        file = "status/" + FILES[kind][0]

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
