# SPDX-License-Identifier: GPL-2.0
"""The neutral values of the manual's tables, against the signal path's model and the recipes."""

import csv
import re
import unittest

import fields
import recipe
from test_signal_path import ALONE, WITH_TA1383, show

BOARDS = {"ta1316": (WITH_TA1383, "1080i60"), "ta1383": (WITH_TA1383, "1080i60"),
          "tb1231": (ALONE, "ntsc"), "tb1311": (WITH_TA1383, "1080i60")}


def table(kind):
    with open(recipe.FOLDER / f"controls/{kind}.csv") as file:
        return list(csv.DictReader(file))


def stated(row):
    match = re.search(r"Neutral: (\d+)\.$", row["Effect"])
    return match and match[1]


def distance(kind, field, code):
    """How far the bars are from the source's."""
    tube = show(*BOARDS[kind], **{kind: {field: code}})
    return sum((a - b) ** 2 for bar, best in zip(tube.bars, tube.best) for a, b in zip(bar, best))


class Neutral(unittest.TestCase):
    def test_no_value_two_steps_away_gives_better_bars(self):
        """A row that states no neutral value claims that its default is one."""
        judged = set()
        for kind in BOARDS:
            for row in table(kind):
                scale, field = re.fullmatch(r"0 to (\d+)", row["Values"]), row["Field"]
                if not scale or field not in fields.written(kind):
                    continue
                neutral = int(stated(row) or row["Default"])
                own = distance(kind, field, neutral)
                others = [distance(kind, field, code) for code in (neutral - 2, neutral + 2)
                          if 0 <= code <= int(scale[1])]
                self.assertLessEqual(own, min(others), f"{kind} {row['Control']}")
                if stated(row) and own < max(others):
                    judged.add(f"{kind} {row['Control']}")

        # The model has no filters, so it cannot judge the others.
        self.assertEqual(judged, {"ta1316 contrast", "ta1316 r_y_gain", "ta1316 g_y_gain",
                                  "ta1316 g_y_phase", "tb1231 contrast"})

    def test_the_recipes_agree(self):
        page = "".join(recipe.SECTIONS.values()).replace("\\\n", "")
        compared = set()
        for kind, line in re.findall(r"v4l2-ctl -d \$(t\w+) (-c .*)", page):
            neutral = {row["Control"]: stated(row) for row in table(kind)}
            for control, value in re.findall(r"(\w+)=(\d+)", line):
                if neutral[control]:
                    self.assertEqual(value, neutral[control], f"{kind} {control}")
                    compared.add(f"{kind} {control}")

        # The model leaves out the second group, so its bars would not miss them.
        self.assertEqual(compared, {
            "ta1316 contrast", "ta1316 r_y_gain", "ta1316 g_y_gain", "ta1316 g_y_phase",
            "tb1231 contrast"} | {
            "ta1316 sharpness", "ta1316 black_stretch_point", "ta1316 high_bright_color",
            "ta1316 color_limiter", "ta1383 baseband_y_delay", "tb1231 sharpness"})
