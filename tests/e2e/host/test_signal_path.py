# SPDX-License-Identifier: GPL-2.0
"""The model of the signal path, against sums from the datasheets and BT.601 and BT.709."""

import csv
import unittest

import fields
import signal_path
from common import HERE


def tracks(text):
    return [tuple(track.split(">")) for track in text.split()]


TUBE = tracks("""ta1316.43>tube.r ta1316.42>tube.g ta1316.41>tube.b ta1316.26>tube.h
    ta1316.27>tube.v tube.flyback>ta1316.24 tube.ik>ta1316.45""")
WITH_TA1318 = TUBE + tracks("""source.y>ta1316.3 source.pb>ta1316.4 source.pr>ta1316.5
    source.y>ta1318.21 ta1318.13>ta1316.16 ta1318.22>ta1316.15 ta1318.12>ta1316.17
    source.y>ta1316.14""")
WITH_TA1383 = TUBE + tracks("""source.y>tb1311.49 source.pb>tb1311.47 source.pr>tb1311.45
    source.composite>tb1311.57 source.composite>tb1311.59
    tb1311.6>ta1383.30 tb1311.8>ta1383.29 tb1311.10>ta1383.28 tb1311.6>ta1383.2 tb1311.8>ta1383.16
    ta1383.24>ta1316.3 ta1383.23>ta1316.4 ta1383.22>ta1316.5 ta1383.17>ta1316.16
    ta1383.15>ta1316.15 tb1311.6>tb1311.15 tb1311.12>ta1316.13 tb1311.13>ta1316.12""")
ALONE = tracks("""source.composite>tb1231.41 source.rf>tb1231.6 tb1231.47>tb1231.43
    tb1231.35>tb1231.39 tb1231.18>tube.r tb1231.19>tube.g tb1231.20>tube.b tb1231.32>tube.h
    tb1231.24>tube.v tube.flyback>tb1231.30""")

# What differs from the presets for neutral bars, at 1080i60 or with any standard.
NEUTRAL = {
    "ta1316": {"P-MODE1": 0, "UNI-COLOR": 127, "COLOR": 64, "R-Y/B-Y GAIN": 2,
               "G-Y/B-Y GAIN": 12, "G-Y/B-Y PHASE": 3, "YUV INPUT MODE": 1, "CLP-PHS": 1,
               "VERTICAL FREQUENCY": 3},
    "ta1318": {"HD1/VD1-OUT SW": 3, "V-FREQUENCY": 3},
    "ta1383": {"INPUT SW": 4, "H/V FREQ": 2, "V-MODE": 1, "MATRIX SW": 3},
    "tb1311": {"YCbCr1 OUT": 7, "A-SYNC": 1},
    "tb1231": {"Mute (low bit)": 0, "Uni-Color": 63, "Video SW": 1},
}
WHITE, GREEN, RED, BLUE, BLACK = 0, 3, 5, 6, 7


def registers(kind, changes):
    with open(f"{HERE}/../kunit/maps/{kind}.tsv") as file:
        codes = {row["field"]: int(row["preset"])
                 for row in csv.DictReader(file, delimiter="\t") if row["dir"] == "W"}
    values = bytearray(32)
    for field, code in (codes | NEUTRAL[kind] | changes).items():
        byte, _, shift = fields.written(kind)[field]
        values[byte] |= code << shift
    return bytes(values)


def show(board, source, pin22_hz=0, **changes):
    return signal_path.show({kind: registers(kind, changes.get(kind, {})) for kind in NEUTRAL},
                            board, source, pin22_hz)


def sd(rate, pull_in, **more):
    return {"H-FREQ": rate, "VERTICAL FREQUENCY": pull_in, "YUV INPUT MODE": 0, "CLP-PHS": 0} | more


class SignalPath(unittest.TestCase):
    def assert_right(self, tube):
        self.assertEqual(tube.faults, ())
        self.assertTrue(tube.locked)
        self.assertEqual({clamp.place for clamp in tube.clamps.values()}, {"back porch"})
        self.assertLess(tube.error, 0.02)

    def assert_bar(self, bar, expected):
        for level, wanted in zip(bar, expected):
            self.assertAlmostEqual(level, wanted, delta=0.02, msg=bar)

    def assert_fault(self, tube, text):
        self.assertRegex("\n".join(tube.faults), text)

    def test_neutral(self):
        self.assert_right(show(WITH_TA1318, "1080i60"))
        tube = show(WITH_TA1383, "1080i60")
        self.assert_right(tube)
        self.assertEqual(tube.path, ("source.y", "tb1311.49", "ta1383.30", "ta1316.3"))
        self.assert_bar(tube.bars[GREEN], (0, 1, 0))
        self.assert_right(show(WITH_TA1383, "ntsc", tb1311={"YCbCr1 OUT": 1}, ta1316=sd(0, 6),
                               ta1383={"INPUT SW": 0, "H/V FREQ": 0, "MATRIX SW": 0}))

    def test_601_decoded_as_709(self):
        # Green is Y 0.587, Cb -0.331 and Cr -0.419: 0.587 + 0.187 * 0.331 + 0.468 * 0.419.
        tube = show(WITH_TA1383, "1080i60", ta1383={"MATRIX SW": 1})
        self.assertEqual(tube.faults, ("The TA1316 decodes BT.601 as BT.709.",))
        self.assertAlmostEqual(tube.bars[GREEN][1], 0.845, delta=0.01)
        self.assertAlmostEqual(tube.error, 0.155, delta=0.01)
        self.assert_right(show(WITH_TA1383, "1080i60", ta1383={"MATRIX SW": 1},
                               ta1316={"YUV INPUT MODE": 0}))

    def test_gains(self):
        # -16.5 dB; -3 dB; -5 dB on G, and 0.47 V of 2.3 V on R.
        for changes, white in (({"ta1316": {"UNI-COLOR": 0}}, (0.15, 0.15, 0.15)),
                               ({"tb1311": {"YCbCr1 GAIN": 1}}, (0.71, 0.71, 0.71)),
                               ({"ta1316": {"DRIVE GAIN1": 0, "R CUT OFF": 0}}, (0.8, 0.56, 1))):
            self.assert_bar(show(WITH_TA1383, "1080i60", **changes).bars[WHITE], white)

    def test_locks(self):
        for pull_in, locks in (4, False), (3, True):  # 625 lines, against 613 and 637
            tube = show(WITH_TA1318, "576p50", ta1316=sd(1, 2),
                        ta1318={"H-FREQUENCY": 1, "V-FREQUENCY": pull_in})
            self.assertEqual(tube.locks, {"ta1318": (True, locks), "ta1316": (True, locks)})
        self.assertEqual(show(WITH_TA1318, "1080i60", 31500).locks["ta1316"], (False, False))
        self.assertFalse(show(WITH_TA1318, "720p60").locked)
        self.assert_fault(show(WITH_TA1318, "1080i60", ta1318={"HD1/VD1-OUT SW": 0}),
                          "TA1318 has no HD on pin 3")
        self.assert_fault(show(WITH_TA1383, "1080i60", ta1316={"SYNC INPUT-SW": 1}), "needs 2 V")

    def test_clamps(self):
        # HD ends at -0.59 + 1.8 us, and the picture starts at 192 / 74.25 MHz.
        tube = show(WITH_TA1318, "1080i60", ta1316={"CLP-PHS": 0})
        self.assert_fault(tube, "in the picture, at 2.31 to 3.01 us: .* 0.59 to 2.59")
        self.assert_bar(tube.bars[WHITE], (0.4, 0.4, 0.4))
        self.assert_fault(show(WITH_TA1318, "1080i60", ta1316={"SYNC INPUT-SW": 2}), "in the sync")
        self.assert_right(show(WITH_TA1318, "1080i60", ta1316={"SYNC INPUT-SW": 2, "CLP-PHS": 0}))
        # At 480i the TA1318's HD ends long before the sync does, which lifts black by 0.3 V.
        ta1318 = {"H-FREQUENCY": 0, "V-FREQUENCY": 6}
        tube = show(WITH_TA1318, "480i60", ta1318=ta1318, ta1316=sd(0, 6))
        self.assert_bar(tube.bars[BLACK], (0.43, 0.43, 0.43))
        self.assert_right(show(WITH_TA1318, "480i60", ta1318=ta1318,
                               ta1316=sd(0, 6, **{"SCP-SW": 1})))

    def test_dark(self):
        for changes in ({"ta1316": {"P-MODE1": 1}}, {"ta1383": {"BANDWIDTH": 3}},
                        {"tb1311": {"YCbCr1 OUT": 0}}):
            tube = show(WITH_TA1383, "1080i60", **changes)
            self.assertTrue(tube.dark and tube.muted, changes)
        for tube in (show(WITH_TA1383, "1080i60", ta1383={"INPUT SW": 2}), show(ALONE, "none")):
            self.assertEqual((tube.dark, tube.muted, tube.path), (True, False, ()))

    def test_tb1231(self):
        # Red is Y 0.299 and R-Y 0.701. NTSC's R-Y axis gives 0.7 for 0.492 / 0.877.
        for source, red in ("pal", 0.99), ("ntsc", 1.12):
            self.assert_right(tube := show(ALONE, source))
            self.assertAlmostEqual(tube.bars[RED][0], red, delta=0.01)
        tube = show(ALONE, "pal-m")
        self.assertEqual(tube.faults, ("The TB1231 is not set to decode PAL-M.",))
        self.assert_bar(tube.bars[BLUE], (0.114, 0.114, 0.114))
        self.assertEqual(show(ALONE, "pal", tb1231={"V-Freq": 1}).locks["tb1231"], (True, False))
        self.assertTrue(show(ALONE, "pal", tb1231={"Video SW": 0}).muted)
        self.assert_right(show(ALONE, "pal", tb1231={"Video SW": 0, "RF AGC": 32}))

    def test_bad_tracks(self):
        self.assert_fault(show(ALONE[:-1], "pal"), "no flyback pulse on pin 30")
        for more in "source.cb>tb1231.37", "source.y>tb1231.41":
            self.assertRaises(ValueError, show, ALONE + tracks(more), "pal")
