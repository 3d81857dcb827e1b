# SPDX-License-Identifier: GPL-2.0
"""Every field of the read maps, from the chip's bits to its sysfs file."""

import errno
import os
import re
import select
import time

import emulator
from common import HERE, KINDS, Case, datasheet, for_each

FLAG, LOW = "0 1", "1 0"
LEVEL = "low mid undefined high"
ASPECT = "4:3 letterbox undefined 16:9"
PLUG = "unplugged plugged"
D_TERMINAL = {"plug": "plugged undefined undefined unplugged", "lines": "480 720 undefined 1080",
              "scan": "interlaced undefined undefined progressive", "aspect": ASPECT}

# File: its field in the datasheet, and its word for each code.
FILES = {
    "ta1318": {"hd_in": ("HD-IN", FLAG)},
    "ta1383": {
        "color": ("COLOR", FLAG), "copy_guard": ("C-GUARD", FLAG), "noise": ("N-DET", FLAG),
        "v_standard": ("V-STD", LOW), "h_lock": ("H-LOCK", FLAG), "hd_out": ("HD-OUT", FLAG),
        "vd_out": ("VD-OUT", FLAG), "sync_in": ("SYNC-IN", FLAG), "y12_in": ("Y1/2-IN", FLAG),
        "y3_in": ("Y3-IN", FLAG), "d_sync2_in": ("D-SYNC2", FLAG), "h_stable": ("H-STAB", LOW),
        "v_sync": ("V-SYNC", FLAG), "acc_at_maximum": ("ACC", LOW), "v_skew": ("V-SKEW", FLAG),
    },
    "ta1316": {name.lower().replace("-", "_"): (name, FLAG) for name in
               ("IK-IN", "RGB-OUT", "YUV-IN", "H-OUT", "VP-OUT", "RGB-IN", "SYNC-IN")},
    "tb1231": {
        "if_lock": ("IF Lock", FLAG), "h_lock": ("H Lock", FLAG), "v_lock": ("V Lock", FLAG),
        "if_agc_gain": ("IF Level", "high low"), "field_rate_hz": ("V Freq", "50 60"),
        "color_system": ("Color System",
                         "mono pal-443 pal-m pal-n ntsc-358 ntsc-443 secam undefined"),
        "y_in": ("Y-IN", FLAG), "rgb_out": ("RGB OUT", FLAG), "h_out": ("H-OUT", FLAG),
        "v_out": ("V-OUT", FLAG), "aft": ("AFT", "unlocked high low locked"),
    },
    "tb1311": {
        "h_format_known": ("H FM2", LOW), "v_format_known": ("V FM2", LOW),
        "h_in": ("H IN", FLAG), "v_in": ("V IN", FLAG), "presence": ("SIG DET", FLAG),
        "v_sync_width": ("V-SYNC-W", "wide narrow"),
        "hd_polarity": ("HD-POL", "positive negative"),
        "vd_polarity": ("VD-POL", "positive negative"),
        "h_format": ("H FORMAT", "15.625/15.75kHz 28.125kHz 31.25/31.5kHz 33.75kHz 37.5/37.9kHz "
                                 "45/48kHz 56.25kHz 64/67.5kHz 75kHz" + " undefined" * 7),
        "v_format": ("V FORMAT", "50Hz 60Hz 48Hz 30Hz 25Hz 24Hz undefined undefined"),
        "fast_blanking1_high": ("FB DET1", FLAG), "fast_blanking2_high": ("FB DET2", FLAG),
        "output_format": ("HV-OUT FORMAT",
                          "576i50 480i60 576p50 480p60 1080i50 1080i60 720p50 720p60/xga60 "
                          "1152i50 svga60 1080p60/sxga60 uxga60 1080p50" + " undefined" * 3 +
                          " 480p30 1080p24 1080p25 1080p30 1080sf24 undefined"),
        **{f"dc{n}": (f"DC{n}", LEVEL) for n in range(1, 13)},
        **{f"d{d}_{what}": (f"DC{n}", D_TERMINAL[what])
           for d, lines in ((1, (3, 5, 4, 6)), (2, (8, 10, 9, 11)))
           for what, n in zip(D_TERMINAL, lines)},
        **{f"s{s}_aspect": (f"DC{n}", ASPECT) for s, n in zip((1, 2, 3, 4), (7, 12, 1, 2))},
        **{f"{pin}_plug": (f"S{n}", PLUG) for n, pin in
           enumerate(("cr1", "cb1", "cb3", "s1", "cr2", "cb2", "cb4", "s2"), 1)},
    },
}

# These have files of their own, outside the status directory.
ELSEWHERE = {"POR", "V FREQUENCY DET", "H FREQUENCY DET", "H FREQ DET", "V FREQ DET"}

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
        self.assertEqual(files - {"d_sync2_type"}, set(FILES[kind]))
        self.assertEqual(chip.read("refresh_ms"), "1000")

        with open(f"{HERE}/../../Documentation/ABI/testing/sysfs-driver-toshiba-tv") as abi:
            words = set(re.findall(r"\w+", abi.read()))
        self.assertEqual({re.sub(r"^dc\d+", "dc1", file) for file in files} - words, set())

    def check_every_code_of_every_field(self, kind):
        chip, files = self.chip(kind), FILES[kind]
        fields = datasheet(kind)["R1" if kind == "ta1383" else "R"]
        order = sorted(set(fields) - ELSEWHERE)
        self.assertEqual(order, sorted({field for field, _ in files.values()}))
        sizes = {field: len(words.split()) for field, words in files.values()}

        # First all fields step through their codes together. Then each shows
        # its place in the list, bit by bit, so that no two can be confused.
        rounds = [[code] * len(order) for code in range(max(sizes.values()))]
        rounds += [[i >> bit & 1 for i in range(len(order))]
                   for bit in range(len(order).bit_length())]

        for number, chosen in enumerate(rounds):
            code = {field: c % sizes[field] for field, c in zip(order, chosen)}
            if 2 <= number < max(sizes.values()):
                code.update({field: 1 for field in ("H IN", "V IN") if field in code})
            self.force(chip, fields, code)
            expected = {file: words.split()[code[field]] for file, (field, words) in files.items()}
            for axis in "hv":
                if expected.get(f"{axis}_in") == "0":
                    expected[f"{axis}_format"] = "none"
            if number >= 4 and number < max(sizes.values()):
                expected = {file: word for file, word in expected.items()
                            if sizes[files[file][0]] > 4}
            for file, word in expected.items():
                self.await_file(chip, f"status/{file}", word)

    def force(self, chip, fields, code):
        masks, bits = {}, {}
        for field, value in code.items():
            byte, mask, shift = fields[field]
            masks[byte] = masks.get(byte, 0) | mask
            bits[byte] = bits.get(byte, 0) | value << shift
        if chip.kind == "ta1383":
            # With the reset flag at 1, all ones would be a dead bus.
            bits[1] &= 0xfe if bits[0] == 0x7f and bits[1] == 0xff else 0xff
            code["V-SKEW"] = bits[1] & 1
        for byte in masks:
            chip.emu(f"force {byte} {masks[byte]} {bits[byte]}")

    def check_a_silent_chip_reads_eio(self, kind):
        chip = self.chip(kind)
        file = "status/" + next(iter(FILES[kind]))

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
